"""How a key of the case is declared: its title, its unit and its possible values, in one line.

The design basis, the reference in the docs and the error messages all read these declarations.
"""

import re
from dataclasses import dataclass, field
from typing import Any, ClassVar, Self, get_args

from pydantic import BaseModel, ConfigDict, Field, model_validator
from pydantic.fields import FieldInfo
from pydantic_core import PydanticUndefined, core_schema

from relave.case.quantities import Pressure, Rate, parse_absolute, parse_quantity, require_within
from relave.errors import Invalid
from relave.text import listed, tr

REQUIRED: Any = PydanticUndefined
SCALAR = "="
"""Holds a section's short form while an override adds a key beside it."""
_STATIONING = re.compile(r"(?i:(?:p\.?k|km?)\.? ?)?(\d{1,4})\+(\d{3}(?:[.,]\d+)?)(?: ?m)?")


class Section(BaseModel):
    """A mapping in the case file. A key that is blank or null counts as not given."""

    model_config = ConfigDict(extra="forbid", frozen=True, arbitrary_types_allowed=True, defer_build=True)
    short_form: ClassVar[tuple[str, ...]] = ()
    """The keys that one bare value stands for: `flow: 60 m3/h` is `flow: {design: 60 m3/h}`."""

    @model_validator(mode="before")
    @classmethod
    def _tidy(cls, raw: Any) -> Any:
        if isinstance(raw, str | int | float) and cls.short_form:
            raw = {SCALAR: raw}
        if not isinstance(raw, dict):
            return raw
        tidy = dict.fromkeys(cls.short_form, raw[SCALAR]) if SCALAR in raw else {}
        for name, value in raw.items():
            info = cls.model_fields.get(name)
            if name == SCALAR or (info and value is None):
                continue
            if info and isinstance(value, str) and not value:
                if section_of(info) and not is_list(info):
                    tidy[name] = {}
            else:
                tidy[name] = value
        return tidy

    @model_validator(mode="after")
    def _verified(self) -> Self:
        self.verify()
        return self

    def verify(self) -> None:
        """Raise Invalid if the keys do not agree. What they need of other sections is in `consistency`."""

    def given(self, *names: str) -> list[str]:
        """Those of `names` that the user gave."""
        return [name for name in names if name in self.model_fields_set]

    def one_of(self, *names: str, required: bool = True) -> None:
        """Refuse more than one of `names`, and none when one is required."""
        given = self.given(*names)
        if len(given) > 1:
            raise Invalid(tr("Give only one of {keys}.", keys=listed(given)), given[-1])
        if required and not given:
            raise Invalid(tr("One of these keys is needed: {keys}.", keys=", ".join(names)))


def section_of(info: FieldInfo) -> type[Section] | None:
    """The Section that a field holds, alone or in a list."""
    pending = [info.annotation]
    while pending:
        kind = pending.pop()
        if get_args(kind):
            pending += get_args(kind)
        elif isinstance(kind, type) and issubclass(kind, Section):
            return kind
    return None


def is_list(info: FieldInfo) -> bool:
    kinds = (info.annotation, *get_args(info.annotation))
    return any(getattr(kind, "__origin__", None) in (list, tuple) for kind in kinds)


class Reader:
    """Field metadata that turns the raw value of a key into its value in the model."""

    def read(self, raw: Any, context: Any) -> Any:
        raise NotImplementedError

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> core_schema.CoreSchema:
        return core_schema.with_info_plain_validator_function(lambda raw, info: self.read(raw, info.context))


@dataclass(frozen=True, eq=False)
class Measure(Reader):
    """A quantity shown in `unit`, in which its `bounds` are stated too."""

    unit: str
    bounds: dict[str, float] = field(default_factory=dict)
    kind: type[float] | type[Pressure] | type[Rate] = float

    def read(self, raw: Any, context: Any = None) -> Any:
        other = {Pressure: ("m",), Rate: ("t/h",)}.get(self.kind, ())
        value, unit = parse_quantity(raw, self.unit, *other)
        require_within(value, unit, str(raw), **self.bounds)
        return value if self.kind is float else self.kind(value, unit != self.unit)  # type: ignore[call-arg]


class _Absolute(Measure):
    def read(self, raw: Any, context: Any = None) -> Any:
        value = parse_absolute(raw)
        require_within(value, self.unit, str(raw), **self.bounds)
        return value


class _Chainage(Measure):
    def read(self, raw: Any, context: Any = None) -> Any:
        if found := _STATIONING.fullmatch(str(raw).strip()):
            return float(found[1] + found[2].replace(",", "."))
        return super().read(raw, context)


def reader_of(info: FieldInfo) -> Reader | None:
    return next((item for item in info.metadata if isinstance(item, Reader)), None)


def key(title: str, default: Any = REQUIRED, *, reader: Reader | None = None, **rules: Any) -> Any:
    """A key of text, a choice, a count, a section or a list. `rules` are pydantic's.

    A section that is always there passes its class as `default`.
    """
    if isinstance(default, type):
        info = Field(default_factory=default, title=title, **rules)
    else:
        info = Field(default, title=title, **rules)
    if reader:
        info.metadata.append(reader)
    return info


def quantity(title: str, unit: str, default: Any = REQUIRED, **bounds: float) -> Any:
    """An SI float. `unit` is "" for a plain number and "%" for a fraction.

    The default is SI; the bounds `gt`, `ge`, `lt` and `le` are in `unit`.
    """
    return key(title, default, reader=Measure(unit, bounds))


def place(title: str, default: Any = REQUIRED) -> Any:
    """A chainage: a length, or kilometres and metres like 2+194.50."""
    return key(title, default, reader=_Chainage("m"))


def pressure(title: str, default: Any = REQUIRED, **bounds: float) -> Any:
    """A Pressure: gauge, in a unit of pressure or in metres of the fluid. Its only sensible bound is 0."""
    return key(title, default, reader=Measure("kPa", bounds, Pressure))


def absolute_pressure(title: str, default: Any = REQUIRED, **bounds: float) -> Any:
    """An absolute pressure as an SI float. Its bounds are in kPa."""
    return key(title, default, reader=_Absolute("kPa", bounds))


def rate(title: str, default: Any = REQUIRED) -> Any:
    """A Rate: a volume of slurry or a mass of dry solids, in unit time."""
    return key(title, default, reader=Measure("m3/h", {"gt": 0}, Rate))
