"""Find a case, apply overrides to it and validate it."""

from collections.abc import Mapping, Sequence
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from relave.case.model import Case
from relave.case.reading import read_case
from relave.case.scenarios import check_scenarios
from relave.case.spreads import spreads_of
from relave.errors import InputError, Problem
from relave.paths import DATA
from relave.text import tr

Overrides = Sequence[str] | Mapping[str, Any] | str | None


def worked_cases() -> list[str]:
    """The names of the cases that ship with the package."""
    return sorted(path.stem for path in (DATA / "cases").glob("*.yaml"))


def load_case(source: str | Path | Case, overrides: Overrides = ()) -> Case:
    """Read a case from a path or by a worked case's name; given a Case, read it again.

    `overrides` are "KEY=VALUE" texts or a mapping, applied in order. Raises InputError.
    """
    earlier = source.origin.overrides if isinstance(source, Case) else ()
    path = source.origin.path if isinstance(source, Case) else _find(source)
    case = read_case(path, (*earlier, *as_texts(overrides)))
    with case.origin.placing():
        check_scenarios(case)
        spreads_of(case)
    return case


_last: list[Case] = []


def shared_case(source: str | Path | Case, overrides: Overrides = ()) -> Case:
    """As `load_case`; but while its files are unchanged, the very Case that the last caller got."""
    if isinstance(source, Case):
        return load_case(source, overrides)
    wanted = _find(source), tuple(as_texts(overrides))
    if not any((c.origin.path, c.origin.overrides) == wanted and c.origin.is_current() for c in _last):
        _last[:] = [load_case(*wanted)]
    return _last[0]


def as_texts(overrides: Overrides) -> list[str]:
    if isinstance(overrides, Mapping):
        return [f"{key}={'null' if value is None else value}" for key, value in overrides.items()]
    return [overrides] if isinstance(overrides, str) and overrides else list(overrides or ())


def _find(source: str | Path) -> Path:
    path = Path(source)
    try:
        if path.is_file():
            return path.resolve()
    except OSError:
        pass
    names = worked_cases()
    if str(source) in names:
        return DATA / "cases" / f"{source}.yaml"
    message = tr(
        "There is no such case file. Give the path of a YAML file, or the name of a worked case: {names}.",
        names=", ".join(get_close_matches(str(source), names, 1, 0.8) or names),
    )
    raise InputError(Problem(message, str(source)))
