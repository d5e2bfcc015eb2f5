"""The window, the wear and the scenarios, against closed forms and full runs of the other chapters."""

import math

import pytest
import yaml
from pytest import approx

from chapters import run_chapter, write_case
from relave.case import load_case
from relave.design.system import system_of

HOUR, YEAR, G = 3600, 365.25 * 86400, 9.81
ALONE = ["uncertainty=null", "scenarios=null"]
WATER = {"liquid_density": "1000 kg/m3", "vapour_pressure": "1.9 kPa"}


def run(case="san-rafael", *overrides, **options):
    return run_chapter("operability", case, [*ALONE, *overrides], **options)


def fixed(case, growth=0.0, only=None):
    """The stations of a worked case as built, with the bores of all or `only` one opened, as an override."""
    stations = system_of(load_case(case)).stations
    bores = [
        ", ".join(f"{bore + growth * (only in (None, number))!r} m" for bore in station.bores)
        for number, station in enumerate(stations, 1)
    ]
    entries = [f"{{chainage: {s.chainage} m, bores: [{b}]}}" for s, b in zip(stations, bores, strict=True)]
    return f"stations.fixed=[{', '.join(entries)}]"


def falling(folder, **sections):
    """Clear water that falls 30 m to one plate, in a pipe too short to have friction that matters."""
    line = {
        "profile": {"chainage [m]": [0, 30, 31], "elevation [m]": [30, 0, 0]},
        "segments": [{"inside_diameter": "200 mm", "roughness": "0 mm", "rating": "16 bar"}],
    }
    keys = {
        "site": {"atmospheric_pressure": "100 kPa"},
        "fluid": WATER,
        "flow": "150 m3/h",
        "source": {"level": "30 m"},
        "pump": {"type": "horizontal"},
        "line": line,
        "outlet": {"pressure": "0 m"},
        "stations": {"fixed": [{"chainage": "30 m", "bore": "60 mm", "count": 1}]},
    }
    return write_case(folder, **(keys | sections))


@pytest.fixture(scope="module")
def san_rafael():
    return run()


def test_the_edges_of_the_window_are_where_a_full_run_starts_to_fail(san_rafael):
    window, built = san_rafael.results["window"], fixed("san-rafael")
    assert (window["min_flow_limit"], window["max_flow_limit"]) == ("slack", "pressure")
    for edge, outward, id in (("min_flow", -1, "min_pressure"), ("max_flow", 1, "pressure_rating")):
        for step, status in ((0, "pass"), (2e-4, "fail")):
            flow = f"flow={window[edge] * (1 + outward * step):.10g} m3/s"
            assert run_chapter("stations", overrides=[*ALONE, built, flow]).status(id) == status
    assert window["turndown"] == approx(window["max_flow"] / window["min_flow"])
    assert window["holds_design"]


def test_the_concentration_at_which_solids_settle_follows_wasps_exponent(san_rafael):
    # The modified Wasp velocity goes as Cv^0.2156, so the margin of 1.1 is spent at a known Cv.
    window = san_rafael.results["window"]
    c_v = 0.067 / 3110 / (0.067 / 3110 + 0.933 / 1000)
    c_v *= (window["margins"]["deposition"]["value"] / 1.1) ** (1 / 0.2156)
    assert window["max_cw"] == approx(c_v * 3110 / (c_v * 3110 + (1 - c_v) * 1000), rel=1e-4)


def test_clear_water_is_bounded_by_its_velocities(tmp_path):
    case = falling(
        tmp_path, stations={"fixed": []}, outlet={"pressure": "40 m"}, criteria={"min_velocity": "1 m/s"}
    )
    chapter, area = run(case), math.pi * 0.1**2
    window = chapter.results["window"]
    assert [window["min_flow"], window["max_flow"]] == approx([area, 3 * area], rel=1e-4)
    assert window["min_cw"] is None and chapter.results["wear"] is None
    assert "taken to deliver any flow" in chapter.text


def test_an_empty_window_and_one_that_misses_the_design_are_said():
    empty, missed = run("cajamarca"), run("quiaca")
    assert "There is no operating window" in empty.text and "Deposition" in empty.text
    assert empty.results["window"]["min_flow"] is None
    assert "held over the whole map: fluid.viscosity" in empty.text
    assert "270 m³/h is outside the window" in missed.text
    assert not missed.results["window"]["holds_design"]


