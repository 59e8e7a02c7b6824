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
