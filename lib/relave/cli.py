"""The command line. Whatever is slow to import is imported by the command that needs it."""

import gc
import io
import os
import re
import signal
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from relave import __version__
from relave.errors import InputError, Problem
from relave.text import LANGUAGES, Text, Voice, tr

CHECK_FAILED, BAD_INPUT, CRASHED, INTERRUPTED = 1, 2, 3, 130


def application(voice: Voice) -> typer.Typer:
    """The commands, with their help in the reader's language."""
    say = voice.plain
    revision = tr("A report's folder, its results.json, or a case to run.")
    app = typer.Typer(
        help=say(tr("Design a tailings or reclaim-water line and write its calculation memorandum.")),
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )

    def option(name: str, metavar: str | None, text: Text) -> typer.models.OptionInfo:
        return typer.Option(name, metavar=metavar, help=say(text))

    Case = Annotated[
        str, typer.Argument(metavar="CASE", help=say(tr("A case file, or a worked case such as san-rafael.")))
    ]
    Overrides = Annotated[
        list[str] | None, option("--set", "KEY=VALUE", tr("Override a key of the case. May be repeated."))
    ]
    Lang = Annotated[str, option("--lang", "en|es", tr("The language of the messages."))]
    Formats = Annotated[
        str,
        option(
            "--format", "LIST", tr("Any of html, pdf, docx, xlsx and inp, or json for the results alone.")
        ),
    ]
    ReportLang = Annotated[str, option("--lang", "en|es", tr("The language of the memorandum."))]
    Units = Annotated[str, option("--units", "si|us", tr("The units of the memorandum."))]
    Strict = Annotated[bool, option("--strict", None, tr("Exit with status 1 if a check fails."))]
    Chapters = Annotated[
        str | None, option("--chapters", "LIST", tr("Run only these, such as properties,friction."))
    ]
    Notebooks = Annotated[
        Path | None, option("--notebooks", "DIR", tr("Run your own notebooks in place of Relave's."))
    ]

    @app.callback(invoke_without_command=True)
    def options(version: Annotated[bool, option("--version", None, tr("Show the version."))] = False) -> None:
        if version:
            print(f"relave {__version__}")
            raise typer.Exit

    @app.command(help=say(tr("Make a project: a commented case, its tables and notebooks to edit.")))
    def new(
        folder: Annotated[Path, typer.Argument(metavar="DIR", help=say(tr("The project's folder.")))],
        source: Annotated[
            str | None, option("--from", "CASE", tr("Start from this case file or worked case."))
        ] = None,
        lang: Annotated[str, option("--lang", "en|es", tr("The language of the project."))] = "en",
    ) -> None:
        with _exit_status(voice):
            from relave.project.new import create, next_steps

            create(folder, source, _voice(lang))
            print(say(tr("The project is ready. Go to its folder:")), f'    cd "{folder}"', sep="\n")
            for text, command in next_steps(voice):
                print(f"{say(text)}\n    {command}")

    @app.command(help=say(tr("Bring a project's copies of the notebooks up to date. Nothing is deleted.")))
    def upgrade(
        folder: Annotated[
            Path, typer.Argument(metavar="[DIR]", help=say(tr("The project's folder.")))
        ] = Path(),
        lang: Lang = "en",
    ) -> None:
        with _exit_status(voice):
            from relave.project.upgrade import upgraded

            speak = _voice(lang).plain
            for message in upgraded(folder):
                print(speak(message))

    @app.command(help=say(tr("Validate a case and its files, without running a chapter.")))
    def check(case: Case, overrides: Overrides = None, lang: Lang = "en") -> None:
        with _exit_status(voice):
            gc.disable()  # The command is over in a moment, and collecting slows its imports.
            from relave.project.check import checked

            print("\n".join(map(_voice(lang).plain, checked(case, overrides or ()))))

    @app.command(
        help=say(tr("Open JupyterLab on a project.")), context_settings={"ignore_unknown_options": True}
    )
    def lab(
        arguments: Annotated[
            list[str] | None,
            typer.Argument(metavar="[DIR] ...", help=say(tr("The folder, then any options for JupyterLab."))),
        ] = None,
        lang: Lang = "en",
    ) -> None:
        with _exit_status(voice):
            from relave.project.lab import open_lab

            open_lab(arguments or ())

    @app.command(help=say(tr("Run the chapters on a case and write its memorandum.")))
    def run(
        case: Case,
        out: Annotated[
            Path | None, option("--out", "DIR", tr("Where to write. By default, reports/CASE."))
        ] = None,
        formats: Formats = "html,pdf",
        lang: ReportLang = "en",
        units: Units = "si",
        overrides: Overrides = None,
        strict: Strict = False,
        chapters: Chapters = None,
        notebooks: Notebooks = None,
    ) -> None:
        with _exit_status(voice), _old_copies(notebooks, voice):
            from relave.memo.job import Job, write_memorandum
            from relave.memo.terminal import Terminal
            from relave.project.copies import reminders

            job = Job(
                case=case,
                overrides=tuple(overrides or ()),
                out=out,
                formats=_items(formats.lower()),
                voice=Voice(lang.lower(), units.lower()),
                chapters=None if chapters is None else _items(chapters),
                notebooks=notebooks,
            )
            terminal = Terminal(voice)
            outcome = write_memorandum(job, progress=terminal.progress)
            terminal.report(outcome)
            terminal.warn(reminders(Path(case), notebooks))
        if strict and outcome.failed:
            raise typer.Exit(CHECK_FAILED)

    @app.command(
        help=say(tr("Write the memoranda of many cases or of a line list, and a register of verdicts."))
    )
    def batch(
        sources: Annotated[
            list[str] | None,
            typer.Argument(
                metavar="SOURCE...",
                help=say(
                    tr("Case files, worked cases, folders or wildcards; or a base case and a line list.")
                ),
            ),
        ] = None,
        line_list: Annotated[
            Path | None,
            option("--list", "FILE", tr("A line list in CSV or XLSX: a row of overrides a line.")),
        ] = None,
        out: Annotated[
            Path | None, option("--out", "DIR", tr("Where to write. By default, reports or reports/LIST."))
        ] = None,
        jobs: Annotated[
            int | None, option("--jobs", "N", tr("How many lines at a time. By default, one for each core."))
        ] = None,
        formats: Formats = "html,pdf",
        lang: ReportLang = "en",
        units: Units = "si",
        overrides: Overrides = None,
        strict: Strict = False,
        chapters: Chapters = None,
        notebooks: Notebooks = None,
    ) -> None:
        with _exit_status(voice), _old_copies(notebooks, voice):
            from relave.batch.run import run_batch
            from relave.memo.job import Job

            shared = Job(
                case="",
                overrides=tuple(overrides or ()),
                out=out,
                formats=_items(formats.lower()),
                voice=Voice(lang.lower(), units.lower()),
                chapters=None if chapters is None else _items(chapters),
                notebooks=notebooks,
            )
            states = run_batch(sources or (), line_list, shared, jobs)
        if "crashed" in states:
            raise typer.Exit(CRASHED)
        if "bad_input" in states:
            raise typer.Exit(BAD_INPUT)
        if strict and "fail" in states:
            raise typer.Exit(CHECK_FAILED)

    @app.command(help=say(tr("Tell which inputs, results and verdicts changed between two revisions.")))
    def diff(
        old: Annotated[str, typer.Argument(metavar="OLD", help=say(revision))],
        new: Annotated[str, typer.Argument(metavar="NEW", help=say(revision))],
        lang: Lang = "en",
    ) -> None:
        with _exit_status(voice):
            from relave.memo.diff import compare

            print("\n".join(compare(old, new, voice)))

    return app


