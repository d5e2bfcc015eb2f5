"""Charts of the plates: the pressure staircase, and what a row of plates can drop."""

from collections.abc import Sequence

import numpy as np

from relave.design.plates import Review
from relave.formulas.cavitation import graded_share, identical_share
from relave.sheet.plot import GREY, INK, RED, Axis, Plot
from relave.sheet.sheet import Sheet
from relave.text import Joined, tr

MOST_STEPS = 44
"""Treads that stay legible across the page."""


def in_pages(reviews: Sequence[Review]) -> list[list[Review]]:
    """The stations in groups that each fit one staircase."""
    pages: list[list[Review]] = []
    for review in reviews:
        if not pages or sum(len(each.worst) + 2 for each in (*pages[-1], review)) > MOST_STEPS:
            pages.append([])
        pages[-1].append(review)
    return pages


def staircase(sheet: Sheet, reviews: Sequence[Review], vapour_head: float) -> Plot:
    """The pressure after each plate, against the least that keeps that plate within its limit."""
    plot = sheet.plot(Axis(tr("Station and position in it")), Axis(tr("Pressure head"), "m"), height=2.9)
    start, ticks, names = 0.0, [], []
    crowded = sum(len(review.worst) + 2 for review in reviews) > 20
    for review in reviews:
        rated = [duty.plate for duty in review.worst]
        at = start + 1 + np.arange(len(rated))
        heads = np.array([rated[0].head_in, *(plate.head_out for plate in rated)])
        least = heads[1:] - [plate.head_spare for plate in rated]
        edges = np.concatenate(([start + 0.2], np.repeat(at, 2), [at[-1] + 0.8]))
        plot.line(edges, np.repeat(heads, 2), tr("Pressure in the pipe"))
        # A gap after each tread, so that the limits read as one for each plate.
        treads = np.column_stack((at, at + 0.8, at + np.nan)).ravel()
        plot.line(treads, np.repeat(least, 3), tr("Cavitation limit"), 1)
        cavitating = np.array([duty.margin < 1 - 1e-9 for duty in review.worst])
        if cavitating.any():
            where = (at[cavitating] + 0.4, heads[1:][cavitating])
            plot.points(*where, tr("Past the limit"), marker="X", markersize=7, color=RED)
        if start:
            plot.ax.axvline(start - 0.5, color=GREY, linewidth=0.5)
        ticks += list(at)
        names += [duty.tag.removeprefix("RO-") for duty in review.worst]
        start = at[-1] + 2
    plot.hline(vapour_head, tr("Vapour pressure"), series=3, color=INK)
    plot.ax.set_xticks(ticks, names, fontsize=6 if crowded else 8, rotation=90 if crowded else 0)
    plot.ax.tick_params(axis="x", length=0 if crowded else 3, pad=1 if crowded else 3)
    plot.ax.set_xlim(-0.3, start - 0.7)
    return plot


def capacity(sheet: Sheet, reviews: Sequence[Review], sigma_up: float) -> Plot:
    """The share of the pressure above vapour that a row can drop, every plate having the limit `sigma_up`."""
    counts = np.arange(1, max(6, *(len(review.worst) for review in reviews)) + 1)
    y = Axis(tr("Share of the pressure dropped"), "%")
    plot = sheet.plot(Axis(tr("Number of plates or rings")), y, height=2.5)
    plot.line(counts, identical_share(counts, sigma_up), tr("Identical bores"), marker="o", markersize=3)
    plot.line(counts, graded_share(counts, sigma_up), tr("Graded bores"), 1, marker="s", markersize=3)
    # A station that would drop more than all of its pressure has no place on the chart.
    shown = [review for review in reviews if review.head_above_vapour > 0 and review.share <= 1]
    for review in shown:
        plot.points([len(review.worst)], [review.share], tr("Stations of this line"), marker="D")
    # Stations that all but coincide share one label.
    groups: list[list[Review]] = []
    for review in sorted(shown, key=lambda each: (len(each.worst), each.share)):
        first = groups[-1][0] if groups else None
        if first is None or len(first.worst) != len(review.worst) or review.share - first.share > 0.07:
            groups.append([])
        groups[-1].append(review)
    for group in groups:
        numbers = Joined(tuple(sorted(review.number for review in group)), ", ")
        plot.label(len(group[0].worst), group[0].share, numbers, (-6, -8), ha="right", fontsize=7)
    plot.ax.set_xticks(counts[:: 1 + len(counts) // 20])
    plot.limits(y=(0, 1.03))
    return plot
