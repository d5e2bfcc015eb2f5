"""Drawings of a station and of a plate. They are schematic: the figures on them govern."""

from itertools import pairwise
from typing import Any

import numpy as np

from relave.design.plates import Review
from relave.formulas.plates import AFTER, BEFORE, BETWEEN
from relave.sheet.plot import BLUE, GREY, INK, RED, Axis, Plot
from relave.sheet.sheet import Sheet
from relave.solvers.plates import spacing_diameter
from relave.text import Joined, Text, q, tr

# Across a page that is 100 wide: the tees, the valves, and the ends of the straight pipe.
_TEES, _VALVES, _START, _END = (5.0, 95.0), (10.4, 89.6), 12.0, 88.0
_BYPASS = -7.0
_ROOMY = 6
"""The most plates that have room for level labels and a dimension each."""


def _canvas(sheet: Sheet, low: float, high: float) -> Plot:
    plot = sheet.plot(Axis(None), Axis(None), height=0.064 * (high - low) + 0.17, drawing=True)
    plot.ax.update_datalim([(0, low), (100, high)])
    plot.ax.margins(0)
    return plot


def _write(plot: Plot, x: float, y: float, text: Text, **style: Any) -> None:
    plot.label(x, y, text, (0, 0), **{"ha": "center", "va": "bottom", "fontsize": 7} | style)


def _stroke(plot: Plot, x: Any, y: Any, width: float = 0.5, color: str = INK, label: Text = None) -> None:
    plot.line(x, y, label, linewidth=width, color=color, solid_capstyle="butt")


def _arrow(plot: Plot, start: tuple[float, float], end: tuple[float, float], heads: str = "<|-|>") -> None:
    style = {"arrowstyle": heads, "linewidth": 0.5, "color": INK, "shrinkA": 0, "shrinkB": 0}
    plot.ax.annotate("", end, start, arrowprops=style | {"mutation_scale": 6})


def _dimension(plot: Plot, start: float, end: float, y: float, text: Text) -> None:
    _arrow(plot, (start, y), (end, y))
    _write(plot, (start + end) / 2, y + 0.4, text)
    _stroke(
        plot, [start, start, np.nan, end, end], [_BYPASS - 2.4, y - 0.7, 0, _BYPASS - 2.4, y - 0.7], 0.3, GREY
    )


def _run(plot: Plot, at: Any, y: float, shut: bool) -> None:
    """One row of plates between its valves."""
    bow_tie = [(-1, -0.7), (1, 0.7), (1, -0.7), (-1, 0.7), (-1, -0.7)]
    plot.points(
        _VALVES,
        [y, y],
        tr("Shut valve") if shut else tr("Open valve"),
        marker=bow_tie,
        markersize=14,
        markerfacecolor=INK if shut else "white",
        markeredgewidth=0.8,
    )
    plate = {"marker": "|", "markersize": 14, "markeredgewidth": 2.2, "color": RED}
    plot.points(at, np.full(len(at), y), tr("Plate or ring"), **plate)
    for x in (_START + 2, _END - 2):
        _stroke(plot, [x, x], [y, y + 2.2])
        dial = {"markersize": 9, "markerfacecolor": "white", "markeredgewidth": 0.8}
        plot.points([x], [y + 3], tr("Pressure gauge"), **dial)
        plot.line([x - 0.4, x + 0.5], [y + 2.6, y + 3.5], color=INK, linewidth=0.7, zorder=6)


