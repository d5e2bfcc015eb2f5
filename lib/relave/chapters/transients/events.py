"""The simulations: their grids, each event with its checks, and the peaks."""

import numpy as np

from relave.chapters.common import head_column, metres
from relave.chapters.transients import words
from relave.chapters.transients.before import estimates_of, kinds_of
from relave.chapters.transients.figures import envelope_figure, trace_figure
from relave.chapters.wall.words import assumed_grade
from relave.checks import CHECKS, findings
from relave.design.surges import NotSimulated, Surge, simulated, steady_state, surges_of
from relave.design.system import System, system_of
from relave.design.transients import transients_of
from relave.design.vents import vents_of
from relave.sheet import Col, Sheet
from relave.solvers.surge.simulate import VOID_FRACTION, Run
from relave.text import listed, q, sentences, tr


def grid_table(sheet: Sheet) -> None:
    surges = simulated(system_of(sheet.case))
    if not surges:
        return
    sheet.text(
        tr(
            "The gas takes {fraction} of the volume at atmospheric pressure, and its weighting in time is 1. Once the column has parted, a slight artificial viscosity removes the spikes that come from the grid.",
            fraction=q(VOID_FRACTION),
        ),
        tr("Unsteady friction is included, by Vardy and Brown's weighting for smooth pipe.")
        if transients_of(sheet.case).unsteady_friction
        else tr("Unsteady friction is left out, so the waves die away more slowly than they will."),
    )
    if lumped := surges[0].study.run.grid.lumped:
        sheet.text(
            tr(
                "Too short for a reach of their own, these segments are lumped with their neighbours and keep their losses: {numbers}.",
                numbers=listed(index + 1 for index in lumped),
            )
        )
    columns = [
        Col(tr("Event"), of="name"),
        Col(tr("Reaches"), of="study.run.grid.reaches"),
        Col(tr("Time step"), "ms", 3, of="study.run.grid.dt"),
        Col(tr("Time simulated"), "s", 3, of="study.run.end"),
        Col(tr("Wave speed adjusted"), "%", decimals=1, of="study.run.grid.adjustment"),
        Col(tr("Change on halving"), "%", decimals=2, of="study.grid_change"),
    ]
    sheet.table(tr("The grid of each event, and how far halving it moves the peaks"), columns, surges)
    if any(at.study.finer is None for at in surges):
        sheet.note(tr("Where the table gives no change, the run was too long to repeat on a halved grid."))


def assumptions(sheet: Sheet) -> None:
    """Of the wall, the pump and the air valves."""
    system, steady, wall = system_of(sheet.case), steady_state(sheet.case), sheet.case.wall
    if isinstance(steady, str) or not simulated(system):
        return
    sheet.text(
        tr("The limits are those of the wall at the end of its life of {life}.", life=q(wall.life, "year", 3))
        if wall
        else tr("The limits are those of the wall as new.")
    )
    if not wall:  # or else the wall chapter says it
        assumed_grade(sheet)
    trips = "pump-trip" in kinds_of(sheet.case)
    if steady.pump and (assumed := list(words.pump_assumptions(steady.pump, trips))):
        sheet.note(*assumed)
    if wall and (others := [v.place.chainage for v in vents_of(system).valves if not v.listed]):
        sheet.note(
            tr(
                "The air valves that the wall chapter adds for draining, at chainage {x}, are not simulated. To include them, list them in transients.protection.",
                x=listed(map(metres, dict.fromkeys(others))),
            )
        )


def _devices_table(sheet: Sheet, run: Run) -> None:
    rows, listed_devices = [], transients_of(sheet.case).protection
    for device, guard, state in zip(listed_devices, run.grid.system.guards, run.devices, strict=True):
        name = sentences(device.name or tr(words.DEVICES[device.type]))
        volumes = (state["most_gas"], None) if device.type.startswith("air") else (None, state["passed"])
        rows.append((name, guard.chainage, state["since"] if state["since"] >= 0 else None, *volumes))
    columns = [
        Col(tr("Device")),
        head_column(tr("Chainage"), decimals=1),
        Col(tr("Opens at"), "s", 3),
        Col(tr("Most air or gas"), "m3", 3),
        Col(tr("Liquid let out"), "m3", 3),
    ]
    if rows:
        sheet.table(tr("What the protection does"), columns, rows)


def envelopes(sheet: Sheet, at: Surge) -> None:
    figure = envelope_figure(sheet, at.study.run, at.limits)
    sheet.figure(figure, tr("{event}: envelopes along the line", event=at.name))


def verdicts(sheet: Sheet, system: System, at: Surge | NotSimulated) -> None:
    """Of every check that is made in this event."""
    ids = dict.fromkeys(check.id for check in CHECKS.values() if check.chapter == "transients")
    words.page.show(sheet, (f for f in findings(system, *ids) if f.at is at and not (f.quiet and f.passed)))


def each_event(sheet: Sheet) -> None:
    system = system_of(sheet.case)
    for at in surges_of(system):
        if at.event:
            sheet.heading(at.name)
        if isinstance(at, Surge):
            study, named = at.study, tr("{event}:", event=at.name)
            sheet.text(
                tr("The pressure allowed is that for a recurring surge.")
                if at.event.is_recurring
                else tr("The pressure allowed is that for an occasional surge."),
                *words.pump_range(study),
            )
            for caution in filter(None, (words.ending_text(study), words.reverse_flow_text(study))):
                sheet.note(named, caution)
            if later := list(words.beyond_the_cut(study)):
                sheet.note(named, *later)
            envelopes(sheet, at)
            traces = trace_figure(sheet, study.run, study.parted)
            sheet.figure(traces, tr("{event}: pressure against time", event=at.name))
            _devices_table(sheet, study.run)
        verdicts(sheet, system, at)


def peaks_table(sheet: Sheet) -> None:
    rows = []
    for at, hand in zip(surges_of(sheet.case), estimates_of(sheet.case), strict=False):
        if isinstance(at, Surge):
            run = at.study.run
            heads = run.traces[run.node][:, 1]
            swing = np.abs(heads - heads[0]).max()
            rows.append(
                (at.name, heads[0], run.first_peak, run.later_peak, swing, hand.joukowsky, hand.michaud)
            )
    titles = tr("Before the event"), tr("First peak"), tr("Later peak"), tr("Swing"), "Joukowsky", "Michaud"
    if rows:
        columns = [Col(tr("Event")), *(head_column(title, decimals=1) for title in titles)]
        sheet.table(tr("Simulated heads and hand estimates"), columns, rows)
