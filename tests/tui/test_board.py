import os
import time

import pytest
from pytest import approx

from hoselay.board import changes, file
from tests.driver import running
from tests.helpers import file_of, files_in, layout_of

THREE = (
    "f4 a «200 1.75 175@75» enter t «750» enter a «200 1.75 tip 15/16» enter a «300 2.5 "
    "tip 1-1/8» enter"
)


async def test_the_board_shows_the_pump_each_gate_the_flow_and_the_tank_and_outlives_a_restart(cli):
    async with running() as op:
        await op.press(THREE)
    async with running() as op:
        await op.press("f4")
        for said in (
            "625 gpm",
            "tank lasts 1 min 11 s",  # 750 / 625.4 = 1.199 min
            "Line 1 full 170 psi",  # 169.9, 155.6 and 92.4, each up to the gauge's next mark
            "Line 2 gate to 160 psi",
            "Line 3 gate to 95 psi",
        ):
            assert said in op.text
        await op.press("s «Fire» enter space")
        assert ("SHUT" in op.text, op.number) == (True, 160)
        await op.press("down space down space")
        assert ("Every line is shut" in op.text, op.number) == (True, None)
    assert cli.json("pdp fire")["flow"] == approx(625.4, abs=0.05)


async def test_single_keys_change_a_line_and_not_its_preset(cli, home, tmp_path):
    tested = file_of("hose = 1.75, length = 200", "fog = 150", tail="[tested]\npressure = 140")
    (tmp_path / "t.toml").write_text(tested, encoding="utf-8")
    cli.ok("save Mine t.toml")
    before = files_in(home.presets)
    async with running() as op:
        await op.press("enter 2")
        seen = []
        for key in ("", "+", "-", "]", "[", "[", "] - - - -"):
            await op.press(key)
            seen.append((op.number, "From a flow test" in op.text))
        assert seen == [
            (140, False),
            (150, True),
            (140, False),
            (145, True),
            (140, False),
            (135, True),
            (110, True),  # 100 + 40 / 4
        ]
        assert "down to its last length" in op.text
    assert files_in(home.presets) == before


async def test_eight_lines_fit(department):
    department("[apparatus]\ntank = 750\nrating = 1000")
    async with running() as op:
        await op.press("f4 " + "a enter " * 8)
        assert sum("full 160 psi" in line for line in op.lines) == 8
        assert "more than the pump gives" in op.text
        await op.press("d enter")
        assert "Crosslay 1 8 full" not in op.text
        await op.press("c 1")
        assert "The Board is empty" in op.text


async def test_static_and_intake_say_how_much_more_there_is():
    async with running() as op:
        await op.press("«supply» enter 2 h «80» down «85» enter")
        assert "must be below" in op.text
        await op.press("delete «70» enter")
        assert "1631 gpm more in the main" in op.text


async def test_with_nowhere_to_write_the_board_still_works(home):
    home.folder.touch()
    async with running() as op:
        await op.press("enter 2 +")
        assert ("Not kept" in op.text, op.number) == (True, 185)
        await op.press("- - - - -")
        assert "down to its last length" in op.text


async def test_what_if_moves_the_pump_and_every_nozzle_follows():
    async with running() as op:
        await op.press("«court» tab" + " down" * 7)
        assert op.number == 150
        for said in ("Left: 158.6 gpm at 48.6 psi, 58 lbf", "Right: 134.1 gpm", "Flow, gpm"):
            assert said in op.text
        await op.press("pagedown")
        assert "If Right shuts down" in op.text
        await op.press("enter «0» enter")
        assert "more than zero" in op.text
        await op.press("delete «5» enter down pageup")
        assert "Left: dry" in op.text


def save_tested(cli, tmp_path):
    tested = file_of("hose = 1.75, length = 200", 'tip = "7/8"', tail="[tested]\npressure = 170")
    (tmp_path / "t.toml").write_text(tested, encoding="utf-8")
    cli.ok("save Mine t.toml")


async def test_a_changed_test_outlives_a_restart_and_a_save_and_leaves_no_trace(
    cli, home, tmp_path
):
    save_tested(cli, tmp_path)
    async with running() as op:
        await op.press("f4 a «mine» enter ]")
    stored = home.folder / "board.toml"
    assert stored.read_text(encoding="utf-8").startswith("format = 3")
    async with running() as op:
        await op.press("f4")
        assert (op.number, "From a flow test" in op.text) == (175, True)
        await op.press("s «Upstairs» enter [")
        assert (op.number, "Flow-tested" in op.text) == (170, True)
    assert "format = 3" not in stored.read_text(encoding="utf-8")
    saved = cli.json("pdp upstairs")
    assert (saved["set_pressure"], saved["tested"], saved["warnings"]) == (175, None, [])


async def test_the_board_gives_no_pressure_to_pump_over_the_limit():
    async with running() as op:
        await op.press("f4 a «400 1.75 150@100» enter")
        assert op.number == 240
        await op.press("+")
        assert op.number is None
        assert "OVER LIMIT" in op.text
        assert "no longer than 400 ft, at 240 psi" in op.text


# Crosslay 2 is 200 ft of 1¾ at 150 gpm and 75 psi: 75 + 15.5 × 1.5² × 2 = 144.75, so 145.
CROSSLAY_2 = "down f4 a enter"


async def test_add_starts_at_the_highlighted_preset_and_asks_nothing_about_the_tank():
    for keys in (CROSSLAY_2, "down «board» enter a enter"):
        async with running() as op:
            await op.press(keys)
            assert (op.page, op.number) == ("BoardPage", 145)
            assert "Crosslay 2 full 145 psi 150 gpm 200' 1¾, fog at 75 psi" in op.text
            await op.press("c 1")


