"""The site, the fluid and its flow."""

from typing import Any, Literal

import numpy as np

from relave.case.criteria import Service
from relave.case.fields import Section, absolute_pressure, key, quantity, rate
from relave.case.model.rheology import BY_CONCENTRATION, RHEOGRAM, check_by_concentration, check_rheogram
from relave.case.model.solids import Solids
from relave.case.quantities import Rate
from relave.case.tables import Table, table
from relave.errors import Invalid
from relave.formulas import ambient, mixture
from relave.formulas.core import Formula, Real
from relave.solvers.rheology import Straight, fit_straight
from relave.text import N_, listed, q, tr


class Site(Section):
    altitude: float = quantity(N_("Altitude"), "m", 0.0, ge=-5000, le=7000)
    atmospheric_pressure: float | None = absolute_pressure(N_("Atmospheric pressure"), None, ge=30, le=200)

    @property
    def unused(self) -> tuple[str, ...]:
        return () if self.atmospheric_pressure is None else ("altitude",)

    @property
    def p_atm(self) -> Real:
        """As measured, or else of the standard atmosphere."""
        given = self.atmospheric_pressure
        return ambient.standard_atmosphere(self.altitude) if given is None else given


class Flow(Section):
    short_form = ("design",)
    min: Rate | None = rate(N_("Lowest flow"), None)
    design: Rate = rate(N_("Design flow"))
    max: Rate | None = rate(N_("Highest flow"), None)


