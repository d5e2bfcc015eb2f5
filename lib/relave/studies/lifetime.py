"""The lifetime cost of a pump or a pipe, at the prices of the case's selection."""

from relave.case import Case
from relave.case.model.selection import Selection
from relave.design.fluid import flows_of
from relave.formulas import selection as formulas


def selection_of(case: Case) -> Selection:
    assert case.selection is not None
    return case.selection


def energy_terms(case: Case, energy: float) -> dict[str, float]:
    """The arguments of the yearly cost. Every choice moves the same volume: the design flow for its hours."""
    keys = selection_of(case)
    assert keys.hours_per_year is not None and keys.energy_price_per_kwh is not None
    return {
        "e_v": energy,
        "q": float(flows_of(case).design),
        "hours": keys.hours_per_year,
        "tariff": keys.energy_price_per_kwh,
        "eta_motor": (case.pump.motor_efficiency if case.pump else None) or 1.0,
    }


def cost_of(case: Case, capital: float | None, energy: float | None) -> float | None:
    """First cost and the present value of `energy` for each unit of volume; None if either is unknown."""
    keys = selection_of(case)
    if capital is None or energy is None or not keys.prices_energy:
        return None
    rate, years = keys.discount_rate, keys.years
    annuity = formulas.annuity_factor(rate, years) if rate else years
    yearly = formulas.yearly_energy_cost(**energy_terms(case, energy))
    return float(formulas.lifetime_cost(capital, annuity, yearly))
