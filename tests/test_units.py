import pytest
from pytest import approx

from hoselay.errors import InputError
from hoselay.numerals import read_number
from hoselay.units import BAR, METRIC, US, read_quantity


@pytest.mark.parametrize(
    ("text", "value"),
    [
        *((text, 1.75) for text in ("1.75", "1,75", "1 3/4", "1-3/4", "1¾", "1 ¾", "1\u00a03⁄4")),
        ("15/16", 0.9375),
        ("1,000", 1000),
        ("1,000.5", 1000.5),
        ("6,6", 6.6),
        ("0,045", 0.045),
        (".5", 0.5),
        ("−1 1/2", -1.5),
    ],
)
def test_numbers_are_read_as_people_write_them(text, value):
    assert read_number(text) == value


@pytest.mark.parametrize(
    ("text", "meant"), [("13/4", "1 3/4"), ("11/8", "1 1/8"), ("21/2", "2 1/2")]
)
def test_a_mangled_mixed_number_is_refused_with_what_was_meant(text, meant):
    with pytest.raises(InputError, match=meant):
        read_number(text)


@pytest.mark.parametrize(
    "text", ["", "nan", "inf", "1/0", "1.2.3", "1.000,5", "1234,567", "™00", "٣"]
)
def test_what_is_not_plainly_one_number_is_refused(text):
    with pytest.raises(InputError):
        read_number(text)


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        ("304,8 m", "length", 1000),
        ("1,000 FEET", "length", 1000),
        ("200’", "length", 200),
        ("2 mi", "length", 10_560),
        ("2½ in", "bore", 2.5),
        ("1.75-inch", "bore", 1.75),
        ("50.8mm", "bore", 2),
        ("378.5412 lpm", "flow", 100),
        ("2 L/s", "flow", 31.7006),
        ("1 m³/s", "flow", 15_850.32),
        ("36 m3/h", "flow", 158.5032),
        ("1 ft³/s", "flow", 448.831),
        ("689.476 KPA", "pressure", 100),
        ("1 bar", "pressure", 14.50377),
        ("6894.76 Pa", "pressure", 1),
        ("20 °C", "temperature", 68),
        ("-40 C", "temperature", -40),
        ("1000 kg/m3", "density", 62.428),
        ("0.001 Pa s", "viscosity", 1),
        ("10 kPa/m", "gradient", 0.442075),
    ],
)
def test_each_unit_converts_to_the_us_one(text, kind, value):
    assert read_quantity(text, kind, US).value == approx(value, rel=1e-5)


def test_a_bare_number_is_in_the_units_in_use():
    assert [str(read_quantity("7", "pressure", units)) for units in (US, METRIC, BAR)] == [
        "7 psi",
        "7 kPa",
        "7 bar",
    ]


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("200 psi", "measures pressure, not length"),
        ("200 fet", "Use ft, m"),
        ("200 300", "one number"),
    ],
)
def test_a_wrong_unit_names_its_cause(text, says):
    with pytest.raises(InputError, match=says):
        read_quantity(text, "length", US)


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        ("1.5 psi/m", "gradient", 1.5 * 0.3048),
        ("10 kPa per ft", "gradient", 10 / 6.894757),
        ("0.0005 ft", "bore", 0.006),
        ("2.2 cm", "bore", 2.2 / 2.54),
        ("18 in", "length", 1.5),
        ("60 ft 1 in", "length", 60 + 1 / 12),
        ("-4'2-1/4\"", "length", -4.1875),
        ("100 yards", "length", 300),
        ("150 igpm", "flow", 150 * 1.20095),
        ("2 gal/s", "flow", 120),
        ("1 000 L/min", "flow", 1000 / 3.785412),
        ("1\u202f500 L/min", "flow", 1500 / 3.785412),
        ("0.7 MPa", "pressure", 700 / 6.894757),
        ("3 m3", "volume", 3000 / 3.785412),
    ],
)
def test_any_unit_of_the_right_dimension_is_read_and_written_back(text, kind, value):
    amount = read_quantity(text, kind, US)
    assert amount.value == approx(value)
    assert read_quantity(str(amount), kind, US).value == approx(value)