def test_a_gravity_line_has_a_sliver_and_its_flow_rises_with_wear():
    chapter = run(
        "san-rafael", "pump=null", "transients=null", "source.level=4640 m", "line.segments.0.rating=400 psi"
    )
    window, wear = chapter.results["window"], chapter.results["wear"]
    assert window["turndown"] == approx(1.02 / 0.98, rel=1e-3)  # the tolerance on its flow
    assert "in practice this line runs at one flow" in chapter.text
    assert all(each["flow_rises"] for each in wear["allowances"])
    new, worn, blocked = (reading["flow"] for reading in wear["readings"][:3])
    assert blocked < new < worn


def test_a_figure_beyond_a_formulas_range_says_so():
    assert "outside the range of a formula: Wasp" in run("san-rafael", "line.deposition_model=wasp").text


def test_the_allowances_are_where_a_full_run_reaches_each_pressure(san_rafael):
    wear = san_rafael.results["wear"]
    together, *alone = wear["allowances"]
    density = 1 / (0.067 / 3110 + 0.933 / 1000)
    for name, head in (("atmospheric", 0), ("slack", (1230 - 57500) / (density * G))):
        worn = run_chapter("stations", overrides=[*ALONE, fixed("san-rafael", together[name])])
        assert worn.results["min_pressure_head"] == approx(head, abs=1e-3)
    assert together["min_pressure"] < 0.1e-3  # sized to the limit, on a grid of 0.1 mm
    assert all(each["slack"] > together["slack"] for each in alone)
    assert (wear["limit"], wear["opening"]) == ("slack", together["slack"])
    assert wear["replacement_interval"] == approx(wear["opening"] / 1e-3 * YEAR)
    assert "criteria.min_pressure higher" in san_rafael.text


def test_the_onset_of_cavitation_is_where_the_plates_chapter_finds_it():
    chapter = run("san-rafael-published")
    wear = chapter.results["wear"]
    assert wear["limit"] == "cavitation" and "station 2 wearing alone" in chapter.text
    for share, status in ((0.99, "pass"), (1.01, "fail")):
        worn = fixed("san-rafael-published", share * wear["opening"], only=2)
        assert run_chapter("plates", "san-rafael-published", [worn]).status("cavitation") == status


def test_a_vendors_coefficient_sets_the_gauges_and_still_wears(tmp_path):
    plate = {"chainage": "30 m", "bore": "60 mm", "loss_coefficient": 400}
    chapter = run(falling(tmp_path, stations={"fixed": [plate]}))
    new, worn, blocked = (r["before"] - r["after"] for r in chapter.results["wear"]["readings"])
    assert new == approx(400 * 1000 * (150 / HOUR / (math.pi * 0.1**2)) ** 2 / 2)  # K rho V² / 2
    # A small orifice loses about as the inverse square of its area.
    assert blocked / new == approx(1 / 0.75**2, rel=0.05)
    assert worn < new


@pytest.mark.parametrize(
    ("case", "overrides", "growth", "chapters"),
    [
        ("san-rafael", ["flow=80 m3/h", "fluid.solids.cw=20 %"], 1e-3, ["friction", "stations", "plates"]),
        (
            "ridge",
            ["fluid.solids=null", "flow=270 m3/h"],
            2e-3,
            ["friction", "stations", "plates", "pumps", "barge"],
        ),
    ],
)
def test_a_scenario_equals_a_full_run_with_the_stations_fixed(case, overrides, growth, chapters):
    scenario = f"scenarios=[{{name: Other, wear: {growth} m, set: [{', '.join(overrides)}]}}]"
    chapter = run(case, scenario)
    (found,) = chapter.results["scenarios"]
    full = [
        check
        for key in ("properties", *chapters)
        for check in run_chapter(key, case, [*ALONE, fixed(case, growth), *overrides]).checks()
    ]
    assert {"pass", "fail"} <= {each["status"] for each in found["checks"].values()}
    for id, each in found["checks"].items():
        same = [check for check in full if check["id"] == id]
        if (
            id in ("transition", "pump_needed", "station_spacing") and not same
        ):  # a pass of these is not printed
            assert each["status"] == "pass"
            continue
        statuses = {check["status"] for check in same}
        assert each["status"] == next(s for s in ("fail", "warn", "pass") if s in statuses), id
        if id != "operating_point":
            assert any(check["value"] == approx(each["value"], rel=1e-5) for check in same), id
    assert [(c["id"], c["where"], c["status"]) for c in chapter.checks()] == [("scenario", "Other", "warn")]


