"""The points at which deposition, bends and freeboard are worked. Each is named on the page and returned."""

from relave.chapters.launders.words import name_of, place_of
from relave.checks import findings
from relave.design.launders import ReachDesign, launders_of
from relave.design.system import system_of
from relave.sheet import Sheet
from relave.solvers.launder import State
from relave.text import q, tr


def slowest_point(sheet: Sheet) -> State | None:
    system = system_of(sheet.case)
    if system.slurry.is_bingham:
        sheet.note(
            tr(
                "The deposition formula for launders does not hold for a fluid with a yield stress, so deposition is not checked. In laminar flow, coarse solids can settle at any velocity."
            )
        )
    f = min(
        (f for f in findings(system, "launder_deposition") if f.checked), key=lambda f: f.value, default=None
    )
    if f is None:
        return None
    point, place = f.place.along[f.about], place_of(f.place, f.about)
    sheet.text(tr("The velocity is {velocity} in {place}.", velocity=q(point.velocity, "m/s"), place=place))
    return point


def measured_note(sheet: Sheet) -> None:
    if system_of(sheet.case).slurry.measured_deposition_velocity is not None:
        sheet.text(
            tr("The measured deposition velocity is that of a full pipe, and is not used for a launder.")
        )


def bends(sheet: Sheet) -> list[ReachDesign]:
    return [r for r in launders_of(sheet.case).reaches if len(r.along) and r.launder.radius]


def bend_point(sheet: Sheet, reach: ReachDesign) -> State:
    point, place = reach.along[reach.tightest], place_of(reach, reach.tightest)
    sheet.text(tr("The Froude number is {froude} in {place}.", froude=q(point.froude, "", 3), place=place))
    return point


def waves_note(sheet: Sheet, reach: ReachDesign) -> None:
    if reach.keys.form != "rectangular":
        sheet.note(
            tr(
                "The formula for cross waves is for a rectangle. In {reach} it is used with the width of the surface and the hydraulic depth; waves can run higher up a sloping wall.",
                reach=name_of(reach),
            )
        )


def tightest_reach(sheet: Sheet) -> ReachDesign | None:
    f = min(
        findings(system_of(sheet.case), "launder_freeboard"), key=lambda f: f.value - f.limit, default=None
    )
    if f is None:
        return None
    depth, place = q(f.place.along.depth[f.place.tightest], "m"), place_of(f.place, f.place.tightest)
    sheet.text(tr("The depth is {depth} in {place}.", depth=depth, place=place))
    return f.place
