"""The line through each event. A limit that is broken fails; one that holds passes only if it is proven."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from relave.case.criteria import Limit
from relave.checks.finding import Finding, at_most, unchecked, verdict
from relave.checks.registry import check
from relave.design.surges import NotSimulated, Surge, simulated, surges_of
from relave.design.system import System
from relave.design.transients import Obstacle
from relave.solvers.surge.study import Study
from relave.text import tr

_KEYS = {
    "branches": "branches",
    "no-duty": "pump.curve",
    "no-flow": "source.level",
    "slack": "stations",
    **dict.fromkeys(("empty", "no-station"), "transients.events"),
    **dict.fromkeys(("device-open", "vessel-empty", "drains"), "transients.protection"),
    **dict.fromkeys(("cavity", "too-short"), "transients.duration"),
    "reverse-flow": "transients.check_valve",
    "air-at-outlet": "transients.submerged_outlet",
    "too-long": "transients.reaches",
}
each_event = check("transients", under=surges_of, needs="transients", arrays=False)
each_run = check("transients", under=simulated, needs="transients", arrays=False)


def turns_on(cause: Study | Obstacle) -> str:
    """The key of the case behind an obstacle, or behind the ending of a run that was cut short."""
    return _KEYS[cause if isinstance(cause, str) else cause.ending]


def _left_open(rule: Limit, at: Surge | NotSimulated) -> Finding:
    cause = at.study if isinstance(at, Surge) else at.obstacle
    return unchecked(rule, turns_on(cause), about=cause)


def _worst_pipe(system: System, at: Surge | NotSimulated, rule: Limit, unit: str) -> Iterator[Finding]:
    """Of those whose limit is known."""
    if isinstance(at, NotSimulated):
        yield _left_open(rule, at)
    elif np.isfinite((reading := at.limits.read(at.study)[rule.name]).limit).any():
        worst = int(np.nanargmin(reading.spare))
        heads: Any = np.array([reading.value[worst], reading.limit[worst]])
        value, limit = heads if unit == "m" else system.slurry.pressure(heads)
        f = Finding(value, rule.at(limit), reading.at_least, system.trunk.pipes[worst], unit=unit)
        yield _left_open(rule, at) if f.passed and not at.limits.proven(at.study, rule.name) else f


@each_event
def surge_pressure(system: System, at: Surge | NotSimulated) -> Iterator[Finding]:
    rule = system.limits.surge_pressure
    yield from _worst_pipe(system, at, rule, "bar")
    if isinstance(at, Surge) and (unrated := np.isnan(at.limits.allowed)).any():
        needed = system.slurry.pressure(at.study.highest()[unrated].max())
        yield replace(unchecked(rule, "line.segments.rating", unit="bar"), value=needed)


@each_event
def column_separation(system: System, at: Surge | NotSimulated) -> Iterator[Finding]:
    """The pressure of a parted column stops at the vapour's, so its margin would mean nothing."""
    rule = replace(system.limits.column_separation, title=tr("Lowest pressure head in a surge"))
    for f in _worst_pipe(system, at, rule, "m"):
        yield replace(f, numbers=isinstance(at, Surge) and not at.parts_at.size)


@each_event
def vacuum_collapse(system: System, at: Surge | NotSimulated) -> Iterator[Finding]:
    """A pipe that sees no vacuum needs no strength against one."""
    rule = replace(system.limits.vacuum_collapse, title=tr("Vacuum in a surge"))
    yield from _worst_pipe(system, at, rule, "kPa")
    if isinstance(at, Surge) and (unknown := np.isnan(at.limits.vacuum)).any():
        needed = system.slurry.pressure(at.limits.read(at.study)[rule.name].value[unknown].max())
        if needed > 0 or (unknown.all() and at.study.ending != "complete"):
            key = "wall" if any(pipe.wall is None for pipe in system.trunk.pipes) else "elastic_modulus"
            yield replace(unchecked(rule, f"line.segments.{key}", unit="kPa"), value=needed)
        elif unknown.all():
            yield verdict(True, rule)


@each_run
def vessel_reserve(system: System, at: Surge) -> Iterator[Finding]:
    rule, emptied = system.limits.vessel_reserve, at.study.ending == "vessel-empty"
    if any(guard.kind == "air-vessel" for guard in at.study.run.grid.system.guards):
        yield verdict(not emptied, rule) if emptied or at.study.covers_event else _left_open(rule, at)


@each_run
def surge_grid(system: System, at: Surge) -> Iterator[Finding]:
    if at.study.grid_change is not None:
        yield at_most(at.study.grid_change, system.limits.surge_grid, quiet=True)
