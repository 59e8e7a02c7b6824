import pytest
from pytest import approx

from tests.driver import running
from tests.helpers import near

DRAFT = "draft --lift 10 --suction 6"
HIGH = "draft --lift 15 --suction 6 --altitude 5000 --temperature 80"
DRY = f"{DRAFT} --pipe-size 6 --pipe-length 40 --fitting elbow-90=2"


def warned(answer):
    return [warning["code"] for warning in answer["warnings"]]


@pytest.mark.parametrize(
    ("command", "expected"),
    [
        # 150 + (10 + 3.38) / 2.3; 1000 × √(12.5 / 3.38)
        (
            f"{DRAFT} --flow 1000 --pressure 150",
            {"suction_loss": 3.38, "net_pressure": 155.82, "suction_limit": 1923.1},
        ),
        (DRAFT, {"available": 1923.1, "pump_limit": None, "net_pressure": None}),
        # 15 + 3 × 1.1 + 0.6; 1000 × √(3.6 / 3.38)
        (HIGH, {"effective_lift": 18.9, "suction_limit": 1032.0}),
        (f"{HIGH} --flow 500 --pressure 100", {"net_pressure": 100 + (15 + 0.845) / 2.3}),
        # At 18.9 ft the share is 70 − 3.9 × 2 = 62.2 %.
        (f"{HIGH} --rating 1500", {"available": 933, "limited_by": "pump"}),
        (f"{HIGH} --rating 2000", {"available": 1032.0, "limited_by": "suction"}),
        (f"{DRAFT} --count 2 --flow 1000", {"suction_loss": 0.845, "suction_limit": 3846.2}),
        # 1433.7 loses 6.948 ft, so 157.37 net: 1500 × (1 − 7.37 × 0.006)
        (f"{DRAFT} --pressure 150 --rating 1500", {"available": 1433.7}),
        ("draft --lift 10 --suction 3 --flow 300", {"suction_loss": 83 * 0.09}),
        ("draft --lift 10 --suction 4 --flow 500", {"suction_loss": 20.2 / 4}),
        ("draft --lift 10 --suction 4-1/2 --flow 500", {"suction_loss": 14.4 / 4}),
        ("draft --lift 10 --suction 5 --flow 1000", {"suction_loss": 8.4}),
        ("draft --lift 10 --suction 110mm --flow 500", {"suction_loss": 3.6 * (114.3 / 110) ** 5}),
        ("draft --lift 10 --suction 125mm --flow 1000", {"suction_loss": 8.4 * (127 / 125) ** 5}),
        ("draft --lift 10 --suction 15cm --flow 1000", {"suction_loss": 3.38 * 1.016**5}),
        ("draft --lift 10 --suction 155mm --flow 1000", {"suction_loss": 3.38}),
        (
            "draft --lift 3.048 --suction 6 --flow 1000gpm --units metric",
            {"suction_loss": 3.38 * 0.3048, "suction_limit": 1923.1 * 3.7854},
        ),
    ],
)
def test_it_gives_the_hand_worked_answer(command, expected, cli):
    answer = cli.json(command)
    assert {key: answer[key] for key in expected} == near(expected, 1e-4)
    assert warned(answer) == []


def test_a_dry_hydrant_adds_its_pipe_and_stops_at_22_ft(cli):
    # 40 + 2 × 30 × 6.065 / 12 = 70.3 ft of pipe, by Hazen-Williams, at 0.4328 psi to the foot
    pipe = 4.52 * 1000**1.85 / (150**1.85 * 6.065**4.87) * 70.325 / 0.4328
    assert cli.json(f"{DRY} --flow 1000")["suction_loss"] == approx(3.38 + pipe, rel=0.01)
    assert cli.json(DRY)["suction_loss"] == approx(22 - 10)
    assert "A dry hydrant of 8 in pipe" in cli.ok(DRY)


def test_the_pump_is_the_rigs_unless_a_rating_is_given(cli, department):
    department("[rig.Engine]\nrating = 1250\n[rig.Portable]\ncurve = [[0, 200], [400, 0]]")
    assert cli.json(DRAFT)["available"] == approx(1250)
    assert cli.json(f"{DRAFT} --rating 750")["available"] == approx(750)
    # 191.2 loses 0.124 ft, so 104.4 net: 400 × (200 − 104.4) / 200
    answer = cli.json(f"{DRAFT} --rig Portable --pressure 100")
    assert answer["available"] == approx(191.2, abs=0.05)


