"""Everything that is built, decided once. Every chapter, check, study and export reads this."""

from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, reduce, wraps
from typing import Any, TypeVar
from weakref import WeakValueDictionary

import numpy as np

from relave.case import Case
from relave.case.criteria import Criteria
from relave.design import pumps
from relave.design.conditions import Blocked, Condition, Kind, Level
from relave.design.conduits import Conduit, LaidPipe
from relave.design.devices import device_of
from relave.design.fluid import Flows, flows_of, slurry_of
from relave.design.layout import Drive, Layout, brief_of, drive_of, layout_of
from relave.design.pipes import line_of, network_of
from relave.design.restart import Restart
from relave.solvers.layout import Brief
from relave.solvers.network import Network
from relave.solvers.operation import Operation, gravity_flow, gravity_flows, operate
from relave.solvers.pump_curve import PumpCurve
from relave.solvers.pump_duty import Crossings, PumpSystem, crossings, operating_flow
from relave.solvers.station import Device, Station
from relave.solvers.system import Line, Slurry
from relave.text import q, tr

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class System:
    """Each part is worked out when first read. A case with no line has no hydraulics to read.

    With `built` stations nothing is sized, and the case's values and the bores may be arrays of samples:
    that is how concentration, friction, wear and speed are varied. A `held` flow, or an array of them,
    takes the place of all the flows of the case and of those that the line would find for itself.
    """

    case: Case
    built: tuple[Station, ...] | None = None
    held: Any = None
    parts: dict[Any, Any] = field(default_factory=dict, init=False, repr=False)

    def under(self, case: Case) -> "System":
        """The same stations, with the inputs of another case."""
        return self if case is self.case else System(case, self.stations if self.case.line else (), self.held)

    def with_stations(self, stations: Sequence[Station]) -> "System":
        return replace(self, built=tuple(stations))

    def at_flow(self, flow: Any) -> "System":
        return replace(self, built=self.stations, held=flow)

    @cached_property
    def limits(self) -> Criteria:
        return self.case.limits

    # What is built

    @cached_property
    def slurry(self) -> Slurry:
        return slurry_of(self.case)

    @cached_property
    def network(self) -> Network | None:
        return network_of(self.case) if self.case.branches else None

    @cached_property
    def line(self) -> Line:
        return line_of(self.case, self.network)

    @cached_property
    def conduits(self) -> tuple[Conduit, ...]:
        """The line, then each branch."""
        trunk = Conduit(self.case, self.line, tuple(station.chainage for station in self.stations))
        links = self.network.links if self.network else ()
        return trunk, *(Conduit(self.case, link.line, branch=index) for index, link in enumerate(links))

    @property
    def trunk(self) -> Conduit:
        return self.conduits[0]

    @property
    def pipes(self) -> list[LaidPipe]:
        """Those of the line, then those of its branches."""
        return [pipe for conduit in self.conduits for pipe in conduit.pipes]

    @cached_property
    def drive(self) -> Drive:
        return drive_of(self.case)

    @cached_property
    def device(self) -> Device:
        return device_of(self.case)

    @cached_property
    def layout(self) -> Layout:
        if self.built is None:
            return layout_of(self.case, self.line)
        return Layout(self.built, (False,) * len(self.built), True)

    @property
    def stations(self) -> tuple[Station, ...]:
        return self.layout.stations

    @property
    def sized(self) -> tuple[bool, ...]:
        return self.layout.sized

    @property
    def holds(self) -> bool:
        return self.layout.holds

    @cached_property
    def brief(self) -> Brief:
        """What the layout of stations is asked to do. Not for samples."""
        return self.layout.brief or brief_of(self.case, self.line)

    @cached_property
    def curve(self) -> PumpCurve | None:
        """Of all the running pumps together, on the slurry."""
        return pumps.installed_curve(self.case.pump, self.slurry) if self.case.pump else None

    @cached_property
    def pump_system(self) -> PumpSystem:
        """The line and its stations, with the suction of any pump."""
        works, pump = PumpSystem(self.line, self.device, self.stations), self.case.pump
        if pump is None:
            return works
        return replace(works, suction=pumps.suction_of(self.case, self.slurry), parallel=pump.parallel)

    # How it runs

    @cached_property
    def flows(self) -> Flows:
        if self.held is not None:
            return Flows(self.held, self.held, self.held)
        own = flows_of(self.case)  # a sample of the design flow may fall outside the case's range
        return Flows(np.minimum(own.min, own.design), own.design, np.maximum(own.max, own.design))

    @cached_property
    def levels(self) -> tuple[Level, ...]:
        """Lowest first."""
        assert self.case.source is not None
        low, high = self.case.source.level.min, self.case.source.level.max
        if np.any(low != high):
            return Level(low, tr("lowest level")), Level(high, tr("highest level"))
        return (Level(low, tr("level {level}", level=q(np.mean(low), "m", decimals=2))),)

    @property
    def min_head(self) -> Any:
        """The least pressure allowed, as a head."""
        return self.limits.min_pressure.value.head(self.slurry.density)

    @cached_property
    def is_sampled(self) -> bool:
        """Whether the flow that the line finds for itself is an array."""
        given = self.curve.head(self.curve.max_flow) if self.curve else 0.0
        needed = (self.pump_system.head(flows_of(self.case).design, at.elevation) for at in self.levels)
        return np.ndim(sum(needed, given)) > 0

    @cached_property
    def crossings(self) -> tuple[Crossings, ...]:
        """Of the pump's curve with the system's, at each level. Not for samples."""
        curve = self.curve
        return tuple(crossings(curve, self.pump_system, at.elevation) for at in self.levels) if curve else ()

    @cached_property
    def own_flows(self) -> tuple[Any, ...]:
        """What gravity or the pump's curve drives from each level, NaN for nothing; or else empty."""
        levels = [at.elevation for at in self.levels[: None if self.held is None else 1]]
        if self.drive == "gravity":
            solve, near = gravity_flows if self.is_sampled else gravity_flow, flows_of(self.case).design
            found = (solve(self.line, self.device, self.stations, at, near) for at in levels)  # type: ignore[arg-type]
            return tuple(np.where(flow > 0, flow, np.nan)[()] for flow in found)
        if self.curve and self.is_sampled:
            return tuple(operating_flow(self.curve, self.pump_system, at) for at in levels)
        return tuple(np.float64(found.flow or np.nan) for found in self.crossings[: len(levels)])

    @property
    def gravity_flows(self) -> tuple[Any, ...]:
        """With a free outlet: what the lowest and the highest level drive, 0 for nothing."""
        if self.drive != "gravity":
            return ()
        return np.nan_to_num(self.own_flows[0]), np.nan_to_num(self.own_flows[-1])

    def _condition(self, kind: Kind, flow: Any, level: Level, exists: Any = True) -> Condition:
        parts = (self.pump_system, self.conduits, self.network, self.drive == "valve")
        return Condition(*parts, kind, flow, level, exists)

    @cached_property
    def asked(self) -> tuple[Condition, ...]:
        """The case's flows, the design flow first, from the lowest level; with an outlet valve, from each."""
        flows, levels = self.flows, self.levels[: None if self.drive == "valve" else 1]
        kinds: tuple[Kind, ...] = ("design", "min", "max")
        kept = [kind for kind in kinds if kind == "design" or np.any(getattr(flows, kind) != flows.design)]
        return tuple(self._condition(kind, getattr(flows, kind), at) for kind in kept for at in levels)

    @cached_property
    def conditions(self) -> tuple[Condition, ...]:
        """Those `asked`, then those that the line finds for itself."""
        kind: Kind = "pump" if self.case.pump else "gravity"
        own = zip(self.own_flows, self.levels, strict=False) if self.held is None else ()
        return self.asked + tuple(
            self._condition(kind, np.where(flow > 0, flow, self.flows.design)[()], at, flow > 0)
            for flow, at in own
            if np.any(flow > 0)
        )

    @property
    def planned(self) -> tuple[Condition, ...]:
        """Those for which the stations are laid out: all but the operating points of the pump."""
        return self.asked if self.case.pump else self.conditions

    @cached_property
    def blocked(self) -> Blocked:
        """With no curve, the pump's shut-off head is known only to be no less than its duty head."""
        level = self.levels[-1].elevation
        shut_off = pumps.shut_off_head(self.case.pump, self.slurry) if self.case.pump else 0.0
        if shut_off is None:
            return Blocked(reduce(np.maximum, (at.start_energy for at in self.asked), level), False)
        return Blocked(level + shut_off, True)

    @cached_property
    def restart(self) -> Restart:
        return Restart(self.case, self.line)

    @property
    def operations(self) -> tuple[Operation, ...]:
        """The whole profile in each `planned` condition."""
        return tuple(at.operation for at in self.planned)

    @property
    def nominal(self) -> Operation:
        return self.asked[0].operation

    def bare(self, operation: Operation) -> Operation:
        """The same duty with no stations."""
        return operate(self.line, self.device, (), operation.flow, operation.level)


_by_case: WeakValueDictionary[int, System] = WeakValueDictionary()
_latest: deque[System] = deque(maxlen=2)  # so that a system outlives the notebook that decided it


def system_of(case: Case | System) -> System:
    """The system of a case. Whoever asks with the same case gets the same one."""
    if isinstance(case, System):
        return case
    if (system := _by_case.get(id(case))) is None:
        system = _by_case[id(case)] = System(case)
        _latest.append(system)
    return system


def part(decide: Callable[[System], T]) -> Callable[[Case | System], T]:
    """Make a function of a system a part of it: decided once, and asked for by the system or its case."""

    @wraps(decide, assigned=("__module__", "__name__", "__doc__"))
    def decided(case: Case | System) -> T:
        system = system_of(case)
        if decide not in system.parts:
            system.parts[decide] = decide(system)
        return system.parts[decide]

    del decided.__wrapped__  # its signature is its own
    return decided
