"""Before any simulation: the waves, the steady state and the hand estimates."""

from dataclasses import dataclass

import numpy as np

from relave.case import Case
from relave.chapters.common import A_LINE, metres
from relave.chapters.transients.words import obstacle_text
from relave.design.surges import steady_state
from relave.design.system import System, part, system_of
from relave.design.transients import PumpData, pipe_walls, transients_of, wave_speeds
from relave.formulas import surge
from relave.sheet import Col, Sheet
from relave.text import q, tr

_AN_EVENT = """
transients:
  events:
    - {type: valve-closure, time: 30 s}
"""


@dataclass(frozen=True)
class Waves:
    speeds: tuple[float, ...]
    longest: int  # the index of the pipe that is worked on the page
    length: float
    mean_speed: float
    return_time: float


@dataclass(frozen=True)
class Estimate:
    """For an event, in the pipe where it acts. Michaud's is only for a closure slower than the return time."""

    wave_speed: float
    velocity: float
    mean_velocity: float
    time: float
    joukowsky: float
    michaud: float | None


def surge_system(sheet: Sheet) -> System:
    """The system of the sheet's case. Without transients, the chapter ends here."""
    add = _AN_EVENT if sheet.case.line else A_LINE + _AN_EVENT.lstrip()
    sheet.require(sheet.case.transients, tr("This case has no transients."), add=add)
    return system_of(sheet.case)


@part
def waves_of(system: System) -> Waves:
    speeds, lengths = wave_speeds(system, system.line), np.diff(system.line.joints)
    length = float(system.line.chainage[-1] - system.line.chainage[0])
    mean = float(length / np.sum(lengths / speeds))
    return Waves(speeds, int(np.argmax(lengths)), length, mean, float(surge.return_time(length, mean)))


def kinds_of(case: Case) -> set[str]:
    return {event.type for event in transients_of(case).events}


def longest_pipe(sheet: Sheet) -> tuple[dict[str, float] | None, float]:
    """Its bore `d`, `wall`, `modulus` and `nu`, or None if it is taken as rigid; and its wave speed."""
    system, waves = system_of(sheet.case), waves_of(sheet.case)
    if given := transients_of(sheet.case).wave_speed:
        sheet.text(tr("The case gives the wave speed, {speed}.", speed=q(given, "m/s")))
    elif len(waves.speeds) > 1:
        sheet.text(
            tr("Segment {number} is worked here, and the table gives them all.", number=waves.longest + 1)
        )
    return pipe_walls(system, system.line)[waves.longest], waves.speeds[waves.longest]


def wave_speed_table(sheet: Sheet) -> Waves:
    system, waves, given = system_of(sheet.case), waves_of(sheet.case), transients_of(sheet.case).wave_speed
    if not (given or all(pipe_walls(system, system.line))):
        sheet.note(
            tr(
                "A segment with no wall thickness or elastic modulus is taken as rigid, which overstates a sudden surge and shortens its period. Give them, or transients.wave_speed."
            )
        )
    if not given and len(waves.speeds) > 1:
        columns = [
            Col(tr("Segment"), of="number"),
            Col(tr("Length"), "m", of="length"),
            Col(tr("Inside diameter"), "mm", of="bore"),
            Col(tr("Wall thickness"), "mm", of="wall"),
            Col(tr("Wave speed"), "m/s", of=lambda pipe: waves.speeds[pipe.index]),
        ]
        sheet.table(tr("Wave speed in each segment"), columns, system.trunk.pipes)
    if len(set(waves.speeds)) > 1:
        sheet.text(tr("Over the whole line a wave averages {speed}.", speed=q(waves.mean_speed, "m/s")))
    return waves


def steady_flow(sheet: Sheet) -> None:
    steady, kinds = steady_state(sheet.case), kinds_of(sheet.case)
    if isinstance(steady, str):
        return sheet.note(tr("**No surge was simulated.**"), obstacle_text(steady))
    if steady.system.line.slurry.is_bingham:
        sheet.note(
            tr(
                "The yield stress acts as a constant friction, which can hold the stopped line under pressure. Stiffening at rest is not modelled."
            )
        )
    flow, level = q(steady.system.flow, "m3/h"), metres(steady.system.level, 2)
    said = [tr("The steady flow is {flow}, with the source at {level}.", flow=flow, level=level)]
    if steady.pump:
        said.append(tr("The pumps give {head} there.", head=metres(steady.pump.head)))
        shuts = tr("They have a check valve, which is taken to shut as the flow stops, with no slam.")
        said.append(shuts if transients_of(sheet.case).check_valve else tr("They have no check valve."))
    sheet.text(*said)
    if kinds & {"valve-closure", "valve-opening"}:
        sheet.text(
            tr(
                "The outlet valve moves at a steady rate between shut and its position in steady flow, and its characteristic applies over that stroke. A valve that takes little head when open slows the flow only near the end of its travel."
            ),
            tr("The pumps keep running.") if steady.pump else None,
        )
    if "pump-start" in kinds:
        sheet.text(tr("In a start the pumps gain speed at a steady rate, behind a check valve."))


def tripped_pump(sheet: Sheet) -> PumpData | None:
    """One pump in steady flow, if the pumps trip."""
    steady = steady_state(sheet.case)
    return None if isinstance(steady, str) or "pump-trip" not in kinds_of(sheet.case) else steady.pump


def declare_inertia(sheet: Sheet, inertia: float) -> None:
    sheet.derived(tr("Estimated inertia of one pump and its motor"), q(inertia, "kg*m2"), "thorley")


@part
def estimates_of(system: System) -> tuple[Estimate, ...]:
    """For each event, if the line has a steady flow."""
    if isinstance(steady := steady_state(system), str):
        return ()
    line, drops, waves = system.line, steady.system.drops, waves_of(system)
    velocities = steady.system.flow / steady.system.areas
    mean, found = float(np.diff(line.joints) @ velocities / waves.length), []
    for event in transients_of(system.case).events:
        at = -1 if event.type.startswith("valve") else waves.longest
        if event.type == "plate-blocking" and (station := event.station or 1) <= len(drops):
            at = int(line.pipe_index(drops[station - 1].chainage))
        a, v, time = waves.speeds[at], float(velocities[at]), event.time or 0.0
        slow = event.type == "valve-closure" and time > waves.return_time
        michaud = float(surge.michaud(waves.length, mean, time)) if slow else None
        found.append(Estimate(a, v, mean, time, float(surge.joukowsky(a, v)), michaud))
    return tuple(found)


def estimated_events(sheet: Sheet) -> tuple[Estimate | None, Estimate | None]:
    """The first event, and the first slow closure."""
    found = estimates_of(sheet.case)
    return next(iter(found), None), next((each for each in found if each.michaud), None)
