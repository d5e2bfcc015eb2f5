"""The life of the pipe's wall, and how the line is vented and drained."""

from relave.case.fields import Section, key, quantity
from relave.case.wall_catalogue import YEAR
from relave.text import N_


class Wall(Section):
    life: float = quantity(N_("Design life"), "year", 20 * YEAR, ge=0, le=200)
    corrosion_rate: float | None = quantity(N_("Corrosion rate"), "mm/year", None, ge=0, le=100)
    wear_rate: float | None = quantity(N_("Wear rate"), "mm/year", None, ge=0, le=1000)
    shortest_stretch: float = quantity(N_("Shortest stretch of one class of pipe"), "m", 200.0, ge=0)
    prominence: float = quantity(N_("Least rise and fall of a high or low point"), "m", 1.0, gt=0)
    drain_size: float | None = quantity(N_("Bore of the drains"), "mm", None, ge=5, le=10_000)
    isolated_stations: bool = key(N_("Stations have isolating valves"), True)
