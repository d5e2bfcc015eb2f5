"""The register of verdicts: a row for each line, in CSV and XLSX."""

import csv
import io
import re
from collections.abc import Sequence
from pathlib import PurePath

from relave.batch.model import Line, State, Verdict
from relave.memo.checks import STATUS
from relave.memo.formats.office import xml_safe
from relave.memo.writer import Document
from relave.record import Status
from relave.text import Message, Voice, tr
from relave.text.numbers import THIN_SPACE

FILES = ("register.xlsx", "register.csv")
WORDS: dict[State, Message] = {
    **{status: word for status, word in STATUS.items()},
    "bad_input": tr("Bad input"),
    "crashed": tr("Crashed"),
    "not_run": tr("Not run"),
}
_COUNTS: dict[Status, Message] = {
    "pass": tr("Checks passed"),
    "fail": tr("Checks failed"),
    "warn": tr("Checks with a warning"),
    "not_checked": tr("Checks not made"),
}
_AMOUNT = re.compile(r"([-−]?\d+(?:\.\d+)?)(?:\u00a0(\S+)|(°))?").fullmatch

Cell = str | float | None


def register(lines: Sequence[Line], verdicts: Sequence[Verdict], voice: Voice) -> dict[str, bytes]:
    """The files, by name. Nothing in them tells when, or in how many sittings, the batch was run."""
    from relave.memo.formats import excel

    pairs = list(zip(lines, verdicts, strict=True))
    fixed: list[tuple[Message, Sequence[Cell]]] = [
        (tr("Name"), [line.name for line in lines]),
        (tr("Verdict"), [voice.plain(WORDS[verdict.state]) for verdict in verdicts]),
        *(
            (title, [v.counts.get(status, 0) if v.state in STATUS else None for v in verdicts])
            for status, title in _COUNTS.items()
        ),
        (tr("What fails"), ["; ".join(verdict.failed) for verdict in verdicts]),
        (tr("Error"), [" ".join(verdict.errors) for verdict in verdicts]),
        (tr("Folder"), [line.folder if verdict.state in STATUS else "" for line, verdict in pairs]),
        (tr("Title"), [verdict.title for verdict in verdicts]),
        (tr("Case"), [PurePath(line.case).name for line in lines]),
        (tr("Row of the list"), [line.place for line in lines]),
        (tr("Changes to the case"), ["; ".join(line.overrides) for line in lines]),
    ]
    columns = [(voice.plain(title), cells) for title, cells in fixed]
    for label in dict.fromkeys(label for verdict in verdicts for label in verdict.results):
        columns.append(_result(label, [verdict.results.get(label, "") for verdict in verdicts]))
    header = [title for title, _ in columns]
    rows = list(zip(*(cells for _, cells in columns), strict=True))

    title = voice.plain(tr("Register of verdicts"))
    workbook = excel.encoded([excel.Worksheet(title, header, rows)], Document(title, voice, "", {}))
    csv.writer(text := io.StringIO()).writerows(map(_inert, row) for row in (header, *rows))
    return dict(zip(FILES, (workbook, text.getvalue().encode("utf-8-sig")), strict=True))


def _result(label: str, texts: list[str]) -> tuple[str, Sequence[Cell]]:
    """A column of numbers, to sort by, if all its values are numbers in one unit. Otherwise, as printed."""
    amounts = [_AMOUNT(text.replace(THIN_SPACE, "")) for text in texts]
    units = {amount[2] or amount[3] for amount in amounts if amount}
    if len(units) != 1 or any(text and not amount for text, amount in zip(texts, amounts, strict=True)):
        return label, texts
    unit = units.pop()
    numbers = [float(amount[1].replace("−", "-")) if amount else None for amount in amounts]
    return f"{label} [{unit}]" if unit else label, numbers


def _inert(cell: Cell) -> str:
    """A cell of the CSV file. A spreadsheet takes text that starts with an apostrophe for text."""
    if not isinstance(cell, str):
        return "" if cell is None else f"{cell:.12g}"
    # Where the list separator is the semicolon, a spreadsheet starts a new cell after each one.
    return re.sub(r'(^|;)(?=[\s"]*[=+@-])', r"\1'", " ".join(xml_safe(cell).splitlines()))
