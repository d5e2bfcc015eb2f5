"""A column of cells as SI numbers: its decimal mark, its stationing and its unit."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from relave.case import refusals
from relave.case.marks import IN_DOUBT, Doubtful, marks_in, two_ways
from relave.case.tables.headers import CURRENCY, is_unit, scale_of
from relave.case.tables.model import Column, Percent
from relave.case.tables.options import Options
from relave.errors import Invalid
from relave.text import Message, tr

_BLANK = {"", "-", "–", "—", "null", "~", "None", "n/a", "N/A", "n/d", "N/D"}
_NOT_PLAIN = re.compile(r"[^\d.,\n-]", re.ASCII)
_STATION = re.compile(r"(?i:(?:p\.?k|km?|sta|est|prog)\.? ?)?(-?)(\d+) ?\+ ?(\d+)([.,]\d+|)")
_WITH_UNIT = re.compile(rf"({CURRENCY})? ?([-+]?[\d.,][\d., ']*(?<![ '])(?:[eE][-+]?\d+)?) ?(.*)")
_VALID = {
    mark: re.compile(
        rf"[-+]?(?:(?:\d+|[1-9]\d{{0,2}}(?:[{other} ']\d{{3}})+)(?:[{mark}]\d*)?|[{mark}]\d+)"
        r"(?:[eE][-+]?\d+)?"
    ).fullmatch
    for mark, other in (".,", ",.")
}
_TO_PYTHON = {".": str.maketrans("", "", ", '"), ",": str.maketrans(",", ".", ". '")}


@dataclass
class Numbers:
    """One column. Made from its cells, it knows the marks that they show; `values` then reads them."""

    name: str
    column: Column
    cells: Sequence[Any]
    unit: str
    options: Options
    fault: Callable[[Message, int, str], Exception]
    texts: list[str] = field(default_factory=list)  # bare numbers; "0" for a cell in `known` or `blank`
    known: dict[int, float] = field(default_factory=dict)
    blank: list[int] = field(default_factory=list)
    stations: dict[int, int] = field(default_factory=dict)  # the digits after each plus sign
    units: dict[str, int] = field(default_factory=dict)  # each unit typed in a cell, and its first row
    mark: str = ""  # the decimal mark that was taken, if any cell has one

    def __post_init__(self) -> None:
        try:
            self.joined = "\n".join(self.cells)
            plain = not _NOT_PLAIN.search(self.joined) and _BLANK.isdisjoint(self.cells)
        except TypeError:
            plain = False
        self.bare = len(self.cells) if plain else 0  # cells with no unit of their own
        self.texts = list(self.cells) if plain else [self._bare(*cell) for cell in enumerate(self.cells)]
        self.joined = "\n".join(self.texts)
        self.marks = marks_in(self.joined)

    def _bare(self, row: int, cell: Any) -> str:
        if isinstance(cell, float):
            self.known[row] = cell
            if isinstance(cell, Percent):
                self.units.setdefault("%", row)
            else:
                self.bare += 1
            return "0"
        text = " ".join(unicodedata.normalize("NFKC", cell[:100]).replace("−", "-").split()).lstrip("'")
        if text in _BLANK:
            self.blank.append(row)
            return "0"
        if self.column.stationing and (station := _STATION.fullmatch(text)):
            self.stations[row] = len(station[3])
            # Four digits before the mark show that it is a decimal one.
            return "{}0{}{}{}".format(*station.groups())
        found = _WITH_UNIT.fullmatch(text)
        if not found or (found[3] and (found[1] or not is_unit(found[3]))):
            raise self._not_a_number(row)
        if unit := found[1] or found[3]:
            self.units.setdefault(unit, row)
        else:
            self.bare += 1
        return found[2]

    def _not_a_number(self, row: int) -> Exception:
        text = str(self.cells[row]).strip()[:60]
        if text == "=":
            message = tr("This formula has no saved value. Open the workbook in Excel and save it.")
        else:
            message = tr('"{text}" is not a number.', text=text)
        return self.fault(message, row, self.name)

    def values(self, elsewhere: Callable[[], set[str]], usual: str) -> Any:
        """`elsewhere` gives the marks that the rest of the file shows; `usual` is the mark of its format."""
        if self.blank and not self.column.blanks:
            message = tr("This cell has no value. Fill it in, or remove the row.")
            raise self.fault(message, self.blank[0], self.name)
        mark = self._mark(elsewhere, usual)
        self.mark = mark if "." in self.joined or "," in self.joined else ""
        if re.search(rf"[^\d\n{mark}-]", self.joined) or self.joined.count("\n") >= len(self.texts):
            self._check(mark)
        try:
            values = np.array(self.joined.translate(_TO_PYTHON[mark]).split("\n"), dtype=float)
        except ValueError:
            self._check(mark)
            raise
        values[list(self.known)] = list(self.known.values())
        factor, offset = self._scale()
        with np.errstate(over="ignore"):
            scaled = values * factor + offset
        if self.stations:
            rows = list(self.stations)
            scaled[rows] = values[rows] * self._station_unit(factor)
        for row in np.flatnonzero(~np.isfinite(scaled))[:1]:
            raise self._not_a_number(int(row))
        scaled[self.blank] = np.nan
        return scaled

    def _check(self, mark: str) -> None:
        for row, text in enumerate(self.texts):
            if _VALID[mark](text):
                continue
            if not any(valid(text) for valid in _VALID.values()):
                raise self._not_a_number(row)
            message = tr(
                '"{text}" does not fit the decimal mark "{mark}" of its column. Use one mark throughout.',
                text=self.cells[row].strip(),
                mark=mark,
            )
            raise self.fault(message, row, self.name)

    def _mark(self, elsewhere: Callable[[], set[str]], usual: str) -> str:
        if self.options.decimal:
            return self.options.decimal
        if self.marks:
            return max(sorted(self.marks), key=self.joined.count)
        doubt = IN_DOUBT.search(self.joined)
        if not doubt:
            return "."
        row = self.joined.count("\n", 0, doubt.start())
        cell, seen = self.cells[row], {mark for mark in ".," if mark in self.joined}
        if not self.options.file:  # a table inline follows its case file
            marks = cell.marks if isinstance(cell, Doubtful) else {"."}
            if len(seen) == 1 and marks == seen:
                return seen.pop()
            raise self.fault(two_ways(self.texts[row]), row, self.name)
        if len(marks := elsewhere()) == 1:
            return marks.pop()
        if not marks and seen == {usual}:
            return usual
        message = tr(
            "{text} can be read two ways, and nothing in the file decides it. "
            "Say which is the decimal mark: {point} or {comma}.",
            text=self.texts[row],
            point=self.options.example("decimal: point"),
            comma=self.options.example("decimal: comma"),
        )
        raise self.fault(message, row, self.name)

    def _scale(self) -> tuple[float, float]:
        if not self.unit and self.units and (not self.bare or self.column.money):
            self.unit = next(iter(self.units))
        if not self.unit and not self.bare and set(self.stations.values()) == {3}:
            self.unit = "m"  # only kilometres and metres are written so
        if self.column.unit and not self.unit:
            raise self._no_unit()
        try:
            scale = scale_of(self.unit, self.column)
        except Invalid as error:
            raise Invalid(tr('Column "{name}": {message}', name=self.name, message=error.message)) from None
        currency = next(iter(self.units), "")
        for unit, row in self.units.items():
            try:
                same = scale_of(unit, self.column) == scale and (not self.column.money or unit == currency)
            except Invalid:
                same = False
            if not same:
                message = refusals.two_units(currency if self.column.money else self.unit, unit)
                raise self.fault(message, row, self.name)
        return scale

    def _no_unit(self) -> Invalid:
        name, unit = self.name, self.column.unit
        if not self.options.file:
            return Invalid(
                tr('The column "{name}" has no unit. Head it "{name} [{unit}]".', name=name, unit=unit)
            )
        message = tr(
            'The column "{name}" has no unit. Put it in the header, like [{unit}], '
            "or in the case: {setting}.",
            name=name,
            unit=unit,
            setting=self.options.example(f'units: {{{name}: "{unit}"}}'),
        )
        return Invalid(message)

    def _station_unit(self, factor: float) -> float:
        """Metres in what follows the plus sign: 2+194.50 is metres, and 21+94.50 is feet."""
        feet = abs(factor - 0.3048) < 1e-5
        first = next(iter(self.stations.values()))
        digits = first if feet and first in (2, 3) else 3
        for row, count in self.stations.items():
            if count != digits or not (feet or factor in (1, 1000)):
                message = tr(
                    '"{text}" is not a chainage in {unit}. Write 2+194.50 in metres, or 21+94.50 in feet.',
                    text=self.cells[row].strip(),
                    unit=self.unit,
                )
                raise self.fault(message, row, self.name)
        return factor if feet else 1.0
