"""The air valves, the drains and the stretches that are too flat to drain."""

from relave.chapters.common import head_column, metres
from relave.chapters.wall.figures import vents_figure
from relave.chapters.wall.words import MOST_ROWS, rows_left_out
from relave.design.system import system_of
from relave.design.vents import AirValve, Drain, Vent, flats_of, vents_of
from relave.design.wall_route import route_of
from relave.formulas.bingham import stress_gradient
from relave.sheet import Col, Sheet
from relave.text import Text, q, tr

_SIZES = ["codelco:6.1.2.9.4"]


def profile(sheet: Sheet) -> None:
    """How the air valves and the drains are placed, and their figure."""
    system, venting, keys = system_of(sheet.case), vents_of(sheet.case), sheet.case.wall
    assert keys is not None
    slurry, height = system.slurry, q(venting.prominence, "m", 3)
    divided = tr(
        "The isolating valves of each station divide the line, so each part is vented and drained by itself."
    )
    sheet.text(
        tr("A rise or fall of less than {height} is passed over.", height=height),
        divided if keys.isolated_stations and system.stations else None,
        tr("The outlet is open, and needs neither.") if venting.open_outlet else None,
    )
    if slurry.is_bingham:
        slope = stress_gradient(slurry.yield_stress, slurry.density, min(p.bore for p in system.line.pipes))
        sheet.note(
            tr(
                "The flow from the drains leaves out the yield stress, which is on the safe side for the air valves. The line drains by itself only where it falls more steeply than {slope}: flush the rest.",
                slope=q(slope, "%", 2),
            )
        )
    if venting.prominence > keys.prominence:
        sheet.note(
            tr(
                "The profile has too many high and low points to list, so only those of {height} or more have an air valve or a drain. Grade the route, or work it in parts.",
                height=height,
            )
        )
    figure = vents_figure(sheet, route_of(system), venting, flats_of(system)[:MOST_ROWS])
    sheet.figure(figure, tr("Air valves and drains on the profile"))


def largest_vent(sheet: Sheet) -> Vent | None:
    """The high point that needs the largest air valve. An open outlet needs none."""
    if vent := max(vents_of(sheet.case).vents, key=lambda vent: vent.orifice, default=None):
        sheet.text(
            tr("The largest air valve, at chainage {x}, is worked here.", x=metres(vent.place.chainage)),
            tr("The discharge coefficient is assumed: confirm the size on the maker's curve."),
        )
    return vent


def drain_title(drain: Drain) -> Text:
    return tr("Flow out of the drain at chainage {x}", x=metres(drain.place.chainage))


def air_needed(sheet: Sheet, vent: Vent) -> float:
    sheet.text(tr("The largest of the three flows is {flow}.", flow=q(vent.flow, "m3/h")))
    return vent.flow


def _place(item: AirValve | Drain) -> Text:
    if isinstance(item, AirValve) and item.vent is None:
        return tr("elsewhere")
    if item.place.side:
        return tr("before the station") if item.place.side < 0 else tr("after the station")
    return tr("high point") if item.place.high else tr("low point")


def _installed(valve: AirValve) -> Text:
    return tr("{size}, as in the case", size=q(valve.size, "mm", 3)) if valve.listed else tr("as needed")


def draining_tables(sheet: Sheet) -> None:
    venting, flats, keys = vents_of(sheet.case), flats_of(sheet.case), sheet.case.wall
    assert keys is not None
    listed = any(valve.listed for valve in venting.valves)
    place = [
        head_column(tr("Chainage"), "place.chainage", 1),
        head_column(tr("Elevation"), "place.elevation", 1),
        Col(tr("Place"), of=_place),
    ]
    caption, size = tr("Air valves, no smaller than Codelco's least vent"), tr("Size")
    if listed:
        caption, size = tr("Air valves needed and installed"), tr("Size needed")
    needs = [
        Col(tr("Air needed"), "m3/h", of=lambda v: v.vent and v.vent.flow),
        Col(tr("Vacuum"), "kPa", 3, of=lambda v: v.vent and v.vent.vacuum),
        Col(tr("Orifice needed"), "mm", 3, of=lambda v: v.vent and v.vent.orifice),
        Col(size, "in", decimals=2, of=lambda v: v.vent and v.vent.size),
        Col(tr("Count"), "", of=lambda v: v.vent and v.vent.count),
        Col(tr("Valve installed"), of=_installed) if listed else None,
    ]
    if venting.valves:
        sheet.table(caption, [*place, *needs], venting.valves, _SIZES)
    if listed:
        sheet.text(
            tr(
                "An air valve that the case lists is the one simulated in the surges, and is the valve at its high point. The size needed is that for draining, and no less than Codelco's least vent."
            )
        )
    if venting.drains:
        caption = (
            tr("Drains, of the size given") if keys.drain_size else tr("Drains, of Codelco's least size")
        )
        sheet.table(caption, [*place, Col(tr("Size"), "in", decimals=2, of="size")], venting.drains, _SIZES)
    if flats:
        ends = head_column(tr("From"), decimals=1), head_column(tr("To"), decimals=1)
        caption = tr(
            "Stretches with a slope under {slope}", slope=q(sheet.criteria.drain_slope.value, "%", 2)
        )
        sheet.table(caption, [*ends, Col(tr("Least slope"), "%", decimals=2)], flats[:MOST_ROWS])
    if more := rows_left_out(len(flats)):
        sheet.text(more)
