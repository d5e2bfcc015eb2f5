"""Synthetic readings are made with the friction factor of the `fluids` library."""

import math

import pytest
from fluids.friction import Colebrook
from pytest import approx

from chapters import run_chapter, write_case
from relave.case import load_case
from relave.design.system import system_of
from relave.errors import InputError

BORE, LENGTH = 0.2, 2000.0


def velocity_head(flow):
    return (flow / (math.pi * BORE**2 / 4)) ** 2 / (2 * 9.81)


def loss(flow, roughness, length):
    reynolds = 1000 * flow / (math.pi * BORE / 4) / 1e-3
    # `fluids` divides the relative roughness by 3.7, and the form used here by 3.71.
    return Colebrook(reynolds, roughness / BORE * 3.7 / 3.71) * length / BORE * velocity_head(flow)


def reading(flow, head, chainage=0):
    return {"flow": f"{flow} m3/s", "chainage": f"{chainage} m", "pressure": f"{head * 9810:.3f} Pa"}


def run(tmp_path, readings, elevations=(100, 110, 120), line=(), **sections):
    profile = {"chainage [m]": [0, LENGTH / 2, LENGTH], "elevation [m]": list(elevations)}
    segment = {"inside_diameter": "200 mm", "roughness": "0.05 mm", "hazen_williams_c": 130}
    sections = {"pump": {"type": "horizontal"}, "source": {"level": "100 m"}} | sections
    case = write_case(
        tmp_path,
        fluid={"liquid_density": "1000 kg/m3", "liquid_viscosity": "1 cP"},
        flow="0.06 m3/s",
        line={"profile": profile, "segments": [segment], **dict(line)},
        stations={"fixed": []},
        measurements=readings,
        **sections,
    )
    return run_chapter("measurements", case)


def test_no_roughness_explains_cajamarca():
    # Castañeda (2022) read 219.83 psi: 154.5 m of water, but 149.1 m of a slurry of 1036 kg/m³.
    chapter = run_chapter("measurements", "cajamarca")
    (found,) = chapter.results["readings"]
    assert found["measured_head"] == approx(219.83 * 6894.757 / 1036 / 9.81)
    assert found["gauge_elevation"] == approx(3769.5)
    assert -0.045 < found["relative_difference"] < -0.03
    assert chapter.results["roughness"] is None
    assert chapter.status("measured_roughness") == "warn"
    assert chapter.status("measured_pump_head") == "warn"
    assert "perfectly smooth" in chapter.text and "of clear liquid" in chapter.text


@pytest.mark.parametrize("line", [{}, {"friction_allowance": "15 %"}, {"friction_model": "hazen-williams"}])
def test_the_fit_recovers_the_roughness(tmp_path, line):
    readings = [
        reading(flow, 20 * (1 - x / LENGTH) + 5 + loss(flow, 4e-4, LENGTH - x), x)
        for flow, x in ((0.04, 0), (0.06, 500), (0.08, 1200))
    ]
    chapter = run(tmp_path, readings, line=line, outlet={"pressure": "5 m"})
    assert chapter.results["roughness"] == approx(4e-4, rel=1e-4)
    assert chapter.results["roughness_scatter"] < 1e-7
    assert chapter.status("measured_roughness") == "pass"


def test_scatter_and_readings_left_out(tmp_path):
    losses = [loss(0.06, roughness, LENGTH) for roughness in (2e-4, 4e-4)]
    readings = [*(reading(0.06, 20 + each) for each in losses), reading(0.06, 400), reading(0.06, 0, LENGTH)]
    chapter = run(tmp_path, readings)
    # At one flow, least squares on head meets the mean of the heads.
    assert loss(0.06, chapter.results["roughness"], LENGTH) == approx(sum(losses) / 2, rel=1e-5)
    assert chapter.results["roughness_scatter"] == approx(2e-4 / math.sqrt(2), rel=1e-3)
    assert [r["explained"] for r in chapter.results["readings"]] == [True, True, False, True]
    assert "throttled valve" in chapter.text and "tells nothing" in chapter.text


