"""Whether the pump suits its solids and its duty, by the selection rules of the criteria."""

from collections.abc import Iterator
from dataclasses import replace
from functools import reduce

import numpy as np

from relave.case.criteria import Limit
from relave.checks.finding import Finding, at_least, at_most
from relave.checks.pumps import PUMPED
from relave.checks.registry import check, pumping
from relave.design import pumps
from relave.design.conditions import Condition
from relave.design.pumping import npsh_required
from relave.design.pumps import or_nan
from relave.design.system import System
from relave.formulas import pump as formulas
from relave.text import tr

FROTHY = (*PUMPED, "pump.froth")


def working(system: System) -> list[Condition]:
    """The operating points or, where there is none, the flows asked."""
    running = [at for at in pumping(system) if at.kind == "pump"]
    none = ~reduce(np.logical_or, (at.exists for at in running), np.False_)
    return running + [replace(at, exists=none) for at in pumping(system) if at.kind != "pump" and none.any()]


def fastest(system: System) -> list[Condition]:
    """Of those `working`, in each sample."""
    points = working(system)
    top = reduce(np.maximum, (at.flow * at.exists for at in points))
    return [replace(at, exists=at.exists & (at.flow >= top)) for at in points]


@check("pumps", under=None, needs=PUMPED)
def pump_solids(system: System) -> Iterator[Finding]:
    if system.slurry.has_solids and (rule := solids_rule(system)):
        yield at_most(system.slurry.cw, rule)


def solids_rule(system: System) -> Limit | None:
    """The maker's, or that for the type of pump; None for a slurry pump."""
    pump, limits = pumps.pump_of(system.case), system.limits
    if pump.max_cw is not None:
        return Limit("", tr("Solids by weight in the pump"), "%", pump.max_cw, "case", "fail")
    return {"vertical-turbine": limits.turbine_solids, "submersible": limits.submersible_solids}.get(
        pump.type
    )


@check("pumps", under=None, needs=PUMPED)
def least_trim(system: System) -> Iterator[Finding]:
    trim = pumps.pump_of(system.case).trim_ratio
    yield at_least(trim, system.limits.least_trim, applies=trim < 1)


@check("pumps", under=None, needs=PUMPED)
def impeller_share(system: System) -> Iterator[Finding]:
    pump = pumps.pump_of(system.case)
    share = or_nan(pumps.fitted_impeller(pump)) / or_nan(pump.max_impeller_diameter)
    missing = "pump.impeller_diameter" if pump.impeller_diameter is None else "pump.max_impeller_diameter"
    yield at_most(share, system.limits.impeller_share, missing=missing)


@check("pumps", under=fastest, needs=PUMPED)
def best_efficiency_share(system: System, at: Condition) -> Iterator[Finding]:
    pump, rule = pumps.pump_of(system.case), system.limits.best_efficiency_share
    if rule.value is None:
        return
    if pump.best_efficiency_flow is None:
        best = or_nan(system.curve and system.curve.best_efficiency_flow)
    else:
        scale = pump.speed_ratio * pump.trim_ratio * pump.parallel / pumps.volume_factor(pump)
        best = pump.best_efficiency_flow * scale
    yield at_most(at.flow / best, rule, missing="pump.best_efficiency_flow")


@check("pumps", under=None, needs=PUMPED)
def tip_speed(system: System) -> Iterator[Finding]:
    pump, rule = pumps.pump_of(system.case), system.limits.tip_speed
    missing = "pump.impeller_diameter" if pump.impeller_diameter is None else "pump.speed"
    yield at_most(pumps.tip_speed(pump), rule, applies=system.slurry.has_solids, missing=missing)


@check("pumps", under=fastest, needs=PUMPED)
def curve_range_share(system: System, at: Condition) -> Iterator[Finding]:
    curve, rule = system.curve, system.limits.curve_range_share
    share = at.flow / curve.max_flow if curve else np.nan
    known = bool(curve and not curve.estimated) or (rule.value is not None and share > rule.value)
    # An estimated curve can show a miss, but only the maker's a pass.
    yield at_most(share, rule, applies=system.slurry.has_solids, known=known, missing="pump.curve")


@check("pumps", under=working, needs=FROTHY)
def froth_head(system: System, at: Condition) -> Iterator[Finding]:
    yield at_most(at.head / pumps.pump_of(system.case).series, system.limits.froth_head)


@check("pumps", under=fastest, needs=FROTHY)
def froth_velocity(system: System, at: Condition) -> Iterator[Finding]:
    flow = formulas.froth_flow(pumps.volume_factor(pumps.pump_of(system.case)), at.flow)
    narrowest = reduce(np.minimum, (pipe.area for pipe in system.line.pipes))
    yield at_most(flow / narrowest, system.limits.froth_velocity, about=flow)


@check("pumps", under=fastest, needs=FROTHY)
def froth_npsh(system: System, at: Condition) -> Iterator[Finding]:
    yield at_most(npsh_required(system, at.flow), system.limits.froth_npsh, missing="pump.npsh_required")
