"""Decide whether a number with no unit is a count, a hose size or a length."""

from hoselay.layout.steps import MOST_PATHS
from hoselay.quickline.prose.cursor import Cursor
from hoselay.quickline.prose.heights import height_before_its_word
from hoselay.quickline.prose.hoses import (
    COUNT,
    SMALLEST_LENGTH,
    add_count,
    add_length,
    add_size,
    is_size,
    wants,
)
from hoselay.quickline.prose.outlet_numbers import is_tip_size

HEIGHT_WORDS = ("up", "down", "height", "head")


def is_height(cursor: Cursor) -> bool:
    """Return whether the number belongs to a height word after it, as in "30 ft uphill"."""
    word, beyond = cursor.peek(1), cursor.peek(2)
    if word.role not in HEIGHT_WORDS or "pause" in word.before or "hose" in word.before:
        return False
    is_claimed = beyond.measures in ("bare", "length") and "pause" not in beyond.before
    is_other_hose = is_claimed and is_size(cursor, 3) and not wants(cursor, "length")
    is_floor = beyond.role in ("floor", "nth", "basement") or cursor.role(3) in (
        "ordinal",
        "floors",
    )
    is_flow = is_claimed and (cursor.role(3) == "at" and not wants(cursor, "length"))
    return not is_floor and (not is_claimed or is_other_hose or is_flow)


def as_count(cursor: Cursor) -> bool:
    """Try to read the number as a count of lengths or lines. Return whether it was one."""
    token, after = cursor.peek(), cursor.peek(1)
    if not cursor.is_whole(int(COUNT.high)):
        return False
    is_its_size = wants(cursor, "size") and cursor.hose_name() and cursor.last_is("hose")
    if after.role == "lengths" and not (is_its_size and cursor.hose and cursor.hose.count):
        lengths = cursor.read(COUNT)
        cursor.next()
        hose = cursor.hose
        is_free = hose is not None and not hose.lengths and not hose.is_whole
        cursor.hose_for(is_free).lengths = lengths
    elif after.role == "times":
        if is_its_size or _is_length_by_size(cursor):
            return False
        count = cursor.read(COUNT)
        cursor.next()
        add_count(cursor, count, "lines" if is_size(cursor, 0, surely=True) else "times")
    elif (
        token.is_count and cursor.is_whole(20) and not (is_its_size and after.role != "number")
    ) or (cursor.is_whole(MOST_PATHS) and not is_its_size and _has_counted_hose(cursor)):
        add_count(cursor, cursor.read(COUNT), "")
    else:
        return False
    return True


def _is_length_by_size(cursor: Cursor) -> bool:
    """Return whether the tokens are a length times a size, as in 200 x 1.75."""
    return not cursor.is_whole(20) and is_size(cursor, 2) and not is_size(cursor, 3)


def _has_counted_hose(cursor: Cursor) -> bool:
    """Return whether the number counts what follows: "2 150 ft 3 inch lines", "4 50 ft lengths"."""
    if "lines" in cursor.peek(1).before:
        return (
            not cursor.typed((cursor.peek().span[1], cursor.peek().span[1] + 2))
            .lstrip("'")
            .startswith("s")
        )
    if cursor.role(1) in ("joined", "paired") and cursor.role(2) == "number":
        return True
    if cursor.role(1) != "number":
        return False
    is_marked = any("lines" in cursor.peek(n).before or cursor.role(n) == "lengths" for n in (2, 3))
    if cursor.peek(1).measures == "length":
        if cursor.peek().text == "1" and cursor.peek(1).unit != cursor.units.bare["length"]:
            return False
        return ((is_marked or is_size(cursor, 2)) and cursor.role(3) != "tip") or (
            is_marked and is_size(cursor, 2)
        )
    return is_marked


