"""Readings taken on the line as it runs."""

from relave.case.fields import Section, key, place, quantity
from relave.case.fields import pressure as gauge
from relave.case.quantities import Pressure
from relave.errors import Invalid
from relave.text import N_, tr


class Measurement(Section):
    name: str = key(N_("Name"), "")
    flow: float = quantity(N_("Flow"), "m3/h", ge=1e-6, le=1e7)
    source_level: float | None = quantity(N_("Level of the source"), "m", None)
    discharge_pressure: Pressure | None = gauge(N_("Pressure at the pump's discharge"), None)
    chainage: float | None = place(N_("Chainage"), None)
    pressure: Pressure | None = gauge(N_("Pressure"), None)
    gauge_elevation: float | None = quantity(N_("Elevation of the gauge"), "m", None)

    @property
    def reading(self) -> Pressure:
        found = self.discharge_pressure or self.pressure
        assert found is not None
        return found

    def verify(self) -> None:
        self.one_of("discharge_pressure", "pressure")
        self.one_of("discharge_pressure", "chainage", required=False)
        if self.pressure is not None and self.chainage is None:
            message = tr("Give the chainage of the gauge, or write discharge_pressure if it is at the pump.")
            raise Invalid(message, "chainage")
