"""A case's pumps on its line: where they run, and what would bring them to the design flow."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal

import numpy as np

from relave.case import Case
from relave.case.model.pump import Pump
from relave.design import pump as pumps
from relave.design.system import System, system_of
from relave.formulas import pump as formulas
from relave.solvers.pump_curve import PumpCurve
from relave.solvers.pump_duty import Crossings, PumpSystem, crossings, similar_flow
from relave.text import Text, q, tr

Way = Literal["none", "speed", "trim", "throttle"]
SPEEDS = (0.5, 1.2)
"""The shares of the curve's speed between which a change of speed is proposed."""


def known(value: Any) -> float | None:
    """A number, or None for one that the curve's data do not hold."""
    return None if value is None or np.isnan(value) else float(value)


@dataclass(frozen=True)
class Point:
    """A flow and a level of the source, with the head that the system needs there."""

    name: Text
    level: float
    flow: float
    head: float


@dataclass(frozen=True)
class Setting:
    """A way to run the pumps. Heads and power are those of the whole set."""

    way: Way
    level: float
    flow: float
    head: float
    ratio: float  # of speed or diameter, to those installed
    valve_loss: float
    discharge_head: float  # gauge pressure head at the start of the line, before any throttling valve
    shaft_power: float | None

    @property
    def energy(self) -> float | None:
        """At the shaft, for each unit of volume."""
        return None if self.shaft_power is None else self.shaft_power / self.flow


@dataclass(frozen=True, eq=False)
class Pumping:
    case: Case
    design: System
    pump: Pump
    system: PumpSystem
    curve: PumpCurve | None  # of the running set, on the slurry
    levels: tuple[float, ...]  # lowest first

    @property
    def count(self) -> int:
        return self.pump.series * self.pump.parallel

    def level_name(self, level: float) -> Text:
        if len(self.levels) == 1:
            return tr("level {level}", level=q(level, "m", decimals=2))
        return tr("lowest level") if level == self.levels[0] else tr("highest level")

    def _point(self, name: Text, level: float, flow: Any) -> Point:
        return Point(name, level, float(flow), float(self.system.head(flow, level)))

    @cached_property
    def duty(self) -> Point:
        """The design flow from the lowest level."""
        name = tr("design flow, {level}", level=self.level_name(self.levels[0]))
        return self._point(name, self.levels[0], self.design.flows.design)

    @cached_property
    def crossings(self) -> tuple[Crossings, ...]:
        return tuple(crossings(self.curve, self.system, at) for at in self.levels) if self.curve else ()

    @cached_property
    def running(self) -> tuple[Point, ...]:
        """The operating points that exist, lowest level first."""
        return tuple(
            self._point(tr("operating point, {level}", level=self.level_name(c.level)), c.level, c.flow)
            for c in self.crossings
            if c.flow
        )

    @cached_property
    def asked(self) -> tuple[Point, ...]:
        """The duty, and the highest flow if that is more."""
        if self.design.flows.max <= self.duty.flow:
            return (self.duty,)
        name = tr("highest flow, {level}", level=self.level_name(self.levels[0]))
        return (self.duty, self._point(name, self.levels[0], self.design.flows.max))

    @property
    def points(self) -> tuple[Point, ...]:
        return (*self.asked, *self.running)

    def npsh_available(self, point: Point) -> float | None:
        return known(pumps.npsh_available(self.case, self.system, point.flow, point.level))

    def npsh_required(self, point: Point) -> float | None:
        if self.curve and "npsh_required" in self.curve.splines:
            return known(self.curve.npsh_required(point.flow))
        return self.pump.npsh_required and self.pump.npsh_required * self.pump.speed_ratio**2

    def efficiency(self, point: Point) -> float | None:
        """On water: from the curve if it gives one at this flow, or else the case's single value."""
        ratio = pumps.efficiency_ratio(self.pump, self.system.line.slurry)
        return (self.curve and known(self.curve.efficiency(point.flow) / ratio)) or self.pump.efficiency

    @cached_property
    def most_power(self) -> tuple[float, float] | None:
        """The flow of the set at which one pump takes the most power within its curve, and that power."""
        if not (self.curve and self.curve.has_efficiency):
            return None
        flows = np.linspace(self.curve.min_flow, self.curve.max_flow, 201)
        powers = self.curve.shaft_power(flows, self.system.line.slurry.density) / self.count
        return float(flows[np.nanargmax(powers)]), float(np.nanmax(powers))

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
        power = known(curve.shaft_power(point.flow, self.system.line.slurry.density))
        return Setting(way, point.level, point.flow, head, ratio, valve, discharge, power)

    @cached_property
    def settings(self) -> tuple[Setting, ...]:
        """At each level: as installed, then each way that gives the design flow. A trim suits one level."""
        found = []
        for level in self.levels if self.curve else ():
            assert self.curve is not None
            wanted = self._point(None, level, self.duty.flow)
            found += [self._setting("none", point) for point in self.running if point.level == level]
            if ratio := self.speed_ratio_for(wanted):
                found.append(self._setting("speed", wanted, ratio))
                least = self.case.limits.least_trim.value / self.pump.trim_ratio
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
            if series and parallel and (curve := pumps.installed_curve(other, self.system.line.slurry)):
                found[series, parallel] = crossings(
                    curve, replace(self.system, parallel=parallel), self.levels[0]
                )
        return found


def pumping_of(case: Case) -> Pumping:
    assert case.source is not None
    design, pump = system_of(case), pumps.pump_of(case)
    levels = tuple(dict.fromkeys((case.source.level.min, case.source.level.max)))
    curve = pumps.installed_curve(pump, design.line.slurry)
    return Pumping(case, design, pump, design.pump_system, curve, levels)
