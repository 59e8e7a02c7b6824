"""A whole quick line as one layout, with whatever must be settled before it is a pressure."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from hoselay.catalog.department import Department
from hoselay.doubts.doubt import Doubt
from hoselay.errors import InputError
from hoselay.layout.combine import combine
from hoselay.layout.model import Layout, Line
from hoselay.layout.steps import Hose
from hoselay.quickline.reader import LinePart, Reader
from hoselay.quickline.readings import doubt_about, short_form_of
from hoselay.solve.flow_tests import keep_test
from hoselay.units import Units


class Guess(NamedTuple):
    """How prose was read."""

    short_form: str
    skipped: tuple[str, ...]


class Reading(NamedTuple):
    typed: str  # a quick line that gives this layout and raises no doubt
    layout: Layout


class TypedLay(NamedTuple):
    layout: Layout
    guess: Guess | None
    doubt: Doubt[Reading] | None
    changes: tuple[str, ...]  # to a preset, in words
    notes: tuple[str, ...]  # what was assumed


def typed_lay(parts: Sequence[LinePart], reader: Reader) -> TypedLay:
    changes = [
        f"{part.layout.name}: {change}" if len(parts) > 1 else change
        for part in parts
        for change in part.descriptions
    ]
    doubts = [doubt_about(part, reader) for part in parts]
    guess = None
    if any(part.is_guess for part in parts):
        skipped = (word for part in parts for word in part.skipped)
        texts = [_settled(part, reader) if part.is_guess else part.text for part in parts]
        guess = Guess(" plus ".join(texts), tuple(dict.fromkeys(skipped)))
    return TypedLay(
        _joined(parts, reader),
        guess,
        _readings(parts, doubts, reader) if any(doubts) else _plus_after_wye(parts, reader),
        tuple(changes),
        tuple(dict.fromkeys(note for part in parts for note in part.notes)),
    )


def parse(text: str, department: Department, units: Units) -> Layout:
    """The layout that a quick line describes, where there are no presets."""
    reader = Reader(department, units)
    return _joined(reader.parts(text), reader)


def _joined(parts: Sequence[LinePart], reader: Reader) -> Layout:
    layouts = [
        keep_test(part.preset, part.layout, reader.department) if part.preset else part.layout
        for part in parts
    ]
    return combine(layouts, reader.department, reader.units.name)


def _settled(part: LinePart, reader: Reader) -> str:
    if (text := short_form_of(part, reader)) is None:
        raise InputError(
            "The short form cannot say this lay, so it cannot be checked. "
            "Build it with New, or write it as a layout file."
        )
    return text


def _plus_after_wye(parts: Sequence[LinePart], reader: Reader) -> Doubt[Reading] | None:
    """Doubt a "plus" that leaves a wye with one branch, and starts a line just like it."""
    for at, (before, part) in enumerate(pairwise(parts)):
        *_, feeder, branch = (Line(""), *before.layout.lines)
        is_typed = before.wording and part.wording and not (before.preset or part.preset)
        first, other = branch.run[0], part.layout.lines[0].run[0]
        is_alike = isinstance(first, Hose) and isinstance(other, Hose) and first.hose == other.hose
        if is_typed and is_alike and branch.feeder == feeder.name:
            texts = [_settled(each, reader) for each in parts]
            start, rest = " plus ".join(texts[: at + 1]), " plus ".join(texts[at + 1 :])
            typed = (f"{start} and {rest}", f"{start} exactly plus {rest}")
            with suppress(InputError):
                lays = [(text, reader.parts(text)) for text in typed]
                if not any(x.is_guess or doubt_about(x, reader) for _, each in lays for x in each):
                    why = '"plus" starts another discharge, which leaves the wye with one branch'
                    joined, as_typed = (Reading(text, _joined(each, reader)) for text, each in lays)
                    return Doubt(why, (joined,), as_typed)
    return None


def _readings(
    parts: Sequence[LinePart], doubts: list[Doubt[LinePart] | None], reader: Reader
) -> Doubt[Reading] | None:
    """Each choice takes the next reading of every part, and the last takes the last of each."""
    why = next(filter(None, doubts)).why
    each_part = [doubt or Doubt(why, (), part) for part, doubt in zip(parts, doubts, strict=True)]
    options = [doubt.readings for doubt in each_part]

    def reading(chosen: Sequence[LinePart]) -> Reading:
        return Reading(" plus ".join(_settled(x, reader) for x in chosen), _joined(chosen, reader))

    choices = {}
    for rank in (*range(max(map(len, options)) - 1), -1):
        with suppress(InputError):  # Spelled out, it may be too long to type.
            choice = reading([each[min(rank, max(len(each) - 2, 0))] for each in options])
            choices[choice.typed] = choice
    as_typed = reading([doubt.as_typed for doubt in each_part])
    return Doubt(why, tuple(choices.values()), choices.get(as_typed.typed, as_typed))
