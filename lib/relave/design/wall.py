"""What the wall of each pipe holds: at the end of its life if the case has `wall`, and else as new."""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from relave.case import Case, wall_catalogue
from relave.case.model.segment import Segment
from relave.case.wall_catalogue import Family
from relave.design.conduits import LaidPipe
from relave.design.pipes import DEFAULT_GRADE as DEFAULT_GRADE
from relave.design.pipes import steel_of
from relave.design.system import System, part
from relave.formulas import wall as formulas
from relave.formulas.core import Real

DEFAULT_POISSON = 0.3
"""For a material that has a modulus and no ratio. A higher ratio would raise the collapse pressure."""

WearBasis = Literal["given", "table", "none", "unknown"]


def _family(segment: Segment, of_structure: bool = False) -> Family:
    """A pipe with a grade is steel, whatever lines it."""
    family = wall_catalogue.family(segment.material)
    graded = segment.given("grade", "yield_strength")
    if graded and (not segment.material or (of_structure and family.lining)):
        return wall_catalogue.family("steel")
    return family


def wear_rows(family: Family, velocity: float) -> dict[str, float]:
    """The two rows of the table of wear between which a velocity lies, or the nearest two."""
    speeds = wall_catalogue.wear_velocities()
    row = int(np.clip(np.searchsorted(speeds, velocity, side="right"), 1, len(speeds) - 1))
    return {"v_1": speeds[row - 1], "v_2": speeds[row], "r_1": family.wear[row - 1], "r_2": family.wear[row]}


