"""Released functions of the pumps, answered by the System."""

from dataclasses import dataclass

import numpy as np

from relave.case import Case
from relave.case.values import with_values
from relave.design import pumping, pumps
from relave.design.system import System
from relave.formulas.pump import hydraulic_power
from relave.solvers.pump_duty import PumpSystem

__all__ = ["DutyPower", "duty_power", "system_of"]


@dataclass(frozen=True)
class DutyPower:
    flow: float
    head: float
    on_curve: bool
    hydraulic: float
    shaft: float | None
    electric: float | None


def system_of(case: Case, design: System) -> PumpSystem:
    return design.under(case).pump_system


def duty_power(case: Case, system: PumpSystem, level: float) -> DutyPower:
    """Of all the running pumps, at the operating point for a level or else at the design flow."""
    built, pump = System(with_values(case, {"source.level": level}), system.stations), pumps.pump_of(case)
    at = built.conditions[-1] if built.conditions[-1].kind == "pump" else built.asked[0]
    head = float(np.maximum(at.head, 0.0))
    hydraulic = float(hydraulic_power(built.slurry.density, at.flow, head))
    efficiency = pumping.efficiency(built, at.flow) * pumps.efficiency_ratio(pump, built.slurry)
    shaft = pumping.known(hydraulic / efficiency)
    electric = shaft / pump.motor_efficiency if shaft is not None and pump.motor_efficiency else None
    return DutyPower(float(at.flow), head, at.kind == "pump", hydraulic, shaft, electric)
