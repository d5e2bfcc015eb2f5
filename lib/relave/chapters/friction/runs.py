"""The line as this chapter works it: segments of the same pipe together, at the design flow."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from relave.case.criteria import Limit
from relave.chapters.friction.words import segments
from relave.design.conditions import Condition
from relave.design.conduits import Conduit, LaidPipe
from relave.design.pipes import alike_pipes
from relave.design.system import System, part
from relave.solvers.deposition import Estimate, deposition_holds, estimates, governing
from relave.solvers.pipe import PipeFlow, by_slurry_model, pipe_flow
from relave.text import Joined, Text


class PipesAlone(System):
    """Rated at the case's flows only. With no stations `built`, nothing is laid out or searched for."""

    @property
    def conditions(self) -> tuple[Condition, ...]:
        return self.asked


@dataclass(frozen=True, eq=False, kw_only=True)
class Run(LaidPipe):
    """Segments of the same pipe as one, with all their length and fittings."""

    indices: list[int]
    system: System

    @property
    def label(self) -> Text:
        return segments(self.indices)

    def about(self, title: Text) -> Text:
        return title if len(self.conduit.pipes) == 1 else Joined((title, self.label), ", ")

    @cached_property
    def duty(self) -> PipeFlow:
        return pipe_flow(self, self.system.slurry, self.system.flows.design, self.system.line.methods)

    @property
    def k(self) -> float:
        """Of all its fittings."""
        return float(
            sum(f.count * k for f, k in zip(self.fittings, self.duty.fitting_coefficients, strict=True))
        )

    @cached_property
    def deposition_margin(self) -> Limit:
        return max(
            (self.conduit.pipes[i].deposition_margin for i in self.indices), key=lambda rule: rule.value
        )

    @cached_property
    def deposition(self) -> dict[str, Estimate]:
        """By each method. Empty where none can judge the lowest flow."""
        slurry = self.system.slurry
        return estimates(self, slurry) if deposition_holds(self, slurry, self.system.flows.min) else {}

    @property
    def deposition_model(self) -> str | None:
        if self.deposition and self.system.slurry.measured_deposition_velocity:
            return "measured"
        return governing(self.deposition, self.system.line.methods.deposition) if self.deposition else None


class Friction:
    """Of many `runs` the three longest are `worked` in full; the longest is the `main` one."""

    def __init__(self, system: System) -> None:
        self.system, self.line, self.slurry, self.flows = system, system.line, system.slurry, system.flows
        self.methods, self._conduit = system.line.methods, Conduit(system.case, system.line)
        self.segments = [self.run([index]) for index in range(len(self.line.pipes))]
        self.runs = [self.run(group) for group in alike_pipes(self.line)]
        longest = sorted(self.runs, key=lambda run: -run.length)[:3]
        self.main, self.worked = longest[0], [run for run in self.runs if run in longest]
        self.widest = max(self.runs, key=lambda run: float(run.bore))
        self.length = sum(pipe.length for pipe in self.segments)
        self.by_hazen_williams = self.methods.friction == "hazen-williams" and not self.slurry.is_bingham
        self.by_slurry_model = by_slurry_model(self.slurry, self.methods)
        self.has_roughness = self.main.segment.roughness is not None or bool(self.main.segment.known_material)

    def run(self, indices: list[int]) -> Run:
        pipes = [self.line.pipes[index] for index in indices]
        whole: dict[str, Any] = vars(pipes[0]) | {"length": sum(pipe.length for pipe in pipes)}
        whole["fittings"] = tuple(fitting for pipe in pipes for fitting in pipe.fittings)
        return Run(**whole, conduit=self._conduit, index=indices[0], indices=indices, system=self.system)


friction_of = part(Friction)
