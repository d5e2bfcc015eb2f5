"""The water surface along a launder, and its hydraulic jumps."""

from typing import NamedTuple

from relave.chapters.common import head_column
from relave.chapters.launders.figures import profile_figure
from relave.chapters.launders.words import name_of
from relave.design.launders import LaunderDesign, ReachDesign, launders_of
from relave.sheet import Col, Sheet
from relave.text import q, tr


class PlacedJump(NamedTuple):
    reach: ReachDesign
    flow: float
    chainage: float
    depth_before: float
    depth_after: float
    head_loss: float
    drowned: bool


def jumps_of(design: LaunderDesign) -> list[PlacedJump]:
    jumps = []
    for r in design.reaches:
        for flow, surface in r.surfaces.items():
            if j := surface.jump:
                loss = r.launder.channel.energy(flow, j.before) - r.launder.channel.energy(flow, j.after)
                jumps.append(PlacedJump(r, flow, r.start + j.at, j.before, j.after, loss, j.drowned))
    return jumps


def water_surface(sheet: Sheet) -> None:
    design = launders_of(sheet.case)
    if not design.traced:
        return
    reaches, flow = design.reaches, design.flow
    inlet, tailwater, critical = (
        reaches[0].keys.inlet_depth,
        reaches[-1].keys.tailwater,
        reaches[0].critical[0],
    )
    enters = tr("The flow enters as from a box: at critical depth, unless it is backed up.")
    if inlet:
        enters = tr(
            "The flow enters at a depth of {depth}, at those flows at which that is supercritical.",
            depth=q(inlet, "m", 3),
        )
    leaves = tr("The outlet is a free fall.")
    if tailwater:
        leaves = tr("The tailwater stands {depth} over the floor of the outlet.", depth=q(tailwater, "m", 3))
    joints = tr(
        "No energy is taken as lost at a drop or a change of section, so the flow below a drop is at its fastest. A jump is drawn with no length."
    )
    sheet.text(enters, leaves, joints if len(reaches) > 1 else None)
    if inlet and inlet >= critical:
        sheet.note(
            tr(
                "The depth given at the inlet is not used where it exceeds the critical depth, which is {depth} at the lowest flow: the launder then sets its own depth.",
                depth=q(critical, "m", 3),
            )
        )
    caption = tr("Long profile of the launder at {flow}", flow=q(flow, "m3/h"))
    sheet.figure(profile_figure(sheet, design), caption, main=True)
    columns = [
        Col(tr("Reach"), of="number"),
        head_column(tr("From"), "start", 1),
        head_column(tr("To"), lambda r: r.start + r.launder.length, 1),
        Col(tr("Depth at the start"), "m", 3, of=lambda r: r.surfaces[flow].depth[0]),
        Col(tr("Depth at the end"), "m", 3, of=lambda r: r.surfaces[flow].depth[-1]),
        Col(tr("Greatest depth"), "m", 3, of=lambda r: r.surfaces[flow].depth.max()),
    ]
    sheet.table(tr("Water surface at the design flow"), columns, reaches)
    if any(r.launder.channel.circular and r.along.ratio.max() > 1 for r in reaches):
        sheet.text(tr("Where a pipe runs full, the depth shown is the pressure head over its floor."))
    if not jumps_of(design):
        sheet.text(tr("No hydraulic jump forms."))


def jumps_table(sheet: Sheet) -> PlacedJump | None:
    """List the jumps, and return a free one to work: at the design flow, if there is one."""
    design = launders_of(sheet.case)
    columns = [
        Col(tr("Reach"), of="reach.number"),
        Col(tr("Flow"), "m3/h", of="flow"),
        head_column(tr("Chainage"), "chainage", 1),
        Col(tr("Depth before"), "m", 3, of="depth_before"),
        Col(tr("Depth after"), "m", 3, of="depth_after"),
        Col(
            tr("Froude number before"),
            "",
            3,
            of=lambda j: j.reach.launder.channel.froude(j.flow, j.depth_before),
        ),
        Col(tr("Kind of jump"), of=lambda j: tr("drowned") if j.drowned else tr("free jump")),
    ]
    if jumps := jumps_of(design):
        sheet.table(tr("Hydraulic jumps"), columns, jumps)
    if any(j.drowned for j in jumps):
        sheet.text(
            tr("A drowned jump is held against the start of its reach by more depth than its momentum needs.")
        )
    if jump := min((j for j in jumps if not j.drowned), key=lambda j: j.flow != design.flow, default=None):
        reach, flow = name_of(jump.reach), q(jump.flow, "m3/h")
        sheet.text(tr("The jump in {reach} is worked here at {flow}.", reach=reach, flow=flow))
    return jump
