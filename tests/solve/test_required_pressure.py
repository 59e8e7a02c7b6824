import pytest
from pytest import approx

from hoselay.errors import InputError
from hoselay.layout.files import from_table
from hoselay.solve.required_pressure import increments, solve_pressure
from hoselay.units import BAR, METRIC, US
from tests.helpers import COURTYARD, TEXTBOOK, WATER, codes, file_of, pdp
from tests.random_layouts import random_table


def rules(text):
    return f"[rules]\n{text}"


@pytest.mark.parametrize(
    ("text", "needed", "setting", "warned"),
    [
        ("200 1.75 150 at 100", 169.75, 170, set()),
        ("200 1.75 tip 15/16", 155.6, 160, set()),
        ("300 2.5 up 40 tip 1-1/8", 109.7, 110, set()),
        ("dual 200 3 monitor tip 1.5", 119.3, 120, set()),
        ("dual 100 3 standpipe floor 8 150 2.5 tip 1-1/8", 132.6, 135, set()),
        ("200 1.75 floor -1 150@100", 164.75, 165, set()),
        ("200 2.5 wye 150 1.75 125@100 and 150 1.75 125@100", 161.3, 165, set()),
        ("500 2.5 up 200 500 2.5 down 300 100@50", 106.5, 110, {"crest"}),
        ("2000 1.5 down 700 60@100", -30.1, 0, {"gravity-fed", "over-hose-pressure"}),
        ("200 2.5 tip 1-1/4", 93.1, 95, set()),
        ("100 1.75 220@100", 175.02, 180, {"high-reaction"}),
        ("100 2.5 tip 1-3/8", 130.4, 135, {"high-reaction"}),
        ("450 1.75 150@100", 256.9, 260, {"over-max-pressure"}),
        ("2200 5 deliver 1000@20", 196, 200, {"over-hose-pressure"}),
        ("100 5 deliver 100@20 plus 300 1.75 150@100", 204.6, 205, {"over-hose-pressure"}),
        ("eductor 95 200 1.75 95@100", 200, 200, set()),
        ("eductor 95 300 1.75 95@100", 200, 200, {"eductor-back-pressure"}),
        ("100 2.5 eductor 95 50 1.75 125@100", 203.1, 205, {"eductor-flow"}),
    ],
)
def test_a_lay_needs_its_hand_worked_pressure(text, needed, setting, warned):
    result = pdp(text)
    assert result.pump_pressure == approx(needed, abs=0.06)
    assert (result.set_pressure.number, codes(result)) == (setting, warned)


def test_the_hardest_branch_governs_and_the_other_is_gated():
    result = pdp(COURTYARD)
    trunk, left, right = result.lines
    assert (result.pump_pressure, result.governing) == (approx(183.4, abs=0.05), "Right")
    assert (trunk.flow, left.inlet_pressure) == approx((310.79, 118.76), abs=0.01)
    assert (trunk.gated, left.gated, right.gated) == (False, True, False)


def test_a_closed_line_carries_nothing_and_sets_nothing():
    result = pdp(COURTYARD.replace('name = "Right"', 'name = "Right"\nclosed = true'))
    assert [line.flow for line in result.lines] == approx([160.79, 160.79, 0], abs=0.01)
    assert result.pump_pressure == approx(118.76 + 2 * 1.6079**2 * 2, abs=0.01)
    with pytest.raises(InputError, match="Every line is shut"):
        pdp(COURTYARD.replace('name = "Trunk"', 'name = "Trunk"\nclosed = true'))


