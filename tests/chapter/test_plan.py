"""The stations chapter on a survey: its plan, and the same hydraulics however the survey is numbered."""

import numpy as np
import pytest
from pytest import approx

from chapters import run_chapter
from relave.case import load_case
from relave.chapters.stations.plan_figure import plan_figure
from relave.sheet import open_sheet


def survey(tmp_path, **columns):
    header = ",".join(f"{name} [m]" for name in columns)
    rows = np.column_stack(list(columns.values()))
    np.savetxt(tmp_path / "survey.csv", rows, "%.7f", ",", header=header, comments="")
    return f"line.profile={tmp_path / 'survey.csv'}"


@pytest.fixture(scope="module")
def clean():
    profile = load_case("san-rafael").line.profile
    return profile["chainage"], profile["elevation"], run_chapter("stations")


def test_a_survey_that_starts_elsewhere_moves_only_the_chainages(tmp_path, clean):
    x, z, expected = clean
    chapter = run_chapter(
        "stations", overrides=["transients=null", survey(tmp_path, chainage=x + 12345.6, elevation=z)]
    )
    assert not any("Plan" in figure["caption"] for figure in chapter.records("figure"))
    for found, station in zip(chapter.results["stations"], expected.results["stations"], strict=True):
        assert found == approx(station | {"chainage": station["chainage"] + 12345.6}, abs=0.01)


def test_coordinates_give_the_same_stations_and_their_plan(tmp_path, clean):
    x, z, expected = clean
    level = np.append(0, np.cumsum(np.sqrt(np.diff(x) ** 2 - np.diff(z) ** 2)))
    profile = survey(tmp_path, easting=357e3 + 0.6 * level, northing=8426e3 + 0.8 * level, elevation=z)
    chapter = run_chapter("stations", overrides=[profile], lang="es")
    assert any("Planta del trazado" in figure["caption"] for figure in chapter.records("figure"))
    assert "Coordenadas de las estaciones" in str(chapter.outputs)
    for found, station in zip(chapter.results["stations"], expected.results["stations"], strict=True):
        reach = np.interp(station["chainage"], x, level)
        place = {"easting": 357e3 + 0.6 * reach, "northing": 8426e3 + 0.8 * reach}
        assert found == approx(station | place, abs=0.01)


def test_the_plan_of_a_long_survey_is_to_scale_and_small(tmp_path):
    turn = np.linspace(0, 5, 20_000)
    profile = survey(tmp_path, easting=700 * np.cos(turn), northing=700 * np.sin(turn), elevation=4516 - turn)
    sheet = open_sheet("stations", "san-rafael", [profile, "line.segments.0.length=null"], "en", "us")
    plot = plan_figure(sheet, sheet.case.line.profile, [700 * np.pi], [(100, 300)])
    svg = plot.svg()
    (marker,) = (line for line in plot.ax.lines if line.get_label() == " Station")
    assert marker.get_xydata()[0] == approx([-700 / 0.3048, 0], abs=0.1)
    width, height = np.diff(plot.ax.transData.transform([(0, 0), (1, 1)]), axis=0)[0]
    assert width == approx(height, rel=0.01)
    assert ">N<" in svg
    assert len(svg) < 60_000
