"""What to offer in place of PUMP AT: the short form of a guess, or each reading of a doubt."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial

from hoselay.catalog.department import Department
from hoselay.doubts.doubt import Doubt
from hoselay.doubts.lays import doubt_of
from hoselay.errors import HoselayError, InputError
from hoselay.layout.combine import combine
from hoselay.layout.flow_test import fingerprint
from hoselay.layout.model import Layout
from hoselay.layout.steps import Appliance, Eductor, Hose, Parallel, Pipe, is_standpipe
from hoselay.quickline.changes import Change, NewLength, Posted
from hoselay.quickline.malformed import find_malformed
from hoselay.quickline.reader import LinePart, Reader
from hoselay.quickline.writer import Writer
from hoselay.units import Units


def doubt_about(part: LinePart, reader: Reader) -> Doubt[LinePart] | None:
    doubt = _doubt_about_the_lay(part, reader)
    is_in_inches = reader.units.bare["bore"].symbol == "in"
    odd = part.wording and find_malformed(part.text, len(part.subject), is_in_inches=is_in_inches)
    if not odd:
        return doubt
    likelier = []
    for text in odd.likelier:
        with suppress(InputError):
            if not _doubt_about_the_lay(corrected := reader.part(text, (0, len(text))), reader):
                likelier.append(corrected)
    if doubt and not likelier:
        return doubt._replace(why=f"{odd.why}. {doubt.why}")
    return Doubt(odd.why, tuple(likelier[:2]), part)


def _doubt_about_the_lay(part: LinePart, reader: Reader) -> Doubt[LinePart] | None:
    if part.doubt or part.wording is None:
        return part.doubt
    doubt = doubt_of(part.layout, reader.department, reader.units, part.wording, part.preset)
    return doubt.map(partial(_with_layout, part)) if doubt else None


def _with_layout(part: LinePart, layout: Layout) -> LinePart:
    """Another reading of the part. A preset stays that preset, and so keeps its flow test."""
    if part.preset is None or fingerprint(layout) == fingerprint(part.layout):
        return part._replace(layout=layout, text="")
    changes = tuple(dict.fromkeys(_changes_between(part.preset, layout)))
    return part._replace(layout=layout, text="", changes=changes)


def _changes_between(preset: Layout, layout: Layout) -> Iterator[Change]:
    for old, new in zip(preset.lines, layout.lines, strict=False):
        hoses = sum(isinstance(step, Hose) for step in old.run)
        for step in new.run:
            hoses -= isinstance(step, Hose)
            if step in old.run:
                continue
            if isinstance(step, Hose) and hoses >= 0:
                yield NewLength(step.length)
            elif is_standpipe(step) and step.posted:
                yield Posted(step.posted)
            elif not isinstance(step, Appliance | Eductor | Parallel | Pipe):
                yield step


def short_form_of(part: LinePart, reader: Reader) -> str | None:
    """The plainest text that gives this very lay at once, or None if there is none."""
    for text in _spellings(part, reader):
        with suppress(HoselayError):
            parts = reader.parts(text)
            whole = combine([each.layout for each in parts], reader.department, reader.units.name)
            if fingerprint(whole) != fingerprint(part.layout) or any(x.is_guess for x in parts):
                continue
            if not any(doubt_about(each, reader) for each in parts):
                return text
    return None


def _spellings(part: LinePart, reader: Reader) -> Iterator[str]:
    if part.text and not (part.is_guess or part.preset):
        yield from (part.text, f"{part.text} exactly")
    plain, with_units = (
        Writer(reader.department, reader.units, with_units=each) for each in (False, True)
    )
    if part.preset:
        for writer in plain, with_units:
            yield f"{part.subject} {writer.changes(part.changes)}".strip()
        yield f"{part.subject} {plain.changes(part.changes)} exactly".strip()
    yield from (plain.lay(part.layout), with_units.lay(part.layout))
    yield f"{plain.lay(part.layout).replace(' plus ', ' exactly plus ')} exactly"


def quick_line(layout: Layout, department: Department, units: Units) -> str | None:
    """The short form of a layout, or None if the short form cannot say it."""
    if any(rule is not None for rule in layout.rules):
        return None
    return short_form_of(LinePart("", layout), Reader(department, units))
