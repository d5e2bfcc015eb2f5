"""The launders of a case: each reach as given or proposed, with its flow at every duty."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise
from math import ceil

import numpy as np
from scipy.optimize import brentq

from relave.case import Case
from relave.case.criteria import Limit
from relave.case.model.launders import Reach
from relave.design.system import System, part
from relave.formulas.launders import LININGS, freeboard, slurry_manning
from relave.solvers.channel import FULLEST, Channel, critical_depth, normal_depth, uniform_flow
from relave.solvers.launder import SLOPES, WIDTHS, Launder, Rules, State, passing_slopes, propose, state_of
from relave.solvers.surface import Surface, trace
from relave.solvers.system import Array, Slurry

WALL_STEP = 0.05


@dataclass(frozen=True, eq=False)
class ReachDesign:
    """`typical` is uniform flow at each flow that has one; in a reach that does not fall, its deepest point.

    `along` is every point of `surfaces`, at `chainage`; with no surfaces, it is `typical`.
    """

    number: int
    keys: Reach
    launder: Launder
    rules: Rules
    proposed: tuple[str, ...]  # the keys that were left out
    found: bool  # false when nothing that could be proposed meets every rule
    start: float
    floor: float  # at the start, from that of the first reach
    critical: Array  # at each flow
    typical: State
    surfaces: dict[float, Surface]
    along: State
    chainage: Array | None
    capacity: float
    slopes: list[tuple[float, float]]  # at which uniform flow in this section meets every rule

    @property
    def falls(self) -> bool:
        return bool(self.launder.slope > 0)

    def at(self, flow: float) -> State | None:
        """The typical state at one of the flows."""
        return next((self.typical[i] for i in np.flatnonzero(self.typical.flow == flow)), None)

    @property
    def tightest(self) -> int:
        """The point of `along` that needs the highest wall."""
        return int(np.argmax(self.along.wall_needed))

    @property
    def freeboard(self) -> float:
        """At the `tightest` point."""
        point = self.along[self.tightest]
        return float(freeboard(self.launder.height, point.depth, point.rise))


@dataclass(frozen=True, eq=False)
class LaunderDesign:
    slurry: Slurry
    flow: float
    flows: tuple[float, ...]  # lowest first
    reaches: tuple[ReachDesign, ...]

    @property
    def traced(self) -> bool:
        return bool(self.reaches[0].surfaces)


def water_manning(reach: Reach) -> float:
    """As given, or the rough end of the lining's range, which gives the deeper and slower flow."""
    return reach.manning or LININGS[reach.lining or "concrete"][1]


def roughness_factor(case: Case, slurry: Slurry) -> float:
    return float(case.limits.launder_roughness_factor.value) if slurry.has_solids else 1.0


def froth_limits(case: Case, froth: bool) -> tuple[Limit, ...]:
    """The least and greatest depth, and the freeboard when straight and at a singularity."""
    names = ("min_depth", "max_depth", "freeboard", "singular_freeboard")
    return tuple(getattr(case.limits, ("launder_froth_" if froth else "launder_") + name) for name in names)


def rules_of(case: Case, froth: bool = False) -> Rules:
    limits = case.limits
    low, high, straight, singular = (limit.value for limit in froth_limits(case, froth))
    return Rules(
        (low, high),
        (limits.launder_subcritical.value, limits.launder_supercritical.value),
        (straight, singular),
        limits.launder_water_velocity.value,
        limits.launder_deposition_margin.value,
    )


