"""The boxes, each as it would be built."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from relave.case.criteria import Limit
from relave.checks.finding import Finding, at_least, at_most, unchecked, verdict
from relave.checks.registry import Statement, check
from relave.design.boxes import BoxDesign, boxes_of, residence_rule
from relave.design.system import System
from relave.text import Text, tr

DIMENSIONS = {
    "width": tr("Width"),
    "length": tr("Length"),
    "height": tr("Height of the walls"),
    "drop": tr("Height of the inlet over the floor"),
    "outlet_width": tr("Width of the outlet"),
    "outlet_height": tr("Height of the outlet"),
    "seat_diameter": tr("Bore of a dart plug's seat"),
    "level": tr("Working level"),
    "outlet_diameter": tr("Bore of the outlet"),
    "weir_length": tr("Length of the overflow weir"),
}


def _of(*types: str, remedy: Text = None) -> Callable[[Statement], Statement]:
    """A check of each box that could be sized, of these types or of any."""

    def sized(system: System) -> list[BoxDesign]:
        return [box for box in boxes_of(system) if box.result and (box.type in types or not types)]

    return check("boxes", under=sized, needs="boxes", arrays=False, remedy=remedy)


def _length(title: Text, value: float | None, source: str = "definition") -> Limit:
    return Limit("", title, "m", value, source, "fail")


def _dimension(box: BoxDesign, name: str, source: str) -> Iterator[Finding]:
    """Against the least that the rules allow."""
    if name in box.result.needed:
        yield at_least(
            box.result.size[name], _length(DIMENSIONS[name], box.result.needed[name], source), place=box
        )


def _over_settling(system: System, box: BoxDesign, velocity: float, rule: Limit) -> Iterator[Finding]:
    if box.settling is not None:
        yield at_least(velocity / box.settling, rule, place=box, about=velocity)
    elif system.slurry.has_solids and system.slurry.is_bingham:
        yield verdict(False, replace(rule, miss="warn"), place=box)
    elif system.slurry.has_solids:
        yield unchecked(rule, "fluid.solids.d95", place=box)


@check("boxes", under=boxes_of, needs="boxes", arrays=False)
def box_inlet(system: System, box: BoxDesign) -> Iterator[Finding]:
    if box.result is None:
        yield verdict(False, _length(tr("The inlet of the box is known"), None), place=box)


@_of("distributor")
def box_level(system: System, box: BoxDesign) -> Iterator[Finding]:
    yield at_most(box.result.level, _length(tr("Level over the seats"), box.result.size["drop"]), place=box)


@_of("pump-box")
def box_residence(system: System, box: BoxDesign) -> Iterator[Finding]:
    yield at_least(box.result.residence, residence_rule(system.limits, box.froth), place=box)


@_of("pump-box")
def box_submergence(system: System, box: BoxDesign) -> Iterator[Finding]:
    rule = system.limits.intake_submergence.at(box.result.min_submergence)
    yield at_least(box.result.submergence, rule, unit="m", place=box)


@_of("pump-box")
def box_downflow(system: System, box: BoxDesign) -> Iterator[Finding]:
    return _over_settling(system, box, box.result.downflow, system.limits.box_downflow)


@_of("pump-box", remedy=tr("Steepen the floor, or solids will build up on it."))
def box_floor_slope(system: System, box: BoxDesign) -> Iterator[Finding]:
    if system.slurry.has_solids:
        yield at_least(box.result.size["floor_slope"], system.limits.box_floor_slope, place=box)


@_of("pump-box", remedy=tr("Lengthen the weir, with a trough across the box if its walls are too short."))
def box_weir_head(system: System, box: BoxDesign) -> Iterator[Finding]:
    yield at_most(box.result.weir_head, system.limits.box_weir_head, place=box)


@_of("pump-box", remedy=tr("Build the rest of the weir as a trough across the box."))
def box_weir_length(system: System, box: BoxDesign) -> Iterator[Finding]:
    rule = replace(_length(tr("The weir fits on the walls"), box.result.perimeter), miss="warn")
    yield at_most(box.result.size["weir_length"], rule, place=box, quiet=True)


@_of()
def box_width(system: System, box: BoxDesign) -> Iterator[Finding]:
    sources = {"transfer-box": system.limits.box_width.source, "distributor": "assumption"}
    return _dimension(box, "width", sources.get(box.type, "definition"))


@_of()
def box_length(system: System, box: BoxDesign) -> Iterator[Finding]:
    sources = {
        "transfer-box": system.limits.box_length.source,
        "distributor": "assumption",
        "drop-box": "rand",
    }
    return _dimension(box, "length", sources.get(box.type, "definition"))


@_of("transfer-box")
def box_drop(system: System, box: BoxDesign) -> Iterator[Finding]:
    return _dimension(box, "drop", system.limits.box_inlet_clearance.source)


@_of("transfer-box")
def box_outlet_height(system: System, box: BoxDesign) -> Iterator[Finding]:
    return _dimension(box, "outlet_height", system.limits.box_outlet_height.source)


@_of()
def box_height(system: System, box: BoxDesign) -> Iterator[Finding]:
    source = system.limits.box_min_freeboard.source if box.type == "pump-box" else box.freeboard_source
    return _dimension(box, "height", source)


@_of("transfer-box")
def box_upflow(system: System, box: BoxDesign) -> Iterator[Finding]:
    return _over_settling(system, box, box.upflow, system.limits.box_upflow)
