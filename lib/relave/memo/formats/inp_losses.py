"""EPANET's own head losses, and the pipe that makes them equal to ours at one flow.

The equations and constants are those of the EPANET 2.2 manual (Rossman and others, 2020), chapter 12.
"""

import math
from dataclasses import dataclass

from relave.solvers.roots import root
from relave.solvers.system import Line, Pipe

FOOT = 0.3048
GRAVITY = 32.2 * FOOT
WATER_VISCOSITY = 1.1e-5 * FOOT**2  # what its VISCOSITY option is relative to
SMOOTHEST = 1e-9  # m: it refuses a roughness of zero


@dataclass(frozen=True)
class Equivalent:
    length: float
    roughness: float  # or the Hazen–Williams coefficient
    minor_loss: float


def velocity_head(pipe: Pipe, flow: float) -> float:
    """What EPANET loses for a coefficient of 1, with its rounded constant."""
    return float(0.02517 * flow**2 / pipe.bore**4 / FOOT)


def friction_factor(re: float, relative_roughness: float) -> float:
    """Hagen–Poiseuille, Swamee–Jain, and Dunlop's cubic between them."""
    if re <= 2000:
        return 64 / re
    y2 = relative_roughness / 3.7 + 5.74 / max(re, 4000) ** 0.9
    y3 = -2 * math.log10(y2)
    fa = y3**-2
    if re >= 4000:
        return fa
    fb, r = fa * (2 - 0.00514215 / (y2 * y3)), re / 2000
    x4 = 0.032 - 3 * fa + 0.5 * fb
    return 7 * fa - fb + r * (0.128 - 17 * fa + 2.5 * fb + r * (-0.128 + 13 * fa - 2 * fb + r * x4))


def equivalent(line: Line, pipe: Pipe, flow: float, length: float, loss: float) -> Equivalent:
    """The pipe as it is, with whatever of `loss` its friction leaves as a minor loss.

    Where EPANET's friction alone is more than `loss`, the pipe is made smoother or, failing that, shorter.
    """
    bore, head = float(pipe.bore), velocity_head(pipe, flow)
    speed = float(flow / pipe.area)
    re = float(speed * bore * line.slurry.density / line.slurry.viscosity)
    by_c = line.methods.friction == "hazen-williams"

    def friction(roughness: float) -> float:
        if by_c:
            return 4.727 * length * (flow / FOOT**3 / roughness) ** 1.852 / (bore / FOOT) ** 4.871
        return friction_factor(re, roughness / bore) * length / bore * speed**2 / (2 * GRAVITY)

    own = float(pipe.hazen_williams_c or 0.0) if by_c else max(float(pipe.roughness), SMOOTHEST)
    if friction(own) <= loss or loss <= 0:
        return Equivalent(length, own, max(loss - friction(own), 0.0) / head)
    if by_c:
        return Equivalent(length, own * (friction(own) / loss) ** (1 / 1.852), 0.0)
    if friction(SMOOTHEST) < loss:
        share = root(lambda part: friction(float(part) * own) / loss - 1, SMOOTHEST / own, 1.0)
        return Equivalent(length, share * own, 0.0)
    return Equivalent(length * loss / friction(own), own, 0.0)
