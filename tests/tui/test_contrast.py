"""All text can be read against what is behind it, in every theme."""

from typing import get_args

import pytest

from hoselay.report.rows import Tone
from hoselay.tui.themes import THEMES
from hoselay.tui.widgets.text import Label
from tests.driver import running
from tests.tui.screens import SCREENS, cells_of

LEAST = 3  # WCAG 2 asks this ratio of large text.


@pytest.fixture(autouse=True)
def terminal_with_colour(monkeypatch):
    monkeypatch.delenv("NO_COLOR", raising=False)


def luminance(colour):
    """WCAG 2's relative luminance."""
    red, green, blue = (
        x / 12.92 if x <= 0.04045 else ((x + 0.055) / 1.055) ** 2.4 for x in colour.normalized
    )
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def contrast(cell):
    darker, lighter = sorted([luminance(cell.ink), luminance(cell.paper)])
    return (lighter + 0.05) / (darker + 0.05)


async def faint_text_by_theme(op):
    """Go through the themes with F7, and return the characters that are too faint in each."""
    faint = {}
    for _ in THEMES:
        await op.press("f7")
        cells = [cell for row in cells_of(op) for cell in row if cell.character.strip()]
        faint[op.app.theme] = "".join(cell.character for cell in cells if contrast(cell) < LEAST)
    return faint


@pytest.mark.parametrize("name", [name for name in SCREENS if name != "dialog"])
async def test_every_character_on_a_page_can_be_read(name):
    keys, words = SCREENS[name]
    async with running() as op:
        await op.press(keys)
        assert await op.sees(words)
        assert await faint_text_by_theme(op) == {"dark": "", "sunlight": "", "night": ""}


@pytest.mark.parametrize("theme_keys", ["", "f7", "f7 f7"])
async def test_a_dialog_can_be_read(theme_keys):
    async with running() as op:
        await op.press(f"{theme_keys} enter")
        assert "Put on the Board" in op.text
        cells = [cell for row in cells_of(op) for cell in row if cell.character.strip()]
        assert min(map(contrast, cells)) >= LEAST


@pytest.mark.parametrize("keys", ["", "«drill» enter"], ids=["usual", "drill"])
async def test_every_tone_can_be_read(keys):
    async with running(size=(80, 40)) as op:
        await op.press(keys)
        labels = [Label(f"<{tone}>", tone, classes="typing") for tone in get_args(Tone)]
        await op.app.screen.mount_all(labels)
        assert await op.until(lambda: all(f"<{tone}>" in op.text for tone in get_args(Tone)))
        assert await faint_text_by_theme(op) == {"dark": "", "sunlight": "", "night": ""}
