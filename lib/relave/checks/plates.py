"""The plates and rings of each station."""

from collections.abc import Iterator

from relave.checks.finding import Finding, at_least
from relave.checks.registry import check
from relave.design.conditions import Condition
from relave.design.devices import index_ratio
from relave.design.system import System
from relave.text import tr


@check("plates")
def cavitation(system: System, at: Condition) -> Iterator[Finding]:
    """Its place is the index of the station."""
    rule, title = system.limits.cavitation, tr("Cavitation index")
    if not system.device.by_tullis:
        rule = system.limits.ring_index if system.device.is_ring else index_ratio(system.case)
    for index, station in enumerate(at.stations):
        for plate, after in zip(station.plates, (*station.plates[1:], None), strict=False):
            # Of equal plates the last has the least pressure.
            if after is None or plate.sigma_limit is not after.sigma_limit:
                limit = rule.at(plate.sigma_limit)
                yield at_least(plate.sigma, limit, title=title, place=index, applies=at.flow > 0, about=plate)
