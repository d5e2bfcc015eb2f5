"""The pumps: their duty, their suction and their motor."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from relave.checks.finding import Finding, at_least, at_most, unchecked
from relave.checks.registry import check, pumping
from relave.design import motor
from relave.design import pump as pumps
from relave.design.conditions import Condition
from relave.design.system import System
from relave.formulas import pump as formulas
from relave.solvers.pump_curve import PumpCurve
from relave.text import tr

PUMPED = ("pump", "line")


@check("pumps", under=None, needs=PUMPED)
def operating_point(system: System) -> Iterator[Finding]:
    """The system must need more than the pump gives at the end of its data, and less somewhere before."""
    curve, rule = system.curve, system.limits.operating_point
    if curve is None or system.held is not None:
        return
    for level, flow in zip(system.levels, system.own_flows, strict=True):
        shown = {"unit": "m", "scale": curve.highest_head, "numbers": False, "place": level}
        needed, given = system.pump_system.head(curve.max_flow, level.elevation), curve.head(curve.max_flow)
        weak = np.isnan(flow) & (needed >= given)
        yield at_least(needed, rule.at(given), applies=~weak, **shown)
        if np.any(weak):
            needed, given = (
                system.pump_system.head(curve.min_flow, level.elevation),
                curve.head(curve.min_flow),
            )
            yield at_most(needed, rule.at(given), applies=weak, **shown)


@check("pumps", under=pumping, needs=PUMPED)
def duty(system: System, at: Condition) -> Iterator[Finding]:
    """A pump too weak to meet the system gives nothing; one that runs off its data, at least their end."""
    curve, rule = system.curve, system.limits.duty
    if curve is None and at.kind == "design":
        yield unchecked(rule, "pump.curve")
    if curve is None or at.kind == "pump":
        return
    flow, more = system.own_flows[0], {}
    beyond = curve.head(curve.max_flow) > system.pump_system.head(curve.max_flow, at.level)
    if at.kind == "max":
        rule = replace(rule, miss="warn")
        more = {"key": "duty_highest_flow", "title": tr("The pump delivers the highest flow")}
    yield at_least(
        np.where(np.isnan(flow), np.where(beyond, curve.max_flow, 0.0), flow)[()],
        rule.at(at.flow),
        unit="m3/h",
        numbers=~np.isnan(flow),
        known=~np.isnan(flow) | ((at.flow >= curve.min_flow) & (~beyond | (at.flow <= curve.max_flow))),
        missing="pump.curve",
        **more,
    )


@check("pumps", under=pumping, needs=PUMPED)
def npsh(system: System, at: Condition) -> Iterator[Finding]:
    pump, curve, rule = pumps.pump_of(system.case), system.curve, system.limits.npsh_margin
    title = tr("NPSH available, against that required with its margin")
    available = pumps.npsh_available(system.case, system.pump_system, at.flow, at.level)
    if available is None:
        yield unchecked(rule, "pump.elevation", title=title)
        return
    required: Any = np.nan if pump.npsh_required is None else pump.npsh_required * pump.speed_ratio**2
    if curve and "npsh_required" in curve.splines:
        required = curve.npsh_required(at.flow)
    # Where it is not known, a miss is still certain if even a pump that requires nothing would miss.
    required = np.where(np.isnan(required) & (available < rule.value), 0.0, required)
    limit = required + np.maximum(rule.value, system.limits.npsh_margin_share.value * required)
    yield at_least(available, rule.at(limit), title=title, missing="pump.npsh_required")


@check("pumps", under=pumping, needs=PUMPED)
def motor_power(system: System, at: Condition) -> Iterator[Finding]:
    case, curve, slurry, pump = system.case, system.curve, system.slurry, pumps.pump_of(system.case)
    if pump.motor_power is None:
        return
    ratio = pumps.efficiency_ratio(pump, slurry)
    efficiency: Any = np.nan if pump.efficiency is None else pump.efficiency
    if curve:
        on_curve = curve.efficiency(at.flow) / ratio
        efficiency = np.where(on_curve > 0, on_curve, efficiency)
    shaft = formulas.shaft_power(
        slurry.density, at.flow / pump.parallel, at.head / pump.series, efficiency, ratio
    )
    rating = formulas.motor_rating(motor.motor_factor(case), shaft, motor.motor_derating(case))
    rule, title = system.limits.motor_factor.at(rating), tr("Rating of the motor")
    yield at_least(
        pump.motor_power, rule, unit="kW", title=title, applies=at.head > 0, missing="pump.efficiency"
    )


@check("pumps", under=None, needs=PUMPED)
def end_of_curve_power(system: System) -> Iterator[Finding]:
    pump, curve = pumps.pump_of(system.case), system.curve
    if pump.motor_power is not None and curve and curve.has_efficiency:
        most = _most_power(curve, system.slurry.density) / (pump.series * pump.parallel)
        rule = system.limits.end_of_curve_power.at(most / motor.motor_derating(system.case))
        yield at_least(pump.motor_power, rule, unit="kW")


def _most_power(curve: PumpCurve, density: Any) -> Any:
    """Scaling a curve does not move the point of it that takes most, so that is found on one pump."""
    one = PumpCurve(curve.flows, curve.splines, curve.estimated, 1.0)
    flows = np.linspace(curve.flows[0], curve.flows[-1], 201)
    powers = one.shaft_power(flows.reshape(-1, *[1] * np.ndim(one.head(flows[0]))), 1.0)
    return curve.shaft_power(flows[np.nanargmax(powers, axis=0)] * curve.flow_scale, density)
