"""The operating window, as a map over flow and concentration or as bars over flow."""

from itertools import cycle
from textwrap import fill
from typing import Any

import numpy as np

from relave.chapters.operability.words import limit_name
from relave.design.fluid import flows_of, slurry_of
from relave.sheet.plot import GREEN, INK, Axis, Plot
from relave.sheet.sheet import Sheet
from relave.solvers.edges import common, gaps
from relave.studies.window import Map, Section, flows_shown
from relave.text import tr

# Each differs from the others in its hatching as well as its tint.
_LOOKS = {
    "deposition": ("#d9c3a3", "++"),
    "slack": ("#d5e3f2", "//"),
    "cavitation": ("#f2d3cf", "\\\\"),
    "pressure": ("#d9a29b", "xx"),
    "pump": ("#dcd6e8", "--"),
    "velocity": ("#f3dfae", "||"),
    "source": ("#c4c4c4", "x"),
    "spare_head": ("#e8e8e8", "|"),
    "tank": ("#cfe3df", "/"),
    "restart": ("#bfb3a5", "\\"),
    "pump_data": ("#b4b4b4", ""),
}
_OTHER_LOOKS = (("#e6d3e3", ".."), ("#d8e6c3", "oo"), ("#f0cfae", "+"), ("#b9cbd9", "-"))
_HATCH_INK = "#8c8c8c"
_TAG = {"facecolor": "white", "edgecolor": "none", "pad": 1.5}
_LEAST_ROOM = 0.05
"""The share of the map's width that a region must have on each side of its name."""


def _wrapped(sheet: Sheet, section: Section, name: str) -> str:
    return fill(sheet.voice.plain(limit_name(name, section)), 26, max_lines=2, placeholder="…")


def window_map(sheet: Sheet, section: Section, grid: Map, own_flow: float | None = None) -> Plot:
    """The largest region is painted first, so that each shows; every boundary is drawn over them all."""
    from matplotlib.patches import PathPatch, Rectangle

    plot = sheet.plot(Axis(tr("Flow"), "m3/h"), Axis(tr("Concentration by weight"), "%"), height=3.3)
    x, y = plot.x(grid.flows), plot.y(grid.concentrations)
    broken = {name: margin for name, margin in grid.margins.items() if (margin < 0).any()}
    order = sorted(broken, key=lambda name: -(broken[name] < 0).sum())
    looks = dict(zip((name for name in order if name not in _LOOKS), cycle(_OTHER_LOOKS))) | _LOOKS
    names = {name: _wrapped(sheet, section, name) for name in order}
    on_top = np.full((len(y), len(x)), -1)
    if section.window or (np.min(list(grid.margins.values()), axis=0) >= 0).any():
        label = sheet.voice.plain(tr("Every limit holds"))
        plot.ax.add_artist(
            Rectangle((x[0], y[0]), 0, 0, facecolor="white", edgecolor=INK, lw=0.6, label=label)
        )
    for rank, name in enumerate(order):
        on_top[broken[name] < 0] = rank
        contours = plot.ax.contourf(x, y, broken[name], [broken[name].min() - 1, 0.0], colors="none")
        path = contours.get_paths()[0]
        contours.remove()
        tint, hatch = looks[name]
        plot.ax.add_artist(PathPatch(path, label=names[name], fc=tint, hatch=hatch, ec=_HATCH_INK, lw=0))
        plot.ax.add_artist(PathPatch(path, fill=False, edgecolor=INK, linewidth=0.6, zorder=2))
    for rank, name in enumerate(order):
        if at := _roomiest(on_top == rank, grid):
            plot.ax.text(
                float(plot.x(at[0])),
                float(plot.y(at[1])),
                names[name],
                ha="center",
                va="center",
                bbox=_TAG,
                fontsize=7.5,
            )

    c_w, flows = float(slurry_of(sheet.case).cw), flows_of(sheet.case)
    if section.window:
        style: dict[str, Any] = {"color": GREEN, "linewidth": 3, "solid_capstyle": "butt"}
        plot.line(section.window, [c_w] * 2, tr("Flows that hold"), **style)
    if len(flows.distinct) > 1:
        ends = np.array([flows.min, flows.max])
        plot.points(ends, [c_w] * 2, tr("Lowest and highest flow"), marker="|", markersize=11)
    if own_flow and grid.flows[0] <= own_flow <= grid.flows[-1]:
        plot.points([own_flow], [c_w], tr("Flow with no control"), marker="D", markerfacecolor="white")
    plot.points([section.design], [c_w], tr("Design point"), clip_on=False)
    plot.ax.grid(False)
    plot.limits((grid.flows[0], grid.flows[-1]), (grid.concentrations[0], grid.concentrations[-1]))
    return plot


def _roomiest(region: Any, grid: Map) -> tuple[float, float] | None:
    """The middle of the widest run of a region, in a row clear of the frame and of the design point."""
    best: tuple[float, float, float] = (2 * _LEAST_ROOM * np.ptp(grid.flows), 0.0, 0.0)
    count = len(region)
    for row in (count * 3 // 4, count // 4, count - 2, 1):
        ends = np.flatnonzero(np.diff(region[row], prepend=False, append=False))
        for low, high in zip(grid.flows[ends[::2]], grid.flows[ends[1::2] - 1], strict=True):
            if high - low > 1.15 * best[0]:
                best = (high - low, (low + high) / 2, grid.concentrations[row])
    return best[1:] if best[1] else None


def window_bars(sheet: Sheet, section: Section, own_flow: float | None = None) -> Plot:
    """A bar for each limit, hatched where it is broken, and one for the window."""
    shown, flows = flows_shown(sheet.case, section), flows_of(sheet.case)
    rows = [(name, gaps(shown, spans)) for name, spans in section.spans.items()]
    rows = [(name, broken) for name, broken in rows if broken or name != "pump_data"]
    plot = sheet.plot(Axis(tr("Flow"), "m3/h"), Axis(""), height=0.95 + 0.26 * len(rows))
    left = shown[0] - 0.36 * (shown[1] - shown[0])  # room for the names
    hatched = {"facecolor": "#dddddd", "hatch": "///", "edgecolor": _HATCH_INK}
    for row, (name, broken) in enumerate(rows, 1):
        for span in broken:
            plot.band(span, row - 0.38, row + 0.38, tr("Limit broken"), **hatched)
        title, at = _wrapped(sheet, section, name), (float(plot.x(left)), row)
        size = None if len(title) < 21 else 6.5
        plot.ax.annotate(title, at, (4, 0), textcoords="offset points", va="center", size=size)
    for span in common(shown, [section.windows]):
        plot.band(span, -0.38, 0.38, tr("Every limit holds"), facecolor=GREEN, edgecolor=GREEN, linewidth=0.8)
    plot.label(left, 0, tr("Operating window"), (4, 0), va="center", fontweight="bold")
    plot.vline(section.design, tr("Design flow"), 0, color=INK, linewidth=1.6)
    for flow in set(flows.distinct) - {section.design}:
        plot.vline(flow, tr("Lowest and highest flow"), 3, color=INK)
    if own_flow and shown[0] <= own_flow <= shown[1]:
        plot.vline(own_flow, tr("Flow with no control"), 1)
    plot.ax.set_yticks([])
    plot.limits(shown)
    plot.ax.set_xticks([at for at in plot.ax.get_xticks() if at >= plot.x(shown[0])])
    plot.vline(shown[0], series=0, color=INK, linewidth=0.6)
    plot.limits((left, shown[1]), (len(rows) + 0.6, -0.6))
    return plot
