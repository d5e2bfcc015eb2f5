"""The pumps: their duty, their suction and their motor. The curve is the system's, whatever pump that is."""

from collections.abc import Iterator
from dataclasses import replace
from functools import reduce
from typing import Any

import numpy as np

from relave.checks.finding import Finding, at_least, at_most, unchecked, verdict
from relave.checks.registry import check, pumping
from relave.design import motor, pumps
from relave.design.conditions import Condition
from relave.design.pumping import head_with_margins, most_power, motor_rating, npsh_required
from relave.design.system import System
from relave.formulas import pump as formulas
from relave.solvers.deposition import deposition_velocity
from relave.solvers.system import Pipe
from relave.text import tr

PUMPED = ("pump", "line")


@check("pumps", under=None, needs=PUMPED)
def pump_needed(system: System) -> Iterator[Finding]:
    """A warning if only the highest level needs no pump. `about` is the head that is needed."""
    duty, rule, low, high = system.asked[0], system.limits.pump_needed, system.levels[0], system.levels[-1]
    yield verdict(duty.head > 0, rule, place=low, quiet=True, about=duty.head)
    least, rule = duty.head + low.elevation - high.elevation, replace(rule, miss="warn")
    yield verdict(least > 0, rule, place=high, quiet=True, about=least, applies=duty.head > 0)


@check("pumps", under=None, needs=PUMPED)
def operating_point(system: System) -> Iterator[Finding]:
    """The system must need more than the pump gives at the end of its data, and less somewhere before."""
    curve, rule, head = system.curve, system.limits.operating_point, system.pump_system.head
    if curve is None or system.held is not None:
        return
    for index, (level, flow) in enumerate(zip(system.levels, system.own_flows, strict=True)):
        shown = {"unit": "m", "scale": curve.highest_head, "numbers": False, "place": level}
        outcome = "one" if system.is_sampled else system.crossings[index].outcome
        needed, given = head(curve.max_flow, level.elevation), curve.head(curve.max_flow)
        weak = np.isnan(flow) & (needed >= given)
        doubt = None if outcome == "one" else outcome
        yield at_least(needed, rule.at(given), applies=~weak, doubt=doubt, **shown)
        if np.any(weak):
            needed, given = head(curve.min_flow, level.elevation), curve.head(curve.min_flow)
            needed = np.maximum(needed, given * (1 + 1e-8))  # curves that only touch there give no flow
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
    at_best = np.where(beyond & (curve.head(at.flow) >= at.head), curve.max_flow, 0.0)
    yield at_least(
        np.where(np.isnan(flow), at_best, flow)[()],
        rule.at(at.flow),
        unit="m3/h",
        numbers=~np.isnan(flow),
        known=~np.isnan(flow) | ((at.flow >= curve.min_flow) & (~beyond | (at.flow <= curve.max_flow))),
        missing="pump.curve",
        **more,
    )


@check("pumps", under=None, needs=PUMPED)
def head_margin(system: System) -> Iterator[Finding]:
    curve, limits, at = system.curve, system.limits, system.asked[0]
    has_margins = limits.pump_head_factor.value * limits.pump_loss_factor.value > 1
    if curve and np.any(has_margins):
        # The curve is already on the slurry, so the head ratio is not applied again.
        wanted = formulas.water_head(head_with_margins(system), 1.0, limits.head_ratio_safety.value)
        given, title = curve.head(at.flow), tr("Head of the pump, against the duty with its margins")
        applies = has_margins & (at.head > 0) & ~np.isnan(given)
        yield at_least(
            given, limits.pump_head_factor.at(wanted), unit="m", title=title, at=at, applies=applies
        )


def _where_known(found: list[Finding]) -> Iterator[Finding]:
    """The maker's data may end short of a point. The check is left open only if they reach none."""
    found = [replace(f, applies=f.applies & f.at.exists) for f in found]
    none = ~reduce(np.logical_or, (f.checked for f in found))
    return (replace(f, applies=f.checked | (f.applies & none)) for f in found)


