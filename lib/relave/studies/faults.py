"""The limits that a line misses at a flow, as data: what rules a pump or a pipe out."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from relave.case import Case
from relave.case.criteria import Limit
from relave.design.fluid import flows_of
from relave.design.pipes import required_deposition_margin
from relave.design.system import System
from relave.solvers.deposition import deposition_velocity
from relave.solvers.operation import Operation, operate
from relave.solvers.pump_curve import PumpCurve
from relave.solvers.pump_duty import Crossings, PumpSystem


@dataclass(frozen=True)
class Fault:
    """A limit missed, in SI. One that is not `hard` is a warning and rules nothing out."""

    id: str
    value: float | None = None
    limit: float | None = None
    flow: float | None = None
    hard: bool = True

    @property
    def miss(self) -> float:
        """How far the value is from its limit, as a share of the larger."""
        value, limit = self.value or 0.0, self.limit or 0.0
        return abs(value - limit) / (max(abs(value), abs(limit)) or 1.0)


def passes(faults: Iterable[Fault]) -> bool:
    return not any(fault.hard for fault in faults)


def missed(id: str, value: Any, rule: Limit, flow: Any, at_least: bool) -> Iterator[Fault]:
    """The fault, if `value` misses a rule that is in force."""
    if rule.value is None:
        return
    short = rule.value - value if at_least else value - rule.value
    if short > 1e-9 * max(abs(rule.value), 1.0):
        yield Fault(id, float(value), float(rule.value), float(flow), rule.miss == "fail")


def worst(faults: Iterable[Fault]) -> tuple[Fault, ...]:
    """Of each kind, the fault that misses by most; those that rule out come first."""
    kept: dict[str, Fault] = {}
    for fault in faults:
        kept[fault.id] = max(
            kept.get(fault.id, fault), fault, key=lambda each: (each.miss, abs(each.value or 0.0))
        )
    return tuple(sorted(kept.values(), key=lambda fault: not fault.hard))


def duty_faults(
    case: Case, curve: PumpCurve, system: PumpSystem, points: Sequence[Crossings]
) -> Iterator[Fault]:
    """Whether the curves cross at every level, once, and at the design flow or more."""
    wanted = float(flows_of(case).design)
    for point in points:
        if point.flow is None:
            weak = point.outcome == "too_weak"
            at = float(np.clip(wanted, curve.min_flow, curve.max_flow) if weak else curve.max_flow)
            yield Fault(point.outcome, float(curve.head(at)), float(system.head(at, point.level)), at)
            continue
        if point.flow < wanted * (1 - 1e-9):
            yield Fault("duty", point.flow, wanted, point.flow)
        if point.outcome == "several":
            yield Fault("several", point.flows[0], point.flow, hard=False)


class LineLimits:
    """A line with its stations, and the criteria that it must hold at whatever flow a pump gives it."""

    def __init__(self, case: Case, design: System) -> None:
        self.limits, self.design, line = case.limits, design, design.line
        self.settling = [deposition_velocity(p, line.slurry, line.methods.deposition) for p in line.pipes]
        self.margins = [required_deposition_margin(case, line, i) for i in range(len(line.pipes))]

    def at(self, flow: float) -> Operation:
        return operate(self.design.line, self.design.device, self.design.stations, flow)

    def faults(self, operation: Operation) -> Iterator[Fault]:
        limits, brief, flow = self.limits, self.design.brief, operation.flow
        for index, pipe in enumerate(brief.line.pipes):
            v = flow / pipe.area
            if self.settling[index]:
                yield from missed("deposition", v / self.settling[index], self.margins[index], flow, True)
            yield from missed("min_velocity", v, limits.min_velocity, flow, True)
            yield from missed("max_velocity", v, limits.max_velocity, flow, False)
            if np.isfinite(brief.allowed_head[index]):
                allowed = limits.pressure_factor.at(brief.line.slurry.pressure(brief.allowed_head[index]))
                highest = brief.line.slurry.pressure(operation.highest_head(index))
                yield from missed("pressure_rating", highest, allowed, flow, False)
        least = limits.min_pressure.at(brief.min_head)
        yield from missed("min_pressure", operation.lowest_head, least, flow, True)
        for plate in (plate for station in operation.stations for plate in station.plates):
            yield from missed("cavitation", plate.sigma, limits.cavitation.at(plate.sigma_limit), flow, True)
