"""The line, its source and its outlet."""

from typing import Any, Literal

import numpy as np

from relave.case.fields import Section, key, pressure, quantity
from relave.case.model.segment import Segment
from relave.case.profile import Profile, profile_key
from relave.case.quantities import Pressure
from relave.errors import Invalid
from relave.text import N_, Message, q, tr

FrictionModel = Literal["colebrook", "swamee-jain", "hazen-williams"]
HeadLossModel = Literal["equivalent-fluid", "durand", "newitt", "mcelvain-cave"]
DepositionModel = Literal[
    "highest", "durand-schiller", "durand-cv", "wasp-modified", "wasp", "jri", "wilson", "oroskar-turian"
]
LENGTH_TOLERANCE = 1e-3
"""Share of the line's length by which its segments and its profile may differ, as rounding."""


class Level(Section):
    short_form = ("min", "max")
    min: float = quantity(N_("Lowest level"), "m")
    max: float = quantity(N_("Highest level"), "m")

    def verify(self) -> None:
        if self.min > self.max:
            raise Invalid(tr("min is above max. Swap them."))


class Source(Section):
    level: Level = key(N_("Level of the source"))


class Outlet(Section):
    pressure: Pressure = pressure(N_("Residual pressure"), Pressure(0.0, True), ge=0)
    control: Literal["free", "valve"] = key(N_("Control at the outlet"), "free")


class LineSection(Section):
    profile: Profile = profile_key(N_("Profile"))
    design_temperature: float | None = quantity(
        N_("Design temperature of the pipe"), "degC", None, ge=-50, le=200
    )
    friction_model: FrictionModel = key(N_("Friction model"), "colebrook")
    head_loss_model: HeadLossModel = key(N_("Head-loss model of the slurry"), "equivalent-fluid")
    deposition_model: DepositionModel = key(N_("Deposition model"), "highest")
    friction_allowance: float = quantity(N_("Allowance on friction"), "%", 0.0, ge=0, le=200)
    fitting_model: Literal["k", "le_d"] = key(
        N_("Coefficient of catalogue fittings"), "k", description="which to take where the catalogue has both"
    )
    allowed_loss: Pressure | None = pressure(N_("Allowed loss"), None, gt=0)
    segments: list[Segment] = key(N_("Segments"), min_length=1, max_length=1000)

    @property
    def lengths(self) -> list[float]:
        """Of each segment. The last runs to the end of the profile."""
        x = self.profile["chainage"]
        before = [segment.length or 0.0 for segment in self.segments[:-1]]
        return [*before, round(float(x[-1] - x[0]) - sum(before), 9)]

    @property
    def unused(self) -> tuple[str, ...]:
        by_name = any(fitting.kind for segment in self.segments for fitting in segment.fittings)
        return () if by_name else ("fitting_model",)

    def _verify_lengths(self) -> None:
        for index, segment in enumerate(self.segments[:-1]):
            if segment.length is None:
                message = tr("Only the last segment may leave out its length. Add it.")
                raise Invalid(message, "segments", index, "length")
        total, left, last = sum(self.lengths), self.lengths[-1], self.segments[-1].length
        tolerance, pipe = min(LENGTH_TOLERANCE * total, 1.0), total - left + (last or 0)
        if left <= 0 or (last is not None and abs(last - left) > tolerance):
            message = tr(
                "The segments add up to {pipe} but the profile is {profile} long. "
                "Correct one of them, or leave out the last segment's length.",
                pipe=q(pipe, "m", 7),
                profile=q(total, "m", 7),
            )
            if last is not None and isinstance(self.profile, Profile):
                message = _on_the_level(self.profile, pipe, tolerance) or message
            raise Invalid(message, "segments", len(self.segments) - 1, "length")

    def verify(self) -> None:
        self._verify_lengths()
        end = float(self.profile["chainage"][0])
        for index, (segment, length) in enumerate(zip(self.segments, self.lengths, strict=True)):
            start, end = end, end + length
            for number, fitting in enumerate(segment.fittings):
                message = N_("This is off its segment. Give a chainage from {start} to {end}.")
                at = ("segments", index, "fittings", number)
                require_on((start, end), fitting.chainage, message, *at, slack=1e-9)


def require_on(ends: Any, chainage: float | None, message: str, *at: str | int, slack: float = 0.0) -> None:
    """Refuse a chainage outside `ends`, with a `message` that names the `{start}` and the `{end}`."""
    if chainage is not None and not ends[0] - slack <= chainage <= ends[-1] + slack:
        raise Invalid(tr(message, start=q(ends[0], "m", 7), end=q(ends[-1], "m", 7)), *at, "chainage")


def _on_the_level(profile: Profile, pipe: float, tolerance: float) -> Message | None:
    """What to say when the segments and the profile differ because one of them is horizontal."""
    x, z = profile["chainage"], profile["elevation"]
    lengths = {"pipe": q(pipe, "m", 7), "profile": q(x[-1] - x[0], "m", 7)}
    if abs(pipe - profile.horizontal_length) <= tolerance:
        return tr(
            "The segments add up to {pipe}, which is the horizontal length of the route. Along the pipe it "
            "is {profile}. Give true lengths, or leave out the last segment's length.",
            **lengths,
        )
    if not profile.converted and abs(pipe - np.hypot(np.diff(x), np.diff(z)).sum()) <= tolerance:
        return tr(
            "The segments add up to {pipe} but the profile is {profile} long. They agree if its chainage "
            "is horizontal: if so, add distance: horizontal to the profile.",
            **lengths,
        )
    return None
