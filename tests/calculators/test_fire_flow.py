import pytest

from tests.helpers import near

HOUSE = "fire-flow --length 30 --width 40 --involved 25"
WOOD = "--hazard 7 --construction V"


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        ("", {"nfa": 100, "iowa": None, "water": None}),  # 1200 / 3 / 4
        ("--exposures 1", {"nfa": 125}),
        ("--floors 2 --exposures 2 --involved 50%", {"nfa": 600}),  # 800 × 1.5 / 2
        ("--height 10", {"iowa": 120, "water": None}),
        (f"--height 14 {WOOD}", {"water": 3600}),  # 16,800 / 7 × 1.5
        (f"--height 14 {WOOD} --exposures 2", {"water": 5400}),
        ("--height 20 --floors 2 --hazard 3 --construction 2", {"water": 6000}),  # 8000 × 0.75
        ("--height 7 --hazard 7 --construction i", {"water": 2000}),  # 600, so the minimum
        ("--height 7 --hazard 7 --construction i --exposures 1", {"water": 3000}),
        ("--length 9.144 --width 40ft --units bar", {"nfa": 378.541}),
    ],
)
def test_it_gives_the_hand_worked_answer(flags, expected, cli):
    answer = cli.json(f"{HOUSE} {flags}")
    assert {key: answer[key] for key in expected} == near(expected, 1e-5)
    assert answer["warnings"] == []


@pytest.mark.parametrize(
    ("flags", "code"),
    [
        ("--involved 51", "method-range"),
        ("--length 301", "method-range"),  # 1,003 gpm
        ("--length 3", "doubtful-input"),
        ("--involved 2 --floors 25", "doubtful-input"),
    ],
)
def test_it_warns(flags, code, cli):
    assert [each["code"] for each in cli.json(f"{HOUSE} {flags}")["warnings"]] == [code]


@pytest.mark.parametrize(
    ("flags", "says"),
    [
        ("--involved 0.25", "For 25 %, type 25"),
        ("--involved 1", "For 100 %, type 100"),
        ("--involved 250", "out of range"),
        ("--floors 2 --height 10", "whole building's height"),
        ("--hazard 2", "Give 3 to 7"),
        ("--construction 7", "Use I, II, III, IV or V"),
    ],
)
def test_bad_input_gets_its_cause_and_no_number(flags, says, cli):
    assert says in cli.refusal(f"{HOUSE} {flags}")


def test_it_says_what_the_total_water_lacks(cli):
    assert "give the height and construction too" in cli.json(f"{HOUSE} --hazard 7")["notes"][0]


def test_the_lines_are_the_rigs_own(cli, department):
    department(
        'format = 2\n[rig.Engine]\npresets = ["Supply line", "Rear 2½", "Deck gun"]\n'
        '[rig.Brush]\nnozzle = "forestry"\npresets = ["Supply line"]\n'
    )
    engine = " ".join(cli.ok(f"{HOUSE} --floors 3 --rig Engine").split())  # 300 gpm
    assert "Takes 2 × Rear 2½" in engine and "or 1 × Deck gun" in engine
    brush = " ".join(cli.ok(f"{HOUSE} --rig Brush").split())
    assert "Takes 5 × forestry nozzle 100 gpm" in brush  # 20 gpm each
    assert "Supply line" not in engine + brush
