"""The notes and warnings of an answer."""

from collections.abc import Iterator
from typing import NamedTuple

from hoselay.catalog.department import UNFINISHED, Department
from hoselay.errors import either

_NameSet = dict[str, None]  # an ordered set of names
_Cases = dict[str, dict[str, _NameSet]]  # by fix, then by fault


class _WarningFields(NamedTuple):
    code: str
    message: str


class ResultWarning(_WarningFields):
    """A warning: a code for programs, and a message that says what is wrong and what to do."""

    def _asdict(self) -> dict[str, str]:
        """For JSON and scripts, which get plain strings and never a `Message`."""
        return {"code": self.code, "message": str(self.message)}


class Message(str):
    """A warning's text that keeps its two parts, so that the Board or a relay can regroup it."""

    fault: str
    fix: str

    def __new__(cls, fault: str, fix: str = "") -> "Message":
        message = super().__new__(cls, f"{fault} {fix}" if fix else fault)
        message.fault, message.fix = fault, fix
        return message


class Caution(str):
    """A note that may change what to pump, so it is shown above the working."""


def doubt_warning(why: str, fix: str) -> ResultWarning:
    """The warning for any input that is valid, but looks like a slip."""
    return ResultWarning("doubtful-input", Message(f"{why}.", fix))


def department_warnings(department: Department) -> tuple[ResultWarning, ...]:
    """The warnings that go first on every answer that uses this department."""
    warnings = []
    if department.missing:
        message = f"These are textbook figures, not your department's. {department.missing}"
        warnings.append(ResultWarning("missing-department", message))
    if department.unfinished:
        warnings.append(ResultWarning("unfinished-import", f"{UNFINISHED} {department.unfinished}"))
    return tuple(warnings)


class Remarks:
    """Collects notes and warnings during a calculation.

    Each note appears once. So does each warning code, with the names of all its lines.
    """

    def __init__(self) -> None:
        self._notes: dict[str, None] = {}
        self._warnings: dict[str, _Cases] = {}
        self.line = ""  # the current line's name, where a layout has several
        self.for_too_little = "Raise the pump pressure."  # the fix, unless the pump has no more

    def note(self, text: str) -> None:
        self._notes[text] = None

    def caution(self, text: str) -> None:
        self.note(Caution(text))

    def warn(self, code: str, fault: str, fix: str = "") -> None:
        """Add a warning. `fault` may be another result's message, which brings its own fix."""
        if isinstance(fault, Message):
            fix = fault.fix
            fault = fault.fault
        faults = self._warnings.setdefault(code, {}).setdefault(fix, {})
        faults.setdefault(fault, {})[self.line] = None

    def doubt(self, why: str, fix: str = "Check for a missing digit, or type its unit.") -> None:
        self.warn(*doubt_warning(why, fix))

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(self._notes)

    @property
    def warnings(self) -> tuple[ResultWarning, ...]:
        return tuple(ResultWarning(code, _message(cases)) for code, cases in self._warnings.items())


def _message(cases: _Cases) -> Message:
    """Each fix once, after all the faults that share it."""
    *sentences, last_fix = (
        sentence for fix, faults in cases.items() for sentence in (*_sentences(faults), fix)
    )
    return Message(" ".join(filter(None, sentences)), last_fix)


def _sentences(faults: dict[str, _NameSet]) -> Iterator[str]:
    for fault, lines in faults.items():
        names = [line for line in lines if line]
        yield f"{either(names, 'and')}: {fault}" if names else fault
