"""The grade line over the profile, and the pressure along the line."""

import numpy as np

from relave.design.system import System
from relave.sheet.plot import BLUE, EARTH, GREY, INK, Axis, Plot
from relave.sheet.sheet import Sheet
from relave.text import tr

MOST_NUMBERED = 25


def grade_figure(sheet: Sheet, design: System) -> Plot:
    plot = sheet.plot(
        Axis(tr("Chainage"), "m"), Axis(tr("Elevation"), "m"), Axis(tr("Pressure head"), "m"), height=4.1
    )
    top, below = plot.axes
    grade, brief = design.nominal.grade, design.brief
    x, z = grade.points.chainage, grade.points.elevation

    top.line(x, z, tr("Ground and pipe"), color=EARTH, linewidth=1.8)
    top.line(x, grade.grade, tr("Grade line"), color=BLUE, zorder=4)
    below.line(x, grade.pressure_head, color=BLUE, zorder=4)
    if design.stations:
        bare = design.bare(design.nominal).grade
        top.line(bare.points.chainage, bare.grade, tr("Without stations"), series=3, color=GREY)
    if len(design.operations) > 1:
        heads = np.array([operation.grade.pressure_head for operation in design.operations])
        if np.ptp(heads, axis=0).max() > 0.01 * np.ptp(heads):
            low, high = heads.min(axis=0), heads.max(axis=0)
            top.band(x, z + low, z + high, tr("Range of operation"), facecolor="#c9d9ea")
            below.band(x, low, high, facecolor="#c9d9ea")

    allowed = brief.allowed_head[grade.points.pipe]
    # A rating far above the pressure would flatten everything else.
    reach = 3 * max(np.ptp(z), np.abs(grade.pressure_head).max(), 1.0)
    if (allowed < reach).any():
        allowed = np.where(allowed < reach, allowed, np.nan)
        top.line(x, z + allowed, tr("Allowable head"), series=1)
        below.line(x, allowed, series=1)
    below.hline(brief.min_head, tr("Least pressure"), series=2)

    for start, end in brief.keep_out:
        hatched = {"hatch": "///", "facecolor": "none", "edgecolor": "#b5b5b5"}
        top.span(start, end, tr("Closed to stations"), **hatched)
        below.span(start, end, **hatched)
    at = np.array([station.chainage for station in design.stations])
    if len(at):
        top.points(
            at, design.line.elevation_at(at), tr("Station"), marker="s", markerfacecolor="white", color=INK
        )
    for number, chainage in enumerate(at if len(at) <= MOST_NUMBERED else (), 1):
        top.label(chainage, design.line.elevation_at(chainage), number, (-5, -11), ha="right", weight="bold")

    pad = 0.01 * (x[-1] - x[0])
    top.limits(x=(x[0] - pad, x[-1] + pad))
    top.ax.margins(y=0.09)
    low, high = top.ax.get_ylim()
    floor = z.min() - (z.max() - z.min() + 1e3)
    top.band(x, floor, z, facecolor="#f1ebe1", zorder=0)
    top.ax.set_ylim(low, high)
    return plot
