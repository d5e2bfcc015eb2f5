"""The selection chapter. Every catalogue and price here is invented."""

import math

import pytest
from fluids.friction import Colebrook
from pytest import approx

from chapters import run_chapter, write_case
from relave.case import load_case
from relave.checks.finding import at_most
from relave.checks.registry import CHECKS, check
from relave.errors import InputError

G = 9.81
# 1,000 m of 200 mm pipe that lifts water by 50 m, at 180 m³/h.
WATER = {
    "fluid": {"liquid_density": "1000 kg/m3", "viscosity": "1 cP"},
    "flow": "180 m3/h",
    "source": {"level": "100 m"},
    "pump": {"type": "submersible", "efficiency": "70 %"},
    "line": {
        "profile": {"chainage [m]": [0, 1000], "elevation [m]": [100, 150]},
        "segments": [{"inside_diameter": "200 mm", "roughness": "0.05 mm", "rating": "10 bar"}],
    },
}
PRICES = {"energy_price_per_kwh": 0.1, "hours_per_year": 8000, "life": "10 years", "discount_rate": "10 %"}
ANNUITY = 6.144567  # ten years at 10 %, from any table of compound interest
HEADER = "model,flow [m3/h],head [m],efficiency [%],npshr [m],price [USD]\n"


def needed(flow, bore=0.2):
    """The head of that line at a flow in m³/h, with the friction factor of the fluids package."""
    v = flow / 3600 / (math.pi * bore**2 / 4)
    return 50 + (1 + Colebrook(1e6 * v * bore, 5e-5 / bore) * 1000 / bore) * v**2 / (2 * G)


def pump(model, flow, efficiency=75, npsh=3, price="", best=1.0):
    """A straight curve that meets the line at `flow`, and is most efficient at `best` times that."""
    shares = sorted({0.2, 1.0, best, 2.2})
    return "".join(
        f"{model},{s * flow},{needed(flow) * (1.3 - 0.3 * s)},"
        f"{efficiency - 20 * abs(s - best)},{npsh},{price}\n"
        for s in shares
    )


def case_with(folder, catalogue=None, sections=None, **selection):
    if catalogue:
        (folder / "pumps.csv").write_text(catalogue, encoding="utf-8")
        selection = {"pumps": "pumps.csv", "pipes": [{"inside_diameter": "200 mm"}]} | selection
    return write_case(folder, **WATER | (sections or {}), selection=selection)


def failures(entry):
    return {reason["id"] for reason in entry["reasons"] if reason["status"] == "fail"}


def cautions(entry):
    return {reason["id"] for reason in entry["reasons"] if reason["status"] == "warn"}


def reason_of(entry, id):
    (found,) = (reason for reason in entry["reasons"] if reason["id"] == id)
    return found


def test_cajamarca_shows_why_8_in_gave_way_to_10_in():
    chapter = run_chapter("selection", "cajamarca", panel=True)
    eight, ten, bought = chapter.results["pipes"]
    # Castañeda (2022): deposition at 1.0144 and 1.134 m/s; 158.947 m and 94.23 kW given to the fluid in 10 in
    assert eight["velocity"] / eight["deposition_ratio"] == approx(1.0144, rel=1e-3)
    assert ten["velocity"] / ten["deposition_ratio"] == approx(1.134, rel=1e-3)
    assert ten["total_head"] == approx(158.947, rel=2e-3)
    assert ten["shaft_power"] * 0.65 * 0.9885 == approx(94230, rel=2e-3)
    # Its friction factor for 8 in, on the length of the pipe and 2,145 diameters of fittings
    assert eight["total_loss"] == approx(
        0.0139851462 * (2906 / 0.2032 + 2145) * 1.7988**2 / (2 * G), rel=1e-3
    )
    assert "duty" in failures(eight)
    assert failures(ten) == {"deposition", "pressure_rating"}
    # Only the pipe bought has a known wall, and a pipe over its rating has too thin a one.
    assert failures(bought) == {"deposition", "pressure_rating", "wall_thickness"}
    assert "wall_thickness_unknown" in cautions(ten)
    assert "8 in (study) is too small, and gives way to 10 in (study)." in chapter.text
    assert ten["lifetime_cost"] is None and not chapter.checks()
    panel = chapter.names["panel"]
    panel.widgets["flow.design"].value = 150
    assert "1.285" in str(panel.output.outputs)  # 150 m³/h in 203.2 mm


