"""Read the words for a climb, a descent or a floor, and their numbers."""

from hoselay.errors import InputError, pointing
from hoselay.layout.steps import Floor, Rise, Storey, floor_at
from hoselay.numerals import exact
from hoselay.quickline.prose.cursor import Cursor
from hoselay.quickline.prose.hoses import (
    is_size,
    split_off,
    wants,
)
from hoselay.quickline.prose.tokens import Token
from hoselay.schema.values import HEIGHT

_FROM_WHERE = "Those floors could count from the ground, or from the floor named before"
_WHICH_FLOOR = "Which floor? Give it as in floor 3."


def height_before_its_word(cursor: Cursor) -> None:
    follows_a_floor = cursor.last_is("height") and isinstance(cursor.facts[-1].value, Floor)
    start, height = cursor.peek().span[0], cursor.read(HEIGHT)
    word = cursor.next()
    if follows_a_floor and word.text.startswith(("above", "below")):
        raise cursor.refuse(
            "could be that floor's height, or a slope as well. "
            f"Give just one, or both as in up {cursor.example.height} floor 3.",
            (start, word.span[1]),
        )
    way = word.role
    if way in ("height", "head") and cursor.role(1) != "number":
        way = (cursor.take("up", "down") or word).role
    _add_rise(cursor, Rise(height), way)


def _add_rise(cursor: Cursor, step: Rise, way: str) -> None:
    if step.rise.number < 0 and way in ("up", "down"):
        cause = 'A height takes no minus sign. Say "up" or "down".'
        raise InputError(cause, span=cursor.tokens[cursor.at - 1].span)
    cursor.add(
        "height", Rise(step.rise._replace(number=-step.rise.number)) if way == "down" else step
    )


def add_storeys(cursor: Cursor, count: int) -> None:
    """Record "up two floors", which counts from the preset's floor or the one already named."""
    named = [x.value for x in cursor.facts if x.kind == "height" and isinstance(x.value, Floor)]
    level = named[0].level(cursor.ground_floor) if named else cursor.level
    is_restated = cursor.last_is("height") and level == count
    is_on_another_line = any(fact.kind == "and" for fact in cursor.facts)
    if is_restated or (named and is_on_another_line and not cursor.is_other_reading(_FROM_WHERE)):
        level = 0
    with pointing(cursor.tokens[cursor.at - 1].span):
        cursor.add("height", floor_at(level + count, cursor.ground_floor))


def climb(cursor: Cursor, word: Token) -> None:
    token, after = cursor.peek(), cursor.role(1)
    if token.role in ("up", "down") and word.role == "height":
        return  # "elevation down 20"
    if token.role in ("floor", "nth", "basement", "ground", "level") or after == "ordinal":
        return  # "up to the third floor"
    if after == "floors" or (after == "floor" and cursor.role(2) != "number"):
        count = cursor.read_whole()
        cursor.next()
        add_storeys(cursor, -count if word.role == "down" else count)
    elif _repeats_height(cursor, word):
        cursor.extend_last()
    elif token.role == "height" and after == "number":
        cursor.next()
        _add_rise(cursor, Rise(cursor.read(HEIGHT)), word.role)
    elif {"pause", "filler"} <= token.before:
        # "Up the stairs, 300 ft" gives no height, and so needs a floor.
        if not cursor.has_a_floor:
            raise cursor.refuse(f"needs its height, as in up {cursor.example.height}.", word.span)
    elif "filler" in token.before and "tip" in cursor.stated and cursor.hose_name():
        raise cursor.refuse(
            f"is out of place. Give a tip as in tip {cursor.example.tip}, "
            f"and a height as in down {cursor.example.height}.",
            word.span,
        )
    elif token.role == "described" and word.text in ("elevated", "raised"):
        return
    else:
        way = "down" if word.role == "down" else "up"
        wanted = f"How far {way}? Give the height, as in {way} {cursor.example.height}."
        _join_inches(cursor)
        _add_rise(cursor, Rise(cursor.read(HEIGHT, wanted)), word.role)


def _join_inches(cursor: Cursor) -> None:
    """Merge "4 ft 2 in" into one token, unless the inches are a tip's or hose's size."""
    feet, inches, after = cursor.peek(), cursor.peek(1), cursor.peek(2)
    is_tip = after.role == "tip" and cursor.role(3) != "number"
    is_size_of = is_tip or after.role == "times" or after.measures == "length" or after.before
    units = (feet.unit and feet.unit.symbol, inches.unit and inches.unit.symbol)
    if units == ("ft", "in") and not (inches.before or is_size_of) and not wants(cursor, "size"):
        number = (cursor.number() or 0) + (cursor.number(1) or 0) / 12
        joined = feet._replace(text=exact(number), span=(feet.span[0], inches.span[1]))
        cursor.tokens[cursor.at : cursor.at + 2] = [joined]


def _repeats_height(cursor: Cursor, word: Token) -> bool:
    """Return whether a word only restates the last height, like "hill" in "up a 30 ft hill"."""
    if not (cursor.last and cursor.last_is("height")):
        return False
    if cursor.last.kind != "height":
        return False
    step = cursor.last.value
    is_down = (step.rise.number if isinstance(step, Rise) else step.floor) < 0
    if word.role == "height":
        return "pause" not in word.before
    return is_down == (word.role == "down") and cursor.peek().measures not in ("bare", "length")


def floor(cursor: Cursor, word: Token) -> None:
    token = cursor.peek()
    if word.role == "level" and not (
        cursor.is_whole(200)
        and "pause" not in token.before
        and not is_size(cursor, 1, surely=True)
        and (cursor.number() or 0) < 50
    ):
        return  # level ground
    if token.text.startswith("+"):
        add_storeys(cursor, cursor.read_whole())
        return
    if word.text == "fl" and not cursor.is_whole(9):
        raise cursor.refuse('could be a floor or a friction loss. Write "floor".', word.span)
    if " " in token.text:
        split_off(cursor, *token.text.split(maxsplit=1))  # floor 3 7/8 tip
    elif (
        token.unit
        and token.unit.symbol == "in"
        and cursor.text[token.span[1] - 3 : token.span[1]] == " in"
    ):
        cursor.tokens[cursor.at] = token._replace(unit=None)  # floor 3 in a building
    cursor.add("height", Floor(cursor.read_whole(Storey(cursor.ground_floor), _WHICH_FLOOR)))


def ground(cursor: Cursor, word: Token) -> None:
    if not cursor.last_is("height"):  # "two floors above the ground floor"
        cursor.add("height", Floor(cursor.ground_floor))


def nth(cursor: Cursor, number: int) -> None:
    """Read what follows an ordinal, which is either a floor or the label of a line."""
    if cursor.take("floor", "level"):
        cursor.add("height", Floor(number))
    elif cursor.take("basement"):
        cursor.add("height", Floor(-number))
    elif cursor.peek().before & {"hose", "nozzle"} or (cursor.role() == "number" and number < 4):
        cursor.add("and")
    else:
        raise cursor.missing('Follow it with "floor", as in 3rd floor.')
