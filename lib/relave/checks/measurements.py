"""The readings of the line as it runs. They are of that one line, so no study varies them."""

from collections.abc import Iterator

from relave.checks.finding import Finding, at_most, verdict
from relave.checks.registry import check
from relave.design.measurements import Reading, readings_of
from relave.design.system import System
from relave.text import tr

of_each_reading = check("measurements", under=readings_of, needs="measurements", arrays=False)


@of_each_reading
def measurement(system: System, at: Reading) -> Iterator[Finding]:
    yield at_most(abs(at.share), system.limits.measurement_agreement)


@of_each_reading
def measured_pump_head(system: System, at: Reading) -> Iterator[Finding]:
    if at.pump and at.pump.on_curve:
        share, title = (
            at.pump.head / at.pump.on_curve - 1,
            tr("Difference between the pump's head and its curve"),
        )
        yield at_most(abs(share), system.limits.measurement_agreement, title=title)


@of_each_reading
def measured_roughness(system: System, at: Reading) -> Iterator[Finding]:
    """The friction of a Bingham plastic hardly depends on the wall."""
    if at.implied.kind != "blind" and not system.slurry.is_bingham:
        yield verdict(at.implied.kind == "found", system.limits.measurement_roughness)
