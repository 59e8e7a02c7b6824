import re

import pytest

from hoselay.drills import record
from tests.driver import running
from tests.helpers import files_in, run_python

BRUSH = '[rig."Brush 2"]\nhose = ["1"]\npresets = ["Booster line"]\n'


def friction(op):
    """For the booster line on screen: 150 × 0.3² for each 100 ft."""
    return 13.5 * int(re.search(r"(\d+) ft of 1 in hose", op.text)[1]) / 100


async def test_a_right_answer_and_a_named_mistake_show_the_working(department, home):
    department(BRUSH)
    async with running() as op:
        await op.press("«drill» enter l")
        assert "DRILL" in op.lines[0]
        await op.press(f"«{100 + friction(op):.0f}» enter")
        assert "RIGHT" in op.text and "150 × 0.3²" in op.text
        await op.press("enter")
        await op.press(f"«{friction(op):.0f}» enter")
        assert "You left out the nozzle pressure." in op.text
        await op.press("enter")
        assert "Last: WRONG" in op.text
        await op.press("g")
        assert "One line +x 1 of 2" in op.text
        await op.press("escape")
        assert op.page == "HomePage"
    assert [each.right for each in record.load(home)] == [True, False]


async def test_a_set_ends_in_a_summary_and_never_looks_like_a_real_answer(home):
    async with running() as op:
        await op.press("«put» enter escape")
        before = files_in(home.folder)
        await op.press("«drill» enter")
        for _ in range(10):
            for keys in ("«999» enter", "enter"):
                await op.press(keys)
                assert "PUMP AT" not in op.text and "█" not in op.text
        assert "0 of 10 right" in op.text
        await op.press("enter")
        assert "1 of 10" in op.lines[0]
    after = files_in(home.folder)
    del after["drills.toml"]
    assert after == before


@pytest.mark.parametrize(
    ("typed", "says"), [("", "Type a pressure first"), ("«lots»", "not an amount"), ("«0»", "zero")]
)
async def test_what_is_not_a_pressure_is_not_marked(typed, says, home):
    async with running() as op:
        await op.press(f"«drill» enter {typed} enter")
        assert says in op.text
    assert record.load(home) == []


@pytest.mark.parametrize("keys", ["f1", "g", "«150» enter", "f9", "«15»", "f8"])
async def test_one_esc_returns_to_the_first_screen(keys):
    async with running() as op:
        await op.press(f"«drill» enter {keys} escape")
        assert op.page == "HomePage" and op.number


async def test_a_rig_with_nothing_to_drill_on_says_so(department):
    department('[rig.Tender]\npresets = ["Supply line"]\n')
    async with running() as op:
        await op.press("«drill» enter enter")
        assert "Tender has nothing to drill on" in op.text


def test_the_first_screen_loads_none_of_it():
    code = "import sys, hoselay.tui.app; print([x for x in sys.modules if 'drill' in x])"
    assert run_python("-c", code).stdout.strip() == b"[]"
