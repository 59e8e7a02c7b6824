"""Splits the short form into numbers and keywords. Every character must be one or the other."""

import re
from functools import cache
from typing import NamedTuple

from hoselay.catalog.department import Department
from hoselay.errors import InputError, Span
from hoselay.numerals import NUMBER, tidy
from hoselay.quickline import keywords
from hoselay.quickline.keywords import Meaning, Role, Words
from hoselay.units import Unit, find_unit

UNIT_KINDS = ("length", "bore", "flow", "pressure", "coefficient")
WRITTEN_UNIT = re.compile(r" *-?(?:[A-Za-z]+3?/[A-Za-z]+|[A-Za-z]+\.?(?![0-9])|[A-Za-z]+|''|['\"])")
_NUMBER = re.compile(NUMBER)


class NotShortFormError(InputError):
    """The text may still be prose, whose reader then says what is wrong with it."""

    def __init__(self) -> None:
        super().__init__("This is not the short form.")


class ShortToken(NamedTuple):
    role: Role
    text: str  # a number's digits, or a word's value
    span: Span
    unit: Unit | None = None

    @property
    def amount(self) -> str:
        return f"{self.text} {self.unit.symbol}" if self.unit else self.text

    def measures(self, kind: str) -> bool:
        return self.unit is not None and self.unit.kind == kind


@cache
def _short_words() -> Words:
    counts = keywords.listed("keywords", "counts")
    words = {word: Meaning("nth", number) for word, number in counts}
    return words | keywords.by_role("keywords", "short")


def short_tokens(text: str, span: Span, department: Department) -> list[ShortToken]:
    """The tokens in a span of the text. The last has the role "end"."""
    text, at, found = tidy(text)[: span[1]], span[0], list[ShortToken]()
    while at < len(text):
        if text[at].isspace():
            at += 1
        else:
            found.append(_token(text, at, department))
            at = found[-1].span[1]
    return [*found, ShortToken("end", "", (at, at))]


def _word(rest: str, department: Department) -> tuple[Meaning, int] | None:
    starts = keywords.phrases(rest)
    for words in (keywords.reserved(department), _short_words()):
        if found := keywords.longest(starts, words):
            return found
    is_word = rest[:1].isalpha() or rest[2:3] == "°"  # as in 90° elbow
    return keywords.longest(starts, keywords.pipe_words()) if is_word else None


def _token(text: str, at: int, department: Department) -> ShortToken:
    rest = text[at : at + 120]
    number = _NUMBER.match(rest)
    may_be_a_word = not number or re.match(r"°|[-_ ]?[^\W\d]", rest[number.end() :])
    word = _word(rest, department) if may_be_a_word else None
    if word and not (number and word[1] <= number.end()):
        return ShortToken(*word[0], (at, at + word[1]))
    # In "floor-3" the sign may be a hyphen.
    if not number or (rest[0] == "-" and text[at - 1 : at].isalpha()):
        raise NotShortFormError
    end, after = at + number.end(), rest[number.end() :]
    written = WRITTEN_UNIT.match(after)
    unit = find_unit(written.group()) if written else None
    if written and unit and unit.kind in UNIT_KINDS and not _word(after.lstrip(" -"), department):
        return ShortToken("number", number.group(), (at, end + written.end()), unit)
    return ShortToken("number", number.group(), (at, end))
