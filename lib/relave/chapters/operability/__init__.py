"""What the notebook of operability calls."""

from relave.chapters.operability.closing import conclude, panel, system_as_built
from relave.chapters.operability.scenarios import scenario_verdicts, scenarios_table
from relave.chapters.operability.uncertainty import risk_verdict, risks_table, tornadoes, uncertain_inputs
from relave.chapters.operability.wear import gauge_table, replacement_advice, wear_allowance
from relave.chapters.operability.window import operating_window, window_notes
