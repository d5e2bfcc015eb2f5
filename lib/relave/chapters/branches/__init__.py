"""What the notebook of the branches calls."""

from relave.chapters.branches.closing import conclude, panel
from relave.chapters.branches.flows import (
    flow_table,
    grade_chart,
    network_table,
    shares_chart,
    solved_network,
)
from relave.chapters.branches.proof import continuity_table, largest_branch, losses_table, steady_branches
from relave.chapters.branches.words import check_ranges, page

checks = page.checks
