"""One run, from a case to a report on disk.

The kernel is launched first. The slow imports are made after that, inside the functions, so that
this process and the kernel load their libraries side by side.
"""

import hashlib
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

from relave.errors import InputError, Problem
from relave.memo import folder, notebooks, results
from relave.memo.chapter import Chapter, read_chapter
from relave.memo.formats.export import FORMATS, export, export_models, require_possible
from relave.memo.formats.pdf import Press
from relave.memo.kernel import Kernel, started_kernel, usable_cores
from relave.memo.notebooks import Notebook
from relave.paths import NOTEBOOKS
from relave.record import CheckRecord
from relave.text import LANGUAGES, Joined, Message, Voice, tr

# Called with each chapter as it ends, its place and how many there are.
Progress = Callable[[Chapter, int, int], None]

_DEFAULTS = {"overrides": [], "lang": "en", "units": "si"}


@dataclass(frozen=True)
class Job:
    """What `relave run` is asked for."""

    case: str
    overrides: tuple[str, ...] = ()
    out: Path | None = None
    formats: tuple[str, ...] = ("html", "pdf")
    voice: Voice = field(default_factory=Voice)
    chapters: tuple[str, ...] | None = None
    notebooks: Path | None = None

    def require_options(self) -> None:
        _require_among("--lang", [self.voice.lang], LANGUAGES)
        _require_among("--units", [self.voice.units], ("si", "us"))
        _require_among("--format", self.formats, [*FORMATS, "json"])


@dataclass(frozen=True)
class Outcome:
    results: dict[str, Any]
    checks: list[CheckRecord]
    written: list[Path]
    stale: list[Path]  # left in the folder by an earlier, different run
    warnings: list[str]  # on what could not be printed as written

    def remarks(self, name: Callable[[Path], str] = str) -> list[Message]:
        return [tr("Not printed as written: {warning}", warning=text) for text in self.warnings] + [
            tr("{file} is from an earlier, different run and does not match.", file=name(path))
            for path in self.stale
        ]

    @property
    def failed(self) -> bool:
        return any(check["status"] == "fail" for check in self.results["checks"])


def write_memorandum(job: Job, progress: Progress | None = None, kernel: Kernel | None = None) -> Outcome:
    """Raises InputError or Crash, with the folder as it was. Many jobs may share one `kernel`, in turn."""
    job.require_options()
    available = notebooks.find(job.notebooks or NOTEBOOKS)
    chosen = notebooks.choose(available, job.chapters)
    sources = [notebooks.read(path) for path in chosen]
    not_run = [notebooks.key_of(path) for path in available if path not in chosen]
    own = job.notebooks is not None

    with Press() as press:
        with nullcontext(kernel) if kernel else started_kernel() as running:
            from relave.case import load_case, worked_cases
            from relave.memo.document import compose

            case = load_case(job.case, job.overrides)
            require_possible(case, job.formats)
            out = job.out or Path("reports", case.origin.name)
            folder.require_writable(out, [path.name for path in chosen])
            is_worked = job.case in worked_cases() and not Path(job.case).is_file()
            parameters = {
                "case": job.case if is_worked else str(Path(case.origin.path).absolute()),
                "overrides": list(job.overrides),
                "lang": job.voice.lang,
                "units": job.voice.units,
            }
            composed = partial(compose, case, voice=job.voice, not_run=not_run, own_notebooks=own)
            # Whoever shares a kernel among jobs has a use for the other cores.
            drafting = "pdf" in job.formats and not kernel and usable_cores() > 1
            chapters: list[Chapter] = []
            for place, notebook in enumerate(sources, start=1):
                chapter = _run(notebook, parameters, running, job.voice, chapters)
                if not chapter.left_out:
                    chapters.append(chapter)
                    if drafting and place < len(sources):
                        press.draft(composed(chapters))
                if progress:
                    progress(chapter, place, len(sources))

        collected = results.collect(case, chapters)
        document = composed(chapters)
        exports = export(document, job.formats, press)
    exports |= export_models(case, chapters, document, job.formats)

    files = {f"memorandum.{name}": made.content for name, made in exports.items()}
    files["results.json"] = results.encoded(collected)
    executed = {chapter.notebook.path.name: results.encoded(chapter.executed) for chapter in chapters}
    run = hashlib.sha256(document.markdown.encode() + files["results.json"]).hexdigest()
    stale = folder.publish(out, files | executed, run, [f"memorandum.{name}" for name in FORMATS])
    return Outcome(
        results=collected,
        checks=[check for chapter in chapters for check in chapter.checks],
        written=[out / name for name in files],
        stale=stale,
        warnings=list(dict.fromkeys(warning for made in exports.values() for warning in made.warnings)),
    )


def _require_among(option: str, values: Sequence[str], known: Sequence[str]) -> None:
    for value in values or [""]:
        if value not in known:
            message = tr('"{value}" is not one of: {known}.', value=value, known=Joined(tuple(known), ", "))
            raise InputError(Problem(message, key=option))


def _run(
    notebook: Notebook, parameters: dict[str, Any], kernel: Kernel, voice: Voice, earlier: Sequence[Chapter]
) -> Chapter:
    from relave.memo import engine

    chapter = read_chapter(notebook, engine.execute(notebook, _taken(notebook, parameters), kernel), voice)
    if chapter.records("open") and "case" not in notebook.parameters:
        # It has calculated some case of its own, which need not be this one.
        raise engine.undeclared(notebook, ["case"])
    if other := next((each.notebook.path.name for each in earlier if each.key == chapter.key), None):
        message = tr(
            'The chapter "{key}" is also in {other}. Give each notebook a key of its own.',
            key=chapter.key,
            other=other,
        )
        raise InputError(Problem(message, file=str(notebook.path)))
    return chapter


def _taken(notebook: Notebook, parameters: dict[str, Any]) -> dict[str, Any]:
    """The parameters to pass. A notebook that takes the case must take all that changes its answer."""
    declared = notebook.parameters
    return {
        name: value
        for name, value in parameters.items()
        if name in declared or ("case" in declared and value != _DEFAULTS[name])
    }
