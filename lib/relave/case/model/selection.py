"""Pumps to choose among, pipes to compare, and the prices that rank them."""

from dataclasses import replace
from typing import Any

import numpy as np

from relave.case.fields import Section, key, quantity
from relave.case.model.pump import CURVE, check_power
from relave.case.model.segment import Segment
from relave.case.origin import Origin
from relave.case.tables import Column, Table, TableReader
from relave.errors import Invalid
from relave.text import N_, tr
from relave.units import from_si

CURVES = {
    "model": Column(N_("Model"), None, aliases=("modelo", "pump", "bomba", "name", "nombre")),
    "flow": CURVE["flow"],
    "head": CURVE["head"],
}
EXTRAS = {
    **{name: replace(CURVE[name], blanks=True) for name in ("efficiency", "npsh_required", "power")},
    "speed": Column(N_("Speed"), "rpm", False, ("velocidad", "velocidad de giro"), blanks=True),
    "price": Column(N_("Price"), "", False, ("precio", "cost", "costo"), blanks=True, money=True),
}
COST_KEYS = ("energy_price_per_kwh", "hours_per_year", "life", "discount_rate")
_SIZE = ("nps", "schedule", "sdr", "outside_diameter", "wall", "inside_diameter")
_STRENGTH = ("grade", "yield_strength")
_WALL = (*_STRENGTH, "joint_factor", "elastic_modulus", "poisson_ratio", "corrosion_rate", "wear_rate")
_SURFACE = ("roughness", "hazen_williams_c", "temperature_factor")


class _Catalogue(TableReader):
    """Reads every column, but declares only those with no blanks: they are what the design basis lists."""

    def read(self, raw: Any, context: Origin) -> Table:
        return TableReader(CURVES | EXTRAS, self.min_rows).read(raw, context)


def rows_by_model(pumps: Table) -> dict[str, Any]:
    """The rows of each model by rising flow. A row with no model belongs to the one above it."""
    rows: dict[str, list[int]] = {}
    model = ""
    for row, name in enumerate(pumps["model"]):
        model = name or model
        rows.setdefault(model, []).append(row)
    return {name: np.array(sorted(own, key=lambda row: pumps["flow"][row])) for name, own in rows.items()}


class Candidate(Segment):
    price_per_m: float | None = quantity(N_("Price of a metre, installed"), "", None, ge=0, le=1e12)

    def verify(self) -> None:
        super().verify()
        if self.length is not None:
            message = tr("A candidate takes the length of the pipe it replaces. Remove this key.")
            raise Invalid(message, "length")

    @property
    def wall_keys(self) -> tuple[str, ...]:
        """Like the surface, a segment's are kept unless the candidate gives its own or another material."""
        return (
            _WALL if self.material else (*self.given(*_WALL), *(_STRENGTH if self.given(*_STRENGTH) else ()))
        )

    def in_place_of(self, segment: Segment) -> Segment:
        """`segment` in this pipe. It keeps its fittings, and its material unless another is named."""
        surface = ("material", *_SURFACE) if self.material else self.given(*_SURFACE)
        taken = (*_SIZE, "rating", *surface, *self.wall_keys, *self.given("fittings"))
        built = segment.model_copy(update={name: getattr(self, name) for name in taken})
        built.model_fields_set.difference_update(set(self.wall_keys) - self.model_fields_set)
        return built


class Selection(Section):
    pumps: Table | None = key(
        N_("Catalogue of pumps"),
        None,
        reader=_Catalogue(CURVES, 1),
        description="a row for each point of a water curve; optional columns: `efficiency`, "
        "`npsh_required`, `power`, `speed`, `price`",
    )
    pipes: list[Candidate] = key(N_("Candidate pipes"), list, max_length=50)
    segment: str | None = key(
        N_("Segment that the candidates replace"), None, description="its name or number; else all of them"
    )
    currency: str = key(N_("Currency"), "")
    energy_price_per_kwh: float | None = quantity(N_("Price of a kilowatt-hour"), "", None, ge=0, le=1e9)
    hours_per_year: float | None = quantity(N_("Hours a year at the design flow"), "", None, gt=0, le=8784)
    life: float | None = quantity(N_("Service life"), "year", None, ge=0.1, le=200)
    discount_rate: float | None = quantity(N_("Yearly discount rate"), "%", None, ge=0, le=100)

    @property
    def years(self) -> float:
        return float(from_si(self.life, "year"))

    @property
    def prices_energy(self) -> bool:
        return all(getattr(self, name) is not None for name in COST_KEYS)

    def verify(self) -> None:
        if self.given(*COST_KEYS) and not self.prices_energy:
            missing = [name for name in COST_KEYS if getattr(self, name) is None]
            raise Invalid(tr("A lifetime cost also needs: {keys}.", keys=", ".join(missing)), missing[0])
        if self.pumps is not None:
            _check_catalogue(self.pumps)


def _check_catalogue(pumps: Table) -> None:
    if not pumps["model"][0]:
        raise pumps.fault(tr("The first row needs the name of its model."), 0, "model", "pumps")
    pumps.refuse_negative(("flow", "head", *EXTRAS), "pumps")
    if "efficiency" in pumps:
        eta, working = pumps["efficiency"], (pumps["flow"] > 0) & (pumps["head"] > 0)
        message = tr("Write the efficiency as a percentage between 1 and 100, or leave it blank.")
        pumps.refuse((eta > 1) | (working & (eta <= 0.01)), message, "efficiency", "pumps")
    check_power(pumps, "pumps")
    for model, rows in rows_by_model(pumps).items():
        _check_model(pumps, model, rows)


def _check_model(pumps: Table, model: str, rows: Any) -> None:
    if len(rows) == 1 and not pumps["flow"][rows[0]] * pumps["head"][rows[0]]:
        message = tr(
            '"{model}" has one point, which needs both a flow and a head. Add its curve.', model=model
        )
        raise pumps.fault(message, int(rows[0]), "flow", "pumps")
    for name in (name for name in ("speed", "price") if name in pumps):
        given = rows[~np.isnan(pumps[name][rows])]
        for row in given[pumps[name][given] != pumps[name][given[:1]]][:1]:
            message = tr(
                '"{model}" has two values in this column. Give each variant a name of its own.', model=model
            )
            raise pumps.fault(message, int(row), name, "pumps")
    for row in rows[1:][np.diff(pumps["flow"][rows]) == 0][:1]:
        message = tr(
            '"{model}" has this flow twice. Remove one row, or give each curve a name of its own.',
            model=model,
        )
        raise pumps.fault(message, int(row), "flow", "pumps")
