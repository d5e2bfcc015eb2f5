"""The uncertain inputs, the probability of failing, and the inputs that matter most."""

from relave.case.distribution import KINDS
from relave.case.spreads import spreads_of
from relave.chapters.operability.tornado import tornado_figure
from relave.chapters.operability.words import also_met, interval, page, places, tabled
from relave.design.system import system_of
from relave.sheet import Col, Sheet
from relave.studies.sampling import Chance, Risk, Study, sampled
from relave.text import Text, listed, q, tr


def study_in(sheet: Sheet) -> Study | None:
    """None where no check is sampled, or the samples could not be rated."""
    study = sampled(sheet.case)
    return study if isinstance(study, Study) and study.risks else None


def _percent(share: float) -> Text:
    return q(share, "%", decimals=1)


def uncertain_inputs(sheet: Sheet) -> None:
    stated, study = spreads_of(sheet.case), sampled(sheet.case)
    shapes, rows, cuts = [(s, s.distribution) for s in stated if s.distribution], [], []
    for spread, shape in shapes:
        middle = None if shape.kind == "uniform" else shape.centre
        digits = 4 if shape.high - shape.low > 0.02 * abs(shape.high) else 6
        numbers = (spread.own, shape.low, middle, shape.high, shape.sd or None)
        cells = (None if x is None else q(x, spread.unit, digits) for x in numbers)
        rows.append((spread.title, tr(KINDS[shape.kind]), *cells))
        if shape.cut >= 0.001:
            share, key = _percent(shape.cut), spread.name
            cuts.append(tr("That leaves out {share} of the distribution of {key}.", share=share, key=key))
    if rows:
        values = (tr("In the case"), tr("Lowest value"), tr("Mean or mode"), tr("Highest value"))
        columns = [Col(title, "") for title in (*values, tr("Standard deviation"))]
        sheet.table(tr("Uncertain inputs"), [Col(tr("Input")), Col(tr("Distribution")), *columns], rows)
    if any(shape.sd for _, shape in shapes):
        cut = tr(
            "A normal or lognormal distribution is cut at the values shown: at four standard deviations, "
            "or sooner at a stated or possible limit."
        )
        sheet.text(cut, *cuts)
    if absent := [spread.name for spread in stated if not spread.distribution]:
        sheet.note(
            tr("Not sampled, because the case has no such value to vary: {keys}.", keys=listed(absent))
        )
    if isinstance(study, Study) and study.idle:
        sheet.note(
            tr(
                "No sampled check changes with these inputs, each moved alone over its range; they may bear "
                "on checks that are not sampled: {keys}.",
                keys=listed(spread.name for spread in study.idle),
            )
        )


def _title(risk: Risk) -> Text:
    return tr("{title} (a warning)", title=risk.check.title) if risk.is_warning else risk.check.title


def risks_table(sheet: Sheet) -> Chance | None:
    """Gives the samples in which some check fails, if any check is sampled."""
    case, study = sheet.case, study_in(sheet)
    if not (study and case.uncertainty):
        if isinstance(sampled(case), Study):
            sheet.note(
                tr(
                    "This case has none of the checks that are sampled, so no probability of failing is given."
                )
            )
        return None
    moved = (r.id for r in study.risks if r.swings or r.low != r.high)
    shown = tabled(system_of(case), moved, (r.id for r in study.risks if r.chance.failed or r.unchecked))
    count, seed = study.any_fails.count, str(case.uncertainty.seed)
    caption = tr(
        "Each check over {count} samples (scrambled Sobol' sequence, seed {seed})", count=count, seed=seed
    )
    columns = [
        Col(tr("Check"), of=_title),
        Col(tr("Margin in the case"), "%", decimals=1, of="margin"),
        Col(tr("Margin, 5th percentile"), "%", decimals=1, of="low"),
        Col(tr("Probability of failing"), "%", decimals=places(study.any_fails), of="chance.probability"),
        Col(tr("95 % interval"), of=lambda risk: interval(risk.chance)),
        Col(
            tr("Input that matters most"),
            of=lambda risk: risk.swings[0].spread.title if risk.swings else None,
        ),
    ]
    sheet.table(caption, columns, [risk for risk in study.risks if risk.id in shown], ["wilson-score"])
    said = [tr("A margin is the distance to the limit as a share of the limit, and is negative on a miss.")]
    if "npv" in shown and case.economics and case.economics.budget:
        said.append(tr("That of the net present value is a share of the investment."))
    said += [
        tr(
            "“{title}” could not be checked in {share} of the samples, which are not counted as failing it.",
            title=risk.check.title,
            share=q(risk.unchecked / count, "%", 3),
        )
        for risk in study.risks
        if risk.unchecked
    ]
    sheet.text(*said)
    others = tr(
        "Only the checks named here are sampled. Every other, such as one that needs a simulation of surge, "
        "and the ranges of the formulas, hold for the case's own values alone."
    )
    sheet.text(also_met([risk.check.title for risk in study.risks if risk.id not in shown]), others)
    return study.any_fails


def risk_verdict(sheet: Sheet) -> None:
    page.checks(sheet, "failure_probability")
    if (study := study_in(sheet)) and (exact := [r.check.title for r in study.risks if r.sized_to_limit]):
        sheet.text(
            tr(
                "The design is sized to the very limit of: {titles}. Such a design misses that limit about "
                "half the time by construction, however narrow the ranges; the 5th percentile of the margin "
                "shows by how much.",
                titles=listed(exact),
            )
        )


def tornadoes(sheet: Sheet) -> None:
    """Of the check most at risk, and of the next if it too fails in some samples."""
    study = study_in(sheet)
    moved = [risk for risk in study.risks if risk.swings and risk.margin is not None] if study else []
    for risk in moved[:1] + [risk for risk in moved[1:2] if risk.chance.failed]:
        title, first = risk.check.title, risk.swings[0]
        sheet.figure(
            tornado_figure(sheet, risk), tr("How each input moves the margin of “{title}”", title=title)
        )
        sheet.text(
            tr(
                "What matters most to “{title}” is “{input}”: from its low value to its high one, the margin "
                "goes from {low} to {high}.",
                title=title,
                input=first.spread.title,
                low=_percent(first.low),
                high=_percent(first.high),
            )
        )
