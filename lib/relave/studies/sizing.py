"""The line built in each candidate pipe, and put to the checks."""

from dataclasses import dataclass, replace

import numpy as np

from relave.case import Case
from relave.case.model.selection import Candidate
from relave.case.pipework import replaced_segments, segments_with
from relave.case.quantities import Pressure
from relave.case.values import with_values
from relave.design import pumping, pumps
from relave.design.fluid import flows_of
from relave.design.pipes import line_of, neighbouring_pipes
from relave.design.system import System, part
from relave.formulas.selection import energy_per_volume
from relave.solvers.deposition import deposition_velocity
from relave.solvers.operation import energy_needed
from relave.solvers.system import Pipe
from relave.studies.faults import STEADY, Fault, faults_of, passes, with_surge, worst
from relave.studies.lifetime import cost_of


@dataclass(frozen=True, eq=False)
class Sized:
    """A candidate at the design flow and the lowest level. What does not apply or is unknown is None."""

    name: str
    pipe: Pipe
    is_own: bool  # the pipe that the case's line has
    design: System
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


def size_pipes(case: Case, design: System, surge: bool = True) -> list[Sized]:
    """Each candidate, in the order given. `design` is the case's own."""
    candidates, indices = candidates_of(case)
    return [_sized(design, candidate, indices, surge) for candidate in candidates]


@part
def pipes_compared(system: System) -> list[Sized]:
    return size_pipes(system.case, system)


def _alike(one: Case, other: Case, *names: str) -> bool:
    """Whether the pipes of two lines have the same fittings, and the same numbers under these names."""
    lines = [line_of(case).pipes for case in (one, other)]
    first, second = ([getattr(pipe, name) or 0.0 for pipe in pipes for name in names] for pipes in lines)
    fitted = all(a.fittings == b.fittings for a, b in zip(*lines, strict=True))
    return fitted and np.allclose(first, second, rtol=1e-9, atol=0)


def _built_in(own: System, candidate: Candidate, indices: list[int]) -> tuple[System, bool]:
    """The system in this pipe, and whether the flow in it and its rating are those of the case's own."""
    case = own.case
    assert case.line is not None
    line = case.line.model_copy(update={"segments": segments_with(case, candidate, indices)})
    built, taken = case.model_copy(update={"line": line}), candidate.wall_keys
    if _alike(built, case, "bore", "roughness", "rating", "temperature_factor", "hazen_williams_c"):
        return own if not taken and _alike(built, case, "wall") else System(built), True
    # These were worked out for another pipe.
    stale = {"stations.fixed": case.stations.fixed, "transients.wave_speed": case.transients}
    return System(with_values(built, {key: None for key, there in stale.items() if there})), False


def _faults(design: System, pipe: Pipe) -> tuple[Fault, ...]:
    faults = list(faults_of(design, STEADY))
    if pipe.rating is None:
        faults = [f for f in faults if f.id != "pressure_rating_unknown"] + [
            Fault("rating_unknown", hard=False)
        ]
    flow, level = float(design.flows.max), design.levels[0].elevation
    if design.drive != "pump" and (short := energy_needed(design.line, design.device, (), flow) - level) > 0:
        # It says why the source does not drive the flow. No tolerance is spent in choosing a pipe.
        fall = Fault("fall", float(short), 0.0, flow)
        faults = [fall, *(f for f in faults if f.id != "gravity_flow")]
    return worst(faults)


def _sized(own: System, candidate: Candidate, indices: list[int], surge: bool) -> Sized:
    case, (design, is_own) = own.case, _built_in(own, candidate, indices)
    slurry, flow, laid = design.slurry, float(design.flows.design), [design.pipes[i] for i in indices]
    pipe = design.line.pipes[max(laid, key=lambda each: each.length).index]
    settling = deposition_velocity(pipe, slurry, design.line.methods.deposition)
    head = efficiency = energy = None
    if case.pump:
        head = float(design.asked[0].head)
        efficiency = pumping.known(
            pumping.efficiency(design, flow) * pumps.efficiency_ratio(case.pump, slurry)
        )
        energy = float(energy_per_volume(slurry.density, max(head, 0.0), efficiency)) if efficiency else None
    highest = {each: max(at.highest_head(each) for at in design.planned) for each in laid}
    tightest = min(laid, key=lambda each: (each.allowed_head - highest[each], -highest[each]))
    length = sum(each.length for each in laid)
    price = None if candidate.price_per_m is None else candidate.price_per_m * length
    return Sized(
        name=candidate.name,
        pipe=replace(pipe, name=candidate.name),
        is_own=is_own,
        design=design,
        velocity=float(flow / pipe.area),
        deposition_ratio=float(flow / pipe.area / settling) if settling else None,
        loss=float(sum(each.loss for each in design.nominal.grade.pipes)),
        total_head=head,
        pressure=float(slurry.pressure(highest[tightest])),
        allowed_pressure=None if tightest.rating is None else float(slurry.pressure(tightest.allowed_head)),
        operating_flow=design.crossings[0].flow if design.crossings else None,
        efficiency=efficiency,
        energy=energy,
        price=price,
        cost=cost_of(case, price, energy) if case.pump else price,
        faults=with_surge(design, _faults(design, pipe), surge),
    )
