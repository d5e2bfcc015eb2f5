"""The boxes. Expected values are worked by hand in each test, with g = 9.81 and √(2g) = 4.4294."""

import pytest
import yaml
from pytest import approx

from chapters import run_chapter, write_case
from relave.case import load_case
from relave.chapters import boxes
from relave.chapters.boxes.tables import A_BOX
from relave.errors import InputError
from relave.sheet import Sheet

SOLIDS = {"density": "2700 kg/m3", "cw": "35 %", "d50": "0.08 mm"}
LIQUID = {"liquid_density": "1000 kg/m3", "liquid_viscosity": "1 mPa*s"}
BINGHAM = {"yield_stress": "10 Pa", "plastic_viscosity": "20 mPa*s"}
PUMP_BOX = {"type": "pump-box", "outlet_diameter": "400 mm"}
FED = {"inlet_width": "0.4 m", "inlet_depth": "0.2 m"}  # 2.5 m/s at 0.2 m³/s


def case_with(folder, box, d95="0.2 mm", **sections):
    fluid = LIQUID | {"solids": SOLIDS | {"d95": d95}}
    sections = {"fluid": fluid, "flow": {"min": "0.1 m3/s", "design": "0.2 m3/s"}} | sections
    return write_case(folder, boxes=[{"name": "B"} | box], **sections)


def run(folder, box, **sections):
    chapter = run_chapter("boxes", case_with(folder, box, **sections))
    return chapter, chapter.results["boxes"][0]


def missed(chapter):
    return {check["id"]: check["status"] for check in chapter.checks() if check["status"] != "pass"}


@pytest.mark.parametrize("options", [{}, {"lang": "es", "units": "us"}])
def test_the_worked_case_has_a_box_of_each_kind_and_passes(options):
    chapter = run_chapter("boxes", "plant-boxes", **options)
    assert len({box["type"] for box in chapter.results["boxes"]}) == len(chapter.records("figure")) == 4
    assert chapter.checks() and not missed(chapter)


def test_a_case_without_boxes_is_left_out():
    assert run_chapter("boxes", "san-rafael").left_out


def test_the_lines_shown_bring_the_chapter_in(tmp_path):
    assert A_BOX.strip() in run_chapter("boxes", write_case(tmp_path)).text
    chapter = run_chapter("boxes", write_case(tmp_path, **yaml.safe_load(A_BOX)))
    assert chapter.status("box_residence") == "pass"


def test_a_box_whose_cell_is_deleted_is_still_checked_once():
    sheet = Sheet(load_case("plant-boxes"))
    boxes.as_built(sheet, *boxes.of_type(sheet, "drop-box"))
    boxes.conclude(sheet)
    walls = [check.where for check in sheet.checks if check.id == "box_height"]
    assert walls == [box.name for box in sheet.case.boxes]


def test_a_pump_box_is_rated(tmp_path):
    size = {"width": "2 m", "length": "2.4 m", "level": "3 m", "height": "3.5 m", "weir_length": "2 m"}
    chapter, box = run(tmp_path, PUMP_BOX | size)
    assert box["volume"] == approx(2 * (2.4 * 3 - 2 * 2 / 2))  # less a wedge 2 m long and 2 m high
    assert box["residence"] == approx(10.4 / 0.2)
    assert box["downflow"] == approx(0.1 / 4.8)
    assert box["submergence"] == approx(2.8)
    assert box["min_submergence"] == approx(0.4 * (1 + 2.3 * 1.59155 / 1.98091), rel=1e-5)
    assert box["weir_head"] == approx((0.2 / (0.4 * 2 * 4.4294)) ** (2 / 3), rel=1e-4)  # 147 mm
    # A grain of 0.2 mm settles at 25 mm/s, and the walls need 3 + 0.147 + 0.6 m.
    failed = dict.fromkeys(("box_residence", "box_downflow", "box_height"), "fail")
    assert missed(chapter) == failed | {"box_weir_head": "warn"}