@part
def launders_of(system: System) -> LaunderDesign:
    case, slurry, duty, keys = system.case, system.slurry, system.flows, system.case.launders
    flows, rules = np.array(duty.distinct), [rules_of(case, reach.froth) for reach in keys]
    # A proposed size is not known yet, so it counts as a change of section.
    sections = [(reach.form, reach.size, reach.side_slope or 0) for reach in keys]
    joints = [bool(a.drop or not a.size or sections[i] != sections[i + 1]) for i, a in enumerate(keys[:-1])]
    ends = list(pairwise([False, *joints, False]))
    sized = [_sized(case, k, r, slurry, flows, any(e)) for k, r, e in zip(keys, rules, ends, strict=True)]
    launders = [launder for launder, _ in sized]

    def surfaces_at(flow: float) -> list[Surface]:
        # Held at flows beyond those of the case, the inlet's depth would make a jet of any speed.
        inlet = keys[0].inlet_depth if flow <= flows[-1] else None
        return trace(launders, flow, inlet, keys[-1].tailwater)

    traces = {flow: surfaces_at(flow) for flow in duty.distinct} if all(k.length for k in keys) else {}
    reaches, start, floor = [], 0.0, 0.0
    for index, (reach, rule, (launder, found)) in enumerate(zip(keys, rules, sized, strict=True)):
        singular, surfaces = any(ends[index]), {flow: each[index] for flow, each in traces.items()}
        if launder.slope > 0:
            depth = normal_depth(launder.channel, flows, launder.slope, launder.manning)
        else:
            depth = np.array([surface.depth.max() for surface in surfaces.values()])
        fits = depth < (launder.channel.width if launder.channel.circular else np.inf)
        typical = along = state_of(launder, rule, slurry, flows[fits], depth[fits], singular)
        chainage = None
        if surfaces:
            points = [_points(flow, surface, ends[index]) for flow, surface in surfaces.items()]
            x, flow, depth, marked = (np.concatenate(column) for column in zip(*points, strict=True))
            along, chainage = state_of(launder, rule, slurry, flow, depth, marked), start + x
        if np.isinf(launder.height):
            wall = along.wall_needed.max()
            if reach.slope is None:
                # High enough for the whole range of slopes round the one proposed.
                ranges = passing_slopes(launder, rule, slurry, flows, singular)
                wall = max([wall, *(need for low, high, need in ranges if low <= launder.slope <= high)])
            if launder.slope > 0:
                wall = max(wall, typical.wall_needed.max())
            launder = replace(launder, height=round(ceil(wall / WALL_STEP) * WALL_STEP, 9))
        optional = (reach.size_key, "slope") + (() if launder.channel.circular else ("height",))
        reaches.append(
            ReachDesign(
                index + 1,
                reach,
                launder,
                rule,
                tuple(name for name in optional if getattr(reach, name) is None),
                found,
                start,
                floor,
                critical_depth(launder.channel, flows),
                typical,
                surfaces,
                along,
                chainage,
                _capacity(launder, surfaces, surfaces_at, index),
                [(low, high) for low, high, _ in passing_slopes(launder, rule, slurry, flows, singular)],
            )
        )
        start, floor = start + launder.length, floor - float(launder.slope) * launder.length - launder.drop
    return LaunderDesign(slurry, float(duty.design), duty.distinct, tuple(reaches))


def _sized(
    case: Case, reach: Reach, rules: Rules, slurry: Slurry, flows: Array, singular: bool
) -> tuple[Launder, bool]:
    """The reach with a size and a slope. Walls that are still to be proposed have no top."""
    launder = Launder(
        Channel(reach.size or 1.0, reach.side_slope or 0.0, reach.form == "circular"),
        reach.slope or 0.0,
        slurry_manning(roughness_factor(case, slurry), water_manning(reach)),
        reach.height or reach.diameter or np.inf,
        reach.length or 0.0,
        reach.drop,
        reach.bend_radius,
    )
    if reach.size and reach.slope is not None:
        return launder, True
    widths = np.array([reach.size]) if reach.size else WIDTHS
    slopes = SLOPES if reach.slope is None else np.array([reach.slope])
    return propose(launder, rules, slurry, flows, singular, widths, slopes)


def _points(flow: float, surface: Surface, ends: tuple[bool, bool]) -> tuple[Array, ...]:
    """Place, flow and depth of each point, and whether it is at a singularity."""
    singular = surface.x == (surface.jump.at if surface.jump else -1)
    singular[[0, -1]] |= ends
    return surface.x, np.full(len(surface.x), flow), surface.depth, singular


def _capacity(
    launder: Launder, surfaces: dict[float, Surface], surfaces_at: Callable[..., list[Surface]], index: int
) -> float:
    """The flow that fills the reach: in uniform flow or, if it does so sooner, on the traced surface."""
    channel = launder.channel
    top = min(launder.height, FULLEST * channel.width) if channel.circular else launder.height
    if launder.slope > 0:
        most = float(uniform_flow(channel, top, launder.slope, launder.manning))
    else:
        most = float(1 / channel.froude(1.0, top))  # critical flow at the top: only a jet carries more
    if not surfaces:
        return most

    @cache
    def excess(flow: float) -> float:
        return float(surfaces_at(flow)[index].depth.max() - launder.height)

    over = [flow for flow, surface in surfaces.items() if surface.depth.max() > launder.height]
    low, high = (min(over) / 1000, min(over)) if over else (max(surfaces), most)
    if high <= low or excess(high) <= 1e-6:
        return min(most, high)
    return 0.0 if excess(low) > 0 else min(most, float(brentq(excess, low, high, rtol=2e-5)))
