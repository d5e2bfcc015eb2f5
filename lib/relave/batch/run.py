"""One batch, from its sources to its reports and register."""

import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from relave.batch import receipts, register, terminal
from relave.batch.columns import measure_of
from relave.batch.model import Line, State, Verdict
from relave.batch.pool import run_jobs
from relave.batch.sources import gather
from relave.batch.workspace import claimed
from relave.case.origin import OVERRIDE
from relave.errors import InputError, Invalid, Problem
from relave.memo import folder
from relave.memo.job import Job
from relave.memo.kernel import usable_cores
from relave.memo.terminal import write_line
from relave.text import tr


def run_batch(sources: Sequence[str], line_list: Path | None, shared: Job, workers: int | None) -> set[State]:
    """Run every line with the options of `shared`, and return the states that the lines ended in.

    Raises InputError, before anything runs, for a fault that is not of one line.
    """
    voice = shared.voice
    _require_options(shared, workers)
    setup = receipts.setup_of(shared)
    found = gather(sources, line_list)
    out = shared.out or Path("reports", *(path.stem for path in found.lists[:1]))
    for path in found.lists:
        if any((out / name).exists() and path.samefile(out / name) for name in register.FILES):
            message = tr("The register would overwrite {file}. Choose another folder.", file=str(path))
            raise InputError(Problem(message, key="--out"))
    for note in found.notes:
        write_line(voice.plain(note), sys.stdout)

    lines = [replace(line, overrides=(*shared.overrides, *line.overrides)) for line in found.lines]
    verdicts = [Verdict("not_run")] * len(lines)
    with claimed(out) as workspace:
        try:
            with terminal.progress(len(lines), voice) as show:

                def done(number: int, verdict: Verdict) -> None:
                    verdicts[number] = _placed(verdict, found.lines[number], out, shared)
                    show(lines[number], verdicts[number])

                jobs = {}
                for number, line in enumerate(lines):
                    if problems := line.problems or _astray(out, line):
                        done(number, Verdict("bad_input", errors=[p.describe(voice) for p in problems]))
                    else:
                        report = out / line.folder
                        jobs[number] = replace(shared, case=line.case, overrides=line.overrides, out=report)
                run_jobs(jobs, setup, min(workers or sys.maxsize, usable_cores()), workspace, done)
        finally:
            # After Ctrl-C too: the earlier register may no longer match the reports.
            write_line("\n" + voice.plain(terminal.tally(verdicts, voice)), sys.stdout)
            folder.replace_files(out, register.register(lines, verdicts, voice))
            for name in register.FILES:
                write_line(voice.plain(tr("Wrote {file}", file=str(out / name))), sys.stdout)
    return {verdict.state for verdict in verdicts}


def _require_options(shared: Job, workers: int | None) -> None:
    shared.require_options()
    if workers is not None and workers < 1:
        rule = tr("at least {limit}", limit=1)
        message = tr("{text} is not possible: it must be {rule}.", text=workers, rule=rule)
        raise InputError(Problem(message, key="--jobs"))
    for override in shared.overrides:
        key, equals, _ = (part.strip() for part in override.partition("="))
        if not key or not equals:
            message = tr('"{text}" is not KEY=VALUE. Write it like "fluid.solids.cw=9 %".', text=override)
            raise InputError(Problem(message, OVERRIDE))
        try:
            measure_of(key)
        except Invalid as error:
            raise InputError(Problem(error.message, OVERRIDE, None, key)) from None


def _astray(out: Path, line: Line) -> tuple[Problem, ...]:
    if (out / line.folder).resolve().parent == out.resolve():
        return ()
    return (
        Problem(tr('"{name}" is a link to another folder. Remove it, or rename the line.', name=line.folder)),
    )


def _placed(verdict: Verdict, line: Line, out: Path, shared: Job) -> Verdict:
    """Its errors with the row that they are of. The loader takes a row's cells for --set options."""
    if not verdict.errors:
        return verdict
    errors = list(verdict.errors)
    if line.place:
        options = tuple(f"{OVERRIDE}  {text.partition('=')[0].strip()}:" for text in shared.overrides)
        errors = [text if text.startswith(options) else text.removeprefix(f"{OVERRIDE}  ") for text in errors]
        errors = [f"{line.place}  {text}" for text in errors]
    if (out / line.folder / "results.json").exists():
        errors.append(shared.voice.plain(tr('The report in "{name}" is an earlier one.', name=line.folder)))
    return replace(verdict, errors=errors)
