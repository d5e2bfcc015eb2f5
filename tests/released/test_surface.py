"""What programs and stored files of the release rely on."""

import inspect
import json
import subprocess
from importlib import import_module

import pytest
import typer
from pytest import approx

from chapters import run_chapter
from e2e.running import COMMAND, run
from relave.case import load_case
from relave.cli import application
from relave.memo import notebooks
from relave.paths import NOTEBOOKS
from relave.sheet import Sheet
from relave.text import Voice
from released.frozen import RELEASE, SURFACE, lost, results_of


def assert_takes(function, released):
    """The released arguments keep their names and their order, and any new one may be left out."""
    now = inspect.signature(getattr(function, "function", function)).parameters
    assert [name for name in now if name in released.split()] == released.split(), function
    assert all(now[name].default is not inspect.Parameter.empty for name in set(now) - set(released.split()))


@pytest.mark.parametrize("module", SURFACE["modules"])
def test_no_name_or_argument_is_lost(module):
    for name, arguments in SURFACE["modules"][module].items():
        found = getattr(import_module(module), name)
        if arguments is not None:
            assert_takes(found, arguments)


def test_the_sheet_keeps_its_methods():
    for name, arguments in SURFACE["Sheet"].items():
        assert_takes(getattr(Sheet, name), arguments)


def test_no_command_or_flag_is_lost():
    main = typer.main.get_command(application(Voice()))
    commands = {"": main, **main.commands}
    for name, flags in SURFACE["commands"].items():
        assert set(flags) <= {flag for option in commands[name].params for flag in option.opts}, name


def test_no_parameter_of_a_notebook_is_lost():
    for path in notebooks.find(RELEASE / "notebooks"):
        assert notebooks.read(path).parameters <= notebooks.read(NOTEBOOKS / path.name).parameters, path.name


def test_a_copy_of_a_released_criteria_set_gives_its_limits(tmp_path):
    # The values are those written in the released files.
    for name, water in (("general", 3.0), ("codelco", None)):
        (tmp_path / "own.yaml").write_bytes((RELEASE / "criteria" / f"{name}.yaml").read_bytes())
        (tmp_path / "case.yaml").write_text("format: 1\ntitle: T\ncriteria: own.yaml\n")
        limits = load_case(tmp_path / "case.yaml").limits
        assert limits.blocked_pressure.miss == ("warn" if water else "fail")
        assert water is None or limits.max_velocity.value == water


def test_the_released_notebooks_write_a_memorandum_and_diff_reads_the_released_results(tmp_path):
    case, old = RELEASE / "cases" / "ridge.yaml", results_of("ridge")
    ran = run(case, tmp_path / "now", "--notebooks", RELEASE / "notebooks", formats="html")
    kept = {key: old[key] for key in ("format", "title", "inputs", "chapters")}
    assert list(lost(kept, ran.results)) == []
    assert set(old) <= set(ran.results) and "The design passes every check." in ran.html

    old["checks"][0]["status"] = "fail"
    (tmp_path / "results.json").write_text(json.dumps(old))
    said = subprocess.run(
        [*COMMAND, "diff", tmp_path / "results.json", ran.out], capture_output=True, encoding="utf-8"
    )
    assert said.returncode == 0 and old["checks"][0]["title"] in said.stdout


def test_the_released_calls_of_the_pump_give_the_released_operating_point():
    from relave.design.stations import design_of

    from relave.design import pump, sampling, wear, window

    case, old = load_case(RELEASE / "cases" / "ridge.yaml"), results_of("ridge")["chapters"]
    design, point = design_of(case), old["pumps"]["operating_points"][1]
    duty = pump.duty_power(case, pump.system_of(case, design), point["source_level"])
    assert (duty.flow, duty.head, duty.on_curve) == (approx(point["flow"]), approx(point["head"]), True)
    assert duty.electric == approx(old["pumps"]["shaft_power"] / 0.93)  # it is highest at that point
    assert wear.own_flow(case, design, design.stations, point["source_level"]) == approx(point["flow"])
    edge = old["operability"]["window"]["min_flow"]
    assert window.limit_margins(case, design.stations, edge)["slack"] == approx(0, abs=1e-3)
    sampled = sampling.rate(case, design.stations, {})["npsh"].margin
    assert sampled == approx(old["operability"]["uncertainty"]["checks"]["npsh"]["margin"])


def test_the_released_friction_notebook_runs_on_steel_that_now_has_a_rating():
    graded = ["line.segments.0.grade=X65"]
    chapter = run_chapter("friction", "thickened", graded, folder=RELEASE / "notebooks")
    assert chapter.status("restart_pressure") == "not_checked"  # as it was, and no pass that it cannot show
