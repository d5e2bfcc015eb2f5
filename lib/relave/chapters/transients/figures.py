"""The envelopes of a surge over the profile, and its traces."""

from collections.abc import Sequence

import numpy as np

from relave.design.transients import Limits
from relave.sheet.plot import AMBER, BLUE, EARTH, GREY, INK, Axis, Plot
from relave.sheet.sheet import Sheet
from relave.solvers.surge.simulate import Run
from relave.text import Text, tr

MOST_STATIONS = 4


def envelope_figure(sheet: Sheet, run: Run, limits: Limits) -> Plot:
    plot = sheet.plot(
        Axis(tr("Chainage"), "m"), Axis(tr("Elevation"), "m"), Axis(tr("Pressure head"), "m"), height=3.7
    )
    top, below = plot.axes
    system, points = run.grid.system, run.grid.points
    x, z, allowed = points.chainage, points.elevation, limits.allowed[points.pipe]
    # A rating far above the surge would flatten everything else.
    allowed = np.where(allowed < 3 * max(np.ptp(z), (run.high - z).max(), 1.0), allowed, np.nan)
    top.line(x, z, tr("Ground and pipe"), color=EARTH, linewidth=1.8)
    for axes, datum in ((top, 0.0), (below, z)):
        axes.line(x, run.start - datum, tr("Before the event"), color=GREY, linewidth=0.9)
        axes.line(x, run.high - datum, tr("Highest head"), color=BLUE, zorder=4)
        axes.line(x, run.low - datum, tr("Lowest head"), series=2, zorder=4)
        axes.line(x, z + system.line.vapour_head - datum, tr("Vapour line"), series=3, color=AMBER)
        if np.isfinite(allowed).any():
            axes.line(x, z + allowed - datum, tr("Allowed in a surge"), series=1)
    if np.isfinite(limits.allowed).any() and not np.isfinite(allowed).any():
        top.line(x[:1], z[:1], tr("Allowed: off the scale"), series=1)
    for label, marker, things in ((tr("Station"), "s", system.drops), (tr("Protection"), "^", system.guards)):
        if at := [thing.chainage for thing in things]:
            height = system.line.elevation_at(np.array(at))
            top.points(at, height, label, marker=marker, markerfacecolor="white", color=INK)
    return plot


def trace_figure(sheet: Sheet, run: Run, parted: float | None = None) -> Plot:
    """Pressure heads at the pump, on the upstream face of the stations, and at the outlet."""
    grid, system = run.grid, run.grid.system
    names: dict[int, Text] = {}
    for number, node in enumerate(grid.station_nodes, 1):
        if number <= MOST_STATIONS or node == run.node:
            names[node] = tr("Station {number}", number=number)
    if system.rotor:
        names[0] = tr("Pump")
    if run.action.kind.startswith("valve") or run.node == len(grid.chainage) - 1 or not names:
        names[len(grid.chainage) - 1] = tr("Outlet valve")
    voids = run.voids[:, 1].max() > 1e-4 * system.volume
    ys: Sequence[Axis] = (Axis(tr("Pressure head"), "m"), Axis(tr("Void"), "%"))[: 1 + voids]
    plot = sheet.plot(Axis(tr("Time"), "s"), *ys, height=3.0 if voids else 2.4)
    for series, node in enumerate(sorted(names, key=lambda node: (node != run.node, node))):
        time, head = run.traces[node].T
        plot.line(
            time, head - system.line.elevation_at(grid.chainage[node]), names[node], series, linewidth=1
        )
    if voids:
        time, void = run.voids.T
        plot.axes[1].line(time, void / system.volume, tr("Cavities and air, of the line's volume"), color=INK)
    for axes in plot.axes if parted is not None else ():
        axes.span(parted or 0.0, run.end, tr("No longer full"))
    end = max(run.end, grid.dt)
    plot.limits(x=(-0.01 * end, end))  # so that the axis does not hide a jump at the start
    return plot
