"""The grade lines of the branches, and how they share the flow."""

import numpy as np

from relave.design.branches import Branching, distances
from relave.sheet.plot import INK, Axis, Plot
from relave.sheet.sheet import Sheet
from relave.text import tr


def branches_figure(sheet: Sheet, branching: Branching) -> Plot:
    plot = sheet.plot(
        Axis(tr("Distance from the end of the line"), "m"), Axis(tr("Elevation"), "m"), height=3.3
    )
    network, starts = branching.network, distances(branching.network)
    for series, (link, grade) in enumerate(zip(network.links, branching.sharings[0].grades, strict=True)):
        x, z = grade.points.chainage - grade.points.chainage[0] + starts[link.start], grade.points.elevation
        plot.line(x, grade.grade, link.name, series, linewidth=1.7)
        plot.line(x, z, None, series, linewidth=0.7, linestyle="-")
        if link.end is None:
            level = float(link.tank_head - link.line.outlet_head)
            plot.points(x[-1:], [level], tr("Tank"), marker="v", markerfacecolor="white", color=INK)
        else:
            plot.points(x[-1:], z[-1:], tr("Junction"), markersize=4)
            plot.label(x[-1], z[-1], network.junctions[link.end], (4, -10))
    plot.ax.margins(y=0.1)
    return plot


def shares_figure(sheet: Sheet, branching: Branching) -> Plot:
    plot = sheet.plot(
        Axis(tr("Flow in the line"), "m3/h"), Axis(tr("Flow in the branch"), "m3/h"), height=2.7
    )
    worked = [sharing.flow for sharing in branching.sharings]
    flows = np.linspace(0, 1.25 * max(worked), 80)
    split = branching.network.split(flows)
    for series, link in enumerate(branching.network.links):
        plot.line(flows, split.flows[:, series], link.name, series)
    if min(worked) < max(worked):
        plot.span(min(worked), max(worked), tr("Range of operation"))
    plot.vline(worked[0], tr("Design flow"), color=INK, linestyle="-", linewidth=0.6)
    plot.limits(x=(0, flows[-1]))
    return plot
