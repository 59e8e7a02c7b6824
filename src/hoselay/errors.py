"""The errors that hoselay raises. Each message is for the user, and names the cause and the fix."""

import difflib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

KeyPath = tuple[str | int, ...]
Span = tuple[int, int]


class HoselayError(Exception):
    """Anything that hoselay refuses to do. `str(error)` is the message for the user."""

    def __init__(self, cause: str, *, keys: KeyPath = (), span: Span | None = None) -> None:
        super().__init__(cause)
        self.cause = cause
        self.keys = keys  # where in a file or form
        self.span = span  # where in `typed`, a quick line
        self.typed = ""
        self.places: tuple[str, ...] = ()

    def __str__(self) -> str:
        return ": ".join((*self.places, self.cause))


class InputError(HoselayError):
    """Invalid input, typed or read from a file."""


class IncompleteError(InputError):
    """Input that is valid so far, but unfinished."""


class MissingFieldError(IncompleteError):
    """A required field was not given. `hint` says what goes in it."""

    def __init__(self, key: str, hint: str = "") -> None:
        super().__init__(f'"{key}" is missing. {hint}', keys=(key,))
        self.hint = hint


class UnbalancedError(HoselayError):
    """The rows of a working do not add up to its total, so neither can be trusted."""

    def __init__(self, gap: str) -> None:
        super().__init__(
            f"The working is out by {gap}, so there is no answer. This is a fault in hoselay: "
            "work this one by hand, and please report it."
        )


class StoreError(HoselayError):
    """A file could not be read or written."""


class ExistsError(StoreError):
    """A save would overwrite something, and the user has not confirmed it."""


@contextmanager
def within(*keys: str | int, place: str = "") -> Iterator[None]:
    """Add a location to any error raised inside: `keys` for code, `place` for the message."""
    try:
        yield
    except HoselayError as error:
        error.keys = (*keys, *error.keys)
        if place:
            error.places = (place, *error.places)
        raise


@contextmanager
def pointing(span: Span) -> Iterator[None]:
    """Attach this span of the typed text to any error raised inside that has none."""
    try:
        yield
    except HoselayError as error:
        error.span = error.span or span
        raise


def quoted(text: object) -> str:
    """User text in quotes, shortened and stripped of control characters, for a message."""
    shown = str(text)
    return f'"{printable(shown if len(shown) <= 60 else shown[:57] + "...")}"'


def printable(text: str) -> str:
    """The text with its control characters replaced, so that a terminal cannot act on them."""
    if text.isprintable():
        return text
    joiners = "\u200c\u200d"  # part of the spelling, in Persian and in emoji
    return "".join(
        c if c.isprintable() or c in joiners else " " if c.isspace() else "?" for c in text
    )


def either(choices: Iterable[str], last: str = "or") -> str:
    """The choices joined as "a, b or c"."""
    *others, final = choices
    return f"{', '.join(others)} {last} {final}" if others else final


def nearest(word: str, known: Iterable[str]) -> str | None:
    """The closest match among the known words, or None if none is close."""
    spellings = {name.casefold(): name for name in known}
    matches = difflib.get_close_matches(word[:80].casefold(), spellings, n=1)
    return spellings[matches[0]] if matches else None


def unknown(what: str, word: object, known: Iterable[str]) -> InputError:
    """The error for an unknown word, suggesting the closest known one."""
    names = list(known)
    if match := nearest(str(word), names):
        fix = f"Did you mean {quoted(match)}?"
    else:
        fix = f"Use {either(names[:20])}." if names else "There are none yet."
    return InputError(f"Unknown {what} {quoted(word)}. {fix}")
