"""Slips that would give a confident wrong number, and ordinary lays that must be left alone."""

import itertools
import re

import pytest
from pytest import approx

import hoselay
from tests.helpers import WATER


def tip(inches, psi=50):
    return 29.7 * inches**2 * psi**0.5 / 100


def doubt(text, units="us"):
    warnings = hoselay.pump_pressure(text, units=units).warnings
    return next((each["message"] for each in warnings if each["code"] == "doubtful-input"), None)


FOG = 100 + 15.5 * 1.5**2 * 2
METRIC_LOSS = 24.6 * 4.75**2 * 0.6
PACK = 50 + 2 * tip(1.125) ** 2 * 1.5
# What is typed, its units, what it needs as typed, and what the likeliest reading needs.
SLIPS = [
    ("4 1.75 150@100", "us", 100 + 15.5 * 2.25 * 0.04, FOG),
    ("20 1.75 150@100", "us", 100 + 15.5 * 2.25 * 0.2, FOG),
    ("80 5 deliver 1000@20", "us", 20 + 8 * 0.8, 20 + 8 * 8),
    ("200 1.75 15 at 100", "us", 100 + 31 * 0.15**2, FOG),
    ("200 1.75 50 at 100", "us", 100 + 31 * 0.25, FOG),
    ("20 1.75 15 at 100", "us", 100 + 3.1 * 0.15**2, FOG),
    ("200 1.75 75 at 150", "us", 150 + 31 * 0.75**2, FOG - 25),
    ("200 1 100@30", "us", 30 + 300, 100 + 300 * 0.09),
    ("200 1.75 150@15", "us", FOG - 85, FOG),
    ("200 1.75 c 1.55 150@100", "us", 100 + 1.55 * 2.25 * 2, FOG),
    ("200 2.5 tip 1/8", "us", 50 + 4 * tip(0.125) ** 2, 50 + 4 * tip(1.125) ** 2),
    ("200 1.75 tip 5/16", "us", 50 + 31 * tip(5 / 16) ** 2, 50 + 31 * tip(15 / 16) ** 2),
    ("200 5 250@50", "us", 50 + 0.16 * 6.25, 50 + 4 * 6.25),
    ("200 3 monitor 50@80", "us", 105 + 1.6 * 0.25, 105 + 1.6 * 25),
    ("200 2.5 up 400 250@50", "us", 75 + 400 * WATER, 75 + 40 * WATER),
    ("dual 100 3 fdc 15", "us", 20, 155),
    ("1000 5 deliver 100@20", "us", 20.8, 100),
    ("1000 5 deliver 1000@2", "us", 82, 100),
    ("60 45 475@100", "metric", 100 + METRIC_LOSS, 689.476 + METRIC_LOSS),
    ("60 45 700@475", "metric", 475 + 24.6 * 49 * 0.6, 700 + METRIC_LOSS),
    (
        "60 45 22@350",
        "metric",
        350 + 24.6 * 0.22**2 * 0.6,
        350 + 24.6 * (tip(22 / 25.4, 350 / 6.894757) * 3.785412) ** 2 * 0.6,
    ),
    ("200 1.75 150@100", "metric", 100 + 15.5 * 1.5786 * 2.25 * 2, FOG * 6.894757),
    ("2x200 3 fdc 150", "us", 230, 160),
    ("2x200 1.75 150@100", "us", 100 + 15.5 * 2.25 * 4, FOG),
    ("dual 200 1.75 150@100", "us", 100 + 31 * 0.75**2, FOG),
    (
        "200 2.5 wye twin 150 1.75 tip 7/8",
        "us",
        50 + (4 + 15.5 * 1.5 / 4) * tip(0.875) ** 2,
        50 + (16 + 15.5 * 1.5) * tip(0.875) ** 2,
    ),
    ("300 2.5 150 1.75 150@100 and 150 1.75 150@100", "us", 152.3125 + 13.5, 152.3125 + 54),
    (
        "dual 100 3 standpipe floor 8 150 2.5 tip 1-1/8 and 150 2.5 tip 1-1/8",
        "us",
        PACK + 60 + 0.2 * tip(1.125) ** 2,
        PACK + 60 + 0.8 * tip(1.125) ** 2,
    ),
    ("wye 200 2.5 150 1.75 150@50 and 200 1.75 150@50", "us", 119.75, 119.75 + 36),
    ("ladder pipe tip 1-3/4", "us", 105, 105 + 75 * WATER + 0.16 * tip(1.75, 80) ** 2),
    ("bumper line plus 20 1.75 150@100", "us", 134.875, FOG),
]


@pytest.mark.parametrize(("text", "units", "as_typed", "likely"), SLIPS)
def test_a_slip_keeps_its_number_and_says_how_to_type_each_reading(text, units, as_typed, likely):
    answer = hoselay.pump_pressure(text, units=units)
    assert answer.pump_pressure == approx(as_typed, rel=1e-4)
    assert "PUMP AT" not in str(answer) and "WHICH DO YOU MEAN?" in str(answer)
    first, *_, last = readings = re.findall(r'"(.*?)" \(', doubt(text, units))
    assert hoselay.pump_pressure(first, units=units).pump_pressure == approx(likely, rel=1e-4)
    assert hoselay.pump_pressure(last, units=units).pump_pressure == approx(as_typed, rel=1e-4)
    assert not any(doubt(each, units) for each in readings)


