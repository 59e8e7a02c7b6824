import os
import random

import pytest

from hoselay.store.library import Library
from tests.driver import running
from tests.helpers import files_in

KEYS = [
    *["enter", "down"] * 14,
    *["escape", "up", "right"] * 4,
    *[
        "f1",
        "f2",
        "f3",
        "f4",
        "f5",
        "f5",
        "f6",
        "f7",
        "f8",
        "tab",
        "left",
        "delete",
        "backspace",
        "pagedown",
        "pageup",
        "space",
        "decimal",
    ],
    *"112233445678900",
    *"abcdhirstuy[]+-./@:½™?",
]
PHRASES = [
    "200 1.75 150@100",
    "court",
    "80",
    "150:27",
    "steel",
    "1000",
    "delete",
    "restore",
    "rename",
    "low pressure",
    "approve",
]
SIZES = [(80, 24), (60, 18), (140, 45), (24, 8)]
STARTS = ["", "f2", "«court» f3", "f4", "«pipe» enter", "«department» enter", "«setup» enter"]
STARTS += ["«lines» enter «E1» enter «A» enter «1.75» enter «200» enter «7/8» enter"]
STARTS += ["space down right space", "space «weak» enter", "space down space f4", "f2 5"]
SEEDS = int(os.environ.get("HOSELAY_KEY_RUNS", "13"))


@pytest.mark.parametrize("seed", range(SEEDS))
async def test_random_keys_neither_crash_the_app_nor_damage_a_preset(seed, cli, home):
    cli.ok("save Mine courtyard lay")
    (mine,) = files_in(home.presets).values()
    rng = random.Random(seed)
    async with running(SIZES[seed % len(SIZES)], in_ascii=seed % 5 == 0) as op:
        await op.press(STARTS[seed % len(STARTS)])
        for _ in range(250):
            for key in rng.choice(PHRASES) if rng.random() < 0.05 else [rng.choice(KEYS)]:
                op.send(key)
            if rng.random() < 0.7:  # the rest come faster than the app can answer
                await op.pilot.pause(0)
                _ = op.lines  # draws the whole screen
        await op.settle()
    assert op.app.return_code in (None, 0)
    assert all(preset.layout.lines for preset in Library(home).own())
    assert mine in files_in(home.folder).values()
