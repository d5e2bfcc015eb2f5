import math

import numpy as np
import pytest
import yaml
from pytest import approx

from chapters import run_chapter, write_case
from relave.case import load_case
from relave.case.values import with_values
from relave.chapters.barge.tables import A_BARGE
from relave.checks import margins
from relave.design.barge_intake import needed_submergence
from relave.design.pontoons import side_by_side
from relave.design.system import System
from relave.errors import InputError

BOX = {"length": "8 m", "beam": "4 m", "depth": "1.5 m", "compartments": 6}
WHOLE = {
    "water_density": "1000 kg/m3",
    "intake_height": "-0.8 m",
    "min_submergence": "0.9 m",
    "water_depth": "3 m",
    "pontoons": [BOX],
    "weights": [
        {"name": "Hull", "mass": "12 t", "z": "1 m"},
        {
            "name": "Tank",
            "mass": "4 t",
            "above_deck": "0.5 m",
            "variable": True,
            "free_surface": {"length": "1 m", "beam": "2 m"},
        },
    ],
    "windage": {"side_area": "6 m2", "end_area": "3 m2", "above_deck": "1 m"},
    "hose": {"pull": "3 kN", "above_deck": "0.3 m"},
}


def alone(folder, overrides=(), **changes):
    return run_chapter("barge", write_case(folder, barge=WHOLE | changes), overrides)


@pytest.fixture(scope="module")
def cajamarca():
    return run_chapter("barge", "cajamarca", panel=True)


def test_cajamarca_by_hand(cajamarca):
    # Two boxes: T = V / A, and BM by the parallel-axis theorem.
    draft, kg = 3.31 / 3.92, (1610 * 0.75 + 1500 * 0.45 + 200 * 1.2) / 3310
    results = cajamarca.results
    assert results["draft"] == approx(draft)
    assert results["gm_transverse"] == approx(draft / 2 + 3.92 * (0.8**2 / 12 + 0.81) / 3.31 - kg)
    assert results["gm_longitudinal"] == approx(draft / 2 + 3.92 * 2.45**2 / 12 / 3.31 - kg)
    assert [point["heel"] for point in results["gz"]] == list(range(0, 91, 5))
    statuses = [cajamarca.status(id) for id in ("reserve_buoyancy", "submergence", "barge_wind_heel")]
    assert statuses == ["fail", "pass", "not_checked"]
    assert "Take off 18 kg" in cajamarca.text  # 3310 − 0.7 × 4704
    assert "longitudinal stability governs" in cajamarca.text


def test_the_panel_floats_the_barge_again(cajamarca):
    panel = cajamarca.names["panel"]
    panel.widgets["barge.weights.0.mass"].value = 3200
    assert "sinks" in str(panel.output.outputs)


def test_the_remedy_for_cajamarca_mends_it(cajamarca):
    assert "by 10 % in plan" in cajamarca.text and "into 7 watertight" in cajamarca.text
    keys = {"length": "2.695 m", "beam": "0.88 m", "compartments": 7}
    changes = [f"barge.pontoons.{n}.{key}={value}" for n in (0, 1) for key, value in keys.items()]
    mended = run_chapter(
        "barge", "cajamarca", [*changes, "barge.pontoons.0.y=-0.99 m", "barge.pontoons.1.y=0.99 m"]
    )
    assert {check["id"] for check in mended.checks() if check["status"] == "fail"} == {"submergence"}


@pytest.mark.parametrize("voice", [{}, {"lang": "es", "units": "us"}])
def test_a_barge_alone_passes_every_check(tmp_path, voice):
    chapter = run_chapter("barge", write_case(tmp_path, barge=WHOLE), **voice)
    assert {check["status"] for check in chapter.checks()} == {"pass"}
    assert chapter.results["gm_transverse"] == approx(0.25 + 16 / 6 - 1.25 - 8 / 12 / 16)
    assert chapter.results["submergence"] == approx(12 / 32 + 0.8, abs=0.005)  # the light draft


