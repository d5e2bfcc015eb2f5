"""The pressure that the pipe allows, and the line before any station is built."""

from dataclasses import dataclass

import numpy as np

from relave.case.pipework import pipe_temperature
from relave.chapters.common import head_column, metres
from relave.design.conduits import LaidPipe
from relave.design.system import System, part, system_of
from relave.sheet import Col, Sheet
from relave.sheet.check import holds
from relave.solvers.grade import GradeLine
from relave.text import listed, q, tr

MOST_LISTED = 6


def first_rated_pipe(sheet: Sheet) -> LaidPipe | None:
    """The pipe to work in full, introduced on the page."""
    pipes = system_of(sheet.case).trunk.pipes
    pipe = next((pipe for pipe in pipes if pipe.rating is not None), None)
    if pipe is None:
        return None
    if len(pipes) > 1:
        sheet.text(tr("Segment {number} is worked here, and the table gives them all.", number=pipe.number))
    known, factor = pipe.segment.known_material, q(pipe.temperature_factor)
    if known and known.temperature_source and pipe.segment.temperature_factor is None:
        given = {"material": pipe.material, "temperature": q(pipe_temperature(sheet.case), "degC")}
        sheet.text(
            tr("The temperature factor of {material} at {temperature} is {factor}.", factor=factor, **given)
        )
        sheet.derived(
            tr("Temperature factor, segment {number}", number=pipe.number), factor, known.temperature_source
        )
    return pipe


def allowable_table(sheet: Sheet) -> None:
    system = system_of(sheet.case)
    pipes = system.trunk.pipes
    rated = [pipe for pipe in pipes if pipe.rating is not None]
    if rated and len(pipes) > 1:
        columns = [
            Col(tr("Segment"), of="number"),
            Col(tr("Material"), of="material"),
            Col(tr("Pressure rating"), "bar", of="rating"),
            Col(tr("Temperature factor"), "", of="temperature_factor"),
            Col(tr("Allowable pressure"), "bar", of=lambda pipe: system.slurry.pressure(pipe.allowed_head)),
            head_column(tr("Allowable head"), "allowed_head", 1),
        ]
        sheet.table(tr("Allowable pressure of each segment"), columns, rated)
    if len(rated) < len(pipes):
        sheet.note(
            tr(
                "Where a segment has no rating, its pressure is not limited here. The checks give the pressure that it must be rated for."
            )
        )


@dataclass(frozen=True)
class CriticalPoint:
    """Of the line with no stations, at the design flow. `loss` is from where the energy is known to here."""

    chainage: float
    elevation: float
    velocity_head: float
    pressure_head: float
    allowed_head: float
    miss: float  # the head by which the pressure misses its limit, or 0
    spare_head: float
    loss: float
    source_level: float
    start_energy: float
    outlet_energy: float
    outlet_velocity_head: float
    grade: GradeLine


@part
def _critical(system: System) -> CriticalPoint:
    # A valve keeps the pipe full, so what calls for a station is too much pressure, at the highest level.
    valve = system.drive == "valve"
    at = [at for at in system.asked if at.kind == "design"][-1]
    bare = system.bare(at.operation).grade
    head, allowed = bare.pressure_head, system.brief.allowed_head[bare.points.pipe]
    i = int(np.argmax(head - np.minimum(allowed, 1e6)) if valve else np.argmin(head))
    limit = allowed[i] if valve else system.min_head
    met = np.isinf(limit) or holds(head[i], limit, at_least=not valve)
    return CriticalPoint(
        chainage=bare.points.chainage[i],
        elevation=bare.points.elevation[i],
        velocity_head=bare.velocity_head[i],
        pressure_head=head[i],
        allowed_head=allowed[i],
        miss=0.0 if met else abs(head[i] - limit),
        spare_head=at.level - bare.energy[0],
        loss=at.level - bare.energy[i] if valve else bare.energy[i] - bare.energy[-1],
        source_level=at.level,
        start_energy=bare.energy[0],
        outlet_energy=bare.energy[-1],
        outlet_velocity_head=bare.velocity_head[-1],
        grade=bare,
    )


def critical_point(sheet: Sheet) -> CriticalPoint:
    """Where the pressure is nearest to calling for a station, introduced on the page."""
    system, point = system_of(sheet.case), _critical(sheet.case)
    low, high, start = system.levels[0].elevation, system.levels[-1].elevation, system.line.elevation[0]
    if not low - 100 <= start <= high + 100:
        sheet.note(
            tr(
                "The source is at {level} and the profile starts at {start}. Confirm that both are elevations on the same datum: source.level is not a depth.",
                level=metres(low),
                start=metres(start),
            )
        )
    if system.drive == "valve":
        sheet.text(
            tr(
                "The line runs by gravity and a valve at the outlet sets the flow, so the grade line is drawn downstream from the source."
            )
        )
        sheet.text(
            tr("The pressure is highest against the rating at chainage {x}.", x=metres(point.chainage))
        )
        return point
    if system.network:
        sheet.text(
            tr(
                "The line ends where its branches start. They need an energy of {energy} there, as their own chapter shows; that chapter also checks their pressures.",
                energy=metres(point.outlet_energy, 2),
            )
        )
    sheet.text(
        tr(
            "Going upstream from the outlet, the pressure is lowest at chainage {x}.",
            x=metres(point.chainage),
        )
    )
    return point


def slack_stretches(sheet: Sheet) -> None:
    """What the line would do with no stations."""
    system = system_of(sheet.case)
    if not _critical(system).miss:
        sheet.text(tr("At the design flow that pressure calls for no station."))
    bare = _critical(system).grade
    slack = bare.stretches_below(system.min_head)
    sheet.record(slack=[{"start": start, "end": end} for start, end in slack[:100]])
    if slack:
        first = (tr("from {start} to {end}", start=metres(a), end=metres(b)) for a, b in slack[:MOST_LISTED])
        further, boils = len(slack) - MOST_LISTED, bare.pressure_head.min() < system.line.vapour_head
        sheet.text(
            tr(
                "Without stations the pressure is under the least allowed {stretches}.",
                stretches=listed(first),
            ),
            tr("Stretches of this kind further on: {count}.", count=further) if further > 0 else None,
            tr(
                "A head below that of the vapour pressure cannot exist: it shows where the pipe would run slack."
            )
            if boils
            else None,
        )
    if system.slurry.is_bingham and system.stations:
        sheet.text(
            tr(
                "The stations are sized and rated with loss and cavitation data for water, which are not proven with a yield stress."
            )
        )
    if system.drive == "gravity":
        sheet.text(
            tr(
                "The line runs by gravity with no valve, so all the head that its source has to spare must be taken out, or the flow will rise until it is."
            )
        )
