"""The reaches of a launder, and uniform flow in them."""

from relave.chapters.launders.figures import ACROSS, section_drawing
from relave.chapters.launders.words import name_of, shape_of, slopes_text
from relave.design.launders import ReachDesign, launders_of, water_manning
from relave.design.system import System, system_of
from relave.sheet import Col, Sheet
from relave.solvers.launder import SLOPES, durand_factor
from relave.text import listed, q, sentences, tr

A_LAUNDER = """
flow: 1800 m3/h
launders:
  - {width: 0.6 m, height: 1 m, slope: 1.2 %, lining: concrete}
"""


def launder_system(sheet: Sheet) -> System:
    """The system of the sheet's case. Without launders, the chapter ends here."""
    sheet.require(sheet.case.launders, tr("This case has no launders."), add=A_LAUNDER)
    return system_of(sheet.case)


def _proposal(sheet: Sheet, r: ReachDesign) -> None:
    values = {
        "width": (tr("Width of the floor"), q(r.launder.channel.width, "m", 3)),
        "diameter": (tr("Inside diameter"), q(r.launder.channel.width, "m", 3)),
        "height": (tr("Height of the walls"), q(r.launder.height, "m", 3)),
        "slope": (tr("Slope"), q(r.launder.slope, "%", 3)),
    }
    said = tr("These dimensions of {reach} are proposed here, not given.", reach=name_of(r))
    if not r.found:
        said = tr(
            "**Nothing that was tried for {reach} meets every rule.** The nearest is shown.", reach=name_of(r)
        )
    sheet.note(said, *(tr("{what}: {value}.", what=values[k][0], value=values[k][1]) for k in r.proposed))


def reaches_table(sheet: Sheet) -> None:
    reaches = launders_of(sheet.case).reaches
    columns = [
        Col(tr("Reach"), of=lambda r: sentences(r.number, r.keys.name or None)),
        Col(tr("Shape"), of=shape_of),
        Col(tr("Width or bore"), "m", 3, of="launder.channel.width"),
        Col(tr("Height of the walls"), "m", 3, of="launder.height"),
        Col(tr("Slope"), "%", 3, of="launder.slope"),
        Col(tr("Manning's coefficient"), "", of="launder.manning"),
        Col(tr("Capacity"), "m3/h", of="capacity"),
    ]
    sheet.table(tr("Reaches of the launder"), columns, reaches, sources=["codelco", "course-notes"])
    for r in reaches:
        if r.keys.manning is None:
            label = tr("Manning's coefficient for water, {reach}", reach=name_of(r))
            sheet.derived(label, q(water_manning(r.keys)), "launder-rules")
        if r.proposed:
            _proposal(sheet, r)
    if any(r.keys.manning is None and r.keys.lining for r in reaches):
        sheet.text(
            tr(
                "A lining takes the rough end of its range of coefficients, which gives the deeper and slower flow."
            )
        )
    if bare := [name_of(r) for r in reaches if not (r.keys.manning or r.keys.lining)]:
        sheet.note(
            tr("No roughness is given for {reaches}, so rough concrete is assumed.", reaches=listed(bare))
        )
    if frothy := [name_of(r) for r in reaches if r.keys.froth]:
        sheet.text(
            tr(
                "The rules for froth apply to {reaches}: less depth and more freeboard. The flow is not increased for air.",
                reaches=listed(frothy),
            )
        )


def uniform_reach(sheet: Sheet) -> ReachDesign | None:
    """Give the normal depth of the first reach that has one at the design flow, and return that reach."""
    design = launders_of(sheet.case)
    if design.slurry.is_bingham:
        sheet.note(
            tr(
                "**Manning's formula does not hold for a fluid with a yield stress.** The launder may run laminar, deeper and slower than shown, or not at all. Every depth and check of this chapter is indicative only."
            )
        )
    for r in design.reaches:
        if r.falls and (state := r.at(design.flow)) is not None:
            flow, depth = q(design.flow, "m3/h"), q(state.depth, "m")
            sheet.text(
                tr(
                    "At {flow}, the normal depth of {reach} is {depth}.",
                    flow=flow,
                    reach=name_of(r),
                    depth=depth,
                )
            )
            return r
    return None


def depths(sheet: Sheet) -> None:
    """The table of each reach at each flow, and the sections."""
    design, rows = launders_of(sheet.case), []
    for r in design.reaches:
        for flow, critical in zip(design.flows, r.critical, strict=True):
            s = r.at(flow)
            depth, *others = [None] * 4 if s is None else (s.depth, s.velocity, s.froude, s.ratio)
            rows.append((r.number, flow, depth, critical, *others))
    level = [name_of(r) for r in design.reaches if not r.falls]
    columns = [
        Col(tr("Reach")),
        Col(tr("Flow"), "m3/h"),
        Col(tr("Depth") if level else tr("Normal depth"), "m", 3),
        Col(tr("Critical depth"), "m", 3),
        Col(tr("Velocity"), "m/s", 3),
        Col(tr("Froude number"), "", 3),
        Col(tr("Depth over width or bore"), "", 3),
    ]
    sheet.table(tr("Flow in each reach"), columns, rows)
    if level:
        sheet.text(
            tr(
                "A floor that does not fall has no normal depth. For {reaches}, the table and the checks on depth and Froude number take the deepest point of the surface.",
                reaches=listed(level),
            )
        )
    if any(row[2] is None for row in rows):
        sheet.text(tr("A dash marks a flow that the pipe cannot carry part-full."))
    caption = tr(
        "Sections of the launder, with the depths of the table at {flow}", flow=q(design.flow, "m3/h")
    )
    for first in range(0, len(design.reaches), ACROSS):
        drawing = section_drawing(sheet, design, design.reaches[first : first + ACROSS])
        sheet.figure(drawing, caption, main=not design.traced and not first)


def slopes_table(sheet: Sheet) -> None:
    design, low, high = launders_of(sheet.case), q(SLOPES[0], "%", 1), q(SLOPES[-1], "%", 2)
    sheet.table(
        tr("Slopes that pass, of those from {low} to {high}", low=low, high=high),
        [Col(tr("Reach")), Col(tr("Slope"), "%", 3), Col(tr("Slopes that pass"))],
        [(r.number, r.launder.slope, slopes_text(r)) for r in design.reaches],
    )
    if design.slurry.has_solids and durand_factor(design.slurry) is None:
        sheet.text(tr("Deposition is not among these rules, as its velocity is not known."))
