import numpy as np
import pytest
import yaml
from pytest import approx

from chapters import run_chapter, write_case
from relave.case import load_case
from relave.case.values import with_values
from relave.checks import margins
from relave.design.system import System

SIEVE = {"size [um]": [600, 400, 100, 38], "passing [%]": [90, 60, 40, 20]}


def run(folder, solids, flow=None, lang="en", units="si", **fluid):
    fluid["solids"] = {"density": "2700 kg/m3", **solids}
    return run_chapter("properties", write_case(folder, fluid=fluid, flow=flow), lang=lang, units=units)


def test_san_rafael():
    # By hand, from the inputs of Lugo (2022)
    chapter = run_chapter("properties")
    found = [chapter.results[key] for key in ("mixture_density", "cv", "viscosity", "atmospheric_pressure")]
    assert found == approx([1047.62, 0.022569, 0.0013916, 57500], rel=1e-4)
    assert [check["status"] for check in chapter.checks()] == ["pass"]


def test_cajamarca(tmp_path):
    # By hand, from the inputs of Castañeda (2022)
    fluid = {"liquid_density": "1000 kg/m3", "viscosity": "1.02 cP"}
    fluid["solids"] = {"density": "1800 kg/m3", "cv": "4.5 %", "d50": "0.1 mm"}
    results = run_chapter(
        "properties", write_case(tmp_path, site={"altitude": "3766 m"}, fluid=fluid)
    ).results
    assert results["mixture_density"] == approx(1036)
    assert results["atmospheric_pressure"] == approx(63560, rel=1e-3)
    assert (results["viscosity"], results["viscosity_model"]) == (approx(1.02e-3), None)


def test_a_case_with_neither_fluid_nor_flow_is_left_out(tmp_path):
    chapter = run_chapter("properties", write_case(tmp_path))
    assert chapter.left_out
    example = yaml.safe_load(chapter.text.split("```")[1].removeprefix("yaml"))
    assert run_chapter("properties", write_case(tmp_path, **example)).status("newtonian") == "pass"


def test_a_flow_alone_is_clear_water_at_sea_level(tmp_path):
    chapter = run_chapter("properties", write_case(tmp_path, flow="36 m3/h"), panel=True)
    assert chapter.results["mixture_density"] == approx(998.21, rel=1e-5)
    assert chapter.results["flow"] == approx({"min": 0.01, "design": 0.01, "max": 0.01})
    assert "sea level" in chapter.text and not chapter.checks()
    assert len(chapter.records("derived")) == 4


@pytest.mark.parametrize("model", ["wellman", "thomas", "codelco"])
def test_no_concentration_is_the_liquid_alone(tmp_path, model):
    results = run(tmp_path, {"cw": 0, "d50": "1 mm"}, "9 m3/h", viscosity_model=model).results
    assert results["viscosity"] == results["liquid_viscosity"]
    assert results["settling_velocity"] is None


@pytest.mark.parametrize(
    ("cw", "status", "name"),
    [("30 %", "pass", "slurry"), ("62 %", "warn", "thickened"), ("76 %", "warn", "paste")],
)
def test_a_thick_slurry_needs_its_rheology(tmp_path, cw, status, name):
    chapter = run(tmp_path, {"cw": cw})
    assert (chapter.status("newtonian"), chapter.results["tailings_class"]) == (status, name)
    assert chapter.status("range") is None  # a model that is only compared raises no warning
    assert "not calculated" in chapter.text  # there is no d50


def test_a_model_beyond_its_range_warns_and_one_beyond_its_pole_has_no_value(tmp_path):
    chapter = run(tmp_path, {"cv": "62 %"}, viscosity_model="codelco")
    assert chapter.status("range") == "warn"
    assert chapter.results["viscosities"]["wellman"] is None


def test_an_unlikely_viscosity_is_pointed_out(tmp_path):
    assert "cannot be trusted" in run(tmp_path, {"cv": "50 %"}).text
    assert "below that of the liquid" in run(tmp_path, {"cw": "9 %"}, viscosity="0.5 cP").text


def test_a_sieve_curve_gives_the_sizes_that_it_spans_and_a_given_size_wins(tmp_path):
    chapter = run(tmp_path, {"cw": "30 %", "sieve": SIEVE, "d80": "0.5 mm"})
    assert [chapter.results[key] for key in ("d50", "d80", "d95")] == [approx(200e-6), approx(500e-6), None]
    assert "Beyond the curve" in chapter.text


def test_a_range_of_tonnages_in_spanish_and_us_units(tmp_path):
    flow = {"min": "50 t/h", "design": "135 t/h", "max": "900 m3/h"}
    chapter = run(tmp_path, {"cw": "50 %", "sieve": SIEVE}, flow, "es", "us", liquid_density="1000 kg/m3")
    assert chapter.results["flow"]["design"] == approx((135 + 135 / 2.7) / 3600)
    assert chapter.results["water_per_solids"] == approx(1e-3)
    assert "Caudal mínimo" in chapter.text and "gpm" in chapter.text and "t/h" not in chapter.text


def test_a_new_concentration_replaces_one_given_another_way(tmp_path):
    fluid = {"liquid_density": "1000 kg/m3", "density": "1100 kg/m3", "solids": {"density": "2500 kg/m3"}}
    case = write_case(tmp_path, fluid=fluid)
    assert run_chapter("properties", case, cw="50 %").results["cv"] == approx(2 / 7)
    panel = run_chapter("properties", case, panel=True).names["panel"]
    panel.widgets["fluid.solids.cw"].value = 60
    shown = str(panel.output.outputs)
    assert "yield stress" in shown and "562.5" in shown and "<svg" in shown  # 1562.5 kg/m3


def test_the_checks_of_the_fluid_hold_on_samples(tmp_path):
    def passed(id, **fluid):
        fluid["solids"] = {"density": "2700 kg/m3", "cw": "45 %"}
        case = load_case(write_case(tmp_path, fluid=fluid))
        samples = with_values(case, {"fluid.solids.cw": np.array([0.3, 0.45, 0.6])})
        return margins(System(samples), ["properties"])[id].passed.tolist()

    tests = {"cw [%]": [40, 55], "yield_stress [Pa]": [2, 9], "plastic_viscosity [cP]": [5, 20]}
    assert passed("newtonian") == [True, True, False]  # up to 50 %
    assert passed("rheology_range", rheology=tests) == [False, True, False]
