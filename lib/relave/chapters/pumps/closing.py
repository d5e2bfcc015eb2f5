"""The chapter's results and conclusions, and its panel."""

from dataclasses import asdict
from typing import Any

from relave.chapters.common import flow_slider, rheology_sliders, span
from relave.chapters.pumps.operation import operating_points
from relave.chapters.pumps.words import metres, page
from relave.design import motor, pumps
from relave.design.pumping import pumping_of
from relave.sheet import Sheet, Slider
from relave.sheet.panel import Panel
from relave.text import Text, listed, q, tr


def _needs(head: float, flow: float) -> Text:
    return tr(
        "The line needs {head} at {flow} from the lowest level.", head=metres(head), flow=q(flow, "m3/h")
    )


def conclude(sheet: Sheet, **worked: Any) -> None:
    """`worked` are the results of the notebook's steps, by their keys in results.json."""
    page.remaining(sheet)
    pumping, head, rating = pumping_of(sheet.case), worked["total_head"], worked["motor_rating"]
    pump, curve, duty, slurry = pumping.pump, pumping.curve, pumping.duty, pumping.design.slurry
    sheet.record(
        **worked,
        head_ratio=pumps.head_ratio(pump, slurry),
        efficiency_ratio=pumps.efficiency_ratio(pump, slurry),
        curve=curve and ("estimated" if curve.estimated else "given"),
        shut_off_head=pumps.shut_off_head(pump, slurry),
        operating_points=[{"source_level": p.level, "flow": p.flow, "head": p.head} for p in pumping.running],
        crossings=[
            {"source_level": c.level, "outcome": c.outcome, "flows": c.flows} for c in pumping.crossings
        ],
        regulation=[asdict(setting) for setting in pumping.settings],
        end_of_curve_power=pumping.most_power and pumping.most_power[1],
        motor_derating=motor.motor_derating(sheet.case),
        standard_motor=rating and motor.standard_motor(rating),
    )

    sheet.headline(tr("Total head"), tr("{head} at {flow}", head=metres(head), flow=q(duty.flow, "m3/h")))
    said = [_needs(head, duty.flow) if duty.head > 0 else tr("The line needs no pump at the design flow.")]
    if curve and (flows := [q(p.flow, "m3/h") for p in pumping.running]):
        delivered = flows[0] if len(flows) == 1 else span(*flows)
        sheet.headline(
            tr("Flow of the pumps, estimated") if curve.estimated else tr("Flow of the pumps"), delivered
        )
        said.append(tr("Unregulated, the flow is {flow}.", flow=delivered))
    if without := [pumping.level_name(c.level) for c in pumping.crossings if not c.flow]:
        sheet.headline(tr("No operating point"), listed(without))
        said.append(tr("The pump's data hold no operating point ({levels}).", levels=listed(without)))
    if curve is None and worked["order_head"]:
        sheet.headline(tr("Head on water to order"), metres(worked["order_head"]))
        each = {
            "flow": q(pumping.flow_each(duty), "m3/h"),
            "head": metres(worked["order_head"] / pump.series),
        }
        said.append(tr("Order each pump for {flow} at {head} on water.", **each))
    if rating:
        sheet.headline(tr("Shaft power of one pump"), q(worked["shaft_power"], "kW"))
        said.append(tr("Each motor must be rated for {power} or more.", power=q(rating, "kW")))
    sheet.conclude(*said)


def _redraw(view: Sheet) -> None:
    duty = pumping_of(view.case).duty
    operating_points(view)
    view.text(_needs(duty.head, duty.flow))
    page.remaining(view)


def panel(sheet: Sheet) -> Panel:
    system, pump = pumping_of(sheet.case).design, pumps.pump_of(sheet.case)
    of_curve = (
        Slider("pump.speed_ratio", tr("Speed of the pump"), "%", pump.speed_ratio, 0.6, 1.2),
        Slider("pump.trim_ratio", tr("Diameter of the impeller"), "%", pump.trim_ratio, 0.8, 1.0),
        Slider("pump.parallel", tr("Pumps in parallel"), "", pump.parallel, 1, 4),
        Slider("pump.series", tr("Pumps in series"), "", pump.series, 1, 4),
    )
    sliders = flow_slider(system), *(of_curve if system.curve else ()), *rheology_sliders(system.slurry)
    return sheet.panel(_redraw, *sliders)
