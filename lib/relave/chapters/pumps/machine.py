"""The pump's suction, its motor and its kind."""

import numpy as np

from relave.chapters.common import head_column
from relave.chapters.pumps.words import metres, motor_for
from relave.checks.pump_choice import solids_rule
from relave.design import motor, pumps
from relave.design.pumping import Point, known, pumping_of, shaft_power
from relave.sheet import Col, Sheet
from relave.text import N_, Text, q, tr

IMPELLERS = {
    11: N_("That is too low for one radial impeller: it calls for several stages."),
    38: N_("In one stage, that is a radial impeller."),
    82: N_("In one stage, that is a Francis impeller."),
    164: N_("In one stage, that is a mixed-flow impeller."),
    np.inf: N_("In one stage, that is an axial impeller."),
}
"""By the highest specific speed of each kind."""


def level_over_inlet(sheet: Sheet) -> float | None:
    """At the lowest level; None if the case does not tell."""
    pumping = pumping_of(sheet.case)
    over = pumps.level_over_inlet(sheet.case, pumping.duty.level)
    if over is not None and pumping.pump.elevation is None:
        sheet.text(
            tr(
                "The pump stands in the fluid and its elevation is not given, so its inlet is taken at the surface. That is on the safe side."
            )
        )
    return over


def npsh_table(sheet: Sheet) -> None:
    pumping = pumping_of(sheet.case)
    if pumping.running and pumping.npsh_available(pumping.duty) is not None:
        columns = [
            Col(tr("Point of operation"), of="name"),
            Col(tr("Flow"), "m3/h", of="flow"),
            head_column(tr("NPSH available"), pumping.npsh_available),
            head_column(tr("NPSH required"), pumping.npsh_required),
        ]
        sheet.table(tr("NPSH at each point"), columns, pumping.points)
    if pumping.pump.npsh_required and not (pumping.curve and "npsh_required" in pumping.curve.splines):
        sheet.text(
            tr(
                "The one NPSH required that the case gives is used at every flow, though it rises with the flow."
            )
        )


def submergence_notes(sheet: Sheet) -> None:
    if (depth := pumps.pump_of(sheet.case).min_submergence) is not None:
        sheet.text(
            tr("The maker asks for a submergence of {depth}; the larger governs.", depth=metres(depth))
        )
    if sheet.case.barge is not None:
        sheet.text(tr("The intake floats with the barge, and its submergence is checked in that chapter."))


def point_of_most_power(sheet: Sheet) -> Point | None:
    """Among the duty and the operating points; None if the power is known at none."""
    pumping = pumping_of(sheet.case)
    powers = [shaft_power(pumping.design, point) for point in pumping.points]
    if np.isnan(powers).all():
        return None
    point = pumping.points[np.nanargmax(powers)]
    sheet.text(tr("The power is highest at this point: {place}.", place=point.name))
    if not (pumping.curve and {"efficiency", "power"} & set(pumping.curve.splines)):
        sheet.text(
            tr(
                "The one efficiency that the case gives is used at every flow, so the power away from the duty is approximate."
            )
        )
    return point


def motor_altitude(sheet: Sheet) -> float | None:
    """None for a motor under water."""
    if pumps.pump_of(sheet.case).submerged:
        sheet.text(tr("A submersible motor is cooled by the fluid, and loses nothing with altitude."))
        return None
    if not sheet.case.site.given("altitude"):
        sheet.text(tr("The case gives no altitude, so the motor is taken at the level of the source."))
    return motor.motor_altitude(sheet.case)


def motor_size(sheet: Sheet, rating: float) -> None:
    sheet.text(motor_for(rating))


def whole_curve(sheet: Sheet, rating: float | None) -> None:
    """The most power within the curve and, if no motor is given and that of `rating` is short, one for it."""
    pumping = pumping_of(sheet.case)
    if pumping.most_power is None:
        return
    flow, power = pumping.most_power
    most = {"power": q(power, "kW"), "flow": q(flow, "m3/h")}
    sheet.text(
        tr("Within its curve one pump takes at most {power}, when the flow in the line is {flow}.", **most)
    )
    needed, standard = power / motor.motor_derating(sheet.case), rating and motor.standard_motor(rating)
    if not pumping.pump.motor_power and needed > (standard or 0):
        sheet.text(tr("To cover the whole curve:"), motor_for(needed))


def reference_point(sheet: Sheet, speed: float, water_head: float) -> tuple[Text, float, float, float]:
    """For the specific speed: its title, and the speed, flow and head of one pump on water."""
    pumping = pumping_of(sheet.case)
    pump, water = pumping.pump, pumps.water_curve(pumping.pump)
    best = pump.best_efficiency_flow or (water and water.best_efficiency_flow)
    if best and water and (head := known(water.head(best))):
        return tr("Specific speed, at best efficiency"), speed, best, head
    if pump.rated:
        return tr("Specific speed, at the rated point"), speed, pump.rated.flow, pump.rated.head
    flow = pumping.flow_each(pumping.duty)
    return tr("Specific speed, at the duty"), speed * pump.speed_ratio, flow, water_head / pump.series


def kind_of_pump(sheet: Sheet, specific_speed: float | None) -> None:
    system = pumping_of(sheet.case).design
    if specific_speed is not None:
        sheet.text(next(tr(kind) for top, kind in IMPELLERS.items() if specific_speed <= top))
    elif system.curve and system.asked[0].head > 0:
        sheet.text(tr("The specific speed needs the speed of the pump (pump.speed)."))
    if system.slurry.has_solids and solids_rule(system) is None:
        share = q(system.slurry.cw, "%")
        sheet.text(
            tr("The pump is taken to be a slurry pump, made for {share} of solids by weight.", share=share)
        )
