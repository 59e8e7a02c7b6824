"""Warnings that depend on the whole layout, and how they are said."""

from pathlib import Path

import pytest
from pytest import approx

from hoselay.board.model import Board, Water
from hoselay.board.sums import work_board
from hoselay.solve.actual_flow import solve_flow
from hoselay.solve.flow.without_numpy import ungated_flows
from hoselay.solve.network.build import build_network
from hoselay.solve.remarks import Remarks
from hoselay.solve.required_pressure import solve_pressure
from hoselay.units import BAR, US
from tests.helpers import (
    COURTYARD,
    ROOT,
    TEXTBOOK,
    codes,
    file_of,
    flow_at,
    layout_of,
    pdp,
    run_python,
)
from tests.random_layouts import random_layout

UNEVEN = "500 3 wye 100 2.5 tip 1-1/8 and 200 1.75 150@100"
RELAY = "relay --distance 5000 --hose 5 --flow 1000"
HOSE, TIP = "hose = 2.5, length = 150", "tip = 1"
STANDPIPE = 'appliance = "standpipe"'
RISER, VALVE = 'pipe = "steel", length = 120, size = 4', 'pipe = "steel", length = 2, size = 2.5'
TOO_MUCH = "of reaction is too much to hold by hand."


def said(result, code):
    (message,) = [caution.message for caution in result.warnings if caution.code == code]
    return message


def warned(answer):
    return {warning["code"]: warning["message"] for warning in answer["warnings"]}


def board_of(*lays, intake=None):
    layouts = tuple(layout_of(lay)._replace(name=f"Lay {n}") for n, lay in enumerate(lays, 1))
    water = Water(intake=US.quantity("pressure", intake) if intake else None)
    return work_board(Board(layouts, water), TEXTBOOK, US)


@pytest.mark.parametrize("path", sorted((ROOT / "presets").glob("*.toml")), ids=lambda p: p.stem)
def test_a_standard_preset_raises_none_of_these(path):
    found = codes(pdp(path.read_text(encoding="utf-8")))
    assert not found & {"must-gate", "no-height", "height-twice", "high-intake"}


@pytest.mark.parametrize(
    ("cases", "message"),
    [
        (
            [(line, "Bad.", "Fix.") for line in "ABC"],
            "A, B and C: Bad. Fix.",
        ),
        ([("", "Bad.", "Fix."), ("", "Bad.", "Fix.")], "Bad. Fix."),
        ([("A", "Bad.", "Fix."), ("B", "Odd.", "Look.")], "A: Bad. Fix. B: Odd. Look."),
        ([("A", "Bad."), ("B", "Odd.")], "A: Bad. B: Odd."),
        (
            [("A", "Has 9.5 psi, over 5 psi.", "Fix."), ("B", "Has 19.5 psi, over 5 psi.", "Fix.")],
            "A: Has 9.5 psi, over 5 psi. B: Has 19.5 psi, over 5 psi. Fix.",
        ),
        (
            [("", "25 ft/s is fast.", "Fix."), ("", "30 ft/s is fast.", "Fix.")],
            "25 ft/s is fast. 30 ft/s is fast. Fix.",
        ),
    ],
)
def test_a_kind_is_said_once_with_each_lines_figures(cases, message):
    remarks = Remarks()
    for remarks.line, *parts in cases:
        remarks.warn("kind", *parts)
    assert remarks.warnings == (("kind", message),)


def test_a_fix_of_two_sentences_is_said_once_even_when_regrouped():
    lay, board = Remarks(), Remarks()
    lay.warn("kind", "Bad.", "Stop. Look.")
    board.line = "A"
    board.warn(*lay.warnings[0])
    board.line = "B"
    board.warn("kind", "Odd.", "Stop. Look.")
    assert board.warnings == (("kind", "A: Bad. B: Odd. Stop. Look."),)
    assert type(board.warnings[0]._asdict()["message"]) is str


def test_eight_crews_hear_one_warning():
    result = pdp(" and ".join(["100 1.75 210@100"] * 7 + ["100 1.75 220@100"]))
    *same, sixth, seventh, last = [line.name for line in result.outlets]
    assert said(result, "high-reaction") == (
        f"{', '.join([*same, sixth])} and {seventh}: 106 lbf {TOO_MUCH} "
        f"{last}: 111 lbf {TOO_MUCH} Use less flow, or a monitor."
    )


