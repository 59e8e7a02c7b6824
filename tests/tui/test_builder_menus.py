"""What the builder's menus offer, and what becomes of a number that is typed at one."""

import pytest

from tests.driver import running

TO_NOZZLE = "f2 1 1 enter 1 1"


@pytest.mark.parametrize(
    ("keys", "number", "question"),
    [
        ("f2", "200", "What leaves the pump?"),
        ("f2", "1.75", "What leaves the pump?"),
        ("f2", "75", "What leaves the pump?"),
        ("f2 1", "200", "Which hose?"),
        ("f2 1 1 enter", "200", "What comes next?"),
        ("f2 1 1 enter 1", "40", "How high is the nozzle?"),
        (TO_NOZZLE, "95", "Which nozzle?"),
        (TO_NOZZLE, "100", "Which nozzle?"),
        ("f2" + " enter" * 8, "75", "The lay is finished."),
    ],
)
async def test_a_number_that_a_menu_cannot_use_stays_there_whole(keys, number, question):
    async with running() as op:
        await op.press(f"{keys} «{number}» enter")
        assert f"> {number} " in op.text and question in op.text and "Esc" in op.text
        await op.press("escape")
        assert f"> {number} " not in op.text and question in op.text


@pytest.mark.parametrize(
    ("keys", "shown"),
    [
        ("f2 1 «2.5» enter", "200' 2½"),
        ("f2 1 «1.5» enter", "200' 1½"),
        ("f2 1 «1 1/2» enter", "200' 1½"),
        ("f2 2 1 «2.5» enter", "100' 2½ in"),
        (f"{TO_NOZZLE} 2 «7/8» enter", "⅞ tip at 50"),
        (f"{TO_NOZZLE} 2 «15/16» enter", "15/16 tip at 50"),
        (f"{TO_NOZZLE} 2 «1-1/8» enter", "1⅛ tip at 50"),
        ("f8 f2 1 «38» enter", "60 m 38 mm"),
    ],
)
async def test_a_size_can_be_typed_at_its_menu(keys, shown):
    async with running() as op:
        await op.press(keys)
        assert shown in op.text


@pytest.mark.parametrize(
    ("keys", "choice", "shown"),
    [
        (f"{TO_NOZZLE} «150» enter", "1", "fog 150 gpm"),
        (f"{TO_NOZZLE} «150» enter", "2", "50 gpm is very low"),
        ("f2 1 1 enter 1 «30» enter", "1", "up 30'"),
    ],
)
async def test_a_number_that_is_likelier_with_the_menus_digit_is_asked_about(keys, choice, shown):
    async with running() as op:
        await op.press(f"{keys} enter")  # One Enter too many chooses nothing.
        assert "Which do you mean?" in op.text
        await op.press(choice)
        assert shown in op.text and "Which do you mean?" not in op.text


async def test_a_digit_that_may_have_been_a_pick_is_kept_as_one_and_named():
    async with running() as op:
        await op.press("f2 1 1 enter «150» enter")
        assert "> 50 " in op.text and 'The 1 before 50 picked "A nozzle".' in op.text


async def test_tips_are_in_order_of_size_with_the_usual_one_marked():
    async with running() as op:
        await op.press("f2 1 2 enter 1 1 2")
        rows = [line[2:13].strip() for line in op.lines if " in  " in line[:15]]
        assert rows[:5] == ["1) ⅞ in", "2) 15/16 in", "3) 1 in", "4) 1⅛ in", "5) 1¼ in"]
        assert "▶ 4) 1⅛ in" in op.text


async def test_a_nozzle_after_an_eductor_starts_at_its_flow(department):
    department('format = 2\n[rig.E1]\nnozzle = "combination"\n')
    async with running() as op:
        await op.press("f2 4 1 «125» enter" + " enter" * 8)
        assert "eductor 125 150 1.75 125 at 100" in op.text


@pytest.mark.parametrize(("climb", "asked"), [("", "How high"), ("«40»", "Which nozzle?")])
async def test_a_pipes_climb_is_one_question(climb, asked):
    async with running() as op:
        await op.press(f"f2 2 1 1 enter enter {climb} enter")
        assert "What comes next?" in op.text
        await op.press("1")
        assert asked in op.text


async def test_three_unequal_lines_lie_side_by_side_and_a_short_one_is_doubted():
    async with running() as op:
        await op.press("f2 1 2 enter 6 2 «10» enter 9 2 3 «30» enter")
        assert "very short" in op.text
        await op.press("1 9 2 1 «100» enter")
        assert "▶ 1) A nozzle" in op.text
        await op.press("1 1 «300» enter enter")
        # 100 + 4.33 + (3 / (4^-½ + 2.4^-½ + 15.5^-½))²
        assert op.number == 110 and "138.4 gpm in 300 ft of 3 in" in op.text


async def test_the_arrows_step_a_value_and_the_brackets_a_floor():
    async with running() as op:
        await op.press("f2 1 1 right right left ] enter 1 2 ] ] ] [ enter")
        assert "250' 1¾ ══ floor 3" in op.text
