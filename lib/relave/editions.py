"""What the notebooks of each edition knew of a case, so that old ones refuse what they would ignore.

A notebook declares its edition to `open_sheet`; one that declares none is of edition 1. For each edition
before CURRENT, data/editions.json holds its chapters, its criteria, and its sections: in those, each key has
the name of its own section, or the list of its choices.
"""

import json
import re
from collections.abc import Iterator, Mapping
from functools import cache
from typing import TYPE_CHECKING, Any

from relave.errors import InputError, Problem
from relave.paths import DATA, NOTEBOOKS
from relave.text import Text, tr

if TYPE_CHECKING:  # A run reads this module before it starts its kernel, and the case's model is slow.
    from relave.case import Case

CURRENT = 2
Unknown = Iterator[tuple[tuple[str | int, ...], str]]  # the path of a key, and the key or choice by name


@cache
def known_to(edition: int) -> dict[str, Any]:
    return json.loads((DATA / "editions.json").read_bytes()).get(str(edition), {})


def declared(notebook: Mapping[str, Any]) -> tuple[str | None, int]:
    """The chapter that a notebook's code opens, and the edition that it declares."""
    cells = ("".join(cell.get("source", "")) for cell in notebook["cells"] if cell["cell_type"] == "code")
    call = re.sub(r"(?m)(^|\s)#.*", "", "\n".join(cells)).partition("open_sheet(")[2]
    chapter = re.match(r"""\s*(?:chapter\s*=\s*)?["'](.+?)["']""", call)
    edition = re.search(r",\s*edition\s*=\s*(\d*)", call)
    return chapter and chapter[1], int(edition[1] or CURRENT) if edition else 1


def is_old(chapter: str | None, edition: int) -> bool:
    """Whether Relave had this chapter in that edition, and ships it in a later one."""
    shipped = NOTEBOOKS.glob(f"*_{chapter}.ipynb") if chapter in known_to(edition).get("chapters", ()) else ()
    return any(declared(json.loads(path.read_bytes()))[1] > edition for path in shipped)


def notice(chapter: str, edition: int) -> Text:
    """What a notebook shows as it opens its sheet."""
    message = tr('This is an old copy of the notebook. To renew it, run "relave upgrade".')
    return message if is_old(chapter, edition) else ""


def require_known(case: "Case", edition: int, chapter: str = "") -> None:
    """Raise InputError if the case holds a key or a choice that notebooks of this edition cannot know."""
    if edition == CURRENT:
        return
    if not (known := known_to(edition)):
        message = tr("This Relave runs editions 1 to {last}. Correct it, or update Relave.", last=CURRENT)
        raise InputError(Problem(message, key=f"edition={edition}"))
    problems: list[Problem] = []
    for name, path in {name: path for path, name in reversed([*_in_case(case, known)])}.items():
        if chapter in known["chapters"]:
            remedy = tr('Run "relave upgrade" in the project\'s folder, and use the new notebook.')
        else:
            remedy = tr("Once it allows for this, add edition={now} to its call of open_sheet.", now=CURRENT)
        message = tr(
            'The notebook "{chapter}" was written before Relave had {name}, so its results could be wrong. '
            "{remedy}",
            chapter=chapter,
            name=name,
            remedy=remedy,
        )
        problems.insert(0, case.origin.problem(message, *path))
    if problems:
        raise InputError(*problems)


def _in_case(case: "Case", known: Mapping[str, Any]) -> Unknown:
    from relave.case.criteria import SETS
    from relave.case.decoding import decode
    from relave.case.document import parse_yaml
    from relave.case.origin import key_path
    from relave.case.scenarios import scenario_case

    yield from _in_value(case, "Case", known["sections"], ())
    if (file := case.criteria.set) not in SETS:
        limits = parse_yaml(decode(case.origin.read(file))[0], file)["limits"] or ()
        yield from ((("criteria", "set"), f"limits.{name}") for name in limits if name not in known["limits"])
    for index, scenario in enumerate(case.scenarios):
        if scenario.set:
            yield from (
                (("scenarios", index), name) for _, name in _in_case(scenario_case(case, index), known)
            )
    for name in case.uncertainty.inputs if case.uncertainty else ():
        keys = known["sections"]["Case"]
        for part in (part for part in key_path(name) if isinstance(part, str)):
            if part not in keys:
                yield ("uncertainty", name), name
                break
            keys = known["sections"].get(str(keys[part]), {})


def _in_value(value: Any, was: Any, sections: Mapping[str, Any], at: tuple[str | int, ...]) -> Unknown:
    from relave.case.fields import Section
    from relave.case.schema import choices

    if isinstance(value, list | tuple | dict):
        for index, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _in_value(item, was, sections, (*at, index))
    elif isinstance(value, Section):
        # A key that held one value may since have become a section, with that value as its short form.
        keys = sections.get(str(was)) or dict.fromkeys(value.short_form, was)
        for key in value.given(*(fields := type(value).model_fields)):
            held, name = getattr(value, key), ".".join(map(str, (*at, key)))
            if key not in keys:
                yield (*at, key), name
                continue
            for each in held if isinstance(held, list | tuple) else [held]:
                if (
                    isinstance(each, str)
                    and each in choices(fields[key].annotation)
                    and each not in keys[key]
                ):
                    yield (*at, key), f'"{name}: {each}"'
            yield from _in_value(held, keys[key], sections, (*at, key))
