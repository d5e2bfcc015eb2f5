"""A chapter's checks on its page: which findings it prints, how they are grouped, and in what words."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, replace
from weakref import WeakKeyDictionary

from relave.checks import CHECKS, Finding, governing
from relave.checks.registry import Check
from relave.design.system import system_of
from relave.sheet import Sheet
from relave.sheet import check as rows
from relave.text import N_, Joined, Text, q, sentences, tr

_OF_PIPES = ("friction", "stations", "plates")
_DOUBTS = {
    "plate_on_water": (
        N_("The limit comes from tests with water, and is not proven with a yield stress."),
        N_("Have the vendor or a loop test confirm the loss and the cavitation limit."),
    ),
    "pump_on_water": (
        N_("The pump's performance is not derated for the yield stress."),
        N_("Confirm it with the maker, and give pump.head_ratio and pump.efficiency_ratio."),
    ),
}


@dataclass(frozen=True)
class Words:
    """The reason and the remedy are printed only where the finding is not a pass."""

    where: Text = None
    reason: Text = None
    remedy: Text = None
    title: Text = None


Wording = Callable[[Sheet, Finding], Words]
Grouping = Callable[[Finding], Hashable]


def chapter_of(check: Check, f: Finding) -> str:
    """A check of the pipes is printed where the branch, or the flow that it is made at, is worked out."""
    kind = getattr(f.at, "kind", None)
    if check.chapter not in _OF_PIPES:
        return check.chapter
    if getattr(f.place, "branch", None) is not None:
        return "branches"
    if kind == "pump":
        return "pumps"
    return "stations" if kind == "gravity" and check.chapter == "friction" else check.chapter


class Page:
    """Every finding is printed by one chapter, or governed there by a worse one of its group.

    `by` groups a check's findings into rows, unless its wording has a grouping of its own.
    """

    def __init__(self, chapter: str, by: Grouping = lambda f: f.place) -> None:
        self.chapter, self.by = chapter, by
        self._wordings: dict[str, tuple[Wording, Grouping]] = {}
        self._printed: WeakKeyDictionary[Sheet, set[Hashable]] = WeakKeyDictionary()

    def words(self, *ids: str, by: Grouping | None = None) -> Callable[[Wording], Wording]:
        """Declare how the findings of these checks are worded in this chapter."""

        def declare(wording: Wording) -> Wording:
            self._wordings |= dict.fromkeys(ids, (wording, by or self.by))
            return wording

        return declare

    def _checks(self) -> list[Check]:
        hosted = _OF_PIPES if self.chapter in ("stations", "pumps", "branches") else ()
        return [check for check in CHECKS.values() if check.chapter in (self.chapter, *hosted)]

    def findings(self, sheet: Sheet, id: str) -> list[Finding]:
        """Those of one check that have a row in this chapter."""
        checks, system = [check for check in self._checks() if check.id == id], system_of(sheet.case)
        if not checks:
            raise KeyError(f'the chapter "{self.chapter}" has no check "{id}"')
        own = [f for check in checks for f in check.on(system) if chapter_of(check, f) == self.chapter]
        return governing(own, self._wordings[id][1] if id in self._wordings else self.by)

    def found(self, sheet: Sheet, *ids: str) -> list[Finding]:
        """The rows of these checks, or of all, in the order that they are printed."""
        return [
            f for id in ids or dict.fromkeys(c.id for c in self._checks()) for f in self.findings(sheet, id)
        ]

    def show(self, sheet: Sheet, found: Iterable[Finding]) -> list[rows.Check]:
        """Print findings in this chapter's words."""
        shown = []
        for f in found:
            self._printed.setdefault(sheet, set()).add(_identity(f))
            shown.append(sheet.report(row_of(f, self._wordings.get(f.id, (plain_words,))[0](sheet, f))))
        return shown

    def checks(self, sheet: Sheet, *ids: str) -> None:
        """Print the verdicts of these checks."""
        self.show(sheet, self.found(sheet, *ids))

    def at(self, sheet: Sheet, *places: Hashable) -> None:
        """Print the verdicts at these places: a loading of the barge, a reach of launder, a box."""
        own = governing((f for check in self._checks() for f in check.on(system_of(sheet.case))), self.by)
        self.show(sheet, (f for place in places for f in own if f.place == place))

    def remaining(self, sheet: Sheet) -> None:
        """Print each row that the notebook has not, so that none can be left out of a memorandum."""
        printed = set(self._printed.get(sheet, ()))
        self.show(sheet, (f for f in self.found(sheet) if _identity(f) not in printed))
        self._printed[sheet] = printed  # the cell may be run again


def _identity(f: Finding) -> Hashable:
    return f.key, f.title, f.at_least, f.place, id(f.at)


def plain_words(sheet: Sheet, f: Finding) -> Words:
    """For a check that the chapter has no words for."""
    flow = tr("at {flow}", flow=q(f.at.flow, "m3/h")) if hasattr(f.at, "flow") else None
    where = tuple(filter(None, (getattr(f.place, "label", None), flow)))
    return Words(Joined(where, ", ") if where else None, remedy=f.remedy if f.checked else None)


def row_of(f: Finding, words: Words) -> rows.Check:
    row = rows.Check(f.id, words.title or f.shown_title, f.status, words.where, source=f.rule.source)
    if not f.checked:
        if f.known and not f.missing:
            raise ArithmeticError(f"the check {f.id} was given {f.value} against {f.limit}")
        give = tr("Give {key} in the case.", key=f.missing)
        return replace(row, reason=words.reason, remedy=words.remedy or give, missing=f.missing)
    if f.numbers:
        row = replace(row, value=float(f.value), limit=float(f.limit), at_least=f.at_least, unit=f.shown_unit)
    if f.passed and f.doubt in _DOUBTS:
        return doubted(row, f.doubt)
    return row if row.passed else replace(row, reason=words.reason, remedy=words.remedy)


def doubted(row: rows.Check, doubt: str) -> rows.Check:
    """A check that is met, by a method that is in doubt."""
    met, (reason, remedy) = tr("It is met as calculated."), map(tr, _DOUBTS[doubt])
    if row.value is not None and row.limit is not None:
        value, limit = q(row.value, row.unit), q(row.limit, row.unit)
        met = tr("It is met as calculated, with {value} against {limit}.", value=value, limit=limit)
    return replace(row, status="warn", value=None, limit=None, reason=sentences(met, reason), remedy=remedy)
