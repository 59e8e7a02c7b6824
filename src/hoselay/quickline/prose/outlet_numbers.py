"""Decide whether a number with no unit is a tip, a flow or a nozzle pressure."""

from hoselay.catalog.outlets import TIP
from hoselay.catalog.tables import table
from hoselay.quickline.prose.cursor import Cursor
from hoselay.quickline.prose.hoses import (
    is_size,
)
from hoselay.quickline.prose.outlets import could_be_tip
from hoselay.schema.values import FLOW, PRESSURE_OR_NONE


def is_tip_size(cursor: Cursor) -> bool:
    token, number = cursor.peek(), cursor.number() or 0
    unit = token.unit or cursor.units.bare["bore"]
    if unit.symbol != "in":
        return token.unit is not None and TIP.low * unit.scale < number < 2.5 * unit.scale
    is_fraction = "/" in token.text or not token.text.isascii()
    return (is_fraction and number < 3) or number in table("nozzles")["tips"]


def of_outlet(cursor: Cursor) -> bool:
    """Try to read the number as a tip, a flow or a pressure. Return whether it was one."""
    token, after, stated = cursor.peek(), cursor.peek(1), cursor.stated
    word = cursor.last.value if cursor.last and cursor.last_is("style") else ""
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
