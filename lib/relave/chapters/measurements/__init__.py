"""What the notebook of the measurements calls."""

from relave.chapters.measurements.closing import conclude, panel
from relave.chapters.measurements.readings import (
    as_clear_liquid,
    first_reading,
    gauge_table,
    implied_roughness,
    introduce,
    pump_table,
    rheology_note,
)
from relave.chapters.measurements.words import page

checks = page.checks
