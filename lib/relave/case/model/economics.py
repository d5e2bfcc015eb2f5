"""The budget, the energy bill and the cash flow. Money is a plain number in a currency named as text."""

import re
from dataclasses import dataclass
from typing import Any, ClassVar

from pydantic import PrivateAttr, ValidationInfo, field_validator

from relave.case.fields import REQUIRED, SCALAR, Measure, Section, key, quantity
from relave.case.quantities import split
from relave.case.tables import Column, TableReader
from relave.case.wall_catalogue import YEAR
from relave.errors import Invalid
from relave.text import N_, tr

MOST_MONEY = 1e15
_CURRENCIES = {"PEN": r"s/|pen\b|sol", "USD": r"u\$s|us\$|usd|d[oó]l+ar", "EUR": r"€|eur"}
ITEMS = TableReader(
    {
        "name": Column(
            N_("Item"), None, aliases=("description", "descripción", "nombre", "concepto", "partida", "item")
        ),
        "quantity": Column(N_("Quantity"), "", False, ("qty", "cantidad", "cant", "metrado")),
        "unit": Column(N_("Unit"), None, False, ("unidad", "und", "unid")),
        "unit_price": Column(
            N_("Unit price"),
            "",
            aliases=("price", "unit cost", "precio unitario", "precio", "costo unitario", "p.u.", "p. unit"),
            money=True,
        ),
    },
    min_rows=1,
)


@dataclass(frozen=True, eq=False)
class Money(Measure):
    digits: ClassVar[int] = 12

    def read(self, raw: Any, context: Any = None) -> Any:
        if split(raw, "1250.50")[1]:
            message = tr(
                'Write "{text}" as a plain number. Its currency goes in the key currency.', text=str(raw)
            )
            raise Invalid(message)
        return super().read(raw, context)


def money(title: str, default: Any = REQUIRED, **bounds: float) -> Any:
    return key(title, default, reader=Money("", {"gt": -MOST_MONEY, "lt": MOST_MONEY} | bounds))


def _code_of(currency: str) -> str | None:
    """Of the currencies whose usual spellings are known. A bare $ may be a peso."""
    return next((code for code, names in _CURRENCIES.items() if re.match(names, currency, re.I)), None)


class Item(Section):
    name: str = key(N_("Item"))
    quantity: float = quantity(N_("Quantity"), "", 1.0, ge=0, le=1e12)
    unit: str = key(N_("Unit"), "", description="any text")
    unit_price: float = money(N_("Unit price"), ge=0)
    _currency: str = PrivateAttr("")  # as its table names it


class Budget(Section):
    titled: ClassVar[bool] = True
    currency: str = key(N_("Currency"), "", description="any text; else that of the economics")
    exchange_rate: float | None = quantity(N_("Exchange rate"), "", None, gt=0, le=1e9)
    profit: float = quantity(N_("Profit"), "%", 0.0, ge=0, le=1000)
    tax: float = quantity(N_("Tax"), "%", 0.0, ge=0, le=1000)
    items: list[Item] = key(
        N_("Items"),
        min_length=1,
        max_length=2000,
        description="or the name of a table file with these columns",
    )

    @field_validator("items", mode="before")
    @classmethod
    def _from_a_table(cls, raw: Any, info: ValidationInfo) -> Any:
        columns = isinstance(raw, dict) and all(isinstance(cells, list) for cells in raw.values())
        if not (isinstance(raw, str) or columns or (isinstance(raw, dict) and {"file", SCALAR} & set(raw))):
            return raw
        context: Any = info.context
        table = ITEMS.read(raw, context)
        for row in range(len(table)):
            if not table["name"][row]:
                raise table.fault(tr("This item has no name. Give it one."), row, "name")
            for name in ("quantity", "unit_price"):
                if name in table and table[name][row] < 0:
                    raise table.fault(tr("This cannot be negative. Correct the row."), row, name)
        cells = {name: column.tolist() for name, column in table.columns.items()}
        rows = ({name: column[row] for name, column in cells.items()} for row in range(len(table)))
        items = [Item.model_validate(row, context=context) for row in rows]
        items[0]._currency = table.currency
        return items


