"""Whether the site and the fluid are known well enough for the methods that are used."""

from collections.abc import Iterator

from relave.case.criteria import Limit
from relave.checks.finding import Finding, at_least, at_most, verdict
from relave.checks.registry import check
from relave.design.system import System
from relave.text import tr


@check("properties", under=None, needs="source")
def site_altitude(system: System) -> Iterator[Finding]:
    """A source far above the sea, on a site that is left at sea level."""
    if not system.case.site.given("altitude", "atmospheric_pressure"):
        title, level = tr("The altitude of the site agrees with the levels"), system.levels[0].elevation
        rule = Limit("", title, "", None, "standard-atmosphere", "warn")
        yield verdict(False, rule, applies=(level > 500) & (level <= 7000), about=level)


@check("properties", under=None, needs="fluid.solids")
def newtonian(system: System) -> Iterator[Finding]:
    if system.slurry.has_solids and not system.case.fluid.has_rheology:
        title = tr("Newtonian behaviour, by concentration by weight")
        yield at_most(system.slurry.cw, system.limits.newtonian_cw, title=title)


@check("properties", under=None, needs=())
def rheology_fit(system: System) -> Iterator[Finding]:
    fluid, rule = system.case.fluid, system.limits.rheology_fit
    if fluid.rheogram is not None:
        yield at_least(fluid.rheogram_fit.determination, rule)
    if fluid.rheology is not None and len(fluid.rheology["cw"]) > 2:  # two points always fit
        for name, fit in fluid.concentration_fits.items():
            yield at_least(fit.determination, rule, place=name)


@check("properties", under=None, needs=())
def rheology_range(system: System) -> Iterator[Finding]:
    if (tests := system.case.fluid.rheology) is not None:
        c_w, low, high = system.slurry.cw, tests["cw"].min(), tests["cw"].max()
        tested = (c_w >= low - 1e-9) & (c_w <= high + 1e-9)
        yield verdict(tested, system.limits.rheology_range, about=(low, high, c_w))
