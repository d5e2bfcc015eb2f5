"""The words for the checks of the site and the fluid."""

from relave.chapters.common import metres
from relave.chapters.page import Page, Words
from relave.checks import Finding
from relave.design.system import system_of
from relave.formulas.ambient import standard_atmosphere
from relave.sheet import Sheet, q, tr

page = Page("properties")
RHEOLOGY = {"yield_stress": tr("Yield stress"), "plastic_viscosity": tr("Plastic viscosity")}
_TEST_MORE = tr("Test more samples near the design concentration.")


@page.words("site_altitude")
def _site_altitude(sheet: Sheet, f: Finding) -> Words:
    reason = tr(
        "The source is at {level}, but the atmosphere is that of sea level. If that level is an altitude, the NPSH available and the margins against cavitation are overstated by {head}.",
        level=metres(f.about, 0),
        head=metres(system_of(sheet.case).slurry.head(sheet.case.site.p_atm - standard_atmosphere(f.about))),
    )
    return Words(None, reason, tr("Give site.altitude."))


@page.words("newtonian")
def _newtonian(sheet: Sheet, f: Finding) -> Words:
    reason = tr(
        "A slurry this thick may have a yield stress, and the case gives no rheology. The losses calculated may be too low."
    )
    remedy = tr("Test the rheology of a sample before relying on these results, or dilute the slurry.")
    return Words(None, reason, remedy)


@page.words("rheology_fit")
def _rheology_fit(sheet: Sheet, f: Finding) -> Words:
    straight = tr(
        "Fit only the straight part, with fluid.min_shear_rate and fluid.max_shear_rate, or repeat the test."
    )
    return Words(RHEOLOGY.get(f.place), remedy=_TEST_MORE if f.place else straight)


@page.words("rheology_range")
def _rheology_range(sheet: Sheet, f: Finding) -> Words:
    shares = {name: q(share, "%") for name, share in zip(("low", "high", "cw"), f.about, strict=True)}
    reason = tr("The tests run from {low} to {high}, so the rheology at {cw} is extrapolated.", **shares)
    return Words(None, reason, _TEST_MORE)
