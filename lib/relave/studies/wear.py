"""Plates as they wear open or block: how far they may go, and what the gauges then read."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from relave.case import Case
from relave.design import pump as pumps
from relave.design.system import System
from relave.formulas.core import Real
from relave.solvers.extremes import Extremes
from relave.solvers.operation import Operation, gravity_flows, operate
from relave.solvers.plates import BETA_RANGE, plate_loss
from relave.solvers.pump_duty import operating_flow
from relave.solvers.station import Station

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


def own_flow(case: Case, design: System, stations: Sequence[Station], level: float) -> Any:
    """What gravity or the pump's curve drives from a level, NaN for nothing; None if the flow is set."""
    if design.drive == "gravity":
        flow = gravity_flows(design.line, design.device, stations, level, design.flows.design)
        return np.where(flow > 0, flow, np.nan)
    if case.pump and (curve := pumps.installed_curve(case.pump, design.line.slurry)):
        return operating_flow(curve, replace(design.pump_system, stations=tuple(stations)), level)
    return None


def runs_free(case: Case, design: System) -> bool:
    """Whether the line with new plates finds a flow of its own, from every level."""
    flows = (own_flow(case, design, design.stations, level) for level in _levels(case))
    return all(flow is not None and flow > 0 for flow in flows)


def _levels(case: Case) -> list[float]:
    assert case.source is not None
    return sorted({case.source.level.min, case.source.level.max})


def _margins(case: Case, design: System, extremes: Extremes, stations: Sequence[Station], free: bool) -> Any:
    """One for each of EVENTS on a first axis: the least at any flow and level, negative once met."""
    line, brief = design.line, design.brief
    duties: list[tuple[Any, Any]] = [(d.flow, d.level) for d in brief.duties if not d.settled]
    if free:
        duties = [(own_flow(case, design, stations, level), None) for level in _levels(case)]
    found = []
    for flow, level in duties:
        known = ~np.isnan(flow)
        flow = np.where(known, flow, design.flows.design)
        run = operate(line, design.device, stations, flow, level, extremes.points)
        lowest, highest = extremes.heads(run.grade)
        cavitation = np.min([p.sigma / p.sigma_limit - 1 for s in run.stations for p in s.plates], axis=0)
        rating = np.min([np.minimum(a - h, 1e6) for a, h in zip(brief.allowed_head, highest, strict=True)], 0)
        each = [lowest - brief.min_head, lowest, lowest - line.vapour_head, cavitation, rating]
        each = [np.where(known, margin + 1e-9, 1.0) for margin in each]
        found.append(np.broadcast_arrays(*each, np.where(known, 1.0, -1.0)))
    return np.min(found, axis=0)


def allowances(case: Case, design: System, free: bool) -> list[Allowance]:
    """For all the stations together and, if there are several, for each alone."""
    count, line = len(design.stations), design.line
    extremes = Extremes(line, [station.chainage for station in design.stations])
    which: list[int | None] = [None, *(range(count) if count > 1 else ())]
    wears = np.array([[each in (None, index) for each in which] for index in range(count)])
    room = np.array([WIDEST * line.pipe_at(s.chainage).bore - min(s.bores) for s in design.stations])
    searched = np.maximum(np.where(wears, room[:, None], 0.0).max(axis=0), 0.0)

    def margins(growth: Any) -> Any:
        """`growth` has axes of events (or one for all), of who wears, and of steps."""
        worn = [opened(design, s, growth * w[:, None]) for s, w in zip(design.stations, wears, strict=True)]
        every = _margins(case, design, extremes, worn, free)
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
    return [
        Allowance(
            each,
            free,
            float(searched[index]),
            {
                name: float(x) if np.isfinite(x) else None
                for name, x in zip(EVENTS, at[:, index], strict=True)
            },
        )
        for index, each in enumerate(which)
    ]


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


def readings(case: Case, design: System, growth: float, blockage: float, free: bool) -> list[Reading]:
    """From the lowest level: all plates new, all worn, and the first of one station partly blocked."""
    line, count, level = design.line, len(design.stations), _levels(case)[0]
    states = np.arange(count + 2)
    stations = []
    for index, station in enumerate(design.stations):
        bores = [bore + growth * (states == 1) for bore in station.bores]
        bores[0] = bores[0] * np.sqrt(1 - blockage * (states == index + 2))
        stations.append(rebored(design, station, bores))
    flow = own_flow(case, design, stations, level) if free else design.flows.design + 0.0 * states
    extremes = Extremes(line, [station.chainage for station in stations])
    start = level if design.drive == "valve" else None
    run: Operation = operate(
        line, design.device, stations, np.where(flow > 0, flow, design.flows.design), start, extremes.points
    )
    full = (flow > 0) & (extremes.heads(run.grade)[0] >= line.vapour_head - 0.01)
    if start is not None:  # a valve cannot hold a flow that the source does not drive
        full &= run.grade.pressure_head[:, -1] >= line.outlet_head - 0.01
    found = []
    for index, rated in enumerate(run.stations):
        for state, at in (("new", 0), ("worn", 1), ("blocked", index + 2)):
            values = (flow[at], *(line.slurry.pressure(head)[at] for head in (rated.head_in, rated.head_out)))
            found.append(Reading(index, state, *(float(v) if full[at] else None for v in values)))
    return found
