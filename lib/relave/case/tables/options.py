"""The mapping form of a table key, which settles what its file leaves in doubt."""

import json
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Any

from relave.case import refusals
from relave.errors import Invalid

KEYS = ("file", "sheet", "decimal", "encoding", "units", "columns")
_MARKS = {"point": ".", "punto": ".", ".": ".", "comma": ",", "coma": ",", ",": ","}


@dataclass(frozen=True)
class Options:
    file: str = ""  # blank for a table written inline
    sheet: str = ""
    decimal: str = ""  # the mark itself
    encoding: str = ""
    units: dict[str, str] = field(default_factory=dict)
    columns: dict[str, str | None] = field(default_factory=dict)  # None leaves a column out

    def example(self, setting: str) -> str:
        """The table's key as it would be written with `setting`."""
        plain = not set(self.file) & set(",[]{}#:")
        return f"{{file: {self.file if plain else json.dumps(self.file, ensure_ascii=False)}, {setting}}}"


def read_options(raw: dict[str, Any], names: Collection[str]) -> Options:
    """`names` are the columns that the table may have."""
    given = {key: value for key, value in raw.items() if value not in (None, "")}
    for key, value in given.items():
        if key not in KEYS:
            raise Invalid(refusals.unknown_key(KEYS), key)
        if key not in ("units", "columns"):
            if not isinstance(value, str):
                raise Invalid(refusals.NOT_TEXT, key)
            continue
        if not isinstance(value, dict):
            raise Invalid(refusals.keys_expected(names), key)
        for name, text in value.items():
            if name not in names:
                raise Invalid(refusals.unknown_key(names), key, name)
            if not isinstance(text, str | None):
                raise Invalid(refusals.NOT_TEXT, key, name)
    if "file" not in given:
        raise Invalid(refusals.REQUIRED_KEY, "file")
    if "decimal" in given:
        if given["decimal"].casefold() not in _MARKS:
            raise Invalid(refusals.not_a_choice(given["decimal"], ("point", "comma")), "decimal")
        given["decimal"] = _MARKS[given["decimal"].casefold()]
    return Options(**given)
