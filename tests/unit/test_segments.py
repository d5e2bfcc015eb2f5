"""Segments from the catalogues, and what is refused."""

import pytest
from pytest import approx

from chapters import write_case
from relave.case import catalogue, load_case
from relave.design.pipes import line_of, neighbouring_pipes, required_deposition_margin
from relave.errors import InputError
from relave.text import Voice

STEEL = {"material": "steel", "nps": 6, "schedule": 40}
PE100 = {"material": "PE100", "outside_diameter": "315 mm", "sdr": 11}
PE4710 = {"material": "PE 4710", "nps": 6, "sdr": 9}
PSI = 6894.757


@pytest.fixture
def load(tmp_path):
    def load(*segments, elevation=(0, 0, 0), overrides=(), **keys):
        profile = {"chainage [m]": [0, 100, 200], "elevation [m]": list(elevation)}
        line = {"profile": profile, "segments": list(segments), **keys}
        return load_case(write_case(tmp_path, flow="60 m3/h", source={"level": "9 m"}, line=line), overrides)

    return load


@pytest.mark.parametrize(
    ("nps", "schedule", "inches"),  # bores of ASME B36.10M
    [
        (6, 40, 6.065),
        ('6"', "Sch 80", 5.761),
        ("1 1/2", 40, 1.610),
        ("1½ in", 40, 1.610),
        ("3/4", "xs", 0.742),
    ],
)
def test_steel_by_schedule(load, nps, schedule, inches):
    (pipe,) = line_of(load(STEEL | {"nps": nps, "schedule": schedule})).pipes
    assert pipe.bore == approx(inches * 0.0254, abs=1e-4)
    assert (pipe.rating, pipe.temperature_factor, pipe.hazen_williams_c) == (None, 1, 140)


@pytest.mark.parametrize(
    ("segment", "bore", "rating", "nominal", "roughness"),  # makers' classes: PN 16, PN 10, 250 psi
    [
        (PE100, 0.2577, 16e5, 0.315, 0.025e-3),
        (PE100 | {"outside_diameter": "355 mm", "sdr": 17}, 0.3132, 10e5, 0.355, 0.025e-3),
        (PE4710, 0.1309, 250 * PSI, 0.1524, 0.01e-3),
        (
            {"material": "pe4710", "outside_diameter": "168.3 mm", "wall": "18.7 mm"},
            0.1309,
            250 * PSI,
            0.1524,
            1e-5,
        ),
        (PE100 | {"material": "HDPE"}, 0.2577, None, 0.315, 0.025e-3),
        (PE100 | {"rating": "12 bar", "roughness": "0 mm"}, 0.2577, 12e5, 0.315, 0),
        ({"inside_diameter": "22.1 mm", "roughness": "0.0015 mm"}, 0.0221, None, None, 1.5e-6),
    ],
)
def test_what_a_segment_takes_from_the_catalogue(load, segment, bore, rating, nominal, roughness):
    (pipe,) = line_of(load(segment)).pipes
    assert pipe.bore == approx(bore, abs=1e-4)
    assert (pipe.rating, pipe.nominal_diameter, pipe.roughness) == approx((rating, nominal, roughness))


@pytest.mark.parametrize(
    ("segment", "degrees", "factor"),  # Lugo (2022) and ISO 4427
    [
        (PE4710, 5, 1),
        (PE4710, 32.5, 0.90),
        (PE4710, 40, 0.82),
        (PE100, 30, 0.87),
        (STEEL, 80, 1),
        (PE100 | {"temperature_factor": 0.6}, 50, 0.6),
    ],
)
@pytest.mark.parametrize("key", ["line.design_temperature", "fluid.temperature"])
def test_temperature_factor(load, segment, degrees, factor, key):
    case = load(segment, overrides={key: f"{degrees} degC"})
    assert line_of(case).pipes[0].temperature_factor == approx(factor)


def test_fittings_by_name_in_either_language(load):
    names = ["Válvula de mariposa", "90° elbow", "codo de 90º radio largo", "Tee branch"]
    for model, expected in (
        ("k", [(0.3, None), (0.8, None), (None, 20), (None, 60)]),
        ("le_d", [(None, 35), (None, 30), (None, 20), (None, 60)]),
    ):
        (pipe,) = line_of(load(STEEL | {"nps": 10, "fittings": names}, fitting_model=model)).pipes
        assert [(fitting.k, fitting.le_d) for fitting in pipe.fittings] == expected


def test_a_fitting_can_be_named_as_it_prints():
    for key in catalogue.keys("fittings").split(", "):
        for lang in ("en", "es"):
            assert catalogue.fitting(Voice(lang).plain(catalogue.fitting(key).title)).key == key


