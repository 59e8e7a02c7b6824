import random
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from hoselay.board.model import Board, Water
from hoselay.board.sums import work_board
from hoselay.catalog.department import read_department
from hoselay.units import US
from tests.helpers import WATER, codes, file_of, layout_of, near, pdp

HYDRANT = "hydrant --static 80 --residual 70 --flow 1000"
RELAY = "relay --distance 5000 --hose 5 --flow 1000"
SHUTTLE = "shuttle --tender 3000 2000 --distance 2mi --fill 4 --dump 3"
ENGINE = '[apparatus]\nrating = "1500 gpm"\ntank = "750 gal"'


@pytest.mark.parametrize(
    ("command", "expected"),
    [
        (HYDRANT, {"available": 2631.5, "extra": 1631.5, "class": "AA", "colour": "light blue"}),
        (f"{HYDRANT} --target 60", {"available": 1000 * 2**0.54, "class": "AA"}),
        ("hydrant --static 60 --residual 20 --flow 500", {"available": 500, "class": "B"}),
        ("hydrant --pitot 25 --outlet 2.5", {"test_flow": 839.25, "available": None}),
        ("hydrant --pitot 25 --outlet 2.5 --coefficient 0.7", {"test_flow": 652.75}),
        ("hydrant --pitot 16 --outlet 4.5", {"test_flow": 29.84 * 0.9 * 20.25 * 4 * 0.83}),
        ("hydrant --pitot 16 --outlet 4.5 --flow-tube", {"test_flow": 29.84 * 0.95 * 20.25 * 4}),
        (
            "hydrant --static 5 --residual 4 --flow 2000 --target 1 --units bar",
            {"available": 2000 * 4**0.54},
        ),
        (RELAY, {"max_leg": 2000, "engines": 3, "lengths": 50}),
        (f"{RELAY} --count 2", {"max_leg": 8200, "engines": 1, "lengths": 100}),
        (f"{RELAY} --intake 50 --max-pressure 150 --section 50", {"max_leg": 1250, "engines": 4}),
        (SHUTTLE, {"flow": 0.9 * 5000 / 15.1, "tenders_needed": None}),
        (f"{SHUTTLE} --flow 500", {"tenders_needed": 4}),
        (f"{SHUTTLE} --flow 150", {"tenders_needed": 1}),
        ("fit --length 200 --reading 150:27", {"c": 6}),
        ("fit --length 100 --reading 100:10 200:44", {"c": (10 + 4 * 44) / 17}),
        ("fit --length 100 --gauges 95:60:1:49", {"c": 35 / (29.7 * 7 / 100) ** 2}),
        ("fit --length 100 --reading 100:20 --rise 10", {"c": 20 - 10 * WATER}),
        ("fit --length 100 --reading 500:6 --units bar", {"c": 24}),
    ],
)
def test_a_calculator_gives_its_hand_worked_answer(command, expected, cli):
    answer = cli.json(command)
    assert {key: answer[key] for key in expected} == near(expected, 1e-4)
    assert answer["warnings"] == []


@pytest.mark.parametrize(
    ("command", "says"),
    [
        ("hydrant --static 70 --residual 70 --flow 900", "below the static"),
        ("hydrant --static 20 --residual 10 --flow 900", "not above 20 psi"),
        (f"{HYDRANT} --pitot 20", "not both"),
        ("hydrant --pitot 20", "outlet"),
        ("hydrant", "static"),
        (f"{RELAY} --profile 3000:10 2000:20", "out of order"),
        (f"{RELAY} --profile 6000:10", "past the distance"),
        (f"{RELAY} --profile 100:900", "more than its length"),
        (f"{RELAY} --profile 900:10 --rise 10", "not both"),
        (f"{RELAY} --hose 1.75", "even one length"),
        (f"{RELAY} --flow 4500 --rise 3000", "too steep"),
        (f"{SHUTTLE} --distance 2", '"2 mi"'),
        ("fit --length 200 --reading 150", "150:27"),
        ("fit --length 200 --gauges 60:95:1:50", "no friction"),
        ("fit --length 100 --reading 100:10 200:40 300:150 --save 2", "Not saved"),
    ],
)
def test_bad_input_gets_its_cause_and_no_number(command, says, cli):
    assert says in cli.refusal(command)


def test_a_small_drop_is_not_trusted(cli):
    assert (
        cli.json("hydrant --static 80 --residual 75 --flow 500")["warnings"][0]["code"]
        == "small-drop"
    )


def test_the_reading_that_disagrees_is_pointed_out(cli):
    readings = cli.json("fit --length 100 --reading 100:10 200:41 300:150 150:22")["readings"]
    assert [reading["disagrees"] for reading in readings] == [False, False, True, False]


