"""The operating window: its figure, the margins at the design point, and what it leaves out."""

from collections.abc import Iterator

from relave.chapters.operability import words
from relave.chapters.operability.figures import window_bars, window_map
from relave.checks import Margin
from relave.design.system import System, part, system_of
from relave.sheet import Col, Sheet
from relave.sheet.check import STATUS_WORDS
from relave.sheet.step import excursion_text
from relave.solvers.edges import Span
from relave.studies import window
from relave.studies.sampling import is_verdict
from relave.studies.scenarios import Rated
from relave.text import Text, listed, q, tr


@part
def at_design(system: System) -> dict[str, Margin]:
    return window.in_operation(system.at_flow(system.flows.design))


@part
def by_concentration(system: System) -> window.Section | None:
    searched = window.concentrations_of(system.case)
    return searched and window.along_concentration(system, searched)


def draw_window(sheet: Sheet, system: System, own_flow: float | None = None) -> None:
    section = window.along_flow(system)
    if concentrations := window.concentrations_of(system.case):
        plot = window_map(sheet, section, window.map_of(system, section, concentrations), own_flow)
        sheet.figure(plot, tr("Operating window. Where limits overlap, the smaller region is drawn on top"))
    else:
        sheet.figure(window_bars(sheet, section, own_flow), tr("Operating window"))


def operating_window(sheet: Sheet) -> Span | None:
    """The figure and the margins. Gives the lowest and highest flow, if a limit sets each."""
    if not sheet.case.line:
        return None
    system = system_of(sheet.case)
    draw_window(sheet, system, Rated(system).own_flow)
    found, limits, section = at_design(system), window.limits_of(system), window.along_flow(system)
    shown = words.tabled(system, window.moved(system), (key for key, m in found.items() if m.failed))
    keys = [key for key in limits | found if key in found and key in shown]
    rows = [(limits.get(key) and words.limit_name(limits[key], section), *_cells(found[key])) for key in keys]
    titles = (tr("Limit"), tr("Check"), tr("Value"), tr("Required"), tr("Margin"), tr("Verdict"))
    sheet.table(tr("Margins at the design point, each where it is least"), list(map(Col, titles)), rows)
    if set(keys) - set(limits):
        sheet.text(
            tr("A check with a dash for its limit sets no edge of the window, even where it is missed.")
        )
    return section.edges


def _cells(m: Margin) -> tuple[Text, ...]:
    spare = m.value - m.limit if m.at_least else m.limit - m.value
    numbers = (None,) * 3 if is_verdict(m) else (q(m.value, m.unit), words.required(m), q(spare, m.unit, 3))
    return m.title, *numbers, tr(STATUS_WORDS["pass" if m.passed else m.rule.miss])


def window_notes(sheet: Sheet) -> None:
    """Where the design stands in the window, and what the window assumes."""
    if not sheet.case.line:
        return
    section, across = window.along_flow(sheet.case), by_concentration(sheet.case)
    sheet.text(
        words.turndown_sentence(section),
        tr("Every limit also holds in a separate range of flow.") if len(section.windows) > 1 else None,
        words.concentration_sentence(across) if across else None,
    )
    if said := list(filter(None, _assumed(system_of(sheet.case), section))):
        sheet.text(*said)


def may_settle(system: System) -> Text:
    slurry = system.slurry
    if not (slurry.has_solids and slurry.is_bingham and slurry.measured_deposition_velocity is None):
        return None
    return tr(
        "With a yield stress, deposition is judged only in turbulent flow of a nearly Newtonian slurry. "
        "Solids may still settle inside the window."
    )


def _assumed(system: System, section: window.Section) -> Iterator[Text]:
    case, concentrations = system.case, window.concentrations_of(system.case)
    if (
        system.drive != "valve"
        and abs(at_design(system)["min_pressure"].value - system.line.outlet_head) < 1e-6
    ):
        yield tr("At the design point the least pressure is the outlet's own.")
    if system.drive == "gravity":
        yield tr(
            "With no valve, the line runs only at the flow that its source drives, within its tolerance."
        )
    elif system.curve:
        yield tr(
            "A flow under the pump's own needs throttling at the pump or a lower speed, and the pump's least "
            "continuous flow is not checked. Flows outside its curve are left out of the window."
        )
        yield tr("Its curve is estimated from the rated point.") if system.curve.estimated else None
    elif case.pump:
        yield tr("The pump has no curve, so it is taken to deliver any flow.")
    if any(pipe.rating is None for pipe in system.line.pipes):
        yield tr("A segment with no rating sets no limit of pressure.")
    yield may_settle(system)
    if system.slurry.has_solids and not concentrations:
        yield tr("The rheology is known at one concentration, so only the flow is varied.")
    if concentrations and (held := window.held_values(case)):
        yield tr(
            "Given for the design concentration, and held over the whole map: {keys}.", keys=listed(held)
        )
    newtonian = system.limits.newtonian_cw.value
    if concentrations and not case.fluid.has_rheology and concentrations[1] > newtonian:
        cw = q(newtonian, "%", 3)
        yield tr("Above {cw} by weight the slurry may have a yield stress, which the map leaves out.", cw=cw)
    for formula, out in window.excursions(system, window.flows_shown(case, section), concentrations):
        yield tr("Part of the figure is outside the range of a formula: {name}.", name=tr(formula.title))
        yield excursion_text(formula, out)
