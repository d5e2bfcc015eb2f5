"""What follows from the line together with another section of the case."""

from typing import Any

from relave.case.model import Case
from relave.case.model.branches import TRUNK_END
from relave.case.model.segment import EXPANSION, Segment
from relave.case.model.selection import Candidate


def pipe_temperature(case: Case) -> Any:
    """The temperature at which pipe is rated."""
    given = case.line.design_temperature if case.line else None
    return case.fluid.temperature if given is None else given


def junction_elevations(case: Case) -> dict[str, float]:
    """The end of the line, then each junction, at the first elevation that is given for it."""
    assert case.line is not None
    found = {TRUNK_END: float(case.line.profile["elevation"][-1])}
    for branch in case.branches:
        if branch.to is not None and branch.end_elevation is not None:
            found.setdefault(branch.to, branch.end_elevation)
    for branch in case.branches:
        if branch.profile is not None:
            found.setdefault(branch.start, float(branch.profile["elevation"][0]))
    return found


def replaced_segments(case: Case) -> list[int]:
    """The indices of the segments that a candidate stands in for."""
    assert case.line is not None and case.selection is not None
    segments, wanted = case.line.segments, case.selection.segment
    if wanted is None:
        return list(range(len(segments)))
    named = [index for index, segment in enumerate(segments) if segment.name == wanted]
    return named or [index for index in range(len(segments)) if str(index + 1) == wanted]


def segments_with(case: Case, candidate: Candidate, indices: list[int]) -> list[Segment]:
    """The line's segments with `candidate` at `indices`, less any expansion that no longer widens."""
    assert case.line is not None
    segments = [candidate.in_place_of(s) if i in indices else s for i, s in enumerate(case.line.segments)]
    for index, segment in enumerate(segments):
        if index + 1 == len(segments) or segments[index + 1].bore <= segment.bore:
            kept = [each for each in segment.fittings if not (each.kind and each.kind.key == EXPANSION)]
            segments[index] = segment.model_copy(update={"fittings": kept})
    return segments
