"""What a check finds: a value against a limit, at a place and in a condition."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from relave.case.criteria import Limit
from relave.record import WORST_FIRST, Status
from relave.sheet.check import within
from relave.text import Text


@dataclass(eq=False)
class Finding:
    """The value, the rule's limit and the masks may be arrays of samples."""

    value: Any
    rule: Limit
    at_least: bool = True
    place: Any = None  # a pipe, a station...; its `label`, if it has one, names it on the page
    title: Text = None  # in place of the rule's
    unit: str | None = None  # in place of the rule's
    applies: Any = True  # where false, there is nothing to check
    known: Any = True  # where false, it is not checked, for want of the key `missing`
    missing: str | None = None
    numbers: Any = True  # false where only the verdict means something to a reader
    quiet: bool = False  # a pass is not printed
    scale: Any = None  # what the margin is a share of, if not the limit
    doubt: str | None = None  # why a pass is only a warning
    about: Any = None  # whatever else its wording needs
    key: str = ""  # its name in the studies, if not the check's id
    # Its check fills these in.
    id: str = ""
    at: Any = None
    remedy: Text = None

    @property
    def limit(self) -> Any:
        return self.rule.value

    @property
    def shown_title(self) -> Text:
        return self.title or self.rule.title

    @property
    def shown_unit(self) -> str:
        return self.rule.unit if self.unit is None else self.unit

    @cached_property
    def margin(self) -> Any:
        """How far on the safe side, as a share of the limit (of 1 m, for a head under that)."""
        high, low = (self.value, self.limit) if self.at_least else (self.limit, self.value)
        least, scale = 1.0 if self.shown_unit == "m" else 1e-12, self.scale
        if scale is None:
            scale = np.maximum(abs(self.limit), least) if np.ndim(self.limit) else max(abs(self.limit), least)
        # A pipe with no rating has an infinite limit, and no margin.
        return np.subtract(high, low) / (np.nan if self.known is False else scale)

    @cached_property
    def checked(self) -> Any:
        made = self.applies & self.known
        if not isinstance(made, np.ndarray):  # a mask that is one flag is slow to broadcast
            return np.isfinite(self.margin) if made else np.False_
        return made & np.isfinite(self.margin)

    @cached_property
    def passed(self) -> Any:
        if not some(self.checked) or not some(~(ahead := self.margin >= 0)):
            return self.checked
        return self.checked & (ahead | within(self.value, self.limit, self.at_least))

    @property
    def status(self) -> Status:
        """Not for samples."""
        if not self.checked:
            return "not_checked"
        return self.rule.miss if not self.passed else "warn" if self.doubt else "pass"


def some(mask: Any) -> bool:
    """As `np.any`, which is slow on one flag; a study asks thousands of times."""
    return bool(mask.any() if isinstance(mask, np.ndarray) else mask)


def at_least(value: Any, rule: Limit, **more: Any) -> Finding:
    return Finding(value, rule, True, **more)


def at_most(value: Any, rule: Limit, **more: Any) -> Finding:
    return Finding(value, rule, False, **more)


def verdict(holds: Any, rule: Limit, **more: Any) -> Finding:
    """A rule with no number to compare."""
    return Finding(np.where(holds, 1.0, -1.0)[()], rule.at(0.0), numbers=False, scale=1.0, **more)


def unchecked(rule: Limit, missing: str | None, **more: Any) -> Finding:
    return Finding(np.nan, rule.at(np.nan), known=False, missing=missing, **more)


def governing(found: Iterable[Finding], by: Callable[[Finding], Hashable] = lambda f: None) -> list[Finding]:
    """The worst of each check within each group that `by` names, and the worst that could not be made.

    A place does not pass while the check could not be made there in some condition. Not for samples.
    """
    found = list(found)
    open_at = {(f.key, f.title, f.place) for f in found if not f.checked}
    groups: dict[Hashable, list[Finding]] = {}
    for f in found:
        if f.status != "pass" or not (f.quiet or (f.key, f.title, f.place) in open_at):
            side = f.at_least if f.checked else None
            groups.setdefault((f.key, f.title, side, by(f)), []).append(f)
    return [min(group, key=_nearness) for group in groups.values()]


def _nearness(f: Finding) -> tuple[int, bool, float]:
    demand = np.nan_to_num(f.value) * (1 if f.at_least else -1)
    return WORST_FIRST.index(f.status), bool(f.passed), float(f.margin if f.checked else demand)
