"""The cash flow, what it is worth and what that is sensitive to; and the chapter's panel."""

from relave.case.model.economics import YEAR
from relave.chapters.economics.costs import energy_used, investment_summary, money_column
from relave.chapters.economics.figures import cash_figure, in_currency, money, sensitivity_figure
from relave.chapters.page import Page, Words
from relave.checks import Finding
from relave.design import economics as design
from relave.design.economics import SWING, economics_of, running_of, worth_of
from relave.sheet import Col, Sheet, Slider
from relave.sheet.panel import Panel
from relave.solvers.cash_flow import discounted, payback, rates_of_return
from relave.solvers.system import Array
from relave.text import Text, Voice, listed, q, tr

page = Page("economics")


@page.words("npv")
def _npv(sheet: Sheet, f: Finding) -> Words:
    if not f.checked:
        return Words(title=f.rule.title)
    return Words(
        title=in_currency(f.shown_title, economics_of(sheet.case).money_unit),
        reason=tr("The income does not repay the costs at this discount rate."),
        remedy=tr("Lower the costs or lengthen the term, unless the works are needed whatever they return."),
    )


def _lines(sheet: Sheet) -> tuple[list[tuple[Text, Array]], float]:
    """The parts of the cash flow, and its discount rate."""
    rate = economics_of(sheet.case).discount_rate or 0.0
    return design.cash_lines(sheet.case, running_of(sheet.case)), rate


def _is_priced(sheet: Sheet) -> bool:
    return economics_of(sheet.case).energy is None or running_of(sheet.case).power is not None


