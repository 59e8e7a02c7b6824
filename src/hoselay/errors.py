"""The errors that hoselay raises. Each message is for the user, and names the cause and the fix."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

KeyPath = tuple[str | int, ...]
Span = tuple[int, int]


class HoselayError(Exception):
    """Anything that hoselay refuses to do. `str(error)` is fit to show to a user."""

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
    """Something typed or read is wrong."""


class IncompleteError(InputError):
    """Something typed is right so far, but stops short."""


class StoreError(HoselayError):
    """A file could not be read or written."""


class ExistsError(StoreError):
    """Going on would replace something, and nobody has agreed to that."""


@contextmanager
def within(*keys: str | int, place: str = "") -> Iterator[None]:
    """Tell any error raised inside where it happened: `keys` for programs, `place` for people."""
    try:
        yield
    except HoselayError as error:
        error.keys = (*keys, *error.keys)
        if place:
            error.places = (place, *error.places)
        raise


def quoted(text: object) -> str:
    """Someone's text, short enough and tame enough to repeat in a message."""
    shown = str(text)
    return f'"{printable(shown if len(shown) <= 60 else shown[:57] + "...")}"'


def printable(text: str) -> str:
    """The text with control characters, which could drive a terminal, made harmless."""
    if text.isprintable():
        return text
    joiners = "\u200c\u200d"  # part of the spelling, in Persian and in emoji
    return "".join(
        c if c.isprintable() or c in joiners else " " if c.isspace() else "?" for c in text
    )


def either(choices: Iterable[str], last: str = "or") -> str:
    """The choices as they are said: a, b or c."""
    *others, final = choices
    return f"{', '.join(others)} {last} {final}" if others else final


def nearest(word: str, known: Iterable[str]) -> str | None:
    """The known word most like this one, if any is much like it."""
    import difflib

    spellings = {name.casefold(): name for name in known}
    matches = difflib.get_close_matches(word[:80].casefold(), spellings, n=1)
    return spellings[matches[0]] if matches else None


def unknown(what: str, word: object, known: Iterable[str]) -> InputError:
    """The error for a word that is not known, with the nearest that is."""
    names = list(known)
    if match := nearest(str(word), names):
        fix = f"Did you mean {quoted(match)}?"
    else:
        fix = f"Use {either(names[:20])}." if names else "There are none yet."
    return InputError(f"Unknown {what} {quoted(word)}. {fix}")
