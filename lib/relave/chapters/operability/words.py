"""Names and sentences for the operating window and the wear of plates."""

from relave.case.wall_catalogue import YEAR
from relave.checks import Margin
from relave.sheet.check import STATUS_WORDS
from relave.studies.scenarios import Rated
from relave.studies.window import Section
from relave.text import N_, Joined, Text, listed, q, sentences, tr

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


def limit_name(name: str | None) -> Text:
    return tr(LIMITS[name]) if name else tr("no limit met; the search ends there")


def _edges(section: Section, unit: str) -> dict[str, Text]:
    assert section.window is not None
    return {
        word: tr(
            "{edge} ({limit})", edge=q(section.window[side], unit), limit=limit_name(section.limit_at(side))
        )
        for side, word in enumerate(("low", "high"))
    }


def turndown_sentence(section: Section) -> Text:
    """The window along flow, and where the design stands against it."""
    broken = listed(map(limit_name, section.broken))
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
    if not (section.limit_at(0) and section.limit_at(1)):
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
    if section.limit_at(0) and section.limit_at(1):
        return tr("{low} to {high}", low=low, high=high)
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


def verdict(rated: Rated, id: str) -> Text:
    """A cell of the scenarios' table."""
    margin, word = rated.margins.get(id), tr(STATUS_WORDS[rated.status(id)])
    if margin is None:
        return None
    word = word if margin.passed else tr("**{verdict}**", verdict=word)
    return word if id == "operating_point" else Joined((word, q(margin.value, margin.unit)), ", ")


def missed(id: str, margin: Margin) -> Text:
    if id == "operating_point":
        return tr("The pump has no operating point within its data.")
    return tr(
        "{check}: {value}, required {limit}.",
        check=margin.title,
        value=q(margin.value, margin.unit),
        limit=required(margin),
    )


def period(time: float) -> Text:
    return q(time, "year" if time >= 2 * YEAR else "d", 3)
