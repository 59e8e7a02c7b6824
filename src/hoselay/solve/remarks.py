"""The notes and warnings of an answer."""

from typing import NamedTuple


class Caution(NamedTuple):
    """A warning: a code for programs, and a message that says what is wrong and what to do."""

    code: str
    message: str


class Remarks:
    """The notes and warnings that gather while an answer is worked, each said once."""

    def __init__(self) -> None:
        self._notes: dict[str, None] = {}
        self._warnings: dict[Caution, None] = {}
        self.line = ""  # the line being worked, where a layout has several

    def note(self, text: str) -> None:
        self._notes[text] = None

    def warn(self, code: str, message: str) -> None:
        self._warnings[Caution(code, f"{self.line}: {message}" if self.line else message)] = None

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(self._notes)

    @property
    def warnings(self) -> tuple[Caution, ...]:
        return tuple(self._warnings)
