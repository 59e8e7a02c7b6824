"""Parse a quick line into a layout.

"plus" separates its parts. Each part is a preset, a preset with changes, or a lay.
"""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress

from hoselay.catalog.department import Department
from hoselay.catalog.examples import examples
from hoselay.doubts.shapes import Wording
from hoselay.errors import IncompleteError, InputError, Span
from hoselay.layout.combine import combine
from hoselay.layout.describe import format_quantity
from hoselay.layout.flow_test import fingerprint
from hoselay.layout.model import Layout
from hoselay.layout.steps import Hose
from hoselay.named_tuple import NamedTuple
from hoselay.numerals import figures
from hoselay.quickline.prose import vocabulary
from hoselay.quickline.prose.assembly import NoNozzleError, assemble
from hoselay.quickline.prose.cursor import Cursor
from hoselay.quickline.prose.finder import find_facts
from hoselay.quickline.prose.tokens import word_ends
from hoselay.units import Quantity, Units

LONGEST = 2000
PRESET_WORD = "preset"  # before a name that could also start a lay
_PLUS = re.compile(r"(?<![^\W\d])plus(?![^\W\d])", re.IGNORECASE)
_MOST_JOINS = 4  # times a part may be joined to the next; each join parses it again

FindPreset = Callable[[str], Layout | None]


class Discharge(NamedTuple):
    """One part of a quick line."""

    text: str
    layout: Layout
    wording: Wording | None = None  # None for a preset as it is saved
    preset: Layout | None = None  # the one that was changed
    changes: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    bare: dict[Span, Quantity] = {}  # noqa: RUF012 - each number typed without its unit
    additions: tuple[
        tuple[int, Quantity], ...
    ] = ()  # of hose, with no unit: how far from the text's end each ends
    doubt: tuple[str, ...] = ()  # why, and then what to type for each reading


class Reader(NamedTuple):
    """Parses quick lines. Numbers with no unit are read in `units`."""

    department: Department
    units: Units
    find_preset: FindPreset = lambda _: None

    def layout(self, text: str) -> Layout:
        parts = [part.layout for part in self.discharges(text)]
        return combine(parts, self.department, self.units.name)

    def discharges(self, text: str) -> list[Discharge]:
        if len(text) > LONGEST:
            raise InputError(
                f"A quick line holds at most {LONGEST:,} characters. Use a layout file."
            )
        text, parts, laid, joins = self.with_plus_as_more(text), list[Discharge](), 0, 0
        start = 0
        for _, end in _spans(text):
            if not text[start:end].strip():
                problem = IncompleteError if end == len(text) else InputError
                lay = examples(self.department, self.units).lay
                raise problem(f"Give a preset's name, or a lay such as {lay}.", span=(start, end))
            try:
                part = self.part(text, (start, end), laid)
            except IncompleteError as error:
                if (
                    isinstance(error, NoNozzleError)
                    and end < len(text)
                    and (joins := joins + 1) <= _MOST_JOINS
                ):
                    text = f"{text[:end]}then{text[end + 4 :]}"  # 200 2.5 plus 100 1.75 150@100
                    continue
                is_hose = isinstance(error, NoNozzleError) or text[start:end].strip().isdigit()
                error.cause += ' For more hose on the line before, type "+" and its length.' * bool(
                    parts and is_hose
                )
                raise
            parts.append(_with_plus_note(part, parts[-1]) if parts else part)
            laid += sum(line.feeder is None for line in part.layout.lines)
            start = end + len("plus")
        return parts

    def with_plus_as_more(self, text: str) -> str:
        """Rewrite "plus 2 lengths" as "add 2 lengths", keeping the text's length and spans."""
        for start, end in list(_spans(text))[1:]:
            with suppress(InputError):
                first, *_ = (
                    *find_facts(Cursor(text, (start, end), self.department, self.units)),
                    None,
                )
                is_length = (
                    first
                    and first.kind == "hose"
                    and first.value.has_length
                    and not first.value.size
                )
                is_bare = first and text[slice(*first.span)].isdigit()  # its size is still to come
                if (is_length and not is_bare) or (first and first.kind == "more"):
                    text = f"{text[: start - 4]} add{text[start:]}"
        return text

    def part(self, text: str, span: Span, laid: int) -> Discharge:
        words = text[span[0] : span[1]].strip()
        start = text.index(words, span[0])
        if preset := self.find_preset(words):
            return Discharge(words, preset)
        is_marked = words.lower().startswith(f"{PRESET_WORD} ")
        name = words[len(PRESET_WORD) :].lstrip() if is_marked else words
        start += len(words) - len(name)
        found = ((self.find_preset(name[:end]), end) for end in reversed(word_ends(name)))
        preset, end = next((each for each in found if each[0]), (None, 0))
        if preset is None:
            return self._lay(text, span, laid)
        if end == len(name):
            return Discharge(words, preset)
        try:
            changed = self.changed(preset, text, (start + end, span[1]))._replace(text=words)
        except InputError:
            if is_marked:
                raise
            with suppress(InputError):  # "booster line 200 1 30@100" is a whole lay
                if _has_hose(lay := self._lay(text, span, laid)) or self._starts_a_lay(name):
                    return lay
            raise
        if self._starts_a_lay(name) and not is_marked:
            with suppress(InputError):
                return _or_the_preset(self._lay(text, span, laid), changed)
        return changed

    def _starts_a_lay(self, name: str) -> bool:
        """Return whether a preset's name could also start a lay, as "ladder pipe" can."""
        starts = vocabulary.phrases(name)
        return name[0].isdigit() or bool(
            vocabulary.longest(starts, vocabulary.reserved(self.department))
        )

    def _lay(self, text: str, span: Span, laid: int) -> Discharge:
        cursor = Cursor(text, span, self.department, self.units)
        lines = assemble(find_facts(cursor), cursor, laid)
        return _discharge(cursor, span, Layout(units=self.units.name, lines=tuple(lines)))

    def changed(self, preset: Layout, text: str, span: Span) -> Discharge:
        """Apply the changes in a span of the text to a preset."""
        from hoselay.quickline.changes import change, named_lines

        lines, rest = named_lines(preset, text, span)
        cursor = Cursor(text, rest, self.department, self.units)
        layout, changes = change(preset, lines, cursor)
        return _discharge(cursor, span, layout)._replace(preset=preset, changes=changes)


