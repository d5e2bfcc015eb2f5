"""Whether the falls on which a line would run slack could run part-full by gravity instead."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from relave.case import Case
from relave.case.catalogue import material
from relave.design.launders import roughness_factor, rules_of
from relave.design.pipes import neighbouring_pipes
from relave.design.system import System
from relave.formulas.launders import LININGS
from relave.solvers.channel import Channel, normal_depth, uniform_flow
from relave.solvers.falls import Fall, slack_falls, slopes_of
from relave.solvers.launder import Launder, state_of
from relave.solvers.system import Pipe

MOST_FALLS = 8
Verdict = Literal["yes", "rises", "full", "deep", "fast", "slow", "unknown"]


@dataclass(frozen=True, eq=False)
class Option:
    """A pipe on a fall. Its depth and velocities are None where the flow has no normal depth."""

    pipe: Pipe
    verdict: Verdict
    depth_ratio: float | None = None  # on the flattest part, at the highest flow
    slowest: float | None = None  # on the flattest part, at the lowest flow
    fastest: float | None = None  # on the steepest part, at the highest flow


@dataclass(frozen=True, eq=False)
class PartFull:
    """`needed` is the smallest catalogue size that keeps the depth, where the line's `own` pipe does not."""

    fall: Fall
    flattest: float
    steepest: float
    manning: float
    own: Option
    needed: Option | None

    @property
    def best(self) -> Option:
        return self.needed or self.own


def part_full_of(case: Case, design: System) -> tuple[list[PartFull], int]:
    """The highest falls, upstream first, and how many others there are."""
    falls = slack_falls(design.line, design.bare(design.nominal).grade)
    highest = sorted(sorted(falls, key=lambda fall: -fall.height)[:MOST_FALLS], key=lambda fall: fall.start)
    return [_part_full(case, design, fall) for fall in highest], len(falls) - len(highest)


def _water_manning(pipe: Pipe) -> float:
    """The rough end of the range for polyethylene, for steel or, if the pipe is rougher, for concrete."""
    known = material(pipe.material)
    return LININGS[
        "hdpe" if known and known.is_polyethylene else "concrete" if pipe.roughness > 3e-4 else "steel"
    ][1]


def _part_full(case: Case, design: System, fall: Fall) -> PartFull:
    line, flows, rules = design.line, design.flows, rules_of(case)
    slurry, slopes = line.slurry, slopes_of(line, fall)
    flattest, steepest = float(slopes.min()), float(slopes.max())
    within = np.flatnonzero((line.joints[1:] > fall.start) & (line.joints[:-1] < fall.end))
    index = int(min(within, key=lambda i: float(line.pipes[i].bore)))
    pipe = line.pipes[index]
    manning = roughness_factor(case, slurry) * _water_manning(pipe)
    if flattest <= 0:
        return PartFull(fall, flattest, steepest, manning, Option(pipe, "rises"), None)
    flow = np.array([flows.max, flows.min, flows.max])
    slope = np.array([flattest, flattest, steepest])

    def rated(pipe: Pipe) -> Option:
        channel = Channel(pipe.bore, circular=True)
        depth = normal_depth(channel, flow, slope, manning)
        fits = np.isfinite(depth)
        state = state_of(
            Launder(channel, slope, manning), rules, slurry, flow, np.minimum(depth, pipe.bore), False
        )
        least = rules.deposition_margin * state.deposition if slurry.has_solids else rules.water_velocity
        limit = case.limits.max_velocity.value
        faults: dict[Verdict, bool] = {
            "unknown": slurry.is_bingham,
            "full": not fits.all(),
            "deep": state.ratio[0] > rules.depth[1],
            "fast": limit is not None and state.velocity[2] > limit,
            "slow": (state.velocity < least).any(),
        }
        settles_unknown = slurry.has_solids and not state.deposition.any()
        otherwise: Verdict = "unknown" if settles_unknown else "yes"
        values = (state.ratio[0], state.velocity[1], state.velocity[2])
        return Option(
            pipe,
            next((name for name, fault in faults.items() if fault), otherwise),
            *(float(value) if ok else None for value, ok in zip(values, fits, strict=True)),
        )

    def carries(pipe: Pipe) -> bool:
        depth = min(rules.depth[1], 0.9) * pipe.bore
        return bool(uniform_flow(Channel(pipe.bore, circular=True), depth, flattest, manning) >= flows.max)

    larger = [] if carries(pipe) else neighbouring_pipes(case, line, index, each_side=100)
    needed = next((rated(size) for size in larger if carries(size)), None)
    return PartFull(fall, flattest, steepest, manning, rated(pipe), needed)
