"""Plates as they wear open or block: how far they may go, and what the gauges then read."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import reduce
from typing import Any

import numpy as np

from relave.checks.plates import cavitation
from relave.checks.pressure import min_pressure, pressure_rating
from relave.design.conditions import Condition
from relave.design.system import System, part
from relave.formulas.core import Real
from relave.solvers.plates import BETA_RANGE, plate_loss
from relave.solvers.station import Station
from relave.studies.window import clearance

EVENTS = ("min_pressure", "atmospheric", "slack", "cavitation", "pressure_rating", "pump_data")
"""The lowest pressure falls to the criterion, to the atmosphere's, and to the vapour pressure; a plate
cavitates; a pipe passes its allowable pressure; the pump runs off its curve."""
ENDS_LIFE = ("slack", "cavitation", "pressure_rating", "pump_data")
WIDEST = 0.95
"""The diameter ratio at which a plate is as good as gone."""
STEPS = 16


@dataclass(frozen=True)
class Allowance:
    """Openings are growths in diameter. One is None if the search, or the full pipe, ends before it."""

    station: int | None  # the index of the one that wears; None for all together
    free: bool  # whether the flow is left to rise
    searched: float
    openings: dict[str, float | None]

    @property
    def event(self) -> str | None:
        """What ends the plates' life."""
        met = {name: at for name in ENDS_LIFE if (at := self.openings[name]) is not None}
        return min(met, key=met.__getitem__, default=None)

    @property
    def opening(self) -> float:
        return (self.openings[self.event] or 0.0) if self.event else self.searched


def rebored(design: System, station: Station, bores: Sequence[Real]) -> Station:
    """A station with other bores. A vendor's coefficient changes in the ratio that the model's does."""
    line, vendor = design.line, station.loss_coefficient
    pipe, flow = line.pipe_at(station.chainage), design.flows.design
    bores = [
        np.minimum(new, max(WIDEST * pipe.bore, old)) for new, old in zip(bores, station.bores, strict=True)
    ]

    def loss(each: Sequence[Real]) -> Any:
        return sum(
            plate_loss(design.device, pipe, line.slurry, flow, d, station.thickness).head_loss for d in each
        )

    scaled = None if vendor is None else vendor * loss(bores) / loss(station.bores)
    return replace(station, bores=tuple(bores), loss_coefficient=scaled)


def opened(design: System, station: Station, growth: Real) -> Station:
    return rebored(design, station, [bore + growth for bore in station.bores])


def runs_free(system: System) -> bool:
    """Whether the line finds a flow of its own, from every level."""
    return bool(system.own_flows) and all(flow > 0 for flow in system.own_flows)


def _conditions(system: System, free: bool) -> tuple[Condition, ...]:
    return system.conditions[len(system.asked) :] if free else system.asked


def _clearances(worn: System, free: bool) -> Any:
    """One for each of EVENTS on a first axis: the least in the main line, at any flow and level."""
    least: dict[str, list[Any]] = {name: [1e6] for name in EVENTS}
    for at in _conditions(worn, free):
        lowest = next(iter(min_pressure(worn, at)))
        found = {
            "min_pressure": [lowest],
            "atmospheric": [replace(lowest, rule=lowest.rule.at(0.0))],
            "slack": [replace(lowest, rule=lowest.rule.at(worn.line.vapour_head))],
            "cavitation": list(cavitation(worn, at)),
            "pressure_rating": [f for f in pressure_rating(worn, at) if f.place.branch is None],
        }
        for name, each in found.items():
            least[name] += [np.where(at.exists, clearance(f), 1.0) for f in each]
    least["pump_data"] = [np.where(flow > 0, 1.0, -1.0) for flow in (worn.own_flows if free else (1.0,))]
    return np.array(np.broadcast_arrays(*(reduce(np.minimum, each) for each in least.values())))


