"""Sample the uncertain inputs of a design as built: how often each check fails, and which input moves it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from relave.case.spreads import Spread, spreads_of
from relave.case.values import with_values
from relave.checks import CHECKS, Finding, Margin, margins
from relave.checks.finding import at_most, verdict
from relave.checks.registry import check
from relave.design.devices import fixed_station
from relave.design.system import System, part
from relave.formulas.probability import wilson_high, wilson_low
from relave.solvers.system import Array
from relave.studies.window import NO_EFFECT

SWING = (0.05, 0.95)
"""The percentiles between which one input is moved, and at which margins are reported."""
AT_THE_LIMIT = 0.02
"""A margin under this is a design sized to its limit."""
MOST_AT_ONCE = 1_000_000
"""Samples times the parts of the line, to bound the memory."""
_UNCHECKED = {
    **dict.fromkeys(("value", "limit", "margin"), np.nan),
    **dict.fromkeys(("at_least", "passed", "checked", "hard"), False),
}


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
    """One check: the case's own `margin`, and percentiles of the samples'. A bare verdict has none."""

    id: str
    check: Margin
    chance: Chance
    unchecked: int  # samples in which it could not be made, which are not counted as failing
    margin: float | None
    low: float | None
    high: float | None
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


def rate(system: System, values: Mapping[str, Any]) -> dict[str, Margin]:
    """Every sampled check at these values. The stations stay, but for what the values say of them."""
    system = system.under(with_values(system.case, values))
    if any(key.startswith("stations.fixed") for key in values):
        given = {e.chainage: fixed_station(e) for e in system.case.stations.fixed or () if e.all_bores}
        system = system.with_stations([given.get(station.chainage, station) for station in system.stations])
    return margins(system)


def sampled_margins(system: System, spreads: Sequence[Spread], samples: Array) -> dict[str, Margin]:
    """Each check in every sample. They are rated a batch at a time, and the batches joined."""
    parts = 1 + 200 * bool(system.case.branches)
    if system.case.line:
        parts += sum(2 + len(pipe.fittings) for pipe in system.pipes)
        parts += sum(2 + len(station.bores) for station in system.stations)
    step, batches = int(np.clip(MOST_AT_ONCE // parts, 64, 16384)), []
    for rows in np.split(samples, range(step, len(samples), step)):
        values = {k: v for s, x in zip(spreads, rows.T, strict=True) for k, v in s.values(x).items()}
        batches.append((rate(system, values), len(rows)))
    keys = dict.fromkeys(key for found, _ in batches for key in found)
    return {key: _joined([(found.get(key), size) for found, size in batches]) for key in keys}


def _joined(batches: Sequence[tuple[Margin | None, int]]) -> Margin:
    """A batch has None where the check was made in none of its samples."""
    worst = max((m for m, _ in batches if m), key=lambda m: m.hard.any())
    if worst.margin.shape == (sum(size for _, size in batches),):
        return worst
    arrays: dict[str, Any] = {
        name: np.concatenate([np.broadcast_to(getattr(m, name, unchecked), size) for m, size in batches])
        for name, unchecked in _UNCHECKED.items()
    }
    return replace(worst, **arrays)


def study_of(system: System, spreads: Sequence[Spread], samples: Array) -> Study:
    """May raise ArithmeticError, if a solver does not settle in some sample."""
    own, count = rate(system, {}), len(samples)
    moved = [rate(system, s.values(_quantile(s, np.array(SWING)))) for s in spreads]
    risks, fails = [], np.zeros(count, bool)
    for id, m in sampled_margins(system, spreads, samples).items():
        margin = float(own[id].margin) if id in own else None
        swings = [_swing(s, each[id], margin) for s, each in zip(spreads, moved, strict=True) if id in each]
        telling = tuple(sorted((s for s in swings if s.size > NO_EFFECT), key=lambda s: -s.size))
        low, high = np.quantile(m.margin[m.checked], SWING).tolist()
        if is_verdict(m):
            margin = low = high = None
        chance, unchecked = Chance(int(m.failed.sum()), count), int(count - m.checked.sum())
        risks.append(Risk(id, m, chance, unchecked, margin, low, high, telling))
        fails |= m.hard
    of_fluid = {each.id for each in CHECKS.values() if each.chapter == "properties"}
    if all(risk.is_warning and risk.id in of_fluid for risk in risks):
        risks = []  # with nothing of the works sampled, a probability of nil would be no earned pass
    risks.sort(key=lambda r: (r.is_warning, -r.chance.failed, np.inf if r.low is None else r.low))
    used = {swing.spread.name for risk in risks for swing in risk.swings}
    idle = tuple(spread for spread in spreads if spread.name not in used)
    return Study(tuple(risks), Chance(int(fails.sum()), count), idle)


def is_verdict(m: Margin) -> bool:
    """Whether its value is only the sign that `verdict` gives."""
    return not m.numbers and bool(np.all((np.abs(m.value) == 1) | ~m.checked))


def _swing(spread: Spread, check: Margin, own: float | None) -> Swing:
    """An end at which the check cannot be made is left at the case's own margin."""
    ends = np.broadcast_to(check.margin, 2)
    middle = float(np.nanmean(ends)) if own is None else own
    low, high = np.where(np.isnan(ends), middle, ends).tolist()
    return Swing(spread, low, high, max(low, high, middle) - min(low, high, middle))


@part
def sampled(system: System) -> Study | ArithmeticError | None:
    """Over the case's own ranges, if it has any; or why there is no study."""
    keys, spreads = system.case.uncertainty, [s for s in spreads_of(system.case) if s.distribution]
    try:
        return study_of(system, spreads, draw(spreads, keys.samples, keys.seed)) if keys and spreads else None
    except ArithmeticError as error:
        return error


@check("operability", under=None, needs="uncertainty", arrays=False)
def failure_probability(system: System) -> Iterator[Finding]:
    study, rule = sampled(system), system.limits.failure_probability
    if isinstance(study, ArithmeticError):
        yield verdict(False, rule)
    elif study and study.risks:
        yield at_most(study.any_fails.probability, rule, about=study)
