"""The budget, the energy and the water of a period, in tables and sentences."""

from relave.case.model.economics import Economics
from relave.chapters.economics.figures import in_currency, money, unit_price
from relave.design.economics import (
    Running,
    Worth,
    direct_cost,
    economics_of,
    investment_of,
    running_of,
    worth_of,
)
from relave.formulas.core import Formula
from relave.sheet import Col, Sheet
from relave.text import N_, Text, q, tr

KWH = 3.6e6
ECONOMICS = """
economics:
  currency: USD
  budget: {items: [{name: Pipe, quantity: 2000, unit: m, unit_price: 45}]}
  per_period: [{name: Water saved, amount: 30000}]
  periods: 10
  discount_rate: 8 %
"""
_ON_CURVE = N_(
    "The power is from the pump's operating point at the lowest level of the source: {flow} against {head}, which takes {power} at the shaft."
)
_AT_DUTY = N_(
    "With no operating point on a curve, the power is from the design duty at the lowest level of the source: {flow} against {head}, which takes {power} at the shaft."
)


def economics(sheet: Sheet) -> tuple[Economics, Running, Worth]:
    """The case's economics, a period of running and their worth. Without them, the chapter ends here."""
    sheet.require(sheet.case.economics, tr("This case has no economics."), add=ECONOMICS)
    return economics_of(sheet.case), running_of(sheet.case), worth_of(sheet.case)


def money_column(title: Text, currency: str) -> Col:
    return Col(in_currency(title, currency), "", decimals=2)


def money_title(sheet: Sheet, formula: Formula) -> Text:
    """The title of a step whose result is money."""
    return in_currency(tr(formula.title), economics_of(sheet.case).money_unit)


def budget_table(sheet: Sheet) -> float:
    """Returns the direct cost."""
    keys = economics_of(sheet.case)
    budget = keys.budget
    assert budget is not None
    own, direct = budget.currency or keys.money_unit, direct_cost(budget)
    profit = direct * budget.profit
    tax = (direct + profit) * budget.tax
    totals = [
        (tr("**Direct cost**"), direct),
        (tr("Profit, {share}", share=q(budget.profit, "%")), profit),
        (tr("Tax, {share}", share=q(budget.tax, "%")), tax),
        (tr("**Total**"), direct + profit + tax),
    ]
    columns = [Col(tr("Item")), Col(tr("Quantity"), "", 9), Col(tr("Unit"))]
    columns += [money_column(tr("Unit price"), own), money_column(tr("Amount"), own)]
    items = [
        (i.name, i.quantity, i.unit or None, unit_price(i.unit_price), i.quantity * i.unit_price)
        for i in budget.items
    ]
    sheet.table(tr("Budget"), columns, [*items, *((name, "", "", "", amount) for name, amount in totals)])
    sheet.record(direct_cost=direct)
    return direct


def investment_summary(sheet: Sheet) -> None:
    keys = economics_of(sheet.case)
    total = investment_of(keys.budget)
    sheet.record(budget_total=total)
    sheet.headline(tr("Investment"), money(total, keys.money_unit))
    sheet.conclude(tr("The works cost {total}, with profit and tax.", total=money(total, keys.money_unit)))


def power_source(sheet: Sheet) -> None:
    """Where the power comes from, or why it is not known."""
    running = running_of(sheet.case)
    if (duty := running.duty) is None:
        if running.power is not None:
            sheet.text(tr("The power, {power}, is as given in the case.", power=q(running.power, "kW")))
    elif duty.shaft is None:
        sheet.note(
            tr(
                "The energy is not worked out, as the pump's efficiency at its duty is not known. Give pump.efficiency or economics.energy.power."
            )
        )
    else:
        flow, head, power = q(duty.flow, "m3/h"), q(duty.head, "m"), q(duty.shaft, "kW")
        sheet.text(tr(_ON_CURVE if duty.on_curve else _AT_DUTY, flow=flow, head=head, power=power))
        if duty.electric is None:
            sheet.note(
                tr("The energy leaves out the motor's losses. Give pump.motor_efficiency to count them.")
            )


def energy_used(keys: Economics, running: Running) -> Text:
    period, energy = q(keys.period, "day", 5), q(running.kwh * KWH, "kWh")
    return tr("A period of {period} uses {energy}.", period=period, energy=energy)


def energy_summary(sheet: Sheet) -> None:
    keys, running = economics_of(sheet.case), running_of(sheet.case)
    energy, said = running.kwh * KWH, [energy_used(keys, running)]
    each = energy / running.pumped if running.pumped else None
    source = "given" if running.duty is None else "pump"
    sheet.record(power=running.power, power_source=source, energy_per_period=energy)
    sheet.record(energy_cost=running.cost, energy_per_m3=each)
    if each is not None:
        said.append(tr("Each cubic metre pumped takes {energy}.", energy=q(each, "kWh", 3)))
        if running.cost is not None:
            said.append(
                tr("That costs {cost}.", cost=money(running.cost / running.pumped, keys.money_unit, 3))
            )
    sheet.conclude(*said)
    if not keys.periods:
        sheet.headline(tr("Energy in a period"), q(energy, "kWh"))


def delivery(sheet: Sheet) -> None:
    running = running_of(sheet.case)
    flow, hours = q(running.flow, "m3/h"), q(running.hours_per_day * 3600, "h")
    sheet.text(tr("The line is taken to deliver {flow} for {hours} a day.", flow=flow, hours=hours))


def water_summary(sheet: Sheet) -> None:
    sheet.record(water_per_period=running_of(sheet.case).water)
    if sheet.case.fluid.solids and not economics_of(sheet.case).given("water_recovery"):
        sheet.note(
            tr(
                "All the liquid pumped is counted as recovered, though settled solids hold some of it. Give economics.water_recovery to count less."
            )
        )
