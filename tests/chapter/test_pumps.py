"""The pumps chapter. Values of the worked cases are from an independent calculation with g = 9.81 m/s²."""

from functools import cache

import pytest
from pytest import approx

from chapters import run_chapter, write_case


@cache
def pumps(case, *overrides, **parameters):
    return run_chapter("pumps", case, overrides, **parameters)


def curve(flows, heads, more=""):
    return f"pump.curve={{'flow [m3/h]': {flows}, 'head [m]': {heads}{more}}}"


FULL = curve(
    [0, 100, 200, 300, 400],
    [185, 180, 168, 150, 122],
    ", 'efficiency [%]': [0, 50, 70, 75, 68], 'npshr [m]': [2, 2, 2.5, 4, 7]",
)


def test_cajamarca():
    chapter = pumps("cajamarca")
    results = chapter.results
    assert [results["total_head"], sum(results["head_parts"].values())] == approx([158.33] * 2, rel=1e-3)
    assert results["hydraulic_power"] == approx(93864, rel=2e-3)
    assert results["head_ratio"] == approx(0.9885, rel=1e-3)
    assert results["min_submergence"] == approx(0.680, rel=3e-3)
    assert [p["flow"] for p in results["operating_points"]] == approx([0.06507, 0.06858], rel=1e-3)
    wanted = {"duty": "pass", "npsh": "pass", "deposition": "fail", "pressure_rating": "fail"}
    assert {id: chapter.status(id) for id in wanted} == wanted
    assert results["motor_derating"] == 1
    assert "shut-off head is not in the data" in chapter.text


def test_quiaca():
    chapter = pumps("quiaca")
    assert chapter.results["total_head"] == approx(114.70, rel=1e-3)
    assert chapter.results["npsh_available"] == approx(8.517, rel=1e-3)
    assert chapter.results["motor_derating"] == approx(1 - 0.3283)
    assert chapter.results["shaft_power"] == approx(9810 * 0.075 * 114.70 / 0.769, rel=1e-3)
    wanted = {"duty": "fail", "npsh": "pass", "velocity": "fail", "motor_power": "fail"}
    assert {id: chapter.status(id) for id in wanted} == wanted
    assert "curve is an estimate" in chapter.text


def test_the_speed_in_the_remedy_mends_the_duty():
    assert "102.1" in pumps("quiaca").checks("duty")[0]["remedy"]
    assert pumps("quiaca", speed_ratio="102.1 %").status("duty") == "pass"
    assert pumps("quiaca", speed_ratio="101.9 %").status("duty") == "fail"


def test_a_valve_raises_the_discharge_pressure_and_a_drive_does_not():
    ways = {s["way"]: s for s in pumps("cajamarca").results["regulation"] if s["source_level"] == 3765.7}
    weight, velocity_head = 1036 * 9.81, 1.1175**2 / 19.62
    # The line starts at the lowest level; the maker's point at 210 m³/h is 167 m.
    assert ways["throttle"]["discharge_pressure"] == approx(weight * (167 * 0.9885 - velocity_head), rel=3e-4)
    assert ways["speed"]["discharge_pressure"] == approx(weight * (158.33 - velocity_head), rel=3e-4)
    assert ways["throttle"]["energy"] == approx(weight * 167 / 0.65, rel=3e-4)
    assert ways["speed"]["energy"] == approx(ways["trim"]["energy"])
    slowed = pumps("cajamarca", speed_ratio=f"{100 * ways['speed']['ratio']} %")
    assert slowed.results["operating_points"][0]["flow"] == approx(210 / 3600)


def test_with_no_curve_there_is_a_data_sheet_and_nothing_is_made_up():
    chapter = pumps("san-rafael")
    results = chapter.results
    assert "Data sheet of the pump" in chapter.text
    assert results["water_head"] == approx(results["total_head"] / results["head_ratio"])
    assert results["head_parts"]["stations"] == approx(97.2, rel=0.01)
    assert (results["operating_points"], results["shaft_power"], results["npsh_available"]) == (
        [],
        None,
        None,
    )
    assert {chapter.status(id) for id in ("duty", "npsh", "submergence", "motor_power")} == {"not_checked"}


def test_the_plates_are_checked_again_at_the_flow_that_the_pump_gives():
    chapter = pumps("san-rafael-published", "pump.rated={flow: 90 m3/h, head: 130 m}")
    flow = chapter.results["operating_points"][0]["flow"]
    at_that_flow = run_chapter("plates", "san-rafael-published", [f"flow={flow} m3/s"]).checks("cavitation")
    worst = min(at_that_flow, key=lambda check: check["value"] / check["limit"])
    (check,) = chapter.checks("cavitation")
    assert (check["value"], check["limit"]) == approx((worst["value"], worst["limit"]))
    assert "operating point" in check["where"]
    assert chapter.status("pressure_rating") == "fail"


@pytest.mark.parametrize(
    ("points", "outcome", "statuses", "words"),
    [
        (([0, 200, 400], [100, 90, 60]), "too_weak", ("fail", "fail"), "do not cross"),
        (([0, 100, 220], [260, 250, 230]), "beyond_data", ("fail", "pass"), "data end at 220"),
        (([0, 50, 100], [260, 250, 230]), "beyond_data", ("fail", "not_checked"), "outside the pump's data"),
        (([0, 150, 400], [130, 175, 130]), "several", ("warn", "pass"), "cross more than once"),
    ],
)
def test_curves_that_do_not_cross_once(points, outcome, statuses, words):
    chapter = pumps("cajamarca", curve(*points))
    assert chapter.results["crossings"][0]["outcome"] == outcome
    assert (chapter.status("operating_point"), chapter.status("duty")) == statuses
    assert bool(chapter.results["operating_points"]) == (outcome == "several")
    assert words in chapter.text


