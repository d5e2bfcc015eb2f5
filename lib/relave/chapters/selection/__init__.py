"""What the notebook of the selection calls."""

from relave.chapters.selection.closing import conclude, cost_basis, energy_in_tables, line_to_compare, panel
from relave.chapters.selection.pipes import choose_pipe, pipe_conclusion, pipe_tables
from relave.chapters.selection.pumps import catalogue, pump_conclusion, ranking_tables, ruled_out
