"""Work a portable folder's app on Textual's Windows driver, under Wine: try_console.py FOLDER

Wine's console neither translates keys nor understands escape codes. So keys are put in its queue
in the form that Microsoft's console gives them, and the output is piped to pyte, a terminal
emulator. Microsoft's own key translation, fonts and touch are not tried.
"""

import ctypes
import locale
import msvcrt
import os
import re
import struct
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import pyte

KERNEL32 = ctypes.WinDLL("kernel32")
USUAL_MODE, OPENING_MODE, VIRTUAL_TERMINAL_INPUT = 0x1F7, 0x280, 0x200
# Each has its virtual key code, and the sequence that it is translated to.
KEYS = {"↓": (0x28, "\x1b[B"), "→": (0x27, "\x1b[C")}
ESCAPE, F10 = "\x1b", "\x1b[21~"
KITTY = re.compile(rb"\x1b\[[<>]\d*u")


class Console:
    def __init__(self) -> None:
        self.file = os.open("CONIN$", os.O_RDWR)
        self.handle = ctypes.c_void_p(msvcrt.get_osfhandle(self.file))
        KERNEL32.FlushConsoleInputBuffer(self.handle)
        KERNEL32.SetConsoleMode(self.handle, USUAL_MODE)

    @property
    def mode(self) -> int:
        mode = ctypes.c_uint32()
        KERNEL32.GetConsoleMode(self.handle, ctypes.byref(mode))
        return mode.value

    @property
    def title(self) -> str:
        title = ctypes.create_unicode_buffer(200)
        KERNEL32.GetConsoleTitleW(title, len(title))
        return title.value

    def press(self, keys: str) -> None:
        """An arrow becomes its sequence only if the program has asked for that by now."""
        pressed = []
        for key in keys:
            code, sequence = KEYS.get(key, (0, key))
            if code and not self.mode & VIRTUAL_TERMINAL_INPUT:
                pressed.append((code, 0))
            else:
                pressed += [(0, ord(character)) for character in sequence]
        records = [struct.pack("<H2xiHH2xH4x", 1, True, 1, *each) for each in pressed]
        written = ctypes.byref(ctypes.c_uint32())
        KERNEL32.WriteConsoleInputW(self.handle, b"".join(records), len(records), written)


class App:
    def __init__(self, process: subprocess.Popen[bytes], encoding: str) -> None:
        self.process, self.encoding, self.output = process, encoding, b""
        threading.Thread(target=self.read_output, daemon=True).start()

    def read_output(self) -> None:
        while chunk := os.read(self.process.stdout.fileno(), 65536):
            self.output += chunk

    @property
    def lines(self) -> list[str]:
        screen = pyte.Screen(80, 24)
        # pyte would print the end of a kitty code as text.
        pyte.Stream(screen).feed(KITTY.sub(b"", self.output).decode(self.encoding, "replace"))
        return screen.display

    def wait_until(self, is_so: Callable[[], object], what: str, pause: float = 0.2) -> None:
        deadline = time.monotonic() + 60
        while not is_so():
            if time.monotonic() > deadline or self.process.poll() is not None:
                sys.exit("\n".join([*self.lines, f"This never came: {what}"]))
            time.sleep(pause)

    def shows(self, pattern: str) -> None:
        self.wait_until(lambda: re.search(pattern, "\n".join(self.lines)), pattern)


@contextmanager
def running(console: Console, command: list[str], encoding: str) -> Iterator[App]:
    """The app must quit at F10, and leave the console as it found it."""
    with tempfile.TemporaryDirectory() as data:
        environment = os.environ | {"HOSELAY_HOME": data, "COLUMNS": "80", "LINES": "24"}
        streams = {"stdin": console.file, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        process = subprocess.Popen(command, env=environment, **streams)
        try:
            yield App(process, encoding)
            console.press(F10)
            assert process.wait(60) == 0
            assert console.mode == USUAL_MODE, hex(console.mode)
        finally:
            process.kill()


def in_unicode(console: Console):
    """A console takes any character. The pipe that stands for it here must be told to."""
    (python,) = Path().glob("app-*/python.exe")
    return running(console, [str(python), "-X", "utf8", "-m", "hoselay"], "utf-8")


def keys_pressed_while_it_opens_give_190_for_crosslay_2(console: Console) -> None:
    with in_unicode(console) as app:
        app.wait_until(lambda: console.mode == OPENING_MODE, "the console's set-up", pause=0.002)
        console.press("↓→→]]")
        assert not app.output
        app.shows("PUMP AT.* 190 psi")
        app.shows("► Crosslay 2")
        assert KITTY.findall(app.output) == [b"\x1b[>1u", b"\x1b[<u"]
        assert b"38;2;" in app.output and b"38;5;" not in app.output  # true colour


def keys_pressed_before_python_starts_are_discarded_aloud(console: Console) -> None:
    console.press("↓→→]]")
    with in_unicode(console) as app:
        app.shows("were lost")
        app.shows("PUMP AT.* 160 psi")
        console.press("↓→→]]")
        app.shows("PUMP AT.* 190 psi")


def the_launcher_names_its_window_and_takes_early_text_and_a_click(console: Console) -> None:
    console.press("200 1.75 150@100")
    with running(console, ["cmd", "/c", "hoselay.cmd"], locale.getencoding()) as app:
        app.shows("PUMP AT.* 170 psi")
        assert console.title == "hoselay", console.title
        console.press(" Ж")  # The pipe's code page lacks this letter.
        app.shows(r"150@100 \?")
        console.press(ESCAPE)
        app.shows("Crosslay 2")
        row = 1 + next(n for n, line in enumerate(app.lines) if "Crosslay 2" in line)
        console.press(f"\x1b[<0;8;{row}M\x1b[<0;8;{row}m")
        app.shows("> Crosslay 2")


def main() -> int:
    if not KERNEL32.GetConsoleCP():  # Wine gives no console to a program whose streams are pipes.
        again = [sys.executable, *sys.argv]
        streams = {"stdin": 0, "stdout": 1, "stderr": 2}
        return subprocess.call(again, creationflags=subprocess.CREATE_NO_WINDOW, **streams)
    os.chdir(sys.argv[1])
    for check in (
        keys_pressed_while_it_opens_give_190_for_crosslay_2,
        keys_pressed_before_python_starts_are_discarded_aloud,
        the_launcher_names_its_window_and_takes_early_text_and_a_click,
    ):
        check(Console())
        print("ok:", check.__name__.replace("_", " "), flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main())
