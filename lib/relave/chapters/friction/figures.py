"""The Moody chart, and the gradient against the velocity."""

from dataclasses import replace

import numpy as np

from relave.chapters.friction.losses import slurry_models
from relave.chapters.friction.runs import friction_of
from relave.chapters.friction.words import NAMES
from relave.formulas.friction import LAMINAR_BELOW, TURBULENT_ABOVE
from relave.sheet import Axis, Sheet, tr
from relave.solvers.deposition import deposition_velocity
from relave.solvers.moody import friction_factor
from relave.solvers.pipe import pipe_flow


def moody_chart(sheet: Sheet) -> None:
    line = friction_of(sheet.case)
    reynolds, factors = np.array([(run.duty.reynolds, run.duty.friction_factor) for run in line.runs]).T
    x_range = (min(600, reynolds.min() / 2), max(1e8, reynolds.max() * 2))
    y_range = (min(0.006, factors.min() / 1.2), max(0.1, factors.max() * 1.2))
    axes = Axis(tr("Reynolds number"), log=True), Axis(tr("Darcy friction factor"), log=True)
    plot = sheet.plot(*axes, height=3.2)
    plot.span(LAMINAR_BELOW, TURBULENT_ABOVE, tr("Transition"))
    re = np.concatenate(([x_range[0]], np.geomspace(2000, 4000, 5), np.geomspace(5000, x_range[1], 40)))
    for rel in (0, 1e-5, 1e-4, 1e-3, 5e-3, 0.02, 0.05):
        label = None if rel else tr("Colebrook–White, by relative roughness")
        plot.line(re, friction_factor(re, rel), label, color="#909090", linewidth=0.6)
        at, name = (re[-1], f"{rel:.5f}".rstrip("0")) if rel else (1e7, tr("smooth"))
        plot.label(at, friction_factor(at, rel), name, (-2, 2 if rel else -8), ha="right", fontsize=6.5)
    if not line.by_hazen_williams:
        own = friction_factor(re, line.main.roughness / line.main.bore, line.methods.friction)
        plot.line(re, own, line.main.about(tr("This pipe")))
    plot.points(reynolds, factors, tr("Design flow"))
    for run in line.worked if len(line.runs) > 1 else ():
        plot.label(float(run.duty.reynolds), float(run.duty.friction_factor), str(run.number))
    if y_range[1] < 0.5:
        plot.ax.set_yticks([0.006, 0.01, 0.015, 0.02, 0.03, 0.04, 0.06, 0.1])
    plot.limits(x_range, y_range)
    sheet.figure(plot, tr("Moody chart, with each pipe at the design flow"))


def gradient_chart(sheet: Sheet) -> None:
    line = friction_of(sheet.case)
    pipe, slurry, methods, flows = line.main, line.slurry, line.methods, line.flows
    v_l, v_t = deposition_velocity(pipe, slurry, methods.deposition), pipe.transition_velocity
    top = 1.15 * max(1.4 * float(flows.max / pipe.area), 1.5 * (v_l or 0), min(1.2 * (v_t or 0), 8))
    plot = sheet.plot(Axis(tr("Mean velocity"), "m/s"), Axis(tr("Design gradient"), "m/m"))
    models = ["equivalent-fluid", *([] if v_t else slurry_models(slurry))]
    for series, name in enumerate(sorted(models, key=lambda name: name != methods.head_loss)):
        v = top * np.linspace(0, 1, 150) ** 2 if v_t else np.linspace(v_l if series else 0, top, 60)
        j = pipe_flow(pipe, slurry, v * pipe.area, replace(methods, head_loss=name)).gradient
        label = tr("Bingham plastic") if v_t else NAMES[name if v_l else methods.friction]
        plot.line(v, j, label, series, linewidth=0.9 if series else 1.8)
    if v_t and v_t < top:
        plot.vline(v_t, tr("Transition velocity"), 1)
    if v_l:
        plot.span(0, v_l, tr("Solids settle"))
        plot.vline(v_l * pipe.deposition_margin.value, tr("Velocity needed against deposition"), 4)
    if (least := sheet.criteria.min_velocity.value) and least < top:
        plot.vline(least, tr("Least velocity"), 5)
    if (greatest := sheet.criteria.max_velocity.value) and greatest < top:
        plot.vline(greatest, tr("Greatest velocity"), 5, color="black", linestyle="-")
    if len(flows.distinct) > 1:
        ends = pipe_flow(pipe, slurry, np.array([flows.min, flows.max]), methods)
        plot.points(ends.velocity, ends.gradient, tr("Lowest and highest flow"), markerfacecolor="white")
    plot.points([float(pipe.duty.velocity)], [float(pipe.duty.gradient)], tr("Design flow"))
    plot.ax.set_ylim(bottom=0)
    plot.limits(x=(0, top))
    sheet.figure(plot, pipe.about(tr("Gradient against velocity")))
