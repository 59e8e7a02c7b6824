"""The ways in to the prose reader. Each gives its guess, and then any other reading."""

from collections.abc import Callable
from contextlib import suppress
from typing import Generic, NamedTuple, TypeVar

from hoselay.catalog.department import Department
from hoselay.doubts.shapes import Wording
from hoselay.errors import InputError, Span
from hoselay.layout.model import Layout, Line
from hoselay.quickline.changes import Change
from hoselay.quickline.prose.assembly import assemble
from hoselay.quickline.prose.changes import find_changes
from hoselay.quickline.prose.cursor import Cursor
from hoselay.quickline.prose.finder import find_facts
from hoselay.quickline.prose.pitfalls import check_lines, with_pitfalls_avoided
from hoselay.units import Quantity, Units

Found = TypeVar("Found", covariant=True)


class ProseReading(NamedTuple, Generic[Found]):
    found: Found
    why: str  # the words may mean something else too
    wording: Wording
    notes: tuple[str, ...]
    bare: dict[Span, Quantity]
    skipped: tuple[str, ...]


def _guesses(
    new_cursor: Callable[[], Cursor], read: Callable[[Cursor], Found]
) -> list[ProseReading[Found]]:
    def guess(*, takes_the_other: bool) -> ProseReading[Found]:
        cursor = new_cursor()
        cursor.takes_the_other = takes_the_other
        found = read(cursor)
        wording = Wording(cursor.counts, frozenset(cursor.bare_sizes), cursor.every_line_high)
        return ProseReading(
            found, cursor.why, wording, tuple(cursor.notes), cursor.bare, cursor.skipped
        )

    guesses = [guess(takes_the_other=False)]
    if guesses[0].why:
        with suppress(InputError):
            guesses.append(guess(takes_the_other=True))
    return guesses


def lays(
    text: str, span: Span, department: Department, units: Units, discharges: int
) -> list[ProseReading[list[Line]]]:
    def read(cursor: Cursor) -> list[Line]:
        lines = assemble(with_pitfalls_avoided(find_facts(cursor), cursor), cursor, discharges)
        check_lines(lines, cursor)
        return lines

    return _guesses(lambda: Cursor(text, span, department, units), read)


def changes(
    text: str, span: Span, department: Department, units: Units, preset: Layout, lines: list[Line]
) -> list[ProseReading[list[tuple[Change, Span]]]]:
    return _guesses(
        lambda: Cursor(text, span, department, units),
        lambda cursor: find_changes(preset, lines, cursor),
    )


def starts_with_more_hose(text: str, span: Span, department: Department, units: Units) -> bool:
    """Whether the words only lengthen a line, as "2 lengths" does after "plus"."""
    with suppress(InputError):
        for first in find_facts(Cursor(text, span, department, units))[:1]:
            if first.kind == "hose" and not text[slice(*first.span)].isdigit():
                return first.value.has_length and not first.value.size
            return first.kind == "more"
    return False


def bare_numbers(
    text: str, span: Span, department: Department, units: Units
) -> dict[Span, Quantity]:
    """The numbers with no unit in unfinished words, as far as those make sense."""
    bare: dict[Span, Quantity] = {}
    with suppress(InputError):
        cursor = Cursor(text, span, department, units)
        bare = cursor.bare
        find_facts(cursor)
    return bare
