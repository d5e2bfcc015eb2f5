"""From a survey to the profile: from inlet to outlet, by length along the pipe."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from relave.case.profile.geodesy import distances, local_plan
from relave.case.profile.survey import Options, Survey
from relave.case.tables import Table
from relave.errors import Invalid
from relave.text import Message, Text, q, tr

SAME_POINT = 1e-6
"""Metres within which a point repeats the one before it."""
_TOO_SHORT = tr("The profile needs at least two different points.")


@dataclass(frozen=True, eq=False)
class Profile(Table):
    """`chainage` increases along the pipe from the inlet; `easting` and `northing` may be absent."""

    local: bool = False  # the coordinates are from the inlet and to true north, not on the survey's grid
    converted: bool = False  # the chainage was worked out from horizontal distances
    descending: bool = False  # the file's chainage falls, so only the case tells which end is the inlet

    @property
    def horizontal_length(self) -> float:
        along, rise = np.diff(self["chainage"]), np.diff(self["elevation"])
        return float(np.sqrt(np.maximum(along**2 - rise**2, 0)).sum())


def along_pipe(survey: Survey, options: Options) -> tuple[Profile, list[Text]]:
    """The profile, and the sentences that say how it came from the survey."""
    if len(survey.lines) < 2:
        raise Invalid(_TOO_SHORT)
    given = survey.columns.get("chainage")
    descending = given is not None and bool(given[-1] < given[0])
    if given is not None:
        _require_order(survey, descending, options)
    measured = given is not None and not survey.horizontal
    steps = _steps(survey, measured)

    order = slice(None, None, -1 if options.reverse else 1)
    columns = {name: values[order] for name, values in survey.columns.items()}
    steps = steps[order]
    numbered = given is not None and descending == bool(options.reverse)
    first = float(columns["chainage"][0]) if numbered else 0.0
    start = first if options.start is None else options.start
    own = measured and numbered and start == first
    if not own:
        columns["chainage"] = np.round(start + np.append(0, np.cumsum(steps)), 9)
    if local := "latitude" in columns:
        columns["easting"], columns["northing"] = local_plan(
            columns.pop("latitude"), columns.pop("longitude")
        )

    keep = np.append(True, steps > SAME_POINT)
    if keep.sum() < 2:
        raise Invalid(_TOO_SHORT)
    profile = Profile(
        {name: values[keep] for name, values in columns.items()},
        survey.file,
        survey.lines[order][keep].tolist(),
        local=local,
        converted=not measured,
        descending=descending,
    )
    notes: list[Text] = []
    if not keep.all():
        notes.append(tr("Repeated points dropped: {count}.", count=int((~keep).sum())))
    if options.reverse:
        notes.append(tr("It is read backwards: its last point is the inlet."))
    notes += _measure(profile, survey, options)
    if notes or start != 0 or not own:
        notes.append(_chainage_used(profile, own))
    if given is not None and not own:
        notes.append(tr("They are not the chainages of the survey."))
    return profile, notes


def _require_order(survey: Survey, descending: bool, options: Options) -> None:
    x, z = survey.columns["chainage"], survey.columns["elevation"]
    run = np.diff(x)
    mostly_down = (run < 0).sum() > (run > 0).sum()
    for row in np.flatnonzero(run > 0 if mostly_down and descending else run < 0)[:1]:
        message = tr("Chainage turns back here. Correct the row, or sort the rows.")
        raise survey.fault(message, row + 1, "chainage")
    if descending and options.reverse is None:
        message = tr(
            "Chainage falls from row to row, so the survey runs backwards. If the inlet is its last row, "
            "at elevation {last}, write {example}. If it is the first, at {first}, write reverse: false.",
            last=q(z[-1], "m", 7),
            first=q(z[0], "m", 7),
            example=f"profile: {{file: {survey.file}, reverse: true}}" if survey.file else "reverse: true",
        )
        raise Invalid(message)


def _steps(survey: Survey, measured: bool) -> Any:
    """Length along the pipe from each point to the next."""
    columns = survey.columns
    rise = np.abs(np.diff(columns["elevation"]))
    if "chainage" in columns:
        run = np.abs(np.diff(columns["chainage"]))
    elif "latitude" in columns:
        run = distances(columns["latitude"], columns["longitude"])
    else:
        _require_a_grid(columns["easting"], columns["northing"], rise)
        run = _plan_steps(columns)
    if not measured:
        return np.hypot(run, rise)
    for row in np.flatnonzero(rise > np.where(run > SAME_POINT, run * 1.001 + 0.01, SAME_POINT))[:1]:
        message = tr(
            "The pipe changes level by {rise} in a length of {run}. Chainage runs along the pipe: correct "
            "the row, or add distance: horizontal to the profile if it was measured on the level.",
            rise=q(rise[row], "m"),
            run=q(run[row], "m"),
        )
        raise survey.fault(message, row + 1, "elevation")
    return run


def _plan_steps(columns: Any) -> Any:
    return np.hypot(np.diff(columns["easting"]), np.diff(columns["northing"]))


def _require_a_grid(easting: Any, northing: Any, rise: Any) -> None:
    span = np.hypot(np.ptp(easting), np.ptp(northing))
    if 0 < span < min(1.0, rise.sum()) and max(np.abs(easting).max(), np.abs(northing).max()) <= 180:
        message = tr(
            "These coordinates look like degrees. Give them on a grid such as UTM, or as KML or GPX."
        )
        raise Invalid(message)


def _measure(profile: Profile, survey: Survey, options: Options) -> list[Text]:
    """How the length was found, when it is not simply the file's chainage."""
    length = float(np.ptp(profile["chainage"]))
    lengths = {"level": q(profile.horizontal_length, "m", decimals=1), "length": q(length, "m", decimals=1)}
    if profile.local:
        return [tr("It is {level} long on the WGS 84 ellipsoid, and {length} along the pipe.", **lengths)]
    if survey.horizontal or "chainage" not in survey.columns:
        return [tr("It is {level} long on the level, and {length} along the pipe.", **lengths)]
    if "easting" in profile and options.distance is None:
        plan = _plan_steps(profile)
        true = float(np.hypot(plan, np.diff(profile["elevation"])).sum())
        if true - length > 1e-3 * length and abs(plan.sum() - length) < 0.2 * (true - length):
            message = tr(
                "Its chainage is taken as length along the pipe, but its coordinates suggest that it is "
                "horizontal, and the pipe {length} long. If so, add distance: horizontal to the profile.",
                length=q(true, "m", decimals=1),
            )
            return [message]
    return []


def _chainage_used(profile: Profile, own: bool) -> Message:
    x, z = (
        [q(value, "m", decimals=1) for value in profile[name][[0, -1]]] for name in ("chainage", "elevation")
    )
    ends = {"start": x[0], "end": x[1], "first": z[0], "last": z[1]}
    if own:
        return tr(
            "Chainages in the case and in the results are the survey's own, from {start} at the inlet "
            "(elevation {first}) to {end} at the outlet (elevation {last}).",
            **ends,
        )
    return tr(
        "Chainages in the case and in the results are measured along the pipe, from "
        "{start} at the inlet (elevation {first}) to {end} at the outlet (elevation {last}).",
        **ends,
    )
