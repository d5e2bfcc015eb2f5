"""Ranges and distributions as typed, their sampling, and the array solvers beneath."""

import tracemalloc

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from chapters import write_case
from relave.case import load_case
from relave.case.spreads import spreads_of
from relave.case.values import with_values
from relave.checks import margins
from relave.design.system import System, system_of
from relave.errors import InputError
from relave.formulas import ambient, friction
from relave.solvers.extremes import Extremes
from relave.solvers.grade import Drop, grade_line
from relave.solvers.roots import first_root
from relave.solvers.system import Fitting, Line, Pipe, Slurry
from relave.studies import sampling


def case_with(entries, *overrides, base="san-rafael"):
    return load_case(base, ["scenarios=null", f"uncertainty={{{entries}}}", *overrides])


def study(entries, *overrides, base="san-rafael"):
    case = case_with(entries, *overrides, base=base)
    spreads = spreads_of(case)
    found = sampling.study_of(System(case, ()), spreads, sampling.draw(spreads, 4096, 1))
    return found, {risk.id: risk for risk in found.risks}


@pytest.mark.parametrize(
    ("entries", "low", "high"),
    [
        ("fluid.solids.cw: {min: 5 %, max: 9 %}", 0.05, 0.09),
        ("fluid.solids.cw: [5 %, 9 %]", 0.05, 0.09),
        ("fluid: {solids: {cw: 5 % to 9 %}}", 0.05, 0.09),
        ("fluid.solids.cw: ±10 %", 0.0603, 0.0737),
        ("fluid.solids.cw: {min: -10 %, max: +20 %}", 0.0603, 0.0804),
        ("fluid.solids.cw: {sd: 1 %}", 0.027, 0.107),
        ("fluid.temperature: +/-9 degF", 278.15, 288.15),
        ("outlet.pressure: ±2 m", 8, 12),
        ("flow: [36 t/h, 72 t/h]", 10, 20),
        ("line.segments.0.rating: [10 bar, 2 MPa]", 1e6, 2e6),
    ],
)
def test_the_ways_to_write_a_range(entries, low, high):
    (spread,) = spreads_of(case_with(entries))
    assert (spread.distribution.low, spread.distribution.high) == approx((low, high))


def test_an_override_changes_or_removes_one_entry():
    entries = "fluid.solids.cw: [5 %, 9 %], flow: ±5 %"
    changes = ("uncertainty.fluid.solids.cw.max=12 %", "uncertainty.flow=null", "uncertainty.seed=7")
    case = case_with(entries, *changes, "uncertainty.line.segments.0.roughness=±10 %")
    cw, roughness = (spread.distribution for spread in spreads_of(case))
    assert (cw.low, cw.high, roughness.high, case.uncertainty.seed) == approx((0.05, 0.12, 7.7e-5, 7))


@pytest.mark.parametrize(
    ("key", "stated", "said"),
    [
        ("fluid.solid.cw", "±5 %", 'Did you mean "fluid.solids.cw"'),
        ("line.friction_model", "±5 %", "not a quantity"),
        ("pump.parallel", [1, 3], "not a quantity"),
        ("line.segments.3.roughness", "±5 %", "items 0 to 0"),
        ("line.segments.0.length", "±5 %", "as built"),
        ("fluid.solids.cw", {"min": "9 %", "max": "5 %"}, "Swap them"),
        ("fluid.solids.cw", {"min": "5 %", "max": "120 %"}, "less than 100"),
        ("fluid.solids.cw", {"min": "5 %", "max": "95 %"}, "Wellman"),
        ("fluid.solids.cw", {"min": "5 %", "maximum": "9 %"}, "Unknown key"),
        ("fluid.solids.cw", "7 %", "both min and max"),
        ("fluid.solids.cw", {"distribution": "weibull", "sd": "1 %"}, "lognormal"),
        ("fluid.solids.cw", {"distribution": "normal", "min": "5 %", "max": "9 %"}, "standard deviation"),
        ("fluid.solids.d50", "±150 %", "Narrow the range"),
        ("line.segments.0.wall", ["10 mm", "90 mm"], "Narrow the range"),
        ("fluid.temperature", "±10 %", "Give degrees"),
        ("outlet.pressure", "±1 bar", "different kinds"),
    ],
)
def test_a_bad_entry_is_refused_at_load_with_its_place(tmp_path, key, stated, said):
    path = write_case(tmp_path, "san-rafael", uncertainty={key: stated})
    with pytest.raises(InputError) as error:
        load_case(path)
    (problem,) = error.value.problems
    assert said in str(error.value) and problem.key.startswith(f"uncertainty.{key}")
    assert key in "".join(path.read_text(encoding="utf-8").splitlines()[problem.line - 3 : problem.line])


