"""The kinds of question that the builder asks.

A question's `topic` says what it asks for, whatever its wording. Answers are remembered by it.
"""

from collections.abc import Generator, Mapping, Sequence
from types import MappingProxyType
from typing import Any, NamedTuple

from hoselay.errors import InputError
from hoselay.interview.option import Option
from hoselay.layout.steps import Step
from hoselay.schema.values import Value
from hoselay.units import Kind, Quantity, Units

_DIGITS = 9
_MORE = object()
# What a question starts at, and what an arrow adds: in US units, and in the others.
_USUAL: dict[Kind | None, tuple[tuple[float, float], tuple[float, float]]] = {
    "length": ((100, 10), (30, 5)),
    "flow": ((150, 5), (475, 25)),
    "bore": ((1, 0.125), (25, 1)),
    "k_factor": ((5.6, 0.1), (8, 0.1)),
}


class Pick(NamedTuple):
    topic: str
    prompt: str
    options: Sequence[Option[Any]]
    default: Any = None
    must_choose: bool = False  # nothing is marked, so that one Enter too many chooses nothing
    refused: Mapping[Any, str] = MappingProxyType({})  # why an option cannot be taken here
    short: Mapping[Any, str] = MappingProxyType({})  # an option's text in a narrow list


class Type(NamedTuple):
    """A typed answer."""

    topic: str
    prompt: str
    value: Value
    default: Any = None  # with None, something must be typed
    step: float = 0  # what an arrow adds, if it is a number
    about: str = ""
    start: Any = None  # what the arrows step from, if there is no default
    is_optional: bool = False  # with nothing typed and no default, the answer is None


class Count(NamedTuple):
    topic: str
    prompt: str
    options: Sequence[Option[str]]
    default: Any = ()


class Refine(NamedTuple):
    """Every field of a step, in a form."""

    topic: str
    prompt: str
    default: Step
    place: int  # in its line


class Finished(NamedTuple):
    """Every line has its outlet. Any answer starts another discharge."""

    topic: str = "finished"
    prompt: str = "The lay is finished."


Question = Pick | Type | Count | Refine
Asking = Generator[Question | Finished, Any, Any]


def short_list(
    topic: str,
    prompt: str,
    options: Sequence[Option[Any]],
    default: Any = None,
    most: int = _DIGITS,
) -> Asking:
    """A pick of at most nine rows, so that each has a digit. "More..." lists the rest."""
    if len(options) > (most := min(most, _DIGITS)):
        first, others = options[: most - 1], options[most - 1 :]
        marked = _MORE if default in [each.value for each in others] else default
        choice = yield Pick(topic, prompt, [*first, Option(_MORE, "More...")], marked)
        if choice != _MORE:
            return choice
        topic, prompt, options = f"{topic}.more", "Which of these others?", others
    return (yield Pick(topic, prompt, options, default))


def amount(
    units: Units, topic: str, prompt: str, value: Value, start: float | None = None, about: str = ""
) -> Type:
    """A question for an amount or a number. `start` is in US units, and is rounded in others."""
    default, step = _default_and_step(units, value.kind, start)
    try:
        value.read(str(default), units)
    except InputError:
        return Type(topic, prompt, value, None, step, about)
    return Type(topic, prompt, value, default, step, about)


def _default_and_step(
    units: Units, kind: Kind | None, start: float | None
) -> tuple[Quantity | int | None, float]:
    if kind is None:
        return int(start or 1), 1
    unit, is_us = units.bare[kind], units.name == "us"
    if kind == "pressure":
        step = {"psi": 5.0, "kPa": 50.0, "bar": 0.5}[unit.symbol]
        number = round(unit.of(100) / step) * step
    elif kind in _USUAL:
        number, step = _USUAL[kind][not is_us]
    else:
        return None, 1
    if start is not None:
        number = start if is_us else max(round(unit.of(start) / step), bool(start)) * step
    return Quantity(float(number), unit), step
