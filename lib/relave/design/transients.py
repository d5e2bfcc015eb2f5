"""The surge model of a case: its steady state, pumps and protection, and the limits that it is held to."""

from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple

import numpy as np

from relave.case import Case
from relave.case.model.transients import Event, Protection, Transients
from relave.design import pumps
from relave.design.system import System, system_of
from relave.design.wall import walls_of
from relave.formulas import pump as pump_formulas
from relave.formulas import surge
from relave.sheet.check import within
from relave.solvers.grade import Drop
from relave.solvers.operation import gravity_flow, operate
from relave.solvers.pump_curve import PumpCurve
from relave.solvers.pump_duty import crossings
from relave.solvers.surge.simulate import AT_VAPOUR, Run
from relave.solvers.surge.study import Study
from relave.solvers.surge.system import SHARES, Action, Guard, Rotor, SurgeSystem
from relave.solvers.system import Array, Line

ASSUMED_SPEED = 25.0  # revolutions a second
ASSUMED_EFFICIENCY = 0.70

Obstacle = Literal["branches", "no-duty", "no-flow", "slack", "device-open", "empty", "no-station"]
"""Why a case, or one of its events, cannot be simulated."""


@dataclass(frozen=True)
class PumpData:
    """Of one pump in steady flow, and which of it the case did not give."""

    head: float  # of the whole set
    power: float
    speed: float
    inertia: float
    run_down: float
    assumed: frozenset[str]  # any of "curve", "shape", "low-flow", "efficiency", "speed" and "inertia"


@dataclass(frozen=True, eq=False)
class SurgeCase:
    system: SurgeSystem
    pump: PumpData | None


class Reading(NamedTuple):
    """A head in each pipe, against a limit that is NaN where the case does not tell."""

    value: Array
    limit: Array
    at_least: bool

    @property
    def spare(self) -> Array:
        return self.value - self.limit if self.at_least else self.limit - self.value

    @property
    def is_missed(self) -> bool:
        return bool((np.isfinite(self.limit) & ~within(*self)).any())


@dataclass(frozen=True, eq=False)
class Limits:
    """For each pipe, as heads. The checks and the search for the shortest closure both read them here."""

    allowed: Array
    vacuum: Array  # the collapse pressure over its safety factor
    least: float  # the lowest pressure head at which the column holds

    def read(self, run: Study | Run) -> dict[str, Reading]:
        """By the id of each check."""
        exact = run.lowest()
        low = exact.round(3) + 0.0  # round-off is no vacuum; but rounding must not hide a parted column
        column = np.where((exact < self.least) & (low >= self.least), exact, low)
        return {
            "surge_pressure": Reading(run.highest(), self.allowed, False),
            "column_separation": Reading(column, np.full_like(low, self.least), True),
            "vacuum_collapse": Reading(np.maximum(-low, 0), self.vacuum, False),
        }

    def proven(self, study: Study, id: str) -> bool:
        """Whether the event was followed to its end, and no pipe misses this limit even in a longer run."""
        missed = any(self.read(run)[id].is_missed for run in (study, study.uncut))
        return study.covers_event and not missed

    def hold(self, study: Study) -> bool:
        return all(self.proven(study, id) for id in self.read(study))


def transients_of(case: Case) -> Transients:
    assert case.transients is not None
    return case.transients


def pipe_walls(case: Case | System, line: Line) -> list[dict[str, Any] | None]:
    """What the wave speed needs of each pipe, as new, when it is stiffest; None where that is not known."""
    found = zip(line.pipes, (wall.stiffness(sustained=False) for wall in walls_of(case)), strict=True)
    return [stiffness and stiffness | {"d": pipe.bore, "wall": pipe.wall} for pipe, stiffness in found]


