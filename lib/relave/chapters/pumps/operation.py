"""Where the pumps run, and the ways to bring them to the design flow."""

from relave.chapters.common import head_column
from relave.chapters.pumps.figures import pump_figure
from relave.chapters.pumps.words import metres
from relave.design import pumps
from relave.design.pumping import SPEEDS, Pumping, Setting, known, pumping_of
from relave.formulas.pump import SHUT_OFF
from relave.sheet import Col, Sheet
from relave.text import Text, listed, q, tr


def estimated_shut_off(sheet: Sheet) -> float | None:
    """Say what the curve rests on. Returns the shut-off head of an estimate that reaches the design flow."""
    pumping = pumping_of(sheet.case)
    pump, curve = pumping.pump, pumping.curve
    if curve is None:
        sheet.text(
            tr(
                "The case gives no curve and no rated point, so the operating point is not known. The other chapters hold only if the pump is set to the design flow."
            )
        )
    elif curve.estimated and pump.rated:
        h_0 = pump.shut_off_head or SHUT_OFF * pump.rated.head
        sheet.note(
            tr(
                "**The pump's curve is an estimate**: a parabola through the rated point with a shut-off head of {head}. Confirm the operating points and the blocked line with the maker's curve.",
                head=metres(h_0),
            )
        )
        return None if known(curve.head(pumping.duty.flow)) is None else h_0
    elif curve.min_flow > 0 and pump.shut_off_head is None:
        sheet.note(
            tr(
                "The pump's curve starts at {flow}, so its shut-off head is not in the data. The blocked line is checked with the highest head on water, {head}; the true one may be higher (pump.shut_off_head).",
                flow=q(curve.min_flow, "m3/h"),
                head=metres(pumps.shut_off_head(pump, pumping.design.slurry)),
            )
        )
    return None


def operating_points(sheet: Sheet) -> None:
    """The curves, and a table of where they cross."""
    pumping = pumping_of(sheet.case)
    pump, curve = pumping.pump, pumping.curve
    if curve and (pumping.count > 1 or pump.speed_ratio != 1 or pump.trim_ratio != 1):
        said = tr(
            "The curve is that of the whole set: {series} in series and {parallel} in parallel, at {speed} of the maker's speed and {trim} of the maker's impeller.",
            series=pump.series,
            parallel=pump.parallel,
            speed=q(pump.speed_ratio, "%"),
            trim=q(pump.trim_ratio, "%"),
        )
        sheet.text(said)
    caption = tr("Pump and system curves") if curve else tr("System curve")
    sheet.figure(pump_figure(sheet, pumping), caption, main=bool(curve))
    if curve and pumping.running:
        columns = [
            head_column(tr("Level of the source"), "level"),
            Col(tr("Flow"), "m3/h", of="flow"),
            Col(tr("Share of the design flow"), "%", of=lambda point: point.flow / pumping.duty.flow),
            head_column(tr("Total head"), "head"),
        ]
        caption = (
            tr("Operating points, on the estimated curve") if curve.estimated else tr("Operating points")
        )
        sheet.table(caption, columns, pumping.running)


def similar_flow(sheet: Sheet) -> float | None:
    """The flow of the point of the curve that a change of speed carries onto the duty, if one does."""
    pumping = pumping_of(sheet.case)
    if pumping.pump.curve_speed is None and pumps.curve_speed(pumping.pump):
        sheet.text(tr("The speed of the curve is taken as the synchronous speed, without slip."))
    ratio = pumping.speed_ratio_for(pumping.duty)
    if not ratio and pumping.curve and pumping.duty.head > 0:
        sheet.text(
            tr(
                "No speed from {low} to {high} of the curve's brings a point of the pump's data onto the duty, so no speed or trim is given.",
                low=q(SPEEDS[0], "%"),
                high=q(SPEEDS[1], "%"),
            )
        )
    return ratio and pumping.duty.flow / ratio


