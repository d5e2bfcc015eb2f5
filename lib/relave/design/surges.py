"""Each event of a case as a condition of its system, simulated once."""

from dataclasses import dataclass
from typing import Any

from relave.case.model.transients import Event
from relave.design.system import System, part
from relave.design.transients import (
    Limits,
    Obstacle,
    SurgeCase,
    action_of,
    limits_of,
    surge_case,
    transients_of,
)
from relave.solvers.surge.simulate import AT_VAPOUR
from relave.solvers.surge.study import Study, study
from relave.solvers.system import Array
from relave.text import N_, Joined, Text, q, tr

_EVENTS = {
    "valve-closure": N_("Valve closure in {time}"),
    "valve-opening": N_("Valve opening in {time}"),
    "pump-trip": N_("Pump trip"),
    "pump-start": N_("Pump start in {time}"),
    "plate-blocking": N_("Plate blocking at station {number}"),
}


class Rough(System):
    """A system whose events are simulated on one coarse grid, quickly enough for a panel."""


def event_name(event: Event) -> Text:
    kind = tr(_EVENTS[event.type], time=q(event.time or 0.0, "s"), number=event.station or 1)
    return Joined((event.name, kind), ": ") if event.name else kind


@dataclass(frozen=True, eq=False)
class Surge:
    """The line through an event."""

    event: Event
    study: Study
    limits: Limits

    @property
    def name(self) -> Text:
        return event_name(self.event)

    @property
    def parts_at(self) -> Array:
        """The chainages at which the column parts."""
        run, points = self.study.run, self.study.run.grid.points
        return points.chainage[run.low - points.elevation < run.grid.system.line.vapour_head + AT_VAPOUR]


@dataclass(frozen=True, eq=False)
class NotSimulated:
    """An event or, with none, all of them."""

    event: Event | None
    obstacle: Obstacle

    @property
    def name(self) -> Text:
        return None if self.event is None else event_name(self.event)


@part
def steady_state(system: System) -> SurgeCase | Obstacle:
    return surge_case(system.case, system)


@part
def surges_of(system: System) -> tuple[Surge | NotSimulated, ...]:
    keys, steady = transients_of(system.case), steady_state(system)
    if isinstance(steady, str):
        return (NotSimulated(None, steady),)
    rough = isinstance(system, Rough)
    grid: dict[str, Any] = {"halve": False, "effort": 5e5} if rough else {"reaches": keys.reaches}
    found: list[Surge | NotSimulated] = []
    for event in keys.events:
        if isinstance(action := action_of(event, steady.system), str):
            found.append(NotSimulated(event, action))
        else:
            limits = limits_of(system, system.line, event.is_recurring)
            found.append(Surge(event, study(steady.system, action, keys.duration, **grid), limits))
    return tuple(found)


def simulated(system: System) -> list[Surge]:
    return [at for at in surges_of(system) if isinstance(at, Surge)]
