"""The app keeps to WGL4, the characters that Microsoft lists for its fonts, such as Consolas.

Plots are finer in Braille, which is not in that list. On Windows they use it only in Windows
Terminal (see test_plots.py), so the screens here are drawn as in the old console.
"""

import ast
from types import SimpleNamespace

import pytest

from hoselay.tui.pages.laptop_check import CHARACTERS
from hoselay.tui.widgets import plot
from hoselay.tui.widgets.form import Form
from tests.driver import running
from tests.helpers import ROOT
from tests.tui.screens import SCREENS

# This is the part of WGL4 that an app of this kind could want: it has Cyrillic and more besides.
WGL4 = {
    *map(chr, [*range(0x20, 0x7F), *range(0xA0, 0x180)]),
    *"ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩαβγδεζηθικλμνξοπρςστυφχψω",
    *"–—―‘’‚“”„†‡•…‰′″‹›‼⁄ⁿ€ℓ№™⅛⅜⅝⅞←↑→↓↔↕∂∆∏∑−∕∙√∞∟∩∫≈≠≡≤≥",
    *"─│┌┐└┘├┤┬┴┼═║╒╓╔╕╖╗╘╙╚╛╜╝╞╟╠╡╢╣╤╥╦╧╨╩╪╫╬▀▄█▌▐░▒▓■□▪▫▬▲►▼◄◊○●◘◙◦",
}
# These are looked for in what people type or import, and are never drawn.
ONLY_READ = {
    "numerals.py": "‐‑",
    "spreadsheets/lays.py": "〃",
    "documents/csv.py": "＝＋－＠",
    "schema/code_pages.py": "‐",
}
SOURCE = ROOT / "src" / "hoselay"


def outside_wgl4(text):
    return {each for each in set(text) - WGL4 if each.isprintable()}


def strings_of(path):
    """A data file whole, or a module's strings without its docstrings."""
    text = path.read_text(encoding="utf-8")
    if path.suffix != ".py" or (text.isascii() and "\\" not in text):
        return text
    nodes = list(ast.walk(ast.parse(text)))
    docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
    values = [x.value for x in nodes if isinstance(x, ast.Constant) and x not in docstrings]
    return "".join(value for value in values if isinstance(value, str))


def test_every_string_in_the_source_can_be_drawn():
    paths = [*SOURCE.rglob("*.py"), *SOURCE.rglob("*.toml"), *(ROOT / "presets").rglob("*.toml")]
    assert len(paths) > 100
    found = {}
    for path in paths:
        name = path.relative_to(ROOT).as_posix().removeprefix("src/hoselay/")
        if odd := outside_wgl4(strings_of(path)) - set(ONLY_READ.get(name, "")):
            found[name] = odd
    assert found == {}


@pytest.mark.parametrize("name", SCREENS)
async def test_every_screen_can_be_drawn_in_the_old_console(name, monkeypatch):
    monkeypatch.setattr(plot, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.delenv("WT_SESSION", raising=False)
    keys, words = SCREENS[name]
    async with running() as op:
        await op.press(keys)
        assert await op.sees(words)
        assert outside_wgl4("".join(op.lines)) == set()
        assert {x for x in "".join(op.lines) if not x.isascii()} <= set(CHARACTERS)


async def test_a_scroll_bar_can_be_drawn_wherever_it_stands():
    async with running(size=(60, 10)) as op:
        await op.press("«pipe» enter")
        bar = op.app.screen.query_one(Form).vertical_scrollbar.region
        drawn = set()
        for _ in range(10):
            await op.press("down")
            drawn |= {line[bar.x] for line in op.lines[bar.y : bar.bottom]}
        assert drawn == {" ", "▄"}
