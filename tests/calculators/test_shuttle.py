import pytest

from tests.helpers import near

SHUTTLE = "shuttle --tender 3000 2000 --distance 2mi --fill 4 --dump 3"


@pytest.mark.parametrize(
    ("command", "expected"),
    [
        (SHUTTLE, {"flow": 0.9 * 5000 / 15.1, "tenders_needed": None}),
        (f"{SHUTTLE} --flow 500", {"tenders_needed": 4}),
        (f"{SHUTTLE} --flow 150", {"tenders_needed": 1}),
    ],
)
def test_it_gives_the_hand_worked_answer(command, expected, cli):
    answer = cli.json(command)
    assert {key: answer[key] for key in expected} == near(expected, 1e-4)
    assert answer["warnings"] == []


def test_a_distance_with_no_unit_is_refused_with_the_likely_one(cli):
    assert '"2 mi"' in cli.refusal(f"{SHUTTLE} --distance 2")


TIMED = "shuttle --tender 3000 --fill 4 --dump 3"


@pytest.mark.parametrize("travel", ["4", "240s"])
def test_a_travel_time_is_one_way(travel, cli):
    answer = cli.json(f"{TIMED} --travel {travel}")
    assert (answer["flow"], answer["round_trip_minutes"]) == (180, 15)  # 2700 / (4 + 3 + 2 × 4)
    assert "35 mph" not in answer["notes"][0]


@pytest.mark.parametrize(
    ("flags", "says"),
    [
        ("", "Or give the travel time"),
        ("--travel 4 --distance 2mi", "not both"),
        ("--travel 2mi", "measures length, not time"),
        ("--travel 240", "out of range"),
        ("--travel 0", "too little"),
    ],
)
def test_a_bad_travel_time_gets_its_cause_and_no_number(flags, says, cli):
    assert says in cli.refusal(f"{TIMED} {flags}")