def _voice(lang: str) -> Voice:
    if lang.lower() not in LANGUAGES:
        message = tr('"{value}" is not one of: {known}.', value=lang, known=", ".join(LANGUAGES))
        raise InputError(Problem(message, key="--lang"))
    return Voice(lang.lower())


def _items(text: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(text.replace(",", " ").split()))


@contextmanager
def _old_copies(folder: Path | None, voice: Voice) -> Iterator[None]:
    """Name them last, where it is seen, and also when the run is refused: they may be the cause."""
    try:
        yield
    finally:
        from relave.project.copies import outdated

        for message in outdated(folder):
            print(voice.plain(message), file=sys.stderr)


@contextmanager
def _exit_status(voice: Voice) -> Iterator[None]:
    """Turn what goes wrong into a message and an exit status."""
    from relave.memo.crash import Crash

    try:
        yield
    except InputError as error:
        status, lines = BAD_INPUT, [problem.describe(voice) for problem in error.problems]
    except Crash as error:
        status, lines = CRASHED, [error.describe(voice), voice.plain(tr("No report was written or changed."))]
    except KeyboardInterrupt:
        status, lines = INTERRUPTED, [voice.plain(tr("Interrupted."))]
    except Exception:
        # Left to Python this would exit 1, which means a failed check.
        status, lines = CRASHED, [traceback.format_exc(), voice.plain(tr("This is a fault in Relave."))]
    else:
        return
    print("\n".join(lines), file=sys.stderr)
    raise typer.Exit(status)


def _language(arguments: list[str]) -> str:
    """The language asked for, which the help needs before the options are parsed."""
    asked = re.findall(r"\0--lang[=\0](\w+)", "\0" + "\0".join(arguments).lower())
    return asked[-1] if asked and asked[-1] in LANGUAGES else "en"


def main() -> None:
    if sys.getfilesystemencoding() == "ascii":
        # In the C locale, with its UTF-8 mode off, Python cannot even name a file that has an accent.
        os.execv(sys.executable, [sys.executable, "-X", "utf8", "-P", "-m", "relave", *sys.argv[1:]])
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace", line_buffering=True)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    # jsonschema spends over a second on this optional grammar of web addresses, which no notebook needs.
    sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
    application(Voice(_language(sys.argv[1:])))(prog_name="relave")
