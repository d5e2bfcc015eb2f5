"""The route in plan, to scale, with its stations."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from relave.case.profile import Profile
from relave.sheet.plot import AMBER, BLUE, EARTH, GREY, INK, Axis, Plot, thinned
from relave.sheet.sheet import Sheet
from relave.text import q, tr

MOST_NUMBERED = 25
_WHITE = {"boxstyle": "square,pad=0.1", "facecolor": "white", "edgecolor": "none", "alpha": 0.8}


def place_of(profile: Profile, chainage: ArrayLike) -> tuple[Any, Any]:
    """Easting and northing at a chainage."""
    along = np.asarray(chainage, float)
    east, north = (np.interp(along, profile["chainage"], profile[name]) for name in ("easting", "northing"))
    return east, north


def plan_figure(sheet: Sheet, profile: Profile, stations: list[float], keep_out: Any = ()) -> Plot:
    titles = (tr("East of the inlet"), tr("North of the inlet"))
    if not profile.local:
        titles = (tr("Easting"), tr("Northing"))
    x, east, north = profile["chainage"], profile["easting"], profile["northing"]
    height = float(np.clip(0.6 + 5.6 * np.ptp(north) / max(np.ptp(east), 1e-3), 2.6, 4.6))
    plot = sheet.plot(Axis(titles[0], "m"), Axis(titles[1], "m"), height=height)
    plot.ax.set_aspect("equal", adjustable="datalim")
    plot.ax.margins(0.12)
    # Seven digits of northing do not fit the margin lying down.
    plot.ax.tick_params(axis="y", labelrotation=90)
    plot.ax.locator_params(axis="y", nbins=int(height) + 1)
    plot.ax.locator_params(axis="x", nbins=7)
    for label in plot.ax.get_yticklabels():
        label.set_verticalalignment("center")

    keep = np.union1d(thinned(east), thinned(north))
    name = " " + plot.voice.plain(tr("Route"))
    plot.ax.plot(plot.x(east[keep]), plot.y(north[keep]), color=EARTH, linewidth=1.8, label=name)
    for start, end in keep_out:
        if end > x[0] and start < x[-1]:
            within = x[keep][(x[keep] > start) & (x[keep] < end)]
            closed = place_of(profile, [start, *within, end])
            style: dict[str, Any] = {"linewidth": 7, "alpha": 0.35, "solid_capstyle": "butt", "zorder": 1}
            plot.line(*closed, tr("Closed to stations"), color=AMBER, **style)

    _mark_chainages(plot, profile)
    plot.points(east[0], north[0], tr("Start of the line"), color=BLUE, markersize=7)
    plot.points(east[-1], north[-1], tr("Outlet"), color=BLUE, marker="v", markersize=11)
    if stations:
        plot.points(*place_of(profile, stations), tr("Station"), marker="s", markerfacecolor="white")
    for number, chainage in enumerate(stations if len(stations) <= MOST_NUMBERED else (), 1):
        _label(plot, profile, chainage, number, 1, weight="bold")
    arrow = {"arrowstyle": "-|>", "color": INK}
    plot.ax.annotate(
        "N",
        (0.965, 0.97),
        (0, -34),
        xycoords="axes fraction",
        textcoords="offset points",
        ha="center",
        weight="bold",
        arrowprops=arrow,
    )
    return plot


def _mark_chainages(plot: Plot, profile: Profile) -> None:
    """At round values in the reader's unit."""
    from matplotlib.ticker import MaxNLocator

    start, end = profile["chainage"][[0, -1]]
    ticks = np.asarray(MaxNLocator(7, steps=[1, 2, 5, 10]).tick_values(*plot.x([start, end]))) / plot.x(1.0)
    ticks = ticks[(ticks > start) & (ticks < end)]
    plot.points(*place_of(profile, ticks), tr("Chainage"), color=GREY, markersize=3, zorder=4)
    for chainage in ticks:
        _label(plot, profile, chainage, q(chainage, "m", 7), -1, color="#555555", fontsize=6.5)


def _label(plot: Plot, profile: Profile, chainage: float, text: Any, side: int, **style: Any) -> None:
    """To the left of the flow for `side` 1, and to its right for -1."""
    reach = 0.02 * np.ptp(profile["chainage"])
    east, north = place_of(profile, [chainage - reach, chainage, chainage + reach])
    angle = np.arctan2(north[2] - north[0], east[2] - east[0]) + side * np.pi / 2
    dx, dy = np.cos(angle), np.sin(angle)
    ha = "center" if abs(dx) < 0.3 else "left" if dx > 0 else "right"
    va = "center" if abs(dy) < 0.3 else "bottom" if dy > 0 else "top"
    plot.label(east[1], north[1], text, (6 * dx, 6 * dy), ha=ha, va=va, bbox=_WHITE, **style)
