"""The stations of a case, laid out, sized or as given."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from relave.case import Case
from relave.design.devices import device_of, fixed_station
from relave.design.fluid import flows_of
from relave.solvers.layout import Brief, Duty, Spare, lay_out
from relave.solvers.operation import allowed_heads, energy_needed, gravity_flow, operate
from relave.solvers.station import Station
from relave.solvers.system import Line

Drive = Literal["pump", "gravity", "valve"]
"""Pumped; by gravity to a free outlet; or by gravity, with a valve at the outlet that sets the flow."""

WITHIN_TOLERANCE = 0.85
"""The share of a gravity line's tolerance that the search may use, as head is not linear in flow."""


@dataclass(frozen=True, eq=False)
class Layout:
    stations: tuple[Station, ...]  # upstream first
    sized: tuple[bool, ...]  # for each station, whether its plates were found here
    holds: bool  # false when the search found no layout that holds every limit
    brief: Brief | None = None  # None for stations that were built for another case


def drive_of(case: Case) -> Drive:
    return "pump" if case.pump else "valve" if case.outlet.control == "valve" else "gravity"


def brief_of(case: Case, line: Line) -> Brief:
    assert case.source is not None
    flows, keys, drive = flows_of(case), case.stations, drive_of(case)
    low, high = case.source.level.min, case.source.level.max
    levels = dict.fromkeys((low, high)) if drive == "valve" else (None,)
    rates = dict.fromkeys((float(flows.design), *flows.distinct))
    fixed = keys.fixed or ()
    to_size = tuple((entry.chainage, entry.count) for entry in fixed if not entry.all_bores)
    built = tuple(sorted((fixed_station(e) for e in fixed if e.all_bores), key=lambda s: s.chainage))
    device, spare = device_of(case), None
    if drive == "gravity":
        flow, share = float(flows.max), case.limits.gravity_flow_tolerance.value
        needed = energy_needed(line, device, built, flow * np.array([1 - share, 1, 1 + share]))
        # The head that moves the flow by its tolerance: the line's own, and that of the plates to come.
        head = max(np.diff(needed).min(), 0.0) + 2 * share * max(low - needed[1], 0.0)
        spare = Spare(flow, low, WITHIN_TOLERANCE * float(head))
    return Brief(
        line,
        device,
        tuple(Duty(flow, level) for flow in rates for level in levels),
        case.limits.min_pressure.value.head(line.slurry.density),
        allowed_heads(line, case.limits.pressure_factor.value),
        spare,
        graded=keys.bores == "graded",
        min_beta=keys.min_beta,
        max_plates=keys.max_plates,
        keep_out=tuple((stretch.start, stretch.end) for stretch in keys.keep_out),
        sites=None if keys.fixed is None else to_size,
        built=built,
    )


def layout_of(case: Case, line: Line) -> Layout:
    assert case.source is not None
    brief, flows = brief_of(case, line), flows_of(case)
    layout, levels = _layout(case, brief), (case.source.level.min, case.source.level.max)
    # A gravity line settles to a flow of its own, which depends on the plates. Where that flow breaks
    # a limit, lay the line out again with it among the duties, a little exaggerated.
    for _ in range(3):
        if not (brief.spare and layout.holds and any(layout.sized)):
            break
        own = (gravity_flow(line, brief.device, layout.stations, at, float(flows.design)) for at in levels)
        settled = [flow for flow in own if flow > 0]
        asked = [duty.flow for duty in brief.duties if not duty.settled]
        if all(_meets(brief, layout, flow) for flow in {*asked, *settled}):
            break
        most = float(flows.max)
        duties = tuple(Duty(most + 1.1 * (flow - most), settled=True) for flow in settled)
        brief = replace(brief, duties=brief.duties + duties)
        layout = _layout(case, brief)
    return layout


def _layout(case: Case, brief: Brief) -> Layout:
    found = None if brief.sites == () else lay_out(brief)
    names = {entry.chainage: entry.name for entry in case.stations.fixed or ()}
    sized = [replace(s, name=names.get(s.chainage, "")) for s in (found.stations if found else ())]
    stations = tuple(sorted((*brief.built, *sized), key=lambda station: station.chainage))
    return Layout(stations, tuple(s in sized for s in stations), found is None or found.holds, brief)


def _meets(brief: Brief, layout: Layout, flow: float) -> bool:
    """Whether the search would accept this flow as one more duty. The checks give the verdicts."""
    run = operate(brief.line, brief.device, layout.stations, flow)
    return bool(
        run.lowest_head >= brief.min_head
        and (run.grade.pressure_head <= brief.allowed_head[run.grade.points.pipe]).all()
        and all(plate.sigma >= plate.sigma_limit for rated in run.stations for plate in rated.plates)
    )
