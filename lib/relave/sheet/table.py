"""Tables of SI values, printed in the reader's units."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Integral, Real
from operator import attrgetter
from typing import Any

from relave.record import Cells
from relave.text import Amount, Text, Voice, escape, q
from relave.text.markdown import pipe_table


@dataclass(frozen=True)
class Col:
    """A column. With a `unit` ("" for a plain number) its numbers are SI and its header names the unit.

    `of` takes the column's cell from each item of a table: a function, or the item's key or attribute.
    """

    title: Text
    unit: str | None = None
    digits: int = 4
    decimals: int | None = None
    of: Any = None

    def read(self, item: Any) -> Any:
        if callable(self.of):
            return self.of(item)
        return item[self.of] if isinstance(item, Mapping) else attrgetter(self.of)(item)

    def header(self, voice: Voice) -> str:
        title = voice.markdown(self.title)
        return f"{title} ({escape(voice.label(self.unit))})" if self.unit else title

    def cell(self, value: Any, voice: Voice) -> str:
        if isinstance(value, Real) and (self.unit or not isinstance(value, Integral)):
            return voice.number(q(value, self.unit or "", self.digits, self.decimals))
        return voice.markdown(value)

    def value(self, value: Any, voice: Voice) -> str | float | None:
        """A cell for a worksheet."""
        if not isinstance(value, Real):
            return None if value is None else voice.plain(value)
        if isinstance(value, Integral) and not self.unit:
            return int(value)
        return float(voice.convert(value, self.unit or "")) if math.isfinite(value) else None


def table_cells(columns: Sequence[Col], rows: Iterable[Sequence[Any]], voice: Voice) -> Cells:
    return {
        "header": [voice.plain(c.title) + (f" ({voice.label(c.unit)})" if c.unit else "") for c in columns],
        "rows": [[c.value(value, voice) for c, value in zip(columns, row, strict=True)] for row in rows],
        "decimals": [voice.decimals(c.decimals, c.unit or "") for c in columns],
    }


def table_markdown(columns: Sequence[Col], rows: Iterable[Sequence[Any]], voice: Voice) -> str:
    rows = [list(row) for row in rows]
    cells = [[column.cell(value, voice) for column, value in zip(columns, row, strict=True)] for row in rows]
    align = "".join(
        "r"
        if column.unit is not None or (rows and all(isinstance(row[i], Real | Amount) for row in rows))
        else "l"
        for i, column in enumerate(columns)
    )
    return pipe_table([column.header(voice) for column in columns], cells, align)
