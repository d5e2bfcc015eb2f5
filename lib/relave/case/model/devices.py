"""The plates or rings of a station."""

from dataclasses import dataclass
from typing import Any

from relave.case.fields import Measure, Section, key, place, quantity
from relave.errors import Invalid
from relave.text import N_, tr

MOST_PLATES = 30


@dataclass(frozen=True, eq=False)
class _Bores(Measure):
    """A list of bores, upstream first."""

    def read(self, raw: Any, context: Any = None) -> tuple[float, ...]:
        if not isinstance(raw, list | tuple) or not 1 <= len(raw) <= MOST_PLATES:
            message = tr(
                'Give a list of 1 to {most} bores, upstream first, like "[44 mm, 52 mm]".', most=MOST_PLATES
            )
            raise Invalid(message)
        bores = []
        for index, item in enumerate(raw):
            try:
                bores.append(super().read(item, context))
            except Invalid as error:
                raise Invalid(error.message, index) from None
        return tuple(bores)


class PlateSet(Section):
    name: str = key(N_("Name"), "")
    chainage: float = place(N_("Chainage"))
    count: int | None = key(N_("Count"), None, ge=1, le=MOST_PLATES)
    bore: float | None = quantity(N_("Orifice bore"), "mm", None, ge=1)
    bores: tuple[float, ...] | None = key(
        N_("Orifice bores"), None, reader=_Bores("mm", {"ge": 1}), description="a list, upstream first"
    )
    thickness: float | None = quantity(N_("Thickness"), "mm", None, ge=0.1, le=1000)
    loss_coefficient: float | None = quantity(N_("Vendor's loss coefficient"), "", None, ge=0.01, le=1e6)

    @property
    def all_bores(self) -> tuple[float, ...]:
        """Of each plate, upstream first; none when the station is to be sized."""
        return self.bores or (() if self.bore is None else (self.bore,) * (self.count or 1))

    def verify(self) -> None:
        self.one_of("bore", "bores", required=False)
        if self.bores and self.count not in (None, len(self.bores)):
            message = tr(
                "The count is {count} but the list of bores has {listed}. Leave out the count.",
                count=self.count,
                listed=len(self.bores),
            )
            raise Invalid(message, "count")
        if self.loss_coefficient is not None and len(set(self.all_bores)) != 1:
            message = tr(
                "A vendor's loss coefficient is that of one plate of one bore. "
                "Give that bore, or leave out the coefficient."
            )
            raise Invalid(message, "loss_coefficient")
