"""The friction chapter. Worked-case values come from an independent calculation with g = 9.81 m/s²."""

import pytest
import yaml
from pytest import approx

from chapters import run_chapter, write_case
from relave.design import system


def run(*overrides, **parameters):
    return run_chapter("friction", overrides=list(overrides), **parameters)


def water_line(folder, segments, length=100, flow="60 m3/h", **sections):
    profile = {"chainage [m]": [0, length], "elevation [m]": [0, 0]}
    line = {"profile": profile, "segments": segments, **sections.pop("line", {})}
    return write_case(folder, flow=flow, source={"level": "20 m"}, line=line, **sections)


def test_san_rafael():
    chapter = run()
    (segment,) = chapter.results["segments"]
    expected = {"velocity": 1.4009, "reynolds": 138053, "friction_factor": 0.019696, "gradient": 0.017308}
    assert {key: segment[key] for key in expected} == approx(expected, rel=1e-3)
    assert segment["deposition_velocity"] == approx(1.2002, rel=1e-3)
    assert chapter.checks("deposition")[0]["where"] == "segment 1"
    statuses = [chapter.status(id) for id in ("deposition", "deposition_other_methods", "velocity", "range")]
    assert statuses == ["pass", "warn", "pass", None]


def test_san_rafael_fails_by_durand():
    chapter = run(deposition_model="durand-schiller")
    assert chapter.results["segments"][0]["deposition_velocity"] == approx(1.4567, rel=1e-3)
    assert chapter.status("deposition") == "fail"


def test_cajamarca(tmp_path):
    pipe = {"material": "PE100", "outside_diameter": "315 mm", "wall": "28.6 mm", "roughness": "0.0015 mm"}
    solids = {"density": "1800 kg/m3", "cv": "4.5 %", "d50": "0.1 mm"}
    case = water_line(
        tmp_path,
        [pipe | {"fittings": [{"name": "All", "le_d": 2145}]}],
        2906,
        "210 m3/h",
        fluid={"liquid_density": "1000 kg/m3", "viscosity": "1.02 cP", "solids": solids},
        line={"deposition_model": "durand-cv"},
    )
    chapter = run(case=case)
    (segment,) = chapter.results["segments"]
    found = [segment[key] for key in ("velocity", "friction_factor", "deposition_velocity")]
    assert [*found, chapter.results["total_loss"]] == approx([1.1175, 0.014592, 1.1425, 12.462], rel=1e-3)
    # Castañeda (2022) has 544.83 m in a 0.254 m bore.
    assert segment["equivalent_length"] == approx(544.83 * 0.2578 / 0.254)
    assert chapter.status("deposition") == "fail"


def test_each_limit_takes_its_own_end_of_the_range_of_flow():
    chapter = run("flow.min=50 m3/h", "flow.max=200 m3/h", "criteria.set=codelco")
    per_flow = 1.4009 / 67.87
    least, greatest = chapter.checks("velocity")
    assert (least["value"], least["limit"]) == approx((50 * per_flow, 2), rel=1e-3)
    assert (greatest["value"], greatest["limit"]) == approx((200 * per_flow, 4), rel=1e-3)
    assert least["status"] == greatest["status"] == chapter.status("deposition") == "fail"


def test_a_measured_velocity_overrides_the_methods():
    chapter = run("fluid.solids.deposition_velocity=1 m/s", deposition_model="wilson")
    assert chapter.checks("deposition")[0]["value"] == approx(1.4009, rel=1e-3)
    assert chapter.status("deposition_other_methods") is None


def test_solids_of_unknown_size_still_get_a_check():
    chapter = run("fluid.solids.d50=null", deposition_model="highest")
    assert chapter.results["segments"][0]["deposition_model"] == "durand-cv"
    assert "needs no particle size" in chapter.text


@pytest.mark.parametrize(
    "overrides",
    [
        ["line.head_loss_model=durand", "flow=40 m3/h"],
        ["line.head_loss_model=newitt", "flow=10 m3/h"],
        ["line.head_loss_model=mcelvain-cave", "line.friction_model=hazen-williams"],
        ["line.deposition_model=wasp", "line.friction_model=swamee-jain"],
    ],
)
def test_a_model_out_of_range_warns_and_its_steps_end_at_the_result(overrides):
    chapter = run(*overrides)
    assert chapter.status("range") == "warn"
    assert chapter.names["j"] == approx(chapter.results["segments"][0]["gradient"])


@pytest.mark.parametrize(("flow", "status"), [("0.2 m3/h", None), ("0.85 m3/h", "warn"), ("9 m3/h", None)])
def test_water_in_each_regime(tmp_path, flow, status):
    chapter = run(case=water_line(tmp_path, [{"inside_diameter": "100 mm", "roughness": "0 mm"}], flow=flow))
    assert chapter.status("transition") == status
    assert chapter.status("deposition") is None
    assert chapter.names["j"] == approx(chapter.results["segments"][0]["gradient"])


