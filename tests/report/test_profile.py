import pytest
from pytest import approx

from hoselay.layout.files import dumps
from hoselay.report.profile import profile
from hoselay.report.profile_plot import plot
from hoselay.report.typeset import cells, plain
from hoselay.solve.required_pressure import solve_pressure
from hoselay.units import METRIC, SYSTEMS
from tests.helpers import COURTYARD, TEXTBOOK, WATER, layout_of, pdp
from tests.random_layouts import random_layout

WYE = "200 2.5 wye 100 1.75 150@50 and 200 1.75 150@75"


def with_flow_test(text, psi):
    return pdp(f"{dumps(layout_of(text))}\n[tested]\npressure = {psi}")


def points(result):
    return [[(x.feet, approx(x.psi, abs=0.01)) for x in trace.points] for trace in profile(result)]


def drawn(result, width=80, height=16, spell=str):
    return ["".join(text for text, _ in row) for row in plot(result, width, height, spell)]


def test_a_floor_and_an_appliance_are_steps_down():
    # 3 in: 0.8 × 1.5² = 1.8. Standpipe 25. Floor 5: 4 × 5. 1¾: 15.5 × 1.5² = 34.875.
    assert points(pdp("100 3 standpipe floor 5 100 1.75 150@75")) == [
        [(0, 156.675), (100, 154.875), (100, 129.875), (100, 109.875), (200, 75)]
    ]


@pytest.mark.parametrize(("words", "feet"), [("up 40", 40), ("down 40", -40)])
def test_a_rise_is_spread_along_its_hose(words, feet):
    # Each 2½: 2 × 2.5² = 12.5.
    assert points(pdp(f"100 2.5 {words} 100 2.5 250@50")) == [
        [(0, 75 + feet * WATER), (100, 62.5), (200, 50)]
    ]


def test_a_gated_branch_drops_at_the_wye():
    # Trunk: 2 × 3² × 2 = 36. The branches need 50 + 34.875 and 75 + 69.75.
    result = pdp(WYE)
    assert points(result) == [
        [(0, 180.75), (200, 144.75), (200, 144.75)],
        [(200, 144.75), (200, 84.875), (300, 50)],
        [(200, 144.75), (400, 75)],
    ]
    assert [trace.governs for trace in profile(result)] == [True, False, True]


def test_a_flow_test_changes_the_friction_and_not_the_height():
    # Tested 135, less 75 at the nozzle and 10 for floor 3, leaves 50 for the hose.
    result = with_flow_test("200 1.75 floor 3 150@75", 135)
    assert points(result) == [[(0, 135), (200, 85), (200, 75)]]


def test_a_test_above_the_book_is_lost_in_the_rigs_plumbing():
    # Calculated 180.75, so the plumbing takes 21.15 before the hose begins.
    assert points(with_flow_test(WYE, 201.9)) == [
        [(0, 201.9), (0, 180.75), (200, 144.75), (200, 144.75)],
        [(200, 144.75), (200, 84.875), (300, 50)],
        [(200, 144.75), (400, 75)],
    ]


def test_each_hose_has_its_own_limit():
    (trace,) = profile(pdp("300 5 200 2.5 250@50"))
    assert trace.limits == [
        (0, 300, 185, approx(76.5)),
        (300, 500, 275, approx(75)),
    ]  # 50 + 25, + 1.5


def test_the_plot_is_labelled_and_drawn_to_scale():
    rows = drawn(pdp("200 1.75 150@100"), height=24)
    text = "\n".join(rows)
    for words in ("along the lay, psi", "pump, ft", "needs 169.8 psi"):
        assert words in text
    (end,) = (row for row in rows if row.rstrip().endswith("100 psi"))
    assert end.split()[0] == "100"  # the line ends level with that mark
    assert rows[-2].split()[0] == "0" and rows[-2].split()[-1] == "200"


@pytest.mark.parametrize(
    ("lay", "tones"),
    [
        ("1000 5 deliver 1000@20", set()),  # It holds 100 psi of its 185.
        ("1000 5 deliver 1000@90", {"muted"}),  # 170
        ("1000 5 deliver 1000@110", {"warning"}),  # 190
        ("1000 5 down 400 deliver 1000@190", {"warning"}),  # 97 at the pump, and 190 below
    ],
)
def test_a_hose_limit_is_drawn_only_when_near_and_is_red_only_when_passed(lay, tones):
    rows = plot(pdp(lay), 80, 20, str)
    assert {tone for row in rows for text, tone in row if "hose limit" in text} == tones


def test_the_plot_names_each_nozzle_in_the_units_in_use():
    text = "\n".join(drawn(pdp(COURTYARD, METRIC), 120, 24))
    # 75 × 6.895 and 50 × 6.895
    assert "Right 517 kPa" in text and "Left 345 kPa" in text and "pump, m" in text


def test_a_lay_with_no_hose_has_no_distances():
    assert "with no hose" in "\n".join(drawn(pdp("monitor tip 1.5")))


@pytest.mark.parametrize("units", SYSTEMS)
def test_any_lay_fills_its_room_exactly_and_ends_at_its_nozzles(units):
    for seed in range(40):
        result = solve_pressure(random_layout(seed, everything=True), TEXTBOOK, SYSTEMS[units])
        rows = drawn(result, 70, 14, plain)
        assert [*map(cells, rows)] == [70] * 14 and "".join(rows).isascii()
        ends = [trace.points[-1] for trace in profile(result) if trace.is_outlet]
        assert [x.psi for x in ends] == approx([x.nozzle_pressure for x in result.outlets])
        assert "flow test" not in [x.cause for x in ends]
