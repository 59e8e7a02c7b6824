import pytest
from pytest import approx

SPILL = "foam --length 50 --width 40"


@pytest.mark.parametrize(
    ("command", "expected"),
    [
        (f"{SPILL} --fuel hydrocarbon --percent 3", (200, 90, 2910)),  # 2000 × 0.1, for 15 min
        (SPILL, (200, 90, 2910)),
        (f"{SPILL} --fuel polar --percent 6%", (400, 360, 5640)),
        ("foam --flow 100 --percent 0.5 --minutes 10", (100, 5, 995)),
        ("foam --flow 400 --units bar", (400, 180, 5820)),
        ("foam --length 15.24m --width 12.192m --minutes 0.5h", (200, 180, 5820)),
    ],
)
def test_it_gives_the_hand_worked_answer(command, expected, cli):
    answer = cli.json(command)
    assert (answer["solution"], answer["concentrate"], answer["water"]) == approx(expected)
    assert answer["warnings"] == []


@pytest.mark.parametrize(
    ("command", "code"),
    [
        (f"{SPILL} --percent 0.3", "method-range"),
        (f"{SPILL} --minutes 5", "method-range"),
        (f"{SPILL} --width 4", "doubtful-input"),
        ("foam --flow 9", "doubtful-input"),
    ],
)
def test_it_warns(command, code, cli):
    assert [each["code"] for each in cli.json(command)["warnings"]] == [code]


@pytest.mark.parametrize(
    ("command", "says"),
    [
        (f"{SPILL} --percent 0.03", "For 3 %, type 3"),
        (f"{SPILL} --percent 15 --minutes 3", "out of range"),
        (f"{SPILL} --flow 95", "not both"),
        ("foam --flow 95 --fuel polar", "not both"),
        ("foam --length 50", "width too"),
        ("foam", "or else a flow"),
    ],
)
def test_bad_input_gets_its_cause_and_no_number(command, says, cli):
    assert says in cli.refusal(command)


def test_it_counts_eductor_lines_and_what_they_would_really_use(cli):
    said = " ".join(cli.ok(SPILL).split())
    assert "Takes 3 × Foam line 285 gpm" in said and "Crosslay" not in said  # 95 gpm each
    assert "would use 128.3 gal of concentrate" in said  # 285 × 15 × 0.03


def test_the_rate_is_shown_in_the_units_in_use(cli):
    said = " ".join(cli.ok("foam --length 10 --width 10 --units bar").split())
    assert "4.075 L/min per m²" in said  # 0.37854 / 0.092903
