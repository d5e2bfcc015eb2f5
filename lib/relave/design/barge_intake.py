"""The submergence that the intake of a barge needs."""

from dataclasses import dataclass

from relave.case import Case
from relave.design.fluid import flows_of


@dataclass(frozen=True)
class Need:
    """`depth` is None for want of the key `missing`; `flow` is the one that a pump's depth holds for."""

    depth: float | None
    source: str = "case"
    flow: float | None = None
    missing: str = "barge.min_submergence"


def _greatest_flow(case: Case) -> float:
    """The intake rides with the pond, so its worst flow is the pump's at the highest level."""
    from relave.design.pump import duty_power
    from relave.design.system import system_of

    flow = float(flows_of(case).max)
    if case.line and case.source and case.pump and (case.pump.curve is not None or case.pump.rated):
        flow = max(flow, duty_power(case, system_of(case).pump_system, case.source.level.max).flow)
    return flow


def needed_submergence(case: Case) -> Need:
    """The largest of the barge's own figure, the maker's and the Hydraulic Institute's."""
    assert case.barge is not None
    stated, pump = case.barge.min_submergence, case.pump
    if pump is None:
        return Need(stated)
    from relave.design.pump import required_submergence

    flow = _greatest_flow(case) if case.flow else None
    depth = pump.min_submergence if flow is None else required_submergence(pump, flow)
    if depth is None or (stated is not None and stated > depth):
        return Need(stated, missing="pump.intake_diameter" if case.flow else "pump.min_submergence")
    return Need(float(depth), "case" if depth == pump.min_submergence else "hi-9.8", flow)
