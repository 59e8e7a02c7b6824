"""Prose is read back, and is a pressure to pump only once Enter has taken it."""

import pytest

from tests.driver import running

PROSE = "«pull 200 ft of inch and three quarter, 150 gpm»"


async def test_enter_takes_a_guess_and_only_then_is_it_the_pressure():
    async with running() as op:
        await op.press(PROSE)
        assert op.number is None
        for said in ("IF YOU MEAN 200 1.75 fog 150", "Skipped: pull", "it needs 170 psi"):
            assert said in op.text
        await op.press("enter")
        assert (op.number, op.page) == (170, "HomePage")
        assert "> 200 1.75 fog 150" in " ".join(" ".join(op.lines[:3]).split())


@pytest.mark.parametrize("keys", ["tab", "« save» enter", "f3", "« put» enter"])
async def test_nothing_takes_a_guess_that_was_not_accepted(keys):
    async with running() as op:
        await op.press(f"{PROSE} {keys}")
        assert (op.number, "First take it" in op.text) == (None, True)
        await op.press("escape")
        assert (op.page, op.number) == ("HomePage", None)


async def test_the_board_takes_a_guess_at_the_second_enter():
    async with running() as op:
        await op.press(f"f4 a {PROSE} enter")
        assert op.page == "AddPage"
        await op.press("enter")
        assert (op.page, op.number) == ("BoardPage", 170)


async def test_a_guessed_change_keeps_the_highlighted_preset_and_what_the_keys_did():
    async with running() as op:
        await op.press("down ] «extended 100 ft»")
        assert (op.number, "IF YOU MEAN +100" in op.text) == (None, True)
        await op.press("enter")
        assert op.number == 185  # 75 + 34.875 × 3 + 5


async def test_a_bare_number_after_a_short_name_is_asked_about():
    async with running() as op:
        await op.press("«stand 12»")
        assert (op.number, "WHICH DO YOU MEAN" in op.text) == (None, True)
        await op.press("down")
        assert op.number == 155  # 132.6 + 4 × 5


@pytest.mark.parametrize(
    ("keys", "psi"),
    [("down «up 20ft»", 155), ("down down down «+100 1.75 tip 7/8»", 105)],  # 50 + 10.3 + 40.1
)
async def test_a_change_typed_alone_is_to_the_highlighted_preset(keys, psi):
    async with running() as op:
        await op.press(keys)
        assert op.number == psi


async def test_the_number_in_a_name_is_never_a_count_of_lengths():
    async with running() as op:
        await op.press("«crosslay 2 lengths»")
        assert op.number is None
