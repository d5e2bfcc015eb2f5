"""What every kind of file is read into, and the keys that say how to take it."""

from dataclasses import dataclass, field
from typing import Any, Literal

from relave.case.fields import Section, key, quantity
from relave.case.tables import Table
from relave.text import N_, Message, Text


class Options(Section):
    """The keys of a profile beyond those of any table."""

    reverse: bool | None = key(N_("Reversed"), None)
    distance: Literal["horizontal", "along-pipe"] | None = key(N_("Distance"), None)
    start: float | None = quantity(N_("Chainage of the inlet"), "m", None)
    name: str | None = key(N_("Name"), None)
    altitudes: Literal["absolute"] | None = key(N_("Altitudes"), None)


@dataclass
class Survey:
    """Points in the file's order, in SI.

    The columns are `elevation` and any of `chainage`, `easting` with `northing`, and `latitude` with
    `longitude` in degrees. `horizontal` says that the chainage is measured on the level.
    """

    columns: dict[str, Any]
    file: str | None
    lines: Any
    horizontal: bool = False
    notes: list[Text] = field(default_factory=list)

    def fault(self, message: Message, row: int, column: str) -> Exception:
        return Table(self.columns, self.file, self.lines).fault(message, row, column)
