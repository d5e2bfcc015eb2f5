"""The pumps of a user's catalogue, each run on the case's line and ranked."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from relave.case import Case
from relave.case.model.selection import rows_by_model
from relave.case.tables import Table
from relave.design import pump as pumps
from relave.design.system import System
from relave.formulas.selection import energy_per_volume
from relave.solvers.pump_curve import PumpCurve
from relave.solvers.pump_duty import Crossings, PumpSystem, crossings
from relave.studies.faults import Fault, LineLimits, duty_faults, missed, passes, worst
from relave.studies.lifetime import cost_of


@dataclass(frozen=True, eq=False)
class Offer:
    """A model, as the case's set of pumps on its slurry. Figures are for the lowest level, or None."""

    model: str
    curve: PumpCurve
    points: tuple[Crossings, ...]  # lowest level first
    faults: tuple[Fault, ...]
    speed: float | None
    price: float | None  # of all the pumps, standby included
    efficiency: float | None = None
    power: float | None = None
    energy: float | None = None  # at the shaft, for a unit of volume
    cost: float | None = None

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


def rank_pumps(case: Case, design: System) -> Ranking:
    assert case.selection is not None and case.selection.pumps is not None
    table, system, limits = case.selection.pumps, design.pump_system, LineLimits(case, design)
    offers = [_offer(case, name, table, rows, system, limits) for name, rows in rows_by_model(table).items()]
    passing = [offer for offer in offers if offer.passes]
    # Costs rank only if no pump would lose its place for want of a price.
    rated = [offer for offer in passing if offer.energy is not None]
    by_cost = bool(rated) and all(offer.cost is not None for offer in rated)

    def merit(offer: Offer) -> tuple[float, float]:
        figure = offer.cost if by_cost else offer.energy
        return np.inf if figure is None else figure, offer.points[0].head or 0.0

    def distance(offer: Offer) -> tuple[bool, int, float]:
        flow, hard = offer.points[0].flow, [fault for fault in offer.faults if fault.hard]
        return flow is None, len(hard), min(fault.miss for fault in hard)

    rejected = sorted((offer for offer in offers if not offer.passes), key=distance)
    return Ranking(tuple(sorted(passing, key=merit)), tuple(rejected), by_cost, system)


def _offer(
    case: Case, model: str, table: Table, rows: np.ndarray, system: PumpSystem, limits: LineLimits
) -> Offer:
    assert case.source is not None
    pump, slurry = pumps.pump_of(case), system.line.slurry
    columns = {name: table[name][rows] for name in table.columns if name != "model"}
    one, best = _water_curve(columns)
    curve = one.combined(pump.series, pump.parallel / pumps.volume_factor(pump))
    curve = curve.derated(pumps.head_ratio(pump, slurry), pumps.efficiency_ratio(pump, slurry))
    levels = dict.fromkeys((case.source.level.min, case.source.level.max))
    points = tuple(crossings(curve, system, level) for level in levels)
    faults = list(duty_faults(case, curve, system, points))
    for point in points:
        if point.flow is not None:
            faults += limits.faults(limits.at(point.flow))
            faults += _suction_faults(case, curve, system, point.flow, point.level)
            if slurry.has_solids:
                share = point.flow / curve.max_flow
                faults += missed("curve_range", share, case.limits.curve_range_share, point.flow, False)
            if best is not None:
                faults += _range_faults(case, point.flow, float(best * curve.flow_scale))
    if curve.estimated:
        faults.append(Fault("estimated", hard=False))
    each, count = _only(columns.get("price")), pump.series * pump.parallel + pump.standby
    price = None if each is None else each * count
    offer = Offer(model, curve, points, worst(faults), _only(columns.get("speed")), price)
    flow, head = points[0].flow, points[0].head
    if not (flow and head and (efficiency := float(curve.efficiency(flow))) > 0):
        return offer
    energy = float(energy_per_volume(slurry.density, head, efficiency))
    cost = cost_of(case, price, energy)
    return replace(offer, efficiency=efficiency, power=energy * flow, energy=energy, cost=cost)


def _only(values: np.ndarray | None) -> float | None:
    return None if values is None else next((float(v) for v in values if not np.isnan(v)), None)


def _water_curve(columns: dict[str, np.ndarray]) -> tuple[PumpCurve, float | None]:
    """The curve and its flow of best efficiency. A column with blanks holds only between its own points."""
    flow, head = columns["flow"], columns["head"]
    if len(flow) == 1:
        efficiency, power = _only(columns.get("efficiency")), _only(columns.get("power"))
        if power:
            efficiency = float(energy_per_volume(1000.0, head[0], 1.0) * flow[0] / power)
        return PumpCurve.from_rated(flow[0], head[0], efficiency, _only(columns.get("npsh_required"))), None
    curve, best = PumpCurve.from_points({"flow": flow, "head": head}), None
    given = {name: ~np.isnan(values) for name, values in columns.items()}
    fuller = max(("power", "efficiency"), key=lambda name: np.sum(given.get(name, 0)))
    for name in (fuller, "npsh_required"):
        if np.sum(given.get(name, 0)) > 1:
            part = PumpCurve.from_points({key: columns[key][given[name]] for key in ("flow", "head", name)})
            curve = replace(curve, splines={**curve.splines, name: part.splines[name]})
            best = part.best_efficiency_flow if name == fuller else best
    return curve, best


def _suction_faults(
    case: Case, curve: PumpCurve, system: PumpSystem, flow: float, level: float
) -> Iterator[Fault]:
    available, required = pumps.npsh_available(case, system, flow, level), float(curve.npsh_required(flow))
    if available is None or np.isnan(required):
        yield Fault("npsh_unknown", hard=False)
        return
    limits = case.limits
    margin = max(limits.npsh_margin.value or 0.0, (limits.npsh_margin_share.value or 0.0) * required)
    yield from missed("npsh", available, limits.npsh_margin.at(required + margin), flow, True)


def _range_faults(case: Case, flow: float, best: float) -> Iterator[Fault]:
    yield from missed("left_of_best", flow / best, case.limits.selection_min_best_flow, flow, True)
    for rule in (case.limits.selection_max_best_flow, case.limits.best_efficiency_share):
        yield from missed("right_of_best", flow / best, rule, flow, False)
