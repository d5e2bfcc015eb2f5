"""The operating window: the flows and concentrations at which the line as built holds its limits."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from relave.case import Case
from relave.case.values import with_values
from relave.checks import CHECKS, Finding, Margin, margins
from relave.design.fluid import flows_of, slurry_of
from relave.design.system import System, part
from relave.formulas import friction, mixture, plates, rings
from relave.formulas.core import Excursion, Formula
from relave.solvers.deposition import estimates
from relave.solvers.edges import Span, common, holding_spans
from relave.solvers.pipe import formulas_used
from relave.solvers.system import Array
from relave.text import Text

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
NAMED = {key: name for name, keys in LIMITS.items() for key in keys}
NO_EDGE = ("blocked_pressure", "end_of_curve_power", "pump_needed")
"""Checks that bound no window, though they may fail: they judge what is built, not how it is run."""
ECONOMICS = "economics"
"""The chapter whose checks are of the whole life of the line, and so of no passing state."""
SEARCHED = (0.05, 5.0)
"""The flows searched, as shares of the case's lowest and highest."""
DENSEST = 0.55
"""The concentration by volume at which the map ends, short of a packed bed."""
NO_EFFECT = 1e-7
"""A change in a margin that is only round-off."""


@dataclass(frozen=True, eq=False)
class Section:
    """The window along flow, or along concentration, through the design point."""

    searched: Span
    design: float
    spans: dict[str, list[Span]]  # where each limit holds
    titles: dict[str, Text]  # of the limits that are not in LIMITS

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

    @property
    def edges(self) -> Span | None:
        """The window, if a limit ends it on both sides."""
        return self.window if self.limit_at(0) and self.limit_at(1) else None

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


def in_operation(system: System) -> dict[str, Margin]:
    """Of every check on arrays, but for the economics."""
    return margins(system, {check.chapter for check in CHECKS.values()} - {ECONOMICS})


def clearance(found: Margin | Finding) -> Any:
    """A margin to search on: negative just where the check is missed, and 1 where it is not made."""
    size = np.abs(found.margin)
    return np.where(found.checked, np.where(found.passed, size, -size - 1e-12), 1.0)


def _at(system: System, flow: Any, c_w: Any = None) -> System:
    case = system.case if c_w is None else with_values(system.case, {"fluid.solids.cw": c_w})
    return system.under(case).at_flow(flow)


def _flows_searched(system: System, count: int) -> Array:
    known = [*system.flows.distinct, *(flow for flow in system.gravity_flows if flow > 0)]
    return np.union1d(np.geomspace(SEARCHED[0] * min(known), SEARCHED[1] * max(known), count), known)


@part
def _swept(system: System) -> System:
    """Coarsely, over all the flows and concentrations searched."""
    ends = concentrations_of(system.case)
    return _at(system, _flows_searched(system, 24), ends and np.array([*ends, system.slurry.cw])[:, None])


@part
def moved(system: System) -> dict[str, Margin]:
    """The checks that vary with flow or concentration."""
    found = in_operation(_swept(system))
    return {key: m for key, m in found.items() if np.ptp(clearance(m)) > NO_EFFECT}


def limits_of(system: System) -> dict[str, str]:
    """By check, its limit. One that LIMITS does not name is a limit of its own if it varies and can fail."""
    others = (key for key, m in moved(system).items() if m.rule.miss == "fail" and key not in NO_EDGE)
    return NAMED | {key: NAMED.get(key, key) for key in others}


def limit_margins(system: System, flow: Any, c_w: Any = None) -> dict[str, Any]:
    """By limit, the least clearance of its checks. No other check is made, as a search calls this often."""
    there, limits, least = _at(system, flow, c_w), limits_of(system), dict[str, Any]()
    own = [check for check in CHECKS.values() if check.arrays and check.chapter != ECONOMICS]
    own = [c for c in own if c.id in NAMED or any(f.key in limits for f in c.on(_swept(system)))]
    found = [f for check in own for f in check.on(there) if np.any(f.checked)]
    for key, name in limits.items():
        for f in (f for f in found if f.key == key and (key in NAMED or f.rule.miss == "fail")):
            least[name] = np.minimum(least.get(name, np.inf), clearance(f))
    if curve := there.curve:
        least["pump_data"] = np.minimum(flow - curve.min_flow, curve.max_flow - flow) / curve.max_flow + 1e-9
    shape = np.broadcast_shapes(np.shape(flow), np.shape(c_w))
    return {name: np.broadcast_to(margin, shape) for name, margin in least.items()}


