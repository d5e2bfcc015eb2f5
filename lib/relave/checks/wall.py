"""The wall at the end of its life, and the emptying of the line."""

import math
from collections.abc import Iterator
from dataclasses import replace

from relave.case.wall_catalogue import least_size
from relave.checks.finding import Finding, at_least, unchecked, verdict
from relave.checks.registry import check
from relave.design.system import System
from relave.design.vents import barred_valves, flats_of, vents_of
from relave.design.wall_route import route_of
from relave.formulas.vents import DISCHARGE
from relave.text import tr

# These cover the whole life at every point of the profile, and are no state of the line to be sampled.
of_the_wall = check("wall", under=None, needs="wall", arrays=False)


@of_the_wall
def wall_thickness(system: System) -> Iterator[Finding]:
    rule = system.limits.wall_thickness
    for demand in route_of(system).demands:
        wall, pipe = demand.wall, demand.wall.pipe
        if pipe.wall is None or (demand.needed is None and wall.left > 0):
            key = "wall" if pipe.wall is None else "rating"
            yield unchecked(rule, f"{pipe.key}.{key}", place=pipe, about=demand)
            continue
        needed = wall.loss if demand.needed is None else demand.needed
        f = at_least(pipe.wall, rule.at(needed), unit="mm", place=pipe, about=demand)
        unproven = f.passed and wall.wear_basis == "unknown"
        yield replace(f, known=False, missing=f"{pipe.key}.wear_rate") if unproven else f


@of_the_wall
def wall_collapse(system: System) -> Iterator[Finding]:
    """A pipe that stands a full vacuum, but without the safety factor, is a warning."""
    route, rule = route_of(system), system.limits.wall_collapse
    for demand in route.demands:
        pipe, collapse = demand.wall.pipe, demand.wall.collapse(sustained=True)
        if collapse is None:
            key = "wall" if pipe.wall is None else "elastic_modulus"
            yield unchecked(rule, f"{pipe.key}.{key}", place=pipe)
        else:
            factor = collapse / route.full_vacuum
            yield at_least(
                factor, replace(rule, miss="warn") if factor >= 1 else rule, place=pipe, about=demand
            )


@of_the_wall
def air_valve_size(system: System) -> Iterator[Finding]:
    """The valves that the case lists at a high point, as one orifice of the usual coefficient."""
    title = tr("Air valve large enough for draining")
    rule = replace(system.limits.air_valve_vacuum, title=title, unit="mm", miss="warn")
    for vent in vents_of(system).vents if system.case.transients else ():
        if vent.listed:
            size = math.sqrt(
                sum(d.discharge_coefficient / DISCHARGE * (d.diameter or 0) ** 2 for d in vent.listed)
            )
            least = least_size("vents", vent.place.nominal) * 25 / 25.4  # DN 25 is the size of 1 in
            yield at_least(size, rule.at(max(vent.orifice, least)), place=vent.place, about=vent, quiet=True)


def carries_slurry(system: System) -> bool:
    return system.slurry.has_solids and system.case.fluid.kind != "water"


@of_the_wall
def drain_slope(system: System) -> Iterator[Finding]:
    if carries_slurry(system):
        yield verdict(not flats_of(system), system.limits.drain_slope)


@of_the_wall
def slurry_valves(system: System) -> Iterator[Finding]:
    rule = system.limits.slurry_valves
    if carries_slurry(system) and rule.value is not None:
        fit = not barred_valves(system.line) or system.slurry.cw <= rule.value
        yield verdict(fit, rule, title=tr("Valves fit for slurry"))
