"""The case's uncertain inputs, each tied to its key and held to the values that the case could take."""

from dataclasses import dataclass, replace
from difflib import get_close_matches
from typing import Any

from relave.case import refusals
from relave.case.consistency import check_case
from relave.case.distribution import Distribution, NoValue, Reading
from relave.case.fields import Measure, Section, is_list, reader_of, section_of
from relave.case.model import Case
from relave.case.model.segment import Segment
from relave.case.model.uncertainty import Stated
from relave.case.origin import KeyPath, key_path
from relave.case.quantities import Pressure, Rate, require_within
from relave.case.values import CONCENTRATIONS, value_at, with_values
from relave.errors import InputError, Invalid
from relave.text import Joined, Text, q, sentences, tr

_NOT_INPUTS = ("uncertainty", "scenarios", "criteria")


@dataclass(frozen=True)
class Spread:
    """An uncertain input. It has no `distribution` if the case lacks the section or the value to vary."""

    name: str  # as typed
    key: str
    title: Text
    unit: str
    own: float | None = None  # the case's value
    distribution: Distribution | None = None
    like: Pressure | Rate | None = None
    others: tuple[tuple[str, float, float], ...] = ()  # keys that go with it: each a factor and an offset

    def values(self, number: Any) -> dict[str, Any]:
        """What `with_values` takes, for this input at an SI number or an array of them."""
        value = number if self.like is None else replace(self.like, value=number)
        return {self.key: value} | {key: number * factor + offset for key, factor, offset in self.others}


def spreads_of(case: Case) -> list[Spread]:
    """Raises Invalid, which loading a case has already done if it was going to."""
    spreads: list[Spread] = []
    taken: dict[str, str] = {}
    for name, stated in case.uncertainty.inputs.items() if case.uncertainty else ():
        try:
            spreads.append(spread := _spread(case, name, stated))
            for key in spread.values(0.0):
                other = taken.setdefault("concentration" if key in CONCENTRATIONS else key, name)
                if other != name:
                    raise Invalid(tr("This is the same input as {key}. Keep one of them.", key=other))
        except Invalid as error:
            at = (name,) if ("uncertainty", name) in case.origin.lines else key_path(name)
            raise Invalid(error.message, "uncertainty", *at, *error.at) from None
    return spreads


def _locate(case: Case, name: str) -> tuple[KeyPath, Measure, Text]:
    """The full path of a key, how it is read, and its title."""
    parts: list[Any] = list(key_path(name))
    path: list[str | int] = []
    model: type[Section] | None = type(case)
    item: Text = None
    while model is not None:
        if not parts and not model.short_form:
            break
        part = str(parts.pop(0)) if parts else model.short_form[0]
        if part not in model.model_fields:
            if near := get_close_matches(part.lower(), list(model.model_fields), 1):
                meant = ".".join(map(str, (*path, near[0], *parts)))
                raise Invalid(tr('Unknown key. Did you mean "{name}"?', name=meant))
            raise Invalid(refusals.unknown_key(model.model_fields))
        if not path and part in _NOT_INPUTS:
            message = tr("This is a rule of the study and not an input, so it is not sampled. Remove it.")
            raise Invalid(message)
        info = model.model_fields[part]
        path.append(part)
        title: Text = tr(info.title or "")
        if is_list(info):
            items = value_at(case, tuple(path)) or ()
            if not parts or not isinstance(parts[0], int) or (items and parts[0] >= len(items)):
                last = max(len(items) - 1, 0)
                raise Invalid(tr("This list has items 0 to {last}. Name one by its number.", last=last))
            index = parts.pop(0)
            path.append(index)
            if len(items) > 1 or part == "suction":
                item = getattr(items[index], "name", "") if items else None
                item = item or Joined((title, str(int(index) + 1)), " ")
        elif part == "level" and path[0] == "source" and not parts:
            return ("source", "level", "min"), Measure("m"), title
        reader, model = reader_of(info), section_of(info)
        if isinstance(reader, Measure) and not parts:
            reader = Measure(reader.unit, reader.bounds) if is_list(info) else reader
            return tuple(path), reader, title if item is None else Joined((title, item), ", ")
    message = tr(
        "This is not a quantity that can vary: it is a choice, a count, a table or a section. "
        "Name a number, like fluid.solids.cw, or try other values in scenarios."
    )
    raise Invalid(message)


