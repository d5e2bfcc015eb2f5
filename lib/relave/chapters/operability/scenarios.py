"""The scenarios beside the design, and the verdict on each."""

from relave.chapters.operability.words import also_met, page, tabled, verdict
from relave.design.system import system_of
from relave.sheet import Col, Sheet
from relave.studies.scenarios import Rated, rated_scenarios, unread
from relave.studies.window import NO_EFFECT
from relave.text import Text, listed, q, tr

ACROSS = 4
"""The scenarios that fit a page beside the design."""


def _own_flow(each: Rated) -> Text:
    return q(each.own_flow, "m3/h") if each.own_flow else tr("none found") if each.runs_free else None


def scenarios_table(sheet: Sheet) -> None:
    if not (rated := rated_scenarios(sheet.case)):
        return
    design = Rated(system_of(sheet.case))
    found = [(id, m) for each in (design, *rated) for id, m in each.margins.items()]
    titles, own = {id: m.title for id, m in found}, design.margins
    if "velocity" in titles:  # the least may govern in one scenario, and the greatest in another
        titles["velocity"] = tr("Velocity")
    moved = (id for id, m in found if id not in own or abs(m.margin - own[id].margin) > NO_EFFECT)
    shown = tabled(design.system, moved, (id for id, m in found if m.failed))
    caption = tr("Verdicts of the scenarios, with the value that governs; a dash where a check is not made")
    for start in range(0, len(rated), ACROSS):
        columns = [design, *rated[start : start + ACROSS]]
        rows = [(tr("Design flow"), *(q(each.system.flows.design, "m3/h") for each in columns))]
        if any(each.runs_free for each in columns):
            rows.append((tr("Flow with no control"), *map(_own_flow, columns)))
        if any(each.case.fluid.solids for each in columns):
            shares = (q(each.system.slurry.cw, "%", decimals=1) for each in columns)
            rows.append((tr("Concentration by weight"), *shares))
        rows += [(titles[id], *(verdict(each, id) for each in columns)) for id in titles if id in shown]
        names = (each.name for each in sheet.case.scenarios[start : start + ACROSS])
        sheet.table(caption, [Col(tr("Check")), Col(tr("Design")), *map(Col, names)], rows)
    if said := also_met([title for id, title in titles.items() if id not in shown]):
        sheet.text(said)
    if any(each.margins["min_pressure"].value < each.system.line.vapour_head for each in rated):
        sheet.text(
            tr(
                "A head below that of the vapour pressure cannot exist: it shows where the pipe would run slack."
            )
        )


def scenario_verdicts(sheet: Sheet) -> None:
    for f in page.findings(sheet, "scenario"):
        (row,) = page.show(sheet, [f])
        if idle := unread(system_of(sheet.case), f.place):
            sheet.text(
                tr("In {name}, no check of the table reads {keys}.", name=row.where, keys=listed(idle))
            )
