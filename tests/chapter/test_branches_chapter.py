"""The branches chapter, on the invented case and on changes to it."""

import pytest
import yaml
from pytest import approx

from chapters import run_chapter, write_case
from relave.solvers import network

SLURRY = ["fluid.solids.density=2700 kg/m3", "fluid.solids.cw=35 %", "fluid.solids.d50=0.4 mm"]


def run(*overrides, **parameters):
    return run_chapter("branches", "split-line", list(overrides), **parameters)


def test_the_worked_case_passes_and_its_panel_redraws():
    chapter = run(panel=True)
    assert {check["status"] for check in chapter.checks()} == {"pass"}
    assert "This happens in: Process tank." in chapter.text
    results = chapter.results
    assert [c["condition"] for c in results["conditions"]] == [
        "design",
        "min",
        "pump_low",
        "pump_high",
    ]
    mill, old, new, process, wash = (branch["flow"] for branch in results["branches"])
    assert (mill + old + new, old + new) == approx((300 / 3600, process + wash))
    panel = chapter.names["panel"]
    panel.widgets["branches.0.segments.0.inside_diameter"].value = 180
    assert "Mill tank" in str(panel.output.outputs) and "cannot be used" not in str(panel.output.outputs)
    panel.widgets["flow.design"].value = 60
    assert "it gets nothing" in str(panel.output.outputs)


def test_the_stations_chapter_starts_from_the_branches():
    stations = run_chapter("stations", "split-line")
    assert stations.names["system"].nominal.grade.energy[-1] == approx(run().results["energy"])


def test_a_case_without_branches_leaves_it_out():
    assert run_chapter("branches").left_out


def test_the_lines_that_it_shows_bring_the_chapter_in(tmp_path):
    fluid = {"temperature": "15 degC"}
    shown = run_chapter("branches", write_case(tmp_path, fluid=fluid)).text
    lines = yaml.safe_load(shown.split("```yaml")[1].split("```")[0])
    north, south = run_chapter("branches", write_case(tmp_path, fluid=fluid, **lines)).results["branches"]
    assert north["flow"] + south["flow"] == approx(70 / 3600)


@pytest.mark.parametrize(
    ("overrides", "id", "said"),
    [
        (["branches.0.level=2500 m"], "tank_supply", "it gets nothing"),
        (["flow=0.1 m3/h"], "tank_supply", "Not fed at every flow: Mill tank"),
        (["branches.3.level=2475 m"], "tank_supply", "drains back"),
        (["branches.0.level=2300 m"], "min_pressure", "runs slack"),
        (["branches.1.segments.0.rating=1 bar"], "pressure_rating", "must be rated for"),
        (["criteria.max_velocity=1 m/s"], "velocity", "Throttle this branch"),
        (SLURRY, "deposition", "this branch needs"),
        ([*SLURRY, "line.head_loss_model=durand"], "branch_balance", "tend to block"),
    ],
)
def test_a_fault_is_a_failed_check(overrides, id, said):
    chapter = run(*overrides)
    assert chapter.status(id) == "fail" and said in chapter.text


def test_no_convergence_is_a_failed_check(monkeypatch):
    monkeypatch.setattr(network, "MOST_STEPS", 1)
    chapter = run()
    assert chapter.status("branch_balance") == "fail" and not chapter.results
    assert not chapter.left_out


def test_spanish_and_us_units():
    text = run(lang="es", units="us").text
    assert "Continuidad en cada nudo" in text and "m³/h" not in text
