"""The chapter's results and conclusions, and its panel."""

from relave.case.wall_catalogue import MM_A_YEAR, YEAR
from relave.chapters.common import metres
from relave.chapters.wall.thickness import wall_chart
from relave.chapters.wall.words import barred, page, years
from relave.checks import findings
from relave.checks.wall import carries_slurry
from relave.design.system import system_of
from relave.design.vents import flats_of, vents_of
from relave.design.wall import walls_of
from relave.design.wall_route import route_of
from relave.sheet import Sheet, Slider
from relave.sheet.panel import Panel
from relave.text import listed, tr


def _record(sheet: Sheet) -> None:
    demands, venting = route_of(sheet.case).demands, vents_of(sheet.case)
    sheet.record(
        segments=[
            {
                "design_pressure": d.highest,
                "corrosion_rate": d.wall.corrosion,
                "wear_rate": d.wall.known_wear,
                "wall": d.wall.pipe.wall,
                "wall_needed": d.needed,
                "wall_left": d.wall.left,
                "time_to_lose_rating": d.time_left,
                "collapse_pressure": d.wall.collapse(sustained=True),
                "surge_room": d.surge_room(recurring=True),
            }
            for d in demands
        ],
        stretches=[
            {"start": s.start, "end": s.end, "pipe": s.size and s.size.name}
            for d in demands
            for s in d.stretches
        ],
        air_valves=[
            dict(chainage=v.place.chainage, air_flow=v.flow, orifice=v.orifice, size=v.size, count=v.count)
            for v in venting.vents
        ],
        installed_air_valves=[
            {"chainage": v.place.chainage, "size": v.size, "count": v.count, "listed": v.listed}
            | {"high_point": v.vent and v.vent.place.chainage}
            for v in venting.valves
        ],
        drains=[{"chainage": drain.place.chainage, "size": drain.size} for drain in venting.drains],
        flat=[{"start": start, "end": end, "slope": slope} for start, end, slope in flats_of(sheet.case)],
    )


def conclude(sheet: Sheet) -> None:
    page.remaining(sheet)
    system, venting, life = system_of(sheet.case), vents_of(sheet.case), walls_of(sheet.case)[0].life
    if carries_slurry(system) and sheet.criteria.slurry_valves.value is None and barred(sheet):
        sheet.text(barred(sheet), tr("The criteria of this case do not apply that rule."))
    times = [(d.time_left, d.worst_chainage) for d in route_of(system).demands if d.time_left is not None]
    time, x = min(times, default=(None, 0.0))
    sheet.record(life=life, time_to_lose_rating=time)
    _record(sheet)

    statuses, lasts = {f.status for f in findings(system, "wall_thickness")}, None
    summary = tr("holds")
    finding = tr("The wall holds the design pressure for the life of {life}.", life=years(life))
    if statuses & {"fail", "warn"}:
        summary = tr("too thin")
        finding = tr("The wall does not hold the design pressure for the life of {life}.", life=years(life))
    elif "not_checked" in statuses:
        summary, finding = tr("not known"), tr("The wall could not be checked along the whole line.")
    sheet.headline(tr("Wall after {life}", life=years(life)), summary)
    if time is not None and "not_checked" not in statuses:
        sheet.headline(tr("Rating lost after"), years(time))
        lasts = tr(
            "At these rates the rating is first lost after {time}, at chainage {x}.",
            time=years(time),
            x=metres(x),
        )
    counts = {"vents": sum(valve.count for valve in venting.valves), "drains": len(venting.drains)}
    sheet.headline(tr("Air valves and drains"), listed(counts.values()))
    sheet.conclude(finding, lasts, tr("Air valves: {vents}. Drains: {drains}.", **counts))


def _redraw(view: Sheet) -> None:
    wall_chart(view)
    page.checks(view, "wall_thickness", "wall_collapse")


def panel(sheet: Sheet) -> Panel:
    walls = walls_of(sheet.case)
    life = walls[0].life
    controls = [Slider("wall.life", tr("Design life"), "year", life, 0, max(50 * YEAR, life))]
    if rates := [wall.wear for wall in walls if wall.segment.wear_rate is None]:
        most = max(2 * MM_A_YEAR, *rates)
        controls.append(Slider("wall.wear_rate", tr("Wear rate"), "mm/year", max(rates), 0, most))
    if rates := [wall.corrosion for wall in walls if wall.takes_common_corrosion]:
        most = max(MM_A_YEAR, *rates)
        controls.append(Slider("wall.corrosion_rate", tr("Corrosion rate"), "mm/year", rates[0], 0, most))
    return sheet.panel(_redraw, *controls)
