"""The loss and the cavitation of each position: notes, tables and charts."""

from collections.abc import Sequence

from relave.chapters.common import head_column
from relave.chapters.plates.figures import capacity, in_pages, staircase
from relave.design.plates import PlateDuty, Review, governing_station, loss_ranges, reviews_of
from relave.design.system import system_of
from relave.sheet import Col, Sheet
from relave.text import Math, q, tr

NO_PLATES = tr("This line has no plates or rings to rate.")
A_STATION = """
stations:
  fixed:
    - {chainage: 800 m, count: 2, bore: 50 mm}
"""


def rated_stations(sheet: Sheet) -> Sequence[Review]:
    """Those that have plates. With none, the chapter ends here."""
    reviews = reviews_of(system_of(sheet.case))
    sheet.require(reviews, NO_PLATES, add=A_STATION)
    return reviews


def governing_position(sheet: Sheet, reviews: Sequence[Review]) -> tuple[Review, PlateDuty]:
    """The station, and the position in it, that come nearest to cavitating."""
    station = governing_station(reviews)
    duty = station.governing
    sheet.text(
        tr(
            "The governing position is {tag} ({station}), with a bore of {bore}, at a flow of {flow}.",
            tag=duty.tag,
            station=station.name,
            bore=q(duty.plate.bore, "mm", decimals=1),
            flow=q(duty.flow, "m3/h"),
        ),
        tr("A tag gives the number of the station and then the position in it, counted downstream."),
    )
    if duty.slurry.is_thick:
        note = tr(
            "The loss and cavitation data of plates and rings are for Newtonian fluids. They are read at the plastic viscosity, as the jet is sheared hard; the yield stress adds a loss that is not counted."
        )
        sheet.note(note)
    return station, duty


def vendor_coefficient(sheet: Sheet, duty: PlateDuty) -> float:
    k = duty.plate.loss_coefficient
    sheet.text(tr("The loss coefficient is the vendor's: {k}, on the pipe's velocity.", k=q(k)))
    return k


def reynolds_note(sheet: Sheet, re: float, re_read: float) -> None:
    if re_read > re:
        sheet.note(
            tr(
                "The Reynolds number is below the range of the formula, which is read at {re} instead.",
                re=q(re_read),
            )
        )


def check_loss_ranges(sheet: Sheet, reviews: Sequence[Review]) -> None:
    for review in reviews:
        for formula, known in loss_ranges(review, system_of(sheet.case).device):
            sheet.check_range(formula, known, review.name)


def index_notes(sheet: Sheet) -> None:
    """How Codelco's index and its limit are read."""
    device = system_of(sheet.case).device
    if device.by_tullis:
        return
    if device.is_ring:
        sheet.text(tr("The index of a ring must be at least {limit}.", limit=q(device.ring_index, digits=3)))
    else:
        unclear = tr(
            "Codelco's margin is taken as a ratio of the index to its incipient value. The copy of the standard that was read is unclear at this point."
        )
        sheet.note(unclear)
    basis = tr(
        "The index is taken over the net drop and the recovered pressure downstream, not over the differential between the taps."
    )
    sheet.text(basis)


def rating_tables(sheet: Sheet, reviews: Sequence[Review]) -> None:
    tag, nominal = Col(tr("Tag"), of="tag"), [duty for review in reviews for duty in review.nominal]
    rating = [
        Col(Math("K"), "", of="plate.loss_coefficient"),
        head_column(tr("Net drop"), "plate.head_loss"),
        head_column(tr("Head before"), "plate.head_in"),
        head_column(tr("Head after"), "plate.head_out"),
        Col(tr("Index"), "", decimals=3, of="plate.sigma"),
        Col(tr("Limit"), "", decimals=3, of="plate.sigma_limit"),
    ]
    caption = tr("Loss and cavitation at {flow}", flow=q(nominal[0].flow, "m3/h"))
    sheet.table(caption, [tag, Col(tr("Orifice"), "mm", decimals=1, of="plate.bore"), *rating], nominal)
    if harder := [review.governing for review in reviews if review.has_harder_duty]:
        caption = tr("The governing position of each station whose worst operation is another")
        sheet.table(caption, [tag, Col(tr("Flow"), "m3/h", of="flow"), *rating], harder)


def staircase_chart(sheet: Sheet, reviews: Sequence[Review]) -> None:
    caption = tr(
        "Pressure along each station in its worst operation. Every step must stay above its dashed limit."
    )
    for shown in in_pages(reviews):
        sheet.figure(staircase(sheet, shown, system_of(sheet.case).line.vapour_head), caption)


def upstream_limit(sheet: Sheet, sigma_limit: float) -> float:
    """The limit as one on the pressure upstream, which Tullis's already is."""
    if system_of(sheet.case).device.by_tullis:
        return sigma_limit
    sheet.text(tr("On the pressure upstream the limit is greater by one: {limit}.", limit=q(sigma_limit + 1)))
    return sigma_limit + 1


def row_chart(sheet: Sheet, reviews: Sequence[Review], sigma_up: float) -> None:
    caption = tr(
        "The most that a row can drop if every position has the limit of {tag}. It is a guide: the checks use the limit of each bore.",
        tag=governing_station(reviews).governing.tag,
    )
    sheet.figure(capacity(sheet, reviews, sigma_up), caption)
