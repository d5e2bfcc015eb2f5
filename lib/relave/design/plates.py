"""The plates of a design, each at the operations that matter to it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any

import numpy as np

from relave.design.system import System
from relave.formulas import friction, plates, rings
from relave.formulas.core import Formula
from relave.solvers.plates import RatedPlate, station_length
from relave.solvers.station import Device, Station
from relave.solvers.system import Pipe, Slurry
from relave.text import Text, tr


@dataclass(frozen=True, eq=False)
class PlateDuty:
    """One plate at one flow."""

    tag: str
    pipe: Pipe
    slurry: Slurry
    flow: float
    plate: RatedPlate
    by_vendor: bool

    @property
    def margin(self) -> float:
        """The cavitation index over its limit."""
        return float(self.plate.sigma / self.plate.sigma_limit)

    @property
    def reynolds(self) -> float:
        v = friction.mean_velocity(self.flow, self.pipe.bore)
        return float(friction.reynolds(self.slurry.density, v, self.pipe.bore, self.slurry.viscosity))

    @property
    def throat_velocity(self) -> float:
        return float(rings.throat_velocity(self.flow, self.plate.bore))

    @property
    def load(self) -> float:
        return float(plates.face_load(self.slurry.density, self.plate.head_loss, self.plate.beta))

    @property
    def stress(self) -> float:
        k_b = plates.bending_coefficient(self.plate.beta)
        return float(plates.bending_stress(k_b, self.load, self.pipe.bore, self.plate.thickness))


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
        return self.station.name or tr("station {number}", number=self.number)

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
        """Runs of plates that are alike, at the highest flow."""
        return [tuple(run) for _, run in groupby(self.fastest, key=lambda duty: float(duty.plate.bore))]


def reviews_of(design: System) -> tuple[Review, ...]:
    """A Review of each station that has plates and flow through them, upstream first."""
    line, reviews = design.line, []
    flowing = [operation for operation in design.operations if operation.flow > 0]
    for index, station in enumerate(design.stations if flowing else ()):
        if not station.bores:
            continue
        pipe, vendor = line.pipe_at(station.chainage), station.loss_coefficient is not None
        nominal, *duties = (
            tuple(
                PlateDuty(f"RO-{index + 1}.{number}", pipe, line.slurry, float(operation.flow), plate, vendor)
                for number, plate in enumerate(operation.stations[index].plates, 1)
            )
            for operation in (design.nominal, *flowing)
        )
        worst = min(duties, key=lambda run: min(duty.margin for duty in run))
        by_flow = sorted(duties, key=lambda run: run[0].flow)
        above = float(worst[0].plate.head_in - line.vapour_head)
        reviews.append(Review(index + 1, station, pipe, nominal, worst, by_flow[0], by_flow[-1], above))
    return tuple(reviews)


def critical(
    reviews: Sequence[Review], value: Callable[[PlateDuty], float], limit: float, at_least: bool
) -> list[tuple[PlateDuty, float]]:
    """At the highest flow, the worst plate of each station that misses `limit`, else the worst of all."""
    sign = 1 if at_least else -1
    worst = [min(review.fastest, key=lambda duty: sign * value(duty)) for review in reviews]
    missing = [duty for duty in worst if sign * (value(duty) - limit) < -1e-9 * abs(limit)]
    chosen = missing or [min(worst, key=lambda duty: sign * value(duty))]
    return [(duty, float(value(duty))) for duty in chosen]


def loss_ranges(review: Review, device: Device) -> list[tuple[Formula, dict[str, Any]]]:
    """The loss formulas that a station used, each with every value that it was used at."""
    used: dict[Formula, list[PlateDuty]] = {}
    for duty in () if review.governing.by_vendor else (*review.slowest, *review.fastest):
        if device.is_ring:
            formula = rings.discharge_formula(duty.plate.beta)
        else:
            formula = plates.plate_discharge if device.loss_model == "codelco" else plates.idelchik_loss
        used.setdefault(formula, []).append(duty)
    return [(formula, _values(duties)) for formula, duties in used.items()]


def _values(duties: Sequence[PlateDuty]) -> dict[str, Any]:
    beta, re = np.array([(duty.plate.beta, duty.reynolds) for duty in duties]).T
    rel_thickness = np.array([(duty.plate.thickness or 0.0) / duty.plate.bore for duty in duties])
    re_0 = plates.bore_reynolds(re, beta)
    return {"d": duties[0].pipe.bore, "beta": beta, "re": re, "re_0": re_0, "rel_thickness": rel_thickness}


def tags(batch: Sequence[PlateDuty]) -> Text:
    if len(batch) == 1:
        return batch[0].tag
    return tr("{first} to {last}", first=batch[0].tag, last=batch[-1].tag)