def test_each_pump_is_given_its_own_reasons(tmp_path):
    catalogue = HEADER + "".join(
        [
            pump("Good", 190, 70),
            pump("Better", 200, 80),
            pump("Short", 150),
            pump("Thirsty", 190, npsh=12),
            pump("Fast", 420),
            pump("Oversized", 190, best=2.0),
            "Weak,50,45,,,\n,250,30,,,\n",
            "Cut,50,95,,,\n,150,90,,,\n",
        ]
    )
    chapter = run_chapter("selection", case_with(tmp_path, catalogue))
    pumps = {each["model"]: each for each in chapter.results["pumps"]}
    assert list(pumps)[:2] == ["Better", "Good"]
    assert {name: failures(each) for name, each in pumps.items() if not each["passes"]} == {
        "Short": {"duty"},
        "Thirsty": {"npsh"},
        "Fast": {"max_velocity", "pressure_rating"},
        "Oversized": {"left_of_best"},
        "Weak": {"too_weak"},
        "Cut": {"beyond_data"},
    }
    assert pumps["Better"]["operating_points"][0]["flow"] == approx(200 / 3600, rel=1e-4)
    assert pumps["Better"]["energy_per_volume"] == approx(1000 * G * needed(200) / 0.8, rel=1e-3)
    assert pumps["Cut"]["operating_points"][0]["flow"] is None
    assert "delivers 150 m³/h of the 180 m³/h" in chapter.text.replace(".0 ", " ")
    assert chapter.status("pump_selection") == "pass"


@pytest.mark.parametrize(("price", "order"), [(200_000, ["Cheap", "Frugal"]), ("", ["Frugal", "Cheap"])])
def test_prices_rank_only_when_every_pump_has_one(tmp_path, price, order):
    catalogue = HEADER + pump("Cheap", 190, 70, price=10_000) + pump("Frugal", 190, 80, price=price)
    results = run_chapter("selection", case_with(tmp_path, catalogue, **PRICES)).results
    assert [each["model"] for each in results["pumps"]] == order
    yearly = G * 0.05 * needed(190) / 0.7 * 8000 * 0.1
    assert results["pumps"][order.index("Cheap")]["lifetime_cost"] == approx(1e4 + ANNUITY * yearly, rel=1e-3)


def test_no_pump_that_suits_is_a_failed_check_in_spanish_too(tmp_path):
    catalogue = "Modelo,Caudal (L/s),Altura (m)\nB*1*,10,45\nB*1*,80,30\nUnica,30,52\n"
    chapter = run_chapter("selection", case_with(tmp_path, catalogue), lang="es", units="us", panel=True)
    (check,) = chapter.checks("pump_selection")
    assert check["status"] == "fail" and "Unica" in check["reason"]
    assert "Ninguna bomba" in chapter.text and "estimada" in chapter.text and "m³/h" not in chapter.text


def test_catalogue_is_derated_like_the_cases_own_pump(tmp_path):
    curve = load_case("cajamarca").pump.curve
    rows = "".join(f"Own,{q},{h}\n" for q, h in zip(curve["flow"], curve["head"], strict=True))
    (tmp_path / "p.csv").write_text("model,flow [m3/s],head [m]\n" + rows)
    results = run_chapter(
        "selection", write_case(tmp_path, "cajamarca", selection={"pumps": "p.csv"})
    ).results
    (own,) = results["pumps"]
    # Worked independently for the case, with Cave's head ratio of 0.9885
    assert [point["flow"] for point in own["operating_points"]] == approx([0.06507, 0.06858], rel=0.01)
    assert failures(own) == {"deposition", "pressure_rating", "wall_thickness"}
    assert len(results["pipes"]) == 5  # its own size, and two on either side


