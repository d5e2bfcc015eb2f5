"""Dates as people type them, in English or Spanish."""

import datetime
import re

_FILLERS = {"de", "del", "of", "st", "nd", "rd", "th"}
_TIME = re.compile(r"[T ]\d\d:\d\d[\d:.]*Z?$")


def readings(text: str) -> list[datetime.date]:
    """Every date that the text can mean: none, one, or two for the likes of 03/04/2026."""
    bare = re.sub(r"^(\d{4})(\d\d)(\d\d)$", r"\1-\2-\3", _TIME.sub("", text.strip()))
    parts = [part for part in re.findall(r"[0-9]+|[^\W0-9]+", bare.casefold()) if part not in _FILLERS]
    years = [part for part in parts if re.fullmatch("[0-9]{4}", part)]
    if len(parts) != 3 or len(years) != 1:
        return []
    first, second = (part for part in parts if part != years[0])
    orders = [(first, second), (second, first)]
    if not (first + second).isdigit():
        orders = [(_month(month), day) for month, day in orders]
    elif parts[0] == years[0]:
        del orders[1]
    found = set()
    for month, day in orders:
        try:
            found.add(datetime.date(int(years[0]), int(month), int(day)))
        except (ValueError, OverflowError):
            continue
    return sorted(found)


def _month(word: str) -> str:
    from babel.dates import get_month_names

    for locale in ("en", "es", "es_PE"):  # Peru writes "setiembre"
        for number, name in get_month_names(locale=locale).items():
            if len(word) >= 3 and name.casefold().startswith(word):
                return str(number)
    return ""
