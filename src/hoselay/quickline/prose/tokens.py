"""Split a quick line into tokens: numbers with their units, and words with their roles."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple, cast, get_args

from hoselay.catalog.department import Department
from hoselay.catalog.examples import Examples
from hoselay.errors import IncompleteError, InputError, Span, quoted
from hoselay.numerals import NUMBER, tidy
from hoselay.quickline import keywords
from hoselay.quickline.keywords import LinkRole, Role
from hoselay.quickline.prose import vocabulary
from hoselay.quickline.short_tokens import UNIT_KINDS, WRITTEN_UNIT
from hoselay.units import UNIT, Unit, find_unit

_NUMBER = re.compile(rf"[1-9][0-9]?(?: 0[0-9][0-9])+(?![0-9.,/])|{NUMBER}")
_FLOW_OVER_PRESSURE = re.compile(
    r"([1-9][0-9]+(?=/(?:[4-9][0-9]|[0-9]{3}))|[1-9][0-9]{2,})/(?=[0-9])"
)
_COUNT = re.compile(r"\(([1-9][0-9]?)\)|([1-9])(?:-| - )(?=[0-9]{2,}(?![0-9]*/)|[1-6](?!/))")
_PLURAL = re.compile(r"'?s\b")  # as in "dual 3s"
# These two are slow to compile, so are tried only where one of their first words stands.
_LABEL_WORDS = ("#", "attack", "line", "branch", "discharge", "leg")
_LINE_LABEL = (
    r"(?i)#[1-9] +(?:line|discharge|crosslay|preconnect)|"
    r"(?:attack )?(?:line|branch|discharge|leg) *#?"
    r"(?:[1-9](?= *[:=)]| - | is |,? +[0-9]{2,} *(?:'|ft|feet|m\b))|[a-d](?= *[:=)]| - | is ))"
)
_UNIT_WORDS = ("engine", "pumper", "truck", "company", "crew", "squad", "unit")
_UNIT_NAME = (  # as in "Engine 4 pulls", where the 4 is not a count of lines
    rf"(?i)(?:{'|'.join(_UNIT_WORDS)}) *#?[1-9][0-9]?"
    r"(?:'s|(?=[:,] | +(?:is|has|will|needs|pulls|stretches|lays|runs|deploys|advances)\b"
    r"| +[1-9][0-9]+ *(?:'|ft|feet|m\b)))"
)
_LARGEST_BORE = 13  # after a larger number, "in" is only a word
_CREW_SIZE = re.compile(r"(?i)(?:[1-6]|one|two|three|four)[- ](?:man|person|firefighter)\b")

# What is known of the words skipped beside a token: their roles, and two things that follow.
Mark = LinkRole | Literal["apiece", "described", "times"]


class Token(NamedTuple):
    role: Role
    text: str  # a number's digits, or a word's value
    span: Span
    unit: Unit | None = None
    before: frozenset[Mark] = frozenset()  # the roles of the words skipped just before it
    is_count: bool = False  # spelled out, or marked as in (3) and 2-150'
    skipped: tuple[str, ...] = ()  # the words skipped just before it

    @property
    def measures(self) -> str:
        """The kind of a number's unit, "bare" if it has none, or "" for a word."""
        return "" if self.role != "number" else self.unit.kind if self.unit else "bare"


def tokens(
    text: str, span: Span, department: Department, example: Examples
) -> tuple[list[Token], list[Token]]:
    """The tokens that state something, ending in one with the role "end"; and those skipped."""
    found, passed, end = list[Token](), list[Token](), span[0]
    marks, words = set[Mark](), list[str]()
    for token in _all_tokens(tidy(text)[: span[1]], span[0], department, example):
        end = token.span[1]
        if token.role in get_args(LinkRole):
            # Straight after a fact, "each" is about that one.
            is_apiece = token.role == "each" and found and not marks
            marks.add("apiece" if is_apiece else cast(LinkRole, token.role))
            if token.role == "both":
                marks.add("each")
            if token.role != "pause" and not vocabulary.is_reserved(token.text, department):
                marks.add("described")
            passed.append(token)
            words.append(token.text)
        else:
            if token.role == "flow" and marks == {"apiece", "described"}:
                marks.add("each")
            found.append(token._replace(before=frozenset(marks), skipped=tuple(words)))
            marks, words = set(), []
    last = Token("end", "", (end, end), before=frozenset(marks), skipped=tuple(words))
    return [*found, last], passed


def _phrase_at(text: str, at: int, words: tuple[str, ...], pattern: str) -> re.Match[str] | None:
    is_begun = text[at : at + 10].lower().startswith(words)
    return re.compile(pattern).match(text, at) if is_begun else None


