"""The catalogue on the system curves, its ranking, and why the rest are ruled out."""

from collections.abc import Sequence

from relave.chapters.page import Page, Words
from relave.chapters.selection.figures import catalogue_plot
from relave.chapters.selection.words import as_priced, money, money_column, reasons, table, worked_for
from relave.checks import Finding
from relave.design.pumps import efficiency_ratio, head_ratio, head_ratio_formula, pump_of
from relave.design.system import system_of
from relave.sheet import Col, Sheet
from relave.studies.catalogue_pumps import Offer, Ranking, ranking_of
from relave.studies.faults import line_faults, only_strength, passes
from relave.studies.lifetime import selection_of
from relave.text import Joined, Text, q, tr

page = Page("selection")


@page.words("pump_selection")
def _pump_selection(sheet: Sheet, f: Finding) -> Words:
    system, ranking = system_of(sheet.case), f.about
    if ranking.ranked:
        reason = tr(
            "The surges of {model}, which ranks first, are not simulated.", model=ranking.ranked[0].model
        )
        return Words(
            reason=reason, remedy=tr("Put it into the case, and protect the line against its surges.")
        )
    reason = tr(
        "No pump of the catalogue suits. The nearest is {model}. {reasons}",
        model=ranking.rejected[0].model,
        reasons=reasons(ranking.rejected[0].faults, hard=True),
    )
    remedy = tr(
        "Add pumps that give {head} at {flow} on this fluid, or try others in series or in parallel.",
        head=q(system.asked[0].head, "m"),
        flow=q(system.flows.design, "m3/h"),
    )
    if not passes(line_faults(system)):
        remedy = tr("The line misses a limit at the design flow, whatever the pump. Mend the line first.")
    elif only_strength(ranking.rejected[0].faults):
        remedy = tr("Only the pipe's wall or its surges rule that pump out. Strengthen or protect the line.")
    return Words(reason=reason, remedy=remedy)


def _ranking(sheet: Sheet) -> Ranking | None:
    return None if selection_of(sheet.case).pumps is None else ranking_of(sheet.case)


def draw(sheet: Sheet, ranking: Ranking) -> None:
    plot = catalogue_plot(sheet, ranking, float(system_of(sheet.case).flows.design))
    sheet.figure(plot, tr("The leading pumps of the catalogue on the system curves"))


def catalogue(sheet: Sheet) -> None:
    """How its curves are installed and derated, and whether any suits."""
    if not (ranking := _ranking(sheet)):
        return
    pump, slurry, passing = pump_of(sheet.case), system_of(sheet.case).slurry, len(ranking.ranked)
    count = passing + len(ranking.rejected)
    said = [tr("Models in the catalogue: {count}. Those that suit: {passing}.", count=count, passing=passing)]
    if slurry.has_solids or pump.head_ratio or pump.efficiency_ratio:
        ratios = {"head": q(head_ratio(pump, slurry)), "efficiency": q(efficiency_ratio(pump, slurry))}
        said.append(tr("Heads are multiplied by {head} and efficiencies by {efficiency}.", **ratios))
    if pump.series * pump.parallel + pump.standby > 1:
        installed = tr(
            "Each is installed as the case's pump is: {series} in series, {parallel} in parallel and {standby} on standby. Flows, heads, powers and prices are those of the set.",
            **pump.model_dump(include={"series", "parallel", "standby"}),
        )
        said.append(installed)
    own = tr(
        "Each runs at the speed and with the impeller of its curve, and is to be ordered with a motor sized for it, so the case's motor is not held against it."
    )
    sheet.text(*said, own)
    if slurry.has_solids and pump.head_ratio is None and head_ratio_formula(pump, slurry) is None:
        sheet.note(tr("The catalogue's curves are not derated for the solids. Give pump.head_ratio."))
    if slurry.is_thick and pump.head_ratio is None:
        sheet.note(
            tr("The catalogue's curves are not derated for the yield stress, so the ranking is only a guide.")
        )
    draw(sheet, ranking)
    page.checks(sheet, "pump_selection")


