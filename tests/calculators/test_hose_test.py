import pytest

from tests.helpers import WATER, near


@pytest.mark.parametrize(
    ("command", "expected"),
    [
        ("fit --length 200 --reading 150:27", {"c": 6}),
        ("fit --length 100 --reading 100:10 200:44", {"c": (10 + 4 * 44) / 17}),
        ("fit --length 100 --gauges 95:60:1:49", {"c": 35 / (29.7 * 7 / 100) ** 2}),
        ("fit --length 100 --reading 100:20 --rise 10", {"c": 20 - 10 * WATER}),
        ("fit --length 100 --reading 500:6 --units bar", {"c": 24}),
    ],
)
def test_it_gives_the_hand_worked_answer(command, expected, cli):
    answer = cli.json(command)
    assert {key: answer[key] for key in expected} == near(expected, 1e-4)
    assert answer["warnings"] == []


@pytest.mark.parametrize(
    ("command", "says"),
    [
        ("fit --length 200 --reading 150", "150:27"),
        ("fit --length 200 --gauges 60:95:1:50", "no friction"),
        ("fit --length 100 --reading 100:10 200:40 300:150 --save 2", "Not saved"),
    ],
)
def test_bad_input_gets_its_cause_and_no_number(command, says, cli):
    assert says in cli.refusal(command)


def test_the_reading_that_disagrees_is_pointed_out(cli):
    readings = cli.json("fit --length 100 --reading 100:10 200:41 300:150 150:22")["readings"]
    assert [reading["disagrees"] for reading in readings] == [False, False, True, False]


def test_the_fit_without_a_stray_reading_is_given(cli):
    (warning,) = cli.json("fit --length 100 --reading 100:10 200:40 300:150")["warnings"]
    assert warning["message"].endswith("which gives 10.")
