"""The line built in each candidate pipe, and rated."""

from dataclasses import dataclass, replace

import numpy as np

from relave.case import Case
from relave.case.model.selection import Candidate
from relave.case.pipework import replaced_segments, segments_with
from relave.case.quantities import Pressure
from relave.design import pump as pumps
from relave.design.fluid import flows_of
from relave.design.pipes import line_of, neighbouring_pipes
from relave.design.system import System, system_of
from relave.formulas.selection import energy_per_volume
from relave.solvers.operation import energy_needed
from relave.solvers.pump_duty import PumpSystem, crossings
from relave.solvers.system import Pipe
from relave.studies.faults import Fault, LineLimits, duty_faults, passes, worst
from relave.studies.lifetime import cost_of


@dataclass(frozen=True, eq=False)
class Sized:
    """A candidate at the design flow and the lowest level. What does not apply or is unknown is None."""

    name: str
    pipe: Pipe
    is_own: bool  # the pipe that the case's line has
    design: System
    system: PumpSystem
    velocity: float
    deposition_ratio: float | None
    loss: float  # friction and fittings, in the whole line
    total_head: float | None
    pressure: float  # where the candidate has least to spare
    allowed_pressure: float | None
    operating_flow: float | None  # on the case's pump
    efficiency: float | None
    energy: float | None  # at the shaft, for a unit of volume
    price: float | None  # of the whole length
    cost: float | None
    faults: tuple[Fault, ...]

    @property
    def passes(self) -> bool:
        return passes(self.faults)

    @property
    def power(self) -> float | None:
        return None if self.energy is None else self.energy * float(self.design.flows.design)


def candidates_of(case: Case) -> tuple[list[Candidate], list[int]]:
    """The pipes to compare and the segments that they replace. With no list, the sizes around the longest."""
    assert case.selection is not None and case.line is not None
    indices = replaced_segments(case)
    if case.selection.pipes or case.pump is None:
        return case.selection.pipes, indices
    line = line_of(case)
    longest = max(indices, key=lambda index: line.pipes[index].length)
    own = line.pipes[longest]
    alike = [i for i in indices if (line.pipes[i].bore, line.pipes[i].rating) == (own.bore, own.rating)]
    sizes = neighbouring_pipes(case, line, longest)
    if flows_of(case).max / own.area > (case.limits.max_velocity.value or np.inf):
        sizes = tuple(pipe for pipe in neighbouring_pipes(case, line, longest, 4) if pipe.bore >= own.bore)
    return [_as_candidate(pipe) for pipe in sizes if pipe.roughness < pipe.bore / 2], alike


def _as_candidate(pipe: Pipe) -> Candidate:
    return Candidate.model_construct(
        name=pipe.name,
        inside_diameter=pipe.bore,
        outside_diameter=pipe.outside_diameter,
        wall=pipe.wall,
        rating=None if pipe.rating is None else Pressure(float(pipe.rating), False),
    )


def size_pipes(case: Case, design: System) -> list[Sized]:
    """Each candidate, in the order given. `design` is the case's own."""
    candidates, indices = candidates_of(case)
    return [_sized(case, design, candidate, indices) for candidate in candidates]


def _same(one: Pipe, other: Pipe) -> bool:
    names = ("bore", "roughness", "rating", "temperature_factor", "hazen_williams_c")
    values = [[getattr(pipe, name) or 0.0 for name in names] for pipe in (one, other)]
    return one.fittings == other.fittings and np.allclose(values[0], values[1], rtol=1e-9, atol=0)


def _sized(case: Case, own: System, candidate: Candidate, indices: list[int]) -> Sized:
    assert case.line is not None and case.source is not None
    keys = case.line.model_copy(update={"segments": segments_with(case, candidate, indices)})
    built = case.model_copy(update={"line": keys})
    is_own = all(map(_same, line_of(built).pipes, own.line.pipes))
    if case.stations.fixed:  # they were sized for another pipe
        built = built.model_copy(update={"stations": case.stations.model_copy(update={"fixed": None})})
    design = own if is_own else system_of(built)
    line, limits, flow = design.line, LineLimits(case, design), float(design.flows.design)
    first, level = max(indices, key=lambda index: line.pipes[index].length), case.source.level.min
    pipe, settling = line.pipes[first], limits.settling[first]
    faults = [fault for operation in design.operations for fault in limits.faults(operation)]
    system = design.pump_system if case.pump else PumpSystem(line, design.device, design.stations)
    head = running = efficiency = energy = None
    if case.pump:
        head = float(system.head(flow, level))
        running, efficiency, more = _on_the_pump(case, system, limits)
        faults += more
        if efficiency:
            energy = float(energy_per_volume(line.slurry.density, max(head, 0.0), efficiency))
    elif (short := energy_needed(line, design.device, (), design.flows.max) - level) > 0:
        faults.append(Fault("fall", float(short), 0.0, float(design.flows.max)))
    if not design.holds and passes(faults):
        faults.append(Fault("station_layout"))
    if pipe.rating is None:
        faults.append(Fault("rating_unknown", hard=False))
    highest = {i: max(each.highest_head(i) for each in design.operations) for i in indices}
    allowed = design.brief.allowed_head
    tightest = min(indices, key=lambda i: (allowed[i] - highest[i], -highest[i]))
    length = sum(line.pipes[index].length for index in indices)
    price = None if candidate.price_per_m is None else candidate.price_per_m * length
    return Sized(
        name=candidate.name,
        pipe=replace(pipe, name=candidate.name),
        is_own=is_own,
        design=design,
        system=system,
        velocity=float(flow / pipe.area),
        deposition_ratio=float(flow / pipe.area / settling) if settling else None,
        loss=float(sum(each.loss for each in design.nominal.grade.pipes)),
        total_head=head,
        pressure=float(line.slurry.pressure(highest[tightest])),
        allowed_pressure=None
        if np.isinf(allowed[tightest])
        else float(line.slurry.pressure(allowed[tightest])),
        operating_flow=running,
        efficiency=efficiency,
        energy=energy,
        price=price,
        cost=cost_of(case, price, energy) if case.pump else price,
        faults=worst(faults),
    )


def _on_the_pump(
    case: Case, system: PumpSystem, limits: LineLimits
) -> tuple[float | None, float | None, list[Fault]]:
    """The flow at the lowest level, the efficiency at the design flow, and the faults where it runs."""
    assert case.source is not None
    pump, slurry = pumps.pump_of(case), system.line.slurry
    curve = pumps.installed_curve(pump, slurry)
    flat = None if pump.efficiency is None else float(pump.efficiency * pumps.efficiency_ratio(pump, slurry))
    if curve is None:
        return None, flat, []
    levels = dict.fromkeys((case.source.level.min, case.source.level.max))
    points = [crossings(curve, system, level) for level in levels]
    faults = list(duty_faults(case, curve, system, points))
    faults += [fault for point in points if point.flow for fault in limits.faults(limits.at(point.flow))]
    efficiency = float(curve.efficiency(limits.design.flows.design))
    return points[0].flow, efficiency if efficiency > 0 else flat, faults
