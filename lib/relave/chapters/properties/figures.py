"""The rheology as measured and as adopted."""

import numpy as np

from relave.design.fluid import slurry_of
from relave.sheet.plot import Axis, Plot
from relave.sheet.sheet import Sheet
from relave.text import tr


def rheogram_figure(sheet: Sheet) -> Plot:
    fluid, slurry = sheet.case.fluid, slurry_of(sheet.case)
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
    table, slurry = sheet.case.fluid.rheology, slurry_of(sheet.case)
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
