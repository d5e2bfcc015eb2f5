"""The network, and how it shares the flow: tables, notes and charts."""

from typing import Any

import numpy as np

from relave.chapters.branches.figures import branches_figure, shares_figure
from relave.chapters.branches.words import page
from relave.chapters.common import A_LINE, head_column
from relave.design.branches import Branching, Sharing, branching_of
from relave.sheet import Col, Sheet, ending
from relave.solvers.network import Link, Network, NotConverged
from relave.text import Math, Text, listed, q, tr

TWO_BRANCHES = """
branches:
  - name: North tank
    level: 4410 m
    segments: [{length: 400 m, material: PE100, outside_diameter: 110 mm, sdr: 11}]
  - name: South tank
    level: 4405 m
    segments: [{length: 700 m, material: PE100, outside_diameter: 110 mm, sdr: 11}]
"""
_CONDITIONS = {
    "design": tr("Design flow"),
    "min": tr("Lowest flow"),
    "max": tr("Highest flow"),
    "pump": tr("Pump's operating point"),
    "pump_low": tr("Pump, lowest level"),
    "pump_high": tr("Pump, highest level"),
    "gravity": tr("By gravity"),
    "gravity_low": tr("By gravity, lowest level"),
    "gravity_high": tr("By gravity, highest level"),
}


def solution(sheet: Sheet) -> Branching | None:
    """None, after the failed check, for a network that does not converge."""
    try:
        return branching_of(sheet.case)
    except NotConverged:
        page.checks(sheet, "branch_balance")
        return None


def solved_network(sheet: Sheet) -> Branching:
    """Without branches, or without flows that balance them, the chapter ends here."""
    no_branches = tr("This case has no branches.")
    sheet.require(sheet.case.branches, no_branches, add=("" if sheet.case.line else A_LINE) + TWO_BRANCHES)
    branching = solution(sheet)
    if branching is None:
        ending.end("")  # the chapter is not left out: its failed check must reach the memorandum
    assert branching is not None
    return branching


def junction(network: Network, index: int) -> Text:
    return network.junctions[index] or tr("End of the line")


def network_table(sheet: Sheet, branching: Branching) -> None:
    network, tanks = branching.network, [link for link in branching.network.links if link.end is None]

    def end(link: Link) -> Text:
        tank = tr("Tank, submerged outlet") if link.submerged else tr("Tank, free outlet")
        return tank if link.end is None else junction(network, link.end)

    columns = [
        Col(tr("Branch"), of="name"),
        Col(tr("Starts at"), of=lambda link: junction(network, link.start)),
        Col(tr("Ends at"), of=end),
        head_column(tr("Length"), lambda link: np.ptp(link.line.chainage), 1),
        head_column(tr("Elevation of the end"), lambda link: link.line.elevation[-1]),
        head_column(tr("Grade line at the tank"), lambda link: link.tank_head if link in tanks else None),
    ]
    sheet.table(tr("The branches"), columns, network.links)
    if straight := [branch.name for branch in sheet.case.branches if branch.profile is None]:
        note = tr(
            "A branch with no profile is taken as straight between its ends, so no high or low point is checked in: {names}.",
            names=listed(straight),
        )
        sheet.note(note)
    if doubled := [
        link.name for link in tanks if any(f.kind == "exit" for f in link.line.pipes[-1].fittings)
    ]:
        note = tr(
            "The velocity head is already lost at each tank. An exit fitting counts it a second time in: {names}.",
            names=listed(doubled),
        )
        sheet.note(note)


def grade_chart(sheet: Sheet, branching: Branching) -> None:
    flow = q(branching.sharings[0].flow, "m3/h")
    caption = tr("Grade line (thick) and pipe (thin) of each branch, at {flow}", flow=flow)
    sheet.figure(branches_figure(sheet, branching), caption)


def branch_results(network: Network, sharing: Sharing) -> list[dict[str, Any]]:
    return [
        {
            "name": link.name,
            "flow": carried,
            "share": carried / sharing.flow,
            "velocity": abs(carried) / min(pipe.area for pipe in link.line.pipes),
            "loss": abs(loss) if carried else 0.0,
        }
        for link, carried, loss in zip(network.links, sharing.split.flows, sharing.split.losses, strict=True)
    ]


def flow_table(sheet: Sheet, branching: Branching) -> None:
    columns = [
        *(Col(tr("Condition")), Col(tr("Flow in the line"), "m3/h", decimals=1), Col(tr("Branch"))),
        *(Col(tr("Flow"), "m3/h", decimals=1), Col(tr("Share"), "%", decimals=1)),
        *(Col(Math("V"), "m/s", decimals=2), head_column(tr("Loss"))),
    ]
    rows = [
        (*(("", "") if index else (_CONDITIONS[sharing.kind], sharing.flow)), *row.values())
        for sharing in branching.sharings
        for index, row in enumerate(branch_results(branching.network, sharing))
    ]
    sheet.table(tr("Flow, share, velocity and loss of each branch"), columns, rows)


def shares_chart(sheet: Sheet, branching: Branching) -> None:
    sheet.figure(shares_figure(sheet, branching), tr("Flow in each branch against the flow in the line"))
    at_rest = zip(branching.network.links, branching.network.split(0.0).flows, strict=True)
    if draining := [link.name for link, flow in at_rest if link.end is None and flow < -1e-6]:
        note = tr(
            "When the line stops, a submerged outlet drains back into the lower tanks unless a valve closes it. This happens in: {names}.",
            names=listed(draining),
        )
        sheet.note(note)
