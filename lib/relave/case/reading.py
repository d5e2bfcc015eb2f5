"""Read one case file, with its overrides. Its scenarios and uncertain inputs are not tried here."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from relave.case.consistency import check_case
from relave.case.decoding import decode
from relave.case.document import parse_yaml
from relave.case.fields import SCALAR
from relave.case.marks import flag_doubtful
from relave.case.model import Case
from relave.case.origin import OVERRIDE, Origin, key_path, split_override
from relave.case.problems import validate
from relave.errors import InputError, Invalid, Problem
from relave.text import tr


def read_case(path: Path, overrides: Sequence[str]) -> Case:
    """Raises InputError."""
    origin = Origin(path, tuple(overrides))
    try:
        text, encoding = decode(origin.read(path.name))
    except Invalid as error:
        raise InputError(Problem(error.message, path.name)) from None
    data = parse_yaml(text, path.name, origin.lines)
    if not isinstance(data, dict):
        raise InputError(
            Problem(tr('This is not a case file: it should start with "format: 1".'), path.name, 1)
        )
    if re.search(r"\d,\d", text) and "," in flag_doubtful(data):
        origin.notes.append(tr("{file}: read as {how}, with decimal commas.", file=path.name, how=encoding))
    elif encoding != "UTF-8":
        origin.notes.append(tr("{file}: read as {how}.", file=path.name, how=encoding))
    for override in origin.overrides:
        _apply(override, data, origin)
    case = validate(Case, data, origin)
    with origin.placing():
        check_case(case)
    return case


def _apply(override: str, data: dict[str, Any], origin: Origin) -> None:
    try:
        name, text = split_override(override)
    except Invalid as error:
        raise InputError(Problem(error.message, OVERRIDE)) from None
    path = key_path(name)
    node: Any = data
    for depth, part in enumerate(path):
        if isinstance(node, list):
            if not isinstance(part, int) or part > len(node):
                message = tr("This list has items 0 to {last}. Name one by its number.", last=len(node) - 1)
                raise InputError(Problem(message, OVERRIDE, None, name))
            if part == len(node):
                node.append(None)
        else:
            part = str(part)
            node.setdefault(part, None)
        if depth == len(path) - 1:
            node[part] = _value(text, name)
        elif not isinstance(node[part], dict | list):
            listing = isinstance(path[depth + 1], int)
            node[part] = [] if listing else {SCALAR: node[part]} if node[part] else {}
        node = node[part]
    for known in [known for known in origin.lines if known[: len(path)] == path]:
        del origin.lines[known]
    origin.lines[path] = None


def _value(text: str, name: str) -> Any:
    """Text stays as typed, unless it is null, quoted, or a list or mapping in YAML's flow style."""
    if text in ("null", "~"):
        return None
    if text[:1] + text[-1:] in ("[]", "{}", '""', "''") and (name != "title" or text[0] in "\"'"):
        return parse_yaml(text, f"{OVERRIDE} {name}")
    return text
