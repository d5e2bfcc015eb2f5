"""The air valves and drains of the line: those that draining needs, and those that the case lists."""

import math
import re
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from relave.case import Case, wall_catalogue
from relave.case.model.transients import Protection
from relave.design.system import System, part
from relave.design.wall_route import Route, route_of
from relave.formulas import vents as formulas
from relave.formulas.core import G
from relave.solvers.pipe import pipe_flow
from relave.solvers.roots import root
from relave.solvers.stretches import flat_stretches, turning_points
from relave.solvers.system import Fitting, Line, Methods, Pipe

MOST_POINTS = 100
"""Beyond this many high and low points, the prominence is doubled."""
_BARRED = re.compile(
    r"\b(check|non.?return|gate|globe|foot valve|retenci[oó]n|antirretorno|compuerta|globo)\b"
)
_KNIFE = re.compile(r"knife|cuchill|guillotina")


@dataclass(frozen=True)
class Place:
    """A high or low point. At a station, `side` is -1 upstream of its valves and 1 downstream."""

    chainage: float
    elevation: float
    high: bool
    side: int
    pipe: Pipe

    @property
    def nominal(self) -> float:
        return self.pipe.nominal_diameter or float(self.pipe.bore)


@dataclass(frozen=True)
class Drain:
    place: Place
    size: float

    def flow_from(self, high: Place) -> float:
        return float(
            formulas.drain_flow(formulas.DISCHARGE, self.size, high.elevation - self.place.elevation)
        )


@dataclass(frozen=True)
class Vent:
    """What draining needs at a high point, and the valves that the case lists there."""

    place: Place
    drains: tuple[Drain, ...]  # on either side
    flow: float  # of air, at the pressure in the pipe
    wall_vacuum: float  # what the weakest wall allows
    vacuum: float
    orifice: float
    size: float
    count: int
    listed: tuple[Protection, ...]


@dataclass(frozen=True)
class AirValve:
    """As installed: listed in the case, or else of the size that draining needs."""

    place: Place
    size: float
    count: int
    listed: bool
    vent: Vent | None  # None away from any high point


@dataclass(frozen=True)
class Venting:
    vents: tuple[Vent, ...]
    drains: tuple[Drain, ...]
    prominence: float  # as used
    open_outlet: bool
    valves: tuple[AirValve, ...]


def _places(line: Line, start: float, end: float, prominence: float) -> list[Place]:
    x = np.concatenate(([start], line.chainage[(line.chainage > start) & (line.chainage < end)], [end]))
    z, places = line.elevation_at(x), []
    for index, high in turning_points(z, prominence):
        at = float(x[index])
        side = 1 if at == start > line.chainage[0] else -1 if at == end < line.chainage[-1] else 0
        places.append(Place(at, float(z[index]), high, side, line.pipe_at(at + 1e-6 * side)))
    return places


def outlet_flow(line: Line, place: Place) -> float:
    """What runs from a vented point out of the open end, against friction alone."""
    fall = place.elevation - line.elevation[-1]
    if fall < 1e-3:
        return 0.0
    lengths = np.diff(np.maximum(line.joints, place.chainage))

    def spare(flow: float) -> float:
        runs = [(pipe, length) for pipe, length in zip(line.pipes, lengths, strict=True) if length > 0]
        lost = sum(pipe_flow(p, line.slurry, flow, Methods()).friction_loss * n / p.length for p, n in runs)
        return float(fall - lost - (flow / line.pipes[-1].area) ** 2 / (2 * G))

    most = 1.01 * float(line.pipes[-1].area) * math.sqrt(2 * G * fall)
    # A yield stress may hold the line still.
    return root(spare, 1e-12 * most, most) if spare(1e-12 * most) > 0 else 0.0


def venting_of(case: Case, route: Route) -> Venting:
    return vents_of(route.design)