def test_each_remedy_is_calculated(cli):
    text = " ".join(cli.ok(f"{HIGH} --rating 1500").split())
    # 1500 × (1 − 3.9 × 0.06) at 13.9 ft effective; 1500 × (0.7 − 0.9 × 0.02) at 15.9
    assert text.endswith("would help A lift of 10 ft 1149 gpm A lift of 12 ft 1023 gpm")
    text = " ".join(cli.ok("draft --lift 10 --suction 5 --rating 1500").split())
    assert "6 in suction 1500 gpm" in text


def test_with_no_pump_known_a_remedy_promises_no_flow(cli):
    text = " ".join(cli.ok(HIGH).split())
    assert text.endswith("big enough 2 suction lines A lift of 10 ft A lift of 12 ft")


@pytest.mark.parametrize(("rating", "fix"), [(1500, "a suction line."), (1250, "another engine.")])
def test_a_second_line_is_advised_only_if_it_gives_the_flow(rating, fix, cli):
    # One line gives 1000 × √(12.5 / 8.4) = 1220.
    (warning,) = cli.json(f"draft --lift 10 --suction 5 --flow 1400 --rating {rating}")["warnings"]
    assert warning["message"].endswith(fix)


@pytest.mark.parametrize(
    ("command", "codes"),
    [
        ("draft --lift 24 --suction 6 --flow 500", ["high-lift"]),
        ("draft --lift 25 --suction 6", ["high-lift"]),
        ("draft --lift 20 --suction 6 --altitude 9000", ["high-lift"]),
        ("pdp crosslay 1 --lift 22.5", []),
        ("pdp crosslay 1 --lift 23", ["high-lift"]),
        ("pdp crosslay 1 --lift 7.62m", ["high-lift"]),
        (f"{DRAFT} --flow 2000", ["over-supply"]),
        (f"{DRAFT} --flow 1200 --rating 1000", ["over-pump-capacity"]),
        (f"{DRAFT} --pressure 15", ["doubtful-input"]),
        ("draft --lift 1 --suction 6", ["doubtful-input"]),
        ("draft --lift 1ft --suction 6", []),
        ("draft --lift 1 --suction 150 --units metric", []),
        (f"{DRAFT} --pressure 500", ["over-max-pressure"]),
    ],
)
def test_warnings(command, codes, cli):
    assert warned(cli.json(command)) == codes


def test_a_high_lift_promises_no_water(cli):
    assert cli.json("draft --lift 24 --suction 6 --rating 1500")["available"] == 0


@pytest.mark.parametrize(
    ("command", "says"),
    [
        ("draft --lift 26 --suction 6", "25 ft at most"),
        ("draft --lift 10 --suction 150 --units metric", 'write "10 ft"'),
        ("draft --lift 6 --suction 10", "no figure for 10 in"),
        ("draft --lift 10 --suction 150", '"150 mm"'),
        ("draft --lift 3 --suction 15 --units metric", "no figure for 15 mm"),
        ("draft --lift 3 --suction 140 --units metric", "no figure for 140 mm"),
        ("draft --lift 3 --suction 0", "no figure"),
        (f"{DRAFT} --temperature 20", '"20 C"'),
        ("draft --lift 3 --suction 150 --temperature 70 --units metric", '"70 F"'),
        ("draft --lift 3 --suction 150 --altitude 5000 --units metric", "out of range"),
        (f"{DRAFT} --flow 150 --pressure 1000", "--pressure"),
        (f"{DRAFT} --pipe-size 6", "pipe length"),
        (f"{DRAFT} --fitting elbow-90=2", "pipe size"),
        (f"{DRY} --fitting elbw=1", "elbw"),
        (f"{DRY} --pipe hdpe", "nearest material"),
    ],
)
def test_bad_input_gets_its_cause(command, says, cli):
    assert says in " ".join(cli.refusal(command).split())


async def test_the_page_answers_as_it_is_typed():
    async with running() as op:
        await op.press("«draft» enter «10» down «6»")
        assert "the suction's limit" in op.text and "1923" in op.text