def allowances(design: System, free: bool) -> list[Allowance]:
    """For all the stations together and, if there are several, for each alone."""
    count, line = len(design.stations), design.line
    which: list[int | None] = [None, *(range(count) if count > 1 else ())]
    wears = np.array([[each in (None, index) for each in which] for index in range(count)])
    room = np.array([WIDEST * line.pipe_at(s.chainage).bore - min(s.bores) for s in design.stations])
    searched = np.maximum(np.where(wears, room[:, None], 0.0).max(axis=0), 0.0)

    def margins(growth: Any) -> Any:
        """`growth` has axes of events (or one for all), of who wears, and of steps."""
        worn = [opened(design, s, growth * w[:, None]) for s, w in zip(design.stations, wears, strict=True)]
        every = _clearances(design.with_stations(worn), free)
        return every[:, 0] if len(growth) == 1 else np.einsum("ii...->i...", every)

    def bracket(growth: Any, margin: Any) -> tuple[Any, ...]:
        """The growth and the margin on either side of the first miss."""
        first = (margin < 0).argmax(axis=-1)[..., None]
        sides, growth = (np.maximum(first - 1, 0), first), np.broadcast_to(growth, margin.shape)
        return tuple(np.take_along_axis(v, at, -1)[..., 0] for v in (growth, margin) for at in sides)

    growth = searched[None, :, None] * np.linspace(0, 1, STEPS + 1) ** 2
    coarse = margins(growth)
    met, (low, high, before, after) = (coarse < 0).any(axis=-1), bracket(growth, coarse)
    for _ in range(2):
        growth = np.linspace(low, high, STEPS + 1, axis=-1)
        low, high, before, after = bracket(growth, margins(growth))
    share = before / np.where(before > after, before - after, np.inf)
    share[EVENTS.index("pump_data")] = 0.0  # it has no slope to interpolate on
    at = np.where(met, low + share * (high - low), np.inf)
    # Beyond slack flow the pipe is not full, and the grade line says no more.
    at = np.where(at <= at[EVENTS.index("slack")], at, np.inf)
    openings = (
        {e: x if x < np.inf else None for e, x in zip(EVENTS, row, strict=True)} for row in at.T.tolist()
    )
    return [
        Allowance(each, free, float(most), own)
        for each, most, own in zip(which, searched, openings, strict=True)
    ]


@dataclass(frozen=True)
class Wear:
    """The allowances with the flow held, left to rise, or both where a pump may or may not be controlled."""

    rows: list[Allowance]
    smallest_bore: float

    @property
    def first(self) -> Allowance:
        """One station alone can be worse than all together, so the least of every row governs."""
        return min((a for a in self.rows if a.event), key=lambda a: round(a.opening, 6), default=self.rows[0])

    @property
    def opening(self) -> float | None:
        """That allowed; None if no limit is met."""
        return self.first.opening if self.first.event else None

    @property
    def to_min_pressure(self) -> float | None:
        return min((at for a in self.rows if (at := a.openings["min_pressure"]) is not None), default=None)


@part
def wear_of(system: System) -> Wear | None:
    """None with no station."""
    if not (system.case.line and system.stations):
        return None
    ways = (False,) if not runs_free(system) else (True,) if system.drive == "gravity" else (False, True)
    rows = [each for free in ways for each in allowances(system, free)]
    return Wear(rows, float(min(min(station.bores) for station in system.stations)))


def opening_in_range(design: System) -> float:
    """The growth at which the first bore passes the largest diameter ratio of the correlations."""
    most = BETA_RANGE[design.device.kind][1]
    return float(min(most * design.line.pipe_at(s.chainage).bore - max(s.bores) for s in design.stations))


@dataclass(frozen=True)
class Reading:
    """Gauge pressures at a station. They are None where the line does not flow, or the pipe is not full."""

    station: int
    state: str  # "new", "worn" or "blocked"
    flow: float | None
    before: float | None
    after: float | None


def readings(design: System, growth: float, blockage: float, free: bool) -> list[Reading]:
    """From the lowest level: all plates new, all worn, and the first of one station partly blocked."""
    line, states, stations = design.line, np.arange(len(design.stations) + 2), []
    for index, station in enumerate(design.stations):
        bores = [bore + growth * (states == 1) for bore in station.bores]
        bores[0] = bores[0] * np.sqrt(1 - blockage * (states == index + 2))
        stations.append(rebored(design, station, bores))
    system = design.with_stations(stations)
    run = _conditions(system, free)[0]
    flow, full = (
        run.flow + 0.0 * states,
        run.exists & (run.lowest_head(system.trunk) >= line.vapour_head - 0.01),
    )
    if design.drive == "valve":  # it cannot hold a flow that the source does not drive
        full &= run.head <= 0.01
    found = []
    for index, rated in enumerate(run.stations):
        for state, at in (("new", 0), ("worn", 1), ("blocked", index + 2)):
            values = (flow[at], *(line.slurry.pressure(head)[at] for head in (rated.head_in, rated.head_out)))
            found.append(Reading(index, state, *(float(v) if full[at] else None for v in values)))
    return found
