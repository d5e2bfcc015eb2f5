"""The grade line: energy and pressure along a line at one flow, or at an array of flows or samples."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from relave.formulas.core import Real
from relave.solvers.pipe import PipeFlow, pipe_flow
from relave.solvers.system import Array, Line

# What happens at one chainage happens in this order.
INLET, OUTLET, BEYOND = 0, 1, 2
"""Faces: before a station; after it; and after any fitting and change of pipe at that chainage."""


@dataclass(frozen=True)
class Drop:
    """Head taken out at a point, as by a station."""

    chainage: float
    head: Real


@dataclass(frozen=True, eq=False)
class Points:
    """Places on a line. The pressure is linear between those of `points_of`, so they hold its extremes."""

    chainage: Array
    face: NDArray[np.int64]
    elevation: Array
    pipe: NDArray[np.intp]


@dataclass(frozen=True, eq=False)
class GradeLine:
    """Points run along the last axis; flows or samples along the axes before it."""

    points: Points
    energy: Array
    velocity_head: Array
    pipes: tuple[PipeFlow, ...]

    @cached_property
    def grade(self) -> Array:
        """Elevation of the hydraulic grade line."""
        return self.energy - self.velocity_head

    @property
    def pressure_head(self) -> Array:
        return self.grade - self.points.elevation

    def stretches_below(self, head: float) -> list[tuple[float, float]]:
        """From and to what chainages the pressure head is under `head`, at one flow."""
        x, short = self.points.chainage, head - self.pressure_head
        under = short > 1e-9
        edge = np.flatnonzero(under[1:] != under[:-1])
        share = np.clip(short[edge] / (short[edge] - short[edge + 1]), 0, 1)
        crossings = x[edge] + share * (x[edge + 1] - x[edge])
        ends = [*x[:1][under[:1]], *crossings, *x[-1:][under[-1:]]]
        return [(float(start), float(end)) for start, end in zip(ends[::2], ends[1::2], strict=True)]


def points_at(line: Line, chainage: ArrayLike, face: ArrayLike) -> Points:
    x, faces = np.broadcast_arrays(np.atleast_1d(np.asarray(chainage, float)), np.asarray(face, np.int64))
    beyond = np.searchsorted(line.joints[1:-1], x, side="right")
    return Points(x, faces, line.elevation_at(x), np.where(faces == BEYOND, beyond, line.pipe_index(x)))


def points_of(line: Line, stations: ArrayLike = ()) -> Points:
    """Every profile point, and both faces of every joint, placed fitting and station, upstream first."""
    placed = [f.chainage for pipe in line.pipes for f in pipe.fittings if f.chainage is not None]
    outlets = np.unique(np.asarray(stations, float))
    steps = np.unique(np.concatenate((line.joints[1:-1], placed)))
    inlets = np.unique(np.concatenate((line.chainage, steps, outlets)))
    x = np.concatenate((inlets, outlets, steps))
    face = np.repeat([INLET, OUTLET, BEYOND], [len(inlets), len(outlets), len(steps)])
    order = np.lexsort((face, x))
    return points_at(line, x[order], face[order])


def key_points(grade: GradeLine, most: int = 30) -> NDArray[np.intp]:
    """Indices of the points worth tabulating: all of a few, else the ends, extremes and faces of stations."""
    count = len(grade.points.chainage)
    if count <= most:
        return np.arange(count)
    outlets = np.flatnonzero(grade.points.face == OUTLET)
    extremes = [f(y) for y in (grade.pressure_head, grade.points.elevation) for f in (np.argmin, np.argmax)]
    evenly = np.linspace(0, count - 1, 11).astype(np.intp)
    return np.unique(np.concatenate((outlets - 1, outlets, extremes, evenly)))


def along(values: Sequence[Real]) -> Array:
    """Values that broadcast together, one for each place on a new last axis."""
    # Each place's samples stay together in memory, which is the way that they are read.
    stacked = np.array(np.broadcast_arrays(*values), float)
    return stacked.transpose(*range(1, stacked.ndim), 0)


def grade_line(
    line: Line,
    flow: Real,
    drops: Sequence[Drop] = (),
    *,
    start_energy: Real | None = None,
    points: Points | None = None,
) -> GradeLine:
    """Work upstream from what the outlet or the branches need, or downstream from `start_energy`."""
    points = points or points_of(line, [drop.chainage for drop in drops])
    flows = tuple(pipe_flow(pipe, line.slurry, flow, line.methods) for pipe in line.pipes)
    spread: list[Real] = []
    placed: list[Drop] = []
    for pipe, result in zip(line.pipes, flows, strict=True):
        losses = list(zip(pipe.fittings, result.fitting_losses, strict=True))
        spread.append(result.friction_loss + sum(loss for f, loss in losses if f.chainage is None))
        placed += [Drop(f.chainage, loss) for f, loss in losses if f.chainage is not None]

    by_pipe = along(spread)
    left = (line.joints[1:][points.pipe] - points.chainage) / np.diff(line.joints)[points.pipe]
    to_come = _tails(by_pipe)[..., points.pipe + 1] + by_pipe[..., points.pipe] * left
    for each, face in ((placed, BEYOND), (drops, OUTLET)):
        to_come = to_come + _downstream(each, points, face) if each else to_come

    end: Any
    if start_energy is None:
        end = line.end_energy(flow, flows[-1].velocity_head)
    else:
        end = start_energy - sum(result.loss for result in flows) - sum(drop.head for drop in drops)
    velocity_head = along([result.velocity_head for result in flows])[..., points.pipe]
    return GradeLine(points, np.asarray(end)[..., None] + to_come, velocity_head, flows)


def _tails(values: Array) -> Array:
    """Sums from each place on the last axis to its end, then a zero."""
    sums = np.zeros((values.shape[-1] + 1, *values.shape[:-1]))  # laid out as `along` does
    for place in reversed(range(values.shape[-1])):
        sums[place] = sums[place + 1] + values[..., place]
    return sums.transpose(*range(1, sums.ndim), 0)


def _downstream(drops: Sequence[Drop], points: Points, passed_at: int) -> Real:
    drops = sorted(drops, key=lambda drop: drop.chainage)
    x = [drop.chainage for drop in drops]
    passed = np.where(
        points.face >= passed_at,
        np.searchsorted(x, points.chainage, side="right"),
        np.searchsorted(x, points.chainage, side="left"),
    )
    return _tails(along([drop.head for drop in drops]))[..., passed]
