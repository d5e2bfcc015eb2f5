"""What the line needs of the case, and what stands on the line needs of it."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import accumulate

from relave.case import catalogue
from relave.case.model import Case
from relave.case.model.line import LineSection, require_on
from relave.case.model.measurements import Measurement
from relave.case.model.segment import EXPANSION, Segment
from relave.case.model.selection import Selection
from relave.case.model.stations import Stations
from relave.case.model.transients import Transients
from relave.case.model.wall import Wall
from relave.case.pipework import pipe_temperature, replaced_segments, segments_with
from relave.case.profile import Profile
from relave.errors import Invalid
from relave.text import N_, q, tr

FAR_FROM_SOURCE = 10.0
"""Metres of level between the source and the inlet beyond which the profile may be the wrong way round."""
_OFF_THE_LINE = N_("This is off the line. Give a chainage from {start} to {end}.")


def check_line(case: Case, line: LineSection) -> None:
    if case.flow is None:
        raise Invalid(tr('A line needs a flow. Add one, like "flow: 120 m3/h".'), "flow")
    if case.source is None:
        message = tr('A line needs the level of its source. Add it, like "source: {level: 4516 m}".')
        raise Invalid(message, "source")
    _check_direction(line.profile, case.source.level.min)
    check_segments(case, line.segments, "line", "segments")
    solids = case.fluid.solids
    if solids is None or solids.sizes["d50"] is not None:
        return
    needs_size = {
        "head_loss_model": line.head_loss_model in ("durand", "newitt"),
        "deposition_model": line.deposition_model not in ("highest", "durand-cv")
        and solids.deposition_velocity is None,
    }
    for name in (name for name, needed in needs_size.items() if needed):
        message = tr(
            "The model {model} needs the size of the solids. Give fluid.solids.d50, or choose another model.",
            model=getattr(line, name),
        )
        raise Invalid(message, "line", name)


def _check_direction(profile: Profile, level: float) -> None:
    """A falling chainage does not show which end is the inlet, so the source must bear out the choice."""
    first, last = profile["elevation"][[0, -1]]
    if profile.descending and abs(level - first) > max(10 * abs(level - last), FAR_FROM_SOURCE):
        message = tr(
            "Read this way, the line starts at elevation {first} and ends at {last}, but its source is at "
            "{level}. Change reverse, or sort the rows by rising chainage if this is meant.",
            first=q(first, "m", 7),
            last=q(last, "m", 7),
            level=q(level, "m", 7),
        )
        raise Invalid(message, "line", "profile", "reverse")


def check_segments(case: Case, segments: Sequence[Segment], *at: str | int) -> None:
    """What pipes in series, at the key `at`, need from each other and from the rest of the case."""
    hazen_williams = case.line is not None and case.line.friction_model == "hazen-williams"
    for index, segment in enumerate(segments):
        material = segment.known_material
        if not hazen_williams and segment.roughness is None and material is None:
            raise _no_roughness(segment, *at, index)
        if hazen_williams and not (segment.hazen_williams_c or (material and material.hazen_williams_c)):
            message = tr(
                "Hazen–Williams needs a coefficient, and the catalogue has none for this pipe. "
                'Give one, like "hazen_williams_c: 120".'
            )
            raise Invalid(message, *at, index, "hazen_williams_c")
        if material and segment.temperature_factor is None and not material.covers(pipe_temperature(case)):
            message = tr(
                "The pipe is at {temperature}, and the temperature factors of {material} end at {last}. "
                "Give the maker's temperature_factor for this segment.",
                temperature=q(pipe_temperature(case), "degC"),
                material=material.key,
                last=q(material.temperatures[-1], "degC"),
            )
            raise Invalid(message, *at, index, "temperature_factor")
        widens = index + 1 < len(segments) and segments[index + 1].bore > segment.bore
        for number, fitting in enumerate(segment.fittings):
            if fitting.kind and fitting.kind.key == EXPANSION and not widens:
                message = tr(
                    "A sudden expansion needs a larger segment next. "
                    "List it under the smaller pipe, or give its k."
                )
                raise Invalid(message, *at, index, "fittings", number)


def _no_roughness(segment: Segment, *at: str | int) -> Invalid:
    if near := catalogue.nearest_name("materials", segment.material or ""):
        message = tr(
            '"{text}" is not in the catalogue of materials. Did you mean "{name}"? '
            "If not, give its roughness.",
            text=segment.material,
            name=near,
        )
        return Invalid(message, *at, "material")
    message = tr(
        'The roughness is not known. Give it, like "roughness: 0.05 mm", or one of these materials: {names}.',
        names=catalogue.keys("materials"),
    )
    return Invalid(message, *at, "material" if segment.material else "roughness")


def check_stations(case: Case, stations: Stations) -> None:
    """Fixed stations stand on the line, one to a chainage, with bores smaller than the pipe's."""
    if case.line is None or not stations.fixed:
        return
    chainage = case.line.profile["chainage"]
    for index, station in enumerate(stations.fixed):
        require_on(chainage, station.chainage, _OFF_THE_LINE, "stations", "fixed", index)
        if station.chainage in (other.chainage for other in stations.fixed[:index]):
            message = tr("Two stations stand at this chainage. Join them, or move one.")
            raise Invalid(message, "stations", "fixed", index, "chainage")
    joints = [round(float(chainage[0]) + length, 9) for length in accumulate(case.line.lengths[:-1])]
    for index, station in enumerate(stations.fixed):
        # At a joint a station stands in the pipe upstream.
        inside = float(case.line.segments[bisect_left(joints, station.chainage)].bore)
        for number, bore in enumerate(station.all_bores):
            if bore >= inside * (1 - 1e-6):
                message = tr(
                    "A bore of {bore} is no restriction in a pipe of {pipe} inside. Give a smaller bore.",
                    bore=q(bore, "mm"),
                    pipe=q(inside, "mm"),
                )
                at = ("bores", number) if station.bores else ("bore",)
                raise Invalid(message, "stations", "fixed", index, *at)


