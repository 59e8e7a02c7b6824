"""Outlet gauges, posted pressures and reducing valves.

A 1⅛ in tip flows 29.7 × 1.125² × √50 = 265.8 gpm. That loses 21.19 psi in 150 ft of 2½ in hose,
and 1.41 psi in dual 100 ft of 3 in.
"""

import pytest
from pytest import approx

from hoselay.board import lines as board_lines
from hoselay.board import report as board_report
from hoselay.board.model import Board
from hoselay.board.sums import work_board
from hoselay.chart import wording
from hoselay.errors import InputError
from hoselay.layout import edits
from hoselay.report import json_output, pressure
from hoselay.report.profile import profile
from hoselay.solve.flow.without_numpy import ungated_flows
from hoselay.solve.flow_tests import keep_test
from hoselay.solve.gates import gate_setting
from hoselay.solve.network.build import build_network
from hoselay.solve.required_pressure import solve_pressure
from hoselay.units import US
from tests.helpers import TEXTBOOK, codes, file_of, flow_at, layout_of, pdp

PACK = "150 2.5 tip 1-1/8"
PLAIN = f"dual 100 3 standpipe floor 8 {PACK}"
POSTED = f"dual 100 3 standpipe posted 175 floor 8 {PACK}"
HELD = "dual 100 3 standpipe floor 12 prv 50 150 1.75 150@100"


def gauges(result):
    return [line["gauge_pressure"] for line in json_output.answer(result)["lines"]]


def text_of(result):
    return " ".join(row.text for row in pressure.report(result).rows)


def psi(number):
    return approx(number, abs=0.05)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (PLAIN, [71.2]),
        (POSTED, [71.2]),
        (f"dual 100 3 standpipe {PACK} floor 8", [71.2]),
        ("dual 100 3 standpipe floor 7 150 2.5 floor 8 tip 1-1/8", [76.2]),
        (f"dual 100 3 120 4 steel floor 8 {PACK}", [71.2]),
        (f"dual 100 3 120 4 steel up 100 {PACK}", [71.2]),
        (f"500 6 steel up 30 {PACK}", [None]),  # a main up a hill
        (PACK, [None]),
        # 50 + 15.5 × 1.5² × 1.5 = 102.3
        (f"100 3 standpipe split floor 8 {PACK} and floor 9 150 1.75 150@50", [None, 71.2, 102.3]),
        # 102.3 + 2 × 3² × 0.5
        ("100 3 standpipe floor 8 50 2.5 wye two 150 1.75 lines 150@50", [111.3, None, None]),
    ],
)
def test_the_gauge_is_what_the_hose_needs_at_the_outlet(text, expected):
    assert gauges(pdp(text)) == [each and psi(each) for each in expected]


def test_the_answer_gives_the_gauge_the_floor_below_and_an_old_outlets_flow():
    result = pdp(PLAIN)
    assert "gauge 71 psi" in pressure.headline(result).asides
    assert "71.2 psi, or 76.2 psi from the floor below" in text_of(result)
    assert "254 gpm" in text_of(result)  # 265.8 × √(65 / 71.19)
    assert not result.warnings
    assert "65 psi" not in text_of(pdp("100 3 standpipe floor 8 100 2.5 tip 1-1/8"))  # needs 64.1


def test_the_caution_stays_until_a_valve_is_given():
    assert "no pressure-reducing valves" in text_of(pdp(POSTED))
    assert "no pressure-reducing valves" not in text_of(pdp(HELD))


@pytest.mark.parametrize(("floor", "need"), [(1, 176.4), (8, 176.4), (20, 192.6)])
def test_the_connection_gets_its_posted_pressure(floor, need):
    result = pdp(POSTED.replace("floor 8", f"floor {floor}"))
    assert (result.pump_pressure, result.warnings) == (psi(need), ())
    assert sum(term.pressure for term in result.lines[0].terms) == psi(need)
    assert profile(result)[0].points[-2].psi == psi(71.2)


def lay_file(tail):
    steps = ['appliance = "standpipe", posted = 175', "floor = 8", "hose = 2.5, length = 150"]
    return file_of("hose = 3, length = 100, count = 2", *steps, "tip = 1.125", tail=tail)


@pytest.mark.parametrize(
    ("tail", "setting"),
    [
        ('[rules]\nrounding = "nearest"', 180),
        ("[tested]\npressure = 140", 180),
        ("[tested]\npressure = 190", 190),
    ],
)
def test_neither_rounding_nor_a_flow_test_goes_below_posted(tail, setting):
    result = pdp(lay_file(tail))
    assert result.set_pressure.value == setting
    assert gate_setting(result.lines[0], result).value == setting


