"""What the notebook of the fluid's properties calls."""

from relave.chapters.properties.closing import conclude, panel
from relave.chapters.properties.fluid import (
    by_weight,
    flows_table,
    fluid_system,
    given_flows,
    liquid_table,
    site_notes,
    tailings_class,
)
from relave.chapters.properties.particles import (
    median_particle,
    settling_table,
    sizes_between_sieves,
    sizes_table,
)
from relave.chapters.properties.viscosity import (
    adopted_model,
    describe_fit,
    low_yield_stress,
    rheology_table,
    viscosities,
    viscosity_table,
)
from relave.chapters.properties.words import page

checks = page.checks
