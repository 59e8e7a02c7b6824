import pytest

from tests.driver import running


@pytest.mark.parametrize(("key", "number"), [("down", 170), ("right", 85), ("up", 110)])
async def test_one_key_picks_a_reading_and_enter_picks_none(key, number):
    async with running() as op:
        await op.press("«200 1.75 50 at 100» enter enter tab enter")
        assert (op.page, op.number) == ("HomePage", None)
        assert "Probably: press ↓ 170 psi" in op.text and "As typed: press ↑ 110 psi" in op.text
        await op.press(key)
        assert op.number == number


async def test_the_board_takes_no_lay_that_is_in_doubt():
    async with running() as op:
        await op.press("f4 a «20 1.75 150@100» enter enter")
        assert (op.page, op.number) == ("AddPage", None)
        await op.press("down enter")
        assert op.number == 170


@pytest.mark.parametrize(
    ("keys", "lay"),
    [
        ("«20» enter enter enter 1 1 1 1 enter enter", "200 1.75 150 at 100"),
        ("«20» enter 2 1 1 1 enter enter", "20ft 1.75in"),
        ("enter 1 1 1 «75» enter 2 «150» enter enter 1", "200 1.75 150 at 75"),
    ],
)
async def test_the_builder_asks_which_is_meant(keys, lay):
    async with running() as op:
        await op.press(f"f2 1 1 {keys}")
        assert f"just type: {lay}" in op.text


async def test_the_builder_shows_no_pressure_for_a_doubtful_flow():
    async with running() as op:
        await op.press("f2 1 1 enter 1 1 1 «15»")
        assert (op.number, "WHICH DO YOU MEAN?" in op.text) == (None, True)


async def test_a_form_asks_which_is_meant_and_esc_keeps_the_typing():
    async with running() as op:
        await op.press("f3 down enter down «30»")
        assert (op.number, "WHICH DO YOU MEAN?" in op.text) == (None, True)
        await op.press("enter enter escape")
        assert (op.page, "Length 30" in op.text) == ("RecordPage", True)
        await op.press("enter 1")
        assert op.number == 210  # 50 + 15.5 × 1.846² × 3


async def test_the_relay_form_asks_too():
    async with running() as op:
        await op.press("«relay» enter «2» down «5» down «1000»")
        assert op.number is None
        await op.press("enter 1")
        assert op.number == 6