def check_selection(case: Case, selection: Selection) -> None:
    if case.line is None:
        message = tr("Pumps and pipes are compared on a line. Add one, or remove this section.")
        raise Invalid(message, "selection")
    if selection.pumps is not None and case.pump is None:
        message = tr('A catalogue needs a pumped line. Add a pump, like "pump: {type: horizontal}".')
        raise Invalid(message, "selection", "pumps")
    if not (indices := replaced_segments(case)):
        message = tr(
            'No segment is called "{text}". Give its name, or its number from 1 to {count}.',
            text=selection.segment,
            count=len(case.line.segments),
        )
        raise Invalid(message, "selection", "segment")
    for number, candidate in enumerate(selection.pipes):
        at: tuple[str | int, ...] = ("selection", "pipes", number)
        if candidate.fittings and (
            len(indices) > 1 or any(f.chainage is not None for f in candidate.fittings)
        ):
            message = tr(
                "A candidate's own fittings need one segment to replace (selection.segment) and take no "
                "chainage. Without them it keeps those of the line."
            )
            raise Invalid(message, *at, "fittings")
        segments = segments_with(case, candidate, indices)
        try:
            check_segments(case, segments)
        except Invalid as error:
            raise Invalid(error.message, *at) from None
        if any((segments[index].roughness or 0) >= candidate.bore / 2 for index in indices):
            raise Invalid(tr("The line's roughness would close this bore. Check its unit."), *at)


def check_measurements(case: Case, measurements: list[Measurement]) -> None:
    if case.line is None or case.source is None:
        message = tr("Measurements are compared with a line. Add the line, or remove them.")
        raise Invalid(message, "measurements")
    levels = case.source.level
    for index, entry in enumerate(measurements):
        at = ("measurements", index)
        if entry.discharge_pressure is not None and case.pump is None:
            message = tr("This case has no pump. Give pressure and chainage in place of discharge_pressure.")
            raise Invalid(message, *at, "discharge_pressure")
        require_on(case.line.profile["chainage"], entry.chainage, _OFF_THE_LINE, *at)
        if entry.source_level is None and levels.min < levels.max:
            message = tr("The level of the source varies. Give source_level, as it was at this reading.")
            raise Invalid(message, *at, "source_level")


def check_transients(case: Case, keys: Transients) -> None:
    if case.line is None:
        raise Invalid(tr("Transients need a line. Add one, or remove this section."), "transients")
    if case.pump is None:
        message = tr("This needs a pump, and the case has none. Add the pump, or remove this.")
        for name in keys.given("inertia"):
            raise Invalid(message, "transients", name)
        for index, event in enumerate(keys.events):
            if event.type.startswith("pump"):
                raise Invalid(message, "transients", "events", index, "type")
    for index, device in enumerate(keys.protection):
        off = N_("The device is off the line. Give a chainage from {start} to {end}.")
        at = ("transients", "protection", index)
        require_on(case.line.profile["chainage"], device.chainage, off, *at, slack=1e-9)
    assert case.source is not None
    low, high = case.source.level.min, case.source.level.max
    if keys.source_level is not None and not low - 1e-6 <= keys.source_level <= high + 1e-6:
        message = tr(
            "This is outside the levels of the source. Give a level from {low} to {high}.",
            low=q(low, "m", 7),
            high=q(high, "m", 7),
        )
        raise Invalid(message, "transients", "source_level")


def check_wall(case: Case, _: Wall) -> None:
    if case.line is None:
        raise Invalid(tr("The wall is that of a line. Add the line, or remove this section."), "wall")
