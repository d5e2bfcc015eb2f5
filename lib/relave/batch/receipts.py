"""What a finished line was made from and what it wrote, so that the next batch need not redo it."""

import hashlib
import json
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import asdict, replace
from importlib import metadata
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import relave
from relave.batch.model import Verdict
from relave.memo import folder, notebooks
from relave.memo.chapter import IMAGE_LINK
from relave.memo.formats.pandoc import TEMPLATES
from relave.memo.job import Job
from relave.paths import DATA, NOTEBOOKS

RECEIPT = ".relave-line.json"
_LIBRARIES = ("numpy", "scipy", "numba", "fluids", "chemicals", "matplotlib", "typst", "pypandoc-binary")


def fingerprint(*parts: Any) -> str:
    return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()


def setup_of(job: Job) -> str:
    """The fingerprint of what all lines share. Raises InputError if the notebooks cannot be run."""
    available = notebooks.find(job.notebooks or NOTEBOOKS)
    chosen = [notebooks.read(path) for path in notebooks.choose(available, job.chapters)]
    return fingerprint(
        installation(),
        [sorted(job.formats), job.voice.lang, job.voice.units, job.notebooks is None],
        [path.name for path in available],
        [[notebook.path.name, *_content(notebook)] for notebook in chosen],
    )


def installation() -> str:
    """The versions of Relave and its libraries, and its code and data, which a clone may change."""
    versions = [relave.__version__]
    for name in _LIBRARIES:
        with suppress(metadata.PackageNotFoundError):
            versions.append(metadata.version(name))
    code = Path(relave.__file__).parent
    files = [*code.rglob("*.py"), *TEMPLATES.iterdir(), *DATA.rglob("*.yaml"), *DATA.rglob("*.po")]
    return fingerprint(versions, [_digest(path) for path in sorted(files)])


def _content(notebook: notebooks.Notebook) -> Iterator[Any]:
    """All that can change its chapter. Running and saving it changes none of this."""
    for cell in notebook.content["cells"]:
        text = notebooks.source(cell)
        yield cell["cell_type"], text, notebooks.tags(cell), cell.get("attachments")
        for _, link in IMAGE_LINK.findall(text):
            yield _digest(notebook.path.parent / unquote(link.strip("<>")))


def earlier(report: Path, made_from: str) -> Verdict | None:
    """The verdict of the report in that folder, if it is of the same inputs and every file is as written."""
    with suppress(OSError, ValueError, LookupError, TypeError, AttributeError):
        receipt = json.loads((report / RECEIPT).read_bytes())
        files = receipt["files"]
        if receipt["from"] == made_from and all(_digest(report / name) == files[name] for name in files):
            return replace(Verdict(**receipt["verdict"]), kept=True)
    return None


def keep(report: Path, made_from: str, files: Iterable[Path], verdict: Verdict) -> None:
    digests = {path.name: _digest(path) for path in files}
    receipt = {"from": made_from, "files": digests, "verdict": asdict(verdict)}
    folder.replace_files(report, {RECEIPT: json.dumps(receipt, indent=1).encode()})


def _digest(path: Path) -> str | None:
    with suppress(OSError, ValueError):
        if path.is_file():
            return hashlib.sha256(path.read_bytes()).hexdigest()
    return None
