"""A vertical alignment or a ground line from LandXML, with the plan of its alignment."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from relave.case.limits import MAX_ROWS
from relave.case.profile.curves import Vertex, plan_element, vertical_curve
from relave.case.profile.markup import Walker, choose
from relave.case.profile.survey import Options, Survey
from relave.errors import Invalid
from relave.text import Text, tr

METRES = {"millimeter": 1e-3, "centimeter": 1e-2, "meter": 1.0, "kilometer": 1e3, "inch": 0.0254}
METRES |= {"foot": 0.3048, "feet": 0.3048, "USSurveyFoot": 1200 / 3937, "mile": 1609.344, "miles": 1609.344}
VERTICES = ("PVI", "ParaCurve", "UnsymParaCurve", "CircCurve")
ELEMENTS = ("Line", "Curve", "Spiral", "IrregularLine", "Chain")
ROUNDING = 0.01
"""Metres by which neighbouring curves may overlap."""


@dataclass
class _Alignment:
    name: str = ""
    start: float = 0.0
    elements: list[tuple[str, Mapping[str, str], dict[str, complex]]] = field(default_factory=list)
    equations: bool = False


@dataclass
class _Profile:
    kind: str
    name: str
    alignment: _Alignment
    rows: list[tuple[float, ...]] = field(default_factory=list)  # the fields of a Vertex, in the file's units


class _LandXml(Walker):
    format, root, point_tags = "LandXML", "LandXML", ("PVI",)

    def __init__(self, file: str) -> None:
        super().__init__(file)
        self.units: Mapping[str, str] = {}
        self.alignment = _Alignment()
        self.profiles: list[_Profile] = []

    def opened(self, tag: str, attributes: Mapping[str, str]) -> None:
        self.attributes, self.first_line = attributes, self.line
        if tag in ("Metric", "Imperial"):
            self.units = attributes
        elif tag == "Alignment":
            start = self.number(attributes.get("staStart", "0"))
            self.alignment = _Alignment(attributes.get("name", "").strip(), start)
        elif tag in ("ProfAlign", "ProfSurf"):
            self.profiles.append(_Profile(tag, attributes.get("name", "").strip(), self.alignment))
        elif tag in ELEMENTS and self.path[-2:] == ["Alignment", "CoordGeom"]:
            self.alignment.elements.append((tag, attributes, {}))
        elif tag == "StaEquation":
            self.alignment.equations = True

    def closed(self, tag: str, text: str) -> None:
        parent = self.path[-1]
        if tag in VERTICES and parent == "ProfAlign":
            before = after = radius = 0.0
            if tag == "ParaCurve":
                before = after = self._size("length") / 2
            elif tag == "UnsymParaCurve":
                before, after = self._size("lengthIn"), self._size("lengthOut")
            elif tag == "CircCurve":
                radius = self._size("radius")
            self.profiles[-1].rows += [(*row, before, after, radius) for row in self._pairs(text)]
        elif tag == "PntList2D" and parent == "ProfSurf":
            self.profiles[-1].rows += self._pairs(text)
        elif tag == "Alignment":
            self.alignment = _Alignment()
        elif tag in ("Start", "End", "Center", "PI") and parent in ELEMENTS:
            values = text.split()
            if self.path[-3:-1] == ["Alignment", "CoordGeom"] and len(values) > 1:
                # LandXML writes the northing first.
                self.alignment.elements[-1][2][tag] = complex(self.number(values[1]), self.number(values[0]))

    def _size(self, name: str) -> float:
        if name not in self.attributes:
            raise self.fault(tr('This curve has no "{name}". Export the alignment again.', name=name))
        return abs(self.number(self.attributes[name]))

    def _pairs(self, text: str) -> list[tuple[float, ...]]:
        words = text.split(maxsplit=2 * MAX_ROWS + 2)
        self.count(len(words) // 2)
        if not words or len(words) % 2:
            raise self.fault(tr("Each point needs a station and an elevation. Export the alignment again."))
        values = [self.number(word, self.first_line) for word in words]
        return [(x, z, self.first_line) for x, z in zip(values[::2], values[1::2], strict=True)]


def read_landxml(content: bytes, file: str, options: Options) -> Survey:
    walker = _LandXml(file)
    walker.walk(content)
    name, profile = _chosen([profile for profile in walker.profiles if profile.rows], options.name, file)
    unit = walker.units.get("linearUnit", "")
    height = walker.units.get("elevationUnit", unit)
    if unit not in METRES or height not in METRES:
        message = tr(
            '"{file}" does not state a known unit of length. Export it with its Units element.', file=file
        )
        raise Invalid(message)
    scale = METRES[unit]
    rows = np.array(profile.rows)
    rows *= np.array([scale, METRES[height], 1, scale, scale, scale])[: rows.shape[1]]
    x, z, lines = _with_curves(rows, walker) if rows[:, 3:].any() else rows.T[:3]
    notes: list[Text] = [walker.note(len(rows), name, f" ({profile.kind}, {unit})")]
    if len(x) > len(rows):
        notes.append(tr("Its vertical curves are followed by short chords."))
    if profile.kind == "ProfSurf":
        notes.append(tr("This is a ground line, and the pipe is taken to lie on it."))
    if profile.alignment.equations:
        notes.append(tr("Its station equations are not applied."))
    survey = Survey({"chainage": x, "elevation": z}, file, lines.astype(int), True, notes)
    _add_plan(survey, profile.alignment, scale)
    walker.require_few(len(survey.lines))
    return survey


def _chosen(profiles: list[_Profile], name: str | None, file: str) -> tuple[str, _Profile]:
    """A ground line is passed over when the choice leaves one designed alignment beside it."""
    if not profiles:
        message = tr(
            '"{file}" has no vertical alignment (ProfAlign or ProfSurf). Export the alignment with its '
            "profile.",
            file=file,
        )
        raise Invalid(message)
    named = [((" / ".join(filter(None, (p.alignment.name, p.name))), p.name), p) for p in profiles]
    within = [
        (names, p) for names, p in named if name is None or p.alignment.name.casefold() == name.casefold()
    ]
    designed = [(names, p) for names, p in within if p.kind == "ProfAlign"] or within
    if len(designed) == 1 and all(p.alignment is designed[0][1].alignment for _, p in within):
        return choose(designed, None, file)
    return choose(named, None if within and name not in [p.name for p in profiles] else name, file)


def _with_curves(rows: Any, walker: Walker) -> Any:
    """Stations, elevations and lines of the file, with each curve in place of its vertex."""
    vertices = [Vertex(x, z, int(line), *sizes) for x, z, line, *sizes in rows.tolist()]
    pieces: list[Any] = []
    total = 0
    for index, vertex in enumerate(vertices):
        x, z = np.array([vertex.station]), np.array([vertex.elevation])
        if vertex.before or vertex.after or vertex.radius:
            run, rise = np.diff(rows[max(index - 1, 0) : index + 2, :2], axis=0).T
            if len(run) < 2 or run.min() <= 0:
                message = tr("A vertical curve needs a point before it and one after it, in order.")
                raise walker.fault(message, vertex.line)
            x, z = vertical_curve(vertex, *(rise / run))
        if pieces and x[0] < pieces[-1][0, -1] - ROUNDING:
            message = tr("This point or its curve overlaps the one before. Correct the alignment.")
            raise walker.fault(message, vertex.line)
        pieces.append(np.array([x, z, np.full(len(x), vertex.line)]))
        total += len(x)
        walker.require_few(total)
    points = np.concatenate(pieces, axis=1)
    back = np.append(False, points[0, 1:] < np.maximum.accumulate(points[0])[:-1])
    return points[:, ~back]


def _add_plan(survey: Survey, alignment: _Alignment, scale: float) -> None:
    """Coordinates for each point, and a point at each bend, if the plan covers the whole profile."""
    x, z = survey.columns["chainage"], survey.columns["elevation"]
    if not alignment.elements or len(alignment.elements) > MAX_ROWS // 100 or (np.diff(x) < 0).any():
        return
    try:
        pieces = [plan_element(kind, at, given.get("rot") == "cw") for kind, given, at in alignment.elements]
    except KeyError:  # points given by reference
        return
    plan = np.concatenate(pieces) * scale
    stations = alignment.start * scale + np.append(0, np.cumsum(np.abs(np.diff(plan))))
    slack = 1 + 1e-3 * (x[-1] - x[0])
    if x[0] < stations[0] - slack or x[-1] > stations[-1] + slack:
        return
    bends = np.setdiff1d(stations[(stations > x[0] + ROUNDING) & (stations < x[-1] - ROUNDING)].round(2), x)
    at = np.searchsorted(x, bends)
    x, z = np.insert(x, at, bends), np.insert(z, at, np.interp(bends, x, z))
    place = np.interp(x, stations, plan)
    survey.columns = {"chainage": x, "elevation": z, "easting": place.real, "northing": place.imag}
    survey.lines = np.insert(survey.lines, at, survey.lines[at])
