"""The transients: what happens to the line, and what protects it."""

from typing import ClassVar, Literal

import numpy as np

from relave.case.fields import Section, key, place, pressure, quantity
from relave.case.quantities import Pressure
from relave.case.tables import Column, Table, table
from relave.errors import Invalid
from relave.text import N_, tr

EventType = Literal["valve-closure", "valve-opening", "pump-trip", "pump-start", "plate-blocking"]
ProtectionType = Literal["air-valve", "relief-valve", "surge-anticipator", "rupture-disc", "air-vessel"]
VALVE_CURVE = {
    "opening": Column(N_("Opening of the valve"), "%", aliases=("travel", "stroke", "apertura", "carrera")),
    "capacity": Column(N_("Share of the full capacity"), "%", aliases=("cv", "kv", "capacidad")),
}
# For each type, the keys that it needs and those that it may have.
_EVENT_KEYS = {
    "valve-closure": (("time",), ()),
    "valve-opening": (("time",), ()),
    "pump-trip": ((), ()),
    "pump-start": (("time",), ()),
    "plate-blocking": ((), ("time", "station", "blockage")),
}
_ORIFICE = ("chainage", "discharge_coefficient")
_PROTECTION_KEYS = {
    "air-valve": (("chainage", "diameter"), ("outflow_diameter", "discharge_coefficient")),
    "relief-valve": (("diameter", "set_pressure"), _ORIFICE),
    "surge-anticipator": (
        ("diameter", "low_pressure", "opening_time", "open_time", "closing_time"),
        ("set_pressure", *_ORIFICE),
    ),
    "rupture-disc": (("diameter", "set_pressure"), _ORIFICE),
    "air-vessel": (("volume", "gas_volume"), ("diameter", "inflow_diameter", "exponent", *_ORIFICE)),
}


def _check_keys(entry: Section, kind: str, needed: tuple[str, ...], optional: tuple[str, ...]) -> None:
    for name in needed:
        if not entry.given(name):
            raise Invalid(tr("The type {type} needs the key {key}. Add it.", type=kind, key=name), name)
    for name in sorted(entry.model_fields_set - {"type", "name", *needed, *optional}):
        raise Invalid(tr("The type {type} does not use this key. Remove it.", type=kind), name)


class Event(Section):
    """Each event is simulated alone, and starts at time zero."""

    type: EventType = key(N_("Event"))
    name: str = key(N_("Name"), "")
    time: float | None = quantity(N_("Time that it takes"), "s", None, ge=0, le=7200)
    station: int | None = key(
        N_("Station"), None, ge=1, description="whose plate blocks; by default the first"
    )
    blockage: float | None = quantity(N_("Share of the bore blocked"), "%", None, gt=0, le=100)
    recurring: bool | None = key(
        N_("Recurring"), None, description="by default, all but a pump trip and a plate blocking"
    )

    @property
    def is_recurring(self) -> bool:
        return self.type not in ("pump-trip", "plate-blocking") if self.recurring is None else self.recurring

    def verify(self) -> None:
        needed, optional = _EVENT_KEYS[self.type]
        _check_keys(self, self.type, needed, (*optional, "recurring"))


class Valve(Section):
    """The valve at the outlet."""

    titled: ClassVar[bool] = True
    characteristic: Literal["linear", "equal-percentage", "quick-opening"] = key(
        N_("Characteristic"), "linear"
    )
    curve: Table | None = table(N_("Maker's characteristic"), VALVE_CURVE, None, rising="opening")
    loss_coefficient: float = quantity(N_("Loss coefficient when open"), "", 0.2, gt=0)

    @property
    def unused(self) -> tuple[str, ...]:
        return () if self.curve is None else ("characteristic",)

    def verify(self) -> None:
        self.one_of("characteristic", "curve", required=False)
        if self.curve is not None:
            x, y = self.curve["opening"], self.curve["capacity"]
            ends = np.allclose([x[0], y[0], x[-1], y[-1]], [0, 0, 1, 1])
            if not ends or (np.diff(x) <= 0).any() or (np.diff(y) < 0).any():
                message = tr("Both columns must rise from 0 % in the first row to 100 % in the last.")
                raise Invalid(message, "curve")


class Protection(Section):
    type: ProtectionType = key(N_("Device"))
    name: str = key(N_("Name"), "")
    chainage: float | None = place(N_("Chainage"), None)
    diameter: float | None = quantity(N_("Diameter of the orifice"), "mm", None, gt=0)
    outflow_diameter: float | None = quantity(N_("Orifice that lets air out"), "mm", None, ge=0)
    inflow_diameter: float | None = quantity(N_("Orifice into the vessel"), "mm", None, gt=0)
    discharge_coefficient: float = quantity(N_("Discharge coefficient"), "", 0.6, gt=0, le=1)
    set_pressure: Pressure | None = pressure(N_("Set pressure"), None, gt=0)
    low_pressure: Pressure | None = pressure(N_("Low pressure that opens it"), None, ge=0)
    opening_time: float = quantity(N_("Time to open"), "s", 0.0, ge=0, le=3600)
    open_time: float = quantity(N_("Time held open"), "s", 0.0, ge=0, le=3600)
    closing_time: float = quantity(N_("Time to close"), "s", 0.0, ge=0, le=3600)
    volume: float | None = quantity(N_("Volume of the vessel"), "m3", None, gt=0)
    gas_volume: float | None = quantity(N_("Gas in steady flow"), "m3", None, gt=0)
    exponent: float = quantity(N_("Polytropic exponent"), "", 1.2, ge=1, le=1.4)

    def verify(self) -> None:
        _check_keys(self, self.type, *_PROTECTION_KEYS[self.type])
        if self.volume and self.gas_volume and self.gas_volume >= self.volume:
            raise Invalid(tr("The gas must take less than the vessel's volume. Correct it."), "gas_volume")


class Transients(Section):
    events: list[Event] = key(N_("Events"), min_length=1, max_length=20)
    duration: float | None = quantity(N_("Time simulated"), "s", None, gt=0, le=36000)
    reaches: int | None = key(N_("Reaches of the grid"), None, ge=4, le=5000, description="the least number")
    source_level: float | None = quantity(N_("Level of the source"), "m", None)
    wave_speed: float | None = quantity(N_("Wave speed"), "m/s", None, ge=20, le=2000)
    liquid_modulus: float = quantity(N_("Bulk modulus of the liquid"), "GPa", 2.2e9, ge=0.01, le=10)
    solids_modulus: float = quantity(N_("Bulk modulus of the solids"), "GPa", 37e9, ge=1, le=1000)
    restraint: Literal["anchored", "upstream", "joints"] = key(
        N_("Restraint of the pipe"),
        "anchored",
        description="anchored throughout, at its upstream end only, or with expansion joints",
    )
    unsteady_friction: bool = key(N_("Unsteady friction"), False)
    submerged_outlet: bool = key(N_("Submerged outlet"), False, description="so that no air enters there")
    valve: Valve = key(N_("Outlet valve"), Valve)
    check_valve: bool = key(N_("Check valve at the pump"), True)
    inertia: float | None = quantity(N_("Inertia of one pump and its motor"), "kg*m2", None, gt=0)
    protection: list[Protection] = key(N_("Protection"), list, max_length=200)

    @property
    def unused(self) -> tuple[str, ...]:
        kinds = {event.type.split("-")[0] for event in self.events}
        speed = ("liquid_modulus", "restraint") if self.wave_speed else ()
        # The chapter states the solids' modulus and the check valve, where the line has solids or a pump.
        return ("solids_modulus", "check_valve", *speed, *(() if "valve" in kinds else ("valve",)))
