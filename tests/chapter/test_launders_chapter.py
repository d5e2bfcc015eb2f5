"""The launders chapter. Values of the worked case are from an independent calculation."""

import pytest
import yaml
from fluids.open_flow import V_Manning
from pytest import approx

from chapters import run_chapter, write_case
from relave.case import load_case
from relave.chapters.launders.reaches import A_LAUNDER
from relave.errors import InputError

MAIN = {"width": "0.6 m", "height": "1 m", "slope": "1.2 %", "manning": 0.012}
PIPE = {"diameter": "0.5 m", "slope": "1 %", "manning": 0.012}
SOLIDS = {"density": "2700 kg/m3", "cw": "35 %"}
THICKENED = {"solids": SOLIDS, "yield_stress": "20 Pa", "plastic_viscosity": "30 mPa*s"}


@pytest.fixture
def run(tmp_path):
    def run(*reaches, overrides=(), lang="en", **sections):
        path = write_case(tmp_path, "launder", launders=list(reaches), **sections)
        return run_chapter("launders", path, overrides, lang=lang)

    return run


def missed(chapter):
    return {check["id"] for check in chapter.checks() if check["status"] != "pass"}


def test_the_worked_case():
    chapter = run_chapter("launders", "launder")
    (reach,) = chapter.results["reaches"]
    assert (reach["depth"], reach["velocity"], reach["froude"]) == approx((0.32936, 2.5302, 1.4076), rel=1e-4)
    (freeboard,) = chapter.checks("launder_freeboard")
    assert (freeboard["value"], freeboard["limit"]) == approx((1 - 0.32936, 2.5302**2 / 19.62), rel=1e-4)
    assert not missed(chapter)


def test_a_case_with_no_launders_is_left_out():
    assert run_chapter("launders", "san-rafael").left_out


def test_the_lines_shown_bring_the_chapter_in(tmp_path):
    assert A_LAUNDER.strip() in run_chapter("launders", write_case(tmp_path)).text
    chapter = run_chapter("launders", write_case(tmp_path, **yaml.safe_load(A_LAUNDER)))
    assert chapter.status("launder_capacity") == "pass"


def test_the_route_passes_and_its_jump_loses_the_closed_form():
    chapter = run_chapter("launders", "launder-route", lang="es", units="us")
    (jump,) = chapter.results["jumps"]
    h1, h2 = jump["depth_before"], jump["depth_after"]
    assert jump["reach"] == 3 and jump["head_loss"] == approx((h2 - h1) ** 3 / (4 * h1 * h2), rel=1e-5)
    assert not missed(chapter) and "Resaltos hidráulicos" in chapter.text


@pytest.mark.parametrize(
    ("reach", "most"),
    [
        (MAIN | {"height": "0.3 m"}, 0.18 * V_Manning(0.15, 0.012, 0.0126)),
        (PIPE, 1.0757 * 0.19635 * V_Manning(0.125, 0.01, 0.0126)),
    ],
)
def test_a_flow_beyond_the_capacity_fails_and_gives_it(run, reach, most):
    (check,) = run(reach).checks("launder_capacity")
    assert check["status"] == "fail" and check["limit"] == approx(most, rel=1e-4)
    assert "is full at" in check["reason"]


def test_the_capacity_of_a_steep_reach_is_set_at_its_inlet(run):
    # Critical flow 1 m deep: Q = b √(g h³).
    (reach,) = run(MAIN | {"length": "50 m", "slope": "5 %"}).results["reaches"]
    assert reach["capacity"] == approx(0.6 * 9.81**0.5, rel=1e-4)


def test_a_jet_at_the_inlet_does_not_add_to_the_capacity(run):
    level = MAIN | {"slope": "0 %", "length": "5 m"}
    plain, jet = (run(level | inlet).results["reaches"][0] for inlet in ({}, {"inlet_depth": "0.1 m"}))
    assert jet["start_depth"] == 0.1 and jet["capacity"] == approx(plain["capacity"], rel=1e-4)


def test_a_tailwater_over_the_walls_leaves_no_capacity(run):
    chapter = run(MAIN | {"length": "50 m", "tailwater": "1.2 m"})
    assert {"launder_capacity", "launder_freeboard", "launder_deposition"} <= missed(chapter)
    assert chapter.results["reaches"][0]["capacity"] == 0


