"""The chapter's results and conclusions, and its panel."""

from relave.chapters.branches.flows import branch_results, grade_chart, solution
from relave.chapters.branches.proof import MOST_WORKED
from relave.chapters.branches.words import check_ranges, page
from relave.chapters.common import metres, rheology_sliders
from relave.design.branches import Branching
from relave.design.system import system_of
from relave.sheet import Col, Sheet, Slider
from relave.sheet.panel import Panel
from relave.text import Joined, listed, q, tr


def conclude(sheet: Sheet, branching: Branching) -> None:
    page.remaining(sheet)
    network, nominal = branching.network, branching.sharings[0]
    energy, *others = nominal.split.energies
    sheet.record(
        energy=energy,
        branches=branch_results(network, nominal),
        junctions=[
            {"name": name, "energy": e} for name, e in zip(network.junctions[1:], others, strict=True)
        ],
        conditions=[
            {
                "condition": s.kind,
                "flow": s.flow,
                "energy": s.split.energies[0],
                "branches": branch_results(network, s),
            }
            for s in branching.sharings
        ],
    )
    flows = dict(zip(network.links, nominal.split.flows, strict=True))
    tanks = [link for link in network.links if link.end is None]
    shown = tanks if len(tanks) > 1 else network.links
    shares = Joined(
        tuple(Joined((link.name, q(flows[link], "m3/h", decimals=1)), ": ") for link in shown), "; "
    )
    if len(shown) <= 5:
        sheet.headline(tr("Flow in the branches"), shares)
    sheet.headline(tr("Energy needed where the line splits"), metres(energy, 2))
    fed = tr("Every tank is fed at every flow that was checked.")
    if short := [f.place.label for f in page.findings(sheet, "tank_supply") if not f.passed]:
        fed = tr("Not fed at every flow: {names}.", names=listed(short))
    sheet.conclude(
        tr("The design flow of {flow} divides thus: {shares}.", flow=q(nominal.flow, "m3/h"), shares=shares),
        fed,
    )


def _redraw(view: Sheet) -> None:
    if branching := solution(view):
        grade_chart(view, branching)
        columns = [Col(tr("Branch"), of="name"), Col(tr("Flow"), "m3/h", decimals=1, of="flow")]
        view.table(
            tr("Flow in the branches"), columns, branch_results(branching.network, branching.sharings[0])
        )
        page.remaining(view)
        check_ranges(view, branching)


def panel(sheet: Sheet) -> Panel:
    assert sheet.case.flow is not None
    system, flow = system_of(sheet.case), sheet.case.flow.design
    unit, flows = "t/h" if flow.is_mass else "m3/h", (flow.value, 0.2 * flow.value, 2 * flow.value)
    sliders = [Slider("flow.design", tr("Design flow"), unit, *flows, ("flow.min", "flow.max"))]
    for branch in system.conduits[1 : 1 + MOST_WORKED]:
        pipe, label = branch.pipes[0], tr("Bore of {name}", name=branch.label)
        # The dimension ratio stays, and with it the rating of polyethylene.
        given = pipe.segment.given("nps", "schedule", "outside_diameter", "wall")
        bore, sizes = float(pipe.bore), tuple(f"{pipe.key}.{key}" for key in given)
        sliders.append(
            Slider(f"{pipe.key}.inside_diameter", label, "mm", bore, 0.5 * bore, 1.6 * bore, sizes)
        )
    return sheet.panel(_redraw, *sliders, *rheology_sliders(system.slurry))
