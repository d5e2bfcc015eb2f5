"""The shortest safe closure, the chapter's results and conclusions, and its panel."""

from functools import partial
from typing import Any

import numpy as np

from relave.chapters.common import metres, span
from relave.chapters.transients.before import estimates_of, kinds_of, tripped_pump, waves_of
from relave.chapters.transients.events import envelopes, verdicts
from relave.chapters.transients.words import obstacle_text, page, seconds
from relave.design.surges import NotSimulated, Rough, Surge, simulated, steady_state, surges_of
from relave.design.system import System, part, system_of
from relave.design.transients import limits_of, transients_of
from relave.sheet import Choice, Sheet, Slider
from relave.sheet.panel import Panel
from relave.solvers.surge.study import Closure, shortest_closure
from relave.text import Text, tr


@part
def _closure(system: System) -> tuple[Closure | None, Text]:
    """The shortest safe closure, if the case has a closure and one can be stated; and what to say of it."""
    keys, steady = transients_of(system.case), steady_state(system)
    recurring = [event.is_recurring for event in keys.events if event.type == "valve-closure"]
    if isinstance(steady, str) or not recurring:
        return None, None
    limits = limits_of(system, system.line, any(recurring))
    found = shortest_closure(steady.system, limits.hold, keys.reaches)
    if not found.known:
        return None, tr(
            "No safe closure time was found: the closures tried could not be followed to their end."
        )
    if found.time is None:
        return found, tr(
            "No closure of the outlet valve is safe, even in {time}: the line needs protection or stronger pipe, or its supply must stop first.",
            time=seconds(found.slowest),
        )
    if np.isnan(limits.allowed).any():
        return None, tr(
            "No safe closure time can be given without the pipe's rating. The checks that can be made hold for a closure of {time} or more.",
            time=seconds(found.time),
        )
    if found.time == 0:
        return found, tr("The outlet valve may close at any speed.")
    return found, tr("The outlet valve must take {time} or more to close.", time=seconds(found.time))


def safe_closure(sheet: Sheet) -> None:
    if said := _closure(sheet.case)[1]:
        sheet.text(said)


def _event_results(system: System) -> list[dict[str, Any]]:
    blank = {"ending": "not-simulated", "first_peak_head": None, "later_peak_head": None}
    results: list[dict[str, Any]] = [
        {"type": e.type, "name": e.name} | blank for e in transients_of(system.case).events
    ]
    for result, at, hand in zip(results, surges_of(system), estimates_of(system), strict=False):
        if isinstance(at, Surge):
            result.update(
                joukowsky=hand.joukowsky,
                michaud=hand.michaud,
                first_peak_head=at.study.run.first_peak,
                later_peak_head=at.study.run.later_peak,
                max_pressure_head=at.study.highest().max(),
                min_pressure_head=at.study.lowest().min(),
                ending=at.study.ending,
                valid_until=at.study.run.end,
                full_until=at.study.parted,
                grid_change=at.study.grid_change,
            )
    return results


def conclude(sheet: Sheet) -> None:
    page.remaining(sheet)
    system, pump = system_of(sheet.case), tripped_pump(sheet)
    waves, steady, events = waves_of(system), steady_state(system), _event_results(system)
    closure, finding = _closure(system)
    sheet.record(
        wave_speeds=waves.speeds,
        return_time=waves.return_time,
        flow=None if isinstance(steady, str) else steady.system.flow,
        inertia=pump and pump.inertia,
        shortest_closure_time=closure and closure.time,
        events=events,
    )
    if surges := simulated(system):
        worst, lowest = _highest(surges), min(at.study.lowest().min() for at in surges)
        pressures = span(metres(lowest), metres(worst.study.highest().max()))
        whole = all(event["ending"] == "complete" for event in events)
        title = (
            tr("Pressure head in surges") if whole else tr("Pressure head in surges, while the model holds")
        )
        sheet.headline(title, pressures)
        if closure:
            time = tr("none is safe") if closure.time is None else seconds(closure.time)
            sheet.headline(tr("Shortest safe closure"), tr("any") if closure.time == 0 else time)
        sheet.conclude(
            tr(
                "In the surges simulated the pressure head runs from {range}. The highest comes from this event: {event}.",
                range=pressures,
                event=worst.name,
            ),
            None if whole else tr("Not every event could be followed to its end."),
            finding,
        )
    elif isinstance(first := surges_of(system)[0], NotSimulated):
        sheet.conclude(tr("**No surge was simulated.**"), obstacle_text(first.obstacle))
    sheet.headline(tr("Time for a wave to go and return"), seconds(waves.return_time))


def _highest(surges: list[Surge]) -> Surge:
    return max(surges, key=lambda at: at.study.highest().max())


def _redraw(built: System, view: Sheet) -> None:
    system = Rough(view.case, built.stations)
    if isinstance(steady := steady_state(system), str):
        return view.text(obstacle_text(steady))
    if surges := simulated(system):
        envelopes(view, _highest(surges))
    for at in surges_of(system):
        verdicts(view, system, at)


def panel(sheet: Sheet) -> Panel:
    keys, waves = transients_of(sheet.case), waves_of(sheet.case)
    controls: list[Slider | Choice] = []
    for n, event in enumerate(keys.events[:4]):
        if event.time is not None:
            title, most = (
                tr("Time of event {number}", number=n + 1),
                max(3 * event.time, 5 * waves.return_time),
            )
            controls.append(Slider(f"transients.events.{n}.time", title, "s", event.time, 0, most))
    if kinds_of(sheet.case) & {"valve-closure", "valve-opening"} and keys.valve.curve is None:
        options, now = ("linear", "equal-percentage", "quick-opening"), keys.valve.characteristic
        controls.append(Choice("transients.valve.characteristic", tr("Characteristic"), options, now))
    if pump := tripped_pump(sheet):
        inertias = pump.inertia, pump.inertia / 4, 20 * pump.inertia
        controls.append(Slider("transients.inertia", tr("Inertia of the rotor"), "kg*m2", *inertias))
    for n, device in enumerate(keys.protection):
        if device.gas_volume and device.volume:
            gas = device.gas_volume, 0.05 * device.volume, 0.9 * device.volume
            controls.append(
                Slider(f"transients.protection.{n}.gas_volume", tr("Gas in steady flow"), "m3", *gas)
            )
    a = waves.mean_speed
    controls.append(Slider("transients.wave_speed", tr("Wave speed"), "m/s", a, 0.5 * a, min(1.5 * a, 2000)))
    return sheet.panel(partial(_redraw, system_of(sheet.case)), *controls)
