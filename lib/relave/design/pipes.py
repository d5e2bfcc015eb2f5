"""The pipes and the line of a case."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, Literal

import numpy as np

from relave.case import Case, catalogue, wall_catalogue
from relave.case.criteria import Limit
from relave.case.model.segment import EXPANSION, FittingEntry, Segment
from relave.case.pipework import junction_elevations, pipe_temperature
from relave.design.fluid import atmospheric_pressure, slurry_of
from relave.formulas import friction
from relave.formulas import wall as walls
from relave.formulas.core import Real
from relave.solvers.network import Link, Network
from relave.solvers.system import Fitting, Line, Methods, Pipe, Slurry

DEFAULT_GRADE = "B"
RatingBasis = Literal["case", "class", "grade"]
"""Given by the case; from the class of a polyethylene; or from the grade and the wall of a steel."""


def steel_of(segment: Segment) -> dict[str, Any]:
    """The joint factor and the yield strength of a steel pipe."""
    strength, joint = segment.yield_strength, segment.joint_factor
    return {
        "f_j": 1.0 if joint is None else joint,
        "s_y": wall_catalogue.grades()[segment.grade or DEFAULT_GRADE] if strength is None else strength,
    }


def _is_graded_steel(segment: Segment) -> bool:
    """A grade tells that an unlisted material is steel. A yield strength does not: a plastic has one too."""
    family = wall_catalogue.family(segment.material)
    if not segment.material or family.key == "steel" or family.lining:
        return bool(segment.given("grade", "yield_strength"))
    return segment.grade is not None and not family.key


def rating_of(case: Case, segment: Segment, slurry: Slurry) -> tuple[Any, RatingBasis | None]:
    """A pipe's one rating, when new and before any derating, and where it comes from.

    No grade is assumed for it. A rating given for steel may be that of its flanges, so the lesser holds.
    """
    (_, outside, wall), material = segment.dimensions, segment.known_material
    given = segment.rating.pascals(slurry.density) if segment.rating else None
    if wall is not None and _is_graded_steel(segment):
        stress = walls.steel_stress(case.limits.steel_design_factor.value, **steel_of(segment))
        held = friction.steel_rating(wall, outside, stress)
        if given is None or np.any(held < given):
            return (held if given is None else np.minimum(held, given)), "grade"
    if given is None and material and material.rating is not None and wall is not None:
        return friction.polyethylene_rating(material.rating, outside / wall), "class"
    return given, None if given is None else "case"


def pipes_of(
    case: Case, segments: Sequence[Segment], lengths: Sequence[float], slurry: Slurry
) -> tuple[Pipe, ...]:
    """Pipes in series, with what the case leaves out taken from the catalogues."""
    following = [*segments[1:], None]
    return tuple(
        _pipe(case, segment, after, length, slurry)
        for segment, after, length in zip(segments, following, lengths, strict=False)
    )


def _pipe(case: Case, segment: Segment, after: Segment | None, length: float, slurry: Slurry) -> Pipe:
    (bore, outside, wall), material = segment.dimensions, segment.known_material
    roughness, c_hw, factor = segment.roughness, segment.hazen_williams_c, segment.temperature_factor
    if material:
        roughness = material.roughness_at(bore) if roughness is None else roughness
        c_hw = material.hazen_williams_c if c_hw is None else c_hw
        factor = material.temperature_factor(pipe_temperature(case)) if factor is None else factor
    return Pipe(
        length,
        bore,
        0.0 if roughness is None else roughness,  # only under Hazen–Williams, which does not use it
        outside,
        wall,
        segment.nominal_diameter,
        segment.material,
        rating_of(case, segment, slurry)[0],
        1.0 if factor is None else factor,
        c_hw,
        tuple(_fitting(case, entry, segment, after) for entry in segment.fittings),
        segment.name,
    )


def _fitting(case: Case, entry: FittingEntry, segment: Segment, after: Segment | None) -> Fitting:
    fitting, kind = Fitting(entry.name, entry.k, entry.le_d, entry.count, entry.chainage), entry.kind
    if kind is None:
        return fitting
    if kind.key == EXPANSION:
        assert after is not None
        return replace(fitting, k=friction.sudden_expansion(segment.bore, after.bore), kind=kind.key)
    le_d = kind.le_d_at(segment.nominal_diameter or float(np.median(segment.bore)))
    by_length = kind.k is None or (case.line is not None and case.line.fitting_model == "le_d")
    if by_length and le_d is not None:
        return replace(fitting, le_d=le_d, kind=kind.key)
    return replace(fitting, k=kind.k, kind=kind.key)


def line_of(case: Case, network: Network | None = None) -> Line:
    """The line, with its branches, if it has any, as the condition at its end."""
    line = _trunk(case)
    if not case.branches:
        return line
    energy = (network or network_of(case)).energy
    return replace(line, downstream=energy, outlet_head=energy(0.0) - line.elevation[-1])


def network_of(case: Case) -> Network:
    """The branches. They share the line's fluid and methods; one with no profile runs straight."""
    trunk, elevations = _trunk(case), junction_elevations(case)
    names, links = tuple(elevations), []
    for branch in case.branches:
        last = branch.end_elevation if branch.to is None else elevations[branch.to]
        z = (
            np.array([elevations[branch.start], last])
            if branch.profile is None
            else branch.profile["elevation"]
        )
        pipes = pipes_of(case, branch.segments, branch.lengths, trunk.slurry)
        residual = branch.pressure.head(trunk.slurry.density) if branch.pressure else 0.0
        line = replace(trunk, chainage=branch.chainage, elevation=z, pipes=pipes, outlet_head=residual)
        start = names.index(branch.start)
        if branch.to is None:
            head = (branch.level if branch.level is not None and branch.submerged else last) + residual
            if branch.discharge is None and np.ndim(level := np.asarray(branch.level)):
                head = np.maximum(level, last) + residual  # only some samples may drown the outlet
            links.append(Link(branch.name, line, start, None, head, branch.submerged))
        else:
            links.append(Link(branch.name, line, start, names.index(branch.to)))
    return Network(names, tuple(links))


