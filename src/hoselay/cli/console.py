"""Printing, for all the commands. Output falls back to ASCII where it must."""

import errno
import json
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import TextIO

from hoselay.errors import HoselayError, printable
from hoselay.report.rows import Report
from hoselay.report.typeset import as_text, cells, plain

WIDTH = 78
_IS_WINDOWS = sys.platform == "win32"


class OutputError(HoselayError):
    """Standard output cannot be written to."""

    def __init__(self, error: OSError) -> None:
        super().__init__(f"Cannot write the answer: {error.strerror or error}.")
        self.is_closed = error.errno in (errno.EPIPE, errno.EINVAL)  # Windows reports the latter


@contextmanager
def writing_output() -> Iterator[None]:
    """Tell a failure of standard output from any other, which must be logged."""
    try:
        yield
    except OSError as error:
        raise OutputError(error) from error


def _supports_unicode(stream: TextIO) -> bool:
    try:
        "⅞═²√→".encode(getattr(stream, "encoding", None) or "utf-8")
    except UnicodeEncodeError:
        return False
    return True


def say(text: str, stream: TextIO | None = None) -> None:
    stream = stream or sys.stdout
    encoding = getattr(stream, "encoding", None) or "utf-8"
    text = text if _supports_unicode(stream) else plain(text)
    with writing_output() if stream is sys.stdout else nullcontext():
        print(text.encode(encoding, "backslashreplace").decode(encoding), file=stream)


def show(report: Report) -> None:
    say(as_text(report, WIDTH, in_ascii=not _supports_unicode(sys.stdout)))


def show_json(answer: object) -> None:
    say(json.dumps(answer, indent=2, allow_nan=False))


def complain(error: HoselayError) -> None:
    say("hoselay: " + "\n".join(map(printable, str(error).splitlines())), sys.stderr)
    if error.span and error.typed:
        start, end = error.span
        shown = printable if _supports_unicode(sys.stderr) else lambda text: plain(printable(text))
        before, fault = (
            shown(error.typed[max(start - 50, 0) : start]),
            shown(error.typed[start:end][:70]),
        )
        say(f"  {before}{fault}{shown(error.typed[end : end + 20])}", sys.stderr)
        say(f"  {' ' * cells(before)}{'^' * max(cells(fault), 1)}", sys.stderr)


def has_keyboard() -> bool:
    """Whether standard input is a terminal."""
    if not (sys.stdin and sys.stdin.isatty()):
        return False
    if not _IS_WINDOWS:
        return True
    from hoselay.cli import windows_console  # It loads ctypes.

    return windows_console.keyboard().mode() is not None  # The null device, too, claims to be one.


def prepared_for_app() -> AbstractContextManager[bool]:
    """The terminal, set up for the app. This gives whether any early keys were lost."""
    if not _IS_WINDOWS:
        return nullcontext(False)
    from hoselay.cli import windows_console  # It loads ctypes.

    return windows_console.prepared(windows_console.keyboard())
