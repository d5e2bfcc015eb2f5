"""The design pressure along a line, and the wall and the class of pipe that it needs."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from relave.case import catalogue, wall_catalogue
from relave.design.system import System, part
from relave.design.wall import PipeWall, walls_of
from relave.formulas import wall as formulas
from relave.solvers.stretches import class_stretches
from relave.solvers.system import Array

SCHEDULES = ("40", "80", "10", "20", "30", "60", "100", "120", "140", "160", "STD", "XS", "XXS")
"""Those of carbon steel. Of two with the same wall, the first gives the name."""


@dataclass(frozen=True)
class Stretch:
    """`size` is None where no pipe of the catalogue holds."""

    number: int  # of its segment
    start: float
    end: float
    pressure: float
    size: catalogue.Size | None


@dataclass(frozen=True, eq=False)
class Demand:
    """What the line asks of one segment."""

    number: int
    wall: PipeWall
    chainage: Array
    working: Array  # the highest pressure in operation
    pressure: Array  # the design pressure

    @property
    def highest(self) -> float:
        return float(self.pressure.max())

    @property
    def worst_chainage(self) -> float:
        return float(self.chainage[self.pressure.argmax()])

    @property
    def needed(self) -> float | None:
        """The wall needed when new, at the worst point."""
        wall = self.wall
        if wall.stress is None:
            return None
        return float(formulas.wall_needed(wall.for_pressure(self.highest), wall.loss))

    @property
    def time_left(self) -> float | None:
        """From new until the rating is lost. None if that is not known, or if nothing eats the wall."""
        wall = self.wall
        if wall.stress is None:
            return None
        e_p = wall.for_pressure(self.highest)
        if not any(wall.rates.values()):
            return 0.0 if e_p > wall.pipe.wall else None
        return float(formulas.time_to_lose_rating(wall.pipe.wall, e_p, **wall.rates))

    def surge_room(self, recurring: bool) -> float | None:
        allowed = self.wall.surge_allowed(recurring)
        return None if allowed is None else allowed - float(self.working.max())

    @cached_property
    def sizes(self) -> list[catalogue.Size]:
        """The catalogue's pipes of this material and outside diameter, lightest first."""
        wall = self.wall
        found: dict[float, catalogue.Size] = {}
        if wall.stress is None or wall.pipe.outside_diameter is None:
            return []
        outside, material = float(wall.pipe.outside_diameter), wall.segment.known_material
        if wall.is_steel:
            for name in SCHEDULES:
                if size := catalogue.schedule_sizes(name).get(catalogue.nps_of(outside) or 0.0):
                    found.setdefault(
                        round(size.wall, 5), catalogue.Size(f"Sch {name}", outside, size.wall, 0)
                    )
        elif material and wall.is_polyethylene:
            for sdr in wall_catalogue.ratios(material.key) or wall_catalogue.ratios("PE100"):
                found[outside / sdr] = catalogue.Size(f"SDR {sdr:g}", outside, outside / sdr, 0)
        return [size for _, size in sorted(found.items())]

    @cached_property
    def stretches(self) -> list[Stretch]:
        wall, x = self.wall, self.chainage
        if not self.sizes or x[-1] - x[0] < 1e-5:
            return []
        assert wall.case.wall is not None
        sizes = [size for size in self.sizes if size.wall > wall.loss]
        held = np.array([wall.holds(size.wall - wall.loss) for size in sizes])
        found = []
        for start, end, index in class_stretches(x, self.pressure, held, wall.case.wall.shortest_stretch):
            ends = np.interp([start + 2e-6, end - 2e-6], x, self.pressure)
            peak = self.pressure[(x > start + 1e-6) & (x < end - 1e-6)].max(initial=ends.max())
            size = sizes[index] if index < len(sizes) else None
            found.append(Stretch(self.number, start, end, float(peak), size))
        return found

    def lightest_for_vacuum(self, collapse: float) -> catalogue.Size | None:
        """The lightest pipe that has this collapse pressure at the end of life."""
        if stiffness := self.wall.stiffness(sustained=True):
            for size in self.sizes:
                left = formulas.wall_left(size.wall, self.wall.loss)
                if formulas.collapse(**stiffness, e_end=left, d_out=size.outside) >= collapse:
                    return size
        return None


@dataclass(frozen=True, eq=False)
class Route:
    design: System
    demands: tuple[Demand, ...]
    blocked: bool  # whether the blocked line is among the design pressures

    @property
    def shut_off_known(self) -> bool:
        return self.design.blocked.known

    @property
    def full_vacuum(self) -> float:
        line = self.design.line
        return max(float(line.atmospheric_pressure - line.slurry.vapour_pressure), 1.0)


@part
def route_of(system: System) -> Route:
    slurry, points = system.slurry, system.nominal.grade.points
    head = np.max([at.operation.grade.pressure_head for at in system.conditions], axis=0)
    working = slurry.pressure(np.maximum(head, 0.0))
    blocked = system.limits.blocked_pressure.miss == "fail"
    static = slurry.pressure(system.blocked.level - points.elevation) * blocked

    demands = []
    for index, wall in enumerate(walls_of(system)):
        own = points.pipe == index
        # A blocked line may use the whole of a rating, of which operation has only a share.
        share = 1.0 if wall.is_steel else system.limits.pressure_factor.value
        pressure = np.maximum(working[own], share * static[own])
        demands.append(Demand(index + 1, wall, points.chainage[own], working[own], pressure))
    return Route(system, tuple(demands), blocked)
