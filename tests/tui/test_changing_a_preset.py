import pytest

from tests.driver import running


async def test_two_lengths_and_the_third_floor_take_five_keys():
    async with running() as op:
        assert "Length ← Drop → Add Floor [ Down ] Up" in op.text
        await op.press("down right right ] ]")
        assert (op.number, "+ 2 lengths, floor 3" in op.text) == (190, True)
        await op.press("left [")
        assert op.number == 170  # 75 + 34.875 × 2.5 + 5


@pytest.mark.parametrize("typed", ["relay 300", "hydrant 300", "Relay2000"])
async def test_a_tools_name_with_a_number_is_no_change_to_the_marked_preset(typed):
    async with running() as op:
        await op.press(f"«{typed}»")
        assert (op.number, "in place of" in op.text) == (None, False)


async def test_what_if_names_the_change():
    async with running() as op:
        await op.press("down right right ] ] tab")
        assert "What if · Crosslay 2 · + 2 lengths, floor 3" in op.text


@pytest.mark.parametrize("keys", ["escape", "down up", "«deck» escape «c2»", "left ["])
async def test_the_change_is_cleared(keys):
    async with running() as op:
        await op.press(f"down right ] {keys}")
        assert (op.number, "+ 1 length" in op.text) == (145, False)


@pytest.mark.parametrize("change", ["right right ] ]", "«+2 floor 3»", "«c2 +2 floor 3»"])
@pytest.mark.parametrize("keys", ["tab", "enter 2", "f6 enter"])
async def test_what_if_the_board_and_save_take_the_changed_lay(change, keys, cli):
    async with running() as op:
        await op.press(f"down {change} {keys}")
        assert op.number == 190
    assert cli.json("pdp crosslay 2")["set_pressure"] == 145


@pytest.mark.parametrize("keys", ["down right right ] ] «whatif»", "«c2 +2 floor 3 whatif»"])
async def test_a_typed_command_takes_the_changed_lay(keys):
    async with running() as op:
        await op.press(f"{keys} enter")
        assert (op.page, op.number) == ("WhatIfPage", 190)


async def test_a_wye_asks_which_line_once():
    async with running() as op:
        await op.press("«court» right enter")
        assert op.page == "Menu"
        await op.press("1 right")
        assert (op.number, "Left: + 2 lengths" in op.text) == (200, True)


async def test_a_key_that_cannot_change_the_preset_says_why():
    async with running() as op:
        await op.press("«bumper» left left")
        assert (op.number, "down to its last length" in op.text) == (120, True)


async def test_a_bare_number_is_the_start_of_a_lay_and_a_change_follows_the_units():
    async with running() as op:
        await op.press("«300»")
        assert op.number is None
        await op.press("escape «+100» f8")
        assert ("> +100ft" in op.text, op.number) == (True, 1450)  # 208.4 psi


async def test_a_typed_change_adds_to_what_the_keys_did():
    async with running() as op:
        await op.press("down right right «floor 3»")
        assert (op.number, "+ 2 lengths" in op.text, "then floor 3" in op.text) == (190, True, True)
        await op.press("delete «c2»")
        assert op.number == 145
        await op.press("escape right «+10»")
        assert op.number is None


@pytest.mark.parametrize(
    "keys", ["down right right ] ]", "«c2 +2 floor 3»", "down right right «floor 3»"]
)
async def test_the_boards_add_starts_from_the_changed_preset(keys):
    async with running() as op:
        await op.press(f"{keys} f4 a enter")
        assert (op.page, op.number) == ("BoardPage", 190)
        await op.press("a")
        assert "Crosslay 2 needs 145" in op.text and op.number == 190
