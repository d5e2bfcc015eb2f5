"""Read and replace the numbers of a case by their dotted keys, without reading the file again."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from relave.case.criteria import Criteria
from relave.case.fields import Section, reader_of
from relave.case.model import Case
from relave.case.origin import KeyPath, key_path
from relave.case.quantities import Pressure, Rate

CONCENTRATIONS = ("fluid.solids.cw", "fluid.solids.cv", "fluid.solids.rate", "fluid.density")


def value_at(node: Any, path: KeyPath) -> Any:
    """None where the case has nothing on the way."""
    for part in path:
        if node is None or (isinstance(part, int) and part >= len(node)):
            return None
        node = node[part] if isinstance(part, int) else getattr(node, part)
    return node


def with_values(case: Case, values: Mapping[str, Any]) -> Case:
    """The case with SI numbers or arrays at these keys. Nothing is validated.

    A bare number for a pressure or a flow is of the kind that the case gives (pascals or metres, volume
    or mass); pass a Pressure or a Rate to choose. A concentration replaces whichever form the case gives.
    """
    for key, value in values.items():
        path = key_path(key)
        if key in CONCENTRATIONS:
            for other in CONCENTRATIONS:
                case = _put(case, key_path(other), None)
        if path[0] == "criteria":
            limits, name = case.limits.limits, str(path[1])
            value = _like(limits[name].value, value)
            case = case.model_copy()
            case._limits = Criteria(limits | {name: limits[name].at(value)})
        else:
            case = _put(case, path, value)
    return case


def _like(old: Any, value: Any) -> Any:
    if isinstance(old, Pressure | Rate) and not isinstance(value, Pressure | Rate | None):
        return replace(old, value=value)
    return value


def _put(node: Any, path: KeyPath, value: Any) -> Any:
    if not path:
        if isinstance(node, Section) and value is not None:
            for name in node.short_form:
                node = _put(node, (name,), value)
            return node
        return _like(node, value)
    part, rest = path[0], path[1:]
    if isinstance(part, int):
        return type(node)([*node[:part], _put(node[part], rest, value), *node[part + 1 :]])
    new = _put(getattr(node, part), rest, value)
    kind = getattr(reader_of(type(node).model_fields[part]), "kind", float)
    if kind in (Pressure, Rate) and isinstance(new, float | int | np.ndarray):
        new = kind(new)
    copy = node.model_copy(update={part: new})
    if new is None:
        copy.model_fields_set.discard(part)
    return copy
