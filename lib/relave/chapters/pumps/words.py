"""The words for the checks of the pumps, and of the line where they really run."""

from dataclasses import replace
from functools import partial

import numpy as np

from relave.chapters import common
from relave.chapters.common import must_be_rated, shortfall, stronger_pipe
from relave.chapters.friction import words as friction
from relave.chapters.page import Page, Words
from relave.checks import Finding, findings, governing
from relave.design import motor
from relave.design.pumping import Point, Pumping, pumping_of, shaft_power
from relave.design.pumps import required_submergence
from relave.design.system import system_of
from relave.formulas.friction import bore_for_velocity
from relave.sheet import Sheet
from relave.text import N_, Text, listed, q, sentences, tr

metres = partial(common.metres, decimals=2)
_LARGER = N_("Choose a larger pump, and run it slower.")
_IN_SERIES = N_("Share the head among more pumps in series.")
_REMEDIES = {
    **dict.fromkeys(("impeller_share", "best_efficiency_share", "curve_range_share", "froth_npsh"), _LARGER),
    **dict.fromkeys(("tip_speed", "froth_head"), _IN_SERIES),
    "least_trim": N_("Give the maker's curve for the trimmed impeller."),
}


class _Page(Page):
    def findings(self, sheet: Sheet, id: str) -> list[Finding]:
        """The NPSH is shown where the fewest metres are left, since its remedy is a height."""
        if id == "npsh":
            return governing(replace(f, scale=1.0) for f in findings(system_of(sheet.case), id))
        return super().findings(sheet, id)


page = _Page("pumps", by=lambda f: None)


def _speed_remedy(pumping: Pumping, point: Point) -> Text:
    """The change of speed that puts the curve through a point, rounded toward more flow."""
    ratio, wanted = (
        pumping.speed_ratio_for(point),
        {"head": metres(point.head), "flow": q(point.flow, "m3/h")},
    )
    if ratio is None:
        return tr("Choose a pump that gives {head} at {flow}.", **wanted)
    return tr(
        "Run the pump at {share} of the speed of its curve, if the maker and the motor allow it, or choose one that gives {head} at {flow}.",
        share=q(np.ceil(1000 * ratio * pumping.pump.speed_ratio) / 1000, "%", decimals=1),
        **wanted,
    )


def motor_for(power: float) -> Text:
    iec, nema = motor.standard_motor(power, "iec"), motor.standard_motor(power, "nema")
    sizes = [tr("{power} (IEC)", power=q(iec, "kW"))] if iec else []
    sizes += [tr("{power} (NEMA)", power=q(nema, "hp"))] if nema else []
    if not sizes:
        return tr("A motor of {power} is above the standard sizes: ask the maker.", power=q(power, "kW"))
    return tr(
        "A motor rated for {power} or more is needed; the next standard size is {sizes}.",
        power=q(power, "kW"),
        sizes=sizes[0] if len(sizes) == 1 else tr("{one} or {other}", one=sizes[0], other=sizes[1]),
    )


@page.words("pump_needed")
def pump_needed(sheet: Sheet, f: Finding) -> Words:
    reason = tr(
        "The source has {head} to spare at the design flow, so it drives more than that with no pump.",
        head=metres(-f.about),
    )
    remedy = tr(
        "Take that head out with a valve or a station, or remove the pump from the case and design for gravity."
    )
    return Words(f.place.label, reason, remedy)


@page.words("operating_point", by=lambda f: f.place)
def operating_point(sheet: Sheet, f: Finding) -> Words:
    pumping = pumping_of(sheet.case)
    curve, found = pumping.curve, pumping.crossings[pumping.design.levels.index(f.place)]
    assert curve is not None
    wanted = pumping.design_point(found.level)
    reason, remedy = None, _speed_remedy(pumping, wanted) if wanted.head > 0 else None
    if found.outcome == "too_weak":
        reason = tr(
            "The curves do not cross: from {low} to {high}, where the pump has data, the system needs more head than it gives.",
            low=q(curve.min_flow, "m3/h"),
            high=q(curve.max_flow, "m3/h"),
        )
    elif found.outcome == "beyond_data":
        reason = tr(
            "The pump's data end at {flow}, where it still gives {head} more than the system needs. It would run beyond its curve, and no operating point is given.",
            flow=q(curve.max_flow, "m3/h"),
            head=metres(f.limit - f.value),
        )
        remedy = remedy or tr("Throttle the pump, or give more of its curve.")
    elif found.outcome == "several":
        reason = tr(
            "The curves cross more than once, at {flows}. The highest is taken, but the pump may hunt, or fail to reach it from rest.",
            flows=listed(q(flow, "m3/h") for flow in found.flows),
        )
        remedy = tr("Choose a pump whose head falls steadily from a shut-off head above the system curve.")
    return Words(f.place.label, reason, remedy)


