"""The words for the checks of a box."""

from relave.chapters.common import metres
from relave.chapters.page import Page, Words
from relave.checks import Finding
from relave.sheet import Sheet
from relave.solvers.boxes import round_up
from relave.text import q, tr

page = Page("boxes")


@page.words("box_inlet")
def _inlet(sheet: Sheet, f: Finding) -> Words:
    reason = tr(
        "The launder {name} has no section with a free surface at the highest flow, so this box is not sized.",
        name=f.place.entry.launder,
    )
    remedy = tr("Mend that launder, or give inlet_width and inlet_depth instead of its name.")
    return Words(f.place.name, reason, remedy)


@page.words("box_width", "box_length", "box_height", "box_drop", "box_outlet_height")
def _dimension(sheet: Sheet, f: Finding) -> Words:
    remedy = tr("Raise {key}, or leave it out to have it sized.", key=f.id.removeprefix("box_"))
    return Words(f.place.name, remedy=remedy)


@page.words("box_level")
def _level(sheet: Sheet, f: Finding) -> Words:
    reason = tr("The level drowns the inlet and backs up the launder.")
    return Words(f.place.name, reason, tr("Widen the seats, close fewer outlets, or raise the inlet."))


@page.words("box_residence")
def _residence(sheet: Sheet, f: Finding) -> Words:
    level = metres(f.place.result.least_level, 2)
    return Words(
        f.place.name, remedy=tr("Raise the working level to {level}, or enlarge the plan.", level=level)
    )


@page.words("box_submergence")
def _submergence(sheet: Sheet, f: Finding) -> Words:
    level = metres(round_up(f.limit + f.place.result.size["outlet_diameter"] / 2), 2)
    return Words(
        f.place.name, remedy=tr("Raise the working level to {level}, or widen the outlet.", level=level)
    )


@page.words("box_upflow", "box_downflow")
def _settling(sheet: Sheet, f: Finding) -> Words:
    box = f.place
    if not f.checked:
        return Words(box.name)
    if not f.numbers:
        reason = tr("The rule does not hold for a fluid with a yield stress.")
        return Words(box.name, reason, tr("Confirm the result by test or by a method that covers this case."))
    reason = tr(
        "At the lowest flow the slurry moves at {velocity}, and its coarse solids settle at {settling}.",
        velocity=q(f.about, "mm/s", 3),
        settling=q(box.settling, "mm/s", 3),
    )
    if f.id == "box_upflow":
        remedy = tr(
            "Make the plan smaller, with a narrower or slower inlet if need be, or raise the lowest flow."
        )
    elif box.result.conflict:
        remedy = tr(
            "Residence and down-flow conflict: the plan may be no larger than {area}, and that does not hold the volume under a level of {level}. Allow a deeper box, raise the lowest flow by recirculation, or agitate the box.",
            area=q(box.result.largest_plan, "m2", 3),
            level=metres(box.result.deepest, 2),
        )
    else:
        remedy = tr("Make the plan no larger than {area}.", area=q(box.result.largest_plan, "m2", 3))
    return Words(box.name, reason, remedy)
