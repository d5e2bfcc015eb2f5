"""The words for the checks of the pumps, and of the line where they really run."""

from dataclasses import replace

from relave.chapters.common import metres, must_be_rated, shortfall, stronger_pipe
from relave.chapters.friction import words as friction
from relave.chapters.page import Page, Words
from relave.checks import Finding
from relave.sheet import Sheet
from relave.text import Text, q, tr

page = Page("pumps", by=lambda f: None)


def _in_segment(f: Finding) -> Text:
    return tr("segment {number}, {place}", number=f.place.number, place=f.at.name)


@page.words("velocity")
def velocity(sheet: Sheet, f: Finding) -> Words:
    return replace(friction.velocity(sheet, f), where=_in_segment(f))


@page.words("deposition")
def deposition(sheet: Sheet, f: Finding) -> Words:
    words = friction.deposition(sheet, f)
    return (
        Words(_in_segment(f), remedy=words.remedy)
        if f.checked
        else Words(tr("Operating points"), words.reason)
    )


@page.words("laminar_settling", "transition")
def regime(sheet: Sheet, f: Finding) -> Words:
    return replace(getattr(friction, f.id)(sheet, f), where=tr("Operating points"))


@page.words("min_pressure")
def min_pressure(sheet: Sheet, f: Finding) -> Words:
    remedy = tr(
        "Take out {gap} more downstream of that point, or raise the pressure at the outlet by as much.",
        gap=shortfall(f),
    )
    return Words(
        tr("chainage {x}, {place}", x=metres(f.at.lowest_at(f.place)), place=f.at.name), remedy=remedy
    )


@page.words("pressure_rating")
def pressure_rating(sheet: Sheet, f: Finding) -> Words:
    return (
        Words(_in_segment(f), remedy=stronger_pipe(f))
        if f.checked
        else Words(_in_segment(f), must_be_rated(f))
    )


@page.words("cavitation")
def cavitation(sheet: Sheet, f: Finding) -> Words:
    remedy = tr(
        "Bring the pump to the design flow, or widen the case's range of flow to take in {flow}.",
        flow=q(f.at.flow, "m3/h"),
    )
    return Words(tr("station {number}, {place}", number=f.place + 1, place=f.at.name), remedy=remedy)
