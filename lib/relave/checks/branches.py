"""What only a line with branches is checked for."""

from collections.abc import Iterator

import numpy as np

from relave.checks.finding import Finding, at_least
from relave.checks.registry import check
from relave.design.conditions import Condition
from relave.design.system import System


@check("branches", needs="branches")
def tank_supply(system: System, at: Condition) -> Iterator[Finding]:
    assert system.network is not None
    rule = system.limits.tank_supply.at(0.0)
    for branch, link in zip(system.conduits[1:], system.network.links, strict=True):
        if link.end is None:
            carried = at.flow_in(branch)
            fed = np.where(carried == 0, -1e-6 * at.flow, carried)[()]  # nothing is not enough
            yield at_least(fed, rule, unit="m3/h", scale=at.flow, numbers=False, place=branch)
