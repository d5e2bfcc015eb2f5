"""What the notebook of friction calls."""

from relave.chapters.common import line_system
from relave.chapters.friction.closing import conclude, panel
from relave.chapters.friction.figures import gradient_chart, moody_chart
from relave.chapters.friction.losses import (
    losses_tables,
    models_table,
    pipes_to_work,
    say_regime,
    settling_terms,
)
from relave.chapters.friction.pipes import (
    exit_note,
    first_by_length,
    first_by_two_k,
    first_expansion,
    fittings_table,
    line_of,
    pipe_notes,
    pipes_table,
    ratings_to_work,
)
from relave.chapters.friction.sizes import head_to_spend, sizes_tables
from relave.chapters.friction.solids import (
    coarse_solids,
    deposition_tables,
    held_by,
    jri_note,
    range_warnings,
    restart_checks,
    widest_pipe,
    wilson_note,
)
from relave.chapters.friction.words import page
from relave.design.pipes import steel_of
from relave.solvers.bingham import laminar_constant
from relave.solvers.plates import largest_particle

checks = page.checks
