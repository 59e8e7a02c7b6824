"""The parser's state: a position in a quick line's tokens, and the facts found so far."""

from bisect import bisect_left
from typing import Literal, cast, overload

from hoselay.catalog.department import Department
from hoselay.catalog.examples import examples
from hoselay.errors import IncompleteError, InputError, Span, pointing, quoted
from hoselay.layout.model import Line
from hoselay.layout.steps import Appliance, Floor, Hose, ReducingValve, Rise
from hoselay.numerals import read_number
from hoselay.quickline.hoses import COUNT, hose_of_size
from hoselay.quickline.keywords import Role
from hoselay.quickline.prose.facts import (
    OUTLET_KINDS,
    Fact,
    FactOf,
    OutletAmount,
    Style,
    TypedEductor,
    TypedHose,
)
from hoselay.quickline.prose.tokens import Mark, Token, tokens
from hoselay.schema.values import Amount, Number
from hoselay.units import Quantity, Units

_USED = ("pause", "of", "with", "each", "both", "total", "lines")
_TOO_SLIGHT = ("a", "an", "the", "to", "=", "hose", "line", "nozzle")
_NEARBY = 4  # tokens


class Cursor:
    def __init__(self, text: str, span: Span, department: Department, units: Units) -> None:
        self.text, self.department, self.units = text, department, units
        self.example = examples(department, units)
        self.tokens, self.passed = tokens(text, span, department, self.example)
        self.has_a_floor = any(token.role == "floor" for token in self.tokens)
        self.ground_floor = department.rules.ground_floor  # a preset may have its own
        self.at = 0
        self.facts: list[Fact] = []
        self.hose: TypedHose | None = None  # the latest
        self.stated: set[str] = set()  # the kinds of fact that the latest outlet has so far
        self.bare: dict[Span, Quantity] = {}  # each number that came without its unit
        self.counts: dict[Hose, int] = {}  # these three are the line's `Wording`
        self.bare_sizes: set[str] = set()
        self.is_siamesed = False  # lines "siamesed" into one more hose pass through that appliance
        self.every_line_high: tuple[Line, ...] = ()
        self.notes: dict[str, None] = {}  # what was assumed
        self.is_change = False  # to a preset, so that a length needs no size
        self.level = 0  # storeys up, from which "up two floors" counts
        self.why = ""  # the words can be read two ways
        self.takes_the_other = False  # of those ways
        self._used = 0  # tokens that facts have taken
        self._start = 0  # the first token of the fact being read

    def peek(self, ahead: int = 0) -> Token:
        at = self.at + ahead
        return self.tokens[at if at < len(self.tokens) else -1]

    def role(self, ahead: int = 0) -> Role:
        return self.peek(ahead).role

    def begin(self) -> Token:
        self._start = self.at
        return self.peek()

    def next(self) -> Token:
        self.at += 1
        return self.tokens[self.at - 1]

    def take(self, *roles: Role) -> Token | None:
        return self.next() if self.role() in roles else None

    def number(self, ahead: int = 0) -> float | None:
        token = self.peek(ahead)
        with pointing(token.span):
            return read_number(token.text) if token.role == "number" else None

    def is_whole(self, most: int, ahead: int = 0) -> bool:
        """Return whether the token `ahead` is a whole number from 1 to `most`, with no unit."""
        token = self.peek(ahead)
        return token.measures == "bare" and token.text.isdigit() and 0 < int(token.text[:9]) <= most

    def read(self, limits: Amount, wanted: str = "") -> Quantity:
        """Consume and parse the next amount. `wanted` is the error message if there is none."""
        token = self._next_number(wanted)
        with pointing(token.span):
            amount = limits.read(amount_text(token), self.units)
        if not token.unit:
            self.bare[token.span] = amount
        return amount

    def read_number(self, limits: Number, wanted: str = "") -> float:
        token = self._next_number(wanted)
        with pointing(token.span):
            return limits.read(amount_text(token), self.units)

    def read_whole(self, limits: Number = COUNT, wanted: str = "") -> int:
        return int(self.read_number(limits, wanted))

    def _next_number(self, wanted: str) -> Token:
        if self.role() != "number":
            raise self.missing(wanted)
        return self.next()

    def is_other_reading(self, why: str) -> bool:
        """Note that the words can be read two ways, and return whether to take the less likely."""
        self.why = self.why or why
        return self.takes_the_other

    @property
    def skipped(self) -> tuple[str, ...]:
        """The words that had no part in the reading, as they were typed."""
        unused = [x for x in self.passed if x.role not in _USED and x.text not in _TOO_SLIGHT]
        unused += [token for token in self.tokens if token.role == "pump"]
        return tuple(self.text_at(span) for span in sorted(token.span for token in unused))

    def token_at(self, span: Span) -> Token:
        """The first token that starts within the span, or after it."""
        return self.tokens[bisect_left(self.tokens, span[0], key=lambda token: token.span[0])]

    def token_after(self, span: Span) -> Token:
        return self.token_at((span[1], span[1]))

    def role_before(self, token: Token) -> Role | None:
        """The role of the word that was skipped just before a token, if one was."""
        at = bisect_left(self.passed, token.span[0], key=lambda each: each.span[0])
        return self.passed[at - 1].role if token.skipped else None

    def words_before(self, span: Span) -> set[str]:
        """The words between the span and the number before it."""
        at = bisect_left(self.tokens, span[0], key=lambda token: token.span[0])
        words = set(self.tokens[at].skipped)
        for token in reversed(self.tokens[max(at - _NEARBY, 0) : at]):
            if token.role == "number":
                break
            words |= {token.text, *token.skipped}
        return words

    def hose_name(self, ahead: int = 0) -> str | None:
        """Return the name of the catalog hose whose size is the token `ahead`, if any."""
        if (token := self.peek(ahead)).measures in ("bare", "bore") and not token.is_count:
            return hose_of_size(amount_text(token), self.department, self.units)
        return None

    @property
    def last(self) -> Fact | None:
        return self.facts[-1] if self.facts else None

    def last_is(self, *kinds: str) -> bool:
        """Return whether the fact directly before the current one is of one of these kinds."""
        return self.last is not None and self.last.kind in kinds and self._used == self._start

    @overload
    def add(self, kind: Literal["hose"], value: TypedHose) -> None: ...
    @overload
    def add(self, kind: Literal["appliance", "described"], value: Appliance) -> None: ...
    @overload
    def add(self, kind: OutletAmount | Literal["loss", "posted"], value: Quantity) -> None: ...
    @overload
    def add(self, kind: Literal["named"], value: str) -> None: ...
    @overload
    def add(self, kind: Literal["style"], value: Style) -> None: ...
    @overload
    def add(self, kind: Literal["more"], value: Quantity | int) -> None: ...
    @overload
    def add(self, kind: Literal["valve"], value: ReducingValve) -> None: ...
    @overload
    def add(self, kind: Literal["height"], value: Rise | Floor) -> None: ...
    @overload
    def add(self, kind: Literal["eductor"], value: TypedEductor) -> None: ...
    @overload
    def add(self, kind: Literal["foam"], value: float | None) -> None: ...
    @overload
    def add(self, kind: Literal["and", "split", "fed"]) -> None: ...
    def add(self, kind: str, value: object = None) -> None:
        """Add a fact made from the tokens consumed since `begin`."""
        first = self.at - 1 if kind in ("flow", "pressure", "tip") else self._start
        span = (self.tokens[first].span[0], self.tokens[self.at - 1].span[1])
        skipped = self.tokens[self._used : self._start + 1]
        before = frozenset[Mark]().union(*(token.before for token in skipped))
        self.facts.append(cast(Fact, FactOf(kind, value, span, before, self.peek().before)))
        self._used = self.at
        if kind in OUTLET_KINDS:
            self.stated.add(str(value) if kind == "style" else kind)
        elif kind == "and":
            self.stated.clear()

    def extend_last(self) -> None:
        """Extend the last fact over the tokens consumed since `begin`."""
        fact = self.facts[-1]
        span = (fact.span[0], self.tokens[self.at - 1].span[1])
        self.facts[-1] = fact._replace(span=span, after=self.peek().before)
        self._used = self.at

    def hose_for(self, is_free: bool) -> TypedHose:
        """Return the hose being described: the latest one if `is_free`, or else a new one."""
        if not (self.hose and is_free):
            self.hose = TypedHose((self.tokens[self._start].span[0], 0))
            self.add("hose", self.hose)
        elif self.last and self.last.value is self.hose:
            self.hose.marks |= self.tokens[self._start].before
            self.extend_last()
        else:
            self._used = self.at
        self.hose.span = (self.hose.span[0], self.tokens[self.at - 1].span[1])
        if "pause" not in self.peek().before or "lines" in self.peek().before:
            self.hose.marks |= self.peek().before
        return self.hose

    def text_at(self, span: Span) -> str:
        return self.text[span[0] : span[1]]

    def missing(self, wanted: str) -> InputError:
        if self.role() == "end":
            return IncompleteError(wanted, span=self.peek().span)
        return self.refuse(f"is out of place. {wanted}")

    def refuse(self, why: str, span: Span | None = None) -> InputError:
        start, end = span or self.peek().span
        return InputError(f"{quoted(self.text[start:end])} {why}", span=(start, end))

    def unfinished(self, why: str, span: Span) -> InputError:
        """Return an IncompleteError if the span is the last thing typed, or else an InputError."""
        is_last = span[1] >= self.tokens[max(len(self.tokens) - 2, 0)].span[1]
        return (IncompleteError if is_last else InputError)(why, span=span)


def amount_text(token: Token) -> str:
    return f"{token.text} {token.unit.symbol}" if token.unit else token.text