@pytest.mark.parametrize(("floors", "setting"), [(-6, 180), (12, 195)])
def test_a_low_flow_test_is_not_carried_to_other_floors(floors, setting):
    tested = layout_of(lay_file("[tested]\npressure = 140"))
    moved = keep_test(tested, edits.add_floors(tested, "Line", floors, TEXTBOOK), TEXTBOOK)
    assert solve_pressure(moved, TEXTBOOK, US).set_pressure.value == setting


def test_a_posted_pressure_over_the_limit_gets_no_number_and_no_remedy():
    result = pdp(POSTED.replace("175", "350"))
    assert result.is_over_limit
    assert "cannot give the connection its posted 350 psi" in text_of(result)
    assert "Check the sign" in text_of(result) and "larger hose" not in text_of(result)
    assert "No change of hose helps" in text_of(result) and "gauge" not in text_of(result)


def test_pumping_less_than_posted_is_warned_of():
    assert "under-posted" in codes(flow_at(POSTED, 150))
    assert "under-posted" not in codes(flow_at(POSTED, 180))


def test_a_valve_never_lowers_the_pressure_to_pump():
    held = pdp(HELD)
    assert held.pump_pressure == pdp(HELD.replace("prv 50", "")).pump_pressure
    assert "152.3 psi needed, but the valve gives only 50 psi" in text_of(held)
    warning, no_sign = held.warnings
    assert (warning.code, no_sign.code) == ("valve-limits", "valve-without-posted")
    assert "85.9 gpm" in warning.message and "More pump pressure will not help" in warning.message
    assert not pdp(POSTED.replace("floor 8", "floor 8 prv 100")).warnings


@pytest.mark.parametrize(("sign", "least"), [("", 145), ("posted 200", 200)])
def test_a_low_valve_leads_the_answer_with_the_least_pressure_that_serves(sign, least):
    # 150 × √(65 / 169.75) = 92.8 gpm, which takes 65 + 14 × 5 + 25 × (92.8 / 150)² = 144.6
    lay = f"standpipe {sign} floor 15 prv 65 200 1.75 150@100"
    report = pressure.report(pdp(lay))
    assert "only 93 gpm" in report.headline.asides
    assert "92.8 gpm" in report.rows[0].text and f"takes {least} psi" in report.rows[0].text
    assert "larger or shorter" not in report.rows[0].text  # no hose gives a nozzle 100 of 65
    assert flow_at(lay, least).flow == approx(92.82, abs=0.01)
    assert "would work" not in text_of(pdp(lay.replace("15 prv", "20 prv")))


@pytest.mark.parametrize("pump", [250, 300])
def test_every_solver_holds_the_outlet_at_the_setting(pump):
    # 100 × √(50 / (15.5 × 1.5 + 100 / 1.5²)) = 85.94
    result, network = flow_at(HELD, pump), build_network(layout_of(HELD), TEXTBOOK, US)
    (line,) = network.discharges
    flows = [result.flow, ungated_flows([line], pump)[0]]
    assert flows == approx([85.94] * 2, abs=0.01)
    assert sum(term.pressure for term in result.lines[0].terms) == approx(pump)
    assert not any("Raise the pump" in each.message for each in result.warnings)


def test_a_valve_too_low_to_lift_the_water_flows_nothing():
    text = "100 3 standpipe floor 2 prv 10psi 150 1.75 floor 6 150@50"
    assert flow_at(text, 200).flow == 0
    assert "no water" in pdp(text).warnings[0].message


def test_sprinkler_heads_cannot_be_gated_to_a_posted_pressure():
    with pytest.raises(InputError, match="sprinkler heads"):
        pdp("100 3 standpipe posted 175 floor 2 head 5.6@15")


def test_the_board_and_the_chart_show_the_sign_the_valve_and_the_gauge():
    tower = layout_of(POSTED.replace("floor 8", "floor 8 prv 100"))
    tower = tower._replace(name="Tower", rules=tower.rules._replace(rounding="nearest"))
    harder = layout_of("400 1.75 150@100")._replace(name="Long")  # 100 + 15.5 × 1.5² × 4 = 239.5
    board = work_board(Board((tower, harder)), TEXTBOOK, US)
    row = board_lines.rows(board, US)[0]
    assert (row.gate, row.pressure) == ("gate to", "180")
    assert any("gauge 71.2 psi" in each.text for each in board_report.remarks(board))
    assert any("valve set at 100 psi" in each.text for each in board_report.remarks(board))
    result = board.entries[0].result
    for text in (row.descriptions[0], wording.line_text(result.lines[0], result)):
        assert "posted 175 psi" in text and "PRV 100 psi" in text
    assert "gauge 71 psi" in wording.notes(result)[0]
