"""The words between the steps of friction, the tables of losses, and the other models."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from relave.chapters.common import head_column
from relave.chapters.friction.runs import Run, friction_of
from relave.chapters.friction.words import NAMES, adopted, yes_no
from relave.formulas import friction
from relave.sheet import Col, Math, Sheet, listed, q, tr
from relave.solvers.bingham import wall_stress
from relave.solvers.deposition import settles
from relave.solvers.moody import friction_factor
from relave.solvers.pipe import SLURRY_MODELS, formulas_used, pipe_flow, slurry_terms
from relave.solvers.system import Slurry

FRICTION_MODELS = ("colebrook", "swamee-jain", "hazen-williams")


def pipes_to_work(sheet: Sheet) -> Iterator[Run]:
    """Each under its heading, with what must be said before the first and after the last."""
    line = friction_of(sheet.case)
    if line.slurry.is_bingham:
        plastic = tr(
            "This fluid has a yield stress, which delays turbulence. Its friction follows from the stress at the wall, and its Reynolds number is on the plastic viscosity."
        )
        left_out = tr(
            "The Moody chart, Hazen–Williams and the models for settling solids do not hold for it, and are left out."
        )
        sheet.text(plastic, left_out)
        asked = (line.methods.friction, line.methods.head_loss)
        if unused := [NAMES[name] for name in asked if name not in ("colebrook", "equivalent-fluid")]:
            instead = tr(
                "The case asks for {names}. With a yield stress the Bingham equations are used instead.",
                names=listed(unused),
            )
            sheet.note(instead)
    for run in line.worked:
        if len(line.runs) > 1:
            sheet.heading(tr("Pipe of {bore} bore, {place}", bore=q(run.bore, "mm"), place=run.label))
        yield run
    for run in line.runs if line.slurry.is_bingham else ():
        _caution_on_roughness(sheet, run, line.slurry)
    if len(line.runs) > len(line.worked):
        sheet.text(tr("The other pipes are worked in the same way; the table of losses lists every segment."))


def _caution_on_roughness(sheet: Sheet, run: Run, slurry: Slurry) -> None:
    """Colebrook's equation, at the viscosity that the slurry has at the wall, tells whether it is smooth."""
    v = run.system.flows.max / run.area
    if v <= run.transition_velocity or slurry.yield_stress is None:
        return
    mu_wall = slurry.viscosity / (1 - slurry.yield_stress / wall_stress(run, slurry, v).adopted)
    re = friction.reynolds(slurry.density, v, run.bore, mu_wall)
    if (added := friction_factor(re, run.roughness / run.bore) / friction_factor(re, 0.0) - 1) > 0.03:
        rough = tr(
            "The wall is not smooth at the highest flow ({place}): its roughness would add {share} to the friction of a Newtonian fluid. The Bingham friction counts roughness only once the wall is fully rough, so cover it with line.friction_allowance.",
            place=run.label,
            share=q(added, "%", 2),
        )
        sheet.note(rough)


def say_regime(sheet: Sheet, turbulent: bool, tau_w: float) -> None:
    laminar = tr(
        "The velocity is under that of the transition, so the flow is laminar and the roughness plays no part."
    )
    highest = tr(
        "The flow is turbulent. Wilson and Thomas's stress is for a smooth wall, so the highest of these stresses is taken: {stress}.",
        stress=q(tau_w, "Pa"),
    )
    sheet.text(highest if turbulent else laminar)


def settling_terms(run: Run) -> dict[str, Any]:
    """The arguments of the models for settling solids, and the ratios that their ranges are stated in."""
    return slurry_terms(run, run.system.slurry, run.system.flows.design, run.system.line.methods)


def losses_tables(sheet: Sheet) -> None:
    line, loss = friction_of(sheet.case), head_column(tr("Loss"))
    duties = [pipe.duty for pipe in line.segments]
    losses = np.array([(at.friction_loss, sum(at.fitting_losses), at.loss) for at in duties])
    rows = [
        [str(index + 1), at.velocity, at.reynolds, at.friction_factor, at.gradient, *losses[index]]
        for index, at in enumerate(duties)
    ]
    rows += [[tr("**Total**"), "", "", "", "", *losses.sum(axis=0)]] * (len(rows) > 1)
    columns = [Col(tr("Segment")), Col(Math("V"), "m/s", decimals=2), Col(Math(r"\mathrm{Re}"), "")]
    columns += [
        Col(Math("f"), ""),
        Col(Math("J"), "m/m"),
        *map(head_column, (tr("Friction"), tr("Fittings"))),
    ]
    caption = tr("Losses at the design flow of {flow}", flow=q(line.flows.design, "m3/h"))
    sheet.table(caption, [*columns, loss], rows)
    if len(flows := np.array(line.flows.distinct)) > 1:
        each = [pipe_flow(run, line.slurry, flows, line.methods) for run in line.runs]
        speeds, total = np.array([at.velocity for at in each]), np.array([at.loss for at in each]).sum(0)
        ends = [Col(title, "m/s", decimals=2) for title in (tr("Least velocity"), tr("Greatest velocity"))]
        table = zip(flows, speeds.min(axis=0), speeds.max(axis=0), total, strict=True)
        sheet.table(tr("Losses over the range of flow"), [Col(tr("Flow"), "m3/h"), *ends, loss], table)


def slurry_models(slurry: Slurry) -> list[str]:
    """Those for which the slurry has the data."""
    return [name for name in SLURRY_MODELS if settles(slurry) and (slurry.d50 or name == "mcelvain-cave")]


def models_table(sheet: Sheet) -> None:
    line = friction_of(sheet.case)
    pipe, slurry, flow, bare = line.main, line.slurry, line.flows.design, replace(line.methods, allowance=0.0)
    options = {
        name: replace(bare, friction=name, head_loss="equivalent-fluid")
        for name in FRICTION_MODELS
        if (pipe.hazen_williams_c if name == "hazen-williams" else line.has_roughness)
    } | {name: replace(bare, head_loss=name) for name in slurry_models(slurry)}
    chosen, temperature = (
        bare.head_loss if line.by_slurry_model else bare.friction,
        sheet.case.fluid.temperature,
    )
    j = {name: pipe_flow(pipe, slurry, flow, methods).gradient for name, methods in options.items()}
    used = {
        name: formulas_used(pipe, slurry, flow, methods, temperature) for name, methods in options.items()
    }
    in_range = {name: all(np.all(formula.within(known)) for formula, known in used[name]) for name in j}
    columns = [
        Col(tr("Model"), of=lambda name: adopted(name, name == chosen)),
        Col(Math("J_f"), "m/m", of=j.get),
        Col(tr("Ratio to the adopted"), "", decimals=3, of=lambda name: j[name] / j[chosen]),
        Col(tr("In range"), of=lambda name: yes_no(in_range[name])),
    ]
    sources = [formula.source for each in used.values() for formula, _ in each]
    sheet.table(pipe.about(tr("Friction gradient by each model")), columns, j, sources)
    higher = [NAMES[name] for name in slurry_models(slurry) if in_range[name] and j[name] > 1.25 * j[chosen]]
    less = tr(
        "The adopted model gives less friction than the equivalent fluid, so it may understate the head needed."
    )
    more = tr(
        "The friction is more than a quarter higher by {names}, in range. If the solids are not evenly suspended, the equivalent fluid understates it.",
        names=listed(higher),
    )
    if j[chosen] < j[bare.friction] or (higher and not line.by_slurry_model):
        sheet.note(less if line.by_slurry_model else more)
