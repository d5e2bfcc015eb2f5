"""The head that the line needs, and the duty for which the pump is ordered."""

from relave.chapters.common import A_LINE, head_column
from relave.chapters.pumps.words import metres
from relave.design import motor, pumps
from relave.design.pumping import Pumping, pumping_of
from relave.sheet import Col, Sheet
from relave.solvers.pipe import pipe_flow
from relave.text import Text, listed, q, tr

A_PUMP = """
pump:
  rated: {flow: 70 m3/h, head: 60 m}
  efficiency: 70 %
"""


def pumped_line(sheet: Sheet) -> Pumping:
    """The pumps of the sheet's case, on their line. Without both, the chapter ends here."""
    add = ("" if sheet.case.line else A_LINE.rstrip()) + ("" if sheet.case.pump else A_PUMP)
    sheet.require(sheet.case.pump and sheet.case.line, tr("This case has no pumped line."), add=add)
    return pumping_of(sheet.case)


def suction_table(sheet: Sheet) -> None:
    pumping = pumping_of(sheet.case)
    line, rows = pumping.system.line, []
    for number, pipe in enumerate(pumping.system.suction, 1):
        s = pipe_flow(pipe, line.slurry, pumping.duty.flow / pumping.pump.parallel, line.methods)
        losses = s.friction_loss, sum(s.fitting_losses)
        rows.append((number, pipe.length, pipe.bore, s.velocity, s.friction_factor, *losses))
    columns = [
        Col(tr("Segment")),
        Col(tr("Length"), "m"),
        Col(tr("Inside diameter"), "mm"),
        Col(tr("Mean velocity"), "m/s"),
        Col(tr("Darcy friction factor"), ""),
        Col(tr("Pipe friction"), "m", decimals=3),
        Col(tr("Fittings"), "m", decimals=3),
    ]
    if rows:
        sheet.table(tr("Suction of each pump at the design flow"), columns, rows)
    elif pumping.pump.type == "horizontal":
        sheet.note(
            tr("The case gives no suction pipe (pump.suction), so no loss is counted before the pump.")
        )


def head_parts(sheet: Sheet) -> dict[str, float]:
    """Those that do not change with the level of the source, at the design flow."""
    pumping = pumping_of(sheet.case)
    nominal = pumping.design.nominal
    return {
        "outlet_pressure": round(nominal.grade.pressure_head[-1], 9) + 0.0,
        "velocity": nominal.grade.velocity_head[-1],
        "friction": sum(each.friction_loss for each in nominal.grade.pipes),
        "fittings": sum(sum(each.fitting_losses) for each in nominal.grade.pipes),
        "stations": sum(each.head_loss for each in nominal.stations),
        "suction": pumping.system.suction_loss(pumping.duty.flow),
    }


def head_table(sheet: Sheet, parts: dict[str, float]) -> None:
    pumping = pumping_of(sheet.case)
    outlet = tr("Head into the branches") if sheet.case.branches else tr("Pressure head at the outlet")
    names = {
        "outlet_pressure": outlet,
        "velocity": tr("Velocity head"),
        "friction": tr("Pipe friction"),
        "fittings": tr("Fittings"),
        "stations": tr("Losses in the stations"),
        "suction": tr("Losses in the suction"),
    }
    levels = pumping.levels
    rows = [
        (tr("Static head"), *(pumping.system.line.elevation[-1] - level for level in levels)),
        *((name, *[float(parts[key])] * len(levels)) for key, name in names.items()),
        (tr("Total head"), *(pumping.design_point(level).head for level in levels)),
    ]
    heads = (head_column(tr("Source at {level}", level=metres(level))) for level in levels)
    caption = tr("Parts of the total head at {flow}", flow=q(pumping.duty.flow, "m3/h"))
    sheet.table(caption, [Col(tr("Part of the head")), *heads], rows)


