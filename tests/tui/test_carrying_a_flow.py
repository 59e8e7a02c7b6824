import pytest

from tests.driver import running

FIRE = "«fire-flow» enter «30» down «40» down down «25» down «1»"


async def test_a_button_carries_the_flow_and_esc_comes_back():
    async with running() as op:
        await op.press(FIRE)
        assert "NEEDS 125 gpm" in op.text and "1 × Crosslay 1" in op.text
        await op.press("down down down down enter «5000» down «5»")
        assert op.app.screen.form.texts == {"distance": "5000", "hose": "5", "flow": "125 gpm"}
        await op.press("escape")
        assert "NEEDS 125 gpm" in op.text


async def test_what_was_typed_there_keeps_its_units():
    async with running() as op:
        await op.press("«shuttle» enter «3000» down down «4» down «3» down «9» down «4» escape f8")
        await op.press("«foam» enter «50 ft» down «40 ft» up up enter")
        texts = op.app.screen.form.texts
        assert (texts["tender"], texts["flow"]) == ("3000 gal", "757 L/min")  # 200 gpm
        assert "SUSTAINS 681" in op.text and "takes 2 tenders" in op.text  # 180 gpm
        await op.press("f8 f8 escape")
        assert "SOLUTION 200 gpm" in op.text


async def test_a_tap_and_the_menu_carry_it_too():
    async with running() as op:
        await op.press(FIRE)
        await op.tap("To shuttle")
        assert op.app.screen.form.texts == {"flow": "125 gpm"} and "Tenders" in op.text
        await op.press("escape f9 «relay» enter")
        assert op.app.screen.form.texts == {"flow": "125 gpm"} and "Engines" in op.text


@pytest.mark.parametrize("keys", ["«fire-flow» enter «30» up enter", "«relay» enter f2 f3"])
async def test_with_no_flow_nothing_is_carried(keys):
    async with running() as op:
        await op.press(keys)
        assert all("flow" not in texts for texts, _ in op.app.calculator_texts.values())
