"""The key that holds a profile: which reader takes its file, and with what options."""

import zlib
from dataclasses import dataclass, replace
from hashlib import sha256
from pathlib import PurePath
from typing import Any
from zipfile import BadZipFile

from pydantic import ValidationError

from relave.case import refusals
from relave.case.fields import REQUIRED, SCALAR, key
from relave.case.limits import open_archive
from relave.case.origin import Origin
from relave.case.problems import worded
from relave.case.profile.along import Profile, along_pipe
from relave.case.profile.landxml import read_landxml
from relave.case.profile.survey import Options, Survey
from relave.case.profile.tabular import COLUMNS, read_table
from relave.case.profile.tracks import read_gpx, read_kml
from relave.case.tables import TableReader
from relave.errors import Invalid
from relave.text import Joined, Text, sentences, tr


def _read_kmz(content: bytes, file: str, options: Options) -> Survey:
    with open_archive(content) as archive:
        names = [name for name in archive.namelist() if name.lower().endswith(".kml")]
        if not names:
            raise Invalid(tr('"{file}" holds no KML. Save the route again as KMZ or KML.', file=file))
        try:
            content = archive.read(min(names, key=lambda name: (name.count("/"), name != "doc.kml")))
        except (BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError):
            raise Invalid(refusals.DAMAGED) from None
    return read_kml(content, file, options)


ROUTES = {
    ".kml": read_kml,
    ".kmz": _read_kmz,
    ".gpx": read_gpx,
    ".xml": read_landxml,
    ".landxml": read_landxml,
}


WORTH_KEEPING, MOST_KEPT = 2000, 4
_kept: dict[tuple[str, bytes], tuple[Profile, Text]] = {}
"""Long profiles by their keys and their file's hash, as a panel loads the case again at every move."""


@dataclass(frozen=True, eq=False)
class ProfileReader(TableReader):
    def read(self, raw: Any, context: Origin) -> Profile:
        options, rest = _split(raw)
        file = rest.get("file") if isinstance(rest, dict) else rest
        file = file if isinstance(file, str) else ""
        content = context.read(file) if file else b""
        same = (repr(raw) if file else "", sha256(content).digest())
        profile, note = _kept.get(same) or _read(rest, file, content, options, replace(context, notes=[]))
        if file and len(profile) > WORTH_KEEPING:
            _kept[same] = profile, note
            if len(_kept) > MOST_KEPT:
                del _kept[next(iter(_kept))]
        if note is not None and note not in context.notes:
            context.notes.append(note)
        return profile


def _read(raw: Any, file: str, content: bytes, options: Options, origin: Origin) -> tuple[Profile, Text]:
    """The profile, and its one entry in the design basis."""
    suffix = PurePath(file).suffix.lower()
    if suffix in ROUTES:
        others = [name for name in raw if name != "file"] if isinstance(raw, dict) else []
        if options.distance == "along-pipe":
            others.append("distance")
        _refuse(others if suffix in (".kml", ".kmz") else others + options.given("altitudes"))
        survey = ROUTES[suffix](content, file, options)
    else:
        _refuse(options.given("name", "altitudes"))
        survey = read_table(raw, origin, options)
    profile, notes = along_pipe(survey, options)
    if not (notes := origin.notes + survey.notes + notes):
        return profile, None
    return profile, sentences(*notes) if file else Joined((tr("Profile"), sentences(*notes)), ": ")


def _split(raw: Any) -> tuple[Options, Any]:
    """The profile's own keys, and what is left for the table reader."""
    if not isinstance(raw, dict):
        return Options(), raw
    own = {name: value for name, value in raw.items() if name in Options.model_fields}
    own = {name: value for name, value in own.items() if "file" in raw or not isinstance(value, list)}
    try:
        options = Options.model_validate(own)
    except ValidationError as error:
        raise worded(Options, error.errors()[0]) from None
    rest = {name: value for name, value in raw.items() if name not in own}
    if SCALAR in rest:  # an override has added a key to a bare file name
        rest["file"] = rest.pop(SCALAR)
    return options, rest


def _refuse(names: list[str]) -> None:
    for name in names:
        raise Invalid(tr("This kind of file does not take this key. Remove it."), name)


def profile_key(title: str, default: Any = REQUIRED) -> Any:
    """A key that holds a Profile."""
    return key(
        title,
        default,
        reader=ProfileReader(COLUMNS, 2),
        description="or a KML, KMZ, GPX or LandXML file; also takes `reverse`, `distance`, `start`, `name` "
        "and `altitudes`",
    )
