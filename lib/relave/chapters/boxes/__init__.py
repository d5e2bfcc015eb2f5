"""What the notebook of the boxes calls."""

from relave.chapters.boxes.closing import conclude, panel
from relave.chapters.boxes.tables import as_built, box_system, boxes_table, introduce, of_type, settling_grain
