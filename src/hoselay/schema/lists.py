"""The kinds of value that hold several things: a range, counted names, a series of readings."""

import math
import re
from collections.abc import Mapping
from itertools import pairwise
from typing import Any

from hoselay.errors import InputError, quoted, within
from hoselay.numerals import tidy
from hoselay.schema.values import NO_TITLES, Amount, Listed, Number, Titles, Value, as_text, fold
from hoselay.units import Quantity, Units


class Range(Value):
    """A low amount and a high one: a TOML list, or typed as `60 to 200`."""

    def __init__(self, each: Amount) -> None:
        self.each, self.kind = each, each.kind

    def read(self, raw: object, units: Units) -> tuple[Quantity, Quantity]:
        ends = re.split(r"to|-(?=\s*[0-9])", fold(raw)) if isinstance(raw, str) else raw
        if not isinstance(ends, list) or len(ends) != 2:
            raise InputError(
                "Give the low end and the high end: 60 to 200, or [60, 200] in a file."
            )
        low, high = (self.each.read(end, units) for end in ends)
        if low.value >= high.value:
            raise InputError(f"{low} is not below {high}. Give the low end first.")
        return low, high

    def write(self, value: tuple[Quantity, Quantity], units: Units) -> object:
        return [str(end) for end in value]

    def text(self, value: tuple[Quantity, Quantity], units: Units) -> str:
        return f"{value[0]} to {value[1]}"


Counted = tuple[tuple[str, int], ...]


class Counts(Value):
    """Catalog names with how many of each: a TOML table, or text.

    Text is `4 x 90° elbow, gate valve`, as it is shown, or `elbow-90=4 gate-valve`.
    """

    asked_as = "counts"
    each = Number(0, 1000, whole=True)

    def __init__(self, section: str, titles: Titles = NO_TITLES) -> None:
        self.section, self.titles = section, titles

    def _pairs(self, entry: str) -> list[tuple[str, str]]:
        """The names and counts in the text between two commas."""
        forms = (
            r"(?P<name>[^=]+?)(?: ?= ?(?P<count>\S+))?",
            r"(?P<count>[0-9]+)(?: ?[x×] ?| )(?P<name>.+?)s?",
        )
        for form in forms:
            found = re.fullmatch(form, entry)
            if found and self.titles.name_for(found["name"]) in self.titles.by_name:
                return [(found["name"], found["count"] or "1")]
        if found:  # It starts with a count, so the rest is one name, though not a known one.
            return [(found["name"], found["count"])]
        words = (word.partition("=") for word in re.sub(" ?= ?", "=", entry).split())
        return [(name, count if equals else "1") for name, equals, count in words]

    def read(self, raw: object, units: Units) -> Counted:
        if isinstance(raw, str):
            entries = re.split(r",+(?: |$)|,(?=[a-z])", fold(raw))
            pairs = [pair for entry in entries for pair in self._pairs(entry.strip())]
        elif isinstance(raw, Mapping):
            pairs = list(raw.items())
        else:
            raise InputError("Give each name its count, like { elbow-90 = 4 }.")
        counts: dict[str, int] = {}
        for word, count in pairs:
            name = Listed(self.section, self.titles).read(word, units)
            with within(word, place=self.titles.of(name)):
                counts[name] = int(
                    self.each.check(counts.get(name, 0) + self.each.read(count, units))
                )
        return tuple(counts.items())

    def write(self, value: Counted, units: Units) -> object:
        return dict(value)

    def text(self, value: Counted, units: Units) -> str:
        return ", ".join(f"{count} x {self.titles.of(name)}" for name, count in value)


class Series(Value):
    """Several entries, each one amount or several joined by colons: `150:27 200:49`.

    One amount to an entry gives a tuple of quantities; more give a tuple of tuples.
    """

    def __init__(self, *parts: Amount, example: str) -> None:
        self.parts, self.example = parts, example

    def read(self, raw: object, units: Units) -> tuple[Any, ...]:
        if isinstance(raw, str):
            joined = ":".join(part.strip() for part in tidy(raw).split(":"))
            # An entry starts at a digit, so that a unit may stand apart from its number.
            raw = re.split(r"[,;]? +(?=[-+.]?[0-9])", " ".join(joined.split()))
        if not isinstance(raw, list) or not 0 < len(raw) <= 200:
            raise InputError(f"Give 1 to 200 entries, like {self.example}.")
        return tuple(self._entry(as_text(entry, "text"), units) for entry in raw)

    def _entry(self, text: str, units: Units) -> Any:
        pieces = text.split(":")
        if len(pieces) != len(self.parts):
            raise InputError(f"{quoted(text)} is not a whole entry. Write it like {self.example}.")
        amounts = tuple(part.read(x, units) for part, x in zip(self.parts, pieces, strict=True))
        return amounts if len(amounts) > 1 else amounts[0]

    def write(self, value: tuple[Any, ...], units: Units) -> list[str]:
        return [":".join(map(str, x)) if len(self.parts) > 1 else str(x) for x in value]

    def text(self, value: tuple[Any, ...], units: Units) -> str:
        return "  ".join(self.write(value, units))


Point = tuple[Quantity, Quantity]


class Points(Series):
    """Pairs of amounts, in rising order of the first: TOML pairs, or typed as `100:20 150:35`."""

    def read(self, raw: object, units: Units) -> tuple[Point, ...]:
        if isinstance(raw, list):
            raw = [
                ":".join(as_text(x, "an amount") for x in pair) if isinstance(pair, list) else pair
                for pair in raw
            ]
        points = sorted(super().read(raw, units), key=lambda point: point[0].value)
        for (first, _), (second, _) in pairwise(points):
            if math.isclose(first.value, second.value):
                raise InputError(f"{second} is given twice. Keep one.")
        return tuple(points)

    def write(self, value: tuple[Point, ...], units: Units) -> list[Any]:
        return [[str(amount) for amount in point] for point in value]

    def text(self, value: tuple[Point, ...], units: Units) -> str:
        return "  ".join(":".join(point) for point in self.write(value, units))


class Names(Value):
    """Several names, in order and each once: a TOML list, or typed as `1.75, 2.5, 5`."""

    def __init__(self, each: Value) -> None:
        self.each = each

    def read(self, raw: object, units: Units) -> tuple[str, ...]:
        if isinstance(raw, str):
            raw = re.split(r"; *|, +", raw.strip(" ,;"))
        if not isinstance(raw, list):
            raise InputError('Give a list of names, like ["one", "two"].')
        return tuple(dict.fromkeys(self.each.read(name, units) for name in raw))

    def write(self, value: tuple[str, ...], units: Units) -> object:
        return list(value)

    def text(self, value: tuple[str, ...], units: Units) -> str:
        return ", ".join(map(self.each.titles.of, value))
