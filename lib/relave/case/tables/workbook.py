"""The cells of an XLSX workbook, as the values that were last saved in it."""

import io
import re
import warnings
from itertools import islice
from typing import Any

from relave.case import refusals
from relave.case.limits import check_size, open_archive
from relave.case.tables.headers import Matcher, plain
from relave.case.tables.model import HEADER_ROWS, Cells, Percent
from relave.errors import Invalid
from relave.text import tr

_LITERALS = re.compile(r'"[^"]*"|[\\_*].')
_LAST_ROW = 1_048_576  # of any sheet that Excel saves


def read_workbook(content: bytes, matcher: Matcher) -> Cells:
    with open_archive(content) as archive, warnings.catch_warnings():
        warnings.simplefilter("ignore")  # openpyxl warns of styles and extensions that it leaves out
        try:
            for name in archive.namelist():
                if name.endswith((".xml", ".rels")) and b"<!DOCTYPE" in archive.read(name):
                    raise Invalid(tr("The workbook declares XML entities. Save it again from Excel."))
            return _read(content, matcher)
        except Invalid:
            raise
        except Exception:  # openpyxl has no error of its own for a damaged part
            message = tr("This is not an XLSX workbook that can be read. Save it again as .xlsx or .csv.")
            raise Invalid(message) from None


def _open(content: bytes, values: bool) -> Any:
    import openpyxl

    book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=values, keep_links=False)
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # many programs write a wrong size
    return book


def _read(content: bytes, matcher: Matcher) -> Cells:
    sheet = _choose(_open(content, True).worksheets, matcher)
    rows: dict[int, list[Any]] = {}
    valueless: dict[int, list[int]] = {}
    count = 0
    for line, cells in enumerate(sheet.iter_rows(), 1):
        count += len(cells)
        check_size(line if line > _LAST_ROW else len(rows), count)
        row = [_value(cell) for cell in cells]
        if empty := [i for i, c in enumerate(cells) if c.value is None and c.data_type == "n"]:
            valueless[line] = empty
        if row.count("") < len(row):
            rows[line] = row
    if valueless:  # some may be formulas that were never calculated, which must not pass for blanks
        for line, formulas in enumerate(_open(content, False)[sheet.title].iter_rows(values_only=True), 1):
            for index in valueless.get(line, ()):
                if formulas[index] is not None:
                    rows.setdefault(line, [""] * len(formulas))[index] = "="
    lines = sorted(rows)
    return Cells([rows[line] for line in lines], lines, tr('XLSX, sheet "{sheet}"', sheet=sheet.title))


def _value(cell: Any) -> Any:
    value = cell.value
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value)
    if "%" in cell.number_format and "%" in _LITERALS.sub("", cell.number_format):
        return Percent(f"{value * 100:.15g}")
    return float(value)


def _choose(sheets: list[Any], matcher: Matcher) -> Any:
    """The sheet that the case names, or else the only visible one that has the table."""
    options = matcher.options
    if options.sheet:
        named = [sheet for sheet in sheets if sheet.title == options.sheet]
        for sheet in named or [sheet for sheet in sheets if plain(sheet.title) == plain(options.sheet)]:
            return sheet
        raise Invalid(refusals.not_a_choice(options.sheet, (sheet.title for sheet in sheets)), "sheet")
    visible = [sheet for sheet in sheets if sheet.sheet_state == "visible"] or sheets
    scores = [matcher.header(list(islice(s.iter_rows(values_only=True), HEADER_ROWS)))[0] for s in visible]
    enough = max(2, 100 * sum(column.required for column in matcher.columns.values()))
    fitting = [sheet for sheet, score in zip(visible, scores, strict=True) if score >= enough]
    if len(fitting) > 1:
        message = tr(
            "More than one sheet has this table: {names}. Say which: {setting}.",
            names=", ".join(sheet.title for sheet in fitting),
            setting=options.example(f'sheet: "{fitting[0].title}"'),
        )
        raise Invalid(message)
    return visible[scores.index(max(scores))]
