"""Functions that the released operability notebook calls, answered by today's studies."""

from collections.abc import Sequence
from typing import Any

from relave.case import Case
from relave.checks import LINE_CHAPTERS, Margin, margins
from relave.design.system import System
from relave.solvers.station import Station

__all__ = ["margins_of"]


def margins_of(case: Case, stations: Sequence[Station], flow: Any = None) -> dict[str, Margin]:
    return margins(System(case, tuple(stations), flow), LINE_CHAPTERS)
