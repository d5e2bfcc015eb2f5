"""Design criteria as data. general.yaml declares every limit; other sets and the case change some."""

from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any, Literal, get_args

from pydantic import create_model

from relave.case import refusals
from relave.case.decoding import decode
from relave.case.document import parse_yaml
from relave.case.fields import Measure, Section, key
from relave.case.origin import Origin
from relave.case.problems import validate
from relave.case.quantities import Pressure
from relave.errors import InputError, Invalid
from relave.paths import DATA
from relave.text import N_, Text, tr

SETS = ("general", "codelco")
Service = Literal["water", "tailings", "concentrate", "slimes", "sands", "fine-ore", "coarse-ore"]
SERVICES = get_args(Service)


@dataclass(frozen=True)
class Limit:
    """`value` is SI, a Pressure, or None where the set has no number for it."""

    name: str
    title: Text
    unit: str
    value: Any
    source: str
    miss: Literal["fail", "warn"]

    def at(self, value: Any) -> "Limit":
        """The same rule, at the number that it works out to here."""
        return replace(self, value=value)


@dataclass(frozen=True)
class Criteria:
    """The limits in force, as attributes: `criteria.deposition_margin.value`."""

    limits: dict[str, Limit]

    def __getattr__(self, name: str) -> Limit:
        if name not in self.__dict__.get("limits", ()):
            raise AttributeError(name)
        return self.limits[name]


@cache
def shipped(name: str) -> dict[str, Any]:
    """The limits that a shipped set states, as written."""
    path = DATA / "criteria" / f"{name}.yaml"
    return parse_yaml(path.read_text(encoding="utf-8"), path.name)["limits"]


def _measure(declared: dict[str, Any]) -> Measure:
    bounds: dict[str, float] = {
        name: float(declared[name]) for name in ("gt", "ge", "lt", "le") if name in declared
    }
    unit = declared.get("unit", "")
    return Measure("kPa", bounds, Pressure) if unit == "pressure" else Measure(unit, bounds or {"ge": 0})


class _Entry(Section):
    short_form = ("value",)
    value: Any = None
    source: str | None = None
    miss: Literal["fail", "warn"] | None = None
    # What only general.yaml needs to say; accepted so that a copy of it is a valid set.
    title: str | None = None
    unit: str | None = None
    gt: str | None = None
    ge: str | None = None
    lt: str | None = None
    le: str | None = None


class _Choice(Section):
    short_form = ("set",)
    set: str = key(
        N_("Set of criteria"), "general", description="`general`, `codelco`, or the name of your file"
    )


def _model(name: str, base: type[Section], fields: dict[str, Any]) -> Any:
    return create_model(name, __base__=base, **fields)


CriteriaSection: Any = _model(
    "CriteriaSection",
    _Choice,
    {
        name: (Any, key(declared["title"], None, reader=_measure(declared)))
        for name, declared in shipped("general").items()
        if "unit" in declared
    },
)


def _own_set(name: str, origin: Origin) -> tuple[str, dict[str, Any], Origin]:
    if not Path(name).suffix:
        message = tr(
            '"{text}" is not a choice here. Write general, codelco, or the name of a YAML file.', text=name
        )
        raise Invalid(message)
    own = Origin(Path(name))
    data = parse_yaml(decode(origin.read(name))[0], own.path.name, own.lines)
    limits = _model("Limits", Section, dict.fromkeys(shipped("general"), (_Entry | None, None)))
    fields = {"format": (Literal["1"], "1"), "based_on": (Literal[SETS], "general"), "limits": (limits, ...)}
    file = validate(_model("CriteriaFile", Section, fields), data, own)
    entries = file.limits.model_dump(exclude_unset=True)
    return (
        file.based_on,
        {k: {"source": own.path.name} | v if "value" in v else v for k, v in entries.items()},
        own,
    )


def resolve(section: Any, service: str, origin: Origin) -> Criteria:
    """The limits for a service: general's, changed by the chosen set, then by the case."""
    base, own, own_origin = (
        (section.set, {}, origin) if section.set in SETS else _own_set(section.set, origin)
    )
    limits = {}
    for name, declared in shipped("general").items():
        entry = declared | shipped(base).get(name, {}) | own.get(name, {})
        measure = _measure(declared)
        try:
            value = _for_service(entry.get("value"), service, measure)
        except Invalid as error:
            raise InputError(own_origin.problem(error.message, "limits", name, "value")) from None
        if getattr(section, name, None) is not None:
            value, entry["source"] = getattr(section, name), "case"
        limits[name] = Limit(
            name, tr(declared["title"]), measure.unit, value, entry["source"], entry.get("miss", "fail")
        )
    return Criteria(limits)


def _for_service(value: Any, service: str, measure: Measure) -> Any:
    if not isinstance(value, dict):
        return None if value is None else measure.read(value)
    if unknown := sorted(set(value) - {*SERVICES, "other"}):
        raise Invalid(refusals.not_a_choice(unknown[0], (*SERVICES, "other")))
    values = {name: None if raw is None else measure.read(raw) for name, raw in value.items()}
    return values.get(service, values.get("other"))
