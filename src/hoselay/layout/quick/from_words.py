"""What each word of a quick line states, with any number that belongs to it."""

from collections.abc import Callable

from hoselay.catalog.appliances import LOSS
from hoselay.catalog.outlets import K_FACTOR, NOZZLE_PRESSURE, TIP
from hoselay.errors import InputError
from hoselay.layout.quick.cursor import Cursor
from hoselay.layout.quick.facts import FactKind, TypedEductor
from hoselay.layout.quick.from_hose import (
    COUNT,
    add_count,
    add_size,
    is_size,
    named,
    split_off,
    wants,
)
from hoselay.layout.quick.tokens import Token
from hoselay.layout.steps import PERCENT, STOREY, Appliance, Floor, Rise
from hoselay.numerals import exact
from hoselay.schema.lists import Counts
from hoselay.schema.values import COEFFICIENT, FLOW, HEIGHT, NOZZLE_FLOW, PRESSURE_OR_NONE
from hoselay.units import Quantity

_ABREAST = {"triple": 3, "quad": 4}
_WHICH_FLOOR = "Which floor? Give it as in floor 3."
_LARGEST_MISTYPED_TIP = 50  # a larger number after "tip" is a flow or a length


def _at(cursor: Cursor, word: Token) -> None:
    after = cursor.peek()
    if after.role == "end" and not after.before:
        raise cursor.missing("At what pressure? Give it as in 150 at 100.")
    is_next_hose = after.before & {"nozzle", "supply"} and is_size(cursor, 1)  # "at the nozzle"
    if after.measures == "bare" and cursor.role(1) == "at" and cursor.role(2) == "number":
        return  # "at 150@50"
    is_other = cursor.role(1) in ("ordinal", "percent", "loss", "up", "down", "height")
    hose = cursor.hose if cursor.last_is("hose") else None
    if after.measures == "length" and hose and hose.length is None:
        cursor.hose_for(True)  # "5 sections at 50 ft"
        return
    if after.measures == "flow" and cursor.last_is("flow"):
        cursor.read(PRESSURE_OR_NONE)  # says what is wrong with its unit
    if after.measures == "length" and not is_other:
        cursor.add("height", Rise(_mounted_height(cursor)))
    elif (after.measures == "pressure" and cursor.role(1) != "loss") or (
        after.measures == "bare" and not (is_next_hose or cursor.role(1) in ("ordinal", "percent"))
    ):
        cursor.add("pressure", cursor.read(PRESSURE_OR_NONE))


def _mounted_height(cursor: Cursor) -> Quantity:
    """As in "ladder pipe at 75 ft"."""
    recent = [fact.value for fact in cursor.facts[-6:] if fact.kind in ("appliance", "described")]
    if not any(each.appliance == "aerial" for each in recent):
        raise cursor.refuse('could be a length or a height. For a height, say "up" before it.')
    height: Quantity = cursor.read(HEIGHT)
    return height


def _is_its_number(cursor: Cursor, *measures: str) -> bool:
    """Whether the word just taken has a number of its own after it, and not the next hose's."""
    token = cursor.peek()
    if token.measures == "bare":
        is_taken = cursor.role(1) in ("ordinal", "lengths", "times", "percent") or token.is_count
        return not is_taken and not is_size(cursor, 1) and "via" not in token.before
    return token.measures in measures


def _pressure(cursor: Cursor, word: Token) -> None:
    is_labelled, start = cursor.last_is("pressure"), cursor.at
    if not is_labelled and _is_its_number(cursor, "pressure"):
        cursor.add("pressure", cursor.read(PRESSURE_OR_NONE))
    has_pressure = (
        is_labelled or cursor.at > start or cursor.role() == "at" or "pressure" in cursor.stated
    )
    if word.role == "residual" and (has_pressure or word.text != "inlet"):
        cursor.add("style", "residual")


def _flow(cursor: Cursor, word: Token) -> None:
    if word.unit and cursor.peek().measures == "bare":
        cursor.tokens[cursor.at] = cursor.peek()._replace(unit=word.unit)
    elif word.unit:
        raise cursor.refuse("needs a number before it.", word.span)
    if "flow" not in cursor.stated and _is_its_number(cursor) and cursor.role(1) != "tip":
        cursor.add("flow", cursor.read(FLOW))


def could_be_tip(cursor: Cursor) -> bool:
    number = cursor.number() or 0
    return number < max(_LARGEST_MISTYPED_TIP, TIP.high * cursor.units.bare["bore"].scale)


