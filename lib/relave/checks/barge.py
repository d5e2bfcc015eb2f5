"""The barge. The limits that the search for pontoons must also meet are the barge's own `Demand`s."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from relave.case.criteria import Limit
from relave.checks.finding import Finding, at_least, unchecked, verdict
from relave.checks.registry import check
from relave.design.barge import BargeDesign, Demand
from relave.design.barge_intake import needed_submergence
from relave.design.pontoons import barge_of
from relave.design.system import System

_floated = partial(check, "barge", needs="barge", arrays=False)
_afloat = _floated(under=lambda system: [barge for barge in [barge_of(system)] if barge.floats])
_standing = partial(_floated, under=lambda system: [barge for barge in [barge_of(system)] if barge.stands])


def _finding(demand: Demand, **more: Any) -> Finding:
    if demand.value is None:
        return verdict(False, demand.rule, place=demand.place, about=demand.about)
    return Finding(demand.value, demand.rule, demand.at_least, demand.place, about=demand.about, **more)


def _demanded(barge: BargeDesign, rule: Limit) -> Iterator[Finding]:
    return (_finding(demand) for demand in barge.demands() if demand.rule is rule)


@check("barge", under=None, needs="barge.pontoons")
def reserve_buoyancy(system: System) -> Iterator[Finding]:
    yield _finding(barge_of(system).buoyancy, scale=system.limits.reserve_buoyancy.value or 1.0)


@_floated(id="reserve_buoyancy", under=None)
def proposed_buoyancy(system: System) -> Iterator[Finding]:
    """Apart, so that no pontoons are proposed for samples."""
    if not (barge := barge_of(system)).barge.pontoons:
        yield _finding(barge.buoyancy)


@_floated(under=None)
def barge_afloat(system: System) -> Iterator[Finding]:
    barge, rule = barge_of(system), system.limits.barge_afloat
    if not barge.floats:
        yield verdict(False, rule, place="hull")
        return
    for base, state in barge.still.items():
        yield verdict(bool(state.afloat) and min(barge.level[base].gm) >= 0, rule, place=base, about=state)
    yield from _demanded(barge, rule)


@_afloat
def barge_gm(system: System, barge: BargeDesign) -> Iterator[Finding]:
    return _demanded(barge, system.limits.barge_gm)


@_afloat
def barge_gz_area(system: System, barge: BargeDesign) -> Iterator[Finding]:
    return _demanded(barge, system.limits.barge_gz_area)


@_afloat
def barge_gz_range(system: System, barge: BargeDesign) -> Iterator[Finding]:
    return _demanded(barge, system.limits.barge_gz_range)


@_standing()
def barge_freeboard(system: System, barge: BargeDesign) -> Iterator[Finding]:
    return _demanded(barge, system.limits.barge_freeboard)


@_standing()
def barge_inclination(system: System, barge: BargeDesign) -> Iterator[Finding]:
    yield from _demanded(barge, system.limits.barge_inclination)
    if not barge.hose:
        yield unchecked(system.limits.barge_inclination, "barge.hose", place="hose", about=("hose",))


@_standing()
def barge_wind_heel(system: System, barge: BargeDesign) -> Iterator[Finding]:
    """A miss is certain even with the wind on the hull alone."""
    for f in _demanded(barge, system.limits.barge_wind_heel):
        yield replace(f, known=bool(barge.barge.windage or not f.passed), missing="barge.windage")


@_standing()
def barge_flooded(system: System, barge: BargeDesign) -> Iterator[Finding]:
    yield _finding(barge.flooding)


@_standing(id="submergence")
def barge_submergence(system: System, barge: BargeDesign) -> Iterator[Finding]:
    """An intake out of the water fails whatever it needs."""
    rule, need = system.limits.barge_submergence, needed_submergence(system)
    if barge.intake is not None:
        depth, state = barge.submergence()
        known = need.depth is not None or depth <= 0
        rule = replace(rule, value=need.depth or 0.0, unit="m", source=need.source if known else rule.source)
        yield at_least(depth, rule, place="intake", about=state, known=known, missing=need.missing)
    elif system.case.pump or need.depth is not None:
        yield unchecked(rule, "barge.intake_height", place="intake")


@_standing()
def floor_clearance(system: System, barge: BargeDesign) -> Iterator[Finding]:
    clearance = np.nan if barge.water_depth is None else barge.water_depth - barge.deepest()[0]
    missing = "barge.pond_floor" if system.case.source else "barge.water_depth"
    yield at_least(clearance, system.limits.floor_clearance, place="intake", missing=missing)
