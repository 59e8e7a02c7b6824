"""Hose named by a letter alone, and the sizes that are near a fraction."""

import pytest
from pytest import approx

from hoselay.layout.steps import Hose
from tests.helpers import layout_of

GERMANY = 'region = "germany"\n'


def bar(cli, lay):
    return cli.json("pdp", lay)["pump_pressure"]


@pytest.mark.parametrize(
    ("lay", "expected"),
    [
        ("40 B 30 C cm", 5 + 0.01875 * 0.4 + 0.4 * 0.3),
        ("40m B 2 lengths C cm", 5 + 0.01875 * 0.4 + 0.4 * 0.3),
        ("40 B 30 C 52 cm", 5 + 0.01875 * 0.4 + 0.12 * 0.3),
        ("3 lengths C hohlstrahlrohr", 6 + 0.4 * 2.35**2 * 0.45),
        ("30 C 200 at 6", 6 + 0.4 * 2**2 * 0.3),
        ("100 B bm", 5 + 0.01875 * 4**2),
        ("30 c42 c 30 cm", 5 + 0.3 * 0.3),
        ("30 C c 30 cm", 5 + 0.3 * 0.3),
    ],
)
def test_a_letter_is_german_hose(lay, expected, department, cli):
    department(GERMANY)
    assert bar(cli, lay) == approx(expected)


@pytest.mark.parametrize(
    ("rigs", "c", "is_noted"),
    [
        ("", 40, True),
        ('[rig.LF]\nhose = ["C 52", "B 75"]', 12, False),
        ('[rig.LF]\nhose = ["C 52", "C 42"]', 40, True),
        ('[rig.SW]\nhose = ["B 75"]\n[rig.LF]\nhose = ["C 52"]', 12, False),
        ('[rig.SW]\nhose = ["B 75"]\n[rig.LF]\nhose = ["C 52"]\n[rig.TLF]', 40, True),
    ],
)
def test_c_is_the_size_carried_or_else_the_narrower(rigs, c, is_noted, department, cli):
    department(GERMANY + rigs)
    answer = cli.json("pdp 30 C cm")
    assert answer["pump_pressure"] == approx(5 + c / 100 * 0.3)
    assert any("C hose is taken as C 42" in note for note in answer["notes"]) == is_noted


@pytest.mark.parametrize("lay", ["30 C 38 cm", "30 C 38 200 at 6", "B 40 C 30 cm", "30 C 38mm cm"])
def test_an_unlisted_size_after_a_letter_is_refused(lay, department, cli):
    department(GERMANY)
    cli.refusal("pdp", lay)


def test_a_letter_alone_is_refused_in_other_regions(cli):
    assert "size too" in cli.refusal("pdp 100 C tip 7/8")


def test_a_relay_takes_a_letter_that_means_one_hose(department, cli):
    department(GERMANY)
    relay = "relay --distance 1000 --flow 800 --hose"
    assert cli.json(relay, "B") == cli.json(relay, "B 75")
    assert "C 42 or C 52" in cli.refusal(relay, "C")


@pytest.mark.parametrize(
    ("size", "name"), [("1.88", "1.88"), ("2 1/4", "2.25"), ("2¼", "2.25"), ("2-1/4", "2.25")]
)
def test_the_sizes_between_the_common_ones_are_read(size, name):
    hose = layout_of(f"200 {size} 160 at 50").lines[0].run[0]
    assert isinstance(hose, Hose) and hose.hose == name


@pytest.mark.parametrize("size", ["1 7/8", "1-7/8", "1⅞", "1 7/8 in", "1.875"])
def test_one_and_seven_eighths_hose_is_not_guessed(size, cli):
    assert 'Did you mean "1.88"?' in cli.refusal(f"pdp 200 {size} 160 at 50")


@pytest.mark.parametrize("tip", ["1-7/8", "1 7/8"])
def test_a_tip_of_that_size_stays_a_tip(tip):
    assert layout_of(f"200 5 monitor tip {tip}").lines[0].run[-1].tip.value == 1.875