def test_behind_a_valve_the_source_sets_the_pressure(tmp_path):
    head = 100 - 10 - velocity_head(0.06) - loss(0.06, 3e-4, LENGTH)
    readings = [reading(0.06, head, LENGTH)]
    chapter = run(tmp_path, readings, (95, 50, 10), pump=None, outlet={"control": "valve"})
    assert chapter.results["roughness"] == approx(3e-4, rel=1e-4)


def test_a_free_gravity_line_compares_its_flow(tmp_path):
    fall = velocity_head(0.06) + loss(0.06, 5e-5, LENGTH)
    readings = [reading(0.06, loss(0.06, 5e-5, LENGTH / 2) - 5, LENGTH / 2)]
    chapter = run(tmp_path, readings, (20, 15, 10), pump=None, source={"level": f"{10 + fall} m"})
    assert chapter.results["readings"][0]["relative_difference"] == approx(0, abs=1e-5)
    assert "should carry 216" in chapter.text


def test_a_slack_line_is_worked_from_its_summit(tmp_path):
    chapter = run(tmp_path, [reading(0.04, 80 + loss(0.04, 3e-4, LENGTH / 2))], (100, 180, 100))
    assert chapter.results["roughness"] == approx(3e-4, rel=1e-4)
    assert "cannot run full" in chapter.text


def test_the_pump_is_compared_only_within_its_curve(tmp_path):
    pump = {"curve": {"flow [m3/s]": [0.02, 0.06, 0.07], "head [m]": [70, 55, 48]}}
    chapter = run(tmp_path, [reading(0.06, 30, 1000), reading(0.08, 75)], pump=pump)
    inside, outside = chapter.results["readings"]
    assert inside["pump_head"] == approx(10 + 30 + velocity_head(0.06) + loss(0.06, 5e-5, 1000), rel=1e-5)
    assert inside["curve_head"] == approx(55) and outside["curve_head"] is None


def test_stations_are_part_of_the_prediction(tmp_path):
    system = system_of(load_case("san-rafael"))
    line, design = system.line, system.nominal
    at = design.stations[0]
    readings = [
        {"flow": f"{design.flow} m3/s", "chainage": f"{at.station.chainage} m", "pressure": f"{at.head_in} m"}
    ]
    chapter = run_chapter("measurements", write_case(tmp_path, "san-rafael", measurements=readings))
    # The two chapters agree, but for the allowance that only the design carries.
    assert chapter.results["readings"][0]["relative_difference"] == approx(
        0, abs=1e-6 + line.methods.allowance
    )


@pytest.mark.parametrize(
    ("override", "said"),
    [
        ("source_level=null", "Give source_level"),
        ("chainage=10 m", "only one of"),
        ("discharge_pressure=null", "One of these keys"),
    ],
)
def test_bad_input(override, said):
    with pytest.raises(InputError, match=said):
        load_case("cajamarca", [f"measurements.0.{override}"])


@pytest.mark.parametrize("base", [None, "san-rafael"])
def test_the_example_brings_the_chapter_in(tmp_path, base):
    case = write_case(tmp_path, base, measurements=None)
    said = run_chapter("measurements", case).outputs[-1][0]["text/markdown"]
    example = said.split("```")[1].removeprefix("yaml")
    case.write_text(case.read_text(encoding="utf-8") + example, encoding="utf-8")
    assert len(run_chapter("measurements", case).results["readings"]) == 1


def test_panel():
    panel = run_chapter("measurements", "cajamarca", panel=True).names["panel"]
    assert "No roughness explains" in str(panel.output.outputs)
    panel.widgets["measurements.0.discharge_pressure"].value = 1600
    assert "No roughness explains" not in str(panel.output.outputs)
    assert "possible range of roughness" in str(panel.output.outputs)