def test_a_level_on_the_slope_holds_only_a_wedge(tmp_path):
    chapter, box = run(tmp_path, PUMP_BOX | {"width": "2 m", "length": "4 m", "level": "1 m"})
    assert box["volume"] == approx(2 * (0.4 + 1.4) / 2)  # a trapezium 1 m deep
    assert box["downflow"] == approx(0.1 / (2 * 1.4))
    assert chapter.status("box_submergence") == "fail"


def test_a_level_floor_holds_a_prism_and_fails_only_with_solids(tmp_path):
    flat = PUMP_BOX | {"width": "2 m", "length": "2 m", "floor_slope": "0 deg"}
    chapter, box = run(tmp_path, flat, fluid=LIQUID)
    assert (box["level"], box["volume"]) == approx((3, 12))
    assert not missed(chapter) and not chapter.checks("box_downflow")
    assert run(tmp_path, flat)[0].status("box_floor_slope") == "fail"


@pytest.mark.parametrize(
    "given", [{}, {"width": "1.5 m"}, {"length": "1.5 m"}, {"level": "5 m"}, {"height": "5 m"}]
)
def test_a_pump_box_sized_in_whole_or_part_passes_with_little_to_spare(tmp_path, given):
    chapter, box = run(tmp_path, PUMP_BOX | given)
    assert not missed(chapter)
    assert 60 <= box["residence"] < 64
    assert all(box[name] == float(text.split()[0]) for name, text in given.items())
    assert [round(box[name] * 20, 6) % 1 for name in ("width", "length", "height", "level")] == [0] * 4


def test_froth_doubles_the_residence_and_takes_three_velocity_heads(tmp_path):
    assert 120 <= run(tmp_path, PUMP_BOX | {"froth": True}, d95="0.1 mm")[1]["residence"] < 124
    chapter, _ = run(tmp_path, FED | {"type": "transfer-box", "froth": True, "drop": "1 m"})
    assert chapter.checks("box_height")[0]["limit"] == approx(1.2 + 3 * 2.5**2 / 19.62)


def test_residence_and_downflow_in_conflict_fail_and_say_so(tmp_path):
    # A grain of 1 mm settles at 0.15 m/s: 12 m³ on 0.1 / 0.15 m² would stand 18 m deep.
    chapter, box = run(tmp_path, PUMP_BOX, d95="1 mm")
    assert missed(chapter) == {"box_downflow": "fail"}
    assert "Residence and down-flow conflict" in chapter.text
    assert box["level"] <= 6


def test_a_plan_that_is_merely_too_wide_is_no_conflict(tmp_path):
    chapter, _ = run(tmp_path, PUMP_BOX | {"width": "3 m", "length": "3 m"})
    assert missed(chapter) == {"box_downflow": "fail"}
    assert "conflict" not in chapter.text


@pytest.mark.parametrize(
    ("box", "id"), [(PUMP_BOX, "box_downflow"), (FED | {"type": "transfer-box"}, "box_upflow")]
)
def test_settling_needs_d95_and_a_newtonian_fluid(tmp_path, box, id):
    chapter, _ = run(tmp_path, box, d95=None)
    assert missed(chapter) == {id: "not_checked"}
    assert "fluid.solids.d95" in chapter.text
    fluid = {"solids": SOLIDS | {"d95": "0.2 mm"}} | BINGHAM
    chapter, _ = run(tmp_path, box, fluid=fluid)
    assert missed(chapter) == {id: "warn"}
    assert "do not hold for a fluid with a yield stress" in chapter.text


