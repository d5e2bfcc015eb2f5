"""Find the header of a table, and which of its cells names which column in which unit."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from relave import units
from relave.case.quantities import scale_for
from relave.case.tables.model import HEADER_ROWS, Column
from relave.case.tables.options import Options
from relave.errors import Invalid
from relave.text import tr

CURRENCY = r"(?:[A-Z]{0,3}\$|S/\.?|€|£|USD|PEN|CLP|EUR|CAD|AUD|MXN|COP|BRL|ARS|BOB|GBP|ZAR|UF)"
_MONEY = re.compile(rf"(?:{CURRENCY}|soles|pesos|d[oó]lares|dollars|euros)(?: ?/.+)?", re.IGNORECASE)
_BRACKETS = re.compile(r"\[([^\[\]]*)\]|\(((?:[^()]|\([^()]*\))*)\)")
_FRACTION = ("-", "fraction", "fraccion", "fracción")
_LONGEST = 120


@dataclass(frozen=True)
class Heading:
    index: int
    text: str
    unit: str


def plain(text: str) -> str:
    """A name without its case, accents, spaces and punctuation."""
    return "".join(letter for letter in unicodedata.normalize("NFKD", text).casefold() if letter.isalnum())


def is_unit(text: str) -> bool:
    try:
        return bool(text and (_MONEY.fullmatch(text) or units.scale(text)))
    except units.UnknownUnit:
        return False


def scale_of(unit: str, column: Column) -> tuple[float, float]:
    """Factor and offset from `unit` to SI. Raises Invalid if the column cannot be in it."""
    if (column.money and _MONEY.fullmatch(unit)) or (unit.casefold() in _FRACTION):
        unit = ""
    return scale_for(unit, (column.unit or "",))[:2]


def _suits(unit: str, column: Column) -> bool:
    try:
        return bool(scale_of(unit, column))
    except Invalid:
        return False


def _readings(text: str) -> Iterator[tuple[str, str, bool]]:
    """Each way to cut a header into a name and a unit, and whether the cut is certain."""
    if groups := [(square or round_).strip() for square, round_ in _BRACKETS.findall(text)]:
        outside = _BRACKETS.sub(" ", text)
        if len(groups) > 1:
            yield outside + "".join(groups[:-1]), groups[-1], True
        yield outside, groups[-1], True
    if "%" in text:
        yield text, "%", True
    yield text, "", True
    for cut in re.finditer(r"[\s_,/:-]+(?:(?:in|en)\s+(?=\S))?", text, re.IGNORECASE):
        yield text[: cut.start()], text[cut.end() :].replace("_", "/"), False


def has_unit(header: str) -> bool:
    return any(is_unit(unit) for _, unit, _ in _readings(header[:_LONGEST]))


class Matcher:
    """Matches cells against the columns that a table may have."""

    def __init__(self, columns: Mapping[str, Column], options: Options) -> None:
        self.columns, self.options = columns, options
        self.names = {
            name: [plain(alias) for alias in (name, *column.aliases)] for name, column in columns.items()
        }

    def _match(self, text: str, name: str, readings: list[tuple[str, str, bool]]) -> tuple[int, str] | None:
        """The rank of the alias that a header is, and its unit."""
        column, names = self.columns[name], self.names[name]
        if name in self.options.columns:
            wanted = self.options.columns[name]
            if not wanted:
                return None
            if plain(wanted) == plain(text):
                own = (unit for _, unit, sure in readings if unit and (sure or _suits(unit, column)))
                return 0, next(own, "")
            names = [plain(wanted)]
        for stem, unit, sure in readings:
            if stem in names and (sure or (column.unit is not None and _suits(unit, column))):
                return names.index(stem), unit
        return None

    def candidates(self, row: Sequence[Any]) -> dict[str, list[tuple[int, Heading]]]:
        found: dict[str, list[tuple[int, Heading]]] = {}
        for index, cell in enumerate(row[:1000]):
            if not isinstance(cell, str) or len(cell) > _LONGEST or not any(map(str.isalpha, cell)):
                continue
            text = " ".join(cell.split())
            readings = [(plain(stem), unit, sure) for stem, unit, sure in _readings(text)]
            # A header that the case gives to one column is no longer another's.
            for name in sorted(self.columns, key=lambda name: name not in self.options.columns):
                if match := self._match(text, name, readings):
                    found.setdefault(name, []).append((match[0], Heading(index, text, match[1])))
                    break
        return found

    def header(self, rows: Sequence[Sequence[Any]]) -> tuple[int, int]:
        """How well the likeliest header fits, and its index. A required column outweighs all the others."""
        best = (0, 0)
        for index, row in enumerate(rows[:HEADER_ROWS]):
            score = sum(100 if self.columns[name].required else 1 for name in self.candidates(row))
            if score > best[0]:
                best = (score, index)
        return best

    def headings(self, row: Sequence[Any]) -> dict[str, Heading]:
        """The heading of each column in a header. Raises Invalid if one is missing or in doubt."""
        found, headings = self.candidates(row), {}
        for name, column in self.columns.items():
            if name not in found:
                if column.required or self.options.columns.get(name):
                    raise self._missing(name, row)
                continue
            if column.unit is None:
                best = min(rank for rank, _ in found[name])
                rivals = [heading for rank, heading in found[name] if rank == best]
            else:
                every = [heading for _, heading in found[name]]
                rivals = [h for h in every if not is_unit(h.unit) or _suits(h.unit, column)] or every[:1]
            if len(rivals) > 1:
                raise self._twice(name, rivals)
            headings[name] = rivals[0]
        if not headings:
            raise self._missing(next(iter(self.columns)), row)
        return headings

    def _missing(self, name: str, row: Sequence[Any]) -> Invalid:
        example = self.columns[name].header(name)
        if not self.options.file:
            return Invalid(
                tr('The table has no column "{name}". Head it like {example}.', name=name, example=example)
            )
        message = tr(
            '{file} has no column "{name}" among the headers {found}. '
            "Head it like {example}, or name its header: {setting}.",
            file=self.options.file,
            name=self.options.columns.get(name) or name,
            found=", ".join(f'"{str(cell).strip()[:40]}"' for cell in row[:12] if str(cell).strip()),
            example=example,
            setting=self.options.example(f'columns: {{{name}: "..."}}'),
        )
        return Invalid(message)

    def _twice(self, name: str, rivals: list[Heading]) -> Invalid:
        first, second = rivals[0].text, rivals[1].text
        both = {"first": first, "second": second, "name": name}
        if not self.options.file or plain(first) == plain(second):
            message = tr(
                'Both "{first}" and "{second}" may be the column "{name}". Rename or remove one.', **both
            )
            return Invalid(message)
        both["setting"] = self.options.example(f'columns: {{{name}: "{first}"}}')
        return Invalid(
            tr('Both "{first}" and "{second}" may be the column "{name}". Say which: {setting}.', **both)
        )
