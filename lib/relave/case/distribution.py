"""A distribution of one input, in SI, and how it is read from what the case states."""

import math
import re
from dataclasses import dataclass
from typing import Any

import numpy as np

from relave import units
from relave.case import refusals
from relave.case.fields import Measure
from relave.case.model.uncertainty import Stated
from relave.case.quantities import Pressure, Rate, parse_quantity, split
from relave.errors import Invalid
from relave.text import N_, tr

KINDS = {
    "uniform": N_("uniform"),
    "triangular": N_("triangular"),
    "normal": N_("normal"),
    "lognormal": N_("lognormal"),
}
REACH = 4.0
"""Standard deviations at which a normal or lognormal distribution is cut, if nothing cuts it sooner."""
_EITHER_WAY = re.compile(r"\s*(±|\+/?[-−])\s*")
_TAKES = {
    "uniform": ("range", "min", "max"),
    "triangular": ("range", "min", "mode", "max"),
    "normal": ("mean", "sd", "min", "max"),
    "lognormal": ("mean", "sd", "min", "max"),
}


class NoValue(Exception):
    """A range is stated about the case's own value, and the case has none, or it is a share of zero."""


@dataclass(frozen=True)
class Distribution:
    """`centre` is the mode of a triangle, or the mean of a normal or lognormal before it is cut."""

    kind: str
    low: float
    high: float
    centre: float
    sd: float = 0.0

    def _score(self, value: float) -> float:
        if self.kind == "normal":
            return (value - self.centre) / self.sd
        return (math.log(max(value, 1e-300) / self.centre) + self._log_sd**2 / 2) / self._log_sd

    @property
    def _log_sd(self) -> float:
        return math.sqrt(math.log1p((self.sd / self.centre) ** 2))

    def at_score(self, z: Any) -> Any:
        if self.kind == "normal":
            return self.centre + self.sd * z
        return self.centre * np.exp(self._log_sd * z - self._log_sd**2 / 2)

    def _below(self, value: float) -> float:
        return math.erfc(-self._score(value) / math.sqrt(2)) / 2

    @property
    def cut(self) -> float:
        """The share of a normal or lognormal distribution that lies outside its ends."""
        return 1 - self._below(self.high) + self._below(self.low) if self.sd else 0.0

    def quantile(self, share: Any) -> Any:
        span = self.high - self.low
        if self.kind == "uniform":
            return self.low + share * span
        if self.kind == "triangular":
            peak = (self.centre - self.low) / span
            rising, falling = np.sqrt(share * peak), 1 - np.sqrt((1 - share) * (1 - peak))
            return self.low + span * np.where(share < peak, rising, falling)
        from scipy.special import ndtri

        first, last = self._below(self.low), self._below(self.high)
        return np.clip(self.at_score(ndtri(first + share * (last - first))), self.low, self.high)


