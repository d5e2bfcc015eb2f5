"""The barge's pontoons, masses, curves and loadings on the page."""

from collections.abc import Iterator

from relave.chapters.barge.figures import barge_drawing, gz_figure
from relave.chapters.barge.words import loading_name, page, side_name, state_name
from relave.chapters.common import metres
from relave.design.barge import AXES, MOST_PEOPLE, BargeDesign, worst
from relave.design.barge_intake import needed_submergence
from relave.design.pontoons import barge_of
from relave.sheet import Col, Sheet
from relave.text import Joined, Text, q, tr

A_BARGE = """
barge:
  pontoons:
    - {length: 6 m, beam: 3 m, depth: 1.2 m, compartments: 4}
  weights:
    - {name: Hull and pump, mass: 7000 kg, z: 0.7 m}
"""


def floated(sheet: Sheet) -> BargeDesign:
    """The barge of the sheet's case. Without one, the chapter ends here."""
    sheet.require(sheet.case.barge, tr("This case has no barge."), add=A_BARGE)
    return barge_of(sheet.case)


def _lengths(*titles: Text) -> list[Col]:
    return [Col(title, "m", decimals=3) for title in titles]


def _proposal(sheet: Sheet, design: BargeDesign) -> None:
    title, size = tr("Proposed pontoons"), Joined(tuple(metres(x, 2) for x in design.hull.sizes[0]), " × ")
    proposal = tr("{count} of {size}", count=len(design.pontoons), size=size)
    sheet.derived(title, proposal)
    sheet.headline(title, proposal)
    if design.passes_intact() and design.survives_flooding():
        sheet.text(
            tr(
                "The case gives no pontoons. These are the smallest, in the proportions of barge.sizing, that pass the checks of buoyancy, stability and flooding. They are rated below."
            )
        )
    else:
        sheet.note(
            tr(
                "No pontoons in the proportions of barge.sizing pass every check. Change the proportions or the number of compartments."
            )
        )
    sizes = _lengths(tr("Length"), tr("Beam"), tr("Depth of hull"), "x", "y")
    rows = [
        (n, p.length, p.beam, p.depth, p.x, p.y, p.compartments) for n, p in enumerate(design.pontoons, 1)
    ]
    sheet.table(title, [Col(tr("No.")), *sizes, Col(tr("Compartments"))], rows)
    if design.barge.shell_mass is None:
        sheet.note(
            tr(
                "The proposed pontoons are assumed to weigh {mass} of plate, bulkheads included, on top of the weights listed. Give barge.shell_mass to change this.",
                mass=q(design.shell_mass, "kg/m2"),
            )
        )


def masses(sheet: Sheet, design: BargeDesign) -> None:
    """Any pontoons that are proposed, and the masses aboard."""
    if not design.barge.pontoons:
        _proposal(sheet, design)
    if design.barge.water_density is None:
        sheet.derived(tr("Density of the pond"), q(design.density, "kg/m3"), "assumption")
    plate, yes, no = tr("Plate of the pontoons"), tr("yes"), tr("no")
    rows = [
        (plate if i.name is None else i.name, i.mass, *i.centre, yes if i.variable else no)
        for i in design.items
    ]
    sheet.table(
        tr("Masses aboard"),
        [Col(tr("Name")), Col(tr("Mass"), "kg", decimals=0), *_lengths(*"xyz"), Col(tr("Variable load"))],
        [*rows, (tr("Operating loading"), design.mass, *design.load.centre, None)],
    )
    sheet.text(
        tr(
            "The operating loading is every weight, with nobody aboard. The light loading leaves out the variable loads."
        )
        if "light" in design.bases
        else tr(
            "The operating loading is every weight, with nobody aboard. No weight is marked variable, so it is the light loading too."
        )
    )


def drawing(sheet: Sheet, design: BargeDesign) -> None:
    sheet.figure(barge_drawing(sheet, design), tr("The barge in the operating loading"))


