"""The cash flow, and what its worth is sensitive to."""

import textwrap
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from relave.design.economics import SWING, Sensitivity
from relave.sheet.plot import BLUE, GREY, INK, RED, Axis, Plot
from relave.sheet.sheet import Sheet
from relave.solvers.cash_flow import discounted
from relave.solvers.system import Array
from relave.text import Joined, Text, q, tr

MOST_BARS = 8


def in_currency(title: Text, currency: str) -> Text:
    """The title of a column or an axis of money."""
    return tr("{title} ({currency})", title=title, currency=currency) if currency else title


def money(value: float, currency: str, digits: int | None = None) -> Text:
    """To the cent or, for a price of something small, to significant `digits`."""
    number = q(value, digits=digits) if digits else q(value, decimals=2)
    return Joined((number, currency), "\u00a0") if currency else number


def unit_price(value: float) -> Text:
    """To the cent, or as finely as it was given: a quantity multiplies what rounding would hide."""
    return q(value, decimals=next((places for places in range(2, 6) if round(value, places) == value), 6))


def _money_axis(title: Text, currency: str, largest: float) -> tuple[Axis, float]:
    """An axis whose numbers stay short, and the amount that 1 on it stands for."""
    if largest >= 1e7:
        return Axis(in_currency(tr("{title}, in millions", title=title), currency)), 1e6
    if largest >= 1e4:
        return Axis(in_currency(tr("{title}, in thousands", title=title), currency)), 1e3
    return Axis(in_currency(title, currency)), 1.0


def cash_figure(sheet: Sheet, amounts: Array, rate: float, currency: str) -> Plot:
    axis, size = _money_axis(tr("Amount"), currency, np.abs(np.cumsum(amounts)).max())
    plot, amounts = sheet.plot(Axis(tr("Period")), axis, height=2.7), amounts / size
    periods, edges = np.arange(len(amounts)), np.arange(len(amounts))[:, None] + [-0.3, -0.3, 0.3, 0.3]
    bars = (amounts[:, None] * [0, 1, 1, 0]).ravel()
    plot.band(edges.ravel(), 0.0, bars, tr("Net amount"), facecolor="#c9c9c9")
    plot.line(periods, np.cumsum(amounts), tr("Running total"), 1)
    plot.line(periods, np.cumsum(discounted(amounts, rate)), tr("Running total, discounted"), 0)
    plot.hline(0.0, series=0, color=INK, linewidth=0.6)
    plot.ax.xaxis.get_major_locator().set_params(integer=True)
    return plot


def sensitivity_figure(sheet: Sheet, found: Sequence[Sensitivity], npv: float, currency: str) -> Plot:
    x, size = _money_axis(tr("Net present value"), currency, max(abs(found[0].lower), abs(found[0].higher)))
    shown = [replace(item, lower=item.lower / size, higher=item.higher / size) for item in found[:MOST_BARS]]
    npv /= size
    plot = sheet.plot(x, Axis(""), height=0.9 + 0.38 * len(shown))
    rows, swing = -np.arange(len(shown)), q(SWING, "%")
    sides = (
        (
            [item.lower for item in shown],
            tr("{swing} less", swing=swing),
            {"fc": "white", "ec": RED, "hatch": "////"},
        ),
        ([item.higher for item in shown], tr("{swing} more", swing=swing), {"fc": BLUE, "ec": BLUE}),
    )
    for values, label, style in sides:
        plot.ax.barh(rows, np.array(values) - npv, 0.36, npv, label=sheet.voice.plain(label), **style)
    for row, item in zip(rows, shown, strict=True):
        name = textwrap.shorten(sheet.voice.plain(item.name), 60, placeholder="…")
        plot.label(npv, row + 0.18, name, (4, 2.5))
    plot.vline(npv, series=0, color=GREY, linewidth=0.6)
    if any(min(item.lower, item.higher) <= 0 <= max(item.lower, item.higher) for item in shown):
        plot.vline(0.0, tr("Break-even"), 4)
    reach = 1.1 * max(abs(value - npv) for item in shown for value in (item.lower, item.higher))
    plot.limits((npv - reach, npv + reach), (rows[-1] - 0.4, 0.7))
    plot.ax.set_yticks([])
    return plot
