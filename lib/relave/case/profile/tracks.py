"""Routes in latitude and longitude: KML, KMZ and GPX."""

import math
import re
from array import array
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from relave.case.profile.geodesy import distances, local_plan
from relave.case.profile.markup import Walker, choose
from relave.case.profile.survey import Options, Survey
from relave.errors import Invalid
from relave.text import Text, q, tr

WIDEST_GAP = 10.0
"""Metres between the ends of two drawn lines that are still one route."""
DROP_TO_ZERO = 100.0
"""Metres of sudden fall to an altitude of exactly zero that show it to be a missing one."""


@dataclass
class _Route:
    name: str = ""
    parts: list["array[float]"] = field(default_factory=list)  # longitude, latitude, altitude, line, ...
    modes: set[str] = field(default_factory=set)
    drawn: bool = False  # a recorded track keeps its order and may have gaps; drawn lines need not


class _Tracks(Walker):
    def __init__(self, file: str) -> None:
        super().__init__(file)
        self.routes = [_Route()]

    def add(self, longitude: str | None, latitude: str | None, altitude: str | None, line: int) -> None:
        self.count(1)
        east, north = self.number(longitude, line), self.number(latitude, line)
        if abs(north) > 90 or abs(east) > 360:
            message = tr("This is not a longitude and a latitude in degrees. Export the route in WGS 84.")
            raise self.fault(message, line)
        height = self.number(altitude, line) if altitude else math.nan
        self.routes[-1].parts[-1].extend((east, north, height, line))