@check("pumps", under=None, needs=PUMPED)
def npsh(system: System) -> Iterator[Finding]:
    rule, share, found = system.limits.npsh_margin, system.limits.npsh_margin_share.value, []
    title = tr("NPSH available, against that required with its margin")
    for at in pumping(system):
        available = pumps.npsh_available(system.case, system.pump_system, at.flow, at.level)
        if available is None:
            yield unchecked(rule, "pump.elevation", title=title)
            return
        required = npsh_required(system, at.flow)
        # Where it is not known, a miss is still certain if even a pump that requires nothing would miss.
        required = np.where(np.isnan(required) & (available < rule.value), 0.0, required)
        limit = required + np.maximum(rule.value, share * required)
        found.append(at_least(available, rule.at(limit), title=title, missing="pump.npsh_required", at=at))
    yield from _where_known(found)


@check("pumps", under=pumping, needs=PUMPED)
def submergence(system: System, at: Condition) -> Iterator[Finding]:
    """An intake that floats is checked with its barge."""
    pump, rule = pumps.pump_of(system.case), system.limits.intake_submergence
    if system.case.barge is not None:
        return
    if (depth := pumps.required_submergence(pump, at.flow)) is None:
        yield unchecked(rule, "pump.intake_diameter")
        return
    intake = pump.elevation if pump.intake_elevation is None and pump.submerged else pump.intake_elevation
    # One scale for every point, so that the one which needs the lowest intake governs.
    scale = np.maximum(pumps.required_submergence(pump, system.flows.design), 1.0)
    cover = at.level - pumps.or_nan(intake)
    yield at_least(cover, rule.at(depth), unit="m", scale=scale, missing="pump.intake_elevation")


def _suction_pipe(system: System) -> Pipe:
    """The longest; a short reducer at the inlet is as narrow as the pump makes it."""
    return max(system.pump_system.suction, key=lambda pipe: float(np.mean(pipe.length)))


@check("pumps", under=pumping, needs=(*PUMPED, "pump.suction"))
def suction_velocity(system: System, at: Condition) -> Iterator[Finding]:
    flow = at.flow / system.pump_system.parallel
    yield at_most(flow / _suction_pipe(system).area, system.limits.suction_velocity, about=flow)


@check("pumps", under=None, needs=(*PUMPED, "pump.suction"))
def suction_deposition(system: System) -> Iterator[Finding]:
    pipe, rule = _suction_pipe(system), replace(system.limits.deposition_margin, miss="warn")
    v_l = deposition_velocity(pipe, system.slurry, system.line.methods.deposition)
    for at in pumping(system) if v_l is not None else ():
        ratio = np.divide(at.flow / system.pump_system.parallel / pipe.area, v_l)
        yield at_least(ratio, rule, at=at, applies=at.exists & (v_l > 0))


@check("pumps", under=None, needs=PUMPED)
def motor_power(system: System) -> Iterator[Finding]:
    """The design duty counts too: a pump that falls short of it will be speeded up.

    With no motor there is nothing to check, but a power that cannot be found is still said.
    """
    given, found = pumps.pump_of(system.case).motor_power, []
    shown: dict[str, Any] = {"unit": "kW", "title": tr("Rating of the motor"), "missing": "pump.efficiency"}
    if system.curve is None and pumps.pump_of(system.case).efficiency is None:
        duty = system.asked[0]
        yield unchecked(system.limits.motor_factor, at=duty, applies=duty.head > 0, **shown)
        return
    for at in pumping(system):
        rule = system.limits.motor_factor.at(motor_rating(system, at))
        applies = ~np.isnan(rule.value) | ((at.head > 0) & (at.kind == "design"))
        found.append(at_least(rule.value if given is None else given, rule, at=at, applies=applies, **shown))
    yield from (f for f in _where_known(found) if given is not None or not np.any(f.checked))


@check("pumps", under=None, needs=PUMPED)
def end_of_curve_power(system: System) -> Iterator[Finding]:
    given = pumps.pump_of(system.case).motor_power
    if given is not None and (most := most_power(system)):
        rule = system.limits.end_of_curve_power.at(most[1] / motor.motor_derating(system.case))
        yield at_least(given, rule, unit="kW")