def test_a_pump_box_takes_the_intake_and_froth_of_the_pump(tmp_path):
    case = write_case(
        tmp_path, "quiaca", boxes=[{"name": "B", "type": "pump-box"}], flow="0.02 m3/s", barge=None
    )
    overrides = ["pump.intake_diameter=200 mm", "pump.froth=1.5", "pump.head_ratio=0.8", "pump.parallel=2"]
    (box,) = run_chapter("boxes", case, overrides).results["boxes"]
    assert box["froth"] and box["outlet_diameter"] == approx(0.2)
    # 1.5 × 0.02 / 2 m³/s through 0.031416 m² is 0.47746 m/s.
    assert box["min_submergence"] == approx(0.2 * (1 + 2.3 * 0.47746 / 1.40071), rel=1e-4)


def test_a_drop_follows_rand_in_his_own_form(tmp_path):
    chapter, box = run(tmp_path, {"type": "drop-box", "inlet_width": "0.5 m", "drop": "2 m"})
    number = 0.4**2 / (9.81 * 2**3)  # the drop number, q² / (g a³)
    assert box["drop_length"] == approx(2 * 4.30 * number**0.27)  # 1.615
    assert box["pool_depth"] == approx(2 * number**0.22)
    assert box["foot_depth"] == approx(2 * 0.54 * number**0.425)  # 0.0776
    assert box["level"] == approx(2 * 1.66 * number**0.27)  # 0.6233
    # 1.615 + 6.9 × 0.5457 = 5.38 m long; 2 + 0.254 + 0.3 = 2.554 m high.
    assert (box["width"], box["length"], box["height"]) == approx((0.5, 5.4, 2.6))
    assert not missed(chapter)


def test_a_fast_stream_is_outside_rand_and_its_throw_sets_the_length(tmp_path):
    chapter, box = run(
        tmp_path, {"type": "drop-box", "inlet_width": "0.5 m", "inlet_depth": "0.1 m", "drop": "2 m"}
    )
    assert box["throw"] == approx(4 * (2 * 2.05 / 9.81) ** 0.5)  # 2.586
    assert box["length"] == approx(6.4)  # 2.586 + 3.765
    assert missed(chapter) == {"range": "warn"}


def test_a_transfer_box_is_sized(tmp_path):
    chapter, box = run(tmp_path, FED | {"type": "transfer-box"})
    assert box["level"] == approx(1.5 * 0.29428, rel=1e-4)  # the critical depth of 0.5 m²/s
    # Inlet 0.941; outlet 0.530; length 2 × 2.5 √(2 × 1.05 / g) = 2.313; walls 0.95 + 0.2 + 0.637.
    sizes = {"drop": 0.95, "outlet_height": 0.55, "width": 1.0, "length": 2.35, "height": 1.8}
    assert {name: box[name] for name in sizes} == approx(sizes)
    assert box["upflow"] == approx(0.1 / 2.35)
    assert not missed(chapter)


def test_a_small_transfer_box_fails_each_rule(tmp_path):
    size = {"width": "0.9 m", "length": "2 m", "height": "1.5 m", "drop": "0.8 m", "outlet_height": "0.5 m"}
    chapter, _ = run(tmp_path, FED | {"type": "transfer-box"} | size, d95="0.5 mm")
    assert missed(chapter) == {f"box_{name}": "fail" for name in (*size, "upflow")}


def test_a_distributor_is_rated_with_outlets_closed(tmp_path):
    keys = {"type": "distributor", "outlets": 4, "closed": 2, "seat_diameter": "200 mm", "drop": "1 m"}
    chapter, box = run(tmp_path, FED | keys)
    head = (0.1 / (0.61 * 0.0314159)) ** 2 / 19.62  # 1.388 m with two open
    assert box["level"] == approx(head, rel=1e-5)
    lightest = box["conditions"][0]
    assert (lightest["open"], lightest["level"], lightest["opening"]) == approx(
        (4, head / 16, 0.25), rel=1e-5
    )
    assert missed(chapter) == {"box_level": "fail"}


