"""What the notebook of the wall, the air valves and the drains calls."""

from relave.chapters.wall.closing import conclude, panel
from relave.chapters.wall.draining import air_needed, drain_title, draining_tables, largest_vent, profile
from relave.chapters.wall.thickness import (
    governing_segment,
    lightest_for_vacuum,
    lightest_pipes,
    loss_table,
    no_wear,
    surge_room_table,
    wall_along_the_route,
    wall_system,
    weakest_wall,
)
from relave.chapters.wall.words import page
from relave.design.wall import wear_rows

checks = page.checks
