"""The check of docs/extending.md, put in one file of a copy of the project, reaches all that rates a line."""

import math
import re
import shutil

import pytest
from pytest import approx

from e2e.running import run
from relave.paths import DATA

ROOT = DATA.parent
# Closed forms for San Rafael's pipe, of 168.3 mm with a wall of 18.7 mm, against the example's 1.42 m/s.
AREA = math.pi / 4 * (0.1683 - 2 * 0.0187) ** 2
DESIGN, STORM, MOST = 67.87 / 3600 / AREA, 74 / 3600 / AREA, 1.42


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    copy = tmp_path_factory.mktemp("project")
    for folder in ("lib", "data", "notebooks"):
        shutil.copytree(ROOT / folder, copy / folder)
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / "docs" / "extending.md").read_text("utf-8"), re.S)
    (example,) = (block for block in blocks if "@check" in block)
    (copy / "lib" / "relave" / "checks" / "liner.py").write_text(example, encoding="utf-8")
    pipes = "selection.pipes=[{name: Narrow, inside_diameter: 128 mm, rating: 25 bar}]"
    return run(
        "san-rafael",
        copy / "out",
        *("--chapters", "friction,selection,operability"),
        overrides=[pipes],
        formats="html",
        env={"PYTHONPATH": str(copy / "lib")},
    )


def test_it_is_in_the_memorandum(report):
    (found,) = (check for check in report.results["checks"] if check["id"] == "liner_velocity")
    assert (found["status"], found["value"], found["limit"]) == ("pass", approx(DESIGN), MOST)
    assert "Velocity in the liner" in report.html and "Site standard 4.3" in report.html


def test_it_bounds_the_window(report):
    window = report.results["chapters"]["operability"]["window"]
    assert (window["max_flow_limit"], window["max_flow"]) == ("liner_velocity", approx(MOST * AREA, rel=1e-4))
    assert re.search(r"68\.8\d?\sm³/h \(Velocity in the liner\)", report.html)


def test_it_is_made_in_a_scenario(report):
    storm = report.results["chapters"]["operability"]["scenarios"][1]
    assert storm["checks"]["liner_velocity"] == {"status": "fail", "value": approx(STORM), "limit": MOST}


def test_it_is_sampled(report):
    # The flow is uniform within 5 % of the design's.
    sampled = report.results["chapters"]["operability"]["uncertainty"]["checks"]["liner_velocity"]
    assert sampled["probability"] == approx((1.05 - MOST / DESIGN) / 0.1, abs=0.002)


def test_it_rules_out_a_candidate(report):
    (pipe,) = report.results["chapters"]["selection"]["pipes"]
    (reason,) = (reason for reason in pipe["reasons"] if reason["id"] == "liner_velocity")
    assert not pipe["passes"] and reason["value"] == approx(67.87 / 3600 / (math.pi / 4 * 0.128**2))