def _own_value(case: Case, key: str, holder: Any) -> Any:
    """As the case gives it, or as it follows from what the case gives."""
    name, fluid = key_path(key)[-1], case.fluid
    if (value := value_at(holder, (name,))) is not None:
        return value
    if key in CONCENTRATIONS and name != "rate":
        return dict(zip(("cw", "cv", "density"), fluid.mix(case.flow), strict=True))[str(name)]
    if isinstance(holder, Segment) and name == "roughness" and holder.known_material:
        return holder.known_material.roughness_at(holder.bore)
    if fluid.solids and holder is fluid.solids:
        return fluid.solids.sizes.get(str(name))
    derived = {"liquid_density": "rho_l", "liquid_viscosity": "mu_l", "vapour_pressure": "p_v"}
    if holder is fluid and name in derived:
        return getattr(fluid, derived[str(name)])
    if holder is fluid and fluid.has_rheology and name in ("yield_stress", "plastic_viscosity"):
        return fluid.bingham(fluid.mix(case.flow)[0])[name == "plastic_viscosity"]
    return case.site.p_atm if key == "site.atmospheric_pressure" else None


def _spread(case: Case, name: str, stated: Stated) -> Spread:
    path, measure, title = _locate(case, name)
    key = ".".join(map(str, path))
    if path[0] in ("line", "branches", "stations") and path[-1] in ("chainage", "length", "elevation"):
        message = tr("The route is taken as built. For doubt about its length, vary line.friction_allowance.")
        raise Invalid(message)
    absent = Spread(name, key, title, measure.unit)
    holder = value_at(case, path[:-1])
    if path[0] == "branches" and path[-1] == "level" and holder and not holder.given("elevation", "profile"):
        raise Invalid(tr("This level also places the end of the pipe. Give the branch's elevation as well."))
    if holder is None or (key in CONCENTRATIONS and case.fluid.solids is None):
        return absent
    own = _own_value(case, key, holder)
    reading = Reading(measure, own)
    try:
        distribution = reading.distribution(stated)
    except NoValue:
        return absent
    like, unit = reading.like, measure.unit
    if like is not None:
        unit = like.amount().unit
        own = own.value if own is not None and own.amount().unit == unit else None
    others: list[tuple[str, float, float]] = []
    if name == "source.level":
        others = [("source.level.max", 1.0, holder.max - holder.min if reading.about_own else 0.0)]
    elif name == "flow" and own:
        others = [
            (f"flow.{end}", getattr(holder, end).value / own, 0.0) for end in holder.given("min", "max")
        ]
    spread = Spread(name, key, title, unit, own, distribution, like, tuple(others))
    low, high = (_possible_end(case, spread, measure, end) for end in (distribution.low, distribution.high))
    if low >= high:
        raise Invalid(tr("The rest of the case leaves this value no room to vary. Remove this key."))
    return replace(spread, distribution=replace(distribution, low=low, high=high))


def _possible_end(case: Case, spread: Spread, measure: Measure, end: float) -> float:
    """A range must be possible to its ends. An unbounded distribution is cut where it stops being so."""
    assert spread.distribution is not None
    fault, inside = _fault(case, spread, measure, end), spread.distribution.centre
    if fault is None:
        return end
    if spread.distribution.sd:
        if (central := _fault(case, spread, measure, inside)) is None:
            for _ in range(14):
                middle = (inside + end) / 2
                inside, end = (inside, middle) if _fault(case, spread, measure, middle) else (middle, end)
            return inside
        fault, end = central, inside
    reaches = tr("The range reaches {value}, which this case cannot take.", value=q(end, spread.unit))
    raise Invalid(tr("{reason} Narrow the range, or change the case.", reason=sentences(reaches, fault)))


def _fault(case: Case, spread: Spread, measure: Measure, number: float) -> Text:
    """What loading the case would say of this value, if anything."""
    path = key_path(spread.key)
    try:
        require_within(number, spread.unit, q(number, spread.unit), **measure.bounds)
        changed = with_values(case, spread.values(number))
        if spread.key == "flow.design":  # the range of flow widens to take in a sample
            changed = with_values(changed, {"flow.min": None, "flow.max": None})
        for depth in range(len(path) - 1, 0, -1):
            section = value_at(changed, path[:depth])
            if isinstance(section, Section):
                section.verify()
        check_case(changed)
    except Invalid as error:
        return error.message
    except InputError as error:
        return error.problems[0].message
    return None
