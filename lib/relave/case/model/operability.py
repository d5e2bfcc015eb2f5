"""The wear of the plates, and the named scenarios in which the design as built is rated again."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from pydantic import model_validator

from relave.case.fields import Reader, Section, key, quantity
from relave.case.origin import Origin, split_override
from relave.case.quantities import parse_quantity, require_within
from relave.errors import Invalid
from relave.text import N_, tr

_KEY = re.compile(r"(\w|\.|\[\d+\])+")


class Operability(Section):
    wear_rate: float | None = quantity(N_("Growth in diameter of a bore"), "mm/year", None, gt=0, le=10_000)
    blockage: float = quantity(N_("Share of the area lost in a partly blocked bore"), "%", 0.25, gt=0, le=90)


@dataclass(frozen=True)
class Wear:
    """How far each bore has opened: in metres of diameter, or as a share of it."""

    value: float
    is_share: bool
    text: str

    def __str__(self) -> str:
        return self.text


class _WearReader(Reader):
    def read(self, raw: Any, context: Any = None) -> Wear:
        value, unit = parse_quantity(raw, "mm", "%")
        require_within(value, unit, str(raw), ge=0, le=100 if unit == "%" else 1000)
        return Wear(value, unit == "%", str(raw))


class _Overrides(Reader):
    """Dotted keys with their values as `--set` takes them."""

    def read(self, raw: Any, context: Any = None) -> dict[str, str]:
        found: dict[str, str] = {}
        for item in raw if isinstance(raw, list) else [raw]:
            if isinstance(item, dict):
                found.update(_flat(item, ""))
            else:
                found.update([split_override(item)])
        return found


def _flat(values: dict[str, Any], prefix: str) -> Iterator[tuple[str, str]]:
    for name, value in values.items():
        # A table's columns, as in "flow [m3/h]", are no keys: it is replaced whole.
        if isinstance(value, dict) and value and all(_KEY.fullmatch(inner) for inner in value):
            yield from _flat(value, f"{prefix}{name}.")
        else:
            yield prefix + name, value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


class Scenario(Section):
    name: str = key(N_("Name"))
    set: dict[str, str] = key(
        N_("Changes to the case"),
        dict,
        reader=_Overrides(),
        description="keys and values as for `--set`, dotted or nested",
    )
    wear: Wear | None = key(
        N_("Opening of the bores"),
        None,
        reader=_WearReader(),
        description="in diameter, like `2 mm` or `5 %`",
    )

    @model_validator(mode="before")
    @classmethod
    def _other_forms(cls, raw: Any) -> Any:
        """Overrides may stand beside the name, and `wear` among them."""
        if not isinstance(raw, dict):
            return raw
        own = {name: value for name, value in raw.items() if name in cls.model_fields}
        beside = {name: value for name, value in raw.items() if name not in own}
        given = own.get("set") or []
        if isinstance(given, dict) and "wear" in given:
            given = dict(given)
            own["wear"] = given.pop("wear")
        changes = [*(given if isinstance(given, list) else [given]), beside]
        return own | {"set": [each for each in changes if each] or None}

    def verify(self) -> None:
        if not self.set and self.wear is None:
            raise Invalid(tr('This scenario changes nothing. Add a key under set, like "flow: 80 m3/h".'))


def listed_scenarios(raw: Any, origin: Origin) -> Any:
    """A mapping of names to overrides as a list of scenarios, each with the lines of its keys."""
    if not isinstance(raw, dict):
        return raw
    numbers = {name: number for number, name in enumerate(raw)}
    for path, line in list(origin.lines.items()):
        if path[0] == "scenarios" and path[1:] and path[1] in numbers:
            origin.lines["scenarios", numbers[path[1]], *path[2:]] = line
    return [{"name": name} | (it if isinstance(it, dict) else {"set": it}) for name, it in raw.items()]