class Energy(Section):
    titled: ClassVar[bool] = True
    power: float | None = quantity(N_("Power drawn"), "kW", None, ge=0, le=1e7)
    hours_per_day: float = quantity(N_("Hours of running a day"), "", 24.0, gt=0, le=24)
    price_per_kwh: float | None = money(N_("Price of one kWh"), None, ge=0)


class Entry(Section):
    name: str = key(N_("Name"))
    amount: float | None = money(N_("Amount (a cost is negative)"), None)
    per_m3: float | None = money(N_("Amount for each m³ of water recovered"), None)

    def verify(self) -> None:
        self.one_of("amount", "per_m3")


class OneOff(Section):
    name: str = key(N_("Name"))
    period: int = key(N_("Period"), ge=0, description="0 is the start")
    amount: float = money(N_("Amount (a cost is negative)"))


class Economics(Section):
    currency: str = key(N_("Currency"), "", description="any text; else that of the budget")
    budget: Budget | None = key(N_("Budget"), None)
    period: float = quantity(N_("Length of a period"), "day", YEAR, ge=1, le=36525)
    periods: int | None = key(N_("Number of periods"), None, ge=1, le=600)
    discount_rate: float | None = quantity(N_("Discount rate for one period"), "%", None, ge=0, le=100)
    energy: Energy | None = key(N_("Energy"), None)
    water_recovery: float = quantity(
        N_("Share of the liquid pumped that is recovered"), "%", 1.0, ge=0, le=100
    )
    per_period: list[Entry] = key(N_("Income and costs of each period"), list, max_length=200)
    one_off: list[OneOff] = key(N_("Income and costs that come once"), list, max_length=200)

    @property
    def unused(self) -> tuple[str, ...]:
        return () if self.runs else ("period", "water_recovery")

    @property
    def runs(self) -> bool:
        """Whether there is anything but a budget."""
        return bool(self.energy or self.per_period or self.periods or self.given("water_recovery"))

    @property
    def money_unit(self) -> str:
        """The currency of everything but the budget's items."""
        return self.currency or (self.budget.currency if self.budget else "")

    def verify(self) -> None:
        if not (self.budget or self.energy or self.per_period or self.one_off):
            raise Invalid(
                tr("One of these keys is needed: {keys}.", keys="budget, energy, per_period, one_off")
            )
        if self.periods and self.discount_rate is None:
            message = tr(
                'A cash flow needs a discount rate for one period. Add it, like "discount_rate: 8 %".'
            )
            raise Invalid(message, "discount_rate")
        if (self.discount_rate is not None or self.one_off) and not self.periods:
            raise Invalid(tr('A cash flow needs a number of periods. Add it, like "periods: 10".'), "periods")
        for index, entry in enumerate(self.one_off):
            if entry.period > (self.periods or 0):
                message = tr("The cash flow ends at period {last}. Give one up to that.", last=self.periods)
                raise Invalid(message, "one_off", index, "period")
        if self.periods and self.energy and self.energy.price_per_kwh is None:
            message = tr('A cash flow needs the price of its energy. Add it, like "price_per_kwh: 0.085".')
            raise Invalid(message, "energy", "price_per_kwh")
        self._verify_currencies()

    def _verify_currencies(self) -> None:
        if self.budget is None:
            return
        own, rate = self.budget.currency or self.money_unit, self.budget.exchange_rate
        named = self.budget.items[0]._currency
        if len({_code_of(named), _code_of(own)} - {None}) > 1:
            message = tr(
                'The prices of the table are in "{named}", but the budget is in {own}. '
                "Give economics.budget.currency and its exchange_rate, or correct the table.",
                named=named,
                own=own,
            )
            raise Invalid(message, "budget", "items")
        same = own.casefold() == self.money_unit.casefold()
        if not same and rate is None:
            message = tr(
                "The budget is in {own} and the rest in {other}. "
                "Give exchange_rate, the price of one {own} in {other}.",
                own=own,
                other=self.money_unit,
            )
            raise Invalid(message, "budget", "exchange_rate")
        if same and rate not in (None, 1.0):
            message = tr(
                "An exchange rate needs two currencies. "
                "Give economics.currency and a different economics.budget.currency, or remove the rate."
            )
            raise Invalid(message, "budget", "exchange_rate")
