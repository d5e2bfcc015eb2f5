"""A fluid with a yield stress, through the chapters."""

import numpy as np
import pytest
from pytest import approx

from chapters import run_chapter, write_case
from relave.case import load_case
from relave.design.transients import surge_case
from relave.memo.formats.inp import model
from relave.paths import NOTEBOOKS
from relave.solvers.surge.grid import make_grid
from relave.solvers.surge.simulate import simulate
from relave.solvers.surge.system import Action
from relave.text import Voice
from released.frozen import RELEASE

SOLIDS = {"density": "2750 kg/m3", "cw": "62 %"}
THICK = ["fluid.yield_stress=12 Pa", "fluid.plastic_viscosity=20 cP"]
DENSITY = 1 / (0.62 / 2750 + 0.38 / 1000)
HELD = 4 * 30 * 1200 / 0.25451  # Pa, in 10-inch schedule 40 pipe
LIFT = 8 + HELD / (DENSITY * 9.81)


def test_the_worked_case():
    chapter = run_chapter("friction", "thickened")
    (segment,) = chapter.results["segments"]
    assert segment["transition_velocity"] == approx(26 * (30 / DENSITY) ** 0.5)
    assert chapter.results["restart_pressure"] == approx(HELD, rel=1e-3)
    assert chapter.results["restart_head"] == approx(LIFT, rel=1e-3)
    assert chapter.results["particle_stress"] == approx((2750 - DENSITY) * 9.81 * 45e-6 / 6)
    assert (chapter.status("laminar_settling"), chapter.status("deposition")) == ("warn", "not_checked")
    assert "Moody chart, with" not in str(chapter.records("figure"))
    assert run_chapter("properties", "thickened").status("newtonian") is None


@pytest.mark.parametrize(("flow", "near"), [("655 m3/h", "warn"), ("900 m3/h", None)])
def test_turbulent_flow_with_fittings_and_a_model_that_does_not_apply(flow, near):
    changes = [
        "line.head_loss_model=durand",
        "line.segments.0.fittings=[{name: gate valve}, {name: x, k: 2}]",
    ]
    chapter = run_chapter("friction", "thickened", changes, flow=flow)
    assert (chapter.status("laminar_settling"), chapter.status("transition")) == ("pass", near)
    assert "The case asks for Durand" in chapter.text
    assert chapter.names["j_f"] == approx(chapter.results["segments"][0]["gradient"])


@pytest.mark.parametrize(
    ("changes", "id", "status"),
    [
        (["line.segments.0.rating=7 bar"], "restart_pressure", "fail"),  # 5.66 bar, and 1.62 of lift
        (["line.segments.0.rating=7.5 bar"], "restart_pressure", "pass"),
        (["pump.shut_off_head=47 m", "pump.head_ratio=0.9"], "restart_head", "fail"),
        (["pump.shut_off_head=48 m", "pump.head_ratio=0.9"], "restart_head", "pass"),
        (["pump.shut_off_head=90 m"], "restart_head", "warn"),
        (["fluid.solids.deposition_velocity=1 m/s"], "deposition", "pass"),
        (["fluid.yield_stress=2 Pa", "fluid.plastic_viscosity=8 cP", "flow=600 m3/h"], "deposition", "pass"),
    ],
)
def test_verdicts(changes, id, status):
    assert run_chapter("friction", "thickened", changes).status(id) == status


def test_a_source_that_cannot_overcome_the_yield_stress_drives_nothing(tmp_path):
    case = write_case(tmp_path, "thickened", pump=None, source={"level": "3040 m"})
    assert run_chapter("friction", case).status("restart_head") == "fail"
    stations = run_chapter("stations", case)
    assert (stations.results["gravity_flow"], stations.status("gravity_flow")) == (0, "fail")


def test_a_poor_rheogram_with_a_negative_intercept_is_said(tmp_path):
    rheogram = {"shear_rate [1/s]": [100, 200, 300, 400], "shear_stress [Pa]": [1, 2, 4, 16]}
    chapter = run_chapter(
        "properties", write_case(tmp_path, "thickened", fluid={"solids": SOLIDS, "rheogram": rheogram})
    )
    assert (chapter.results["yield_stress"], chapter.status("rheology_fit")) == (0, "warn")
    assert chapter.results["viscosity"] == approx(8100 / 300000)
    assert "intercept is negative" in chapter.text


