"""The sections of a launder, and its long profile."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from relave.design.launders import LaunderDesign, ReachDesign
from relave.sheet.plot import BLUE, EARTH, GREY, INK, RED, Axis, Plot
from relave.sheet.sheet import Sheet
from relave.solvers.channel import Channel
from relave.text import Joined, q, tr

ACROSS = 4
WATER = "#c9d9ea"


def _outline(channel: Channel, height: float) -> tuple[Any, Any]:
    """The wall up to a height, from its left end to its right."""
    if channel.circular:
        angle = np.linspace(-0.5, 0.5, 61) * channel.angle(height)
        return channel.width / 2 * np.sin(angle), channel.width / 2 * (1 - np.cos(angle))
    top, floor = channel.top_width(height) / 2, channel.width / 2
    return np.array([-top, -floor, floor, top]), np.array([height, 0, 0, height])


def section_drawing(sheet: Sheet, design: LaunderDesign, reaches: Sequence[ReachDesign]) -> Plot:
    """Up to ACROSS sections to one scale, with the depths at the design flow."""
    plot = sheet.plot(Axis(None, "m"), Axis(None, "m"), height=2.3, drawing=True)
    walls = [_outline(r.launder.channel, float(r.launder.height)) for r in reaches]
    tallest = max(y.max() for _, y in walls)
    pitch = 1.15 * max(np.ptp(x) for x, _ in walls) + 0.8 * tallest
    for place, (reach, (x, y)) in enumerate(zip(reaches, walls, strict=True)):
        channel, height, middle = reach.launder.channel, float(reach.launder.height), place * pitch
        state = reach.at(design.flow)
        depth = height if state is None else min(float(state.depth), height)
        wet_x, wet_y = _outline(channel, depth)
        plot.ax.fill(plot.x(middle + wet_x), plot.y(wet_y), facecolor=WATER, linewidth=0)
        plot.line(middle + x, y, color=INK, linewidth=1.8)
        levels = (
            (depth, tr("Water surface"), 0),
            (reach.critical[design.flows.index(design.flow)], tr("Critical depth"), 1),
            (reach.along.wall_needed.max(initial=0), tr("Height of wall needed"), 2),
        )
        for level, label, series in levels:
            if 0 < level <= height:
                half = channel.top_width(level) / 2
                plot.line([middle - half, middle + half], [level, level], label, series)
        if state is not None and state.depth <= height:
            plot.label(middle + x.max(), depth, q(depth, "m", 3), (4, -3), color=BLUE)
        size = q(channel.width, "m", 3)
        text = Joined(("Ø", size), " ") if channel.circular else Joined((size, q(height, "m", 3)), " × ")
        plot.label(middle, 0, text, (0, -13), ha="center")
        plot.label(
            middle, height, tr("Reach {number}", number=reach.number), (0, 7), ha="center", weight="bold"
        )
    plot.ax.margins(0.12, 0.18)
    return plot


def profile_figure(sheet: Sheet, design: LaunderDesign) -> Plot:
    """Levels above, and depths below, where a long launder's surface can still be read."""
    plot = sheet.plot(
        Axis(tr("Chainage"), "m"),
        Axis(tr("Level from the inlet's floor"), "m"),
        Axis(tr("Depth"), "m"),
        height=4.3,
    )
    top, below = plot.axes
    columns = []
    for reach in design.reaches:
        surface, launder = reach.surfaces[design.flow], reach.launder
        critical = reach.critical[design.flows.index(design.flow)]
        floor = reach.floor - launder.slope * surface.x
        columns.append(
            np.broadcast_arrays(reach.start + surface.x, floor, surface.depth, launder.height, critical)
        )
        if jump := surface.jump:
            at, marker = reach.start + jump.at, {"marker": "^", "color": RED}
            top.points(at, reach.floor - launder.slope * jump.at + jump.after, tr("Hydraulic jump"), **marker)
        if reach.number > 1:
            for axes in plot.axes:
                axes.vline(reach.start, color=GREY, linestyle="-", linewidth=0.5)
        for flow, other in reach.surfaces.items():
            if flow != design.flow:
                below.line(
                    reach.start + other.x, other.depth, tr("Other flows"), 3, color=BLUE, linewidth=0.9
                )
    x, floor, depth, height, critical = np.concatenate(columns, axis=1)
    top.band(x, floor, floor + depth, facecolor=WATER)
    top.line(x, floor, tr("Floor"), color=EARTH, linewidth=1.8)
    for axes, base in ((top, floor), (below, 0)):
        axes.line(x, base + height, tr("Top of the walls"), 4, linewidth=0.9)
        axes.line(x, base + depth, tr("Water surface"), zorder=4)
    below.line(x, critical, tr("Critical depth"), 1, linewidth=0.9)
    below.ax.set_ylim(bottom=0)
    return plot
