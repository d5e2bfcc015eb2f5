"""The chapter's results and conclusions, and its panel."""

import numpy as np

from relave.chapters.common import flow_slider, metres, rheology_sliders, span
from relave.chapters.stations.grade_figure import grade_figure
from relave.chapters.stations.layout import station_results, valve_drops, with_one_fewer
from relave.chapters.stations.words import page
from relave.design.system import system_of
from relave.sheet import Choice, Sheet, Slider
from relave.sheet.panel import Panel
from relave.text import Text, listed, tr


def conclude(sheet: Sheet, required_dissipation: float, spare_head: float | None) -> None:
    page.remaining(sheet)
    system = system_of(sheet.case)
    stations, count = station_results(system), len(system.stations)
    lowest = min(run.lowest_head for run in system.operations)
    highest = max(run.highest_head() for run in system.operations)
    dissipated = sum(station["head_loss"] for station in stations)
    sheet.record(
        drive=system.drive,
        required_dissipation=required_dissipation,
        dissipation=dissipated,
        spare_head=spare_head,
        valve_drop=valve_drops(system)[0] if system.drive == "valve" else None,
        gravity_flow=system.gravity_flows[0] if system.gravity_flows else None,
        start_energy=system.nominal.grade.energy[0],
        min_pressure_head=lowest,
        max_pressure_head=highest,
        allowable_head=[head if np.isfinite(head) else None for head in system.brief.allowed_head],
        stations=stations,
    )

    pressures, chainages = span(metres(lowest), metres(highest)), listed(map(metres, system.trunk.stations))
    summary: Text = tr("{count}, at chainage {x}", count=count, x=chainages) if count <= 4 else count
    finding = tr(
        "At the design flow, {head} is taken out at chainage {x}.", head=metres(dissipated), x=chainages
    )
    if not system.holds:
        summary = tr("none possible within the limits")
        finding = tr("The line needs dissipation, but no layout of stations holds every limit.")
    elif not count:
        summary, finding = tr("none"), tr("The line has no dissipation station.")
    sheet.headline(tr("Dissipation stations"), summary)
    sheet.headline(tr("Pressure head along the line"), pressures)
    fewer = with_one_fewer(system)[0] if count > 1 else None
    sheet.conclude(finding, tr("The pressure head runs from {range}.", range=pressures), fewer)


def _redraw(view: Sheet) -> None:
    system = system_of(view.case)
    view.figure(grade_figure(view, system), tr("Grade line"))
    stations, plates = len(system.stations), sum(len(station.bores) for station in system.stations)
    view.text(tr("Stations: {stations}. Plates or rings: {plates}.", stations=stations, plates=plates))
    page.remaining(view)


def panel(sheet: Sheet) -> Panel:
    system, share = system_of(sheet.case), sheet.criteria.pressure_factor.value
    return sheet.panel(
        _redraw,
        flow_slider(system),
        Slider("criteria.min_pressure", tr("Least pressure"), "m", system.min_head, 0, 30),
        Slider("criteria.pressure_factor", tr("Share of the rating"), "", share, 0.2, 1),
        Choice(
            "stations.bores", tr("Bores in a station"), ("identical", "graded"), sheet.case.stations.bores
        ),
        *rheology_sliders(system.slurry),
    )