@pytest.mark.parametrize(("cw", "status"), [(62, "pass"), (68, "warn")])
def test_rheology_follows_the_concentration_and_says_when_it_is_extrapolated(tmp_path, cw, status):
    table = {
        "cw [%]": [55, 60, 65],
        "yield_stress [Pa]": [10, 20, 40],
        "plastic_viscosity [cP]": [10, 30, 90],
    }
    case = write_case(tmp_path, "thickened", fluid={"solids": SOLIDS, "rheology": table})
    chapter = run_chapter("properties", case, cw=f"{cw} %")
    assert chapter.results["yield_stress"] == approx(10 * 2 ** ((cw - 55) / 5))
    assert chapter.results["plastic_viscosity"] == approx(0.01 * 3 ** ((cw - 55) / 5))
    assert chapter.status("rheology_range") == status


def test_no_check_passes_on_data_for_water():
    assert run_chapter("plates", "ridge", THICK).status("cavitation") == "warn"
    pumps = run_chapter("pumps", "cajamarca", THICK)
    assert "pass" not in {c["status"] for id in ("duty", "npsh", "deposition") for c in pumps.checks(id)}
    measured = run_chapter("measurements", "cajamarca", THICK)
    assert (measured.results["roughness"], measured.status("measured_roughness")) == (None, None)
    assert "no pipe is screened for deposition" in run_chapter("selection", "cajamarca", THICK).text


def test_a_branch_that_does_not_move_is_said_and_is_closed_for_epanet(tmp_path):
    def branch(name, length):
        return {
            "name": name,
            "level": "3010 m",
            "segments": [{"length": length, "inside_diameter": "250 mm", "roughness": "0.05 mm"}],
        }

    path = write_case(tmp_path, "thickened", branches=[branch("near", "100 m"), branch("far", "900 m")])
    chapter = run_chapter("branches", path)
    assert [each["share"] for each in chapter.results["branches"]] == approx([1, 0])
    assert "the branch does not move" in chapter.text
    case = load_case(path)
    text = model(case, Voice()).decode()
    assert text.count("Closed") == 1
    assert "EPANET has no yield stress" in text


def test_a_surge_run_holds_the_steady_state_and_a_tripped_line_comes_to_rest():
    case = load_case("thickened", ["transients={events: [{type: pump-trip}]}"])
    grid = make_grid(surge_case(case).system, 40)
    steady = simulate(grid, Action("none"), 20.0)
    assert steady.high == approx(steady.low, abs=1e-3)
    assert simulate(grid, Action("pump-trip"), 120.0).flows == approx(0, abs=1e-4)


def test_the_panel_moves_the_yield_stress():
    panel = run_chapter("friction", "thickened", panel=True).names["panel"]
    panel.widgets["fluid.yield_stress"].value = 60
    assert f"{np.ceil((2 * HELD + 10 * DENSITY * 9.81) / 1e4) / 10:.1f}" in str(panel.output.outputs)


def test_a_laminar_flow_cannot_pass_deposition_but_may_fail_it(tmp_path):
    # 0.79 m/s in 300 mm is laminar at 4 Pa, and a third of any formula's deposition velocity for this sand.
    solids = {"density": "2700 kg/m3", "cw": "25 %", "d50": "0.2 mm"}
    line = {
        "profile": {"chainage [m]": [0, 1000], "elevation [m]": [1000, 1020]},
        "segments": [{"inside_diameter": "300 mm", "roughness": "0.05 mm", "rating": "16 bar"}],
    }
    case = write_case(
        tmp_path,
        flow="200 m3/h",
        source={"level": "1001 m"},
        fluid={"solids": solids, "yield_stress": "4 Pa", "plastic_viscosity": "20 cP"},
        pump={"curve": {"flow [m3/h]": [0, 100, 200, 300], "head [m]": [40, 37, 31, 18]}},
        line=line,
    )
    for folder in (NOTEBOOKS, RELEASE / "notebooks"):
        for key in ("friction", "pumps"):
            assert [c["status"] for c in run_chapter(key, case, folder=folder).checks("deposition")] == [
                "fail"
            ]
    slow_to_settle = ["fluid.solids.d50=0.002 mm", "line.deposition_model=wasp-modified", "flow=300 m3/h"]
    assert (
        run_chapter("friction", case, [*slow_to_settle, "fluid.solids.cw=5 %"]).status("deposition")
        == "not_checked"
    )
