"""What the transients notebook calls."""

from relave.chapters.transients.before import (
    declare_inertia,
    estimated_events,
    longest_pipe,
    steady_flow,
    surge_system,
    tripped_pump,
    wave_speed_table,
)
from relave.chapters.transients.closing import conclude, panel, safe_closure
from relave.chapters.transients.events import assumptions, each_event, grid_table, peaks_table