@pytest.mark.parametrize(("rate", "annuity"), [("10 %", ANNUITY), ("0 %", 10)])
def test_lifetime_cost_picks_the_pipe(tmp_path, rate, annuity):
    pipes = [
        {"inside_diameter": f"{bore} mm", "rating": "16 bar", "price_per_m": price}
        for bore, price in ((125, 30), (200, 60), (300, 160))
    ]
    case = case_with(tmp_path, pipes=pipes, **PRICES | {"discount_rate": rate})
    results = run_chapter("selection", case).results
    assert results["best_pipe"] == 1 and "max_velocity" in failures(results["pipes"][0])
    yearly = G * 0.05 * needed(180, 0.3) / 0.7 * 8000 * 0.1
    assert results["pipes"][2]["lifetime_cost"] == approx(160_000 + annuity * yearly, rel=1e-3)


def test_a_candidate_replaces_only_the_segment_named(tmp_path):
    pipe = WATER["line"]["segments"][0]
    first = pipe | {"name": "Shore", "length": "400 m", "inside_diameter": "150 mm"}
    line = WATER["line"] | {"segments": [first | {"fittings": ["sudden-expansion"]}, pipe]}
    pipes = [{"inside_diameter": "200 mm", "price_per_m": 50}]
    case = case_with(tmp_path, sections={"line": line}, pipes=pipes, segment="Shore")
    (sized,) = run_chapter("selection", case).results["pipes"]
    assert sized["total_head"] == approx(needed(180), rel=1e-4)
    assert sized["price"] == 20_000 and sized["allowed_pressure"] is None


def test_a_gravity_line_gets_stations_or_runs_short_of_fall(tmp_path):
    line = WATER["line"] | {"profile": {"chainage [m]": [0, 1000], "elevation [m]": [98, 70]}}
    pipes = [{"inside_diameter": "150 mm"}, {"inside_diameter": "200 mm"}]
    case = case_with(tmp_path, sections={"line": line, "pump": None}, pipes=pipes)
    small, large = run_chapter("selection", case).results["pipes"]
    (short,) = (reason for reason in small["reasons"] if reason["id"] == "fall")
    assert short["value"] == approx(needed(180, 0.15) - 50 - 30, abs=0.05)  # 0.1 % of the losses
    assert large["stations"] >= 1 and large["passes"] and large["total_head"] is None


def test_a_pipe_that_runs_too_fast_is_compared_with_larger_ones(tmp_path):
    pipes = run_chapter("selection", write_case(tmp_path, "quiaca", selection={})).results["pipes"]
    # ASME B36.10M, schedule 40, from 4 to 10 in
    assert [pipe["bore"] for pipe in pipes] == approx([0.1023, 0.1282, 0.1541, 0.2027, 0.2545], rel=1e-3)


def straight(shut_off, end=600):
    """The case's pump: a straight curve from `shut_off` that meets the line at 190 m³/h."""
    last = shut_off - (shut_off - needed(190)) * end / 190
    return WATER["pump"] | {"curve": {"flow [m3/h]": [0, end], "head [m]": [shut_off, last]}}


def bores(*millimetres, rating="16 bar"):
    return [{"inside_diameter": f"{bore} mm", "rating": rating} for bore in millimetres]


def compared(folder, pipes, **sections):
    return run_chapter("selection", case_with(folder, sections=sections, pipes=pipes)).results["pipes"]


