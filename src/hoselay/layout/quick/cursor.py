"""A place in a quick line's tokens, with the readers that all of its phrases share."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from hoselay.catalog.department import Department
from hoselay.errors import HoselayError, IncompleteError, InputError, Span, quoted
from hoselay.layout.quick.tokens import Token, tokens
from hoselay.layout.steps import Hose
from hoselay.schema.values import Value
from hoselay.units import Quantity, Units, find_unit


class Cursor:
    def __init__(self, text: str, span: Span, department: Department, units: Units) -> None:
        self.text, self.department, self.units = text, department, units
        self.tokens = list(tokens(text, department, *span))
        self.at = 0
        self.counts: dict[Hose, int] = {}
        self.bare_sizes: set[str] = set()
        self.bare: dict[Span, Quantity] = {}  # each number read so far that came without its unit

    @property
    def done(self) -> bool:
        return self.at >= len(self.tokens)

    def kind(self, ahead: int = 0) -> str:
        """The kind of a coming token, or nothing at the end."""
        index = self.at + ahead
        return self.tokens[index].kind if index < len(self.tokens) else ""

    def past_amount(self) -> str:
        """The kind of the token after the coming number and its unit."""
        return self.kind(2 if self.kind(1) == "unit" else 1)

    def measures(self) -> str:
        """What the coming number measures, if it has a unit."""
        if self.kind() != "number" or self.kind(1) != "unit":
            return ""
        unit = find_unit(self.tokens[self.at + 1].text)
        return unit.kind if unit else ""

    def next(self) -> Token:
        self.at += 1
        return self.tokens[self.at - 1]

    def take(self, *kinds: str) -> Token | None:
        return self.next() if self.kind() in kinds else None

    def amount_text(self, wanted: str) -> tuple[str, Span]:
        """The coming number with its unit. `wanted` asks for it if it is not there."""
        if self.kind() != "number":
            raise self.missing(wanted)
        number = self.next()
        unit = self.take("unit")
        span = (number.span[0], (unit or number).span[1])
        return f"{number.text} {unit.text}" if unit else number.text, span

    def read(self, value: Value, wanted: str) -> Any:
        text, span = self.amount_text(wanted)
        with pointing(span):
            read = value.read(text, self.units)
        if isinstance(read, Quantity):
            self.note_if_bare(span, read)
        return read

    def note_if_bare(self, span: Span, meaning: Quantity) -> None:
        if self.tokens[self.at - 1].span == span:
            self.bare[span] = meaning

    def missing(self, wanted: str) -> InputError:
        if self.done:
            end = self.tokens[-1].span[1] if self.tokens else 0
            return IncompleteError(wanted, span=(end, end))
        return self.misplaced(f"is out of place. {wanted}")

    def misplaced(self, why: str) -> InputError:
        start, end = self.tokens[self.at].span
        return InputError(f"{quoted(self.text[start:end])} {why}", span=(start, end))


@contextmanager
def pointing(span: Span) -> Iterator[None]:
    """Point any error raised inside at these characters."""
    try:
        yield
    except HoselayError as error:
        error.span = error.span or span
        raise