@part
def vents_of(system: System) -> Venting:
    case, line, keys = system.case, system.line, system.case.wall
    assert keys is not None
    valves = system.trunk.stations if keys.isolated_stations else ()
    last = float(line.chainage[-1])
    bounds = list(pairwise(sorted({float(line.chainage[0]), *valves, last})))
    prominence = keys.prominence
    while True:
        sections = [_places(line, start, end, prominence) for start, end in bounds]
        if sum(len(places) - 2 for places in sections) <= MOST_POINTS:
            break
        prominence *= 2

    own = float(system.flows.max)
    listed = [d for d in case.transients.protection if d.type == "air-valve"] if case.transients else []
    free = case.outlet.control == "free" and not case.branches
    is_open = free and not line.outlet_head and last not in valves
    last_high = next(place for place in reversed(sections[-1]) if place.high)
    if is_open:
        sections[-1].pop()
    vents: list[Vent] = []
    drains: list[Drain] = []
    for (start, end), places in zip(bounds, sections, strict=True):
        lows = {
            index: Drain(place, keys.drain_size or _least_drain(place))
            for index, place in enumerate(places)
            if not place.high
        }
        drains += lows.values()
        walls = [d.wall for d in route_of(system).demands if d.chainage[0] < end and d.chainage[-1] > start]
        # A wall that is worn through fails its own check, and no air valve would save it.
        weakest = min(filter(None, (wall.collapse(sustained=True) for wall in walls)), default=None)
        # A valve listed at a station stands on its outlet, as in the surge model.
        within = [
            d for d in listed if start <= (x := _place_of(line, d).chainage) and (x < end or end == last)
        ]
        crests = [(device, _crest_of(line, device, places, keys.prominence)) for device in within]
        for index, place in enumerate(places):
            if place.high:
                beside = tuple(lows[at] for at in (index - 1, index + 1) if at in lows)
                least = outlet_flow(line, place) if free and place is last_high else 0.0
                here = tuple(device for device, crest in crests if crest is place)
                vents.append(_vent(system, place, beside, max(least, own), weakest, here))

    installed = [AirValve(v.place, v.size, v.count, False, v) for v in vents if not v.listed]
    for device in listed:
        vent = next((v for v in vents if device in v.listed), None)
        place = replace(_place_of(line, device), side=vent.place.side if vent else 0)
        installed.append(AirValve(place, device.diameter or 0.0, 1, True, vent))
    installed.sort(key=lambda valve: (valve.place.chainage, valve.place.side))
    return Venting(tuple(vents), tuple(drains), prominence, is_open, tuple(installed))


def _place_of(line: Line, device: Protection) -> Place:
    x = float(np.clip(device.chainage or 0.0, line.chainage[0], line.chainage[-1]))
    return Place(x, float(line.elevation_at(x)), True, 0, line.pipe_at(x))


def _crest_of(line: Line, device: Protection, places: list[Place], prominence: float) -> Place | None:
    """The nearest high point from which the pipe runs to a device without falling by the prominence."""
    at = _place_of(line, device)
    for place in sorted((p for p in places if p.high), key=lambda p: abs(p.chainage - at.chainage)):
        between = (line.chainage - at.chainage) * (line.chainage - place.chainage) < 0
        if place.elevation - line.elevation[between].min(initial=at.elevation) < prominence:
            return place
    return None


def _least_drain(place: Place) -> float:
    return min(wall_catalogue.least_size("drains", place.nominal), place.nominal)


def _vent(
    system: System,
    place: Place,
    drains: tuple[Drain, ...],
    least: float,
    collapse: float | None,
    listed: tuple[Protection, ...],
) -> Vent:
    limits, p_atm, gamma = system.limits, float(system.line.atmospheric_pressure), formulas.HEAT_RATIO
    flow = max(sum(drain.flow_from(place) for drain in drains), least)
    by_wall = p_atm if collapse is None else max(collapse / limits.wall_collapse.value, 1.0)
    vacuum = formulas.sizing_vacuum(
        limits.air_valve_vacuum.value, by_wall, formulas.choking_ratio(gamma), p_atm
    )
    ratio = formulas.pressure_ratio(vacuum, p_atm)
    inflow = formulas.air_inflow(ratio, gamma, formulas.GAS_CONSTANT, system.case.fluid.temperature)
    orifice = float(formulas.air_orifice(flow, formulas.DISCHARGE, inflow))
    smallest = wall_catalogue.least_size("vents", place.nominal)
    sizes = [s for s in wall_catalogue.air_valve_sizes() if smallest <= s <= max(place.nominal, smallest)]
    size = next((size for size in sizes if size >= orifice), sizes[-1])
    count = math.ceil((orifice / size) ** 2)
    return Vent(place, drains, flow, by_wall, float(vacuum), orifice, size, count, listed)


@part
def flats_of(system: System) -> list[tuple[float, float, float]]:
    """The start, the end and the least slope of each stretch that is too flat to drain."""
    return flat_stretches(system.line.chainage, system.line.elevation, system.limits.drain_slope.value)


def barred_valves(line: Line) -> list[Fitting]:
    """Check, gate and globe valves, known by their names. A knife gate is made for slurry."""
    named = [
        (f, f"{f.kind or ''} {f.name}".lower().replace("-valve", " valve"))
        for p in line.pipes
        for f in p.fittings
    ]
    return [fitting for fitting, name in named if _BARRED.search(name) and not _KNIFE.search(name)]