def test_the_fit_without_a_stray_reading_is_given(cli):
    (warning,) = cli.json("fit --length 100 --reading 100:10 200:40 300:150")["warnings"]
    assert warning["message"].endswith("which gives 10.")


def test_relay_legs_stand_in_whole_lengths(cli):
    legs = cli.json(f"{RELAY} --distance 4950")["legs"]
    assert [(leg["start"], leg["length"], leg["pump_pressure"]) for leg in legs] == [
        (0, 2000, 180),
        (2000, 2000, 180),
        (4000, 1000, 100),
    ]


@pytest.mark.parametrize("seed", range(25))
def test_every_relay_leg_run_as_a_layout_needs_what_the_plan_gives(seed, cli):
    rng = random.Random(seed)
    distances = [0, *sorted(rng.sample(range(450, 6000, 450), 4)), 6300]
    heights = np.cumsum([0, *(rng.randint(-300, 300) for _ in range(5))]).tolist()
    profile = " ".join(f"{x}:{h}" for x, h in zip(distances, heights, strict=True))
    legs = cli.json(f"relay --distance 6300 --hose 4 --flow 600 --profile {profile}")["legs"]
    assert [leg["start"] + leg["length"] for leg in legs] == [
        *(leg["start"] for leg in legs[1:]),
        6300,
    ]
    for leg in legs:
        end = leg["start"] + leg["length"]
        places = [leg["start"], *(x for x in distances if leg["start"] < x < end), end]
        ground = np.interp(places, distances, heights)
        stretches = pairwise(zip(places, ground, strict=True))
        steps = [
            s
            for (a, low), (b, high) in stretches
            for s in (f"hose = 4, length = {b - a}", f"rise = {high - low}")
        ]
        result = pdp(file_of(*steps, "deliver = 600, pressure = 20"))
        assert result.pump_pressure == approx(leg["pump_pressure"])
        assert leg["set_pressure"] + WATER * (ground[0] - ground.min()) <= 185.0001
        assert "over-hose-pressure" not in codes(result)


@pytest.mark.parametrize(
    ("lay", "source", "is_over"),
    [
        ("deliver 1050@200", "", False),
        ("deliver 1051@200", "", True),
        ("deliver 1500@150", "", False),
        ("deliver 1500@200", "--intake 50", False),
        ("deliver 1500@140", "--lift 10", False),
        ("deliver 1500@150", "--lift 10", True),
        ("deliver 1100@100", "--lift 15", True),
    ],
)
def test_the_pump_gives_less_at_a_higher_net_pressure(lay, source, is_over, cli, department):
    department(ENGINE)
    assert [w["code"] for w in cli.json(f"pdp {lay} {source}")["warnings"]] == [
        "over-pump-capacity"
    ] * is_over


def board_of(*lays, water=Water()):  # noqa: B008
    layouts = tuple(layout_of(lay)._replace(name=f"Lay {n}") for n, lay in enumerate(lays))
    return work_board(Board(layouts, water), read_department(ENGINE), US)


def test_the_board_pumps_for_its_hardest_line():
    board = board_of("200 1.75 175@75", "200 1.75 tip 15/16", "300 2.5 tip 1-1/8")
    assert [entry.need for entry in board.entries] == approx([169.9, 155.6, 92.4], abs=0.05)
    assert (board.pump_pressure, board.flow, board.tank_minutes) == approx(
        (169.9, 625.4, 1.2), abs=0.05
    )
    assert board.warnings == ()


def test_the_board_warns_of_what_only_the_whole_shows():
    assert codes(board_of("100 5 deliver 1000@20", "eductor 95 100 1.75 95@100")) == {
        "over-hose-pressure",
        "over-pump-capacity",
    }


def test_the_boards_hydrant_follows_its_curve_as_lines_are_opened():
    water = Water(
        US.quantity("pressure", 80), US.quantity("pressure", 70), US.quantity("flow", 1000)
    )
    assert board_of("deliver 1400@50", water=water).spare_flow == approx(2631.5 - 1400, abs=0.1)
    assert "over-supply" in codes(board_of("deliver 2700@50", water=water))


def test_a_line_at_fault_takes_the_boards_number_away():
    board = board_of("150@100", file_of('hose = "red", length = 50', "fog = 90"))
    assert board.set_pressure is None
    assert "red" in board.entries[1].fault


def test_an_engine_in_a_relay_has_its_intake_pressure_to_help_it(cli, department):
    department("[apparatus]\nrating = 1100")
    assert [w["message"][:8] for w in cli.json(RELAY)["warnings"]] == ["Engine 1"]
