"""The first estimate of the bore, and the neighbouring sizes put to the velocity checks."""

from dataclasses import replace
from typing import Any

import numpy as np

from relave.case.values import with_values
from relave.chapters.common import head_column
from relave.chapters.friction.runs import Friction, PipesAlone, Run, friction_of
from relave.checks import Finding, findings
from relave.design.pipes import neighbouring_pipes
from relave.formulas.deposition import scaled_measurement
from relave.sheet import Col, Math, Sheet
from relave.sheet.check import STATUS_WORDS, within
from relave.solvers.pipe import pipe_flow
from relave.text import Joined, listed, q, tr

_REACH = (2, 3, 4, 6, 8)
_MISSES = {
    ("velocity", True): tr("too slow"),
    ("velocity", False): tr("too fast"),
    ("deposition", True): tr("solids settle"),
    ("laminar_settling", True): tr("laminar"),
}


def head_to_spend(sheet: Sheet) -> float | None:
    """The loss that the case allows or the fall of a gravity line, if a bore can be estimated from it."""
    line, allowed = friction_of(sheet.case), sheet.case.line and sheet.case.line.allowed_loss
    fall = line.system.levels[0].elevation - line.line.end_energy(line.flows.design, 0.0)
    head = float(allowed.head(line.slurry.density) if allowed else 0 if sheet.case.pump else fall)
    if head > 0 and line.slurry.is_bingham:
        sheet.text(tr("The first estimate of the bore is for a Newtonian fluid, and is not made."))
    elif head > 0 and line.has_roughness:
        spare = tr(
            "The source has {head} to spend above the outlet and its residual pressure.", head=q(head, "m")
        )
        if not allowed:
            sheet.text(spare)
        return head
    return None


def _findings(run: Run, bores: Any) -> list[Finding]:
    """In the segments of this run, with each of these bores in turn as a sample."""
    values: dict[str, Any] = {f"line.segments.{index}.inside_diameter": bores for index in run.indices}
    if run.deposition_model == "measured":
        values["fluid.solids.deposition_velocity"] = scaled_measurement(
            run.deposition_velocity, bores, run.bore
        )
    resized = PipesAlone(with_values(run.system.case, values | {"branches": []}), built=())
    found = findings(resized, "velocity", "deposition", "laminar_settling")
    return [f for f in found if f.place and f.place.index in run.indices]


def _rows(line: Friction, run: Run) -> list[dict[str, Any]]:
    """Two sizes on each side or, if none of those passes, as many as reach one that does."""
    sizes = neighbouring_pipes(line.system.case, line.line, run.index, _REACH[-1])
    own, found = sizes.index(line.line.pipes[run.index]), _findings(run, np.array([s.bore for s in sizes]))
    # Where the table gives V/VL, a size is held to it even if its own flow is laminar.
    counts = bool(line.widest.deposition)
    missed = [(f, f.applies & (f.known | counts) & ~within(f.value, f.limit, f.at_least)) for f in found]
    misses = [[f for f, where in missed if where[n]] for n in range(len(sizes))]
    reaching = ([n for n, each in enumerate(misses) if not each and abs(n - own) <= far] for far in _REACH)
    shown = [max(own - _REACH[0], 0), min(own + _REACH[0], len(sizes) - 1), *next(filter(None, reaching), [])]
    rows = []
    for n in range(min(shown), max(shown) + 1):
        whole = replace(sizes[n], length=run.length, fittings=run.fittings)
        status = tr(STATUS_WORDS[min((f.rule.miss for f in misses[n]), default="pass")])
        why = [words for key, words in _MISSES.items() if key in {(f.id, f.at_least) for f in misses[n]}]
        row: dict[str, Any] = {"name": tr("**This pipe**") if n == own else whole.name, "bore": whole.bore}
        row["ratio"] = min((f.value[n] for f in found if f.id == "deposition"), default=None)
        row["verdict"] = Joined((status, listed(why)), ": ") if why else status
        duty = pipe_flow(whole, line.slurry, line.flows.design, line.methods)
        rows.append(row | vars(duty) | {"loss": duty.loss})
    return rows


def sizes_tables(sheet: Sheet, first_bore: float | None) -> None:
    line = friction_of(sheet.case)
    if first_bore:
        sheet.text(
            tr("The estimate is for turbulent flow in one bore over the whole length, with no fittings.")
        )
    columns = [
        Col(tr("Pipe"), of="name"),
        Col(Math("D"), "mm", decimals=1, of="bore"),
        Col(Math("V"), "m/s", decimals=2, of="velocity"),
        Col(Math("V/V_L"), "", decimals=2, of="ratio") if line.widest.deposition else None,
        Col(Math("J"), "m/m", 3, of="gradient"),
        head_column(tr("Loss"), "loss"),
        Col(tr("Verdict"), of="verdict"),
    ]
    for run in line.worked:
        sheet.table(run.about(tr("Neighbouring pipe sizes")), columns, _rows(line, run))
    ranged = tr(
        "Velocity, gradient and loss are at the design flow; the verdict covers the whole range of flow."
    )
    scaled = tr(
        "For the other sizes, the measured deposition velocity is scaled with the square root of the bore."
    )
    if len(line.flows.distinct) > 1:
        sheet.text(ranged)
    if line.widest.deposition_model == "measured":
        sheet.note(scaled)
