"""Read the words for nozzles, pressures, flows and eductors, and their numbers."""

from hoselay.catalog.outlets import K_FACTOR, NOZZLE_PRESSURE, TIP
from hoselay.layout.steps import PERCENT, Rise
from hoselay.quickline.prose.cursor import Cursor
from hoselay.quickline.prose.facts import TypedEductor
from hoselay.quickline.prose.hoses import (
    is_size,
)
from hoselay.quickline.prose.tokens import Token
from hoselay.schema.values import FLOW, HEIGHT, NOZZLE_FLOW, PRESSURE_OR_NONE
from hoselay.units import Quantity

_LARGEST_MISTYPED_TIP = 50  # a larger number after "tip" is a flow or a length


def at_word(cursor: Cursor, word: Token) -> None:
    after = cursor.peek()
    if after.role == "end" and not after.before:
        raise cursor.missing(f"At what pressure? Give it as in {cursor.example.fog}.")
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
    """Read an aerial's height, as in "ladder pipe at 75 ft"."""
    recent = [fact.value for fact in cursor.facts[-6:] if fact.kind in ("appliance", "described")]
    if not any(each.appliance == "aerial" for each in recent):
        raise cursor.refuse('could be a length or a height. For a height, say "up" before it.')
    height: Quantity = cursor.read(HEIGHT)
    return height


def _is_its_number(cursor: Cursor, *measures: str) -> bool:
    """Return whether the next number belongs to the word just read, and not to the next hose."""
    token = cursor.peek()
    if token.measures == "bare":
        is_taken = cursor.role(1) in ("ordinal", "lengths", "times", "percent") or token.is_count
        return not is_taken and not is_size(cursor, 1) and "via" not in token.before
    return token.measures in measures


def pressure_word(cursor: Cursor, word: Token) -> None:
    is_labelled, start = cursor.last_is("pressure"), cursor.at
    if not is_labelled and _is_its_number(cursor, "pressure"):
        cursor.add("pressure", cursor.read(PRESSURE_OR_NONE))
    has_pressure = (
        is_labelled or cursor.at > start or cursor.role() == "at" or "pressure" in cursor.stated
    )
    if word.role == "residual" and (has_pressure or word.text != "inlet"):
        cursor.add("style", "residual")


def flow_word(cursor: Cursor, word: Token) -> None:
    if word.unit and cursor.peek().measures == "bare":
        cursor.tokens[cursor.at] = cursor.peek()._replace(unit=word.unit)
    elif word.unit:
        raise cursor.refuse("needs a number before it.", word.span)
    if "flow" not in cursor.stated and _is_its_number(cursor) and cursor.role(1) != "tip":
        cursor.add("flow", cursor.read(FLOW))


def could_be_tip(cursor: Cursor) -> bool:
    number = cursor.number() or 0
    return number < max(_LARGEST_MISTYPED_TIP, TIP.high * cursor.units.bare["bore"].scale)


def tip_word(cursor: Cursor, word: Token) -> None:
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


def style_word(cursor: Cursor, word: Token) -> None:
    cursor.add("style", word.role)


def head_word(cursor: Cursor, word: Token) -> None:
    cursor.add("k", cursor.read(K_FACTOR, f"Give its K factor, as in head {cursor.example.head}."))


def eductor_word(cursor: Cursor, word: Token) -> None:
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
        inlet = cursor.read(
            NOZZLE_PRESSURE,
            "At what pressure? "
            f"Give it as in eductor {cursor.example.eductor} at {cursor.example.inlet}.",
        )
    elif cursor.peek().measures == "pressure" and cursor.role(1) not in ("fog", "auto", "pressure"):
        inlet = cursor.read(NOZZLE_PRESSURE)
    if inlet:
        cursor.take("residual")
    cursor.add("eductor", TypedEductor(flow, percent, inlet))