@pytest.mark.parametrize("slope", ["0 %", "-0.2 %"])
@pytest.mark.parametrize("section", [MAIN, PIPE, {"width": "1 m", "side_slope": 1}])
def test_a_reach_that_does_not_fall_is_full_at_its_capacity(run, section, slope):
    reach = section | {"slope": slope, "length": "40 m"}
    found = run(reach).results["reaches"][0]
    again = run(reach | {"height": f"{found['height']} m"}, flow=f"{found['capacity']} m3/s")
    assert again.results["reaches"][0]["start_depth"] == approx(found["height"], rel=1e-3)


@pytest.mark.parametrize(
    "reach", [{}, {"slope": "1.5 %"}, {"shape": "circular"}, {"side_slope": 0.5}, {"width": "0.7 m"}]
)
def test_a_proposal_passes_at_both_ends_of_its_slopes(run, reach):
    chapter = run(reach | {"lining": "hdpe"})
    found = chapter.results["reaches"][0]
    assert not missed(chapter) and found["proposed"]
    sizes = {key: f"{found[key]} m" for key in ("width", "diameter", "height") if key in found}
    for slope in (found["slopes"][0]["min"], found["slopes"][-1]["max"]):
        assert not missed(run(reach | sizes | {"lining": "hdpe", "slope": slope}))
    assert missed(run(reach | sizes | {"lining": "hdpe", "slope": 0.88 * found["slopes"][0]["min"]}))


def test_no_section_suits_too_wide_a_range_of_flows(run):
    chapter = run({}, flow={"min": "100 m3/h", "design": "1800 m3/h"})
    assert chapter.status("launder_section") == "fail" and "no slope" in chapter.text
    assert "rough concrete is assumed" in chapter.text


def test_near_critical_flow_fails(run):
    assert run(MAIN | {"slope": "0.65 %"}).status("froude") == "fail"


def test_froth_and_bends_need_more_freeboard(run):
    head = 2.5302**2 / 19.62
    for extra, heads in (
        ({"froth": True}, 1.5),
        ({"bend_radius": "6 m"}, 2),
        ({"froth": True, "bend_radius": "6 m"}, 3),
    ):
        chapter = run(MAIN | extra)
        assert chapter.checks("launder_freeboard")[0]["limit"] == approx(heads * head, rel=1e-4)
    assert chapter.status("flow_depth") == "fail" and "cross waves over" in chapter.text
    assert chapter.results["reaches"][0]["bend_rise"] >= 2 * head * 0.6 / 6 * (1 - 1e-4)


def test_water_takes_the_coefficient_as_given_and_a_least_velocity(run):
    chapter = run(MAIN, fluid={})
    assert chapter.results["reaches"][0]["manning"] == 0.012
    assert chapter.status("launder_velocity") == "pass" and not chapter.checks("launder_deposition")


def test_what_cannot_be_checked_names_its_key(run):
    chapter = run(MAIN, MAIN, fluid={"solids": SOLIDS})
    assert {c.get("missing") for c in chapter.checks()} == {None, "fluid.solids.d50", "launders.0.length"}


def test_no_check_passes_unremarked_on_a_yield_stress(run):
    chapter = run(MAIN, fluid=THICKENED)
    assert chapter.status("launder_method") == "warn" and not chapter.checks("launder_deposition")
    assert all("indicative only" in c["where"] for c in chapter.checks() if c["status"] == "pass")
    assert "Manning's formula does not hold" in chapter.text


@pytest.mark.parametrize(
    ("reaches", "key"),
    [
        ([MAIN | {"shape": "circular"}], "launders.0.width"),
        ([MAIN | {"shape": "trapezoidal"}], "side_slope"),
        ([PIPE | {"height": "1 m"}], "launders.0.height"),
        ([MAIN | {"slope": "0 %"}], "launders.0.slope"),
        ([MAIN | {"bend_radius": "0.2 m"}], "launders.0.bend_radius"),
        ([MAIN | {"tailwater": "1 m"}], "launders.0.tailwater"),
        ([MAIN, MAIN | {"inlet_depth": "0.1 m"}], "launders.1.inlet_depth"),
    ],
)
def test_impossible_reaches_are_refused_at_their_key(tmp_path, reaches, key):
    with pytest.raises(InputError, match=key):
        load_case(write_case(tmp_path, "launder", launders=reaches))


@pytest.mark.parametrize("case", ["launder", "launder-route"])
def test_the_panel_redraws(case):
    panel = run_chapter("launders", case, panel=True).names["panel"]
    assert "Fail" not in str(panel.output.outputs)
    panel.widgets["launders.0.height"].value = 0.5
    assert "Raise the walls" in str(panel.output.outputs) and "<svg" in str(panel.output.outputs)