def station_drawing(sheet: Sheet, review: Review) -> Plot:
    """The duty row and its bypass twin, with the straight lengths."""
    count, d_n = len(review.worst), spacing_diameter(review.pipe)
    roomy = count <= _ROOMY
    plot = _canvas(sheet, -19.5, 8 if roomy else 17)
    first = _START + 10
    last = first if count == 1 else _END - max(12.0, (_END - first) * AFTER / (BETWEEN * (count - 1) + AFTER))
    at = np.linspace(first, last, count)

    _stroke(plot, [0, 100], [0, 0], 2, BLUE)
    _stroke(plot, np.repeat(_TEES, 2), [0, _BYPASS, _BYPASS, 0], 2, BLUE)
    _run(plot, at, 0, shut=False)
    _run(plot, at, _BYPASS, shut=True)
    _arrow(plot, (0.5, 1.6), (6.5, 1.6), "-|>")
    _write(plot, 3.5, 2.2, tr("Flow"))
    _write(plot, _TEES[0], _BYPASS - 2.2, tr("Bypass"), va="top")
    for x, duty in zip(at, review.worst, strict=True):
        bore = tr("Ø {bore}", bore=q(duty.plate.bore, "mm", decimals=1))
        if roomy:
            _write(plot, x, 4.6, duty.tag, fontweight="bold")
            _write(plot, x, 2.6, bore)
        else:
            _write(plot, x, 2.4, Joined((duty.tag, bore), "  "), rotation=90, fontsize=6)

    def length(diameters: float) -> Text:
        return q(diameters * d_n, "m", decimals=3)

    _dimension(plot, _START, first, -14, length(BEFORE))
    if roomy:
        for start, end in pairwise(at):
            _dimension(plot, start, end, -14, length(BETWEEN))
    else:
        pitch = tr("{count} × {pitch}", count=count - 1, pitch=length(BETWEEN))
        _dimension(plot, first, last, -14, Joined((pitch, length(BETWEEN * (count - 1))), " = "))
    _dimension(plot, last, _END, -14, length(AFTER))
    _dimension(
        plot, _START, _END, -18.5, tr("{length} of straight pipe", length=q(review.length, "m", decimals=3))
    )
    return plot


def plate_drawing(sheet: Sheet, beta: float) -> Plot:
    """The face and the section of a plate, with the dimensions that the schedule gives."""
    inside, outside, face, left, right = 8.0, 11.0, 24.0, 61.0, 63.0
    bore = beta * inside
    plot = _canvas(sheet, -15.5, 15)
    turn = np.linspace(0, 2 * np.pi, 73)
    for radius in (outside, bore):
        _stroke(plot, face + radius * np.cos(turn), radius * np.sin(turn), 1)
    plot.line(face + inside * np.cos(turn), inside * np.sin(turn), None, 1, color=GREY, linewidth=0.6)
    plot.line([face - 13, right + 3], [0, 0], None, 2, color=GREY, linewidth=0.4)
    plot.line([face, face], [-12, 12], None, 2, color=GREY, linewidth=0.4)
    for side in (1, -1):
        metal: dict[str, Any] = {"facecolor": "white", "edgecolor": INK, "hatch": "/////", "linewidth": 0.8}
        plot.band([left, right], side * bore, side * outside, **metal)
        for start, end in ((left - 10, left), (right, right + 22)):
            _stroke(plot, [start, end], [side * inside] * 2, 1.2, BLUE)
        _stroke(plot, [right + 0.5, right + 6], [side * bore] * 2, 0.3, GREY)
    for x in (left, right):
        _stroke(plot, [x, x], [-bore, bore], 0.8)
        _stroke(plot, [x, x], [outside + 0.4, outside + 2.6], 0.3, GREY)
    _arrow(plot, (left - 3, outside + 2), (left, outside + 2), "-|>")
    _arrow(plot, (right + 3, outside + 2), (right, outside + 2), "-|>")
    _write(plot, right + 3.6, outside + 2, tr("Thickness"), ha="left", va="center")
    for x, radius, name in ((right + 5, bore, tr("Orifice")), (right + 20, inside, tr("Pipe bore"))):
        _arrow(plot, (x, -radius), (x, radius))
        _write(plot, x + 0.8, 0, name, ha="left", va="center")
    _arrow(plot, (left - 10, 1.5), (left - 4, 1.5), "-|>")
    _write(plot, left - 7, 2.1, tr("Flow"))
    _write(plot, face, -15, tr("Upstream face"))
    _write(plot, (left + right) / 2, -15, tr("Section through the plate"))
    return plot
