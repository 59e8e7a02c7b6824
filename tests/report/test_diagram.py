import pytest

from hoselay.layout.model import Layout, Line
from hoselay.report import pressure
from hoselay.report.diagram import diagram
from hoselay.report.typeset import cells, typeset
from hoselay.solve.required_pressure import solve_pressure
from hoselay.units import BAR, METRIC, SYSTEMS, US
from tests.helpers import COURTYARD, TEXTBOOK, flow_at, layout_of, pdp
from tests.random_layouts import random_layout


def lines_of(rows, width, **options):
    return [line for line, _ in typeset([row for row in rows if row.drawing], width, **options)]


def drawn(result, width, **options):
    return lines_of(pressure.report(result).rows, width, **options)


def test_a_wye_takes_a_row_for_each_line_where_there_is_room():
    # Left: 50 + 15.5 × 1.608² × 1.5 + 8.7 = 118.8, and the gauge is marked in fives.
    assert drawn(pdp(COURTYARD), 78) == [
        "PUMP",
        "└ Trunk    311 gpm  full open        200' 2½ ══ wye",
        "  ├ Left   161 gpm  gate to 120 psi  150' 1¾ ══ up 20' ══> ⅞ tip at 50 psi",
        "  └ Right  150 gpm  full open        200' 1¾ ══> fog 150 gpm at 75 psi",
    ]


def test_in_a_narrow_pane_the_steps_stay_whole_under_their_line():
    assert drawn(pdp(COURTYARD), 35, in_ascii=True) == [
        "PUMP",
        "` Trunk    311 gpm  full open",
        "  200' 2-1/2 == wye",
        "  + Left   161 gpm  gate to 120 psi",
        "  | 150' 1-3/4 == up 20'",
        "  | ==> 7/8 tip at 50 psi",
        "  ` Right  150 gpm  full open",
        "    200' 1-3/4",
        "    ==> fog 150 gpm at 75 psi",
    ]


@pytest.mark.parametrize(("units", "gate"), [(METRIC, "850 kPa"), (BAR, "8.5 bar")])
def test_a_gate_is_in_the_marks_of_the_gauge(units, gate):
    # 118.8 psi is 819 kPa, and the next mark is 850.
    assert f"gate to {gate}" in drawn(pdp(COURTYARD, units), 100)[2]


def test_a_discharge_that_rounds_to_the_pumps_pressure_is_not_gated():
    # 75 + 69.75 = 144.75 and 72 + 69.75 = 141.75 both round up to 145; 50 + 69.75 goes to 120.
    lines = drawn(pdp("200 1.75 150@75 and 200 1.75 150@72 and 200 1.75 150@50"), 100)
    assert ["full open" in line for line in lines[1:]] == [True, True, False]
    assert "gate to 120 psi" in lines[3]


def test_over_the_limit_no_gate_pressure_is_offered():
    text = " ".join(drawn(pdp("900 1.75 150@100 and 200 1.75 150@50"), 100))
    assert "150 gpm" in text and "gate" not in text and "open" not in text


def test_at_a_given_pressure_it_shows_what_each_nozzle_gets():
    # 144.75 psi gives the first its rating exactly.
    lines = drawn(flow_at("200 1.75 150@75 and 100 1.75 150@75", 144.75), 100)
    assert "150 gpm  gets 75 psi" in lines[1]


def test_one_line_is_one_row_and_breaks_between_its_steps():
    result = pdp("200 1.75 floor 3 tip 7/8")
    assert drawn(result, 46) == ["PUMP ══ 200' 1¾ ══ floor 3 ══> ⅞ tip at 50 psi"]
    assert drawn(result, 35) == ["PUMP ══ 200' 1¾ ══ floor 3", "     ══> ⅞ tip at 50 psi"]


def test_an_unfinished_nest_of_wyes_has_rails_and_no_figures():
    hose = layout_of("100 2.5 250@50").lines[0].run[:1]
    lines = (
        Line("A", run=hose),
        Line("B", "A", run=hose),
        Line("C", "B"),
        Line("D", "A", closed=True),
        Line("E"),
    )
    assert lines_of(diagram(Layout(lines=lines), US), 12) == [
        "PUMP",
        "├ A",
        "│ 100' 2½",
        "│ ├ B",
        "│ │ 100' 2½",
        "│ │ └ C",
        "│ └ D  shut",
        "└ E",
    ]
    assert diagram(Layout(), US) == []


def test_a_very_deep_tree_keeps_room_for_its_names():
    lines = [Line("L0"), *(Line(f"L{n}", f"L{n - 1}") for n in range(1, 40))]
    assert lines_of(diagram(Layout(lines=tuple(lines)), US), 20)[-1] == "..      └ L39"


def test_a_long_name_is_whole_and_its_figures_follow():
    name = "Second floor rear bedroom attack 消防"
    lines = drawn(pdp(COURTYARD.replace("Left", name)), 35)
    assert lines[3:5] == ["  ├ Second floor rear bedroom", "  │ attack 消防  161 gpm"]
    assert lines[5] == "  │ gate to 120 psi"


@pytest.mark.parametrize("units", SYSTEMS)
@pytest.mark.parametrize("width", [23, 35, 46])
def test_any_lay_fits_and_names_every_line(width, units):
    for seed in range(12):
        result = solve_pressure(random_layout(seed, everything=True), TEXTBOOK, SYSTEMS[units])
        lines = drawn(result, width)
        assert max(map(cells, lines)) <= width
        forks = sum("├" in line or "└" in line for line in lines)
        assert forks == (len(result.lines) if result.lines[1:] else 0)
