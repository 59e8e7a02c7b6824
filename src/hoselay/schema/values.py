"""The kinds of value that a field can hold. Each reads from TOML or typed text, and writes back."""

import datetime
import re
from collections.abc import Mapping
from typing import Any, Literal

from hoselay.errors import InputError, either, quoted, unknown
from hoselay.numerals import exact, figures, read_number, tidy
from hoselay.units import Kind, Quantity, Units, read_quantity, read_unit, symbols_of

AskedAs = Literal["choice", "choice-or-text", "amount", "number", "counts", "text", "paths"]


def fold(word: str) -> str:
    """A key or a catalog name, without its letter case and stray spaces."""
    return " ".join(tidy(word).casefold().split())


def keyword(word: str) -> str:
    """A folded word, with spaces and underscores turned into hyphens."""
    return fold(word).replace(" ", "-").replace("_", "-")


def as_text(raw: object, wanted: str) -> str:
    """A TOML string or number as text, so that files and keyboards share one reader."""
    if isinstance(raw, str):
        return raw
    if isinstance(raw, bool) or not isinstance(raw, int | float):
        raise InputError(f"This must be {wanted}.")
    if not abs(raw) < 1e15:
        raise InputError(f"This must be {wanted} of a real size.")
    return exact(raw)


class Titles:
    """The words that people read for some names. Any other name is its own title."""

    def __init__(self, by_name: Mapping[str, str]) -> None:
        self.by_name = by_name
        self._by_title = {self._spelling(title): name for name, title in by_name.items()}

    @staticmethod
    def _spelling(title: str) -> str:
        return keyword(title.replace("°", " "))  # Few keyboards have a degree sign.

    def of(self, name: str) -> str:
        return self.by_name.get(name, name)

    def name_for(self, text: str) -> str:
        """The name that is meant by a title, or by a name in any spelling."""
        return self._by_title.get(self._spelling(text), keyword(text))


NO_TITLES = Titles({})


class Value:
    """How one field is read and written."""

    choices: tuple[str, ...] = ()
    titles = NO_TITLES  # of its choices
    section = ""  # the part of the catalog that lists its choices, if one does
    kind: Kind | None = None

    @property
    def asked_as(self) -> AskedAs:
        """The kind of question that asks for it."""
        return "choice" if self.section or self.choices else "text"

    def read(self, raw: object, units: Units) -> Any:
        raise NotImplementedError

    def write(self, value: Any, units: Units) -> object:
        """The value for a TOML file whose bare numbers are in `units`."""
        return value

    def text(self, value: Any, units: Units) -> str:
        """The value as someone would type it."""
        return self.titles.of(str(self.write(value, units)))


class Amount(Value):
    """A quantity within limits, which are in US units."""

    kind: Kind
    asked_as = "amount"

    def __init__(self, kind: Kind, low: float, high: float) -> None:
        self.kind, self.low, self.high = kind, low, high

    def read(self, raw: object, units: Units) -> Quantity:
        return self.check(read_quantity(as_text(raw, "an amount"), self.kind, units))

    def check(self, amount: Quantity) -> Quantity:
        slack = 1e-9  # a limit typed in another unit is still within it
        if self.low - abs(self.low) * slack <= amount.value <= self.high * (1 + slack):
            return amount
        if amount.value <= 0 < self.low:
            raise InputError(f"{amount} is too little. Give more than zero.")
        low, high = (figures(amount.unit.of(limit), 3) for limit in (self.low, self.high))
        raise InputError(f"{amount} is out of range. Give {low} to {high} {amount.unit.symbol}.")

    def write(self, value: Quantity, units: Units) -> object:
        return str(value)


class Factor(Amount):
    """A coefficient or K factor: written without a unit, so converted to its file's units."""

    def write(self, value: Quantity, units: Units) -> object:
        return _plain(value.to(units.bare[self.kind]).number)


class Number(Value):
    """A number without a unit. It may be followed by a word that says what it counts."""

    asked_as = "number"

    def __init__(self, low: float, high: float, *, whole: bool = False, counts: str = "") -> None:
        self.low, self.high, self.whole, self.counts = low, high, whole, counts

    def read(self, raw: object, units: Units) -> float:
        text = fold(as_text(raw, "a number"))
        return self.check(read_number(text.removesuffix(self.counts)))

    def check(self, number: float) -> float:
        if not self.low <= number <= self.high:
            raise InputError(f"{number:g} is out of range. Give {self.low:g} to {self.high:g}.")
        if self.whole and number % 1:
            raise InputError(f"{number:g} is not a whole number. Leave off the fraction.")
        return int(number) if self.whole else number

    def write(self, value: float, units: Units) -> object:
        return _plain(value)


