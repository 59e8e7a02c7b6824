"""The words that both readers know: a few keywords, and every name in the catalog."""

import re
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from typing import Literal, NamedTuple, cast

from hoselay.catalog import pipes, titles
from hoselay.catalog.appliances import OTHER_NAMES
from hoselay.catalog.department import Department
from hoselay.catalog.hose import built_in, size_in_name
from hoselay.catalog.tables import table
from hoselay.schema.values import keyword

# Words with these roles state no fact. They only say how the words around them belong together.
LinkRole = Literal[
    "filler", "telling", "of", "with", "via", "then", "pause", "hose", "lines", "nozzle", "each",
    "total", "both", "supply",
]  # fmt: skip
Role = LinkRole | Literal[
    "number", "inches", "unit", "end", "percent", "ordinal", "nth", "times", "lengths", "more",
    "less", "abreast", "paired", "joined", "b", "c", "dn", "coefficient", "named-hose", "material",
    "fitting", "appliance", "described", "loss", "posted", "valve", "eductor", "foam", "up", "down",
    "height", "floor", "floors", "level", "basement", "ground", "at", "pressure", "residual",
    "flow", "tip", "fog", "auto", "fdc", "sprinklers", "deliver", "head", "named-nozzle", "pump",
    "fed", "from", "and", "split", "exactly",
]  # fmt: skip

_PIECE = re.compile(r"[^\W\d_]+|\d+|->|\S")
_ARTICLE = re.compile(r"-(?:a|an|the)(?=-)")
_MOST_PIECES = 12


class Meaning(NamedTuple):
    role: Role
    value: str  # a catalog name, a number, a unit's symbol, or the word itself


Words = Mapping[str, Meaning]


def listed(file: str, section: str) -> Iterator[tuple[str, str]]:
    """Each word in a section of the catalog, with the key that it is listed under."""
    for key, words in table(file)[section].items():
        yield from ((word, key) for word in words.split())


def by_role(file: str, section: str) -> dict[str, Meaning]:
    return {word: Meaning(cast(Role, role), word) for word, role in listed(file, section)}


@lru_cache(maxsize=4)
def reserved(department: Department) -> Words:
    """The words that come before any other."""
    words = {word: Meaning("appliance", name) for word, name in OTHER_NAMES.items()}
    for word, (role, name) in department.region.words.items():
        words[word] = Meaning(cast(Role, role), name)
    words |= {name: Meaning("appliance", name) for name in department.appliances}
    words |= {name: Meaning("named-nozzle", name) for name in department.nozzles}
    for name in department.hoses:
        if name in built_in() and name[0].isalpha():
            # `C 52` is two tokens, since `c 52` can also be a coefficient.
            words[name.lower().replace(" ", "")] = Meaning("named-hose", name)
        elif not size_in_name(name):
            words[name] = words[keyword(titles.HOSES.of(name))] = Meaning("named-hose", name)
    return words | by_role("keywords", "reserved")


@cache
def pipe_words() -> Words:
    words = {}
    for name in pipes.materials():
        for word in (name, keyword(titles.MATERIALS.of(name))):
            words[word] = Meaning("material", name)
    for name in pipes.fittings():
        for word in (name, keyword(titles.FITTINGS.of(name))):
            words[word] = words[f"{word}s"] = Meaning("fitting", name)
    return words


def phrases(text: str) -> list[tuple[str, int]]:
    """Each phrase that the text could start with, and where it ends, longest first."""
    # In `steel 10 elbow-90` the 10 counts elbows.
    text = "steel" if re.match(r"steel +10", text, re.IGNORECASE) else text[:70]
    ends = [piece.end() for piece in _PIECE.finditer(text)][:_MOST_PIECES]
    return [(keyword(text[:end]), end) for end in reversed(ends)]


def longest(starts: list[tuple[str, int]], words: Words) -> tuple[Meaning, int] | None:
    for phrase, end in starts:
        if meaning := words.get(phrase) or words.get(_ARTICLE.sub("", phrase)):
            return meaning, end
    return None
