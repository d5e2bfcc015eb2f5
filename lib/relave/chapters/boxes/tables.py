"""The boxes on the page: all in one table, then each with its inlet, dimensions, drawing and checks."""

from relave.chapters.boxes.figures import box_drawing
from relave.chapters.boxes.words import page
from relave.chapters.common import head_column, metres
from relave.checks.boxes import DIMENSIONS
from relave.design.boxes import BoxDesign, boxes_of
from relave.design.system import System, system_of
from relave.sheet import Col, Sheet
from relave.solvers.settling import Settling, settle
from relave.text import q, tr

A_BOX = """
flow: 600 m3/h
boxes:
  - {name: Sump, type: pump-box}
"""
OVERALL = ("width", "length", "height")
_TYPES = {
    "pump-box": tr("pump box"),
    "drop-box": tr("drop box"),
    "transfer-box": tr("transfer box"),
    "distributor": tr("distributor"),
}


def box_system(sheet: Sheet) -> System:
    """The system of the sheet's case. Without boxes, the chapter ends here."""
    sheet.require(sheet.case.boxes, tr("This case has no boxes."), add=A_BOX)
    return system_of(sheet.case)


def of_type(sheet: Sheet, *types: str) -> list[BoxDesign]:
    """The boxes of these types that could be sized."""
    return [box for box in boxes_of(sheet.case) if box.type in types and box.result]


def boxes_table(sheet: Sheet) -> None:
    boxes = boxes_of(sheet.case)
    columns = [
        Col(tr("Box"), of="name"),
        Col(tr("Type"), of=lambda box: _TYPES[box.type]),
        Col(tr("Froth"), of=lambda box: tr("yes") if box.froth else tr("no")),
        *(head_column(DIMENSIONS[n], lambda box, n=n: box.result and box.result.size[n]) for n in OVERALL),
    ]
    sheet.table(tr("The boxes"), columns, boxes, sources=("codelco", "course-notes"), worksheet=True)
    if system_of(sheet.case).slurry.is_bingham:
        sheet.note(
            tr(
                "The coefficients of drops, weirs and dart plugs are those of water. A fluid with a yield stress may stand higher in a box than they give."
            )
        )
    page.at(sheet, *(box for box in boxes if box.result is None))


def settling_grain(sheet: Sheet) -> Settling | None:
    """How d95 settles, if a box is held to that. Where it cannot be known, the page says why."""
    slurry = system_of(sheet.case).slurry
    if not (slurry.has_solids and of_type(sheet, "pump-box", "transfer-box")):
        return None
    if slurry.is_bingham:
        sheet.note(
            tr(
                "The up-flow and down-flow rules rest on settling in a Newtonian liquid, and do not hold for a fluid with a yield stress. Such a fluid may stand still in the corners of a box."
            )
        )
    elif slurry.d95 is None:
        sheet.text(tr("The case gives no $d_{{95}}$, so its settling velocity is not known."))
    else:
        return settle(slurry.d95, slurry)
    return None


def introduce(sheet: Sheet, box: BoxDesign) -> None:
    """Its heading, and what flows through it."""
    sheet.heading(box.name)
    froth, launder = tr("The rules for froth apply.") if box.froth else None, box.entry.launder
    if box.type == "pump-box":
        if froth:
            sheet.text(froth)
        if box.feeds_pump:
            sheet.text(
                tr(
                    "The box is taken to feed the pump of this case. Each running pump has its own outlet, and draws {flow} at the highest flow.",
                    flow=q(box.result.duty.pumped, "m3/h"),
                )
            )
        return
    inlet = box.result.inlet
    stream = tr(
        "At the highest flow, {flow}, the stream arrives {width} wide and {depth} deep, with a Froude number of {froude}. It leaves the brink at {velocity}.",
        flow=q(inlet.flow, "m3/h"),
        width=metres(inlet.width, 2),
        depth=metres(inlet.depth, 3),
        froude=q(inlet.froude, decimals=2),
        velocity=q(inlet.velocity, "m/s", decimals=2),
    )
    source = tr("That is the stream at the end of the launder {name}.", name=launder) if launder else None
    sheet.text(stream, source, froth)
    if not launder and box.entry.inlet_depth is None:
        sheet.note(
            tr(
                "The stream is taken to reach {name} at its critical depth. A faster one throws farther and needs more freeboard.",
                name=box.name,
            )
        )
    if box.type == "drop-box" and not inlet.rectangular:
        sheet.note(
            tr(
                "Rand's relations are for a rectangular stream. The one that feeds {name} is not, so its depths and lengths are only a guide.",
                name=box.name,
            )
        )


def plug_settings(box: BoxDesign) -> list[dict[str, float]]:
    """Of a distributor, with each number of outlets open and at each flow."""
    split = box.result
    return [
        {
            "open": n,
            "flow": flow,
            "outlet_flow": flow / n,
            "level": split.level_at(flow, n),
            "opening": split.opening(flow, n),
        }
        for n in range(split.outlets, split.outlets - split.closed - 1, -1)
        for flow in box.flows.distinct
    ]


def draw(sheet: Sheet, box: BoxDesign) -> None:
    sheet.figure(box_drawing(sheet, box.result), tr("{name}: section and plan, to one scale", name=box.name))


def as_built(sheet: Sheet, box: BoxDesign) -> None:
    """Its dimensions, its drawing and its checks."""
    size = box.result.size
    if box.type == "distributor":
        columns = [
            Col(tr("Outlets open"), of="open"),
            Col(tr("Flow"), "m3/h", decimals=1, of="flow"),
            Col(tr("Flow in each outlet"), "m3/h", decimals=1, of="outlet_flow"),
            head_column(tr("Level with the plugs lifted"), "level"),
            Col(tr("Open area that holds the highest level"), "%", decimals=0, of="opening"),
        ]
        sheet.table(
            tr("Levels and openings of the plugs in {name}", name=box.name), columns, plug_settings(box)
        )
    columns = [
        Col(tr("Dimension"), of=DIMENSIONS.get),
        head_column(tr("Least needed"), box.result.needed.get, 3),
        head_column(tr("Size adopted"), size.get, 3),
        Col(tr("Given or sized"), of=lambda name: tr("from the case") if name in box.given else tr("sized")),
    ]
    sheet.table(tr("Dimensions of {name}", name=box.name), columns, [n for n in DIMENSIONS if n in size])
    draw(sheet, box)
    page.at(sheet, box)
    if box.type == "drop-box":
        sheet.note(
            tr(
                "The jump stays in {name} only if a sill or the launder downstream holds a depth of {depth} at the highest flow.",
                name=box.name,
                depth=metres(box.result.level, 2),
            )
        )
