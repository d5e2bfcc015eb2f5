"""The states in which a system is rated. Any number in one may be an array of samples."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

import numpy as np

from relave.design.conduits import Conduit, LaidPipe
from relave.solvers.grade import GradeLine, Points
from relave.solvers.network import Network, Split
from relave.solvers.operation import Operation, RatedStation, operate
from relave.solvers.pump_duty import PumpSystem
from relave.text import N_, Text, tr

Kind = Literal["design", "min", "max", "pump", "gravity"]
"""One of the case's flows, or the flow that the pump's curve or gravity really gives."""
_NAMES = {
    "design": N_("design flow, {level}"),
    "min": N_("lowest flow, {level}"),
    "max": N_("highest flow, {level}"),
    "pump": N_("operating point, {level}"),
    "gravity": N_("flow by gravity, {level}"),
}


@dataclass(frozen=True, eq=False)
class Level:
    """A level of the source."""

    elevation: Any
    label: Text


@dataclass(frozen=True, eq=False)
class Condition:
    """The line running at a flow from a level of its source, in the samples where that state `exists`."""

    hydraulics: PumpSystem
    conduits: tuple[Conduit, ...]
    network: Network | None
    from_source: bool  # a valve at the outlet holds the flow, so the grade line starts at the source
    kind: Kind
    flow: Any
    source: Level
    exists: Any = True

    @property
    def level(self) -> Any:
        return self.source.elevation

    @property
    def name(self) -> Text:
        return tr(_NAMES[self.kind], level=self.source.label)

    @cached_property
    def head(self) -> Any:
        """The total head that the line and the suction need."""
        if self.from_source:
            return self.hydraulics.head(self.flow, self.level)
        return self.start_energy - self.level + self.hydraulics.suction_loss(self.flow)

    def _operate(self, points: Points | None) -> Operation:
        works, level = self.hydraulics, self.level if self.from_source else None
        return operate(works.line, works.device, works.stations, self.flow, level, points)

    @cached_property
    def operation(self) -> Operation:
        """The line at every point of its profile."""
        return self._operate(None)

    @cached_property
    def _outline(self) -> Operation:
        """At the few points that fix the grade line, so that samples cost the same on any survey."""
        return self._operate(self.conduits[0].extremes.points)

    @property
    def stations(self) -> tuple[RatedStation, ...]:
        return self._outline.stations

    @property
    def start_energy(self) -> Any:
        return self._outline.grade.energy[..., 0]

    @cached_property
    def split(self) -> Split:
        assert self.network is not None
        return self.network.split(self.flow)

    def flow_in(self, place: Conduit | LaidPipe) -> Any:
        """Negative in a branch that runs backward."""
        return self.flow if place.branch is None else self.split.flows[..., place.branch]

    def velocity(self, pipe: LaidPipe) -> Any:
        return np.abs(self.flow_in(pipe)) / pipe.area

    def grade(self, conduit: Conduit) -> GradeLine:
        """At every point of the profile."""
        if conduit.branch is None or self.network is None:
            return self.operation.grade
        return self.network.grade(self.split, conduit.branch)

    @cached_property
    def _extremes(self) -> dict[Conduit, tuple[Any, list[Any]]]:
        trunk, *branches = self.conduits
        found = {trunk: trunk.extremes.heads(self._outline.grade)}
        for index, branch in enumerate(branches):
            assert self.network is not None
            low, high = branch.extremes.heads(self.network.grade(self.split, index, branch.extremes.points))
            found[branch] = np.round(low, 6) + 0.0, high  # the flows in a network are not known more finely
        return found

    def lowest_head(self, conduit: Conduit) -> Any:
        return self._extremes[conduit][0]

    def highest_head(self, pipe: LaidPipe) -> Any:
        return self._extremes[pipe.conduit][1][pipe.index]

    def lowest_at(self, conduit: Conduit) -> float:
        """The chainage of the lowest pressure. Not for samples."""
        grade = self.grade(conduit)
        in_pipe = self.operation.in_pipe if conduit.branch is None else True
        return float(grade.points.chainage[np.argmin(np.where(in_pipe, grade.pressure_head, np.inf))])

    def highest_at(self, pipe: LaidPipe) -> float:
        """The chainage of the highest pressure. Not for samples."""
        grade = self.grade(pipe.conduit)
        own = grade.points.pipe == pipe.index
        return float(grade.points.chainage[own][np.argmax(grade.pressure_head[own])])


@dataclass(frozen=True, eq=False)
class Blocked:
    """Full and at rest under a `level` that, if not `known`, is the least that it can be."""

    level: Any
    known: bool

    def highest_head(self, pipe: LaidPipe) -> Any:
        return self.level - pipe.lowest_elevation