def derating(sheet: Sheet, by_model: float | None) -> tuple[float, float]:
    """The head ratio and the efficiency ratio, with what they rest on and what they leave out."""
    pump, slurry = pumps.pump_of(sheet.case), pumping_of(sheet.case).design.slurry
    hr, er = pumps.head_ratio(pump, slurry), pumps.efficiency_ratio(pump, slurry)
    if pump.head_ratio is not None:
        sheet.text(tr("The head ratio is the maker's, {ratio}.", ratio=q(hr)))
    elif by_model is None and slurry.has_solids:
        sheet.note(
            tr(
                "The pump is not derated for the solids: the models need settling solids of a known size. Give fluid.solids.d50 or pump.head_ratio."
            )
        )
    elif by_model is not None and by_model < pumps.LEAST_HEAD_RATIO:
        sheet.note(
            tr(
                "The model gives no usable head ratio for these solids, so it is held at {ratio}. Give the maker's (pump.head_ratio).",
                ratio=q(hr),
            )
        )
    if pump.efficiency_ratio is not None:
        sheet.text(tr("The efficiency ratio is the maker's, {ratio}.", ratio=q(er)))
    elif hr < 1:
        sheet.text(tr("The efficiency ratio is taken equal to the head ratio."))
    if slurry.is_thick and pump.head_ratio is None:
        sheet.note(
            tr(
                "A yield stress lowers a centrifugal pump's head and efficiency and raises the NPSH that it requires, most of all at low flow. The head ratio used here leaves that out: ask the maker for the ratios on this rheology."
            )
        )
    elif slurry.has_solids and slurry.cw > sheet.criteria.newtonian_cw.value and pump.head_ratio is None:
        sheet.note(
            tr(
                "The head ratio leaves out viscosity and yield stress, which matter at this concentration. Confirm it with the maker."
            )
        )
    return hr, er


def froth_notes(sheet: Sheet) -> None:
    sheet.text(
        tr(
            "Weak froth has a volume factor from 1.1 to 1.25, medium froth to 1.5, and tenacious froth to 1.6."
        )
    )
    sheet.note(
        tr(
            "The pump's curve is read at the flow of froth. The line's losses and the suction are those of the slurry without air: air that stays in the pipe adds to the losses."
        )
    )


def data_sheet(sheet: Sheet, order_head: float) -> None:
    pumping = pumping_of(sheet.case)
    pump, slurry, available = pumping.pump, pumping.design.slurry, pumping.npsh_available(pumping.duty)
    rows: list[tuple[Text, object]] = [
        (tr("Pumps in series"), pump.series),
        (tr("Pumps in parallel"), pump.parallel),
        (tr("Standby pumps"), pump.standby),
        (tr("Flow"), q(pumping.flow_each(pumping.duty), "m3/h")),
    ]
    for level in pumping.design.levels:
        head = pumping.design_point(level.elevation).head / pump.series
        rows.append((tr("Head on the fluid, {level}", level=level.label), metres(head)))
    for point in pumping.asked[1:]:
        both = listed([q(pumping.flow_each(point), "m3/h"), metres(point.head / pump.series)])
        rows.append((tr("Flow and head at the highest flow"), both))
    discharge = slurry.pressure(pumping.design.nominal.grade.pressure_head[0])
    viscosity = tr("Plastic viscosity") if slurry.is_bingham else tr("Viscosity of the mixture")
    rows += [
        (tr("Head on water to order"), metres(order_head / pump.series)),
        (tr("Hydraulic power"), q(pumping.hydraulic_power_each, "kW")),
        (tr("NPSH available"), tr("not known") if available is None else metres(available)),
        (tr("Pressure at the start of the line"), q(discharge, "bar")),
        (tr("Density of the mixture"), q(slurry.density, "kg/m3")),
        (tr("Yield stress"), slurry.yield_stress and q(slurry.yield_stress, "Pa")),
        (viscosity, q(slurry.viscosity, "mPa*s")),
        (tr("Concentration by weight"), q(slurry.cw, "%") if slurry.has_solids else None),
        (tr("Median particle size"), slurry.d50 and q(slurry.d50, "um")),
        (tr("Temperature"), q(sheet.case.fluid.temperature, "degC")),
        (tr("Altitude"), q(motor.motor_altitude(sheet.case), "m")),
    ]
    columns = [Col(tr("Quantity to specify")), Col(tr("Value"))]
    sheet.table(tr("Data sheet of the pump"), columns, (row for row in rows if row[1] is not None))
