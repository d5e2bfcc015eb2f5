"""How the memorandum names a reach of launder, a place in it, and the slopes that suit it."""

from relave.design.launders import ReachDesign
from relave.text import N_, Text, listed, q, tr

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
    x = q(reach.chainage[index], "m", decimals=1)
    return tr("reach {number}, chainage {x}, at {flow}", number=reach.number, x=x, flow=flow)


def slopes_text(reach: ReachDesign) -> Text:
    ranges = [(q(low, "%", 3), q(high, "%", 3)) for low, high in reach.slopes]
    if not ranges:
        return tr("no slope")
    return listed(low if low == high else tr("{low} to {high}", low=low, high=high) for low, high in ranges)


def slope_remedy(reach: ReachDesign) -> Text:
    if reach.slopes:
        return tr("As it is, the section passes at slopes of {slopes}.", slopes=slopes_text(reach))
    return tr("No slope makes this section pass: leave its dimensions out of the case to have some proposed.")
