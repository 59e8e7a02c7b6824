"""The main screens as the terminal gets them, colours included.

A snapshot has each row of the screen, and under it the columns that are not in the plain style.
After a change that is meant, run this file with UPDATE_SNAPSHOTS=1 set, and read the diff.
"""

import asyncio
import os
from itertools import groupby
from pathlib import Path

import pytest

from tests.driver import running
from tests.tui.screens import SCREENS, cells_of

FOLDER = Path(__file__).with_name("snapshots")
PLAIN = "#f0f0f0 on #101418"
BLANK = "on #101418"


@pytest.fixture(autouse=True)
def terminal_with_colour_and_braille(monkeypatch):
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.setenv("TERM", "xterm-256color")
    monkeypatch.setenv("WT_SESSION", "1")


def style_of(cell):
    if cell.character == " ":
        return f"on {cell.paper.hex}"
    return f"{cell.ink.hex} on {cell.paper.hex}" + (" bold" if cell.is_bold else "")


def runs_of(row):
    """Return [first column, last column, style] for each run. Spaces do not break a run."""
    runs = []
    for style, group in groupby(enumerate(row), lambda each: style_of(each[1])):
        columns = [x for x, _ in group]
        if len(runs) > 1 and runs[-2][2] == style and runs[-1][2] in style:
            runs.pop()
            runs[-1][1] = columns[-1]
        else:
            runs.append([columns[0], columns[-1], style])
    return runs


def snapshot_of(op):
    lines = [f"plain is {PLAIN}"]
    for y, row in enumerate(cells_of(op)):
        lines.append(f"{y:02}|{''.join(cell.character for cell in row)}|")
        runs = [f"{a}-{b} {style}" for a, b, style in runs_of(row) if style not in (PLAIN, BLANK)]
        if runs:
            lines.append("     " + ", ".join(runs))
    return "\n".join(lines) + "\n"


@pytest.mark.parametrize("name", SCREENS)
async def test_the_screen_looks_as_it_did(name):
    keys, words = SCREENS[name]
    file = FOLDER / f"{name}.txt"
    async with running() as op:
        await op.press(keys)
        assert await op.sees(words)
        if os.environ.get("UPDATE_SNAPSHOTS"):
            await asyncio.sleep(2)  # Some rows are added only once the keys have stopped.
            file.write_text(snapshot_of(op), encoding="utf-8", newline="\n")
        expected = file.read_text(encoding="utf-8")
        await op.until(lambda: snapshot_of(op) == expected, seconds=10)
        assert snapshot_of(op).splitlines() == expected.splitlines()
