"""The flow in branches, against EPANET and closed forms, and what a case may say of them."""

from dataclasses import replace
from math import pi

import numpy as np
import pytest
from pytest import approx

from chapters import write_case
from relave.case import load_case
from relave.design.branches import branching_of
from relave.design.pipes import line_of, network_of
from relave.design.system import system_of
from relave.errors import InputError
from relave.solvers.grade import grade_line

G = 9.81
TRUNK = (1000, 300)
CURVE = [(0, 60), (200, 55), (400, 40), (600, 15)]  # m³/h, m: the parabola 60 − (Q/200)² × 5


def pipe(length, bore, k=0):
    fittings = [{"name": "Valve", "k": k}] if k else []
    sizes = {"length": f"{length} m", "inside_diameter": f"{bore} mm"}
    return [sizes | {"roughness": "0.1 mm", "hazen_williams_c": 120, "fittings": fittings}]


def tank(name, level, length, bore, k=0, **keys):
    return {"name": name, "level": f"{level} m", "segments": pipe(length, bore, k), **keys}


def link(name, to, length, bore, **keys):
    return {"name": name, "to": to, "segments": pipe(length, bore), **keys}


def case_of(folder, branches, model="colebrook", **sections):
    profile = {"chainage [m]": [0, TRUNK[0]], "elevation [m]": [95, 100]}
    keys = {
        "fluid": {"viscosity": "1.0219 cP", "liquid_density": "1000 kg/m3"},  # EPANET's 1.1e-5 ft²/s
        "flow": "360 m3/h",
        "source": {"level": "100 m"},
        "line": {"profile": profile, "friction_model": model, "segments": pipe(*TRUNK)},
        "branches": branches,
    }
    return load_case(write_case(folder, **keys | sections))


def epanet(folder, branches, model, level=None, pumped=False):
    """Flows by name. EPANET has no velocity head, so that of each outlet is a minor loss of 1."""
    wntr = pytest.importorskip("wntr")
    net = wntr.network.WaterNetworkModel()
    by_c = model == "hazen-williams"
    net.options.hydraulic.headloss = "H-W" if by_c else "D-W"
    net.options.hydraulic.accuracy = 1e-6
    rough = 120 if by_c else 1e-4
    net.add_junction("end", base_demand=-0.1 if level is None else 0)
    if level is not None:
        net.add_reservoir("source", level)
        if pumped:
            net.add_junction("pump")
            net.add_curve("curve", "HEAD", [(flow / 3600, head) for flow, head in CURVE[:3]])
            net.add_pump("pump", "source", "pump", "HEAD", "curve")
        net.add_pipe("trunk", "pump" if pumped else "source", "end", TRUNK[0], TRUNK[1] / 1000, rough)
    for name in {branch["to"] for branch in branches if "to" in branch}:
        net.add_junction(name)
    for branch in branches:
        (segment,), name = branch["segments"], branch["name"]
        length, bore = (float(segment[key].split()[0]) for key in ("length", "inside_diameter"))
        k, to_tank = sum(fitting["k"] for fitting in segment["fittings"]), "level" in branch
        if to_tank:
            net.add_reservoir(name, float(branch["level"].split()[0]))
        ends = branch.get("from", "end"), branch.get("to", name)
        one_way = to_tank and "discharge" not in branch
        net.add_pipe(name, *ends, length, bore / 1000, rough, k + to_tank, check_valve=one_way)
    return wntr.sim.EpanetSimulator(net).run_sim(str(folder / "net")).link["flowrate"].iloc[0]


AT_J = {"from": "J"}
THREE = [tank("a", 110, 500, 150), tank("b", 115, 300, 200, k=4), tank("c", 104, 900, 100)]
NETWORKS = {
    "three tanks": THREE,
    "parallel": [
        link("a", "J", 800, 200, elevation="102 m"),
        link("b", "J", 600, 150),
        tank("c", 110, 300, 250, **AT_J),
    ],
    "dry tank": [*THREE, tank("d", 140, 200, 100)],
    "draining tank": [*THREE, tank("d", 140, 200, 100, discharge="submerged")],
    "loop": [
        link("a", "J", 900, 150, elevation="102 m"),
        link("b", "K", 300, 250, elevation="101 m"),
        link("c", "K", 200, 150, **AT_J),
        tank("d", 105, 300, 200, **AT_J),
        tank("e", 110, 400, 150, **{"from": "K"}),
    ],
}
wntr_warns = pytest.mark.filterwarnings("ignore:Changing the headloss formula", "ignore:Covariance")


@wntr_warns
@pytest.mark.parametrize("model", ["colebrook", "swamee-jain", "hazen-williams"])
@pytest.mark.parametrize("name", NETWORKS)
def test_flows_agree_with_epanet(tmp_path, name, model):
    branches = NETWORKS[name]
    expected = epanet(tmp_path, branches, model)
    flows = network_of(case_of(tmp_path, branches, model)).split(0.1).flows
    # EPANET has only Swamee–Jain's friction factor, which is up to 1 % over Colebrook's in these pipes.
    # A flow driven by a fixed head shows half of that: 0.51 % from the draining tank.
    within = 0.0052 if (name, model) == ("draining tank", "colebrook") else 0.005
    assert flows == approx([expected[branch["name"]] for branch in branches], rel=within, abs=1e-7)


@wntr_warns
@pytest.mark.parametrize("model", ["colebrook", "swamee-jain"])
def test_a_pumped_trunk_agrees_with_epanet(tmp_path, model):
    flow, head = zip(*CURVE, strict=True)
    pump = {"curve": {"flow [m3/h]": list(flow), "head [m]": list(head)}}
    expected = epanet(tmp_path, THREE, model, level=100, pumped=True)
    running = branching_of(case_of(tmp_path, THREE, model, pump=pump)).sharings[-1]
    assert running.kind == "pump"
    assert [running.flow, *running.split.flows] == approx(list(expected[["trunk", *"abc"]]), rel=0.005)


