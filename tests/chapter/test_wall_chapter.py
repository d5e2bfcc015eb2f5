"""Expected values are worked by hand: a valve at a trickle of flow leaves the line at its static head."""

import numpy as np
import pytest
import yaml
from fluids.friction import friction_factor
from pytest import approx

from chapters import run_chapter, write_case
from relave.chapters.wall.figures import vents_figure
from relave.design.vents import vents_of
from relave.design.wall_route import route_of

YEAR = 365.25 * 86400
STEEL = {"material": "steel", "outside_diameter": "219.1 mm", "wall": "8.18 mm"}
PE = {"material": "PE100", "outside_diameter": "250 mm", "sdr": 11}
WATER = {"temperature": "15 degC", "liquid_density": "1000 kg/m3", "liquid_viscosity": "1 cP"}
SLURRY = WATER | {"solids": {"density": "2700 kg/m3", "cw": "50 %", "d50": "0.05 mm"}}


def run(folder, pipe, x=(0, 2000), z=(100, 0), overrides=(), **sections):
    sections = {
        "fluid": WATER,
        "flow": "0.1 m3/h",
        "source": {"level": f"{z[0] + 1} m"},
        "outlet": {"control": "valve"},
        "stations": {"fixed": []},
        "line": {"profile": {"chainage [m]": list(x), "elevation [m]": list(z)}, "segments": [pipe]},
        "wall": {},
    } | sections
    return run_chapter("wall", write_case(folder, **sections), overrides)


def test_left_out_without_the_section(tmp_path):
    assert run(tmp_path, PE, wall=None).left_out


def test_steel_to_b31_4_with_the_stated_defaults(tmp_path):
    chapter = run(tmp_path, STEEL, z=(499, 0))
    e_p = 500 * 9810 * 0.2191 / (2 * 0.72 * 241.3e6)
    (found,) = chapter.results["segments"]
    assert found["wall_needed"] == approx(e_p + 20 * 0.13e-3, rel=1e-3)
    assert found["time_to_lose_rating"] / YEAR == approx((8.18e-3 - e_p) / 0.13e-3, rel=1e-3)
    assert chapter.status("wall_thickness") == "pass"
    assert "taken as grade B" in chapter.text and "Corrosion is assumed" in chapter.text
    assert "Naming its grade gives it one" in chapter.text
    graded = run(tmp_path, STEEL | {"grade": "B"}, z=(499, 0))
    assert graded.results == chapter.results and "grade" not in graded.text.replace("grade line", "")


def test_the_class_changes_where_the_pressure_passes_its_rating(tmp_path):
    # PE100 is PN 4, 5, 6.4, 8 and 10 at SDR 41, 33, 26, 21 and 17
    stretches = run(tmp_path, PE).results["stretches"]
    assert [s["pipe"] for s in stretches] == ["SDR 41", "SDR 33", "SDR 26", "SDR 21", "SDR 17"]
    assert [s["end"] for s in stretches[:-1]] == approx(
        [20 * (p / 0.0981 - 1) for p in (4, 5, 6.4, 8)], abs=0.1
    )


def test_wear_is_interpolated_and_a_wall_worn_through_fails(tmp_path):
    flow = 2.75 * np.pi * 0.20274**2 / 4
    chapter = run(tmp_path, STEEL, fluid=SLURRY, flow=f"{flow} m3/s")
    (found,) = chapter.results["segments"]
    assert found["wear_rate"] * YEAR == approx(2.0e-3)  # midway between 1.5 and 2.5 mm a year
    assert found["wall_left"] == 0
    assert chapter.status("wall_thickness") == chapter.status("wall_collapse") == "fail"
    assert "wears through after 3.84" in chapter.text


def test_below_the_table_is_said_and_a_given_rate_overrides(tmp_path):
    assert "The table starts at" in run(tmp_path, PE, fluid=SLURRY).text
    chapter = run(tmp_path, PE | {"wear_rate": "0.1 mm/year"}, fluid=SLURRY, wall={"wear_rate": "5 mm/year"})
    assert chapter.results["segments"][0]["wall_left"] == approx(0.25 / 11 - 0.002)
    assert "only a guide" not in chapter.text


def test_an_unknown_pipe_is_not_checked(tmp_path):
    for pipe in ({"inside_diameter": "200 mm"}, {"outside_diameter": "200 mm", "wall": "9 mm"}):
        chapter = run(tmp_path, pipe | {"roughness": "0.1 mm"}, fluid=SLURRY)
        assert chapter.status("wall_thickness") == chapter.status("wall_collapse") == "not_checked"


def test_thin_pipe_collapses_and_takes_a_larger_air_valve(tmp_path):
    # 2 x 414 MPa / (1 - 0.45^2) / (SDR - 1)^3 is 16 kPa at SDR 41 and 130 kPa at SDR 21
    thin, middling = (run(tmp_path, PE | {"sdr": sdr}, z=(30, 0)) for sdr in (41, 21))
    assert thin.results["segments"][0]["collapse_pressure"] == approx(16.2e3, rel=0.01)
    assert (thin.status("wall_collapse"), middling.status("wall_collapse")) == ("fail", "warn")
    assert thin.results["air_valves"][0]["orifice"] > middling.results["air_valves"][0]["orifice"]


def test_the_blocked_line_counts_where_it_is_a_failure(tmp_path):
    pressures = [
        run(tmp_path, STEEL, flow="250 m3/h", criteria={"set": name}).results["segments"][0][
            "design_pressure"
        ]
        for name in ("general", "codelco")
    ]
    assert pressures[0] < 0.8 * pressures[1] and pressures[1] == approx(101 * 9810)


