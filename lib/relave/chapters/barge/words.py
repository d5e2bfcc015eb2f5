"""The names of a barge's loadings, and the words for what would mend it."""

import math

import numpy as np

from relave.design.barge import BargeDesign, State
from relave.design.pontoons import mend
from relave.text import N_, Joined, Text, q, sentences, tr

_NAMES = {
    "operating": N_("Operating"),
    "light": N_("Light"),
    "crew": N_("Crew at one side"),
    "wind": N_("Wind"),
    "hose": N_("Hose pull"),
    "transverse": N_("transverse"),
    "longitudinal": N_("longitudinal"),
}
_SIDES = {
    "port": N_("port side down"),
    "starboard": N_("starboard side down"),
    "bow": N_("bow down"),
    "stern": N_("stern down"),
}


def loading_name(name: str) -> Text:
    return tr(_NAMES[name])


def side_name(side: str) -> Text:
    return tr(_SIDES[side])


def state_name(state: State) -> Text:
    if isinstance(state.place, tuple):
        return tr(
            "Pontoon {pontoon}, compartment {part} flooded", pontoon=state.place[0], part=state.place[1]
        )
    if state.place is None:
        return loading_name(state.base)
    light = (tr("light loading"),) if state.base == "light" else ()
    return Joined((loading_name(state.kind), side_name(state.place), *light), ", ")


def fate(state: State) -> Text:
    return tr("The barge sinks.") if state.sinks else tr("The barge capsizes.")


def rounded_up(length: float) -> Text:
    return q(math.ceil(length * 100 - 1e-6) / 100, "m", decimals=2)


def buoyancy_remedy(design: BargeDesign) -> Text:
    share = 1 - design.limits.reserve_buoyancy.value
    excess = design.mass - share * design.density * design.hull.volume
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
            length=q(length, "m", decimals=2),
            beam=q(beam, "m", decimals=2),
        )
        if design.floats:
            rise = design.level["operating"].draft - found.design.level["operating"].draft
            mass = q(found.design.mass, "kg", decimals=0)
            lower = tr(
                "At {mass} it then floats {rise} higher, and so does the intake.",
                mass=mass,
                rise=rounded_up(rise),
            )
    if found.compartments is None:
        divide = tr("Bulkheads alone are not enough: add pontoons or make them deeper.")
    elif found.compartments > min(p.compartments for p in design.pontoons):
        divide = tr("Divide each pontoon into {count} watertight compartments.", count=found.compartments)
    else:
        divide = None
    return sentences(larger, lower), sentences(larger, divide)