def _all_tokens(text: str, at: int, department: Department, example: Examples) -> Iterator[Token]:
    start = len(text) - len(text[at:].lstrip())
    while at < len(text):
        if text[at].isspace():
            at += 1
        elif label := _phrase_at(text, at, _LABEL_WORDS, _LINE_LABEL):
            yield Token("and", "", label.span())
            at = label.end()
        elif at == start and (name := _phrase_at(text, at, _UNIT_WORDS, _UNIT_NAME)):
            yield Token("filler", "", name.span())
            at = name.end()
        elif crew := _CREW_SIZE.match(text, at):
            yield Token("filler", "", crew.span())
            at = crew.end()
        elif (
            at
            and text[at - 1] not in " -"
            and not text[at - 1].isalpha()
            and (plural := _PLURAL.match(text, at))
        ):
            yield Token("lines", "", plural.span())
            at = plural.end()
        elif pair := _FLOW_OVER_PRESSURE.match(text, at):
            yield Token("number", pair[1], pair.span(1))
            yield Token("at", "/", (pair.end(1), pair.end()))
            at = pair.end()
        else:
            token = _token(text, at, department, example)
            yield (
                token := _with_unit(token, text, department) if token.role == "number" else token
            )
            at = token.span[1]


def _token(text: str, at: int, department: Department, example: Examples) -> Token:
    if count := _COUNT.match(text, at):
        return Token("number", count[1] or count[2], count.span(), is_count=True)
    rest = text[at : at + 120]
    number = _NUMBER.match(rest)
    is_plain_number = number and not re.match(r"[-_ ]?[^\W\d]", rest[number.end() :])
    known = None if is_plain_number else vocabulary.look_up(rest, department)
    if known and not (number and known[1] <= number.end()):
        (role, value), span = known[0], (at, at + known[1])
        if value == "-" and span[1] == len(text):
            raise IncompleteError("A number is still to come.", span=span)
        if role == "inches":
            return Token("number", value, span, UNIT["in"])
        return Token(role, value, span, is_count=role == "number")
    if number:
        return _number(text, at, at + number.end())
    if (
        (unit := WRITTEN_UNIT.match(rest))
        and (named := find_unit(unit.group()))
        and named.kind in ("flow", "pressure")
    ):
        return Token("flow", named.symbol, (at, at + unit.end()), named)  # as in "gpm: 150"
    raise _unknown_word(text, at, department, example)


def _number(text: str, start: int, end: int) -> Token:
    if text[start] == "-" and text[start - 1 : start].isalpha():
        cause = 'This "-" could be a hyphen or a minus. Put a space before it, or in its place.'
        raise InputError(cause, span=(start, start + 1))
    if re.match(r"[./-](?![a-z]| +\S)", text[end : end + 40], re.IGNORECASE):
        word = text[start:end] + text[end:].split(" ")[0]
        problem = IncompleteError if start + len(word) == len(text) else InputError
        like = "2.5" if text[end] == "." else "7/8 or 1-1/8"
        cause = f"{quoted(word)} is not a number yet. Write it like {like}."
        raise problem(cause, span=(start, start + len(word)))
    digits = text[start:end]
    return Token("number", re.sub(" (?=0)", "", digits), (start, end))


def _with_unit(number: Token, text: str, department: Department) -> Token:
    start, end = number.span
    rest = text[end : end + 60]
    if number.is_count and (article := re.match(" +(?:of +)?an? ", rest)):
        end, rest = end + article.end(), rest[article.end() :]  # half a mile
    gap = len(rest) - len(rest.lstrip(" -"))
    if not rest[gap:] or rest[gap].isdigit() or _PLURAL.match(rest):
        return number
    written = WRITTEN_UNIT.match(rest)
    unit = find_unit(written.group()) if written else None
    size = written.end() if written and unit else 0
    spoken = keywords.longest(keywords.phrases(rest[gap:]), vocabulary.spoken_units())
    if spoken and gap + spoken[1] >= size:
        unit, size = UNIT[spoken[0].value], gap + spoken[1]
    if unit is None or unit.kind not in UNIT_KINDS:
        return number
    if (
        re.match(" +in +[a-z]", rest)
        and number.text.isdigit()
        and int(number.text[:9]) > _LARGEST_BORE
    ):
        return number
    word = vocabulary.look_up(rest[gap:], department)
    if word and word[0].value != "in" and gap + word[1] > size - (not spoken) and not spoken:
        return number  # as in "2 in parallel"
    return number._replace(unit=unit, span=(start, end + size), is_count=False)


def _unknown_word(text: str, at: int, department: Department, example: Examples) -> InputError:
    found = re.match(r"[^\W\d][\w/-]*|.", text[at : at + 200], re.DOTALL)
    word = found.group() if found else ""
    span = (at, at + len(word))
    if not word[0].isalpha():
        return InputError(f"Stray {quoted(word)}. Delete it.", span=span)
    if span[1] == len(text) and (whole := vocabulary.completion(word, department)):
        return IncompleteError(f'{quoted(word)} is not a word yet. Is it "{whole}"?', span=span)
    if unit := find_unit(word):
        fix = (
            "needs a number before it"
            if unit.kind in UNIT_KINDS
            else f"measures {unit.kind}, which is not used in a lay"
        )
        return InputError(f"{quoted(word)} {fix}.", span=span)
    match = vocabulary.correction(word, department)
    fix = f'Did you mean "{match}"?' if match else f"Leave it out, or say it as in {example.lay}."
    return InputError(f"Unknown word {quoted(word)}. {fix}", span=span)