@pytest.mark.parametrize(
    ("hose", "gpm", "method", "loss"),
    [
        ('hose = "1.75", length = 200', 150, "condensed-q", 54),
        ("hose = 5, length = 300", 1000, "condensed-q", 20),
        ("hose = 2.5, length = 300, count = 2", 500, "underwriters", 45),
        ("hose = 2.5, length = 100", 100, "underwriters", 3),
        ("hose = 1.5, length = 100", 60, "underwriters", (2 * 0.36 + 0.3) * 13),
        ("hose = 2.5, length = 100, count = 2", 160, "underwriters", 2 * 0.64 + 0.4),
        ('hose = 2.5, length = 100, method = "coefficient"', 200, "underwriters", 8),
    ],
)
def test_each_q_method(hose, gpm, method, loss):
    result = pdp(file_of(hose, f"fog = {gpm}", tail=rules(f'hose_method = "{method}"')))
    assert result.pump_pressure == approx(100 + loss)


@pytest.mark.parametrize(("hose", "loss"), [("hose = 1.75", 15.5), ("hose = 2.5, c = 3", 3)])
def test_a_method_with_no_entry_falls_to_the_coefficient_and_says_so(hose, loss):
    result = pdp(file_of(f'{hose}, length = 100, method = "underwriters"', "fog = 100"))
    assert result.pump_pressure == approx(100 + loss)
    assert "not Underwriters" in result.lines[0].terms[1].working


@pytest.mark.parametrize(("gpm", "loss"), [(349, 0), (350, 10)])
def test_a_wye_loses_ten_from_350_gpm(gpm, loss):
    assert pdp(f"wye {gpm - 100}@100 and 100@100").pump_pressure == approx(100 + loss)


def test_a_floor_counts_from_the_last_one_named_on_the_way():
    result = pdp("floor 8 wye floor 10 100@100 and floor -2 100@100")
    assert [line.total("elevation") for line in result.lines] == [35, 10, -45]


@pytest.mark.parametrize(
    ("outlet", "gpm", "psi", "reaction"),
    [
        ('tip = "15/16"', 184.58, 50, 68.99),
        ("tip = 1.5", 597.70, 80, 282.6),
        ('tip = "32 mm"', 333.33, 50, 124.6),
        ("tip = 1, flow = 200", 200, 50, 78.5),
        ("fog = 150, pressure = 75", 150, 75, 65.6),
        ("automatic = 150, range = [60, 200]", 150, 100, 75.75),
        ("automatic = 220, range = [60, 200]", 220, 121, 122.21),
        ("fdc = 150", 500, 150, None),
        ("sprinkler_head = 5.6, pressure = 25", 28, 25, None),
        ("deliver = 300, pressure = 0", 300, 0, None),
        ('nozzle = "Forestry"', 20, 100, 10.1),
    ],
)
def test_each_outlet_alone_is_a_line(outlet, gpm, psi, reaction):
    (line,) = pdp(file_of(outlet)).lines
    assert (line.flow, line.nozzle_pressure, line.reaction) == approx(
        (gpm, psi, reaction), abs=0.01
    )


@pytest.mark.parametrize(
    ("text", "crew"),
    [("100@100", "one"), ("tip 15/16", "two"), ("tip 1", "three"), ("monitor tip 2", "mount")],
)
def test_reaction_says_the_crew_it_takes(text, crew):
    assert crew in pdp(text).lines[0].crew


@pytest.mark.parametrize(
    ("text", "says"), [("standpipe 100@100", "pressure-reducing"), ("fdc 150", "500 gpm")]
)
def test_assumptions_are_noted(text, says):
    assert any(says in note for note in pdp(text).notes)


def test_a_shut_nozzle_puts_the_whole_descent_on_the_hose():
    assert "303 psi" in pdp("2000 1.5 down 700 60@100").warnings[-1].message


@pytest.mark.parametrize(
    ("text", "psi"),
    [
        ("500 2.5 down 300 100@50", 60 - 300 * WATER),  # the descent begins at the pump
        ("100 2.5 500 2.5 down 300 100@50", 12),
        ("500 2.5 up 200 down 300 100@50", 20 + 200 * WATER),
        ("500 2.5 up 200 wye 500 2.5 down 300 100@50", 20 + 200 * WATER),
    ],
)
def test_a_crest_keeps_its_pressure_wherever_a_descent_begins(text, psi):
    assert pdp(text).pump_pressure == approx(psi)


