"""What the notebook of the grade line and the stations calls."""

from relave.chapters.common import line_system
from relave.chapters.stations.bare import allowable_table, critical_point, first_rated_pipe, slack_stretches
from relave.chapters.stations.closing import conclude, panel
from relave.chapters.stations.layout import grade_chart, grade_tables, plan, stations_table, why_not_fewer
from relave.chapters.stations.part_full import part_full_table
from relave.chapters.stations.words import page

checks = page.checks
