"""What the barge, the economics, the launders and the boxes need from the rest of the case."""

from relave.case.model import Case
from relave.case.model.barge import Barge
from relave.case.model.boxes import Box
from relave.case.model.economics import Economics
from relave.case.model.launders import Reach
from relave.errors import Invalid
from relave.text import listed, tr


def check_barge(case: Case, barge: Barge) -> None:
    """The pond floor lies under the lowest level."""
    if barge.pond_floor is None:
        return
    if case.source is None:
        message = tr("The floor's elevation needs source.level. Add it, or give barge.water_depth instead.")
        raise Invalid(message, "barge", "pond_floor")
    if barge.pond_floor >= case.source.level.min:
        raise Invalid(tr("The floor must lie below the lowest level of the source."), "barge", "pond_floor")


def check_economics(case: Case, keys: Economics) -> None:
    if keys.energy and keys.energy.power is None and not (case.pump and case.line):
        message = tr('With no pump and line to give it, the power is needed. Add it, like "power: 110 kW".')
        raise Invalid(message, "economics", "energy", "power")
    for index, entry in enumerate(keys.per_period):
        if entry.per_m3 is not None and case.flow is None:
            message = tr('An amount for each m³ needs a flow. Add one, like "flow: 120 m3/h".')
            raise Invalid(message, "economics", "per_period", index, "per_m3")


def check_launders(case: Case, reaches: list[Reach]) -> None:
    if case.flow is None:
        raise Invalid(tr('A launder needs a flow. Add one, like "flow: 1800 m3/h".'), "launders")
    no_length = next((index for index, reach in enumerate(reaches) if reach.length is None), None)
    for index, reach in enumerate(reaches):
        if reach.inlet_depth is not None and index > 0:
            message = tr("Only the first reach takes a depth at its inlet. Move it there, or remove it.")
            raise Invalid(message, "launders", index, "inlet_depth")
        if reach.tailwater is not None and index < len(reaches) - 1:
            message = tr("Only the last reach takes a tailwater. Move it there, or remove it.")
            raise Invalid(message, "launders", index, "tailwater")
        if reach.tailwater is not None and reach.drop:
            message = tr("The tailwater is measured from the floor of this reach. Remove the drop.")
            raise Invalid(message, "launders", index, "drop")
        if no_length is None:
            continue
        if reach.slope is not None and reach.slope <= 0:
            message = tr(
                "A reach that does not fall has no normal depth, so its surface must be traced. "
                "Give every reach a length, or this one a slope above zero: a fall is positive."
            )
            raise Invalid(message, "launders", index, "slope")
        for name in reach.given("inlet_depth", "tailwater"):
            message = tr("This sets the water surface, which needs the length of every reach. Add them.")
            raise Invalid(message, "launders", index, name)


def check_boxes(case: Case, boxes: list[Box]) -> None:
    """Boxes need a flow, names of their own, and launders that exist."""
    if case.flow is None:
        raise Invalid(tr('Boxes need a flow. Add it, like "flow: 600 m3/h".'), "boxes")
    reaches = [reach.name for reach in case.launders]
    for index, box in enumerate(boxes):
        if box.name in (other.name for other in boxes[:index]):
            raise Invalid(tr("Another box has this name. Give each its own."), "boxes", index, "name")
        if box.launder is not None and reaches.count(box.launder) != 1:
            message = (
                tr(
                    "This must be the name of one reach, and of only one. The reaches are: {names}.",
                    names=listed(filter(None, reaches)),
                )
                if any(reaches)
                else tr("The case has no launder with a name. Add one under launders, or give inlet_width.")
            )
            raise Invalid(message, "boxes", index, "launder")
        falls = box.launder is not None and case.launders[reaches.index(box.launder)].drop
        if box.type == "drop-box" and box.drop is None and not falls:
            message = tr('A drop box needs the height of its fall. Add it, like "drop: 1.5 m".')
            raise Invalid(message, "boxes", index)
