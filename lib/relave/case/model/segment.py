"""A length of one pipe, with its fittings."""

import re
import unicodedata
from typing import Any

import numpy as np

from relave.case import catalogue, refusals, wall_catalogue
from relave.case.fields import Reader, Section, key, place, pressure, quantity
from relave.case.quantities import Pressure
from relave.errors import Invalid
from relave.text import N_, q, tr

EXPANSION = "sudden-expansion"
_NPS = re.compile(
    r"(?:nps ?)?(?:(?P<whole>\d{1,3}(?:[.,]\d{1,3})?)|(?:(?P<units>\d)[ -])?(?P<over>\d)/(?P<under>[248]))"
    r" ?(?:\"|”|''|in|inch|inches|pulg|plg|pulgadas?)?\.?"
)


class _Nps(Reader):
    def read(self, raw: Any, context: Any) -> float:
        text = unicodedata.normalize("NFKC", re.sub("([¼½¾⅛⅜])", r" \1", str(raw))).replace("⁄", "/")
        if found := _NPS.fullmatch(" ".join(text.lower().split())):
            if found["whole"]:
                nps = float(found["whole"].replace(",", "."))
            else:
                nps = int(found["units"] or 0) + int(found["over"]) / int(found["under"])
            if nps in catalogue.nps_diameters():
                return nps
        message = tr(
            '"{text}" is not a nominal pipe size. Write one of these, in inches: {names}.',
            text=str(raw)[:60],
            names=", ".join(f"{nps:g}" for nps in catalogue.nps_diameters()),
        )
        raise Invalid(message)


class _Schedule(Reader):
    def read(self, raw: Any, context: Any) -> str:
        name = re.sub(r"^(SCHEDULE|SCH\.?|C[EÉ]DULA)|\s", "", str(raw).upper())
        if name not in catalogue.schedules():
            raise Invalid(refusals.not_a_choice(str(raw)[:60], catalogue.schedules()))
        return name


class _Grade(Reader):
    def read(self, raw: Any, context: Any) -> str:
        name = re.sub(r"ASTM|API|5L|A-? ?53|A-? ?106|GRAD[EO]|GR\.?|[\s-]", "", str(raw).upper())
        if name not in wall_catalogue.grades():
            message = tr(
                '"{text}" is not in the catalogue of steels. Give yield_strength, or write one of: {names}.',
                text=str(raw)[:60],
                names=", ".join(wall_catalogue.grades()),
            )
            raise Invalid(message)
        return name


class FittingEntry(Section):
    short_form = ("name",)
    name: str = key(N_("Name"), "", description="any text with `k` or `le_d`; else a name in the catalogue")
    count: int = key(N_("Count"), 1, ge=1, le=100_000)
    k: float | None = quantity(N_("Loss coefficient"), "", None, ge=0, le=1e6)
    le_d: float | None = quantity(N_("Equivalent length, in diameters"), "", None, ge=0, le=1e6)
    chainage: float | None = place(N_("Chainage"), None)

    @property
    def kind(self) -> catalogue.FittingKind | None:
        """Its entry in the catalogue, when its coefficient comes from there."""
        return catalogue.fitting(self.name) if self.k is None and self.le_d is None else None

    def verify(self) -> None:
        self.one_of("k", "le_d", required=not self.name)
        if self.given("k", "le_d") or self.kind:
            return
        if near := catalogue.nearest_name("fittings", self.name):
            message = tr(
                '"{text}" is not in the catalogue of fittings. Did you mean "{name}"? '
                "If not, give its k or le_d.",
                text=self.name,
                name=near,
            )
        else:
            message = tr(
                '"{text}" is not in the catalogue of fittings. Give its k or le_d, or write one of: {names}.',
                text=self.name,
                names=catalogue.keys("fittings"),
            )
        raise Invalid(message, "name")


