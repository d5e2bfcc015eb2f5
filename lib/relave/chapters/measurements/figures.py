"""Readings against what each roughness would make the gauge read."""

from collections.abc import Sequence

import numpy as np

from relave.design.measurements import Reading
from relave.sheet.plot import SERIES, Axis, Plot
from relave.sheet.sheet import Sheet
from relave.solvers.calibration import roughest
from relave.text import tr


def roughness_figure(sheet: Sheet, readings: Sequence[Reading]) -> Plot:
    """A curve that never crosses zero is a reading that no roughness explains."""
    x, y = Axis(tr("Roughness"), "mm", log=True), Axis(tr("Predicted less measured"), "m")
    plot = sheet.plot(x, y, height=2.7)
    own = [reading.implied.roughness for reading in readings if reading.implied.roughness]
    widest = max(abs(reading.difference) for reading in readings)
    roughness = np.geomspace(1e-7, roughest(readings[0].gauge.line), 50)
    lowest, highest = 0.0, 0.0
    for number, reading in enumerate(readings):
        excess = reading.gauge.predicted(roughness) - reading.gauge.head + 0 * roughness
        plot.line(roughness, excess, reading.name if len(readings) <= len(SERIES) else None, number)
        lowest, highest = min(lowest, excess.min()), max(highest, excess.max())
        widest = max(widest, abs(excess[0]), np.abs(excess).min())
    plot.hline(0.0, series=0, color="black", linewidth=0.7)
    if own:
        plot.points(own, np.zeros(len(own)), tr("Implied roughness"))
    reach = 2.5 * max(widest, 0.1)
    plot.limits(
        (roughness[0], roughness[-1]), (max(lowest, -reach) - 0.1 * reach, min(highest, reach) + 0.1 * reach)
    )
    return plot
