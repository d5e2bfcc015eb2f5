"""The operating window: the flows and concentrations at which the line as built holds its limits."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from relave.case import Case
from relave.case.values import with_values
from relave.checks import LINE_CHAPTERS
from relave.checks import margins as margins_of
from relave.design import pump as pumps
from relave.design.fluid import flows_of, slurry_of
from relave.design.pipes import line_of
from relave.design.system import System
from relave.formulas import friction, mixture, plates, rings
from relave.formulas.core import Excursion, Formula, Real
from relave.solvers.deposition import estimates
from relave.solvers.edges import Span, common, holding_spans
from relave.solvers.pipe import formulas_used
from relave.solvers.station import Station
from relave.solvers.system import Array

LIMITS = {
    "deposition": ("deposition",),
    "slack": ("min_pressure",),
    "cavitation": ("cavitation",),
    "pressure": ("pressure_rating",),
    "pump": ("duty", "npsh", "motor_power"),
    "velocity": ("velocity",),
    "source": ("gravity_flow",),
    "spare_head": ("spare_head",),
    "tank": ("tank_supply",),
    "restart": ("restart_pressure", "restart_head"),
}
"""The checks that make up each limit. One more, `pump_data`, is that the pump's curve covers the flow."""
SEARCHED = (0.05, 5.0)
"""The flows searched, as shares of the case's lowest and highest."""
DENSEST = 0.55
"""The concentration by volume at which the map ends, short of a packed bed."""
ROUND_OFF = 1e-9


@dataclass(frozen=True, eq=False)
class Section:
    """The window along flow, or along concentration, through the design point."""

    searched: Span
    design: float
    spans: dict[str, list[Span]]  # where each limit holds

    @property
    def windows(self) -> list[Span]:
        return common(self.searched, self.spans.values())

    @property
    def window(self) -> Span | None:
        """Of those in which every limit holds, the one nearest to the design."""
        return min(self.windows, key=lambda s: max(s[0] - self.design, self.design - s[1]), default=None)

    @property
    def broken(self) -> list[str]:
        """The limits that do not hold at the design point."""
        return [name for name, own in self.spans.items() if not any(a <= self.design <= b for a, b in own)]

    def limit_at(self, side: int) -> str | None:
        """What ends the window on its low (0) or high (1) side; None if the search ends first."""
        window = self.window
        if window is None or window[side] == self.searched[side]:
            return None
        return next(name for name, own in self.spans.items() if any(s[side] == window[side] for s in own))


@dataclass(frozen=True, eq=False)
class Map:
    """`margins` have a row for each concentration and a column for each flow."""

    flows: Array
    concentrations: Array
    margins: dict[str, Array]


def limit_margins(case: Case, stations: Sequence[Station], flow: Real, c_w: Any = None) -> dict[str, Any]:
    """By limit, the least margin of its checks: negative where it is broken, and 1 where none is made."""
    if c_w is not None:
        case = with_values(case, {"fluid.solids.cw": c_w})
    shape, found = (
        np.broadcast_shapes(np.shape(flow), np.shape(c_w)),
        margins_of(System(case, tuple(stations), flow), LINE_CHAPTERS),
    )
    margins = {}
    for name, ids in LIMITS.items():
        if own := [np.where(found[id].checked, found[id].margin, 1.0) for id in ids if id in found]:
            margins[name] = np.min(own, axis=0)
    if case.pump and (curve := pumps.installed_curve(case.pump, slurry_of(case))):
        margins["pump_data"] = np.minimum(flow - curve.min_flow, curve.max_flow - flow) / curve.max_flow
    return {name: np.broadcast_to(margin + ROUND_OFF, shape) for name, margin in margins.items()}


def _section(margins: Any, grid: Array, design: float) -> Section:
    grid = np.union1d(grid, [design])
    spans = holding_spans(lambda at: {name: each >= 0 for name, each in margins(at).items()}, grid)
    return Section((float(grid[0]), float(grid[-1])), design, spans)


def along_flow(case: Case, design: System) -> Section:
    """At the concentration of `case`, with the stations of `design`."""
    flows = flows_of(case)
    known = [*flows.distinct, *(flow for flow in design.gravity_flows if flow > 0)]
    grid = np.union1d(np.geomspace(SEARCHED[0] * min(known), SEARCHED[1] * max(known), 120), known)
    return _section(lambda flow: limit_margins(case, design.stations, flow), grid, float(flows.design))


