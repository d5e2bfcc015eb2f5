"""The branches of a case, at each flow that its line may carry."""

from dataclasses import dataclass

import numpy as np

from relave.case import Case
from relave.design.system import system_of
from relave.solvers.grade import GradeLine
from relave.solvers.network import Network, Split


@dataclass(frozen=True, eq=False)
class Sharing:
    """The network at one flow of the line."""

    kind: str  # its condition's; a flow that varies with the source's level ends in _low or _high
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
    system, sharings = system_of(case), []
    assert system.network is not None
    for at in system.conditions:
        by_level = at not in system.asked and len(system.levels) > 1
        kind = at.kind + ("" if not by_level else "_low" if at.source is system.levels[0] else "_high")
        sharings.append(Sharing(kind, float(at.flow), at.split, tuple(map(at.grade, system.conduits[1:]))))
    return Branching(system.network, tuple(sharings), float(max(at.start_energy for at in system.planned)))


def distances(network: Network) -> list[float]:
    """How far each junction is from the end of the line, by the shortest way."""
    found = [0.0] + [np.inf] * (len(network.junctions) - 1)
    for _ in network.junctions:
        for link in network.links:
            if link.end is not None:
                found[link.end] = min(found[link.end], found[link.start] + np.ptp(link.line.chainage))
    return found
