"""What the notebook needs to prove continuity and energy, at the design flow."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from relave.chapters.branches.flows import junction
from relave.chapters.common import head_column
from relave.design.branches import Branching
from relave.sheet import Col, Sheet
from relave.solvers.network import Link
from relave.text import Joined, Math, Text, listed, tr

MOST_WORKED = 8


@dataclass(frozen=True)
class Balance:
    """A branch that flows, worked back from its tank or from the junction that it feeds."""

    title: Text
    to_tank: bool
    runs_backward: bool
    heads: dict[str, Any]  # as the formulas name them: z_t, h_out and h_v, or e_end; then h_f and h_k
    energy: float  # that the solver found at the other end


def _junction_flows(branching: Branching) -> tuple[Any, Any]:
    """What enters each junction; and what leaves it by each branch, with a row for each junction."""
    leaving = branching.network.incidence.T * branching.sharings[0].split.flows
    inflow = np.maximum(-leaving, 0).sum(axis=1)
    inflow[0] += branching.sharings[0].flow
    return inflow, np.maximum(leaving, 0)


def largest_branch(branching: Branching) -> tuple[Link, float, float, float]:
    """The branch that takes most from the line's end; the flow in there, out by the others, and its own."""
    inflow, out = _junction_flows(branching)
    return branching.network.links[np.argmax(out[0])], inflow[0], out[0].sum() - out[0].max(), out[0].max()


def continuity_table(sheet: Sheet, branching: Branching) -> None:
    network, (inflow, out) = branching.network, _junction_flows(branching)
    ways = [[network.links[i].name for i in np.flatnonzero(flows)] for flows in out]
    columns = [
        Col(tr("Junction"), of=lambda j: junction(network, j)),
        Col(tr("Flow in"), "m3/h", decimals=2, of=lambda j: inflow[j]),
        Col(tr("Leaves by"), of=lambda j: listed(ways[j]) if ways[j] else None),
        Col(tr("Flow out"), "m3/h", decimals=2, of=lambda j: out[j].sum()),
        head_column(tr("Energy"), lambda j: branching.sharings[0].split.energies[j]),
    ]
    sheet.table(tr("Continuity at each junction, at the design flow"), columns, range(len(inflow)))


def losses_table(sheet: Sheet, branching: Branching) -> None:
    nominal, rows = branching.sharings[0], []
    for link, grade, carried in zip(
        branching.network.links, nominal.grades, nominal.split.flows, strict=True
    ):
        for number, (pipe, r) in enumerate(zip(link.line.pipes, grade.pipes, strict=True), 1):
            name = link.name if len(grade.pipes) == 1 else Joined((link.name, number), ", ")
            h_k = float(sum(r.fitting_losses))
            flowing = r.velocity, r.reynolds, r.friction_factor, r.gradient, r.friction_loss, h_k
            rows.append((name, pipe.bore, *(flowing if carried else (0.0, None, None, None, 0.0, 0.0))))
    columns = [
        *(Col(tr("Branch")), Col(Math("D"), "mm", decimals=1), Col(Math("V"), "m/s", decimals=2)),
        *(Col(Math(r"\mathrm{Re}"), ""), Col(Math("f"), ""), Col(Math("J"), "m/m")),
        *(head_column(Math("h_f")), head_column(Math("h_k"))),
    ]
    sheet.table(tr("Losses in the pipes of the branches, at the design flow"), columns, rows)


def steady_branches(sheet: Sheet, branching: Branching) -> Iterator[Balance]:
    """The first few branches in turn. One that has no steady flow is said to have none, and passed over."""
    network, nominal = branching.network, branching.sharings[0]
    energies = nominal.split.energies
    for link, grade, flow in zip(
        network.links[:MOST_WORKED], nominal.grades, nominal.split.flows, strict=False
    ):
        if not flow:
            sheet.text(tr("{name} carries nothing at the design flow.", name=link.name))
            continue
        if abs(flow) < link.least_stable_flow:
            sheet.text(tr("{name} has no steady flow, so its energy does not balance.", name=link.name))
            continue
        near, far = (link.end, link.start) if flow < 0 and link.end is not None else (link.start, link.end)
        title = tr("Energy at {junction}, by way of {name}", junction=network.junctions[near], name=link.name)
        if near == 0:
            title = tr("Energy at the end of the line, by way of {name}", name=link.name)
        pipes, h_out = grade.pipes, link.line.outlet_head
        losses = {
            "h_f": sum(r.friction_loss for r in pipes),
            "h_k": sum(sum(r.fitting_losses) for r in pipes),
        }
        outlet = {"z_t": link.tank_head - h_out, "h_out": h_out, "h_v": pipes[-1].velocity_head}
        known = outlet | losses if far is None else {"e_end": energies[far]} | losses
        yield Balance(title, far is None, flow < 0, known, energies[near])
    if len(network.links) > MOST_WORKED:
        sheet.text(tr("The other branches balance in the same way."))
