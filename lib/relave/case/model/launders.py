"""The launders: reaches in series, upstream first, that carry the flow of the case."""

from typing import Literal

from relave.case.fields import Section, key, quantity
from relave.errors import Invalid
from relave.text import N_, q, tr


class Reach(Section):
    """A width, diameter, height or slope that is left out is proposed."""

    name: str = key(N_("Name"), "")
    shape: Literal["rectangular", "trapezoidal", "circular"] | None = key(
        N_("Shape"),
        None,
        description="`circular` with a diameter, `trapezoidal` with a side slope, else `rectangular`",
    )
    width: float | None = quantity(N_("Width of the floor"), "m", None, ge=0.01, le=100)
    side_slope: float | None = quantity(N_("Side slope, horizontal over vertical"), "", None, ge=0, le=10)
    diameter: float | None = quantity(N_("Inside diameter"), "m", None, ge=0.01, le=20)
    height: float | None = quantity(N_("Height of the walls"), "m", None, ge=0.01, le=50)
    slope: float | None = quantity(N_("Slope"), "%", None, ge=-50, le=100)
    length: float | None = quantity(N_("Length"), "m", None, ge=0.1, le=1e6)
    manning: float | None = quantity(N_("Manning's coefficient for water"), "", None, ge=0.005, le=0.2)
    lining: Literal["hdpe", "rubber", "steel", "concrete"] | None = key(
        N_("Lining"), None, description="Gives `manning` when that is left out; with neither, `concrete`"
    )
    bend_radius: float | None = quantity(N_("Radius of the bend"), "m", None, gt=0)
    drop: float = quantity(N_("Drop at the end"), "m", 0.0, ge=0, le=100)
    inlet_depth: float | None = quantity(N_("Depth at the inlet"), "m", None, ge=0.001, le=50)
    tailwater: float | None = quantity(N_("Tailwater over the floor"), "m", None, ge=0, le=100)
    froth: bool = key(N_("Froth"), False)

    @property
    def form(self) -> str:
        """The shape, given or by default."""
        return self.shape or (
            "circular" if self.diameter else "trapezoidal" if self.side_slope else "rectangular"
        )

    @property
    def size_key(self) -> str:
        return "diameter" if self.form == "circular" else "width"

    @property
    def size(self) -> float | None:
        return self.diameter or self.width

    def verify(self) -> None:
        foreign = {
            "width": self.form == "circular",
            "diameter": self.form != "circular",
            "side_slope": self.form != "trapezoidal",
        }
        for name, wrong in foreign.items():
            if wrong and getattr(self, name):
                message = tr(
                    'A reach of shape "{shape}" has no {key}. Remove it, or change the shape.',
                    shape=self.form,
                    key=name,
                )
                raise Invalid(message, name)
        if self.form == "trapezoidal" and self.side_slope is None:
            message = tr('A trapezoid needs the slope of its walls. Add it, like "side_slope: 1".')
            raise Invalid(message, "shape")
        if self.form == "circular" and self.height and self.height > (self.diameter or 0):
            message = tr(
                "The walls of a circular reach need a diameter, and cannot stand higher than it. "
                "For a closed pipe, leave the height out."
            )
            raise Invalid(message, "height")
        if self.slope is not None and self.slope <= 0 and self.size is None:
            message = tr(
                "No section can be proposed for a reach that does not fall. Give its {key}, "
                "or a slope above zero: a fall is positive.",
                key=self.size_key,
            )
            raise Invalid(message, "slope")
        half = (self.size or 0) / 2 + (self.side_slope or 0) * (self.height or 0)
        if self.bend_radius is not None and self.bend_radius <= half:
            message = tr(
                "The radius is that of the centre line, so it must exceed half the width, {half}.",
                half=q(half, "m"),
            )
            raise Invalid(message, "bend_radius")