@wntr_warns
def test_a_gravity_trunk_agrees_with_epanet(tmp_path):
    expected = epanet(tmp_path, THREE, "colebrook", level=135)
    case = case_of(tmp_path, THREE, source={"level": "135 m"}, stations={"fixed": []})
    running = branching_of(case).sharings[-1]
    assert [running.flow, *running.split.flows] == approx(list(expected[["trunk", *"abc"]]), rel=0.005)


def test_parallel_pipes_share_as_hazen_williams_says(tmp_path):
    # Equal losses: Q1/Q2 = (L2/L1 × (D1/D2)^4.87)^(1/1.852)
    a, b, c = network_of(case_of(tmp_path, NETWORKS["parallel"], "hazen-williams")).split(0.1).flows
    assert a / b == approx((600 / 800 * (200 / 150) ** 4.87) ** (1 / 1.852), rel=1e-7)
    assert (a + b, c) == approx((0.1, 0.1))


def test_laminar_parallel_pipes_share_as_poiseuille_says(tmp_path):
    case = case_of(tmp_path, NETWORKS["parallel"], fluid={"viscosity": "900 cP"})
    a, b, _ = network_of(case).split(0.01).flows
    assert a / b == approx(600 / 800 * (200 / 150) ** 4, rel=1e-7)


def test_a_stub_passes_what_torricelli_says(tmp_path):
    stubs = [tank("a", 100, 1e-6, 100), tank("b", 100, 1e-6, 100, pressure="3 m")]
    flows = [pi * 0.1**2 / 4 * (2 * G * head) ** 0.5 for head in (5, 2)]
    split = network_of(case_of(tmp_path, stubs)).split(sum(flows))
    assert [*split.flows, split.energies[0]] == approx([*flows, 105], rel=1e-6)


def test_one_branch_is_the_line_carried_on(tmp_path):
    split = line_of(case_of(tmp_path, [tank("a", 110, 500, 150, k=3)]))
    line = {
        "profile": {"chainage [m]": [0, 1000, 1500], "elevation [m]": [95, 100, 110]},
        "segments": pipe(*TRUNK) + pipe(500, 150, k=3),
    }
    whole = line_of(case_of(tmp_path, None, line=line))
    flows = np.array([[0, 1e-4], [0.05, 2.0]])
    assert grade_line(split, flows).energy[..., 0] == approx(grade_line(whole, flows).energy[..., 0])
    assert split.elevation[-1] + split.outlet_head == approx(110)


def test_the_energy_rises_from_the_lowest_tank_and_the_flow_is_kept(tmp_path):
    network, flows = network_of(case_of(tmp_path, NETWORKS["dry tank"])), np.linspace(0, 1, 200)
    split = network.split(flows)
    assert network.energy(0.0) == approx(104)
    assert (np.diff(network.energy(flows)) > 0).all() and (split.flows >= 0).all()
    assert split.flows.sum(axis=-1) == approx(flows, abs=1e-8)


def test_samples_broadcast(tmp_path):
    network = network_of(case_of(tmp_path, THREE))

    def at(head):
        return replace(network, links=(replace(network.links[0], tank_head=head), *network.links[1:]))

    assert at(np.array([108.0, 150.0])).energy(0.1) == approx([at(108.0).energy(0.1), at(150.0).energy(0.1)])


def test_stations_on_a_gravity_trunk_leave_the_branches_their_head(tmp_path):
    design = system_of(case_of(tmp_path, THREE, source={"level": "145 m"}))
    assert design.holds and design.stations
    assert design.gravity_flows[0] == approx(0.1, rel=0.02)


def profile(*elevations):
    return {"chainage [m]": [0, 500], "elevation [m]": list(elevations)}


@pytest.mark.parametrize(
    ("branches", "sections", "said"),
    [
        ([tank("a", 110, 500, 150, **AT_J)], {}, "No branch leads from the line"),
        ([link("a", "J", 500, 150, elevation="100 m")], {}, "to a tank"),
        ([link("a", "J", 500, 150), tank("b", 110, 500, 150, **AT_J)], {}, "has no elevation"),
        ([link("a", "J", 500, 150, **AT_J)], {}, "ends where it starts"),
        ([link("a", "J", 500, 150, pressure="1 bar")], {}, "Only a branch that ends in a tank"),
        ([tank("a", 110, 500, 150, to="J")], {}, "only one of"),
        ([THREE[0], THREE[0]], {}, "Another branch"),
        ([tank("a", 900, 500, 150)], {}, "changes level"),
        ([tank("a", 110, 500, 150, profile=profile(90, 110))], {}, "Make them agree"),
        ([tank("a", 110, 400, 150, profile=profile(100, 110))], {}, "add up to"),
        ([tank("a", 110, 500, 150, elevation="105 m", discharge="free")], {}, "kind of discharge"),
        ([THREE[0] | {"segments": [{"inside_diameter": "90 mm"}]}], {}, "length of every segment"),
        ([THREE[0] | {"segments": [{"inside_diameter": "90 mm", "length": "50 m"}]}], {}, "roughness"),
        (THREE, {"outlet": {"control": "valve"}}, "no outlet valve"),
        (THREE, {"outlet": {"pressure": "1 bar"}}, "no outlet of its own"),
        (THREE, {"line": None}, "Add the line"),
    ],
)
def test_an_impossible_network_is_refused_at_load(tmp_path, branches, sections, said):
    with pytest.raises(InputError, match=said):
        case_of(tmp_path, branches, **sections)
