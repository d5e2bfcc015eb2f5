"""Sample the uncertain inputs of a design as built: how often each check fails, and which input moves it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from relave.case import Case
from relave.case.spreads import Spread
from relave.case.values import with_values
from relave.checks import Margin
from relave.checks import margins as margins_of
from relave.design.devices import fixed_station
from relave.design.system import System
from relave.formulas.probability import wilson_high, wilson_low
from relave.sheet.check import ROUND_OFF
from relave.solvers.station import Station
from relave.solvers.system import Array

SWING = (0.05, 0.95)
"""The percentiles between which one input is moved, and at which margins are reported."""
NO_EFFECT = 1e-7
AT_THE_LIMIT = 0.02
"""A margin under this is a design sized to its limit."""
MOST_AT_ONCE = 1_000_000
"""Samples times the parts of the line, to bound the memory."""


@dataclass(frozen=True)
class Chance:
    """`failed` of `count` samples, and the 95 % interval on that share."""

    failed: int
    count: int

    @property
    def probability(self) -> float:
        return self.failed / self.count

    @property
    def interval(self) -> tuple[float, float]:
        low, high = (float(end(self.probability, self.count)) for end in (wilson_low, wilson_high))
        return (low if self.failed else 0.0), (high if self.failed < self.count else 1.0)


@dataclass(frozen=True)
class Swing:
    """A check's margin with one input at its low and its high percentile, and the rest as in the case."""

    spread: Spread
    low: float
    high: float
    size: float


@dataclass(frozen=True)
class Risk:
    """One check. `margin` is that of the case itself; `low` and `high` are percentiles of the samples'."""

    id: str
    check: Margin
    chance: Chance
    unchecked: int  # samples in which it could not be made, which are not counted as failing
    margin: float | None
    low: float
    high: float
    swings: tuple[Swing, ...]  # of the inputs that move it, the greatest first

    @property
    def is_warning(self) -> bool:
        return self.check.rule.miss == "warn"

    @property
    def sized_to_limit(self) -> bool:
        near = self.margin is not None and -NO_EFFECT <= self.margin < AT_THE_LIMIT
        return near and 0.25 <= self.chance.probability <= 0.75


@dataclass(frozen=True)
class Study:
    risks: tuple[Risk, ...]  # failures before warnings; then the most likely, or the nearest, first
    any_fails: Chance  # warnings apart
    idle: tuple[Spread, ...]  # inputs that move no check


def draw(spreads: Sequence[Spread], count: int, seed: int) -> Array:
    """A row for each sample and a column for each input, from a scrambled Sobol' sequence."""
    from scipy.stats import qmc

    shares = qmc.Sobol(len(spreads), rng=seed).random_base2(int(np.ceil(np.log2(count))))[:count]
    return np.array([_quantile(spread, column) for spread, column in zip(spreads, shares.T, strict=True)]).T


def _quantile(spread: Spread, share: Any) -> Any:
    assert spread.distribution is not None
    return spread.distribution.quantile(share)


def rate(case: Case, stations: Sequence[Station], values: Mapping[str, Any]) -> dict[str, Margin]:
    """Every sampled check at these values. The stations stay, but for what the values say of them."""
    case = with_values(case, values)
    if any(key.startswith("stations.fixed") for key in values):
        given = {entry.chainage: entry for entry in case.stations.fixed or () if entry.all_bores}
        stations = [fixed_station(given[s.chainage]) if s.chainage in given else s for s in stations]
    return margins_of(System(case, tuple(stations)))


def sampled_margins(
    case: Case, stations: Sequence[Station], spreads: Sequence[Spread], samples: Array
) -> dict[str, tuple[Margin, Array]]:
    """Each check, and its margin in every sample: NaN where it cannot be made."""
    segments = [*(case.line.segments if case.line else ()), *(s for b in case.branches for s in b.segments)]
    parts = sum(2 + len(s.fittings) for s in segments) + sum(2 + len(s.bores) for s in stations)
    step = int(np.clip(MOST_AT_ONCE // (1 + parts + 200 * bool(case.branches)), 64, 16384))
    found: dict[str, tuple[Margin, Array]] = {}
    for start in range(0, len(samples), step):
        values: dict[str, Any] = {}
        for spread, column in zip(spreads, samples[start : start + step].T, strict=True):
            values |= spread.values(column)
        for id, check in rate(case, stations, values).items():
            found.setdefault(id, (check, np.full(len(samples), np.nan)))[1][start : start + step] = (
                check.margin
            )
    return found


def study_of(case: Case, stations: Sequence[Station], spreads: Sequence[Spread], samples: Array) -> Study:
    """May raise ArithmeticError, if a solver does not settle in some sample."""
    own = rate(case, stations, {})
    moved = [rate(case, stations, s.values(_quantile(s, np.array(SWING)))) for s in spreads]
    risks, fails = [], np.zeros(len(samples), bool)
    for id, (check, margins) in sampled_margins(case, stations, spreads, samples).items():
        failed, known = margins < -ROUND_OFF, margins[~np.isnan(margins)]
        margin = float(own[id].margin) if id in own else None
        swings = [_swing(s, each[id], margin) for s, each in zip(spreads, moved, strict=True) if id in each]
        telling = tuple(sorted((s for s in swings if s.size > NO_EFFECT), key=lambda s: -s.size))
        low, high = np.quantile(known, SWING).tolist()
        chance = Chance(int(failed.sum()), len(samples))
        risks.append(Risk(id, check, chance, len(samples) - len(known), margin, low, high, telling))
        fails |= failed & (not risks[-1].is_warning)
    risks.sort(key=lambda risk: (risk.is_warning, -risk.chance.failed, risk.low))
    used = {swing.spread.name for risk in risks for swing in risk.swings}
    idle = tuple(spread for spread in spreads if spread.name not in used)
    return Study(tuple(risks), Chance(int(fails.sum()), len(samples)), idle)


def _swing(spread: Spread, check: Margin, own: float | None) -> Swing:
    """An end at which the check cannot be made is left at the case's own margin."""
    ends = np.broadcast_to(check.margin, 2)
    middle = float(np.nanmean(ends)) if own is None else own
    low, high = np.where(np.isnan(ends), middle, ends).tolist()
    return Swing(spread, low, high, max(low, high, middle) - min(low, high, middle))