def test_many_segments_stay_readable(tmp_path):
    segments = [
        {"length": "1 m", "material": "steel", "nps": (2, 4, 6, 8, 10)[i % 5], "schedule": 40}
        for i in range(100)
    ]
    segments[0]["fittings"], segments[-1]["fittings"] = ["sudden expansion", "codo 90 largo"], ["exit"]
    chapter = run(case=water_line(tmp_path, segments), units="us")
    assert len(chapter.results["segments"]) == 100
    assert len(chapter.records("step")) < 40
    assert [check["status"] for check in chapter.checks("velocity")] == ["fail"] + ["pass"] * 4
    assert "a second time" in chapter.text
    assert {"Absolute roughness", "Wall thickness"} <= {
        r["caption"].split(",")[0] for r in chapter.records("derived")
    }


def test_a_case_with_no_line_leaves_the_chapter_out_and_shows_what_to_add(tmp_path):
    chapter = run(case=write_case(tmp_path))
    assert chapter.left_out
    example = yaml.safe_load(chapter.text.split("```")[1].removeprefix("yaml"))
    assert run(case=write_case(tmp_path, **example)).status("velocity") == "pass"


def test_the_panel_redraws_in_spanish():
    panel = run(panel=True, lang="es").names["panel"]

    def shown():
        return " ".join(output["data"].get("text/markdown", "") for output in panel.output.outputs)

    assert "No cumple" not in shown()
    panel.widgets["line.segments.0.inside_diameter"].value = 180
    assert "No cumple" in shown()
    panel.widgets["flow.design"].value = 160
    assert "No cumple" not in shown()
    assert "image/svg+xml" in panel.output.outputs[0]["data"]


def test_the_table_of_sizes_reaches_one_that_passes(tmp_path):
    # León (2021): 270 m³/h runs at 9.1 m/s in 4 in pipe, and needs 8 in to stay under 3 m/s.
    chapter = run(
        case=water_line(tmp_path, [{"material": "steel", "nps": 4, "schedule": 40}], flow="270 m3/h")
    )
    last = chapter.records("table")[-1]["body"].strip().splitlines()[-1]
    assert "NPS 8 Sch 40" in last and "Pass" in last


def test_the_first_bore_of_a_gravity_line_spends_its_fall(tmp_path):
    pipe = {"material": "PE100", "outside_diameter": "110 mm", "sdr": 17}
    chapter = run(case=water_line(tmp_path, [pipe], 1000))
    assert chapter.results["segments"][0]["rating"] == approx(10e5)  # PN 10
    pipe = {"material": "PE100", "inside_diameter": f"{chapter.results['first_bore']} m"}
    # The explicit formula is good to about 3 % on the bore, and the loss goes as its fifth power.
    assert run(case=water_line(tmp_path, [pipe], 1000)).results["total_loss"] == approx(20, rel=0.15)


# By hand: 2 × 6 mm × 0.72 × 0.8 × 250 MPa / 200 mm
@pytest.mark.parametrize(("given", "rating"), [(None, 8.64e6), ("100 bar", 8.64e6), ("50 bar", 5e6)])
def test_steel_by_grade_and_wall_has_one_rating_in_every_chapter(tmp_path, given, rating):
    pipe = {"material": "steel", "outside_diameter": "200 mm", "wall": "6 mm", "rating": given}
    pipe |= {"yield_strength": "250 MPa", "joint_factor": 0.8}
    case = water_line(
        tmp_path,
        [pipe],
        fluid={"liquid_density": "1000 kg/m3"},
        outlet={"pressure": "60 m"},
        pump={"rated": {"flow": "60 m3/h", "head": "50 m"}, "efficiency": "70 %"},
        criteria={"pressure_factor": 1},
    )
    chapter, head = run(case=case), rating / (1000 * 9.81)
    assert chapter.results["segments"][0]["rating"] == approx(rating)
    assert run_chapter("stations", case).results["allowable_head"] == approx([head])
    assert run_chapter("pumps", case).checks("pressure_rating")[0]["limit"] == approx(head)
    by_wall = given != "50 bar"
    assert ("Pressure rating of steel" in [r["caption"] for r in chapter.records("step")]) == by_wall
    assert ("Pressure rating" in [r["caption"] for r in chapter.records("derived")]) == by_wall
    assert ("less than the rating given" in chapter.text) == (given == "100 bar")


def test_a_neighbouring_size_gets_the_verdict_that_it_would_get_as_the_pipe():
    # In 10 in pipe the flow is laminar and deposition cannot be judged; in 8 in it is turbulent.
    thin = ["fluid.yield_stress=3 Pa", "fluid.plastic_viscosity=8 cP", "flow=180 m3/h"]
    sizes = run(*thin, case="thickened").records("table")[-1]["body"].splitlines()
    assert "Fail: solids settle" in next(row for row in sizes if "NPS 8 " in row)
    assert run(*thin, "line.segments.0.nps=8", case="thickened").status("deposition") == "fail"


def test_the_panel_lays_out_no_stations(monkeypatch):
    panel = run(panel=True).names["panel"]
    monkeypatch.setattr(system, "layout_of", lambda *_: pytest.fail("the stations were laid out"))
    panel.widgets["flow.design"].value = 40
    assert "solids settle at" in str(panel.output.outputs)
