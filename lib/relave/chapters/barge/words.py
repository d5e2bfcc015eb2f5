"""The names of a barge's loadings, and the words for its checks and for what would mend it."""

import math

import numpy as np

from relave.chapters.common import metres
from relave.chapters.page import Page, Words
from relave.checks import Finding
from relave.design.barge import BargeDesign, State
from relave.design.pontoons import barge_of, mend
from relave.design.system import part
from relave.sheet import Sheet
from relave.text import N_, Joined, Text, q, sentences, tr

page = Page("barge")

_NAMES = {
    "operating": N_("Operating"),
    "light": N_("Light"),
    "crew": N_("Crew at one side"),
    "wind": N_("Wind"),
    "hose": N_("Hose pull"),
    "transverse": N_("transverse"),
    "longitudinal": N_("longitudinal"),
    "port": N_("port side down"),
    "starboard": N_("starboard side down"),
    "bow": N_("bow down"),
    "stern": N_("stern down"),
}


def loading_name(name: str) -> Text:
    return tr(_NAMES[name])


def side_name(side: str) -> Text:
    return tr(_NAMES[side])


def state_name(state: State) -> Text:
    if isinstance(state.place, tuple):
        pontoon, compartment = state.place
        return tr("Pontoon {pontoon}, compartment {part} flooded", pontoon=pontoon, part=compartment)
    if state.place is None:
        return loading_name(state.base)
    light = (tr("light loading"),) if state.base == "light" else ()
    return Joined((loading_name(state.kind), side_name(state.place), *light), ", ")


def fate(state: State) -> Text:
    return tr("The barge sinks.") if state.sinks else tr("The barge capsizes.")


def rounded_up(length: float) -> Text:
    return metres(math.ceil(length * 100 - 1e-6) / 100, 2)


def buoyancy_remedy(design: BargeDesign) -> Text:
    share = 1 - design.limits.reserve_buoyancy.value
    excess = design.mass - share * design.density * design.volume
    length, beam, _ = design.hull.sizes.T
    # Deeper pontoons carry more plate.
    walls = 2 * (length + beam) + beam * np.array([p.compartments - 1 for p in design.pontoons])
    gain = share * design.density * float(length @ beam) - design.shell_mass * float(walls.sum())
    mass = q(math.ceil(excess), "kg", decimals=0)
    if gain <= 0:
        return tr("Take off {mass}.", mass=mass)
    return tr(
        "Take off {mass}, or make every pontoon {depth} deeper.", mass=mass, depth=rounded_up(excess / gain)
    )


def stability_remedies(design: BargeDesign) -> tuple[Text, Text]:
    """What would mend the intact checks, and the flooded one; each has been floated to see that it does."""
    found = mend(design)
    if found is None:
        advice = tr(
            "No enlargement in plan is enough. Deepen the pontoons, and lower and centre the weights."
        )
        return advice, advice
    length, beam, _ = np.ptp(found.design.hull.bounds, axis=0)
    larger: Text = None
    lower: Text = None
    if found.scale > 1:
        larger = tr(
            "Enlarge the pontoons and their spacing by {share} in plan, to {length} by {beam} overall.",
            share=q(found.scale - 1, "%", decimals=0),
            length=metres(length, 2),
            beam=metres(beam, 2),
        )
        if design.floats:
            rise = rounded_up(design.level["operating"].draft - found.design.level["operating"].draft)
            mass = q(found.design.mass, "kg", decimals=0)
            lower = tr(
                "At {mass} it then floats {rise} higher, and so does the intake.", mass=mass, rise=rise
            )
    if found.compartments is None:
        divide = tr("Bulkheads alone are not enough: add pontoons or make them deeper.")
    elif found.compartments > min(p.compartments for p in design.pontoons):
        divide = tr("Divide each pontoon into {count} watertight compartments.", count=found.compartments)
    else:
        divide = None
    return sentences(larger, lower), sentences(larger, divide)


_remedies = part(lambda system: stability_remedies(barge_of(system)))


@page.words("reserve_buoyancy", "barge_afloat", "barge_gm", "barge_gz_area", "barge_gz_range")
@page.words("barge_freeboard", "barge_inclination", "barge_wind_heel", "barge_flooded")
def _stability(sheet: Sheet, f: Finding) -> Words:
    design, state = barge_of(sheet.case), f.about if isinstance(f.about, State) else None
    if f.place == "hull":
        return Words(None, None if f.numbers else tr("The barge sinks."), buoyancy_remedy(design))
    if f.place == "wind" and not f.checked:
        alone = N_("Wind on the hull alone takes {share}; what stands on the deck is not known.")
        return Words(reason=tr(alone, share=q(f.value, "%", 2)))
    where = state_name(state) if state else Joined(tuple(map(loading_name, f.about)), ", ")
    reason = fate(state) if state and not state.afloat else None
    if state and state.afloat and f.id == "barge_afloat":
        reason = tr("The barge lolls to {angle}.", angle=q(state.afloat.inclination, "deg", decimals=1))
    # The search for a remedy is too slow for each move of the panel.
    if f.passed or not f.checked or not sheet.live:
        return Words(where, reason)
    intact, flooded = _remedies(sheet.case)
    if f.place == "crew" and intact and design.most_people:
        fewer = tr("Failing that, limit the people at one side to {count}.", count=design.most_people)
        intact = sentences(intact, fewer)
    return Words(where, reason, flooded if f.place == "flooded" else intact)


@page.words("submergence")
def _submergence(sheet: Sheet, f: Finding) -> Words:
    if f.at.intake is None:
        return Words()
    if not f.checked:
        return Words(reason=tr("The intake lies {depth} under water.", depth=metres(f.value, 2)))
    steepest = min(state.afloat.up[2] for state in f.at.intact if state.afloat)
    lower = tr("Lower the intake by {length}.", length=rounded_up((f.limit - f.value) / steepest))
    return Words(state_name(f.about), remedy=lower)


@page.words("floor_clearance")
def _floor_clearance(sheet: Sheet, f: Finding) -> Words:
    reach, state = f.at.deepest()
    water = tr("The barge needs {depth} of water at the lowest level.", depth=rounded_up(reach + f.limit))
    return Words(state_name(state), remedy=water) if f.checked else Words(reason=water)
