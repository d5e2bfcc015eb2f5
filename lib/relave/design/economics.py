"""The budget, the running and the cash flow of a case."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from relave.case import Case
from relave.case.model.economics import Budget, Economics
from relave.design.fluid import flows_of, slurry_of
from relave.formulas import economics as formulas
from relave.solvers.cash_flow import present_value
from relave.solvers.system import Array
from relave.text import Text, tr

if TYPE_CHECKING:
    from relave.design.pump import DutyPower

DAY = 86400.0
SWING = 0.2
"""By how much each input is moved, either way, to show what the result is sensitive to."""


@dataclass(frozen=True)
class Running:
    """One period. `duty` is the pump's, where that gives the power. None is what the case does not tell."""

    hours_per_day: float
    hours: float
    duty: "DutyPower | None"
    power: float | None
    kwh: float | None
    cost: float | None
    flow: float | None
    pumped: float | None
    water: float | None


@dataclass(frozen=True)
class Sensitivity:
    """The net present value with one input `SWING` lower and higher.

    `break_even` is the change in that input, as a share, that brings it to nil; None if none does.
    """

    name: Text
    lower: float
    higher: float
    break_even: float | None


def economics_of(case: Case) -> Economics:
    assert case.economics is not None
    return case.economics


def direct_cost(budget: Budget) -> float:
    return sum(item.quantity * item.unit_price for item in budget.items)


def investment_of(budget: Budget | None) -> float:
    if budget is None:
        return 0.0
    rate = budget.exchange_rate or 1.0
    return float(formulas.investment(direct_cost(budget), budget.profit, budget.tax, rate))


def running_of(case: Case) -> Running:
    keys = economics_of(case)
    energy, duty = keys.energy, None
    power = energy.power if energy else None
    flow = float(flows_of(case).design) if case.flow else None
    if energy and power is None:
        duty = _duty(case)
        power, flow = duty.shaft if duty.electric is None else duty.electric, duty.flow
    daily = energy.hours_per_day if energy else 24.0
    hours = formulas.running_hours(daily, keys.period / DAY)
    kwh = None if power is None else formulas.energy_used(power / 1000, hours)
    price = energy.price_per_kwh if energy else None
    cost = None if kwh is None or price is None else formulas.energy_cost(kwh, price)
    if flow is None:
        return Running(daily, hours, duty, power, kwh, cost, None, None, None)
    water = float(formulas.water_recovered(keys.water_recovery, slurry_of(case).cv, flow, hours))
    return Running(daily, hours, duty, power, kwh, cost, flow, flow * hours * 3600, water)


def _duty(case: Case) -> "DutyPower":
    from relave.design.pump import duty_power
    from relave.design.system import system_of

    assert case.source is not None
    return duty_power(case, system_of(case).pump_system, case.source.level.min)


def recurring(case: Case, running: Running) -> list[tuple[Text, float]]:
    """What comes in, and as a negative amount goes out, in every period."""
    lines: list[tuple[Text, float]] = [
        (entry.name, (entry.amount or 0.0) + (entry.per_m3 or 0.0) * (running.water or 0.0))
        for entry in economics_of(case).per_period
    ]
    return lines if running.cost is None else [*lines, (tr("Cost of energy"), -running.cost)]


def cash_lines(case: Case, running: Running) -> list[tuple[Text, Array]]:
    """Each part of the cash flow, from the start to the end of the last period."""
    keys = economics_of(case)
    at = np.arange((keys.periods or 0) + 1)
    lines: list[tuple[Text, Array]] = [(tr("Investment"), -investment_of(keys.budget) * (at == 0))]
    lines += [(name, np.where(at > 0, amount, 0.0)) for name, amount in recurring(case, running)]
    return lines + [(entry.name, np.where(at == entry.period, entry.amount, 0.0)) for entry in keys.one_off]


def net_amounts(lines: list[tuple[Text, Array]]) -> Array:
    return np.sum([amounts for _, amounts in lines], axis=0)


def sensitivities(lines: list[tuple[Text, Array]], rate: float) -> list[Sensitivity]:
    """Of every part and of the discount rate, the most telling first."""
    net = net_amounts(lines)
    npv, found = present_value(net, rate), []
    for name, amounts in lines:
        if worth := present_value(amounts, rate):
            change = -npv / worth
            found.append(
                Sensitivity(
                    name, npv - SWING * worth, npv + SWING * worth, change if change > -1 + 1e-9 else None
                )
            )
    lower, higher = (present_value(net, rate * (1 + side * SWING)) for side in (-1, 1))
    if lower != higher:
        found.append(Sensitivity(tr("Discount rate"), lower, higher, None))
    return sorted(found, key=lambda item: -abs(item.higher - item.lower))
