"""Cutting a quick line into numbers, units and known words."""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from hoselay.catalog import pipes
from hoselay.catalog.appliances import OTHER_NAMES
from hoselay.catalog.department import Department
from hoselay.catalog.hose import built_in, size_in_name
from hoselay.errors import IncompleteError, InputError, Span, nearest, quoted
from hoselay.numerals import NUMBER, tidy
from hoselay.schema.values import keyword
from hoselay.units import find_unit


class Token(NamedTuple):
    kind: str  # number, unit, a part of the catalog, or a word of the grammar
    text: str  # the catalog's name, or what was typed
    span: Span


_GRAMMAR = {
    "at": "at @",
    "times": "x",
    "percent": "% percent",
    "ordinal": "st nd rd th",
    "and": "and",
    "split": "split",
    "abreast": "dual twin triple quad",
    "tip": "tip sb smooth-bore smoothbore smooth-bore-tip",
    "fog": "fog",
    "auto": "auto automatic",
    "fdc": "fdc",
    "deliver": "deliver",
    "head": "head sprinkler-head",
    "eductor": "eductor",
    "up": "up uphill",
    "down": "down downhill",
    "floor": "floor",
    "basement": "basement",
    "c": "c",
    "dn": "dn",
    "filler": "of with to a an the then hose line pipe ldh nozzle ,",
}

Words = Mapping[str, tuple[str, str]]


@lru_cache(maxsize=4)
def _words(department: Department) -> Words:
    words = {word: ("appliance", name) for word, name in OTHER_NAMES.items()}
    words |= {name: ("appliance", name) for name in department.appliances}
    words |= {name: ("nozzle", name) for name in department.nozzles}
    for name in department.hoses:
        if name in built_in() and name[0].isalpha():
            # `C 52` is left to the parser, since `c 52` can also be a coefficient.
            words[name.lower().replace(" ", "")] = ("hose", name)
        elif not size_in_name(name):
            words[name] = ("hose", name)
    words["b"] = ("b", "b")
    return words | {word: (kind, word) for kind, all in _GRAMMAR.items() for word in all.split()}


def _pipe_words() -> Words:
    words = {name: ("material", name) for name in pipes.materials()}
    return words | {name + end: ("fitting", name) for name in pipes.fittings() for end in ("", "s")}


def tokens(text: str, department: Department, start: int, end: int) -> Iterator[Token]:
    """The tokens of `text[start:end]`, without the words that only make it read well."""
    text = tidy(text)[:end]
    at, after_number = start, False
    while (at := end - len(text[at:].lstrip())) < end:
        token = _token(text, at, department, after_number)
        at, after_number = token.span[1], token.kind == "number"
        if token.kind != "filler":
            yield token


def _token(text: str, at: int, department: Department, after_number: bool) -> Token:
    rest = text[at : at + 120]
    number = re.match(NUMBER, rest)
    is_plain_number = number and not re.match(r"[-_ ]?[^\W\d]", rest[number.end() :])
    known = None if is_plain_number else _phrase(rest, at, _words(department))
    if known and not (number and known.span[1] <= at + number.end()):
        return known
    if number:
        if rest[0] == "-" and text[at - 1 : at].isalpha():
            cause = 'This "-" could be a hyphen or a minus. Put a space before it, or in its place.'
            raise InputError(cause, span=(at, at + 1))
        if re.match(r"[./-](?![a-z])", rest[number.end() :], re.IGNORECASE):
            raise _broken_number(text, at, at + number.end())
        return Token("number", number.group(), (at, at + number.end()))
    unit = re.match(r"-?(?:[A-Za-z]+3?/[A-Za-z]+|[A-Za-z]+\.?(?![0-9])|[A-Za-z]+|''|['\"])", rest)
    if after_number and unit and find_unit(unit.group()):
        return Token("unit", unit.group(), (at, at + unit.end()))
    if known := _phrase(rest, at, _pipe_words()):
        return known
    raise _unknown_word(text, at, department)


def _phrase(rest: str, at: int, words: Words) -> Token | None:
    """The longest known name that the text starts with."""
    ends = [word.end() for word in re.finditer(r"[^\W\d_]+|\d+|\S", rest[:70])]
    for end in reversed(ends[:8]):
        phrase = rest[:end]
        # In `steel 10 elbow-90` the 10 counts elbows.
        if keyword(phrase) in words and not re.match(r"steel +10", phrase, re.IGNORECASE):
            return Token(*words[keyword(phrase)], (at, at + end))
    return None


def _broken_number(text: str, start: int, end: int) -> InputError:
    word = text[start:end] + text[end:].split(" ")[0]
    problem = IncompleteError if start + len(word) == len(text) else InputError
    cause = f"{quoted(word)} is not a number yet. Write it like 2.5, 7/8 or 1-1/8."
    return problem(cause, span=(start, start + len(word)))


def _unknown_word(text: str, at: int, department: Department) -> InputError:
    found = re.match(r"[^\W\d][\w/-]*|.", text[at:], re.DOTALL)
    word = found.group() if found else ""
    span = (at, at + len(word))
    units = ["ft", "m", "in", "mm", "gpm", "lpm", "psi", "kPa", "bar"]
    known = [*_words(department), *_pipe_words(), *units, "plus"]
    if span[1] == len(text):
        if word == "-":
            return IncompleteError("A number is still to come.", span=span)
        if begun := [name for name in known if name.lower().startswith(keyword(word))]:
            cause = f'{quoted(word)} is not a word yet. Did you mean "{min(begun, key=len)}"?'
            return IncompleteError(cause, span=span)
    if not word[0].isalpha():
        return InputError(f"Stray {quoted(word)}. Delete it.", span=span)
    if word.lower() in ("floors", "storeys", "stories"):
        return InputError("Name the floor that the line goes to, as in floor 3.", span=span)
    if find_unit(word):
        return InputError(f"{quoted(word)} needs a number before it.", span=span)
    match = nearest(word, known)
    fix = f'Did you mean "{match}"?' if match else "A lay looks like 200 1.75 150 at 100."
    return InputError(f"Unknown word {quoted(word)}. {fix}", span=span)
