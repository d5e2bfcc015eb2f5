"""The branches of a case, at each flow that its line may carry."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from relave.case import Case
from relave.design.pipes import network_of
from relave.design.pump import installed_curve
from relave.design.system import system_of
from relave.solvers.grade import GradeLine
from relave.solvers.network import Network, Split
from relave.solvers.pump_duty import crossings

Kind = Literal[
    "design", "min", "max", "pump", "pump_low", "pump_high", "gravity", "gravity_low", "gravity_high"
]


@dataclass(frozen=True, eq=False)
class Sharing:
    """The network at one flow of the line."""

    kind: Kind
    flow: float
    split: Split
    grades: tuple[GradeLine, ...]  # one for each branch


@dataclass(frozen=True, eq=False)
class Branching:
    network: Network
    sharings: tuple[Sharing, ...]  # the design flow first
    start_energy: float  # the most that the line needs at its start, over its range of flow


def branching_of(case: Case) -> Branching:
    """Over the range of flow, and at the flows that the pump or gravity gives. May raise NotConverged."""
    assert case.source is not None
    network, design, level = network_of(case), system_of(case), case.source.level
    wanted = design.flows
    flows: dict[Kind, float | None] = {"design": float(wanted.design)}
    if wanted.min < wanted.design:
        flows["min"] = float(wanted.min)
    if wanted.max > wanted.design:
        flows["max"] = float(wanted.max)
    if case.pump and (curve := installed_curve(case.pump, design.line.slurry)):
        system = design.pump_system
        low, high = (crossings(curve, system, at).flow for at in (level.min, level.max))
        flows.update({"pump": low} if level.min == level.max else {"pump_low": low, "pump_high": high})
    elif design.gravity_flows:
        low, high = design.gravity_flows
        flows.update({"gravity": low} if low == high else {"gravity_low": low, "gravity_high": high})
    sharings = tuple(_sharing(network, kind, flow) for kind, flow in flows.items() if flow)
    return Branching(network, sharings, float(max(each.grade.energy[0] for each in design.operations)))


def _sharing(network: Network, kind: Kind, flow: float) -> Sharing:
    split = network.split(flow)
    return Sharing(kind, flow, split, tuple(network.grade(split, i) for i in range(len(network.links))))


def distances(network: Network) -> list[float]:
    """How far each junction is from the end of the line, by the shortest way."""
    found = [0.0] + [np.inf] * (len(network.junctions) - 1)
    for _ in network.junctions:
        for link in network.links:
            if link.end is not None:
                found[link.end] = min(found[link.end], found[link.start] + np.ptp(link.line.chainage))
    return found
