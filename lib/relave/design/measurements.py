"""The readings of a case, each set on the line with its stations."""

from dataclasses import dataclass, replace

from relave.case.model.measurements import Measurement
from relave.case.values import with_values
from relave.design.pumping import known
from relave.design.system import System, part
from relave.formulas import measurements as formulas
from relave.solvers.calibration import Gauge, Implied, implied_roughness
from relave.solvers.operation import gravity_flow, station_drops
from relave.text import Text, tr

LEAST_HEAD = 1.0
"""Shares of a head are taken of no less than this many metres, so that a gauge near zero has a tolerance."""


@dataclass(frozen=True)
class PumpReading:
    """`lost` is the head lost from the source to the gauge; `on_curve` is None outside the curve's data."""

    lost: float
    head: float
    on_curve: float | None
    estimated: bool


@dataclass(frozen=True, eq=False)
class Reading:
    """`lifted` says that the gauge was taken to stand above the profile, by the level of the source."""

    name: Text
    entry: Measurement
    gauge: Gauge
    level: float
    lifted: bool
    predicted: float
    implied: Implied
    pump: PumpReading | None
    gravity_flow: float | None

    @property
    def difference(self) -> float:
        return self.gauge.head - self.predicted

    @property
    def share(self) -> float:
        return self.difference / max(abs(self.predicted), LEAST_HEAD)


@part
def readings_of(system: System) -> list[Reading]:
    # An allowance is a margin for design, and no part of what a gauge should read.
    design = system.under(with_values(system.case, {"line.friction_allowance": 0.0}))
    return [_reading(design, entry, number) for number, entry in enumerate(system.case.measurements, 1)]


def _reading(design: System, entry: Measurement, number: int) -> Reading:
    case, line, lowest = design.case, design.line, design.levels[0].elevation
    level = lowest if entry.source_level is None else entry.source_level
    chainage = float(line.chainage[0]) if entry.chainage is None else entry.chainage
    elevation = on_profile = float(line.elevation_at(chainage))
    if entry.gauge_elevation is not None:
        elevation = entry.gauge_elevation
    elif entry.chainage is None and case.barge:
        elevation = max(on_profile + level - lowest, level)
    elif entry.chainage is None and case.pump and case.pump.type != "horizontal":
        elevation = max(on_profile, level)
    drops = station_drops(line, design.device, design.stations, entry.flow)
    head = float(entry.reading.head(line.slurry.density))
    gauge = Gauge(
        line, entry.flow, drops, chainage, elevation, head, level if design.drive == "valve" else None
    )
    if gauge.level is None and gauge.lowest_head(line) < line.vapour_head:
        gauge = replace(gauge, slack=True)
    tolerance = case.limits.gauge_tolerance.value * max(abs(head), LEAST_HEAD)
    by_gravity = design.drive == "gravity"
    return Reading(
        entry.name or tr("Reading {number}", number=number),
        entry,
        gauge,
        level,
        entry.gauge_elevation is None and elevation != on_profile,
        float(gauge.predicted()),
        implied_roughness(gauge, tolerance),
        _pump(design, gauge, level),
        gravity_flow(line, design.device, design.stations, level, entry.flow) if by_gravity else None,
    )


def _pump(design: System, gauge: Gauge, level: float) -> PumpReading | None:
    line, curve = design.line, design.curve
    if curve is None:
        return None
    full, start = (replace(gauge, chainage=x, slack=False) for x in (gauge.chainage, float(line.chainage[0])))
    lost = float(start.energy(line) - full.energy(line) + design.pump_system.suction_loss(gauge.flow))
    head = formulas.measured_pump_head(gauge.elevation, gauge.head, gauge.velocity_head, lost, level)
    return PumpReading(lost, float(head), known(curve.head(gauge.flow)), curve.estimated)
