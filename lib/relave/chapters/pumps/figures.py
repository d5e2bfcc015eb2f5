"""The pump's curve over the system's, with the power and the NPSH below."""

import numpy as np

from relave.design.pumping import Pumping
from relave.design.pumps import installed_curve, npsh_available
from relave.sheet.plot import AMBER, GREY, INK, RED, Axis, Plot
from relave.sheet.sheet import Sheet
from relave.text import tr


def pump_figure(sheet: Sheet, pumping: Pumping) -> Plot:
    curve, system, duty, pump = pumping.curve, pumping.system, pumping.duty, pumping.pump
    slurry = system.line.slurry
    with_power = bool(curve and curve.has_efficiency)
    with_npsh = bool(curve and "npsh_required" in curve.splines)
    below = [Axis(tr("Shaft power"), "kW")] * with_power + [Axis(tr("NPSH"), "m")] * with_npsh
    plot = sheet.plot(Axis(tr("Flow"), "m3/h"), Axis(tr("Head"), "m"), *below, height=3 + 0.9 * len(below))
    end = max(1.3 * float(pumping.design.flows.max), 1.03 * curve.max_flow if curve else 0)
    flows = np.linspace(end / 400, end, 60)
    needed = [system.head(flows, level) for level in pumping.levels]
    for series, (level, heads) in enumerate(zip(pumping.levels, needed, strict=True), 1):
        plot.line(flows, heads, tr("System, {level}", level=pumping.level_name(level)), series)
    shown = [duty.head, float(np.min(needed)), float(np.interp(1.3 * duty.flow, flows, needed[0]))]

    if curve:
        own = np.linspace(curve.min_flow, curve.max_flow, 60)
        name = tr("Pump, estimated") if curve.estimated else tr("Pump")
        plot.line(own, curve.head(own), name, linewidth=1.8)
        shown += [curve.highest_head, curve.head(curve.max_flow)]
        water = installed_curve(pump.model_copy(update={"head_ratio": 1.0}), slurry)
        if water and water.head_scale > 1.001 * curve.head_scale:
            plot.line(own, water.head(own), tr("Pump on water"), 3, color=GREY)
            shown.append(water.highest_head)
        if met := [flow for found in pumping.crossings for flow in found.flows]:
            plot.points(met, curve.head(np.array(met)), tr("The curves cross"))
        if with_power:
            plot.axes[1].line(own, curve.shaft_power(own, slurry.density))
        if with_npsh:
            plot.axes[-1].line(own, curve.npsh_required(own), tr("NPSH required"), 4, color=INK)
            available = npsh_available(pumping.design.case, system, own, duty.level)
            if available is not None:
                plot.axes[-1].line(own, available + 0 * own, tr("NPSH available"), 5, color=AMBER)
    plot.points([duty.flow], [duty.head], tr("Design duty"), marker="s", markerfacecolor="white", color=RED)
    if len(pumping.design.flows.distinct) > 1:
        plot.span(float(pumping.design.flows.min), float(pumping.design.flows.max), tr("Range of flow"))
    pad = 0.08 * (max(shown) - min(shown)) + 0.01
    plot.limits(x=(0, end), y=(min(shown) - pad, max(shown) + pad))
    return plot
