"""While lines flow there is one number: the Board's."""

import os
import time

import pytest

from hoselay.board import file as board_file
from hoselay.store import department as department_file
from hoselay.store import rigs
from hoselay.tui import board_state
from hoselay.tui.themes import THEMES
from tests.driver import running
from tests.tui.screens import cells_of

TWO_RIGS = "[rig.E1]\ntank = 500\n[rig.E2]\ntank = 1000\n"


def big_yellow_cells(op):
    accent = THEMES["dark"].accent
    return sum(x.character == "█" and x.ink.hex == accent for row in cells_of(op) for x in row)


async def test_two_preconnects_take_three_keys_and_each_is_marked():
    async with running() as op:
        await op.press("space down space")
        assert "Crosslay 1 FLOWING 160" in op.text and "Crosslay 2 FLOWING 145" in op.text
        assert op.number == 160 and "2 lines, 335 gpm" in op.text
        assert "Charged Crosslay 2. Pump stays at 160 psi" in op.text
        await op.press("up space")
        assert op.number == 145 and "Shut Crosslay 1. Pump DOWN from 160 to 145" in op.text
        await op.press("ctrl+z")
        assert op.number == 160
        await op.press("ctrl+y")
        assert op.number == 145


async def test_a_lookup_never_takes_the_big_digits_and_says_what_would_happen():
    async with running() as op:
        await op.press("right right space escape escape down down")
        assert op.number == 210  # 50 + 15.5 × 1.846² × 3 = 208.4
        assert "Bumper line needs 135 psi. Space charges it: gate to 135. Pump stays" in op.text
        for typed in ("400 1.75 150@100", "200 1.75", "nonsense", "pull 200 ft of 2.5, 250 gpm"):
            await op.press(f"escape «{typed}»")
            assert op.number == 210
        await op.press("escape «400 1.75 150@100»")
        assert "This lay needs 240 psi" in op.text and "Pump UP from 210 to 240" in op.text


async def test_a_shut_line_reopens_as_it_was_laid_or_with_a_new_change():
    async with running() as op:
        await op.press("down space up right right space space")
        assert op.number == 145 and "Crosslay 1 (as it is laid) needs 210" in op.text
        await op.press("space")
        assert op.number == 210
        await op.press("right space space")  # It is one length more than was laid.
        assert op.number == 235  # 50 + 15.5 × 1.846² × 3.5 = 234.8
        await op.press("]")
        assert "needs 240" in op.text
        await op.press("escape «c1 -100»")
        assert "needs 185" in op.text
        await op.press("enter 2 1")
        assert op.number == 185 and "2 lines," in op.text


async def test_the_last_line_to_be_shut_is_remembered_too():
    async with running() as op:
        await op.press("right right space space")
        assert op.number == 210 and "as it is laid" in op.text and "Crosslay 1 shut" in op.text
        await op.tap("Space: charge or shut")
        assert op.number == 210 and "FLOWING 210" in op.text
        await op.press("«rename» enter")
        assert "Rename it after the fire" in op.text


async def test_a_flow_typed_for_a_new_nozzle_loses_no_digit():
    async with running() as op:
        await op.press("space f4 n «185» enter")
        assert op.number == 160 and "Type " in op.text
        await op.press("« at 100» enter")
        assert op.number == 210  # 100 + 15.5 × 1.85² × 2 = 206.1


async def test_a_weak_stream_on_an_overdrawn_hydrant_never_calls_for_the_throttle():
    async with running() as op:
        await op.press("space f4 h «50» enter «25» enter escape «deck» enter 2 up w «120»")
        assert "1. More is asked" in op.text and "Set this gauge" not in op.text


async def test_it_survives_a_restart_until_the_board_is_old(home):
    async with running() as op:
        await op.press("down space")
    async with running() as op:
        assert op.number == 145
    then = time.time() - 7200
    os.utime(home.board, (then, then))
    async with running() as op:
        assert op.number == 160 and "FLOWING" not in op.text and "BOARD" not in op.text
        await op.press("space enter")
        assert "A new fire" in op.text
        await op.press("1")
        assert "1 line, 185 gpm" in op.text


async def test_a_board_that_grows_old_on_screen_gives_no_other_number(monkeypatch):
    async with running() as op:
        await op.press("down space up")
        later = time.time() + 7200
        monkeypatch.setattr(board_state.time, "time", lambda: later)
        assert await op.sees("OLD BOARD: 1 line, pump 145")
        assert not big_yellow_cells(op) and "Crosslay 1 needs 160" in op.text


@pytest.mark.parametrize(
    "keys",
    ["f1", "f2" + " enter" * 8, "f3", "tab", "«pipe» enter", "«drill» enter", "«department» enter"],
)
async def test_every_other_screen_gives_its_pressure_in_the_title_and_no_big_digits(keys):
    async with running() as op:
        await op.press("down space up")
        assert big_yellow_cells(op)
        await op.press(keys)
        assert op.page != "HomePage" and "BOARD: 1 line, pump 145 psi" in op.lines[0]
        assert not big_yellow_cells(op) and "PUMP AT" not in op.text


