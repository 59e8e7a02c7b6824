"""The second pass over a quick line: find its facts, in the order typed."""

from hoselay.quickline.prose.cursor import Cursor
from hoselay.quickline.prose.facts import Fact
from hoselay.quickline.prose.hoses import add_more, is_size
from hoselay.quickline.prose.numbers import read_number
from hoselay.quickline.prose.words import BY_ROLE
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
    if word == "more" and hose and hose.length and not hose.size and cursor.last_is("hose"):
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
