"""Pontoons that pass: proposed for a case that gives none, or enlarged from those that fail."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from relave.case import Case
from relave.case.model.barge import MOST_COMPARTMENTS, Pontoon
from relave.design.barge import BargeDesign
from relave.design.system import System, part

BEAM_STEP, MOST_BEAM = 0.05, 12.8
SCALE_STEP, MOST_SCALE = 0.05, 4.2


def _least(passes: Callable[[int], bool], start: int, most: int) -> int | None:
    """The least whole number from 1 that passes, by doubling from `start` and then halving."""
    failed, tried = 0, start
    while not passes(tried):
        if tried >= most:
            return None
        failed, tried = tried, min(2 * tried, most)
    while tried - failed > 1:
        middle = (failed + tried) // 2
        failed, tried = (failed, middle) if passes(middle) else (middle, tried)
    return tried


def side_by_side(case: Case, beam: float) -> BargeDesign:
    """Equal pontoons of this beam, in the proportions of `barge.sizing`, centred under the weights."""
    assert case.barge is not None
    sizing, weights = case.barge.sizing, case.barge.weights
    x, y = np.average([(w.x, w.y) for w in weights], 0, [w.mass for w in weights]).round(2).tolist()
    pontoons = [
        Pontoon.model_construct(
            length=round(beam * sizing.length_ratio, 2),
            beam=beam,
            depth=max(0.01, round(beam * sizing.depth_ratio, 2)),
            x=x,
            y=y + (n - (sizing.count - 1) / 2) * (beam + sizing.gap),
            compartments=sizing.compartments,
        )
        for n in range(sizing.count)
    ]
    return BargeDesign(case, pontoons)


@part
def barge_of(system: System) -> BargeDesign:
    """The barge as given or, without pontoons, the smallest that passes.

    If no size survives flooding, it is the smallest that passes intact; if none does, the largest tried.
    """
    case = system.case
    assert case.barge is not None
    if case.barge.pontoons:
        return BargeDesign(case, case.barge.pontoons)
    most = round(MOST_BEAM / BEAM_STEP)

    def sized(steps: int) -> BargeDesign:
        return side_by_side(case, round(steps * BEAM_STEP, 2))

    def passes(steps: int) -> bool:
        design = sized(steps)
        return design.survives_flooding() and design.passes_intact()

    return sized(_least(passes, 32, most) or _least(lambda n: sized(n).passes_intact(), 32, most) or most)


@dataclass(frozen=True)
class Mended:
    """`scale` multiplies the pontoons' plan; `compartments` is the least number in each."""

    design: BargeDesign
    scale: float
    compartments: int | None


def _changed(design: BargeDesign, scale: float, compartments: int = 1) -> BargeDesign:
    # The plan grows about the hull's middle, and the weights stay where they are.
    x, y, _ = design.hull.bounds.mean(0).tolist()
    pontoons = [
        p.model_copy(
            update={
                "length": p.length * scale,
                "beam": p.beam * scale,
                "x": x + (p.x - x) * scale,
                "y": y + (p.y - y) * scale,
                "compartments": max(p.compartments, compartments),
            }
        )
        for p in design.pontoons
    ]
    return BargeDesign(design.case, pontoons)


def mend(design: BargeDesign) -> Mended | None:
    """The least enlargement in plan that passes intact, then the fewest compartments that survive."""
    steps: int | None = 0
    if not design.passes_intact():
        most = round((MOST_SCALE - 1) / SCALE_STEP)
        steps = _least(lambda n: _changed(design, 1 + n * SCALE_STEP).passes_intact(), 8, most)
    if steps is None:
        return None
    scale = 1 + steps * SCALE_STEP
    count = _least(lambda n: _changed(design, scale, n).survives_flooding(), 4, MOST_COMPARTMENTS)
    if count and design.shell_mass and not _changed(design, scale, count).passes_intact():
        count = None  # the bulkheads weigh too much
    return Mended(_changed(design, scale, count or 1), scale, count)
