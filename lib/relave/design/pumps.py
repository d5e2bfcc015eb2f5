"""The pumps of a case. Flows, levels and the case's values may be arrays of samples."""

from typing import Any

import numpy as np

from relave.case import Case
from relave.case.model.pump import Pump
from relave.design.fluid import slurry_of
from relave.design.pipes import pipes_of
from relave.formulas import friction
from relave.formulas import pump as formulas
from relave.formulas.core import Formula, Real
from relave.solvers.pump_curve import PumpCurve
from relave.solvers.pump_duty import PumpSystem
from relave.solvers.settling import settle
from relave.solvers.system import Pipe, Slurry

LEAST_HEAD_RATIO = 0.1
"""The correlations are straight lines that reach zero on coarse, dense slurry; they are held here."""


def pump_of(case: Case) -> Pump:
    assert case.pump is not None
    return case.pump


def or_nan(value: Any) -> Any:
    return np.nan if value is None else value


def suction_of(case: Case, slurry: Slurry) -> tuple[Pipe, ...]:
    segments = pump_of(case).suction
    return pipes_of(case, segments, [0.0 if s.length is None else s.length for s in segments], slurry)


def head_ratio_formula(pump: Pump, slurry: Slurry) -> tuple[Formula, dict[str, Any]] | None:
    """The model of the head ratio and its arguments; None for the maker's, clear water or no d50."""
    if pump.head_ratio is not None or not slurry.has_solids:
        return None
    if pump.head_ratio_model == "mcelvain":
        return formulas.mcelvain_head_ratio, {"k_m": pump.mcelvain_k, "c_v": slurry.cv}
    if slurry.d50 is None or not np.all(np.asarray(slurry.s) > 1):
        return None
    known = {"s": slurry.s, "c_w": slurry.cw}
    if pump.head_ratio_model == "sellgren":
        return formulas.sellgren_head_ratio, known | {"c_d": settle(slurry.d50, slurry).drag_coefficient}
    return formulas.cave_head_ratio, known | {"d_50": slurry.d50}


def head_ratio(pump: Pump, slurry: Slurry) -> Any:
    """Head on the slurry over head on water; 1 where nothing gives it."""
    if model := head_ratio_formula(pump, slurry):
        return np.maximum(model[0].given(model[1]), LEAST_HEAD_RATIO)
    return 1.0 if pump.head_ratio is None else pump.head_ratio


def efficiency_ratio(pump: Pump, slurry: Slurry) -> Any:
    return head_ratio(pump, slurry) if pump.efficiency_ratio is None else pump.efficiency_ratio


def volume_factor(pump: Pump) -> Real:
    """Volume through the pump for each volume of slurry: more than 1 on froth."""
    return pump.froth.volume_factor if pump.froth else 1.0


def curve_speed(pump: Pump) -> Any:
    """As given, or else the motor's synchronous speed; None with neither."""
    given = pump.curve_speed if pump.speed is None else pump.speed
    if given is None and pump.frequency is not None and pump.poles:
        return formulas.synchronous_speed(pump.frequency, pump.poles)
    return given


def fitted_impeller(pump: Pump) -> Any:
    """Its diameter; None if the case does not tell."""
    return None if pump.impeller_diameter is None else pump.impeller_diameter * pump.trim_ratio


def tip_speed(pump: Pump) -> Any:
    return formulas.tip_speed(or_nan(fitted_impeller(pump)), or_nan(curve_speed(pump)) * pump.speed_ratio)


def water_curve(pump: Pump) -> PumpCurve | None:
    """One pump on water, as the maker gives it or estimated from its rated point; None with neither."""
    if pump.curve is not None:
        return PumpCurve.from_points(pump.curve.columns, pump.efficiency, pump.npsh_required)
    if pump.rated is None:
        return None
    shut_off = formulas.SHUT_OFF if pump.shut_off_head is None else pump.shut_off_head / pump.rated.head
    return PumpCurve.from_rated(
        pump.rated.flow, pump.rated.head, pump.efficiency, pump.npsh_required, shut_off
    )


def installed_curve(pump: Pump, slurry: Slurry) -> PumpCurve | None:
    """All the running pumps together, at their speed and trim, on the slurry."""
    curve = water_curve(pump)
    if curve is None:
        return None
    curve = curve.at_speed(pump.speed_ratio).trimmed(pump.trim_ratio)
    curve = curve.combined(pump.series, pump.parallel / volume_factor(pump))
    return curve.derated(head_ratio(pump, slurry), efficiency_ratio(pump, slurry))


def shut_off_head(pump: Pump, slurry: Slurry) -> Any:
    """The most head that the set gives: the maker's shut-off head, or else the highest of its curve.

    It is not derated for the solids, which is on the safe side for the pipe.
    """
    curve = water_curve(pump)
    if curve is None and pump.shut_off_head is None:
        return None
    given = 0.0 if pump.shut_off_head is None else pump.shut_off_head
    head = np.maximum(given, curve.highest_head if curve else 0.0)
    return head * pump.series * (pump.speed_ratio * pump.trim_ratio) ** 2


def shut_off_level(case: Case) -> float | None:
    """The grade line of the blocked line: the highest source level plus the shut-off head, if known."""
    if case.pump is None or case.source is None:
        return None
    head = shut_off_head(case.pump, slurry_of(case))
    return None if head is None else float(case.source.level.max + head)


def intake_diameter(pump: Pump) -> Real | None:
    """As given, or else the bore of the first suction pipe."""
    if pump.intake_diameter is None and pump.suction:
        return pump.suction[0].bore
    return pump.intake_diameter


def vortex_submergence(pump: Pump, flow: Real) -> Any:
    """The Hydraulic Institute's, at the set's `flow`; NaN with no diameter of the intake."""
    bore = or_nan(intake_diameter(pump))
    return formulas.min_submergence(bore, friction.mean_velocity(flow / pump.parallel, bore))


def required_submergence(pump: Pump, flow: Real) -> Any:
    """The larger of that and the maker's; None with neither."""
    if intake_diameter(pump) is None:
        return pump.min_submergence
    return np.fmax(vortex_submergence(pump, flow), or_nan(pump.min_submergence))


def level_over_inlet(case: Case, level: Real) -> Any:
    """How far the source stands over the pump's inlet; None if the case does not tell.

    A wet pump with no elevation is taken at the surface, which is on the safe side. A pump on a barge
    rises with the pond, and its elevation is that at the lowest level.
    """
    pump = pump_of(case)
    if pump.elevation is not None and case.barge is not None and case.source is not None:
        return case.source.level.min - pump.elevation + 0.0 * level
    if pump.elevation is not None:
        return level - pump.elevation
    return None if pump.type == "horizontal" else 0.0 * level


def npsh_available(case: Case, system: PumpSystem, flow: Real, level: Real) -> Any:
    """At the first pump's inlet; None if the case does not tell where that is."""
    over, line = level_over_inlet(case, level), system.line
    if over is None:
        return None
    return formulas.npsh_available(
        line.atmospheric_pressure,
        line.slurry.vapour_pressure,
        line.slurry.density,
        over,
        system.suction_loss(flow),
    )
