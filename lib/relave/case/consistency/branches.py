"""What the branches need from each other and from the rest of the case."""

from relave.case.consistency.line import check_segments
from relave.case.model import Case
from relave.case.model.branches import SAME_ELEVATION, TRUNK_END, Branch
from relave.case.pipework import junction_elevations
from relave.errors import Invalid
from relave.text import q, tr


def check_branches(case: Case, branches: list[Branch]) -> None:
    if case.line is None:
        raise Invalid(tr("Branches start at the end of a line. Add the line that feeds them."), "line")
    if case.outlet.control == "valve":
        message = tr(
            "A line with branches has no outlet valve. Remove this key, and give a throttled valve "
            "as a fitting with its k."
        )
        raise Invalid(message, "outlet", "control")
    if case.outlet.pressure.value:
        message = tr("A line with branches has no outlet of its own. Give the pressure in each branch.")
        raise Invalid(message, "outlet", "pressure")
    for index, branch in enumerate(branches):
        if branch.name in [other.name for other in branches[:index]]:
            raise Invalid(tr("Another branch has this name. Give each its own."), "branches", index, "name")
        check_segments(case, branch.segments, "branches", index, "segments")
    _check_connections(branches)
    _check_elevations(case)


def _reached(starts: set[str], ways: list[tuple[str, str]]) -> set[str]:
    while more := {end for start, end in ways if start in starts} - starts:
        starts = starts | more
    return starts


def _check_connections(branches: list[Branch]) -> None:
    ways = [(branch.start, branch.to) for branch in branches if branch.to is not None]
    fed = _reached({TRUNK_END}, ways)
    drained = _reached({b.start for b in branches if b.to is None}, [(end, start) for start, end in ways])
    for index, branch in enumerate(branches):
        if branch.start not in fed:
            message = tr(
                'No branch leads from the line to the junction "{name}". Name one that a branch has as '
                'its "to", or leave this key out to start at the end of the line.',
                name=branch.start,
            )
            raise Invalid(message, "branches", index, "from")
    for index, branch in enumerate(branches):
        if branch.to is not None and branch.to not in drained:
            message = tr(
                'No branch leads from the junction "{name}" to a tank. Add one, or end this branch in a '
                'tank by giving "level" in place of "to".',
                name=branch.to,
            )
            raise Invalid(message, "branches", index, "to")


def _check_elevations(case: Case) -> None:
    known = junction_elevations(case)
    for index, branch in enumerate(case.branches):
        if branch.to is not None and branch.to not in known:
            message = tr(
                'The junction "{name}" has no elevation. Give it in one of the branches that end there.',
                name=branch.to,
            )
            raise Invalid(message, "branches", index, "elevation")
    for index, branch in enumerate(case.branches):
        start = known[branch.start]
        end = branch.end_elevation if branch.to is None else known[branch.to]
        own = start if branch.profile is None else branch.profile["elevation"][0]
        for here, there in ((own, start), (branch.end_elevation, end)):
            if here is not None and abs(here - there) > SAME_ELEVATION:
                message = tr(
                    "This puts a junction at {here}, and it is at {there} elsewhere. Make them agree.",
                    here=q(here, "m", 7),
                    there=q(there, "m", 7),
                )
                raise Invalid(message, "branches", index, *branch.given("profile", "elevation"))
        if branch.profile is None and abs(end - start) > branch.chainage[-1] * 1.001 + 0.01:
            message = tr(
                "The branch changes level by {rise} in a length of {run}. "
                "Correct its length or the elevation of its end.",
                rise=q(abs(end - start), "m"),
                run=q(branch.chainage[-1], "m"),
            )
            raise Invalid(message, "branches", index, "segments")
