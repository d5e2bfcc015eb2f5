"""An executed notebook, read as the list of what it prints."""

import base64
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path
from typing import Any, TypeAlias
from urllib.parse import unquote

from relave.memo.notebooks import Cell, Notebook, source, tags
from relave.memo.prose import Piece, pieces, translated
from relave.record import DOLLAR, KEY, CheckRecord, Record
from relave.text import Voice, escape, listed, tr

PICTURES = {"image/svg+xml": "svg", "image/png": "png", "image/jpeg": "jpg"}
IMAGE_LINK = re.compile(r"(!\[[^\]]*\])\((<[^>]+>|[^)\s]+)[^)]*\)")
COLOUR = re.compile(r"\x1b\[[0-9;]*[A-Za-z]")
_BARE_OBJECT = re.compile(r"\[?<")
_PRINTED_ELSEWHERE = {"open", "left_out", "results", "headline", "conclusion", "derived"}


@dataclass(frozen=True)
class Picture:
    content: bytes
    suffix: str


@dataclass(frozen=True)
class Heading:
    level: int
    text: str


@dataclass(frozen=True)
class Prose:
    """Anyone's text, as `markdown`, `html` or `verbatim`, and the pictures that it links to."""

    text: str
    syntax: str = "markdown"
    pictures: tuple[tuple[str, Picture], ...] = ()


@dataclass(frozen=True)
class Shown:
    """A Sheet's record, with its picture if it is a figure."""

    record: Record
    picture: Picture | None = None


Item: TypeAlias = Heading | Prose | Shown


@dataclass(frozen=True)
class Chapter:
    key: str
    title: str  # Markdown
    items: tuple[Item, ...]
    notebook: Notebook
    executed: Mapping[str, Any]

    def records(self, kind: str | None = None) -> list[Record]:
        shown = (item.record for item in self.items if isinstance(item, Shown))
        return [record for record in shown if kind in (None, record["kind"])]

    @property
    def checks(self) -> list[CheckRecord]:
        return [record["check"] for record in self.records("check")]

    @property
    def left_out(self) -> bool:
        return bool(self.records("left_out"))


def read_chapter(notebook: Notebook, executed: Mapping[str, Any], voice: Voice) -> Chapter:
    items = list(_items(executed["cells"], notebook.path.parent, voice))
    opened = (i.record["chapter"] for i in items if isinstance(i, Shown) and i.record["kind"] == "open")
    key = next(opened, notebook.key)
    title = escape(key.replace("_", " ").capitalize())
    first = next((item for item in items if isinstance(item, Heading)), None)
    if first and first.level == 1:
        title = first.text
        items.remove(first)
    opens = (i.record for i in items if isinstance(i, Shown) and i.record["kind"] == "open")
    if own := [text for record in opens for text in record.get("inputs", ()) if not text.endswith("=null")]:
        items.insert(0, _apart(notebook, own, voice))
    return Chapter(key, title, tuple(items), notebook, executed)


def _apart(notebook: Notebook, inputs: Sequence[str], voice: Voice) -> Shown:
    """The warning on a chapter whose parameters give it another case than the rest of the memorandum."""
    from relave.sheet.check import Check

    reason = tr(
        "The parameters of {file} set {inputs} for this chapter alone, so the others may not agree with it.",
        file=notebook.path.name,
        inputs=listed(inputs),
    )
    remedy = tr("Make the change in the case, and set the parameter back to None.")
    title = tr("Every chapter calculates the same case")
    check = Check("chapter_inputs", title, "warn", reason=reason, remedy=remedy)
    return Shown({"kind": "check", "check": check.record(voice)})