def draft_note(sheet: Sheet, draft: float) -> None:
    sheet.text(
        tr(
            "The waterplane changes with height, and the level hull displaces this volume at a draft of {draft}.",
            draft=q(draft, "m"),
        )
    )


def tanks(design: BargeDesign, axis: str) -> Iterator[tuple[Text, float, float, float]]:
    """Of each free surface: a title, its density, and its sides along and across this axis of leaning."""
    for weight in design.barge.weights:
        if tank := weight.free_surface:
            title = tr("Free surface, {axis}: {name}", axis=loading_name(axis), name=weight.name or None)
            sides = (tank.length, tank.beam)
            yield title, tank.density, sides[1 - AXES[axis]], sides[AXES[axis]]


def curves(sheet: Sheet, design: BargeDesign) -> None:
    """The table, the figure and the checks of the GZ curves."""
    weaker = [(base, design.level[base].gm[AXES[axis]], c) for (base, axis), (c, *_) in design.curves.items()]
    columns = [
        Col(tr("Loading")),
        Col(tr("Side")),
        *_lengths(tr("GM"), tr("Largest GZ")),
        Col(tr("At angle"), "deg", decimals=1),
        Col(tr("Area to the peak"), "m*rad", decimals=4),
        Col(tr("Range of stability"), "deg", decimals=1),
    ]
    rows = [
        (loading_name(b), side_name(c.side), gm, c.peak, c.peak_angle, c.area, c.range) for b, gm, c in weaker
    ]
    sheet.table(tr("Measures of the GZ curves"), columns, rows)
    sheet.figure(gz_figure(sheet, design), tr("Righting levers"))
    page.at(sheet, "curves")
    if any(curve.end >= 90 for *_, curve in weaker):
        sheet.text(tr("A curve that is still positive at a right angle has its range counted only that far."))
    if not all(curve.complete for *_, curve in weaker):
        sheet.text(tr("A curve breaks off where the hull would capsize about its other axis."))


def crowd(design: BargeDesign) -> tuple[Text, Text]:
    """How many may stand at one side, and the sentence that says so."""
    people, crew = design.most_people, design.barge.crew
    count = tr("{count} or more", count=people) if people >= max(MOST_PEOPLE, crew.count) else people
    mass = q(crew.mass, "kg")
    return count, tr("People of {mass} who may stand together at one side: {count}.", mass=mass, count=count)


def loadings(sheet: Sheet, design: BargeDesign) -> None:
    groups, crew = (design.crew, design.wind, design.hose, design.flooded), design.barge.crew
    columns = [
        Col(tr("Loading"), of=state_name),
        Col(tr("Mass"), "kg", decimals=0, of="mass"),
        Col(tr("Heel"), "deg", decimals=1, of=lambda s: s.afloat and s.afloat.heel),
        Col(tr("Trim angle"), "deg", decimals=1, of=lambda s: s.afloat and s.afloat.trim),
        Col(tr("Least freeboard"), "m", decimals=3, of=lambda s: s.afloat and s.freeboard),
    ]
    states = [*design.still.values(), *(worst(group) for group in groups if group)]
    sheet.table(tr("The barge at rest in each loading; a dash where it sinks or capsizes"), columns, states)
    sheet.text(tr("Heel is positive with the port side down, and trim with the bow down."), crowd(design)[1])
    if not crew.given("count"):
        sheet.note(tr("The case gives no crew, so {count} people at one side are assumed.", count=crew.count))


def intake(sheet: Sheet) -> None:
    """What the pump needs, where that governs."""
    need = needed_submergence(sheet.case)
    if need.depth is not None and need.flow is not None:
        sheet.text(
            tr(
                "The pump needs a submergence of {depth} at {flow}, the greatest flow that it is to give.",
                depth=metres(need.depth, 2),
                flow=q(need.flow, "m3/h"),
            )
        )