def along_concentration(case: Case, design: System, searched: Span) -> Section:
    """At the design flow."""
    flow, c_w = float(flows_of(case).design), float(slurry_of(case).cw)
    return _section(
        lambda at: limit_margins(case, design.stations, flow, at), np.linspace(*searched, 25), c_w
    )


def concentrations_of(case: Case) -> Span | None:
    """Those worth mapping; None for clear water, or a rheology that is known at one concentration."""
    fluid, slurry = case.fluid, slurry_of(case)
    if fluid.solids is None or not slurry.has_solids or (fluid.has_rheology and fluid.rheology is None):
        return None
    c_w = float(slurry.cw)
    low, high = max(c_w - 0.2, 0.1 * c_w), min(2 * c_w, c_w + 0.15)
    high = min(high, mixture.cw_from_cv(DENSEST, fluid.solids.density, slurry.liquid_density))
    if fluid.rheology is not None:
        low, high = fluid.rheology["cw"].min(), fluid.rheology["cw"].max()
    return float(min(low, c_w)), float(max(high, c_w))


def flows_shown(case: Case, section: Section) -> Span:
    """The window and the case's flows, with room on both sides."""
    ends = [at for side, at in enumerate(section.window or ()) if section.limit_at(side)]
    flows = [*flows_of(case).distinct, *ends]
    return max(0.4 * min(flows), section.searched[0]), min(1.4 * max(flows), section.searched[1])


def map_of(case: Case, design: System, section: Section, concentrations: Span) -> Map:
    shown = flows_shown(case, section)
    # Finer about the window, which may be narrower than a step.
    near = np.outer([section.design, *(section.window or ())], [0.99, 0.997, 1, 1.003, 1.01, 1.02])
    flows = np.union1d(np.linspace(*shown, 45), near.clip(*shown))
    c_w = np.union1d(np.linspace(*concentrations, 17), [slurry_of(case).cw])
    return Map(flows, c_w, limit_margins(case, design.stations, flows, c_w[:, None]))


def held_values(case: Case) -> list[str]:
    """The keys given for one concentration, which the map takes to hold at all of them."""
    sections = {
        "fluid": (case.fluid, ("viscosity", "yield_stress", "plastic_viscosity")),
        "fluid.solids": (case.fluid.solids, ("deposition_velocity", "fl")),
        "pump": (case.pump, ("head_ratio", "efficiency_ratio")),
    }
    return [f"{at}.{name}" for at, (keys, names) in sections.items() if keys for name in keys.given(*names)]


def excursions(
    case: Case, design: System, flows: Span, concentrations: Span | None
) -> list[tuple[Formula, Excursion]]:
    """The formulas whose range is left within these flows and concentrations, each once."""
    if concentrations:
        case = with_values(case, {"fluid.solids.cw": np.linspace(*concentrations, 5)[:, None]})
    line, flow, device = line_of(case), np.linspace(*flows, 9), design.device
    slurry, fluid, used = line.slurry, case.fluid, []
    for pipe in line.pipes:
        used += formulas_used(pipe, slurry, flow, line.methods, fluid.temperature)
        if slurry.measured_deposition_velocity is None and not slurry.is_thick:
            adopted = estimates(pipe, slurry).get(line.methods.deposition)
            used += [(adopted.formula, adopted.known)] if adopted else []
    if "viscosity_model" not in fluid.unused:
        used.append((mixture.VISCOSITY_MODELS[fluid.viscosity_model], {"c_v": slurry.cv, "c_w": slurry.cw}))
    of_plates = plates.plate_discharge if device.loss_model == "codelco" else plates.idelchik_loss
    for station in design.stations:
        pipe, loss = line.pipe_at(station.chainage), rings.ring_discharge if device.is_ring else of_plates
        re = friction.reynolds(slurry.density, flow / pipe.area, pipe.bore, slurry.viscosity)
        # Its proportions do not move with the flow, and the plates' chapter has checked them.
        within = {name: low or high for name, (low, high) in loss.valid.items()}
        used.append((loss, within | {"re": re, "re_0": re * pipe.bore / max(station.bores)}))
    found = {formula: out[0] for formula, known in used if (out := formula.excursions(known))}
    return list(found.items())
