"""The released sampling, which took a case and its stations, answered by today's study."""

from collections.abc import Sequence
from typing import Any

from relave.case import Case
from relave.checks import Margin
from relave.design.system import System
from relave.solvers.station import Station
from relave.studies import sampling

__all__ = ["rate", "sampled_margins", "study_of"]


def rate(case: Case, stations: Sequence[Station], values: Any) -> dict[str, Margin]:
    return sampling.rate(System(case, tuple(stations)), values)


def sampled_margins(case: Case, stations: Sequence[Station], spreads: Any, samples: Any) -> dict[str, Any]:
    found = sampling.sampled_margins(System(case, tuple(stations)), spreads, samples)
    return {id: (each, each.margin) for id, each in found.items()}


def study_of(case: Case, stations: Sequence[Station], spreads: Any, samples: Any) -> sampling.Study:
    return sampling.study_of(System(case, tuple(stations)), spreads, samples)
