"""The boxes of a case, each sized or rated over its range of flow."""

from dataclasses import dataclass
from math import pi, sqrt
from typing import Any

from relave.case.criteria import Criteria, Limit
from relave.case.model.boxes import Box
from relave.design.fluid import Flows
from relave.design.launders import ReachDesign, launders_of
from relave.design.pumps import intake_diameter, volume_factor
from relave.design.system import System, part
from relave.formulas.boxes import vertical_velocity
from relave.solvers import boxes
from relave.solvers.channel import Channel, critical_depth
from relave.solvers.pump_box import Duty, pump_box
from relave.solvers.settling import settle


@dataclass(frozen=True, eq=False)
class BoxDesign:
    """`result` is None where the launder that feeds the box has no free surface."""

    entry: Box
    flows: Flows
    froth: bool
    given: boxes.Dimensions
    rules: boxes.Rules
    freeboard_source: str
    settling: float | None  # of d95; None without it, without solids, or with a yield stress
    result: Any  # the PumpBox or FedBox of its type
    feeds_pump: bool = False

    @property
    def name(self) -> str:
        return self.entry.name

    label = name

    @property
    def type(self) -> str:
        return self.entry.type

    @property
    def upflow(self) -> float:
        return float(vertical_velocity(self.flows.min, self.result.size["width"], self.result.size["length"]))


def residence_rule(limits: Criteria, froth: bool) -> Limit:
    return limits.box_froth_residence if froth else limits.box_residence


@part
def boxes_of(system: System) -> list[BoxDesign]:
    case, slurry = system.case, system.slurry
    settling = None
    if slurry.has_solids and slurry.d95 is not None and not slurry.is_bingham:
        settling = float(settle(slurry.d95, slurry).velocity)
    fed = any(box.launder for box in case.boxes)
    reaches = {reach.keys.name: reach for reach in launders_of(system).reaches} if fed else {}
    return [_design(system, b, reaches[b.launder] if b.launder else None, settling) for b in case.boxes]


def _design(system: System, box: Box, reach: ReachDesign | None, settling: float | None) -> BoxDesign:
    case, limits, flows = system.case, system.limits, system.flows
    given = {name: value for name, value in box if isinstance(value, float)}
    if reach and reach.keys.drop and box.type == "drop-box":
        given.setdefault("drop", reach.keys.drop)
    # A pump on a barge draws from its pond.
    pump = case.pump if box.type == "pump-box" and case.barge is None else None
    froth = bool((reach and reach.keys.froth) or (pump and pump.froth)) if box.froth is None else box.froth
    freeboard = limits.box_froth_freeboard if froth else limits.box_freeboard
    rules = boxes.Rules(
        limits.box_width.value,
        limits.box_length.value,
        limits.box_inlet_clearance.value,
        limits.box_outlet_height.value,
        freeboard.value,
        limits.box_min_freeboard.value,
        limits.dart_head.value,
        limits.dart_pitch.value,
    )
    common = (box, flows, froth, given, rules, freeboard.source, settling)
    if box.type != "pump-box":
        inlet = _end_of(reach, float(flows.max)) if reach else _inlet(box, flows)
        return BoxDesign(*common, _fed_box(box, given, inlet, rules) if inlet else None)

    pumped = float(flows.max * volume_factor(pump) / pump.parallel if pump else flows.max)
    if pump and (bore := intake_diameter(pump)):
        given.setdefault("outlet_diameter", float(bore))
    duty = Duty(
        float(flows.min),
        float(flows.max),
        pumped,
        residence_rule(limits, froth).value,
        limits.box_downflow.value * (settling or 0.0),
        limits.box_deepest.value,
        limits.box_weir_head.value,
        rules.min_freeboard,
    )
    least_bore = sqrt(4 * pumped / (pi * limits.suction_velocity.value))
    defaults = {
        "outlet_diameter": float(boxes.round_up(least_bore, boxes.BORE_STEP)),
        "floor_slope": limits.box_floor_slope.value,
    }
    return BoxDesign(*common, pump_box(defaults | given, duty), feeds_pump=pump is not None)


def _fed_box(box: Box, given: boxes.Dimensions, inlet: boxes.Inlet, rules: boxes.Rules) -> boxes.FedBox:
    if box.type == "distributor":
        return boxes.distributor(given, inlet, rules, box.outlets or 1, box.closed or 0)
    return (boxes.drop_box if box.type == "drop-box" else boxes.transfer_box)(given, inlet, rules)


def _stream(channel: Channel, flow: float, depth: float | None) -> boxes.Inlet:
    """The stream in a channel; with no `depth`, at its critical one."""
    critical = float(critical_depth(channel, flow))
    depth = critical if depth is None else depth
    return boxes.Inlet(
        flow,
        float(channel.width if channel.circular else channel.top_width(depth)),
        depth,
        float(flow / channel.area(min(depth, critical))),
        float(channel.froude(flow, depth)),
        not channel.circular and not channel.side_slope,
    )


def _inlet(box: Box, flows: Flows) -> boxes.Inlet:
    assert box.inlet_width is not None
    return _stream(Channel(box.inlet_width), float(flows.max), box.inlet_depth)


def _end_of(reach: ReachDesign, flow: float) -> boxes.Inlet | None:
    """The stream at the end of a reach: on its traced surface if it has one, else in uniform flow."""
    channel, uniform = reach.launder.channel, reach.at(flow)
    if reach.surfaces:
        depth = float(reach.surfaces[flow].depth[-1])
    elif uniform is not None:
        depth = float(uniform.depth)
    else:
        return None
    return None if channel.circular and depth >= channel.width else _stream(channel, flow, depth)