def _described(pumping: Pumping, setting: Setting) -> Text:
    def values(installed: float, *whole: tuple[float | None, str]) -> Text:
        return listed(q(setting.ratio * installed * each, unit) for each, unit in ((1, "%"), *whole) if each)

    pump = pumping.pump
    speeds = values(pump.speed_ratio, (pumps.curve_speed(pump), "rpm"), (pump.frequency, "Hz"))
    return {
        "none": tr("As installed"),
        "speed": tr("Speed: {values}", values=speeds),
        "trim": tr("Trim: {values}", values=values(pump.trim_ratio, (pump.impeller_diameter, "mm"))),
        "throttle": tr("Valve: {head}", head=metres(setting.valve_loss)),
    }[setting.way]


def regulation_table(sheet: Sheet) -> None:
    pumping = pumping_of(sheet.case)
    if all(setting.way == "none" for setting in pumping.settings):
        return
    columns = [
        Col(tr("Setting"), of=lambda setting: _described(pumping, setting)),
        head_column(tr("Level of the source"), "source_level"),
        Col(tr("Flow"), "m3/h", of="flow"),
        head_column(tr("Head"), "head"),
        Col(tr("Discharge pressure"), "bar", decimals=2, of="discharge_pressure"),
        Col(tr("Shaft power"), "kW", of="shaft_power"),
        Col(tr("Energy"), "kWh/m3", 3, of="energy"),
    ]
    sheet.table(tr("Ways to the design flow, and what each costs"), columns, pumping.settings)

    said = [tr("A drive changes the supply frequency in the same ratio as the speed.")]
    ratio, least = pumping.speed_ratio_for(pumping.duty) or 1.0, sheet.criteria.least_trim.value
    if ratio > 1:
        said.append(tr("The duty lies above the curve, so neither a trim nor a valve can reach it."))
    elif ratio < 1 and not any(setting.way == "trim" for setting in pumping.settings):
        said.append(
            tr(
                "A trim would take the impeller under {share} of its diameter, where the affinity laws are not relied on.",
                share=q(least, "%"),
            )
        )
    slurry, throttled = (
        pumping.design.slurry,
        [s.discharge_pressure for s in pumping.settings if s.way == "throttle"],
    )
    allowed = slurry.pressure(pumping.design.trunk.pipes[0].allowed_head)
    if throttled and max(throttled) > allowed:
        said.append(
            tr(
                "Throttled, the pipe before the valve holds {pressure}, over the {allowed} that the first segment allows.",
                pressure=q(max(throttled), "bar"),
                allowed=q(allowed, "bar"),
            )
        )
    if throttled and slurry.has_solids:
        said.append(tr("A throttling valve wears quickly in slurry."))
    sheet.text(*said)


def arrangements_table(sheet: Sheet) -> None:
    pumping = pumping_of(sheet.case)
    pump, rows = pumping.pump, []
    if pumping.curve is None:
        return
    remarks = {
        "several": tr("several crossings"),
        "too_weak": tr("no crossing"),
        "beyond_data": tr("beyond the pump's data"),
    }
    for (series, parallel), c in pumping.arrangements.items():
        installed = (series, parallel) == (pump.series, pump.parallel)
        remark = remarks.get(c.outcome, tr("As installed") if installed else None)
        rows.append((series, parallel, c.flow, c.flow and c.flow / parallel, c.head, remark))
    columns = [
        Col(tr("Pumps in series")),
        Col(tr("Pumps in parallel")),
        Col(tr("Flow"), "m3/h"),
        Col(tr("Flow of each pump"), "m3/h"),
        head_column(tr("Total head")),
        Col(tr("Remark")),
    ]
    sheet.table(tr("Other numbers of pumps running, from the lowest level"), columns, rows)
    casing = tr("The casing of the last pump in series must be rated for the head of them all.")
    sheet.text(
        tr("Standby pumps: {count}. With one pump out of service the flow is kept.", count=pump.standby)
        if pump.standby
        else tr("The case has no standby pump, so the flow falls or stops when a pump is out of service."),
        casing if pump.series > 1 else None,
    )
