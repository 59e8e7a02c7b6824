"""Decide what a number means: by its unit, then the words beside it, then its size."""

from hoselay.catalog.appliances import LOSS
from hoselay.errors import quoted
from hoselay.layout.steps import MOST_PATHS, PERCENT, Storey
from hoselay.quickline.hoses import COUNT, SMALLEST_LENGTH
from hoselay.quickline.prose.cursor import Cursor, amount_text
from hoselay.quickline.prose.heights import add_storeys, height_before_its_word, nth
from hoselay.quickline.prose.hoses import (
    add_count,
    add_length,
    add_more,
    add_size,
    fitting,
    is_size,
    wants,
)
from hoselay.quickline.prose.outlets import is_tip_size, of_outlet, pressure_before_its_word
from hoselay.schema.lists import Counts
from hoselay.schema.values import FLOW, PRESSURE_OR_NONE

HEIGHT_WORDS = ("up", "down", "height", "head")


def read_number(cursor: Cursor) -> None:
    _join_thousands(cursor)
    token = cursor.peek()
    if _by_next_word(cursor) or _signed(cursor):
        return
    if token.measures in ("flow", "pressure") and token.text[0] in "+-":
        raise cursor.refuse("takes no sign. Give the new figure, not the change to it.")
    if token.measures == "flow":
        if cursor.units.name != "us" and "gal" in cursor.text_at(token.span).lower().replace(
            "gal/min", ""
        ):
            raise cursor.refuse("could be US or Imperial gallons. Write gpm or igpm.")
        cursor.add("flow", cursor.read(FLOW))
    elif token.measures == "pressure":
        _pressure(cursor)
    elif token.measures == "length":
        _length(cursor)
    elif token.measures == "coefficient":
        raise cursor.refuse(
            "is out of place. A coefficient follows its hose, "
            f"as in {cursor.example.stretch} c {cursor.example.c}."
        )
    elif not (as_count(cursor) or of_hose(cursor) or of_outlet(cursor)):
        _left_over(cursor)


def _join_thousands(cursor: Cursor) -> None:
    """Merge "1 500 L/min" into one number.

    The tokenizer cannot: without context it could be 1 in hose, or floor 1, and then a flow.
    """
    first, second = cursor.peek(), cursor.peek(1)
    is_grouped = second.span[0] == first.span[1] + 1 and len(second.text) == 3
    is_large = second.measures in ("flow", "pressure") or cursor.role(2) == "at"
    is_metric = (second.unit or cursor.units.bare["flow"]).symbol not in ("gpm", "psi")
    is_joined = is_grouped and is_large and second.text.isdigit() and cursor.is_whole(19)
    if (
        is_joined
        and (is_metric or cursor.last_is("style"))
        and not first.is_count
        and not wants(cursor, "size")
    ):
        span = (first.span[0], second.span[1])
        cursor.tokens[cursor.at : cursor.at + 2] = [
            first._replace(text=first.text + second.text, unit=second.unit, span=span)
        ]


def _by_next_word(cursor: Cursor) -> bool:
    after = cursor.role(1) if cursor.peek().measures == "bare" else ""
    if after == "ordinal":
        number = cursor.read_whole(Storey(cursor.ground_floor))
        cursor.next()
        nth(cursor, number)
    elif after == "percent":
        percent = cursor.read_number(PERCENT)
        cursor.next()
        cursor.add("foam", percent)
    elif after == "fitting" and cursor.hose and cursor.hose.material:
        fitting(cursor, cursor.read_whole(Counts.each))
    elif after == "floors" or (after == "floor" and _is_storeys(cursor)):
        count = cursor.read_whole()
        cursor.next()
        way = cursor.take("up", "down")
        if way is None:
            raise cursor.missing("Name the floor that the line goes to, as in floor 3.")
        add_storeys(cursor, count if way.role == "up" else -count)
    else:
        return False
    return True


def _is_storeys(cursor: Cursor) -> bool:
    """Return whether the number counts floors, as in "one floor up"."""
    return cursor.role(2) in ("up", "down") and cursor.is_whole(1) and not wants(cursor, "size")