def test_two_forms_of_concentration_are_one_input():
    with pytest.raises(InputError, match="same input"):
        case_with("fluid.solids.cw: ±5 %, fluid.solids.cv: ±5 %")


@pytest.mark.parametrize("override", ["fluid.solids=null", "fluid.solids.cw=0 %"])
def test_a_value_that_the_case_lacks_is_left_out(override):
    (spread,) = spreads_of(case_with("fluid.solids.cw: ±5 %", override))
    assert spread.distribution is None


@pytest.mark.parametrize(
    ("stated", "reference"),
    [
        ("{min: 5 %, mode: 6 %, max: 9 %}", stats.triang(0.25, 0.05, 0.04)),
        ("{mean: 4 %, sd: 4 %}", stats.truncnorm(-1, 4, 0.04, 0.04)),  # cut where cw would be negative
        ("{distribution: lognormal, mean: 5 %, sd: ±75 %}", stats.lognorm(np.log(1.5625) ** 0.5, scale=0.04)),
    ],
)
def test_quantiles_match_scipy(stated, reference):
    (spread,) = spreads_of(case_with(f"fluid.solids.cw: {stated}"))
    shares = np.array([0.05, 0.3, 0.5, 0.95])
    assert spread.distribution.quantile(shares) == approx(reference.ppf(shares), rel=2e-3)


@pytest.mark.parametrize("failed", [0, 7, 200])
def test_the_interval_matches_scipy(failed):
    expected = stats.binomtest(failed, 200).proportion_ci(method="wilson")
    assert sampling.Chance(failed, 200).interval == approx(tuple(expected), abs=1e-5)


def test_the_seed_alone_decides_the_samples():
    spreads = spreads_of(case_with("flow: ±5 %, fluid.solids.cw: ±5 %"))
    first, again, other = (sampling.draw(spreads, 100, seed) for seed in (1, 1, 2))
    assert first.shape == (100, 2) and np.array_equal(first, again) and not np.array_equal(first, other)


def test_the_probability_matches_a_closed_form():
    # The velocity is Q/A, so a uniform flow passes 1.5 m/s in a known share of its range.
    entries = "flow: [60 m3/h, 80 m3/h], fluid.solids.d95: [1 mm, 2 mm]"
    found, risks = study(entries, "criteria.max_velocity=1.5 m/s")
    limit = 1.5 * np.pi / 4 * 0.1309**2 * 3600
    assert risks["velocity"].chance.probability == approx((80 - limit) / 20, abs=1e-3)
    (swing,) = risks["velocity"].swings
    assert (swing.low, swing.high) == approx((1 - 61 / limit, 1 - 79 / limit))
    assert [spread.name for spread in found.idle] == ["fluid.solids.d95"]
    assert found.any_fails.failed >= max(risk.chance.failed for risk in found.risks if not risk.is_warning)


def test_a_design_at_its_limit_fails_half_the_time():
    at = 67.87 / 3600 / (np.pi / 4 * 0.1309**2)
    _, risks = study("flow: ±1 %", f"criteria.max_velocity={at:.12f} m/s")
    assert risks["velocity"].chance.probability == approx(0.5, abs=1e-3) and risks["velocity"].sized_to_limit


