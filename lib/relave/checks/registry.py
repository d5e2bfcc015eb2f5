"""How a check is declared, and how a system is put to it."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from relave.case.origin import KeyPath, key_path
from relave.case.values import value_at
from relave.checks.finding import Finding, some
from relave.design.conditions import Condition
from relave.design.system import System
from relave.text import Text

LINE_CHAPTERS = ("friction", "stations", "plates", "pumps", "branches")
"""Those whose checks are of the line in steady flow or at rest."""
_ON_THE_PUMP_CURVE = {
    *("operating_point", "duty", "head_margin", "npsh", "motor_power", "end_of_curve_power"),
    *("pump_selection", "restart_head"),
}
Statement = Callable[..., Iterable[Finding]]


def running(system: System) -> Sequence[Condition]:
    return system.conditions


def planned(system: System) -> Sequence[Condition]:
    return system.planned


def asked(system: System) -> Sequence[Condition]:
    return system.asked


def pumping(system: System) -> Sequence[Condition]:
    """Where the pump is checked: the lowest flow asks least of it."""
    return [at for at in system.conditions if at.kind != "min"] if system.case.pump else ()


def blocked(system: System) -> Sequence[Any]:
    return (system.blocked,)


def restarting(system: System) -> Sequence[Any]:
    return (system.restart,) if system.slurry.is_bingham else ()


@dataclass(frozen=True, eq=False)
class Check:
    id: str
    state: Statement
    chapter: str
    under: Callable[[System], Iterable[Any]] | None
    needs: tuple[KeyPath, ...]
    arrays: bool
    remedy: Text

    def _made(self, system: System) -> Iterator[Finding]:
        for at in self.under(system) if self.under else (None,):
            for f in self.state(system) if self.under is None else self.state(system, at):
                if (exists := getattr(at, "exists", True)) is not True:
                    f = replace(f, applies=f.applies & exists)
                if f.limit is not None and some(f.applies):
                    f.id, f.key, f.at, f.remedy = self.id, f.key or self.id, f.at or at, self.remedy
                    f.doubt = f.doubt or doubt_of(system, self.id)
                    yield f

    def on(self, system: System) -> list[Finding]:
        """At every place and in every condition. A rule that the criteria leave off finds nothing."""
        if self not in system.parts:
            if not all(value_at(system.case, key) for key in self.needs):
                return []
            with np.errstate(divide="ignore", invalid="ignore"):
                system.parts[self] = list(self._made(system))
        return system.parts[self]


CHECKS: dict[str, Check] = {}
"""By the name of the function that states it."""


def check(
    chapter: str,
    *,
    id: str | None = None,
    under: Callable[[System], Iterable[Any]] | None = running,
    needs: str | tuple[str, ...] = "line",
    arrays: bool = True,
    remedy: Text = None,
) -> Callable[[Statement], Statement]:
    """Declare a function of a system and a condition, which yields findings, as a check of this chapter.

    `under` gives its conditions; with None it is a function of the system alone. It is made only for a case
    that has the keys in `needs`. One that cannot work on `arrays` is left out of the window, the scenarios
    and the samples. `remedy` is printed on a miss, unless the chapter has words of its own for the check.
    """

    def declare(state: Statement) -> Statement:
        keys = tuple(map(key_path, [needs] if isinstance(needs, str) else needs))
        CHECKS[state.__name__] = Check(id or state.__name__, state, chapter, under, keys, arrays, remedy)
        return state

    return declare


def findings(system: System, *ids: str) -> list[Finding]:
    """Those of the checks with these ids, in that order."""
    if unknown := set(ids) - {each.id for each in CHECKS.values()}:
        raise KeyError(f"there is no check {', '.join(sorted(unknown))}")
    return [f for id in ids for each in CHECKS.values() if each.id == id for f in each.on(system)]


def doubt_of(system: System, id: str) -> str | None:
    """A check that rests on tests with water may fail with a yield stress, but cannot quite pass."""
    pump = system.case.pump
    on_curve = id in _ON_THE_PUMP_CURVE and pump is not None and pump.head_ratio is None
    if (on_curve or id == "cavitation") and system.slurry.is_thick:
        return "pump_on_water" if on_curve else "plate_on_water"
    return None
