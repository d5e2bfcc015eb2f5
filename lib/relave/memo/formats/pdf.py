"""memorandum.pdf, set by Typst."""

from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, nullcontext
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Lock
from typing import Any

from relave.memo.crash import Crash
from relave.memo.formats import fonts
from relave.memo.formats.pandoc import Export, convert, template
from relave.memo.writer import Document
from relave.text import tr

_STYLES = b'#import "memorandum.typ": *\n'


class Press(ExitStack):
    """Typst in a scratch folder, for one memorandum. What its drafts had right is not worked out again."""

    def __init__(self) -> None:
        super().__init__()
        self.folder = Path(self.enter_context(TemporaryDirectory(prefix="relave-")))
        self._converted: dict[str, Export] = {}
        self._compiler: Any = None
        self._turn = Lock()
        self._drafter = ThreadPoolExecutor(1)
        self._next: Future[Export] = Future()
        self.callback(self._drafter.shutdown, cancel_futures=True)

    def draft(self, document: Document) -> None:
        """Set the chapters so far in another thread, in place of any draft that has not begun."""
        self._next.cancel()
        # The closing pages change with every chapter. An error is met again in the memorandum itself.
        self._next = self._drafter.submit(self._pdf, document, document.parts[:-1])

    def final(self, document: Document) -> Export:
        self._next.cancel()
        return self._pdf(document, document.parts if self._converted else [document.markdown])

    def _pdf(self, document: Document, parts: Sequence[str]) -> Export:
        """Each of `parts` becomes a file, for Typst keeps the layout of a file that is unchanged."""
        with ThreadPoolExecutor(2) as pool:
            made = list(pool.map(self._typst, parts))
        first, *rest = (_STYLES + part.content for part in made)
        files = {f"{number}.typ": content for number, content in enumerate(rest)}
        main = first + "".join(f'\n#include "{name}"\n' for name in files).encode()
        files |= document.pictures | {"memorandum.typ": template("memorandum.typ").encode()}
        inputs = {"title": document.title, "lang": document.voice.lang, "units": document.voice.units}
        content = self.typeset(main, files, inputs, timestamp=0)
        return Export(content, tuple(warning for part in made for warning in part.warnings))

    def _typst(self, markdown: str) -> Export:
        if markdown not in self._converted:
            self._converted[markdown] = convert(markdown, "typst")
        return self._converted[markdown]

    def typeset(self, main: bytes, files: dict[str, bytes], inputs: dict[str, str], **options: Any) -> Any:
        import typst

        with self._turn:
            for name, content in (files | {"main.typ": main}).items():
                (self.folder / name).write_bytes(content)
            try:
                self._compiler = self._compiler or typst.Compiler(
                    str(self.folder / "main.typ"),
                    root=str(self.folder),
                    font_paths=[str(path) for path in fonts.folders()],
                    ignore_system_fonts=True,
                    sys_inputs=inputs,
                )
                return self._compiler.compile(**options)
            except typst.TypstError as error:
                detail = getattr(error, "diagnostic", "") or str(error)
                raise Crash(tr("The memorandum could not be typeset."), detail) from None


def write(document: Document, drafted: Press | None = None) -> Export:
    with nullcontext(drafted) if drafted else Press() as press:
        return press.final(document)
