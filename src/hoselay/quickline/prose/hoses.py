"""Read the words about hose and pipe, and record each one's size, length and count."""

from contextlib import suppress
from typing import Literal

from hoselay.catalog.hose import HOSE_NAME, SIZE
from hoselay.catalog.outlets import TIP
from hoselay.errors import InputError, either
from hoselay.numerals import rounded
from hoselay.quickline.hoses import (
    ABREAST_COUNTS,
    COUNT,
    SMALLEST_LENGTH,
    hoses_lettered,
    listed_name,
)
from hoselay.quickline.prose.cursor import Cursor, amount_text
from hoselay.quickline.prose.facts import TypedHose
from hoselay.quickline.prose.tokens import Token
from hoselay.schema.lists import Counts
from hoselay.schema.values import COEFFICIENT, HEIGHT, LENGTH
from hoselay.units import METRIC, Quantity

# Before one of these, the number after a letter is a length, a count or a flow.
_CLAIM_A_NUMBER = ("b", "c", "named-hose", "lengths", "times", "at")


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
        more: Quantity | int = sign * int(number)
    else:
        length = cursor.read(HEIGHT)
        more = length._replace(number=sign * length.number)
    cursor.take("more", "less")
    cursor.take("lengths")
    if sign < 0 and cursor.peek().text == "off":
        cursor.next()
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


def prefixed_size(cursor: Cursor, word: Token) -> None:
    """Read a size with a prefix (B 75, C 52, DN 70), or a coefficient (c 10)."""
    hose = cursor.hose
    is_next_hose = "pause" in word.before and cursor.peek(1).measures == "length"
    if word.role == "coefficient" or (word.role == "c" and hose and hose.size and not is_next_hose):
        c = cursor.read(COEFFICIENT, f"Give the coefficient, as in c {cursor.example.c}.")
        if not hose or hose.c:
            raise cursor.refuse(
                "is out of place. It follows its hose, "
                f"as in {cursor.example.stretch} c {cursor.example.c}.",
                word.span,
            )
        cursor.hose_for(True).c = c
    elif names := _lettered(cursor, word):
        if names[1:]:
            taken = f"{word.text.upper()} hose is taken as {names[0]}, the narrower"
            cursor.notes[f"{taken}. For another, type {either(names[1:])}."] = None
        set_hose_size(cursor, names[0], word.span[0])
    elif cursor.peek().measures in ("bare", "bore"):
        add_size(cursor, word.role)
    elif (
        word.role == "b" and cursor.peek().before & {"hose", "lines"} and "hose" not in word.before
    ):
        set_hose_size(cursor, "B 75", word.span[0])  # there is only one
    elif word.role == "b" and "hose" in word.before and cursor.facts:
        cursor.add("and")  # line B
    else:
        raise cursor.missing("Give the hose's size too, as in B 75, C 52 or DN 70.")


def _lettered(cursor: Cursor, word: Token) -> list[str]:
    """Return the hoses that a B or C may mean, if it follows a length and has no size after it."""
    is_line_name = word.role == "b" and "hose" in word.before
    if is_line_name or not wants(cursor, "size"):
        return []
    after = cursor.peek()
    if after.measures == "bore":
        return []
    if after.measures == "bare" and not after.is_count:
        is_its_size = f"{word.role.upper()} {after.text}" in cursor.department.hoses
        if is_its_size or cursor.role(1) not in _CLAIM_A_NUMBER:
            return []
    return hoses_lettered(word.role, cursor.department)


def material(cursor: Cursor, word: Token) -> None:
    if not cursor.hose or cursor.hose.material or not cursor.last_is("hose"):
        raise cursor.refuse(
            f"is out of place. Give the pipe's length and size first, as in {cursor.example.pipe}.",
            word.span,
        )
    cursor.hose_for(True).material = word.text


def fitting(cursor: Cursor, count: int) -> None:
    word = cursor.next()
    if not (cursor.hose and cursor.hose.material):
        raise cursor.refuse(
            "is out of place. Fittings follow their pipe, "
            f"as in {cursor.example.pipe} 2 gate valves.",
            word.span,
        )
    counts = cursor.hose_for(True).fittings
    counts[word.text] = int(Counts.each.check(counts.get(word.text, 0) + count))


def one_fitting(cursor: Cursor, word: Token) -> None:
    cursor.at -= 1
    fitting(cursor, 1)


def abreast(cursor: Cursor, word: Token) -> None:
    add_count(cursor, ABREAST_COUNTS[word.text], "abreast")


def joined(cursor: Cursor, word: Token) -> None:
    """Read "twinned" or "siamesed", which may come before or after the hose."""
    hose = cursor.hose
    cursor.is_siamesed |= word.text.startswith("siamesed")
    is_before = cursor.role() == "number" and cursor.peek().measures in ("bare", "length", "bore")
    if hose and (cursor.last_is("hose") or not is_before):
        hose = cursor.hose_for(True)
        if (
            hose.counts in ("times", "lengths")
            and hose.length
            and (word.role == "paired" or hose.counts == "lengths")
        ):
            hose.lengths, hose.count = hose.count, 0
            hose.marks.add("times")
        hose.count, hose.counts = hose.count or 2, "abreast"
    elif not cursor.peek().is_count:
        add_count(cursor, 2, "abreast")


def times(cursor: Cursor, word: Token) -> None:
    """Read an x with no count before it: `45 mm x 4 lengths`, `50 ft x 4`."""
    if cursor.role() == "end":
        raise cursor.missing(f"Go on, as in 4 x {cursor.example.section} {cursor.example.hose}.")
    hose = cursor.hose
    is_next_part = (
        wants(cursor, "size") and is_size(cursor, 0) and not is_size(cursor, 1)
    ) or wants(cursor, "length")
    if (
        hose
        and not hose.count
        and not is_next_part
        and cursor.is_whole(20)
        and cursor.role(1) != "lengths"
    ):
        count = cursor.read_whole()
        is_of_length = (
            cursor.last_is("hose") and hose.length is not None and hose.length.value <= 101
        )
        hose = cursor.hose_for(True)
        hose.count, hose.counts = count, "times" if is_of_length else "lines"
    elif hose and hose.length and cursor.role(1) == "lengths" and not hose.lengths:
        lengths = cursor.read_whole()
        cursor.next()
        cursor.hose_for(True).lengths = lengths
        hose.marks.add("times")
    elif hose and cursor.last_is("hose"):
        cursor.hose_for(True)
    else:
        raise cursor.refuse(
            "is out of place. A count goes before it, "
            f"as in 4 x {cursor.example.section} {cursor.example.hose}.",
            word.span,
        )


def lengths(cursor: Cursor, word: Token) -> None:
    """Read "length" with no number directly before it: "four 50 ft lengths", "a length of"."""
    hose = cursor.hose
    if hose and hose.has_length and cursor.last_is("hose") and "pause" not in word.before:
        if word.text.endswith("s") and not (hose.count or hose.lengths):
            raise cursor.refuse("needs its number, as in 4 lengths.", word.span)
        cursor.hose_for(True).counts = "lengths" if hose.count else hose.counts
    elif hose and hose.count and not hose.has_length and cursor.last_is("hose"):
        cursor.hose_for(True).lengths, hose.count = hose.count, 0  # "two 45 mm lengths"
    elif cursor.peek().measures not in ("bare", "length") or is_size(cursor, 0):
        if word.text.endswith("s") or not cursor.text[: word.span[0]].lower().endswith("a "):
            raise cursor.refuse("needs its number, as in 4 lengths.", word.span)
        cursor.hose_for(wants(cursor, "length")).lengths = 1
