"""Looking up the quick line's words: the catalog's `words.toml`, and a department's own names."""

import re
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache

from hoselay.catalog import pipes
from hoselay.catalog.appliances import OTHER_NAMES
from hoselay.catalog.department import Department
from hoselay.catalog.hose import built_in, size_in_name
from hoselay.catalog.tables import table
from hoselay.errors import nearest
from hoselay.named_tuple import NamedTuple
from hoselay.schema.values import keyword

# Words with these roles make no fact. They only link the words around them.
SKIPPED_ROLES = frozenset(
    {"filler", "of", "with", "via", "then", "pause", "hose", "lines", "nozzle", "each", "total"}
    | {"both", "supply"}
)
_PIECE = re.compile(r"[^\W\d_]+|\d+|->|\S")
_ARTICLE = re.compile(r"-(?:a|an|the)(?=-)")
_MOST_PIECES = 12
_spelling = lru_cache(maxsize=1024)(keyword)  # a line is read again at each key


class Meaning(NamedTuple):
    role: str
    value: str  # a catalog name, a number, a unit's symbol, or the word itself


Words = Mapping[str, Meaning]


def _listed(section: str, file: str = "words") -> Iterator[tuple[str, str]]:
    for key, words in table(file)[section].items():
        yield from ((word, key) for word in words.split())


@lru_cache(maxsize=4)
def reserved(department: Department) -> Words:
    """Return the words that take priority: a few keywords, and every name in the catalog."""
    words = {word: Meaning("appliance", name) for word, name in OTHER_NAMES.items()}
    words |= {word: Meaning(*meaning) for word, meaning in department.region.words.items()}
    words |= {name: Meaning("appliance", name) for name in department.appliances}
    words |= {name: Meaning("named-nozzle", name) for name in department.nozzles}
    for name in department.hoses:
        if name in built_in() and name[0].isalpha():
            # `C 52` is two tokens, since `c 52` can also be a coefficient.
            words[name.lower().replace(" ", "")] = Meaning("named-hose", name)
        elif not size_in_name(name):
            words[name] = Meaning("named-hose", name)
    return words | {word: Meaning(role, word) for word, role in _listed("reserved", "keywords")}


@cache
def _trade_words() -> Words:
    words = {word: Meaning(role, word) for word, role in _listed("words")}
    fillers = [word for word, meaning in words.items() if meaning.role == "filler"]
    nouns = [word for word in fillers if len(word) > 3 and not word.endswith(("ed", "s"))]
    words = {f"{word}s": Meaning("filler", word) for word in nouns} | words
    for section, role in (
        ("appliances", "described"),
        ("counts", "number"),
        ("inches", "inches"),
        ("ordinals", "nth"),
    ):
        words |= {word: Meaning(role, key) for word, key in _listed(section)}
    return words


@cache
def spoken_units() -> Words:
    return {word: Meaning("unit", symbol) for word, symbol in _listed("units", "keywords")}


@cache
def _pipe_words() -> Words:
    words = {name: Meaning("material", name) for name in pipes.materials()}
    fittings = pipes.fittings()
    return words | {name + end: Meaning("fitting", name) for name in fittings for end in ("", "s")}


def phrases(text: str) -> list[tuple[str, int]]:
    """Return each phrase that the text could start with, and where it ends, longest first."""
    ends = [
        piece.end()
        for piece, _ in zip(_PIECE.finditer(text[:70]), range(_MOST_PIECES), strict=False)
    ]
    return [(_spelling(text[:end]), end) for end in reversed(ends)]


def longest(starts: list[tuple[str, int]], words: Words) -> tuple[Meaning, int] | None:
    for phrase, end in starts:
        if meaning := words.get(phrase) or words.get(_ARTICLE.sub("", phrase)):
            return meaning, end
    return None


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
    # In `steel 10 elbow-90` the 10 counts elbows.
    if re.match(r"steel +10", text, re.IGNORECASE):
        return Meaning("material", "steel"), len("steel")
    if trade and not re.match(r"-?[^\W\d]*-(?:iron|valve|run|branch)", text[trade[1] :]):
        return trade
    return longest(starts, _pipe_words()) or trade


def is_reserved(word: str, department: Department) -> bool:
    return keyword(word) in reserved(department)


def _is_own(meaning: Meaning, department: Department) -> bool:
    return any(meaning.value in entries for entries in department.lists.values())


def _all_words(department: Department) -> dict[str, Meaning]:
    words = {**_pipe_words(), **_trade_words(), **reserved(department)}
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
