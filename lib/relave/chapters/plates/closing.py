"""The chapter's results and conclusions, and its panel."""

from collections.abc import Sequence
from typing import Any

from relave.chapters.plates.rating import NO_PLATES, staircase_chart
from relave.chapters.plates.words import page
from relave.design.plates import PlateDuty, Review, governing_station, reviews_of
from relave.design.system import system_of
from relave.sheet import Choice, Sheet, Slider
from relave.sheet.panel import Panel
from relave.text import N_, q, tr


def _plate(duty: PlateDuty) -> dict[str, Any]:
    keys = "bore", "thickness", "beta", "loss_coefficient", "head_loss", "sigma", "sigma_limit"
    heads = {"pressure_head_in": duty.plate.head_in, "pressure_head_out": duty.plate.head_out}
    return {"tag": duty.tag} | {key: getattr(duty.plate, key) for key in keys} | heads


def conclude(sheet: Sheet, reviews: Sequence[Review]) -> None:
    page.remaining(sheet)
    device, duty = system_of(sheet.case).device, governing_station(reviews).governing
    stations = [
        {
            "name": r.station.name,
            "chainage": r.station.chainage,
            "length": r.length,
            "plates": list(map(_plate, r.nominal)),
        }
        for r in reviews
    ]
    sheet.record(device=device.kind, stations=stations)

    bores = [bore for review in reviews for bore in review.station.bores]
    smallest, largest = q(min(bores), "mm", decimals=1), q(max(bores), "mm", decimals=1)
    sizes = smallest if min(bores) == max(bores) else tr("{first} to {last}", first=smallest, last=largest)
    index = {"sigma": q(duty.plate.sigma), "limit": q(duty.plate.sigma_limit)}
    sheet.headline(tr("Rings in service") if device.is_ring else tr("Plates in service"), len(bores))
    sheet.headline(tr("Orifice bores"), sizes)
    sheet.headline(tr("Governing cavitation index"), tr("{sigma}, against a limit of {limit}", **index))
    supply = N_("With the bypass, {count} orifice plates are needed, bored {bores}.")
    if device.is_ring:
        supply = N_("With the bypass, {count} ceramic rings are needed, bored {bores}.")
    outcome = N_(
        "The cavitation limit is not met; the worst position is {tag}, with an index of {sigma} against {limit}."
    )
    if all(f.status == "pass" for f in page.findings(sheet, "cavitation")):
        outcome = N_(
            "Every position meets its cavitation limit; the nearest to it is {tag}, with an index of {sigma} against {limit}."
        )
    sheet.conclude(tr(supply, count=2 * len(bores), bores=sizes), tr(outcome, tag=duty.tag, **index))


def _redraw(view: Sheet) -> None:
    if reviews := reviews_of(system_of(view.case)):
        staircase_chart(view, reviews)
        page.checks(view, "cavitation")
    else:
        view.text(NO_PLATES)


def panel(sheet: Sheet) -> Panel:
    keys, flow = sheet.case.stations, float(system_of(sheet.case).flows.design)
    clears, models, levels = ("flow.min", "flow.max"), ("tullis", "codelco"), ("critical", "incipient")
    return sheet.panel(
        _redraw,
        Slider("flow.design", tr("Design flow"), "m3/h", flow, 0.6 * flow, 1.4 * flow, clears),
        Choice("stations.device", tr("Device"), ("plate", "ring"), keys.device),
        Choice("stations.bores", tr("Bores in a station"), ("identical", "graded"), keys.bores),
        Choice("stations.cavitation_model", tr("Cavitation model of a plate"), models, keys.cavitation_model),
        Choice("stations.cavitation_level", tr("Level of cavitation"), levels, keys.cavitation_level),
    )
