"""What it takes to set a line of Bingham plastic moving from rest."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from relave.case import Case
from relave.design import pumps
from relave.solvers.grade import INLET, GradeLine, grade_line, points_at, points_of
from relave.solvers.pipe import pipe_flow
from relave.solvers.system import Line

MOST_AT_ONCE = 500_000
"""Points times samples, to bound the memory."""


@dataclass(frozen=True, eq=False)
class Restart:
    """The whole line yields at once, and no siphon is counted on to draw it over a summit."""

    case: Case
    line: Line

    def _grades(self, step: int | None) -> Iterator[GradeLine]:
        """The profile, so many points at a time, from the outlet up."""
        every, lacking = points_of(self.line), np.zeros(1)
        step = step or len(every.chainage)
        for end in range(len(every.chainage), 0, -step):
            part = slice(max(end - step, 0), end)
            grade = grade_line(
                self.line, 0.0, points=points_at(self.line, every.chainage[part], every.face[part])
            )
            short = np.maximum(-grade.pressure_head, lacking[..., :1])
            lacking = np.maximum.accumulate(short[..., ::-1], axis=-1)[..., ::-1]
            yield replace(grade, energy=grade.energy + lacking)

    @cached_property
    def grade(self) -> GradeLine:
        """Not for samples."""
        return next(self._grades(None))

    @cached_property
    def _extremes(self) -> tuple[Any, list[Any]]:
        line = self.line
        samples = grade_line(line, 0.0, points=points_at(line, line.chainage[0], INLET)).energy.size
        highest: list[Any] = [-np.inf] * len(line.pipes)
        for grade in self._grades(max(1, MOST_AT_ONCE // samples)):
            for index in np.unique(grade.points.pipe):
                own = grade.pressure_head[..., grade.points.pipe == index]
                highest[index] = np.maximum(highest[index], own.max(axis=-1))
        return grade.energy[..., 0][()], highest

    @property
    def highest_heads(self) -> list[Any]:
        """In each pipe."""
        return self._extremes[1]

    @cached_property
    def head(self) -> Any:
        """What must be added to the lowest level of the source."""
        assert self.case.source is not None
        slurry, methods = self.line.slurry, self.line.methods
        suction = pumps.suction_of(self.case, slurry) if self.case.pump else ()
        held = sum(pipe_flow(pipe, slurry, 0.0, methods).loss for pipe in suction)
        return self._extremes[0] - self.case.source.level.min + held

    @cached_property
    def available(self) -> Any:
        """The pump's head at rest: not its peak, if the curve droops. None if it is not known."""
        pump, slurry = self.case.pump, self.line.slurry
        if pump is None:
            return 0.0
        curve, most = pumps.installed_curve(pump, slurry), pumps.shut_off_head(pump, slurry)
        if curve and (curve.flows[0] == 0 or pump.shut_off_head is None):
            return curve.head(curve.min_flow)
        return None if most is None else most * pumps.head_ratio(pump, slurry)


def restart_of(case: Case, line: Line) -> Restart:
    return Restart(case, line)
