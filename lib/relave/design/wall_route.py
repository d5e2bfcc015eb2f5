"""The design pressure along a line, and the wall and the class of pipe that it needs."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from relave.case import Case, catalogue, wall_catalogue
from relave.design.pump import shut_off_level
from relave.design.pumping import pumping_of
from relave.design.system import System, system_of
from relave.design.wall import PipeWall, walls_of
from relave.formulas import wall as formulas
from relave.solvers.grade import Points
from relave.solvers.operation import operate
from relave.solvers.stretches import class_stretches
from relave.solvers.system import Array

SCHEDULES = ("40", "80", "10", "20", "30", "60", "100", "120", "140", "160", "STD", "XS", "XXS")
"""Those of carbon steel. Of two with the same wall, the first gives the name."""


@dataclass(frozen=True)
class Stretch:
    """`size` is None where no pipe of the catalogue holds."""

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
        holds = formulas.steel_pressure if wall.is_steel else formulas.rated_pressure
        held = np.array([holds(size.wall - wall.loss, size.outside, wall.stress) for size in sizes])
        found = []
        for start, end, index in class_stretches(x, self.pressure, held, wall.case.wall.shortest_stretch):
            ends = np.interp([start + 2e-6, end - 2e-6], x, self.pressure)
            peak = self.pressure[(x > start + 1e-6) & (x < end - 1e-6)].max(initial=ends.max())
            found.append(Stretch(start, end, float(peak), sizes[index] if index < len(sizes) else None))
        return found

    def lightest_for_vacuum(self, collapse: float) -> catalogue.Size | None:
        """The lightest pipe that has this collapse pressure at the end of life."""
        stiffness, loss = self.wall.stiffness(sustained=True), self.wall.loss
        for size in self.sizes if stiffness else ():
            assert stiffness is not None
            if formulas.collapse(**stiffness, e_end=max(size.wall - loss, 0), d_out=size.outside) >= collapse:
                return size
        return None


@dataclass(frozen=True, eq=False)
class Route:
    design: System
    points: Points
    demands: tuple[Demand, ...]
    blocked: bool  # whether the blocked line is among the design pressures
    shut_off_known: bool

    @property
    def full_vacuum(self) -> float:
        line = self.design.line
        return max(float(line.atmospheric_pressure - line.slurry.vapour_pressure), 1.0)


def route_of(case: Case) -> Route:
    assert case.source is not None
    pumping = pumping_of(case) if case.pump else None
    design = pumping.design if pumping else system_of(case)
    line, points, operations = design.line, design.nominal.grade.points, list(design.operations)
    for point in pumping.running if pumping else ():
        operations.append(operate(line, design.device, design.stations, point.flow, points=points))
    head = np.max([operation.grade.pressure_head for operation in operations], axis=0)
    working = line.slurry.pressure(np.maximum(head, 0.0))

    shut_off = shut_off_level(case) if pumping else case.source.level.max
    at_rest = shut_off
    if at_rest is None:
        at_rest = max(case.source.level.max, *(operation.grade.energy[0] for operation in operations))
    blocked = case.limits.blocked_pressure.miss == "fail"
    static = line.slurry.pressure(at_rest - points.elevation) * blocked

    demands = []
    for index, wall in enumerate(walls_of(case, line)):
        own = points.pipe == index
        # A blocked line may use the whole of a rating, of which operation has only a share.
        share = 1.0 if wall.is_steel else case.limits.pressure_factor.value
        pressure = np.maximum(working[own], share * static[own])
        demands.append(Demand(index + 1, wall, points.chainage[own], working[own], pressure))
    return Route(design, points, tuple(demands), blocked, shut_off is not None)
