"""The barge of a case, floated in each of its loadings."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from relave.case import Case
from relave.case.criteria import Limit
from relave.case.model.barge import Pontoon
from relave.formulas import barge as formulas
from relave.sheet.check import within
from relave.solvers import stability
from relave.solvers.hull import Array
from relave.solvers.stability import SIDES, Afloat, Curve, Hull, Load, Upright

ASSUMED_SHELL = 60.0
"""kg/m² of proposed pontoons: 6 mm steel plate is 47, and the rest stands for stiffeners."""
MOST_PEOPLE = 50
"""The count of people at one side stops here, unless the crew is larger."""
AXES = {"transverse": 1, "longitudinal": 0}
"""The coordinate along which the barge leans."""


@dataclass(frozen=True)
class Item:
    """A mass aboard. The pontoons' own plate has no name."""

    name: str | None
    mass: float
    centre: tuple[float, ...]
    variable: bool = False


@dataclass(frozen=True)
class State:
    """One loading at rest. `base` is light or operating; `place` a side, or a pontoon and compartment."""

    kind: str
    base: str
    place: str | tuple[int, int] | None
    mass: float
    afloat: Afloat | None
    sinks: bool

    @property
    def freeboard(self) -> float:
        return self.afloat.freeboard if self.afloat else -np.inf


def worst(states: Sequence[State]) -> State:
    """The one with the least freeboard; of equals, the first."""
    return min(states, key=lambda state: (not state.sinks, round(state.freeboard, 6)))


class Demand(NamedTuple):
    """A limit, as both the checks and the search for pontoons apply it. No `value`: it sinks or capsizes."""

    place: str
    about: State | tuple[str, ...]
    value: Any
    rule: Limit
    at_least: bool = True

    @property
    def met(self) -> bool:
        return self.value is not None and bool(within(self.value, self.rule.value, self.at_least))


