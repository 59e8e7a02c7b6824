"""Read a standpipe's posted pressure and its reducing valve, with the number on either side."""

from hoselay.layout.steps import ReducingValve
from hoselay.quickline.prose.cursor import Cursor
from hoselay.quickline.prose.tokens import Token
from hoselay.schema.values import PRESSURE
from hoselay.units import Quantity

_WANTED = {
    "posted": "What pressure is posted? Give it as in posted {example.posted}.",
    "valve": "What is the valve set to? Give it as in prv {example.pressure}.",
}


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