async def test_the_board_keeps_its_cursor_which_does_not_wrap():
    async with running() as op:
        await op.press("space down space f4 up")
        assert "► Crosslay 1" in op.text
        await op.press("down down down escape f4")
        assert "► Crosslay 2" in op.text


async def test_a_nozzle_or_hose_is_changed_in_place_and_keeps_its_flow_test(cli, tmp_path):
    lay = 'name = "Red"\n[[line]]\nrun = [{hose = "1.75", length = 200}, {tip = "15/16"}]\n'
    (tmp_path / "red.toml").write_text(f"{lay}[tested]\npressure = 110", encoding="utf-8")
    cli.ok("import", tmp_path / "red.toml")
    async with running() as op:
        await op.press("space f4 n «tip 7/8» enter")
        assert op.number == 100  # 50 + 60 × (160.8 / 184.6)² = 95.5
        await op.press("enter 9 «2.5» enter")
        assert op.number == 65  # 50 + 2 × 1.608² × 2 = 60.3
        await op.press("u u")
        assert op.number == 110


async def test_with_a_hydrant_the_tank_leaves_the_headline_and_too_much_is_a_warning(department):
    department(TWO_RIGS)
    async with running() as op:
        await op.press("space f4")
        assert "tank lasts" in op.text
        await op.press("h «60» down «25» down «185» enter")
        assert "tank" not in " ".join(op.lines[:7])
        await op.press("escape down space")
        y = next(y for y, line in enumerate(op.lines) if "TOO MUCH" in line)
        assert cells_of(op)[y][op.lines[y].index("TOO")].ink.hex == THEMES["dark"].warning


async def test_an_open_board_follows_the_department_and_the_rig_on_disk(department, home):
    department(TWO_RIGS)
    async with running() as op:
        await op.press("space f4")
        department(f'{TWO_RIGS}[hose."1.75"]\nc = 10\n')
        assert await op.sees("Pump DOWN from 160 to 120")  # 50 + 10 × 1.846² × 2 = 118.2
        rigs.choose(home, "E2")
        await op.press("t")
        assert "kept with E2, in place of 1000 gal" in op.text
        rigs.choose(home, "E1")
        await op.press("«750» enter")
    tanks = {name: rig.tank.value for name, rig in department_file.load(home).rigs.items()}
    assert tanks == {"E1": 500, "E2": 750}


async def test_with_nowhere_to_write_the_rig_and_the_board_work_until_the_app_closes(
    department, home, monkeypatch
):
    def full(*_):
        raise OSError(28, "No space left on device")

    department(TWO_RIGS)
    async with running() as op:
        monkeypatch.setattr(os, "fsync", full)
        await op.press("f12 2")
        assert "on E2 until hoselay closes" in op.text
        await op.press("space down space f4 escape f4")
        assert op.number == 160 and "2 lines" in op.text
        assert "tank lasts 2 min 59 s" in op.text  # 1000 / 334.6
    assert not board_file.load(home).lays


@pytest.mark.parametrize(
    "word", ["weak", "kink", "burst", "low pressure", "c2 low pressure", "weak c2"]
)
async def test_a_weak_stream_opens_by_its_words_and_changes_nothing(word):
    async with running() as op:
        await op.press(f"down space «{word}»")
        assert op.number == 145
        await op.press("enter")
        assert "Weak stream · Crosslay 2" in op.text and "should read 145 psi" in op.text
        await op.press("«145» enter «100»")
        assert "1. A kink" in op.text
        await op.press("escape")
        assert op.number == 145 and "Crosslay 2 FLOWING 145" in op.text


async def test_low_pressure_is_still_the_nozzle_of_a_lay_that_has_none():
    async with running() as op:
        await op.press("«200 1.75 low pressure»")
        assert op.number == 120
        await op.press("escape «crosslay 1 low pressure»")
        assert op.number is None and "Enter: Weak stream" in op.text
        await op.press("escape «crosslay 1 low-pressure»")
        assert op.number == 120


async def test_what_if_knows_the_supply_and_the_other_lines(department):
    department(TWO_RIGS)
    async with running() as op:
        # The hydrant gives 185 × (60 / 20)^0.54 = 335 gpm. Crosslay 1 takes 185 of that.
        await op.press("space f4 h «80» down «60» down «185» enter tab")
        assert "The hydrant gives 335 gpm at most." in op.text
        assert "TOO MUCH" not in op.text and "tank" not in op.text
        await op.press("enter «600» enter")  # 184.6 × √(600 / 155.6) = 362
        assert "TOO MUCH for the hydrant" in op.text
        await op.press("escape escape down down down tab")  # Rear 2½ flows 266 gpm more.
        assert "TOO MUCH for the hydrant" in op.text and "with 185 gpm to other lines" in op.text


async def test_what_was_changed_while_the_stick_was_out_is_saved_when_it_is_back(home, tmp_path):
    async with running() as op:
        await op.press("space")
        home.folder.rename(tmp_path / "pocket")
        await op.press("space")
        (tmp_path / "pocket").rename(home.folder)
        await op.press("f10")
    assert board_file.load(home).lays[0].lines[0].closed
