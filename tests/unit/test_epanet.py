"""The EPANET model, run by EPANET itself through wntr, against Relave's own solvers."""

import re

import numpy as np
import pytest
import wntr
from pytest import approx

from chapters import write_case
from relave.case import load_case, worked_cases
from relave.design.pipes import network_of
from relave.design.pumping import pumping_of
from relave.design.system import system_of
from relave.memo.formats.inp import model
from relave.solvers.operation import operate
from relave.text import Voice

HEAD = 0.01  # m: the tolerance that docs/deliverables.md states
FLOW = 1e-3
PIPE = {"material": "PE100", "outside_diameter": "200 mm", "sdr": 11}
FALLING = {
    "site": {"altitude": "0 m"},
    "fluid": {"temperature": "20 degC"},
    "flow": "100 m3/h",
    "source": {"level": "130 m"},
    "stations": {"fixed": []},
    "line": {
        "profile": {"chainage [m]": [0, 400, 1000], "elevation [m]": [120, 105, 100]},
        "segments": [PIPE | {"length": "400 m"}, PIPE | {"length": "600 m", "outside_diameter": "160 mm"}],
    },
}


def run(case, folder, voice=None):
    design = system_of(case)
    (folder / "line.inp").write_bytes(content := model(case, voice or Voice()))
    network = wntr.network.WaterNetworkModel(str(folder / "line.inp"))
    results = wntr.sim.EpanetSimulator(network).run_sim(str(folder / "run"), convergence_error=True)
    return design, content.decode(), results.node["head"].iloc[0], results.link["flowrate"].iloc[0]


def assert_same_heads(text, heads):
    stated = re.findall(r"^ (\S+) .*;Relave: (.+) (m|ft)\r$", text, re.MULTILINE)
    assert stated
    for node, number, unit in stated:
        value = float(number.replace(" ", "").replace("−", "-")) * (0.3048 if unit == "ft" else 1)
        assert heads[node] == approx(value, abs=HEAD), node


pytestmark = pytest.mark.filterwarnings("ignore:Changing the headloss formula")


@pytest.mark.parametrize("name", worked_cases())
def test_a_worked_case_has_the_same_flow_and_heads(name, tmp_path):
    case = load_case(name)
    if case.line is None:
        pytest.skip("no line")
    design, text, heads, flows = run(case, tmp_path)
    flow = design.flows.design
    if design.drive == "gravity":
        flow = design.gravity_flows[0]
    elif case.pump and (found := pumping_of(case).crossings):
        flow = found[0].flow or flow
    assert flows.filter(regex=r"^P\d").to_numpy() == approx(flow, rel=FLOW)
    level = case.source.level.min if design.drive == "valve" else None
    energy = operate(design.line, design.device, design.stations, flow, level).grade.energy
    modelled = heads.filter(regex=r"^N\d").to_numpy()
    assert np.abs(modelled[:, None] - energy).min(axis=0)[1:].max() < HEAD
    assert_same_heads(text, heads)
    if case.branches:
        split = network_of(case).split(flow)
        assert [flows[f"B{n + 1}-P1"] for n in range(len(case.branches))] == approx(split.flows, rel=FLOW)


@pytest.mark.parametrize(
    ("overrides", "flow"),
    [
        ([], None),
        (["outlet.control=valve"], 100),
        (["outlet.control=valve", "flow=300 m3/h"], 300),  # more than the level can drive
        (["outlet.pressure=50 m"], 100),  # the source cannot reach the outlet
        (["line.friction_model=hazen-williams", "line.friction_allowance=15 %"], None),
        (["line.segments.0.roughness=0.5 mm", "line.segments.1.roughness=0 mm"], None),
        (["outlet.control=valve", "flow=1.3 m3/h"], 1.3),  # between laminar and turbulent
        (["outlet.control=valve", "flow=0.5 m3/h"], 0.5),
        (["fluid.solids={density: 2650 kg/m3, cw: 20 %, d50: 0.3 mm}", "line.head_loss_model=durand"], None),
    ],
)
def test_a_gravity_line(overrides, flow, tmp_path):
    design, text, heads, flows = run(load_case(write_case(tmp_path, **FALLING), overrides), tmp_path)
    assert flows["P1"] == approx(flow / 3600 if flow else design.gravity_flows[0], rel=FLOW)
    assert_same_heads(text, heads)


@pytest.mark.parametrize(
    ("overrides", "voice"),
    [
        ([], Voice("es", "us")),
        (["branches.0.level=2475 m", "branches.0.elevation=2440 m"], Voice()),  # drains back
        (["branches.0.level=2490 m"], Voice()),  # a free outlet that gets nothing
        (
            [
                "pump.parallel=2",
                "pump.suction=[{length: 8 m, material: PE100, outside_diameter: 250 mm, sdr: 17,"
                " fittings: [{name: Foot, k: 3}]}]",
            ],
            Voice(),
        ),
    ],
)
def test_pumps_and_branches(overrides, voice, tmp_path):
    case = load_case("split-line", overrides)
    _, text, heads, flows = run(case, tmp_path, voice)
    assert flows["PUMP"] == approx(pumping_of(case).crossings[0].flow, rel=FLOW)
    assert_same_heads(text, heads)


def test_a_dense_profile_is_thinned_and_keeps_its_summit(tmp_path):
    z = np.linspace(120, 100, 5001)
    z[3333] += 0.15
    profile = {"chainage [m]": np.linspace(0, 1000, 5001).tolist(), "elevation [m]": z.tolist()}
    case = load_case(write_case(tmp_path, **FALLING | {"line": FALLING["line"] | {"profile": profile}}))
    text = model(case, Voice()).decode()
    assert "thinned" in text
    assert 1000 < text.count(";Relave: ") <= 2000
    assert f"{z[3333]:.3f}" in text


def test_the_users_words_cannot_break_the_file(tmp_path):
    typed = '[END]\n[JUNCTIONS] ; "Ñandú" \u2028\x1a' + "x" * 2000
    line = FALLING["line"] | {"segments": [PIPE | {"name": typed}]}
    _, text, heads, _ = run(
        load_case(write_case(tmp_path, **FALLING | {"line": line}, title=typed)), tmp_path
    )
    assert_same_heads(text, heads)
    assert "Ñandú" in text
    assert max(len(line.encode()) for line in text.splitlines()) < 255
