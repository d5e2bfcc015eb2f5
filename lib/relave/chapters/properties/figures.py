"""The viscosity, the rheology and the sieve curve, as measured and as adopted."""

import numpy as np

from relave.design.system import system_of
from relave.formulas import mixture
from relave.sheet.plot import Axis, Plot
from relave.sheet.sheet import Sheet
from relave.solvers.sieve import PASSING, Sieve
from relave.text import q, tr

MODELS = {"wellman": "Wellman", "thomas": "Thomas", "codelco": "Codelco"}


def viscosity_chart(sheet: Sheet) -> None:
    """Each model inside its range, against the concentration."""
    slurry = system_of(sheet.case).slurry
    c_w = np.linspace(0, max(0.7, slurry.cw), 141)
    rho_m = mixture.mixture_density(c_w, slurry.solids_density, slurry.liquid_density)
    c_v = mixture.volume_concentration(c_w, rho_m, slurry.solids_density)
    y = Axis(tr("Viscosity of the mixture"), "mPa*s", log=True)
    plot = sheet.plot(Axis(tr("Concentration by weight"), "%"), y, height=2.6)
    known = {"mu_l": slurry.liquid_viscosity, "c_v": c_v, "c_w": c_w}
    for series, (name, model) in enumerate(mixture.VISCOSITY_MODELS.items()):
        with np.errstate(divide="ignore"):
            plot.line(c_w, np.where(model.within(known), model.given(known), np.nan), MODELS[name], series)
    plot.vline(sheet.criteria.newtonian_cw.value, tr("Newtonian limit"), 5)
    mu_m, mu_l = float(slurry.viscosity), float(slurry.liquid_viscosity)
    plot.points([float(slurry.cw)], [mu_m], tr("Value adopted"), clip_on=False)
    plot.limits(x=(0, c_w[-1] + 0.02), y=(0.8 * min(0.001, mu_l, mu_m), max(0.15, 3 * mu_m)))
    sheet.figure(plot, tr("Viscosity of the mixture by each model"))


def sieve_chart(sheet: Sheet, curve: Sieve, sizes: dict[str, float]) -> None:
    from matplotlib.ticker import LogLocator

    plot = sheet.plot(Axis(tr("Particle size"), "um", True), Axis(tr("Cumulative passing"), "%"), height=2.6)
    plot.line(curve.size, curve.passing, tr("Sieve curve"), marker="s", markersize=3)
    if sizes:
        plot.points(list(sizes.values()), [PASSING[name] for name in sizes], tr("Sizes adopted"))
    for name, size in sizes.items():
        plot.label(size, PASSING[name], q(size, "um", 3), offset=(-5, 4), ha="right")
    plot.ax.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    plot.limits(y=(0, 1.1))
    sheet.figure(plot, tr("Sieve curve of the solids"))


def rheology_chart(sheet: Sheet) -> None:
    if sheet.case.fluid.rheology is not None:
        sheet.figure(concentration_figure(sheet), tr("Rheology by concentration"))
    else:
        sheet.figure(rheogram_figure(sheet), tr("Rheogram"))


def rheogram_figure(sheet: Sheet) -> Plot:
    fluid, slurry = sheet.case.fluid, system_of(sheet.case).slurry
    plot = sheet.plot(Axis(tr("Shear rate"), "1/s"), Axis(tr("Shear stress"), "Pa"), height=2.6)
    rates = np.array([0.0, 500.0])
    if fluid.rheogram is not None:
        rate, stress, used = fluid.rheogram["shear_rate"], fluid.rheogram["shear_stress"], fluid.fitted_rows
        rates[1] = 1.05 * rate.max()
        plot.points(rate[used], stress[used], tr("Points fitted"), markersize=4)
        if not used.all():
            plot.points(rate[~used], stress[~used], tr("Points left out"), markerfacecolor="white")
    plot.line(rates, (slurry.yield_stress or 0.0) + slurry.viscosity * rates, tr("Line adopted"))
    plot.limits(x=(0, rates[1]))
    plot.ax.set_ylim(bottom=0)
    return plot


def concentration_figure(sheet: Sheet) -> Plot:
    table, slurry = sheet.case.fluid.rheology, system_of(sheet.case).slurry
    assert table is not None
    plot = sheet.plot(
        Axis(tr("Concentration by weight"), "%"),
        Axis(tr("Yield stress"), "Pa"),
        Axis(tr("Plastic viscosity"), "mPa*s"),
        height=4.2,
    )
    c_w = np.linspace(table["cw"].min(), table["cw"].max(), 40)
    adopted = {"yield_stress": slurry.yield_stress or 0.0, "plastic_viscosity": slurry.viscosity}
    for axes, (name, fit) in zip(plot.axes, sheet.case.fluid.concentration_fits.items(), strict=True):
        axes.line(c_w, np.exp(fit.at(c_w)), tr("Fitted curve"))
        axes.points(table["cw"], table[name], tr("Points fitted"), markerfacecolor="white")
        axes.points([float(slurry.cw)], [float(adopted[name])], tr("Value adopted"), marker="s")
    return plot
