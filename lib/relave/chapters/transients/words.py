"""What the transients chapter says of its checks, its assumptions and the limits of its model."""

from collections.abc import Iterator

import numpy as np

from relave.chapters.common import metres
from relave.chapters.page import Page, Words
from relave.checks import Finding
from relave.design.surges import Surge
from relave.design.transients import ASSUMED_EFFICIENCY, Obstacle, PumpData
from relave.formulas.pump import SHUT_OFF
from relave.sheet.sheet import Sheet
from relave.solvers.surge.records import EMPTIED
from relave.solvers.surge.simulate import MOST_DRAWN
from relave.solvers.surge.study import DRAINED, Study, stands_above_outlet
from relave.text import N_, Amount, Text, q, tr

page = Page("transients", by=lambda f: f.at)

DEVICES = {
    "air-valve": N_("Air valve"),
    "relief-valve": N_("Relief valve"),
    "surge-anticipator": N_("Surge-anticipating valve"),
    "rupture-disc": N_("Rupture disc"),
    "air-vessel": N_("Air vessel"),
}
# Why nothing was simulated, and what to do.
_OBSTACLES = {
    "branches": (
        N_("The surge model covers a single line, and this one has branches."),
        N_("Study the network in a program for networks."),
    ),
    "no-duty": (
        N_("The pump has no operating point on this line, so there is no steady flow to start from."),
        N_("Settle the pump first."),
    ),
    "no-flow": (
        N_("The source cannot drive the flow to the outlet, so there is no steady flow to start from."),
        N_("Settle the grade line first."),
    ),
    "slack": (
        N_("The line does not run full in steady flow, and the surge model holds only for a full pipe."),
        N_("Settle the grade line first."),
    ),
    "device-open": (
        N_("A protection device would already be open in steady flow."),
        N_("Set it clear of the steady pressure at its chainage."),
    ),
    "empty": (
        N_("The line cannot stand full and still before this event, and filling is not modelled."),
        N_("Fill the line slowly, venting its high points, or study the filling apart."),
    ),
    "no-station": (
        N_("The line has no station with that number."),
        N_("Correct the event's station."),
    ),
}
_CUT_SHORT = {
    "reverse-flow": N_(
        "Give the pump a check valve, or study the trip with the maker's four-quadrant curves."
    ),
    "air-at-outlet": N_("If the outlet is under water, give transients.submerged_outlet: true."),
    "vessel-empty": N_("Use a larger vessel, or less gas in it."),
    "cavity": N_("Simulate a longer time, or add protection that keeps the line full."),
    "too-short": N_("Simulate a longer time."),
    "too-long": N_(
        "Give fewer transients.reaches or a shorter transients.duration, or leave out unsteady friction."
    ),
    "drains": N_("Add protection, or study the draining line apart."),
}
_SUDDEN = ("pump-trip", "plate-blocking")


def seconds(time: float) -> Amount:
    return q(time, "s", 3)


def obstacle_text(obstacle: Obstacle) -> Text:
    return tr(_OBSTACLES[obstacle][0])


def left_open(cause: Study | Obstacle) -> tuple[Text, Text]:
    """The reason and the remedy for a check that an obstacle, or a run cut short, leaves open."""
    if isinstance(cause, str):
        return obstacle_text(cause), tr(_OBSTACLES[cause][1])
    reason = tr("The limit holds up to {time}, but the event is not over.", time=seconds(cause.run.end))
    return reason, tr(_CUT_SHORT[cause.ending])


def _words(f: Finding, reason: Text, remedy: Text = None) -> Words:
    where = f.at.name
    if isinstance(f.at, Surge) and f.at.study.ending == "drains":
        where = tr("{event}, up to {time}", event=where, time=seconds(f.at.study.run.end))
    return Words(where, *left_open(f.about)) if f.about else Words(where, reason, remedy)


def _worst_at(f: Finding) -> Text:
    run, points = f.at.study.run, f.at.study.run.grid.points
    demand = run.high - points.elevation if f.id == "surge_pressure" else points.elevation - run.low
    x = points.chainage[np.argmax(np.where(points.pipe == f.place.index, demand, -np.inf))]
    return tr("It is worst at chainage {x}.", x=metres(x))


@page.words("surge_pressure")
def _surge_pressure(sheet: Sheet, f: Finding) -> Words:
    if not f.checked:
        return _words(f, tr("The pipe with no rating must hold {pressure}.", pressure=q(f.value, "bar")))
    if f.at.event.type in _SUDDEN:
        return _words(f, _worst_at(f), tr("Fit a relief device or an air vessel, or use stronger pipe."))
    remedy = tr("Make the change more slowly, fit a relief device or an air vessel, or use stronger pipe.")
    return _words(f, _worst_at(f), remedy)


@page.words("column_separation")
def _column_separation(sheet: Sheet, f: Finding) -> Words:
    if not f.checked:
        return _words(f, None)
    reason = _worst_at(f)
    if (parts := f.at.parts_at).size:
        reason = tr(
            "The pressure head falls to that of the vapour, {head}, between chainages {start} and {end}.",
            head=metres(f.place.conduit.line.vapour_head),
            start=metres(parts[0]),
            end=metres(parts[-1]),
        )
    remedy = tr("The column parts. Make the change more slowly, or fit air valves or an air vessel.")
    if f.at.event.type == "pump-trip":
        remedy = tr("The column parts. Fit air valves there, or an air vessel or a flywheel at the pump.")
    elif f.at.event.type == "plate-blocking":
        remedy = tr("The column parts. Fit air valves there.")
    return _words(f, reason, remedy)


