"""The deposition velocity in a pipe, by each method and by the one adopted."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from relave.formulas import deposition, friction
from relave.formulas.bingham import NEARLY_NEWTONIAN
from relave.formulas.core import Formula, Real
from relave.solvers.bingham import transition_velocity
from relave.solvers.moody import friction_factor
from relave.solvers.system import Pipe, Slurry

METHODS = ("durand-schiller", "durand-cv", "wasp-modified", "wasp", "jri", "wilson", "oroskar-turian")


@dataclass(frozen=True, eq=False)
class Estimate:
    """One method's answer. `known` holds the arguments of `formula` and what its range is stated in."""

    velocity: Real
    in_range: Any
    formula: Formula
    known: dict[str, Any]


def settles(slurry: Slurry) -> bool:
    return slurry.has_solids and bool(np.all(np.asarray(slurry.s) > 1))


def estimates(pipe: Pipe, slurry: Slurry, names: Sequence[str] = METHODS) -> dict[str, Estimate]:
    """Each of these methods for which the slurry has the data."""
    if not settles(slurry):
        return {}
    known = {"d": pipe.bore, "s": slurry.s, "c_v": slurry.cv, "d_50": slurry.d50, "d_80": slurry.d80}
    known["w"] = deposition.durand_scale.given(known)
    if slurry.d50 is None:
        return {"durand-cv": _estimate(deposition.durand_cv, known)}
    known |= {"rho_l": slurry.liquid_density, "mu_l": slurry.liquid_viscosity}
    known["f_l"] = deposition.schiller_factor.given(known)
    known["u"] = deposition.particle_scale.given(known)
    if "wilson" in names:
        known["v_n"] = deposition.wilson_nomograph.given(known)
        known["f_0"] = _liquid_factor_at_deposition(pipe, known)
    charted = known if slurry.fl is None else known | {"f_l": slurry.fl}
    return {
        name: _jri(charted)
        if name == "jri"
        else _estimate(getattr(deposition, name.replace("-", "_")), known)
        for name in names
    }


def governing(found: dict[str, Estimate], model: str) -> str:
    """The method that `model` adopts, for a single pipe and slurry."""
    if model != "highest":
        return model
    return max((name for name in found if found[name].in_range), key=lambda name: float(found[name].velocity))


def deposition_velocity(pipe: Pipe, slurry: Slurry, model: str = "highest") -> Any:
    """The measured value, or else the model's. None if nothing settles, or no model can be used."""
    if not settles(slurry):
        return None
    if slurry.measured_deposition_velocity is not None:
        return slurry.measured_deposition_velocity
    if slurry.is_thick:
        return None
    found = estimates(pipe, slurry, METHODS if model == "highest" else (model,))
    if model != "highest":
        return found[model].velocity if model in found else None
    candidates = [np.where(each.in_range, each.velocity, 0.0) for each in found.values()]
    return np.max(np.broadcast_arrays(*candidates), axis=0)[()]


def deposition_holds(pipe: Pipe, slurry: Slurry, flow: Real) -> Any:
    """Whether `deposition_velocity` can judge this flow: with a yield stress, the models seldom can."""
    tau_y = slurry.yield_stress
    if tau_y is None or slurry.measured_deposition_velocity is not None:
        return True
    turbulent = (tau_y == 0) | (flow / pipe.area >= transition_velocity(pipe, slurry))
    return (tau_y < NEARLY_NEWTONIAN) & turbulent


def _estimate(formula: Formula, known: dict[str, Any]) -> Estimate:
    return Estimate(formula.given(known), formula.within(known), formula, formula.select(known))


def _jri(known: dict[str, Any]) -> Estimate:
    """The coarse form where it has its d80, else the form for the size of pipe. Of samples, each its own."""
    forms = [_estimate(deposition.jri_fine, known), _estimate(deposition.jri_large, known)]
    choice = np.where(known["d"] >= deposition.LARGE_FROM, 1, 0)
    if known["d_80"] is not None:
        forms.append(_estimate(deposition.jri_coarse, known))
        choice = np.where(known["d_50"] > deposition.FINE_BELOW, 2, choice)
    first = forms[int(choice.flat[0])]
    velocity = np.choose(choice, [form.velocity for form in forms])[()]
    return Estimate(velocity, np.choose(choice, [f.in_range for f in forms])[()], first.formula, first.known)


def _liquid_factor_at_deposition(pipe: Pipe, known: dict[str, Any]) -> Any:
    """The clear liquid's friction factor at Wilson's own velocity, which depends on it.

    The velocity goes as f^-0.13 and f no faster than 1/V, so each pass gains about a digit or more.
    """
    v = known["v_n"]
    for _ in range(8):
        re = friction.reynolds(known["rho_l"], v, pipe.bore, known["mu_l"])
        f_0 = friction_factor(re, friction.relative_roughness(pipe.roughness, pipe.bore))
        v = deposition.wilson(known["v_n"], f_0, known["w"])
    return f_0
