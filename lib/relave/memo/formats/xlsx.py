"""The tables of memorandum.xlsx: grade line, checks, line list, and those that chapters ask for."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from relave import __version__
from relave.case import Case
from relave.design.system import System, system_of
from relave.memo import checks
from relave.memo.chapter import Chapter
from relave.memo.formats import excel
from relave.memo.formats.excel import Worksheet
from relave.memo.formats.thinning import kept_points
from relave.memo.prose import plain
from relave.memo.writer import Document
from relave.sheet.table import Col, table_cells
from relave.solvers.grade import BEYOND, OUTLET, GradeLine
from relave.solvers.system import Line
from relave.text import Text, Voice, q, tr

MOST_ROWS = 200_000


def workbook(case: Case, chapters: Sequence[Chapter], document: Document) -> bytes:
    voice, notes = document.voice, list(document.notes)
    sheets = [_checks(chapters, voice)]
    if case.line:
        system = system_of(case)
        trunk, *branches = _lines(system, voice)
        sheets = [_grade_line(system, voice, notes), *sheets, _line_list([trunk, *branches], voice)]
        if branches:
            sheets.append(_branch_grades(branches, voice, notes))
    for record in (record for chapter in chapters for record in chapter.records("table")):
        if cells := record.get("cells"):
            sheets.append(Worksheet(plain(record["caption"]), **cells))
    return excel.encoded([*sheets, _about(case, voice, notes)], document)


Branch = tuple[str, Line, float, GradeLine]


def _lines(system: System, voice: Voice) -> Iterator[Branch]:
    """The main line and then each branch, at the design flow."""
    links, design = system.network.links if system.network else (), system.conditions[0]
    names = [voice.plain(tr("Main line")), *(link.name for link in links)]
    for name, conduit in zip(names, system.conduits, strict=True):
        yield name, conduit.line, float(design.flow_in(conduit)), design.grade(conduit)


def _sheet(name: Text, columns: Sequence[Col], rows: Sequence[Sequence[Any]], voice: Voice) -> Worksheet:
    return Worksheet(voice.plain(name), **table_cells(columns, rows, voice))


def _heads(line: Line, grade: GradeLine) -> dict[Col, Any]:
    return {
        Col(tr("Chainage"), "m", decimals=2): grade.points.chainage,
        Col(tr("Elevation"), "m", decimals=2): grade.points.elevation,
        Col(tr("Grade line"), "m", decimals=2): grade.grade,
        Col(tr("Energy line"), "m", decimals=2): grade.energy,
        Col(tr("Pressure head"), "m", decimals=2): grade.pressure_head,
        Col(tr("Pressure"), "kPa", decimals=1): line.slurry.pressure(grade.pressure_head),
    }


def _grade_line(system: System, voice: Voice, notes: list[Text]) -> Worksheet:
    line, grade = system.line, system.nominal.grade
    points, kept = grade.points, kept_points(grade, MOST_ROWS, notes)
    notes.append(
        tr(
            "The grade line is that of the design flow, {flow}. Heads are of the fluid in the line, and "
            "pressures are gauge. The lowest and highest are those of all the steady flows and levels.",
            flow=q(system.nominal.flow, "m3/h"),
        )
    )
    heads = np.array([operation.grade.pressure_head for operation in system.operations])
    places: list[Text] = [None] * len(points.chainage)
    for at in np.flatnonzero(points.face == BEYOND):
        places[at] = tr("after a fitting or joint")
    for number, station in enumerate(system.stations, start=1):
        name = station.name or tr("station {number}", number=number)
        for at in np.flatnonzero((points.face == OUTLET) & (points.chainage == station.chainage)):
            places[at - 1], places[at] = tr("before {name}", name=name), tr("after {name}", name=name)
    columns = _heads(line, grade) | {
        Col(tr("Lowest pressure"), "kPa", decimals=1): line.slurry.pressure(heads.min(axis=0)),
        Col(tr("Highest pressure"), "kPa", decimals=1): line.slurry.pressure(heads.max(axis=0)),
        Col(tr("Allowed pressure"), "kPa", decimals=1): line.slurry.pressure(
            system.brief.allowed_head[points.pipe]
        ),
        Col(tr("Segment")): points.pipe + 1,
        Col(tr("Where")): np.array(places, dtype=object),
    }
    rows = list(zip(*(values[kept].tolist() for values in columns.values()), strict=True))
    return _sheet(tr("Grade line"), list(columns), rows, voice)


def _branch_grades(branches: Sequence[Branch], voice: Voice, notes: list[Text]) -> Worksheet:
    rows: list[Sequence[Any]] = []
    for name, line, _, grade in branches:
        columns, kept = _heads(line, grade), kept_points(grade, MOST_ROWS, notes)
        rows += zip([name] * len(kept), *(values[kept].tolist() for values in columns.values()), strict=True)
    return _sheet(tr("Branches"), [Col(tr("Branch")), *columns], rows, voice)


def _line_list(lines: Sequence[Branch], voice: Voice) -> Worksheet:
    columns = [
        Col(tr("Line")),
        Col(tr("Segment")),
        Col(tr("Name")),
        Col(tr("Material")),
        *(Col(title, "m", decimals=2) for title in (tr("From chainage"), tr("To chainage"), tr("Length"))),
        *(Col(title, "mm", decimals=1) for title in (tr("Outside diameter"), tr("Wall"), tr("Bore"))),
        Col(tr("Roughness"), "mm"),
        Col(tr("Flow"), "m3/h", decimals=1),
        Col(tr("Velocity"), "m/s", decimals=2),
        Col(tr("Head loss"), "m", decimals=2),
        Col(tr("Highest pressure at the design flow"), "kPa", decimals=0),
        Col(tr("Derated rating"), "kPa", decimals=0),
    ]
    rows = []
    for name, line, flow, grade in lines:
        by_roughness = line.methods.friction != "hazen-williams"
        for index, (pipe, result) in enumerate(zip(line.pipes, grade.pipes, strict=True)):
            highest = line.slurry.pressure(grade.pressure_head[grade.points.pipe == index].max())
            rating = None if pipe.rating is None else pipe.rating * pipe.temperature_factor
            place = (name, index + 1, pipe.name, pipe.material, *line.joints[index : index + 2], pipe.length)
            size = (pipe.outside_diameter, pipe.wall, pipe.bore, pipe.roughness if by_roughness else None)
            rows.append((*place, *size, flow, float(result.velocity), float(result.loss), highest, rating))
    return _sheet(tr("Line list"), columns, rows, voice)


def _checks(chapters: Sequence[Chapter], voice: Voice) -> Worksheet:
    titles = [tr("Chapter"), tr("Check"), tr("Where"), tr("Verdict"), tr("Value"), tr("Condition")]
    titles += [tr("Limit"), tr("Unit"), tr("Missed by"), tr("Reason"), tr("Remedy")]
    titles += [tr("Source of the limit"), tr("Key")]
    rows = []
    for chapter in chapters:
        for check in chapter.checks:
            data, unit = check["data"], check["data"].get("unit", "")
            value, limit = (
                None if data[name] is None else float(voice.convert(data[name], unit))
                for name in ("value", "limit")
            )
            rows.append(
                [
                    *map(plain, (chapter.title, check["title"], check["where"])),
                    voice.plain(checks.STATUS[checks.status(check)]),
                    *(value, check["limit"][:1], limit, "" if value is None else voice.label(unit)),
                    *map(plain, (check["miss"], check["reason"], check["remedy"], check["source"])),
                    data["id"],
                ]
            )
    return Worksheet(voice.plain(tr("Checks")), [voice.plain(title) for title in titles], rows)


def _about(case: Case, voice: Voice, notes: Sequence[Text]) -> Worksheet:
    control = case.document
    rows: list[tuple[Text, Text]] = [
        (tr("Title"), case.title),
        (tr("Company"), control.company),
        (tr("Project"), control.project),
        (tr("Client"), control.client),
        (tr("Document number"), control.number),
        (tr("Revision"), control.revision),
        (tr("Date"), control.date.isoformat() if control.date else ""),
        ("Relave", __version__),
        *((tr("Note"), note) for note in notes),
        *((name, f"SHA-256 {digest}") for name, digest in case.origin.hashes.items()),
        *(("--set", override) for override in case.origin.overrides),
    ]
    return _sheet(
        tr("Document"), [Col(tr("Input")), Col(tr("Value"))], [row for row in rows if row[1]], voice
    )
