"""10,000 samples of the San Rafael line with its stations: on arrays, in a loop over fluids, and in EPANET.

python tests/bench/samples.py

Flow, concentration, particle size and roughness vary. Relave's time is that of every sampled check. The loop
works out the same line with scalars, and must agree with it. EPANET is given its model ready built, with each
station's loss coefficient and the fluid's viscosity already known, and finds only the pressures.
"""

import math
import tempfile
import time
import warnings
from itertools import pairwise
from pathlib import Path

import fluids
import numpy as np
import wntr

from relave.case import load_case
from relave.case.spreads import spreads_of
from relave.design.system import system_of
from relave.formulas.cavitation import TEST_PIPE
from relave.formulas.plates import BORE_ROUGHNESS
from relave.studies import sampling

SAMPLES, EPANET_SAMPLES, G = 10_000, 40, 9.81
RANGES = "flow: ±5 %, fluid.solids.cw: ±25 %, fluid.solids.d50: ±20 %, line.segments.0.roughness: ±50 %"
case = load_case("san-rafael", [f"uncertainty={{{RANGES}}}"])
design, spreads = system_of(case), spreads_of(case)
samples = sampling.draw(spreads, SAMPLES, seed=1)
line, (pipe,) = design.line, design.line.pipes
D, T, RHO_S, RHO_L, MU_L = float(pipe.bore), 6.5e-3, 3110.0, 1000.0, 1.308e-3
BORES = {float(s.chainage): [float(bore) for bore in s.bores] for s in design.stations}
NODES = [(x, float(line.elevation_at(x))) for x in sorted({*line.chainage.tolist(), *BORES}, reverse=True)]
RATING, AIR = float(pipe.rating * pipe.temperature_factor), 57.5e3 - 1.23e3


def on_arrays():
    return sampling.sampled_margins(design, spreads, samples)


def plate(bore, re):
    """Idelchik's loss coefficient of a thick plate, and Tullis's critical index."""
    beta, length = bore / D, T / bore
    tau = (2.4 - length) * 10 ** -(0.25 + 0.535 * length**8 / (0.05 + length**7))
    f, shut = fluids.friction_factor(re / beta, BORE_ROUGHNESS / bore), 1 - beta**2
    k = (0.5 * shut**0.75 + tau * shut**1.375 + shut**2 + f * length) / beta**4
    c_q = 0.019 + 0.083 * beta - 0.203 * beta**2 + 1.35 * beta**3
    scale = max(1 / beta, D / TEST_PIPE) ** (0.3 * k**-0.25)
    return k, 1 + scale * (0.38 + 4.97 * c_q - 3.24 * c_q**2 + 6.06 * c_q**3)


def mixture(cw):
    rho = 1 / (cw / RHO_S + (1 - cw) / RHO_L)
    cv = cw * rho / RHO_S
    return rho, cv, MU_L * math.exp(-10.4 * cv) / (1 - cv / 0.62) ** 8


def one_sample(flow, cw, d50, roughness):
    rho, cv, mu = mixture(cw)
    v = flow / (math.pi * D**2 / 4)
    re = fluids.Reynolds(V=v, D=D, rho=rho, mu=mu)
    f = fluids.friction_factor(re, roughness / D)
    v_l = 3.399 * cv**0.2156 * math.sqrt(2 * G * D * (RHO_S / RHO_L - 1)) * (d50 / D) ** (1 / 6)
    head, (after, below), heads, spare = 10.0, NODES[0], [], math.inf
    for x, z in NODES:
        head += 1.15 * fluids.head_from_K(fluids.K_from_f(f, after - x, D), v, g=G) + below - z
        after, below = x, z
        heads.append(head)
        for bore in reversed(BORES.get(x, ())):
            k, limit = plate(bore, re)
            drop = fluids.head_from_K(k, v, g=G)
            head += drop
            heads.append(head)
            spare = min(spare, (head + AIR / (rho * G)) / drop / limit - 1)
    return {
        "velocity": 1 - v / 4,
        "deposition": v / v_l / 1.1 - 1,
        "min_pressure": min(heads) / 10 - 1,
        "pressure_rating": 1 - max(heads) * rho * G / (0.7 * RATING),
        "cavitation": spare,
    }


def in_a_loop():
    return [one_sample(*row) for row in samples.tolist()]


def epanet_model():
    """Each station's loss is a minor loss of the pipe that ends at it; the allowance lengthens the pipes."""
    warnings.filterwarnings("ignore", "Changing the headloss formula")
    model = wntr.network.WaterNetworkModel()
    model.options.hydraulic.headloss = "D-W"
    model.add_reservoir("0", base_head=NODES[0][1] + 10.0)
    for n, ((after, _), (x, z)) in enumerate(pairwise(NODES), 1):
        model.add_junction(str(n), elevation=z)
        k = sum(plate(bore, 1.4e5)[0] for bore in BORES.get(after, ()))
        model.add_pipe(f"p{n}", str(n), str(n - 1), 1.15 * (after - x), D, 7e-5, k)
    return model


def in_epanet(model, folder):
    heads, inlet = [], str(len(NODES) - 1)
    for flow, cw, _, roughness in samples[:EPANET_SAMPLES].tolist():
        rho, _, mu = mixture(cw)
        model.options.hydraulic.viscosity = mu / rho / 1.022e-6
        model.get_node(inlet).demand_timeseries_list[0].base_value = -flow
        for _, link in model.pipes():
            link.roughness = roughness
        results = wntr.sim.EpanetSimulator(model).run_sim(file_prefix=str(Path(folder) / "line"))
        heads.append(results.node["head"][inlet].iloc[0])
    return np.array(heads)


def best_of(functions, rounds=7):
    """The least processor time of each, taken in turns so that a busy machine slows them alike."""
    times = np.empty((rounds, len(functions)))
    for at in np.ndindex(times.shape):
        start = time.process_time()
        functions[at[1]]()
        times[at] = time.process_time() - start
    return times.min(axis=0)


if __name__ == "__main__":
    ours, theirs, model = on_arrays(), in_a_loop(), epanet_model()
    for id in theirs[0]:
        gap = np.abs(ours[id].margin - [each[id] for each in theirs]).max()
        print(f"{id}: margins differ by at most {gap:.1e}")
        assert gap < 0.01
    with tempfile.TemporaryDirectory() as folder:
        # With no curve, the blocked line is checked at the energy that the flow needs at the inlet.
        needed = ours["blocked_pressure"].value[:EPANET_SAMPLES] + line.elevation.min()
        gap = np.abs(in_epanet(model, folder) - needed).max()
        print(f"head at the inlet: EPANET differs by at most {gap:.2f} m")
        assert gap < 1.5
        arrays, loop, epanet = best_of([on_arrays, in_a_loop, lambda: in_epanet(model, folder)])
    each = epanet / EPANET_SAMPLES
    print(f"{len(NODES)} points, {sum(map(len, BORES.values()))} plates; arrays {arrays * 1e3:.1f} ms")
    print(f"loop over fluids {loop * 1e3:.0f} ms: ratio {loop / arrays:.1f} (at least 20 wanted)")
    print(f"EPANET {each * 1e3:.1f} ms a sample: ratio {each * SAMPLES / arrays:.0f} (at least 100 wanted)")
