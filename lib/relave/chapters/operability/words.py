"""Names and sentences for the window, the wear of plates, the scenarios and the samples."""

from collections.abc import Iterable

from relave.case.wall_catalogue import YEAR
from relave.chapters.common import span
from relave.chapters.page import Page, Words
from relave.checks import CHECKS, Finding, Margin
from relave.design.system import System
from relave.sheet import Sheet
from relave.sheet.check import STATUS_WORDS
from relave.studies.sampling import Chance, Study, is_verdict
from relave.studies.scenarios import Rated
from relave.studies.window import NAMED, Section
from relave.text import N_, Joined, Text, listed, q, sentences, tr

page = Page("operability")

LIMITS = {
    "deposition": N_("Deposition"),
    "slack": N_("Slack flow"),
    "cavitation": N_("Cavitation"),
    "pressure": N_("Pressure"),
    "pump": N_("Pump"),
    "velocity": N_("Velocity"),
    "source": N_("Too little head"),
    "spare_head": N_("Head to spare"),
    "tank": N_("Tank not fed"),
    "restart": N_("Restart"),
    "pump_data": N_("No pump data"),
}
ENDINGS = {
    "slack": N_("The line runs slack when the bores have opened by {opening}, or {share} of the smallest."),
    "cavitation": N_(
        "Cavitation starts when the bores have opened by {opening}, or {share} of the smallest."
    ),
    "pressure_rating": N_(
        "The pipe passes its allowable pressure when the bores have opened by {opening}, "
        "or {share} of the smallest."
    ),
    "pump_data": N_(
        "The pump runs off its data when the bores have opened by {opening}, or {share} of the smallest."
    ),
}
SLIVER = 1.1
"""The turndown under which a window is called narrow."""


def limit_name(name: str | None, section: Section | None = None) -> Text:
    if name is None:
        return tr("no limit met; the search ends there")
    return section.titles[name] if section and name not in LIMITS else tr(LIMITS[name])


def _edges(section: Section, unit: str) -> dict[str, Text]:
    low, high = (
        tr("{edge} ({limit})", edge=q(at, unit), limit=limit_name(section.limit_at(side), section))
        for side, at in enumerate(section.window or ())
    )
    return {"low": low, "high": high}


def turndown_sentence(section: Section) -> Text:
    """The window along flow, and where the design stands against it."""
    broken = listed(limit_name(name, section) for name in section.broken)
    if section.window is None:
        return tr(
            "**There is no operating window with the design's fluid:** no flow from {low} to {high} "
            "holds every limit. Broken at the design flow: {limits}.",
            low=q(section.searched[0], "m3/h", 3),
            high=q(section.searched[1], "m3/h", 3),
            limits=broken,
        )
    (low, high), edges = section.window, _edges(section, "m3/h")
    if section.broken:
        return tr(
            "**The design flow of {flow} is outside the window**, which runs from {low} to {high}. "
            "Broken at the design flow: {limits}.",
            flow=q(section.design, "m3/h"),
            limits=broken,
            **edges,
        )
    if not section.edges:
        return tr("The line holds its limits from {low} to {high}.", **edges)
    return sentences(
        tr(
            "The line holds its limits from {low} to {high}, so the flow may fall {down} below the design "
            "flow and rise {up} above it.",
            down=q(1 - low / section.design, "%", decimals=1),
            up=q(high / section.design - 1, "%", decimals=1),
            **edges,
        ),
        tr("**The window is narrow: in practice this line runs at one flow.**")
        if high < SLIVER * low
        else None,
    )


def window_headline(section: Section) -> Text:
    if section.window is None:
        return tr("no flow holds every limit")
    low, high = (q(at, "m3/h") for at in section.window)
    if section.edges:
        return span(low, high)
    if section.limit_at(0):
        return tr("from {flow} up", flow=low)
    return tr("up to {flow}", flow=high) if section.limit_at(1) else tr("every flow searched")


def concentration_sentence(section: Section) -> Text:
    if section.window is None:
        return tr("At the design flow, no concentration on the map holds every limit.")
    if not (section.limit_at(0) or section.limit_at(1)):
        return tr("At the design flow, every concentration on the map holds every limit.")
    return tr("At the design flow, the concentration may run from {low} to {high}.", **_edges(section, "%"))


def required(margin: Margin) -> Text:
    return Joined((tr("≥") if margin.at_least else tr("≤"), q(margin.limit, margin.unit)), "\u00a0")


def tabled(system: System, moved: Iterable[str], missed: Iterable[str]) -> set[str]:
    """The checks that earn a row: the window's own, any that is missed, and any that moves and is not quiet."""
    quiet = {f.key for check in CHECKS.values() if check.arrays for f in check.on(system) if f.quiet}
    return {*NAMED, *missed, *(set(moved) - quiet)}


def also_met(titles: list[Text]) -> Text:
    return (
        tr("Also met, and left out of the table: {titles}.", titles=Joined(tuple(titles), "; "))
        if titles
        else None
    )


def verdict(rated: Rated, id: str) -> Text:
    """A cell of the scenarios' table."""
    margin, word = rated.margins.get(id), tr(STATUS_WORDS[rated.status(id)])
    if margin is None:
        return None
    word = word if margin.passed else tr("**{verdict}**", verdict=word)
    bare = id == "operating_point" or is_verdict(margin)
    return word if bare else Joined((word, q(margin.value, margin.unit)), ", ")


def missed(id: str, margin: Margin) -> Text:
    if id == "operating_point":
        return tr("The pump has no operating point within its data.")
    if is_verdict(margin):
        return tr("Not met: {check}.", check=margin.title)
    value, limit = q(margin.value, margin.unit), required(margin)
    return tr("{check}: {value}, required {limit}.", check=margin.title, value=value, limit=limit)


def period(time: float) -> Text:
    return q(time, "year" if time >= 2 * YEAR else "d", 3)


def places(chance: Chance) -> int:
    """Decimals enough for one failed sample to show."""
    return max(len(str(chance.count - 1)) - 2, 0)


def likely(chance: Chance) -> Text:
    return q(chance.probability, "%", decimals=places(chance))


def interval(chance: Chance) -> Text:
    return span(*(q(end, "%", decimals=places(chance)) for end in chance.interval))


def most_often(study: Study) -> Text:
    title, share = study.risks[0].check.title, likely(study.risks[0].chance)
    return tr(
        "The check that fails most often is “{title}”, in {share} of the samples.", title=title, share=share
    )


@page.words("scenario")
def _scenario(sheet: Sheet, f: Finding) -> Words:
    reason = sentences(*(missed(id, f.about.margins[id]) for id in f.about.failed))
    return Words(
        sheet.case.scenarios[f.place].name, reason, tr("Keep the line out of this state, or design for it.")
    )


@page.words("failure_probability")
def _failure_probability(sheet: Sheet, f: Finding) -> Words:
    if f.about is None:
        reason = tr("The flows did not settle in some of the samples, so no probability is given.")
        return Words(None, reason, tr("Narrow the ranges, or try their ends as scenarios."))
    remedy = tr(
        "Design with more margin on that check, or measure or control the input that matters most to it."
    )
    return Words(None, most_often(f.about), remedy)