def test_a_wider_pipe_lets_the_pump_run_out_of_npsh(tmp_path):
    own = straight(80)
    own["curve"]["npshr [m]"] = [0, 27]  # 8.6 m at 190 m³/h, against 10 m of atmosphere less the margin
    narrow, wide = compared(tmp_path, bores(200, 300), pump=own)
    assert narrow["passes"] and failures(wide) == {"npsh"}
    assert reason_of(wide, "npsh")["limit"] == approx(27 * wide["operating_flow"] * 3600 / 600 + 0.5)


def test_a_wider_pipe_overloads_the_cases_motor(tmp_path):
    narrow, wide = compared(tmp_path, bores(200, 300), pump=straight(80) | {"motor_power": "50 kW"})
    flow = wide["operating_flow"]
    assert narrow["passes"] and failures(wide) == {"motor_power"}
    shaft = 1000 * G * flow * needed(flow * 3600, 0.3) / 0.7
    assert reason_of(wide, "motor_power")["limit"] == approx(shaft, rel=1e-3)


def test_a_wider_pipe_draws_a_vortex(tmp_path):
    own = straight(80) | {"intake_diameter": "200 mm", "intake_elevation": "99.15 m"}
    narrow, wide = compared(tmp_path, bores(200, 300), pump=own)
    froude = wide["operating_flow"] / (math.pi * 0.1**2) / math.sqrt(G * 0.2)
    assert narrow["passes"] and failures(wide) == {"submergence"}
    assert reason_of(wide, "submergence")["limit"] == approx(0.2 * (1 + 2.3 * froude), rel=1e-3)  # HI 9.8


def test_a_wider_pipe_draws_a_vortex_under_a_barge_too():
    overrides = ["pump.min_submergence=null", "pump.intake_diameter=120 mm", "transients=null"]
    _, _, large = run_chapter("selection", "cajamarca", overrides).results["pipes"]
    froude = large["operating_flow"] / (math.pi * 0.06**2) / math.sqrt(G * 0.12)
    assert reason_of(large, "submergence")["limit"] > 0.12 * (1 + 2.3 * froude)  # at the highest level


@pytest.mark.parametrize(("criteria", "status"), [("general", "warn"), ("codelco", "fail")])
def test_the_blocked_line_follows_each_pumps_own_shut_off_head(tmp_path, criteria, status):
    rows = "Steep,0,130\n,400,{}\nFlat,0,80\n,400,{}\n".format(
        *(top - (top - needed(215)) * 400 / 215 for top in (130, 80))
    )
    sections = {"criteria": criteria, "pump": WATER["pump"] | {"shut_off_head": "300 m"}}
    case = case_with(tmp_path, "model,flow [m3/h],head [m]\n" + rows, sections)
    pumps = {each["model"]: each for each in run_chapter("selection", case).results["pumps"]}
    blocked = reason_of(pumps["Steep"], "blocked_pressure")
    assert (blocked["status"], blocked["value"], blocked["limit"]) == (status, 130, approx(1e3 / G))
    assert failures(pumps["Steep"]) <= {"blocked_pressure"} and pumps["Flat"]["passes"]
    assert "blocked_pressure" not in cautions(pumps["Flat"])


def test_what_describes_the_cases_own_pump_is_not_charged_to_another(tmp_path):
    own = {"motor_power": "1 kW", "trim_ratio": "60 %", "speed_ratio": "50 %", "npsh_required": "40 m"}
    own |= {"min_submergence": "30 m", "intake_elevation": "99 m", "best_efficiency_flow": "10 m3/h"}
    case = case_with(tmp_path, HEADER + pump("Good", 190), {"pump": WATER["pump"] | own})
    chapter = run_chapter("selection", case)
    (good,) = chapter.results["pumps"]
    assert good["passes"] and cautions(good) == {"submergence_unknown"}
    assert good["operating_points"][0]["flow"] == approx(190 / 3600, rel=1e-4)
    assert "a motor sized for it" in chapter.text and "Not checked: Submergence" in chapter.text


