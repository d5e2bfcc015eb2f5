"""A system's pumps on its line: what they need where they run, and what would bring them to the design flow.

The functions work on arrays of samples, give NaN for what is not known, and trust the system's curve
before the case's keys, since the curve may be that of another pump.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal

import numpy as np

from relave.case.model.pump import Pump
from relave.design import motor, pumps
from relave.design.conditions import Condition
from relave.design.pumps import or_nan
from relave.design.system import System, part
from relave.formulas import pump as formulas
from relave.solvers.pipe import pipe_flow
from relave.solvers.pump_curve import PumpCurve
from relave.solvers.pump_duty import Crossings, PumpSystem, crossings, similar_flow
from relave.text import Text

Way = Literal["none", "speed", "trim", "throttle"]
SPEEDS = (0.5, 1.2)
"""The shares of the curve's speed between which a change of speed is proposed."""


def known(value: Any) -> float | None:
    """A number, or None for one that the curve's data do not hold."""
    return None if value is None or np.isnan(value) else float(value)


def npsh_required(system: System, flow: Any) -> Any:
    """A single value holds at every flow, even outside the curve's data."""
    curve, pump = system.curve, pumps.pump_of(system.case)
    if curve is None:
        return or_nan(pump.npsh_required) * pump.speed_ratio**2
    if "npsh_required" in curve.splines:
        return curve.npsh_required(flow)
    return or_nan(curve.flat_npsh) * curve.npsh_scale


def efficiency(system: System, flow: Any) -> Any:
    """On water: from the curve if it gives one at this flow, or else the single value."""
    curve = system.curve
    if curve is None:
        return or_nan(pumps.pump_of(system.case).efficiency)
    on_curve = curve.efficiency(flow) / curve.efficiency_scale
    return np.where(on_curve > 0, on_curve, or_nan(curve.flat_efficiency))[()]


def shaft_power(system: System, at: "Condition | Point") -> Any:
    """Of one pump. NaN too where the line needs no head."""
    pump, slurry = pumps.pump_of(system.case), system.slurry
    head, ratio = np.where(at.head > 0, at.head, np.nan)[()], pumps.efficiency_ratio(pump, slurry)
    return formulas.shaft_power(
        slurry.density, at.flow / pump.parallel, head / pump.series, efficiency(system, at.flow), ratio
    )


def motor_rating(system: System, at: "Condition | Point") -> Any:
    case = system.case
    return formulas.motor_rating(
        motor.motor_factor(case), shaft_power(system, at), motor.motor_derating(case)
    )


def most_power(system: System) -> tuple[Any, Any] | None:
    """The flow of the set at which one pump takes the most power within its curve, and that power."""
    curve, pump = system.curve, pumps.pump_of(system.case)
    if not (curve and curve.has_efficiency):
        return None
    # Scaling a curve does not move that point of it, so it is found before any samples scale it.
    one = PumpCurve(curve.flows, curve.splines, curve.estimated, 1.0)
    flows = np.linspace(curve.flows[0], curve.flows[-1], 201)
    powers = one.shaft_power(flows.reshape(-1, *[1] * np.ndim(one.head(flows[0]))), 1.0)
    flow = flows[np.nanargmax(powers, axis=0)] * curve.flow_scale
    return flow, curve.shaft_power(flow, system.slurry.density) / (pump.series * pump.parallel)


def head_with_margins(system: System) -> Any:
    """The head of the design duty, with the margins of the criteria."""
    duty, limits, line = system.asked[0], system.limits, system.line
    in_line = sum(pipe_flow(pipe, line.slurry, duty.flow, line.methods).loss for pipe in line.pipes)
    loss = in_line + system.pump_system.suction_loss(duty.flow)
    return formulas.head_with_margins(
        f_h=limits.pump_head_factor.value, h=duty.head, f_loss=limits.pump_loss_factor.value, h_loss=loss
    )


@dataclass(frozen=True)
class Point:
    """A flow and a level of the source, with the head wanted there."""

    name: Text
    level: float
    flow: float
    head: float


@dataclass(frozen=True)
class Setting:
    """A way to run the pumps. Heads and power are those of the whole set."""

    way: Way
    source_level: float
    flow: float
    head: float
    ratio: float  # of speed or diameter, to those installed
    valve_loss: float
    discharge_head: float  # gauge pressure head at the start of the line, before any throttling valve
    discharge_pressure: float
    shaft_power: float | None
    energy: float | None  # at the shaft, for each unit of volume

    @property
    def level(self) -> float:
        return self.source_level


