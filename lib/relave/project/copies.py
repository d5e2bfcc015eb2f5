"""A project's copies of the notebooks, and what a run should say about them."""

import ast
import hashlib
import json
import re
import textwrap
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from relave.errors import InputError
from relave.memo import notebooks
from relave.memo.notebooks import Notebook, source, tags
from relave.memo.prose import translated
from relave.paths import NOTEBOOKS
from relave.record import KEY
from relave.text import Message, Voice, listed, tr

FOLDER = "notebooks"
_ASSIGNED = re.compile(r"(?m)^(\w+) *= *(.+?)(?= *$|  #)")
# The key of the case that holds a chapter's data, where the two names differ.
_DATA = {"properties": "fluid", "pumps": "pump"} | dict.fromkeys(
    ("friction", "stations", "plates", "operability"), "line"
)


def copies(case: str, voice: Voice) -> Iterator[tuple[str, bytes]]:
    """The name and content of each shipped notebook, set to `case` and the language, with no outputs."""
    for path in notebooks.find(NOTEBOOKS):
        yield (
            f"{FOLDER}/{path.name}",
            encoded(copy_of(path, voice, {"case": f'"{case}"', "lang": f'"{voice.lang}"'})),
        )


def copy_of(path: Path, voice: Voice, values: Mapping[str, str]) -> dict[str, Any]:
    """A shipped notebook in the language of `voice`, with these parameters, marked to tell a later edit."""
    content = notebooks.read(path).content
    for cell in content["cells"]:
        if cell["cell_type"] == "code":
            cell |= {"outputs": [], "execution_count": None}
        if "parameters" in tags(cell):
            cell["source"] = _parameters(source(cell), values, voice).splitlines(keepends=True)
        elif cell["cell_type"] == "markdown" and voice.lang != "en":
            _translate(cell, voice)
    copy = Notebook(path, notebooks.in_english(content))
    content["metadata"][KEY] = {"copy": copy.digest, "method": method_of(copy)}
    return content


def encoded(content: Mapping[str, Any]) -> bytes:
    return (json.dumps(content, indent=1, ensure_ascii=False) + "\n").encode()


def values_of(notebook: Notebook) -> dict[str, str]:
    """The parameters that are set to a plain value on one line, as typed."""
    values = {}
    for cell in (cell for cell in notebook.content["cells"] if "parameters" in tags(cell)):
        for name, text in _ASSIGNED.findall(source(cell)):
            with suppress(SyntaxError, ValueError, TypeError):
                ast.literal_eval(text)
                values[name] = text
    return values


def method_of(notebook: Notebook) -> str:
    """A hash of its cells and tags. Its language, its `values_of` and running it do not change it."""
    cells, values = [], values_of(notebook)
    for cell in notebook.content["cells"]:
        text = source(cell).strip()
        if "parameters" in tags(cell):
            text = _ASSIGNED.sub(
                lambda found: found[1] if values.get(found[1]) == found[2] else found[0], text
            )
            text = re.sub(
                r"# (?:like|como) (.*); None (?:is as in the case|deja el valor del caso)", r"\1", text
            )
        if text and "injected-parameters" not in tags(cell):
            cells.append([cell["cell_type"], text, sorted(tags(cell))])
    return hashlib.sha256(json.dumps(cells).encode()).hexdigest()[:16]


def _parameters(code: str, values: Mapping[str, str], voice: Voice) -> str:
    code = _ASSIGNED.sub(lambda found: f"{found[1]} = {values.get(found[1], found[2])}", code)

    def hint(found: re.Match[str]) -> str:
        return "# " + voice.plain(tr("like {example}; None is as in the case", example=found[1]))

    return re.sub(r"# like (.*); None is as in the case", hint, code)


def _translate(cell: dict[str, Any], voice: Voice) -> None:
    blocks, english = [], {}
    for block in source(cell).split("\n\n"):
        pieces = (f"{'#' * piece.level} {piece.text}".lstrip() for piece in translated(block, voice))
        text = "\n".join(pieces)
        if text.split() == block.split():
            text = block
        elif "$" not in text and "\n" not in text and not text.startswith("#"):
            text = textwrap.fill(text, 110, break_long_words=False, break_on_hyphens=False)
        blocks.append(text)
        english[text] = block
    cell["source"] = "\n\n".join(blocks).splitlines(keepends=True)
    cell["metadata"][KEY] = {"english": english}


def reminders(case: Path, used: Path | None) -> list[Message]:
    """On a project's edits that a run left out, or on chapters that the project's folder lacks."""
    folder = used or case.parent / FOLDER
    marks = _copy_marks(folder) if case.is_file() else {}
    if not any(marks.values()):
        return []
    if used is None:
        edited = [path.name for path, mark in marks.items() if not mark or mark[0] != mark[1]]
        message = tr(
            'This run did not use your changes in {files}. To use them, add --notebooks "{folder}".',
            files=listed(edited),
            folder=str(folder),
        )
        return [message] if edited else []
    held = {notebooks.key_of(path) for path in marks}
    return [
        tr(
            'Relave has a chapter that your folder lacks: {file}. To add it, run "relave upgrade".',
            file=path.name,
        )
        for path in notebooks.find(NOTEBOOKS)
        if notebooks.key_of(path) not in held and _may_have_data(case, notebooks.key_of(path))
    ]


def outdated(folder: Path | None) -> Iterator[Message]:
    """On the old copies in the folder that a run was given, and on the new ones that it did not run."""
    with suppress(InputError, OSError):  # The run has reported it.
        paths = notebooks.find(folder) if folder else []
        if old := [path.name for path in paths if notebooks.read(path).is_old]:
            yield tr(
                'These notebooks are old copies: {files}. To renew them, run: relave upgrade "{folder}"',
                files=listed(old),
                folder=str(folder),
            )
        if waiting := [new.name for path in paths for new in notebooks.beside(path)]:
            yield tr(
                "Not run while the earlier copy is in the folder: {files}. "
                "Repeat your edits there, and move the earlier copy out.",
                files=listed(waiting),
            )


def _copy_marks(folder: Path) -> dict[Path, tuple[str, str] | None]:
    """Each notebook's digest when it was copied and now; None for one that is no copy."""
    marks: dict[Path, tuple[str, str] | None] = {}
    with suppress(InputError, OSError):
        for path in notebooks.find(folder):
            marks[path] = None
            with suppress(InputError, LookupError, TypeError):
                notebook = notebooks.read(path)
                marks[path] = notebook.content["metadata"][KEY]["copy"], notebook.digest
    return marks


def _may_have_data(case: Path, chapter: str) -> bool:
    from relave.case import Case
    from relave.case.decoding import decode
    from relave.case.document import parse_yaml

    key = _DATA.get(chapter, chapter)
    return key not in Case.model_fields or bool(parse_yaml(decode(case.read_bytes())[0], case.name).get(key))
