"""The pumps of a user's catalogue, each put in the place of the case's own, checked and ranked."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from relave.case import Case
from relave.case.model.pump import Rated
from relave.case.model.selection import rows_by_model
from relave.case.tables import Table
from relave.checks import Finding, findings
from relave.checks.finding import at_least, at_most, verdict
from relave.checks.registry import check, doubt_of
from relave.design import pumps
from relave.design.conditions import Condition
from relave.design.layout import Layout
from relave.design.pumping import or_nan
from relave.design.system import System, part
from relave.formulas.selection import energy_per_volume
from relave.solvers.pump_curve import TEST_WATER, PumpCurve
from relave.solvers.pump_duty import Crossings, PumpSystem
from relave.studies.faults import STEADY, Fault, faults_of, passes, with_surge, worst
from relave.studies.lifetime import cost_of

MOST_SIMULATED = 8
"""If so many of the leading pumps fail in a surge, it is the line that needs protection."""
_INSTALLATION = (
    *("type", "series", "parallel", "standby", "elevation", "intake_elevation", "suction", "froth"),
    *("head_ratio_model", "mcelvain_k", "head_ratio", "efficiency_ratio", "motor_efficiency"),
)
"""What a model takes from the case's pump. Every other key describes that pump alone, or its motor."""
_IDS = {"best_efficiency_share": "right_of_best", "curve_range_share": "curve_range"}


@dataclass(frozen=True, eq=False, kw_only=True)
class Installed(System):
    """The `own` line with a model for its pump. A column with blanks holds only between its own points."""

    own: System
    columns: Mapping[str, Any] = field(default_factory=dict)  # as splines: what a case's curve cannot hold

    @cached_property
    def layout(self) -> Layout:
        return self.own.layout

    @cached_property
    def curve(self) -> PumpCurve:
        curve = pumps.installed_curve(pumps.pump_of(self.case), self.slurry)
        assert curve is not None
        return replace(curve, splines={**curve.splines, **self.columns})


@dataclass(frozen=True, eq=False)
class Offer:
    """A model, as the case's set of pumps on its slurry. Figures are for the lowest level, or None."""

    model: str
    design: Installed
    faults: tuple[Fault, ...]
    speed: float | None
    price: float | None  # of all the pumps, standby included
    efficiency: float | None = None
    power: float | None = None
    energy: float | None = None  # at the shaft, for a unit of volume
    cost: float | None = None

    @property
    def points(self) -> tuple[Crossings, ...]:
        return self.design.crossings

    @property
    def total_head(self) -> float | None:
        return self.points[0].head

    @property
    def passes(self) -> bool:
        return passes(self.faults)


@dataclass(frozen=True, eq=False)
class Ranking:
    """`ranked` pass, best first; `rejected` do not, nearest first."""

    ranked: tuple[Offer, ...]
    rejected: tuple[Offer, ...]
    by_cost: bool
    system: PumpSystem


def _order(offers: list[Offer], system: PumpSystem) -> Ranking:
    passing = [offer for offer in offers if offer.passes]
    # Costs rank only if no pump would lose its place for want of a price.
    rated = [offer for offer in passing if offer.energy is not None]
    by_cost = bool(rated) and all(offer.cost is not None for offer in rated)

    def merit(offer: Offer) -> tuple[float, float]:
        figure = offer.cost if by_cost else offer.energy
        return np.inf if figure is None else figure, offer.total_head or 0.0

    def distance(offer: Offer) -> tuple[bool, int, float]:
        hard = [fault for fault in offer.faults if fault.hard]
        return offer.total_head is None, len(hard), min(fault.miss for fault in hard)

    rejected = sorted((offer for offer in offers if not offer.passes), key=distance)
    return Ranking(tuple(sorted(passing, key=merit)), tuple(rejected), by_cost, system)


def rank_pumps(case: Case, design: System, surge: bool = True) -> Ranking:
    """Surges are simulated down the ranking, until the pump that leads it is one that holds them."""
    assert case.selection is not None and case.selection.pumps is not None
    table, waiting = case.selection.pumps, {}
    for model, rows in rows_by_model(table).items():
        waiting[model] = _offer(design, model, {name: table[name][rows] for name in table.columns})
    offers = {m: replace(o, faults=with_surge(o.design, o.faults, False)) for m, o in waiting.items()}
    for _ in range(MOST_SIMULATED if surge and case.transients else 0):
        ranked = _order(list(offers.values()), design.pump_system).ranked
        if ranked and (leader := waiting.pop(ranked[0].model, None)):
            offers[leader.model] = replace(leader, faults=with_surge(leader.design, leader.faults, True))
    return _order(list(offers.values()), design.pump_system)


