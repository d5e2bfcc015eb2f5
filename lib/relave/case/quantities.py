"""Read a number and its unit. Nothing here evaluates an expression."""

import math
import re
import unicodedata
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from relave import units
from relave.case import refusals
from relave.case.marks import IN_DOUBT, Doubtful, two_ways
from relave.errors import Invalid
from relave.formulas.core import G
from relave.text import Amount, Joined, Text, q, tr

_NUMBER = re.compile(r"[+-]?(?:\d{1,3}(?: \d{3})+(?!\d)(?:[.,]\d+)?|[.,]?\d[\d.,]*)(?:[eE][+-]?\d{1,3})?")
_GROUPED = r"[+-]?[1-9]\d{0,2}(?:%s\d{3})+"
_INCHES = re.compile(r"(?:(\d{1,3})[ -])?(\d{1,2})[/⁄]([1-9]\d?) ?(\D+)")
_ABSOLUTE = re.compile(r"(psi|bar|[kM]Pa|kgf?/cm[2²]) ?(?:a|abs\.?|\((?:a|abs)\))", re.IGNORECASE)
_GAUGE = re.compile(r"(psi|bar|[kM]Pa|kgf?/cm[2²]) ?(?:g|man\.?|\((?:g|man)\))", re.IGNORECASE)
_NEVER_THOUSANDS = re.compile(r"%|cP|mPa.?s|m/s|barg?|km|in|pulg|°C|degC", re.IGNORECASE)
_NOMINAL = re.compile(r"PN[ -]?(\d{1,3}(?:[.,]\d)?)", re.IGNORECASE)
_WATER_COLUMN = {9806.65: "m", 2989.06692: "ft"}  # by the pascals in each


@dataclass(frozen=True)
class Pressure:
    """A gauge pressure, given in pascals or in metres of the fluid."""

    value: Any
    is_head: bool = False

    def head(self, density: Any) -> Any:
        return self.value if self.is_head else self.value / (density * G)

    def pascals(self, density: Any) -> Any:
        return self.value * density * G if self.is_head else self.value

    def amount(self) -> Amount:
        return q(self.value, "m" if self.is_head else "kPa", digits=6)


@dataclass(frozen=True)
class Rate:
    """A flow, given as a volume of slurry or as a mass of dry solids."""

    value: Any
    is_mass: bool = False

    def amount(self) -> Amount:
        return q(self.value, "t/h" if self.is_mass else "m3/h", digits=6)


def parse_number(text: str, marks: Collection[str] = ".") -> float:
    """A number with a decimal point or comma, and perhaps thousands separators.

    `marks` are the decimal marks of its file, which decide a number like 3,318.
    """
    if IN_DOUBT.match(text) and set(marks) != {text[-4]}:
        raise Invalid(two_ways(text))
    digits = text.replace(" ", "")
    whole, mark, fraction = max(
        digits.rpartition("."), digits.rpartition(","), key=lambda cut: len(cut[0] + cut[1])
    )
    other = {".": ",", ",": "."}.get(mark, "")
    if mark and other in whole and re.fullmatch(_GROUPED % re.escape(other), whole):
        digits = f"{whole.replace(other, '')}.{fraction}"
    elif mark and re.fullmatch(_GROUPED % re.escape(mark), digits) and mark in whole:
        digits = digits.replace(mark, "")
    try:
        number = float(digits.replace(",", "."))
    except ValueError:
        number = math.nan
    if not math.isfinite(number):
        raise Invalid(tr('"{text}" is not a number.', text=text))
    return number


def split(raw: object, example: str) -> tuple[float, str]:
    """The number, and the text of the unit."""
    if isinstance(raw, bool) or not isinstance(raw, str | int | float):
        raise Invalid(tr('One value is expected here, such as "{example}".', example=example))
    text = re.sub("(?=[¼½¾⅛⅜⅝⅞])", " ", str(raw)[:200].replace("−", "-").replace("º", "°"))
    if re.match(r"[\d.,]+[²³¹⁰⁴-⁹]", text):  # 10³ is not 103
        raise Invalid(tr('"{text}" is not a number.', text=text))
    text = " ".join(unicodedata.normalize("NFKC", text).split())
    if inches := _INCHES.fullmatch(text):
        return int(inches[1] or 0) + int(inches[2]) / int(inches[3]), inches[4]
    found = _NUMBER.match(text[:100])
    if not found:
        message = tr(
            '"{text}" does not start with a number. Write it like "{example}".',
            text=text[:60],
            example=example,
        )
        raise Invalid(message)
    marks = raw.marks if isinstance(raw, Doubtful) else {"."}
    unit = text[found.end() :].strip()
    if len(marks) > 1 and _NEVER_THOUSANDS.fullmatch(unit):
        marks = {found[0][-4:-3]}
    return parse_number(found[0], marks), unit


