"""The transients chapter, and the keys that it reads."""

import subprocess
import sys
from unittest import mock

import pytest
import yaml
from pytest import approx

from chapters import run_chapter, write_case
from relave.case import load_case
from relave.checks import findings
from relave.design import surges
from relave.design.surges import surges_of
from relave.design.system import System
from relave.errors import InputError

CHECKS = ("surge_pressure", "column_separation", "vacuum_collapse")
TRIP = "transients={events: [{type: pump-trip}]}"


def run(case, *overrides, **parameters):
    return run_chapter("transients", case, list(overrides), **parameters)


def test_the_rig_gives_its_measured_peaks_and_parts_its_column():
    chapter = run("bergant", lang="es", units="us")
    (event,) = chapter.results["events"]
    assert event["first_peak_head"] == approx(60.7, rel=0.04)  # Bergant and Simpson
    assert event["later_peak_head"] == approx(96.2, rel=0.08)
    assert event["joukowsky"] == approx(1319 * 0.30 / 9.81, rel=1e-3)
    assert [chapter.status(id) for id in CHECKS] == ["not_checked", "fail", "not_checked"]
    assert chapter.results["shortest_closure_time"] is None


def test_a_line_that_drains_is_cut_where_the_model_stops_holding():
    short, long = (run("san-rafael", TRIP, duration=time) for time in ("600 s", "3000 s"))
    (event,), (again,) = short.results["events"], long.results["events"]
    assert event["ending"] == "drains" and 0 < event["full_until"] < event["valid_until"] < 600
    assert again["valid_until"] == approx(event["valid_until"], rel=0.03)
    assert "The model stops holding at" in short.text and "The inertia is estimated" in short.text
    assert surges_of(short.names["system"])[0].study.run.traces[0][-1, 0] <= event["valid_until"] + 1e-6


@pytest.mark.parametrize(
    ("overrides", "ending"),
    [
        (["transients.check_valve=false"], "reverse-flow"),
        (["transients.duration=2 s"], "too-short"),
        (
            ["transients.protection=[{type: rupture-disc, diameter: 100 mm, set_pressure: 170 m}]"],
            "air-at-outlet",
        ),
    ],
)
def test_an_event_cut_short_passes_nothing(overrides, ending):
    chapter = run("cajamarca", TRIP, *overrides)
    assert chapter.results["events"][0]["ending"] == ending
    assert "pass" not in [chapter.status(id) for id in CHECKS]


@pytest.mark.parametrize(
    ("case", "overrides", "words"),
    [
        ("split-line", [TRIP], "has branches"),
        ("san-rafael", ["stations.fixed=[]"], "does not run full"),
        ("cajamarca", ["outlet.pressure=100 m"], "no operating point"),
        ("bergant", ["flow=5 L/s"], "cannot drive the flow"),
        ("san-rafael", ["transients.events=[{type: pump-start, time: 5 s}]"], "filling is not modelled"),
        ("cajamarca", ["transients.events=[{type: plate-blocking}]"], "no station with that number"),
        (
            "cajamarca",
            ["transients.protection=[{type: relief-valve, diameter: 2 in, set_pressure: 5 bar}]"],
            "already be open",
        ),
    ],
)
def test_what_cannot_be_simulated_is_said_and_gives_no_number(case, overrides, words):
    chapter = run(case, *overrides, panel=True)
    assert words in chapter.text
    assert [chapter.status(id) for id in CHECKS] == ["not_checked"] * 3
    assert {event["first_peak_head"] for event in chapter.results["events"]} == {None}


def test_the_shortest_closure_passes_and_a_faster_one_fails():
    time = run("quiaca", "transients.reaches=40").results["shortest_closure_time"]
    for share, passes in ((1.0, True), (0.85, False)):
        events = f"transients.events=[{{type: valve-closure, time: {share * time} s}}]"
        chapter = run("quiaca", events, "transients.reaches=40")
        assert all(chapter.status(id) == "pass" for id in CHECKS) == passes


def test_the_ridge_needs_its_protection():
    assert run("ridge", TRIP, "transients.protection=[]").status("column_separation") == "fail"


def test_a_gravity_line_with_a_makers_valve_and_every_relief_device(tmp_path):
    valve = {"curve": {"opening [%]": [0, 50, 100], "capacity [%]": [0, 20, 100]}}
    times = {"opening_time": "1 s", "open_time": "5 s", "closing_time": "20 s"}
    transients = {
        "reaches": 60,
        "valve": valve,
        "events": [{"type": "valve-closure", "time": "2 s"}, {"type": "valve-opening", "time": "30 s"}],
        "protection": [
            {"type": "relief-valve", "diameter": "50 mm", "set_pressure": "170 m"},
            {"type": "rupture-disc", "diameter": "50 mm", "set_pressure": "300 m"},
            {"type": "surge-anticipator", "diameter": "20 mm", "low_pressure": "1 m", **times},
        ],
    }
    case = write_case(tmp_path, "san-rafael", pump=None, source={"level": "4540 m"}, transients=transients)
    chapter = run(case)
    assert 170 < chapter.results["events"][0]["max_pressure_head"] < 1.1 * 170
    assert "What the protection does" in chapter.text


