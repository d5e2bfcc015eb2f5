"""The plates chapter, on the worked cases and on stations made to miss each limit."""

import numpy as np
import pytest
import yaml
from pytest import approx

from chapters import run_chapter, write_case
from relave.case import load_case
from relave.checks import margins
from relave.design.system import system_of
from relave.errors import InputError

PUBLISHED = "san-rafael-published"


def fixed(folder, *stations, **keys):
    return write_case(folder, PUBLISHED, stations={"fixed": list(stations), **keys})


def station(chainage="2526 m", **keys):
    return {"chainage": chainage, **keys}


@pytest.fixture(scope="module")
def published():
    return run_chapter("plates", PUBLISHED, panel=True)


def test_the_published_plates(published):
    # An independent calculation; see docs/validation/plates.md.
    upper, lower = (each["plates"] for each in published.results["stations"])
    assert (len(upper), len(lower)) == (3, 4)
    assert (upper[0]["loss_coefficient"], lower[0]["loss_coefficient"]) == approx((127.65, 138.83), rel=1e-3)
    assert lower[0]["head_loss"] == approx(13.887, rel=1e-3)
    assert (upper[2]["sigma"], lower[3]["sigma"]) == approx((2.205, 2.339), rel=5e-3)
    assert (upper[2]["sigma_limit"], lower[3]["sigma_limit"]) == approx((1.870, 1.854), rel=1e-3)
    assert published.status("cavitation") == published.status("plate_stress") == "pass"


def test_the_schedule_counts_the_bypass_and_the_assumptions_are_said(published):
    assert "RO-1.1 to RO-1.3 | 6 | 168.3 | 130.9 | 47.70 | 6.50 | 316L" in " ".join(published.text.split())
    assert "316L is assumed" in published.text
    assert published.checks("particle_passage")[0]["missing"] == "fluid.solids.top_size"


def test_the_drawings_carry_lugos_lengths(published):
    drawings = "".join(data.get("image/svg+xml", "") for data, _ in published.outputs).replace("\u00a0", " ")
    assert "5.486 m of straight pipe" in drawings and "7.315 m of straight pipe" in drawings


def test_the_panel_redraws_the_checks(published):
    panel = published.names["panel"]

    def shown():
        return " ".join(output["data"].get("text/markdown", "") for output in panel.output.outputs)

    assert shown().count("**Pass**") == 2
    panel.widgets["stations.cavitation_model"].value = "codelco"
    assert "**Fail**" in shown()
    assert "image/svg+xml" in panel.output.outputs[0]["data"]


@pytest.mark.parametrize(
    "parameters",
    [
        {},
        {"bores": "graded"},
        {"device": "ring", "lang": "es"},
        {"cavitation_model": "codelco", "units": "us"},
    ],
)
def test_sized_stations_pass_and_the_worked_steps_agree_with_the_solver(parameters):
    chapter = run_chapter("plates", **parameters)
    assert {check["status"] for check in chapter.checks()} == {"pass", "not_checked"}
    names, plate = chapter.names, chapter.names["plate"]
    worked = (names["k"], names["sigma"], names["limit"])
    assert worked == approx((plate.loss_coefficient, plate.sigma, plate.sigma_limit))


def test_cavitation_is_checked_at_the_worst_flow_and_recorded_at_the_design_flow(published):
    chapter = run_chapter("plates", PUBLISHED, ["flow.min=45 m3/h"])
    assert chapter.results == published.results
    assert chapter.status("cavitation") == "fail"
    assert "At 45" in chapter.checks("cavitation")[0]["reason"]


def test_pressure_below_vapour_is_a_failed_check(tmp_path):
    chapter = run_chapter("plates", fixed(tmp_path, station("1500 m", count=2, bore="50 mm")))
    (check,) = chapter.checks("cavitation")
    assert check["status"] == "fail" and "below vapour pressure" in check["reason"]


@pytest.mark.parametrize(
    ("plates", "overrides", "expected"),
    [
        ({"bore": "40 mm"}, [], {"tested_beta": "warn", "plate_geometry": "pass"}),
        ({"bore": "12 mm"}, [], {"plate_geometry": "fail", "cavitation": "fail"}),
        ({"bore": "130.8 mm"}, [], {"plate_geometry": "fail"}),
        ({"bore": "47 mm", "thickness": "2 mm"}, [], {"plate_stress": "fail", "plate_thickness": "pass"}),
        ({"bore": "47 mm", "thickness": "0.5 mm"}, [], {"plate_thickness": "warn", "range": "warn"}),
        ({"bore": "47 mm"}, ["stations.material=AR400"], {"plate_stress": "not_checked"}),
        ({"bore": "47 mm"}, ["stations.yield_strength=30 MPa"], {"plate_stress": "fail"}),
        ({"bore": "47 mm"}, ["fluid.solids.top_size=20 mm"], {"particle_passage": "fail"}),
        ({"bore": "47 mm"}, ["fluid.solids.top_size=2 mm"], {"particle_passage": "pass"}),
        ({"bore": "47 mm"}, ["criteria.set=codelco"], {"plates_in_slurry": "warn"}),
        ({"bore": "47 mm"}, ["flow=1 m3/h", "stations.loss_model=codelco"], {"range": "warn"}),
        ({"bore": "47 mm"}, ["flow=25 m3/h", "stations.device=ring"], {"range": "warn"}),
        ({"bore": "70 mm"}, ["flow=25 m3/h", "stations.device=ring"], {"range": None}),
        ({"bore": "22 mm"}, ["stations.device=ring"], {"ring_velocity": "fail", "ring_drop": "fail"}),
    ],
)
def test_each_limit_can_be_missed(tmp_path, plates, overrides, expected):
    chapter = run_chapter("plates", fixed(tmp_path, station(**plates)), overrides)
    assert {id: chapter.status(id) for id in expected} == expected


