"""The app as a real process in a real pseudo-terminal."""

import os
import sys

import pytest

pytest.importorskip("pty", reason="there are no pseudo-terminals here")

from hoselay.store import drafts
from tests.terminal import Terminal

SABOTAGED = """
import sys
from hoselay.__main__ import start
from hoselay.tui.pages.editor import EditorPage
EditorPage.action_undo = lambda page: 1 / 0
sys.exit(start())
"""


def environment():
    return os.environ | {"TERM": "xterm-256color", "PYTHONUTF8": "1"}


def test_an_unforeseen_error_restores_the_terminal_keeps_the_work_and_names_its_log(home):
    with Terminal([sys.executable, "-c", SABOTAGED], environment()) as terminal:
        terminal.until("PUMP AT")
        terminal.type("300 2.5 tip 1 edit\r\x1b[Bi53\ru")
        terminal.until(".log")
        assert terminal.process.wait(60) == 1
    (log,) = (home.folder / "logs").iterdir()
    assert "ZeroDivisionError" in log.read_text(encoding="utf-8")
    leaves_the_full_screen = b"\x1b[?1049l"
    said = terminal.drawn.partition(leaves_the_full_screen)[2]
    assert str(log).encode() in said and b"Traceback" not in said
    ((draft, layout),) = drafts.left_behind(home)
    assert layout.lines[0].run[1].floor == 3
    draft.release()


def test_nothing_is_lost_of_what_is_typed_while_the_app_opens(cli):
    with Terminal([sys.executable, "-m", "hoselay"], environment()) as terminal:
        terminal.type("1200 2.5 250 at 50 save")
        terminal.until("Save")
        terminal.type("\rLong\rquit\r")
        terminal.until("\x1b[?1049l")
        assert terminal.process.wait(60) == 0
    assert cli.json("pdp long")["set_pressure"] == 200  # 50 + 2 × 2.5² × 12


def test_a_lay_typed_saved_and_quit_in_one_burst_is_kept(cli):
    with Terminal([sys.executable, "-m", "hoselay"], environment()) as terminal:
        terminal.until("PUMP AT")
        terminal.type("200 1.75 150@100 save\rMine\rquit\r")
        terminal.until("\x1b[?1049l")
        assert terminal.process.wait(60) == 0
    assert cli.json("pdp mine")["set_pressure"] == 170


def test_esc_counts_however_soon_the_next_key_follows(cli):
    two_lengths = "\x1b[C\x1b[C"
    with Terminal([sys.executable, "-m", "hoselay"], environment()) as terminal:
        terminal.until("PUMP AT")
        terminal.type(f"{two_lengths}\x1b]")
        terminal.until("floor 2")
        terminal.type("\x1b[17~Up\r")  # F6
        terminal.until("Saved")
        terminal.type(f"{two_lengths}\x1b[")
        terminal.until("floor 1")
        terminal.type("\x1b[17~Down\r")
        terminal.until("Saved")
    # 50 + 15.5 × 1.846² × 2, and 5 for the floor
    assert cli.json("pdp up")["pump_pressure"] == pytest.approx(160.6, abs=0.05)
    assert cli.json("pdp down")["pump_pressure"] == pytest.approx(155.6, abs=0.05)
