"""The words for the checks of each branch."""

from dataclasses import replace

import numpy as np

from relave.chapters.common import metres, must_be_rated
from relave.chapters.friction import words as friction
from relave.chapters.page import Page, Words
from relave.checks import Finding
from relave.design.branches import Branching
from relave.design.system import system_of
from relave.sheet import Sheet
from relave.solvers.deposition import deposition_holds, estimates
from relave.solvers.network import TRICKLE
from relave.solvers.pipe import formulas_used
from relave.text import Joined, Text, q, tr

_FASTER = tr("Use a smaller pipe in this branch, or send more of the flow through it.")


class _ByBranch(Page):
    def found(self, sheet: Sheet, *ids: str) -> list[Finding]:
        """Branch by branch. Of the blocked pipes, only the one nearest to its rating."""
        found = super().found(sheet, *ids)
        blocked = sorted((f for f in found if f.id == "blocked_pressure"), key=lambda f: f.margin)
        running = sorted((f for f in found if f not in blocked), key=lambda f: _branch(f) or 0)
        return running + blocked[:1]


def _branch(f: Finding) -> int | None:
    return getattr(f.place, "branch", None)


def _name(f: Finding) -> Text:
    return getattr(f.place, "conduit", f.place).label


def _where(f: Finding) -> Text:
    return tr("{name}, with {flow} in the line", name=_name(f), flow=q(f.at.flow, "m3/h"))


page = _ByBranch("branches", by=_branch)


@page.words("tank_supply")
def _tank_supply(sheet: Sheet, f: Finding) -> Words:
    """Worded where the tank gets least; the finding's margin is a share of the line's flow."""
    at = min(system_of(sheet.case).conditions, key=lambda at: (at.flow_in(f.place), at.flow))
    link, carried = f.at.network.links[f.place.branch], at.flow_in(f.place)
    heads = {"energy": metres(at.split.energies[link.start], 2), "tank": metres(link.tank_head, 2)}
    reason = tr(
        "The tank needs {tank}, but the energy at its junction is {energy}: it gets nothing.", **heads
    )
    if carried < 0:
        reason = tr(
            "The tank, at {tank}, is above the energy at its junction, {energy}, and drains back at {flow}.",
            flow=q(-carried, "m3/h"),
            **heads,
        )
    elif link.line.slurry.is_bingham:
        reason = tr(
            "The tank needs {tank} and the yield stress {held} more, but the energy at its junction is {energy}: the branch does not move.",
            held=metres(link.loss(TRICKLE), 2),
            **heads,
        )
    remedy = tr("Throttle or narrow the other branches, lower this tank, or raise the flow.")
    return Words(_where(replace(f, at=at)), reason, remedy)


@page.words("branch_balance")
def _branch_balance(sheet: Sheet, f: Finding) -> Words:
    if f.place is None:
        return Words(
            reason=tr("No flows were found that satisfy continuity and energy, so none are given."),
            remedy=tr("Look for a bore, a length or a loss coefficient that is far out of scale."),
        )
    reason = tr(
        "Under {flow} this branch loses more head as it slows, so it will tend to block. The flows shown for this condition are only a guide.",
        flow=q(f.about, "m3/h"),
    )
    return Words(_where(f), reason, _FASTER)


@page.words("velocity")
def _velocity(sheet: Sheet, f: Finding) -> Words:
    slower = tr("Throttle this branch to {flow} or less.", flow=q(f.limit * f.place.area, "m3/h"))
    return Words(_where(f), remedy=_FASTER if f.at_least else slower)


@page.words("deposition")
def _deposition(sheet: Sheet, f: Finding) -> Words:
    if not f.checked:
        return replace(friction.deposition(sheet, f), where=_name(f))
    v_l = f.place.deposition_velocity
    needed = q(f.limit * v_l * f.place.area, "m3/h")
    reason = tr(
        "The solids settle at {limit}, so this branch needs {flow}.", limit=q(v_l, "m/s"), flow=needed
    )
    return Words(_where(f), reason, _FASTER)


@page.words("laminar_settling", "transition")
def _regime(sheet: Sheet, f: Finding) -> Words:
    words = getattr(friction, f.id)(sheet, f)
    if system_of(sheet.case).slurry.is_bingham:
        return replace(words, where=_name(f))
    return Words(_where(f), words.reason, _FASTER)


@page.words("min_pressure")
def _min_pressure(sheet: Sheet, f: Finding) -> Words:
    slack = tr(
        "If air enters there, or the liquid boils, the pipe runs slack and the shares are not as shown."
    )
    return Words(
        tr("{place}, chainage {x}", place=_where(f), x=metres(f.at.lowest_at(f.place))),
        slack if f.value < 0 else None,
        tr("Lower the pipe there, or add loss or residual pressure downstream of that point."),
    )


@page.words("pressure_rating")
def _pressure_rating(sheet: Sheet, f: Finding) -> Words:
    where = _where(f)
    if len(f.place.conduit.pipes) > 1:
        where = tr("segment {number}, {place}", number=f.place.number, place=where)
    return Words(where, remedy=must_be_rated(f)) if f.checked else Words(where, must_be_rated(f))


@page.words("blocked_pressure", by=lambda f: f.place)
def _blocked_pressure(sheet: Sheet, f: Finding) -> Words:
    remedy = tr("Fit a relief device, or use a stronger pipe in this branch.")
    return Words(_name(f), remedy=remedy if f.checked else None)


def check_ranges(sheet: Sheet, branching: Branching) -> None:
    """Warn of each formula of deposition or friction that a branch uses outside its range."""
    flows = np.abs([sharing.split.flows for sharing in branching.sharings]).T
    for link, carried in zip(branching.network.links, flows, strict=True):
        slurry, methods, used = link.line.slurry, link.line.methods, []
        by_method = methods.deposition != "highest" and slurry.measured_deposition_velocity is None
        for pipe in {pipe.bore: pipe for pipe in link.line.pipes}.values():
            if by_method and deposition_holds(pipe, slurry, carried.min()):
                used += [(e.formula, e.known) for e in estimates(pipe, slurry, [methods.deposition]).values()]
            if carried.any():
                used += formulas_used(
                    pipe, slurry, carried[carried > 0], methods, sheet.case.fluid.temperature
                )
        for formula, known in used:
            sheet.check_range(formula, known, Joined((tr(formula.title), link.name), ", "))
