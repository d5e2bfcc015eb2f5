"""The chapter's results and conclusions, and its panel."""

from typing import Any

from relave.chapters.common import rheology_sliders, span
from relave.chapters.friction.figures import gradient_chart
from relave.chapters.friction.losses import FRICTION_MODELS
from relave.chapters.friction.runs import Friction, PipesAlone, Run, friction_of
from relave.chapters.friction.solids import held_by, range_warnings
from relave.chapters.friction.words import NAMES, page
from relave.checks import findings, governing
from relave.sheet import Choice, Sheet, Slider
from relave.sheet.panel import Panel
from relave.solvers.bingham import wall_stress
from relave.solvers.deposition import METHODS
from relave.solvers.pipe import SLURRY_MODELS
from relave.text import Text, q, tr

_ON_THE_PANEL = ("velocity", "deposition", "deposition_other_methods", "laminar_settling", "transition")


def _results(line: Friction, pipe: Run) -> dict[str, Any]:
    duty, v_t = pipe.duty, pipe.transition_velocity
    return {
        "length": pipe.length,
        "inside_diameter": pipe.bore,
        "roughness": None if line.by_hazen_williams else pipe.roughness,
        "rating": pipe.rating,
        **{key: getattr(duty, key) for key in ("velocity", "reynolds", "friction_factor", "gradient")},
        "transition_velocity": v_t,
        "wall_stress": v_t and wall_stress(pipe, line.slurry, duty.velocity).adopted,
        "friction_loss": duty.friction_loss,
        "fitting_loss": float(sum(duty.fitting_losses)),
        "equivalent_length": pipe.k * pipe.bore / duty.friction_factor,
        "deposition_velocity": pipe.deposition_velocity if pipe.deposition else None,
        "deposition_model": pipe.deposition_model,
        "deposition_velocities": {name: each.velocity for name, each in pipe.deposition.items()},
    }


def _of_yield_stress(sheet: Sheet, line: Friction, missed: set[str]) -> list[Text]:
    main, pressure = line.main, q(held_by(*line.runs), "kPa")
    at = {"place": main.label, "velocity": q(main.transition_velocity, "m/s", 3)}
    if not line.widest.deposition:
        sheet.headline(main.about(tr("Transition velocity")), at["velocity"])
    sheet.headline(tr("Restart pressure"), pressure)
    laminar = tr("The flow is laminar ({place}): turbulence starts at {velocity}.", **at)
    turbulent = tr("The flow is turbulent ({place}): turbulence starts at {velocity}.", **at)
    return [
        laminar if main.duty.velocity <= main.transition_velocity else turbulent,
        tr("Coarse solids may settle in laminar flow.") if "laminar_settling" in missed else None,
        tr(
            "A restart takes {pressure} to overcome the yield stress, besides the static lift.",
            pressure=pressure,
        ),
    ]


def _of_deposition(sheet: Sheet, pipe: Run, missed: set[str]) -> list[Text]:
    v_l = q(pipe.deposition_velocity, "m/s", 3)
    sheet.headline(pipe.about(tr("Deposition velocity")), v_l)
    found = tr("The measured deposition velocity is {velocity}.", velocity=v_l)
    if name := NAMES.get(pipe.deposition_model or ""):
        found = tr("The deposition velocity is {velocity} ({method}).", velocity=v_l, method=pipe.about(name))
    if "deposition" in missed:
        return [found, tr("The lowest flow does not have the required margin over deposition.")]
    in_doubt = tr(
        "The lowest flow has the required margin by this method but not by all the others, so a test should confirm it."
    )
    clear = tr("The lowest flow has the required margin over deposition.")
    return [found, in_doubt if "deposition_other_methods" in missed else clear]


def conclude(sheet: Sheet, first_bore: float | None, particle_stress: float | None) -> None:
    page.remaining(sheet)
    line, missed = friction_of(sheet.case), {check.id for check in sheet.checks if not check.passed}
    loss, plastic = sum(pipe.duty.loss for pipe in line.segments), line.slurry.is_bingham
    sheet.record(
        segments=[_results(line, pipe) for pipe in line.segments],
        total_loss=loss,
        first_bore=first_bore,
        restart_pressure=held_by(*line.runs) if plastic else None,
        restart_head=line.system.restart.head if plastic else None,
        particle_stress=particle_stress,
    )
    speeds = sorted(float(run.duty.velocity) for run in line.runs)
    low, high = q(speeds[0], "m/s", 3), q(speeds[-1], "m/s", 3)
    speed = span(low, high) if speeds[-1] > 1.005 * speeds[0] else low
    sheet.headline(tr("Velocity at the design flow"), speed)
    sheet.headline(tr("Loss in pipe and fittings"), q(loss, "m"))
    sheet.conclude(
        tr(
            "At the design flow of {flow} the velocity is {velocity}, and the line loses {loss} in its pipe and fittings.",
            flow=q(line.flows.design, "m3/h"),
            velocity=speed,
            loss=q(loss, "m"),
        ),
        *(_of_yield_stress(sheet, line, missed) if plastic else ()),
        *(_of_deposition(sheet, line.widest, missed) if line.widest.deposition else ()),
        tr("The velocity is outside its limits.") if "velocity" in missed else None,
    )


def _redraw(view: Sheet) -> None:
    """None of these checks depends on the stations, which would take too long to lay out at each move."""
    gradient_chart(view)
    found = findings(PipesAlone(view.case, built=()), *_ON_THE_PANEL, "restart_pressure", "restart_head")
    shown = governing((f for f in found if getattr(f.place, "branch", None) is None), page.by)
    page.show(view, shown)
    range_warnings(view, shown)


def panel(sheet: Sheet) -> Panel:
    line, flow = friction_of(sheet.case), sheet.case.flow
    assert flow is not None
    pipe, methods, rate = line.segments[line.main.index], line.methods, float(flow.design.value)
    unit, bore, title = "t/h" if flow.design.is_mass else "m3/h", float(pipe.bore), tr("Inside diameter")
    size = tuple(f"{pipe.key}.{key}" for key in ("nps", "schedule", "outside_diameter", "wall"))
    controls: list[Slider | Choice] = [
        Slider(
            "flow.design", tr("Design flow"), unit, rate, 0.3 * rate, 2.5 * rate, ("flow.min", "flow.max")
        ),
        Slider(f"{pipe.key}.inside_diameter", pipe.about(title), "mm", bore, 0.5 * bore, 1.6 * bore, size),
        *rheology_sliders(line.slurry),
    ]
    if not line.slurry.is_bingham:
        controls += [Choice("line.friction_model", tr("Friction model"), FRICTION_MODELS, methods.friction)]
    if line.widest.deposition and not line.slurry.is_bingham:
        title, models = tr("Head-loss model of the slurry"), ("equivalent-fluid", *SLURRY_MODELS)
        controls += [Choice("line.head_loss_model", title, models, methods.head_loss)]
    if line.widest.deposition:
        title, models = tr("Deposition model"), ("highest", *METHODS)
        controls += [Choice("line.deposition_model", title, models, methods.deposition)]
    return sheet.panel(_redraw, *controls)
