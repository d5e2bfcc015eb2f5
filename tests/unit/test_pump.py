"""Pump curves, their crossings with the system, and the pump's keys."""

import numpy as np
import pytest
from fluids.pump import specific_speed
from pytest import approx

from relave.case import load_case
from relave.case.values import with_values
from relave.checks import findings, margins
from relave.design import pumps
from relave.design.motor import standard_motor
from relave.design.pumping import pumping_of
from relave.design.system import System, system_of
from relave.errors import InputError
from relave.formulas import pump as formulas
from relave.solvers.pump_curve import PumpCurve
from relave.solvers.pump_duty import crossings, operating_flow, similar_flow


class Parabola:
    """A system whose crossings have a closed form."""

    def __init__(self, static, k):
        self.static, self.k = static, k

    def head(self, flow, level):
        return self.static - level + self.k * flow**2


def test_an_estimated_curve_meets_a_parabola_where_algebra_says():
    # 133 - 33 (Q/0.1)² = 60 + 5000 Q²
    found = crossings(PumpCurve.from_rated(0.1, 100), Parabola(60, 5000), 0)
    assert (found.outcome, found.flow) == ("one", approx((73 / 8300) ** 0.5, rel=1e-9))


def test_each_way_of_not_crossing_once_is_named():
    humped = PumpCurve.from_points({"flow": [0, 1, 2, 3], "head": [40, 50, 45, 30]})
    twice = crossings(humped, Parabola(45, 0), 0)
    assert (twice.outcome, len(twice.flows), twice.flow) == ("several", 2, approx(2))
    for static, outcome in ((51, "too_weak"), (29, "beyond_data")):
        found = crossings(humped, Parabola(static, 0), 0)
        assert (found.outcome, found.flow) == (outcome, None)
    flows = operating_flow(humped, Parabola(np.array([45, 51, 29]), 0), 0)
    assert flows == approx([2, np.nan, np.nan], nan_ok=True, rel=1e-6)


def test_a_curve_is_never_read_outside_its_data():
    curve = PumpCurve.from_points({"flow": [1, 2], "head": [9, 8]}, efficiency=0.7, npsh_required=3)
    for read in (curve.head, curve.efficiency, curve.npsh_required):
        assert list(np.isnan(read(np.array([0.99, 1, 2, 2.01])))) == [True, False, False, True]
    assert similar_flow(curve, 10, 1) is None


def test_a_column_of_power_gives_the_efficiency_and_scales_with_density():
    curve = PumpCurve.from_points({"flow": [0, 0.1, 0.2], "head": [60, 50, 20], "power": [4e4, 7e4, 9e4]})
    assert curve.efficiency(0.1) == approx(9810 * 0.1 * 50 / 7e4)
    assert curve.derated(0.9).shaft_power(0.1, 1300) == approx(1.3 * 7e4)


def test_head_ratios_by_hand():
    # 0.0385 × 1.65 × 2.5094 × 0.3 × ln(0.2/0.0227) = 0.10406
    assert formulas.cave_head_ratio(2.65, 0.3, 2e-4) == approx(0.89594, abs=2e-5)
    assert formulas.cave_head_ratio(2.65, 0.3, 1e-5) == 1
    # 0.32 × 0.495^0.7 / 2 = 0.09780
    assert formulas.sellgren_head_ratio(2.65, 0.3, 16) == approx(0.9022, abs=1e-4)
    assert formulas.mcelvain_head_ratio(0.1, 0.3) == approx(0.85)


def test_specific_speed_agrees_with_the_fluids_package():
    assert formulas.specific_speed(3550 / 60, 0.0402, 100) == approx(specific_speed(0.0402, 100, 3550))


def test_the_next_standard_motor():
    assert [standard_motor(p) for p in (110e3, 110.1e3, 2e6)] == [110e3, 132e3, None]
    assert standard_motor(100e3, "nema") == approx(150 * 745.7, rel=1e-5)


def test_samples_in_the_case_give_what_each_gives_alone():
    case = load_case("cajamarca")
    system, ratios = pumping_of(case).system, np.array([0.5, 0.97, 1.05])

    def curve(ratio):
        return pumps.installed_curve(case.pump.model_copy(update={"speed_ratio": ratio}), system.line.slurry)

    alone = [crossings(curve(ratio), system, 3766).flow or np.nan for ratio in ratios]
    assert operating_flow(curve(ratios), system, 3766) == approx(alone, nan_ok=True, rel=1e-6)
    assert np.isnan(alone[0])


def test_each_check_gives_on_samples_what_it_gives_alone():
    froth = ["pump.froth=1.3", "pump.head_ratio=0.9", "pump.impeller_diameter=400 mm"]
    system = system_of(load_case("ridge", ["criteria.set=codelco", *froth]))

    def rated(ratio):
        return margins(system.under(with_values(system.case, {"pump.speed_ratio": ratio})), ["pumps"])

    ratios = np.array([0.3, 1.0, 1.4])
    together = rated(ratios)
    assert {"head_margin", "tip_speed", "best_efficiency_share", "froth_npsh"} <= set(together)
    for index, ratio in enumerate(ratios):
        made = {key: each.margin[index] for key, each in together.items() if each.checked[index]}
        assert made == approx({key: float(each.margin) for key, each in rated(ratio).items()}, rel=1e-5)


def test_the_checks_read_the_curve_of_the_system_and_not_the_keys_of_the_case():
    system = System(load_case("cajamarca"))  # whose own pump requires 3 m, and is 65 % efficient
    vars(system)["curve"] = PumpCurve.from_rated(0.07, 170.0, npsh_required=4.0)
    assert [f.limit for f in findings(system, "npsh")] == approx([4.5] * len(system.conditions))
    assert [f.missing for f in findings(system, "motor_power") if not f.checked] == ["pump.efficiency"]


def test_the_blocked_line_takes_the_highest_head_known():
    assert pumps.shut_off_level(load_case("cajamarca")) == approx(3769.5 + 182)
    changes = ["pump.shut_off_head=190 m", "pump.series=2", "pump.speed_ratio=90 %"]
    assert pumps.shut_off_level(load_case("cajamarca", changes)) == approx(3769.5 + 2 * 190 * 0.81)
    assert pumps.shut_off_level(load_case("san-rafael")) is None


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ("pump.curve={'flow [m3/h]': [2, 2], 'head [m]': [9, 8]}", "Flow must increase"),
        ("pump.curve={'flow [m3/h]': [1, 2], 'head [m]': [9, -8]}", "negative"),
        (
            "pump.curve={'flow [m3/s]': [1, 2], 'head [m]': [9, 8], 'power [kW]': [1, 1]}",
            "less than the power",
        ),
        ("pump.curve={'flow [m3/s]': [1, 2], 'head [m]': [9, 8], 'efficiency [%]': [0, 70]}", "between 0"),
        ("pump.head_ratio_model=mcelvain", "mcelvain_k"),
        ("pump.froth=1.3", "head_ratio"),
        ("pump.shut_off_head=100 m", "above the rated head"),
        ("pump.speed=1750 rpm", "rated.speed"),
    ],
)
def test_an_impossible_pump_is_refused(change, words):
    with pytest.raises(InputError, match=words):
        load_case("quiaca", [change])