def test_the_board_says_a_kind_once():
    board = board_of("100 1.75 210@100", "50 1.75 210@100", "100 1.75 220@100")
    assert said(board, "high-reaction") == (
        f"Lay 1 and Lay 2: 106 lbf {TOO_MUCH} "
        f"Lay 3: 111 lbf {TOO_MUCH} Use less flow, or a monitor."
    )


def test_a_relay_says_a_kind_once(cli):
    # Every engine is on a slope that gives it more than it needs.
    warnings = cli.json(f"{RELAY} --rise -1500")["warnings"]
    assert warnings and len({each["code"] for each in warnings}) == len(warnings)


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("100 3 standpipe 150 2.5 tip 1", "no-height"),
        ("100 3 down 20 standpipe 150 2.5 tip 1", "no-height"),
        ("200 5 aerial tip 1-3/4", "no-height"),
        ("100 3 standpipe floor 1 150 2.5 tip 1", None),
        ("100 3 standpipe up 70 150 2.5 tip 1", None),
        ("100 3 standpipe fdc 150", None),
        ("200 5 aerial up 0 tip 1-3/4", None),
        ("200 5 up 75 aerial tip 1-3/4", None),
        ("100 3 standpipe wye floor 8 150 2.5 tip 1 and floor 8 150 2.5 tip 1", None),
        ("100 3 standpipe up 70 floor 8 150 2.5 tip 1", "height-twice"),
        ("100 3 standpipe floor 8 150 2.5 up 70 tip 1", "height-twice"),
        ("100 3 standpipe down 20 floor -2 150 2.5 tip 1", "height-twice"),
        ("100 3 standpipe up 70 wye floor 8 50 2.5 tip 1 and floor 8 50 2.5 tip 1", "height-twice"),
        ("100 3 up 70 standpipe floor 8 150 2.5 tip 1", None),
        ("100 3 standpipe floor 3 150 2.5 up 10 tip 1", None),
        ("100 3 standpipe up 70 floor 1 150 2.5 tip 1", None),
        ("200 2.5 up 20 floor 3 tip 1", None),
        (file_of(HOSE, RISER, "rise = 100", "floor = 11", HOSE, TIP), "height-twice"),
        (file_of(HOSE, RISER, "rise = 100", HOSE, "floor = 2", TIP), None),
        (file_of(RISER, "rise = 20", HOSE, "floor = 3", TIP), None),
        (file_of(HOSE, STANDPIPE, RISER, "rise = 100", HOSE, TIP), "height-twice"),
        (file_of(HOSE, RISER, STANDPIPE, "floor = 8", HOSE, TIP), "height-twice"),
        (file_of(HOSE, f"{STANDPIPE}, loss = 0", RISER, "rise = 100", HOSE, TIP), None),
        (file_of(HOSE, STANDPIPE, "floor = 8", VALVE, HOSE, TIP), None),
        (file_of(RISER, STANDPIPE, "floor = 8", HOSE, TIP), None),
    ],
)
def test_height_is_counted_exactly_once(text, code):
    assert codes(pdp(text)) == codes(flow_at(text, pdp(text).pump_pressure)) == {code} - {None}


def test_only_the_branch_without_a_height_is_named():
    result = pdp("100 3 standpipe wye floor 2 150 2.5 tip 1 and 150 2.5 tip 1")
    assert said(result, "no-height").startswith(f"{result.outlets[1].name}: The standpipe")


def test_an_uneven_wye_must_be_gated():
    result = pdp(UNEVEN)
    easy, hard = flow_at(UNEVEN, 250).outlets
    assert easy.reaction == approx(202, abs=0.5)
    assert said(result, "must-gate") == (
        f"If nobody gates at the wye, {easy.name} would get 202 lbf of reaction; {hard.name} would "
        f"get only {US.show('flow', hard.flow)} at {US.show('pressure', hard.nozzle_pressure)}. "
        f"Gate {easy.name} to 65 psi."  # 50 + 2 × 2.658² = 64.1
    )
    assert "202 lbf" in said(board_of(UNEVEN, "500 1.75 150@100"), "must-gate")
    assert "must-gate" not in codes(flow_at(UNEVEN, 250))


