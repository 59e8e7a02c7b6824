"""The notes and warnings of an answer."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from hoselay.errors import either
from hoselay.units import UNIT

_FIGURE = rf"[-−]?\d[\d.,]*\s(?:{'|'.join(map(re.escape, UNIT))})(?![\w/])"

_Cases = dict[str, dict[str, None]]  # each message, and the lines that it is about


class ResultWarning(NamedTuple):
    """A warning: a code for programs, and a message that says what is wrong and what to do."""

    code: str
    message: str


class Remarks:
    """The notes and warnings that gather while an answer is worked.

    Each note is said once. So is each kind of warning, which names all its lines.
    """

    def __init__(self) -> None:
        self._notes: dict[str, None] = {}
        self._warnings: dict[str, _Cases] = {}
        self.line = ""  # the line being worked, where a layout has several

    def note(self, text: str) -> None:
        self._notes[text] = None

    def warn(self, code: str, message: str) -> None:
        """End the message with its fix, as one sentence: lines that share a fix hear it once."""
        self._warnings.setdefault(code, {}).setdefault(message, {})[self.line] = None

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(self._notes)

    @property
    def warnings(self) -> tuple[ResultWarning, ...]:
        return tuple(
            ResultWarning(code, " ".join(_sentences(cases)))
            for code, cases in self._warnings.items()
        )


def _sentences(cases: _Cases) -> Iterator[str]:
    by_fix: dict[str, list[tuple[str, list[str]]]] = {}
    for message, lines in cases.items():
        fault, stop, fix = message.rpartition(". ")
        fault, fix = (f"{fault}.", fix) if stop else (message, "")
        by_fix.setdefault(fix, []).append((fault, [line for line in lines if line]))
    for fix, faults in by_fix.items():
        before = ""
        for fault, names in faults:
            said = _shortened(fault, before) if before else fault
            if names:
                yield f"{either(names, 'and')}: {said}"
            else:
                yield said if said == fault else f"Also {said}"
            before = fault
        if fix:
            yield fix


def _shortened(fault: str, before: str) -> str:
    """A fault without the words around its figures that the one before it has just said.

    >>> _shortened("It holds 290 psi, over 275 psi.", "It holds 303 psi, over 275 psi.")
    '290 psi.'
    """
    figures = list(re.finditer(_FIGURE, fault))
    end = next((each.end() for each in figures if before.endswith(fault[each.end() :])), None)
    if end is None:
        return fault
    opening = fault[: figures[0].start()]
    # On the Board, a message opens with the names of its lay's own lines.
    is_repeat = before.startswith(opening) and ": " not in opening
    return f"{fault[len(opening) if is_repeat else 0 : end]}."
