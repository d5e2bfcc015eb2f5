"""A page that prints its checks place by place: a loading of the barge, a reach of launder, a box."""

from collections.abc import Hashable
from weakref import WeakKeyDictionary

from relave.chapters.page import Page
from relave.checks import Finding, governing
from relave.design.system import system_of
from relave.sheet import Sheet


class PageByPlace(Page):
    def __init__(self, chapter: str) -> None:
        super().__init__(chapter)
        self._places: WeakKeyDictionary[Sheet, set[Hashable]] = WeakKeyDictionary()

    def _rows(self, sheet: Sheet) -> list[Finding]:
        return governing((f for check in self._checks() for f in check.on(system_of(sheet.case))), self.by)

    def at(self, sheet: Sheet, *places: Hashable) -> None:
        """Print the verdicts at these places."""
        self._places.setdefault(sheet, set()).update(places)
        for place in places:
            self.show(sheet, (f for f in self._rows(sheet) if f.place == place))

    def remaining(self, sheet: Sheet) -> None:
        self.show(sheet, (f for f in self._rows(sheet) if f.place not in self._places.get(sheet, ())))
