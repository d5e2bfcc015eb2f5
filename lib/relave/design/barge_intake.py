"""The submergence that the intake of a barge needs."""

from dataclasses import dataclass

from relave.design.pumps import required_submergence
from relave.design.system import System, part


@dataclass(frozen=True)
class Need:
    """`depth` is None for want of the key `missing`; `flow` is the one that a pump's depth holds for."""

    depth: float | None
    source: str = "case"
    flow: float | None = None
    missing: str = "barge.min_submergence"


@part
def needed_submergence(system: System) -> Need:
    """The largest of the barge's own figure, the maker's and the Hydraulic Institute's."""
    case, pump = system.case, system.case.pump
    assert case.barge is not None
    stated, flow = case.barge.min_submergence, None
    if pump is None:
        return Need(stated)
    if case.flow:
        # The intake rides with the pond, so the greatest flow governs, whatever the level that gives it.
        running = system.conditions if case.line and system.curve else ()
        flow = float(max([system.flows.max, *(at.flow for at in running)]))
    depth = pump.min_submergence if flow is None else required_submergence(pump, flow)
    if depth is None or (stated is not None and stated > depth):
        return Need(stated, missing="pump.intake_diameter" if case.flow else "pump.min_submergence")
    return Need(float(depth), "case" if depth == pump.min_submergence else "hi-9.8", flow)
