"""The solids: how dense, how many and how coarse."""

from itertools import pairwise

from relave.case.fields import Section, quantity
from relave.case.tables import Column, Table, table
from relave.errors import Invalid
from relave.formulas.core import Real
from relave.solvers.sieve import PASSING, Sieve
from relave.text import N_, q, tr

_OPENING = (
    *("opening", "aperture", "sieve opening", "sieve size", "particle size", "diameter"),
    *("abertura", "apertura", "tamaño", "tamaño de partícula", "abertura de malla", "abertura del tamiz"),
    "diámetro",
)
_PASSING = (
    *("finer", "cumulative passing", "cum passing", "percent passing", "percent finer"),
    *("pasante", "pasante acumulado", "acumulado pasante", "pasante acum", "acum pasante"),
    *("pasa", "que pasa"),
)
_SIEVE = {
    "size": Column(
        N_("Sieve opening"), "um", aliases=_OPENING, asides=("pan", "fondo", "base", "ciego", "bandeja")
    ),
    "passing": Column(N_("Cumulative passing"), "%", aliases=_PASSING),
}
_SIZE = {"ge": 0.01, "le": 1e6}


class Solids(Section):
    density: float = quantity(N_("Density of the solids"), "kg/m3", gt=500, le=20000)
    cw: float | None = quantity(N_("Concentration by weight"), "%", None, ge=0, lt=100)
    cv: float | None = quantity(N_("Concentration by volume"), "%", None, ge=0, lt=100)
    rate: float | None = quantity(N_("Dry solids rate"), "t/h", None, gt=0)
    d50: float | None = quantity(N_("Median particle size"), "um", None, **_SIZE)
    d80: float | None = quantity(N_("Size that 80 % of the solids pass"), "um", None, **_SIZE)
    d95: float | None = quantity(N_("Size that 95 % of the solids pass"), "um", None, **_SIZE)
    top_size: float | None = quantity(N_("Largest particle"), "mm", None, gt=0, le=1000)
    sieve: Table | None = table(N_("Sieve curve"), _SIEVE, None)
    fl: float | None = quantity(N_("Durand's factor"), "", None, gt=0, le=3)
    deposition_velocity: float | None = quantity(N_("Measured deposition velocity"), "m/s", None, gt=0)

    @property
    def curve(self) -> Sieve | None:
        return None if self.sieve is None else Sieve.from_rows(self.sieve["size"], self.sieve["passing"])

    @property
    def sizes(self) -> dict[str, Real | None]:
        """d50, d80, d95 and top_size: as given, or else from the sieve curve, or else None."""
        sizes = {name: getattr(self, name) for name in PASSING}
        if curve := self.curve:
            sizes |= {name: curve.size_at(PASSING[name]) for name, size in sizes.items() if size is None}
        return sizes

    def verify(self) -> None:
        if self.sieve is not None:
            _check_sieve(self.sieve)
        known = [(name, float(size)) for name, size in self.sizes.items() if size is not None]
        for (finer, small), (coarser, large) in pairwise(known):
            if large < small * (1 - 1e-9):
                message = tr(
                    "{coarser} ({large}) cannot be smaller than {finer} ({small}). "
                    "Check the sizes, their units and any sieve curve.",
                    coarser=coarser,
                    large=q(large, "um"),
                    finer=finer,
                    small=q(small, "um"),
                )
                raise Invalid(message, self.given(coarser, finer)[0])
        self.one_of("cw", "cv", "rate", required=False)


def _check_sieve(sieve: Table) -> None:
    size, passing = sieve["size"], sieve["passing"]
    for row in range(len(sieve)):
        if not 1e-9 <= size[row] <= 1:
            message = tr(
                "A sieve cannot have an opening of {size}. Check the unit, and leave out the pan.",
                size=q(size[row], "mm"),
            )
            raise sieve.fault(message, row, "size", "sieve")
        if not 0 <= passing[row] <= 1 + 1e-12:
            message = tr("The share that passes is from 0 to 100 %, not {share}.", share=q(passing[row], "%"))
            raise sieve.fault(message, row, "passing", "sieve")
    for finer, row in pairwise(sorted(range(len(sieve)), key=size.__getitem__)):
        if size[row] == size[finer]:
            message = tr("The opening {size} is listed twice. Keep one row.", size=q(size[row], "um"))
            raise sieve.fault(message, row, "size", "sieve")
        if passing[row] < passing[finer]:
            message = tr(
                "Less passes {size} than the finer sieve of {finer}. "
                "Give the cumulative share that passes, not the share retained.",
                size=q(size[row], "um"),
                finer=q(size[finer], "um"),
            )
            raise sieve.fault(message, row, "passing", "sieve")
