"""The wall: its design pressure, what it loses, what it needs, and what it has left for surge and vacuum."""

from relave.case.wall_catalogue import wear_velocities
from relave.chapters.common import A_LINE, head_column, metres
from relave.chapters.wall.figures import wall_figure
from relave.chapters.wall.words import GIVE_WEAR, MOST_ROWS, assumed_grade, numbers, rows_left_out, years
from relave.design.system import System, system_of
from relave.design.wall import PipeWall, walls_of
from relave.design.wall_route import Demand, route_of
from relave.sheet import Col, Sheet
from relave.text import N_, q, tr

_BASES = {
    "given": N_("given"),
    "table": N_("guide table"),
    "none": N_("no solids"),
    "unknown": N_("not known"),
}


def wall_system(sheet: Sheet) -> System:
    """The system of the sheet's case. Without a wall section, the chapter ends here."""
    add = ("" if sheet.case.line else A_LINE) + "wall: {life: 15 year, wear_rate: 0.2 mm/year}"
    sheet.require(sheet.case.wall, tr("This case has no wall section."), add=add)
    return system_of(sheet.case)


def governing_segment(sheet: Sheet) -> Demand:
    """Say what the design pressure covers, and give the segment that has the least wall to spare."""
    route, share = route_of(sheet.case), sheet.criteria.pressure_factor.value
    worked = max(
        route.demands, key=lambda d: d.needed / d.wall.pipe.wall if d.needed and d.wall.pipe.wall else -1
    )
    if route.blocked:
        shared = tr(
            "A pipe with a rating may use all of it when blocked, so that pressure is multiplied by {share}, the share allowed in operation.",
            share=q(share),
        )
        counts = tr("The criteria require the pipe to hold the blocked line, so that pressure counts too.")
        sheet.text(counts, shared if share < 1 else None)
        if not route.shut_off_known:
            sheet.note(
                tr(
                    "The pump's shut-off head is not known, so the wall is sized for a blocked line at its duty head, which is too low. Give pump.curve."
                )
            )
    else:
        sheet.text(
            tr("The criteria do not require the pipe to hold the blocked line, so that pressure is left out.")
        )
    which = tr("Segment {number} is worked here, and the table gives them all.", number=worked.number)
    pressure, x = q(worked.highest, "bar"), metres(worked.worst_chainage)
    peak = tr("The design pressure reaches {pressure} at chainage {x}.", pressure=pressure, x=x)
    sheet.text(which if len(route.demands) > 1 else None, peak)
    if not route.design.holds:
        sheet.note(
            tr(
                "No layout of stations holds every limit, so the pressures for which the wall is sized will change."
            )
        )
    if sheet.case.branches:
        sheet.note(
            tr(
                "The wall, the air valves and the drains are worked for the trunk only, and not for its branches."
            )
        )
    return worked


def no_wear(sheet: Sheet) -> None:
    sheet.text(tr("The fluid carries no solids, so there is no wear."))


def loss_table(sheet: Sheet) -> None:
    walls, keys = walls_of(sheet.case), sheet.case.wall
    assert keys is not None
    columns = [
        Col(tr("Segment"), of="pipe.number"),
        Col(tr("Velocity"), "m/s", 3, of="velocity"),
        Col(tr("Corrosion"), "mm/year", 3, of="corrosion"),
        Col(tr("Wear"), "mm/year", 3, of="known_wear"),
        Col(tr("Basis of the wear"), of=lambda wall: tr(_BASES[wall.wear_basis])),
        Col(tr("Wall provided"), "mm", of="pipe.wall"),
        Col(tr("Wall left"), "mm", of="left"),
    ]
    sheet.table(tr("Loss of wall in {life}", life=years(keys.life)), columns, walls)
    if guided := [wall.velocity for wall in walls if wall.wear_basis == "table"]:
        slowest, *_, fastest = wear_velocities()
        guide = tr(
            "Wear comes from Codelco's table, which is only a guide, for {table} solids by weight. This slurry has {cw}, and no correction is made.",
            table=q(0.5, "%", 2),
            cw=q(system_of(sheet.case).slurry.cw, "%", 3),
        )
        under = tr(
            "The table starts at {velocity}: a slower flow takes that row, which overstates its wear.",
            velocity=q(slowest, "m/s", 2),
        )
        over = tr(
            "The table ends at {velocity}, and is extrapolated beyond it.", velocity=q(fastest, "m/s", 2)
        )
        sheet.note(
            guide,
            under if min(guided) < slowest else None,
            over if max(guided) > fastest else None,
            tr(GIVE_WEAR),
        )
    if keys.corrosion_rate is None and any(wall.takes_common_corrosion for wall in walls):
        rate = q(sheet.criteria.early_corrosion.value, "mm/year", 2)
        sheet.note(
            tr(
                "Corrosion is assumed at {rate}, a value for early studies. Give wall.corrosion_rate for the real water.",
                rate=rate,
            )
        )
    if lined := [wall for wall in walls if wall.family.lining and wall.wear]:
        sheet.note(
            tr(
                "A lining takes the wear in place of the wall, and must be thicker than {loss}; that is not checked. Segments: {numbers}.",
                loss=q(max(wall.wear for wall in lined) * keys.life, "mm", 3),
                numbers=numbers(lined),
            )
        )


