"""What the notebook of the plates and rings calls."""

from relave.chapters.common import line_system
from relave.chapters.plates.closing import conclude, panel
from relave.chapters.plates.rating import (
    check_loss_ranges,
    governing_position,
    index_notes,
    rated_stations,
    rating_tables,
    reynolds_note,
    row_chart,
    staircase_chart,
    upstream_limit,
    vendor_coefficient,
)
from relave.chapters.plates.shop import (
    arrangement,
    longest_station,
    most_stressed,
    plate_strength,
    schedule,
    wear_note,
)
from relave.chapters.plates.words import page
from relave.solvers.plates import held_reynolds, spacing_diameter

checks = page.checks
