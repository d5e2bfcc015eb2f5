"""The chapter's opening and its end, the words round its steps, and its panel."""

from relave.chapters.common import A_LINE
from relave.chapters.selection import pipes, pumps
from relave.design.pumps import pump_of
from relave.design.system import System, system_of
from relave.sheet import Sheet, Slider
from relave.sheet.panel import Panel
from relave.studies.catalogue_pumps import any_suits, rank_pumps
from relave.studies.lifetime import selection_of
from relave.studies.sizing import size_pipes
from relave.text import q, tr

A_SELECTION = """
selection:
  pipes:
    - {material: PE100, outside_diameter: 140 mm, sdr: 11}
    - {material: PE100, outside_diameter: 180 mm, sdr: 11}
"""


def line_to_compare(sheet: Sheet) -> System:
    """The case's own system, and what its alternatives are held to. With none, the chapter ends here."""
    case, example = sheet.case, A_SELECTION if sheet.case.line else A_LINE.rstrip() + A_SELECTION
    needed = case.selection and (case.selection.pipes or case.pump)
    sheet.require(needed, tr("This case has no pumps or pipes to compare."), add=example)
    scope = tr(
        "A failed check of the line, its pump or its wall rules an alternative out. A warning, or a check that cannot be made, is a caution."
    )
    surges = tr(
        "Surges are simulated only for an alternative that nothing else rules out; in a catalogue, down the ranking until a pump holds them."
    )
    sheet.text(scope, surges if case.transients else None)
    return system_of(case)


def energy_in_tables(sheet: Sheet, energy: float) -> None:
    sheet.text(tr("In the unit of the tables, that is {energy}.", energy=q(energy, "kWh/m3")))


def cost_basis(sheet: Sheet) -> None:
    same = tr(
        "Every alternative is costed on the same yearly volume. Wear, upkeep and stations are not priced."
    )
    motor = tr("The motor's losses are left out, as its efficiency is not given.")
    sheet.text(same, None if pump_of(sheet.case).motor_efficiency else motor)


def conclude(sheet: Sheet) -> None:
    pumps.page.remaining(sheet)


def _redraw(view: Sheet) -> None:
    """Without the surges, which are slow; each alternative that suits says so."""
    own = system_of(view.case)
    if compared := size_pipes(view.case, own, surge=False):
        pipes.compare(view, compared)
    if selection_of(view.case).pumps is not None:
        ranking = rank_pumps(view.case, own, surge=False)
        pumps.draw(view, ranking)
        pumps.page.show(view, [any_suits(own, ranking)])
        if ranking.ranked:
            pumps.ranking_table(view, ranking, most=10)


def panel(sheet: Sheet) -> Panel:
    system, tariff = system_of(sheet.case), selection_of(sheet.case).energy_price_per_kwh or 0.0
    flow, allowance = float(system.flows.design), float(system.line.methods.allowance)
    price = Slider(
        "selection.energy_price_per_kwh", tr("Price of a kilowatt-hour"), "", tariff, 0.0, 3 * tariff
    )
    return sheet.panel(
        _redraw,
        Slider("flow.design", tr("Design flow"), "m3/h", flow, 0.5 * flow, 1.5 * flow),
        Slider("line.friction_allowance", tr("Allowance on friction"), "%", allowance, 0.0, 0.5),
        price if tariff else None,
    )