def _tip(cursor: Cursor, word: Token) -> None:
    token = cursor.peek()
    is_its_size = token.measures == "bore" or (token.measures == "bare" and could_be_tip(cursor))
    is_hose = (
        "via" in token.before
        or token.is_count
        or ("pause" in token.before and "hose" in cursor.peek(1).before)
    )
    if is_its_size and not is_hose and not cursor.last_is("tip"):
        cursor.add("tip", cursor.read(TIP))
    elif not (word.text in ("tip", "tips") and cursor.stated & {"fog", "auto", "named"}):
        cursor.add("style", "tip")


def _style(cursor: Cursor, word: Token) -> None:
    cursor.add("style", word.role)


def _head(cursor: Cursor, word: Token) -> None:
    cursor.add("k", cursor.read(K_FACTOR, "Give its K factor, as in head 5.6 at 7."))


def _eductor(cursor: Cursor, word: Token) -> None:
    flow = percent = inlet = None
    while (
        cursor.last
        and cursor.last.kind in ("foam", "flow")
        and "pause" not in cursor.last.after
        and not flow
    ):
        if cursor.last.kind == "flow" and cursor.last.after & {"via", "with", "then", "nozzle"}:
            break
        fact = cursor.facts.pop()
        flow, percent = (
            (fact.value, percent) if fact.kind == "flow" else (flow, fact.value or percent)
        )
    if flow:
        cursor.stated.discard("flow")
    elif cursor.peek().measures in ("bare", "flow") and cursor.role(1) != "percent":
        flow = cursor.read(NOZZLE_FLOW)
    if cursor.role() == "at" and cursor.role(2) == "percent":
        cursor.next()
    if cursor.role(1) == "percent":
        percent = cursor.read(PERCENT, "What percentage?")
        cursor.next()
    if cursor.role() == "at" and (
        cursor.peek(1).measures in ("bare", "pressure") or cursor.role(1) == "end"
    ):
        cursor.next()
        inlet = cursor.read(NOZZLE_PRESSURE, "At what pressure? Give it as in eductor 95 at 200.")
    elif cursor.peek().measures == "pressure" and cursor.role(1) not in ("fog", "auto", "pressure"):
        inlet = cursor.read(NOZZLE_PRESSURE)
    if inlet:
        cursor.take("residual")
    cursor.add("eductor", TypedEductor(flow, percent, inlet))


def height_before_its_word(cursor: Cursor) -> None:
    height = cursor.read(HEIGHT)
    way = cursor.next().role
    way = (
        (cursor.take("up", "down") or Token(way, "", (0, 0))).role
        if way in ("height", "head") and cursor.role(1) != "number"
        else way
    )
    _add_rise(cursor, Rise(height), way)


def _add_rise(cursor: Cursor, step: Rise, way: str) -> None:
    if step.rise.number < 0 and way in ("up", "down"):
        cause = 'A height takes no minus sign. Say "up" or "down".'
        raise InputError(cause, span=cursor.tokens[cursor.at - 1].span)
    cursor.add(
        "height", Rise(step.rise._replace(number=-step.rise.number)) if way == "down" else step
    )


def _climb(cursor: Cursor, word: Token) -> None:
    token, after = cursor.peek(), cursor.role(1)
    if token.role in ("up", "down") and word.role == "height":
        return  # "elevation down 20"
    if token.role in ("floor", "nth", "basement", "ground", "level") or after == "ordinal":
        return  # "up to the third floor"
    if after == "floors" or (after == "floor" and cursor.role(2) != "number"):
        count = cursor.read(COUNT)
        cursor.next()
        cursor.add("height", Floor(int(STOREY.check(-count if word.role == "down" else count + 1))))
    elif _repeats_height(cursor, word):
        cursor.amend(cursor.facts[-1].value)
    elif token.role == "height" and after == "number":
        cursor.next()
        _add_rise(cursor, Rise(cursor.read(HEIGHT)), word.role)
    elif {"pause", "filler"} <= token.before:
        # "Up the stairs, 300 ft" gives no height, and so needs a floor.
        if not cursor.has_a_floor:
            raise cursor.refuse("needs its height, as in up 40.", word.span)
    elif "filler" in token.before and "tip" in cursor.stated and cursor.hose_name():
        raise cursor.refuse(
            "is out of place. Give a tip as in tip 1-3/4, and a height as in down 40.", word.span
        )
    elif token.role == "described" and word.text in ("elevated", "raised"):
        return
    else:
        way = "down" if word.role == "down" else "up"
        wanted = f"How far {way}? Give the height, as in {way} 40."
        _join_inches(cursor)
        _add_rise(cursor, Rise(cursor.read(HEIGHT, wanted)), word.role)


