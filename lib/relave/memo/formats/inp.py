"""memorandum.inp: the line as an EPANET model, which gives the memorandum's energy line at one flow."""

from itertools import pairwise

import numpy as np

from relave.case import Case
from relave.design.system import System, system_of
from relave.memo.formats.inp_file import InputFile
from relave.memo.formats.inp_losses import equivalent, velocity_head
from relave.memo.formats.thinning import kept_points
from relave.solvers.grade import OUTLET, GradeLine, grade_line
from relave.solvers.network import Network
from relave.solvers.operation import energy_needed
from relave.solvers.pipe import pipe_flow
from relave.solvers.system import Line, Pipe
from relave.text import Text, Voice, q, tr

MOST_NODES = 2000
Curve = list[tuple[float, float]]


def model(case: Case, voice: Voice) -> bytes:
    system = system_of(case)
    line, level = system.line, float(system.levels[0].elevation)
    file = InputFile(line, voice)
    flow, curve = _settled(system)
    by_valve = system.drive == "valve"
    from_source = by_valve or flow is not None
    flow = float(system.flows.design) if flow is None else flow
    file.notes += _notes(flow, level if from_source else None, bool(curve))
    if line.slurry.is_bingham:
        file.notes.append(
            tr(
                "EPANET has no yield stress. Its loss is held in the minor losses, so at any other flow "
                "this model is far out, and it says nothing of a restart."
            )
        )

    grade = system.at_flow(flow).nominal.grade
    x, z = float(line.chainage[0]), float(line.elevation[0])
    if from_source and not curve:
        first = file.reservoir("SOURCE", x, level)
    else:
        first = file.junction("N0", x, z, grade.energy[0])
    if curve:
        _pump(file, system, flow, level, curve)
    elif not from_source:
        file.demand(first, -flow)
    names = {station.chainage: station.name for station in system.stations}
    last = _chain(file, "", first, line, flow, grade, names=names)

    if by_valve:
        needed = float(energy_needed(line, system.device, system.stations, flow))
        if needed >= level:
            file.demand(last, flow)
            file.notes.append(
                tr("The source cannot drive this flow: it is taken as a demand, and the outlet is left out.")
            )
            return file.encoded(case.title)
        after = file.junction("VALVE-OUT", *file.place(last), grade.energy[-1] - (level - needed))
        file.flow_control("VALVE", (last, after), line.pipes[-1], flow)
        last = after
    if system.network:
        _branches(file, system.network, last, flow)
    else:
        outlet = file.reservoir("OUTLET", line.chainage[-1], line.elevation[-1] + line.outlet_head)
        _exit(file, "EXIT", (last, outlet), line.pipes[-1], flow, float(grade.velocity_head[-1]))
    return file.encoded(case.title)


def _settled(system: System) -> tuple[float | None, Curve]:
    """The flow that the line finds for itself, if it does, and the curve of the pumps that give it."""
    if system.drive == "gravity":
        return system.gravity_flows[0] or None, []
    curve = system.curve
    flow = system.crossings[0].flow if curve else None
    if not (curve and flow):
        return None, []
    grid = np.linspace(curve.min_flow, curve.max_flow, 25)
    flows = np.union1d(grid[np.abs(grid - flow) > 0.1 * (grid[1] - grid[0])], [flow])
    # EPANET takes only a curve that falls all the way, and fits its own to one of three points.
    heads = curve.head(flows)
    start = max(np.flatnonzero(np.diff(heads) > -1e-4) + 1, default=0)
    if flows[start] > flow or len(flows) - start < 4:
        return None, []
    return flow, list(zip(flows[start:].tolist(), heads[start:].tolist(), strict=True))


def _notes(flow: float, level: float | None, pumped: bool) -> list[Text]:
    rate = q(flow, "m3/h", 5)
    notes: list[Text] = [
        tr(
            "The design flow, {flow}, is fed in as a negative demand, in place of a source or pump.",
            flow=rate,
        )
        if level is None
        else tr(
            "From the lowest level of the source, {level}, the line carries {flow}.",
            level=q(level, "m", decimals=2),
            flow=rate,
        ),
        tr(
            "EPANET has no velocity head: its heads are the energy line, in height of the fluid, and stand "
            "that much above the grade line. The comment on each junction is the head that Relave finds."
        ),
        tr(
            "The losses match Relave's at this flow only. A pipe's minor loss holds its fittings, the "
            "allowance and whatever the friction or slurry model adds to EPANET's; where EPANET's friction "
            "is the greater, the pipe is made smoother or shorter. Stations are throttle valves. "
            "Deposition, cavitation and slack flow are not modelled."
        ),
        tr("The map is the profile: chainage across, elevation up."),
    ]
    if pumped:
        notes.append(tr("One pump stands for all that run, at their speed and trim, derated for the solids."))
    return notes


