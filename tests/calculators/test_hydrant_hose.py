import pytest
from pytest import approx

HYDRANT = "hydrant --static 80 --residual 70 --flow 1000"
LAID = f"{HYDRANT} --hose 5 --length 600"


@pytest.mark.parametrize(
    ("flags", "gpm"),
    [
        ("", 1017),  # 80 − 10 × 1.017^1.852 − 0.48 × 10.17² = 80 − 10.3 − 49.7
        ("--count 2", 1680),  # 80 − 26.1 − 0.48 × 8.4²
        ("--rise 30", 899),  # 80 − 8.2 − 38.8 − 13
        ("--target 10", 1100),  # 80 − 11.9 − 58.1
        ("--count 8 --rise -100", 2631.5),  # the main is kept at 20 psi
        ("--rise 200", 0),
    ],
)
def test_it_delivers_the_hand_worked_flow(flags, gpm, cli):
    answer = cli.json(f"{LAID} {flags}")
    assert answer["delivered"] == approx(gpm, abs=1)
    assert [each["code"] for each in answer["warnings"]] == ["over-supply"] * (gpm == 0)


def test_the_hose_gives_the_big_number_and_leaves_the_hydrants_own(cli):
    assert cli.json(HYDRANT)["delivered"] is None
    assert cli.json(LAID)["available"] == approx(2631.5, abs=0.1)
    assert cli.ok(LAID).startswith("DELIVERS 1017 gpm")


def test_a_friction_card_is_used(cli, department):
    department('[hose."5"]\nper = "100 ft"\ncard = [[500, 2.5], [1000, 10], [1500, 22]]')
    # 500 ft loses 50 psi at 1,000 gpm, where the hydrant has 70.
    assert cli.json(f"{HYDRANT} --hose 5 --length 500")["delivered"] == approx(1000)


def test_the_neighbouring_choices(cli, department):
    text = " ".join(cli.ok(LAID).split())
    assert "2 × 5 in 1680 gpm 4 in 678 gpm" in text  # 80 − 4.9 − 1.2 × 6.78²
    assert text.endswith("may send more. Set up this rig's pump to see how much.")
    department("[apparatus]\nrating = 1250")
    assert "at 95 psi 1250 gpm" in " ".join(cli.ok(LAID).split())  # 20 + 0.48 × 12.5²


def test_no_choice_is_offered_that_cannot_work(cli):
    # The main's 200 psi is over the 185 that hose from 3½ in up may hold.
    text = cli.ok("hydrant --static 200 --residual 150 --flow 1000 --hose 3 --length 600")
    assert "2½ in" in text and "4 in" not in text
    assert "put an engine" in cli.json(f"{LAID} --rise 200")["warnings"][0]["message"]
    # 20 + 0.433 × 400 = 193 psi, which is over the hose's limit.
    assert "plan a relay" in cli.json(f"{LAID} --rise 400")["warnings"][0]["message"]


@pytest.mark.parametrize(
    ("length", "codes"), [("60", ["doubtful-input"]), ("60ft", []), ("50", []), ("600", [])]
)
def test_a_length_that_may_lack_a_digit_is_doubted(length, codes, cli):
    answer = cli.json(f"hydrant --static 80 --residual 70 --flow 1000 --hose 5 --length {length}")
    assert [warning["code"] for warning in answer["warnings"]] == codes


def test_a_descent_that_the_hose_cannot_hold_is_warned_of(cli):
    (warning,) = cli.json(f"{LAID} --rise -300")["warnings"]
    assert "209.8 psi, over its 185 psi" in warning["message"]  # 80 + 0.4327 × 300


@pytest.mark.parametrize(
    ("command", "says"),
    [
        (f"{HYDRANT} --hose 5", "length of the hose"),
        (f"{HYDRANT} --length 600", "size of the hose"),
        (f"{HYDRANT} --count 2", "size of the hose"),
        (f"{HYDRANT} --hose 600 --length 5", "--hose"),
        (f"{HYDRANT} --hose 5 --length 6", "too short"),
        (f"{HYDRANT} --hose 5 --length 30 --rise 600", "cannot climb"),
        (f"{HYDRANT} --hose purple --length 600", "--hose"),
        ("hydrant --pitot 25 --outlet 2.5 --hose 5 --length 600", "static and residual"),
    ],
)
def test_bad_input_gets_its_cause(command, says, cli):
    assert says in cli.refusal(command)
