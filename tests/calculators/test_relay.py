import random
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from tests.helpers import WATER, codes, file_of, near, pdp

RELAY = "relay --distance 5000 --hose 5 --flow 1000"


@pytest.mark.parametrize(
    ("command", "expected"),
    [
        (RELAY, {"max_leg": 2000, "engines": 3, "lengths": 50}),
        (f"{RELAY} --count 2", {"max_leg": 8200, "engines": 1, "lengths": 100}),
        (f"{RELAY} --intake 50 --max-pressure 150 --section 50", {"max_leg": 1250, "engines": 4}),
    ],
)
def test_it_gives_the_hand_worked_answer(command, expected, cli):
    answer = cli.json(command)
    assert {key: answer[key] for key in expected} == near(expected, 1e-4)
    assert answer["warnings"] == []


@pytest.mark.parametrize(
    ("command", "says"),
    [
        (f"{RELAY} --profile 3000:10 2000:20", "out of order"),
        (f"{RELAY} --profile 6000:10", "past the distance"),
        (f"{RELAY} --profile 100:900", "more than its length"),
        (f"{RELAY} --profile 900:10 --rise 10", "not both"),
        (f"{RELAY} --hose 1.75", "even one length"),
        (f"{RELAY} --flow 4500 --rise 3000", "too steep"),
    ],
)
def test_bad_input_gets_its_cause_and_no_number(command, says, cli):
    assert says in cli.refusal(command)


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


def test_an_engine_in_a_relay_has_its_intake_pressure_to_help_it(cli, department):
    department("[apparatus]\nrating = 1500")
    answer = cli.json(f"{RELAY} --flow 1500")
    # 18 psi a length. The first may pump 150, so 7 lengths; the rest 170, so 8.
    legs = [(leg["length"], leg["set_pressure"]) for leg in answer["legs"]]
    assert legs == [(700, 150), *[(800, 165)] * 5, (300, 75)]
    assert (answer["max_leg"], answer["warnings"]) == (800, [])


def test_a_flow_that_no_number_of_engines_gives_is_refused(cli, department):
    department("[apparatus]\nrating = 1500")
    assert "No number of engines" in cli.refusal(f"{RELAY} --flow 1501")
    # It gives 400 gpm at 20 psi, which leaves nothing for friction.
    department("[rig.Portable]\ncurve = [[0, 200], [400, 20]]")
    assert "No number of engines" in cli.refusal(f"{RELAY} --flow 400")
