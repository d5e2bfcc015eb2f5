"""The barge. x runs forward, y to port and z up from the keel."""

from itertools import combinations
from typing import ClassVar

from relave.case.fields import Section, key, quantity
from relave.errors import Invalid
from relave.text import N_, tr

MOST_COMPARTMENTS = 12


class Pontoon(Section):
    name: str = key(N_("Name"), "")
    length: float = quantity(N_("Length"), "m", ge=0.05, le=200)
    beam: float = quantity(N_("Beam"), "m", ge=0.05, le=200)
    depth: float = quantity(N_("Depth of hull"), "m", ge=0.05, le=30)
    x: float = quantity(N_("x, forward"), "m", 0.0, ge=-500, le=500)
    y: float = quantity(N_("y, to port"), "m", 0.0, ge=-500, le=500)
    z: float = quantity(N_("Bottom above the keel"), "m", 0.0, ge=0, le=30)
    compartments: int = key(
        N_("Compartments"), 1, ge=1, le=MOST_COMPARTMENTS, description="watertight, equal, along the length"
    )

    def overlaps(self, other: "Pontoon") -> bool:
        shared = (
            (self.length + other.length) / 2 - abs(self.x - other.x),
            (self.beam + other.beam) / 2 - abs(self.y - other.y),
            min(self.z + self.depth, other.z + other.depth) - max(self.z, other.z),
        )
        return min(shared) > 1e-6


class FreeSurface(Section):
    length: float = quantity(N_("Length"), "m", gt=0, le=200)
    beam: float = quantity(N_("Beam"), "m", gt=0, le=200)
    density: float = quantity(N_("Density"), "kg/m3", 1000.0, ge=500, le=5000)


class Placed(Section):
    """Something at a height, which follows the deck if it is given from there."""

    z: float | None = quantity(N_("Height above the keel"), "m", None, ge=-50, le=100)
    above_deck: float | None = quantity(N_("Height above the deck"), "m", None, ge=-50, le=100)

    def verify(self) -> None:
        self.one_of("z", "above_deck")

    def height(self, deck: float) -> float:
        return deck + (self.above_deck or 0.0) if self.z is None else self.z


class _Mass(Section):
    name: str = key(N_("Name"), "")
    mass: float = quantity(N_("Mass"), "kg", ge=0.001, le=1e8)
    x: float = quantity(N_("x, forward"), "m", 0.0, ge=-500, le=500)
    y: float = quantity(N_("y, to port"), "m", 0.0, ge=-500, le=500)


class Weight(Placed, _Mass):
    variable: bool = key(N_("Variable load"), False, description="absent from the light loading")
    free_surface: FreeSurface | None = key(N_("Free surface"), None, description="of a part-full tank")


class Crew(Section):
    titled: ClassVar[bool] = True
    short_form = ("count",)
    count: int = key(N_("People"), 2, ge=0, le=100)
    mass: float = quantity(N_("Mass of a person with tools"), "kg", 100.0, ge=30, le=300)
    above_deck: float = quantity(N_("Height above the deck"), "m", 1.0, ge=0, le=20)


class Windage(Placed):
    titled: ClassVar[bool] = True
    side_area: float = quantity(N_("Area above the deck, seen from the side"), "m2", ge=0, le=1e4)
    end_area: float = quantity(N_("Area above the deck, seen from the end"), "m2", ge=0, le=1e4)


class Hose(Placed):
    titled: ClassVar[bool] = True
    pull: float = quantity(N_("Horizontal pull"), "kN", ge=0, le=1e4)


class Sizing(Section):
    titled: ClassVar[bool] = True
    count: int = key(N_("Pontoons side by side"), 2, ge=1, le=8)
    gap: float = quantity(N_("Gap between pontoons"), "m", 1.0, ge=0, le=20)
    length_ratio: float = quantity(N_("Length over beam"), "", 3.0, ge=0.5, le=20)
    depth_ratio: float = quantity(N_("Depth over beam"), "", 0.8, ge=0.1, le=3)
    compartments: int = key(N_("Compartments"), 4, ge=1, le=MOST_COMPARTMENTS)


class Barge(Section):
    water_density: float | None = quantity(N_("Density of the pond"), "kg/m3", None, ge=500, le=3000)
    intake_height: float | None = quantity(N_("Intake above the keel"), "m", None, ge=-50, le=30)
    intake_x: float = quantity(N_("x of the intake"), "m", 0.0, ge=-500, le=500)
    intake_y: float = quantity(N_("y of the intake"), "m", 0.0, ge=-500, le=500)
    min_submergence: float | None = quantity(N_("Submergence that the intake needs"), "m", None, ge=0, le=50)
    pond_floor: float | None = quantity(N_("Elevation of the pond floor"), "m", None)
    water_depth: float | None = quantity(N_("Depth of water at the lowest level"), "m", None, gt=0)
    shell_mass: float | None = quantity(
        N_("Mass of the pontoons per area of plate"), "kg/m2", None, ge=0, le=1000
    )
    pontoons: list[Pontoon] = key(
        N_("Pontoons"), list, max_length=200, description="boxes, placed by their centres; sized if left out"
    )
    sizing: Sizing = key(N_("Pontoons to propose"), Sizing)
    weights: list[Weight] = key(N_("Weights"), min_length=1, max_length=500)
    crew: Crew = key(N_("Crew"), Crew)
    windage: Windage | None = key(N_("Windage"), None, description="its height is that of the area's centre")
    hose: Hose | None = key(N_("Hose"), None, description="its height is where the hose is made fast")

    @property
    def unused(self) -> tuple[str, ...]:
        return ("sizing",) * bool(self.pontoons) + ("intake_x", "intake_y") * (self.intake_height is None)

    def verify(self) -> None:
        if self.pontoons and self.given("sizing"):
            raise Invalid(tr("Give only one of {keys}.", keys="pontoons, sizing"), "sizing")
        for (i, one), (j, other) in combinations(enumerate(self.pontoons), 2):
            if one.overlaps(other):
                message = tr(
                    "Pontoons {one} and {other} overlap. Their x and y are those of their centres: move one.",
                    one=i + 1,
                    other=j + 1,
                )
                raise Invalid(message, "pontoons", j)
        if self.pontoons and min(pontoon.z for pontoon in self.pontoons) > 0:
            message = tr("Heights start at the keel: the lowest pontoon needs z: 0 m.")
            raise Invalid(message, "pontoons", 0, "z")
        if all(weight.variable for weight in self.weights):
            raise Invalid(tr("Every weight is variable. Add the barge's own mass."), "weights")
        self.one_of("pond_floor", "water_depth", required=False)