@pytest.mark.parametrize(
    ("rule", "psi"),
    [
        ('elevation = "0.5 psi/ft"', 50 + 20 + 50 + 10),
        ("floor = 4", 50 + 20 + 100 * WATER + 8),
        ("safety_factor = 1.25", 50 + 25 + 100 * WATER + 10),
    ],
)
def test_a_layouts_rules_change_the_sum(rule, psi):
    text = file_of(
        "hose = 2.5, length = 1000",
        "rise = 100",
        "floor = 3",
        "fog = 100, pressure = 50",
        tail=rules(rule),
    )
    assert pdp(text).pump_pressure == approx(psi)


@pytest.mark.parametrize(
    ("pressure", "rule", "units", "setting"),
    [
        ("75.00000000001", "", US, 75),
        ("75.01", "", US, 80),
        ("77.4", 'rounding = "nearest"', US, 75),
        ("77.5", 'rounding = "nearest"', US, 80),
        ("71", "round_to = 10", US, 80),
        ('"1033 kPa"', "", METRIC, 1050),
        ('"700 kPa"', "", METRIC, 700),
        ('"1033 kPa"', 'round_to = "5 psi"', BAR, 10.5),
        ('"1033 kPa"', 'round_to = "0.1 bar"', METRIC, 1040),
    ],
)
def test_the_set_pressure_is_rounded_in_the_gauges_own_steps(pressure, rule, units, setting):
    result = pdp(file_of(f"fog = 100, pressure = {pressure}", tail=rules(rule)), units)
    assert result.set_pressure.number == setting


def test_one_more_length_and_floor():
    more = increments(pdp("200 1.75 150@100"))
    assert (more.section.number, more.per_length, more.per_floor) == approx(
        (50, 15.5 * 2.25 / 2, 5)
    )


PARALLEL = "parallel = [[{ hose = 2.5, length = 300 }], [{ hose = 3, length = 300 }]]"


def test_unequal_lines_divide_the_flow():
    result = pdp(file_of(PARALLEL, 'appliance = "monitor"', "fog = 500, pressure = 80"))
    assert result.pump_pressure == approx(127.5, abs=0.05)
    assert result.lines[0].terms[1].path_flows == approx((193.7, 306.3), abs=0.05)


def test_unequal_lines_lose_the_same_by_the_underwriters_formula():
    term = (
        pdp(file_of(PARALLEL, "fog = 500", tail=rules('hose_method = "underwriters"')))
        .lines[0]
        .terms[1]
    )
    small, large = (flow / 100 for flow in term.path_flows)
    assert small + large == approx(5)
    assert (2 * small**2 + small) * 3 == approx((2 * large**2 + large) * 3 * 0.4) == term.pressure


@pytest.mark.parametrize(("feet", "back"), [(200, 128.0), (300, 142.0)])
def test_an_eductor_shows_its_back_pressure_and_concentrate(feet, back):
    term = pdp(f"eductor 95 6% {feet} 1.75 95@100").lines[0].terms[1]
    assert (term.back_pressure, term.concentrate) == approx((back, 5.7), abs=0.05)


def in_metric(step):
    scales = {"length": 0.3048, "rise": 0.3048, "tip": 25.4, "fog": 3.785411784}
    scales |= dict.fromkeys(("pressure", "loss"), 6.894757293168)
    return {key: value * scales[key] if key in scales else value for key, value in step.items()}


@pytest.mark.parametrize("seed", range(30))
def test_the_same_lay_needs_the_same_pressure_in_any_units(seed):
    table = random_table(seed)
    lines = [line | {"run": list(map(in_metric, line["run"]))} for line in table["line"]]
    metric = solve_pressure(from_table({"units": "metric", "line": lines}), TEXTBOOK, BAR)
    assert metric.pump_pressure == approx(
        solve_pressure(from_table(table), TEXTBOOK, US).pump_pressure
    )