class BargeDesign:
    """A case's weights on these pontoons. Only the mass, the volume and the reserve can be of samples."""

    def __init__(self, case: Case, pontoons: Sequence[Pontoon]) -> None:
        assert case.barge is not None
        self.case, self.barge, self.limits, self.pontoons = case, case.barge, case.limits, list(pontoons)
        density, shell = self.barge.water_density, self.barge.shell_mass
        self.density: Any = case.fluid.rho_l if density is None else density
        self.shell_mass = (0.0 if self.barge.pontoons else ASSUMED_SHELL) if shell is None else shell
        self.plates = [
            2 * p.length * (p.beam + p.depth) + (p.compartments + 1) * p.beam * p.depth for p in pontoons
        ]
        self.mass = sum(weight.mass for weight in self.barge.weights) + self.shell_mass * sum(self.plates)
        self.volume = sum(p.length * p.beam * p.depth for p in pontoons)
        self.reserve: Any = formulas.reserve_buoyancy(self.mass, self.density, self.volume)
        self.buoyancy = Demand("hull", (), self.reserve, self.limits.reserve_buoyancy)

    @cached_property
    def hull(self) -> Hull:
        sizes = np.array([(p.length, p.beam, p.depth) for p in self.pontoons])
        return Hull(np.array([(p.x, p.y, p.z + p.depth / 2) for p in self.pontoons]), sizes)

    @property
    def deck(self) -> float:
        return float(self.hull.bounds[1, 2])

    @cached_property
    def items(self) -> list[Item]:
        items = [
            Item(w.name, w.mass, (w.x, w.y, w.height(self.deck)), w.variable) for w in self.barge.weights
        ]
        centre = tuple(np.average(self.hull.centres, 0, self.plates).tolist())
        return [*items, Item(None, self.shell_mass * sum(self.plates), centre)] if self.shell_mass else items

    @cached_property
    def bases(self) -> dict[str, Load]:
        names = ("operating", "light") if any(item.variable for item in self.items) else ("operating",)
        return {name: self._base(name) for name in names}

    @property
    def load(self) -> Load:
        return self.bases["operating"]

    @property
    def floats(self) -> bool:
        return self.load.floats_on(self.hull)

    def _base(self, name: str) -> Load:
        items = [item for item in self.items if name == "operating" or not item.variable]
        mass = sum(item.mass for item in items)
        centre = np.average([item.centre for item in items], 0, [item.mass for item in items])
        rise = np.zeros(2)
        for weight in self.barge.weights:
            if (tank := weight.free_surface) and (name == "operating" or not weight.variable):
                across = np.array([tank.length, tank.beam])
                rise += formulas.free_surface_rise(tank.density, across[::-1], across, mass)
        return Load(mass / self.density, tuple(centre.tolist()), tuple(rise.tolist()))

    @cached_property
    def level(self) -> dict[str, Upright]:
        return {name: stability.upright(self.hull, load) for name, load in self.bases.items()}

    def _states(self, kind: str, loads: Sequence[tuple[str, Any, Load]]) -> list[State]:
        rests = stability.settle(self.hull, [load for *_, load in loads])
        return [
            State(kind, base, place, load.volume * self.density, rest, not load.floats_on(self.hull))
            for (base, place, load), rest in zip(loads, rests, strict=True)
        ]

    @cached_property
    def still(self) -> dict[str, State]:
        """The operating loading and, if it differs, the light one."""
        states = self._states("still", [(name, None, load) for name, load in self.bases.items()])
        return {state.base: state for state in states}

    @property
    def stands(self) -> bool:
        return all(state.afloat for state in self.still.values())

    def standing_point(self, side: str) -> Array:
        """The centre of gravity of people at the middle of the deck's edge."""
        low, high = self.hull.bounds[:, :2]
        plan = (low + high) / 2 + np.array(SIDES[side]) * (high - low) / 2
        return np.append(plan, self.deck + self.barge.crew.above_deck)

    def with_people(self, count: int) -> list[State]:
        added, loads = count * self.barge.crew.mass / self.density, []
        for name, load in self.bases.items():
            share = load.volume / (load.volume + added)
            rise = tuple(share * each for each in load.free_surface)
            for side in SIDES:
                centre = share * np.array(load.centre) + (1 - share) * self.standing_point(side)
                loads.append((name, side, Load(load.volume + added, tuple(centre), rise)))
        return self._states("crew", loads)

    @cached_property
    def crew(self) -> list[State]:
        return self.with_people(self.barge.crew.count) if self.barge.crew.count else []

    @cached_property
    def most_people(self) -> int:
        """How many may stand together at the worst side."""
        safe, unsafe = 0, max(MOST_PEOPLE, self.barge.crew.count) + 1
        while unsafe - safe > 1:
            count = min(2 * safe + 1, (safe + unsafe) // 2)
            met = all(demand.met for demand in self._attitude(self.with_people(count)))
            safe, unsafe = (count, unsafe) if met else (safe, count)
        return safe

    def exposed(self, base: str, axis: int) -> tuple[float, float]:
        """The area that a wind along this axis meets, and the height of its centre."""
        draft, windage = self.level[base].draft, self.barge.windage
        hull = float(np.ptp(self.hull.bounds[:, 1 - axis])) * (self.deck - draft)
        if windage is None:
            return hull, (self.deck + draft) / 2
        above = windage.side_area if axis else windage.end_area
        moment = hull * (self.deck + draft) / 2 + above * windage.height(self.deck)
        return hull + above, moment / (hull + above)

    def push(self, kind: str, base: str, side: Any) -> tuple[Any, float, Any]:
        """Of the wind or the hose: the area that it meets, its height and its heeling lever."""
        area, height = self.exposed(base, int(SIDES[side][1] != 0))
        force = formulas.wind_force(self.limits.barge_wind_pressure.value, area)
        if kind == "hose" and self.barge.hose:
            force, height = self.barge.hose.pull, self.barge.hose.height(self.deck)
        mass = self.bases[base].volume * self.density
        return area, height, formulas.heeling_lever(force, height, self.level[base].draft, mass)

    def _pushed(self, kind: str) -> list[State]:
        loads = []
        for name, load in self.bases.items():
            for side, (x, y) in SIDES.items():
                lever = abs(self.push(kind, name, side)[2])
                loads.append((name, side, replace(load, lever=(lever * x, lever * y))))
        return self._states(kind, loads)

    @cached_property
    def wind(self) -> list[State]:
        return self._pushed("wind")

    @cached_property
    def hose(self) -> list[State]:
        return self._pushed("hose") if self.barge.hose else []

    def freeboard_lost(self, state: State) -> float:
        """The share of the still-water freeboard that this loading takes; all of it, if there was none."""
        before = self.still[state.base].freeboard
        return 1 - state.freeboard / before if before > 0 and state.afloat else 1.0

    @cached_property
    def flooded(self) -> list[State]:
        """Each compartment in turn open to the pond, with all of its buoyancy lost."""
        loads = []
        for number, p in enumerate(self.pontoons, 1):
            length = p.length / p.compartments
            for n in range(p.compartments):
                centre = (p.x - p.length / 2 + (n + 0.5) * length, p.y, p.z + p.depth / 2)
                lost = replace(self.load, lost=(centre, (length, p.beam, p.depth)))
                loads.append(("operating", (number, n + 1), lost))
        return self._states("flooded", loads)

    @cached_property
    def curves(self) -> dict[tuple[str, str], list[Curve]]:
        """By loading and axis: the curve towards each side that differs, the one with less area first."""
        curves = {}
        for name, load in self.bases.items():
            for axis, index in AXES.items():
                sides = [side for side, toward in SIDES.items() if toward[index]]
                sides = sides[:1] if stability.is_symmetric(self.hull, load, index) else sides
                found = [stability.curve_towards(self.hull, load, side) for side in sides]
                curves[name, axis] = sorted(found, key=lambda curve: curve.area)
        return curves

    @property
    def intact(self) -> list[State]:
        return [*self.still.values(), *self.crew, *self.wind, *self.hose]

    @property
    def intake(self) -> Array | None:
        height = self.barge.intake_height
        return None if height is None else np.array([self.barge.intake_x, self.barge.intake_y, height])

    def submergence(self) -> tuple[float, State]:
        """The least depth of the intake in any intact loading that floats."""
        assert self.intake is not None
        depths = [(float(s.afloat.depth_of(self.intake)), s) for s in self.intact if s.afloat]
        return min(depths, key=lambda pair: round(pair[0], 6))

    def deepest(self) -> tuple[float, State]:
        """The greatest depth of the hull or the intake in any intact loading that floats."""
        points = self.hull.corners.reshape(-1, 3)
        points = points if self.intake is None else np.vstack((points, self.intake))
        depths = [(float(s.afloat.depth_of(points).max()), s) for s in self.intact if s.afloat]
        return max(depths, key=lambda pair: round(pair[0], 6))

    @property
    def water_depth(self) -> float | None:
        """At the lowest level."""
        if self.barge.pond_floor is not None and self.case.source:
            return self.case.source.level.min - self.barge.pond_floor
        return self.barge.water_depth

    def weaker_axis(self, base: str) -> str:
        return min(AXES, key=lambda axis: self.level[base].gm[AXES[axis]])

    def _attitude(self, states: Sequence[State]) -> Iterator[Demand]:
        if not (state := worst(states)).afloat:
            yield Demand(state.kind, state, None, self.limits.barge_afloat)
            return
        yield Demand(state.kind, state, state.freeboard, self.limits.barge_freeboard)
        angle, state = max(((s.afloat.inclination, s) for s in states if s.afloat), key=lambda pair: pair[0])
        yield Demand(state.kind, state, angle, self.limits.barge_inclination, at_least=False)

    def demands(self) -> Iterator[Demand]:
        """Those of intact stability on a barge that floats, each where it is worst, the quickest first."""
        for base, level in self.level.items():
            yield Demand(base, (base, self.weaker_axis(base)), min(level.gm), self.limits.barge_gm)
        if self.stands:
            for states in filter(None, (list(self.still.values()), self.crew, self.hose)):
                yield from self._attitude(states)
            state = max(self.wind, key=lambda state: (not state.afloat, round(self.freeboard_lost(state), 6)))
            lost = self.freeboard_lost(state) if state.afloat else None
            yield Demand("wind", state, lost, self.limits.barge_wind_heel, at_least=False)
        curves = [(base, curve) for (base, _), found in self.curves.items() for curve in found]
        for measure, rule in (("area", self.limits.barge_gz_area), ("range", self.limits.barge_gz_range)):
            base, curve = min(curves, key=lambda pair: getattr(pair[1], measure))
            yield Demand("curves", (base, curve.side), getattr(curve, measure), rule)

    @property
    def flooding(self) -> Demand:
        state, rule = worst(self.flooded), self.limits.barge_flooded_freeboard
        return Demand("flooded", state, state.freeboard if state.afloat else None, rule)

    def passes_intact(self) -> bool:
        return self.buoyancy.met and self.stands and all(demand.met for demand in self.demands())

    def survives_flooding(self) -> bool:
        return self.floats and self.flooding.met
