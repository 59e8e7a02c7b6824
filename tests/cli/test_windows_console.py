"""The Windows console's set-up, against a made-up kernel32. `.ci/windows` runs it under Wine."""

import io
import sys
from types import SimpleNamespace
from unittest.mock import Mock

import pytest
from textual import events
from textual.drivers.headless_driver import HeadlessDriver

from hoselay import __main__ as entry
from hoselay.cli import console, windows_console
from hoselay.cli.windows_console import Keyboard, prepared
from hoselay.tui import app
from tests.driver import Operator

USUAL_MODE = 0x1F7  # line editing, echo and QuickEdit


def record(kind, is_down, key, character):
    """An INPUT_RECORD, byte by byte as wincon.h lays it out."""
    return bytes([kind, 0, 0, 0, is_down, 0, 0, 0, 1, 0, key, 0, 0, 0, character, 0, 0, 0, 0, 0])


DOWN, F4, SHIFT = (record(1, 1, key, 0) for key in (0x28, 0x73, 0x10))
BRACKET = record(1, 1, 0xDD, ord("]"))
DOWN_RELEASED, MOUSE = record(1, 0, 0x28, 0), record(2, 1, 0x28, 0)
TRANSLATED_DOWN = [record(1, 1, 0, byte) for byte in b"\x1b[B"]


class Kernel32:
    def __init__(self, queue=(), mode=USUAL_MODE):
        self.queue, self.mode = list(queue), mode

    def GetConsoleMode(self, handle, mode):
        mode.contents.value = self.mode or 0
        return self.mode is not None

    def SetConsoleMode(self, handle, mode):
        self.mode = mode

    def GetNumberOfConsoleInputEvents(self, handle, count):
        count.contents.value = len(self.queue)

    def PeekConsoleInputW(self, handle, records, most, count):
        records.raw = b"".join(self.queue[:most])

    def FlushConsoleInputBuffer(self, handle):
        self.queue.clear()


@pytest.fixture(autouse=True)
def environment(monkeypatch):
    monkeypatch.setattr(windows_console, "os", SimpleNamespace(environ={}))
    return windows_console.os.environ


@pytest.fixture
def kernel(monkeypatch):
    """Standard input is this console."""
    kernel = Kernel32()
    monkeypatch.setattr(console, "_IS_WINDOWS", True)
    monkeypatch.setattr(windows_console, "keyboard", lambda: Keyboard(kernel, None))
    monkeypatch.setattr(sys, "stdin", SimpleNamespace(isatty=lambda: True))
    return kernel


def test_the_console_is_set_up_for_the_app_and_put_back(kernel, environment, cli, monkeypatch):
    seen = []
    monkeypatch.setattr(app, "run", lambda _, **flags: seen.append((kernel.mode, flags)) or 0)
    kernel.queue = [DOWN]
    cli.ok("")
    assert seen == [(0x280, {"in_ascii": False, "were_keys_lost": True})]
    assert (kernel.mode, environment) == (USUAL_MODE, {"TEXTUAL_COLOR_SYSTEM": "truecolor"})


@pytest.mark.parametrize(("words", "mode"), [([], 0x280), (["list"], USUAL_MODE)])
def test_with_no_words_keys_are_translated_before_any_slow_import(kernel, monkeypatch, words, mode):
    windows = SimpleNamespace(platform="win32", stdin=sys.stdin, argv=["hoselay", *words])
    monkeypatch.setattr(entry, "sys", windows)
    monkeypatch.setattr(entry, "gc", Mock())
    monkeypatch.setattr(entry, "_main", lambda: kernel.mode)
    assert (entry.start(), kernel.mode) == (mode, USUAL_MODE)


def test_it_is_put_back_after_an_error(kernel):
    with pytest.raises(ImportError), prepared(Keyboard(kernel, None)):
        raise ImportError
    assert kernel.mode == USUAL_MODE


def test_a_command_leaves_the_console_alone(kernel, cli):
    kernel.queue = [DOWN]
    cli.ok("list")
    assert (kernel.mode, kernel.queue) == (USUAL_MODE, [DOWN])


def test_the_null_device_is_not_a_keyboard(kernel):
    assert console.has_keyboard()
    kernel.mode = None
    assert not console.has_keyboard()


@pytest.mark.parametrize(
    ("queue", "is_discarded"),
    [
        ([DOWN, BRACKET], True),
        ([BRACKET] * 2000 + [F4], True),
        ([], False),
        ([SHIFT, BRACKET, DOWN_RELEASED, MOUSE], False),
        ([*TRANSLATED_DOWN, BRACKET], False),
    ],
    ids=["arrow", "late F key", "empty", "characters", "translated"],
)
def test_early_keys_are_all_kept_or_all_discarded(queue, is_discarded):
    kernel = Kernel32(queue)
    with prepared(Keyboard(kernel, None)) as were_keys_lost:
        assert (were_keys_lost, kernel.queue) == (is_discarded, [] if is_discarded else queue)


def test_colours_are_left_alone_elsewhere_or_if_the_user_chose(environment, monkeypatch):
    monkeypatch.setattr(console, "_IS_WINDOWS", False)
    with console.prepared_for_app() as were_keys_lost:
        assert not were_keys_lost and not environment
    environment["TEXTUAL_COLOR_SYSTEM"] = "256"
    with prepared(Keyboard(Kernel32(), None)):
        assert environment == {"TEXTUAL_COLOR_SYSTEM": "256"}


async def test_the_rest_of_a_burst_whose_arrow_was_lost_changes_nothing():
    opening = app.HoselayApp(were_keys_lost=True)
    opening.keys_waiting.append(events.Key("right_square_bracket", "]"))
    async with opening.run_test() as pilot:
        op = Operator(opening, pilot)
        await op.settle()
        assert op.number == 160 and "were lost. Press them again" in op.text
        await op.press("down right right ] ]")
        assert op.number == 190 and "were lost" not in op.text


@pytest.mark.parametrize(("platform", "is_ended"), [("win32", True), ("linux", False)])
async def test_the_kitty_protocol_is_ended_only_on_windows(monkeypatch, platform, is_ended):
    written = []
    monkeypatch.setattr(app, "sys", SimpleNamespace(platform=platform))
    monkeypatch.setattr(HeadlessDriver, "write", lambda _, text: written.append(text))
    async with app.HoselayApp().run_test():
        assert ("\x1b[<u" in written) == is_ended


@pytest.mark.parametrize("name", ["__stdout__", "__stderr__"])
def test_a_letter_that_the_code_page_lacks_does_not_stop_the_drawing(monkeypatch, name):
    stream = io.TextIOWrapper(io.BytesIO(), "cp1252", write_through=True)
    monkeypatch.setattr(app.HoselayApp, "run", lambda _: stream.write("Ж é"))
    with monkeypatch.context() as patch:
        for each in "stdout", name:
            patch.setattr(sys, each, stream)
        assert app.run(None) == 0
    assert stream.buffer.getvalue() == b"? \xe9"