def wave_speeds(case: Case | System, line: Line) -> tuple[float, ...]:
    keys = transients_of(system_of(case).case)
    if keys.wave_speed:
        return (keys.wave_speed,) * len(line.pipes)
    k_m = surge.mixture_modulus(line.slurry.cv, keys.liquid_modulus, keys.solids_modulus)
    fluid = {"rho_m": line.slurry.density, "k_m": k_m}
    restraint = surge.RESTRAINTS[keys.restraint]
    return tuple(
        float(surge.wave_speed.given(fluid | known | {"c_r": restraint.given(known)}))
        if known
        else float(surge.rigid_wave_speed.given(fluid))
        for known in pipe_walls(case, line)
    )


def _steady_flow(design: System, level: float) -> float:
    """A pump at its operating point, a free line at the flow that it takes, or else the highest flow."""
    if design.held is not None or not design.own_flows:
        return float(design.flows.max)
    if level == design.levels[-1].elevation:
        return float(np.nan_to_num(design.own_flows[-1]))
    if design.curve:
        return crossings(design.curve, design.pump_system, level).flow or 0.0
    return gravity_flow(design.line, design.device, design.stations, level, float(design.flows.max))


def surge_case(case: Case, design: System | None = None) -> SurgeCase | Obstacle:
    """The line as it really runs, with the stations of `design`."""
    if case.branches:
        return "branches"
    keys, design = transients_of(case), (design or system_of(case)).under(case)
    level = design.levels[-1].elevation if keys.source_level is None else keys.source_level
    line, flow = design.line, _steady_flow(design, level)
    rotor = data = None
    if case.pump:
        if (found := _pump(design, flow, level)) is None:
            return "slack" if design.nominal.lowest_head < line.vapour_head else "no-duty"
        rotor, data = found
    if flow <= 0:
        return "no-flow"

    stations = operate(line, design.device, design.stations, flow).stations
    valve = keys.valve
    system = SurgeSystem(
        line,
        wave_speeds(design, line),
        flow,
        level,
        tuple(Drop(each.station.chainage, float(each.head_loss)) for each in stations),
        tuple(float(each.plates[0].head_loss) for each in stations),
        rotor,
        tuple(_guard(case, line, device) for device in keys.protection),
        np.asarray(surge.valve_capacity(valve.characteristic, SHARES))
        if valve.curve is None
        else np.interp(SHARES, valve.curve["opening"], valve.curve["capacity"]),
        valve.loss_coefficient,
        keys.unsteady_friction,
        keys.submerged_outlet,
    )
    grade = system.grade
    if grade.grade[-1] < system.outlet_level - 1e-6:
        return "no-flow"
    return _unfit(system, grade.pressure_head, "slack") or SurgeCase(system, data)


def _unfit(system: SurgeSystem, heads: Array, slack: Obstacle) -> Obstacle | None:
    """Why the line cannot stand at these pressure heads, at the points of its grade line."""
    if heads.min() < system.line.vapour_head + AT_VAPOUR:
        return slack
    x = system.grade.points.chainage
    for guard in system.guards:
        inlet = min(int(np.searchsorted(x, guard.chainage)), len(x) - 1)
        head = np.interp(guard.chainage, x, heads)  # at a station, its outlet
        if guard.kind == "air-valve":
            if head < -1e-6:
                return slack
        elif not guard.low_head <= (heads[inlet] if x[inlet] == guard.chainage else head) <= guard.set_head:
            return "device-open" if slack == "slack" else None
    return None


def action_of(event: Event, system: SurgeSystem) -> Action | Obstacle:
    action = Action(event.type, event.time or 0.0, (event.station or 1) - 1, event.blockage or 1.0)
    if event.type == "plate-blocking" and action.station >= len(system.drops):
        return "no-station"
    if not action.from_rest:
        return action
    heads = system.rest_level(action) - system.grade.points.elevation
    if event.type == "pump-start":
        # Nothing holds a line full above its outlet, nor still below its source.
        lowest = system.line.vapour_head if system.submerged else -1e-6
        if heads.min() < lowest or system.level > system.outlet_level:
            return "empty"
    return _unfit(system, heads, "empty") or action


