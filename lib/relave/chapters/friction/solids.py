"""A stopped line of Bingham plastic, and the velocity at which solids settle."""

from collections.abc import Iterable

import numpy as np

from relave.chapters.friction.runs import Run, friction_of
from relave.chapters.friction.words import NAMES, NEWTONIAN_ONLY, adopted, deposition, page, yes_no
from relave.checks import Finding
from relave.formulas import bingham
from relave.formulas.deposition import FINE_BELOW
from relave.sheet import Col, Math, Sheet
from relave.sheet.check import STATUS_WORDS, holds
from relave.sheet.step import range_text
from relave.solvers.deposition import estimates, settles
from relave.solvers.pipe import formulas_used
from relave.text import Joined, Text, q, tr


def held_by(*runs: Run) -> float:
    """The pressure that the yield stress holds in these pipes."""
    return sum(bingham.restart_pressure(run.system.slurry.yield_stress, run.length, run.bore) for run in runs)


def restart_checks(sheet: Sheet) -> None:
    line = friction_of(sheet.case)
    whole = tr(
        "The yield stress of the whole line holds {pressure}, or {head} of the fluid.",
        pressure=q(held_by(*line.runs), "kPa"),
        head=q(line.slurry.head(held_by(*line.runs)), "m"),
    )
    first = tr("The checks add what the first branch to move needs; the others may stay still.")
    sheet.text(whole, first if sheet.case.branches else None)
    page.checks(sheet, "restart_pressure", "restart_head")
    sheet.note(
        tr(
            "The restart is worked with the yield stress of the flowing slurry. Left standing, tailings settle and stiffen, and may need much more."
        )
    )


def coarse_solids(sheet: Sheet, size: float | None, stress: float | None) -> None:
    """Say whether the yield stress holds a particle of this size, which puts this stress on it."""
    line = friction_of(sheet.case)
    slurry = line.slurry
    if slurry.yield_stress is None or not settles(slurry):
        return
    if size and stress and stress < slurry.yield_stress:
        sheet.text(tr("The yield stress holds particles of {size} at rest.", size=q(size, "um")))
    elif size:
        sinks = tr(
            "The yield stress cannot hold particles of {size}: they settle even at rest.", size=q(size, "um")
        )
        sheet.note(sinks)
    unknown = tr(
        "The largest particle is not known (fluid.solids.top_size), so the coarsest solids are not weighed."
    )
    unused = tr(
        "They are not used where the flow is laminar or the yield stress is {limit} or more.",
        limit=q(bingham.NEARLY_NEWTONIAN, "Pa", 2),
    )
    if slurry.top_size is None:
        sheet.text(unknown)
    if not all(run.deposition for run in line.runs):
        sheet.text(NEWTONIAN_ONLY, unused)


def widest_pipe(sheet: Sheet) -> Run:
    """The one in which deposition is worked, introduced on the page."""
    line = friction_of(sheet.case)
    if line.widest.deposition and line.slurry.is_thick:
        sheet.text(NEWTONIAN_ONLY, tr("They are shown only beside the measured value."))
    return line.widest


def jri_note(sheet: Sheet) -> None:
    line = friction_of(sheet.case)
    slurry, no_d80 = (
        line.slurry,
        tr("The form for coarse solids needs $d_{80}$, which the case does not give."),
    )
    read = tr("JRI takes $F_L$ from the McElvain–Cave chart; the case gives that reading.")
    stands_in = tr(
        "JRI takes $F_L$ from the McElvain–Cave chart. The case gives no reading, so Schiller's value stands in; it may be a quarter low for fine sand."
    )
    fine = tr("Solids are taken as fine up to a $d_{50}$ of {size}.", size=q(FINE_BELOW, "um"))
    say = sheet.note if line.widest.deposition_model == "jri" else sheet.text
    lacking = slurry.d80 is None and slurry.d50 and slurry.d50 > FINE_BELOW
    say(read if slurry.fl else stands_in, fine, no_d80 if lacking else None)


def wilson_note(sheet: Sheet, f_0: float) -> None:
    cap = tr(
        "Wilson's cap takes the friction factor of the clear liquid at the deposition velocity, $f_0$ = {factor}.",
        factor=q(f_0),
    )
    sheet.text(cap)


def deposition_tables(sheet: Sheet) -> None:
    line = friction_of(sheet.case)
    if not line.widest.deposition:
        return
    if line.slurry.d50 is None:
        sheet.note(
            tr("The case gives no $d_{50}$, so only the method that needs no particle size can be used.")
        )
    for run in line.runs:
        if run in (*line.worked, line.widest):
            _deposition_table(sheet, run)
    every_bore = tr(
        "The one measured deposition velocity is applied to every bore, though it rises with the bore."
    )
    highest = tr(
        "The highest of the methods in range is adopted. A method whose source states no range counts as in range."
    )
    if line.widest.deposition_model == "measured":
        if len({run.bore for run in line.runs}) > 1:
            sheet.note(every_bore)
    elif line.methods.deposition == "highest":
        sheet.text(highest)


def _deposition_table(sheet: Sheet, run: Run) -> None:
    slurry, v, rule = run.system.slurry, float(run.system.flows.min / run.area), run.deposition_margin

    def judged(v_l: float, counts: bool = True) -> tuple[float, float, Text]:
        status = "pass" if holds(v / v_l, rule.value, True) else rule.miss
        return v_l, v / v_l, tr(STATUS_WORDS[status]) if counts else None

    rows: list[tuple[Text, ...]] = []
    for name, each in run.deposition.items():
        ranges = tuple(range_text(each.formula, key) for key in each.formula.valid)
        inside = yes_no(each.in_range and not slurry.is_thick) if ranges or slurry.is_thick else None
        method = (
            adopted(name, name == run.deposition_model),
            Joined(ranges, "; ") if ranges else tr("none stated"),
        )
        rows.append((*method, inside, *judged(float(each.velocity), not slurry.is_thick)))
    if run.deposition_model == "measured":
        rows.append((tr("**Measured** (adopted)"), None, None, *judged(run.deposition_velocity)))
    caption = tr(
        "Deposition by each method, at {velocity} and a required ratio of {margin}",
        velocity=q(v, "m/s", 3),
        margin=q(rule.value, "", 3),
    )
    columns = [Col(tr("Method")), Col(tr("Range")), Col(tr("In range")), Col(Math("V_L"), "m/s", decimals=3)]
    sheet.table(run.about(caption), [*columns, Col(Math("V/V_L"), "", decimals=3), Col(tr("Verdict"))], rows)


def range_warnings(sheet: Sheet, found: Iterable[Finding] | None = None) -> None:
    """Of the friction at every flow, and of a deposition method that the case chooses, where it is `found`."""
    line, temperature = friction_of(sheet.case), sheet.case.fluid.temperature
    slurry, model, flows = line.slurry, line.methods.deposition, np.array(line.flows.distinct)
    for f in page.findings(sheet, "deposition") if found is None else found:
        if (
            f.id == "deposition"
            and f.checked
            and model != "highest"
            and not slurry.measured_deposition_velocity
        ):
            used = estimates(f.place, slurry, (model,))[model]
            sheet.check_range(
                used.formula, used.known, Joined((NAMES[model], deposition(sheet, f).where), ", ")
            )
    for run in line.runs:
        for formula, known in formulas_used(run, slurry, flows, line.methods, temperature):
            sheet.check_range(formula, known, Joined((tr(formula.title), run.label), ", "))
