"""How a hull of boxes floats: its equilibrium and its righting levers, for many loadings at once.

x runs forward, y to port and z up. Angles are radians inside and degrees in the results.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from relave.solvers.hull import Array, corners_of, cut, float_at

SIDES = {"port": (0.0, 1.0), "starboard": (0.0, -1.0), "bow": (1.0, 0.0), "stern": (-1.0, 0.0)}
ANGLES = np.arange(0, 90.1, 2.5)
CAPSIZED = np.radians(60)
"""A hull that leans this far without coming to rest has capsized."""
_STEP = np.radians(4)
_Z = np.array([0.0, 0.0, 1.0])


@dataclass(frozen=True, eq=False)
class Hull:
    centres: Array
    sizes: Array

    @cached_property
    def corners(self) -> Array:
        return corners_of(self.centres, self.sizes)

    @property
    def volume(self) -> float:
        return float(self.sizes.prod(1).sum())

    @cached_property
    def bounds(self) -> Array:
        """The least and the greatest x, y and z."""
        return np.array([self.corners.min((0, 1)), self.corners.max((0, 1))])

    @cached_property
    def deck_corners(self) -> Array:
        """Upper corners, less those on which another box stands."""
        tops = self.corners[:, 1::2].reshape(-1, 3)
        above = tops[:, None] + 1e-5 * _Z
        return tops[~(abs(above - self.centres) <= self.sizes / 2 + 1e-9).all(2).any(1)]


@dataclass(frozen=True)
class Load:
    """`volume` is the displacement. Pairs are along x and y: `free_surface` is the virtual rise of the
    centre of gravity, and `lever` a heeling moment over the weight. `lost` is a box's centre and size."""

    volume: float
    centre: tuple[float, ...]
    free_surface: tuple[float, ...] = (0.0, 0.0)
    lever: tuple[float, ...] = (0.0, 0.0)
    lost: tuple[tuple[float, ...], tuple[float, ...]] | None = None

    def floats_on(self, hull: Hull) -> bool:
        return bool(self.volume < (hull.volume - (np.prod(self.lost[1]) if self.lost else 0)) * (1 - 1e-9))


@dataclass(frozen=True)
class Upright:
    """The hull held level. `inertia` is the waterplane's about its centroid, against trim and heel."""

    draft: float
    area: float
    kb: float
    inertia: tuple[float, float]
    gm: tuple[float, float]
    wall_sided: bool  # the waterplane is the same down to the keel


@dataclass(frozen=True, eq=False)
class Afloat:
    """At rest with the water at `up · r = level`. Heel is port down, and trim bow down."""

    up: Array
    level: float
    heel: float
    trim: float
    freeboard: float

    @property
    def inclination(self) -> float:
        return round(float(np.degrees(np.arctan2(np.hypot(*self.up[:2]), self.up[2]))), 5)

    def depth_of(self, points: Array) -> Array:
        return self.level - points @ self.up


