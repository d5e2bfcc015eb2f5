"""Why a pump or a pipe is ruled out, in words and numbers."""

from collections.abc import Sequence

from relave.studies.faults import Fault, passes
from relave.studies.sizing import Sized
from relave.text import N_, Text, q, sentences, tr

# The sentence of each fault, and the unit of its value and limit.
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
}


def reason(fault: Fault) -> Text:
    sentence, unit = _REASONS[fault.id]
    digits = 6 if fault.miss < 1e-3 else 4  # so that a near miss does not print as its limit
    value, limit = (q(number or 0.0, unit, digits) for number in (fault.value, fault.limit))
    return tr(sentence, value=value, limit=limit, flow=q(fault.flow or 0.0, "m3/h"))


def reasons(faults: Sequence[Fault], hard: bool | None = None) -> Text:
    """All of them, or only those that rule out, or only those that do not. None if there are none."""
    chosen = [reason(fault) for fault in faults if hard in (None, fault.hard)]
    return sentences(*chosen) if chosen else None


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