def ranking_table(sheet: Sheet, ranking: Ranking, most: int | None = None) -> None:
    priced = selection_of(sheet.case).prices_energy
    columns = [
        Col(tr("No."), "", of=lambda offer: ranking.ranked.index(offer) + 1),
        Col(tr("Model"), of="model"),
        Col(tr("Flow"), "m3/h", of=lambda offer: offer.points[0].flow),
        Col(tr("Head"), "m", of="total_head"),
        Col(tr("Efficiency"), "%", 3, of="efficiency"),
        Col(tr("Shaft power"), "kW", of="power"),
        Col(tr("Energy"), "kWh/m3", of="energy"),
        money_column(sheet, *((tr("Lifetime cost"), "cost") if priced else (tr("Price"), "price"))),
    ]
    caption = tr("Pumps that suit, least head first")
    if ranking.by_cost:
        caption = tr("Pumps that suit, by lifetime cost")
    elif ranking.ranked[0].energy is not None:
        caption = tr("Pumps that suit, by energy for a unit of volume")
    table(sheet, caption, columns, ranking.ranked[:most])


def _reasons_table(sheet: Sheet, caption: Text, offers: Sequence[Offer]) -> None:
    """Pumps for which the words are the same share a row."""
    alike: dict[str, tuple[Text, list[str]]] = {}
    for offer in (offer for offer in offers if offer.faults):
        text = reasons(offer.faults)
        alike.setdefault(sheet.voice.plain(text), (text, []))[1].append(offer.model)
    if alike:
        rows = [[Joined(tuple(models), ", "), text] for text, models in alike.values()]
        sheet.table(caption, [Col(tr("Model")), Col(tr("Reasons"))], rows)


def ranking_tables(sheet: Sheet) -> Offer | None:
    """Returns the pump that ranks first, if its energy is known and so can be worked out."""
    if not ((ranking := _ranking(sheet)) and ranking.ranked):
        return None
    ranking_table(sheet, ranking)
    if selection_of(sheet.case).prices_energy and not ranking.by_cost:
        sheet.text(tr("Ranking by cost needs the price and the efficiency of the pumps that suit."))
    _reasons_table(sheet, tr("Cautions on the pumps that suit"), ranking.ranked)
    if (best := ranking.ranked[0]).energy:
        worked_for(sheet, best.model)
    return best if best.energy else None


def pump_conclusion(sheet: Sheet) -> None:
    for best in ranking.ranked[:1] if (ranking := _ranking(sheet)) else ():
        sheet.conclude(
            tr(
                "{model} ranks first in the catalogue. At the lowest level it delivers {flow} at {head}.",
                model=best.model,
                flow=q(best.points[0].flow or 0.0, "m3/h"),
                head=q(best.total_head or 0.0, "m"),
            ),
            tr("Its curve is for {speed}.", speed=q(best.speed, "rpm")) if best.speed else None,
            None if best.cost is None else tr("Its lifetime cost is {cost}.", cost=money(sheet, best.cost)),
            reasons(best.faults),
        )


def ruled_out(sheet: Sheet) -> None:
    if not (ranking := _ranking(sheet)):
        return
    _reasons_table(sheet, tr("Why each pump is ruled out"), ranking.rejected)
    best = ranking.ranked[0].model if ranking.ranked else None
    if best is None:
        words = _pump_selection(sheet, *page.findings(sheet, "pump_selection"))
        sheet.conclude(words.reason, words.remedy)
    sheet.headline(tr("Best pump of the catalogue"), best or tr("None suits"))
    results = [
        {
            "model": o.model,
            "operating_points": [{"source_level": p.level, "flow": p.flow, "head": p.head} for p in o.points],
            "efficiency": o.efficiency,
            **as_priced(o),
        }
        for o in (*ranking.ranked, *ranking.rejected)
    ]
    ranked_by = "lifetime_cost" if ranking.by_cost else "energy_per_volume"
    sheet.record(best_pump=best, ranked_by=ranked_by, pumps=results)