@dataclass(frozen=True, eq=False)
class Pumping:
    """For the page: plain numbers, and None for what is not known. Not for samples."""

    design: System
    pump: Pump
    system: PumpSystem
    curve: PumpCurve | None  # of the running set, on the slurry
    crossings: tuple[Crossings, ...]
    levels: tuple[float, ...]  # lowest first
    asked: tuple[Point, ...]  # the duty, and the highest flow if that is more
    running: tuple[Point, ...]  # the operating points that exist, lowest level first

    @property
    def count(self) -> int:
        return self.pump.series * self.pump.parallel

    @property
    def duty(self) -> Point:
        """The design flow from the lowest level."""
        return self.asked[0]

    @property
    def points(self) -> tuple[Point, ...]:
        return (*self.asked, *self.running)

    @property
    def hydraulic_power_each(self) -> float:
        whole = formulas.hydraulic_power(self.design.slurry.density, self.duty.flow, self.duty.head)
        return float(whole / self.count)

    def flow_each(self, point: Point) -> float:
        """Through one pump, with any air of a froth."""
        return float(pumps.volume_factor(self.pump) * point.flow / self.pump.parallel)

    def level_name(self, level: float) -> Text:
        return self.design.levels[self.levels.index(level)].label

    def design_point(self, level: float) -> Point:
        """The design flow from a level."""
        return Point(None, level, self.duty.flow, float(self.system.head(self.duty.flow, level)))

    def npsh_available(self, point: Point) -> float | None:
        return known(pumps.npsh_available(self.design.case, self.system, point.flow, point.level))

    def npsh_required(self, point: Point) -> float | None:
        return known(npsh_required(self.design, point.flow))

    def efficiency(self, point: Point) -> float | None:
        return known(efficiency(self.design, point.flow))

    @cached_property
    def most_power(self) -> tuple[float, float] | None:
        return most_power(self.design)

    def speed_ratio_for(self, point: Point) -> float | None:
        """The speed, over that installed, that puts the curve through a point; None if none does."""
        similar = similar_flow(self.curve, point.flow, point.head) if self.curve else None
        ratio = formulas.affinity_ratio(point.flow, similar) if similar else 0.0
        return ratio if SPEEDS[0] <= ratio * self.pump.speed_ratio <= SPEEDS[1] else None

    def _setting(self, way: Way, point: Point, ratio: float = 1.0) -> Setting:
        assert self.curve is not None
        curve = self.curve.trimmed(ratio) if way == "trim" else self.curve.at_speed(ratio)
        head = float(curve.head(point.flow))
        valve = head - point.head if way == "throttle" else 0.0
        discharge = float(self.system.operate(point.flow).grade.pressure_head[0]) + valve
        power = known(curve.shaft_power(point.flow, self.design.slurry.density))
        costs = self.design.slurry.pressure(discharge), power, power and power / point.flow
        return Setting(way, point.level, point.flow, head, ratio, valve, discharge, *costs)

    @cached_property
    def settings(self) -> tuple[Setting, ...]:
        """At each level: as installed, then each way that gives the design flow. A trim suits one level."""
        found = []
        for level in self.levels if self.curve else ():
            assert self.curve is not None
            wanted = self.design_point(level)
            found += [self._setting("none", point) for point in self.running if point.level == level]
            if ratio := self.speed_ratio_for(wanted):
                found.append(self._setting("speed", wanted, ratio))
                least = self.design.limits.least_trim.value / self.pump.trim_ratio
                if least <= ratio < 1 and level == self.levels[0]:
                    found.append(self._setting("trim", wanted, ratio))
            if self.curve.head(wanted.flow) > wanted.head:
                found.append(self._setting("throttle", wanted))
        return tuple(found)

    @cached_property
    def arrangements(self) -> dict[tuple[int, int], Crossings]:
        """By pumps in series and in parallel, at the lowest level: as installed, one fewer and one more."""
        s, p, found = self.pump.series, self.pump.parallel, {}
        for series, parallel in ((s, p), (s, p - 1), (s, p + 1), (s - 1, p), (s + 1, p)):
            other = self.pump.model_copy(update={"series": series, "parallel": parallel})
            if series and parallel and (curve := pumps.installed_curve(other, self.design.slurry)):
                found[series, parallel] = crossings(
                    curve, replace(self.system, parallel=parallel), self.levels[0]
                )
        return found


@part
def pumping_of(system: System) -> Pumping:
    def points(*kinds: str) -> tuple[Point, ...]:
        own = (at for at in system.conditions if at.kind in kinds)
        return tuple(Point(at.name, at.level, float(at.flow), float(at.head)) for at in own)

    levels = tuple(level.elevation for level in system.levels)
    built = (pumps.pump_of(system.case), system.pump_system, system.curve, system.crossings)
    return Pumping(system, *built, levels, points("design", "max"), points("pump"))
