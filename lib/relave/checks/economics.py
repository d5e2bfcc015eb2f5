"""Whether the works pay."""

from collections.abc import Iterator

import numpy as np

from relave.checks.finding import Finding, at_least
from relave.checks.registry import check
from relave.design.economics import worth_of
from relave.design.system import System
from relave.text import tr


@check("economics", under=None, needs="economics.periods")
def npv(system: System) -> Iterator[Finding]:
    """Its limit is usually nil, so the margin is a share of the investment or, with none, of the turnover."""
    worth, rule, title = worth_of(system), system.limits.net_present_value, tr("Net present value")
    scale = np.where(worth.investment > 0, worth.investment, np.maximum(worth.turnover, 1.0))
    yield at_least(worth.npv, rule, title=title, scale=scale, missing="economics.energy.power")
