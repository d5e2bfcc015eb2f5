"""The checks of many samples at once: for each, the finding that governs in each sample."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from relave.case.criteria import Limit
from relave.checks.finding import Finding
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
                if np.any(finding.checked):
                    found.setdefault(finding.key, []).append(finding)
    shape = np.broadcast_shapes(*(np.shape(f.checked) for each in found.values() for f in each))
    return {key: _margin(each, shape) for key, each in found.items()}


def _margin(found: Sequence[Finding], shape: tuple[int, ...]) -> Margin:
    """A failure governs over a warning, however wide; otherwise the least margin does."""
    worst: tuple[Any, ...] = ()
    ranks = []
    for f in found:
        hard, margin = f.checked & ~f.passed & (f.rule.miss == "fail"), np.where(f.checked, f.margin, np.inf)
        ranks.append((not np.any(hard), margin.min()))
        new: tuple[Any, ...] = (hard, margin, f.value, f.limit, f.at_least, f.passed)
        if worst:
            worse = np.where(hard == worst[0], margin < worst[1], hard)
            new = tuple(a if a is b else np.where(worse, a, b) for a, b in zip(new, worst, strict=True))
        worst = new
    hard, margin, value, limit, at_least, passed = worst
    if not (checked := np.isfinite(margin)).all():
        margin, value, limit = (np.where(checked, each, np.nan) for each in (margin, value, limit))
    first = found[ranks.index(min(ranks))]
    arrays = (
        np.broadcast_to(each, shape) for each in (value, limit, at_least, margin, passed, checked, hard)
    )
    return Margin(first.shown_title, first.rule, first.shown_unit, bool(np.any(first.numbers)), *arrays)
