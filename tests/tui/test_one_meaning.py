"""A key means one thing on every page, and one that has moved says where it went."""

import pkgutil
from collections import defaultdict
from importlib import import_module

import pytest

import hoselay.tui
from hoselay.tui.actions import Action
from tests.driver import running

# Pages may word one meaning to suit themselves. Any other key has one title everywhere.
WORDINGS = {
    "f1 question_mark": {"Help", "Figures"},
    "escape": {"Back", "Leave"},
    "f6": {"Save", "Save as a hose"},
    "a": {"Add", "Discharge"},
    "insert": {"Add", "Insert"},
    "space": {"Open/shut", "Charge or shut", "Tick"},
    "d": {"Delete", "Remove"},
    "delete": {"Delete", "Remove", "Clear"},
    "f2": {"New", "Other lays"},
    "right plus add": {"Add a length", "More", "Raise"},
    "left minus subtract": {"Drop a length", "Less", "Lower"},
    "up": {"More", "Raise", "Row above"},
    "down": {"Less", "Lower", "Row below"},
    "tab": {"What if", "Next cell"},  # In a form or a table, Tab goes on to the next field.
}


def actions_in(thing):
    if isinstance(thing, Action):
        yield thing
    elif isinstance(thing, tuple | list):
        for each in thing:
            yield from actions_in(each)
    elif isinstance(thing, type):
        yield from actions_in([getattr(thing, name, ()) for name in ("ACTIONS", "KEYS")])


def test_no_key_has_two_meanings():
    titles = defaultdict(set)
    for module in pkgutil.walk_packages(hoselay.tui.__path__, "hoselay.tui."):
        for action in actions_in(list(vars(import_module(module.name)).values())):
            for key in action.keys.split():
                titles[key].add(action.title)
    assert titles["c"] == {"Clear"} and titles["left_square_bracket"] == {"Down a floor"}
    del titles["enter"]  # It takes whatever is highlighted or typed.
    allowed = {key: words for keys, words in WORDINGS.items() for key in keys.split()}
    assert {k: x for k, x in titles.items() if len(x) > 1 and x - allowed.get(k, set())} == {}


@pytest.mark.parametrize(
    ("keys", "says"),
    [
        ("f3 c", "Copy is now p"),
        ("f3 down ]", "ends on floor 2. To move a step, use < and >"),
        ("f3 down shift+up", "To move a step, use < and >"),
        ("«drill» enter f2", "Level is now l"),
        ("«drill» enter f3", "Progress is g"),
        ("«foam» enter f2", '"To relay" and "To shuttle" are now under the form'),
    ],
)
async def test_a_key_that_has_moved_says_where_it_went(keys, says):
    async with running() as op:
        await op.press(keys)
        assert says in op.text


async def test_the_editor_shows_five_hints_and_its_menu_has_the_rest():
    async with running() as op:
        await op.press("f3")
        assert op.lines[-1].split("  ")[:6] == [
            " Enter Change", "i Insert", "d Delete", "F6 Save", "Esc Back", "* Menu"
        ]  # fmt: skip
        assert "Copy" not in op.text
        await op.press("* «copy» enter")
        assert op.text.count("200 ft of 1¾ in hose 15/16 in tip") == 2


async def test_the_editor_adds_lengths_and_floors_to_what_is_highlighted():
    async with running() as op:
        # 100 + 2 × 1.5² × 1 + 15.5 × 1.5² × 1 = 139.4
        await op.press("«100 2.5 100 1.75 150@100» f3")
        numbers = []
        for keys in ("right", "down ] right", "[ left left", "left", "u u"):
            await op.press(keys)
            numbers.append(op.number)
        # + 17.4 of 1¾; + 5 and 2.25 of 2½; - 5 and 4.5; no length left to drop; + 4.5
        assert numbers == [160, 165, 155, 155, 160]
        assert "▶   150 ft of 2½ in hose" in "".join(op.lines)
        await op.press("end right")
        assert "Highlight a line" in op.text


async def test_a_length_on_a_tested_line_gives_one_pressure_here_and_on_the_first_screen(cli):
    cli.ok("save Mine 200 1.75 150@100")
    async with running() as op:
        await op.press("«mine» f3 up enter «140» enter f6 enter")
        await op.press("enter" if op.page != "HomePage" else "")
        await op.press("right")
        assert op.number == 150  # 100 + 40 × 250 / 200
        await op.press("left f3 right")
        assert op.number == 150
        await op.press("left")
        assert op.number == 140 and "Our pressure: 140 psi" in op.text