def test_npsh_that_is_known_only_short_of_the_operating_point_is_a_caution(tmp_path):
    rows = f"A,100,90,,2,\n,185,80,,3,\n,220,{needed(220)},,,\n,300,40,,,\n"
    (offer,) = run_chapter("selection", case_with(tmp_path, HEADER + rows)).results["pumps"]
    assert offer["passes"] and "npsh_unknown" in cautions(offer)


def test_a_pipe_that_cannot_be_restarted(tmp_path):
    fluid = {"liquid_density": "1000 kg/m3", "yield_stress": "20 Pa", "plastic_viscosity": "10 mPa*s"}
    own = WATER["pump"] | {"shut_off_head": "85 m"}
    narrow, wide = compared(tmp_path, bores(200, 300), fluid=fluid, pump=own)
    assert failures(narrow) == {"restart_head"} and wide["passes"]
    assert reason_of(narrow, "restart_head")["limit"] == approx(50 + 4 * 20 * 1000 / 0.2 / (1000 * G))


def test_a_candidates_own_wall_must_last(tmp_path):
    steel = {"material": "steel", "nps": 8, "schedule": 40, "grade": "B"}
    pipes = [steel | {"corrosion_rate": f"{rate} mm/year"} for rate in (0.1, 0.5)]
    lasting, eaten = compared(tmp_path, pipes, wall={"life": "20 years"})
    assert lasting["passes"] and "wall_thickness" in failures(eaten)
    assert failures(eaten) <= {"wall_thickness", "wall_collapse"}
    assert reason_of(eaten, "wall_thickness")["limit"] > 0.5e-3 * 20 > 8.18e-3  # its wall, by ASME B36.10M


def test_another_material_does_not_inherit_the_grade_of_steel(tmp_path):
    line = WATER["line"] | {"segments": [{"material": "steel", "nps": 8, "schedule": 40, "grade": "B"}]}
    plastic = {"material": "PVC", "outside_diameter": "225 mm", "wall": "8 mm", "roughness": "0.01 mm"}
    (pipe,) = compared(tmp_path, [plastic], line=line)
    assert pipe["allowed_pressure"] is None and "rating_unknown" in cautions(pipe)


SLAM = {"events": [{"type": "valve-closure", "time": "0 s"}], "wave_speed": "1000 m/s", "duration": "1.5 s"}


def test_only_a_pipe_that_is_still_in_the_running_is_put_to_its_surge(tmp_path):
    pipes = [*bores(200, rating="10 bar"), *bores(200, rating="40 bar"), *bores(125, rating="10 bar")]
    weak, strong, narrow = compared(tmp_path, pipes, pump=straight(80), transients=SLAM)
    assert failures(weak) == {"surge_pressure"} and strong["passes"]
    joukowsky = 1000 * 1000 * weak["operating_flow"] / (math.pi * 0.1**2)
    assert reason_of(weak, "surge_pressure")["value"] > joukowsky > 10e5
    assert "duty" in failures(narrow) and not any("surge" in each["id"] for each in narrow["reasons"])


def surged(folder, rating, *flows):
    """The faster a pump runs, the more efficient it is here, and the harder its surge."""
    line = WATER["line"] | {"segments": [WATER["line"]["segments"][0] | {"rating": rating}]}
    catalogue = HEADER + "".join(pump(f"P{flow}", flow, flow / 4) for flow in flows)
    chapter = run_chapter("selection", case_with(folder, catalogue, {"line": line, "transients": SLAM}))
    return chapter, {each["model"]: each for each in chapter.results["pumps"]}


def test_surges_are_simulated_down_the_ranking_until_a_pump_holds(tmp_path):
    # Joukowsky's rise on some 7 bar of steady pressure: 29 bar in all at 250 m³/h, and 24 bar at 200 m³/h.
    chapter, pumps = surged(tmp_path, "27 bar", 250, 200, 185)
    assert chapter.results["best_pump"] == "P200" and failures(pumps["P250"]) == {"surge_pressure"}
    assert "not_simulated" in cautions(pumps["P185"]) - cautions(pumps["P200"])
    assert chapter.status("pump_selection") == "pass"


