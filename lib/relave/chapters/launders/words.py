"""How the memorandum names a reach of launder, a place in it, its checks, and the slopes that suit it."""

import math

from relave.chapters.common import metres, span
from relave.chapters.page import Page, Words
from relave.checks import Finding
from relave.design.launders import ReachDesign
from relave.design.system import system_of
from relave.sheet import Sheet
from relave.text import N_, Text, listed, q, sentences, tr

page = Page("launders")

_SHAPES = {"rectangular": N_("rectangular"), "trapezoidal": N_("trapezoidal"), "circular": N_("circular")}


def name_of(reach: ReachDesign) -> Text:
    return tr("reach {number}", number=reach.number)


def shape_of(reach: ReachDesign) -> Text:
    return tr(_SHAPES[reach.keys.form])


def place_of(reach: ReachDesign, index: int, along: bool = True) -> Text:
    """A point of the reach's `along`, or else of its `typical`."""
    flow = q((reach.along if along else reach.typical).flow[index], "m3/h")
    if not along or reach.chainage is None:
        return tr("reach {number}, at {flow}", number=reach.number, flow=flow)
    x = metres(reach.chainage[index])
    return tr("reach {number}, chainage {x}, at {flow}", number=reach.number, x=x, flow=flow)


def slopes_text(reach: ReachDesign) -> Text:
    ranges = [(q(low, "%", 3), q(high, "%", 3)) for low, high in reach.slopes]
    if not ranges:
        return tr("no slope")
    return listed(low if low == high else span(low, high) for low, high in ranges)


def slope_remedy(reach: ReachDesign) -> Text:
    if reach.slopes:
        return tr("As it is, the section passes at slopes of {slopes}.", slopes=slopes_text(reach))
    return tr("No slope makes this section pass: leave its dimensions out of the case to have some proposed.")


def _marked(sheet: Sheet, where: Text) -> Text:
    return tr("{place}; indicative only", place=where) if system_of(sheet.case).slurry.is_bingham else where


@page.words("launder_method")
def _method(sheet: Sheet, f: Finding) -> Words:
    reason = tr("Manning's formula and the deposition formula are for fluids with no yield stress.")
    return Words(None, reason, tr("Confirm the slope and the depth by a flume test."))


@page.words("launder_section")
def _section(sheet: Sheet, f: Finding) -> Words:
    remedy = tr("Narrow the range of flows, or change the shape or the dimensions that are given.")
    return Words(_marked(sheet, name_of(f.place)), remedy=remedy)


@page.words("launder_capacity")
def _capacity(sheet: Sheet, f: Finding) -> Words:
    reason = tr("The reach is full at {capacity}.", capacity=q(f.limit, "m3/h"))
    remedy = tr("Enlarge the section, steepen it, or lower what backs the flow up.")
    return Words(_marked(sheet, name_of(f.place)), reason, remedy)


@page.words("froude", "flow_depth")
def _uniform_flow(sheet: Sheet, f: Finding) -> Words:
    resize = tr("Narrow the section.") if f.at_least else tr("Widen the section.")
    remedy = sentences(resize if f.id == "flow_depth" else None, slope_remedy(f.place))
    return Words(_marked(sheet, place_of(f.place, f.about, along=False)), remedy=remedy)


@page.words("launder_velocity", "launder_deposition")
def _velocity(sheet: Sheet, f: Finding) -> Words:
    if not f.checked:
        return Words(name_of(f.place))
    remedy = tr("Steepen or narrow the reach, or lower what backs the flow up.")
    return Words(_marked(sheet, place_of(f.place, f.about)), remedy=remedy)


@page.words("launder_freeboard")
def _freeboard(sheet: Sheet, f: Finding) -> Words:
    reach = f.place
    wall = metres(math.ceil(100 * reach.along.wall_needed.max()) / 100, 2)
    remedy = tr("Raise the walls to {height}.", height=wall)
    if reach.launder.channel.circular:
        remedy = tr("Use a larger pipe, or slow the flow.")
    return Words(_marked(sheet, place_of(reach, reach.tightest)), remedy=remedy)


@page.words("launder_surface")
def _surface(sheet: Sheet, f: Finding) -> Words:
    return Words(
        reason=tr("Each reach is taken in uniform flow: backwater and jumps between them are not found.")
    )
