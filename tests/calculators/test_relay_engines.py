import random
from itertools import combinations, pairwise

import numpy as np
import pytest
from pytest import approx

from tests.helpers import WATER

ROUTE = "relay --distance 5000 --hose 5"
RELAY = f"{ROUTE} --flow 1000"  # 8 psi a length


def legs_of(answer):
    return [(leg["length"], round(leg["pump_pressure"], 1)) for leg in answer["legs"]]


def codes_of(answer):
    return [each["code"] for each in answer["warnings"]]


@pytest.mark.parametrize(
    ("command", "legs"),
    [
        (f"{RELAY} --engines 3", [(1700, 156), (1700, 156), (1600, 148)]),
        (f"{RELAY} --engines 4", [(1300, 124), (1300, 124), (1200, 116), (1200, 116)]),
        (f"{RELAY} --engines 1 --count 2", [(5000, 120)]),
        # 4.5 psi a length: 20 + 45 + 86.5 for the hill, then 20 + 135.
        (
            "relay --distance 4000 --hose 5 --flow 750 --profile 1000:200 --engines 2",
            [(1000, 151.5), (3000, 155)],
        ),
    ],
)
def test_engines_are_spaced_evenly_by_pressure(command, legs, cli):
    answer = cli.json(command)
    assert (legs_of(answer), answer["engines"], answer["warnings"]) == (legs, len(legs), [])


@pytest.mark.parametrize("seed", range(8))
def test_no_other_spacing_has_a_lower_highest_pressure(seed, cli):
    rng = random.Random(seed)
    heights = np.cumsum([0, *(rng.randint(0, 40) for _ in range(4))])
    profile = " ".join(f"{500 * n}:{height}" for n, height in enumerate(heights))
    ground = np.interp(range(21), range(0, 21, 5), heights)
    best = min(
        max(20 + 8 * (b - a) + WATER * (ground[b] - ground[a]) for a, b in pairwise((0, *cuts, 20)))
        for cuts in combinations(range(1, 20), 2)
    )
    legs = cli.json(f"{RELAY} --distance 2000 --engines 3 --profile {profile}")["legs"]
    assert max(leg["pump_pressure"] for leg in legs) == approx(best, abs=0.05)


@pytest.mark.parametrize(
    ("flow", "codes"),
    [("", []), ("--flow 1000", ["too-few-engines"]), ("--flow 9000", ["too-few-engines"])],
)
def test_it_says_the_most_that_they_can_flow(flow, codes, cli):
    answer = cli.json(f"{ROUTE} --engines 2 {flow}")
    # 25 lengths each: 100 × √(165 / 25 / 0.08) = 908.3
    assert (answer["flow"], codes_of(answer)) == (908, codes)
    assert cli.ok(f"{ROUTE} --engines 2 {flow}").startswith("AT MOST 908 gpm")


def test_the_most_is_within_the_pumps_rating(cli, department):
    department('[apparatus]\nrating = "750 gpm"\n')
    answer = cli.json("relay --distance 1000 --hose 5 --engines 1")
    assert (answer["flow"], answer["warnings"]) == (750, [])


def test_engines_at_hand_keep_within_their_pumps(cli, department):
    department("[apparatus]\nrating = 1500")
    answer = cli.json(f"{ROUTE} --flow 1500 --engines 7")
    assert (legs_of(answer), answer["warnings"]) == (
        [(700, 146), (800, 164), *[(700, 146)] * 5],
        [],
    )
    (warning,) = cli.json(f"{ROUTE} --flow 1500 --engines 6")["warnings"]
    assert warning["message"].endswith("takes 7 engines, 2 lines side by side or 6 in hose.")
    # Two lines lose 4.5 psi a length, which is too much for one engine.
    (warning,) = cli.json(f"{ROUTE} --flow 1500 --engines 1")["warnings"]
    assert warning["message"].endswith("takes 7 engines.")
    (warning,) = cli.json(f"{ROUTE} --flow 1600 --engines 9")["warnings"]
    assert "No number of engines can" in warning["message"]


def test_with_no_rig_the_most_is_what_the_largest_pump_gives(cli):
    # The hose would carry 100 × √(165 / 0.24) = 2622.
    answer = cli.json("relay --distance 300ft --hose 5 --engines 1")
    assert answer["flow"] == 2000 and "rated at 2000 gpm" in answer["notes"][1]


@pytest.mark.parametrize(
    ("command", "says"),
    [
        (ROUTE, "--flow: missing"),
        (f"{RELAY} --engines 0", "Give 1 to 30"),
        (f"{ROUTE} --engines 1000 --flow 3", "Give 1 to 30"),
        (f"{RELAY} --engines 3 --distance 2", "Check the distance and its unit"),
        (f"{RELAY} --engines 1 --rise 500", "takes 2 engines even for 10 gpm"),  # 216 psi
        (f"{RELAY} --engines 2 --hose 7", "needs its coefficient"),
    ],
)
def test_bad_input_gets_its_cause_and_no_number(command, says, cli):
    assert says in cli.refusal(command)


def test_a_short_distance_is_still_questioned(cli):
    assert "WHICH DO YOU MEAN?" in cli.ok(f"{ROUTE} --engines 1 --distance 2")


@pytest.mark.parametrize(
    ("flags", "legs", "codes"),
    [
        ("--hose 7 --c 0.02", [(5000, 120)], []),  # 20 + 0.02 × 10² × 50
        ("--c 0.06", [(2700, 182), (2300, 158)], []),
        ("--c 0.008", [(5000, 60)], ["doubtful-input"]),
    ],
)
def test_a_coefficient_stands_for_the_catalogs(flags, legs, codes, cli):
    answer = cli.json(f"{RELAY} {flags}")
    assert (legs_of(answer), codes_of(answer)) == (legs, codes)
