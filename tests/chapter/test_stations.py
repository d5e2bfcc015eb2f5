import pytest
from pytest import approx

from chapters import run_chapter, write_case

LIMITS = ("min_pressure", "pressure_rating")
GRAVITY = ["pump=null", "transients=null", "source.level=4560 m"]


def plates(chapter):
    return sum(station["plate_count"] for station in chapter.results["stations"])


def test_san_rafael_needs_two_stations_and_five_plates():
    chapter = run_chapter("stations")
    # By hand: 10 + (4495 − 4374.4) − 10 − 0.017308 × (3318.7 − 1967); and 0.7 × 0.82 × 250 psi is 96.27 m.
    assert chapter.results["required_dissipation"] == approx(97.20, rel=0.003)
    assert (len(chapter.results["stations"]), plates(chapter)) == (2, 5)
    assert chapter.results["min_pressure_head"] >= 9.99
    assert chapter.results["max_pressure_head"] <= 96.3
    assert [chapter.status(id) for id in LIMITS] == ["pass", "pass"]
    assert "With one station fewer" in chapter.text
    assert "against the 96.3 m allowed" in chapter.text


def test_a_cool_pipe_needs_one():
    chapter = run_chapter("stations", design_temperature="23 degC")
    assert len(chapter.results["stations"]) == 1
    assert [chapter.status(id) for id in LIMITS] == ["pass", "pass"]


def test_the_published_plates_leave_the_crest_short():
    chapter = run_chapter("stations", "san-rafael-published")
    # By hand, from Idelchik's 127.65 and 138.83.
    assert chapter.results["stations"][1]["pressure_head_in"] == approx(68.67, rel=0.005)
    assert chapter.results["min_pressure_head"] == approx(6.65, rel=0.05)
    assert [chapter.status(id) for id in LIMITS] == ["fail", "pass"]


def test_a_gravity_line_delivers_its_flow():
    chapter = run_chapter("stations", overrides=GRAVITY)
    assert chapter.results["spare_head"] == approx(4560 - 4374.4 - 10 - 0.1 - 0.017308 * 3318.7, rel=0.002)
    assert chapter.results["gravity_flow"] == approx(67.87 / 3600, rel=0.005)
    assert {chapter.status(id) for id in (*LIMITS, "gravity_flow", "spare_head")} == {"pass"}


def test_an_outlet_valve_takes_what_the_rating_allows():
    chapter = run_chapter("stations", overrides=[*GRAVITY, "outlet.control=valve", "flow.min=60 m3/h"])
    spare = 4560 - 4374.4 - 10 - 0.1 - 0.017308 * 3318.7
    assert chapter.results["valve_drop"] + chapter.results["dissipation"] == approx(spare, rel=0.002)
    assert {chapter.status(id) for id in (*LIMITS, "gravity_flow")} == {"pass"}


@pytest.mark.parametrize(
    ("overrides", "failed", "words"),
    [
        (["stations.keep_out=[[2000 m, 3300 m]]"], "station_layout", "opening a stretch"),
        (["stations.fixed=[3000 m]"], "station_layout", "leaving the chainages"),
        (["stations.fixed=[]"], "min_pressure", "Take out 97.3 m more"),
        (["pump=null", "transients=null"], "min_pressure", "raise the source"),
        (
            ["pump=null", "transients=null"],
            "station_layout",
            "a source 23.7 m higher",
        ),  # the pump's 23.2 m, and 2 % more
        (
            ["pump=null", "transients=null", "source.level=4400 m"],
            "gravity_flow",
            "That flow needs the source at",
        ),
        (
            ["pump=null", "transients=null", "source.level=4400 m", "outlet.control=valve"],
            "gravity_flow",
            "That flow needs",
        ),
        ([*GRAVITY, "flow.min=40 m3/h"], "spare_head", "outlet.control: valve"),
        (["line.segments.0.rating=3 bar"], "pressure_rating", "Use pipe rated for"),
        (["criteria.set=codelco"], "blocked_pressure", "relief device"),
    ],
)
def test_what_cannot_be_met_is_a_failed_check_with_a_remedy(overrides, failed, words):
    chapter = run_chapter("stations", overrides=overrides)
    assert chapter.status(failed) == "fail"
    assert words in chapter.text


def test_thin_plates_are_given_no_more_than_they_can_bear():
    chapter = run_chapter("plates", overrides=["stations.thickness=3 mm"])
    assert chapter.status("plate_stress") == "pass"
    assert sum(len(station["plates"]) for station in chapter.results["stations"]) > 5


def test_a_pipe_with_no_rating_is_not_checked(tmp_path):
    line = {
        "profile": {"chainage [m]": [0, 100], "elevation [m]": [0, 20]},
        "segments": [{"inside_diameter": "100 mm", "roughness": "0.05 mm"}],
    }
    chapter = run_chapter(
        "stations", write_case(tmp_path, flow="10 L/s", source={"level": "0 m"}, pump={}, line=line)
    )
    (check,) = chapter.checks("pressure_rating")
    assert (check["status"], check["missing"]) == ("not_checked", "line.segments.0.rating")
    assert chapter.results["stations"] == []


def test_the_panel_lays_the_line_out_again():
    panel = run_chapter("stations", panel=True).names["panel"]
    assert "Stations: 2." in str(panel.output.outputs)
    panel.widgets["criteria.pressure_factor"].value = 1.0
    assert "Stations: 1." in str(panel.output.outputs)
    assert "<svg" in panel.output.outputs[0]["data"]["image/svg+xml"]


def test_a_laminar_gravity_line_is_held_to_its_flow():
    # 43.6 m of friction and 10 m of rise leave 1.3 m to spare, which would drive a quarter more.
    chapter = run_chapter("stations", "thickened", ["pump=null", "source.level=3055 m"])
    assert chapter.results["stations"]
    assert chapter.results["gravity_flow"] == approx(300 / 3600, rel=0.02)


@pytest.mark.parametrize(
    ("keys", "rated"),
    [
        ({"material": "steel", "yield_strength": "250 MPa"}, True),
        ({"material": "API 5L line pipe", "grade": "B"}, True),
        ({"material": "PVC", "yield_strength": "50 MPa"}, False),
        ({"material": "cast-iron", "yield_strength": "250 MPa"}, False),
    ],
)
def test_only_steel_is_rated_by_its_strength(keys, rated, tmp_path):
    segment = {"outside_diameter": "200 mm", "wall": "6 mm", "roughness": "0.01 mm", **keys}
    line = {"profile": {"chainage [m]": [0, 1000], "elevation [m]": [100, 240]}, "segments": [segment]}
    case = write_case(tmp_path, flow="100 m3/h", source={"level": "100 m"}, pump={}, line=line)
    assert run_chapter("stations", case).status("pressure_rating") == ("pass" if rated else "not_checked")
