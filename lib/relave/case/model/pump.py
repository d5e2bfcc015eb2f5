"""The pump."""

from typing import Literal

import numpy as np

from relave.case.fields import Section, key, quantity
from relave.case.model.segment import Segment
from relave.case.tables import Column, Table, table
from relave.errors import Invalid
from relave.text import N_, tr

PumpType = Literal["horizontal", "vertical-turbine", "submersible", "submersible-slurry"]
HeadRatioModel = Literal["cave", "sellgren", "mcelvain"]
_FLOW = ("q", "flow rate", "capacity", "caudal", "caudal q", "flujo", "gasto", "capacidad")
_HEAD = (
    *("h", "tdh", "total head", "total dynamic head"),
    *("altura", "altura h", "altura total", "altura dinámica total", "altura manométrica", "adt", "carga"),
)
_EFFICIENCY = ("eff", "eta", "η", "pump efficiency", "eficiencia", "rendimiento", "efic")
_POWER = (
    *("shaft power", "brake power", "bhp"),
    *("potencia", "potencia al eje", "potencia en el eje", "potencia al freno"),
)
_NPSH = ("npshr", "npsh", "npsh3", "npsh req", "npsh requerido", "anpa", "anpa requerida")
CURVE = {
    "flow": Column(N_("Flow"), "m3/h", aliases=_FLOW),
    "head": Column(N_("Head"), "m", aliases=_HEAD),
    "efficiency": Column(N_("Efficiency"), "%", False, _EFFICIENCY),
    "power": Column(N_("Shaft power"), "kW", False, _POWER),
    "npsh_required": Column(N_("NPSH required"), "m", False, _NPSH),
}
TEST_WATER = 1000.0
"""Density, kg/m³, of the water for which makers draw their curves."""


def check_power(curve: Table, key: str) -> None:
    if "power" in curve:
        message = tr("This is less than the power that the water receives. Check the row and its unit.")
        least = TEST_WATER * 9.81 * curve["flow"] * curve["head"]
        curve.refuse(curve["power"] <= least, message, "power", key)


def _check_curve(curve: Table) -> None:
    flow, head = curve["flow"], curve["head"]
    rising = tr("Flow must increase from each row to the next. Sort the rows and remove repeats.")
    curve.refuse(np.diff(flow, prepend=-np.inf) <= 0, rising, "flow", "curve")
    curve.refuse_negative(CURVE, "curve")
    curve.refuse(head[:-1] == 0, tr("Only the last row may have no head. Correct the row."), "head", "curve")
    if "efficiency" in curve:
        wrong = (curve["efficiency"] >= 1) | ((curve["efficiency"] == 0) & (flow * head > 0))
        message = tr("An efficiency lies between 0 and 100 %. Correct the row.")
        curve.refuse(wrong, message, "efficiency", "curve")
    check_power(curve, "curve")


class Rated(Section):
    flow: float = quantity(N_("Rated flow"), "m3/h", gt=0)
    head: float = quantity(N_("Rated head"), "m", gt=0)
    speed: float | None = quantity(N_("Rated speed"), "rpm", None, gt=0)


class Froth(Section):
    short_form = ("volume_factor",)
    volume_factor: float = quantity(N_("Froth volume factor"), "", ge=1, le=3)