class Segment(Section):
    name: str = key(N_("Name"), "")
    length: float | None = quantity(N_("Length"), "m", None, gt=0)
    material: str | None = key(
        N_("Material"),
        None,
        description="`steel`, `galvanised-steel`, `encrusted-steel`, `cast-iron`, `polyurethane`, `PE100`, "
        "`PE4710`, `HDPE`, or any other with its `roughness`",
    )
    nps: float | None = key(
        N_("Nominal size, in inches"), None, reader=_Nps(), description='like `6`, `6"` or `1 1/2`'
    )
    schedule: str | None = key(
        N_("Schedule"), None, reader=_Schedule(), description="5 to 160, `STD`, `XS`, `XXS`, or `5S` to `80S`"
    )
    sdr: float | None = quantity(N_("Dimension ratio (SDR)"), "", None, gt=2, le=100)
    outside_diameter: float | None = quantity(N_("Outside diameter"), "mm", None, ge=1, le=10_000)
    wall: float | None = quantity(N_("Wall thickness"), "mm", None, gt=0)
    inside_diameter: float | None = quantity(N_("Inside diameter"), "mm", None, ge=1, le=10_000)
    roughness: float | None = quantity(N_("Absolute roughness"), "mm", None, ge=0)
    hazen_williams_c: float | None = quantity(N_("Hazen–Williams coefficient"), "", None, ge=10, le=200)
    rating: Pressure | None = pressure(N_("Pressure rating"), None, gt=0)
    temperature_factor: float | None = quantity(N_("Temperature factor"), "", None, gt=0, le=1)
    grade: str | None = key(
        N_("Grade of steel"),
        None,
        reader=_Grade(),
        description="`A`, `B`, or `X42` to `X80`; if silent, no rating, and the wall is sized as `B`",
    )
    yield_strength: float | None = quantity(N_("Yield strength"), "MPa", None, ge=10, le=2000)
    joint_factor: float | None = quantity(N_("Weld joint factor"), "", None, gt=0, le=1)
    elastic_modulus: float | None = quantity(N_("Elastic modulus"), "MPa", None, ge=1, le=1e6)
    poisson_ratio: float | None = quantity(N_("Poisson's ratio"), "", None, ge=0, le=0.5)
    corrosion_rate: float | None = quantity(N_("Corrosion rate"), "mm/year", None, ge=0, le=100)
    wear_rate: float | None = quantity(N_("Wear rate"), "mm/year", None, ge=0, le=1000)
    fittings: list[FittingEntry] = key(N_("Fittings"), list)

    @property
    def known_material(self) -> catalogue.Material | None:
        return catalogue.material(self.material)

    @property
    def dimensions(self) -> tuple[Any, Any, Any]:
        """Bore, outside diameter and wall. The last two are None when only the bore is given."""
        bore, outside, wall = self.inside_diameter, self.outside_diameter, self.wall
        if self.schedule is not None:
            size = self._scheduled(self.schedule)
            outside, wall = size.outside if outside is None else outside, size.wall
        elif outside is None and self.nps is not None:
            outside = catalogue.nps_diameters()[self.nps]
        if self.sdr is not None and outside is not None:
            wall = outside / self.sdr
        if bore is None:
            assert outside is not None and wall is not None
            return outside - 2 * wall, outside, wall
        if self.sdr is not None and wall is None:
            wall = bore / (self.sdr - 2)
        if outside is None:
            return bore, None if wall is None else bore + 2 * wall, wall
        return bore, outside, (outside - bore) / 2 if wall is None else wall

    @property
    def bore(self) -> Any:
        return self.dimensions[0]

    @property
    def nominal_diameter(self) -> float | None:
        """The nominal pipe size in metres or, for metric polyethylene, the outside diameter."""
        if self.nps is not None:
            return self.nps * catalogue.INCH
        if self.dimensions[1] is None:
            return None
        outside, material = float(np.median(self.dimensions[1])), self.known_material
        nps = catalogue.nps_of(outside)
        if material and material.is_polyethylene and (nps is None or catalogue.is_metric(outside)):
            return outside
        return None if nps is None else nps * catalogue.INCH

    def _scheduled(self, schedule: str) -> catalogue.Size:
        sizes = catalogue.schedule_sizes(schedule)
        nps = self.nps or catalogue.nps_of(float(np.median(self.outside_diameter or 0.0)))
        if nps is None:
            raise Invalid(tr('A schedule needs a nominal size. Give one, like "nps: 6".'), "schedule")
        if nps not in sizes:
            message = tr(
                "Schedule {schedule} has no size {nps}. "
                "Give the wall instead, or one of these sizes: {names}.",
                schedule=schedule,
                nps=f"{nps:g}",
                names=", ".join(f"{size:g}" for size in sizes),
            )
            raise Invalid(message, "schedule")
        return sizes[nps]

    def _verify_size(self) -> None:
        self.one_of("nps", "outside_diameter", required=False)
        self.one_of("wall", "schedule", "sdr", required=False)
        outer, walls = self.given("nps", "outside_diameter"), self.given("wall", "schedule", "sdr")
        if self.inside_diameter is None and not (outer and walls):
            message = tr(
                "The pipe has no size. Give inside_diameter; or outside_diameter or nps, "
                "together with wall, schedule or sdr."
            )
            raise Invalid(message, *outer, *walls)
        bore, outside, wall = self.dimensions
        if outside is None:
            return
        if outside - 2 * wall < 1e-3:
            message = tr(
                "A wall of {wall} leaves no bore in a pipe of radius {radius}. "
                "Correct the wall or the outside diameter.",
                wall=q(wall, "mm"),
                radius=q(outside / 2, "mm"),
            )
            raise Invalid(message, *walls)
        if bore >= outside:
            message = tr("The inside diameter must be less than the outside, {size}.", size=q(outside, "mm"))
            raise Invalid(message, "inside_diameter")
        if abs(outside - 2 * wall - bore) > 0.005 * bore:
            message = tr(
                "The outside diameter and the wall give a bore of {bore}. Correct one of the three, "
                "or leave one out.",
                bore=q(outside - 2 * wall, "mm"),
            )
            raise Invalid(message, "inside_diameter")

    def verify(self) -> None:
        self._verify_size()
        self.one_of("grade", "yield_strength", required=False)
        given, material = self.given("grade", "yield_strength", "joint_factor"), self.known_material
        if given and material and material.is_polyethylene:
            message = tr("This key is for steel. Polyethylene is rated by its material and SDR: remove it.")
            raise Invalid(message, given[0])
        roughness = material.roughness if self.roughness is None and material else self.roughness
        if roughness is not None and roughness >= self.bore / 2:
            message = tr(
                "A roughness of {roughness} would close a bore of {bore}. Check its unit.",
                roughness=q(roughness, "mm"),
                bore=q(self.bore, "mm"),
            )
            raise Invalid(message, "roughness")