class Fluid(Section):
    """`rho_l`, `mu_l` and `p_v` are the liquid's as measured, or else those of water at its temperature."""

    service: Service | None = key(N_("Service"), None, description="`tailings` with solids, else `water`")
    temperature: float = quantity(N_("Temperature"), "degC", 293.15, ge=0, le=100)
    liquid_density: float | None = quantity(N_("Density of the liquid"), "kg/m3", None, ge=500, le=2500)
    liquid_viscosity: float | None = quantity(
        N_("Viscosity of the liquid"), "mPa*s", None, ge=0.1, le=100_000
    )
    vapour_pressure: float | None = absolute_pressure(N_("Vapour pressure"), None, ge=0)
    density: float | None = quantity(N_("Density of the mixture"), "kg/m3", None, gt=0)
    viscosity: float | None = quantity(N_("Viscosity of the mixture"), "mPa*s", None, ge=0.1, le=1e6)
    viscosity_model: Literal["wellman", "thomas", "codelco"] = key(N_("Viscosity model"), "wellman")
    yield_stress: float | None = quantity(N_("Yield stress"), "Pa", None, ge=0, le=5000)
    plastic_viscosity: float | None = quantity(N_("Plastic viscosity"), "mPa*s", None, ge=0.1, le=1e6)
    rheogram: Table | None = table(N_("Rheogram"), RHEOGRAM, None, min_rows=3)
    min_shear_rate: float | None = quantity(N_("Lowest shear rate fitted"), "1/s", None, ge=0)
    max_shear_rate: float | None = quantity(N_("Highest shear rate fitted"), "1/s", None, gt=0)
    rheology: Table | None = table(N_("Rheology by concentration"), BY_CONCENTRATION, None)
    solids: Solids | None = key(N_("Solids"), None)

    @property
    def kind(self) -> str:
        """The service, given or by default."""
        return self.service or ("tailings" if self.solids else "water")

    @property
    def unused(self) -> tuple[str, ...]:
        modelled = self.solids is not None and self.viscosity is None and not self.has_rheology
        return () if modelled else ("viscosity_model",)

    @property
    def has_rheology(self) -> bool:
        return any(each is not None for each in (self.yield_stress, self.rheogram, self.rheology))

    @property
    def fitted_rows(self) -> Any:
        """Which rows of the rheogram are fitted. A reading at rest is no point of the flow curve."""
        assert self.rheogram is not None
        rate, low, high = self.rheogram["shear_rate"], self.min_shear_rate, self.max_shear_rate
        return (rate > 0) & (rate >= (low or 0.0)) & (rate <= (high or np.inf))

    @property
    def rheogram_fit(self) -> Straight:
        assert self.rheogram is not None
        return fit_straight(*(self.rheogram[name][self.fitted_rows] for name in RHEOGRAM))

    @property
    def concentration_fits(self) -> dict[str, Straight]:
        """The logarithms of the yield stress and of the plastic viscosity, against Cw."""
        assert self.rheology is not None
        names = ("yield_stress", "plastic_viscosity")
        return {name: fit_straight(self.rheology["cw"], np.log(self.rheology[name])) for name in names}

    def bingham(self, c_w: Real) -> tuple[Real, Real]:
        """The yield stress and the plastic viscosity, each as given or else as fitted. Needs a rheology."""
        tau_y: Any = None
        mu_p: Any = None
        if self.rheology is not None:
            tau_y, mu_p = (np.exp(fit.at(c_w)) for fit in self.concentration_fits.values())
        elif self.rheogram is not None:
            fit = self.rheogram_fit
            tau_y, mu_p = fit.at(0.0), fit.slope
            if tau_y <= 1e-9 * fit.y_mean:  # the best line with no negative yield stress is through zero
                rate, stress = (self.rheogram[name][self.fitted_rows] for name in RHEOGRAM)
                tau_y, mu_p = 0.0, float(rate @ stress / (rate @ rate))
        return (
            tau_y if self.yield_stress is None else self.yield_stress,
            mu_p if self.plastic_viscosity is None else self.plastic_viscosity,
        )

    @property
    def rho_l(self) -> Real:
        return ambient.water_density(self.temperature) if self.liquid_density is None else self.liquid_density

    @property
    def mu_l(self) -> Real:
        given = self.liquid_viscosity
        return ambient.water_viscosity(self.temperature) if given is None else given

    @property
    def p_v(self) -> Real:
        given = self.vapour_pressure
        return ambient.water_vapour_pressure(self.temperature) if given is None else given

    def concentration_rule(self, flow: Flow | None) -> tuple[Formula, dict[str, Real]] | None:
        """The formula that gives Cw from what the case holds, and its arguments; None if Cw is given."""
        solids = self.solids
        if solids is None or solids.cw is not None:
            return None
        known = {"rho_s": solids.density, "rho_l": self.rho_l}
        if solids.cv is not None:
            return mixture.cw_from_cv, known | {"c_v": solids.cv}
        if self.density is not None:
            return mixture.cw_from_density, known | {"rho_m": self.density}
        assert solids.rate is not None and flow is not None
        return mixture.cw_from_tonnage, known | {"m_s": solids.rate, "q": flow.design.value}

    def mix(self, flow: Flow | None) -> tuple[Real, Real, Real]:
        """Cw, Cv and the density of the mixture."""
        if self.solids is None:
            return 0.0, 0.0, self.rho_l
        rule = self.concentration_rule(flow)
        c_w = rule[0].given(rule[1]) if rule else self.solids.cw
        assert c_w is not None
        rho_m = mixture.mixture_density(c_w, self.solids.density, self.rho_l)
        return c_w, mixture.volume_concentration(c_w, rho_m, self.solids.density), rho_m

    def concentration_keys(self) -> list[str]:
        inner = self.solids.given("cw", "cv", "rate") if self.solids else []
        return [f"fluid.solids.{name}" for name in inner] + ["fluid.density"] * (self.density is not None)

    def _verify_rheology(self) -> None:
        self.one_of("rheogram", "rheology", required=False)
        pair = self.given("yield_stress", "plastic_viscosity")
        if len(pair) == 1 and not self.given("rheogram", "rheology"):
            message = tr("A Bingham plastic needs both yield_stress and plastic_viscosity, or a rheogram.")
            raise Invalid(message, pair[0])
        if self.rheogram is None and (limits := self.given("min_shear_rate", "max_shear_rate")):
            message = tr("This limits the fit of a rheogram. Give fluid.rheogram, or remove it.")
            raise Invalid(message, limits[0])
        if self.rheogram is not None:
            check_rheogram(self.rheogram)
            if len(np.unique(self.rheogram["shear_rate"][self.fitted_rows])) < 3:
                message = tr(
                    "The fit needs three different shear rates above zero. "
                    "Add points, or widen min_shear_rate and max_shear_rate."
                )
                raise Invalid(message, "rheogram")
            if self.rheogram_fit.slope < 1e-4:
                message = tr(
                    "The stress must rise with the shear rate. Check the columns and their units, "
                    "or choose the straight part with min_shear_rate and max_shear_rate."
                )
                raise Invalid(message, "rheogram")
        if self.rheology is not None:
            check_by_concentration(self.rheology)
            if self.solids is None:
                raise Invalid(tr("A rheology by concentration needs fluid.solids."), "rheology")

    def verify(self) -> None:
        self._verify_rheology()
        if self.solids is None:
            if self.density is not None:
                message = tr(
                    "This is the density of a slurry, and needs fluid.solids. "
                    "For a clear liquid, write liquid_density."
                )
                raise Invalid(message, "density")
            return
        keys = self.concentration_keys()
        if not keys:
            message = tr("The solids need a concentration. Give cw, cv or rate here, or fluid.density.")
            raise Invalid(message, "solids")
        if len(keys) > 1:
            raise Invalid(tr("Give only one of {keys}.", keys=listed(keys)), "density")
        liquid, solids = q(self.rho_l, "kg/m3"), q(self.solids.density, "kg/m3")
        if self.solids.density <= self.rho_l:
            message = tr(
                "The solids ({solids}) must be denser than the liquid ({liquid}). "
                "Give the density of the grains, not the bulk density.",
                solids=solids,
                liquid=liquid,
            )
            raise Invalid(message, "solids", "density")
        if self.density is not None and not self.rho_l <= self.density < self.solids.density:
            message = tr(
                "The density of the mixture must lie between the liquid's ({liquid}) and the solids' "
                "({solids}). Correct one of the three.",
                liquid=liquid,
                solids=solids,
            )
            raise Invalid(message, "density")


def volume_of(flow: Rate, c_w: Real, rho_m: Real) -> Real:
    """A flow of either kind as a volume of slurry."""
    return mixture.flow_from_tonnage(flow.value, c_w, rho_m) if flow.is_mass else flow.value