def _join_inches(cursor: Cursor) -> None:
    """4 ft 2 in, unless the inches are the size of a tip or of the next hose."""
    feet, inches, after = cursor.peek(), cursor.peek(1), cursor.peek(2)
    is_size_of = after.role in ("tip", "times") or after.measures == "length" or after.before
    units = (feet.unit and feet.unit.symbol, inches.unit and inches.unit.symbol)
    if units == ("ft", "in") and not (inches.before or is_size_of) and not wants(cursor, "size"):
        number = (cursor.number() or 0) + (cursor.number(1) or 0) / 12
        joined = feet._replace(text=exact(number), span=(feet.span[0], inches.span[1]))
        cursor.tokens[cursor.at : cursor.at + 2] = [joined]


def _repeats_height(cursor: Cursor, word: Token) -> bool:
    """As the last word of "up a 30 ft hill", or of "floor 3 above the pump"."""
    if not (cursor.last and cursor.last_is("height")):
        return False
    step = cursor.last.value
    is_down = (step.rise.number if isinstance(step, Rise) else step.floor) < 0
    if word.role == "height":
        return "pause" not in word.before
    return is_down == (word.role == "down") and cursor.peek().measures not in ("bare", "length")


def _floor(cursor: Cursor, word: Token) -> None:
    token = cursor.peek()
    if word.role == "level" and not (
        cursor.is_whole(200)
        and "pause" not in token.before
        and not is_size(cursor, 1, surely=True)
        and (cursor.number() or 0) < 50
    ):
        return  # level ground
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
    cursor.add("height", Floor(cursor.read(STOREY, _WHICH_FLOOR)))


def _ground(cursor: Cursor, word: Token) -> None:
    if not cursor.last_is("height"):  # "two floors above the ground floor"
        cursor.add("height", Floor(1))


def nth(cursor: Cursor, number: int) -> None:
    """After an ordinal: a floor, or the label of a line."""
    if cursor.take("floor", "level"):
        cursor.add("height", Floor(number))
    elif cursor.take("basement"):
        cursor.add("height", Floor(-number))
    elif cursor.peek().before & {"hose", "nozzle"} or (cursor.role() == "number" and number < 4):
        cursor.add("and")
    else:
        raise cursor.missing('Follow it with "floor", as in 3rd floor.')


def _lettered(cursor: Cursor, word: Token) -> None:
    """B 75, C 52 and DN 70; or a coefficient."""
    hose = cursor.hose
    is_next_hose = "pause" in word.before and cursor.peek(1).measures == "length"
    if word.role == "coefficient" or (word.role == "c" and hose and hose.size and not is_next_hose):
        c = cursor.read(COEFFICIENT, "Give the coefficient, as in c 10.")
        if not hose or hose.c:
            raise cursor.refuse(
                "is out of place. It follows its hose, as in 200 1.75 c 10.", word.span
            )
        cursor.hose_for(True).c = c
    elif cursor.peek().measures in ("bare", "bore"):
        add_size(cursor, word.role)
    elif (
        word.role == "b" and cursor.peek().before & {"hose", "lines"} and "hose" not in word.before
    ):
        named(cursor, "B 75", word.span[0])  # there is only one
    elif word.role == "b" and "hose" in word.before and cursor.facts:
        cursor.add("and")  # line B
    else:
        raise cursor.missing("Give the hose's size too, as in B 75, C 52 or DN 70.")


def _material(cursor: Cursor, word: Token) -> None:
    if not cursor.hose or cursor.hose.material or not cursor.last_is("hose"):
        raise cursor.refuse(
            "is out of place. Give the pipe's length and size first, as in 120 4 steel.", word.span
        )
    cursor.hose_for(True).material = word.text


def fitting(cursor: Cursor, count: int) -> None:
    word = cursor.next()
    if not (cursor.hose and cursor.hose.material):
        raise cursor.refuse(
            "is out of place. Fittings follow their pipe, as in 120 4 steel 4 elbow-90.", word.span
        )
    counts = cursor.hose_for(True).fittings
    counts[word.text] = int(Counts.each.check(counts.get(word.text, 0) + count))


def _one_fitting(cursor: Cursor, word: Token) -> None:
    cursor.at -= 1
    fitting(cursor, 1)


def _abreast(cursor: Cursor, word: Token) -> None:
    add_count(cursor, _ABREAST.get(word.text, 2), "abreast")


