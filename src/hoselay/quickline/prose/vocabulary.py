"""Looks up the words of prose: the keywords, and then the catalog's `words.toml`."""

import re
from functools import cache

from hoselay.catalog.department import Department
from hoselay.errors import nearest
from hoselay.quickline.keywords import (
    Meaning,
    Role,
    Words,
    by_role,
    listed,
    longest,
    phrases,
    pipe_words,
    reserved,
)
from hoselay.schema.values import keyword

_SECTIONS: dict[str, Role] = {
    "appliances": "described",
    "counts": "number",
    "inches": "inches",
    "ordinals": "nth",
}


@cache
def _trade_words() -> Words:
    words = by_role("words", "words")
    fillers = [word for word, meaning in words.items() if meaning.role == "filler"]
    nouns = [word for word in fillers if len(word) > 3 and not word.endswith(("ed", "s"))]
    words = {f"{word}s": Meaning("filler", word) for word in nouns} | words
    for section, role in _SECTIONS.items():
        words |= {word: Meaning(role, key) for word, key in listed("words", section)}
    return words


@cache
def spoken_units() -> Words:
    return {word: Meaning("unit", symbol) for word, symbol in listed("keywords", "units")}


def look_up(text: str, department: Department) -> tuple[Meaning, int] | None:
    """Return the meaning of the word or phrase that starts the text, and its length."""
    starts = phrases(text)
    first = longest(starts, reserved(department))
    # No other phrase starts with a digit, or has one next, so a plain lay loads no more words.
    if text[:1].isdigit() or (first and (text[first[1] :].lstrip() + "0")[0].isdigit()):
        return first
    trade = longest(starts, _trade_words())
    if first and (not trade or trade[1] <= first[1] or _is_own(first[0], department)):
        return first
    if trade and not re.match(r"-?[^\W\d]*-(?:iron|valve|run|branch)", text[trade[1] :]):
        return trade
    return longest(starts, pipe_words()) or trade


def is_reserved(word: str, department: Department) -> bool:
    return keyword(word) in reserved(department)


def _is_own(meaning: Meaning, department: Department) -> bool:
    return any(meaning.value in entries for entries in department.lists.values())


def _all_words(department: Department) -> dict[str, Meaning]:
    words = {**pipe_words(), **_trade_words(), **reserved(department)}
    return {word: meaning for word, meaning in words.items() if word[0].isalpha()}


def completion(word: str, department: Department) -> str | None:
    """Return the likeliest known word that starts with `word`."""
    for words in (
        reserved(department),
        _all_words(department),
        ["plus", "gpm", "psi", "kpa", "bar"],
    ):
        if begun := [name for name in words if name.startswith(keyword(word))]:
            return min(begun, key=len)
    return None


def correction(word: str, department: Department) -> str | None:
    """Return the known word that `word` is a typo of, or None unless one role is that close."""
    words, typed = _all_words(department), keyword(word)
    near = {
        name: meaning
        for name, meaning in words.items()
        if name[0] == typed[0] and len(name) > 2 and _is_one_typo(typed, name)
    }
    if len({meaning.role for meaning in near.values()}) != 1:
        return None
    return nearest(typed, near)


def _is_one_typo(typed: str, name: str) -> bool:
    """Return whether two letters are swapped or, in a longer word, one is dropped or added."""
    if len(typed) == len(name):
        differ = [
            at for at, (one, other) in enumerate(zip(typed, name, strict=True)) if one != other
        ]
        return len(differ) == 2 and differ[1] == differ[0] + 1 and sorted(typed) == sorted(name)
    short, long = sorted((typed, name), key=len)
    return len(long) > 4 and any(long[:at] + long[at + 1 :] == short for at in range(len(long)))
