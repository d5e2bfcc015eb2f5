"""A check: what is provided, what is required, and the verdict."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from relave import units
from relave.case.references import cite
from relave.record import CheckRecord, Status
from relave.text import N_, Amount, Joined, Text, Voice, q, tr

STATUS_WORDS = {
    "pass": N_("Pass"),
    "warn": N_("Warning"),
    "fail": N_("Fail"),
    "not_checked": N_("Not checked"),
}
ROUND_OFF = 1e-9


@dataclass(frozen=True)
class Check:
    id: str
    title: Text
    status: Status
    where: Text = None
    value: float | None = None
    limit: float | None = None
    at_least: bool = True
    unit: str = ""
    source: str = "definition"
    reason: Text = None
    remedy: Text = None
    missing: str | None = None

    @property
    def passed(self) -> bool:
        return self.status == "pass"

    @property
    def verdict(self) -> Text:
        return tr(STATUS_WORDS[self.status])

    def record(self, voice: Voice) -> CheckRecord:
        english = Voice()
        data: dict[str, Any] = {
            "id": self.id,
            "where": "" if self.where is None else english.plain(self.where),
            "status": self.status,
            "value": self.value,
            "limit": self.limit,
            "title": english.plain(self.title),
            "unit": self.unit,
        }
        for name, text in (("reason", self.reason), ("remedy", self.remedy), ("missing", self.missing)):
            if text is not None:
                data[name] = english.plain(text)

        def say(text: Text) -> str:
            return "" if text is None else voice.markdown(text)

        value, limit = self._amounts(voice)
        return {
            "data": data,
            "title": say(self.title),
            "where": say(self.where),
            "value": say(value),
            "limit": say(limit and Joined((tr("≥") if self.at_least else tr("≤"), limit), "\u00a0")),
            "miss": say(self._miss()),
            "reason": say(self.reason),
            "remedy": say(self.remedy),
            "source": say(cite(self.source).text),
        }

    def _amounts(self, voice: Voice) -> tuple[Amount | None, Amount | None]:
        """Value and limit, with digits enough that a miss does not print as a tie."""
        value = None if self.value is None else q(self.value, self.unit)
        limit = None if self.limit is None else q(self.limit, self.unit)
        while value and limit and not self.passed and value.digits < 9:
            if float_of(voice, value) != float_of(voice, limit):
                break
            value, limit = replace(value, digits=value.digits + 1), replace(limit, digits=limit.digits + 1)
        return value, limit

    def _miss(self) -> Text:
        if self.passed or self.value is None or self.limit is None:
            return None
        gap = abs(self.value - self.limit)
        if units.scale(self.unit)[1]:
            return None  # a difference of temperatures is no temperature
        if not self.limit or self.unit == "%":
            return q(gap, self.unit, 3)
        return tr("{gap} ({share})", gap=q(gap, self.unit, 3), share=q(gap / abs(self.limit), "%", 2))


def float_of(voice: Voice, amount: Amount) -> float:
    return float(f"{voice.convert(amount.value, amount.unit):.{amount.digits}g}")


def holds(value: float, limit: float, at_least: bool) -> bool:
    if not (math.isfinite(value) and math.isfinite(limit)):
        raise ArithmeticError(f"a check was given {value} against {limit}")
    return bool(within(value, limit, at_least))


def within(value: Any, limit: Any, at_least: bool) -> Any:
    """Whether a value is on the safe side of its limit, but for round-off; of arrays, element by element."""
    # A head of zero is a difference of elevations.
    slack = ROUND_OFF * np.maximum(np.maximum(np.abs(limit), np.abs(value)), 0.1)
    return value >= limit - slack if at_least else value <= limit + slack
