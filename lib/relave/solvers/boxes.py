"""Boxes that a launder falls into. Each is sized where a dimension is missing, and rated as rounded."""

from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np

from relave.formulas import boxes as f
from relave.formulas.core import Real

STEP = 0.05
"""Walls and levels are sized in steps of this many metres."""
BORE_STEP = 0.01

Dimensions: TypeAlias = dict[str, float]
"""Metres, by the key of the case."""


def round_up(value: Real, step: float = STEP) -> Any:
    return np.round(np.ceil(np.asarray(value) / step - 1e-9) * step, 9)


def adopt(given: Dimensions, **needed: float) -> Dimensions:
    """Each dimension as given, or else the next buildable size."""
    return {name: given.get(name, float(round_up(least))) for name, least in needed.items()}


@dataclass(frozen=True)
class Inlet:
    """The stream at the highest flow. A slow one speeds up to critical: `velocity` is at the brink."""

    flow: float
    width: float
    depth: float
    velocity: float
    froude: float
    rectangular: bool = True


@dataclass(frozen=True)
class Rules:
    width: float
    length: float
    inlet_clearance: float
    outlet_height: float
    freeboard: float  # in velocity heads
    min_freeboard: float
    dart_head: float
    dart_pitch: float


@dataclass(frozen=True)
class FedBox:
    """`needed` holds the least of each dimension, given the others as they are in `size`."""

    size: Dimensions
    needed: Dimensions
    inlet: Inlet
    level: float
    throw: float
    wall: float  # the least height for the freeboard alone


@dataclass(frozen=True)
class TransferBox(FedBox):
    spread: float  # the least width for the inlet alone


@dataclass(frozen=True)
class DropBox(FedBox):
    foot_depth: float
    pool_depth: float
    drop_length: float
    jump_length: float


@dataclass(frozen=True)
class Distributor(FedBox):
    outlets: int
    closed: int

    @property
    def rims(self) -> float:
        """Their length, with the fewest seats open."""
        return (self.outlets - self.closed) * np.pi * self.size["seat_diameter"]

    def level_at(self, flow: float, opened: int) -> float:
        return float(seat_level(flow, opened, self.size["seat_diameter"]))

    def opening(self, flow: float, opened: int) -> float:
        """The share of each seat's area that holds the highest level at this flow."""
        return float(np.sqrt(f.dart_head(flow, opened, self.size["seat_diameter"]) / self.level))


def _walls(inlet: Inlet, rules: Rules, drop: float, level: float) -> tuple[float, float]:
    """The throw, and the least height of the walls."""
    freeboard = float(f.freeboard(rules.freeboard, inlet.velocity, rules.min_freeboard))
    throw = float(f.jet_throw(inlet.velocity, drop, inlet.depth))
    return throw, float(f.wall_height(drop, inlet.depth, level, freeboard))


def drop_box(given: Dimensions, inlet: Inlet, rules: Rules) -> DropBox:
    drop = given["drop"]
    c = f.drop_ratio(f.critical_depth(inlet.flow, inlet.width), drop)
    h_1, h_2, l_d = f.foot_depth(drop, c), f.sequent_depth(drop, c), f.drop_length(drop, c)
    l_j = float(f.jump_length(h_1, h_2))
    throw, height = _walls(inlet, rules, drop, h_2)
    needed = {"width": inlet.width, "length": float(f.basin_length(l_d, throw, l_j)), "height": height}
    size = adopt(given, **needed) | {"drop": drop}
    return DropBox(size, needed, inlet, h_2, throw, height, h_1, f.pool_depth(drop, c), l_d, l_j)


def transfer_box(given: Dimensions, inlet: Inlet, rules: Rules) -> TransferBox:
    size = adopt(given, outlet_width=inlet.width)
    energy = f.critical_energy(f.critical_depth(inlet.flow, size["outlet_width"]))
    needed = {
        "drop": f.inlet_height(energy, rules.inlet_clearance),
        "outlet_height": f.outlet_height(rules.outlet_height, energy),
    }
    size |= adopt(given, **needed)
    throw, height = _walls(inlet, rules, size["drop"], energy)
    spread = f.box_width(rules.width, inlet.width)
    needed |= {
        "width": max(spread, size["outlet_width"]),
        "length": f.box_length(rules.length, throw),
        "height": max(height, size["outlet_height"]),
    }
    return TransferBox(size | adopt(given, **needed), needed, inlet, energy, throw, height, spread)


def seat_level(flow: float, opened: int, bore: Real) -> Any:
    """With the plugs lifted. A seat that is not drowned spills as a weir round its rim."""
    return f.seat_level(f.dart_head(flow, opened, bore), f.weir_head(flow, opened * np.pi * bore))


def seat_for(flow: float, opened: int, level: float) -> float:
    """The least buildable seat that passes the flow at this level."""
    as_orifice = (f.dart_head(flow, opened, 1.0) / level) ** 0.25
    as_weir = (f.weir_head(flow, opened * np.pi) / level) ** 1.5
    return float(round_up(max(as_orifice, as_weir), BORE_STEP))


def distributor(given: Dimensions, inlet: Inlet, rules: Rules, outlets: int, closed: int) -> Distributor:
    """Equal seats in a row along the floor. The inlet stays above the highest level."""
    allowed = given.get("drop", rules.dart_head)
    if "height" in given and "drop" not in given:
        room = given["height"] - _walls(inlet, rules, 0.0, 0.0)[1]
        allowed = -float(round_up(-room)) if room >= STEP else allowed
    bore = given.get("seat_diameter", seat_for(inlet.flow, outlets - closed, allowed))
    level = float(seat_level(inlet.flow, outlets - closed, bore))
    throw, height = _walls(inlet, rules, adopt(given, drop=level)["drop"], level)
    needed = {
        "drop": level,
        "width": float(f.distributor_width(rules.width, inlet.width, rules.dart_pitch, bore)),
        "length": float(f.distributor_length(rules.length, throw, outlets, rules.dart_pitch, bore)),
        "height": height,
    }
    size = adopt(given, **needed) | {"seat_diameter": bore}
    return Distributor(size, needed, inlet, level, throw, height, outlets, closed)
