"""The second pass over a quick line: find its facts, in the order typed."""

from collections.abc import Callable

from hoselay.catalog.appliances import LOSS
from hoselay.layout.steps import Appliance, Floor
from hoselay.quickline.keywords import Role
from hoselay.quickline.prose.cursor import Cursor
from hoselay.quickline.prose.facts import Fact
from hoselay.quickline.prose.heights import climb, floor, ground, nth
from hoselay.quickline.prose.hoses import (
    abreast,
    add_more,
    is_size,
    joined,
    lengths,
    material,
    one_fitting,
    prefixed_size,
    set_hose_size,
    times,
)
from hoselay.quickline.prose.numbers import read_number
from hoselay.quickline.prose.outlets import (
    at_word,
    eductor_word,
    flow_word,
    head_word,
    pressure_word,
    standpipe_word,
    style_word,
    tip_word,
)
from hoselay.quickline.prose.tokens import Token
from hoselay.schema.values import LENGTH


def find_facts(cursor: Cursor) -> list[Fact]:
    while (token := cursor.begin()).role != "end":
        if token.role == "number":
            read_number(cursor)
        elif token.role in ("more", "less"):
            _more(cursor, cursor.next().role)
        else:
            BY_ROLE[token.role](cursor, cursor.next())
    return cursor.facts


def _more(cursor: Cursor, word: str) -> None:
    """Read "add 2 lengths", "an extra length" or "add 100 ft of 1.75"."""
    cursor.take("more")
    size_at = 2 if cursor.role(1) == "lengths" else 1
    hose = cursor.hose
    if cursor.last_is("more") and cursor.peek().measures not in ("bare", "length"):
        return  # "one more length added"
    if "to" in cursor.peek().skipped and cursor.peek().measures in ("bare", "length"):
        _set_length(cursor)
    elif word == "more" and hose and hose.length and not hose.size and cursor.last_is("hose"):
        more = cursor.read(LENGTH, "How much more?").to(hose.length.unit)  # 150 + 100 of 1.75
        cursor.hose_for(True).length = more._replace(number=hose.length.number + more.number)
    elif cursor.role() == "lengths" and not cursor.peek().text.endswith("s"):
        cursor.next()
        cursor.add("more", -1 if word == "less" else 1)
    elif cursor.peek().measures not in ("bare", "length"):
        raise cursor.missing(f"How much hose? Give it as in +{cursor.example.more}, or +2 lengths.")
    elif word == "more" and is_size(cursor, size_at):
        cursor.tokens[cursor.at] = cursor.peek()._replace(before=frozenset(["then"]))
    else:
        add_more(cursor, -1 if word == "less" else 1)


def _set_length(cursor: Cursor) -> None:
    """Read "shortened to 150 ft", which gives the new length and not the change."""
    if cursor.role(1) == "lengths" or is_size(cursor, 1, surely=True):
        raise cursor.refuse("may be the new length, or a change to it. Give only the new one.")
    length = cursor.read(LENGTH)
    hose = cursor.hose_for(cursor.hose is not None)
    hose.length, hose.lengths = length, 0


def _loss(cursor: Cursor, word: Token) -> None:
    cursor.add(
        "loss", cursor.read(LOSS, f"Give the loss, as in monitor loss {cursor.example.loss}.")
    )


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
        and not last.after - {"filler", "described"}
        and not word.before - {"filler", "described"}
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
        why = "takes no number. Give only the nozzle's, and use What if for other pump pressures."
        raise cursor.refuse(why, word.span)


def _fed(cursor: Cursor, word: Token) -> None:
    if word.text == "off" and cursor.is_change and cursor.peek().measures in ("bare", "length"):
        add_more(cursor, -1)  # take off 50 ft
    elif word.text == "off" and cursor.role() == "end" and not cursor.peek().skipped:
        raise cursor.refuse("could change the answer. Give only what is flowing.", word.span)
    elif cursor.role() not in ("pump", "end") and cursor.facts:
        cursor.add("fed")


def _and(cursor: Cursor, word: Token) -> None:
    if cursor.last_is("and"):
        cursor.extend_last()  # and another
    else:
        cursor.add("and")


def _stray(cursor: Cursor, word: Token) -> None:
    fix = (
        "Name the floor that the line goes to, as in floor 3."
        if word.role == "floors"
        else "It needs a number before it."
    )
    raise cursor.refuse(f"is out of place. {fix}", word.span)


BY_ROLE: dict[Role, Callable[[Cursor, Token], None]] = {
    "at": at_word,
    "pressure": pressure_word,
    "residual": pressure_word,
    "flow": flow_word,
    "tip": tip_word,
    **dict.fromkeys(("fog", "auto", "fdc", "sprinklers", "deliver"), style_word),
    "head": head_word,
    "named-nozzle": lambda cursor, word: cursor.add("named", word.text),
    "eductor": eductor_word,
    "foam": lambda cursor, _: cursor.add("foam", None),
    **dict.fromkeys(("up", "down", "height"), climb),
    "floor": floor,
    "level": floor,
    "nth": lambda cursor, word: nth(cursor, int(word.text)),
    "basement": lambda cursor, _: cursor.add("height", Floor(-1)),
    "ground": ground,
    **dict.fromkeys(("b", "c", "dn", "coefficient"), prefixed_size),
    "named-hose": lambda cursor, word: set_hose_size(cursor, word.text, word.span[0]),
    "material": material,
    "fitting": one_fitting,
    "abreast": abreast,
    "paired": joined,
    "joined": joined,
    "times": times,
    "lengths": lengths,
    "appliance": lambda cursor, word: cursor.add("appliance", Appliance(word.text)),
    "described": lambda cursor, word: cursor.add("described", Appliance(word.text)),
    "loss": _loss,
    **dict.fromkeys(("posted", "valve"), standpipe_word),
    "pump": _pump,
    "fed": _fed,
    "from": _fed,
    "and": _and,
    "split": lambda cursor, _: cursor.add("split"),
    **dict.fromkeys(("percent", "ordinal", "floors"), _stray),
}
