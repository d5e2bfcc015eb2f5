"""Why a pump or a pipe is ruled out, in words and numbers."""

from collections.abc import Sequence

from relave.sheet import Col, Sheet
from relave.studies.catalogue_pumps import Offer
from relave.studies.faults import Fault, passes
from relave.studies.lifetime import selection_of
from relave.studies.sizing import Sized
from relave.text import N_, Joined, Text, q, sentences, tr

# The faults that have a sentence of their own, with the unit of their value and limit.
_REASONS = {
    "too_weak": (N_("Too weak: at {flow} the pump gives {value} and the line needs {limit}."), "m"),
    "beyond_data": (
        N_("Beyond its data: the curve ends at {flow} with {value}, where the line needs only {limit}."),
        "m",
    ),
    "duty": (N_("The pump delivers {value} of the {limit} required."), "m3/h"),
    "several": (N_("The curves cross at {value} and again at {limit}: the flow may be unstable."), "m3/h"),
    "npsh": (N_("At {flow} the NPSH available is {value}, and {limit} is needed with the margin."), "m"),
    "left_of_best": (N_("It runs at {value} of its flow of best efficiency; the least is {limit}."), "%"),
    "right_of_best": (N_("It runs at {value} of its flow of best efficiency; the most is {limit}."), "%"),
    "curve_range": (N_("It uses {value} of its curve's range of flow; the most is {limit}."), "%"),
    "deposition": (N_("At {flow} the velocity is {value} times that of deposition; {limit} is needed."), ""),
    "min_velocity": (N_("At {flow} the velocity is {value}, under the least of {limit}."), "m/s"),
    "max_velocity": (N_("At {flow} the velocity is {value}, over the greatest of {limit}."), "m/s"),
    "pressure_rating": (N_("At {flow} the pressure is {value}, over the {limit} allowed."), "bar"),
    "min_pressure": (N_("At {flow} the pressure head falls to {value}, under the least of {limit}."), "m"),
    "cavitation": (N_("At {flow} a station cavitates: its index is {value} and {limit} is needed."), ""),
    "fall": (N_("The fall is {value} short of what {flow} needs."), "m"),
    "station_layout": (N_("No layout of stations holds every limit."), ""),
    "estimated": (N_("Its curve is estimated from one point."), ""),
    "npsh_unknown": (N_("NPSH is not checked, for want of the maker's value or the pump's elevation."), ""),
    "rating_unknown": (N_("It has no rating, so its pressure is not checked."), ""),
    "not_simulated": (N_("Its surges are not simulated."), ""),
}
_LISTS = {
    "unknown": N_("Not checked: {titles}."),
    "doubted": N_("Met, but by a method that is in doubt: {titles}."),
}


def _in_general(fault: Fault) -> Text:
    """For any check, from its title, its value and its limit."""
    f = fault.finding
    assert f is not None
    where = [text for text in (getattr(f.place, "label", None), getattr(f.at, "name", None)) if text]
    title = (
        tr("{title} ({place})", title=f.shown_title, place=Joined(tuple(where), "; "))
        if where
        else f.shown_title
    )
    if not f.numbers:
        return tr("Not met: {title}.", title=title)
    value, limit = (q(number, f.shown_unit, _digits(fault)) for number in (f.value, f.limit))
    if f.at_least:
        return tr("{title}: {value}, under the minimum of {limit}.", title=title, value=value, limit=limit)
    return tr("{title}: {value}, over the maximum of {limit}.", title=title, value=value, limit=limit)


def _digits(fault: Fault) -> int:
    """So that a near miss does not print as its limit."""
    return 6 if fault.miss < 1e-3 else 4


def _reason(fault: Fault) -> Text:
    if fault.id not in _REASONS or fault.in_branch:
        return _in_general(fault) if fault.hard else tr("Caution: {reason}", reason=_in_general(fault))
    sentence, unit = _REASONS[fault.id]
    value, limit = (q(number or 0.0, unit, _digits(fault)) for number in (fault.value, fault.limit))
    return tr(sentence, value=value, limit=limit, flow=q(fault.flow or 0.0, "m3/h"))


def reasons(faults: Sequence[Fault], hard: bool | None = None) -> Text:
    """All of them, or only those that rule out, or only those that do not. None if there are none."""
    said: list[Text] = []
    titles: dict[str, dict[str, Text]] = {}
    for fault in (fault for fault in faults if hard in (None, fault.hard)):
        if fault.finding is None or fault.kind == "missed" or fault.id == "npsh_unknown":
            said.append(_reason(fault))
        else:
            titles.setdefault(fault.kind, {})[fault.id] = fault.finding.shown_title
    said += [tr(_LISTS[kind], titles=Joined(tuple(each.values()), "; ")) for kind, each in titles.items()]
    return sentences(*said) if said else None


def verdict_of(faults: Sequence[Fault]) -> Text:
    return tr("Ruled out") if not passes(faults) else tr("Suits, with cautions") if faults else tr("Suits")


def pipe_name(sized: Sized) -> Text:
    bore = q(sized.pipe.bore, "mm")
    if sized.name:
        return sized.name
    return tr("{bore} bore (as in the case)", bore=bore) if sized.is_own else tr("{bore} bore", bore=bore)


def as_results(faults: Sequence[Fault]) -> list[dict[str, object]]:
    return [
        {
            "id": f.id,
            "status": "fail" if f.hard else "warn",
            "value": f.value,
            "limit": f.limit,
            "flow": f.flow,
        }
        for f in faults
    ]


def money(sheet: Sheet, amount: float) -> Text:
    number, currency = q(amount, decimals=0), selection_of(sheet.case).currency
    return Joined((number, currency), " ") if currency else number


def money_column(sheet: Sheet, title: Text, of: object) -> Col:
    currency = selection_of(sheet.case).currency
    return Col(Joined((title, f"({currency})"), " ") if currency else title, "", decimals=0, of=of)


def table(sheet: Sheet, caption: Text, columns: Sequence[Col], items: Sequence[object]) -> None:
    """Without the columns that hold nothing."""
    sheet.table(caption, [c for c in columns if any(c.read(item) is not None for item in items)], items)


def worked_for(sheet: Sheet, name: Text) -> None:
    sheet.text(
        tr("The figures for {name} are worked out below; the others follow the same steps.", name=name)
    )


def as_priced(choice: Sized | Offer) -> dict[str, object]:
    """The results that a pipe and a pump both have."""
    power = {"shaft_power": choice.power, "energy_per_volume": choice.energy}
    verdict = {"passes": choice.passes, "reasons": as_results(choice.faults)}
    return {**power, "price": choice.price, "lifetime_cost": choice.cost, **verdict}