@page.words("duty")
def duty(sheet: Sheet, f: Finding) -> Words:
    pumping, flow = pumping_of(sheet.case), q(f.at.flow, "m3/h")
    if pumping.curve is None:
        return Words()
    reason = tr("{flow} is outside the pump's data.", flow=flow)
    if not np.isnan(given := pumping.curve.head(f.at.flow)):
        heads = {"given": metres(given), "head": metres(f.at.head)}
        reason = tr("At {flow} the pump gives {given} and the system needs {head}.", flow=flow, **heads)
    estimated = tr("Its curve is estimated from the rated point.") if pumping.curve.estimated else None
    remedy = _speed_remedy(pumping, f.at) if f.checked else None
    return Words(f.at.source.label, sentences(reason, estimated), remedy)


@page.words("head_margin")
def head_margin(sheet: Sheet, f: Finding) -> Words:
    pumping = pumping_of(sheet.case)
    return Words(f.at.name, remedy=_speed_remedy(pumping, replace(pumping.duty, head=f.limit)))


@page.words("npsh")
def npsh(sheet: Sheet, f: Finding) -> Words:
    if f.missing == "pump.elevation":
        return Words()
    if not f.checked:
        margin, share = sheet.criteria.npsh_margin.value, sheet.criteria.npsh_margin_share.value
        most = min(f.value - margin, f.value / (1 + share))
        return Words(reason=tr("The pump may require at most {head}.", head=metres(most)))
    remedy = tr(
        "Lower the pump or raise the lowest level by {gap} or more, widen the suction, or choose a pump that requires less.",
        gap=metres(f.limit - f.value + 0.005),
    )
    return Words(f.at.name, remedy=remedy)


@page.words("submergence")
def submergence(sheet: Sheet, f: Finding) -> Words:
    if f.missing == "pump.intake_diameter":
        return Words()
    pumping = pumping_of(sheet.case)
    highest = min(p.level - required_submergence(pumping.pump, p.flow) for p in pumping.points)
    advice = tr("The intake must lie at elevation {elevation} or lower.", elevation=metres(highest - 0.005))
    return Words(f.at.name, remedy=advice) if f.checked else Words(reason=advice)


@page.words("suction_velocity")
def suction_velocity(sheet: Sheet, f: Finding) -> Words:
    bore = q(bore_for_velocity(f.about, f.limit), "mm")
    return Words(f.at.name, remedy=tr("Use a suction pipe with a bore of at least {bore}.", bore=bore))


@page.words("suction_deposition")
def suction_deposition(sheet: Sheet, f: Finding) -> Words:
    remedy = tr("Use a narrower suction pipe, or keep it short and provide for flushing.")
    return Words(tr("suction, {place}", place=f.at.name), remedy=remedy)


@page.words("motor_power")
def motor_power(sheet: Sheet, f: Finding) -> Words:
    if not f.checked:
        power = q(pumping_of(sheet.case).hydraulic_power_each, "kW")
        reason = tr(
            "The hydraulic power of each pump is {power}; the shaft power needs its efficiency.", power=power
        )
        return Words(reason=reason)
    given, power = motor.motor_derating(sheet.case) * f.value, shaft_power(system_of(sheet.case), f.at)
    powers = {"given": q(given, "kW"), "power": q(power, "kW")}
    reason = tr("At the site the motor gives {given}, and the pump takes {power}.", **powers)
    return Words(f.at.name, reason, motor_for(f.limit))


@page.words("end_of_curve_power")
def end_of_curve_power(sheet: Sheet, f: Finding) -> Words:
    otherwise = tr("Otherwise, start against a part-closed valve and protect the motor from overload.")
    return Words(remedy=sentences(motor_for(f.limit), otherwise))


@page.words("pump_solids")
def pump_solids(sheet: Sheet, f: Finding) -> Words:
    return Words(remedy=tr("Use a slurry pump made for {share} of solids.", share=q(f.value, "%")))


@page.words("froth_velocity")
def froth_velocity(sheet: Sheet, f: Finding) -> Words:
    bore = q(bore_for_velocity(f.about, f.limit), "mm")
    return Words(f.at.name, remedy=tr("Use a bore of at least {bore}.", bore=bore))


@page.words(*_REMEDIES)
def selection_rule(sheet: Sheet, f: Finding) -> Words:
    return Words(f.at and f.at.name, remedy=tr(_REMEDIES[f.id])) if f.checked else Words()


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
        tr("chainage {x}, {place}", x=common.metres(f.at.lowest_at(f.place)), place=f.at.name), remedy=remedy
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
