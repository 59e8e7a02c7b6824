import pytest
from pytest import approx

from tests.helpers import near

HYDRANT = "hydrant --static 80 --residual 70 --flow 1000"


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
    ],
)
def test_it_gives_the_hand_worked_answer(command, expected, cli):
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
    ],
)
def test_bad_input_gets_its_cause_and_no_number(command, says, cli):
    assert says in cli.refusal(command)


def test_a_small_drop_is_not_trusted(cli):
    assert (
        cli.json("hydrant --static 80 --residual 75 --flow 500")["warnings"][0]["code"]
        == "small-drop"
    )


@pytest.mark.parametrize(
    ("flags", "c"), [("", 0.9), ("--flow-tube", 0.95), ("--flow-tube --coefficient 0.9", 0.9)]
)
def test_a_flow_tube_has_its_own_coefficient_unless_one_is_given(flags, c, cli):
    command = f"hydrant --pitot 16 --outlet 2.5 {flags}"
    assert cli.json(command)["test_flow"] == approx(29.84 * c * 6.25 * 4, abs=0.01)
    assert f"29.84 × {c} ×" in cli.ok(command)
