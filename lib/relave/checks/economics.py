"""Whether the works pay."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from relave.checks.finding import Finding, at_least
from relave.checks.registry import check
from relave.design import pump as pumps
from relave.design.economics import DAY, direct_cost
from relave.design.system import System
from relave.formulas import economics
from relave.formulas.pump import hydraulic_power
from relave.text import tr


def _given(value: Any, otherwise: float) -> Any:
    return otherwise if value is None else value


@check("economics", under=None, needs="economics.periods")
def npv(system: System) -> Iterator[Finding]:
    """Its limit is usually nil, so the margin is a share of the investment or, with none, of the turnover."""
    case, keys = system.case, system.case.economics
    assert keys is not None and keys.periods is not None
    energy, budget, rate = keys.energy, keys.budget, _given(keys.discount_rate, 0.0)
    flow: Any = system.flows.design if case.flow else 0.0
    hours = economics.running_hours(energy.hours_per_day if energy else 24.0, keys.period / DAY)
    amounts = []
    if energy:
        power, flow = _power(system) if energy.power is None else (energy.power, flow)
        if energy.price_per_kwh is not None:
            amounts.append(
                -economics.energy_cost(economics.energy_used(power / 1000, hours), energy.price_per_kwh)
            )
    water = economics.water_recovered(keys.water_recovery, system.slurry.cv, flow, hours)
    amounts += [_given(line.amount, 0.0) + _given(line.per_m3, 0.0) * water for line in keys.per_period]
    annuity = np.where(rate == 0, keys.periods, economics.annuity_factor(np.asarray(rate), keys.periods))
    parts = [amount * annuity for amount in amounts]
    parts += [entry.amount / (1 + rate) ** entry.period for entry in keys.one_off]
    invested = 0.0
    if budget:
        exchange = _given(budget.exchange_rate, 1.0)
        invested = economics.investment(direct_cost(budget), budget.profit, budget.tax, exchange)
    scale = np.where(invested > 0, invested, np.maximum(sum(map(np.abs, parts)), 1.0))
    rule, title = case.limits.net_present_value, tr("Net present value")
    yield at_least(sum(parts) - invested, rule, title=title, scale=scale, missing="economics.energy.power")


def _power(system: System) -> tuple[Any, Any]:
    """The power drawn, NaN if it is not known, and the flow: `duty_power` for arrays."""
    pump, slurry, curve = pumps.pump_of(system.case), system.slurry, system.curve
    running = system.own_flows[0] if curve else np.nan
    flow = np.where(np.isnan(running), system.flows.design, running)
    head = system.pump_system.head(flow, system.levels[0].elevation)
    hydraulic = hydraulic_power(slurry.density, flow, np.maximum(head, 0.0))
    shaft = hydraulic / (_given(pump.efficiency, np.nan) * pumps.efficiency_ratio(pump, slurry))
    if curve and curve.has_efficiency:
        shaft = np.where(np.isnan(running), shaft, curve.shaft_power(flow, slurry.density))
    return shaft / _given(pump.motor_efficiency, 1.0), flow
