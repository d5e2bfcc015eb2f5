"""Fewer points of a grade line, for a file that cannot hold them all."""

import numpy as np
from numpy.typing import NDArray

from relave.solvers.grade import INLET, GradeLine
from relave.text import Text, tr


def kept_points(grade: GradeLine, most: int, notes: list[Text]) -> NDArray[np.intp]:
    """Indices of all the points or, if there are over `most`, of about that many and a note of it.

    The ends and both faces of every station, fitting and joint stay, and so do the highest and
    the lowest pressure of each stretch.
    """
    head = grade.pressure_head
    everything = np.arange(len(head))
    if len(head) <= most:
        return everything
    faces = np.flatnonzero(grade.points.face != INLET)
    stretches = np.array_split(everything, max((most - 2 * len(faces)) // 2 - 1, 1))
    extremes = [part[pick(head[part])] for part in stretches for pick in (np.argmin, np.argmax)]
    kept = np.unique(np.concatenate(([0, len(head) - 1], faces - 1, faces, extremes)))
    if len(kept) < len(head):
        note = tr(
            "The grade line is thinned from {count} points to {kept}. "
            "The stations and the extremes of pressure are kept.",
            count=len(head),
            kept=len(kept),
        )
        notes.append(note)
    return kept
