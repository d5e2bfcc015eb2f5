"""The stations as laid out, and the grade line with them."""

from dataclasses import replace
from typing import Any

from relave.chapters.common import head_column, metres
from relave.chapters.stations.grade_figure import grade_figure
from relave.chapters.stations.plan_figure import place_of, plan_figure
from relave.chapters.stations.words import beyond_source, layout_remedy
from relave.design.system import System, part, system_of
from relave.sheet import Col, Sheet
from relave.solvers.grade import key_points
from relave.solvers.layout import what_would_help
from relave.text import Text, listed, q, sentences, tr


def station_results(system: System) -> list[dict[str, Any]]:
    """At the design flow."""
    assert system.case.line is not None
    found, profile = [], system.case.line.profile
    for s in system.nominal.stations:
        x = s.station.chainage
        row = {"chainage": x, "elevation": system.line.elevation_at(x), "plate_count": len(s.plates)}
        row |= {"pressure_head_in": s.head_in, "pressure_head_out": s.head_out, "head_loss": s.head_loss}
        if "easting" in profile and not profile.local:
            row["easting"], row["northing"] = place_of(profile, x)
        found.append(row)
    return found


def _table(sheet: Sheet, caption: Text, *columns: Col) -> None:
    system = system_of(sheet.case)
    named = enumerate(zip(system.stations, station_results(system), strict=True), 1)
    rows = [row | {"name": sentences(n, station.name or None)} for n, (station, row) in named]
    if rows:
        sheet.table(
            caption,
            [Col(tr("Station"), of="name"), head_column(tr("Chainage"), "chainage", 1), *columns],
            rows,
        )


def stations_table(sheet: Sheet) -> None:
    system = system_of(sheet.case)
    if system.stations and system.brief.sites is None:
        sheet.text(
            tr(
                "The search takes the fewest stations, then the fewest plates, then the widest margin on the rating and on cavitation. It tries the breaks of grade and a fine grid of chainages between them, and holds every limit at every flow of the case."
            ),
            tr("Bores are rounded toward more loss, and the line is rated again as rounded."),
        )
    elif any(system.sized):
        sheet.text(tr("The case fixes the chainages, and the plates are sized here."))
    elif system.stations:
        sheet.text(tr("The case fixes the stations and their plates, and the line is rated with them."))
    _cautions(sheet, system)
    _table(
        sheet,
        tr("Stations at the design flow"),
        head_column(tr("Elevation"), "elevation", 1),
        Col(tr("Rings") if system.device.is_ring else tr("Plates"), of="plate_count"),
        head_column(tr("Pressure head in"), "pressure_head_in"),
        head_column(tr("Pressure head out"), "pressure_head_out"),
        head_column(tr("Head taken out"), "head_loss"),
    )


def _cautions(sheet: Sheet, system: System) -> None:
    keep_out, (first, last) = system.brief.keep_out, system.line.chainage[[0, -1]]
    if not system.holds:
        shown = tr("The line is shown without the stations that it needs.")
        if any(system.sized):
            shown = tr("The nearest one found is shown, and it must not be built.")
        sheet.note(tr("**No layout holds every limit.**"), shown)
    if unused := [metres(x) for x, _ in system.brief.sites or () if x not in system.trunk.stations]:
        sheet.note(tr("No plates are placed at chainage {x}: they would not help there.", x=listed(unused)))
    fixed = [entry.chainage for entry in sheet.case.stations.fixed or ()]
    if closed := [metres(x) for x in fixed if any(start < x < end for start, end in keep_out)]:
        sheet.note(
            tr(
                "The case fixes a station at chainage {x}, in a stretch that it closes to stations. Move it, or correct stations.keep_out.",
                x=listed(closed),
            )
        )
    if astray := [metres(start) for start, end in keep_out if end < first or start > last]:
        sheet.note(
            tr(
                "What stations.keep_out closes from chainage {x} is off the line, which runs from {start} to {end}, so it has no effect.",
                x=listed(astray),
                start=metres(first),
                end=metres(last),
            )
        )


