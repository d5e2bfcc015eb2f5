"""The chapter's results and conclusions, and its panel."""

from typing import Any

from relave.chapters.boxes.tables import OVERALL, draw, of_type, plug_settings
from relave.chapters.boxes.words import page
from relave.chapters.common import metres
from relave.checks.boxes import DIMENSIONS
from relave.design.boxes import BoxDesign, boxes_of
from relave.sheet import Sheet, Slider
from relave.sheet.panel import Panel
from relave.text import Text, listed, tr

_RECORDED = {
    "pump-box": ("volume", "residence", "downflow", "submergence", "min_submergence", "weir_head"),
    "drop-box": ("foot_depth", "pool_depth", "drop_length", "jump_length"),
}


def _results(box: BoxDesign) -> dict[str, Any]:
    result, found = box.result, {"name": box.name, "type": box.type, "froth": box.froth}
    if result is None:
        return found
    found |= result.size
    if box.type != "pump-box":
        found |= {"level": result.level, "throw": result.throw, "inlet_velocity": result.inlet.velocity}
    if box.type in _RECORDED:
        return found | {name: getattr(result, name) for name in _RECORDED[box.type]}
    return found | (
        {"upflow": box.upflow} if box.type == "transfer-box" else {"conditions": plug_settings(box)}
    )


def _overall(box: BoxDesign) -> Text:
    return tr(
        "{width} wide, {length} long and {height} high", **{n: metres(box.result.size[n], 2) for n in OVERALL}
    )


def conclude(sheet: Sheet) -> None:
    page.remaining(sheet)
    boxes = boxes_of(sheet.case)
    sheet.record(boxes=[_results(box) for box in boxes])
    built = [box for box in boxes if box.result]
    for box in built[:4]:
        sheet.headline(box.name, _overall(box))
    failed = [check.where for check in sheet.checks if check.status == "fail"]
    if failing := [box.name for box in boxes if box.name in failed]:
        verdict = tr("The rules for boxes are not met in: {names}.", names=listed(failing))
    elif any(check.status != "pass" for check in sheet.checks):
        verdict = tr("No box fails a check, but some checks are warnings or could not be made.")
    else:
        verdict = tr("Every box meets its rules over the range of flow.")
    sheet.conclude(*(tr("{name} is {size}.", name=box.name, size=_overall(box)) for box in built), verdict)


def panel(sheet: Sheet, number: int | None = None) -> Panel:
    """Of the box of this number, or else the first pump box. What is not moved is sized again."""
    boxes = boxes_of(sheet.case)
    first = (of_type(sheet, "pump-box") or [box for box in boxes if box.result] or boxes)[0]
    index = boxes.index(first) if number is None else number - 1

    def redraw(view: Sheet) -> None:
        if (box := boxes_of(view.case)[index]).result:
            draw(view, box)
        page.at(view, box)

    flows, size = first.flows, boxes[index].result.size if boxes[index].result else {}
    low, design, high = float(flows.min), float(flows.design), float(flows.max)
    names = [name for name in (*OVERALL, "level", "drop", "seat_diameter") if name in size]
    return sheet.panel(
        redraw,
        Slider("flow.min", tr("Lowest flow"), "m3/h", low, 0.2 * low, design),
        Slider("flow.max", tr("Highest flow"), "m3/h", high, design, 2 * high),
        *(Slider(f"boxes.{index}.{n}", DIMENSIONS[n], "m", size[n], size[n] / 2, 2 * size[n]) for n in names),
    )
