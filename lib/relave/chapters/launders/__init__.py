"""What the notebook of the launders calls."""

from relave.chapters.launders.closing import checks, conclude, panel
from relave.chapters.launders.points import (
    bend_point,
    bends,
    measured_note,
    slowest_point,
    tightest_reach,
    waves_note,
)
from relave.chapters.launders.reaches import (
    depths,
    launder_system,
    reaches_table,
    slopes_table,
    uniform_reach,
)
from relave.chapters.launders.surface import jumps_table, water_surface
from relave.design.launders import water_manning