@part
def with_one_fewer(system: System) -> tuple[Text, Text]:
    """Why the search could not do with one station fewer, and what would let it."""
    brief, count = system.brief, len(system.stations)
    if not (brief.sites is None and system.holds and count):
        return None, None
    if count == 1:
        return {
            "pump": tr("With no station the pressure would be under the least allowed."),
            "gravity": tr(
                "With no station the head to spare would drive more than the flow wanted, or the line would run slack."
            ),
            "valve": tr("With no station the pressure would be over the rating."),
        }[system.drive], None
    helps, allowed = what_would_help(replace(brief, max_stations=count - 1)), brief.allowed_head[0]
    factor = next((found.factor for found in helps if found.kind == "rating"), None)
    if factor and len(set(brief.allowed_head)) == 1:
        why = tr(
            "With one station fewer, the best layout still reaches a pressure head of {peak} against the {allowed} allowed.",
            peak=metres(factor * allowed),
            allowed=metres(allowed),
        )
    elif factor:
        why = tr("With one station fewer, the best layout is still over the pipe's allowable pressure.")
    else:
        why = tr(
            "With one station fewer, no layout keeps the pipe full within the limits on cavitation, bores, plates and sites, however strong the pipe."
        )
    return why, layout_remedy(helps)


def why_not_fewer(sheet: Sheet) -> None:
    if any(said := with_one_fewer(sheet.case)):
        sheet.text(*said)


def grade_chart(sheet: Sheet) -> None:
    system = system_of(sheet.case)
    flow = q(system.flows.design, "m3/h")
    caption = tr("Grade line over the profile, and the pressure along the line, at {flow}", flow=flow)
    sheet.figure(grade_figure(sheet, system), caption, main=True)


def valve_drops(system: System) -> list[float]:
    """What an outlet valve takes out, at the design duty first."""
    return [run.grade.pressure_head[-1] - system.line.outlet_head for run in system.operations]


def grade_tables(sheet: Sheet) -> None:
    system = system_of(sheet.case)
    grade, caption = system.nominal.grade, tr("Grade line at the design flow")
    if len(rows := key_points(grade)) < len(grade.energy):
        caption = tr("Grade line at the design flow: the main points")
    values = [grade.points.chainage, grade.points.elevation, grade.energy, grade.grade, grade.pressure_head]
    titles = (tr("Chainage"), tr("Elevation"), tr("Energy"), tr("Grade line"), tr("Pressure head"))
    columns = [*map(head_column, titles), Col(tr("Pressure"), "bar", decimals=2)]
    values.append(system.slurry.pressure(grade.pressure_head))
    sheet.table(caption, columns, zip(*(column[rows] for column in values), strict=True))
    if len(system.operations) > 1:
        columns = [
            Col(tr("Flow"), "m3/h", of="flow"),
            head_column(tr("Energy at the start"), lambda run: run.grade.energy[0]),
            head_column(tr("Head taken out"), lambda run: sum(s.head_loss for s in run.stations)),
            head_column(tr("Lowest pressure head"), "lowest_head"),
            head_column(tr("Highest pressure head"), lambda run: run.highest_head()),
        ]
        sheet.table(
            tr("The line at each flow and level"),
            columns,
            sorted(system.operations, key=lambda run: run.flow),
        )

    energy = metres(grade.energy[0])
    if beyond_source(system, system.asked[0]):
        sheet.note(
            tr(
                "The source cannot drive the design flow. The grade line shown starts at {energy}, above the source: its pressures are those that a pump or a higher source would give.",
                energy=energy,
            )
        )
    elif system.drive == "valve" and (drops := valve_drops(system))[0] > 0:
        sheet.note(
            tr(
                "The outlet valve takes out {drop} at the design flow and the lowest level, and up to {most}. Its own cavitation and wear are not checked here.",
                drop=metres(drops[0]),
                most=metres(max(drops)),
            )
        )
    elif system.drive == "pump" and grade.energy[0] < system.levels[-1].elevation:
        sheet.note(
            tr(
                "The source stands above the energy that the line needs at its start, {energy}, so it would drive more than the design flow with no pump. Remove the pump from the case to design the line for gravity.",
                energy=energy,
            )
        )


def plan(sheet: Sheet) -> None:
    assert sheet.case.line is not None
    system, profile = system_of(sheet.case), sheet.case.line.profile
    if "easting" not in profile:
        return
    figure = plan_figure(sheet, profile, list(system.trunk.stations), system.brief.keep_out)
    if profile.local:
        return sheet.figure(figure, tr("Plan of the route, with true north up"))
    sheet.figure(figure, tr("Plan of the route, with the north of its grid up"))
    titles = {"easting": tr("Easting"), "northing": tr("Northing"), "elevation": tr("Elevation")}
    _table(
        sheet,
        tr("Coordinates of the stations"),
        *(head_column(title, key, 1) for key, title in titles.items()),
    )