@dataclass(frozen=True, eq=False)
class PipeWall:
    """One pipe's wall. Steel is rated by its stress, and any other pipe by its rating."""

    pipe: LaidPipe
    velocity: float

    @property
    def case(self) -> Case:
        return self.pipe.conduit.case

    @property
    def segment(self) -> Segment:
        return self.pipe.segment

    @property
    def family(self) -> Family:
        return _family(self.segment)

    @property
    def is_steel(self) -> bool:
        return self.pipe.wall is not None and (self.family.key == "steel" or self.is_graded)

    @property
    def is_graded(self) -> bool:
        return bool(self.segment.given("grade", "yield_strength"))

    @property
    def is_polyethylene(self) -> bool:
        return self.family.key == "polyethylene"

    @property
    def life(self) -> float:
        return self.case.wall.life if self.case.wall else 0.0

    @property
    def corrosion(self) -> float:
        """The segment's rate; else, for bare iron and steel, the case's or the criteria's."""
        if self.segment.corrosion_rate is not None:
            return self.segment.corrosion_rate
        if not self.family.corrodes:
            return 0.0
        given = self.case.wall.corrosion_rate if self.case.wall else None
        return self.case.limits.early_corrosion.value if given is None else given

    @property
    def takes_common_corrosion(self) -> bool:
        return self.family.corrodes and self.segment.corrosion_rate is None

    @property
    def _given_wear(self) -> float | None:
        own = self.segment.wear_rate
        return self.case.wall.wear_rate if own is None and self.case.wall else own

    @property
    def wear_basis(self) -> WearBasis:
        if self._given_wear is not None:
            return "given"
        wears = self.pipe.conduit.line.slurry.has_solids
        return "none" if not wears else "table" if self.family.wear else "unknown"

    @property
    def wear(self) -> float:
        if self.wear_basis == "table":
            return float(formulas.wear_between_rows(self.velocity, **wear_rows(self.family, self.velocity)))
        return self._given_wear or 0.0

    @property
    def known_wear(self) -> float | None:
        return None if self.wear_basis == "unknown" else self.wear

    @property
    def rates(self) -> dict[str, float]:
        """What eats the wall that holds the pressure: a lining takes the wear in its place."""
        return {"r_c": self.corrosion, "r_w": 0.0 if self.family.lining else self.wear}

    @property
    def loss(self) -> Any:
        return formulas.wall_lost(life=self.life, **self.rates)

    @property
    def left(self) -> Any:
        """The wall at the end of life: 0 if it is worn through, None if it is not known."""
        return None if self.pipe.wall is None else formulas.wall_left(self.pipe.wall, self.loss)

    @property
    def steel(self) -> dict[str, float]:
        return steel_of(self.segment)

    @property
    def rated(self) -> dict[str, Any]:
        pipe, share = self.pipe, self.case.limits.pressure_factor.value
        return {"f_use": share, "f_temp": pipe.temperature_factor, "rating": pipe.rating}

    @property
    def stress(self) -> Any:
        """Allowed in operation. None without a wall, or without a rating in a pipe that is not steel."""
        pipe = self.pipe
        if self.is_steel:
            return formulas.steel_stress(self.case.limits.steel_design_factor.value, **self.steel)
        if pipe.wall is None or pipe.rating is None:
            return None
        return formulas.rated_stress(**self.rated, d_out=pipe.outside_diameter, wall=pipe.wall)

    def holds(self, thickness: Real) -> Any:
        """The pressure that a wall of this thickness holds in operation."""
        formula = formulas.steel_pressure if self.is_steel else formulas.rated_pressure
        return formula(thickness, self.pipe.outside_diameter, self.stress)

    def for_pressure(self, pressure: Real) -> Any:
        """The wall that holds a pressure in operation, with nothing to lose."""
        formula = formulas.steel_wall if self.is_steel else formulas.rated_wall
        return formula(np.maximum(pressure, 0.0), self.pipe.outside_diameter, self.stress)

    def surge_allowed(self, recurring: bool) -> float | None:
        """The highest gauge pressure in a surge: 0 if the pipe is worn through, None if it has no rating.

        Polyethylene's factors are PE4710's: no source has been found for PE100.
        """
        pipe, limits = self.pipe, self.case.limits
        derated = None if pipe.rating is None else float(pipe.rating * pipe.temperature_factor)
        if self.is_steel:
            stress = formulas.steel_stress(limits.steel_surge_factor.value, **self.steel)
            held = float(formulas.steel_pressure(self.left, pipe.outside_diameter, stress))
            given = self.segment.rating  # it may be that of the flanges
            if given is None:
                return held
            return min(held, float(given.pascals(pipe.conduit.line.slurry.density) * pipe.temperature_factor))
        if derated is None:
            return 0.0 if self.left == 0 else None
        if pipe.wall is not None:
            stress = formulas.rated_stress(1.0, 1.0, derated, pipe.outside_diameter, pipe.wall)
            derated = float(formulas.rated_pressure(self.left, pipe.outside_diameter, stress))
        factor = limits.pe_recurring_surge if recurring else limits.pe_occasional_surge
        return derated * factor.value if self.is_polyethylene else derated

    def stiffness(self, sustained: bool) -> dict[str, float] | None:
        """The modulus and Poisson's ratio, if they and the wall are known. Polyethylene creeps."""
        segment, usual = self.segment, _family(self.segment, of_structure=True)
        modulus = segment.elastic_modulus or usual.modulus
        nu = usual.poisson if segment.poisson_ratio is None else segment.poisson_ratio
        if modulus is None or self.pipe.wall is None:
            return None
        if sustained and self.family.sustained_modulus and self.family.modulus:
            modulus *= self.family.sustained_modulus / self.family.modulus
        return {"modulus": modulus, "nu": DEFAULT_POISSON if nu is None else nu}

    def collapse(self, sustained: bool = False) -> float | None:
        """The outside less the inside pressure that buckles the pipe, with no safety factor."""
        if (stiffness := self.stiffness(sustained)) is None:
            return None
        return float(formulas.collapse(**stiffness, e_end=self.left, d_out=self.pipe.outside_diameter))


@part
def walls_of(system: System) -> tuple[PipeWall, ...]:
    """For each pipe of the trunk. Wear is at the design flow."""
    return tuple(PipeWall(pipe, float(system.flows.design / pipe.area)) for pipe in system.trunk.pipes)
