"""The most that a lay may be pumped at, and figures that are American where a region has none."""

import pytest
from pytest import approx

from hoselay.board.model import Board
from hoselay.board.sums import work_board
from hoselay.catalog.department import read_department
from hoselay.errors import HoselayError, InputError
from hoselay.report import pressure
from hoselay.report.rows import rounding_gap
from hoselay.report.typeset import as_text
from hoselay.solve.network import sized_line
from hoselay.units import BAR, UNIT, US
from tests.helpers import ROOT, TEXTBOOK, codes, layout_of, pdp

TOWER = "dual 100 3 standpipe floor 35 150 2.5 tip 1-1/8"  # 267.6
OWN = '[hose."1.75"]\nmax_pressure = 400\n[hose."3"]\nmax_pressure = 600\n'
RISER = "50 70 standpipe floor 14 50 45 450@6"  # 6 + 0.27 + 1.72 + 4.2 + 2.47 = 14.7 bar


def text_of(result):
    return " ".join(as_text(pressure.report(result)).split())


@pytest.mark.parametrize(
    ("lay", "department", "limit"),
    [
        ("200 1.75 150@100", "", 250),
        (TOWER, "", 275),
        ("dual 100 3 fdc 150", "", 275),
        ("100 5 fdc 150", "", 250),
        (TOWER, OWN, 300),
        (TOWER, "[rules]\nmax_pressure = 200", 200),
        ("200 1.75 150@100", OWN, 400),
        ("200 3 200 1.75 150@100", OWN, 400),
        ("200 2.5 200 1.75 150@100", OWN, 250),
        ("200 1.75 150@100", f"{OWN}[rules]\nmax_pressure = 250", 250),
        (TOWER, "[appliance.standpipe]\nmax_pressure = 175", 175),
        (f"{TOWER} plus 200 1.75 150@100", "", 250),
    ],
)
def test_the_limit_follows_the_job(lay, department, limit):
    assert pdp(lay, department=department).limit.pressure.value == limit


def test_a_high_rise_is_pumped_over_250_with_a_note():
    result = pdp(TOWER)
    assert (pressure.headline(result)[:2], result.warnings) == (("PUMP AT", "270"), ())
    assert "high-pressure pumping" in text_of(result)
    assert "high-pressure" not in text_of(pdp(TOWER.replace("35", "30")))


def test_on_the_board_a_handline_keeps_its_limit_and_the_advice_works():
    lays = tuple(layout_of(x)._replace(name=x[:4]) for x in (TOWER, "200 1.75 150@100"))
    both, alone = (work_board(Board(each), TEXTBOOK, US) for each in (lays, lays[:1]))
    assert both.exceeded and "Shut that line" in both.warnings[0].message
    assert (alone.exceeded, alone.set_pressure.number) == (None, 270)


@pytest.mark.parametrize(("region", "is_over"), [("uk", True), ("france", False)])
def test_a_dry_riser_has_its_regions_limit(region, is_over):
    result = pdp(RISER, BAR, f'region = "{region}"')
    assert result.is_over_limit == is_over
    assert ("the standpipe's 12 bar limit (United Kingdom)" in text_of(result)) == is_over


def test_a_uk_riser_over_10_bar_gets_a_note():
    said = [
        text_of(pdp(f"50 70 standpipe floor {n} 25 45 450@6", BAR, 'region = "uk"')) for n in (1, 5)
    ]
    assert ["normally charged to 10 bar" in text for text in said] == [False, True]


def test_a_department_gives_its_own_riser_limit_in_format_3():
    text = (ROOT / "tests/samples/format-3/riser/department.toml").read_text(encoding="utf-8")
    assert (pdp(RISER, BAR, text).set_pressure.number, read_department(text).format) == (15, 3)
    assert not pdp(RISER, BAR, text).is_over_limit
    with pytest.raises(InputError, match='needs its "loss"'):
        read_department("[appliance.blitz]\nmax_pressure = 175")


def test_a_reel_over_the_limit_is_told_to_give_its_own_and_that_works():
    lay, region = "60 22 200@6", 'region = "uk"\n'  # 6 + 8.73 × 2² × 0.6 = 27 bar
    assert "give its own limit" in text_of(pdp(lay, BAR, region))
    own = pdp(lay, BAR, f'{region}[hose."22 mm"]\nmax_pressure = 40')
    assert (own.set_pressure.number, codes(own)) == (27, set())


def test_a_german_eductor_takes_8_bar():
    result = pdp("eductor 200 15 c52 200@4", BAR, 'region = "germany"')
    assert UNIT["bar"].of(result.pump_pressure) == approx(8)


def test_abroad_the_working_says_which_figures_are_american():
    assert "standpipe: (American figure)" in text_of(pdp(RISER, BAR, 'region = "france"'))
    assert "bar (American figure)" in text_of(pdp("eductor 200 20 45 200@6", BAR, 'region = "uk"'))
    assert "American" not in text_of(pdp("50 45 450@6", BAR, 'region = "uk"'))
    assert "American" not in text_of(pdp(TOWER))


def test_a_working_that_does_not_add_up_gives_no_number(monkeypatch):
    with pytest.raises(HoselayError, match=r"out by 10\.0 psi"):
        rounding_gap([50, 105.6], 165.6, UNIT["psi"])
    with_need = sized_line.with_need

    def ten_too_many(*given):
        parts, need = with_need(*given)
        return parts, need + 10

    monkeypatch.setattr(sized_line, "with_need", ten_too_many)
    with pytest.raises(HoselayError, match="out by 10 psi"):
        pdp("200 1.75 150@100")


@pytest.mark.parametrize("lay", ["200 1.75 200@100", "200 2.5 tip 1-1/8"])
def test_an_ordinary_big_nozzle_is_braced_and_not_warned_of(lay):
    result = pdp(lay)
    assert (result.lines[0].crew, result.warnings) == ("brace it", ())


@pytest.mark.parametrize(
    ("lay", "is_short"),
    [
        ("100 1.75 floor 12 150@100", True),
        ("100 1.75 up 120 150@100", True),
        ("200 1.75 floor 4 150@100", False),
        ("100 3 standpipe floor 20 150 2.5 tip 1-1/8", False),
    ],
)
def test_hose_that_cannot_reach_its_height_is_warned_of(lay, is_short):
    assert ("hose-too-short" in codes(pdp(lay))) == is_short