def of_hose(cursor: Cursor) -> bool:
    """Try to read the number as a hose size, a length or a height. Return whether it was one."""
    token = cursor.peek()
    if wants(cursor, "size") and _is_wanted_size(cursor):
        add_size(cursor)
    elif token.measures == "bare" and _is_paired_length(cursor):
        add_length(cursor)
    elif cursor.hose_name() and _starts_a_hose(cursor):
        add_size(cursor)
    elif token.measures == "bare" and is_height(cursor):
        height_before_its_word(cursor)
    elif token.measures == "bare" and _is_lone_length(cursor):
        add_length(cursor)
    else:
        return False
    return True


def _is_wanted_size(cursor: Cursor) -> bool:
    is_next = cursor.last_is("hose")
    is_tip = cursor.role(1) == "tip" and not is_size(cursor, 2, as_tip=True)
    if cursor.hose_name():
        return not is_tip or (is_next and not cursor.is_change)
    is_outlet = (
        is_tip or cursor.role(1) in ("at", "fog", "auto") or "nozzle" in cursor.peek(1).before
    )
    return (
        is_next
        and not is_outlet
        and not cursor.is_change
        and cursor.peek().measures in ("bare", "bore")
    )


def _is_paired_length(cursor: Cursor) -> bool:
    """Return whether the number is a length, because a hose size follows it."""
    ahead = 2 if cursor.role(1) == "times" else 1
    if cursor.last_is("style") and cursor.last and cursor.last.value == "deliver":
        return False
    if wants(cursor, "length") and cursor.last_is("hose"):
        return False  # what follows it is then a tip, or the next hose
    is_tip = cursor.role(2) == "tip" and not is_size(cursor, 3, as_tip=True)
    if cursor.hose_name() and (
        is_tip or "lines" in cursor.peek(1).before or {"hose", "pause"} <= cursor.peek(1).before
    ):
        return False  # "2.5 line, 1 inch tip"
    return is_size(cursor, ahead)


def _starts_a_hose(cursor: Cursor) -> bool:
    after = cursor.peek(1)
    if after.role in ("material", "c") or after.before & {"hose", "lines"}:
        return True
    if cursor.hose and cursor.hose.count and not (cursor.hose.size or cursor.hose.has_length):
        return True
    if cursor.last_is("style") and after.measures != "length" and not cursor.peek().unit:
        return False
    if after.role in ("tip", "at", "fog", "auto") or "nozzle" in after.before or cursor.is_change:
        return False
    ahead = 2 if after.role == "times" else 1
    has_length = cursor.peek(ahead).measures in ("bare", "length") and not (
        cursor.role(ahead + 1) in ("at", "ordinal", *HEIGHT_WORDS)
        and cursor.hose
        and cursor.role(ahead + 2) != "number"
    )
    is_pressure_or_flow = cursor.role(ahead + 1) == "at" and cursor.peek(ahead).measures == "bare"
    return cursor.hose is None or (has_length and not is_pressure_or_flow)


def _is_lone_length(cursor: Cursor) -> bool:
    after = cursor.peek(1)
    if after.role in ("at", "tip", "fog", "auto", "pressure", "residual") and not after.before & {
        "pause",
        "with",
    }:
        # In "1.75 200 tip 7/8" and "1.75 200 fog 150" the word has a number of its own.
        is_claimed = after.role in ("tip", "fog", "auto") and cursor.role(2) == "number"
        if not (is_claimed and (wants(cursor, "length") or cursor.is_change)):
            return False
    if cursor.last_is("style") or (cursor.number() or 0) < SMALLEST_LENGTH:
        return (
            cursor.hose is None
            and not cursor.facts
            and not cursor.is_change
            and not is_tip_size(cursor)
        )
    if cursor.is_change:
        return cursor.hose is None and not cursor.stated and after.measures != "pressure"
    return (
        wants(cursor, "length")
        or (cursor.hose is None and not cursor.stated and after.measures != "pressure")
        or "hose" in after.before
    )