def test_batches_of_samples_join_into_the_whole(monkeypatch):
    # The blocked line is checked only where it is sure to miss, so some batches lack that check.
    case = case_with("line.segments.0.rating: [10 bar, 30 bar]")
    system, spreads = System(case, ()), spreads_of(case)
    samples = np.sort(sampling.draw(spreads, 256, 1), axis=0)
    whole = sampling.rate(system, spreads[0].values(samples[:, 0]))
    monkeypatch.setattr(sampling, "MOST_AT_ONCE", 1)
    joined = sampling.sampled_margins(system, spreads, samples)
    assert set(joined) == set(whole) and 0 < joined["blocked_pressure"].checked.sum() < 192
    for key, m in whole.items():
        assert joined[key].margin == approx(m.margin, nan_ok=True), key
        assert np.array_equal(joined[key].hard, m.hard) and np.array_equal(joined[key].failed, m.failed), key


def test_the_bore_of_a_fixed_station_is_sampled():
    case = case_with(
        "stations.fixed.0.bores.1: ±10 %", "stations.fixed=[{chainage: 3000 m, bores: [50 mm, 50 mm]}]"
    )
    (spread,) = spreads_of(case)
    found = sampling.rate(system_of(case), spread.values(np.array([0.045, 0.055])))
    smaller, larger = found["cavitation"].value
    assert smaller < larger


def test_a_check_that_cannot_be_made_is_absent():
    found = margins(System(load_case("san-rafael", ["line.segments.0.rating=90 bar"]), ()))
    assert {"duty", "npsh", "motor_power", "blocked_pressure", "cavitation"}.isdisjoint(found)


@pytest.mark.parametrize("noise", [0.0, 0.5])
def test_the_hulls_hold_the_extremes_of_every_point(noise):
    x = np.linspace(0, 5000, 2001)
    z = 60 * np.sin(x / 500) + np.random.default_rng(1).normal(0, noise, len(x))
    pipes = (
        Pipe(2001.0, 0.2, 1e-4, fittings=(Fitting("valve", 9.0, chainage=700.0),)),
        Pipe(2999.0, 0.15, 1e-4),
    )
    line, flows = Line(x, z, pipes, Slurry(1e3, 1e-3, 2e3, 1e3, 1e-3)), np.linspace(0.001, 0.09, 30)
    drops, extremes = [Drop(0.0, 3.0), Drop(3333.0, 40.0)], Extremes(line, [0.0, 3333.0])
    lowest, highest = extremes.heads(grade_line(line, flows, drops, points=extremes.points))
    whole = grade_line(line, flows, drops)
    assert lowest == approx(whole.pressure_head.min(axis=-1))
    for pipe in (0, 1):
        assert highest[pipe] == approx(whole.pressure_head[:, whole.points.pipe == pipe].max(axis=-1))


def test_a_dense_profile_takes_little_memory(tmp_path):
    x = np.linspace(0, 3318.7, 100_000)
    rows = np.column_stack((x, 4516 - 2e-5 * x**2))  # every point is on the upper hull
    np.savetxt(tmp_path / "p.csv", rows, "%.6f", ",", header="chainage [m],elevation [m]", comments="")
    case = load_case("san-rafael", [f"line.profile={tmp_path / 'p.csv'}"])
    tracemalloc.start()
    found = margins(System(with_values(case, {"flow.design": np.linspace(0.01, 0.03, 10_000)}), ()))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert found["min_pressure"].margin.shape == (10_000,) and peak < 50e6


def test_first_root_takes_the_first_of_several_and_says_when_there_is_none():
    level = np.array([0.1, 0.5, 0.9, 2.0, -1.0])
    found = first_root(lambda x: np.sin(x) - level, np.linspace(0, 12, 40))
    assert found[:3] == approx(np.arcsin(level[:3]), rel=1e-9) and np.isnan(found[3:]).all()


@pytest.mark.parametrize("name", ["water_density", "water_viscosity", "water_vapour_pressure"])
def test_water_at_many_temperatures_equals_water_at_each(name):
    function, temperatures = getattr(ambient, name), np.linspace(273.15, 373.15, 301)
    assert function(temperatures)[::20] == approx([function(t) for t in temperatures[::20]], rel=1e-6)


def test_colebrook_on_many_flows_meets_its_equation():
    re, roughness = np.geomspace(4000, 1e8, 300), np.array([[0.0], [1e-5], [0.05]])
    root = np.sqrt(friction.colebrook(re, roughness))
    assert 1 / root == approx(-2 * np.log10(roughness / 3.71 + 2.51 / (re * root)), rel=1e-11)
