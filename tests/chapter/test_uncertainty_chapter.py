"""The uncertainty section of the operability chapter."""

from pytest import approx

from chapters import run_chapter
from relave.studies import sampling


def run(case, entries, *overrides, **parameters):
    changes = ["scenarios=null", f"uncertainty={{samples: 512, {entries}}}", *overrides]
    return run_chapter("operability", case, changes, **parameters)


def test_a_line_sized_to_its_least_pressure_misses_it_half_the_time():
    entries = "flow: ±5 %, wall.wear_rate: ±20 %, fluid.solids.d80: ±5 %, fluid.solids.cw: {sd: 6 %}"
    chapter = run("san-rafael", entries)
    results = chapter.results["uncertainty"]
    least = results["checks"]["min_pressure"]
    assert least["probability"] == approx(0.5, abs=0.1) and least["tornado"][0]["key"] == "flow"
    assert results["interval"][0] < results["probability"] < results["interval"][1]
    assert results["no_effect"] == ["wall.wear_rate", "fluid.solids.d80"]
    assert chapter.status("failure_probability") == "warn"
    for said in ("by construction", "No sampled check changes", "no such value to vary", "That leaves out"):
        assert said in chapter.text


def test_clear_water_in_spanish_and_us_units():
    # It runs at a tenth of the velocity allowed; with no miss, Wilson gives z²/(N + z²).
    chapter = run("bergant", "flow: ±5 %, fluid.temperature: {sd: 2 degC}", lang="es", units="us")
    velocity = chapter.results["uncertainty"]["checks"]["velocity"]
    assert velocity["probability"] == 0 and velocity["interval"] == approx([0, 1.96**2 / (512 + 1.96**2)])
    assert "Datos inciertos" in chapter.text and "3.6 °F" in chapter.text


def test_a_case_with_no_sampled_check_says_so():
    chapter = run("launder", "flow: ±5 %, fluid.solids.cw: ±5 %")
    assert "none of the checks that are sampled" in chapter.text and not chapter.checks("failure_probability")


def test_samples_that_do_not_settle_give_a_warning_and_no_probability(monkeypatch):
    def unsettled(*arguments):
        raise ArithmeticError

    monkeypatch.setattr(sampling, "sampled_margins", unsettled)
    chapter = run("bergant", "flow: ±4 %")
    assert chapter.status("failure_probability") == "warn" and "did not settle" in chapter.text
    assert "uncertainty" not in chapter.results