def test_the_panel_redraws():
    panel = run("bergant", panel=True).names["panel"]
    before = str(panel.output.outputs)
    panel.widgets["transients.events.0.time"].value = 0.28
    assert "✗" in before and "✗" not in str(panel.output.outputs)


@pytest.mark.parametrize(
    ("override", "words"),
    [
        ("transients.events=[{type: valve-closure}]", "needs the key time"),
        ("transients.events=[{type: pump-trip}]", "needs a pump"),
        ("transients.events=[{type: valve-closure, time: 1 s, station: 2}]", "does not use this key"),
        ("transients.protection=[{type: air-valve, chainage: 50 m, diameter: 1 in}]", "off the line"),
        (
            "transients.protection=[{type: air-vessel, volume: 1 m3, gas_volume: 2 m3}]",
            "less than the vessel",
        ),
        ("transients.source_level=30 m", "outside the levels"),
    ],
)
def test_impossible_input_is_refused(override, words):
    with pytest.raises(InputError, match=words):
        load_case("bergant", [override])


def test_numba_is_not_imported_until_a_simulation_runs():
    code = (
        "import sys, relave.cli, relave.case, relave.checks;"
        "relave.case.load_case('ridge'); sys.exit('numba' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_a_run_that_ends_between_the_downsurge_and_the_upsurge_passes_nothing():
    vessel = "transients.protection=[{type: air-vessel, volume: 10 m3, gas_volume: 1 m3}]"
    keys = (TRIP, vessel, "transients.submerged_outlet=true", "transients.reaches=40")
    lull, whole = (run("cajamarca", *keys, duration=time) for time in ("30 s", "80 s"))
    (early,), (late,) = lull.results["events"], whole.results["events"]
    assert early["max_pressure_head"] < late["max_pressure_head"] - 10
    assert (early["ending"], late["ending"]) == ("too-short", "complete")
    assert [lull.status(id) for id in (*CHECKS, "vessel_reserve")] == ["not_checked"] * 4


def test_the_checks_of_a_draining_line_say_how_far_they_reach():
    chapter = run("ridge", "transients.events=[{type: pump-trip}]")
    assert f"Pump trip, up to {chapter.results['events'][0]['valid_until']:.1f} s" in chapter.text
    assert "the wall at the end of its life" in chapter.text


@pytest.mark.parametrize("duration", [None, "30 s"])
def test_a_vessel_that_runs_dry_after_the_line_drains_is_neither_passed_nor_misdated(duration):
    vessel = "transients.protection.0={type: air-vessel, volume: 1.3 m3, gas_volume: 1 m3, diameter: 20 mm}"
    keys = ("transients.events=[{type: pump-trip}]", vessel, "transients.reaches=40")
    chapter = run("ridge", *keys, duration=duration)
    assert chapter.results["events"][0]["ending"] == "drains"
    assert chapter.status("vessel_reserve") == "not_checked"
    assert "may run out of liquid after that time" in chapter.text


def test_a_parted_column_is_no_near_miss_and_round_off_is_no_vacuum():
    chapter = run("cajamarca", "transients.reaches=40")  # a trip, and a start
    parted, whole = chapter.checks("column_separation")
    assert parted["status"] == "fail" and parted.get("value") is None
    assert whole["value"] == 0 and chapter.checks("vacuum_collapse")[1]["value"] == 0


def test_any_system_can_be_checked_and_each_event_is_simulated_once():
    system = System(load_case("bergant", ["line.segments.0.rating=5 bar"]))
    with mock.patch.object(surges, "study", wraps=surges.study) as study:
        pressure, column, _ = findings(system, *CHECKS)
    assert study.call_count == 1 and pressure.at is column.at
    assert (pressure.status, pressure.limit) == ("fail", approx(5e5))  # Bergant and Simpson measured 96 m


@pytest.mark.parametrize(
    ("case", "overrides", "further"),
    [
        ("ridge", [], "1510.0 m,"),
        ("san-rafael", [], "0.0 m, 2310.0 m and 2526.0 m,"),
        ("ridge", ["wall.isolated_stations=false"], None),
    ],
)
def test_the_air_valves_that_are_not_simulated_are_named(case, overrides, further):
    text = run(case, "transients.events=[{type: pump-trip}]", "transients.reaches=40", *overrides).text
    assert f"for draining, at chainage {further} are not" in text if further else "for draining" not in text


def test_a_grade_that_is_assumed_is_said_where_there_is_no_wall_chapter():
    steel = "line.segments.0={material: steel, nps: 10, schedule: 40}"
    assert "taken as grade B" in run("cajamarca", TRIP, steel, "wall=null", "transients.reaches=40").text


@pytest.mark.parametrize("base", ["thickened", "plant-boxes"])
def test_the_lines_that_are_shown_bring_the_chapter_in(tmp_path, base):
    lines = yaml.safe_load(run(base).text.split("```")[1].removeprefix("yaml"))
    transients = f"transients={lines.pop('transients')}"
    assert run(write_case(tmp_path, base, **lines), transients, "transients.reaches=20").results["events"]
