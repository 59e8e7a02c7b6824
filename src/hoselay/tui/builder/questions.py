"""The kinds of question that the builder asks."""

from collections.abc import Generator, Sequence
from typing import Any, NamedTuple

from hoselay.layout.steps import Step
from hoselay.schema.values import Value
from hoselay.tui.widgets.dialogs import Option
from hoselay.units import Kind, Quantity, Units

_DIGITS = 9
_MORE = "more..."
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
    """An amount or a number, typed or stepped with the arrows."""

    prompt: str
    value: Value
    default: Any
    step: float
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


Question = Pick | Type | Count | Refine
Asking = Generator[Question, Any, Any]


def short_list(prompt: str, options: Sequence[Option[Any]]) -> Asking:
    """A pick in which the common choices have digits. The rarer ones wait behind the last."""
    if len(options) > _DIGITS:
        choice = yield Pick(prompt, [*options[: _DIGITS - 1], Option(_MORE, "More...")])
        if choice != _MORE:
            return choice
        prompt, options = "Which of these others?", options[_DIGITS - 1 :]
    return (yield Pick(prompt, options))


def amount(
    units: Units, prompt: str, value: Value, start: float | None = None, about: str = ""
) -> Type:
    """`start` is in US units, and is made a round number in others."""
    if value.kind is None:
        return Type(prompt, value, int(start or 1), 1, about)
    unit, is_us = units.bare[value.kind], units.name == "us"
    if value.kind == "pressure":
        step = {"psi": 5.0, "kPa": 50.0, "bar": 0.5}[unit.symbol]
        usual = round(unit.of(100) / step) * step
    else:
        usual, step = _USUAL[value.kind][not is_us]
    number = (
        usual
        if start is None
        else start
        if is_us
        else max(round(unit.of(start) / step), bool(start)) * step
    )
    return Type(prompt, value, Quantity(float(number), unit), step, about)
