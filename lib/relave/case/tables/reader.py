"""The one reader of tables: from a key of the case to SI columns, with a note of how it read them."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from relave.case.fields import REQUIRED, SCALAR, Reader, key
from relave.case.limits import MAX_ROWS, too_large
from relave.case.marks import marks_in
from relave.case.origin import Origin
from relave.case.tables.body import Body, find_body, text_of
from relave.case.tables.delimited import read_delimited
from relave.case.tables.headers import Matcher
from relave.case.tables.model import Cells, Column, Table
from relave.case.tables.numbers import Numbers
from relave.case.tables.options import KEYS, Options, read_options
from relave.case.tables.workbook import read_workbook
from relave.errors import Invalid
from relave.text import Joined, Text, sentences, tr

_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_NUMBER = re.compile(r"-?(?:\d+[.,]\d+|\d{1,3}(?:[.,]\d{3})+[.,]\d+)").fullmatch


@dataclass(frozen=True, eq=False)
class TableReader(Reader):
    columns: Mapping[str, Column]
    min_rows: int
    rising: str = ""  # a column by which a table that runs downwards is turned over

    def read(self, raw: Any, context: Origin) -> Table:
        """`raw` is a file's name, `{file, sheet, decimal, encoding, units, columns}`, or columns inline."""
        if isinstance(raw, str):
            raw = {"file": raw}
        if isinstance(raw, dict) and raw and all(isinstance(cells, list) for cells in raw.values()):
            return self._inline(raw)
        if isinstance(raw, dict) and set(raw) & {*KEYS, SCALAR}:
            named = {"file" if name == SCALAR else name: value for name, value in raw.items()}
            return self._file(read_options(named, self.columns), context)
        name, column = next(iter(self.columns.items()))
        example = f"{column.header(name)}: [...]"
        raise Invalid(tr("Give the name of a file, or columns like {example}.", example=example))

    def _inline(self, raw: dict[str, list[Any]]) -> Table:
        if len({len(cells) for cells in raw.values()}) > 1:
            counts = ", ".join(f"{name}: {len(cells)}" for name, cells in raw.items())
            message = tr("The columns have different lengths ({counts}). Make them equal.", counts=counts)
            raise Invalid(message)
        headings = Matcher(self.columns, Options()).headings(list(raw))
        rows = [
            [cell if isinstance(cell, str) else "" if cell is None else str(cell)[:60] for cell in row]
            for row in zip(*raw.values(), strict=True)
        ]
        return self._convert(Body(headings, rows, list(range(1, len(rows) + 1)), []), Options(), ".")[0]

    def _file(self, options: Options, origin: Origin) -> Table:
        matcher = Matcher(self.columns, options)
        cells = cells_of(origin.read(options.file), matcher)
        body = find_body(cells, matcher)
        table, numbers = self._convert(body, options, "." if cells.delimiter == "," else "")
        note = self._note(table, cells, body, numbers)
        if note not in origin.notes:
            origin.notes.append(note)
        return table

    def _convert(self, body: Body, options: Options, usual: str) -> tuple[Table, dict[str, Numbers]]:
        count = len(body.rows)
        if count > MAX_ROWS:
            raise too_large()
        if count < max(self.min_rows, 1):
            raise Invalid(tr("The table needs at least {count} rows.", count=self.min_rows))
        place = Table({}, options.file or None, body.lines)
        columns: dict[str, Any] = {}
        numbers: dict[str, Numbers] = {}
        for name, heading in body.headings.items():
            column, cells = self.columns[name], [row[heading.index] for row in body.rows]
            if column.unit is None:
                columns[name] = np.array([text_of(cell) for cell in cells], dtype=object)
                continue
            unit = options.units.get(name) or heading.unit
            found = Numbers(name, column, cells, unit, options, place.fault)
            if column.required or len(found.blank) < count:
                columns[name], numbers[name] = None, found

        @cache
        def elsewhere() -> frozenset[str]:
            if marks := frozenset().union(*(found.marks for found in numbers.values())):
                return marks
            # Of the other columns only those of measures count: not item numbers such as 1.1 and 1.2.
            others = (row[index] for row in body.rows[:2000] for index in body.measures if index < len(row))
            return frozenset(marks_in("\n".join(c for c in others if isinstance(c, str) and _NUMBER(c))))

        for name, found in numbers.items():
            columns[name] = found.values(lambda: set(elsewhere()), usual)
        lines: Sequence[int] = body.lines
        if self.rising in columns and count > 1 and np.all(np.diff(columns[self.rising]) < 0):
            columns, lines = {name: values[::-1].copy() for name, values in columns.items()}, lines[::-1]
        prices = [found for found in numbers.values() if found.column.money]
        currency = next((unit for found in prices for unit in (found.unit, *found.units) if unit), "")
        return Table(columns, place.file, lines, currency), numbers

    def _note(self, table: Table, cells: Cells, body: Body, numbers: dict[str, Numbers]) -> Text:
        marks = {found.mark for found in numbers.values()}
        how = [cells.how]
        how += [tr("decimal point")] if "." in marks else []
        how += [tr("decimal comma")] if "," in marks else []
        columns: list[Text] = []
        for name in table.columns:
            title, header = tr(self.columns[name].title), body.headings[name].text
            unit = numbers[name].unit.rstrip(".") if name in numbers else ""
            columns.append(
                tr('{title} from "{header}", in {unit}', title=title, header=header, unit=unit)
                if unit
                else tr('{title} from "{header}"', title=title, header=header)
            )
        skipped = ", ".join(map(str, body.skipped[:12])) + (", …" if len(body.skipped) > 12 else "")
        return sentences(
            tr(
                "{file}: read as {how}. Rows of data: {rows}. Columns: {columns}.",
                file=table.file,
                how=Joined(tuple(how), ", "),
                rows=len(table),
                columns=Joined(tuple(columns), "; "),
            ),
            tr("Lines left out as titles, notes or totals: {lines}.", lines=skipped) if skipped else None,
            tr("The rows were taken in reverse order.") if table.lines[0] > table.lines[-1] else None,
        )


def cells_of(content: bytes, matcher: Matcher) -> Cells:
    """A file is told by its content, whatever its extension."""
    if content.startswith(_OLD_EXCEL):
        message = tr(
            "This is an old .xls workbook, or one with a password. Save it as a plain .xlsx or .csv."
        )
        raise Invalid(message)
    read = read_workbook if content.startswith(b"PK\x03\x04") else read_delimited
    cells = read(content, matcher)
    if not any(text_of(cell) for row in cells.rows for cell in row):
        raise Invalid(tr('"{name}" is empty. Save the table again.', name=matcher.options.file))
    return cells


def table(
    title: str, columns: Mapping[str, Column], default: Any = REQUIRED, min_rows: int = 2, rising: str = ""
) -> Any:
    """A key that holds a Table."""
    return key(title, default, reader=TableReader(columns, min_rows, rising))