@page.words("vacuum_collapse")
def _vacuum_collapse(sheet: Sheet, f: Finding) -> Words:
    if f.place:
        return _words(f, _worst_at(f), tr("Fit air valves there, or use a thicker wall."))
    vacuum = q(f.value, "kPa")
    return _words(f, tr("The pipe of unknown stiffness must hold a vacuum of {pressure}.", pressure=vacuum))


@page.words("vessel_reserve")
def _vessel_reserve(sheet: Sheet, f: Finding) -> Words:
    return _words(f, None, tr(_CUT_SHORT["vessel-empty"]))


@page.words("surge_grid")
def _surge_grid(sheet: Sheet, f: Finding) -> Words:
    return Words(
        f.at.name, remedy=tr("Take the peak as uncertain by that much, or raise transients.reaches.")
    )


def pump_assumptions(pump: PumpData, trips: bool) -> Iterator[Text]:
    if "curve" in pump.assumed:
        yield tr(
            "The pump has no curve. A parabola through its duty is assumed, with the shut-off head given or "
            "else {ratio} times the duty head.",
            ratio=q(SHUT_OFF),
        )
    if "shape" in pump.assumed:
        yield tr("The surges rest on a pump curve estimated from the rated point.")
    if "low-flow" in pump.assumed:
        yield tr("The pump's curve starts above zero flow, and is carried back to its shut-off head.")
    if trips and "efficiency" in pump.assumed:
        yield tr("The run-down assumes a pump efficiency of {value}.", value=q(ASSUMED_EFFICIENCY, "%"))
    if trips and "speed" in pump.assumed:
        yield tr("The run-down assumes a pump speed of {value}.", value=q(pump.speed, "rpm"))
    if trips and "inertia" in pump.assumed:
        yield tr(
            "The inertia is estimated, and can be far out; a submersible motor has much less. "
            "Give the maker's as transients.inertia."
        )


def ending_text(study: Study) -> Text:
    """From when the model stops holding; None if it held to the end of the event."""
    run, time = study.run, seconds(study.run.end)
    at = q(run.void_chainage, "m", decimals=0)
    match study.ending:
        case "drains":
            return tr(
                "The line drains. At {parted} a void opens that keeps growing, mostly at chainage {x}. "
                "While it is small it is followed as a cavity between two full columns. "
                "The model stops holding at {time}, when {share} of the line is empty; "
                "nothing later is a result, and the checks cover only the time until then.",
                parted=seconds(study.parted or 0.0),
                x=at,
                time=time,
                share=q(DRAINED, "%"),
            )
        case "reverse-flow":
            return tr(
                "With no check valve, the flow through the pump reverses at {time}. Reverse flow and "
                "rotation are beyond the pump's data, so nothing later is a result.",
                time=time,
            )
        case "air-at-outlet":
            return tr(
                "Air drawn in at the outlet fills {share} of the line at {time}. "
                "The model stops holding there; nothing later is a result.",
                share=q(MOST_DRAWN, "%"),
                time=time,
            )
        case "vessel-empty":
            return tr("An air vessel runs out of liquid at {time}; nothing later is a result.", time=time)
        case "cavity":
            return tr(
                "A cavity or air pocket near chainage {x} is still open when the run ends at {time}. "
                "The surge of its collapse is not in these results.",
                x=at,
                time=time,
            )
        case "too-short":
            return tr("The run ends at {time}, before the surge has reached its extremes.", time=time)
        case "too-long":
            return tr(
                "The event takes too many time steps, and the run is given up at {time}; "
                "nothing later is a result.",
                time=time,
            )
    if stands_above_outlet(run.grid.system, run.action) and not run.grid.system.submerged:
        return tr(
            "Part of the line stands above its outlet, and will drain if air gets in. "
            "The results hold only while it runs full."
        )
    return None


def beyond_the_cut(study: Study) -> Iterator[Text]:
    """What a longer run of a draining line warns of."""
    if study.uncut.highest().max() > 1.02 * study.run.highest().max():
        yield tr("The pressure may rise further after that time.")
    if study.ending == "drains" and study.uncut.stop == EMPTIED:
        yield tr("An air vessel may run out of liquid after that time.")


def pump_range(study: Study) -> Iterator[Text]:
    """When the pump leaves its data."""
    run, rotor = study.run, study.run.grid.system.rotor
    if rotor is None:
        return
    if run.beyond_curve is not None:
        yield tr(
            "From {time} the pump passes more than its curve covers at that speed, and the curve is extended "
            "as a parabola.",
            time=seconds(run.beyond_curve),
        )
    if run.reversed is not None and rotor.check_valve:
        yield tr("The check valve shuts at {time}.", time=seconds(run.reversed))


def reverse_flow_text(study: Study) -> Text:
    run, rotor = study.run, study.run.grid.system.rotor
    if rotor is None or rotor.check_valve or run.reversed is None or run.action.kind == "pump-trip":
        return None
    return tr(
        "From {time} the flow through the running pump reverses. That is beyond its data: its head is "
        "assumed to rise as a parabola.",
        time=seconds(run.reversed),
    )
