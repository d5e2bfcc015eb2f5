"""The plates and rings of each station. But for cavitation, a check's place is the first of equal plates."""

from collections.abc import Iterator
from functools import reduce
from itertools import pairwise

import numpy as np

from relave.checks.finding import Finding, at_least, at_most, unchecked
from relave.checks.registry import check, planned
from relave.design.conditions import Condition
from relave.design.devices import index_ratio
from relave.design.plates import PlateDuty, duties_of, runs_of
from relave.design.system import System
from relave.formulas.cavitation import LEAST_TESTED_BETA
from relave.solvers.plates import BETA_RANGE, LEAST_BORE, THICKNESS_RANGE, station_length
from relave.text import tr


def _runs(system: System, at: Condition) -> list[tuple[PlateDuty, ...]]:
    if (key := (_runs, at)) not in system.parts:
        stations = (duties_of(system, at, index) for index in range(len(system.stations)))
        system.parts[key] = [run for duties in stations for run in runs_of(duties)]
    return system.parts[key]


def _positions(system: System, at: Condition, kind: str | None = None) -> list[PlateDuty]:
    """One of each run of equal plates or rings; none if the device is not of this kind."""
    return [run[0] for run in _runs(system, at)] if kind in (None, system.device.kind) else []


@check("plates")
def cavitation(system: System, at: Condition) -> Iterator[Finding]:
    """Its place is the index of the station, and its `about` the plate."""
    rule, title = system.limits.cavitation, tr("Cavitation index")
    if not system.device.by_tullis:
        rule = system.limits.ring_index if system.device.is_ring else index_ratio(system.case)
    for run in _runs(system, at):
        plate, index = run[-1].plate, run[-1].station  # of equal plates the last has the least pressure
        limit = rule.at(plate.sigma_limit)
        yield at_least(plate.sigma, limit, title=title, place=index, applies=at.flow > 0, about=plate)


@check("plates", under=planned)
def plate_geometry(system: System, at: Condition) -> Iterator[Finding]:
    rule = system.limits.ring_geometry if system.device.is_ring else system.limits.plate_geometry
    (low, high), least = BETA_RANGE[system.device.kind], system.limits.plate_geometry.at(LEAST_BORE)
    for duty in _positions(system, at):
        yield at_least(duty.plate.beta, rule.at(low), title=tr("Diameter ratio"), place=duty)
        yield at_most(duty.plate.beta, rule.at(high), title=tr("Diameter ratio"), place=duty)
        yield at_least(duty.plate.bore, least, title=tr("Orifice bore"), unit="mm", place=duty)


@check("plates", under=planned)
def ring_velocity(system: System, at: Condition) -> Iterator[Finding]:
    for duty in _positions(system, at, "ring"):
        yield at_most(duty.throat_velocity, system.limits.ring_velocity, place=duty)


@check("plates", under=planned)
def ring_drop(system: System, at: Condition) -> Iterator[Finding]:
    for duty in _positions(system, at, "ring"):
        yield at_most(duty.plate.head_loss, system.limits.ring_drop, place=duty)


@check("plates", under=planned)
def tested_beta(system: System, at: Condition) -> Iterator[Finding]:
    for duty in _positions(system, at, "plate"):
        yield at_least(duty.plate.beta, system.limits.tested_beta.at(LEAST_TESTED_BETA), place=duty)


@check("plates", under=planned)
def plate_thickness(system: System, at: Condition) -> Iterator[Finding]:
    thinnest, thickest = map(system.limits.plate_thickness.at, THICKNESS_RANGE)
    for duty in _positions(system, at, "plate"):
        yield at_least(duty.plate.thickness / duty.pipe.bore, thinnest, unit="%", place=duty)
        yield at_most(duty.plate.thickness / duty.pipe.bore, thickest, unit="%", place=duty)


@check("plates", under=planned)
def particle_passage(system: System, at: Condition) -> Iterator[Finding]:
    slurry, rule = system.slurry, system.limits.particle_passage
    sizes = [size for size in (slurry.top_size, slurry.d95, slurry.d80, slurry.d50) if size is not None]
    for duty in _positions(system, at) if slurry.has_solids else ():
        ratio = duty.plate.bore / reduce(np.maximum, sizes or [np.nan])
        # A finer size than the largest can show that a bore is too small, but not that it is large enough.
        known = (slurry.top_size is not None) | (ratio < rule.value)
        yield at_least(ratio, rule, place=duty, known=known, missing="fluid.solids.top_size")


@check("plates", under=planned)
def plates_in_slurry(system: System, at: Condition) -> Iterator[Finding]:
    if system.slurry.has_solids and _positions(system, at, "plate"):
        yield at_most(system.slurry.cw, system.limits.plates_in_slurry)


@check("plates", under=planned)
def plate_stress(system: System, at: Condition) -> Iterator[Finding]:
    rule, allowed = system.limits.plate_stress, system.device.allowable_stress
    title = tr("Bending stress in a plate")
    for duty in _positions(system, at, "plate"):
        if allowed is None:
            yield unchecked(rule, "stations.yield_strength", title=title)
        else:
            yield at_most(duty.stress, rule.at(allowed), title=title, unit="MPa", place=duty)


@check("plates", under=None)
def station_spacing(system: System) -> Iterator[Finding]:
    """Its place is the index of the lower station."""
    built = [
        (index, station.chainage, station_length(system.line.pipe_at(station.chainage), len(station.bores)))
        for index, station in enumerate(system.stations)
        if station.bores
    ]
    for (_, upper, above), (index, lower, below) in pairwise(built):
        needed = system.limits.station_spacing.at((above + below) / 2)
        yield at_least(lower - upper, needed, unit="m", place=index, quiet=True)
