"""Tell the rows of data from the units, headings, totals and notes around them."""

import re
from dataclasses import dataclass, replace
from typing import Any

from relave.case import refusals
from relave.case.tables.headers import Heading, Matcher, has_unit, is_unit, scale_of
from relave.case.tables.model import Cells
from relave.errors import InputError, Problem
from relave.text import tr

_DIGITS = re.compile(r" *[-+]?\d[\d.,+]* *").fullmatch
# Generous on purpose: a row with such a cell is data, to be read or refused but never passed over.
_LIKE_DATA = re.compile(
    r"(?!\d{4}-\d\d-\d\d)(?:\D{0,4}\W|(?i:km?|pk))?"
    r"\d[\d\s.,+eE-]{0,40}(?:[^\d\s]{1,6}\d?(?:/\w+)?)?"
    r"|=.*|#[¡¿]?[A-Z/0]+[!?]?|(?i:n/?[ad]|nan|s/[di]|-?inf\w*)"
).fullmatch
_TOTAL = re.compile(
    r"(?:(?:sub|grand?|longitud|costo)[ -]?)?(?:total(?:es|s)?|suma?|costo directo)"
    r"(?: general| length| presupuesto)?\W*(?:[(\[].*[)\]]\W*)?",
    re.IGNORECASE,
).fullmatch


@dataclass(frozen=True)
class Body:
    headings: dict[str, Heading]
    rows: list[list[Any]]
    lines: list[int]
    skipped: list[int]  # the lines that hold something, but neither the header nor data
    measures: tuple[int, ...] = ()  # the columns, read or not, whose header has a unit


def text_of(cell: Any) -> str:
    return cell.strip() if isinstance(cell, str) else f"{cell:.15g}"


def _filled(row: list[Any]) -> bool:
    return any(map(text_of, row))


def find_body(cells: Cells, matcher: Matcher) -> Body:
    rows, columns = cells.rows, matcher.columns
    score, top = matcher.header(rows)
    if not score:
        top = max(range(min(len(rows), 20)), key=lambda n: sum(bool(text_of(cell)) for cell in rows[n]))
    header = rows[top]
    headings = matcher.headings(header)
    width = max(heading.index for heading in headings.values()) + 1
    for row in rows:
        if len(row) < width:
            row += [""] * (width - len(row))
    numeric = [heading.index for name, heading in headings.items() if columns[name].unit is not None]
    words = [heading.index for heading in headings.values() if heading.index not in numeric]

    start = next((n for n in range(top + 1, len(rows)) if _filled(rows[n])), len(rows))
    if start < len(rows) and _is_units([_bare(rows[start][index]) for index in numeric]):
        headings = _with_units(headings, rows[start], matcher, cells.lines[start])
        start += 1

    kept, skipped = _data(rows, start, header, numeric, words)
    if asides := {word for column in columns.values() for word in column.asides}:
        marked = {n for n in kept if asides & {text_of(cell).casefold() for cell in rows[n]}}
        kept, skipped = [n for n in kept if n not in marked], sorted({*skipped, *marked})
    if cells.delimiter in (",", " "):
        named = max(index for index, cell in enumerate(header) if cell.strip()) + 1
        for n in (n for n in kept if len(rows[n]) > len(header) and _filled(rows[n][named:])):
            message = tr(
                "This row has more cells than the header, as when a number is cut at its comma or space. "
                "Save the file with semicolons or as XLSX, or give every column a header."
            )
            raise InputError(Problem(message, matcher.options.file, cells.lines[n]))
    skipped = [n for n in range(top) if _filled(rows[n])] + skipped
    measures = tuple(index for index, cell in enumerate(header) if has_unit(text_of(cell)))
    lines = cells.lines
    return Body(
        headings, [rows[n] for n in kept], [lines[n] for n in kept], [lines[n] for n in skipped], measures
    )


def _data(
    rows: list[list[Any]], start: int, header: list[Any], numeric: list[int], words: list[int]
) -> tuple[list[int], list[int]]:
    """The rows to read, and those to pass over. It works upwards: what follows a row tells what it is."""
    kept: list[int] = []
    skipped: list[int] = []
    first = (numeric or words)[0]
    for n in range(len(rows) - 1, start - 1, -1):
        row = rows[n]
        if kept and not words and (isinstance(row[first], float) or _DIGITS(row[first])):
            kept.append(n)
        elif not _filled(row):
            continue
        elif row == header or _is_aside(row, rows[kept[-1]] if kept else None, numeric, words):
            skipped.append(n)
        else:
            kept.append(n)
    return kept[::-1], skipped[::-1]


def _is_aside(row: list[Any], below: list[Any] | None, numeric: list[int], words: list[int]) -> bool:
    """Whether a row is a total, a note or a heading. `below` is the next row of data."""
    values = [text for index in numeric if (text := text_of(row[index]))]
    labels = [index for index in words if text_of(row[index])]
    # On the last row, "Total" may stand in any column to the left of the figures.
    places = {*numeric, *words, *(range(min(numeric, default=0)) if below is None else ())}
    if any(_TOTAL(text_of(row[index])[:80]) for index in places):
        return True
    if any(_LIKE_DATA(text) for text in values) or len(labels) > 1:
        return False
    if len(values) > 1 and all(re.search(r"\d", text) for text in values):
        return False
    if below is None:
        return True
    if labels:  # a heading, unless the rows under it count on it for their name
        return not values and bool(text_of(below[labels[0]]))
    if not values:  # a numbered point that has lost its values is not a note
        return not any(_DIGITS(text_of(cell)) for cell in row)
    return len(values) == 1 or values[0].startswith("#") or not any(map(str.isalnum, "".join(values)))


def _bare(cell: Any) -> str:
    text = text_of(cell)
    return text[1:-1].strip() if text[:1] + text[-1:] in ("()", "[]") else text


def _is_units(texts: list[str]) -> bool:
    return any(map(is_unit, texts)) and not any(_DIGITS(text) for text in texts)


def _with_units(
    headings: dict[str, Heading], row: list[Any], matcher: Matcher, line: int
) -> dict[str, Heading]:
    columns, merged = matcher.columns, dict(headings)
    for name, heading in headings.items():
        unit = _bare(row[heading.index])
        if columns[name].unit is None or not unit or name in matcher.options.units:
            continue
        if not is_unit(heading.unit):
            merged[name] = replace(heading, unit=unit)
        elif unit != "-" and scale_of(unit, columns[name]) != scale_of(heading.unit, columns[name]):
            raise InputError(
                Problem(refusals.two_units(heading.unit, unit), matcher.options.file, line, name)
            )
    return merged