def _signed(cursor: Cursor) -> bool:
    """Try to read +100, -50, +2 or "2 more lengths" as a change to the hose before it."""
    token, after = cursor.peek(), cursor.role(1)
    is_off = cursor.is_change and "off" in (cursor.peek(1).text, cursor.peek(2).text)
    has_word = is_off or (after in ("more", "less") and cursor.role(2) != "number")
    if token.measures not in ("bare", "length") or not (token.text[0] in "+-" or has_word):
        return False
    if after in HEIGHT_WORDS and cursor.role(2) != "number" and token.unit:
        return False
    is_laid = cursor.is_change or (cursor.hose and cursor.hose.is_whole)
    if not is_laid or wants(cursor, "size") or (is_size(cursor, 1) and cursor.role(2) != "tip"):
        return False
    add_more(cursor, -1 if after == "less" or is_off else 1)
    return True


def _pressure(cursor: Cursor) -> None:
    if (
        cursor.role(1) == "loss"
        and "pause" not in cursor.peek(1).before
        and cursor.role(2) != "number"
    ):
        loss = cursor.read(LOSS)
        cursor.next()
        cursor.add("loss", loss)
    elif not pressure_before_its_word(cursor):
        cursor.add("pressure", cursor.read(PRESSURE_OR_NONE))


def _length(cursor: Cursor) -> None:
    if is_height(cursor):
        height_before_its_word(cursor)
    elif cursor.role(1) == "from" and not wants(cursor, "length") and not cursor.is_change:
        raise cursor.refuse("is a distance. Give the length of the hose, and its size.")
    else:
        add_length(cursor)


def _left_over(cursor: Cursor) -> None:
    token = cursor.peek()
    typed = amount_text(token)
    if cursor.stated & {"flow", "tip", "named", "k"}:
        why = f"{quoted(typed)} is left over. Give it its unit, or take it out."
    elif token.unit or cursor.hose_name():
        why = f"Is {typed} a tip or a hose? Write tip {typed}, or give the hose its length."
    else:
        example = f"{typed} at {cursor.example.pressure}"
        why = f"Is {typed} the flow? Go on, as in {example}. For more hose, give its size."
    raise cursor.unfinished(why, token.span)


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
        lengths = cursor.read_whole()
        cursor.next()
        hose = cursor.hose
        is_free = hose is not None and not hose.lengths and not hose.is_whole
        cursor.hose_for(is_free).lengths = lengths
    elif after.role == "times":
        if _is_size_by_count(cursor):
            raise cursor.refuse("could be a size or a length. Give each number its unit or word.")
        if is_its_size or _is_length_by_size(cursor):
            return False
        count = cursor.read_whole()
        cursor.next()
        add_count(cursor, count, "lines" if is_size(cursor, 0, surely=True) else "times")
    elif (
        token.is_count and cursor.is_whole(20) and not (is_its_size and after.role != "number")
    ) or (cursor.is_whole(MOST_PATHS) and not is_its_size and _has_counted_hose(cursor)):
        _check_not_one_number(cursor)
        add_count(cursor, cursor.read_whole(), "")
    else:
        return False
    return True


def _check_not_one_number(cursor: Cursor) -> None:
    """Refuse "one twenty five gpm", whose first word is no count."""
    first, second = cursor.peek(), cursor.peek(1)
    is_spoken = all(cursor.text_at(each.span)[:1].isalpha() for each in (first, second))
    is_counted = "lengths" in (cursor.role(2), cursor.role(3)) or any(
        "lines" in cursor.peek(ahead).before for ahead in (2, 3)
    )
    if (
        is_spoken
        and second.role == "number"
        and not (second.before or is_counted)
        and second.measures != "bore"
    ):
        raise cursor.refuse(
            "may be one number. Write it in figures.", (first.span[0], second.span[1])
        )


def _is_size_by_count(cursor: Cursor) -> bool:
    """Return whether the tokens could be a metric size and its lengths, as in 65 x 2."""
    is_metric = cursor.units.bare["bore"].symbol == "mm"
    return (
        is_metric
        and bool(cursor.hose_name())
        and not cursor.is_whole(20)
        and cursor.is_whole(12, 2)
    )


def _is_length_by_size(cursor: Cursor) -> bool:
    """Return whether the tokens are a length times a size, as in 200 x 1.75."""
    return not cursor.is_whole(20) and is_size(cursor, 2) and not is_size(cursor, 3)


def _has_counted_hose(cursor: Cursor) -> bool:
    """Return whether the number counts what follows: "2 150 ft 3 inch lines", "4 50 ft lengths"."""
    if "lines" in cursor.peek(1).before:
        return (
            not cursor.text_at((cursor.peek().span[1], cursor.peek().span[1] + 2))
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
