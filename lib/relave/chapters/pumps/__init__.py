"""What the notebook of the pumps calls."""

from relave.chapters.pumps.closing import conclude, panel
from relave.chapters.pumps.duty import (
    data_sheet,
    derating,
    froth_notes,
    head_parts,
    head_table,
    pumped_line,
    suction_table,
)
from relave.chapters.pumps.machine import (
    kind_of_pump,
    level_over_inlet,
    motor_altitude,
    motor_size,
    npsh_table,
    point_of_most_power,
    reference_point,
    submergence_notes,
    whole_curve,
)
from relave.chapters.pumps.operation import (
    arrangements_table,
    estimated_shut_off,
    operating_points,
    regulation_table,
    similar_flow,
)
from relave.chapters.pumps.words import page
from relave.design.motor import motor_derating, motor_factor
from relave.design.pumping import head_with_margins, motor_rating, shaft_power
from relave.design.pumps import (
    curve_speed,
    fitted_impeller,
    head_ratio_formula,
    intake_diameter,
    tip_speed,
    vortex_submergence,
    water_curve,
)

checks = page.checks