def test_graded_bores_a_vendors_coefficient_and_overlapping_stations(tmp_path):
    graded = station("2524 m", bores=["44 mm", "52 mm"], name="A_1 $x$")
    chapter = run_chapter("plates", fixed(tmp_path, graded, station(bore="40 mm", loss_coefficient=250)))
    upper, lower = (each["plates"] for each in chapter.results["stations"])
    assert [plate["bore"] for plate in upper] == [0.044, 0.052]
    assert lower[0]["head_loss"] == approx(250 * 1.4009**2 / 19.62, rel=1e-4)
    assert chapter.status("station_spacing") == "warn"
    assert chapter.checks("cavitation")[0]["where"] == "A_1 $x$"


def test_occasional_service_lowers_codelcos_limit():
    limits = [
        run_chapter("plates", PUBLISHED, [f"stations.service={service}"], cavitation_model="codelco").checks(
            "cavitation"
        )[0]["limit"]
        for service in ("continuous", "occasional")
    ]
    assert limits[1] / limits[0] == approx(0.8 / 1.5)


def test_clear_water_has_no_checks_on_solids():
    chapter = run_chapter("plates", PUBLISHED, {"fluid.solids": None})
    assert chapter.status("cavitation") and not chapter.checks("particle_passage")


def test_the_chapter_is_left_out_with_no_line_or_no_station(tmp_path):
    assert run_chapter("plates", write_case(tmp_path)).left_out
    assert run_chapter("plates", fixed(tmp_path)).left_out


def test_the_lines_that_it_shows_bring_the_chapter_in(tmp_path):
    for base, sections in (
        (None, {"fluid": {"temperature": "15 degC"}}),
        (PUBLISHED, {"stations": {"fixed": []}}),
    ):
        shown = run_chapter("plates", write_case(tmp_path, base, **sections)).text
        lines = yaml.safe_load(shown.split("```yaml")[1].split("```")[0])
        assert run_chapter("plates", write_case(tmp_path, base, **sections | lines)).results["stations"]


def test_each_station_that_misses_has_a_row_and_those_that_pass_share_one(tmp_path):
    stations = (
        station("1800 m", bore="40 mm"),
        station("2200 m", bore="60 mm"),
        station(bores=["50 mm", "38 mm"]),
    )
    chapter = run_chapter("plates", fixed(tmp_path, *stations))
    assert [check["where"] for check in chapter.checks("tested_beta")] == ["RO-1.1", "RO-3.2"]
    assert [check["where"] for check in chapter.checks("plate_geometry")] == ["RO-3.2", "RO-2.1", "RO-3.2"]


def test_a_ring_is_checked_on_an_array_of_flows(tmp_path):
    system = system_of(load_case(fixed(tmp_path, station(bore="47 mm", count=3), device="ring")))
    velocities = np.array([34.9, 35.1])  # in the bore, about Codelco's 35 m/s
    found = margins(system.at_flow(velocities * np.pi * 0.047**2 / 4))["ring_velocity"]
    assert found.value == approx(velocities) and found.passed.tolist() == [True, False]


@pytest.mark.parametrize(
    ("plates", "key", "words"),
    [
        ({"bore": "131 mm"}, "bore", "no restriction"),
        ({"bores": ["40 mm", "0.2 m"]}, "bores", "no restriction"),
        ({"bores": ["40 mm", "50"]}, "bores", "no unit"),
        ({"bores": "graded"}, "bores", "Give a list"),
        ({"bores": ["40 mm"], "bore": "40 mm"}, "bores", "only one of"),
        ({"bores": ["40 mm", "50 mm"], "count": 3}, "count", "Leave out the count"),
        ({"loss_coefficient": 100}, "loss_coefficient", "one bore"),
    ],
)
def test_impossible_plates_are_refused_on_loading(tmp_path, plates, key, words):
    with pytest.raises(InputError, match=words) as raised:
        load_case(fixed(tmp_path, station(**plates)))
    (problem,) = raised.value.problems
    assert key in problem.key and problem.line