def _discharge(cursor: Cursor, span: Span, layout: Layout) -> Discharge:
    wording = Wording(cursor.counts, frozenset(cursor.bare_sizes), cursor.every_line_high)
    text = cursor.typed(span).strip()
    additions = tuple(
        (end - len(cursor.text[: span[1]].rstrip()), more) for (_, end), more in cursor.additions
    )
    return Discharge(
        text, layout, wording, notes=tuple(cursor.notes), bare=cursor.bare, additions=additions
    )


def _has_hose(part: Discharge) -> bool:
    return any(isinstance(step, Hose) for line in part.layout.lines for step in line.run)


def _or_the_preset(lay: Discharge, changed: Discharge) -> Discharge:
    if not _has_hose(changed) or fingerprint(lay.layout) == fingerprint(changed.layout):
        return lay
    why = f"As typed, this is not the preset {changed.layout.name}, and has none of its hose"
    return lay._replace(doubt=(why, f"{PRESET_WORD} {lay.text}"))


def _spans(text: str) -> Iterator[Span]:
    start = 0
    for plus in _PLUS.finditer(text):
        yield start, plus.start()
        start = plus.end()
    yield start, len(text)


def _with_plus_note(part: Discharge, before: Discharge) -> Discharge:
    """Add a note if a part has the same hose as the one before, and may be meant to extend it."""
    hoses = [
        [s for s in each.layout.lines[-1].run if isinstance(s, Hose)] for each in (before, part)
    ]
    if part.preset or not part.wording or not all(hoses) or len(part.layout.lines) > 1:
        return part
    if [hose.hose for hose in hoses[1]] != [hoses[0][-1].hose]:
        return part
    length = hoses[1][0].length
    more = f"For {format_quantity(length)} more on the same line, type +{figures(length.number)}."
    note = f'"plus" is another discharge. {more}'
    return part._replace(notes=(*part.notes, note))


def parse(
    text: str, department: Department, units: Units, find_preset: FindPreset = lambda _: None
) -> Layout:
    """Return the layout that a quick line describes."""
    return Reader(department, units, find_preset).layout(text)


def restated(text: str, reader: Reader, new: Units) -> str:
    """Add units to a quick line's bare numbers, so that it means the same in `new` units."""
    bare: dict[Span, Quantity] = {}
    joined = reader.with_plus_as_more(text[:LONGEST])
    for span in _spans(joined):
        with suppress(InputError):  # as far as it makes sense
            bare |= _bare_numbers(joined, span, reader)
    return spelled_out(text, bare, new)


def _bare_numbers(text: str, span: Span, reader: Reader) -> dict[Span, Quantity]:
    with suppress(InputError):
        return reader.part(text, span, 0).bare
    cursor = Cursor(text, span, reader.department, reader.units)
    with suppress(InputError):
        find_facts(cursor)
    return cursor.bare


def spelled_out(text: str, bare: dict[Span, Quantity], new: Units | None = None) -> str:
    """Add its unit to each bare number; with `new`, only where those units would misread it."""
    for (start, end), meaning in sorted(bare.items(), reverse=True):
        unit = new.bare[meaning.unit.kind] if new else None
        if unit and unit.kind in ("coefficient", "k_factor"):
            text = text[:start] + figures(meaning.to(unit).number, 8) + text[end:]
        elif unit != meaning.unit and meaning.unit.kind not in ("coefficient", "k_factor"):
            text = text[:end] + meaning.unit.symbol + text[end:]
    return text