def _joined(cursor: Cursor, word: Token) -> None:
    """ "Twinned", or "siamesed": these may follow their hose."""
    hose = cursor.hose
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


def _times(cursor: Cursor, word: Token) -> None:
    """An x that follows no count: `45 mm x 4 lengths`, `50 ft x 4`."""
    if cursor.role() == "end":
        raise cursor.missing("Go on, as in 4 x 50 1.75.")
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
        count = cursor.read(COUNT)
        is_of_length = (
            cursor.last_is("hose") and hose.length is not None and hose.length.value <= 101
        )
        hose = cursor.hose_for(True)
        hose.count, hose.counts = count, "times" if is_of_length else "lines"
    elif hose and hose.length and cursor.role(1) == "lengths" and not hose.lengths:
        lengths = cursor.read(COUNT)
        cursor.next()
        cursor.hose_for(True).lengths = lengths
        hose.marks.add("times")
    elif hose and cursor.last_is("hose"):
        cursor.hose_for(True)
    else:
        raise cursor.refuse(
            "is out of place. A count goes before it, as in 4 x 50 1.75.", word.span
        )


def _lengths(cursor: Cursor, word: Token) -> None:
    """With no number just before it: "four 50 ft lengths", "length 200 ft", "a length of"."""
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


def _loss(cursor: Cursor, word: Token) -> None:
    cursor.add("loss", cursor.read(LOSS, "Give the loss, as in monitor loss 15."))


def _pump(cursor: Cursor, word: Token) -> None:
    ahead = int(cursor.role() == "at")
    token = cursor.peek(ahead)
    is_number = token.measures == "bare" and not token.is_count and not is_size(cursor, ahead + 1)
    is_number = (
        is_number
        and not cursor.hose_name(ahead)
        and cursor.role(ahead + 1) not in ("lengths", "times")
    )
    last = cursor.last
    is_after = (
        last
        and not last.after - {"filler"}
        and not word.before - {"filler"}
        and (
            last.kind == "pressure"
            or (
                last.kind == "flow"
                and cursor.last_is("flow")
                and not word.before
                and not word.text.endswith(("ing", "ed"))
            )
        )
    )
    is_from = cursor.at > 1 and cursor.tokens[cursor.at - 2].role in ("from", "fed", "up", "down")
    if (
        is_number
        or (token.measures == "pressure" and "pause" not in token.before)
        or (is_after and not is_from)
    ):
        why = "has a figure of its own. Give only the nozzle's; What if tries other pump pressures."
        raise cursor.refuse(why, word.span)


def _fed(cursor: Cursor, word: Token) -> None:
    if cursor.role() not in ("pump", "end") and cursor.facts:
        cursor.add("fed", word.role)


def _fact(kind: FactKind, value: Callable[[str], object]) -> Callable[[Cursor, Token], None]:
    return lambda cursor, word: cursor.add(kind, value(word.text))


def _stray(cursor: Cursor, word: Token) -> None:
    fix = (
        "Name the floor that the line goes to, as in floor 3."
        if word.role == "floors"
        else "It needs a number before it."
    )
    raise cursor.refuse(f"is out of place. {fix}", word.span)


BY_ROLE: dict[str, Callable[[Cursor, Token], None]] = {
    "at": _at,
    "pressure": _pressure,
    "residual": _pressure,
    "flow": _flow,
    "tip": _tip,
    **dict.fromkeys(("fog", "auto", "fdc", "sprinklers", "deliver"), _style),
    "head": _head,
    "named-nozzle": _fact("named", str),
    "eductor": _eductor,
    "foam": _fact("foam", lambda _: None),
    **dict.fromkeys(("up", "down", "height"), _climb),
    "floor": _floor,
    "level": _floor,
    "nth": lambda cursor, word: nth(cursor, int(word.text)),
    "basement": _fact("height", lambda _: Floor(-1)),
    "ground": _ground,
    **dict.fromkeys(("b", "c", "dn", "coefficient"), _lettered),
    "named-hose": lambda cursor, word: named(cursor, word.text, word.span[0]),
    "material": _material,
    "fitting": _one_fitting,
    "abreast": _abreast,
    "paired": _joined,
    "joined": _joined,
    "times": _times,
    "lengths": _lengths,
    "appliance": _fact("appliance", Appliance),
    "described": _fact("described", Appliance),
    "loss": _loss,
    "pump": _pump,
    "fed": _fed,
    "from": _fed,
    "and": _fact("and", str),
    "split": _fact("split", str),
    **dict.fromkeys(("percent", "ordinal", "floors"), _stray),
}
