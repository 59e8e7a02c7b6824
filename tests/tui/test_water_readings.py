"""The Board's water form, and the Hydrant and Draft calculators, share fields and readings."""

import os
import time

import pytest

from hoselay.board.model import CALCULATOR_KEYS, Water
from hoselay.calculators import registry
from hoselay.schema.records import fields_of
from tests.driver import running

SUPPLY = "«supply» enter 2"  # 1000 gpm
HYDRANT = "«hydrant» enter «80» down «70» down «1000»"


@pytest.mark.parametrize("name", CALCULATOR_KEYS)
def test_the_fields_have_the_same_labels_values_and_order(name):
    keys = CALCULATOR_KEYS[name]
    own = [x.spec[:2] for x in registry.load(name).fields if x.key in keys]
    assert own == [x.spec[:2] for x in fields_of(Water) if x.key in keys.values()]
    assert len(own) >= 3


async def test_a_hydrants_readings_reach_the_board_only_when_accepted():
    async with running() as op:
        await op.press(f"{HYDRANT} escape f8 f8 f8 {SUPPLY} h")
        assert "as typed in Hydrant" in op.text
        await op.press("escape")
        assert "static" not in op.text
        await op.press("h enter")
        assert "1631 gpm more in the main" in op.text  # 1000 × (60 / 10)^0.54 - 1000
        await op.press("h down «60» enter escape escape «hydrant» enter")
        assert "1809.9 gpm" in op.text  # 1000 × (60 / 20)^0.54


async def test_a_residual_at_the_hydrant_is_not_offered_as_the_intakes():
    async with running() as op:
        await op.press(f"{HYDRANT} down down down down «5» down «600» escape {SUPPLY} h")
        assert op.app.screen.form.texts == {"static": "80 psi", "flow": "1000 gpm"}


async def test_the_supply_hose_is_not_counted_twice():
    async with running() as op:
        await op.press(f"{HYDRANT} down down down down «5» down «600» escape {SUPPLY} h")
        await op.press("down «40» enter escape escape «hydrant» enter")
        # The intake's reading has the hose in it already: 1000 × (60 / 40)^0.54
        assert "1244.8 gpm" in op.text and "DELIVERS" not in op.text


async def test_a_draft_takes_the_place_of_a_hydrant_and_is_there_after_a_restart(home):
    async with running() as op:
        await op.press(f"{SUPPLY} h «80» down «70» enter escape escape")
        await op.press("«draft» enter «10» down «6» down down «750» escape f4 h")
        assert op.app.screen.form.texts == {"lift": "10 ft", "suction": "6 in"}
        await op.press("enter")
    async with running() as op:
        await op.press("«draft» enter")
        assert op.app.screen.form.texts == {"lift": "10 ft", "suction": "6 in"}
    yesterday = time.time() - 86400
    os.utime(home.folder / "board.toml", (yesterday, yesterday))
    async with running() as op:
        await op.press("«draft» enter")
        assert op.app.screen.form.texts == {}
