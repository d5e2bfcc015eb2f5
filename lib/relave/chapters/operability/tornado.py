"""The tornado chart: how far each uncertain input moves the margin of one check."""

from textwrap import fill

from relave.sheet.plot import BLUE, INK, Axis, Plot
from relave.sheet.sheet import Sheet
from relave.studies.sampling import Risk
from relave.text import tr

MOST_BARS = 10


class _Tornado(Plot):
    def _place(self, legend: float) -> None:
        """With room at the left for the names of the inputs."""
        super()._place(legend)
        box = self.ax.get_position()
        self.ax.set_position((0.3, box.y0, box.x1 - 0.3, box.height))


def tornado_figure(sheet: Sheet, risk: Risk) -> Plot:
    swings, own = risk.swings[:MOST_BARS], risk.margin or 0.0
    x = Axis(tr("Margin") if risk.id == "npv" else tr("Margin, as a share of the limit"), "%")
    plot = _Tornado(sheet.voice, x, Axis(""), height=0.9 + 0.36 * len(swings))
    ax, rows = plot.ax, range(len(swings))
    hatched = {"color": "white", "hatch": "////"}
    sides = (
        (tr("Input low (5th percentile)"), [s.low for s in swings], -0.19, hatched),
        (tr("Input high (95th percentile)"), [s.high for s in swings], 0.19, {"color": BLUE}),
    )
    for label, ends, shift, style in sides:
        places, widths = [row + shift for row in rows], plot.x(ends) - plot.x(own)
        ax.barh(places, widths, 0.36, plot.x(own), label=sheet.voice.plain(label), edgecolor=BLUE, **style)
    ax.set_yticks(
        rows, [fill(sheet.voice.plain(s.spread.title), 30, max_lines=2, placeholder="…") for s in swings]
    )
    ax.set_ylim(len(swings) - 0.4, -0.6)
    ax.grid(False, axis="y")
    reach = [0.0, own, *(end for s in swings for end in (s.low, s.high))]
    pad = 0.05 * (max(reach) - min(reach))
    plot.limits(x=(min(reach) - pad, max(reach) + pad))
    plot.vline(own, tr("As in the case"), 0, color=INK)
    plot.vline(0.0, tr("Limit"))
    return plot
