"""The chapter's checks, results and conclusions, and its panel."""

from typing import Any

from relave.chapters.common import flow_slider, metres, span
from relave.chapters.launders.figures import ACROSS, profile_figure, section_drawing
from relave.chapters.launders.surface import jumps_of
from relave.chapters.launders.words import name_of, page
from relave.design.launders import LaunderDesign, ReachDesign, launders_of
from relave.design.system import system_of
from relave.formulas.launders import channel_reynolds, manning_flow
from relave.sheet import Sheet, Slider
from relave.sheet.panel import Panel
from relave.text import Text, listed, q, tr


def checks(sheet: Sheet) -> None:
    """Print the verdicts reach by reach, with the range of Manning's formula in each."""
    design = launders_of(sheet.case)
    page.at(sheet, "fluid")
    for r in design.reaches:
        page.at(sheet, r)
        if len(r.along):
            perimeter = r.launder.channel.perimeter(r.along.depth)
            re = channel_reynolds(design.slurry.density, r.along.flow, perimeter, design.slurry.viscosity)
            sheet.check_range(manning_flow, {"slope": abs(r.launder.slope), "re": re}, name_of(r))
    page.at(sheet, "joints")


def _results(design: LaunderDesign, r: ReachDesign) -> dict[str, Any]:
    state, surface = r.at(design.flow), r.surfaces.get(design.flow)
    names = {"depth": "depth", "velocity": "velocity", "froude": "froude", "depth_ratio": "ratio"}
    return {
        "name": r.keys.name,
        "shape": r.keys.form,
        r.keys.size_key: r.launder.channel.width,
        "height": r.launder.height,
        "slope": r.launder.slope,
        "manning": r.launder.manning,
        "proposed": r.proposed,
        "capacity": r.capacity,
        **{key: getattr(state, name, None) for key, name in names.items()},
        "critical_depth": r.critical[design.flows.index(design.flow)],
        "deposition_velocity": None if state is None else state.deposition or None,
        "bend_rise": None if state is None else state.rise,
        "height_needed": r.along.wall_needed.max() if len(r.along) else None,
        "slopes": [{"min": low, "max": high} for low, high in r.slopes],
        "start_depth": surface and surface.depth[0],
        "end_depth": surface and surface.depth[-1],
    }


def conclude(sheet: Sheet) -> None:
    page.remaining(sheet)
    design, said = launders_of(sheet.case), []
    reaches = [_results(design, r) for r in design.reaches]
    jumps = [j for j in jumps_of(design) if j.flow == design.flow]
    sheet.record(reaches=reaches, jumps=[j._asdict() | {"reach": j.reach.number} for j in jumps])

    def spread(name: str, unit: str) -> Text:
        values = [r[name] for r in reaches if r[name] is not None]
        low, high = q(min(values), unit, 3), q(max(values), unit, 3)
        return low if low == high else span(low, high)

    if any(r["depth"] is not None for r in reaches):
        depth, velocity, froude = spread("depth", "m"), spread("velocity", "m/s"), spread("froude", "")
        sheet.headline(tr("Depth in the launder"), depth)
        sheet.headline(tr("Velocity in the launder"), velocity)
        said.append(
            tr(
                "At the design flow the launder runs {depth} deep at {velocity}, with a Froude number of {froude}.",
                depth=depth,
                velocity=velocity,
                froude=froude,
            )
        )
    capacity = q(min(r.capacity for r in design.reaches), "m3/h")
    sheet.headline(tr("Capacity of the launder"), capacity)
    said.append(tr("The launder is full, with no freeboard, at {capacity}.", capacity=capacity))
    if jumps:
        chainages = listed(metres(j.chainage) for j in jumps)
        said.append(tr("The flow passes through a hydraulic jump at chainage {x}.", x=chainages))
    if design.slurry.is_bingham:
        said.append(tr("These values are indicative only, as the fluid has a yield stress."))
    sheet.conclude(*said)


def panel(sheet: Sheet, moved: int) -> Panel:
    """Its controls move the flow, and the reach whose number is `moved`."""

    def redraw(view: Sheet) -> None:
        design = launders_of(view.case)
        shown = design.reaches[moved - 1 :][:ACROSS]
        plot = profile_figure(view, design) if design.traced else section_drawing(view, design, shown)
        view.figure(plot, tr("Water surface"))
        checks(view)
        page.remaining(view)

    reach, key = launders_of(sheet.case).reaches[moved - 1], f"launders.{moved - 1}"
    slope, size, height = map(float, (reach.launder.slope, reach.launder.channel.width, reach.launder.height))
    walls = Slider(f"{key}.height", tr("Height of the walls"), "m", height, height / 2, 2 * height)
    return sheet.panel(
        redraw,
        flow_slider(system_of(sheet.case)),
        Slider(f"{key}.slope", tr("Slope"), "%", slope, 0.001, max(0.05, 2 * slope)),
        Slider(f"{key}.{reach.keys.size_key}", tr("Width or bore"), "m", size, size / 2, 2 * size),
        None if reach.launder.channel.circular else walls,
    )
