"""What must hold between the flow, the fluid and the site."""

import numpy as np

from relave.case.model import Case
from relave.case.model.fluid import Flow, Fluid, Site, volume_of
from relave.errors import Invalid
from relave.formulas import mixture
from relave.formulas.core import Real
from relave.text import q, tr


def check_flow(case: Case, fluid: Fluid) -> None:
    _check_boiling(fluid, case.site)
    _check_tonnage(fluid, case.flow)
    c_w, c_v, rho_m = fluid.mix(case.flow)
    if fluid.has_rheology:
        _check_fitted(fluid, c_w)
    elif (
        fluid.viscosity is None and fluid.viscosity_model == "wellman" and c_v >= mixture.WELLMAN_POLE - 1e-9
    ):
        message = tr(
            "The solids fill {cv} of the volume, and Wellman's viscosity has no value from {pole} up. "
            "Lower the concentration, or give a measured fluid.viscosity.",
            cv=q(c_v, "%"),
            pole=q(mixture.WELLMAN_POLE, "%", 2),
        )
        raise Invalid(message, *fluid.concentration_keys()[0].split("."))
    if case.flow:
        _check_range(case.flow, c_w, rho_m)


def _check_fitted(fluid: Fluid, c_w: Real) -> None:
    with np.errstate(over="ignore"):
        tau_y, mu_p = fluid.bingham(c_w)
    if not (tau_y <= 5000 * (1 + 1e-9) and 0.999e-4 <= mu_p <= 1001):
        message = tr(
            "The fit gives a yield stress or a plastic viscosity that no pumpable slurry has. "
            "Check the units, and that the tests cover the design concentration."
        )
        raise Invalid(message, "fluid", "rheology" if fluid.rheogram is None else "rheogram")


def _check_boiling(fluid: Fluid, site: Site) -> None:
    if fluid.p_v >= site.p_atm:
        message = tr(
            "The liquid boils at this site: its vapour pressure, {vapour}, reaches the atmospheric "
            "pressure, {air}. Correct this value or the site.",
            vapour=q(fluid.p_v, "kPa"),
            air=q(site.p_atm, "kPa"),
        )
        raise Invalid(message, "fluid", "temperature" if fluid.vapour_pressure is None else "vapour_pressure")


def _check_tonnage(fluid: Fluid, flow: Flow | None) -> None:
    if fluid.solids is None or fluid.solids.rate is None:
        return
    if flow is None or flow.design.is_mass:
        message = tr(
            "A rate of solids gives the concentration only with a design flow by volume. "
            "Give that flow, or give the tonnage as the flow and cw here."
        )
        raise Invalid(message, "fluid", "solids", "rate")
    if (volume := fluid.solids.rate / fluid.solids.density) >= flow.design.value:
        message = tr(
            "The solids alone take up {volume}, and the whole flow is {flow}. "
            "Lower the rate or raise the flow.",
            volume=q(volume, "m3/h"),
            flow=q(flow.design.value, "m3/h"),
        )
        raise Invalid(message, "fluid", "solids", "rate")


def _check_range(flow: Flow, c_w: Real, rho_m: Real) -> None:
    if c_w < 1e-12 and any(each and each.is_mass for each in (flow.min, flow.design, flow.max)):
        message = tr(
            "A flow of dry solids needs fluid.solids with a concentration above zero. "
            "Give that, or a volume such as m3/h."
        )
        raise Invalid(message, "flow")
    low, design, high = (
        volume_of(each or flow.design, c_w, rho_m) for each in (flow.min, flow.design, flow.max)
    )
    for name, value, wrong in (("min", low, low / design), ("max", high, design / high)):
        if wrong > 1 + 1e-9:
            message = tr(
                "This is {flow} of slurry and the design flow is {design}. "
                "Give flows that rise from min to design to max.",
                flow=q(value, "m3/h"),
                design=q(design, "m3/h"),
            )
            raise Invalid(message, "flow", name)
