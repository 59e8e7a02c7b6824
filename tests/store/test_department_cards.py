import pytest
from pytest import approx

from hoselay.catalog.department import Identity, read_department
from hoselay.catalog.hose import OwnHose
from hoselay.errors import InputError
from hoselay.schema.records import read_record
from hoselay.store.department import with_record
from hoselay.units import US
from tests.helpers import ROOT, codes, pdp

SAMPLE = (ROOT / "tests/samples/format-2/cards/department.toml").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ('per = 100\ncard = "100:20 150:3"', "falls from 20 psi at 100 gpm to 3 psi at 150 gpm"),
        ('per = 100\ncard = "100:0 150:35"', "Leave that entry out"),
        ('per = 100\ncard = "100:20"\nc = 12', "not both"),
        ('card = "100:20"', 'needs "per"'),
        ("per = 100", 'Give the "card" too'),
        ('per = 100\ncard = "20:100 35:150"', "flow, then loss"),
        ('per = 100\ncard = "10:20 150:35"', "20 psi at 10 gpm"),
        ('per = 10\ncard = "100:20 150:35"', "per 10 ft"),
        ('per = 100\ncard = "100:20 100:35"', "twice"),
        ("per = 100\ncard = []", "1 to 200 entries"),
    ],
)
def test_refusals(keys, words):
    with pytest.raises(InputError, match=words):
        read_department(f'[hose."1.75"]\n{keys}')


@pytest.mark.parametrize("card", ["100:2 150:35", "100:20 150:35 200:500", "150:4"])
def test_a_likely_slip_is_questioned(card):
    department = f'[hose."1.75"]\nper = 100\ncard = "{card}"'
    assert "doubtful-input" in codes(pdp("200 1.75 150@75", department=department))


def test_small_losses_may_be_rounded_up():
    department = '[hose."5"]\nper = 100\ncard = "100:1 300:1 500:2 1000:8"'
    assert not codes(pdp("500 5 deliver 500@20", department=department))


def test_the_sample_opens_whole():
    department = read_department(SAMPLE)
    cards = {name: department.hoses[name].card for name in department.own_hoses}
    assert {
        name: [str(card.per), *(f"{flow}:{loss}" for flow, loss in card.points)]
        for name, card in cards.items()
    } == {
        "1.75": ["100 ft", "100 gpm:20 psi", "150 gpm:35 psi", "200 gpm:50 psi"],
        "2.5": ["50 ft", "250 gpm:6 psi"],
        "forestry": ["30 m", "100 L/min:45 kPa", "200 L/min:175 kPa"],
    }
    assert pdp("200 2.5 250@50", department=SAMPLE).pump_pressure == approx(74)  # 50 + 4 × 6


def test_changing_units_keeps_a_card():
    metric = with_record(SAMPLE, "", Identity(units="metric"))
    assert read_department(metric).own_hoses == read_department(SAMPLE).own_hoses


def test_a_card_makes_the_file_format_2():
    own = read_record(OwnHose, {"card": "100:20", "per": "100"}, US)
    assert with_record("format = 1\n", "hose", own, "1.75").startswith("format = 2")


def test_a_flow_test_replaces_a_card(cli, department, home):
    department(SAMPLE)
    out = cli.ok("fit --length 200 --reading 150:54 --save 1.75")
    assert "replaces that card" in " ".join(out.split())
    hose = read_department((home.folder / "department.toml").read_text("utf-8")).hoses["1.75"]
    assert (hose.card, hose.c.value) == (None, approx(12))  # 54 / (1.5² × 2)
