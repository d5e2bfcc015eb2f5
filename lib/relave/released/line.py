"""Functions that released notebooks call, answered by the System and the checks."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from relave.case import Case
from relave.chapters.friction import words as friction
from relave.chapters.page import doubted, row_of
from relave.chapters.pumps.words import page as pumps
from relave.checks import Finding, findings, governing
from relave.checks.registry import doubt_of
from relave.design import pipes
from relave.design.system import System, system_of
from relave.sheet import Sheet
from relave.sheet.check import Check
from relave.solvers.deposition import deposition_holds
from relave.solvers.system import Line, Pipe, Slurry
from relave.text import Text

__all__ = [
    "check_bingham_regime",
    "check_cavitation",
    "check_pressures",
    "check_velocities",
    "design_of",
    "line_of",
    "with_yield_stress",
]


def design_of(case: Case) -> System:
    return system_of(case)


def line_of(case: Case) -> Line:
    """The released friction chapter takes any rating that the case does not give for that of polyethylene."""
    assert case.line is not None
    line = pipes.line_of(case)
    graded = (not s.rating and s.given("grade", "yield_strength") for s in case.line.segments)
    kept = (
        replace(pipe, rating=None) if drop else pipe for pipe, drop in zip(line.pipes, graded, strict=True)
    )
    return replace(line, pipes=tuple(kept))


class _Wary(Sheet):
    def report(self, check: Check) -> Check:
        doubt = check.passed and doubt_of(system_of(self.case), check.id)
        return super().report(doubted(check, doubt) if doubt else check)


def with_yield_stress(sheet: Sheet) -> Sheet:
    """The same page, on which no check passes by a method that the fluid's yield stress puts in doubt."""
    wary = _Wary(sheet.case, sheet.voice, sheet.live)
    wary.outputs, wary.checks = sheet.outputs, sheet.checks
    return wary


def _in_regime(f: Finding) -> bool:
    return bool(deposition_holds(f.place, f.place.conduit.line.slurry, abs(f.at.flow_in(f.place))))


def check_bingham_regime(
    sheet: Sheet, slurry: Slurry, pipes: Sequence[Pipe], flows: Sequence[float], where: Text
) -> None:
    """Print the findings that a yield stress brings, in pipes of these bores at these flows."""
    ids = ("laminar_settling", "deposition", "transition") if slurry.is_bingham else ()
    found = [
        f
        for f in findings(system_of(sheet.case), *ids)
        if f.place
        and not (f.id == "deposition" and _in_regime(f))
        and any(f.place.bore == pipe.bore for pipe in pipes)
        and np.isclose(flows, abs(f.at.flow_in(f.place)), rtol=1e-6, atol=0).any()
    ]
    for f in governing(found):
        sheet.report(row_of(f, replace(getattr(friction, f.id)(sheet, f), where=where)))


def check_velocities(sheet: Sheet, pumping: Any) -> None:
    pumps.checks(sheet, "velocity")
    pumps.show(sheet, (f for f in pumps.findings(sheet, "deposition") if _in_regime(f)))


def check_pressures(sheet: Sheet, pumping: Any, runs: Any) -> None:
    pumps.checks(sheet, "min_pressure", "pressure_rating")


def check_cavitation(sheet: Sheet, pumping: Any, runs: Any) -> None:
    pumps.checks(sheet, "cavitation")
