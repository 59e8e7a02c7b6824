"""The parser's state: a position in a quick line's tokens, and the facts found so far."""

from contextlib import suppress
from functools import lru_cache
from typing import Any

from hoselay.catalog.department import Department
from hoselay.catalog.examples import examples
from hoselay.catalog.hose import HOSE_NAME, size_in_name
from hoselay.errors import IncompleteError, InputError, Span, quoted
from hoselay.layout.model import Line
from hoselay.layout.steps import Hose
from hoselay.numerals import read_number
from hoselay.quickline.prose.facts import OUTLET_KINDS, Fact, FactKind, TypedHose, pointing
from hoselay.quickline.prose.tokens import Token, tokens
from hoselay.schema.values import Value
from hoselay.units import Quantity, Units


class Cursor:
    def __init__(self, text: str, span: Span, department: Department, units: Units) -> None:
        self.text, self.department, self.units = text, department, units
        self.example = examples(department, units)
        self.tokens = tokens(text, span, department, self.example)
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
        self.additions: list[tuple[Span, Quantity]] = []  # of hose, with no unit
        self.notes: dict[str, None] = {}  # what was assumed
        self.is_change = False  # to a preset, so that a length needs no size
        self._used = 0  # tokens that facts have taken
        self._start = 0  # the first token of the fact being read

    def peek(self, ahead: int = 0) -> Token:
        at = self.at + ahead
        return self.tokens[at if at < len(self.tokens) else -1]

    def role(self, ahead: int = 0) -> str:
        return self.peek(ahead).role

    def begin(self) -> Token:
        self._start = self.at
        return self.peek()

    def next(self) -> Token:
        self.at += 1
        return self.tokens[self.at - 1]

    def take(self, *roles: str) -> Token | None:
        return self.next() if self.role() in roles else None

    def number(self, ahead: int = 0) -> float | None:
        token = self.peek(ahead)
        with pointing(token.span):
            return read_number(token.text) if token.role == "number" else None

    def is_whole(self, most: int, ahead: int = 0) -> bool:
        """Return whether the token `ahead` is a whole number from 1 to `most`, with no unit."""
        token = self.peek(ahead)
        return token.measures == "bare" and token.text.isdigit() and 0 < int(token.text[:9]) <= most

    def read(self, value: Value, wanted: str = "") -> Any:
        """Consume and parse the next number. `wanted` is the error message if there is none."""
        if self.role() != "number":
            raise self.missing(wanted)
        token = self.next()
        with pointing(token.span):
            read = value.read(amount_text(token), self.units)
        if isinstance(read, Quantity) and not token.unit:
            self.bare[token.span] = read
        return read

    def hose_name(self, ahead: int = 0) -> str | None:
        """Return the name of the catalog hose whose size is the token `ahead`, if any."""
        if (token := self.peek(ahead)).measures in ("bare", "bore") and not token.is_count:
            return _hose_of_size(amount_text(token), self.department, self.units)
        return None

    @property
    def last(self) -> Fact | None:
        return self.facts[-1] if self.facts else None

    def last_is(self, *kinds: FactKind) -> bool:
        """Return whether the fact directly before the current one is of one of these kinds."""
        return self.last is not None and self.last.kind in kinds and self._used == self._start

    def add(self, kind: FactKind, value: Any = None) -> None:
        """Add a fact made from the tokens consumed since `begin`."""
        first = self.at - 1 if kind in ("flow", "pressure", "tip") else self._start
        span = (self.tokens[first].span[0], self.tokens[self.at - 1].span[1])
        skipped = self.tokens[self._used : self._start + 1]
        before = frozenset[str]().union(*(token.before for token in skipped))
        self.facts.append(Fact(kind, value, span, before, self.peek().before))
        self._used = self.at
        if kind in OUTLET_KINDS:
            self.stated.add(value if kind == "style" else kind)
        elif kind == "and":
            self.stated.clear()

    def amend(self, value: Any) -> None:
        """Extend the last fact over the tokens consumed since `begin`, and replace its value."""
        fact = self.facts[-1]
        span = (fact.span[0], self.tokens[self.at - 1].span[1])
        self.facts[-1] = fact._replace(value=value, span=span, after=self.peek().before)
        self._used = self.at

    def hose_for(self, is_free: bool) -> TypedHose:
        """Return the hose being described: the latest one if `is_free`, or else a new one."""
        if not (self.hose and is_free):
            self.hose = TypedHose((self.tokens[self._start].span[0], 0))
            self.add("hose", self.hose)
        elif self.last and self.last.value is self.hose:
            self.hose.marks |= self.tokens[self._start].before
            self.amend(self.hose)
        else:
            self._used = self.at
        self.hose.span = (self.hose.span[0], self.tokens[self.at - 1].span[1])
        if "pause" not in self.peek().before or "lines" in self.peek().before:
            self.hose.marks |= self.peek().before
        return self.hose

    def typed(self, span: Span) -> str:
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


@lru_cache(maxsize=256)  # each number is tried as a hose several times, at each key
def _hose_of_size(size: str, department: Department, units: Units) -> str | None:
    with suppress(InputError):
        return listed_name(HOSE_NAME.read(size, units), department)
    return None


def listed_name(name: str, department: Department) -> str | None:
    """Return the catalog's name for a hose, such as B 75 for 75 mm."""
    if name in department.hoses:
        return name
    size = size_in_name(name)
    return next((each.name for each in department.hoses.values() if each.size == size), None)