def test_sudden_expansion_takes_the_next_bore(load):
    small = {"length": "50 m", "material": "steel", "inside_diameter": "100 mm"}
    case = load(
        small | {"fittings": ["sudden expansion"]}, small | {"length": None, "inside_diameter": "0.2 m"}
    )
    assert line_of(case).pipes[0].fittings[0].k == approx(0.5625)  # León (2021), 4 in to 8 in


@pytest.mark.parametrize(
    ("segment", "names"),
    [
        (STEEL, ["NPS 4 Sch 40", "NPS 5 Sch 40", "", "NPS 8 Sch 40", "NPS 10 Sch 40"]),
        (STEEL | {"nps": "1/8"}, ["", "NPS 0.25 Sch 40", "NPS 0.375 Sch 40"]),
        (PE100, ["DN 250 SDR 11", "DN 280 SDR 11", "", "DN 355 SDR 11", "DN 400 SDR 11"]),
        (PE4710, ["NPS 4 SDR 9", "NPS 5 SDR 9", "", "NPS 8 SDR 9", "NPS 10 SDR 9"]),
    ],
)
def test_neighbouring_sizes(load, segment, names):
    case = load(segment)
    assert [pipe.name for pipe in neighbouring_pipes(case, line_of(case), 0)] == names


@pytest.mark.parametrize(
    ("elevation", "margins"),
    [((0, -10, 0), [0.9, 1.15]), ((0, -4, 0), [1.1, 1.1]), ((0, 100, 0), [1.15, 0.9])],
)
def test_deposition_margin_by_slope(load, elevation, margins):
    def required(*segments, **overrides):
        case = load(*segments, elevation=elevation, overrides=overrides)
        return [required_deposition_margin(case, line_of(case), i).value for i in range(len(segments))]

    by_slope = {"criteria.deposition_slope": "5 %"}
    assert required(STEEL | {"length": "100 m"}, STEEL, **by_slope) == margins
    assert required(STEEL, **by_slope) == [max(margins)]
    assert required(STEEL) == [1.1]


@pytest.mark.parametrize(
    ("segment", "key", "words"),
    [
        (PE100 | {"sdr": None, "wall": "160 mm"}, "wall", "leaves no bore"),
        (PE100 | {"sdr": None}, "outside_diameter", "has no size"),
        (PE100 | {"sdr": 2}, "sdr", "more than 2"),
        (PE100 | {"wall": "20 mm"}, "sdr", "only one of"),
        (PE100 | {"inside_diameter": "200 mm"}, "inside_diameter", "give a bore of 257.7"),
        (PE100 | {"sdr": None, "inside_diameter": "400 mm"}, "inside_diameter", "less than the outside"),
        (PE100 | {"material": "PE1000"}, "material", 'Did you mean "PE100"'),
        (PE100 | {"material": None}, "roughness", "roughness is not known"),
        (PE100 | {"roughness": "0.5 m"}, "roughness", "Check its unit"),
        (STEEL | {"nps": 7}, "nps", "not a nominal pipe size"),
        (STEEL | {"nps": "1/0"}, "nps", "not a nominal pipe size"),
        (STEEL | {"nps": 22}, "schedule", "has no size 22"),
        (STEEL | {"schedule": 45}, "schedule", "not a choice"),
        (STEEL | {"nps": None, "outside_diameter": "200 mm"}, "schedule", "needs a nominal size"),
        (STEEL | {"fittings": ["buterfly valve"]}, "fittings.0.name", 'Did you mean "Butterfly valve"'),
        (STEEL | {"fittings": ["flowmeter"]}, "fittings.0.name", "Give its k or le_d"),
        (STEEL | {"fittings": [{"name": "x", "k": 1, "le_d": 3}]}, "fittings.0.le_d", "only one of"),
        (STEEL | {"fittings": [{"k": 1, "chainage": "201 m"}]}, "fittings.0.chainage", "off its segment"),
        (STEEL | {"fittings": ["sudden expansion"]}, "fittings.0", "larger segment next"),
    ],
)
def test_a_bad_segment_is_refused_at_its_key(load, segment, key, words):
    with pytest.raises(InputError) as error:
        load({name: value for name, value in segment.items() if value is not None})
    assert f"line.segments.0.{key}: " in str(error.value)
    assert words in str(error.value)


@pytest.mark.parametrize(
    ("overrides", "key"),
    [
        (["line.design_temperature=41 degC"], "line.segments.0.temperature_factor"),
        (["line.friction_model=hazen-williams", "line.segments.0.material=cast iron"], "hazen_williams_c"),
        (["fluid.solids.d50=null"], "line.deposition_model"),
        (
            ["fluid.solids.d50=null", "line.deposition_model=null", "line.head_loss_model=newitt"],
            "head_loss_model",
        ),
    ],
)
def test_missing_data_is_found_at_load(overrides, key):
    with pytest.raises(InputError, match=f"{key}: "):
        load_case("san-rafael", overrides)
