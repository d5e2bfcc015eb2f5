"""The barge."""

from collections.abc import Iterator

from relave.checks.finding import Finding, at_least
from relave.checks.registry import check
from relave.design.system import System
from relave.formulas import barge as formulas


@check("barge", under=None, needs="barge.pontoons")
def reserve_buoyancy(system: System) -> Iterator[Finding]:
    """Of the pontoons that the case gives; those that the chapter proposes are not yet built."""
    barge = system.case.barge
    assert barge is not None
    plate = sum(
        2 * p.length * (p.beam + p.depth) + (p.compartments + 1) * p.beam * p.depth for p in barge.pontoons
    )
    mass = (
        sum(weight.mass for weight in barge.weights)
        + (0.0 if barge.shell_mass is None else barge.shell_mass) * plate
    )
    volume = sum(p.length * p.beam * p.depth for p in barge.pontoons)
    density = system.case.fluid.rho_l if barge.water_density is None else barge.water_density
    rule = system.limits.reserve_buoyancy
    yield at_least(formulas.reserve_buoyancy(mass, density, volume), rule, scale=rule.value or 1.0)
