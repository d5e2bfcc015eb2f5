"""What the checks find against a candidate, as data: what rules a pump or a pipe out, and the cautions."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np

from relave.checks import CHECKS, LINE_CHAPTERS, Finding
from relave.design.pumping import known
from relave.design.system import System

STEADY = (*LINE_CHAPTERS, "wall")
"""The chapters to whose checks every candidate is put."""
SURGE = ("transients",)
"""A simulation is slow, so these are only for a candidate that is still in the running."""


@dataclass(frozen=True)
class Fault:
    """A check that is not passed, in SI. One that is not `hard` is a caution and rules nothing out."""

    id: str
    value: float | None = None
    limit: float | None = None
    flow: float | None = None
    hard: bool = True
    kind: Literal["missed", "doubted", "unknown"] = "missed"  # or met by a doubtful method, or not made
    finding: Finding | None = None

    @property
    def miss(self) -> float:
        """How far the value is from its limit, as a share of the larger."""
        value, limit = self.value or 0.0, self.limit or 0.0
        return abs(value - limit) / (max(abs(value), abs(limit)) or 1.0)

    @property
    def in_branch(self) -> bool:
        return self.finding is not None and getattr(self.finding.place, "branch", None) is not None

    @property
    def condition(self) -> Any:
        """The kind of the flow at which it was found, if at any."""
        return self.finding and getattr(self.finding.at, "kind", None)


def passes(faults: Iterable[Fault]) -> bool:
    return not any(fault.hard for fault in faults)


def only_strength(faults: Iterable[Fault]) -> bool:
    """Whether a candidate carries the flow, and only its wall or its surges rule it out."""
    ids = {check.id for check in CHECKS.values() if check.chapter in ("wall", *SURGE)}
    return all(fault.id in ids for fault in faults if fault.hard)


def faults_of(system: System, chapters: Collection[str]) -> Iterator[Fault]:
    """By every check of these chapters, at every place and in every condition."""
    floating = ("barge", "submergence") if "pumps" in chapters else None  # the pump's intake, on its barge
    for check in (c for c in CHECKS.values() if c.chapter in chapters or (c.chapter, c.id) == floating):
        for f in (f for f in check.on(system) if f.status != "pass"):
            if f.id == "duty" and system.curve and np.isnan(system.own_flows[0]):
                # That the curves do not cross is said already, but they may from a higher level.
                f = replace(f, value=system.own_flows[-1], numbers=True, doubt=None)
                if f.status in ("pass", "not_checked"):
                    continue
            yield _fault(system, f)


def _fault(system: System, f: Finding) -> Fault:
    """Some checks have the ids and the quantities of their own that results.json documents."""
    if not f.checked:
        return Fault(f"{f.key}_unknown", hard=False, kind="unknown", finding=f)
    value, limit = (float(f.value), float(f.limit)) if f.numbers else (None, None)
    fault = Fault(f.key, value, limit, known(getattr(f.at, "flow", None)), f.status == "fail", finding=f)
    if (
        f.id == "operating_point"
        and (point := system.crossings[system.levels.index(f.place)]).outcome != "one"
    ):
        if point.flow is not None:
            return Fault("several", point.flows[0], point.flow, hard=False)
        assert system.curve is not None
        curve, wanted = system.curve, system.flows.design if point.outcome == "too_weak" else np.inf
        at = float(np.clip(wanted, curve.min_flow, curve.max_flow))
        return Fault(
            point.outcome, float(curve.head(at)), float(system.pump_system.head(at, point.level)), at
        )
    if f.passed:
        return replace(fault, kind="doubted")
    if f.id == "pressure_rating":
        value, limit = (float(system.slurry.pressure(head)) for head in (f.value, f.limit))
        return replace(fault, value=value, limit=limit)
    if f.id == "velocity":
        return replace(fault, id=f.rule.name)
    # Whatever the criteria make of it, a pump that cannot give the flow is no choice.
    return replace(fault, flow=value, hard=True) if f.key == "duty" else fault


def worst(faults: Iterable[Fault], condition: str | None = None) -> tuple[Fault, ...]:
    """Of each id, the one that misses by most, in this `condition` if any does. Those that rule out first."""

    def weight(f: Fault) -> tuple[Any, ...]:
        return (
            f.hard,
            f.kind == "missed",
            bool(condition) and f.condition == condition,
            f.miss,
            abs(f.value or 0),
        )

    kept: dict[tuple[str, bool], Fault] = {}
    for fault in faults:
        key = fault.id, fault.in_branch
        kept[key] = max(kept.get(key, fault), fault, key=weight)
    return tuple(sorted(kept.values(), key=lambda fault: not fault.hard))


def with_surge(system: System, faults: tuple[Fault, ...], simulate: bool) -> tuple[Fault, ...]:
    """Of a candidate that nothing else rules out: what its surges add, or that they are not simulated."""
    if system.case.transients is None or not passes(faults):
        return faults
    return worst((*faults, *(faults_of(system, SURGE) if simulate else [Fault("not_simulated", hard=False)])))


def line_faults(system: System) -> list[Fault]:
    """Those at the design flow that no other pump would mend."""
    chapters = set(LINE_CHAPTERS) - {"pumps"}
    return [fault for fault in faults_of(system, chapters) if fault.condition == "design"]