def _trunk(case: Case) -> Line:
    line, slurry = case.line, slurry_of(case)
    assert line is not None
    return Line(
        line.profile["chainage"],
        line.profile["elevation"],
        pipes_of(case, line.segments, line.lengths, slurry),
        slurry,
        Methods(line.friction_model, line.head_loss_model, line.deposition_model, line.friction_allowance),
        case.outlet.pressure.head(slurry.density),
        atmospheric_pressure(case),
    )


def required_deposition_margin(case: Case, line: Line, index: int) -> Limit:
    """The limit on V/VL in a segment. By slope, it is that of the segment's most demanding reach."""
    limits = case.limits
    if limits.deposition_slope.value is None:
        return limits.deposition_margin
    start, end = line.joints[index : index + 2]
    within = (line.chainage[1:] > start) & (line.chainage[:-1] < end)
    along, rise = np.diff(line.chainage)[within], np.diff(line.elevation)[within]
    # Chainage runs along the pipe, and a slope is rise over level distance.
    steep = np.abs(rise) > limits.deposition_slope.value * np.sqrt(np.maximum(along**2 - rise**2, 0))
    reaches = (
        (limits.deposition_margin, ~steep),
        (limits.deposition_margin_rising, steep & (rise > 0)),
        (limits.deposition_margin_falling, steep & (rise < 0)),
    )
    return max((limit for limit, where in reaches if where.any()), key=lambda limit: limit.value)


def alike_pipes(line: Line) -> list[list[int]]:
    """The indices of the segments, grouped by the pipe in which the flow is the same."""
    groups: dict[tuple[Real | None, ...], list[int]] = {}
    for index, pipe in enumerate(line.pipes):
        groups.setdefault((pipe.bore, pipe.roughness, pipe.hazen_williams_c), []).append(index)
    return list(groups.values())


def neighbouring_pipes(case: Case, line: Line, index: int, each_side: int = 2) -> tuple[Pipe, ...]:
    """A segment's pipe among the catalogue sizes on either side of it, smallest first.

    The pipe itself is the same object as in the line. The others keep its length and fittings, and
    are named by their designation. Polyethylene keeps its SDR, and so its rating; any other pipe keeps
    its schedule (standard weight if it has none) and has no rating.
    """
    assert case.line is not None
    segment, pipe = case.line.segments[index], line.pipes[index]
    material, (bore, outside, wall) = segment.known_material, segment.dimensions
    by_ratio = segment.sdr is not None or bool(material and material.is_polyethylene and not segment.schedule)
    if by_ratio:
        metric = outside is None or catalogue.is_metric(outside) or catalogue.nps_of(outside) is None
        sizes = catalogue.sdr_sizes(11 if wall is None else outside / wall, metric)
    else:
        sizes = list(catalogue.schedule_sizes(segment.schedule or _schedule_of(outside, wall)).values())

    def resized(size: catalogue.Size) -> Pipe:
        by_default = segment.roughness is None and material
        return replace(
            pipe,
            name=size.name,
            bore=size.bore,
            outside_diameter=size.outside,
            wall=size.wall,
            nominal_diameter=size.nominal,
            roughness=material.roughness_at(size.bore) if material and by_default else pipe.roughness,
            rating=pipe.rating if by_ratio and wall is not None else None,
        )

    smaller = [size for size in sizes if size.bore < 0.99 * bore][::-1][:each_side][::-1]
    larger = [size for size in sizes if size.bore > 1.01 * bore][:each_side]
    return (*map(resized, smaller), pipe, *map(resized, larger))


def _schedule_of(outside: float | None, wall: float | None) -> str:
    nps = None if outside is None else catalogue.nps_of(outside)
    for schedule in ("STD", *catalogue.schedules()):
        size = catalogue.schedule_sizes(schedule).get(nps or 0.0)
        if size and wall and abs(size.wall - wall) < 0.02 * wall:
            return schedule
    return "STD"