def _chain(
    file: InputFile,
    prefix: str,
    node: str,
    line: Line,
    flow: float,
    grade: GradeLine,
    *,
    names: dict[float, str] | None = None,
    heads: GradeLine | None = None,
    end: str | None = None,
    status: str = "Open",
) -> str:
    """Pipes and valves from `node` on, with the losses of `grade`. Returns the last node, or `end`.

    `status` is that of the last pipe.
    """
    points, energy = grade.points, grade.energy
    kept = kept_points(grade, MOST_NODES, file.notes)
    x, shift = points.chainage, file.place(node)[0] - points.chainage[0]
    links = [(i, j) for i, j in pairwise(kept) if x[j] > x[i] or abs(energy[i] - energy[j]) > 1e-9]
    last_pipe = max(j for i, j in links if x[j] > x[i])
    for number, (i, j) in enumerate(links, start=1):
        following = end if end and number == len(links) else f"{prefix}N{number}"
        if following != end:
            file.junction(following, x[j] + shift, points.elevation[j], (heads or grade).energy[j])
        ends, loss = (node, following), float(abs(energy[i] - energy[j]))
        if x[j] > x[i]:
            pipe = line.pipes[points.pipe[j]]
            made = equivalent(line, pipe, flow, float(x[j] - x[i]), loss)
            file.pipe(f"{prefix}P{number}", ends, pipe, made, status if j == last_pipe else "Open")
        else:
            pipe, is_station = line.pipes[points.pipe[i]], points.face[j] == OUTLET
            label = ((names or {}).get(x[j]) or tr("Station")) if is_station else tr("Fittings")
            name = f"{prefix}{'STATION' if is_station else 'FITTING'}{number}"
            file.loss(name, ends, pipe, loss / velocity_head(pipe, flow), label)
        node = following
    return node


def _exit(file: InputFile, name: str, ends: tuple[str, str], pipe: Pipe, flow: float, head: float) -> None:
    file.loss(name, ends, pipe, head / velocity_head(pipe, flow), tr("Velocity head"))


def _pump(file: InputFile, system: System, flow: float, level: float, curve: Curve) -> None:
    """The source, a suction for each of the pumps in parallel, and the pump."""
    pumps, line = system.pump_system, system.line
    x, z = file.place("N0")
    elevation = system.case.pump.elevation if system.case.pump else None
    z = z if elevation is None else float(elevation)
    step = 0.01 * float(line.chainage[-1] - x)
    inlet = source = file.reservoir("SOURCE", x - step * (len(pumps.suction) + 1), level)
    for train in range(1, pumps.parallel + 1):
        node, head, each = source, level, flow / pumps.parallel
        for number, pipe in enumerate(pumps.suction, start=1):
            loss, left = float(pipe_flow(pipe, line.slurry, each, line.methods).loss), len(pumps.suction)
            head, left, name = head - loss, left - number, f"SUCTION{train}-{number}"
            inlet = file.junction(f"{name}-END" if left else "PUMP-IN", x - step * (left + 1), z, head)
            if pipe.length > 0:
                file.pipe(name, (node, inlet), pipe, equivalent(line, pipe, each, pipe.length, loss))
            else:
                file.loss(name, (node, inlet), pipe, loss / velocity_head(pipe, each), tr("Fittings"))
            node = inlet
    file.pump("PUMP", (inlet, "N0"), curve)


def _branches(file: InputFile, network: Network, start: str, total: float) -> None:
    split = network.split(total)
    nodes, waiting = {0: start}, dict(enumerate(network.links))
    while waiting:
        index = next(index for index, link in waiting.items() if link.start in nodes)
        link, prefix = waiting.pop(index), f"B{index + 1}-"
        line, node, flow = link.line, nodes[link.start], float(split.flows[index])
        file.notes.append(
            tr("{prefix} is {name}, with {flow}.", prefix=prefix[:-1], name=link.name, flow=q(flow, "m3/h"))
        )
        grade = heads = network.grade(split, index)
        backward, flow = flow < 0, abs(flow)
        status = "Open" if link.submerged or link.end is not None else "CV"
        if not flow and line.slurry.is_bingham:  # its yield stress holds it
            status = "Closed"
        if idle := not flow:  # an idle branch is matched at 1 m/s
            flow = float(line.pipes[0].area)
            grade = grade_line(line, flow)
        far = file.place(node)[0] + float(line.chainage[-1] - line.chainage[0])
        if link.end is not None:
            if link.end not in nodes:
                nodes[link.end] = file.junction(
                    f"J{link.end}", far, line.elevation[-1], split.energies[link.end]
                )
            _chain(file, prefix, node, line, flow, grade, heads=heads, end=nodes[link.end], status=status)
            continue
        tank = file.reservoir(f"{prefix}TANK", far, float(link.tank_head), link.name)
        leaving = (line.pipes[-1], flow, float(grade.velocity_head[-1]))
        if backward:  # a tank that drains back loses its velocity head at the junction
            inner = file.junction(f"{prefix}N0", *file.place(node), heads.energy[0])
            _exit(file, f"{prefix}EXIT", (node, inner), *leaving)
            _chain(file, prefix, inner, line, flow, grade, end=tank)
        elif idle:
            _chain(file, prefix, node, line, flow, grade, heads=heads, end=tank, status=status)
        else:
            last = _chain(file, prefix, node, line, flow, grade, heads=heads, status=status)
            _exit(file, f"{prefix}EXIT", (last, tank), *leaving)