def scale_for(unit: str, wanted: tuple[str, ...]) -> tuple[float, float, str]:
    """Factor and offset from the user's `unit` to SI, and which of `wanted` it is a unit of."""
    names = Joined(tuple(units.label(name) or tr("a plain number") for name in wanted), ", ")
    if _ABSOLUTE.fullmatch(unit):
        message = tr(
            '"{unit}" is an absolute pressure. Take away the atmosphere at the site, and write it as gauge.',
            unit=unit,
        )
        raise Invalid(message)
    gauge = _GAUGE.fullmatch(unit)
    try:
        factor, offset, dimension = units.scale(gauge[1] if gauge else unit)
    except units.UnknownUnit as error:
        if isinstance(error, units.MilliOrMega):
            raise _milli_or_mega(unit, names) from None
        if {"ton", "tons"} & set(re.split(r"[/ .]", unit.casefold())):
            message = tr('"{unit}" may be metric or short. Write t for the tonne, or short_ton.', unit=unit)
            raise Invalid(message) from None
        message = tr(
            '"{unit}" is not a known unit. Write one number and one unit, such as {names}.',
            unit=unit[:60],
            names=names,
        )
        raise Invalid(message) from None
    for name in wanted:
        if units.scale(name)[2] == dimension:
            if (unit.startswith("mPa") and name in ("kPa", "bar", "MPa", "GPa")) or (
                unit.startswith(("MPa", "Mpa")) and name in ("mPa*s", "cP", "Pa*s")
            ):
                raise _milli_or_mega(unit, names)
            return factor / (2 * math.pi if name == "rpm" and "rad" in unit else 1), offset, name
    if "m" in wanted and dimension == units.scale("Pa")[2] and round(factor, 5) in _WATER_COLUMN:
        return units.scale(_WATER_COLUMN[round(factor, 5)])[0], 0.0, "m"  # a head in mca is in metres
    message = tr('"{unit}" is the wrong kind of unit here. Use one like {names}.', unit=unit, names=names)
    raise Invalid(message)


def _milli_or_mega(unit: str, names: Text) -> Invalid:
    message = tr(
        'Check the capitals of "{unit}": m is a thousandth and M a million. Use a unit like {names}.',
        unit=unit,
        names=names,
    )
    return Invalid(message)


def parse_absolute(raw: object) -> float:
    """An absolute pressure in pascals: `psia` will do, and `psig` will not."""
    number, unit = split(raw, "60 kPa")
    if _GAUGE.fullmatch(unit):
        raise Invalid(tr('"{unit}" is a gauge pressure. Give the absolute pressure here.', unit=unit))
    if absolute := _ABSOLUTE.fullmatch(unit):
        return number * scale_for(absolute[1], ("kPa",))[0]
    return parse_quantity(raw, "kPa")[0]


def parse_quantity(raw: object, *wanted: str) -> tuple[float, str]:
    """The SI value, and which of the `wanted` kinds of unit it was given in."""
    example = f"12 {wanted[0]}".strip()
    if wanted[0] == "kPa" and (nominal := _NOMINAL.fullmatch(str(raw))):
        raise Invalid(tr('Write "{text}" as a pressure: "{number} bar".', text=str(raw), number=nominal[1]))
    number, unit = split(raw, example)
    if wanted == ("",) and re.fullmatch(r"[HV]? ?: ?[\d.,]+ ?[HV]?", unit):
        raise Invalid(tr('Write "{text}" as one number. A slope of 1.5H:1V is 1.5.', text=str(raw)))
    if not unit:
        if wanted[0] == "%" and abs(number) > 1:
            message = tr(
                '{text} has no unit. Write "{text} %", or {fraction} for a fraction.',
                text=str(raw),
                fraction=f"{number / 100:g}",
            )
            raise Invalid(message)
        if units.scale(wanted[0])[2] != "dimensionless":
            likely = "t/m3" if wanted[0] == "kg/m3" and 0 < number < 25 else wanted[0]
            raise Invalid(
                tr('{text} has no unit. Write it like "{text} {unit}".', text=str(raw), unit=likely)
            )
    factor, offset, kind = scale_for(unit, wanted)
    if not math.isfinite(number * factor):
        raise Invalid(tr('"{text}" is not a number.', text=str(raw)))
    return number * factor + offset, kind


def require_within(value: float, unit: str, text: Text, **bounds: float) -> None:
    """Refuse a value outside `gt`, `ge`, `lt`, `le`, which are in `unit`."""
    for name, bound in bounds.items():
        limit = units.to_si(bound, unit)
        slack = 1e-12 * abs(limit)
        holds = {
            "gt": value > limit,
            "ge": value >= limit - slack,
            "lt": value < limit,
            "le": value <= limit + slack,
        }
        if not holds[name]:
            raise Invalid(refusals.impossible(text, name, q(limit, unit)))
