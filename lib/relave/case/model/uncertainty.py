"""The uncertain inputs: any numeric key of the case, with a range or a distribution."""

import re
from typing import Any

from pydantic import model_validator

from relave.case import refusals
from relave.case.fields import SCALAR, Section, key
from relave.errors import Invalid
from relave.text import N_, tr

MOST_INPUTS = 50
_SETTINGS = ("samples", "seed")


class Stated(Section):
    """A range or a distribution as it is typed: its units are those of the key that it is for."""

    distribution: Any = key(
        N_("Distribution"), None, description="`uniform`, `triangular`, `normal` or `lognormal`"
    )
    range: Any = key(
        N_("Range"), None, description="either way from the case's value, like `±10 %` or `±2 m`"
    )
    min: Any = key(N_("Lowest value"), None)
    mode: Any = key(N_("Most likely value"), None)
    max: Any = key(N_("Highest value"), None)
    mean: Any = key(N_("Mean"), None)
    sd: Any = key(N_("Standard deviation"), None)


class Uncertainty(Section):
    samples: int = key(N_("Samples"), 2048, ge=16, le=1_000_000)
    seed: int = key(N_("Seed"), 1, ge=0, le=2**32)
    inputs: dict[str, Stated] = key(
        N_("Uncertain inputs"),
        dict,
        description="by dotted key; write them straight under `uncertainty`, like `fluid.solids.cw: ±10 %`",
    )

    @model_validator(mode="before")
    @classmethod
    def _gather(cls, raw: Any) -> Any:
        if not isinstance(raw, dict):
            return raw
        inputs: dict[str, dict[str, Any]] = {}
        for name, value in raw.items():
            if name not in _SETTINGS:
                _collect(inputs, "" if name == "inputs" else str(name), value)
        if len(inputs) > MOST_INPUTS:
            raise Invalid(tr("This list is too long: at most {count} items are read.", count=MOST_INPUTS))
        settings = {name: raw[name] for name in _SETTINGS if raw.get(name) not in (None, "")}
        return settings | {"inputs": inputs}


def _collect(inputs: dict[str, dict[str, Any]], name: str, raw: Any) -> None:
    """Keys may be dotted or nested. An override arrives nested, and changes the entry that it names."""
    if raw is None or raw == "":
        inputs.pop(name, None)
    elif isinstance(raw, list) and len(raw) == 2 and not any(isinstance(x, dict | list) for x in raw):
        inputs[name] = {"min": raw[0], "max": raw[1]}
    elif isinstance(raw, list):  # an override of a key with a number in it
        for index, item in enumerate(raw):
            if not isinstance(item, dict):
                raise Invalid(tr("A range is a list of two values, the lowest and the highest."), name)
            _collect(inputs, f"{name}.{index}", item)
    elif not isinstance(raw, dict):
        ends = re.split(r" (?:to|a) |\.\.+", str(raw))
        inputs[name] = {"min": ends[0], "max": ends[1]} if len(ends) == 2 else {"range": raw}
    elif any(part in Stated.model_fields and not isinstance(x, dict | list) for part, x in raw.items()):
        for part in raw.keys() - Stated.model_fields.keys() - {SCALAR}:
            raise Invalid(refusals.unknown_key(Stated.model_fields), name, part)
        if SCALAR in raw:
            _collect(inputs, name, raw[SCALAR])
        given = {part: value for part, value in raw.items() if part != SCALAR}
        whole = "range" in given or "sd" in given or {"min", "max"} <= given.keys()
        inputs[name] = given if whole and SCALAR not in raw else inputs.get(name, {}) | given
    else:
        for part, value in raw.items():
            _collect(inputs, f"{name}.{part}".removeprefix(".").removesuffix(f".{SCALAR}"), value)
