"""Friction of a Newtonian fluid in a full pipe."""

from typing import Any

import numpy as np
from numpy import log10, pi, sqrt
from scipy.special import wrightomega

from relave.formulas import wall as walls
from relave.formulas.core import G, Real, Symbol, formula
from relave.text import N_

LAMINAR_BELOW = 2000.0
TURBULENT_ABOVE = 4000.0

SYMBOLS = {
    "f_t": Symbol("f_t", N_("Turbulent friction factor at a Reynolds number of 4000")),
    "c_hw": Symbol("C", N_("Hazen–Williams coefficient")),
    "j_f": Symbol("J_f", N_("Friction gradient"), "m/m"),
    "j": Symbol("J", N_("Design gradient, with the allowance"), "m/m"),
    "allowance": Symbol("a_f", N_("Allowance on friction"), "%"),
    "le_d": Symbol("n_D", N_("Equivalent length, in diameters")),
    "d_next": Symbol("D_2", N_("Inside diameter downstream"), "mm"),
    "sdr": Symbol(r"\mathrm{SDR}", N_("Dimension ratio (SDR)")),
    "p_11": Symbol("p_{11}", N_("Pressure rating at SDR 11"), "kPa"),
    "stress": walls.SYMBOLS["stress"],
    "v_max": Symbol(r"V_{\max}", N_("Greatest velocity"), "m/s"),
    "h_a": Symbol("h_a", N_("Allowed loss"), "m"),
    "j_a": Symbol("J_a", N_("Friction gradient that uses up the allowed loss"), "m/m"),
    "temperature": Symbol("T", N_("Temperature"), "degC"),
}


@formula("D", unit="mm")
def inside_diameter(d_out: Real, wall: Real) -> Real:
    """Inside diameter."""
    return d_out - 2 * wall


@formula("V", unit="m/s")
def mean_velocity(q: Real, d: Real) -> Real:
    """Mean velocity."""
    return 4 * q / (pi * d**2)


@formula("h_v", unit="m")
def velocity_head(v: Real) -> Real:
    """Velocity head."""
    return v**2 / (2 * G)


@formula(r"\mathrm{Re}")
def reynolds(rho_m: Real, v: Real, d: Real, mu_m: Real) -> Real:
    """Reynolds number."""
    return rho_m * v * d / mu_m


@formula(r"\varepsilon_r")
def relative_roughness(roughness: Real, d: Real) -> Real:
    """Relative roughness."""
    return roughness / d


@formula("f", source="poiseuille", valid={"re": (None, LAMINAR_BELOW)})
def laminar(re: Real) -> Real:
    """Friction factor in laminar flow."""
    return 64 / re


def _omega(x: Any) -> Any:
    """Wright's omega. On many turbulent flows, its series and one step of Halley's method are as exact."""
    if np.size(x) < 200 or not np.min(x) > 7:
        return wrightomega(x)
    log = np.log(x)
    w = x - log + log / x
    miss = (x - w - np.log(w)) / (1 + w)
    return w + w * miss / (1 - miss / (2 + 2 * w))


def _colebrook_equation(f: Real, re: Real, rel_roughness: Real) -> Any:
    return 1 / sqrt(f) == -2 * log10(rel_roughness / 3.71 + 2.51 / (re * sqrt(f)))


@formula(
    "f",
    source="colebrook",
    valid={"re": (TURBULENT_ABOVE, 1e8), "rel_roughness": (0, 0.05)},
    solves=_colebrook_equation,
)
def colebrook(re: Real, rel_roughness: Real) -> Real:
    """Friction factor by Colebrook–White.

    Solved in closed form with Wright's omega function, so there is no iteration to fail.
    """
    a, b = rel_roughness / 3.71, 2.51 / re * 2 / np.log(10)
    return 0.25 / log10(b * _omega(a / b - np.log(b))) ** 2


