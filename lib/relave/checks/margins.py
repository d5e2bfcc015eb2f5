"""The checks of many samples at once: for each, the finding that governs in each sample."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from relave.case.criteria import Limit
from relave.checks.finding import Finding, some
from relave.checks.registry import CHECKS
from relave.design.system import System
from relave.text import Text


@dataclass(frozen=True, eq=False)
class Margin:
    """A check where it is nearest to failing. The arrays have the shape of the samples.

    In a sample that is not `checked` the numbers are NaN, and it has neither `passed` nor `failed`.
    `rule.miss` tells whether a miss is a failure or a warning; `hard` is where it is a failure.
    """

    title: Text
    rule: Limit
    unit: str
    numbers: bool
    value: Any
    limit: Any
    at_least: Any
    margin: Any
    passed: Any
    checked: Any
    hard: Any

    @property
    def failed(self) -> Any:
        return self.checked & ~self.passed


def margins(system: System, chapters: Collection[str] | None = None) -> dict[str, Margin]:
    """Of every check on arrays, or those of some chapters, by its key. One that is never made is absent."""
    found: dict[str, list[Finding]] = {}
    for check in CHECKS.values():
        if check.arrays and (chapters is None or check.chapter in chapters):
            for finding in check.on(system):
                if some(finding.checked):
                    found.setdefault(finding.key, []).append(finding)
    shape = np.broadcast_shapes(*{f.checked.shape for each in found.values() for f in each})
    return {key: _margin(each, shape) for key, each in found.items()}


def _margin(found: Sequence[Finding], shape: tuple[int, ...]) -> Margin:
    """A failure governs over a warning, however wide; otherwise the least margin does."""
    worst: tuple[Any, ...] = ()
    ranks = []
    for f in found:
        hard = f.checked & ~f.passed if f.rule.miss == "fail" and f.passed is not f.checked else np.False_
        margin = np.where(f.checked, f.margin, np.inf) if some(~f.checked) else f.margin
        ranks.append((not some(hard), margin.min() if margin.ndim else margin))
        new = (hard, margin, f.value, f.limit, f.at_least, f.passed)
        worse = margin < worst[1] if worst else np.True_
        if worst and (some(hard) or some(worst[0])):
            worse = (hard > worst[0]) | ((hard == worst[0]) & worse)
        if not some(~worse):  # one finding usually governs in every sample
            worst = new
        elif some(worse):
            worst = tuple(a if a is b else np.where(worse, a, b) for a, b in zip(new, worst, strict=True))
    hard, margin, value, limit, at_least, passed = worst
    if some(~(checked := np.isfinite(margin))):
        margin, value, limit = (np.where(checked, each, np.nan) for each in (margin, value, limit))
    first = found[ranks.index(min(ranks))]
    arrays = (_spread(each, shape) for each in (value, limit, at_least, margin, passed, checked, hard))
    return Margin(first.shown_title, first.rule, first.shown_unit, some(first.numbers), *arrays)


def _spread(value: Any, shape: tuple[int, ...]) -> Any:
    """As `np.broadcast_to`, which would take a tenth of the time of 10,000 samples."""
    value = np.asarray(value)
    if value.ndim:
        return value if value.shape == shape else np.broadcast_to(value, shape)
    return np.ndarray(shape, value.dtype, value.tobytes(), strides=(0,) * len(shape))
