"""The wall along the route, and the air valves and drains on the profile."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from relave.design.vents import Venting
from relave.design.wall_route import Demand, Route
from relave.sheet.plot import AMBER, BLUE, EARTH, RED, Axis, Plot
from relave.sheet.sheet import Sheet
from relave.text import tr


def _along(route: Route, value: Callable[[Demand], Any]) -> Any:
    """A value at every point, with a gap where a segment has none."""
    values = [(value(demand), demand.chainage.shape) for demand in route.demands]
    return np.concatenate([np.broadcast_to(np.nan if v is None else v, shape) for v, shape in values])


def wall_figure(sheet: Sheet, route: Route) -> Plot:
    x = _along(route, lambda d: d.chainage)
    plot = sheet.plot(
        Axis(tr("Chainage"), "m"), Axis(tr("Wall thickness"), "mm"), Axis(tr("Pressure"), "bar"), height=4.2
    )

    def for_pressure(demand: Demand) -> Any:
        return None if demand.wall.stress is None else demand.wall.for_pressure(demand.pressure)

    walls, pressures = plot.axes
    e_p = _along(route, for_pressure)
    walls.line(x, _along(route, lambda d: d.wall.pipe.wall), tr("Wall provided"), 0)
    walls.line(x, e_p + _along(route, lambda d: d.wall.loss), tr("Wall needed when new"), 1)
    walls.line(x, e_p, tr("Wall that the pressure needs"), 3)
    pressures.line(x, _along(route, lambda d: d.pressure), tr("Design pressure"), 4)
    allowed = _along(route, lambda d: d.wall.surge_allowed(recurring=True))
    pressures.line(x, allowed, tr("Allowed in a recurring surge"), 2)
    for axes in plot.axes:
        axes.ax.set_ylim(0, 1.08 * axes.ax.get_ylim()[1])
    return plot


def vents_figure(sheet: Sheet, route: Route, venting: Venting, flats: Sequence[Sequence[float]]) -> Plot:
    line = route.design.line
    plot = sheet.plot(Axis(tr("Chainage"), "m"), Axis(tr("Elevation"), "m"))
    plot.line(line.chainage, line.elevation, tr("Pipe"), color=EARTH)
    for index, (start, end, _) in enumerate(flats):
        plot.span(start, end, None if index else tr("Too flat to drain"), facecolor="#dcdcdc")
    for index, station in enumerate(route.design.stations):
        plot.vline(station.chainage, None if index else tr("Station"), 3, color=AMBER)
    for places, label, marker, colour in (
        ([valve.place for valve in venting.valves], tr("Air valve"), "^", BLUE),
        ([drain.place for drain in venting.drains], tr("Drain"), "v", RED),
    ):
        if places:
            x, z = [place.chainage for place in places], [place.elevation for place in places]
            plot.points(x, z, label, marker=marker, color=colour, markersize=7, markerfacecolor="none")
    return plot