def _section(system: System, rate: Callable[[Array], dict[str, Any]], grid: Array, design: Any) -> Section:
    grid = np.union1d(grid, [design])
    spans = holding_spans(lambda at: {name: each >= 0 for name, each in rate(at).items()}, grid)
    titles = {key: m.title for key, m in moved(system).items()}
    return Section((float(grid[0]), float(grid[-1])), float(design), spans, titles)


@part
def along_flow(system: System) -> Section:
    """At the design concentration."""
    grid = _flows_searched(system, 120)
    return _section(system, lambda flow: limit_margins(system, flow), grid, system.flows.design)


def along_concentration(system: System, searched: Span) -> Section:
    """At the design flow."""
    flow, grid = system.flows.design, np.linspace(*searched, 25)
    return _section(system, lambda c_w: limit_margins(system, flow, c_w), grid, system.slurry.cw)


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


def map_of(system: System, section: Section, concentrations: Span) -> Map:
    shown = flows_shown(system.case, section)
    # Finer about the window, which may be narrower than a step.
    near = np.outer([section.design, *(section.window or ())], [0.99, 0.997, 1, 1.003, 1.01, 1.02])
    flows = np.union1d(np.linspace(*shown, 45), near.clip(*shown))
    c_w = np.union1d(np.linspace(*concentrations, 17), [system.slurry.cw])
    return Map(flows, c_w, limit_margins(system, flows, c_w[:, None]))


def held_values(case: Case) -> list[str]:
    """The keys given for one concentration, which the map takes to hold at all of them."""
    sections = {
        "fluid": (case.fluid, ("viscosity", "yield_stress", "plastic_viscosity")),
        "fluid.solids": (case.fluid.solids, ("deposition_velocity", "fl")),
        "pump": (case.pump, ("head_ratio", "efficiency_ratio")),
    }
    return [f"{at}.{name}" for at, (keys, names) in sections.items() if keys for name in keys.given(*names)]


def excursions(system: System, flows: Span, concentrations: Span | None) -> list[tuple[Formula, Excursion]]:
    """The formulas whose range is left within these flows and concentrations, each once."""
    flow, c_w = np.linspace(*flows, 9), concentrations and np.linspace(*concentrations, 5)[:, None]
    line, device = _at(system, flow, c_w).line, system.device
    slurry, fluid, used = line.slurry, system.case.fluid, []
    for pipe in line.pipes:
        used += formulas_used(pipe, slurry, flow, line.methods, fluid.temperature)
        if slurry.measured_deposition_velocity is None and not slurry.is_thick:
            adopted = estimates(pipe, slurry).get(line.methods.deposition)
            used += [(adopted.formula, adopted.known)] if adopted else []
    if "viscosity_model" not in fluid.unused:
        used.append((mixture.VISCOSITY_MODELS[fluid.viscosity_model], {"c_v": slurry.cv, "c_w": slurry.cw}))
    of_plates = plates.plate_discharge if device.loss_model == "codelco" else plates.idelchik_loss
    for station in system.stations:
        pipe, loss = line.pipe_at(station.chainage), rings.ring_discharge if device.is_ring else of_plates
        re = friction.reynolds(slurry.density, flow / pipe.area, pipe.bore, slurry.viscosity)
        # Its proportions do not move with the flow, and the plates' chapter has checked them.
        within = {name: low or high for name, (low, high) in loss.valid.items()}
        used.append((loss, within | {"re": re, "re_0": re * pipe.bore / max(station.bores)}))
    found = {formula: out[0] for formula, known in used if (out := formula.excursions(known))}
    return list(found.items())