class _Kml(_Tracks):
    format, root, point_tags = "KML", "kml", ("gx:coord>",)

    def opened(self, tag: str, attributes: Mapping[str, str]) -> None:
        if tag == "Placemark":
            self.routes.append(_Route())
        elif tag in ("LineString", "Track"):
            self.routes[-1].parts.append(array("d"))
            self.routes[-1].drawn |= tag == "LineString"
        elif tag == "coordinates":
            self.first_line = self.line

    def closed(self, tag: str, text: str) -> None:
        parent = self.path[-1]
        if tag == "name" and parent == "Placemark":
            self.routes[-1].name = text.strip()
        elif tag == "altitudeMode" and parent in ("LineString", "Track", "MultiTrack", "MultiGeometry"):
            self.routes[-1].modes.add(text.strip())
        elif tag == "coord" and parent == "Track" and text.strip():
            self._point(text.split(), self.line)
        elif tag == "coordinates" and parent == "LineString":
            self.require_few(text.count(",") // 2)
            line, seen = self.first_line, 0
            # Google Earth forgives spaces after the commas, so some programs write them.
            for found in re.finditer(r"[^\s,]+(?:,[ \t]*[^\s,]+){0,2}", text):
                line, seen = line + text.count("\n", seen, found.start()), found.start()
                self._point(found[0].split(","), line)

    def _point(self, values: list[str], line: int) -> None:
        longitude, latitude, altitude = [*values, "", ""][:3]
        self.add(longitude, latitude, altitude, line)


class _Gpx(_Tracks):
    format, root, point_tags = "GPX", "gpx", ("trkpt", "rtept")

    def opened(self, tag: str, attributes: Mapping[str, str]) -> None:
        if tag in ("trk", "rte"):
            self.routes.append(_Route(parts=[array("d")]))
        elif tag == "trkseg":
            self.routes[-1].parts.append(array("d"))
        elif tag in self.point_tags:
            self.place, self.altitude = (attributes.get("lon"), attributes.get("lat"), self.line), ""

    def closed(self, tag: str, text: str) -> None:
        parent = self.path[-1]
        if tag == "ele" and parent in self.point_tags:
            self.altitude = text.strip()
        elif tag in self.point_tags and parent in ("trkseg", "trk", "rte"):
            longitude, latitude, line = self.place
            self.add(longitude, latitude, self.altitude, line)
        elif tag == "name" and parent in ("trk", "rte"):
            self.routes[-1].name = text.strip()


def read_kml(content: bytes, file: str, options: Options) -> Survey:
    return _read(_Kml(file), content, options)


def read_gpx(content: bytes, file: str, options: Options) -> Survey:
    return _read(_Gpx(file), content, options)


def _read(walker: _Tracks, content: bytes, options: Options) -> Survey:
    walker.walk(content)
    file, routes = walker.file, [((route.name,), route) for route in walker.routes if any(route.parts)]
    if not routes:
        message = tr(
            '"{file}" has no path, track or route. Single points and polygons are not read: '
            "draw the line as a path.",
            file=file,
        )
        raise Invalid(message)
    name, route = choose(routes, options.name, file)
    points, joining = _joined(route, walker)
    longitude, latitude, altitude, lines = points.T
    notes: list[Text] = [walker.note(len(points), name), *joining]
    columns = {"longitude": longitude, "latitude": latitude, "elevation": altitude}
    survey = Survey(columns, file, lines.astype(int), notes=notes)
    _require_altitudes(survey, walker)
    if isinstance(walker, _Kml) and route.modes != {"absolute"}:
        if route.modes and options.altitudes is None:
            message = tr(
                'The route in "{file}" is clamped to the ground or measured from it ({mode}), so its '
                "altitudes are not elevations. Export it with absolute altitudes. If you know that they are "
                "elevations, write {example}.",
                file=file,
                mode=min(route.modes - {"absolute"})[:40],
                example=f"profile: {{file: {file}, altitudes: absolute}}",
            )
            raise Invalid(message)
        notes.append(tr("The file does not mark its altitudes as absolute; they are taken as elevations."))
    return survey


def _joined(route: _Route, walker: Walker) -> tuple[Any, list[Text]]:
    """The parts end to end, in the file's order. A drawn part is turned round if that is how it meets."""
    parts = [np.frombuffer(part).reshape(-1, 4) for part in route.parts if part]
    if len(parts) == 1:
        return parts[0], []
    if route.drawn:
        ends = _ends(parts)
        if np.abs(ends[0][0] - ends[1]).min() < np.abs(ends[0][1] - ends[1]).min():
            parts[0], ends[0] = parts[0][::-1], ends[0][::-1].copy()
        for index in range(1, len(parts)):
            first, last = np.abs(ends[index] - ends[index - 1][1])
            if last < first:
                parts[index], ends[index] = parts[index][::-1], ends[index][::-1].copy()
    points = np.concatenate(parts)
    starts = np.cumsum([len(part) for part in parts[:-1]])
    gaps = distances(points[:, 1], points[:, 0])[starts - 1]
    if route.drawn and gaps.max() > WIDEST_GAP:
        message = tr(
            "This part of the route starts {gap} from the end of the one before. Join the parts in order.",
            gap=q(gaps.max(), "m"),
        )
        raise walker.fault(message, int(points[starts[gaps.argmax()], 3]))
    note = tr(
        "Its {count} parts are joined by straight lines, the longest of {gap}.",
        count=len(parts),
        gap=q(gaps.max(), "m", decimals=1),
    )
    return points, [note]


def _ends(parts: list[Any]) -> Any:
    """Both ends of each part on the plan, as complex numbers."""
    ends = np.concatenate([part[[0, -1]] for part in parts])
    east, north = local_plan(ends[:, 1], ends[:, 0])
    return (east + 1j * north).reshape(-1, 2)


def _require_altitudes(survey: Survey, walker: Walker) -> None:
    z = survey.columns["elevation"]
    if not np.nan_to_num(z).any():
        message = tr(
            'The altitudes in "{file}" are all zero or missing, as in a path drawn on the ground in '
            "Google Earth, so the route has no profile. Add elevations from a survey or a terrain model, "
            "and export it again.",
            file=walker.file,
        )
        raise Invalid(message)
    run = distances(survey.columns["latitude"], survey.columns["longitude"])
    cliff = np.abs(np.diff(z)) > np.maximum(run, DROP_TO_ZERO)
    missing = np.isnan(z) | ((z == 0) & (np.append(cliff, False) | np.append(False, cliff)))
    if missing.any():
        message = tr(
            "This point has no altitude, or a zero in place of one. Give it one, or remove the point. "
            "Points like it: {count}.",
            count=int(missing.sum()),
        )
        raise walker.fault(message, int(survey.lines[missing.argmax()]))