@formula("f", source="swamee-jain", valid={"re": (5000, 1e8), "rel_roughness": (1e-6, 0.05)})
def swamee_jain(re: Real, rel_roughness: Real) -> Real:
    """Friction factor by Swamee and Jain."""
    return 0.25 / log10(rel_roughness / 3.7 + 5.74 / re**0.9) ** 2


@formula("f", source="assumption", valid={"re": (LAMINAR_BELOW, TURBULENT_ABOVE)})
def transition_bridge(re: Real, f_t: Real) -> Real:
    """Friction factor bridged between laminar and turbulent flow."""
    return 64 / 2000 + (f_t - 64 / 2000) * (re - 2000) / (4000 - 2000)


@formula("J_f", unit="m/m", source="darcy-weisbach")
def darcy_gradient(f: Real, v: Real, d: Real) -> Real:
    """Friction gradient by Darcy–Weisbach."""
    return f * v**2 / (2 * G * d)


@formula(
    "J_f",
    unit="m/m",
    source="hazen-williams",
    valid={
        "v": (None, 3),
        "c_hw": (60, None),
        "d": (0.05, None),
        "temperature": (288.15, 293.15),
        "c_v": (0, 0),
    },
)
def hazen_williams(q: Real, c_hw: Real, d: Real) -> Real:
    """Friction gradient by Hazen–Williams."""
    return 10.67 * q**1.852 / (c_hw**1.852 * d**4.87)


@formula("f", source="darcy-weisbach")
def equivalent_friction_factor(j_f: Real, v: Real, d: Real) -> Real:
    """Friction factor that gives the same gradient."""
    return 2 * G * d * j_f / v**2


@formula("J", unit="m/m")
def design_gradient(j_f: Real, allowance: Real) -> Real:
    """Design gradient, with the allowance."""
    return j_f * (1 + allowance)


@formula("h_f", unit="m")
def friction_loss(j: Real, length: Real) -> Real:
    """Head lost to friction."""
    return j * length


@formula("K")
def equivalent_length_k(f: Real, le_d: Real) -> Real:
    """Loss coefficient of an equivalent length."""
    return f * le_d


@formula("K", source="borda-carnot")
def sudden_expansion(d: Real, d_next: Real) -> Real:
    """Loss coefficient of a sudden expansion, on the small pipe's velocity."""
    return (1 - (d / d_next) ** 2) ** 2


@formula("h_k", unit="m")
def fitting_loss(k: Real, h_v: Real, allowance: Real) -> Real:
    """Head lost in fittings."""
    return k * h_v * (1 + allowance)


@formula("e", unit="mm")
def wall_from_ratio(d_out: Real, sdr: Real) -> Real:
    """Least wall for the dimension ratio."""
    return d_out / sdr


@formula("p_N", unit="kPa", source="pe-rating")
def polyethylene_rating(p_11: Real, sdr: Real) -> Real:
    """Pressure rating of polyethylene."""
    return p_11 * (11 - 1) / (sdr - 1)


@formula("p_N", unit="kPa", source="b31.4")
def steel_rating(wall: Real, d_out: Real, stress: Real) -> Real:
    """Pressure rating of steel."""
    return 2 * wall * stress / d_out


@formula(r"D_{\min}", unit="mm")
def bore_for_velocity(q: Real, v_max: Real) -> Real:
    """Smallest bore for the greatest velocity."""
    return sqrt(4 * q / (pi * v_max))


@formula(r"J_a", unit="m/m")
def allowed_gradient(h_a: Real, length: Real, allowance: Real) -> Real:
    """Friction gradient that uses up the allowed loss."""
    return h_a / (length * (1 + allowance))


@formula("D_1", unit="mm", source="swamee-jain-bore")
def first_bore(q: Real, j_a: Real, roughness: Real, mu_m: Real, rho_m: Real) -> Real:
    """First estimate of the bore for the allowed loss."""
    return (
        0.66
        * (roughness**1.25 * (q**2 / (G * j_a)) ** 4.75 + mu_m * q**9.4 / (rho_m * (G * j_a) ** 5.2)) ** 0.04
    )
