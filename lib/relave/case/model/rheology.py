"""The tables of a rheology test, and what must hold in them."""

import numpy as np

from relave.case.tables import Column, Table
from relave.errors import Invalid
from relave.text import N_, tr

_RATE = (
    *("rate", "rate of shear", "velocidad de corte", "tasa de corte", "tasa de cizalle"),
    *("velocidad de deformación", "gradiente de velocidad", "velocidad de cizalla", "tasa de deformación"),
)
_STRESS = ("stress", "esfuerzo", "esfuerzo de corte", "esfuerzo cortante", "tensión de corte")
_CW = ("cp", "concentración", "concentración en peso", "sólidos", "concentration", "concentration by weight")
_PLASTIC = ("viscosity", "viscosidad", "viscosidad plástica")
_YIELD = ("tensión de fluencia", "esfuerzo de fluencia", "límite de fluencia", "esfuerzo de cedencia")
RHEOGRAM = {
    "shear_rate": Column(N_("Shear rate"), "1/s", aliases=(*_RATE, "γ")),
    "shear_stress": Column(N_("Shear stress"), "Pa", aliases=(*_STRESS, "esfuerzo de cizalle", "τ")),
}
BY_CONCENTRATION = {
    "cw": Column(N_("Concentration by weight"), "%", aliases=(*_CW, "solids")),
    "yield_stress": Column(N_("Yield stress"), "Pa", aliases=_YIELD),
    "plastic_viscosity": Column(N_("Plastic viscosity"), "mPa*s", aliases=_PLASTIC),
}


def check_rheogram(table: Table) -> None:
    for name in RHEOGRAM:
        table.refuse(table[name] < 0, tr("A rheogram holds no negative values."), name, "rheogram")


def check_by_concentration(table: Table) -> None:
    for name in BY_CONCENTRATION:
        message = tr("The fit is exponential, so every value must be above zero. Leave out this row.")
        table.refuse(table[name] <= 0, message, name, "rheology")
    table.refuse(table["cw"] >= 1, tr("A concentration must be under 100 %."), "cw", "rheology")
    if not np.ptp(table["cw"]):
        raise Invalid(tr("Give measurements at two concentrations or more."), "rheology")
