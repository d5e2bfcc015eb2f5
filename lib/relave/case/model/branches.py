"""The branches: a network that starts at the end of the line and ends in tanks."""

from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from pydantic import create_model

from relave.case.fields import Section, key, pressure, quantity
from relave.case.model.line import LineSection
from relave.case.model.segment import Segment
from relave.case.profile import Profile, profile_key
from relave.case.quantities import Pressure
from relave.errors import Invalid
from relave.text import N_, q, tr

TRUNK_END = ""
"""The name of the junction at the end of the line."""
SAME_ELEVATION = 0.05
"""Metres by which two elevations of one place may differ, as rounding."""

# A class body cannot declare a key called "from".
_FIRST_KEYS: dict[str, Any] = {
    "name": (str, key(N_("Name"))),
    "from": (str, key(N_("From junction"), TRUNK_END, description="left out, the end of the line")),
}
if TYPE_CHECKING:

    class _Named(Section):
        name: str
else:
    _Named = create_model("_Named", __base__=Section, **_FIRST_KEYS)


class Branch(_Named):
    to: str | None = key(N_("To junction"), None, description="any name; a branch to a tank has `level`")
    level: float | None = quantity(N_("Level of the tank"), "m", None)
    elevation: float | None = quantity(N_("Elevation of the end"), "m", None)
    pressure: Pressure | None = pressure(N_("Residual pressure"), None, ge=0)
    discharge: Literal["free", "submerged"] | None = key(
        N_("Discharge"), None, description="left out, free unless the pipe ends under the tank's level"
    )
    profile: Profile | None = profile_key(N_("Profile"), None)
    segments: list[Segment] = key(N_("Segments"), min_length=1, max_length=1000)

    @property
    def start(self) -> str:
        return str(getattr(self, "from"))

    @property
    def end_elevation(self) -> Any:
        """Where the pipe ends; None at a junction whose elevation another branch gives."""
        if self.profile is not None:
            return float(self.profile["elevation"][-1])
        return self.level if self.elevation is None else self.elevation

    @property
    def submerged(self) -> bool:
        if self.level is None or self.discharge is not None:
            return self.discharge == "submerged"
        return bool(np.all(self.end_elevation < self.level - SAME_ELEVATION))

    @property
    def chainage(self) -> Any:
        if self.profile is not None:
            return self.profile["chainage"]
        return np.array([0.0, sum(segment.length or 0.0 for segment in self.segments)])

    @property
    def lengths(self) -> list[float]:
        return list(self._as_line().lengths)

    def _as_line(self) -> Any:
        profile: Any = {"chainage": self.chainage} if self.profile is None else self.profile
        return LineSection.model_construct(profile=profile, segments=self.segments)

    def _verify_end(self) -> None:
        self.one_of("to", "level")
        self.one_of("profile", "elevation", required=False)
        if self.level is None:
            for name in self.given("pressure", "discharge"):
                raise Invalid(tr("Only a branch that ends in a tank has this key. Remove it."), name)
            if self.to == self.start:
                raise Invalid(tr("The branch ends where it starts. Name another junction."), "to")
            return
        over = self.end_elevation - self.level
        if self.discharge and (over if self.submerged else -over) > SAME_ELEVATION:
            message = tr(
                "The pipe ends at {end} and the tank's level is {level}, which is not this kind of "
                "discharge. Correct one of them, or remove this key.",
                end=q(self.end_elevation, "m", 7),
                level=q(self.level, "m", 7),
            )
            raise Invalid(message, "discharge")

    def verify(self) -> None:
        self._verify_end()
        for index, segment in enumerate(self.segments):
            if self.profile is None and segment.length is None:
                message = tr("A branch with no profile needs the length of every segment. Add it.")
                raise Invalid(message, "segments", index, "length")
        self._as_line().verify()
