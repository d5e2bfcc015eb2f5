"""The barge in plan and section, and its righting levers."""

from typing import Any

import numpy as np

from relave.chapters.barge.words import loading_name, side_name
from relave.design.barge import BargeDesign
from relave.sheet.plot import BLUE, GREY, INK, RED, Axis, Plot
from relave.sheet.sheet import Sheet
from relave.solvers.stability import ANGLES
from relave.text import Joined, q, tr

_BOX = np.array([[-1, 1, 1, -1, -1], [-1, -1, 1, 1, -1]]) / 2


def gz_figure(sheet: Sheet, design: BargeDesign) -> Plot:
    plot = sheet.plot(Axis(tr("Inclination"), "deg"), Axis(tr("Righting lever GZ"), "m"), height=2.7)
    for series, ((base, _), (curve, *_)) in enumerate(design.curves.items()):
        plot.line(ANGLES, curve.gz, Joined((loading_name(base), side_name(curve.side)), ", "), series)
        if curve.area:
            plot.points(curve.peak_angle, curve.peak, tr("Peak"), markersize=4)
    plot.hline(0, color=INK, linestyle="-", linewidth=0.6)
    plot.limits(x=(0, 90))
    return plot


def barge_drawing(sheet: Sheet, design: BargeDesign) -> Plot:
    """Plan, side view and section to one scale, with the hull level and the operating waterline across it."""
    plot = sheet.plot(Axis(None, "m"), Axis(None, "m"), height=4.2, drawing=True)
    hull, afloat, intake = design.hull, design.still["operating"].afloat, design.intake
    masses, centre = np.array([item.centre for item in design.items]), np.array(design.load.centre)
    points = np.vstack((hull.bounds, masses, *([] if intake is None else [intake])))
    low, high = points.min(0), points.max(0)
    gap = 0.3 * float((high - low).max())
    below = low[1] - high[2] - gap
    views = (
        (tr("Plan"), [0, 1], (0, 0)),
        (tr("Side view"), [0, 2], (0, below)),
        (tr("Section, looking aft"), [1, 2], (high[0] - low[1] + gap, below)),
    )
    for title, axes, shift in views:

        def at(xyz: Any, axes: list[int] = axes, shift: Any = shift) -> Any:
            return (np.atleast_2d(xyz)[:, axes] + shift).T

        for middle, size in zip(hull.centres, hull.sizes, strict=True):
            x, y = at(middle) + _BOX * size[axes][:, None]
            plot.ax.fill(plot.x(x), plot.y(y), facecolor="#e6e6e6", edgecolor=INK, linewidth=0.9)
        if axes == [0, 1]:
            for number, p in enumerate(design.pontoons, 1):
                plot.label(p.x - p.length / 2, p.y - p.beam / 2, number, (3, 3))
                for n in range(1, p.compartments):
                    x = p.x + p.length * (n / p.compartments - 0.5)
                    ends = [p.y - p.beam / 2, p.y + p.beam / 2]
                    plot.line([x, x], ends, tr("Bulkhead"), 3, color=GREY, linewidth=0.9)
        elif afloat:
            water = np.tile(hull.bounds.mean(0), (2, 1))
            water[:, axes[0]] = hull.bounds[:, axes[0]] + np.array([-0.3, 0.3]) * gap
            water[:, 2] += afloat.depth_of(water) / afloat.up[2]
            x, y = at(water)
            plot.line(x, y, tr("Waterline"), color=BLUE)
        marks: list[tuple[Any, Any, dict[str, Any]]] = [
            (masses, tr("Weights"), {"marker": "s", "markersize": 4, "color": GREY}),
            (centre, tr("Centre of gravity"), {"marker": "+", "markersize": 10, "color": RED}),
            (intake, tr("Intake"), {"marker": "^", "markerfacecolor": "none", "markersize": 7}),
        ]
        for xyz, label, style in marks:
            if xyz is not None:
                x, y = at(xyz)
                plot.points(x, y, label, **style)
        (left, right), (bottom, top) = at([low, high])
        wide, tall = np.ptp(hull.bounds, axis=0)[axes]
        plot.label((left + right) / 2, top, title, (0, 7), ha="center", fontweight="bold")
        size = Joined((q(wide, "m", decimals=2), q(tall, "m", decimals=2)), " × ")
        plot.label((left + right) / 2, bottom, size, (0, -14), ha="center")
    plot.ax.margins(0.09)
    return plot
