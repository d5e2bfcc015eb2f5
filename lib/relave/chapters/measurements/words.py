"""The words for the checks of the readings."""

from relave.chapters.page import Page, Words
from relave.chapters.pumps.words import metres
from relave.checks import Finding
from relave.sheet import Sheet
from relave.solvers.calibration import roughest
from relave.text import q, tr

page = Page("measurements", by=lambda f: f.at)


@page.words("measurement")
def measurement(sheet: Sheet, f: Finding) -> Words:
    heads = {"measured": metres(f.at.gauge.head), "predicted": metres(f.at.predicted)}
    remedy = tr("Confirm the reading, then bring the case into line with the pipe as it is.")
    return Words(f.at.name, tr("The gauge read {measured} where {predicted} is predicted.", **heads), remedy)


@page.words("measured_pump_head")
def measured_pump_head(sheet: Sheet, f: Finding) -> Words:
    heads = {"measured": metres(f.at.pump.head), "curve": metres(f.at.pump.on_curve)}
    remedy = tr(
        "Check the gauge and the flow meter, the pump's speed and wear, and whether a valve was throttled before the gauge."
    )
    return Words(f.at.name, tr("The reading gives {measured} and the curve {curve}.", **heads), remedy)


@page.words("measured_roughness")
def measured_roughness(sheet: Sheet, f: Finding) -> Words:
    gauge, implied = f.at.gauge, f.at.implied
    heads = {"measured": metres(gauge.head), "gap": metres(abs(implied.gap))}
    if implied.too_smooth:
        reason = tr(
            "No roughness explains this reading: the gauge read {measured}, and even a perfectly smooth pipe gives {smooth}, which is {gap} away.",
            smooth=metres(implied.smoothest_head),
            **heads,
        )
        remedy = tr(
            "Check the gauge's calibration and elevation, the flow meter, the density when the reading was taken, and the levels, bores and fittings as built. A leak would also do this."
        )
    else:
        reason = tr(
            "No roughness explains this reading: the gauge read {measured}, and even a roughness of {roughness} gives {rough}, which is {gap} away.",
            roughness=q(roughest(gauge.line), "mm", 3),
            rough=metres(implied.roughest_head),
            **heads,
        )
        remedy = tr(
            "Look for a throttled valve, a bed of solids, scale or trapped air, and check the gauge, the flow meter and the density when the reading was taken."
        )
    return Words(f.at.name, reason, remedy)
