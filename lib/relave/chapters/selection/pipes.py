"""The candidate pipes side by side, and the choice among them."""

from collections.abc import Sequence
from itertools import pairwise

from relave.chapters.selection.figures import sizing_plot
from relave.chapters.selection.words import (
    as_priced,
    money,
    money_column,
    pipe_name,
    reasons,
    table,
    verdict_of,
    worked_for,
)
from relave.sheet import Col, Sheet
from relave.solvers.bingham import transition_velocity
from relave.studies.faults import only_strength
from relave.studies.lifetime import selection_of
from relave.studies.sizing import Sized, candidates_of, pipes_compared
from relave.text import Math, Text, listed, q, tr

TOO_SMALL = {"duty", "too_weak", "max_velocity", "fall"}


def compare(sheet: Sheet, pipes: Sequence[Sized]) -> None:
    pumped, name = sheet.case.pump is not None, Col(tr("Pipe"), of=pipe_name)
    stations = any(p.design.stations for p in pipes)
    columns = [
        name,
        Col(tr("Bore"), "mm", of="pipe.bore"),
        Col(tr("Velocity"), "m/s", of="velocity"),
        Col(tr("$V/V_L$"), "", of="deposition_ratio"),
        Col(Math("V_T"), "m/s", of=lambda p: transition_velocity(p.pipe, p.design.slurry)),
        Col(tr("Losses"), "m", of="loss"),
        Col(tr("Stations"), "", of=lambda p: len(p.design.stations) if stations else None),
        Col(tr("Highest pressure"), "bar", of="pressure"),
        Col(tr("Allowed"), "bar", of="allowed_pressure"),
    ]
    table(sheet, tr("The flow in each candidate pipe"), columns, pipes)
    columns = [
        name,
        Col(tr("Total head"), "m", of="total_head"),
        Col(tr("Shaft power"), "kW", of="power"),
        Col(tr("Energy"), "kWh/m3", of="energy"),
        Col(tr("Flow on the case's pump"), "m3/h", of="operating_flow"),
        money_column(sheet, tr("Price"), "price"),
        money_column(sheet, tr("Lifetime cost"), lambda p: p.cost if pumped else None),
    ]
    if pumped or any(p.price is not None for p in pipes):
        table(sheet, tr("What each candidate pipe demands"), columns, pipes)
    if pumped:
        sheet.figure(
            sizing_plot(sheet, pipes), tr("System curves of the candidate pipes at the lowest level")
        )
    verdict = Col(tr("Verdict"), of=lambda p: verdict_of(p.faults))
    why = Col(tr("Reasons"), of=lambda p: reasons(p.faults))
    table(sheet, tr("Verdict on each candidate pipe"), [name, verdict, why], pipes)


def pipe_tables(sheet: Sheet) -> None:
    if not (pipes := pipes_compared(sheet.case)):
        return
    replaced, pump, own, scope = candidates_of(sheet.case)[1], sheet.case.pump, pipes[0].design, []
    if not selection_of(sheet.case).pipes:
        scope.append(tr("The case lists no pipes, so the catalogue sizes around its own are compared."))
    if len(replaced) < len(own.line.pipes):
        scope.append(tr("The segments replaced are: {numbers}.", numbers=listed(i + 1 for i in replaced)))
    if own.curve:
        scope.append(
            tr("The verdicts also cover the flows at which the case's pump would run, at both levels.")
        )
    if own.curve and own.curve.estimated:
        scope.append(tr("The pump's curve is estimated from its rated point."))
    if pump and pump.motor_power:
        scope.append(tr("The pump keeps its motor."))
    if scope:
        sheet.text(*scope)
    compare(sheet, pipes)
    if own.slurry.is_thick and own.slurry.measured_deposition_velocity is None:
        sheet.note(tr("With this yield stress no pipe is screened for deposition."))


def _why_not_smaller(pipes: Sequence[Sized]) -> list[Text]:
    """Why the largest pipe that cannot carry the flow gives way to the next size."""
    limiting = {p: [f for f in p.faults if f.hard and f.id in TOO_SMALL] for p in pipes}
    for small, large in pairwise(sorted(pipes, key=lambda p: p.pipe.bore)):
        if limiting[small] and not limiting[large]:
            names = {"small": pipe_name(small), "large": pipe_name(large)}
            said = [tr("{small} is too small, and gives way to {large}.", **names), reasons(limiting[small])]
            if small.total_head is not None and large.total_head is not None:
                heads = {"more": q(small.total_head, "m"), "less": q(large.total_head, "m"), **names}
                said.append(tr("{small} needs a total head of {more}, and {large} needs {less}.", **heads))
            if not large.passes:
                said.append(tr("{large} carries the flow, but misses other limits.", **names))
            return [*said, reasons(large.faults, hard=True)]
    return []


def _best(sheet: Sheet) -> tuple[Sized | None, Text]:
    if not (suitable := [p for p in pipes_compared(sheet.case) if p.passes]):
        if weak := [pipe_name(p) for p in pipes_compared(sheet.case) if only_strength(p.faults)]:
            return None, tr(
                "None of the pipes compared holds every limit. A stronger wall or surge protection is all that these lack: {names}.",
                names=listed(weak),
            )
        return None, tr(
            "None of the pipes compared holds every limit. Try another bore, rating or design flow."
        )
    if all(p.cost is not None for p in suitable):
        best = min(suitable, key=lambda p: p.cost or 0.0)
        name, cost = pipe_name(best), money(sheet, best.cost or 0.0)
        return best, tr(
            "Of the pipes that suit, {name} costs least over its life: {cost}.", name=name, cost=cost
        )
    if sheet.case.pump:
        best = min(suitable, key=lambda p: p.total_head or 0.0)
        return best, tr(
            "Of the pipes that suit, {name} needs the least head: {head}. Prices could favour another.",
            name=pipe_name(best),
            head=q(best.total_head or 0.0, "m"),
        )
    best = min(suitable, key=lambda p: p.pipe.bore)
    return best, tr("Of the pipes that suit, {name} is the smallest.", name=pipe_name(best))


def choose_pipe(sheet: Sheet) -> Sized | None:
    """Returns the pipe whose energy is to be worked out, if it is known: the best, or else the case's own."""
    if not (pipes := pipes_compared(sheet.case)):
        return None
    best, choice = _best(sheet)
    sheet.text(*_why_not_smaller(pipes), choice)
    shown = best or next((p for p in pipes if p.is_own), pipes[0])
    if shown.energy:
        worked_for(sheet, pipe_name(shown))
    elif sheet.case.pump and not shown.efficiency:
        sheet.text(tr("Power and its cost need the pump's efficiency at the design flow (pump.efficiency)."))
    return shown if shown.energy else None


def pipe_conclusion(sheet: Sheet) -> None:
    if not (pipes := pipes_compared(sheet.case)):
        return
    best, choice = _best(sheet)
    sheet.conclude(*_why_not_smaller(pipes)[:2], choice, reasons(best.faults) if best else None)
    sheet.headline(tr("Best of the pipes compared"), pipe_name(best) if best else tr("None suits"))
    results = [
        {
            "name": p.name,
            "bore": p.pipe.bore,
            "velocity": p.velocity,
            "deposition_ratio": p.deposition_ratio,
            "total_loss": p.loss,
            "stations": len(p.design.stations),
            "total_head": p.total_head,
            "pressure": p.pressure,
            "allowed_pressure": p.allowed_pressure,
            "operating_flow": p.operating_flow,
            **as_priced(p),
        }
        for p in pipes
    ]
    sheet.record(best_pipe=pipes.index(best) if best else None, pipes=results)
