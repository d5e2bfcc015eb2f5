import pytest
import yaml
from pytest import approx

from chapters import run_chapter, write_case
from relave.case import load_case
from relave.errors import InputError

WORKS = {"items": [{"name": "Works", "unit_price": 1000}]}


def alone(tmp_path, **economics):
    return run_chapter("economics", write_case(tmp_path, economics=economics))


def test_quiaca():
    # León (2021) for the budget. 108,489.97 a period for three periods at 8 %, worked by hand, for the rest.
    chapter = run_chapter("economics", "quiaca")
    results = chapter.results
    assert results["budget_total"] == approx(221192.43, abs=0.01)
    assert results["npv"] == approx(58396.73, abs=0.02)
    assert results["irr"] == approx(0.22109, rel=1e-4)
    assert results["payback_periods"] == approx(221192.43 / 108489.97)
    assert results["water_per_period"] == approx(270 * 12 * 28)
    assert results["energy_per_m3"] == approx(111.9 / 270 * 3.6e6)
    assert results["sensitivity"][0]["name"] == "Value given to the reclaimed water"
    assert results["sensitivity"][0]["break_even"] == approx(-58396.73 / (108984.96 * 2.577097), rel=1e-5)
    for said in ("221 192.43 PEN", "6672.198", "95.0 % of all the income", "as given in the case"):
        assert said in chapter.text


def test_power_from_the_pump(tmp_path):
    economics = {"energy": {"price_per_kwh": 0.1}, "period": "1 d"}
    case = write_case(tmp_path, "quiaca", economics=economics)
    chapter = run_chapter("economics", case, ["pump.rated=null", "pump.motor_efficiency=90 %"])
    # ρ g Q H / η at the 114.7 m of the independent calculation.
    assert chapter.results["power"] == approx(9810 * 0.075 * 114.7 / 0.769 / 0.9, rel=2e-3)
    assert chapter.results["energy_cost"] == approx(chapter.results["power"] / 1000 * 24 * 0.1)
    assert "design duty" in chapter.text


def test_a_pump_of_unknown_efficiency_gives_no_present_value():
    chapter = run_chapter("economics", "quiaca", ["pump.efficiency=null", "economics.energy.power=null"])
    assert chapter.status("npv") == "not_checked"
    assert "npv" not in chapter.results


def test_a_budget_alone_from_a_file(tmp_path):
    (tmp_path / "items.csv").write_text(
        "Partida,Cantidad,Unidad,Precio unitario\nTubería *8*,120,m,35.5\nCodo,4,und,80\n", encoding="utf-8"
    )
    chapter = alone(tmp_path, budget={"currency": "US$", "tax": "18 %", "items": "items.csv"})
    assert chapter.results["budget_total"] == approx((120 * 35.5 + 4 * 80) * 1.18)
    assert "Tubería *8*" in chapter.text
    assert not chapter.checks()


def test_costs_alone_have_no_rate_of_return(tmp_path):
    costs = [{"name": "Upkeep", "amount": -50}]
    chapter = alone(tmp_path, budget=WORKS, per_period=costs, periods=120, discount_rate=0)
    assert chapter.results["npv"] == approx(-7000)
    assert chapter.results["irr"] is None and chapter.results["payback_periods"] is None
    assert chapter.status("npv") == "warn"
    assert "no internal rate of return" in chapter.text


def test_a_closing_cost_gives_two_rates(tmp_path):
    # −1000 y² + 2300 y − 1320 = −1000 (y − 1.1)(y − 1.2)
    once = [{"name": "Sale", "period": 1, "amount": 2300}, {"name": "Closure", "period": 2, "amount": -1320}]
    chapter = alone(tmp_path, budget=WORKS, one_off=once, periods=2, discount_rate="15 %")
    assert chapter.results["rates_of_return"] == approx([0.1, 0.2])
    assert chapter.results["irr"] is None
    assert "more than one internal rate" in chapter.text


def test_water_is_priced_without_its_solids(tmp_path):
    economics = {"period": "1 d", "water_recovery": "50 %", "per_period": [{"name": "Water", "per_m3": 2}]}
    case = write_case(tmp_path, "cajamarca", economics=economics)
    chapter = run_chapter("economics", case, lang="es", units="us")
    assert chapter.results["net_per_period"] == approx(210 * 24 * 0.955 * 0.5 * 2)


@pytest.mark.parametrize(
    ("override", "said"),
    [
        ("budget.exchange_rate=null", "price of one USD in PEN"),
        ("budget.currency=PEN", "two currencies"),
        ("budget.items.0.unit_price=12 USD", "plain number"),
        ("discount_rate=null", "needs a discount rate"),
        ("energy.price_per_kwh=null", "price of its energy"),
        ("energy.hours_per_day=25", "at most 24"),
        ("one_off=[{name: Closure, period: 4, amount: -1}]", "ends at period 3"),
    ],
)
def test_bad_input(override, said):
    with pytest.raises(InputError, match=said):
        load_case("quiaca", [f"economics.{override}"])


def test_panel():
    panel = run_chapter("economics", "quiaca", panel=True).names["panel"]
    assert "Pass" in str(panel.output.outputs)
    panel.widgets["economics.per_period.2.amount"].value = 0
    assert "Warning" in str(panel.output.outputs)


def test_left_out_without_economics():
    assert run_chapter("economics").left_out


def test_the_lines_offered_bring_the_chapter_in(tmp_path):
    example = run_chapter("economics").text.split("```")[1].removeprefix("yaml")
    chapter = run_chapter("economics", write_case(tmp_path, **yaml.safe_load(example)))
    # 6.710081 is ten years at 8 %, from any table of compound interest.
    assert chapter.results["npv"] == approx(30000 * 6.710081 - 90000, abs=0.1)
