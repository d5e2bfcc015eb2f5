"""Functions that the released operability notebook calls, answered by today's studies."""

from collections.abc import Callable, Sequence
from inspect import Signature, signature
from typing import Any

from relave.case import Case
from relave.case.values import with_values
from relave.checks import Margin
from relave.design.system import System
from relave.solvers.station import Station
from relave.studies import scenarios, wear, window

__all__ = [
    *("along_concentration", "along_flow", "excursions", "map_of", "margins_of"),
    *("allowances", "readings", "runs_free", "rate", "rate_scenario", "limit_margins", "own_flow"),
]


def _under(study: Callable[..., Any]) -> Any:
    """A study of a system, as one of a case and of the design whose stations it keeps."""

    def released(case: Case, design: System, *more: Any, **named: Any) -> Any:
        return study(design.under(case), *more, **named)

    first, own = (list(signature(each).parameters.values()) for each in (released, study))
    vars(released)["__signature__"] = Signature(first[:2] + own[1:])
    return released


along_flow, along_concentration = _under(window.along_flow), _under(window.along_concentration)
map_of, excursions = _under(window.map_of), _under(window.excursions)
runs_free, allowances, readings = _under(wear.runs_free), _under(wear.allowances), _under(wear.readings)
rate, rate_scenario = _under(scenarios.Rated), _under(scenarios.rate_scenario)


def margins_of(case: Case, stations: Sequence[Station], flow: Any = None) -> dict[str, Margin]:
    return window.in_operation(System(case, tuple(stations), flow))


def limit_margins(case: Case, stations: Sequence[Station], flow: Any, c_w: Any = None) -> dict[str, Any]:
    return window.limit_margins(System(case, tuple(stations)), flow, c_w)


def own_flow(case: Case, design: System, stations: Sequence[Station], level: float) -> Any:
    return next(iter(System(with_values(case, {"source.level": level}), tuple(stations)).own_flows), None)
