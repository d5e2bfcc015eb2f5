"""The words for the checks of velocity and restart."""

from collections.abc import Sequence

import numpy as np

from relave.chapters.common import metres, rating_for
from relave.chapters.page import Page, Words
from relave.checks import Finding
from relave.design.conduits import LaidPipe
from relave.design.pipes import alike_pipes
from relave.formulas.friction import bore_for_velocity
from relave.sheet import Sheet
from relave.sheet.check import holds
from relave.text import Text, listed, q, tr

NAMES: dict[str, Text] = {
    "colebrook": "Colebrook–White",
    "swamee-jain": "Swamee–Jain",
    "hazen-williams": "Hazen–Williams",
    "equivalent-fluid": tr("Equivalent fluid"),
    "durand": "Durand",
    "newitt": "Newitt",
    "mcelvain-cave": "McElvain–Cave",
    "durand-schiller": "Durand–Schiller",
    "durand-cv": tr("Durand, by concentration"),
    "wasp-modified": tr("Wasp, modified"),
    "wasp": "Wasp",
    "jri": "JRI",
    "wilson": "Wilson",
    "oroskar-turian": "Oroskar–Turian",
}

NEWTONIAN_ONLY = tr("The deposition formulas are for turbulent flow of a Newtonian slurry.")


def segments(indices: Sequence[int]) -> Text:
    if len(indices) == 1:
        return tr("segment {number}", number=indices[0] + 1)
    runs = np.split(np.array(indices) + 1, np.flatnonzero(np.diff(indices) > 1) + 1)
    spans = [f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs]
    return tr("segments {numbers}", numbers=", ".join(spans))


def _alike(f: Finding) -> tuple[int, ...]:
    """The segments of the same pipe, which share a row."""
    if not isinstance(f.place, LaidPipe) or f.id == "restart_pressure":  # which has one row for the line
        return ()
    pipes = f.place.conduit.pipes
    group = next(group for group in alike_pipes(f.place.conduit.line) if f.place.index in group)
    by_margin = f.checked and f.id.startswith("deposition")
    return tuple(i for i in group if not by_margin or pipes[i].deposition_margin == f.place.deposition_margin)


def _where(f: Finding) -> Text:
    return segments(_alike(f)) if _alike(f) else None


page = Page("friction", by=_alike)


def adopted(name: str, is_adopted: bool) -> Text:
    return tr("**{name}** (adopted)", name=NAMES[name]) if is_adopted else NAMES[name]


def yes_no(true: object) -> Text:
    return tr("yes") if true else tr("no")


def faster(pipe: LaidPipe, velocity: float) -> Text:
    return tr("Use a smaller pipe, or keep the flow above {flow}.", flow=q(velocity * pipe.area, "m3/h"))


@page.words("velocity")
def velocity(sheet: Sheet, f: Finding) -> Words:
    slower = tr(
        "Use a bore of at least {bore}, or keep the flow under {flow}.",
        bore=q(bore_for_velocity(f.at.flow, f.limit or np.inf), "mm"),
        flow=q(f.limit * f.place.area, "m3/h"),
    )
    return Words(_where(f), remedy=faster(f.place, f.limit) if f.at_least else slower)


@page.words("deposition")
def deposition(sheet: Sheet, f: Finding) -> Words:
    if not f.checked:
        return Words(_where(f), f.place and NEWTONIAN_ONLY)
    v_l = f.place.deposition_velocity
    reason = tr(
        "The lowest flow runs at {velocity}, and the solids settle at {limit}.",
        velocity=q(f.at.velocity(f.place), "m/s"),
        limit=q(v_l, "m/s"),
    )
    return Words(_where(f), reason, faster(f.place, f.limit * v_l))


@page.words("deposition_other_methods")
def other_methods(sheet: Sheet, f: Finding) -> Words:
    v = f.at.velocity(f.place)
    missed = [NAMES[name] for name, v_l in f.about.items() if not holds(v / v_l, f.limit, True)]
    remedy = tr(
        "Confirm the deposition velocity by a loop test or from an operating line; a flow of {flow} meets every method in range.",
        flow=q(f.limit * max(f.about.values()) * f.place.area, "m3/h"),
    )
    reason = tr("The adopted method passes, but the margin is missed by {names}.", names=listed(missed))
    return Words(_where(f), reason, remedy)


@page.words("laminar_settling")
def laminar_settling(sheet: Sheet, f: Finding) -> Words:
    reason = tr(
        "The flow is laminar. No eddies lift the coarse solids, which sink through the sheared slurry even if it holds them at rest, and may build a bed."
    )
    remedy = tr(
        "Confirm by a loop test and provide for flushing, or reach turbulent flow with a thinner slurry, a smaller pipe or more than {flow}.",
        flow=q(f.limit * f.place.area, "m3/h"),
    )
    return Words(_where(f), reason, remedy)


@page.words("transition")
def transition(sheet: Sheet, f: Finding) -> Words:
    (clear, laminar), v_t = f.about, f.place.transition_velocity
    reason = tr("The Reynolds number falls between 2000 and 4000, where the friction factor is uncertain.")
    if v_t is not None:
        reason = tr(
            "The flow comes near the transition at {velocity}, where the friction is uncertain.",
            velocity=q(v_t, "m/s"),
        )
    elif laminar:
        reason = tr(
            "The flow is laminar, and neither the deposition methods nor Hazen–Williams hold in laminar flow."
        )
    return Words(_where(f), reason, faster(f.place, clear))


@page.words("restart_pressure")
def restart_pressure(sheet: Sheet, f: Finding) -> Words:
    grade = f.at.grade
    x = grade.points.chainage[
        np.argmax(np.where(grade.points.pipe == f.place.index, grade.pressure_head, -np.inf))
    ]
    rating = rating_for(f.place, f.at.highest_heads[f.place.index])
    needed = tr("The pipe must be rated for {rating} or more.", rating=rating)
    where = tr("{place}, chainage {x}", place=f.place.label, x=metres(x))
    return Words(where, remedy=needed) if f.checked else Words(where, needed)


@page.words("restart_head")
def restart_head(sheet: Sheet, f: Finding) -> Words:
    head = metres(f.at.head, 2)
    if not f.checked:
        return Words(reason=tr("The pump must give more than {head} at shut-off.", head=head))
    if sheet.case.pump is None:
        return Words(
            tr("lowest level"),
            tr("The source cannot overcome the yield stress and the lift, so the line does not start."),
            tr(
                "Raise the source by more than {head}, use a larger pipe or a thinner slurry, or add a pump.",
                head=head,
            ),
        )
    return Words(
        tr("lowest level"),
        tr("The pump's shut-off head on the slurry cannot set the line moving."),
        tr("Flush the line with water before it stops, use a larger pipe, or choose a pump with more head."),
    )