def _items(cells: Sequence[Cell], folder: Path, voice: Voice) -> Iterator[Item]:
    outputs = {i: list(_outputs(cell, folder)) for i, cell in enumerate(cells) if cell["cell_type"] == "code"}
    for index, cell in enumerate(cells):
        if index in outputs:
            yield from outputs[index]
        elif _is_prose(cell):
            first = next((i for i in outputs if i > index), len(cells))
            section = takewhile(lambda i: not _is_prose(cells[i]), range(first, len(cells)))
            if "optional" not in tags(cell) or any(_prints(it) for i in section for it in outputs.get(i, ())):
                yield from _prose(translated(source(cell), voice), folder, cell.get("attachments", {}))


def _is_prose(cell: Cell) -> bool:
    return cell["cell_type"] == "markdown" and "workbook" not in tags(cell)


def _prints(item: Item) -> bool:
    return not isinstance(item, Shown) or item.record["kind"] not in _PRINTED_ELSEWHERE


def _prose(split: Sequence[Piece], folder: Path, attachments: Mapping[str, Any]) -> Iterator[Item]:
    run: list[str] = []
    for piece in [*split, None]:
        if piece and not piece.level:
            run.append(piece.text)
            continue
        if text := "\n\n".join(run):
            links = (found[2] for found in IMAGE_LINK.finditer(text))
            found = ((link, _linked(unquote(link.strip("<>")), folder, attachments)) for link in links)
            yield Prose(text, pictures=tuple((link, picture) for link, picture in found if picture))
            run = []
        if piece:
            yield Heading(piece.level, piece.text)


def _linked(link: str, folder: Path, attachments: Mapping[str, Any]) -> Picture | None:
    """A picture pasted into the cell or kept in a file. Nothing is fetched from the network."""
    if link.startswith("attachment:"):
        return _picture(attachments.get(link.removeprefix("attachment:"), {}))
    suffix = Path(link).suffix.lower().removeprefix(".").replace("jpeg", "jpg")
    try:
        return Picture((folder / link).read_bytes(), suffix) if suffix in PICTURES.values() else None
    except OSError:
        return None


def _picture(data: Mapping[str, Any]) -> Picture | None:
    for mime, suffix in PICTURES.items():
        if text := "".join(data.get(mime, "")):
            is_xml = text.lstrip().startswith("<")
            return Picture(text.encode() if is_xml else base64.b64decode(text), suffix)
    return None


def _outputs(cell: Cell, folder: Path) -> Iterator[Item]:
    printed = ""
    for output in cell["outputs"]:
        if output["output_type"] == "stream":
            # The kernel cuts a stream wherever its timer falls. Warnings stay in the notebook.
            printed += output["text"] if output["name"] == "stdout" else ""
        elif "data" in output:
            yield from _verbatim(printed)
            printed = ""
            yield from _output(output, folder, alone=len(cell["outputs"]) == 1)
    yield from _verbatim(printed)


def _verbatim(text: str) -> Iterator[Item]:
    if text.strip():
        yield Prose(COLOUR.sub("", text).strip("\n"), "verbatim")


def _output(output: Mapping[str, Any], folder: Path, alone: bool) -> Iterator[Item]:
    data, record = output["data"], output["metadata"].get(KEY)
    markdown = (data.get("text/markdown") or data.get("text/latex") or "").replace(DOLLAR, "\\$")
    # Beside other outputs, a cell's value is only what its last call happened to return.
    meant = alone or output["output_type"] == "display_data"
    if record and record["kind"] == "heading":
        heading = next(pieces(markdown), Piece(""))
        yield Heading(heading.level or 3, record.get("caption") or heading.text)
    elif record and record["kind"] == "text":
        yield Shown(record)
        yield from _prose(list(pieces(markdown)), folder, {})
    elif record:
        yield Shown(record, _picture(data))
    elif picture := _picture(data):
        yield Shown({"kind": "figure", "caption": ""}, picture)
    elif markdown:
        yield from _prose(list(pieces(markdown)), folder, {})
    elif "text/html" in data:
        yield Prose(data["text/html"], "html")
    elif meant and list(data) == ["text/plain"] and not _BARE_OBJECT.match(data["text/plain"]):
        yield from _verbatim(data["text/plain"])
