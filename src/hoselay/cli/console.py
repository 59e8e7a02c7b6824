"""Flags and printing that the commands share. Output falls back to ASCII where it must."""

import argparse
import errno
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TextIO

from hoselay.errors import HoselayError, MissingFieldError, printable
from hoselay.report.rows import Report
from hoselay.report.typeset import as_text, cells, plain
from hoselay.store.data_folder import DataFolder
from hoselay.workspace import Workspace

Parser = argparse.ArgumentParser
_WIDTH = 78


class _Parser(argparse.ArgumentParser):
    def print_help(self, file: object = None) -> None:
        say(self.format_help().rstrip())


def parser(command: str, description: str) -> Parser:
    # With a width given, argparse does not import shutil to measure the terminal.
    return _Parser(
        command,
        description=description,
        allow_abbrev=False,
        formatter_class=lambda prog: argparse.RawDescriptionHelpFormatter(prog, width=_WIDTH),
    )


def add_examples(parser: Parser, examples: Iterable[str]) -> None:
    parser.epilog = "examples:" + "".join(f"\n  {parser.prog} {each}".rstrip() for each in examples)


def add_units(parser: Parser) -> None:
    about = "of the answer, and of bare numbers typed here"
    parser.add_argument("--units", type=str.lower, choices=("us", "metric", "bar"), help=about)


def add_answer_flags(parser: Parser) -> None:
    add_units(parser)
    parser.add_argument("--json", action="store_true", help="print the answer as JSON")


def add_rig(
    parser: Parser, about: str = "the rig to answer for; this laptop's unless given"
) -> None:
    parser.add_argument("--rig", metavar="NAME", help=about)


def workspace(options: argparse.Namespace) -> Workspace:
    opened = Workspace(DataFolder(), getattr(options, "units", None), getattr(options, "rig", None))
    if getattr(options, "json", False) or getattr(options, "csv", False):
        opened.without_mixed_units()
    return opened


@contextmanager
def as_flags() -> Iterator[None]:
    """Make an error about a field name that field's flag."""
    try:
        yield
    except HoselayError as error:
        if error.keys:
            flag = f"--{error.keys[0]}".replace("_", "-")
            if isinstance(error, MissingFieldError):
                error.cause = f"missing. {error.hint}"
            error.places = (flag, *error.places[1:])
        raise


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
    print(text.encode(encoding, "backslashreplace").decode(encoding), file=stream)


def show(report: Report) -> None:
    say(as_text(report, _WIDTH, in_ascii=not _supports_unicode(sys.stdout)))


def show_json(answer: object) -> None:
    import json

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
    if sys.platform == "win32":  # where the null device, too, claims to be one
        import ctypes
        import msvcrt

        handle = ctypes.c_void_p(msvcrt.get_osfhandle(sys.stdin.fileno()))
        return bool(ctypes.windll.kernel32.GetConsoleMode(handle, ctypes.byref(ctypes.c_ulong())))
    return True


def is_closed_pipe(error: OSError) -> bool:
    return error.errno in (errno.EPIPE, errno.EINVAL)  # Windows reports the latter
