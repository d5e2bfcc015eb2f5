"""What a table should hold, the cells as they were found, and the table once read."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from relave.errors import InputError, Invalid, Problem
from relave.text import Message, Text, tr

HEADER_ROWS = 200
"""How far down a file its header is looked for."""


@dataclass(frozen=True)
class Column:
    title: str
    unit: str | None  # to show it in; "" for a plain number, None for text
    required: bool = True
    aliases: tuple[str, ...] = ()  # other headers, in English and Spanish; for text, the best first
    stationing: bool = False  # whether 2+194.50 is a value
    blanks: bool = False  # whether a blank cell is allowed, as NaN
    money: bool = False  # whether a currency may stand where a unit would
    asides: tuple[str, ...] = ()  # in lower case, the words that mark a row as no data

    def header(self, name: str) -> str:
        return f"{name} [{self.unit}]" if self.unit else name


class Percent(float):
    """A cell that a spreadsheet shows as a percentage, as it is shown: 75 for 0.75."""


@dataclass(frozen=True)
class Cells:
    """The rows of a file. A cell is text, or a float where the file stores a number."""

    rows: list[list[Any]]
    lines: Sequence[int]
    how: Text
    delimiter: str = ""


@dataclass(frozen=True, eq=False)
class Table:
    """Columns by name: SI arrays, or arrays of text. An optional column may be absent."""

    columns: Mapping[str, Any]
    file: str | None = None
    lines: Sequence[int] = field(default=())  # of each row in the file
    currency: str = ""  # as its prices name it

    def __getitem__(self, name: str) -> Any:
        return self.columns[name]

    def __contains__(self, name: str) -> bool:
        return name in self.columns

    def __len__(self) -> int:
        return len(next(iter(self.columns.values()), ()))

    def fault(self, message: Message, row: int, column: str, *at: str | int) -> Exception:
        """The error for one row: at its line in the file, or else at the key `at` that holds the table."""
        if self.file:
            return InputError(Problem(message, self.file, int(self.lines[row]), column))
        number = int(self.lines[row]) if len(self.lines) else row + 1
        message = tr("Row {row} of {column}: {message}", row=number, column=column, message=message)
        return Invalid(message, *at)

    def refuse(self, wrong: Any, message: Message, column: str, *at: str | int) -> None:
        """Raise the fault of the first row that is `wrong`, if any is."""
        if np.any(wrong):
            raise self.fault(message, int(np.argmax(wrong)), column, *at)

    def refuse_negative(self, columns: Iterable[str], *at: str | int) -> None:
        for name in (name for name in columns if name in self):
            self.refuse(self[name] < 0, tr("This cannot be negative. Correct the row."), name, *at)
