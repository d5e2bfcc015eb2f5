"""One sample of the array evaluator against a full run of the chapters with the same values and stations."""

import json

import numpy as np
import pytest
from pytest import approx

from chapters import run_chapter
from relave.case import load_case
from relave.case.spreads import spreads_of
from relave.case.values import with_values
from relave.checks import CHECKS, margins
from relave.design.system import system_of
from relave.studies import sampling
from relave.text import Voice

CW, FRICTION = {"fluid.solids.cw": "±20 %"}, {"line.friction_allowance": ["0 %", "30 %"]}
FALL = ["pump=null", "transients=null", "source.level={min: 4600 m, max: 4603 m}"]
RATED = (
    "pump={rated: {flow: 500 m3/h, head: 200 m}, efficiency: 70 %, motor_power: 900 kW, elevation: 2999 m}"
)
LINE = ("properties", "friction", "stations", "plates")
LINES = {
    "no curve": ("san-rafael", [], CW | {"flow": "±8 %", "line.segments.0.roughness": "±50 %"}, LINE),
    "pumped": (
        "ridge",
        [],
        CW | {"pump.speed_ratio": "±3 %", "fluid.temperature": "±8 degC", "barge.weights.0.mass": "±20 %"},
        (*LINE, "pumps", "barge", "economics"),
    ),
    "too weak": (
        "cajamarca",
        ["economics=null", "barge=null"],
        {"pump.speed_ratio": ["50 %", "60 %"]},
        (*LINE, "pumps"),
    ),
    "gravity": ("san-rafael", FALL, CW | FRICTION | {"source.level": "±5 m"}, LINE),
    "valve": (
        "san-rafael",
        [*FALL, "outlet.control=valve"],
        FRICTION | {"site.atmospheric_pressure": "±9 %"},
        LINE,
    ),
    "branched": ("split-line", [], FRICTION | {"branches.4.level": "±2 m"}, (*LINE, "pumps", "branches")),
    "bingham": (
        "thickened",
        [RATED, "pump.head_ratio=0.9", "pump.rated.head=100 m", "line.segments.0.rating=40 bar"],
        FRICTION | {"fluid.yield_stress": "±30 %"},
        (*LINE, "pumps"),
    ),
}
SAMPLED = {
    *("velocity", "deposition", "min_pressure", "pressure_rating", "blocked_pressure", "cavitation", "duty"),
    *("npsh", "motor_power", "end_of_curve_power", "gravity_flow", "spare_head", "operating_point"),
    *("restart_pressure", "restart_head", "tank_supply", "npv", "reserve_buoyancy"),
}


def fixed(stations):
    entries = [
        {"chainage": f"{float(s.chainage)!r} m", "bores": [f"{float(bore)!r} m" for bore in s.bores]}
        for s in stations
    ]
    return f"stations.fixed={json.dumps(entries)}"


def as_override(key, value, unit):
    si = {"m3/h": "m3/s", "degC": "K", "kPa": "Pa", "mm": "m", "%": ""}.get(unit, unit)
    return f"{key}={float(getattr(value, 'value', value)):.15e} {si}"


def test_the_released_checks_are_still_sampled():
    assert {check.id for check in CHECKS.values() if check.arrays} >= SAMPLED


@pytest.mark.parametrize("name", LINES)
def test_one_sample_equals_a_full_run(name):
    base, changes, uncertain, chapters = LINES[name]
    case = load_case(base, [*changes, "scenarios=null", f"uncertainty={json.dumps(uncertain)}"])
    system, spreads = system_of(case), spreads_of(case)
    samples, row = sampling.draw(spreads, 100, seed=3), 41
    overrides = [*changes, "scenarios=null", "uncertainty=null", fixed(system.stations)]
    for spread, value in zip(spreads, samples[row], strict=True):
        overrides += [as_override(*item, spread.unit) for item in spread.values(value).items()]
    found = {
        key: m for key, m in sampling.sampled_margins(system, spreads, samples).items() if m.checked[row]
    }

    # Only to tell which printed rows belong to which key, and which passes a page leaves unsaid.
    full = system_of(load_case(base, overrides))
    stated = [(check, f) for check in CHECKS.values() if check.arrays for f in check.on(full)]
    keys = {(f.id, Voice().plain(f.shown_title)): f.key for _, f in stated}
    quiet = {f.key for _, f in stated if f.quiet}
    doubted = {f.key for _, f in stated if f.doubt}
    printed = {}
    for chapter in dict.fromkeys((*chapters, *(check.chapter for check, f in stated if f.checked))):
        for check in run_chapter(chapter, base, overrides).checks():
            if check["status"] != "not_checked" and check["id"] in {f.id for _, f in stated} | SAMPLED:
                printed.setdefault(keys.get((check["id"], check["title"]), check["id"]), []).append(check)
    assert set(printed) <= set(found) <= set(printed) | quiet
    for key, m in found.items():
        own, value, limit = printed.get(key, []), m.value[row], m.limit[row]
        met = [c["status"] == "pass" or (key in doubted and "met as calculated" in c["reason"]) for c in own]
        assert m.passed[row] == all(met), key
        assert m.hard[row] == any(check["status"] == "fail" for check in own), key
        if numbers := [(check["value"], check["limit"]) for check in own if check["value"] is not None]:
            assert any(pair == approx((value, limit), rel=1e-6, abs=1e-4) for pair in numbers), key
            # No comparison of the chapters is nearer to its limit.
            if m.passed[row]:
                assert all(abs(v / at - 1) > abs(value / limit - 1) - 1e-4 for v, at in numbers if at), key
            elif len({f.at_least for _, f in stated if f.key == key}) == 1:
                side = 1 if m.at_least[row] else -1
                assert all(side * (v / at - value / limit) > -1e-4 for v, at in numbers if at), key


def test_a_grid_of_flow_and_concentration_equals_its_points():
    case = load_case("ridge")
    system, flows, shares = system_of(case), np.array([0.04, 0.07, 0.09]), np.array([0.01, 0.2])
    grid = margins(system.under(with_values(case, {"fluid.solids.cv": shares})).at_flow(flows[:, None]))
    point = margins(
        system.under(load_case("ridge", ["fluid.solids.cw=null", "fluid.solids.cv=20 %"])).at_flow(0.09)
    )
    assert set(grid) == set(point)
    for id, margin in point.items():
        assert grid[id].margin[2, 1] == approx(float(margin.margin), abs=1e-8), id
    assert grid["duty"].passed[:, 0].tolist() == [True, True, False]  # its design flow is 0.0722 m³/s
