"""The pressure along the line and its branches: running, blocked and on restart."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from relave.checks.finding import Finding, at_least, at_most, verdict
from relave.checks.registry import blocked, check, restarting
from relave.design.conditions import Blocked, Condition
from relave.design.restart import Restart
from relave.design.system import System
from relave.text import tr


@check("stations", under=None, arrays=False)
def station_layout(system: System) -> Iterator[Finding]:
    if system.built is None and system.brief.sites != () and (system.stations or not system.holds):
        yield verdict(system.holds, system.limits.station_layout)


@check("stations")
def min_pressure(system: System, at: Condition) -> Iterator[Finding]:
    rule = system.limits.min_pressure.at(system.min_head)
    yield at_least(at.lowest_head(system.trunk), rule, unit="m", place=system.trunk)
    for branch, link in zip(system.conduits[1:], system.network.links if system.network else (), strict=True):
        # A tank that is not fed has already failed, and its pipe may be empty.
        full = at.flow_in(branch) > 0 if link.end is None else at.flow_in(branch) != 0
        yield at_least(at.lowest_head(branch), rule, unit="m", place=branch, applies=full)


@check("stations")
def pressure_rating(system: System, at: Condition) -> Iterator[Finding]:
    for pipe in system.pipes:
        yield at_most(
            at.highest_head(pipe),
            system.limits.pressure_factor.at(pipe.allowed_head),
            title=tr("Pressure within the pipe's rating"),
            unit="m",
            place=pipe,
            known=pipe.rating is not None,
            missing=f"{pipe.key}.rating",
        )


@check("stations", under=blocked)
def blocked_pressure(system: System, at: Blocked) -> Iterator[Finding]:
    for pipe in system.pipes:
        head, rule = at.highest_head(pipe), system.limits.blocked_pressure.at(pipe.derated_head)
        known = at.known or head > rule.value  # a miss is certain even under the least level
        rated = pipe.rating is not None
        yield at_most(head, rule, unit="m", place=pipe, applies=rated, known=known, missing="pump.curve")


def _by_level(system: System) -> dict[str, Any]:
    """For a check that compares elevations, whose margin is a share of the line's fall."""
    return {
        "unit": "m",
        "scale": np.maximum(np.abs(system.levels[0].elevation - system.line.elevation[-1]), 1.0),
    }


@check("stations", under=None)
def gravity_flow(system: System) -> Iterator[Finding]:
    """The source must drive the highest flow from its lowest level."""
    rule, title = system.limits.gravity_flow_tolerance, tr("The source drives the flow")
    if system.drive == "valve":
        level = system.levels[0].elevation
        needed = level + system.pump_system.head(system.flows.max, level)
        yield at_least(level, rule.at(needed), title=title, **_by_level(system))
    elif system.drive == "gravity":
        wanted = system.flows.max * (1 - rule.value)
        yield at_least(system.gravity_flows[0], rule.at(wanted), unit="m3/h", title=title)


@check("stations", under=None)
def spare_head(system: System) -> Iterator[Finding]:
    """With no valve, the source must drive no more than the lowest flow."""
    if system.drive == "gravity":
        rule, title = system.limits.gravity_flow_tolerance, tr("The source drives no more than the flow")
        most = system.flows.min * (1 + rule.value)
        yield at_most(system.gravity_flows[0], rule.at(most), unit="m3/h", title=title)


@check("friction", under=restarting)
def restart_pressure(system: System, at: Restart) -> Iterator[Finding]:
    slurry = system.slurry
    for pipe, head in zip(system.trunk.pipes, at.highest_heads, strict=True):
        yield at_most(
            slurry.pressure(head),
            system.limits.restart_pressure.at(slurry.pressure(pipe.allowed_head)),
            unit="bar",
            place=pipe,
            applies=np.asarray(slurry.yield_stress) > 0,
            known=pipe.rating is not None,
            missing=f"{pipe.key}.rating",
        )


@check("friction", under=restarting)
def restart_head(system: System, at: Restart) -> Iterator[Finding]:
    rule, level = system.limits.restart_head, system.levels[0].elevation
    yields = np.asarray(system.slurry.yield_stress) > 0
    if system.case.pump is None:
        yield at_least(level, rule.at(level + at.head), applies=yields, **_by_level(system))
        return
    given, known = (0.0, at.head <= 0) if at.available is None else (at.available, True)
    yield at_least(given, rule.at(at.head), unit="m", applies=yields, known=known, missing="pump.curve")
