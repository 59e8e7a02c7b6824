"""Every page and dialog, in the smallest window, the usual one and a full screen."""

import re

import pytest

from hoselay.calculators.registry import CALCULATORS
from hoselay.report.typeset import cells
from hoselay.tui.widgets.text import TextView
from hoselay.tui.widgets.text_input import TextInput
from tests.driver import TO_FIGURES, running

SCREENS = [
    "",
    "«court»",
    "«300 2.5»",
    "«4 1.75 150@100»",
    "«1000 1.75 150@100»",
    "enter",
    "f1",
    "f2",
    "f2 enter enter",
    "f5",
    "f6",
    "f9",
    "«court» f3",
    "f3 down enter",
    "f3 down i",
    "f3 end up up enter",
    "«court» tab",
    "f4",
    "f4 a",
    "«court put» enter",
    "«court put» enter enter",
    "«put» enter h",
    "«department» enter",
    f"{TO_FIGURES} down down enter",
    "«chart» enter",
    "«drill» enter f2 f2 f2",
    "«drill» enter «150» enter f3",
    "«setup» enter",
    *(f"«setup» enter enter enter «E1» enter enter {'enter ' * count}" for count in range(5)),
    "«import» enter",
    "«lines» enter «E1» enter «A» enter «1.75» enter «200» enter «7/8» enter «96»",
    *(f"«{each.name}» enter" for each in CALCULATORS),
]


def cut_rows(screen):
    """Rows that are wider than their widget, or were shortened to fit it."""
    for view in screen.query(TextView):
        width, height = view.size
        for line in view.lines(width, height) if view.region.area else ():
            text = "".join(piece for piece, _ in line).rstrip()
            if cells(text) > width or re.search(r"(?<!\.)\.\.(?!\.)", text):
                yield text
    for field in screen.query(TextInput):
        if field.region.area and not field.value and cells(field.placeholder) > field.size.width:
            yield field.placeholder


@pytest.mark.parametrize("size", [(60, 18), (80, 24), (200, 50)], ids=str)
@pytest.mark.parametrize("keys", SCREENS)
async def test_no_text_is_cut_and_the_keys_show(keys, size):
    async with running(size=size) as op:
        await op.press(keys)
        assert list(cut_rows(op.app.screen)) == []
        assert re.search("Esc|Quit", op.lines[-1])
