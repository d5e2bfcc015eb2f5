"""The budget, the running and the cash flow of a case. All but the cash flow may be arrays of samples."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from relave.case import Case
from relave.case.model.economics import Budget, Economics
from relave.design import pumps
from relave.design.system import System, part
from relave.formulas import economics as formulas
from relave.formulas.pump import hydraulic_power
from relave.solvers.cash_flow import present_value
from relave.solvers.system import Array
from relave.text import Text, tr

DAY = 86400.0
SWING = 0.2
"""By how much each input is moved, either way, to show what the result is sensitive to."""


@dataclass(frozen=True)
class Duty:
    """Of all the running pumps. `shaft` is None with no efficiency; `electric` then, or with no motor's."""

    flow: Any
    head: Any
    on_curve: Any  # at the operating point for the lowest level; if not, at the design flow
    shaft: Any
    electric: Any


@dataclass(frozen=True)
class Running:
    """One period. `duty` is the pump's, where that gives the power. None is what the case does not tell."""

    hours_per_day: Any
    hours: Any
    duty: Duty | None
    power: Any
    kwh: Any
    cost: Any
    flow: Any = None
    cv: Any = None
    pumped: Any = None
    water: Any = None


@dataclass(frozen=True)
class Worth:
    """The net present value and its terms. It is NaN while the power is not known."""

    net: Any
    annuity: Any
    once: Any
    investment: Any
    npv: Any
    turnover: Any  # the present value of all that comes in or goes out, but the investment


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


def _given(value: Any, otherwise: float) -> Any:
    return otherwise if value is None else value


def direct_cost(budget: Budget) -> Any:
    return sum(item.quantity * item.unit_price for item in budget.items)


def investment_of(budget: Budget | None) -> Any:
    if budget is None:
        return 0.0
    rate = _given(budget.exchange_rate, 1.0)
    return formulas.investment(direct_cost(budget), budget.profit, budget.tax, rate)


def _duty(system: System) -> Duty:
    pump, slurry, curve = pumps.pump_of(system.case), system.slurry, system.curve
    own = system.own_flows[0] if curve else np.nan
    flow = np.where(own > 0, own, system.flows.design)[()]
    head = np.maximum(system.pump_system.head(flow, system.levels[0].elevation), 0.0)
    efficiency = _given(pump.efficiency, np.nan) * pumps.efficiency_ratio(pump, slurry)
    shaft = hydraulic_power(slurry.density, flow, head) / efficiency
    if curve and curve.has_efficiency:
        shaft = np.where(own > 0, curve.shaft_power(flow, slurry.density), shaft)[()]
    if np.isnan(shaft).all():
        return Duty(flow, head, own > 0, None, None)
    electric = None if pump.motor_efficiency is None else formulas.power_drawn(shaft, pump.motor_efficiency)
    return Duty(flow, head, own > 0, shaft, electric)


@part
def running_of(system: System) -> Running:
    keys = economics_of(system.case)
    energy, duty = keys.energy, None
    power = energy.power if energy else None
    flow = system.flows.design if system.case.flow else None
    if energy and power is None:
        duty = _duty(system)
        power, flow = duty.shaft if duty.electric is None else duty.electric, duty.flow
    daily = energy.hours_per_day if energy else 24.0
    hours = formulas.running_hours(daily, keys.period / DAY)
    kwh = None if power is None else formulas.energy_used(power / 1000, hours)
    price = energy.price_per_kwh if energy else None
    cost = None if kwh is None or price is None else formulas.energy_cost(kwh, price)
    if flow is None:
        return Running(daily, hours, duty, power, kwh, cost)
    cv = system.slurry.cv
    water = formulas.water_recovered(keys.water_recovery, cv, flow, hours)
    return Running(daily, hours, duty, power, kwh, cost, flow, cv, flow * hours * 3600, water)


def recurring(case: Case, running: Running) -> list[tuple[Text, Any]]:
    """What comes in, and as a negative amount goes out, in every period."""
    lines: list[tuple[Text, Any]] = [
        (entry.name, _given(entry.amount, 0.0) + _given(entry.per_m3, 0.0) * _given(running.water, 0.0))
        for entry in economics_of(case).per_period
    ]
    return lines if running.cost is None else [*lines, (tr("Cost of energy"), -running.cost)]


@part
def worth_of(system: System) -> Worth:
    keys, running = economics_of(system.case), running_of(system)
    rate, periods = np.asarray(_given(keys.discount_rate, 0.0)), keys.periods or 0
    amounts = [amount for _, amount in recurring(system.case, running)]
    net = np.nan if keys.energy and running.power is None else sum(amounts)
    annuity = np.where(rate > 1e-9, formulas.annuity_factor(np.maximum(rate, 1e-9), periods), periods)[()]
    once = [entry.amount / (1 + rate) ** entry.period for entry in keys.one_off]
    terms = (net, annuity, sum(once), investment_of(keys.budget))
    turnover = annuity * sum(map(abs, amounts)) + sum(map(abs, once))
    return Worth(*terms, formulas.net_present_value(*terms), turnover)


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
