"""The boxes. Every height is measured from the floor; a dimension that is left out is sized."""

from typing import Literal

from relave.case.fields import Section, key, quantity
from relave.errors import Invalid
from relave.text import N_, tr

_COMMON = ("name", "type", "froth", "width", "length", "height")
_FED = ("launder", "inlet_width", "inlet_depth", "drop")
_KEYS = {
    "pump-box": ("level", "floor_slope", "outlet_diameter", "weir_length"),
    "drop-box": _FED,
    "transfer-box": (*_FED, "outlet_width", "outlet_height"),
    "distributor": (*_FED, "outlets", "closed", "seat_diameter"),
}


class Box(Section):
    name: str = key(N_("Name"))
    type: Literal["pump-box", "drop-box", "transfer-box", "distributor"] = key(N_("Type"))
    froth: bool | None = key(
        N_("Froth"), None, description="as in the launder that feeds it or, for a pump box, as in `pump`"
    )
    width: float | None = quantity(N_("Width"), "m", None, ge=0.05, le=50)
    length: float | None = quantity(N_("Length"), "m", None, ge=0.05, le=100)
    height: float | None = quantity(N_("Height of the walls"), "m", None, ge=0.05, le=50)
    level: float | None = quantity(N_("Working level"), "m", None, ge=0.05, le=50)
    floor_slope: float | None = quantity(N_("Slope of the floor"), "deg", None, ge=0, le=80)
    outlet_diameter: float | None = quantity(N_("Bore of the outlet"), "mm", None, ge=10, le=5000)
    weir_length: float | None = quantity(N_("Length of the overflow weir"), "m", None, ge=0.05, le=300)
    launder: str | None = key(N_("Launder that feeds it"), None, description="the name of a reach")
    inlet_width: float | None = quantity(N_("Width of the inlet"), "m", None, ge=0.05, le=20)
    inlet_depth: float | None = quantity(
        N_("Depth in the inlet at the highest flow"), "m", None, ge=0.005, le=20
    )
    drop: float | None = quantity(N_("Height of the inlet over the floor"), "m", None, ge=0.05, le=50)
    outlet_width: float | None = quantity(N_("Width of the outlet"), "m", None, ge=0.05, le=20)
    outlet_height: float | None = quantity(N_("Height of the outlet"), "m", None, ge=0.05, le=20)
    outlets: int | None = key(N_("Number of outlets"), None, ge=1, le=24, description="1 if left out")
    closed: int | None = key(N_("Most outlets closed at once"), None, ge=0, description="0 if left out")
    seat_diameter: float | None = quantity(N_("Bore of a dart plug's seat"), "mm", None, ge=10, le=5000)

    def verify(self) -> None:
        keys = (*_COMMON, *_KEYS[self.type])
        if foreign := self.given(*(name for name in type(self).model_fields if name not in keys)):
            message = tr(
                'This key does not apply to "type: {type}". Take it out. That type takes: {keys}.',
                type=self.type,
                keys=", ".join(keys),
            )
            raise Invalid(message, foreign[0])
        if self.type != "pump-box":
            self.one_of("launder", "inlet_width")
            self.one_of("launder", "inlet_depth", required=False)
        if (self.closed or 0) >= (self.outlets or 1):
            message = tr("At least one outlet must stay open. Lower closed, or raise outlets.")
            raise Invalid(message, "closed")
        for name in self.given("level", "drop", "outlet_height"):
            if self.height is not None and getattr(self, name) >= self.height:
                message = tr("This reaches the top of the walls. Lower it, or raise height.")
                raise Invalid(message, name)
