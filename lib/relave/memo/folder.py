"""The report's folder: all of a run's files land, or none does."""

import errno
import hashlib
import json
import os
import shutil
import threading
import uuid
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from relave.errors import InputError, Problem
from relave.record import KEY
from relave.text import tr

# For each file written here: the run it came from, and its hash, to tell it from one the user has edited.
LEDGER = ".relave.json"
# Held while there is a scratch folder. A thread that ends the process takes it first.
LANDING = threading.Lock()
# In a scratch folder once all the new files are: the names of the files to remove.
_READY = "ready.json"


def require_writable(folder: Path, notebooks: Iterable[str]) -> None:
    """Refuse, before the work is done, a folder that cannot take the report or holds the user's notebooks."""
    with _writing(folder):
        nearest = next(path for path in (folder, *folder.absolute().parents) if path.exists())
        with LANDING:
            _scratch(nearest).rmdir()
    for path in (folder / name for name in notebooks):
        if path.exists() and not _json(path).get("metadata", {}).get(KEY, {}).get("executed"):
            message = tr(
                "The report would overwrite the notebook {file}. Choose another folder.", file=str(path)
            )
            raise InputError(Problem(message, key="--out"))


def publish(folder: Path, files: Mapping[str, bytes], run: str, companions: Iterable[str]) -> list[Path]:
    """Write `files`, and return the files of an earlier, different run that are still there.

    `run` identifies the content; `companions` are the names that other formats would have. An earlier
    run's executed notebook is removed if this run has no such chapter and nobody has edited it.
    """
    with _writing(folder):
        folder.mkdir(parents=True, exist_ok=True)
        recover(folder)
        known = _json(folder / LEDGER)
        others = {p.name: known.get(p.name) for p in sorted(folder.iterdir()) if p.name not in files}
        ledger = {name: entry for name, entry in others.items() if isinstance(entry, dict)}
        outdated = [
            name
            for name, entry in ledger.items()
            if name.endswith(".ipynb") and entry.get("sha256") == _digest((folder / name).read_bytes())
        ]
        ledger = {name: entry for name, entry in ledger.items() if name not in outdated}
        left = sorted({*ledger, *others.keys() & set(companions)})
        stale = [folder / name for name in left if ledger.get(name, {}).get("run") != run]
        ledger |= {name: {"run": run, "sha256": _digest(content)} for name, content in files.items()}
        with LANDING:
            _swap(folder, {**files, LEDGER: json.dumps(ledger, indent=1, sort_keys=True).encode()}, outdated)
    return stale


def replace_files(folder: Path, files: Mapping[str, bytes]) -> None:
    """Write all of `files` or none, outside the ledger."""
    with _writing(folder), LANDING:
        _swap(folder, files, [])


def recover(folder: Path) -> None:
    """Clear the scratch folder of a run that was killed. If its files had begun to land, the rest do."""
    for scratch in folder.glob(".relave-" + "[0-9a-f]" * 8):
        with suppress(OSError):
            if not scratch.is_symlink() and (ready := _json(scratch / _READY)):
                for new in sorted(scratch.glob("new-*")):
                    new.replace(folder / new.name.removeprefix("new-"))
                for path in list(folder.glob("*.ipynb")):
                    if path.name in ready.get("remove", ()):
                        path.unlink()
            shutil.rmtree(scratch)


def _swap(folder: Path, files: Mapping[str, bytes], remove: list[str]) -> None:
    scratch = _scratch(folder)
    moves: list[tuple[Path, Path]] = []
    try:
        for name, content in files.items():
            (scratch / f"new-{name}").write_bytes(content)
        (scratch / _READY).write_bytes(json.dumps({"remove": remove}).encode())
        for name in (*files, *remove):
            target = folder / name
            if target.is_dir():
                raise IsADirectoryError(errno.EISDIR, f"{name}: {os.strerror(errno.EISDIR)}")
            if target.exists():
                moves.append((target, scratch / f"old-{name}"))
                _set_aside(*moves[-1])
            if name in files:
                moves.append((scratch / f"new-{name}", target))
                moves[-1][0].replace(target)
    except BaseException:
        # Should this fail too, the scratch folder stays, with the earlier files in it.
        for origin, destination in reversed(moves):
            if destination.exists():
                destination.replace(origin)
        with suppress(OSError):
            (scratch / _READY).unlink()
        shutil.rmtree(scratch, ignore_errors=True)
        raise
    shutil.rmtree(scratch, ignore_errors=True)


def _set_aside(target: Path, aside: Path) -> None:
    try:
        target.replace(aside)
    except PermissionError:
        message = tr(
            "This file cannot be replaced. If it is open in another program, close it and run again. "
            "The earlier report is unchanged."
        )
        raise InputError(Problem(message, file=str(target))) from None


def _scratch(parent: Path) -> Path:
    # Not mkdtemp: on Windows, files moved out of its folder stay private to their owner.
    scratch = parent / f".relave-{uuid.uuid4().hex[:8]}"
    scratch.mkdir()
    return scratch


def _json(path: Path) -> dict[str, Any]:
    with suppress(OSError, ValueError):
        if isinstance(content := json.loads(path.read_bytes()), dict):
            return content
    return {}


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


@contextmanager
def _writing(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        message = tr(
            "The report cannot be written in {folder} ({reason}). Choose another folder.",
            folder=str(folder),
            reason=error.strerror or str(error),
        )
        raise InputError(Problem(message, key="--out")) from None
