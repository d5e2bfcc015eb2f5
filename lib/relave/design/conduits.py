"""The pipes as laid, in the line and in its branches, each with the limits that belong to it."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from relave.case import Case
from relave.case.criteria import Limit
from relave.case.model.segment import Segment
from relave.design.pipes import RatingBasis, rating_of, required_deposition_margin
from relave.formulas import grade
from relave.solvers.bingham import transition_velocity
from relave.solvers.deposition import deposition_velocity
from relave.solvers.extremes import Extremes
from relave.solvers.system import Line, Pipe
from relave.text import Joined, Text, tr


@dataclass(frozen=True, eq=False)
class Conduit:
    """Pipes in series: the line itself, with stations at these chainages, or the branch of this index."""

    case: Case
    line: Line
    stations: tuple[float, ...] = ()
    branch: int | None = None

    @property
    def label(self) -> Text:
        return None if self.branch is None else self.case.branches[self.branch].name

    @cached_property
    def pipes(self) -> tuple["LaidPipe", ...]:
        return tuple(LaidPipe(**vars(p), conduit=self, index=i) for i, p in enumerate(self.line.pipes))

    @cached_property
    def extremes(self) -> Extremes:
        return Extremes(self.line, self.stations)


@dataclass(frozen=True, eq=False, kw_only=True)
class LaidPipe(Pipe):
    """A segment in its place. Heads are heights of the fluid, and infinite for a pipe with no rating."""

    conduit: Conduit
    index: int

    @property
    def number(self) -> int:
        return self.index + 1

    @property
    def branch(self) -> int | None:
        return self.conduit.branch

    @property
    def label(self) -> Text:
        own = tr("segment {number}", number=self.number)
        return own if self.branch is None else Joined((self.conduit.label, own), ", ")

    @property
    def key(self) -> str:
        """Where the case describes it."""
        return f"{'line' if self.branch is None else f'branches.{self.branch}'}.segments.{self.index}"

    @property
    def segment(self) -> Segment:
        case = self.conduit.case
        section = case.line if self.branch is None else case.branches[self.branch]
        assert section is not None
        return section.segments[self.index]

    @property
    def rating_basis(self) -> RatingBasis | None:
        return rating_of(self.conduit.case, self.segment, self.conduit.line.slurry)[1]

    def _head(self, share: Any) -> Any:
        if self.rating is None:
            return np.inf
        pressure = grade.allowable_pressure(f_use=share, f_temp=self.temperature_factor, rating=self.rating)
        return self.conduit.line.slurry.head(pressure)

    @cached_property
    def allowed_head(self) -> Any:
        """In operation."""
        return self._head(self.conduit.case.limits.pressure_factor.value)

    @cached_property
    def derated_head(self) -> Any:
        """The whole of the rating at the pipe's temperature."""
        return self._head(1.0)

    @cached_property
    def lowest_elevation(self) -> float:
        line = self.conduit.line
        ends = line.joints[self.index : self.index + 2]
        within = line.elevation[slice(*np.searchsorted(line.chainage, ends))]
        return float(within.min(initial=line.elevation_at(ends).min()))

    @cached_property
    def deposition_velocity(self) -> Any:
        """As measured, or by the adopted method with no yield stress. None if nothing settles."""
        line = self.conduit.line
        return deposition_velocity(self, replace(line.slurry, yield_stress=None), line.methods.deposition)

    @cached_property
    def deposition_margin(self) -> Limit:
        return required_deposition_margin(self.conduit.case, self.conduit.line, self.index)

    @cached_property
    def transition_velocity(self) -> Any:
        """None for a Newtonian fluid."""
        return transition_velocity(self, self.conduit.line.slurry)
