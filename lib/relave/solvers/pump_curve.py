"""A pump's curves. They keep the shape of their points, and are NaN outside them."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np
from scipy.interpolate import PchipInterpolator

from relave.formulas import pump
from relave.formulas.core import Real
from relave.solvers.system import Array

TEST_WATER = 1000.0
ESTIMATE_REACH = 1.5
"""A curve estimated from a rated point ends at this many times the rated flow."""


@dataclass(frozen=True, eq=False)
class PumpCurve:
    """One pump on water, or what `at_speed`, `trimmed`, `combined` and `derated` make of it.

    Flows, heads and powers are those of the whole set. Every factor may be an array of samples.
    """

    flows: Array  # the maker's points, unscaled
    splines: Mapping[str, Any]  # "head", and any of "efficiency", "power" and "npsh_required"
    estimated: bool = False
    flat_efficiency: Real | None = None  # single values, for want of a column
    flat_npsh: Real | None = None
    flow_scale: Real = 1.0
    head_scale: Real = 1.0
    efficiency_scale: Real = 1.0
    npsh_scale: Real = 1.0

    @classmethod
    def from_points(
        cls, columns: Mapping[str, Any], efficiency: Real | None = None, npsh_required: Real | None = None
    ) -> Self:
        """From columns "flow" and "head", and any of "efficiency", "power" and "npsh_required"."""
        flows = np.asarray(columns["flow"], float)
        names = [name for name in ("head", "efficiency", "power", "npsh_required") if name in columns]
        splines = {name: PchipInterpolator(flows, columns[name], extrapolate=False) for name in names}
        return cls(flows, splines, False, efficiency, npsh_required)

    @classmethod
    def from_rated(
        cls,
        flow: Real,
        head: Real,
        efficiency: Real | None = None,
        npsh_required: Real | None = None,
        shut_off: float = pump.SHUT_OFF,
    ) -> Self:
        """A parabola through the rated point, with `shut_off` times its head at no flow."""
        reach = np.minimum(ESTIMATE_REACH, np.sqrt(shut_off / (shut_off - 1)))
        end = np.max(reach)
        stretch = reach / end  # so that samples of different reach share their points
        splines = {"head": lambda share: pump.estimated_head(shut_off, 1.0, share * stretch, 1.0)}
        return cls(np.linspace(0, end, 7), splines, True, efficiency, npsh_required, flow * stretch, head)

    @property
    def min_flow(self) -> Any:
        return self.flows[0] * self.flow_scale

    @property
    def max_flow(self) -> Any:
        return self.flows[-1] * self.flow_scale

    @property
    def highest_head(self) -> Any:
        """The shut-off head only if the data start at no flow and fall from there."""
        head = self.splines["head"]
        return (head(0.0) if self.estimated else np.max(head(self.flows))) * self.head_scale

    @property
    def has_efficiency(self) -> bool:
        return self.flat_efficiency is not None or not {"efficiency", "power"}.isdisjoint(self.splines)

    @property
    def best_efficiency_flow(self) -> Any:
        """None unless the data show a peak of efficiency."""
        if {"efficiency", "power"}.isdisjoint(self.splines):
            return None
        flows = np.union1d(self.flows, np.linspace(self.flows[0], self.flows[-1], 201))
        best = int(np.argmax(PumpCurve(self.flows, self.splines).efficiency(flows)))
        return flows[best] * self.flow_scale if 0 < best < len(flows) - 1 else None

    def _read(self, name: str, flow: Real, flat: Real | None = None) -> Any:
        own = np.asarray(flow / self.flow_scale, float)
        first, last = self.flows[0], self.flows[-1]
        inside = (own >= first * (1 - 1e-12)) & (own <= last * (1 + 1e-12))
        if name in self.splines:
            flat = self.splines[name](np.clip(own, first, last))
        return np.where(inside, np.nan if flat is None else flat, np.nan)[()]

    def head(self, flow: Real) -> Any:
        return self._read("head", flow) * self.head_scale

    def efficiency(self, flow: Real) -> Any:
        if "power" in self.splines:
            given = pump.hydraulic_power(TEST_WATER, flow / self.flow_scale, self._read("head", flow))
            return given / self._read("power", flow) * self.efficiency_scale
        return self._read("efficiency", flow, self.flat_efficiency) * self.efficiency_scale

    def npsh_required(self, flow: Real) -> Any:
        return self._read("npsh_required", flow, self.flat_npsh) * self.npsh_scale

    def shaft_power(self, flow: Real, density: Real) -> Any:
        """A column of power comes before one of efficiency."""
        if "power" in self.splines:
            scale = self.flow_scale * self.head_scale / self.efficiency_scale
            return self._read("power", flow) * scale * density / TEST_WATER
        efficiency = self.efficiency(flow)
        given = pump.hydraulic_power(density, flow, self.head(flow))
        return (given / np.where(efficiency > 0, efficiency, np.nan))[()]

    def trimmed(self, ratio: Real) -> Self:
        """With the impeller cut to `ratio` of its diameter. The eye is not cut, so it needs no less NPSH."""
        return replace(self, flow_scale=self.flow_scale * ratio, head_scale=self.head_scale * ratio**2)

    def at_speed(self, ratio: Real) -> Self:
        """At `ratio` times the speed, by the affinity laws."""
        return replace(self.trimmed(ratio), npsh_scale=self.npsh_scale * ratio**2)

    def combined(self, series: int = 1, parallel: Real = 1) -> Self:
        """Equal pumps: heads add in series, and flows in parallel."""
        return replace(self, flow_scale=self.flow_scale * parallel, head_scale=self.head_scale * series)

    def derated(self, head_ratio: Real, efficiency_ratio: Real | None = None) -> Self:
        """On slurry. The efficiency ratio is the head ratio unless given."""
        efficiency = self.efficiency_scale * (head_ratio if efficiency_ratio is None else efficiency_ratio)
        return replace(self, head_scale=self.head_scale * head_ratio, efficiency_scale=efficiency)