@pytest.mark.parametrize(
    "text",
    [
        COURTYARD,
        "200 2.5 wye 150 1.75 150@100 and 150 1.75 150@100",
        "200 2.5 wye 150 1.75 150@100 and 200 1.75 150@100",
        "300 3 wye 150 1.75 tip 7/8 and 200 1.75 floor 2 tip 7/8",
        "100 2.5 tip 1-1/8 and 200 1.75 150@100",  # gated at the panel
        "200 3 wye 150 1.75 210@100 and 160 1.75 210@100",  # too much, gated or not
    ],
)
def test_an_ordinary_wye_need_not_be_gated(text):
    assert "must-gate" not in codes(pdp(text))


def test_sprinkler_heads_are_never_told_to_gate():
    heads = "".join(
        f'[[line]]\nname = "Head {feet}"\nfrom = "Line"\n'
        f"run = [{{ hose = 1, length = {feet} }}, {{ sprinkler_head = 5.6, pressure = 25 }}]\n"
        for feet in (10, 900)
    )
    assert "must-gate" not in codes(pdp(file_of("hose = 1, length = 300", tail=heads)))


@pytest.mark.parametrize("everything", [False, True])
@pytest.mark.parametrize("seed", [*range(60), 690, 714, 775])  # the last three have crests
def test_ungated_flows_agree_with_the_full_solver(seed, everything):
    layout = random_layout(seed, everything=everything)
    network = build_network(layout, TEXTBOOK, US)
    pressure = US.quantity("pressure", max(network.hardest.need, 10))
    flows = ungated_flows([line for line in network.lines.values() if line.is_open], pressure.value)
    for line in solve_flow(layout, pressure, TEXTBOOK, US).outlets:
        assert flows[line.node.position] == approx(line.flow, rel=0.01, abs=0.01 * line.design_flow)


def test_must_gate_is_found_in_any_units_and_without_numpy():
    assert "bar" in said(solve_pressure(layout_of(UNEVEN), TEXTBOOK, BAR), "must-gate")
    script = (
        "import sys; from hoselay.cli.main import main; "
        f"main(['pdp', {UNEVEN!r}, '--json']); sys.exit('numpy' in sys.modules)"
    )
    ran = run_python("-c", script)
    assert (ran.returncode, b"must-gate" in ran.stdout) == (0, True)


def test_the_chart_says_to_gate(cli):
    cli.ok("save Uneven", UNEVEN)
    cli.ok("chart -o chart.html")
    assert Path("chart.html").read_text(encoding="utf-8").count("202 lbf of reaction") == 1


@pytest.mark.parametrize(
    ("command", "is_high"),
    [
        ("pdp rear 2½ --intake 150", True),
        ("pdp rear 2½ --intake 80", False),
        ("pdp rear 2½ --lift 10", False),
        ("flow rear 2½ --at 150 --intake 100", False),
        ("flow rear 2½ --at 80 --intake 150", True),
        (RELAY, False),
        (f"{RELAY} --distance 4100 --intake 52", False),
        (f"{RELAY} --rise -700", False),
    ],
)
def test_an_intake_above_the_pressure_wanted_must_be_gated(command, is_high, cli):
    assert ("high-intake" in warned(cli.json(command))) == is_high


def test_the_board_compares_its_intake_with_its_hardest_line():
    easy, hard = "200 2.5 tip 1-1/8", "200 1.75 150@100"
    assert "150 psi is above the 80 psi" in said(board_of(easy, intake=150), "high-intake")
    assert codes(board_of(easy, hard, intake=150)) == set()


@pytest.mark.parametrize(
    ("route", "holds"),
    [
        ("--rise -700", "303 psi at 5000 ft"),
        ("--profile 1000:200 4000:-300 5000:-250", "216 psi at 4000 ft"),  # 500 ft × 0.433
        ("--rise -400", None),
        ("--rise 700", None),
    ],
)
def test_a_stopped_relay_holds_its_whole_descent(route, holds, cli):
    message = warned(cli.json(f"{RELAY} {route}")).get("over-hose-pressure")
    assert (holds in message and "185 psi limit" in message) if holds else message is None


@pytest.mark.parametrize(("pump", "limit"), [(240, "130 psi"), (160, "104 psi")])
def test_an_eductor_is_held_to_the_lesser_of_its_rated_and_real_inlet(pump, limit):
    result = flow_at("eductor 95 200 1.75 95@100", pump)
    assert f"of {limit} allowed" in result.lines[0].terms[1].details[0]
    # The back pressure is 128 / 200 of the inlet: 153.6 and 102.4 psi.
    assert ("eductor-back-pressure" in codes(result)) == (pump == 240)