def test_the_count_of_people_is_the_last_that_passes(tmp_path):
    most = alone(tmp_path).results["max_people"]
    for count, failed in ((most, False), (most + 1, True)):
        assert (
            any(
                c["status"] == "fail"
                for c in alone(tmp_path, crew=count).checks("barge_freeboard")
                + alone(tmp_path, crew=count).checks("barge_inclination")
            )
            == failed
        )


@pytest.mark.parametrize(
    ("mass", "z", "word"),
    [("50 t", "1 m", "sinks"), ("16 t", "2.95 m", "lolls"), ("16 t", "9 m", "capsizes")],
)
def test_a_barge_that_cannot_stand_fails(tmp_path, mass, z, word):
    chapter = alone(tmp_path, weights=[{"mass": mass, "z": z}])
    assert chapter.status("barge_afloat") == "fail"
    assert word in chapter.checks("barge_afloat")[0]["reason"]


def test_the_curve_is_towards_the_weaker_side(tmp_path):
    results = alone(tmp_path, weights=[{"mass": "16 t", "y": "-0.1 m", "z": "1 m"}]).results
    assert results["gz"][0]["gz"] == approx(-0.1)
    assert results["heel"] == approx(-math.degrees(math.atan(0.1 / (0.25 + 16 / 6 - 1))), rel=0.01)


def test_proposed_pontoons_pass_and_the_next_smaller_do_not(tmp_path):
    chapter = alone(tmp_path, pontoons=None, shell_mass="50 kg/m2")
    assert {check["status"] for check in chapter.checks()} == {"pass"}
    length, beam, depth = (chapter.results["pontoons"][0][key] for key in ("length", "beam", "depth"))
    plate = 2 * (2 * (length * beam + length * depth) + 5 * beam * depth)
    assert chapter.results["mass"] == approx(16000 + 50 * plate)
    smaller = side_by_side(chapter.names["sheet"].case, beam - 0.05)
    assert not (smaller.passes_intact() and smaller.survives_flooding())


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"pontoons": [BOX, BOX | {"y": "3.9 m"}]}, "overlap"),
        ({"pontoons": [BOX | {"z": "1 m"}]}, "keel"),
        ({"weights": [{"mass": "1 t"}]}, "above_deck"),
        ({"water_depth": None, "pond_floor": "10 m"}, "source.level"),
    ],
)
def test_impossible_input_is_refused(tmp_path, changes, words):
    with pytest.raises(InputError, match=words):
        load_case(write_case(tmp_path, barge=WHOLE | changes))


def test_a_case_without_a_barge_leaves_the_chapter_out():
    assert run_chapter("barge", "san-rafael").left_out


def test_the_lines_shown_bring_the_chapter_in(tmp_path):
    assert A_BARGE.strip() in run_chapter("barge", write_case(tmp_path)).text
    chapter = run_chapter("barge", write_case(tmp_path, **yaml.safe_load(A_BARGE)))
    assert chapter.status("reserve_buoyancy") == "pass"


def test_samples_take_the_reserve_of_given_pontoons_and_propose_none(tmp_path):
    def sampled(**changes):
        case = load_case(write_case(tmp_path, barge=WHOLE | changes))
        values = {"barge.weights.0.mass": np.array([12e3, 30e3]), "barge.shell_mass": np.array([0, 10])}
        return margins(System(with_values(case, values), ()))

    # 48 m³, with 100 m² of shell and 5 bulkheads of 6 m².
    reserve = sampled()["reserve_buoyancy"]
    assert reserve.value == approx([1 - 16 / 48, 1 - (34 + 1.3) / 48])
    assert reserve.passed.tolist() == [True, False]
    assert not sampled(pontoons=None)


def test_the_intake_is_rated_at_the_greatest_operating_point():
    points = run_chapter("pumps", "ridge").results["operating_points"]
    assert needed_submergence(load_case("ridge")).flow == approx(max(point["flow"] for point in points))