def test_the_ridge_passes_its_scenarios_and_its_pump_floats_with_the_pond():
    assert {c["status"] for c in run_chapter("operability", "ridge", ["uncertainty=null"]).checks()} == {
        "pass"
    }
    chapter = run("ridge", "pump.elevation=3799 m", "scenarios=[{name: Full, source.level: 3805 m}]")
    (full,) = chapter.results["scenarios"]
    assert full["checks"]["npsh"]["value"] == approx(chapter.results["window"]["margins"]["npsh"]["value"])


def test_a_key_that_no_check_reads_is_said():
    chapter = run("san-rafael", "scenarios=[{name: Old, wall.life: 30 year}]")
    assert "In Old, no check of the table reads wall.life" in chapter.text


def test_a_section_is_idle_only_if_no_check_reads_it():
    scenarios = "[{name: Heavy, barge.weights.0.mass: 13 t}, {name: Dear, economics.discount_rate: 30 %}]"
    chapter = run("ridge", f"scenarios={scenarios}")
    assert chapter.results["scenarios"][0]["checks"]["reserve_buoyancy"]["status"] == "fail"
    assert "In Heavy, no check" not in chapter.text
    assert "In Dear, no check of the table reads economics.discount_rate" in chapter.text


def test_the_stress_in_a_plate_ends_the_window_under_its_own_title(tmp_path):
    # The drop, and so the stress, goes as the square of the flow with a vendor's fixed coefficient.
    plate = {"chainage": "30 m", "bore": "60 mm", "loss_coefficient": 400, "thickness": "9 mm"}
    chapter = run(falling(tmp_path, stations={"fixed": [plate]}, outlet={"pressure": "90 m"}))
    window = chapter.results["window"]
    stress = window["margins"]["plate_stress"]
    assert window["max_flow_limit"] == "plate_stress" and "(Bending stress in a plate)" in chapter.text
    assert window["max_flow"] == approx(150 / HOUR * math.sqrt(stress["limit"] / stress["value"]), rel=1e-4)


def test_a_warning_is_in_the_margins_and_sets_no_edge(san_rafael):
    window = san_rafael.results["window"]
    assert not window["margins"]["blocked_pressure"]["passed"] and window["holds_design"]
    assert "| – | Pressure with the outlet blocked" in san_rafael.text and "sets no edge" in san_rafael.text


def test_a_case_with_no_line_is_left_out_and_its_example_brings_it_in(tmp_path):
    chapter = run(write_case(tmp_path))
    assert chapter.left_out and run("launder").left_out
    lines = yaml.safe_load(chapter.text.split("```yaml")[1].split("```")[0])
    assert run(write_case(tmp_path, name="line.yaml", **lines)).results["window"]


def test_the_panel_moves_the_point_and_not_the_plates():
    chapter = run("san-rafael", panel=True, lang="es", units="us")
    panel = chapter.names["panel"]
    panel.widgets["flow.design"].value *= 1.2
    assert "queda fuera de la ventana" in panel.output.outputs[-1]["data"]["text/markdown"]
    assert "m³/h" not in chapter.text


def test_scenarios_may_be_a_mapping_of_names():
    chapter = run("san-rafael", "scenarios={Storm: {flow: 74 m3/h}, Water: {fluid: {solids: null}}}")
    assert [scenario["name"] for scenario in chapter.results["scenarios"]] == ["Storm", "Water"]


def test_a_scenario_in_another_pipe_keeps_the_thickness_of_its_plates():
    # 5 % of the bore of SDR 11, 204.5 mm, rounds down to 10 mm. The bore of SDR 17 is 250 × 15/17 mm.
    chapter = run("ridge", "scenarios=[{name: Thin, line.segments.0.sdr: 17}]")
    thickness = chapter.results["scenarios"][0]["checks"]["plate_thickness"]
    assert thickness["value"] == approx(10 / (250 * 15 / 17))