def test_a_pump_that_leads_only_for_want_of_a_simulation_is_no_pass(tmp_path):
    chapter, pumps = surged(tmp_path, "10 bar", *range(190, 200))
    assert sum(not each["passes"] for each in pumps.values()) == 8
    assert chapter.status("pump_selection") == "warn" and "ranks first, are not simulated" in chapter.text
    chapter, _ = surged(tmp_path, "10 bar", 190)
    assert chapter.status("pump_selection") == "fail" and "protect the line" in chapter.text


def test_a_new_check_reaches_pipes_and_pumps_in_its_own_words(tmp_path, monkeypatch):
    def liner(system, at):
        yield at_most(at.velocity(system.pipes[0]), system.limits.max_velocity.at(1.5), title="Liner")

    monkeypatch.setitem(CHECKS, "liner", None)  # so that it is taken out again
    check("friction")(liner)
    chapter = run_chapter("selection", case_with(tmp_path, HEADER + pump("Good", 190)))
    assert failures(chapter.results["pipes"][0]) == failures(chapter.results["pumps"][0]) == {"liner"}
    assert "1.592 m/s, over the maximum of 1.5 m/s" in chapter.text  # 180 m³/h in 200 mm
    assert "whatever the pump" in chapter.text


def test_left_out_without_a_selection():
    assert run_chapter("selection", "san-rafael").left_out


@pytest.mark.parametrize(
    ("rows", "selection", "words"),
    [
        ("A,10,50,,,\nA,10,40,,,\n", {}, "pumps.csv:3.*flow twice"),
        ("A,10,50,0.7,,\n", {}, "pumps.csv:2.*percentage"),
        ("A,10,-5,,,\n", {}, "negative"),
        ("A,0,50,,,\n", {}, "one point"),
        (",10,50,,,\n", {}, "name of its model"),
        ("A,10,50,,,5\nA,20,40,,,6\n", {}, "two values"),
        ("A,10,50,,,\n", {"segment": "Nowhere"}, "No segment is called"),
        ("A,10,50,,,\n", {"life": "10 years"}, "also needs"),
        ("A,10,50,,,\n", {"pipes": [{"inside_diameter": "1 m", "length": "5 m"}]}, "takes the length"),
        ("A,10,50,,,\n", {"pipes": [{"inside_diameter": "1 m", "material": "bamboo"}]}, "pipes.0.*roughness"),
    ],
)
def test_bad_input_names_its_cause(tmp_path, rows, selection, words):
    with pytest.raises(InputError, match=words):
        load_case(case_with(tmp_path, HEADER + rows, **selection))


def test_a_pipe_that_cannot_carry_the_flow_is_ruled_out_even_if_the_criteria_only_warn(tmp_path):
    # 400 m³/h in 150 mm is 6.3 m/s, whose velocity head alone is the 2 m of fall.
    limits = "{gravity_flow_tolerance: {miss: warn}, max_velocity: {miss: warn}}"
    (tmp_path / "own.yaml").write_text(f"format: 1\nlimits: {limits}\n")
    line = {
        "profile": {"chainage [m]": [0, 100], "elevation [m]": [99, 98]},
        "segments": [{"inside_diameter": "300 mm", "roughness": "0.05 mm", "rating": "10 bar"}],
    }
    keys = {"flow": "400 m3/h", "source": {"level": "100 m"}, "criteria": "own.yaml", "line": line}
    case = write_case(tmp_path, selection={"pipes": [{"inside_diameter": "150 mm"}]}, **keys)
    assert "fall" in failures(run_chapter("selection", case).results["pipes"][0])
