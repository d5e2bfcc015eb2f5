"""Whether there is a chapter, its results and conclusions, and its panel."""

from typing import Any

from relave.case.spreads import spreads_of
from relave.case.values import CONCENTRATIONS
from relave.chapters.common import A_LINE
from relave.chapters.operability import words
from relave.chapters.operability.uncertainty import study_in
from relave.chapters.operability.wear import end_of_life, gauges, replace_within
from relave.chapters.operability.window import at_design, by_concentration, draw_window, may_settle
from relave.design.system import System, system_of
from relave.sheet import Sheet, Slider
from relave.sheet.panel import Panel
from relave.studies.sampling import Risk, Study
from relave.studies.scenarios import rated_scenarios
from relave.studies.wear import Wear, wear_of
from relave.studies.window import along_flow, concentrations_of, flows_shown
from relave.text import listed, q, tr


def system_as_built(sheet: Sheet) -> System:
    """With neither a line nor uncertain inputs, the chapter ends here."""
    sheet.require(
        sheet.case.line or sheet.case.uncertainty, tr("This case has no pressure line."), add=A_LINE
    )
    system = system_of(sheet.case)
    if sheet.case.line and not system.holds:
        sheet.text(
            tr("No layout holds every limit, so this chapter rates the nearest one, which must not be built.")
        )
    return system


def conclude(sheet: Sheet, turndown: float | None, replacement_interval: float | None) -> None:
    words.page.remaining(sheet)
    system, wear, life = system_of(sheet.case), wear_of(sheet.case), replacement_interval
    if sheet.case.line:
        section = along_flow(system)
        sheet.record(window=_window(system) | {"turndown": turndown})
        sheet.headline(tr("Operating window"), words.window_headline(section))
        if wear and wear.opening:
            sheet.headline(tr("Opening allowed in a bore"), q(wear.opening, "mm", 3))
        worn = (end_of_life(wear) if wear else None, replace_within(system, life) if life else None)
        sheet.conclude(words.turndown_sentence(section), may_settle(system), *worn)
    sheet.record(wear=wear and _wear(system, wear) | {"replacement_interval": life})
    _close_scenarios(sheet)
    if study := study_in(sheet):
        _close_samples(sheet, study)


def _window(system: System) -> dict[str, Any]:
    section, across, found = along_flow(system), by_concentration(system), at_design(system)
    results: dict[str, Any] = {"holds_design": not section.broken}
    for side, end in enumerate(("min", "max")):
        results[f"{end}_flow"] = section.window and section.window[side]
        results[f"{end}_flow_limit"] = section.limit_at(side)
        results[f"{end}_cw"] = across and across.window and across.window[side]
    margins = {id: {"value": m.value, "limit": m.limit, "passed": m.passed} for id, m in found.items()}
    return results | {"margins": margins}


def _wear(system: System, wear: Wear) -> dict[str, Any]:
    return {
        "opening": wear.opening,
        "limit": wear.first.event,
        "opening_to_min_pressure": wear.to_min_pressure,
        "allowances": [
            {"station": None if a.station is None else a.station + 1, "flow_rises": a.free, **a.openings}
            for a in wear.rows
        ],
        "readings": [vars(reading) | {"station": reading.station + 1} for reading in gauges(system)],
    }


def _close_scenarios(sheet: Sheet) -> None:
    results, missed = [], []
    for scenario, each in zip(sheet.case.scenarios, rated_scenarios(sheet.case), strict=True):
        checks = {
            id: {"status": each.status(id), "value": m.value, "limit": m.limit}
            for id, m in each.margins.items()
        }
        results.append({"name": scenario.name, "own_flow": each.own_flow, "checks": checks})
        missed += [scenario.name] if each.failed else []
    sheet.record(scenarios=results)
    if missed:
        sheet.conclude(tr("Scenarios in which the design breaks a limit: {names}.", names=listed(missed)))
    elif results:
        sheet.conclude(tr("The design holds its limits in every scenario."))


def _risk(risk: Risk) -> dict[str, Any]:
    return {
        "probability": risk.chance.probability,
        "interval": risk.chance.interval,
        "unchecked": risk.unchecked,
        "margin": risk.margin,
        "margin_p05": risk.low,
        "margin_p95": risk.high,
        "tornado": [{"key": s.spread.name, "low": s.low, "high": s.high} for s in risk.swings],
    }


def _close_samples(sheet: Sheet, study: Study) -> None:
    assert sheet.case.uncertainty is not None
    chance, absent = study.any_fails, [s for s in spreads_of(sheet.case) if not s.distribution]
    results = {
        "samples": chance.count,
        "seed": sheet.case.uncertainty.seed,
        "probability": chance.probability,
        "interval": chance.interval,
        "checks": {risk.id: _risk(risk) for risk in study.risks},
        "no_effect": [spread.name for spread in (*study.idle, *absent)],
    }
    sheet.record(uncertainty=results)
    found = tr(
        "With the stated uncertainty, the probability that some sampled check fails, warnings apart, is "
        "{probability} (95 % interval: {interval}).",
        probability=words.likely(chance),
        interval=words.interval(chance),
    )
    sheet.conclude(found, words.most_often(study) if chance.failed else None)


def panel(sheet: Sheet) -> Panel | None:
    """None with no line."""
    if not sheet.case.line:
        return None
    system = system_of(sheet.case)

    def redraw(view: Sheet) -> None:
        moved = system.under(view.case)
        draw_window(view, moved)
        view.text(words.turndown_sentence(along_flow(moved)))

    flows, shares = flows_shown(sheet.case, along_flow(system)), concentrations_of(sheet.case)
    allowance = float(system.line.methods.allowance)
    flow, c_w, (key, *others) = float(system.flows.design), float(system.slurry.cw), CONCENTRATIONS
    return sheet.panel(
        redraw,
        Slider("flow.design", tr("Design flow"), "m3/h", flow, *flows, ("flow.min", "flow.max")),
        shares and Slider(key, tr("Concentration by weight"), "%", c_w, *shares, tuple(others)),
        Slider("line.friction_allowance", tr("Allowance on friction"), "%", allowance, 0, 0.5),
        Slider("criteria.min_pressure", tr("Least pressure"), "m", system.min_head, 0, 30),
    )