class _Trial:
    """Loadings that lean towards `toward` by a first angle, and across that by a second."""

    def __init__(self, hull: Hull, loads: Sequence[Load], toward: Array, repeat: int = 1) -> None:
        def column(values: object) -> Array:
            return np.repeat(np.array(values, float), repeat, axis=0)

        corners = np.broadcast_to(hull.corners, (len(loads), *hull.corners.shape))
        signs = np.ones(corners.shape[:2])
        if any(load.lost for load in loads):
            lost = np.array([load.lost or (hull.centres[0], np.zeros(3)) for load in loads])
            corners = np.concatenate((corners, corners_of(lost[:, 0], lost[:, 1])[:, None]), 1)
            signs = np.column_stack((signs, -np.ones(len(loads))))
        self.corners, self.signs = column(corners), column(signs)
        self.volume, self.centre = column([x.volume for x in loads]), column([x.centre for x in loads])
        self.u = column(np.column_stack((toward, np.zeros(len(loads)))))
        self.v = abs(self.u[:, [1, 0, 2]])
        plan = np.stack((self.u, self.v), 1)[..., :2]
        self.rise = np.einsum("nki,ni->nk", abs(plan), column([x.free_surface for x in loads]))
        self.lever = np.einsum("nki,ni->nk", plan, column([x.lever for x in loads]))
        self.up, self.level = np.zeros_like(self.u), np.zeros(len(self.u))
        # Turning about the centre of flotation keeps the volume, so it is a good start for the next level.
        self.pivot = np.tile(hull.bounds.mean(0), (len(self.u), 1))
        self.pivot[:, 2] = hull.bounds[1, 2] * self.volume / hull.volume

    def righting(self, angles: Array, rows: Array) -> tuple[Array, Array]:
        """The net righting levers of these rows, and their slopes against the two angles."""
        sin, cos, u, v = np.sin(angles), np.cos(angles), self.u[rows], self.v[rows]
        mast = cos[:, :1] * _Z - sin[:, :1] * u
        up = cos[:, 1:] * mast - sin[:, 1:] * v
        axes = np.stack((cos[:, :1] * u + sin[:, :1] * _Z, cos[:, 1:] * v + sin[:, 1:] * mast), 1)
        volume, guess = self.volume[rows], (self.pivot[rows] * up).sum(1)
        level, wet = float_at(self.corners[rows], self.signs[rows], up, volume, guess)
        pivot = wet.area_moment / np.maximum(wet.area, 1e-12)[:, None]
        self.up[rows], self.level[rows], self.pivot[rows] = up, level, pivot
        arm = wet.moment / wet.volume[:, None] - self.centre[rows]
        inertia = wet.area_inertia - wet.area_moment[:, :, None] * pivot[:, None]
        slopes = axes @ inertia @ axes.transpose(0, 2, 1) / volume[:, None, None]
        slopes += np.eye(2) * ((arm * up).sum(1)[:, None] - self.rise[rows] * cos)[:, None]
        return np.einsum("nki,ni->nk", axes, arm) - self.rise[rows] * sin - self.lever[rows], slopes


def upright(hull: Hull, load: Load) -> Upright:
    corners, signs = hull.corners[None], np.ones((1, len(hull.sizes)))
    guess = np.array([hull.bounds[1, 2] * load.volume / hull.volume])
    level, _ = float_at(corners, signs, _Z[None], np.array([load.volume]), guess)
    wet = cut(corners, signs, _Z[None], level)
    area, kb = float(wet.area[0]), float(wet.moment[0, 2] / wet.volume[0])
    inertia = np.diag(wet.area_inertia[0])[:2] - wet.area_moment[0, :2] ** 2 / max(area, 1e-12)
    gm = kb + inertia / load.volume - load.centre[2] - np.array(load.free_surface)
    wall_sided = abs(area * level[0] / load.volume - 1) < 1e-6
    return Upright(float(level[0]), area, kb, tuple(inertia.tolist()), tuple(gm.tolist()), wall_sided)


def settle(hull: Hull, loads: Sequence[Load]) -> list[Afloat | None]:
    """Where each loading comes to rest when let go from upright; None if it sinks or capsizes.

    Every step goes the way the moment turns the hull, so an unstable upright ends at its angle of loll.
    """
    results: list[Afloat | None] = [None] * len(loads)
    kept = [n for n, load in enumerate(loads) if load.floats_on(hull)]
    if not kept:
        return results
    trial = _Trial(hull, [loads[n] for n in kept], np.tile(SIDES["port"], (len(kept), 1)))
    angles, rows = np.zeros((len(kept), 2)), np.arange(len(kept))
    for turn in range(150):
        levers, slopes = trial.righting(angles[rows], rows)
        stiffness, modes = np.linalg.eigh(slopes)
        along = np.einsum("nki,nk->ni", modes, levers)
        moves = -along / np.maximum(abs(stiffness), 1e-6)
        # On a crest any push will do, and a small one would take long to tell.
        moves = np.where(stiffness < -1e-9, np.where(along > 1e-12, -_STEP, _STEP), moves)
        step = np.einsum("nki,ni->nk", modes, moves)
        size = np.hypot(*step.T)
        rests = size < 1e-7
        for row in rows[rests]:
            up, level = trial.up[row].copy(), float(trial.level[row])
            heel, trim = (np.degrees(angles[row]).round(5) + 0.0).tolist()
            results[kept[row]] = Afloat(up, level, heel, trim, float((hull.deck_corners @ up).min() - level))
        # The longest step shrinks late in the search, which ends any swinging about a kink.
        longest = _STEP * 0.9 ** max(0, turn - 25)
        angles[rows] += step * np.minimum(1, longest / np.maximum(size, 1e-30))[:, None]
        rows = rows[~rests & (np.cos(angles[rows]).prod(1) > np.cos(CAPSIZED))]
        if not rows.size:
            break
    return results


