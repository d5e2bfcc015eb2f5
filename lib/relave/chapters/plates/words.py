"""The words for the checks of the plates and rings."""

from relave.chapters.page import Page, Words
from relave.checks import Finding
from relave.design.plates import duties_of, reviews_of, station_name
from relave.design.system import system_of
from relave.sheet import Sheet
from relave.text import q, tr

SOLIDS_WEAR = tr(
    "Solids round the edge of a plate and open its bore, so that its drop falls with time. Codelco (6.2.4.1.1) advises against plates in slurry lines and uses ceramic rings."
)
_REASONS = {"tested_beta": tr("The cavitation limit is extrapolated below the bores that were tested.")}
_REMEDIES = {
    "plate_thickness": tr(
        "Change the thickness, or have the vendor confirm the loss and the cavitation limit."
    ),
    "particle_passage": tr("Screen the solids, or use more positions with larger bores."),
    "plate_stress": tr("Use a thicker plate or a stronger material, or share the drop among more plates."),
}


class _Positions(Page):
    def findings(self, sheet: Sheet, id: str) -> list[Finding]:
        """But for cavitation, the worst position of each station that misses a limit, else the worst of all."""
        found = super().findings(sheet, id)
        missed = {(f.title, f.at_least) for f in found if _misses(f) and id != "cavitation"}
        return [f for f in found if _misses(f) or (f.title, f.at_least) not in missed]


def _misses(f: Finding) -> bool:
    return f.checked and not f.passed


page = _Positions("plates", by=lambda f: getattr(f.place, "station", f.place) if _misses(f) else None)


@page.words("cavitation", by=lambda f: f.place)
def _cavitation(sheet: Sheet, f: Finding) -> Words:
    system, plate, flow = system_of(sheet.case), f.about, q(f.at.flow, "m3/h")
    tag = next(duty.tag for duty in duties_of(system, f.at, f.place) if duty.plate is plate)
    lacking = q(-plate.head_spare, "m", 3)
    reason = tr("At {flow}, {tag} lacks {head} of pressure after it.", flow=flow, tag=tag, head=lacking)
    if plate.head_out < system.line.vapour_head:
        reason = tr(
            "At {flow}, the grade line puts the pipe after {tag} below vapour pressure: it cannot run full there.",
            flow=flow,
            tag=tag,
        )
    remedy = tr(
        "Share the drop among more and larger bores, or move the station to where the pressure after it is higher."
    )
    return Words(station_name(system.stations[f.place], f.place + 1), reason, remedy)


@page.words("plate_geometry", "ring_velocity", "ring_drop", "tested_beta", *_REMEDIES)
def _position(sheet: Sheet, f: Finding) -> Words:
    if f.checked:
        remedy = _REMEDIES.get(f.id, tr("Use more positions with larger bores."))
        if f.id == "plate_geometry" and not f.at_least:
            remedy = tr("Use fewer positions with smaller bores.")
        return Words(f.place.tag, _REASONS.get(f.id), remedy)
    if f.id != "particle_passage":
        return Words()
    size = min(min(review.station.bores) for review in reviews_of(system_of(sheet.case))) / f.limit
    return Words(
        reason=tr(
            "At the required ratio, the smallest bore passes particles up to {size}.", size=q(size, "mm", 3)
        )
    )


@page.words("plates_in_slurry")
def _plates_in_slurry(sheet: Sheet, f: Finding) -> Words:
    return Words(reason=SOLIDS_WEAR, remedy=tr('Use rings, with "stations.device: ring".'))


@page.words("station_spacing")
def _station_spacing(sheet: Sheet, f: Finding) -> Words:
    return Words(
        station_name(system_of(sheet.case).stations[f.place], f.place + 1),
        tr("Its straight pipe overlaps that of the station before it."),
        tr("Move the two stations apart, or build them as one."),
    )
