"""The readings against the prediction, against the pump's curve, and against each roughness."""

import numpy as np

from relave.chapters.common import A_LINE, head_column
from relave.chapters.measurements.figures import roughness_figure
from relave.chapters.pumps.words import metres
from relave.design.measurements import Reading, readings_of
from relave.design.system import system_of
from relave.sheet import Col, Sheet
from relave.solvers.pipe import formulas_used
from relave.text import q, tr

A_READING = """
measurements:
  - {flow: 70 m3/h, source_level: 4500 m, chainage: 100 m, pressure: 2.5 bar}
"""


def first_reading(sheet: Sheet) -> Reading:
    """The reading to work in full. Without any, the chapter ends here."""
    add = A_READING if sheet.case.line else A_LINE.rstrip() + A_READING
    sheet.require(sheet.case.measurements, tr("This case has no measurements."), add=add)
    return readings_of(sheet.case)[0]


def introduce(sheet: Sheet) -> None:
    first, *others = readings_of(sheet.case)
    if others:
        sheet.text(tr("The first reading is worked here, and the tables give them all."))
    if first.entry.reading.is_head:
        sheet.text(tr("The reading is given as a head of the fluid: {head}.", head=metres(first.gauge.head)))


def gauge_table(sheet: Sheet) -> None:
    """With what each prediction assumes."""
    readings = readings_of(sheet.case)
    gauge, line = readings[0].gauge, readings[0].gauge.line
    columns = [
        Col(tr("Reading"), of="name"),
        Col(tr("Flow"), "m3/h", of="gauge.flow"),
        head_column(tr("Chainage"), "gauge.chainage", 0),
        head_column(tr("Elevation of the gauge"), "gauge.elevation"),
        head_column(tr("Measured head"), "gauge.head"),
        head_column(tr("Predicted head"), "predicted"),
        Col(tr("Difference"), "%", decimals=1, of="share"),
    ]
    sheet.table(tr("Head at the gauge, measured and predicted"), columns, readings)
    if any(r.lifted for r in readings):
        sheet.note(
            tr(
                "The gauge at the pump is taken to stand above the water, and on a barge to rise with it. If it stood elsewhere, give its gauge_elevation."
            )
        )
    for r in readings:
        if r.gauge.slack:
            sheet.note(
                tr(
                    "{name}: at this flow the line cannot run full beyond the gauge. The prediction takes atmospheric pressure at the summit.",
                    name=r.name,
                )
            )
        elif (lowest := r.gauge.lowest_head(line)) < -0.1:
            sheet.note(
                tr(
                    "{name}: the prediction takes the pipe as full, though its pressure head falls to {head}. Air let in there would change the reading.",
                    name=r.name,
                    head=metres(lowest),
                )
            )
        if r.gravity_flow is not None:
            said = tr(
                "{name}: with the source at {level} the full line should carry {predicted}, and {measured} was measured.",
                name=r.name,
                level=metres(r.level),
                predicted=q(r.gravity_flow, "m3/h"),
                measured=q(r.gauge.flow, "m3/h"),
            )
            sheet.text(said)
    pipe, flows = line.pipe_at(gauge.chainage), np.array([r.gauge.flow for r in readings])
    for formula, known in formulas_used(pipe, line.slurry, flows, line.methods, sheet.case.fluid.temperature):
        sheet.check_range(formula, known)


def rheology_note(sheet: Sheet) -> None:
    if system_of(sheet.case).slurry.is_bingham:
        sheet.text(
            tr(
                "No roughness is fitted: the friction of a Bingham plastic is set by its rheology, and hardly at all by the wall. If the readings differ from the prediction, test a sample taken with them."
            )
        )


def pump_table(sheet: Sheet) -> None:
    readings, curve = readings_of(sheet.case), system_of(sheet.case).curve
    columns = [
        Col(tr("Reading"), of="name"),
        Col(tr("Flow"), "m3/h", of="gauge.flow"),
        head_column(tr("Level of the source"), "level"),
        head_column(tr("From the reading"), "pump.head"),
        head_column(tr("From the curve"), "pump.on_curve"),
    ]
    sheet.table(tr("Head of the pump, measured and by its curve"), columns, readings)
    if curve and curve.estimated:
        sheet.text(tr("The curve is estimated from one rated point, so this comparison is rough."))
    for name in (r.name for r in readings if r.pump and not r.pump.on_curve):
        sheet.text(
            tr("{name}: the flow is outside the pump's curve, so the two are not compared.", name=name)
        )


def implied_roughness(sheet: Sheet) -> None:
    """Its table and its chart."""
    readings = readings_of(sheet.case)
    if sheet.case.branches:
        sheet.text(tr("Only the main line is fitted: the branches keep the roughness of the case."))
    if system_of(sheet.case).line.methods.friction == "hazen-williams":
        sheet.text(tr("Hazen–Williams has no roughness, so this part uses Colebrook's equation."))
    columns = [
        Col(tr("Reading"), of="name"),
        head_column(tr("Measured head"), "gauge.head"),
        head_column(tr("Smooth pipe"), "implied.smoothest_head"),
        head_column(tr("Roughest pipe"), "implied.roughest_head"),
        Col(tr("Implied roughness"), "mm", 3, of="implied.roughness"),
        Col(tr("At least"), "mm", 2, of="implied.low"),
        Col(tr("At most"), "mm", 2, of="implied.high"),
    ]
    tolerance = q(sheet.criteria.gauge_tolerance.value, "%")
    caption = tr("Roughness by reading, and its range for a gauge good to {tolerance}", tolerance=tolerance)
    sheet.table(caption, columns, readings)
    caption = tr(
        "Predicted less measured head, by roughness. A curve crosses zero at the roughness that its reading implies"
    )
    sheet.figure(roughness_figure(sheet, readings), caption)
    for name in (r.name for r in readings if r.implied.kind == "blind"):
        sheet.text(
            tr(
                "{name}: no roughness moves this reading by more than the gauge's tolerance, so it tells nothing of the roughness.",
                name=name,
            )
        )


def as_clear_liquid(sheet: Sheet) -> None:
    """Say where a reading that no roughness explains would agree if the line had carried no solids."""
    slurry = system_of(sheet.case).slurry
    for r in readings_of(sheet.case):
        head = r.entry.reading.head(slurry.liquid_density)
        if r.implied.kind == "beyond" and abs(head - r.predicted) < abs(r.difference) / 2:
            said = tr(
                "{name}: the same pressure is {head} of clear liquid, close to the {predicted} predicted. The agreement holds only if the line carried almost no solids when it was read.",
                name=r.name,
                head=metres(head),
                predicted=metres(r.predicted),
            )
            sheet.text(said)
