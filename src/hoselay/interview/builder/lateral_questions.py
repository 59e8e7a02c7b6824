"""The questions that only a wildland progressive lay has."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from hoselay.errors import InputError, either, quoted
from hoselay.interview.builder import step_questions as ask
from hoselay.interview.builder.shorthands import amount
from hoselay.interview.option import Option
from hoselay.interview.questions import Asking, Pick, Type
from hoselay.layout.describe import format_quantity
from hoselay.layout.laterals import spaced
from hoselay.layout.steps import Hose, Rise
from hoselay.numerals import figures
from hoselay.schema.values import HEIGHT, Value, as_text
from hoselay.solve.network.terms import Basis
from hoselay.units import Quantity, Units

# The questions start at these, in US units. A length is rounded to whole lengths of its hose.
_TRUNK_INCHES, _TRUNK_FEET, _SPACING_FEET = 1.5, 1000, 200
_LATERAL_INCHES, _LATERAL_FEET = 1.0, 100
_NOZZLE_FLOW = {"gpm": 20, "L/min": 75}
_SAME_PLACE = 0.5  # ft


class Laterals(NamedTuple):
    """Where the laterals are, and which of them flow, by their distances from the pump."""

    distances: Sequence[Quantity]
    flowing: Sequence[Quantity]


class _Distances(Value):
    """Some of a trunk's laterals, typed as their distances."""

    def __init__(self, distances: Sequence[Quantity]) -> None:
        self._distances = distances

    def read(self, raw: object, units: Units) -> tuple[Quantity, ...]:
        unit = self._distances[0].unit.symbol
        words = as_text(raw, "distances").lower().replace(",", " ").replace(unit, " ").split()
        by_number = {figures(each.number, 6): each for each in self._distances}
        for word in words or [""]:
            if word not in by_number:
                raise InputError(
                    f"No lateral is at {quoted(word)}. "
                    f"Give any of {either(by_number, 'and')}, with spaces between."
                )
        return tuple(each for number, each in by_number.items() if number in words)

    def text(self, value: Sequence[Quantity], units: Units) -> str:
        return " ".join(figures(each.number, 6) for each in value)


def _whole_lengths(feet: float, hose: str, basis: Basis) -> Quantity:
    section = basis.department.hose(hose).section
    return section._replace(number=section.number * max(round(feet / section.value), 1))


def _hose(part: str, inches: float, feet: float, basis: Basis) -> Asking:
    name = yield from ask.hose_near(f"{part}.hose", f"Which hose is the {part}?", inches, basis)
    start = _whole_lengths(feet, name, basis)
    question = ask.hose_length(f"{part}.length", f"How long is the {part}?", name, start, basis)
    return Hose(name, (yield question))


def trunk(basis: Basis) -> Asking:
    return (yield from _hose("trunk", _TRUNK_INCHES, _TRUNK_FEET, basis))


def lateral(basis: Basis) -> Asking:
    return (yield from _hose("lateral", _LATERAL_INCHES, _LATERAL_FEET, basis))


def usual_flow(basis: Basis) -> Quantity:
    unit = basis.units.bare["flow"]
    return Quantity(_NOZZLE_FLOW[unit.symbol], unit)


def rise(basis: Basis) -> Asking:
    """There is no usual rise, because one Enter too many must not make a hill level."""
    about = "0 is level, and downhill is negative. The slope is taken as even."
    question = amount(basis.units, "trunk.rise", "How far does it rise?", HEIGHT, 0, about)
    return Rise((yield question._replace(default=None, start=question.default)))


def laterals(hose: Hose, basis: Basis) -> Asking:
    usual = _whole_lengths(_SPACING_FEET, hose.hose, basis)
    start = min(usual, hose.length, key=lambda each: each.value)
    question = ask.hose_length(
        "spacing", "How far apart are the laterals?", hose.hose, start, basis
    )
    spacing = yield question._replace(about="The last one is at the trunk's end.")
    section = basis.department.hose(hose.hose).section
    if spacing.value < min(section.value, hose.length.value) - _SAME_PLACE:
        raise InputError(f"One length is {format_quantity(section)}. Give at least that.")
    distances = spaced(hose.length, spacing)
    return Laterals(distances, (yield from _flowing(distances)) if distances[1:] else distances)


def _flowing(distances: Sequence[Quantity]) -> Asking:
    def option(count: int, text: str) -> Option[Any]:
        ends = dict.fromkeys(map(format_quantity, (distances[-count], distances[-1])))
        return Option(tuple(distances[-count:]), text, " to ".join(ends))

    few = enumerate(("The last one", "The last two", "The last three"), 1)
    options = [option(count, text) for count, text in few if count < len(distances)]
    options += [option(len(distances), f"All {len(distances)}"), Option(None, "Others...")]
    value, prompt = _Distances(distances), "Which laterals flow?"
    # The topic has the distances, so that an answer is not kept for another trunk.
    topic = f"flowing {distances}"
    if flowing := (yield Pick(topic, prompt, options, options[1].value)):
        return flowing
    about = "Their distances, with spaces between."
    return (yield Type(f"{topic}.typed", prompt, value, tuple(distances[-2:]), about=about))
