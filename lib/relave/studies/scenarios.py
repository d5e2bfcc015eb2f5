"""The design as built, rated in each scenario of its case."""

from dataclasses import dataclass

import numpy as np

from relave.case import Case
from relave.case.scenarios import problem_in, scenario_case
from relave.case.values import with_values
from relave.checks import LINE_CHAPTERS, Margin, margins
from relave.design.devices import fixed_station
from relave.design.system import System
from relave.errors import InputError
from relave.record import Status
from relave.solvers.station import Station
from relave.studies.wear import own_flow, rebored
from relave.text import q, tr


@dataclass(frozen=True, eq=False)
class Rated:
    """`own_flow` is what a pump's curve or gravity drives from the lowest level, where there is one."""

    case: Case
    stations: tuple[Station, ...]
    margins: dict[str, Margin]
    runs_free: bool
    own_flow: float | None

    def status(self, id: str) -> Status:
        margin = self.margins.get(id)
        return "not_checked" if margin is None else "pass" if margin.passed else margin.rule.miss

    @property
    def failed(self) -> list[str]:
        return [id for id in self.margins if self.status(id) == "fail"]


def rate(case: Case, design: System) -> Rated:
    assert case.source is not None
    flow = own_flow(case, design, design.stations, case.source.level.min)
    own = None if flow is None or np.isnan(flow) else float(flow)
    return Rated(case, design.stations, margins(design.under(case), LINE_CHAPTERS), flow is not None, own)


def rate_scenario(case: Case, design: System, index: int) -> Rated:
    """Nothing is sized again: the stations are those of `design`, unless the scenario fixes others."""
    changed, scenario = scenario_case(case, index), case.scenarios[index]
    assert case.source is not None and changed.source is not None
    if (
        case.barge
        and case.pump
        and changed.pump
        and changed.pump.elevation == case.pump.elevation is not None
    ):
        rise = changed.source.level.min - case.source.level.min  # the pump floats with the pond
        changed = with_values(changed, {"pump.elevation": case.pump.elevation + rise})
    stations = design.stations
    if changed.stations.fixed is not None and changed.stations.fixed != case.stations.fixed:
        built = {station.chainage: station for station in stations}
        given = (fixed_station(e) if e.all_bores else built.get(e.chainage) for e in changed.stations.fixed)
        stations = tuple(sorted(filter(None, given), key=lambda station: station.chainage))
    design = System(changed, stations)
    for station in stations:
        on_the_line = design.line.chainage[0] <= station.chainage <= design.line.chainage[-1]
        if not on_the_line or max(station.bores) >= design.line.pipe_at(station.chainage).bore:
            message = tr(
                "The station at chainage {x} does not fit this line. Give stations.fixed in the scenario.",
                x=q(station.chainage, "m", decimals=1),
            )
            raise InputError(problem_in(case, index, message, "line"))
    if wear := scenario.wear:
        worn = (
            rebored(design, s, [d + wear.value * (d if wear.is_share else 1.0) for d in s.bores])
            for s in stations
        )
        design = design.with_stations(tuple(worn))
    return rate(changed, design)
