"""Dissipation stations: what they are made of, and where they may stand."""

from typing import Literal

from pydantic import model_validator

from relave.case.fields import Section, key, place, quantity
from relave.case.model.devices import PlateSet
from relave.errors import Invalid
from relave.text import N_, tr

_OF_PLATES = ("loss_model", "cavitation_model", "cavitation_level", "service", "yield_strength")


class Stretch(Section):
    name: str = key(N_("Name"), "")
    start: float = place(N_("From chainage"))
    end: float = place(N_("To chainage"))

    @model_validator(mode="before")
    @classmethod
    def _other_forms(cls, raw: object) -> object:
        if isinstance(raw, list) and len(raw) == 2:
            return {"start": raw[0], "end": raw[1]}
        if isinstance(raw, dict):
            return {{"from": "start", "to": "end"}.get(name, name): value for name, value in raw.items()}
        return raw

    def verify(self) -> None:
        if self.start >= self.end:
            raise Invalid(tr("The stretch must end after it starts. Swap the two chainages."))


class FixedStation(PlateSet):
    short_form = ("chainage",)


class Stations(Section):
    device: Literal["plate", "ring"] = key(N_("Device"), "plate", description="`ring` is a ceramic nozzle")
    thickness: float | None = quantity(N_("Thickness of a plate"), "mm", None, ge=0.1, le=1000)
    loss_model: Literal["idelchik", "codelco"] = key(N_("Loss model of a plate"), "idelchik")
    cavitation_model: Literal["tullis", "codelco"] = key(N_("Cavitation model of a plate"), "tullis")
    cavitation_level: Literal["critical", "incipient"] = key(
        N_("Level of cavitation"), "critical", description="for `tullis`"
    )
    service: Literal["continuous", "occasional"] = key(
        N_("Service of the plates"), "continuous", description="for the `codelco` cavitation model"
    )
    material: str = key(
        N_("Material of the plates or rings"), "", description="plates are 316L unless it is given"
    )
    yield_strength: float | None = quantity(N_("Yield strength of a plate"), "MPa", None, ge=1, le=5000)
    bores: Literal["identical", "graded"] = key(N_("Bores in a station"), "identical")
    min_beta: float = quantity(N_("Smallest diameter ratio"), "", 0.33, ge=0.1, le=0.7)
    max_plates: int = key(N_("Most plates in a station"), 12, ge=1, le=30)
    keep_out: list[Stretch] = key(
        N_("Stretches closed to stations"),
        list,
        description="each `{from: 100 m, to: 250 m}` or `[100 m, 250 m]`",
    )
    fixed: list[FixedStation] | None = key(
        N_("Fixed stations"), None, description="sized if they give no bore, else rated; `[]` for no station"
    )

    @property
    def unused(self) -> tuple[str, ...]:
        if self.device == "ring":
            return _OF_PLATES
        return ("service",) if self.cavitation_model == "tullis" else ("cavitation_level",)