@part
def ranking_of(system: System) -> Ranking:
    return rank_pumps(system.case, system)


def any_suits(system: System, ranking: Ranking) -> Finding:
    """A pump whose surges are not simulated is not yet known to suit."""
    untried = any(fault.id == "not_simulated" for offer in ranking.ranked[:1] for fault in offer.faults)
    rule, doubt = (
        system.limits.pump_selection,
        "not_simulated" if untried else doubt_of(system, "pump_selection"),
    )
    return verdict(bool(ranking.ranked), rule, about=ranking, doubt=doubt, id="pump_selection")


@check("selection", under=None, needs="selection.pumps", arrays=False)
def pump_selection(system: System) -> Iterator[Finding]:
    yield any_suits(system, ranking_of(system))


@check("selection", needs="pump.best_efficiency_flow", arrays=False)
def near_best_efficiency(system: System, at: Condition) -> Iterator[Finding]:
    """A pump that is yet to be chosen should run near its best efficiency."""
    if isinstance(system, Installed) and at.kind == "pump":
        share = at.flow / (or_nan(pumps.pump_of(system.case).best_efficiency_flow) * system.curve.flow_scale)
        yield at_least(share, system.limits.selection_min_best_flow, key="left_of_best")
        yield at_most(share, system.limits.selection_max_best_flow, key="right_of_best")


def _only(values: np.ndarray | None) -> float | None:
    return None if values is None else next((float(v) for v in values if not np.isnan(v)), None)


def _installed(own: System, columns: dict[str, np.ndarray]) -> Installed:
    pump, flow, head, splines = pumps.pump_of(own.case), columns["flow"], columns["head"], {}
    keys = {name: getattr(pump, name) for name in _INSTALLATION}
    # A wet pump's intake is its own. NaN for the best flow says that the data show no peak.
    keys["intake_diameter"] = pump.intake_diameter if pump.type == "horizontal" else None
    keys |= {"speed": _only(columns.get("speed")), "best_efficiency_flow": np.nan}
    if len(flow) == 1:
        efficiency, power = _only(columns.get("efficiency")), _only(columns.get("power"))
        if power:
            efficiency = float(energy_per_volume(TEST_WATER, head[0], 1.0) * flow[0] / power)
        keys |= {"rated": Rated.model_construct(flow=flow[0], head=head[0]), "efficiency": efficiency}
        keys["npsh_required"] = _only(columns.get("npsh_required"))
    else:
        keys["curve"] = Table({"flow": flow, "head": head})
    given = {name: ~np.isnan(values) for name, values in columns.items() if name != "model"}
    fuller = max(("power", "efficiency"), key=lambda name: np.sum(given.get(name, 0)))
    for name in (name for name in (fuller, "npsh_required") if np.sum(given.get(name, 0)) > 1):
        stretch = PumpCurve.from_points({key: columns[key][given[name]] for key in ("flow", "head", name)})
        splines[name] = stretch.splines[name]
        if name == fuller:
            keys["best_efficiency_flow"] = or_nan(stretch.best_efficiency_flow)
    events = own.case.transients and own.case.transients.model_copy(update={"inertia": None})
    changed = {"pump": type(pump).model_construct(**keys), "transients": events, "selection": None}
    return Installed(own.case.model_copy(update=changed), own=own, columns=splines)


def _offer(own: System, model: str, columns: dict[str, np.ndarray]) -> Offer:
    design = _installed(own, columns)
    pump, curve, point = pumps.pump_of(design.case), design.curve, design.crossings[0]
    faults = [replace(f, id=_IDS.get(f.id, f.id)) for f in faults_of(design, (*STEADY, "selection"))]
    # The check is content with the design flow, but a choice is made on where the pump runs.
    with_npsh = {f.at for f in findings(design, "npsh") if f.checked}
    if any(at.kind == "pump" and at not in with_npsh for at in design.conditions):
        faults.append(Fault("npsh_unknown", hard=False))
    if curve.estimated:
        faults.append(Fault("estimated", hard=False))
    each = _only(columns.get("price"))
    price = None if each is None else each * (pump.series * pump.parallel + pump.standby)
    offer = Offer(model, design, worst(faults, "pump"), pump.speed, price)
    if not (point.flow and point.head and (efficiency := float(curve.efficiency(point.flow))) > 0):
        return offer
    energy = float(energy_per_volume(design.slurry.density, point.head, efficiency))
    cost = cost_of(own.case, price, energy)
    return replace(offer, efficiency=efficiency, power=energy * point.flow, energy=energy, cost=cost)
