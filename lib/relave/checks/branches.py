"""What only a line with branches is checked for."""

from collections.abc import Iterator

import numpy as np

from relave.checks.finding import Finding, at_least, verdict
from relave.checks.registry import check
from relave.design.conditions import Condition
from relave.design.system import System
from relave.solvers.network import TRICKLE, NotConverged


@check("branches", needs="branches")
def tank_supply(system: System, at: Condition) -> Iterator[Finding]:
    assert system.network is not None
    rule, scale = system.limits.tank_supply.at(0.0), np.maximum(at.flow, TRICKLE)
    for branch, link in zip(system.conduits[1:], system.network.links, strict=True):
        if link.end is None:
            carried = at.flow_in(branch)
            fed = np.where(carried == 0, -1e-6 * at.flow - TRICKLE, carried)[()]  # nothing is not enough
            yield at_least(
                fed, rule, unit="m3/h", scale=scale, numbers=False, place=branch, applies=at.flow > 0
            )


@check("branches", under=None, needs="branches")
def branch_balance(system: System) -> Iterator[Finding]:
    """The network must have a solution, in which no branch is slower than its least stable flow."""
    assert system.network is not None
    rule = system.limits.branch_balance
    try:
        solved = [(at, np.abs(at.split.flows)) for at in system.conditions]
    except NotConverged:
        yield verdict(False, rule)
        return
    for at, flows in solved:
        for branch, link in zip(system.conduits[1:], system.network.links, strict=True):
            carried, least = flows[..., branch.branch], link.least_stable_flow
            steady, applies = (carried == 0) | (carried >= least), at.exists & (least > 0)
            yield verdict(steady, rule, place=branch, applies=applies, quiet=True, about=least, at=at)