@pytest.mark.parametrize(
    "text",
    ["20 ft 1.75 150@100", "200 1.75 30 gpm at 100", "200 1.75 75 at 150 psi", '200 5" 250@50'],
)
def test_a_number_with_its_unit_is_taken_at_its_word(text):
    assert doubt(text) is None


@pytest.mark.parametrize(
    ("size", "inches"),
    [("15/16", 15 / 16), ("⅞", 0.875), ("1 1/8", 1.125), ("1.25", 1.25), ("1", 1)],
)
def test_a_tips_size_is_never_a_flow(size, inches):
    answer = hoselay.pump_pressure(f"200 2.5 {size} at 50")
    assert answer.pump_pressure == approx(50 + 4 * tip(inches) ** 2)


@pytest.mark.parametrize(
    ("text", "likeliest"),
    [
        ("200 2. 250@50", "200 2.5 250@50"),
        ("020 1.75 150@100", "200 1.75 150@100"),
        ("4- 1.75 150@100", "200 1.75 150 at 100"),
        ("200 1.75 tip 7/9", "200 1.75 tip 7/8"),
        ("200 1.75 tip 15/26", "200 1.75 tip 15/16"),
        ("200 1.75 tip 78", "200 1.75 tip 7/8"),
        ("290 1.75 150@100", "200 1.75 150 at 100"),
        ("200 3.5 tip 1-1/8", "200 2.5 tip 1-1/8"),
        ("200 ft 1.75 in 15 gpm", "200 1.75 fog 150"),
        ("200 1.75 1.5 fog", "200 1.75 fog 150"),
    ],
)
def test_a_single_wrong_key_is_doubted(text, likeliest):
    first, *_, last = re.findall(r'"([^"]*)" \(', doubt(text))
    assert (first, doubt(last)) == (likeliest, None)


def lays(*choices):
    return [" ".join(words) for words in itertools.product(*choices)]


ORDINARY = {
    "us": [
        *lays(
            ["50", "150", "200", "4x50", "2x100", "300"],
            ["1.5", "1.75", "2"],
            ["", "floor 3", "up 30"],
            ["95@100", "125@75", "150@50", "100@100", "auto 150", "tip 7/8", "tip 3/4@50"],
        ),
        *lays(["100", "250", "600"], ["2.5"], ["250@50", "300@75", "tip 1", "tip 1-1/4@45"]),
        *lays(["100", "200"], ["0.75", "1"], ["10@100", "20@100", "tip 1/4", "forestry"]),
        *lays(["1000 1.5"], ["10@100", "20@100", "60@100", "tip 1/4", "100 1 10@100"])[1:],
        *lays(
            ["25", "50", "100", "12x100"],
            ["4", "5"],
            ["deliver 750@20", "deliver 250@20", "1000@20", "fdc 150"],
        ),
        *lays(["", "dual"], ["100 3", "200 2.5"], ["monitor"], ["500@80", "tip 1-3/8", "350@100"]),
        "dual 100 3 standpipe floor 20 150 2.5 tip 1-1/8",
        "200 2.5 wye 150 1.75 tip 7/8 and 200 1.75 150@75",
        "200 1.75 150@100 and 300 2.5 tip 1",
        "300 2.5 100 1.75 150@100",
        "300 2.5 100 1.75 150@100 and 200 2.5 tip 1",
        "eductor 95 200 1.75 95@100",
        "200 1.75 c 6.6 150@50",
        "deck gun tip 1.5",
    ],
    "metric": [
        *lays(
            ["15", "30", "60", "4x15"],
            ["38", "45"],
            ["115@700", "230@700", "360@500", "475@700", "500@690", "tip 15@350", "tip 22"],
        ),
        *lays(["30", "120"], ["65", "70"], ["550@700", "950@350", "tip 25@500", "500@400"]),
        *lays(["30", "300"], ["100", "125"], ["deliver 3000@150", "fdc 1000"]),
    ],
    "bar": lays(["20 B 75 15", "100 B 75 30"], ["C 52", "C 42"], ["100@5", "200@5", "235@6"]),
}


@pytest.mark.parametrize("units", ORDINARY)
def test_ordinary_lays_raise_no_doubt(units):
    assert sum(map(len, ORDINARY.values())) > 500
    assert {text: found for text in ORDINARY[units] if (found := doubt(text, units))} == {}


def test_a_relay_of_two_feet_is_two_miles(cli):
    words = "relay --hose 5 --flow 1000 --distance"
    answer = cli.json(f"{words} 2")
    assert (answer["engines"], answer["warnings"][0]["code"]) == (1, "doubtful-input")
    # 10,560 ft, at 2,000 ft a leg.
    assert re.search(r"Probably +6 engines", cli.ok(f"{words} 2"))
    assert "PUMPING" not in cli.ok(f"{words} 2")
    assert cli.json(f"{words} 2ft")["warnings"] == []


def test_saving_a_doubtful_lay_says_so(cli):
    assert "saved as typed" in cli.ok("save Short 20 1.75 150@100")
    assert cli.json("save Other 20 1.75 150@100")["warnings"][0]["code"] == "doubtful-input"