def righting_levers(hull: Hull, loads: Sequence[Load], sides: Sequence[str], angles: Array = ANGLES) -> Array:
    """GZ of each load towards its side, at each angle, free to sink and to turn about the other axis.

    It is NaN where no turn about the other axis balances the hull short of capsizing that way.
    """
    trial = _Trial(hull, loads, np.array([SIDES[side] for side in sides]), len(angles))
    both = np.column_stack((np.tile(np.radians(angles), len(loads)), np.zeros(len(trial.u))))
    gz, rows = np.full(len(both), np.nan), np.arange(len(both))
    for turn in range(60):
        levers, slopes = trial.righting(both[rows], rows)
        rests = abs(levers[:, 1]) < 1e-6
        gz[rows[rests]] = levers[rests, 0]
        longest = 2 * _STEP * 0.85 ** max(0, turn - 12)
        both[rows, 1] -= np.clip(levers[:, 1] / np.maximum(abs(slopes[:, 1, 1]), 1e-6), -longest, longest)
        rows = rows[~rests & (abs(both[rows, 1]) < CAPSIZED)]
        if not rows.size:
            break
    return gz.reshape(len(loads), len(angles))


@dataclass(frozen=True, eq=False)
class Curve:
    """GZ at ANGLES. The first positive stretch runs from `start` to `end`; `area`, m·rad, up to its peak."""

    side: str
    gz: Array
    start: float = 0.0
    end: float = 0.0
    peak: float = 0.0
    peak_angle: float = 0.0
    area: float = 0.0

    @property
    def range(self) -> float:
        return self.end - self.start

    @property
    def complete(self) -> bool:
        return bool(np.isfinite(self.gz).all())

    def every_five(self) -> list[tuple[float, float | None]]:
        """Angle and GZ every 5 degrees; None where the hull has no balance."""
        pairs = zip(ANGLES[::2].tolist(), self.gz[::2].tolist(), strict=True)
        return [(angle, round(gz, 9) + 0.0 if np.isfinite(gz) else None) for angle, gz in pairs]


def _stretch(angles: Array, gz: Array) -> tuple[Array, Array]:
    """The first positive stretch of a curve, with its ends interpolated."""
    positive = np.nan_to_num(gz) > 1e-9
    if not positive.any():
        return np.zeros(1), np.zeros(1)
    first = int(positive.argmax())
    last = first + int(np.append(positive[first:], False).argmin()) - 1
    x, y = angles[first : last + 1].tolist(), gz[first : last + 1].tolist()
    for inside, outside, at in ((last, last + 1, len(x)), (first, first - 1, 0)):
        if 0 <= outside < len(gz) and np.isfinite(gz[outside]):
            share = min(1.0, gz[inside] / (gz[inside] - gz[outside]))
            x.insert(at, angles[inside] + share * (angles[outside] - angles[inside]))
            y.insert(at, 0.0)
    return np.array(x), np.array(y)


def curve_towards(hull: Hull, load: Load, side: str) -> Curve:
    """The curve and its measures. The area is taken again on a fine grid, as it hangs on the peak's angle."""
    gz = righting_levers(hull, [load], [side])[0]
    x, y = _stretch(ANGLES, gz)
    if not y.any():
        return Curve(side, gz)
    top = x[y.argmax()]
    near = np.linspace(max(top - 2.5, 0), min(top + 2.5, 90), 41)
    rising = np.linspace(max(x[0] - 2.5, 0), near[0], 20, endpoint=False)[: 20 * bool(near[0])]
    angles = np.unique(np.concatenate((rising, near)))
    fine = righting_levers(hull, [load], [side], angles)[0]
    rest = angles[-1] + 1e-9 < ANGLES
    x, y = _stretch(np.append(angles, ANGLES[rest]), np.append(fine, gz[rest]))
    peak = int(y.argmax())
    area = float(np.trapezoid(y[: peak + 1], np.radians(x[: peak + 1])))
    return Curve(side, gz, float(x[0]), float(x[-1]), float(y[peak]), float(x[peak]), area)


def is_symmetric(hull: Hull, load: Load, axis: int) -> bool:
    """Whether the hull is its own mirror image along this axis, about the centre of gravity."""
    boxes = np.column_stack((hull.centres - np.array(load.centre), hull.sizes)).round(9)
    mirrored = boxes * np.where(np.arange(6) == axis, -1, 1)
    return sorted(boxes.tolist()) == sorted(mirrored.tolist())
