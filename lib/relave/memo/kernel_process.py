"""The kernel's own process: ipykernel, less the work that only a person at a notebook needs."""

import gc
import re
import sys
from contextlib import suppress
from importlib import import_module
from typing import Any

from ipykernel.iostream import OutStream
from ipykernel.kernelapp import IPKernelApp

# Imported while the other process reads the case and imports papermill.
_WARM_UP = "relave.chapters.page relave.checks scipy.optimize matplotlib.figure"
_MAY_BE_MAGIC = re.compile(r"^\s*[%!,;/]|=\s*[%!]|\?").search
_MAY_AWAIT = re.compile("await|async").search


class Stream(OutStream):
    """A flush waits for another thread, and comes with every output. Most have nothing to send."""

    _written = False

    def write(self, string: str) -> Any:
        count = super().write(string)
        self._written = True
        return count

    def flush(self) -> None:
        if self._written:
            self._written = False
            super().flush()


def _spare_plain_python(shell: Any) -> None:
    """IPython tokenises each cell to look for magics, and compiles it twice to look for `await`."""
    manager = shell.input_transformer_manager
    expand, awaits = manager.do_token_transforms, shell.should_run_async
    manager.do_token_transforms = lambda lines: expand(lines) if any(map(_MAY_BE_MAGIC, lines)) else lines
    shell.should_run_async = lambda cell, **options: bool(_MAY_AWAIT(cell)) and awaits(cell, **options)


def main() -> None:
    app = IPKernelApp.instance(outstream_class=f"{__name__}.Stream")
    app.initialize()
    del sys.modules["debugpy"]  # hidden from ipykernel alone
    _spare_plain_python(app.shell)
    for name in _WARM_UP.split():
        with suppress(Exception):  # The cell that needs it reports it.
            import_module(name)
    gc.freeze()  # Each reset of the namespace collects, and need not look at these.
    gc.set_threshold(20_000)
    gc.enable()
    app.start()