def wall_chart(sheet: Sheet) -> None:
    caption = tr("Wall needed and provided, and the room left for surge at the end of life")
    sheet.figure(wall_figure(sheet, route_of(sheet.case)), caption)


def wall_along_the_route(sheet: Sheet) -> None:
    """The table and the figure, and what is assumed of steel."""
    demands = route_of(sheet.case).demands
    if any(demand.needed is not None for demand in demands):
        columns = [
            Col(tr("Segment"), of="number"),
            Col(tr("Design pressure"), "bar", of="highest"),
            Col(tr("Allowable hoop stress"), "MPa", of="wall.stress"),
            Col(tr("Wall needed when new"), "mm", of="needed"),
            Col(tr("Wall provided"), "mm", of="wall.pipe.wall"),
            Col(tr("Rating lost after"), "year", 3, of="time_left"),
        ]
        if len(demands) > 1:
            sheet.table(tr("Wall of each segment"), columns, demands)
        wall_chart(sheet)
    assumed_grade(sheet)
    if silent := [w for w in walls_of(sheet.case) if w.is_steel and w.segment.joint_factor is None]:
        sheet.text(
            tr(
                "With no joint factor given it is 1, as for seamless pipe. Segments: {numbers}.",
                numbers=numbers(silent),
            )
        )


def lightest_pipes(sheet: Sheet) -> None:
    stretches = [stretch for demand in route_of(sheet.case).demands for stretch in demand.stretches]
    if not (stretches and sheet.case.wall):
        return
    columns = [
        Col(tr("Segment"), of="number"),
        head_column(tr("From"), "start", 1),
        head_column(tr("To"), "end", 1),
        Col(tr("Design pressure"), "bar", of="pressure"),
        Col(tr("Pipe"), of=lambda s: s.size.name if s.size else tr("none holds")),
        Col(tr("Wall thickness"), "mm", of=lambda s: s.size and s.size.wall),
        Col(tr("Inside diameter"), "mm", of=lambda s: s.size and s.size.bore),
    ]
    sheet.table(tr("Lightest pipe that holds the design pressure"), columns, stretches[:MOST_ROWS])
    shortest = metres(sheet.case.wall.shortest_stretch)
    sheet.text(
        rows_left_out(len(stretches)),
        tr("A stretch shorter than {length} joins a heavier neighbour in its segment.", length=shortest),
        tr(
            "Another wall gives another bore, which changes the velocity, the wear and the grade line: put the pipes chosen in the case and run it again."
        ),
    )


def surge_room_table(sheet: Sheet) -> None:
    walls, criteria = walls_of(sheet.case), sheet.criteria
    if not (rated := [d for d in route_of(sheet.case).demands if d.surge_room(True) is not None]):
        return
    columns = [
        Col(tr("Segment"), of="number"),
        Col(tr("Highest in operation"), "bar", of=lambda d: d.working.max()),
        Col(tr("Allowed in a recurring surge"), "bar", of=lambda d: d.wall.surge_allowed(True)),
        Col(tr("Room, recurring"), "bar", of=lambda d: d.surge_room(True)),
        Col(tr("Room, occasional"), "bar", of=lambda d: d.surge_room(False)),
    ]
    sheet.table(tr("Least room for surge in each segment"), columns, rated)
    if any(wall.is_steel for wall in walls):
        share = q(criteria.steel_surge_factor.value, "%", 3)
        sheet.text(
            tr(
                "In a surge, steel may reach {share} of its yield strength, and no more than a given rating.",
                share=share,
            )
        )
    if any(wall.is_polyethylene for wall in walls):
        sheet.text(
            tr(
                "Polyethylene may reach {recurring} times its derated rating in a recurring surge and {occasional} times in an occasional one. The usual factors are published for PE4710, and are assumed for other grades.",
                recurring=q(criteria.pe_recurring_surge.value, "", 2),
                occasional=q(criteria.pe_occasional_surge.value, "", 2),
            )
        )
    if sheet.case.transients is None:
        sheet.note(tr("This case has no transients section, so the wall is not checked against surge."))


def weakest_wall(sheet: Sheet) -> PipeWall | None:
    """Under a vacuum, of those whose stiffness is known."""
    walls = walls_of(sheet.case)
    stiff = [wall for wall in walls if wall.collapse() is not None]
    if weakest := min(stiff, key=lambda wall: wall.collapse(sustained=True) or 0.0, default=None):
        creeps = tr(
            "Polyethylene creeps, so its modulus is that for twelve hours of load, at room temperature; warmer pipe is softer."
        )
        sheet.text(
            tr("A full vacuum at this site is {vacuum}.", vacuum=q(route_of(sheet.case).full_vacuum, "kPa")),
            tr("Segment {number} is the weakest.", number=weakest.pipe.number) if len(walls) > 1 else None,
            creeps if weakest.is_polyethylene else None,
        )
    return weakest


def lightest_for_vacuum(sheet: Sheet, wall: PipeWall) -> None:
    route = route_of(sheet.case)
    needed = sheet.criteria.wall_collapse.value * route.full_vacuum
    if size := route.demands[wall.pipe.index].lightest_for_vacuum(needed):
        sheet.text(
            tr(
                "The lightest pipe that stands a full vacuum there with the safety factor is {pipe}.",
                pipe=size.name,
            )
        )