@pytest.mark.parametrize(("case", "level"), [("san-rafael", "4600 m"), ("quiaca", "4500 m")])
def test_a_line_that_needs_no_pump(case, level):
    chapter = pumps(case, f"source.level={level}")
    assert chapter.status("pump_needed") == "fail"
    assert chapter.results["hydraulic_power"] is None


def test_codelco_s_rules():
    keys = ("pump.speed=1750 rpm", "pump.impeller_diameter=400 mm", "pump.max_impeller_diameter=420 mm")
    chapter = pumps("cajamarca", "criteria=codelco", FULL, *keys)
    results, value = chapter.results, lambda id: chapter.checks(id)[0]["value"]
    assert results["order_head"] == approx(1.1 * 158.33 / (0.9885 * 0.95), rel=1e-3)
    assert results["motor_rating"] == approx(1.2 * results["shaft_power"])
    assert (value("tip_speed"), value("impeller_share")) == approx((36.65, 0.9524), rel=1e-3)
    wanted = dict.fromkeys(("tip_speed", "impeller_share", "head_margin"), "fail")
    wanted |= dict.fromkeys(("best_efficiency_share", "curve_range_share"), "pass")
    assert {id: chapter.status(id) for id in wanted} == wanted
    assert pumps("quiaca", "criteria=codelco").checks("npsh")[0]["limit"] == approx(6.71)


def test_pumps_in_parallel_each_have_their_own_suction():
    chapter = pumps("quiaca", "pump.parallel=2", "pump.standby=1", "pump.intake_elevation=4286 m")
    assert chapter.results["head_parts"]["suction"] == approx(0.82 / 4, rel=0.03)
    assert (chapter.status("duty"), chapter.status("submergence")) == ("pass", "fail")


def test_a_pump_set_too_high_cavitates():
    (check,) = pumps("quiaca", "pump.elevation=4287.87 m").checks("npsh")
    assert (check["status"], check["value"]) == ("fail", approx(8.517 - 5, abs=0.005))
    assert pumps("quiaca", "pump.elevation=4296 m", "pump.npsh_required=null").status("npsh") == "fail"


def test_froth_and_the_limit_on_solids():
    chapter = pumps("cajamarca", "pump.froth=1.5", "pump.head_ratio=0.99", "pump.type=vertical-turbine")
    low, high = chapter.results["operating_points"]
    assert chapter.checks("froth_velocity")[0]["value"] == approx(1.5 * high["flow"] / 0.052198, rel=1e-4)
    # The maker's points on either side of the flow of froth.
    assert 245 < 1.5 * low["flow"] * 3600 < 280
    assert 161 > low["head"] / 0.99 > 154
    assert chapter.results["motor_rating"] == approx(1.2 * chapter.results["shaft_power"] / (1 - 0.2766))
    assert (chapter.status("froth_head"), chapter.status("pump_solids")) == ("fail", "fail")


def test_spanish_and_us_units():
    chapter = pumps("cajamarca", FULL, "pump.frequency=60 Hz", "pump.poles=2", lang="es", units="us")
    assert "Hoja de datos de la bomba" in chapter.text
    assert "924.6 gpm" in chapter.text


def test_a_case_with_no_line_leaves_the_chapter_out(tmp_path):
    assert run_chapter("pumps", write_case(tmp_path, pump={"type": "submersible"})).left_out


@pytest.mark.parametrize("sections", [{}, {"base": "san-rafael", "pump": None, "transients": None}])
def test_the_example_brings_the_chapter_in(tmp_path, sections):
    case = write_case(tmp_path, **sections)
    example = run_chapter("pumps", case).outputs[-1][0]["text/markdown"].split("```")[1].removeprefix("yaml")
    case.write_text(case.read_text(encoding="utf-8") + example, encoding="utf-8")
    assert run_chapter("pumps", case).results["curve"] == "estimated"


def test_the_npsh_is_shown_where_the_fewest_metres_are_left():
    # The highest level adds 3.5 m, and its greater flow requires about 2 m more: a thinner share, but no
    # nearer in metres.
    steep = curve([0, 238, 243, 400], [185, 162.3, 161.3, 122], ", 'npshr [m]': [0.5, 0.5, 2.5, 2.5]")
    chapter = pumps("cajamarca", steep, "pump.elevation=3765 m", "barge=null")
    low, high = (3600 * point["flow"] for point in chapter.results["operating_points"])
    assert low < 238 and high > 243
    assert [check["where"] for check in chapter.checks("npsh")] == ["design flow, lowest level"]


def test_the_panel_finds_the_operating_point_again():
    panel = run_chapter("pumps", "quiaca", panel=True).names["panel"]
    assert "263.2" in str(panel.output.outputs)
    panel.widgets["pump.parallel"].value = 2
    assert "309.7" in str(panel.output.outputs)


def test_an_estimated_curve_can_fail_the_share_of_its_range_but_not_pass_it():
    # The estimate ends at 1.5 times the rated flow, and the pump runs near that flow: at about two thirds.
    rated = ["pump.curve=null", "pump.rated={flow: 260 m3/h, head: 90 m}"]
    for share, status in (("55 %", "fail"), ("90 %", "not_checked")):
        chapter = run_chapter("pumps", "ridge", [*rated, f"criteria.curve_range_share={share}"])
        assert chapter.status("curve_range_share") == status
