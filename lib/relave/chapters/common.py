"""Words and controls that several chapters of the line share."""

import numpy as np

from relave.checks import Finding
from relave.design.conduits import LaidPipe
from relave.design.system import System, system_of
from relave.sheet import Col, Sheet, Slider
from relave.solvers.system import Slurry
from relave.text import Amount, Text, q, tr

A_LINE = """
flow: 70 m3/h
source: {level: 4500 m}
line:
  profile:
    chainage [m]: [0, 800, 2000]
    elevation [m]: [4500, 4530, 4420]
  segments:
    - {material: PE100, outside_diameter: 160 mm, sdr: 11}
"""


def line_system(sheet: Sheet) -> System:
    """The system of the sheet's case. Without a line, the chapter ends here."""
    sheet.require(sheet.case.line, tr("This case has no pressure line."), add=A_LINE)
    return system_of(sheet.case)


def metres(value: float, decimals: int = 1) -> Amount:
    return q(value, "m", decimals=decimals)


def head_column(title: Text, of: object = None, decimals: int = 2) -> Col:
    return Col(title, "m", decimals=decimals, of=of)


def span(low: Text, high: Text) -> Text:
    return tr("{low} to {high}", low=low, high=high)


def rating_for(pipe: LaidPipe, head: float, share: float | None = None) -> Amount:
    """The rating that holds a head with this share of it in use, rounded up so that it is enough."""
    share = pipe.conduit.case.limits.pressure_factor.value if share is None else share
    needed = pipe.conduit.line.slurry.pressure(max(head, 0)) / (share * pipe.temperature_factor)
    return q(np.ceil(needed / 1e4) * 1e4, "bar", decimals=1)


def must_be_rated(f: Finding) -> Text:
    """For a finding of a head in a pipe."""
    return tr("The pipe must be rated for {rating} or more.", rating=rating_for(f.place, f.value))


def stronger_pipe(f: Finding) -> Text:
    """For a finding of a head in a pipe that has a rating."""
    return tr(
        "Use pipe rated for {rating} or more in place of {present}, or lower the pressure.",
        rating=rating_for(f.place, f.value),
        present=q(f.place.rating, "bar"),
    )


def shortfall(f: Finding) -> Amount:
    """By how much a head is missed, rounded up so that it is enough."""
    return metres(np.ceil(10 * (f.limit - f.value)) / 10)


def flow_slider(system: System) -> Slider:
    """Over the case's range of flow, or about its one flow."""
    flows = system.flows
    low, high = (
        (flows.min, flows.max) if len(flows.distinct) > 1 else (0.5 * flows.design, 1.5 * flows.design)
    )
    return Slider("flow.design", tr("Design flow"), "m3/h", float(flows.design), float(low), float(high))


def rheology_sliders(slurry: Slurry) -> list[Slider]:
    """None for a Newtonian fluid."""
    if slurry.yield_stress is None:
        return []
    tau_y, mu_p = float(slurry.yield_stress), float(slurry.viscosity)
    return [
        Slider("fluid.yield_stress", tr("Yield stress"), "Pa", tau_y, 0.02 * tau_y, 3 * tau_y),
        Slider("fluid.plastic_viscosity", tr("Plastic viscosity"), "mPa*s", mu_p, 0.2 * mu_p, 3 * mu_p),
    ]
