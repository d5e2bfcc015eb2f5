"""What only the released transients notebook calls."""

from relave.case.criteria import Limit
from relave.chapters.transients.words import left_open
from relave.checks.surge import turns_on
from relave.design.surges import event_name
from relave.design.transients import Obstacle
from relave.sheet import Sheet
from relave.solvers.surge.study import Study
from relave.text import Text

__all__ = ["event_name", "unchecked"]


def unchecked(
    sheet: Sheet, rule: Limit, cause: Study | Obstacle, title: Text = None, where: Text = None
) -> None:
    reason, remedy = left_open(cause)
    sheet.not_checked(
        rule.name, rule, turns_on(cause), title=title, where=where, reason=reason, remedy=remedy
    )
