"""Dimensioned sketches of the boxes: a section and a plan, to one scale."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from relave.sheet.plot import BLUE, GREY, INK, RED, Axis, Plot
from relave.sheet.sheet import Sheet
from relave.solvers.boxes import Distributor, DropBox, FedBox
from relave.solvers.pump_box import PumpBox
from relave.text import Text, q, tr

_LIQUID = "#d5e3f3"
# Inches: the page, and the room round a view for its dimensions.
_WIDE, _TALL, _BESIDE, _UNDER, _ROW = 6.3, 3.4, 0.85, 0.5, 0.22


@dataclass(frozen=True)
class _View:
    """A view whose origin is at (`x`, `y`) on the plot; `inch` is an inch of paper in metres."""

    plot: Plot
    x: float
    y: float
    inch: float

    def stroke(self, x: Any, y: Any, width: float = 1.6, label: Text = None, **style: Any) -> None:
        pen: dict[str, Any] = {"color": INK, "linewidth": width, "solid_capstyle": "butt"}
        self.plot.line(np.add(x, self.x), np.add(y, self.y), label, **pen | style)

    def fill(self, x: Any, low: Any, high: Any, colour: str = _LIQUID) -> None:
        self.plot.band(np.add(x, self.x), np.add(low, self.y), np.add(high, self.y), facecolor=colour)

    def write(self, x: float, y: float, text: Text, offset: tuple[float, float], **style: Any) -> None:
        style = {"ha": "center", "va": "center", "fontsize": 7} | style
        self.plot.label(self.x + x, self.y + y, text, offset, annotation_clip=False, **style)

    def _arrow(self, x: tuple[float, float], y: tuple[float, float]) -> None:
        start, end = ((self.x + a, self.y + b) for a, b in zip(x, y, strict=True))
        style = {"arrowstyle": "<|-|>", "linewidth": 0.5, "color": INK, "mutation_scale": 5}
        self.plot.ax.annotate("", end, start, arrowprops=style | {"shrinkA": 0, "shrinkB": 0})

    def across(self, start: float, end: float, row: int = 1) -> None:
        """A dimension under the view."""
        y = -row * _ROW * self.inch
        for x in (start, end):
            self.stroke([x, x], [-0.04 * self.inch, y - 0.04 * self.inch], 0.3, color=GREY)
        self._arrow((start, end), (y, y))
        self.write((start + end) / 2, y, q(end - start, "m", decimals=2), (0, 5))

    def upright(self, edge: float, top: float, row: int, bottom: float = 0.0) -> None:
        """A dimension to the right of `edge`, or to its left in a negative row."""
        x = edge + row * _ROW * self.inch
        for y in (bottom, top):
            self.stroke([edge, x + np.sign(row) * 0.04 * self.inch], [y, y], 0.3, color=GREY)
        self._arrow((x, x), (bottom, top))
        self.write(x, (bottom + top) / 2, q(top - bottom, "m", decimals=2), (-5, 0), rotation=90)


def _views(sheet: Sheet, length: float, height: float, width: float) -> tuple[_View, _View]:
    """The section and the plan: side by side, or one over the other, if that draws them much larger."""
    beside = max(2 * length / (_WIDE - 3.5 * _BESIDE), max(height, width) / (_TALL - 2 * _UNDER))
    stacked = max(length / (_WIDE - 2 * _BESIDE), (height + width) / (_TALL - 2 * _UNDER))
    side_by_side = beside <= 1.3 * stacked
    inch = beside if side_by_side else stacked
    x, y = (length + 1.75 * _BESIDE * inch, 0.0) if side_by_side else (0.0, -width - (_UNDER + 0.2) * inch)
    low, high = y - _UNDER * inch, max(height, y + width) + 0.15 * inch
    plot = sheet.plot(Axis(None), Axis(None), height=(high - low) / inch + 0.17, drawing=True)
    plot.ax.update_datalim([(-_BESIDE * inch, low), (x + length + _BESIDE * inch, high)])
    plot.ax.margins(0)
    section, plan = _View(plot, 0.0, 0.0, inch), _View(plot, x, y, inch)
    for view, name in ((section, tr("Longitudinal section")), (plan, tr("Plan view"))):
        view.write(length / 2, -1.8 * _ROW * inch, name, (0, 0), fontweight="bold")
    return section, plan


def _outline(section: _View, plan: _View, size: dict[str, float]) -> None:
    length, width, height = size["length"], size["width"], size["height"]
    section.stroke([0, 0, length, length], [height, 0, 0, height])
    section.across(0, length)
    section.upright(length, height, 3)
    plan.stroke([0, length, length, 0, 0], [0, 0, width, width, 0])
    plan.across(0, length)
    plan.upright(length, width, 2)


def _pump_box(sheet: Sheet, box: PumpBox) -> Plot:
    size, level = box.size, box.level
    length, width, bore = size["length"], size["width"], size["outlet_diameter"]
    crest = level + box.duty.freeboard
    section, plan = _views(sheet, length, max(size["height"], crest), width)
    rise, toe = np.tan(np.radians(size["floor_slope"])), max(length - bore, 0)
    x = np.unique(
        np.clip([0, toe - size["height"] / (rise or 1), length - box.surface, toe, length], 0, None)
    )
    floor = np.clip((toe - x) * rise, 0, size["height"])
    section.fill(x, np.minimum(floor, level), level)
    section.fill(x, 0, floor, "#e2e2e2")
    section.stroke(x, floor)
    section.stroke([length - box.surface, length], [level, level], 1, tr("Working level"), color=BLUE)
    section.stroke([0, length], [crest, crest], 1, tr("Crest of the weir"), color=RED, linestyle=(0, (5, 2)))
    if rise:
        angle = q(size["floor_slope"], "deg", 3)
        section.write(toe, 0, angle, (-13, 2), ha="right", va="bottom")
    _outline(section, plan, size)
    section.upright(length, level, 2)
    section.upright(0, crest, -1)
    stub = [length, length + 0.2 * section.inch]
    for view, bottom in ((section, 0.0), (plan, (width - bore) / 2)):
        view.fill(stub, bottom, bottom + bore)
        for y in (bottom, bottom + bore):
            view.stroke(stub, [y, y], 1)
    plan.stroke([toe, toe], [0, width], 0.5)
    plan.write(toe, width / 2, tr("Ø {bore}", bore=q(bore, "mm", 3)), (-6, 0), rotation=90)
    return section.plot


def _stream(section: _View, plan: _View, box: FedBox) -> None:
    """The inlet, and the middle of the jet as it would fall to the floor."""
    drop, inlet, width = box.size["drop"], box.inlet, box.size["width"]
    stub = [-0.45 * section.inch, 0]
    section.fill(stub, drop, drop + inlet.depth)
    section.stroke(stub, [drop, drop])
    section.upright(0, drop, -1)
    x = np.linspace(0, min(box.throw, box.size["length"]), 16)
    y = (drop + inlet.depth / 2) * (1 - (x / box.throw) ** 2)
    section.stroke(x, y, 1, tr("Jet"), color=RED, linestyle=(0, (5, 2)))
    sides = (width - inlet.width) / 2, (width + inlet.width) / 2
    plan.fill(stub, *sides)
    for side in sides:
        plan.stroke(stub, [side, side], 1)
    plan.upright(stub[0], sides[1], -1, sides[0])


def _seats(section: _View, plan: _View, box: Distributor) -> None:
    bore, pitch = box.size["seat_diameter"], box.size["length"] / box.outlets
    turn = np.linspace(0, 2 * np.pi, 25)
    for number in range(box.outlets):
        x, shut = (number + 0.5) * pitch, number >= box.outlets - box.closed
        tip = -0.25 * bore if shut else min(0.6 * bore, box.size["height"] / 3)
        top, half = tip + min(0.6 * bore, box.size["height"] / 3), 0.55 * bore
        section.stroke([x - bore / 2, x + bore / 2], [0, 0], 2.2, color=_LIQUID, zorder=3)
        section.stroke([x, x - half, x + half, x], [tip, top, top, tip], 0.9, zorder=4)
        section.stroke([x, x], [top, box.size["height"]], 0.9)
        plan.stroke(x + bore / 2 * np.cos(turn), box.size["width"] / 2 + bore / 2 * np.sin(turn), 0.9)
    seats = tr("{count} × {pitch}", count=box.outlets, pitch=tr("Ø {bore}", bore=q(bore, "mm", 3)))
    plan.write(box.size["length"] / 2, box.size["width"], seats, (0, 6))


def _fed_box(sheet: Sheet, box: FedBox) -> Plot:
    size = box.size
    length, width = size["length"], size["width"]
    top = max(size["height"], size["drop"] + box.inlet.depth, box.level)
    section, plan = _views(sheet, length, top, max(width, box.inlet.width))
    x, y = np.array([0, length]), np.array([box.level] * 2)
    if isinstance(box, DropBox):
        foot = max(box.drop_length, box.throw)
        along = [0, 0.6 * foot, foot, foot + box.jump_length]
        x = np.unique(np.minimum([*along, length], length))
        y = np.interp(x, along, [box.pool_depth, box.pool_depth, box.foot_depth, box.level])
    section.fill(x, 0, y)
    section.stroke(x, y, 1, tr("Surface at the highest flow"), color=BLUE)
    _outline(section, plan, size)
    section.upright(length, box.level, 1)
    _stream(section, plan, box)
    if isinstance(box, Distributor):
        _seats(section, plan, box)
        return section.plot
    opening = size.get("outlet_height", size["height"])
    outlet = size.get("outlet_width", width)
    sides = [(width - outlet) / 2, (width + outlet) / 2]
    gap: dict[str, Any] = {"color": "white", "zorder": 3}
    section.stroke([length, length], [0, opening], 2, **gap)
    plan.stroke([length, length], sides, 2, **gap)
    if "outlet_height" in size:
        section.upright(length, opening, 2)
        plan.upright(length, sides[1], 1, sides[0])
    return section.plot


def box_drawing(sheet: Sheet, box: PumpBox | FedBox) -> Plot:
    return _pump_box(sheet, box) if isinstance(box, PumpBox) else _fed_box(sheet, box)
