"""Questions that the builder often asks: a pick from a long list, and an amount."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

from hoselay.errors import InputError, quoted
from hoselay.interview.option import Option
from hoselay.interview.questions import Asking, Pick, Type
from hoselay.schema.values import Value
from hoselay.units import Kind, Quantity, Units

_DIGITS = 9
_MORE = object()
# Each pair is where a question starts and what an arrow adds. US units come first.
_USUAL: dict[Kind | None, tuple[tuple[float, float], tuple[float, float]]] = {
    "length": ((100, 10), (30, 5)),
    "flow": ((150, 5), (475, 25)),
    "bore": ((1, 0.125), (25, 1)),
    "k_factor": ((5.6, 0.1), (8, 0.1)),
}


def short_list(
    topic: str,
    prompt: str,
    options: Sequence[Option[Any]],
    default: Any = None,
    most: int = _DIGITS,
    read: Callable[[str], Any] | None = None,
) -> Asking:
    """A pick of at most nine rows, so that each has a digit. "More..." lists the rest."""
    if len(options) > (most := min(most, _DIGITS)):
        first, others = options[: most - 1], options[most - 1 :]
        marked = _MORE if default in [each.value for each in others] else default
        choice = yield Pick(topic, prompt, [*first, Option(_MORE, "More...")], marked, read=read)
        if choice != _MORE:
            return choice
        topic, prompt, options = f"{topic}.more", "Which of these others?", others
    return (yield Pick(topic, prompt, options, default, read=read))


def size_reader(options: Sequence[Option[Any]], value: Value, units: Units) -> Callable[[str], Any]:
    """For `Pick.read`: a typed size must be one of the options."""

    def read(text: str) -> Any:
        with suppress(InputError):
            if (size := value.read(text, units)) in [each.value for each in options]:
                return size
        raise InputError(f"No size here is {quoted(text)}. Esc clears it.")

    return read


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
