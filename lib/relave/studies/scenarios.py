"""The design as built, rated in each scenario of its case."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from relave.case import Case
from relave.case.origin import key_path
from relave.case.scenarios import NOT_RATED, idle_keys, problem_in, scenario_case
from relave.case.values import with_values
from relave.checks import Finding, Margin
from relave.checks.finding import verdict
from relave.checks.registry import check
from relave.design.devices import fixed_station
from relave.design.system import System, part
from relave.errors import InputError
from relave.record import Status
from relave.solvers.plates import plate_thickness
from relave.solvers.station import Station
from relave.studies.wear import rebored
from relave.studies.window import in_operation
from relave.text import q, tr


@dataclass(frozen=True, eq=False)
class Rated:
    system: System

    @cached_property
    def margins(self) -> dict[str, Margin]:
        return in_operation(self.system)

    @property
    def case(self) -> Case:
        return self.system.case

    @property
    def stations(self) -> tuple[Station, ...]:
        return self.system.stations

    @property
    def runs_free(self) -> bool:
        return bool(self.system.own_flows)

    @property
    def own_flow(self) -> float | None:
        """What a pump's curve or gravity drives from the lowest level."""
        return next((float(flow) for flow in self.system.own_flows[:1] if flow > 0), None)

    def status(self, id: str) -> Status:
        margin = self.margins.get(id)
        return "not_checked" if margin is None else "pass" if margin.passed else margin.rule.miss

    @property
    def failed(self) -> list[str]:
        return [id for id, margin in self.margins.items() if margin.hard]


def rate_scenario(design: System, index: int) -> Rated:
    """Nothing is sized again: the stations are those of `design`, unless the scenario fixes others."""
    case = design.case
    changed, scenario = scenario_case(case, index), case.scenarios[index]
    touched = {key_path(name)[0] for name in scenario.set}
    # It is read without these sections, but a check may need them.
    changed = changed.model_copy(update={name: getattr(case, name) for name in set(NOT_RATED) - touched})
    assert case.source is not None and changed.source is not None
    pump = case.pump if case.barge else None
    if pump and changed.pump and changed.pump.elevation == pump.elevation is not None:
        rise = changed.source.level.min - case.source.level.min  # the pump floats with the pond
        changed = with_values(changed, {"pump.elevation": pump.elevation + rise})
    stations = design.stations
    if changed.stations.thickness is None:  # another pipe would call for another plate
        pipe_at, device = design.line.pipe_at, design.device
        stations = tuple(
            replace(s, thickness=plate_thickness(device, pipe_at(s.chainage), s.thickness)) for s in stations
        )
    if changed.stations.fixed is not None and changed.stations.fixed != case.stations.fixed:
        built = {station.chainage: station for station in stations}
        given = (fixed_station(e) if e.all_bores else built.get(e.chainage) for e in changed.stations.fixed)
        stations = tuple(sorted(filter(None, given), key=lambda station: station.chainage))
    design = design.under(changed).with_stations(stations)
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
    return Rated(design)


@part
def rated_scenarios(system: System) -> list[Rated]:
    return [rate_scenario(system, index) for index in range(len(system.case.scenarios))]


@check("operability", under=None, needs="scenarios", arrays=False)
def scenario(system: System) -> Iterator[Finding]:
    """Its place is the index of the scenario."""
    for index, rated in enumerate(rated_scenarios(system)):
        yield verdict(not rated.failed, system.limits.scenario, place=index, about=rated)


def unread(system: System, index: int) -> list[str]:
    """The keys of a scenario that no check reads. A section is read if undoing its changes moves a margin."""
    rated, stated = rated_scenarios(system)[index], system.case.scenarios[index]

    def numbers(each: Rated) -> dict[str, float]:
        return {key: float(m.margin) for key, m in each.margins.items()}

    def is_read(section: str) -> bool:
        undone = rated.case.model_copy(update={section: getattr(system.case, section)})
        return numbers(Rated(rated.system.under(undone))) != numbers(rated)

    return idle_keys(stated, is_read) + ["wear"] * bool(stated.wear and not rated.stations)
