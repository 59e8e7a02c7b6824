"""Esc must count, however soon the next key follows it.

A terminal sends Esc as the character that also starts the sequence of an arrow or a tap. Textual
reads Esc and then a character as Alt with that character, and often drops the Alt too. No key here
uses Alt, and AltGr sends a plain character, so the two keys are what was meant.
"""

import re
import sys
import time
from collections.abc import Iterator
from importlib import import_module

from textual import constants, events
from textual._xterm_parser import BRACKETED_PASTE_END, BRACKETED_PASTE_START, XTermParser
from textual.message import Message

_ESC = "\x1b"
# Sequences go on with [ or O, and never as they do here. The Linux console's F1 is Esc [ [ A.
_ESC_KEY = r"\x1b(?=[^\[O]|\[\[[^A-E]|[\[O][0-9]*(?:[^!-~]|\]))"
_PIECES = re.compile(rf"({_ESC_KEY}|\x1b\[20[01]~)")
_UNDECIDED = re.compile(r"\x1b(?:O|\[\[|\[[0-9]*)?\Z")


class EscapeKeyParser(XTermParser):
    """Takes each press of Esc out of the input, and leaves the rest to Textual."""

    def __init__(self, debug: bool = False) -> None:
        super().__init__(debug)
        self._undecided, self._deadline, self._is_pasting = "", 0.0, False

    def feed(self, data: str) -> Iterator[Message]:
        *pieces, last = _PIECES.split(self._undecided + data)
        tail = _UNDECIDED.search(last)
        self._undecided = tail[0] if tail else ""
        self._deadline = time.monotonic() + constants.ESCAPE_DELAY
        for piece in filter(None, (*pieces, last.removesuffix(self._undecided))):
            if piece in (BRACKETED_PASTE_START, BRACKETED_PASTE_END):
                self._is_pasting = piece == BRACKETED_PASTE_START
            if piece != _ESC:
                yield from super().feed(piece)
            elif not self._is_pasting:
                yield events.Key("escape", _ESC)

    def tick(self) -> Iterator[Message]:
        """A sequence arrives at once, so the start of one that has waited was typed."""
        yield from super().tick()
        if self._undecided and not self._is_pasting and time.monotonic() >= self._deadline:
            typed, self._undecided = self._undecided[1:], ""
            yield events.Key("escape", _ESC)
            yield from self.feed(typed)


def install() -> None:
    """Have Textual's driver use this parser. It has no setting for that, so its name is rebound."""
    reader = "win32" if sys.platform == "win32" else "linux_driver"
    vars(import_module(f"textual.drivers.{reader}"))["XTermParser"] = EscapeKeyParser