class Pump(Section):
    """Everything but the counts describes one pump on clear water, at the speed and impeller of its curve."""

    type: PumpType = key(N_("Type of pump"), "horizontal")
    name: str = key(N_("Make and model"), "")
    curve: Table | None = table(N_("Pump curve"), CURVE, None, rising="flow")
    rated: Rated | None = key(N_("Rated point"), None)
    shut_off_head: float | None = quantity(N_("Shut-off head"), "m", None, gt=0)
    efficiency: float | None = quantity(N_("Efficiency of the pump"), "%", None, gt=0, lt=100)
    best_efficiency_flow: float | None = quantity(N_("Flow at best efficiency"), "m3/h", None, gt=0)
    npsh_required: float | None = quantity(N_("NPSH required"), "m", None, gt=0)
    speed: float | None = quantity(N_("Speed of the curve"), "rpm", None, gt=0)
    frequency: float | None = quantity(N_("Supply frequency"), "Hz", None, gt=0)
    poles: int | None = key(
        N_("Poles of the motor"),
        None,
        ge=2,
        le=24,
        multiple_of=2,
        description="with `frequency`, for want of `speed`",
    )
    impeller_diameter: float | None = quantity(N_("Impeller of the curve"), "mm", None, gt=0)
    max_impeller_diameter: float | None = quantity(N_("Largest impeller"), "mm", None, gt=0)
    speed_ratio: float = quantity(N_("Running speed, as a share of the curve's"), "%", 1.0, ge=20, le=150)
    trim_ratio: float = quantity(N_("Impeller fitted, as a share of the curve's"), "%", 1.0, ge=50, le=100)
    series: int = key(N_("Pumps in series"), 1, ge=1, le=20, description="all at the start of the line")
    parallel: int = key(N_("Pumps in parallel"), 1, ge=1, le=20, description="running, without the standby")
    standby: int = key(N_("Standby pumps"), 0, ge=0, le=20)
    head_ratio_model: HeadRatioModel = key(N_("Model of the head ratio"), "cave")
    mcelvain_k: float | None = quantity(N_("McElvain's factor K"), "", None, ge=0, le=1)
    head_ratio: float | None = quantity(N_("Maker's head ratio"), "", None, gt=0, le=1)
    efficiency_ratio: float | None = quantity(N_("Maker's efficiency ratio"), "", None, gt=0, le=1)
    max_cw: float | None = quantity(N_("Maker's limit on solids by weight"), "%", None, ge=0, le=100)
    froth: Froth | None = key(N_("Froth"), None)
    motor_power: float | None = quantity(N_("Rated power of the motor"), "kW", None, gt=0)
    motor_efficiency: float | None = quantity(N_("Efficiency of the motor"), "%", None, gt=0, le=100)
    elevation: float | None = quantity(N_("Elevation of the pump's inlet"), "m", None)
    intake_diameter: float | None = quantity(N_("Diameter of the intake"), "mm", None, gt=0)
    intake_elevation: float | None = quantity(N_("Elevation of the intake"), "m", None)
    min_submergence: float | None = quantity(N_("Maker's least submergence"), "m", None, ge=0)
    suction: list[Segment] = key(
        N_("Suction"), list, max_length=50, description="of each pump in parallel, from the intake"
    )

    @property
    def curve_speed(self) -> float | None:
        """Revolutions a second, as given."""
        return self.speed or (self.rated.speed if self.rated else None)

    @property
    def submerged(self) -> bool:
        """Whether the motor runs under water."""
        return self.type in ("submersible", "submersible-slurry")

    @property
    def unused(self) -> tuple[str, ...]:
        by_maker = ("head_ratio_model",) if self.head_ratio else ()
        return ("name", "speed_ratio", "trim_ratio", "series", "parallel", "standby", *by_maker)

    def verify(self) -> None:
        if self.curve is not None:
            _check_curve(self.curve)
        if self.speed and self.rated and self.rated.speed and self.speed != self.rated.speed:
            raise Invalid(tr("This differs from rated.speed. Give only one of them."), "speed")
        if self.head_ratio_model == "mcelvain" and self.mcelvain_k is None and self.head_ratio is None:
            message = tr('McElvain\'s model needs its factor. Add it, like "mcelvain_k: 0.1".')
            raise Invalid(message, "head_ratio_model")
        if self.froth and self.head_ratio is None:
            message = tr('No model gives the head ratio on froth. Add the maker\'s, like "head_ratio: 0.8".')
            raise Invalid(message, "froth")
        if (self.impeller_diameter or 0) > (self.max_impeller_diameter or np.inf):
            message = tr("This is larger than max_impeller_diameter. Correct one of them.")
            raise Invalid(message, "impeller_diameter")
        if self.shut_off_head and self.rated and self.shut_off_head <= self.rated.head:
            message = tr("The shut-off head must be above the rated head. Correct one of them.")
            raise Invalid(message, "shut_off_head")
        for index, segment in enumerate(self.suction):
            if segment.length is None:
                raise Invalid(tr("A suction pipe needs its length. Add it."), "suction", index, "length")
