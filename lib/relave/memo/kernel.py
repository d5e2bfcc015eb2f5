"""One Jupyter kernel of this interpreter, kept for many notebooks."""

import asyncio
import math
import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from jupyter_client.asynchronous.client import AsyncKernelClient
from jupyter_client.kernelspec import KernelSpec, KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from jupyter_core.utils import ensure_event_loop, run_sync

from relave.memo.crash import Crash
from relave.text import tr

_START_TIMEOUT = 180

# Imports make many objects and little garbage. The debugger is slow to import, and nobody can attach one.
_LAUNCH = (
    "import gc, sys; gc.disable(); sys.modules['debugpy'] = None; "
    "from relave.memo.kernel_process import main; main()"
)

_RESET = """
import os, sys
if "matplotlib.pyplot" in sys.modules:
    sys.modules["matplotlib.pyplot"].close("all")
os.chdir({folder!r})
get_ipython().reset(new_session=True)
"""


class _ThisInterpreter(KernelSpecManager):
    """Answers for any name with this Python, whatever kernels the user has installed."""

    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        # -P and ignore_cwd keep the working directory out of sys.path.
        python = [sys.executable, "-P", "-X", "utf8", "-c", _LAUNCH, "-f", "{connection_file}"]
        options = ["--InteractiveShellApp.ignore_cwd=True", "--HistoryManager.enabled=False"]
        return KernelSpec(argv=python + options, language="python", display_name="Relave")


class Kernel:
    """A kernel that has been launched and may still be starting. `started_kernel` makes one."""

    def __init__(self, manager: AsyncKernelManager, log: Path) -> None:
        self.manager = manager
        self._log = log
        self._client: AsyncKernelClient | None = None
        self._clearing: tuple[Path, str] | None = None  # the folder and request of a reset under way

    def clear(self, folder: Path) -> str:
        """Begin what `fresh_client` waits for, so that the kernel does it while this process is busy."""
        assert self._client is not None
        if self._clearing is None or self._clearing[0] != folder:
            self._clearing = folder, self._client.execute(_RESET.format(folder=str(folder)), silent=True)
        return self._clearing[1]

    def fresh_client(self, folder: Path) -> AsyncKernelClient:
        """The kernel's one client, with the namespace emptied and `folder` as the working directory."""
        return run_sync(self._fresh_client)(folder)

    async def _fresh_client(self, folder: Path) -> AsyncKernelClient:
        if self._client is None:
            self._client = self.manager.client()
            self._client.allow_stdin = False
            self._client.start_channels(stdin=False, hb=False, control=False)
            try:
                await self._client.wait_for_ready(timeout=_START_TIMEOUT)
            except RuntimeError as error:
                log = self._log.read_text(encoding="utf-8", errors="replace")
                raise Crash(tr("The Python kernel did not start."), f"{error}\n{log[-2000:]}") from None
        status = "aborted"
        # A kernel drops the requests that reach it just after a cell has raised.
        while status == "aborted":
            request, self._clearing = self.clear(folder), None
            reply = await self._client.get_shell_msg(timeout=_START_TIMEOUT)
            while reply["parent_header"].get("msg_id") != request:
                reply = await self._client.get_shell_msg(timeout=_START_TIMEOUT)
            status = reply["content"]["status"]
        if status != "ok":
            raise Crash(tr("The Python kernel did not start."), reply["content"].get("evalue", ""))
        return self._client

    def _stop(self) -> None:
        # After Ctrl-C the interrupted cell's tasks are still waiting on the loop.
        loop = ensure_event_loop()
        if not loop.is_running():
            waiting = asyncio.all_tasks(loop)
            for task in waiting:
                task.cancel()
            if waiting:
                loop.run_until_complete(asyncio.gather(*waiting, return_exceptions=True))
        if self._client is not None:
            self._client.stop_channels()
        if self.manager.has_kernel:
            with suppress(RuntimeError):
                run_sync(self.manager.shutdown_kernel)(now=True)


def usable_cores() -> int:
    """Those that this process may run on, and no more than its container's quota."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    with suppress(OSError, ValueError):
        quota, period = map(int, Path("/sys/fs/cgroup/cpu.max").read_bytes().split())
        return min(cores, math.ceil(quota / period))
    return cores


@contextmanager
def started_kernel() -> Iterator[Kernel]:
    """Launch a kernel without waiting for it, and end it on leaving, however that comes about."""
    with ExitStack() as stack:
        home = Path(stack.enter_context(TemporaryDirectory(prefix="relave-", ignore_cleanup_errors=True)))
        manager = AsyncKernelManager(
            kernel_spec_manager=_ThisInterpreter(), connection_file=str(home / "kernel.json")
        )
        kernel = Kernel(manager, home / "kernel.log")
        log = stack.enter_context((home / "kernel.log").open("wb"))
        stack.callback(kernel._stop)
        run_sync(manager.start_kernel)(
            cwd=str(home), env=_environment(home), stdout=log, stderr=subprocess.STDOUT
        )
        yield kernel


def _environment(home: Path) -> dict[str, str]:
    """The user's, less the IPython profile and matplotlib settings that would change the page."""
    (home / "matplotlibrc").touch()
    environment = os.environ | {
        "IPYTHONDIR": str(home),
        "MATPLOTLIBRC": str(home / "matplotlibrc"),
        "PYTHONHASHSEED": "0",
    }
    for name in ("MPLBACKEND", "PYTHONSTARTUP"):
        environment.pop(name, None)
    if folders := environment.get("PYTHONPATH"):
        environment["PYTHONPATH"] = os.pathsep.join(
            os.path.abspath(folder) for folder in folders.split(os.pathsep) if folder
        )
    return environment
