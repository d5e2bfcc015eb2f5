"""The figures of the selection chapter."""

from collections.abc import Sequence

import numpy as np

from relave.chapters.selection.words import pipe_name
from relave.sheet.plot import GREY, INK, Axis, Plot
from relave.sheet.sheet import Sheet
from relave.studies.catalogue_pumps import Ranking
from relave.studies.sizing import Sized
from relave.text import Joined, tr

MOST_NAMED = 4
MOST_GREY = 20
MOST_PIPES = 8


def _plot(sheet: Sheet) -> Plot:
    return sheet.plot(Axis(tr("Flow"), "m3/h"), Axis(tr("Total head"), "m"))


def _short(name: str) -> str:
    return name if len(name) <= 32 else name[:31] + "…"


def catalogue_plot(sheet: Sheet, ranking: Ranking, flow: float) -> Plot:
    """The best pumps by name and the next nearest in grey, on the system curves."""
    assert sheet.case.source is not None
    offers, plot, level = (*ranking.ranked, *ranking.rejected), _plot(sheet), sheet.case.source.level
    named, grey = offers[:MOST_NAMED], offers[MOST_NAMED : MOST_NAMED + MOST_GREY]
    top = max(1.6 * flow, *(1.15 * (offer.points[-1].flow or 0.0) for offer in named))
    flows = np.linspace(0.02 * top, top, 50)
    needed, least = (ranking.system.head(flows, at) for at in (level.min, level.max))
    plot.line(flows, needed, tr("System, lowest level"), color=INK, linewidth=2.0)
    if level.max > level.min:
        plot.line(flows, least, tr("System, highest level"), color=INK, linewidth=0.8)
    heads = [float(ranking.system.head(flow, level.min)), *least[:1]]
    plot.points([flow], heads[:1], tr("Design duty"), marker="s", markerfacecolor="white")
    for index, offer in enumerate((*named, *grey)):
        curve = offer.design.curve
        own = np.linspace(curve.min_flow, curve.max_flow, 25)
        if index >= len(named):
            plot.line(own, curve.head(own), tr("Other pumps"), color=GREY, linewidth=0.4, zorder=1)
            continue
        name = _short(offer.model)
        label = Joined((index + 1, name), ". ") if offer.passes else tr("{model}, ruled out", model=name)
        plot.line(own, curve.head(own), label, index)
        heads += [float(curve.highest_head), float(curve.head(own[-1]))]
        met = [point for point in offer.points if point.flow is not None]
        plot.points([p.flow or 0.0 for p in met], [p.head or 0.0 for p in met], markersize=3.5)
    spare = 0.1 * (max(heads) - min(heads)) + 0.1
    plot.limits((0, top), (min(heads) - spare, max(heads) + spare))
    return plot


def sizing_plot(sheet: Sheet, pipes: Sequence[Sized]) -> Plot:
    """The system curve of each pipe at the lowest level, and the case's pump."""
    assert sheet.case.source is not None
    plot, design, shown = _plot(sheet), pipes[0].design, pipes[:MOST_PIPES]
    flow, level = float(design.flows.design), sheet.case.source.level.min
    top = max(1.6 * flow, *(1.15 * (each.operating_flow or 0.0) for each in shown))
    flows, heads = np.linspace(0.02 * top, top, 50), [each.total_head or 0.0 for each in shown]
    for series, each in enumerate(shown):
        needed = each.design.pump_system.head(flows, level)
        plot.line(flows, needed, _short(each.name) or pipe_name(each), series)
        heads.append(float(needed.min()))
    if curve := design.curve:
        own = np.linspace(curve.min_flow, curve.max_flow, 40)
        label = tr("Pump, estimated curve") if curve.estimated else tr("Pump, on this fluid")
        plot.line(own, curve.head(own), label, color=INK, linewidth=2.0)
        heads.append(float(curve.highest_head))
        met = np.array([each.operating_flow for each in shown if each.operating_flow is not None])
        if len(met):
            plot.points(met, curve.head(met), tr("Operating point"))
    plot.vline(flow, tr("Design flow"), 5, linewidth=0.7)
    spare = 0.15 * (max(heads) - min(heads)) + 0.1
    plot.limits((0, top), (min(heads) - spare, max(heads) + spare))
    return plot
