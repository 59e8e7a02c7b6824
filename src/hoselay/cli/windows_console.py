"""What the app needs of a Windows console, beyond what Textual does."""

import ctypes
import os
import struct
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

# This sends arrows and F keys as escape sequences, which are all that Textual reads.
_VIRTUAL_TERMINAL_INPUT = 0x200
# Alone, this turns QuickEdit off. With it on, a tap begins a selection that blocks all output.
_EXTENDED_FLAGS = 0x80
# An INPUT_RECORD, as far as its kind, whether a key went down, that key and its character.
_RECORD = struct.Struct("<H2xi2xH2xH4x")
_KEY_EVENT = 1
# These are Page Up to the arrows, Insert, Delete, and F1 to F24.
_KEYS_WITH_NO_CHARACTER = {*range(0x21, 0x29), 0x2D, 0x2E, *range(0x70, 0x88)}


class Keyboard(NamedTuple):
    """A console's input queue."""

    kernel32: Any
    handle: ctypes.c_void_p

    def mode(self) -> int | None:
        """None if it is not a console."""
        mode = ctypes.c_uint32()
        is_console = self.kernel32.GetConsoleMode(self.handle, ctypes.pointer(mode))
        return mode.value if is_console else None

    def set_mode(self, mode: int) -> None:
        self.kernel32.SetConsoleMode(self.handle, mode)

    def holds_untranslated_key(self) -> bool:
        count = ctypes.c_uint32()
        self.kernel32.GetNumberOfConsoleInputEvents(self.handle, ctypes.pointer(count))
        if not count.value:
            return False
        records = ctypes.create_string_buffer(count.value * _RECORD.size)
        self.kernel32.PeekConsoleInputW(self.handle, records, count.value, ctypes.pointer(count))
        return any(
            kind == _KEY_EVENT and is_down and not character and key in _KEYS_WITH_NO_CHARACTER
            for kind, is_down, key, character in _RECORD.iter_unpack(records.raw)
        )

    def discard_keys(self) -> None:
        self.kernel32.FlushConsoleInputBuffer(self.handle)


def keyboard() -> Keyboard:
    """Standard input."""
    if sys.platform != "win32":
        raise OSError("Only Windows has this console.")
    import msvcrt  # Only Windows has it.

    handle = ctypes.c_void_p(msvcrt.get_osfhandle(sys.stdin.fileno()))
    return Keyboard(ctypes.WinDLL("kernel32"), handle)


@contextmanager
def translating(keys: Keyboard) -> Iterator[None]:
    """From here on, a key waits in the form that Textual reads, and a tap blocks nothing."""
    if (before := keys.mode()) is None:
        yield
        return
    keys.set_mode(_VIRTUAL_TERMINAL_INPUT | _EXTENDED_FLAGS)
    try:
        yield
    finally:
        keys.set_mode(before)


@contextmanager
def prepared(keys: Keyboard) -> Iterator[bool]:
    """Set the console up for the app, before Textual is imported. Yield whether keys were lost.

    Textual cannot read an arrow that was pressed before `translating`. The keys around it are
    then discarded too, since `↓ ] ]` without its arrow would change the wrong preset.
    """
    # Rich would take the old console for one of 256 colours, where the night theme is too faint.
    os.environ.setdefault("TEXTUAL_COLOR_SYSTEM", "truecolor")
    with translating(keys):
        if were_keys_lost := keys.holds_untranslated_key():
            keys.discard_keys()
        yield were_keys_lost