class Reading:
    """Reads the values stated for a key. `like` ends as a Pressure or a Rate of their kind, if they are."""

    def __init__(self, measure: Measure, own: Any) -> None:
        self.measure, self.own = measure, own
        self.like: Any = None
        self.about_own = False

    def _number(self, value: Any) -> float:
        if not isinstance(value, Pressure | Rate):
            return float(value)
        if self.like is not None and self.like.amount().unit != value.amount().unit:
            unit = self.like.amount().unit
            message = tr("These values are of different kinds. Write all in a unit like {unit}.", unit=unit)
            raise Invalid(message)
        self.like = value
        return float(value.value)

    def nominal(self) -> float:
        if self.own is None:
            raise NoValue
        self.about_own = True
        return self._number(self.own)

    def _share(self, text: str) -> float:
        if units.scale(self.measure.unit)[1]:
            raise Invalid(tr('A share of a temperature has no meaning. Give degrees, like "±5 degC".'))
        if self.nominal() == 0:
            raise NoValue
        return parse_quantity(text, "%")[0] * abs(self.nominal())

    def value(self, raw: Any) -> float:
        """As the key itself reads it; but a percentage with a sign is a change to the case's value."""
        if re.fullmatch(r"\s*[-+−].*%\s*", str(raw)):
            return self.nominal() + self._share(raw)
        return self._number(self.measure.read(raw, None))

    def width(self, raw: Any) -> float:
        """A percentage is of the case's value, unless it has no ± and the key is itself a percentage."""
        signed = _EITHER_WAY.match(str(raw))
        text = str(raw)[signed.end() :] if signed else raw
        unit = split(text, "±10 %")[1]
        if unit == "%" and (signed or self.measure.unit != "%"):
            width = self._share(text)
        else:
            width = self._number(Measure(self.measure.unit, {}, self.measure.kind).read(text))
            width -= units.scale(unit)[1] if units.scale(self.measure.unit)[1] else 0.0
        if width <= 0:
            raise Invalid(tr("{text} is no spread. Give more than zero, or remove this key.", text=str(raw)))
        return width

    def distribution(self, stated: Stated) -> Distribution:
        """Its ends are those stated; they are yet to be held against the rest of the case."""
        given = stated.given("range", "min", "mode", "max", "mean", "sd")
        implied = "normal" if {"sd", "mean"} & {*given} else "triangular" if "mode" in given else "uniform"
        kind = str(stated.distribution or implied).lower().replace("-", "").replace("uniforme", "uniform")
        if kind not in KINDS:
            raise Invalid(refusals.not_a_choice(str(stated.distribution), KINDS), "distribution")
        if wrong := [name for name in given if name not in _TAKES[kind]]:
            names = ", ".join(_TAKES[kind])
            message = tr("A {kind} distribution takes only: {names}.", kind=tr(KINDS[kind]), names=names)
            raise Invalid(message, wrong[0])
        low, high = (None if raw is None else self.value(raw) for raw in (stated.min, stated.max))
        if low is not None and high is not None and low >= high:
            raise Invalid(tr("min must be less than max. Swap them, or widen the range."))
        if "sd" in _TAKES[kind]:
            return self._unbounded(kind, stated, low, high)
        if given[:1] == ["range"] and low is high is None and _EITHER_WAY.match(str(stated.range)):
            width = self.width(stated.range)
            low, high = self.nominal() - width, self.nominal() + width
        elif low is None or high is None or "range" in given:
            raise Invalid(tr('Give a range, like "±10 %", or else both min and max.'))
        if kind == "uniform":
            return Distribution(kind, low, high, (low + high) / 2)
        mode = self.nominal() if stated.mode is None else self.value(stated.mode)
        if not low <= mode <= high:
            raise Invalid(tr("The most likely value must lie from min to max. Give a mode that does."))
        return Distribution(kind, low, high, mode)

    def _unbounded(self, kind: str, stated: Stated, low: float | None, high: float | None) -> Distribution:
        if stated.sd is None:
            raise Invalid(tr('This distribution needs its standard deviation. Add it, like "sd: ±10 %".'))
        if stated.mean is None:
            mean = self.nominal()
        else:
            mean = self.value(stated.mean)
            self.own = mean if self.like is None else self.like  # a relative sd is a share of the mean
        if kind == "lognormal" and mean == 0 and stated.mean is None:
            raise NoValue
        if kind == "lognormal" and mean <= 0:
            message = tr("A lognormal distribution needs a mean above zero. Give one, or choose another.")
            raise Invalid(message)
        if (low is not None and low > mean) or (high is not None and high < mean):
            raise Invalid(tr("The mean must lie from min to max. Correct one of them."))
        whole = Distribution(kind, -math.inf, math.inf, mean, self.width(stated.sd))
        self.about_own = stated.mean is None
        low = max(float(whole.at_score(-REACH)), -math.inf if low is None else low)
        high = min(float(whole.at_score(REACH)), math.inf if high is None else high)
        return Distribution(kind, low, high, mean, whole.sd)