def _guard(case: Case, line: Line, device: Protection) -> Guard:
    at = line.chainage[0 if case.pump else -1] if device.chainage is None else device.chainage
    at = float(np.clip(at, line.chainage[0], line.chainage[-1]))
    bore = device.diameter or float(line.pipe_at(at).bore)
    back = next((d for d in (device.outflow_diameter, device.inflow_diameter) if d is not None), bore)
    area, back_area = (device.discharge_coefficient * np.pi * d**2 / 4 for d in (bore, back))
    guard = Guard(
        device.type,
        at,
        area,
        back_area,
        times=(device.opening_time, device.open_time, device.closing_time),
        volume=device.volume or 0.0,
        gas_volume=device.gas_volume or 0.0,
        exponent=device.exponent,
    )
    if device.set_pressure:
        guard = replace(guard, set_head=device.set_pressure.head(line.slurry.density))
    if device.low_pressure:
        guard = replace(guard, low_head=device.low_pressure.head(line.slurry.density))
    return guard


def _pump(design: System, flow: float, level: float) -> tuple[Rotor, PumpData] | None:
    pump, keys, system = pumps.pump_of(design.case), transients_of(design.case), design.pump_system
    slurry, curve = design.slurry, design.curve if design.held is None else None  # a held flow is off it
    shut_off = pumps.shut_off_head(pump, slurry)
    if not flow or (head := float(system.head(flow, level))) <= 0:
        return None
    assumed = {"curve"} if curve is None else {"shape"} if curve.estimated else set()
    if curve is None:
        if shut_off is not None and shut_off <= head:
            return None
        ratio = pump_formulas.SHUT_OFF if shut_off is None else float(shut_off / head)
        curve = PumpCurve.from_rated(flow, head, shut_off=ratio)
    flows = SHARES * curve.max_flow
    heads = curve.head(np.maximum(flows, curve.min_flow))
    if curve.min_flow > 0:
        assumed.add("low-flow")
        closed = shut_off * pumps.head_ratio(pump, slurry)
        heads += (closed - heads[0]) * np.maximum(1 - flows / curve.min_flow, 0)
    heads *= head / np.interp(flow, flows, heads)  # so that the table, too, passes through the duty

    torques = np.ones_like(flows)
    power = float(curve.shaft_power(flow, slurry.density)) if curve.has_efficiency else np.nan
    if not {"efficiency", "power"}.isdisjoint(curve.splines) and power > 0:
        powers = curve.shaft_power(flows, slurry.density)
        known = np.nan_to_num(powers) > 0
        torques = np.interp(flows, flows[known], powers[known]) / power
    if not power > 0:
        assumed |= set() if pump.efficiency else {"efficiency"}
        efficiency = (pump.efficiency or ASSUMED_EFFICIENCY) * pumps.efficiency_ratio(pump, slurry)
        power = float(pump_formulas.hydraulic_power(slurry.density, flow, head) / efficiency)
    power /= pump.series * pump.parallel

    speed = pump.curve_speed
    if speed is None and pump.frequency and pump.poles:
        speed = float(pump_formulas.synchronous_speed(pump.frequency, pump.poles))
    assumed |= {name for name, given in (("speed", speed), ("inertia", keys.inertia)) if not given}
    speed = (speed or ASSUMED_SPEED) * pump.speed_ratio
    inertia = keys.inertia or float(surge.estimated_inertia(power, speed))
    run_down = float(surge.run_down_time(inertia, speed, power))
    rotor = Rotor(
        float(flows[-1]), heads, torques, run_down, float(system.suction_loss(flow)), keys.check_valve
    )
    return rotor, PumpData(head, power, speed, inertia, run_down, frozenset(assumed))


def limits_of(case: Case | System, line: Line, recurring: bool) -> Limits:
    walls, limits, head = walls_of(case), system_of(case).limits, line.slurry.head
    margin = max(limits.column_separation.value.head(line.slurry.density), AT_VAPOUR)
    return Limits(
        head(np.array([wall.surge_allowed(recurring) for wall in walls], float)),
        head(np.array([wall.collapse() for wall in walls], float)) / limits.vacuum_collapse.value,
        float(line.vapour_head + margin),
    )
