"""The words for the checks of pressure and of a gravity line, and for what would help a layout."""

from collections.abc import Sequence

from relave.chapters.common import metres, must_be_rated, rating_for, shortfall, stronger_pipe
from relave.chapters.page import Page, Words
from relave.checks import Finding
from relave.design.conditions import Condition
from relave.design.system import System, system_of
from relave.sheet import Sheet
from relave.solvers.layout import Help, what_would_help
from relave.text import N_, Joined, Text, q, tr

page = Page("stations")

_CHANGES = {
    "rating": N_("pipe rated at least {share} higher"),
    "source": N_("a source {rise} higher"),
    "strength": N_("thicker or stronger plates (stations.thickness, stations.yield_strength)"),
    "keep_out": N_("opening a stretch that is closed to stations"),
    "sites": N_("leaving the chainages to the search"),
    "flow_range": N_("a narrower range of flow or level"),
    "valve": N_("a throttling valve at the outlet (outlet.control: valve)"),
    "plates": N_("more plates in a station (stations.max_plates)"),
    "beta": N_("smaller bores (stations.min_beta)"),
    "cavitation": N_("a device that tolerates more cavitation, such as a ring (stations.device)"),
}


def layout_remedy(helps: Sequence[Help]) -> Text:
    if not helps:
        return None
    # Rounded up, so that the share printed is enough.
    changes = [
        tr(
            _CHANGES[h.kind],
            share=q(-(-(h.factor - 1) // 0.001) * 0.001, "%", decimals=1),
            rise=q(h.rise, "m"),
        )
        for h in helps
    ]
    if len(changes) == 1:
        return tr("This would make it possible: {change}.", change=changes[0])
    return tr("Any one of these would make it possible: {changes}.", changes=Joined(tuple(changes), "; "))


def beyond_source(system: System, at: Condition) -> bool:
    """Whether a line with no pump and no valve is rated at more than its source can drive."""
    tolerance = system.limits.gravity_flow_tolerance.value
    return system.drive == "gravity" and at.flow * (1 - tolerance) > system.gravity_flows[-1]


def _place(f: Finding, chainage: float) -> Text:
    return tr("chainage {x}, at {flow}", x=metres(chainage), flow=q(f.at.flow, "m3/h"))


@page.words("station_layout")
def _station_layout(sheet: Sheet, f: Finding) -> Words:
    if f.passed:
        return Words()
    otherwise = tr(
        "No single change that was tried is enough. Change the route, the pipe's size or the level of the source."
    )
    return Words(remedy=layout_remedy(what_would_help(system_of(sheet.case).brief)) or otherwise)


@page.words("min_pressure")
def _min_pressure(sheet: Sheet, f: Finding) -> Words:
    system, gap = system_of(sheet.case), shortfall(f)
    if system.drive == "pump" and system.network:
        remedy = tr("Take out {gap} more downstream of that point, in the line or in every branch.", gap=gap)
    elif system.drive == "pump":
        remedy = tr(
            "Take out {gap} more downstream of that point, or raise the pressure at the outlet by as much.",
            gap=gap,
        )
    elif system.drive == "valve" or len(system.flows.distinct) == 1 or f.at.flow != system.flows.min:
        remedy = tr(
            "The grade line must stand {gap} higher there: raise the source, lower the pipe, or move the losses downstream of that point.",
            gap=gap,
        )
    elif system.network:
        remedy = tr("Fixed plates suit one flow. Narrow the range.")
    else:
        remedy = tr(
            "Fixed plates suit one flow. Narrow the range, or throttle at the outlet (outlet.control: valve)."
        )
    return Words(_place(f, f.at.lowest_at(f.place)), remedy=remedy)


@page.words("pressure_rating")
def _pressure_rating(sheet: Sheet, f: Finding) -> Words:
    where = tr("segment {number}, {place}", number=f.place.number, place=_place(f, f.at.highest_at(f.place)))
    if not f.checked:
        return Words(where, must_be_rated(f))
    unreal = tr("The source cannot drive that flow: only a pump or a higher source gives this pressure.")
    return Words(where, unreal if beyond_source(system_of(sheet.case), f.at) else None, stronger_pipe(f))


@page.words("blocked_pressure")
def _blocked_pressure(sheet: Sheet, f: Finding) -> Words:
    if not f.checked:
        reason = tr(
            "It is at least {head} against {rating} allowed; the pump's shut-off head is not known.",
            head=metres(f.value),
            rating=metres(f.limit),
        )
        return Words(f.place.label, reason)
    least = tr(
        "This is the least that it can be: the pump's shut-off head is not known, so its duty head is used."
    )
    remedy = tr(
        "Fit a relief device, or use pipe rated for {rating} or more.",
        rating=rating_for(f.place, f.value, 1.0),
    )
    return Words(f.place.label, None if f.at.known else least, remedy)


@page.words("gravity_flow")
def _gravity_flow(sheet: Sheet, f: Finding) -> Words:
    system = system_of(sheet.case)
    needed = metres(system.pump_system.head(system.flows.max, 0.0), 2)
    remedy = tr(
        "That flow needs the source at {level}. Raise it, use a larger pipe, or add a pump.", level=needed
    )
    return Words(tr("lowest level"), remedy=remedy)


@page.words("spare_head")
def _spare_head(sheet: Sheet, f: Finding) -> Words:
    system = system_of(sheet.case)
    flow = system.flows.min
    spare = metres(-system.pump_system.head(flow, system.levels[0].elevation))
    reason = tr(
        "At {flow} the source has {head} to spare, so the flow rises or the pipe draws air.",
        flow=q(flow, "m3/h"),
        head=spare,
    )
    remedy = tr("Take that head out, or throttle at the outlet (outlet.control: valve).")
    if system.network:
        remedy = tr("Take that head out, in the line or in its branches.")
    return Words(tr("lowest level"), reason, remedy)


@page.words("velocity", by=lambda f: None)
def _velocity(sheet: Sheet, f: Finding) -> Words:
    """The friction chapter checks the flows of the case. A high source drives more than those."""
    return Words(
        tr("segment {number}, {place}", number=f.place.number, place=tr("highest level")),
        tr("With no valve, that level drives {flow}.", flow=q(f.at.flow, "m3/h")),
        tr("Take out more head, or throttle at the outlet (outlet.control: valve)."),
    )
