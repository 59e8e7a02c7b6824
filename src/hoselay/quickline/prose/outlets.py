"""Read the words and numbers for nozzles, pressures, flows, eductors and standpipe valves."""

from typing import cast

from hoselay.catalog.outlets import K_FACTOR, NOZZLE_PRESSURE, TIP
from hoselay.catalog.tables import table
from hoselay.layout.steps import PERCENT, ReducingValve, Rise
from hoselay.quickline.nozzles import is_tip_in_inches
from hoselay.quickline.prose.cursor import Cursor
from hoselay.quickline.prose.facts import Style, TypedEductor, appliance_name
from hoselay.quickline.prose.hoses import (
    is_size,
)
from hoselay.quickline.prose.tokens import Token
from hoselay.schema.values import FLOW, HEIGHT, NOZZLE_FLOW, PRESSURE, PRESSURE_OR_NONE
from hoselay.units import Quantity

_LARGEST_MISTYPED_TIP = 50  # a larger number after "tip" is a flow or a length
_WANTED = {
    "posted": "What pressure is posted? Give it as in posted {example.posted}.",
    "valve": "What is the valve set to? Give it as in prv {example.pressure}.",
}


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
    recent = [appliance_name(fact) for fact in cursor.facts[-6:]]
    if "aerial" not in recent:
        raise cursor.refuse('could be a length or a height. For a height, say "up" before it.')
    return cursor.read(HEIGHT)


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
    cursor.add("style", cast(Style, word.role))


def head_word(cursor: Cursor, word: Token) -> None:
    cursor.add("k", cursor.read(K_FACTOR, f"Give its K factor, as in head {cursor.example.head}."))


def eductor_word(cursor: Cursor, word: Token) -> None:
    flow: Quantity | None = None
    percent: float | None = None
    inlet = None
    while (
        cursor.last
        and cursor.last.kind in ("foam", "flow")
        and "pause" not in cursor.last.after
        and not flow
    ):
        if cursor.last.kind == "flow" and cursor.last.after & {"via", "with", "then", "nozzle"}:
            break
        fact = cursor.facts.pop()
        if fact.kind == "flow":
            flow = fact.value
        elif fact.kind == "foam":
            percent = fact.value or percent
    if flow:
        cursor.stated.discard("flow")
    elif cursor.peek().measures in ("bare", "flow") and cursor.role(1) != "percent":
        flow = cursor.read(NOZZLE_FLOW)
    if cursor.role() == "at" and cursor.role(2) == "percent":
        cursor.next()
    if cursor.role(1) == "percent":
        percent = cursor.read_number(PERCENT, "What percentage?")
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


def is_tip_size(cursor: Cursor) -> bool:
    token, number = cursor.peek(), cursor.number() or 0
    unit = token.unit or cursor.units.bare["bore"]
    if unit.symbol != "in":
        return token.unit is not None and TIP.low * unit.scale < number < 2.5 * unit.scale
    return is_tip_in_inches(token.text)


def of_outlet(cursor: Cursor) -> bool:
    """Try to read the number as a tip, a flow or a pressure. Return whether it was one."""
    token, after, stated = cursor.peek(), cursor.peek(1), cursor.stated
    word = (
        cursor.last.value
        if cursor.last and cursor.last_is("style") and cursor.last.kind == "style"
        else ""
    )
    if _is_tip(cursor, word):
        cursor.add("tip", cursor.read(TIP))
    elif token.unit:
        return False
    elif (
        after.role in ("pressure", "residual")
        and cursor.peek(2).measures not in ("bare", "pressure")
    ) or (word in ("fdc", "sprinklers") and after.role != "at"):
        cursor.add("pressure", cursor.read(PRESSURE_OR_NONE))
    elif (
        after.role == "at" or word == "deliver" or ("flow" not in stated and _is_flow(cursor, word))
    ):
        cursor.add("flow", cursor.read(FLOW))
    elif stated & {"flow", "tip"} and "pressure" not in stated and _is_nozzle_pressure(cursor, 0):
        cursor.add("pressure", cursor.read(PRESSURE_OR_NONE))
    else:
        return False
    return True


def _is_tip(cursor: Cursor, word: str) -> bool:
    token, after = cursor.peek(), cursor.peek(1)
    if after.role == "tip" and not is_size(cursor, 2, as_tip=True):
        return token.unit is not None or could_be_tip(cursor)
    if (
        word in ("fog", "auto", "deliver")
        or after.role in ("fog", "auto")
        or not is_tip_size(cursor)
    ):
        return False
    if (
        "nozzle" in after.before | token.before
        or after.role == "at"
        or after.measures in ("pressure", "flow")
    ):
        return bool(cursor.facts or cursor.is_change or token.unit or not token.text.isdigit())
    # Alone, a size that hose comes in may be the next hose, or the start of a longer number.
    is_spelled = token.unit is not None or not token.text.isdigit()
    is_on_a_mount = cursor.last_is("appliance", "described", "height") and is_spelled
    return not cursor.hose_name() or is_on_a_mount or (is_spelled and (cursor.number() or 0) < 1.3)


def _is_flow(cursor: Cursor, word: str) -> bool:
    after = cursor.peek(1)
    if word in ("fog", "auto", "tip") or cursor.last_is("named"):
        return True
    is_named = (
        after.role in ("fog", "auto", "tip", "named-nozzle", "pressure") or "nozzle" in after.before
    )
    has_pressure = after.measures == "pressure" or _is_nozzle_pressure(cursor, 1)
    return "tip" not in cursor.stated and (is_named or has_pressure)


def _is_nozzle_pressure(cursor: Cursor, ahead: int) -> bool:
    if cursor.peek(ahead).measures != "bare":
        return False
    least, most = table("usual")["nozzle"]["psi"]
    return bool(least <= cursor.units.quantity("pressure", cursor.number(ahead) or 0).value <= most)


def _add(cursor: Cursor, role: str, pressure: Quantity) -> None:
    if role == "posted":
        cursor.add("posted", pressure)
    else:
        cursor.add("valve", ReducingValve(pressure))


def standpipe_word(cursor: Cursor, word: Token) -> None:
    """Read "posted 175" or "prv set at 100"."""
    cursor.take("at")
    if cursor.peek().measures not in ("bare", "pressure") or cursor.peek().is_count:
        raise cursor.missing(_WANTED[word.role].format(example=cursor.example))
    _add(cursor, word.role, cursor.read(PRESSURE))


def pressure_before_its_word(cursor: Cursor) -> bool:
    """Try to read "175 psi posted" or "100 psi prv"."""
    word, after = cursor.peek(1), cursor.peek(2)
    has_its_own = after.role == "at" or after.measures in ("bare", "pressure")
    if word.role not in _WANTED or word.before - {"filler", "described"}:
        return False
    if has_its_own and "pause" not in after.before:
        return False
    pressure = cursor.read(PRESSURE)
    _add(cursor, cursor.next().role, pressure)
    return True
