"""What the plates are made of and to: their strength, the drawings and the schedule."""

from collections.abc import Sequence

from relave.chapters.common import metres
from relave.chapters.plates.drawings import plate_drawing, station_drawing
from relave.chapters.plates.words import SOLIDS_WEAR
from relave.design.devices import yield_strength
from relave.design.plates import PlateDuty, Review, governing_station, tags
from relave.design.system import system_of
from relave.sheet import Col, Sheet
from relave.solvers.plates import THICKNESS_RANGE, THICKNESS_STEP
from relave.text import Text, q, tr


def wear_note(sheet: Sheet) -> None:
    """Where the criteria make no check of plates in a slurry."""
    system = system_of(sheet.case)
    if (
        system.slurry.has_solids
        and not system.device.is_ring
        and system.limits.plates_in_slurry.value is None
    ):
        sheet.note(SOLIDS_WEAR, tr("Read the gauges regularly, and change the plates when the drop falls."))


def most_stressed(sheet: Sheet, reviews: Sequence[Review]) -> PlateDuty:
    duty = max((duty for review in reviews for duty in review.fastest), key=lambda duty: duty.stress)
    sheet.text(tr("The most stressed plate is {tag}, at {flow}.", tag=duty.tag, flow=q(duty.flow, "m3/h")))
    return duty


def plate_strength(sheet: Sheet) -> float | None:
    """The yield strength, with a note if it is assumed; None if it is not known."""
    s_y = yield_strength(sheet.case)
    if s_y and sheet.case.stations.yield_strength is None:
        assumed = tr(
            "The case names no material. Stainless steel 316L is assumed, with a yield strength of {strength}.",
            strength=q(s_y, "MPa", 3),
        )
        sheet.note(assumed)
        sheet.derived(tr("Yield strength of a plate"), q(s_y, "MPa", 3), "assumption")
    return s_y


def longest_station(reviews: Sequence[Review]) -> Review:
    return max(reviews, key=lambda review: review.length)


def arrangement(sheet: Sheet, reviews: Sequence[Review]) -> None:
    if longest_station(reviews).pipe.nominal_diameter is None:
        sheet.text(tr("The pipe has no nominal diameter, so its bore is used."))
    for review in reviews:
        at = metres(review.station.chainage)
        caption = tr(
            "Arrangement of {station}, at chainage {chainage}. Not to scale.",
            station=review.name,
            chainage=at,
        )
        sheet.figure(station_drawing(sheet, review), caption)


def schedule(sheet: Sheet, reviews: Sequence[Review]) -> None:
    keys, device = sheet.case.stations, system_of(sheet.case).device
    material: Text
    edge: Text
    if device.is_ring:
        caption, material, edge = tr("Schedule of rings"), tr("Ceramic"), tr("Nozzle")
        making = tr("The profile, length, housing and strength of a ring are left to its supplier.")
    else:
        caption, s_y = tr("Schedule of plates"), keys.yield_strength
        material = "316L" if s_y is None else tr("Yield ≥ {strength}", strength=q(s_y, "MPa", 3))
        edge = tr("Sharp, no bevel") if device.loss_model == "idelchik" else "ISO 5167-2"
        making = tr(
            "Cut the bore concentric, and leave its upstream edge sharp and free of burrs. The outside diameter, facing and gaskets follow the flange standard and pressure class of the line, which this memorandum does not choose."
        )
    columns = [
        Col(tr("Tag"), of=tags),
        Col(tr("Qty"), of=lambda run: 2 * len(run)),
        Col(tr("Pipe outside"), "mm", decimals=1, of=lambda run: run[0].pipe.outside_diameter),
        Col(tr("Pipe bore"), "mm", decimals=1, of=lambda run: run[0].pipe.bore),
        Col(tr("Orifice"), "mm", decimals=2, of=lambda run: run[0].plate.bore),
        Col(tr("Thickness"), "mm", decimals=2, of=lambda run: run[0].plate.thickness),
        Col(tr("Material"), of=lambda run: keys.material or material),
        Col(tr("Edge"), of=lambda run: tr("Vendor's") if run[0].by_vendor else edge),
    ]
    sheet.table(caption, columns, [run for review in reviews for run in review.batches], worksheet=True)
    sheet.text(making, tr("Mark each piece with its tag, its bore and the direction of flow."))
    if not device.is_ring and keys.thickness is None and any(r.station.thickness is None for r in reviews):
        default = tr(
            "Where the case gives no thickness, it is {share} of the bore of the pipe, rounded down to {step}.",
            share=q(THICKNESS_RANGE[1], "%", 1),
            step=q(THICKNESS_STEP, "mm", 1),
        )
        sheet.text(default)
    if not device.is_ring and device.loss_model == "idelchik":
        drawing = plate_drawing(sheet, governing_station(reviews).governing.plate.beta)
        sheet.figure(drawing, tr("The dimensions of a plate in the schedule. Not to scale."))
