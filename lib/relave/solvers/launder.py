"""A reach of launder: the state of its flow at any depth, and the sizes and slopes that meet its rules."""

from dataclasses import dataclass, fields, replace
from typing import Any, Self

import numpy as np

from relave.formulas import deposition, launders
from relave.formulas.core import Real
from relave.solvers.channel import Channel, normal_depth
from relave.solvers.system import Array, Slurry

WIDTHS = (
    np.concatenate((np.arange(50, 1000, 50), np.arange(1000, 3000, 100), np.arange(3000, 10001, 250))) / 1000
)
SLOPES = np.unique([float(f"{slope:.2g}") for slope in np.geomspace(1e-4, launders.STEEP, 300)])
"""Round sizes and slopes, among which a proposal is sought."""
COMFORT = 1.05
"""The margin on every rule that a proposal keeps where it can."""


@dataclass(frozen=True)
class Rules:
    depth: tuple[float, float]  # least and greatest, over the width or bore
    froude: tuple[float, float]  # the band to stay out of
    freeboard: tuple[float, float]  # velocity heads: straight, and at a singularity
    water_velocity: float
    deposition_margin: float


@dataclass(frozen=True, eq=False)
class Launder:
    """`manning` is the fluid's. The floor falls by `drop` at the end. A pipe's `height` is its bore."""

    channel: Channel
    slope: Real
    manning: float
    height: Real = np.inf
    length: float = 0.0
    drop: float = 0.0
    radius: float | None = None

    def resized(self, width: Real) -> Self:
        channel = replace(self.channel, width=width)
        return replace(self, channel=channel, height=width if channel.circular else self.height)


@dataclass(frozen=True, eq=False)
class State:
    """The flow at some places or flows. `deposition` is 0 where no deposition velocity is known."""

    flow: Any
    depth: Any
    wetted: Any  # the depth, but in a full pipe its bore
    velocity: Any
    froude: Any
    ratio: Any  # depth over width or bore
    deposition: Any
    tilt: Any  # of the surface in a bend
    wave: Any  # the height of its cross waves
    heads: Any  # velocity heads of freeboard needed

    @property
    def rise(self) -> Any:
        """Of the surface at the outer wall of a bend."""
        return np.maximum(self.tilt, self.wave)

    @property
    def freeboard_needed(self) -> Any:
        return launders.freeboard_needed(self.heads, self.velocity)

    @property
    def wall_needed(self) -> Any:
        return self.depth + self.rise + self.freeboard_needed

    def __len__(self) -> int:
        return len(self.depth)

    def __getitem__(self, index: Any) -> "State":
        return State(*(getattr(self, field.name)[index] for field in fields(self)))


def durand_factor(slurry: Slurry) -> Any:
    """As given, or by Schiller. None for water, for a Bingham plastic, and with no particle size."""
    if not slurry.has_solids or slurry.is_bingham:
        return None
    if slurry.fl is not None:
        return slurry.fl
    return None if slurry.d50 is None else deposition.schiller_factor(slurry.cv, slurry.d50)


def bend_rises(launder: Launder, flow: Real, depth: Real) -> tuple[Any, Any]:
    """The superelevation, and the height of the cross waves, which only supercritical flow has."""
    if launder.radius is None:
        return 0.0, 0.0
    area, top = launder.channel.area(depth), launder.channel.top_width(depth)
    v, h_d = flow / area, area / top
    fast = launders.froude_number(v, h_d) > 1 + 1e-9
    psi = launders.wave_angle(np.where(fast, h_d, 1e-3 * v**2), v)
    wave = launders.cross_wave(v, psi, launders.crest_angle(top, launder.radius, psi), h_d)
    return launders.superelevation(v, top, launder.radius), np.where(fast, wave, 0.0)[()]


def state_of(launder: Launder, rules: Rules, slurry: Slurry, flow: Real, depth: Real, singular: Any) -> State:
    """A bend is a singularity all along it."""
    channel, f_l = launder.channel, durand_factor(slurry)
    wetted = np.minimum(depth, channel.width) if channel.circular else depth
    values = (
        flow,
        depth,
        wetted,
        flow / channel.area(depth),
        channel.froude(flow, depth),
        depth / channel.width,
        0.0 if f_l is None else launders.launder_deposition(f_l, wetted, slurry.s),
        *bend_rises(launder, flow, depth),
        np.where(singular | (launder.radius is not None), rules.freeboard[1], rules.freeboard[0]),
    )
    return State(*np.broadcast_arrays(*values))


def _trial(launder: Launder, rules: Rules, slurry: Slurry, flows: Array, singular: bool) -> tuple[Any, Any]:
    """The least margin on any rule in uniform flow, 1 or more to pass, and the wall needed, over `flows`."""
    depth = normal_depth(launder.channel, flows, launder.slope, launder.manning)
    fits = np.isfinite(depth)
    depth = np.where(fits, depth, launder.channel.width / 2)
    state = state_of(launder, rules, slurry, flows, depth, singular)
    least = rules.deposition_margin * state.deposition if slurry.has_solids else rules.water_velocity
    margins = np.broadcast_arrays(
        state.ratio / max(rules.depth[0], 1e-9),
        rules.depth[1] / state.ratio,
        state.velocity / np.maximum(least, 1e-9),
        launder.height / state.wall_needed,
    )
    froude = np.maximum(rules.froude[0] / state.froude.max(-1), state.froude.min(-1) / rules.froude[1])
    margin = np.minimum(np.where(fits, np.min(margins, axis=0), 0.0).min(-1), froude)
    return margin, state.wall_needed.max(-1)


def passing_slopes(
    launder: Launder, rules: Rules, slurry: Slurry, flows: Array, singular: bool
) -> list[tuple[float, float, float]]:
    """Each range of slopes at which uniform flow meets every rule, with the wall that it needs."""
    own = np.array([launder.slope] if launder.slope > 0 else [])
    slopes = np.union1d(SLOPES, own)
    margin, wall = _trial(replace(launder, slope=slopes[:, None]), rules, slurry, flows, singular)
    edges = np.flatnonzero(np.diff(np.concatenate(([0], margin >= 1, [0])))).reshape(-1, 2)
    return [(float(slopes[a]), float(slopes[b - 1]), float(wall[a:b].max())) for a, b in edges]


def propose(
    launder: Launder, rules: Rules, slurry: Slurry, flows: Array, singular: bool, widths: Array, slopes: Array
) -> tuple[Launder, bool]:
    """The flattest of `slopes` that passes with comfort, at its best width; else the best there is.

    Also whether it passes.
    """
    trial = replace(launder, slope=slopes[:, None, None])
    if len(widths) > 1:
        trial = trial.resized(widths[:, None])
    margin = _trial(trial, rules, slurry, flows, singular)[0]
    if launder.radius is not None:
        margin = np.where(widths < 2 * launder.radius, margin, 0.0)
    # Where nothing fits, as in a pipe too small at any slope, the largest and steepest comes nearest.
    best = margin.max(-1)
    row = int(np.argmax(best >= min(COMFORT, best.max()))) if best.max() > 0 else -1
    column = int(np.argmax(margin[row])) if best.max() > 0 else -1
    chosen = launder.resized(float(widths[column])) if len(widths) > 1 else launder
    return replace(chosen, slope=float(slopes[row])), bool(margin[row, column] >= 1)
