"""What is said of a wrong value by more than one reader."""

from collections.abc import Iterable

from relave.text import N_, Message, Text, tr

NOT_TEXT = tr("Text is expected here. Put quotes round it.")
REQUIRED_KEY = tr("This key is required. Add it.")
DAMAGED = tr("The file is damaged or cut short. Save it again.")
_BOUNDS = {
    "gt": N_("more than {limit}"),
    "ge": N_("at least {limit}"),
    "lt": N_("less than {limit}"),
    "le": N_("at most {limit}"),
}


def not_a_choice(text: str, names: Iterable[str]) -> Message:
    return tr('"{text}" is not a choice here. Write one of: {names}.', text=text, names=", ".join(names))


def unknown_key(names: Iterable[str]) -> Message:
    return tr("Unknown key. The keys here are: {names}.", names=", ".join(names))


def keys_expected(names: Iterable[str]) -> Message:
    return tr("Keys are expected here, indented under this one: {names}.", names=", ".join(names))


def impossible(text: Text, bound: str, limit: Text) -> Message:
    return tr("{text} is not possible: it must be {rule}.", text=text, rule=tr(_BOUNDS[bound], limit=limit))


def two_units(unit: str, other: str) -> Message:
    return tr(
        'The column is in "{unit}" but this cell is in "{other}". Correct one of them.',
        unit=unit,
        other=other,
    )