def _plain(number: float) -> float:
    return number if number % 1 else int(number)


class Choice(Value):
    """One word from a fixed list."""

    def __init__(self, *choices: str, titles: Titles = NO_TITLES) -> None:
        self.choices, self.titles = choices, titles

    def read(self, raw: object, units: Units) -> str:
        word = self.titles.name_for(as_text(raw, either(self.choices)))
        if word not in self.choices:
            raise unknown("choice", raw, map(self.titles.of, self.choices))
        return word


class ChoiceOr(Value):
    """One word from a fixed list, or else a number or amount."""

    asked_as = "choice-or-text"

    def __init__(self, words: Choice, otherwise: Value) -> None:
        self.words, self.otherwise, self.choices = words, otherwise, words.choices
        self.titles = words.titles

    def read(self, raw: object, units: Units) -> Any:
        is_word = isinstance(raw, str) and raw.strip()[:1].isalpha()
        return (self.words if is_word else self.otherwise).read(raw, units)

    def write(self, value: Any, units: Units) -> object:
        return value if isinstance(value, str) else self.otherwise.write(value, units)


class Listed(Value):
    """The name of something in a section of the catalog, looked up only when it is used."""

    def __init__(self, section: str, titles: Titles = NO_TITLES) -> None:
        self.section, self.titles = section, titles

    def read(self, raw: object, units: Units) -> str:
        name = self.titles.name_for(as_text(raw, "a name"))
        if not name or len(name) > 60 or not name.isprintable():
            raise InputError(f"{quoted(raw)} is not a name. Use 1 to 60 ordinary characters.")
        return name


class UnitOf(Value):
    """A unit's symbol."""

    def __init__(self, measures: Kind) -> None:
        self.measures: Kind = measures
        self.choices = tuple(symbols_of(measures))

    def read(self, raw: object, units: Units) -> str:
        symbol = read_unit(as_text(raw, "a unit"), self.measures).symbol
        if symbol not in self.choices:
            raise InputError(f"Answers cannot be shown in {symbol}. Use {either(self.choices)}.")
        return symbol


class Text(Value):
    """The user's own words. A name is one line; notes may be several."""

    def __init__(self, longest: int, *, one_line: bool = True) -> None:
        self.longest, self.one_line = longest, one_line

    def read(self, raw: object, units: Units) -> str:
        text = as_text(raw, "text in quotes")
        if self.one_line:
            text = " ".join(text.split())
        if len(text) > self.longest:
            raise InputError(f"This is too long. Keep it to {self.longest} characters.")
        if not text.isprintable() and re.search(
            "[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff]", text
        ):
            raise InputError(f"{quoted(text)} holds a control character. Retype it.")
        if self.one_line and not text:
            raise InputError("This is blank. Type a name.")
        return text


class Flag(Value):
    """Yes or no."""

    choices = ("no", "yes")

    def read(self, raw: object, units: Units) -> bool:
        word = fold(str(raw))
        if word not in ("true", "yes", "false", "no"):
            raise InputError(f"{quoted(raw)} is neither true nor false. Write one of those.")
        return word in ("true", "yes")

    def text(self, value: bool, units: Units) -> str:
        return "yes" if value else "no"


class Day(Value):
    """A date."""

    def read(self, raw: object, units: Units) -> datetime.date:
        try:
            return datetime.datetime.fromisoformat(str(raw).strip()).date()
        except ValueError:
            raise InputError(f"{quoted(raw)} is not a date. Write it like 2026-05-01.") from None


# Wide limits, which refuse only what cannot be real.
LENGTH = Amount("length", 0.01, 50_000)
HEIGHT = Amount("length", -10_000, 10_000)
FLOW = Amount("flow", 0.001, 300_000)
NOZZLE_FLOW = Amount("flow", 0.1, 10_000)
PRESSURE = Amount("pressure", 0.1, 1500)
PRESSURE_OR_NONE = Amount("pressure", 0, 1500)
VOLUME = Amount("volume", 1, 50_000)
COEFFICIENT = Factor("coefficient", 0.0001, 100_000)
NAME = Text(80)