def cash_flow(sheet: Sheet) -> bool:
    """The amounts of a period and of the whole term. Returns whether there is a cash flow to appraise."""
    keys, net = economics_of(sheet.case), worth_of(sheet.case).net
    if not _is_priced(sheet):
        page.checks(sheet, "npv")
        return False
    if keys.per_period:
        sheet.table(
            tr("Income and costs of a period of {period}", period=q(keys.period, "day", 5)),
            [Col(tr("Item")), money_column(tr("Amount"), keys.money_unit)],
            [*design.recurring(sheet.case, running_of(sheet.case)), (tr("**Net income of a period**"), net)],
        )
        sheet.record(net_per_period=net)
        if not keys.periods:
            sheet.headline(tr("Net income of a period"), money(net, keys.money_unit))
    if not keys.periods:
        return False
    lines, rate = _lines(sheet)
    amounts = design.net_amounts(lines)
    today = discounted(amounts, rate)
    rows = list(zip(range(len(amounts)), amounts, amounts.cumsum(), today, today.cumsum(), strict=True))
    stride = -(-keys.periods // 30)
    shown = {*range(0, keys.periods, stride), keys.periods, *(entry.period for entry in keys.one_off)}
    titles = tr("Net amount"), tr("Running total"), tr("Present value"), tr("Running total, discounted")
    sheet.table(
        tr("Cash flow") if stride == 1 else tr("Cash flow, at some of its periods"),
        [Col(tr("Period")), *(money_column(title, keys.money_unit) for title in titles)],
        [rows[period] for period in sorted(shown)],
    )
    sheet.figure(cash_figure(sheet, amounts, rate, keys.money_unit), tr("Cash flow and its running totals"))
    return True


def _return(rates: tuple[float, ...]) -> Text:
    if len(rates) == 1:
        return tr("The internal rate of return is {rate} a period.", rate=q(rates[0], "%", 3))
    if not rates:
        return tr("There is no internal rate of return: no rate makes the net present value nil.")
    return tr(
        "The cash flow changes sign more than once and has more than one internal rate of return: {rates}. Judge it by its net present value.",
        rates=listed(q(each, "%", 3) for each in rates),
    )


def _payback(*periods: float | None) -> Text:
    if periods == (None, None):
        return tr("The outlay is not paid back within the term.")
    if periods == (0, 0):
        return tr("There is no outlay to pay back.")
    simple, slow = (tr("not within the term") if each is None else q(each, decimals=2) for each in periods)
    return tr("Payback, in periods: {simple}; discounted: {slow}.", simple=simple, slow=slow)


def appraisal(sheet: Sheet) -> None:
    """The check of the net present value, with the return and the payback."""
    keys, npv, (lines, rate) = economics_of(sheet.case), worth_of(sheet.case).npv, _lines(sheet)
    amounts = design.net_amounts(lines)
    rates, simple, slow = rates_of_return(amounts), payback(amounts), payback(discounted(amounts, rate))
    page.checks(sheet, "npv")
    worth = tr(
        "Discounted at {rate} a period, the cash flow to period {last} has a net present value of {npv}.",
        last=keys.periods,
        npv=money(npv, keys.money_unit),
        rate=q(rate, "%"),
    )
    sheet.conclude(worth, _return(rates), _payback(simple, slow))
    if rate and abs(keys.period / YEAR - 1) > 0.02:
        sheet.note(
            tr(
                "Rates are for one period of {period}, not for a year: a discount rate of {rate} a period is {yearly} a year.",
                period=q(keys.period, "day", 5),
                rate=q(rate, "%"),
                yearly=q((1 + rate) ** (YEAR / keys.period) - 1, "%", 3),
            )
        )
    irr = rates[0] if len(rates) == 1 else None
    no_rate = tr("more than one") if rates else tr("there is none")
    sheet.headline(tr("Net present value"), money(npv, keys.money_unit))
    sheet.headline(tr("Internal rate of return, for one period"), no_rate if irr is None else q(irr, "%", 3))
    sheet.record(cash_flow=amounts, npv=npv, irr=irr, rates_of_return=rates)
    sheet.record(payback_periods=simple, discounted_payback_periods=slow)


def sensitivity(sheet: Sheet) -> None:
    (lines, rate), currency, swing = _lines(sheet), economics_of(sheet.case).money_unit, q(SWING, "%")
    if not (found := design.sensitivities(lines, rate)):
        return
    caption = tr("Net present value with each input moved by {swing}", swing=swing)
    sheet.figure(sensitivity_figure(sheet, found, worth_of(sheet.case).npv, currency), caption)
    top, to_nil = found[0], None
    most = tr(
        "The result is most sensitive to “{name}”: with {swing} less the net present value is {lower}, and with {swing} more it is {higher}.",
        name=top.name,
        swing=swing,
        lower=money(top.lower, currency),
        higher=money(top.higher, currency),
    )
    if top.break_even is not None:
        change = q(abs(top.break_even), "%", 3)
        fall = tr("A fall of {change} in it brings the net present value to nil.", change=change)
        rise = tr("A rise of {change} in it brings the net present value to nil.", change=change)
        to_nil = fall if top.break_even < 0 else rise
    sheet.conclude(most, to_nil)
    incomes = [(name, each.sum()) for name, each in lines if each.sum() > 0]
    name, largest = max(incomes, key=lambda income: income[1], default=(None, 0.0))
    if len(incomes) > 1 and (share := largest / sum(total for _, total in incomes)) > 0.75:
        sheet.note(
            tr(
                "One entry, “{name}”, is {share} of all the income. Confirm that it is money received or saved, and not only a value assigned.",
                name=name,
                share=q(share, "%", 3),
            )
        )
    results = [
        {
            "name": Voice().plain(s.name),
            "npv_lower": s.lower,
            "npv_higher": s.higher,
            "break_even": s.break_even,
        }
        for s in found
    ]
    sheet.record(sensitivity=results)


def conclude(sheet: Sheet) -> None:
    page.remaining(sheet)
    sheet.record(currency=economics_of(sheet.case).money_unit)


def _redraw(view: Sheet) -> None:
    keys, running = economics_of(view.case), running_of(view.case)
    if keys.budget:
        investment_summary(view)
    if running.kwh is not None:
        view.text(energy_used(keys, running))
    if keys.periods and _is_priced(view):
        sensitivity(view)
        appraisal(view)


def panel(sheet: Sheet) -> Panel:
    keys, sliders = economics_of(sheet.case), []

    def add(key: str, title: Text, unit: str, value: float, low: float, high: float) -> None:
        sliders.append(Slider(f"economics.{key}", title, unit, value, low, high))

    if keys.budget:
        add("budget.profit", tr("Profit"), "%", keys.budget.profit, 0.0, 0.4)
    if keys.energy:
        add("energy.hours_per_day", tr("Hours of running a day"), "", keys.energy.hours_per_day, 1.0, 24.0)
    if keys.periods and _is_priced(sheet):
        if keys.energy and (price := keys.energy.price_per_kwh):
            add("energy.price_per_kwh", tr("Price of one kWh"), "", price, 0.0, 4 * price)
        add("discount_rate", tr("Discount rate for one period"), "%", keys.discount_rate or 0.0, 0.0, 0.3)
        add("periods", tr("Number of periods"), "", keys.periods, 1, min(600, 4 * keys.periods))
        if given := [(e.amount, n, e.name) for n, e in enumerate(keys.per_period) if e.amount]:
            amount, n, name = max(given, key=lambda entry: abs(entry[0]))
            add(f"per_period.{n}.amount", name, "", amount, min(0.0, 2 * amount), max(0.0, 2 * amount))
    return sheet.panel(_redraw, *sliders)
