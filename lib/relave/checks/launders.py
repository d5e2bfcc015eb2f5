"""The launders. Depth and Froude number are of uniform flow; the rest, of the surface where it is traced."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from relave.case.criteria import Limit
from relave.checks.finding import Finding, at_least, at_most, unchecked, verdict
from relave.checks.registry import check
from relave.design.launders import ReachDesign, froth_limits, launders_of
from relave.design.system import System
from relave.text import tr

_of_launder = check("launders", under=None, needs="launders", arrays=False)
_of_reach = check("launders", under=lambda s: launders_of(s).reaches, needs="launders", arrays=False)


def _worst(reach: ReachDesign, values: Any, rule: Limit, least: bool = True) -> Iterator[Finding]:
    """Of the values at each point, whose index the finding is `about`. A full pipe may have none."""
    if len(values):
        index = int(np.argmin(values) if least else np.argmax(values))
        yield Finding(values[index], rule, least, reach, about=index)


@_of_launder
def launder_method(system: System) -> Iterator[Finding]:
    if system.slurry.is_bingham:
        yield verdict(False, system.limits.launder_method, place="fluid")


@_of_reach
def launder_section(system: System, reach: ReachDesign) -> Iterator[Finding]:
    if {"width", "diameter", "slope"} & set(reach.proposed):
        yield verdict(reach.found, system.limits.launder_section, place=reach)


@_of_reach
def launder_capacity(system: System, reach: ReachDesign) -> Iterator[Finding]:
    yield at_most(
        system.flows.max, system.limits.launder_capacity.at(reach.capacity), unit="m3/h", place=reach
    )


@_of_reach
def froude(system: System, reach: ReachDesign) -> Iterator[Finding]:
    """Every flow must be on one side of critical: that to which the range lies nearer."""
    numbers, limits = reach.typical.froude, system.limits
    fast = bool(len(numbers) and numbers.min() * numbers.max() > 1)
    return _worst(reach, numbers, limits.launder_supercritical if fast else limits.launder_subcritical, fast)


@_of_reach
def flow_depth(system: System, reach: ReachDesign) -> Iterator[Finding]:
    least, greatest, *_ = froth_limits(system.case, reach.keys.froth)
    yield from _worst(reach, reach.typical.ratio, least)
    yield from _worst(reach, reach.typical.ratio, greatest, least=False)


@_of_reach
def launder_velocity(system: System, reach: ReachDesign) -> Iterator[Finding]:
    if not system.slurry.has_solids:
        yield from _worst(reach, reach.along.velocity, system.limits.launder_water_velocity)


@_of_reach
def launder_deposition(system: System, reach: ReachDesign) -> Iterator[Finding]:
    along, rule = reach.along, system.limits.launder_deposition_margin
    if along.deposition.all():
        yield from _worst(reach, along.velocity / along.deposition, rule)
    elif system.slurry.has_solids and not system.slurry.is_bingham:
        yield unchecked(rule, "fluid.solids.d50", place=reach)


@_of_reach
def launder_freeboard(system: System, reach: ReachDesign) -> Iterator[Finding]:
    if len(reach.along):
        point, (*_, straight, singular) = (
            reach.along[reach.tightest],
            froth_limits(system.case, reach.keys.froth),
        )
        rule = (straight if point.heads == straight.value else singular).at(point.freeboard_needed)
        yield at_least(reach.freeboard, rule, unit="m", title=tr("Freeboard"), place=reach)


@_of_launder
def launder_surface(system: System) -> Iterator[Finding]:
    lengths = [reach.length for reach in system.case.launders]
    if len(lengths) > 1 and None in lengths:
        yield unchecked(
            system.limits.launder_surface, f"launders.{lengths.index(None)}.length", place="joints"
        )