async def test_enters_too_many_change_nothing():
    async with running() as op:
        await op.press(f"{CROSSLAY_2} enter enter enter")
        assert "1) Shut it" in op.text
        await op.press("escape")
        assert (op.page, op.number) == ("BoardPage", 145)


@pytest.mark.parametrize(
    ("key", "digit", "said"),
    [
        ("space", "1", "Shut Crosslay 2. No pump pressure; it was 145 psi."),
        # A length is 15.5 × 1.5² / 2 = 17.4 psi, and a floor is 5.
        ("+", "2", "Lengthened Crosslay 2 to 250 ft. Pump UP from 145 to 165 psi."),
        ("left", "3", "Shortened Crosslay 2 to 150 ft. Pump DOWN from 145 to 130 psi."),
        ("shift+up", "4", "Took Crosslay 2 up to floor 2. Pump UP from 145 to 150 psi."),
        ("[", "5", "Took Crosslay 2 down to basement 1. Pump DOWN from 145 to 140 psi."),
        ("d 1", "6 1", "Removed Crosslay 2. No pump pressure; it was 145 psi."),
        ("C 1", "0 5 1", "Cleared the Board. No pump pressure; it was 145 psi."),
    ],
)
async def test_a_change_by_key_or_menu_says_what_it_did_and_can_be_undone(key, digit, said, home):
    async with running() as op:
        await op.press(CROSSLAY_2)
        before = file.load(home)
        for keys in (key, f"enter {digit}", "y"):
            await op.press(keys)
            assert said in op.text
            await op.press("u")
            assert (op.number, file.load(home)) == (145, before)
        await op.press("u u")
        assert "nothing to undo" in op.text


async def test_a_change_to_a_gated_line_says_that_the_pump_stays():
    async with running() as op:
        await op.press("f4 a enter a down enter -")
        assert "Shortened Crosslay 2 to 150 ft. Pump stays at 160 psi." in op.text
        assert "Crosslay 2 gate to 130 psi" in op.text


async def test_taps_work_the_board():
    async with running() as op:
        await op.press("f4 a enter a down enter")
        await op.tap("Crosslay 1 ")
        await op.tap("→ Add")
        assert op.number == 185  # 50 + 26.4 × 5 lengths = 182
        await op.tap("u Undo")
        await op.tap("full")
        await op.tap("Shut it")
        assert "Shut Crosslay 1. Pump DOWN from 160 to 145 psi." in op.text


def add_elsewhere(home):
    file.update(home, lambda board: changes.add(board, layout_of("200 1.75 150@100")).board)


async def test_undo_never_takes_back_what_another_copy_did(home):
    async with running() as op:
        await op.press(f"{CROSSLAY_2} +")
        add_elsewhere(home)
        await op.press("u")
        assert "another hoselay has changed the Board. Pump UP from 165 to 170" in op.text
        await op.press("space")
        add_elsewhere(home)
        await op.press("space u")
    assert [lay.lines[0].closed for lay in file.load(home).lays] == [True, False, False]


async def leave_a_board(home, hours):
    async with running() as op:
        await op.press("«supply» enter 2 h «80» down «70» enter")
    then = time.time() - hours * 3600
    os.utime(home.folder / "board.toml", (then, then))


async def test_an_old_board_says_so_and_one_key_clears_it(home):
    await leave_a_board(home, hours=73)
    async with running() as op:
        await op.press("f4")
        assert "OLD BOARD, changed 3 days ago" in op.text
        await op.press("c")
        assert ("The Board is empty" in op.text, "static" in op.text) == (True, False)
        await op.press("u escape f4")
        assert "OLD BOARD, changed 3 days ago" in op.text
        assert "static 80 psi" in op.text


@pytest.mark.parametrize("adding", ["enter 2", "f4 a enter"])
@pytest.mark.parametrize(
    ("reply", "lays", "has_hydrant"),
    [("1", 1, False), ("2", 2, True), ("enter enter escape", 1, True)],
)
async def test_a_lay_joins_an_old_board_only_when_told_to(home, adding, reply, lays, has_hydrant):
    await leave_a_board(home, hours=5)
    async with running() as op:
        await op.press(adding)
        assert "last changed 5 hours ago" in op.text
        await op.press(reply)
    board = file.load(home)
    assert (len(board.lays), bool(board.water.static)) == (lays, has_hydrant)


@pytest.mark.parametrize("size", [(60, 18), (80, 24), (200, 50)])
@pytest.mark.parametrize("units", ["", "f8"])
async def test_nothing_is_cut_short_and_each_pressure_is_beside_its_name(size, units):
    async with running(size) as op:
        await op.press(f"f4 a «court» enter a «standpipe» enter {units}")
        assert ".." not in op.text
        assert ("Left at wye 850 kPa" if units else "Left at wye 120 psi") in op.text
        row = next(line for line in op.lines if "at wye" in line)
        assert row.index("at wye") - row.index("Left") < 20


async def test_the_pump_limits_the_spare_water(department):
    department("[apparatus]\nrating = 1500")
    async with running() as op:
        await op.press("f4 a «100 5 deliver 1024@100» enter h «80» down «70» enter")
        assert "476 gpm more to give" in op.text
        assert "The pump is the limit" in op.text
        await op.press("a «100 5 deliver 500@100» enter")
        assert "TOO MUCH for the pump" in op.text


async def test_gates_are_drawn_large_only_under_a_pump_pressure():
    async with running((200, 50)) as op:
        await op.press("f4 a enter a «400 1.75 150@100» enter")
        assert op.text.count("gate to 160 psi") == 2
        await op.press("+")
        assert ("OVER LIMIT" in op.text, "█" in op.text) == (True, False)
