"""The roughness that fits the readings together, the chapter's results, and its panel."""

from relave.chapters.common import rheology_sliders
from relave.chapters.measurements.readings import implied_roughness
from relave.chapters.measurements.words import page
from relave.chapters.pumps.words import metres
from relave.design.measurements import readings_of
from relave.design.system import system_of
from relave.sheet import Sheet, Slider
from relave.sheet.panel import Panel
from relave.solvers.calibration import Fit, fit_roughness
from relave.text import Text, q, tr


def _fitted(fit: Fit | None) -> Text:
    if fit is None:
        return tr("No roughness can be drawn from the readings.")
    roughness = q(fit.roughness, "mm", 3)
    if fit.scatter is None:
        return tr(
            "One reading implies a roughness, of {roughness}; one reading cannot show its scatter.",
            roughness=roughness,
        )
    return tr(
        "A roughness of {roughness} fits {count} readings best, missing them by {residual} (root mean square). Their own roughnesses have a standard deviation of {scatter}.",
        roughness=roughness,
        count=fit.count,
        residual=metres(fit.residual),
        scatter=q(fit.scatter, "mm", 2),
    )


def conclude(sheet: Sheet) -> None:
    page.remaining(sheet)
    readings, fits = readings_of(sheet.case), not system_of(sheet.case).slurry.is_bingham
    fit = fit_roughness([r.gauge for r in readings], [r.implied for r in readings]) if fits else None
    worst = max(readings, key=lambda r: abs(r.share))
    largest = tr(
        "The largest difference from the prediction is {share} ({name}): {measured} measured against {predicted}.",
        share=q(abs(worst.share), "%", decimals=1),
        name=worst.name,
        measured=metres(worst.gauge.head),
        predicted=metres(worst.predicted),
    )
    count = sum(fits and r.implied.kind == "beyond" for r in readings)
    unexplained = tr(
        "Readings that no roughness explains: {count} of {total}.", count=count, total=len(readings)
    )
    sheet.conclude(largest, _fitted(fit), unexplained if count else None)
    sheet.headline(tr("Largest difference of a reading from its prediction"), q(worst.share, "%", decimals=1))
    sheet.headline(tr("Implied roughness"), q(fit.roughness, "mm", 3) if fit else tr("none can be drawn"))
    sheet.record(
        roughness=fit and fit.roughness,
        roughness_scatter=fit and fit.scatter,
        residual_head=fit and fit.residual,
        readings=[
            {
                "name": r.entry.name,
                "flow": r.gauge.flow,
                "chainage": r.gauge.chainage,
                "gauge_elevation": r.gauge.elevation,
                "measured_head": r.gauge.head,
                "predicted_head": r.predicted,
                "relative_difference": r.share,
                "explained": r.implied.kind != "beyond" if fits else None,
                "roughness": r.implied.roughness if fits else None,
                "pump_head": r.pump and r.pump.head,
                "curve_head": r.pump and r.pump.on_curve,
            }
            for r in readings
        ],
    )


def _redraw(view: Sheet) -> None:
    if not system_of(view.case).slurry.is_bingham:
        implied_roughness(view)
    page.remaining(view)


def panel(sheet: Sheet) -> Panel:
    first, slurry = readings_of(sheet.case)[0], system_of(sheet.case).slurry
    name = "pressure" if first.entry.discharge_pressure is None else "discharge_pressure"
    flow, read, z_g = first.gauge.flow, first.entry.reading.pascals(slurry.density), first.gauge.elevation
    swing = max(0.2 * abs(read), 1e4)
    return sheet.panel(
        _redraw,
        Slider("measurements.0.flow", tr("Flow"), "m3/h", flow, 0.6 * flow, 1.4 * flow),
        Slider(f"measurements.0.{name}", tr("Pressure"), "kPa", read, read - swing, read + swing),
        Slider("measurements.0.gauge_elevation", tr("Elevation of the gauge"), "m", z_g, z_g - 10, z_g + 10),
        *rheology_sliders(slurry),
    )
