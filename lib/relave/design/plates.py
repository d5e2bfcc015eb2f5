"""The plates of a system, each in the conditions that matter to it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any

import numpy as np

from relave.design.conditions import Condition
from relave.design.system import System
from relave.formulas import friction, plates, rings
from relave.formulas.core import Formula
from relave.sheet.check import holds
from relave.solvers.plates import RatedPlate, station_length
from relave.solvers.station import Device, Station
from relave.solvers.system import Pipe, Slurry
from relave.text import Text, tr


@dataclass(frozen=True, eq=False)
class PlateDuty:
    """One plate at one flow, or at an array of samples."""

    station: int  # its index
    tag: str
    pipe: Pipe
    slurry: Slurry
    flow: Any
    plate: RatedPlate
    by_vendor: bool

    @property
    def label(self) -> Text:
        return self.tag

    @property
    def margin(self) -> Any:
        """The cavitation index over its limit."""
        return self.plate.sigma / self.plate.sigma_limit

    @property
    def throat_velocity(self) -> Any:
        return rings.throat_velocity(self.flow, self.plate.bore)

    @property
    def stress(self) -> Any:
        plate = self.plate
        load = plates.face_load(self.slurry.density, plate.head_loss, plate.beta)
        k_b = plates.bending_coefficient(plate.beta)
        return plates.bending_stress(k_b, load, self.pipe.bore, plate.thickness)


def duties_of(system: System, at: Condition, index: int) -> tuple[PlateDuty, ...]:
    """The plates of one station, upstream first."""
    station = system.stations[index]
    pipe, vendor = system.line.pipe_at(station.chainage), station.loss_coefficient is not None
    return tuple(
        PlateDuty(index, f"RO-{index + 1}.{number}", pipe, system.slurry, at.flow, plate, vendor)
        for number, plate in enumerate(at.stations[index].plates, 1)
    )


def runs_of(duties: Sequence[PlateDuty]) -> list[tuple[PlateDuty, ...]]:
    """Runs of equal plates. Each is worked out once, so its plates share the very same loss."""
    return [tuple(run) for _, run in groupby(duties, key=lambda duty: id(duty.plate.head_loss))]


def station_name(station: Station, number: int) -> Text:
    return station.name or tr("station {number}", number=number)


@dataclass(frozen=True, eq=False)
class Review:
    """A station's plates at the design flow, where they are nearest to cavitating, and at each extreme."""

    number: int
    station: Station
    pipe: Pipe
    nominal: tuple[PlateDuty, ...]
    worst: tuple[PlateDuty, ...]
    slowest: tuple[PlateDuty, ...]
    fastest: tuple[PlateDuty, ...]
    head_above_vapour: float  # before the first plate, in the worst operation

    @property
    def name(self) -> Text:
        return station_name(self.station, self.number)

    @property
    def governing(self) -> PlateDuty:
        return min(reversed(self.worst), key=lambda duty: duty.margin)

    @property
    def has_harder_duty(self) -> bool:
        """Whether another operation comes nearer to cavitating than the design one."""
        return self.governing.margin < min(duty.margin for duty in self.nominal) - 1e-9

    @property
    def length(self) -> float:
        return station_length(self.pipe, len(self.worst))

    @property
    def share(self) -> float:
        """The share of `head_above_vapour` that the station drops."""
        return float(sum(duty.plate.head_loss for duty in self.worst) / self.head_above_vapour)

    @property
    def batches(self) -> list[tuple[PlateDuty, ...]]:
        return runs_of(self.fastest)


def reviews_of(design: System) -> tuple[Review, ...]:
    """A Review of each station that has plates, upstream first. Not for samples."""
    line, reviews = design.line, []
    for index, station in enumerate(design.stations):
        if station.bores:
            duties = [duties_of(design, at, index) for at in design.planned]
            worst = min(duties, key=lambda run: min(duty.margin for duty in run))
            by_flow = sorted(duties, key=lambda run: run[0].flow)
            pipe, above = worst[0].pipe, float(worst[0].plate.head_in - line.vapour_head)
            reviews.append(Review(index + 1, station, pipe, duties[0], worst, by_flow[0], by_flow[-1], above))
    return tuple(reviews)


def governing_station(reviews: Sequence[Review]) -> Review:
    """The one with the plate that comes nearest to cavitating."""
    return min(reviews, key=lambda review: review.governing.margin)


def critical(
    reviews: Sequence[Review], value: Callable[[PlateDuty], float], limit: float, at_least: bool
) -> list[tuple[PlateDuty, float]]:
    """For released notebooks: the worst plate of each station that misses `limit`, else the worst of all."""
    pick = min if at_least else max
    worst = [pick(review.fastest, key=value) for review in reviews]
    missing = [duty for duty in worst if not holds(value(duty), limit, at_least)]
    return [(duty, float(value(duty))) for duty in missing or [pick(worst, key=value)]]


def loss_ranges(review: Review, device: Device) -> list[tuple[Formula, dict[str, Any]]]:
    """The loss formulas that a station used, each with every value that it was used at."""
    of_plates = plates.plate_discharge if device.loss_model == "codelco" else plates.idelchik_loss
    used: dict[Formula, list[PlateDuty]] = {}
    for duty in () if review.governing.by_vendor else (*review.slowest, *review.fastest):
        formula = rings.discharge_formula(duty.plate.beta) if device.is_ring else of_plates
        used.setdefault(formula, []).append(duty)
    return [(formula, _values(duties)) for formula, duties in used.items()]


def _values(duties: Sequence[PlateDuty]) -> dict[str, Any]:
    d, slurry = duties[0].pipe.bore, duties[0].slurry
    flow, beta, thickness = np.array([(x.flow, x.plate.beta, x.plate.thickness or 0.0) for x in duties]).T
    re = friction.reynolds(slurry.density, friction.mean_velocity(flow, d), d, slurry.viscosity)
    re_0, rel_thickness = plates.bore_reynolds(re, beta), plates.relative_thickness(thickness, beta * d)
    return {"d": d, "beta": beta, "re": re, "re_0": re_0, "rel_thickness": rel_thickness}


def tags(batch: Sequence[PlateDuty]) -> Text:
    if len(batch) == 1:
        return batch[0].tag
    return tr("{first} to {last}", first=batch[0].tag, last=batch[-1].tag)
