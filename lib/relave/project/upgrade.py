"""Bring a project's copies of the notebooks up to date, deleting nothing."""

import os
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import count
from pathlib import Path
from statistics import mode
from typing import Any

from relave import editions
from relave.errors import InputError, Problem
from relave.memo import notebooks
from relave.memo.notebooks import Notebook
from relave.paths import NOTEBOOKS
from relave.project.copies import FOLDER, copy_of, encoded, method_of, values_of
from relave.record import KEY
from relave.text import Message, Voice, tr

PREVIOUS = "previous"


def upgraded(project: Path) -> Iterator[Message]:
    """Upgrade, and say what was done. Ends in InputError if some notebook could not be read."""
    folder = project / FOLDER if (project / FOLDER).is_dir() else project
    shipped = {notebooks.key_of(path): path for path in notebooks.find(NOTEBOOKS)}
    held, unread = [], {}
    for path in notebooks.find(folder) if any(folder.glob("[!.]*.ipynb")) else ():
        try:
            held.append(notebooks.read(path))
        except InputError as error:
            unread[notebooks.key_of(path)] = error.problems[0]
    # A report's executed notebooks are a record, and no copies.
    ours = [each for each in held if _chapter(each) in shipped and "executed" not in _mark(each.content)]
    if not ours:
        message = tr("There is no copy of Relave's notebooks here. Give a project's folder.")
        raise InputError(*unread.values(), Problem(message, str(project)))

    files: dict[Path, bytes] = {}
    said = [message for each in ours for message in _upgrade(each, shipped[_chapter(each)], files)]
    typed = [values_of(each) for each in ours]
    usual = {name: [values[name] for values in typed if name in values] for name in ("case", "lang", "units")}
    for key in (key for key in shipped if key not in {*map(_chapter, ours), *unread}):
        path, values = _free(folder / shipped[key].name), {name: mode(it) for name, it in usual.items() if it}
        files[path] = encoded(copy_of(shipped[key], mode(map(_prose, ours)), values))
        said.append(tr("{file}: added.", file=path.name))
    _write(folder, files)

    yield from said or ([] if unread else [tr("The notebooks are up to date.")])
    if any(path.parent != folder for path in files):
        yield tr("Those replaced are kept in {folder}, with their outputs.", folder=str(folder / PREVIOUS))
    if any(notebooks.beside(each.path) for each in ours):
        yield tr(
            "A run still uses each copy that you edited. Repeat your changes in the new one, "
            "then move yours out of the folder."
        )
    if files:
        yield tr("Reload from disk any notebook that is open in JupyterLab. Then run your case again.")
    if unread:
        raise InputError(*unread.values())


def _upgrade(old: Notebook, shipped: Path, files: dict[Path, bytes]) -> Iterator[Message]:
    """Add to `files` what this copy needs. The old one's content goes before whatever replaces it."""
    path, now = old.path, method_of(old)
    values = {name: text for name, text in values_of(old).items() if text != "None"}
    new = copy_of(shipped, _prose(old), values)
    released = editions.known_to(editions.declared(old.content)[1]).get("chapters", {})
    copied = _mark(old.content).get("method", released.get(_chapter(old)))
    if _mark(new)["method"] in (now, copied):
        return
    new["metadata"] |= {
        key: it for key, it in (old.content.get("metadata") or {}).items() if key == "kernelspec"
    }
    if now == copied and values.keys() <= Notebook(path, new).parameters:
        files[_free(path.parent / PREVIOUS / path.name)] = path.read_bytes()
        files[path] = encoded(new)
        yield tr("{file}: replaced.", file=path.name)
        return
    _mark(new)["beside"] = True
    offered = [p for p in notebooks.beside(path) if _mark(new)["method"].encode() in p.read_bytes()]
    side = offered[0] if offered else _free(path.with_suffix(".new.ipynb"))
    if not offered:
        files[side] = encoded(new)
    yield tr("{file}: kept, as you edited it. The new one is {new}.", file=path.name, new=side.name)


def _chapter(notebook: Notebook) -> str:
    return editions.declared(notebook.content)[0] or notebook.key


def _mark(content: Mapping[str, Any]) -> dict[str, Any]:
    mark = (content.get("metadata") or {}).get(KEY)
    return mark if isinstance(mark, dict) else {}


def _prose(notebook: Notebook) -> Voice:
    return Voice("es" if any("english" in _mark(cell) for cell in notebook.content["cells"]) else "en")


def _free(path: Path) -> Path:
    names = (path.with_stem(f"{path.stem}-{n}") if n > 1 else path for n in count(1))
    return next(name for name in names if not os.path.lexists(name))


def _write(folder: Path, files: Mapping[Path, bytes]) -> None:
    """No file takes its name until all are on disk, so a failure leaves each notebook whole."""
    drafts = {path: folder / f".upgrade-{n}.tmp" for n, path in enumerate(files)}
    try:
        for path, draft in drafts.items():
            with suppress(FileNotFoundError):
                path.open("r+b").close()  # A rename would go through even if the file is read-only.
            with draft.open("wb") as file:
                file.write(files[path])
                file.flush()
                os.fsync(file.fileno())
        for path, draft in drafts.items():
            path.parent.mkdir(exist_ok=True)
            draft.replace(path)
    except OSError as error:
        message = tr(
            "The upgrade cannot write this: {reason}. No notebook is lost or half written. "
            'Run "relave upgrade" again once that is mended.',
            reason=error.strerror,
        )
        raise InputError(Problem(message, str(path if path.exists() else folder))) from None
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()
