"""What the sections of a case need of each other."""

from collections.abc import Callable
from typing import Any

from relave.case.consistency import branches, flow, line, plant
from relave.case.model import Case
from relave.errors import Invalid
from relave.text import tr

_CHECKS: dict[str, Callable[[Case, Any], None]] = {
    "fluid": flow.check_flow,
    "line": line.check_line,
    "stations": line.check_stations,
    "pump": lambda case, pump: line.check_segments(case, pump.suction, "pump", "suction"),
    "branches": branches.check_branches,
    "barge": plant.check_barge,
    "selection": line.check_selection,
    "measurements": line.check_measurements,
    "economics": plant.check_economics,
    "transients": line.check_transients,
    "wall": line.check_wall,
    "launders": plant.check_launders,
    "boxes": plant.check_boxes,
}


def check_case(case: Case) -> None:
    """Raises Invalid for the first fault, among the sections that the case has."""
    for name, check in _CHECKS.items():
        if section := getattr(case, name):
            check(case, section)
    if case.line is None and (
        given := [name for name in ("operability", "scenarios") if getattr(case, name)]
    ):
        raise Invalid(tr("This rates a pressure line. Add the line, or remove this section."), given[0])
