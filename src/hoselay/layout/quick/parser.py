"""From a quick line to a layout."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple

from hoselay.catalog.department import Department
from hoselay.errors import IncompleteError, InputError, Span
from hoselay.layout.combine import combine
from hoselay.layout.doubts.shapes import Doubt, Wording
from hoselay.layout.model import Layout, Line
from hoselay.layout.quick.phrases import Phrases
from hoselay.layout.steps import Appliance, Step, is_outlet
from hoselay.numerals import figures
from hoselay.units import Quantity, Units

LONGEST = 2000

FindPreset = Callable[[str], Layout | None]


class NoNozzleError(IncompleteError):
    """The lay is sound as far as it goes, but ends before its nozzle."""

    def __init__(self, run: tuple[Step, ...], span: Span) -> None:
        super().__init__("No nozzle yet. Add one, such as 150 at 100, or tip 7/8.", span=span)
        self.run = run


class Discharge(NamedTuple):
    """One part of a quick line, from one "plus" to the next."""

    text: str
    layout: Layout
    wording: Wording | None = None  # None for a preset
    doubt: Doubt | None = None


def parse(
    text: str, department: Department, units: Units, find_preset: FindPreset = lambda _: None
) -> Layout:
    """The layout that a quick line describes. Bare numbers are in `units`."""
    return joined(discharges(text, department, units, find_preset), department, units)


def joined(parts: list[Discharge], department: Department, units: Units) -> Layout:
    return combine([part.layout for part in parts], department, units.name)


def discharges(
    text: str, department: Department, units: Units, find_preset: FindPreset = lambda _: None
) -> list[Discharge]:
    if len(text) > LONGEST:
        raise InputError(f"A quick line holds at most {LONGEST:,} characters. Use a layout file.")
    parts: list[Discharge] = []
    for start, end in _discharges(text):
        if not text[start:end].strip():
            problem = IncompleteError if end == len(text) else InputError
            cause = "Give a preset's name, or a lay such as 200 1.75 150 at 100."
            raise problem(cause, span=(start, end))
        words = text[start:end].strip()
        if layout := find_preset(words):
            parts.append(Discharge(words, layout))
            continue
        phrases = Phrases(text, (start, end), department, units)
        laid = sum(line.feeder is None for part in parts for line in part.layout.lines)
        layout = Layout(units=units.name, lines=tuple(_lines(phrases, laid)))
        wording = Wording(phrases.counts, frozenset(phrases.bare_sizes))
        parts.append(Discharge(words, layout, wording))
    return parts


def restated(text: str, department: Department, old: Units, new: Units) -> str:
    """The quick line with its bare numbers spelled out, to mean the same in `new` units."""
    bare: dict[Span, Quantity] = {}
    for span in _discharges(text[:LONGEST]):
        with suppress(InputError):  # a preset's name, or as far as it makes sense
            phrases = Phrases(text, span, department, old)
            with suppress(InputError):
                _lines(phrases, 0)
            bare |= phrases.bare
    for (start, end), meaning in sorted(bare.items(), reverse=True):
        unit = new.bare[meaning.unit.kind]
        if unit.kind in ("coefficient", "k_factor"):  # these are never typed with a unit
            text = text[:start] + figures(meaning.to(unit).number, 8) + text[end:]
        elif unit != meaning.unit:
            text = text[:end] + meaning.unit.symbol + text[end:]
    return text


def _discharges(text: str) -> Iterator[Span]:
    start = 0
    for plus in re.finditer(r"(?<![^\W\d])plus(?![^\W\d])", text, re.IGNORECASE):
        yield start, plus.start()
        start = plus.end()
    yield start, len(text)


def _lines(phrases: Phrases, discharges: int) -> list[Line]:
    lines: list[Line] = []
    wye: str | None = None  # the line that ends in the latest wye or manifold
    while True:
        run = _run(phrases)
        if wye is None:
            discharges += 1
        lines.append(Line(line_name(lines, wye, discharges), wye, run=run))
        if not (run and is_outlet(run[-1])):
            wye = lines[-1].name
        elif phrases.done:
            return lines
        elif not phrases.take("and"):
            why = 'is left over: the nozzle ends the line. Move it, or add a line with "and".'
            raise phrases.misplaced(why)


def line_name(lines: list[Line], feeder: str | None, discharge: int) -> str:
    """Line 1, then Branch 1A and Branch 1B from it, then Branch 1B1 from that."""
    if feeder is None:
        return f"Line {discharge}"
    stem = feeder.partition(" ")[2]
    nth = sum(line.feeder == feeder for line in lines)
    if len(stem) > 8 or nth >= 26:
        return f"Branch {discharge}-{len(lines)}"
    return f"Branch {stem}{nth + 1 if stem[-1].isalpha() else chr(ord('A') + nth)}"


def _run(phrases: Phrases) -> tuple[Step, ...]:
    """The steps up to and with the next outlet, wye or manifold."""
    run: list[Step] = []
    while not phrases.done:
        if run and phrases.take("split"):
            return tuple(run)
        run.append(step := phrases.step())
        splits = isinstance(step, Appliance) and phrases.department.appliance(step.appliance).splits
        if splits or is_outlet(step):
            return tuple(run)
    end = phrases.tokens[-1].span[1] if phrases.tokens else 0
    if run:
        raise NoNozzleError(tuple(run), (end, end))
    raise phrases.missing("Go on with a length, a hose and a nozzle, as in 200 1.75 150 at 100.")
