"""What only the released selection notebook calls, answered by the checks."""

from relave.case import Case
from relave.design.system import System
from relave.solvers.operation import Operation
from relave.studies.faults import Fault, line_faults

__all__ = ["LineLimits"]


class LineLimits:
    def __init__(self, case: Case, design: System) -> None:
        self.design = design

    def faults(self, operation: Operation) -> list[Fault]:
        return line_faults(self.design.at_flow(operation.flow))
