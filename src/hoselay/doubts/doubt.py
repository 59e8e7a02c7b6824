"""The one type of doubt, whether it is about a step, a lay, a quick line or a field."""

from collections.abc import Callable
from typing import Generic, NamedTuple, TypeVar

from hoselay.errors import either

Meant = TypeVar("Meant", covariant=True)
Converted = TypeVar("Converted")


class Doubt(NamedTuple, Generic[Meant]):
    """Something that is valid as typed, but may have been meant otherwise."""

    why: str
    likelier: tuple[Meant, ...]  # It holds `as_typed` too, if that is not the least likely.
    as_typed: Meant  # This is what a script is given.

    @property
    def readings(self) -> tuple[Meant, ...]:
        """Everything to choose from, the likeliest first."""
        return self.likelier if self.as_typed in self.likelier else (*self.likelier, self.as_typed)

    @property
    def titles(self) -> list[str]:
        """A heading for each reading."""
        count = len(self.readings)
        last = "As typed" if self.readings[-1] == self.as_typed else "Or"
        return ["Probably", *["Or"] * (count - 2), last][-count:]

    def map(self, convert: Callable[[Meant], Converted]) -> "Doubt[Converted]":
        return Doubt(self.why, tuple(map(convert, self.likelier)), convert(self.as_typed))

    def question(self, text_and_answer: Callable[[Meant], tuple[str, str]]) -> str:
        """The readings as a sentence, for where there is no key to pick one with."""
        *others, last = ('"{}" ({})'.format(*text_and_answer(each)) for each in self.readings)
        ask = f"Did you mean {either(others)}? If not," if others else "If you mean it,"
        return f"{ask} type {last}."