def test_vents_drains_flats_and_valves(tmp_path):
    valves = [{"name": "válvula de retención"}, {"name": "Knife gate valve", "k": 0.2}]
    x, z = (0, 500, 1000, 1500, 2000), (100, 50, 70, 69, 20)
    chapter = run(tmp_path, STEEL | {"fittings": valves}, x, z, fluid=SLURRY, criteria={"set": "codelco"})
    results = chapter.results
    assert [vent["chainage"] for vent in results["air_valves"]] == [0, 1000]
    assert [(d["chainage"], d["size"]) for d in results["drains"]] == [(500, 0.0508), (2000, 0.0508)]
    torricelli = 0.6 * np.pi * 0.0254**2 * (np.sqrt(19.62 * 20) + np.sqrt(19.62 * 50))
    assert results["air_valves"][1]["air_flow"] == approx(torricelli)
    assert [(flat["start"], flat["end"]) for flat in results["flat"]] == [(1000, 1500)]
    assert chapter.status("drain_slope") == chapter.status("slurry_valves") == "fail"
    assert "Knife gate" not in chapter.text


def test_an_open_outlet_drains_the_line_at_its_gravity_flow(tmp_path):
    results = run(tmp_path, STEEL, outlet=None, flow="100 m3/h").results
    v = results["air_valves"][0]["air_flow"] / (np.pi * 0.20274**2 / 4)
    f = friction_factor(v * 0.20274 / 1e-6, 0.05 / 202.74)
    assert (1 + f * 2000 / 0.20274) * v**2 / 19.62 == approx(100, rel=2e-3)
    assert results["drains"] == []


def test_a_rough_survey_gives_a_short_list(tmp_path):
    x = np.arange(0, 20_000, 10.0)
    z = 100 - 0.004 * x + np.random.default_rng(2).normal(0, 0.6, len(x))
    chapter = run(tmp_path, PE, x.tolist(), z.tolist())
    assert len(chapter.results["drains"]) <= 51 and "too many high and low points" in chapter.text


def test_stations_are_drained_before_and_vented_after():
    chapter = run_chapter("wall", "ridge")
    (station,) = chapter.names["system"].stations
    for kind in ("air_valves", "drains"):
        assert station.chainage in [place["chainage"] for place in chapter.results[kind]]
    assert {check["status"] for check in chapter.checks()} == {"pass"}
    joined = run_chapter("wall", "ridge", ["wall.isolated_stations=false"]).results
    assert [vent["chainage"] for vent in joined["air_valves"]] == [900]


def test_branches_are_said_to_be_left_out():
    assert "trunk only" in run_chapter("wall", "split-line", life="20 year", lang="en", units="us").text


def test_the_panel_redraws_the_checks():
    panel = run_chapter("wall", panel=True).names["panel"]
    assert "Fail" not in str(panel.output.outputs)
    panel.widgets["wall.wear_rate"].value = 1.0
    assert "Fail" in str(panel.output.outputs)


def installed(chapter):
    return [(v["chainage"], v["size"], v["high_point"]) for v in chapter.results["installed_air_valves"]]


def ridge_with(*valves):
    listed = ", ".join(f"{{type: air-valve, chainage: {x} m, diameter: {d} mm}}" for x, d in valves)
    return run_chapter("wall", "ridge", [f"transients.protection=[{listed}]"])


def test_a_listed_air_valve_is_the_valve_at_its_high_point():
    chapter = run_chapter("wall", "ridge")
    assert installed(chapter) == [(900, 0.08, 900), (1510, 0.0254, 1510)]
    assert [vent["size"] for vent in chapter.results["air_valves"]] == [0.0254, 0.0254]
    assert "| 1.00 | 1 | 80 mm, as in the case |" in chapter.text and "Air valves: 2." in chapter.text


def test_a_listed_air_valve_away_from_any_high_point_is_tabled_drawn_and_counted():
    chapter = run_chapter("wall", "san-rafael")
    assert (1967, 0.05, None) in installed(chapter) and len(chapter.results["air_valves"]) == 3
    assert "| 1967.0 | 4495.0 | elsewhere |" in chapter.text and "Air valves: 4." in chapter.text
    system = chapter.names["system"]
    plot = vents_figure(chapter.names["sheet"], route_of(system), vents_of(system), [])
    (marks,) = (line for line in plot.axes[0].ax.lines if line.get_marker() == "^")
    assert list(marks.get_xdata()) == [0, 1967, 2310, 2526]


def test_a_listed_air_valve_that_is_too_small_is_said_to_be():
    small, pair = ridge_with((900, 20)), ridge_with((900, 20), (901, 20))
    assert small.status("air_valve_size") == "warn" and "too small for draining" in small.text
    assert pair.status("air_valve_size") is None and "Air valves: 3." in pair.text


def test_a_listed_air_valve_down_the_slope_does_not_vent_the_crest():
    assert installed(ridge_with((800, 80)))[:2] == [(800, 0.08, None), (900, 0.0254, 900)]


def test_a_line_that_rises_to_an_open_outlet_needs_no_air_valve():
    results = run_chapter("wall", "cajamarca").results
    assert results["air_valves"] == results["installed_air_valves"] == []


@pytest.mark.parametrize("base", ["thickened", "plant-boxes"])
def test_the_lines_that_are_shown_bring_the_chapter_in(tmp_path, base):
    lines = yaml.safe_load(run_chapter("wall", base).text.split("```")[1].removeprefix("yaml"))
    assert run_chapter("wall", write_case(tmp_path, base, **lines)).results["life"] == approx(15 * YEAR)
