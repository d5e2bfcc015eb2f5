import numpy as np
import pytest
from fluids.compressible import P_critical_flow
from fluids.safety_valve import API520_F2
from pytest import approx

from chapters import write_case
from relave.case import load_case
from relave.case.wall_catalogue import least_size
from relave.design.wall import walls_of
from relave.errors import InputError
from relave.formulas import vents
from relave.solvers.stretches import class_stretches, flat_stretches, turning_points

PSI, INCH = 6894.757, 0.0254


def wall_of(folder, segment, wall=None):
    line = {"profile": {"chainage [m]": [0, 100], "elevation [m]": [0, -5]}, "segments": [segment]}
    path = write_case(folder, flow="100 m3/h", source={"level": "1 m"}, line=line, wall=wall)
    (found,) = walls_of(load_case(path))
    return found


def test_polyethylene_in_surge_matches_the_published_class(tmp_path):
    # Plastics Pipe Institute (2015), PE4710 DR 11: 300 psi recurring and 400 psi occasional
    wall = wall_of(tmp_path, {"material": "PE4710", "nps": 8, "sdr": 11})
    assert wall.surge_allowed(True) == approx(300 * PSI)
    assert wall.surge_allowed(False) == approx(400 * PSI)


def test_steel_in_surge_is_barlow_on_the_corroded_wall(tmp_path):
    # By hand, in inches: NPS 8 Sch 40 is 8.625 by 0.322, and loses 0.1
    steel = {"material": "steel", "nps": 8, "schedule": 40, "grade": "API 5L X52", "joint_factor": 0.8}
    wall = wall_of(tmp_path, steel, {"life": "10 year", "corrosion_rate": "0.254 mm/year"})
    assert wall.surge_allowed(True) == approx(2 * 0.222 * 0.792 * 0.8 * 52000 / 8.625 * PSI, rel=1e-3)


def test_a_given_rating_caps_steel_and_stands_for_an_unknown_pipe(tmp_path):
    for pipe in ({"material": "steel", "nps": 8, "schedule": 40}, {"inside_diameter": "0.2 m"}):
        wall = wall_of(tmp_path, pipe | {"rating": "10 bar", "roughness": "0.1 mm"})
        assert wall.surge_allowed(False) == approx(1e6)
    assert wall.collapse() is None
    assert wall.stiffness(sustained=False) is None


def test_the_wall_of_graded_steel_holds_the_pipes_one_rating(tmp_path):
    # Barlow by hand, in inches: NPS 8 Sch 40 is 8.625 by 0.322
    steel = {"material": "steel", "nps": 8, "schedule": 40}
    wall = wall_of(tmp_path, steel | {"grade": "API 5L X52"})
    assert wall.pipe.rating == approx(2 * 0.322 * 0.72 * 52000 / 8.625 * PSI, rel=2e-3)
    assert wall.holds(wall.pipe.wall) == approx(wall.pipe.rating)
    assert wall.surge_allowed(True) == approx(1.1 * wall.pipe.rating)  # ASME B31.4: 10 % over
    assert wall_of(tmp_path, steel).pipe.rating is None


def test_collapse_is_the_buckling_of_a_long_tube(tmp_path):
    # Closed form on the mean radius: E (e/r)^3 / (4 (1 - nu^2))
    wall = wall_of(tmp_path, {"material": "PE100", "outside_diameter": "210 mm", "wall": "10 mm"})
    assert wall.collapse() == approx(1e9 * 0.1**3 / (4 * (1 - 0.45**2)))


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({"material": "steel", "grade": "X99"}, "catalogue of steels"),
        ({"material": "steel", "grade": "B", "yield_strength": "240 MPa"}, "only one of"),
        ({"material": "PE100", "grade": "B"}, "is for steel"),
    ],
)
def test_a_wrong_grade_is_refused(tmp_path, keys, said):
    with pytest.raises(InputError, match=said):
        wall_of(tmp_path, keys | {"nps": 8, "wall": "9 mm"})


def test_air_inflow_matches_api_520():
    # fluids: subcritical mass flux is F2 sqrt(2 rho dp), at the upstream density
    assert vents.choking_ratio(1.4) == approx(P_critical_flow(1.0, 1.4))
    rho = 101325 / (287.05 * 293.15)
    flux = API520_F2(1.4, 101325, 70000) * np.sqrt(2 * rho * 31325)
    ratio = 70000 / 101325
    assert vents.air_inflow(ratio, 1.4, 287.05, 293.15) * rho * ratio == approx(flux)


def test_least_sizes_are_codelcos():
    # Codelco (2020), 6.1.2.9.4
    assert [least_size("vents", n * INCH) / INCH for n in (12, 14, 18, 20)] == approx([0.5, 0.75, 0.75, 1])
    assert [least_size("drains", n * INCH) / INCH for n in (6, 8, 12, 16, 20, 24)] == approx(
        [1.5, 2, 2, 3, 4, 6]
    )


def test_turning_points_pass_over_small_swings():
    z = np.array([0, 5, 4.5, 8, 2, 2.4, 1, 6.0])
    assert turning_points(z, 1.0) == [(0, False), (3, True), (6, False), (7, True)]
    assert turning_points(np.zeros(3), 1.0) == [(0, True), (2, False)]


def test_a_noisy_survey_keeps_its_shape():
    x = np.linspace(0, 10_000, 100_001)
    z = np.interp(x, [0, 3000, 5000, 6000, 10_000], [0, 90, 30, 28, -100])
    z += np.random.default_rng(1).normal(0, 0.03, len(x))
    assert [x[index] for index, _ in turning_points(z, 1.0)] == approx([0, 3000, 10_000], abs=10)
    assert [flat[:2] for flat in flat_stretches(x, z, 0.01)] == [approx((5000, 6000), abs=20)]


def test_classes_change_where_the_pressure_crosses_and_merge_upward():
    x, p, held = np.array([0, 1000.0]), np.array([0, 10.0]), np.array([1, 5, 9.0])
    assert class_stretches(x, p, held, 0) == [(0, 100, 0), (100, 500, 1), (500, 900, 2), (900, 1000, 3)]
    assert class_stretches(x, p, held, 200) == [(0, 500, 1), (500, 900, 2), (900, 1000, 3)]


def test_merging_never_lightens_a_stretch():
    x, held = np.arange(2000.0), np.array([2, 4, 6, 8.0])
    for seed in range(5):
        p = np.abs(np.random.default_rng(seed).normal(0, 0.2, len(x)).cumsum())
        for start, end, index in class_stretches(x, p, held, 100):
            assert p[(x > start) & (x < end)].max(initial=0) <= [*held, np.inf][index]
