"""Validate data against a model, and word what pydantic finds for the user."""

import re
from difflib import get_close_matches
from typing import Any, TypeVar

from pydantic import ValidationError

from relave.case import refusals
from relave.case.fields import Section, section_of
from relave.case.origin import KeyPath, Origin
from relave.errors import InputError, Invalid, Problem
from relave.text import Message, tr

MOST_PROBLEMS = 12
_SYNONYMS = {
    "specific_gravity": "density",
    "sg": "density",
    "plates": "count",
    "rings": "count",
    "quantity": "count",
    "width": "beam",
    "od": "outside_diameter",
    "id": "inside_diameter",
    "thickness": "wall",
    "tonnage": "rate",
}
S = TypeVar("S", bound=Section)


def validate(model: type[S], data: Any, origin: Origin) -> S:
    try:
        return model.model_validate(data, context=origin)
    except ValidationError as error:
        errors = error.errors(include_url=False)
    meant = {(*e["loc"][:-1], _nearest(model, e["loc"])) for e in errors if e["type"] == "extra_forbidden"}
    problems: dict[tuple[Any, ...], Problem] = {}
    for found in errors:
        if found["type"] == "missing" and found["loc"] in meant:
            continue  # the misspelt key has said it
        if found["type"] == "too_short" and found["input"]:
            continue  # its items were refused, each with its own reason
        fault = worded(model, found)
        problem = origin.problem(fault.message, *fault.at)
        problems.setdefault((problem.line, repr(problem.message), found["loc"][:-1]), problem)
    raise InputError(*sorted(problems.values(), key=lambda problem: problem.line or 0)[:MOST_PROBLEMS])


def worded(model: type[Section], found: Any) -> Invalid:
    """One of pydantic's errors, in words for the user and with the path of its key."""
    cause = found.get("ctx", {}).get("error")
    if isinstance(cause, Invalid):
        return Invalid(cause.message, *found["loc"], *cause.at)
    return Invalid(_message(model, found), *found["loc"])


def _section_at(model: type[Section], path: KeyPath) -> type[Section]:
    for part in path:
        if part in model.model_fields:
            model = section_of(model.model_fields[str(part)]) or model
    return model


def _nearest(model: type[Section], path: KeyPath) -> str | None:
    names = list(_section_at(model, path[:-1]).model_fields)
    typed = str(path[-1]).lower()
    if _SYNONYMS.get(typed) in names:
        return _SYNONYMS[typed]
    return next(iter(get_close_matches(typed, names, 1)), None)


def _message(model: type[Section], found: Any) -> Message:
    kind, value, context = found["type"], str(found["input"])[:60], found.get("ctx", {})
    if kind == "extra_forbidden":
        if near := _nearest(model, found["loc"]):
            return tr('Unknown key. Did you mean "{name}"?', name=near)
        return refusals.unknown_key(_section_at(model, found["loc"][:-1]).model_fields)
    if kind == "missing":
        return refusals.REQUIRED_KEY
    if kind == "literal_error":
        return refusals.not_a_choice(value, re.findall(r"'([^']*)'", context["expected"]))
    if kind.startswith("int_"):
        return tr('"{text}" is not a whole number.', text=value)
    if kind.startswith("bool_"):
        return refusals.not_a_choice(value, ("true", "false"))
    if kind.startswith("date_"):
        return tr('"{text}" is not a date. Write year-month-day, like 2026-03-31.', text=value)
    if kind in ("greater_than_equal", "less_than_equal"):
        bound = "ge" if "ge" in context else "le"
        return refusals.impossible(value, bound, context[bound])
    if kind in ("list_type", "tuple_type", "too_short"):
        return tr('A list is expected here: one or more lines that start with "- ".')
    if kind == "too_long":
        return tr("This list is too long: at most {count} items are read.", count=context["max_length"])
    if kind in ("model_type", "dict_type", "model_attributes_type"):
        return refusals.keys_expected(_section_at(model, found["loc"]).model_fields)
    if kind == "string_type":
        return refusals.NOT_TEXT
    return tr('"{text}" cannot be used: {reason}.', text=value, reason=found["msg"])
