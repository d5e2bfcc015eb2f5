"""How far the bores may wear, when to replace the plates, and what the gauges then read."""

from collections.abc import Iterator

from relave.case.model.operability import Operability
from relave.chapters.common import metres
from relave.chapters.operability.words import ENDINGS, period
from relave.design.system import System, part, system_of
from relave.sheet import Col, Sheet
from relave.solvers.operation import station_drops
from relave.studies.wear import Reading, Wear, opened, opening_in_range, readings, wear_of
from relave.text import N_, Text, q, sentences, tr

EVENTS = {
    "min_pressure": N_("Least pressure allowed"),
    "atmospheric": N_("Atmospheric pressure"),
    "slack": N_("Slack flow"),
    "cavitation": N_("Cavitation"),
    "pressure_rating": N_("Allowable pressure"),
    "pump_data": N_("No pump data"),
}
SOME_WEAR = 0.05
"""The share of the smallest bore by which wear is illustrated."""


def _keys(system: System) -> Operability:
    return system.case.operability or Operability()


def wear_allowance(sheet: Sheet) -> float | None:
    """The table and the advice. Gives the opening allowed, if a limit sets one."""
    if not (wear := wear_of(sheet.case)):
        return None
    off_curve = any(each.openings["pump_data"] is not None for each in wear.rows)
    events = [name for name in EVENTS if off_curve or name != "pump_data"]
    caption = tr(
        "Growth in diameter at which each limit is met; a dash if not before the line is slack or the plate gone"
    )
    columns = [
        Col(tr("Station worn"), of=lambda a: tr("All") if a.station is None else str(a.station + 1)),
        Col(tr("Flow"), of=lambda a: tr("left to rise") if a.free else tr("held")),
        *(Col(tr(EVENTS[n]), "mm", decimals=2, of=lambda a, n=n: a.openings[n]) for n in events),
    ]
    sheet.table(caption, columns, wear.rows)
    sheet.text(end_of_life(wear), *_advice(system_of(sheet.case), wear))
    return wear.opening


def end_of_life(wear: Wear) -> Text:
    first = wear.first
    if first.event is None:
        return tr("The bores can wear away without slack flow, cavitation or too much pressure.")
    if first.opening == 0:
        limit = tr(EVENTS[first.event])
        return tr(
            "**There is no allowance for wear:** new plates already break a limit ({limit}).", limit=limit
        )
    opening, share = q(first.opening, "mm", 3), q(first.opening / wear.smallest_bore, "%", 2)
    ending = tr(ENDINGS[first.event], opening=opening, share=share)
    if first.station is None:
        return ending
    return sentences(ending, tr("That is with station {number} wearing alone.", number=first.station + 1))


def _advice(system: System, wear: Wear) -> Iterator[Text]:
    sooner, some = wear.to_min_pressure, SOME_WEAR * wear.smallest_bore
    if sooner == 0:
        yield tr("Against the least pressure allowed there is no allowance at all.")
    elif sooner is not None and sooner < wear.first.opening:
        yield tr(
            "The pressure falls under the least allowed sooner, at {opening}.", opening=q(sooner, "mm", 2)
        )
    if sooner is not None and system.drive == "pump":
        new, worn = (
            sum(drop.head for drop in station_drops(system.line, system.device, each, system.flows.design))
            for each in (system.stations, [opened(system, station, some) for station in system.stations])
        )
        yield tr(
            "An opening of {opening} gives back {head} of the head taken out. To buy that allowance, size the "
            "plates with criteria.min_pressure higher by as much, at the cost of that head at the pump, or "
            "use a harder material.",
            opening=q(some, "mm", 2),
            head=metres(float(new - worn)),
        )
    elif wear.first.event:
        yield tr(
            "To buy allowance, size the plates to stricter criteria than the line needs, or use a harder material."
        )
    largest = max(at or 0.0 for each in wear.rows for at in (wear.first.opening, *each.openings.values()))
    if largest > (in_range := max(opening_in_range(system), 0)):
        opening = q(in_range, "mm", 3)
        yield tr(
            "Beyond an opening of {opening}, a bore is wider than the correlations cover.", opening=opening
        )
    if any(station.loss_coefficient for station in system.stations):
        yield tr("A vendor's loss coefficient is taken to change with the bore as the model's does.")


def replace_within(system: System, interval: float) -> Text:
    rate = q(_keys(system).wear_rate or 0.0, "mm/year", 3)
    return tr("At {rate}, replace the plates within {interval}.", rate=rate, interval=period(interval))


def replacement_advice(sheet: Sheet, interval: float | None) -> None:
    system, wear = system_of(sheet.case), wear_of(sheet.case)
    if not (wear and wear.opening):
        return
    if interval is None or not (rate := _keys(system).wear_rate):
        sheet.text(tr("Give operability.wear_rate for the time between replacements."))
        return
    said = [replace_within(system, interval)]
    if (sooner := wear.to_min_pressure) and sooner < wear.opening:
        said += [
            tr("They hold the least pressure allowed for only {interval}.", interval=period(sooner / rate))
        ]
    sheet.text(*said, tr("The rate is the case's own, taken as steady: correct it at the first inspection."))


def _worn_by(wear: Wear) -> float:
    shows = wear.opening and wear.opening > 0.01 * wear.smallest_bore
    return wear.first.opening if shows else SOME_WEAR * wear.smallest_bore


@part
def gauges(system: System) -> list[Reading]:
    wear = wear_of(system)
    return readings(system, _worn_by(wear), _keys(system).blockage, wear.first.free) if wear else []


def gauge_table(sheet: Sheet) -> None:
    system, wear = system_of(sheet.case), wear_of(sheet.case)
    if not wear:
        return
    states = {"new": tr("New"), "worn": tr("Worn"), "blocked": tr("Partly blocked")}
    columns = [
        Col(tr("Station"), of=lambda r: r.station + 1),
        Col(tr("Chainage"), "m", decimals=1, of=lambda r: system.stations[r.station].chainage),
        Col(tr("Rings") if system.device.is_ring else tr("Plates"), of=lambda r: states[r.state]),
        Col(tr("Flow"), "m3/h", of="flow"),
        Col(tr("Before"), "bar", decimals=2, of="before"),
        Col(tr("After"), "bar", decimals=2, of="after"),
        Col(tr("Difference"), "bar", decimals=2, of=lambda r: r.flow and r.before - r.after),
    ]
    sheet.table(tr("Gauge readings at the stations"), columns, gauges(system))
    dashes = any(reading.flow is None for reading in gauges(system))
    allowance = tr(
        "The pressures include the allowance on friction, so a clean pipe will read differently; "
        "their difference at a given flow will not."
    )
    sheet.text(
        tr(
            "Worn is every bore opened by {opening}. Partly blocked is the first bore of that station with "
            "{share} of its area lost, and all the others new.",
            opening=q(_worn_by(wear), "mm", 3),
            share=q(_keys(system).blockage, "%", 3),
        ),
        tr("The source is at its lowest level.") if wear.first.free or system.drive == "valve" else None,
        tr("A dash stands where the line would not run full at a known flow.") if dashes else None,
        allowance if system.line.methods.allowance else None,
    )
