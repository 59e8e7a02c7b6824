"""Decide what a number means: by its unit, then the words beside it, then its size."""

from hoselay.catalog.appliances import LOSS
from hoselay.errors import quoted
from hoselay.layout.steps import PERCENT, Storey, floor_at
from hoselay.quickline.prose.cursor import Cursor, amount_text
from hoselay.quickline.prose.heights import height_before_its_word, nth
from hoselay.quickline.prose.hose_numbers import HEIGHT_WORDS, as_count, is_height, of_hose
from hoselay.quickline.prose.hose_words import fitting
from hoselay.quickline.prose.hoses import (
    COUNT,
    add_length,
    add_more,
    is_size,
    wants,
)
from hoselay.quickline.prose.outlet_numbers import of_outlet
from hoselay.quickline.prose.standpipe_words import pressure_before_its_word
from hoselay.schema.lists import Counts
from hoselay.schema.values import FLOW, PRESSURE_OR_NONE


def read_number(cursor: Cursor) -> None:
    _join_thousands(cursor)
    token = cursor.peek()
    if _by_next_word(cursor) or _signed(cursor):
        return
    if token.measures == "flow":
        if cursor.units.name != "us" and "gal" in cursor.typed(token.span).lower().replace(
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
        number = cursor.read(Storey(cursor.ground_floor))
        cursor.next()
        nth(cursor, number)
    elif after == "percent":
        percent = cursor.read(PERCENT)
        cursor.next()
        cursor.add("foam", percent)
    elif after == "fitting" and cursor.hose and cursor.hose.material:
        fitting(cursor, cursor.read(Counts.each))
    elif after == "floors" or (after == "floor" and _is_storeys(cursor)):
        count = cursor.read(COUNT)
        cursor.next()
        way = cursor.take("up", "down")
        if way is None:
            raise cursor.missing("Name the floor that the line goes to, as in floor 3.")
        cursor.add("height", floor_at(count if way.role == "up" else -count, cursor.ground_floor))
    else:
        return False
    return True


def _is_storeys(cursor: Cursor) -> bool:
    """Return whether the number counts floors, as in "one floor up"."""
    return cursor.role(2) in ("up", "down") and cursor.is_whole(1) and not wants(cursor, "size")


def _signed(cursor: Cursor) -> bool:
    """Try to read +100, -50, +2 or "2 more lengths" as a change to the hose before it."""
    token, after = cursor.peek(), cursor.role(1)
    has_word = after in ("more", "less") and cursor.role(2) != "number"
    if token.measures not in ("bare", "length") or not (token.text[0] in "+-" or has_word):
        return False
    if after in HEIGHT_WORDS and cursor.role(2) != "number" and token.unit:
        return False
    is_laid = cursor.is_change or (cursor.hose and cursor.hose.is_whole)
    if not is_laid or wants(cursor, "size") or (is_size(cursor, 1) and cursor.role(2) != "tip"):
        return False
    add_more(cursor, -1 if after == "less" else 1)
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
