"""One sample of the array evaluator against a full run of the chapters with the same values and stations."""

import json

import numpy as np
import pytest
from pytest import approx
from relave.design.margins import margins_of

from chapters import run_chapter
from relave.case import load_case
from relave.case.spreads import spreads_of
from relave.case.values import with_values
from relave.design.system import system_of
from relave.studies import sampling

CW, FRICTION = {"fluid.solids.cw": "±20 %"}, {"line.friction_allowance": ["0 %", "30 %"]}
FALL = ["pump=null", "transients=null", "source.level={min: 4600 m, max: 4603 m}"]
RATED = (
    "pump={rated: {flow: 500 m3/h, head: 200 m}, efficiency: 70 %, motor_power: 900 kW, elevation: 2999 m}"
)
LINE = ("friction", "stations", "plates")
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


@pytest.mark.parametrize("name", LINES)
def test_one_sample_equals_a_full_run(name):
    base, changes, uncertain, chapters = LINES[name]
    case = load_case(base, [*changes, "scenarios=null", f"uncertainty={json.dumps(uncertain)}"])
    stations, spreads = system_of(case).stations, spreads_of(case)
    samples, row = sampling.draw(spreads, 100, seed=3), 41
    values, overrides = {}, [*changes, "scenarios=null", "uncertainty=null", fixed(stations)]
    for spread, column in zip(spreads, samples.T, strict=True):
        values |= spread.values(column)
        overrides += [as_override(*item, spread.unit) for item in spread.values(column[row]).items()]
    found = {
        id: m
        for id, m in sampling.rate(case, stations, values).items()
        if m.checked.flat[row % m.checked.size]
    }

    checks = [check for key in chapters for check in run_chapter(key, base, overrides).checks()]
    checks = [check for check in checks if check["id"] in SAMPLED and check["status"] != "not_checked"]
    for check in checks:
        check["id"] += "_highest_flow" * (check["title"] == "The pump delivers the highest flow")
    assert set(found) == {check["id"] for check in checks}
    for id, margin in found.items():
        value, limit, passed = (
            np.broadcast_to(x, 100)[row] for x in (margin.value, margin.limit, margin.passed)
        )
        own = [check for check in checks if check["id"] == id]
        assert passed == all(check["status"] == "pass" for check in own), id
        if numbers := [(check["value"], check["limit"]) for check in own if check["value"] is not None]:
            assert any(pair == approx((value, limit), rel=1e-6, abs=1e-4) for pair in numbers), id
            # No comparison of the chapters on the same side is nearer to its limit.
            side = 1 if np.broadcast_to(margin.at_least, 100)[row] else -1
            assert id == "velocity" or all(
                side * (v / at - value / limit) > -1e-4 for v, at in numbers if at
            ), id


def test_a_grid_of_flow_and_concentration_equals_its_points():
    case = load_case("ridge")
    stations, flows, shares = system_of(case).stations, np.array([0.04, 0.07, 0.09]), np.array([0.01, 0.2])
    grid = margins_of(with_values(case, {"fluid.solids.cv": shares}), stations, flow=flows[:, None])
    point = margins_of(
        load_case("ridge", ["fluid.solids.cw=null", "fluid.solids.cv=20 %"]), stations, flow=0.09
    )
    assert set(grid) == set(point)
    for id, margin in point.items():
        assert grid[id].margin[2, 1] == approx(float(margin.margin), abs=1e-8), id
    assert grid["duty"].passed[:, 0].tolist() == [True, True, False]  # its design flow is 0.0722 m³/s
