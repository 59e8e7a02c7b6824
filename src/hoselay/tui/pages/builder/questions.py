"""The kinds of question that the builder asks."""

from collections.abc import Generator, Sequence
from typing import Any, NamedTuple

from hoselay.errors import InputError
from hoselay.layout.steps import Step
from hoselay.schema.values import Value
from hoselay.tui.widgets.dialogs import Option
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
    prompt: str
    options: Sequence[Option[Any]]
    default: Any = None
    must_choose: bool = False  # nothing is marked, so that one Enter too many chooses nothing


class Type(NamedTuple):
    """A typed answer."""

    prompt: str
    value: Value
    default: Any = None  # with None, something must be typed
    step: float = 0  # what an arrow adds, if it is a number
    about: str = ""


class Count(NamedTuple):
    prompt: str
    options: Sequence[Option[str]]
    default: Any = ()


class Refine(NamedTuple):
    """Every field of a step, in a form."""

    prompt: str
    default: Step
    place: int  # in its line


class Finished(NamedTuple):
    """Every line has its outlet. Any answer starts another discharge."""

    prompt: str = "The lay is finished."


Question = Pick | Type | Count | Refine
Asking = Generator[Question | Finished, Any, Any]


def short_list(prompt: str, options: Sequence[Option[Any]]) -> Asking:
    """A pick of at most nine rows, so that each has a digit. "More..." lists the rest."""
    if len(options) > _DIGITS:
        choice = yield Pick(prompt, [*options[: _DIGITS - 1], Option(_MORE, "More...")])
        if choice != _MORE:
            return choice
        prompt, options = "Which of these others?", options[_DIGITS - 1 :]
    return (yield Pick(prompt, options))


def amount(
    units: Units, prompt: str, value: Value, start: float | None = None, about: str = ""
) -> Type:
    """A question for an amount or a number. `start` is in US units, and is rounded in others."""
    default, step = _default_and_step(units, value.kind, start)
    try:
        value.read(str(default), units)
    except InputError:
        return Type(prompt, value, None, step, about)
    return Type(prompt, value, default, step, about)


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