@pytest.mark.parametrize(
    ("given", "seat"), [({}, 0.31), ({"drop": "2 m"}, 0.26), ({"height": "2.85 m"}, 0.26)]
)
def test_a_seat_is_sized_to_the_head_there_is(tmp_path, given, seat):
    # d = √(4 × 0.2 / (π × 0.61 × 4.4294 √h)): 0.307 m at 1 m, and 0.258 m at 2 m = 2.85 − 0.2 − 0.637.
    chapter, box = run(tmp_path, FED | {"type": "distributor"} | given)
    assert box["seat_diameter"] == approx(seat)
    assert not missed(chapter)


def test_a_seat_that_is_not_drowned_is_a_weir(tmp_path):
    _, box = run(tmp_path, FED | {"type": "distributor", "seat_diameter": "1 m"})
    assert box["level"] == approx((0.2 / (0.4 * 3.14159 * 4.4294)) ** (2 / 3), rel=1e-4)


def test_a_launder_gives_the_inlet_the_froth_and_the_drop(tmp_path):
    # In water at 0.2 m: A = 0.08 m² and R = 0.1 m, so 2.5 m/s needs a slope of (0.025 / 0.1^(2/3))².
    reach = {
        "name": "R",
        "width": "0.4 m",
        "slope": "1.346522 %",
        "manning": 0.01,
        "froth": True,
        "drop": "2 m",
    }
    _, box = run(tmp_path, {"type": "drop-box", "launder": "R"}, launders=[reach], fluid=LIQUID)
    assert (box["inlet_velocity"], box["drop"], box["froth"]) == approx((2.5, 2, True), rel=1e-5)


@pytest.mark.parametrize("length", [None, "50 m"])
def test_a_pipe_that_runs_full_gives_no_inlet(tmp_path, length):
    reach = {
        "name": "R",
        "diameter": "0.2 m",
        "slope": "1 %",
        "length": length,
        "tailwater": length and "1 m",
    }
    chapter, box = run(tmp_path, {"type": "transfer-box", "launder": "R"}, launders=[reach])
    assert missed(chapter) == {"box_inlet": "fail"}
    assert "width" not in box


@pytest.mark.parametrize(
    ("box", "sections", "said"),
    [
        (PUMP_BOX | {"outlets": 2}, {}, r"boxes.*outlets.*does not apply"),
        ({"type": "transfer-box"}, {}, "launder, inlet_width"),
        ({"type": "transfer-box", "launder": "R"}, {}, "no launder with a name"),
        ({"type": "transfer-box", "launder": "R"}, {"launders": [{"name": "S"}]}, "reaches are: S"),
        (FED | {"type": "drop-box"}, {}, "height of its fall"),
        (FED | {"type": "distributor", "outlets": 2, "closed": 2}, {}, "must stay open"),
        (PUMP_BOX | {"level": "3 m", "height": "2 m"}, {}, "top of the walls"),
        (PUMP_BOX, {"flow": None}, "need a flow"),
    ],
)
def test_impossible_boxes_are_refused(tmp_path, box, sections, said):
    with pytest.raises(InputError, match=said):
        load_case(case_with(tmp_path, box, **sections))


def test_the_panel_rates_the_pump_box_again():
    panel = run_chapter("boxes", "plant-boxes", panel=True).names["panel"]
    assert "✗" not in str(panel.output.outputs)
    panel.widgets["boxes.3.width"].value = panel.widgets["boxes.3.length"].value = 3.0
    assert "image/svg+xml" in panel.output.outputs[0]["data"]
    assert any("✗" in str(each) and "Down-flow" in str(each) for each in panel.output.outputs)


def test_a_drop_matches_a_posted_calculation(tmp_path):
    # docs/validation/boxes.md: 0.7 m²/s over a drop of 1 m, so a drop number of 0.04995
    _, box = run(tmp_path, {"type": "drop-box", "inlet_width": "1 m", "drop": "1 m"}, flow="0.7 m3/s")
    found = [box[name] for name in ("drop_length", "pool_depth", "foot_depth", "level")]
    assert found == approx([1.91, 0.52, 0.15, 0.74], abs=0.005)
