"""Record facts about a hose: its size, its length, and how many there are."""

from contextlib import suppress
from typing import Literal

from hoselay.catalog.hose import HOSE_NAME, SIZE
from hoselay.catalog.outlets import TIP
from hoselay.errors import InputError
from hoselay.numerals import rounded
from hoselay.quickline.prose.cursor import Cursor, amount_text, listed_name
from hoselay.quickline.prose.facts import TypedHose
from hoselay.schema.values import HEIGHT, LENGTH, Number
from hoselay.units import METRIC

COUNT = Number(1, 1000, whole=True)
SMALLEST_LENGTH = 10  # a smaller number with a sign counts lengths


def wants(cursor: Cursor, part: Literal["size", "length"]) -> bool:
    """Return whether the latest hose lacks this part but has the other."""
    hose = cursor.hose
    return hose is not None and (bool(hose.size), hose.has_length) == (
        part == "length",
        part == "size",
    )


def is_size(cursor: Cursor, ahead: int, *, surely: bool = False, as_tip: bool = False) -> bool:
    """Return whether the token `ahead` could be a hose or pipe size, or with `as_tip`, a tip."""
    token = cursor.peek(ahead)
    if as_tip:
        is_near = not token.before & {"via", "pause"} and token.measures in ("bare", "bore")
        unit = token.unit or cursor.units.bare["bore"]
        return (
            is_near and not token.is_count and (cursor.number(ahead) or 0) <= TIP.high * unit.scale
        )
    if token.role in ("named-hose", "b", "c", "dn") or token.measures == "bore":
        return True
    if surely or token.measures != "bare" or token.is_count:
        return False
    is_small = (cursor.number(ahead) or 0) <= SIZE.high
    word = cursor.role(ahead + 1)
    if word in ("ordinal", "percent", "lengths", "floors", "times") or token.text[0] in "+-":
        return False
    return is_small or word in ("material", "c") or cursor.hose_name(ahead) is not None


def add_size(cursor: Cursor, prefix: str = "") -> None:
    """Read the next number as a size. `prefix` is any B, C or DN before it."""
    _split_from_tip(cursor)
    start = cursor.tokens[cursor.at - bool(prefix)].span[0]
    token = cursor.next()
    if not (prefix or token.unit) and cursor.units.bare["bore"].symbol == "mm":
        cursor.at -= 1
        if (number := cursor.number() or 0) > SIZE.high:
            cursor.bare[token.span] = METRIC.quantity("bore", number)
        cursor.at += 1
    set_hose_size(cursor, f"{prefix} {amount_text(token)}".strip(), start)


def set_hose_size(cursor: Cursor, size: str, start: int) -> None:
    hose = cursor.hose_for(cursor.hose is not None and not cursor.hose.size)
    hose.size, hose.size_span = size, (start, cursor.tokens[cursor.at - 1].span[1])


def _split_from_tip(cursor: Cursor) -> None:
    """Split `2 15/16` into a 2 in hose and a 15/16 tip, since no hose is 2 15/16 in."""
    token = cursor.peek()
    whole, space, fraction = token.text.partition(" ")
    if space and not _is_near_a_hose(cursor) and cursor.role(1) not in ("material", "c"):
        split_off(cursor, whole, fraction.strip())


def _is_near_a_hose(cursor: Cursor) -> bool:
    """Return whether the number is a listed size, or rounds to one, as 1 7/8 does to 1.88."""
    return bool(cursor.hose_name()) or rounded(cursor.number() or 0, 2) in cursor.department.hoses


def split_off(cursor: Cursor, whole: str, fraction: str) -> None:
    token = cursor.peek()
    start, end = token.span
    cursor.tokens[cursor.at : cursor.at + 1] = [
        token._replace(text=whole, unit=None, span=(start, start + len(whole))),
        token._replace(
            text=fraction, span=(start + token.text.index(fraction), end), before=frozenset()
        ),
    ]


def add_length(cursor: Cursor) -> None:
    length, hose = cursor.read(LENGTH), cursor.hose
    is_free = hose is not None and hose.length is None
    if hose and hose.is_whole:
        # As in "4 lengths of 1.75, 50 ft each".
        is_next = is_size(cursor, 0) and cursor.role(1) != "tip"
        is_free = is_free and cursor.last_is("hose") and not is_next
    cursor.hose_for(is_free).length = length


def add_count(
    cursor: Cursor, count: int, counts: Literal["", "abreast", "lines", "lengths", "times"]
) -> None:
    hose = cursor.hose
    if counts == "times" and hose and hose.count and not hose.has_length and cursor.last_is("hose"):
        length = cursor.read(
            LENGTH,
            "How long is each? "
            f"Give it as in dual 4x{cursor.example.section} {cursor.example.hose}.",
        )
        cursor.hose_for(True).lengths, hose.length = count, length
        hose.marks.add("times")
        return
    is_open = hose is not None and not hose.is_whole and not hose.count
    hose = cursor.hose_for(is_open and cursor.last_is("hose"))
    hose.count, hose.counts = count, counts


def add_more(cursor: Cursor, sign: int) -> None:
    token, number = cursor.peek(), cursor.number() or 0
    is_count = cursor.role(1) == "lengths" or cursor.role(2) == "lengths"
    if not token.unit and (is_count or abs(number) < SMALLEST_LENGTH):
        if number % 1 or not 0 < abs(number) <= COUNT.high:
            raise cursor.refuse(
                f"is not a number of lengths. Write it like +2, or +{cursor.example.more}."
            )
        cursor.next()
        more: object = sign * int(number)
    else:
        length = cursor.read(HEIGHT)
        if not token.unit:
            cursor.additions.append((token.span, length))
        more = length._replace(number=sign * length.number)
    cursor.take("more", "less")
    cursor.take("lengths")
    cursor.add("more", more)


def inches_of(hose: TypedHose, cursor: Cursor) -> float:
    """Return the hose's size in inches, or 0 if it is not known yet."""
    with suppress(InputError):
        name = (
            hose.size
            if hose.size in cursor.department.hoses
            else HOSE_NAME.read(hose.size, cursor.units)
        )
        return cursor.department.hose(
            listed_name(name, cursor.department) or name, hose.c
        ).size.value
    return 0.0
