"""The velocity in each pipe: fast enough for the solids, slow enough for the wall."""

from collections.abc import Iterator
from functools import reduce
from typing import Any

import numpy as np

from relave.checks.finding import Finding, at_least, at_most, unchecked, verdict
from relave.checks.registry import check
from relave.design.conditions import Condition
from relave.design.conduits import LaidPipe
from relave.design.system import System
from relave.formulas.bingham import NEARLY_NEWTONIAN
from relave.formulas.friction import LAMINAR_BELOW, TURBULENT_ABOVE
from relave.solvers.deposition import deposition_holds, estimates, settles

NEAR_TRANSITION = 0.1
"""The share of a Bingham plastic's transition velocity within which its friction is uncertain."""


def may_be_slow(system: System, at: Condition) -> list[LaidPipe]:
    """A line that gravity drives at less than the case's flow fails `gravity_flow`, and only that."""
    return [pipe for pipe in system.pipes if at.kind != "gravity" or pipe.branch is not None]


@check("friction")
def velocity(system: System, at: Condition) -> Iterator[Finding]:
    limits = system.limits
    for pipe in may_be_slow(system, at):
        yield at_least(at.velocity(pipe), limits.min_velocity, place=pipe)
    for pipe in system.pipes:
        counts: Any = True
        if at.kind == "gravity" and pipe.branch is None:  # within its tolerance, it is the case's flow
            counts = at.flow > system.flows.max * (1 + limits.gravity_flow_tolerance.value)
        yield at_most(at.velocity(pipe), limits.max_velocity, place=pipe, applies=counts)


@check("friction")
def deposition(system: System, at: Condition) -> Iterator[Finding]:
    fluid, slurry = system.case.fluid, system.slurry
    if fluid.solids is None and fluid.kind != "water" and at.kind == "design":
        yield unchecked(system.limits.deposition_margin, "fluid.solids")
    for pipe in may_be_slow(system, at):
        if pipe.deposition_velocity is not None:
            ratio, rule = at.velocity(pipe) / pipe.deposition_velocity, pipe.deposition_margin
            known = deposition_holds(pipe, slurry, np.abs(at.flow_in(pipe)))
            if slurry.yield_stress is not None:
                # Laminar flow cannot earn a pass, but it holds up no solids that turbulence would drop.
                known = known | ((slurry.yield_stress < NEARLY_NEWTONIAN) & (ratio < rule.value))
            missing = "fluid.solids.deposition_velocity"
            yield at_least(ratio, rule, place=pipe, applies=slurry.cv > 0, known=known, missing=missing)


@check("friction", under=None, arrays=False)
def deposition_other_methods(system: System) -> Iterator[Finding]:
    """Where the case chooses a method and passes by it. `about` is the velocity by each other in range."""
    slurry, model = system.slurry, system.line.methods.deposition
    if model == "highest" or slurry.measured_deposition_velocity is not None:
        return
    slowest = min(system.asked, key=lambda at: at.flow)
    for f in deposition(system, slowest):
        if f.passed and f.place.branch is None:
            found = estimates(f.place, slurry)
            if others := {name: e.velocity for name, e in found.items() if e.in_range and name != model}:
                ratio, rule = (
                    slowest.velocity(f.place) / max(others.values()),
                    system.limits.deposition_other_methods,
                )
                yield at_least(ratio, rule.at(f.limit), place=f.place, about=others, at=slowest)


@check("friction")
def laminar_settling(system: System, at: Condition) -> Iterator[Finding]:
    slurry, rule = system.slurry, system.limits.laminar_settling
    for pipe in may_be_slow(system, at) if slurry.is_bingham and settles(slurry) else ():
        moves = (at.velocity(pipe) > 0) & (np.asarray(slurry.yield_stress) > 0)
        yield at_least(
            at.velocity(pipe), rule.at(pipe.transition_velocity), unit="m/s", place=pipe, applies=moves
        )


@check("friction")
def transition(system: System, at: Condition) -> Iterator[Finding]:
    """No flow from this one to the highest may be near the transition.

    Its `about` is the velocity that is clear of it, and whether the flow stays laminar.
    """
    slurry = system.slurry
    others = [other for other in system.conditions if (other in system.asked) == (at in system.asked)]
    # The deposition methods and Hazen–Williams need turbulence; with a yield stress they are not used.
    needs_turbulence = not slurry.is_bingham and (
        settles(slurry) or system.line.methods.friction == "hazen-williams"
    )
    for pipe in may_be_slow(system, at):
        at_unit_reynolds = slurry.viscosity / (slurry.density * pipe.bore)
        start, clear = LAMINAR_BELOW * at_unit_reynolds, TURBULENT_ABOVE * at_unit_reynolds
        if slurry.is_bingham:
            v_t = pipe.transition_velocity
            start, clear = (1 - NEAR_TRANSITION) * v_t, np.maximum((1 + NEAR_TRANSITION) * v_t, clear)
        ranged = others if pipe.branch is None else system.conditions
        laminar = reduce(np.maximum, (other.velocity(pipe) for other in ranged)) <= start
        v = at.velocity(pipe)
        holds = (v >= clear) | (laminar & (not needs_turbulence))
        yield verdict(
            holds, system.limits.flow_regime, place=pipe, applies=v > 0, quiet=True, about=(clear, laminar)
        )
