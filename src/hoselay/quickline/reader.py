"""Splits a quick line at "plus", and reads each part as a preset, the short form, or prose.

The prose reader is a tenth of a command's start, so it is imported only when there is prose.
"""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from types import MappingProxyType
from typing import TYPE_CHECKING, NamedTuple

from hoselay.catalog.department import Department
from hoselay.catalog.examples import examples
from hoselay.doubts.doubt import Doubt
from hoselay.doubts.shapes import Wording
from hoselay.errors import IncompleteError, InputError, Span, quoted
from hoselay.layout.describe import format_quantity
from hoselay.layout.flow_test import fingerprint
from hoselay.layout.model import Layout, Line
from hoselay.layout.steps import Floor, Hose, Rise, is_outlet
from hoselay.numerals import figures
from hoselay.quickline import keywords
from hoselay.quickline.changes import BareNumber, Change, changed_preset, named_lines
from hoselay.quickline.meanings import may_be_the_pumps, meanings_of
from hoselay.quickline.names import name_ends
from hoselay.quickline.nozzles import NoNozzleError
from hoselay.quickline.short_form import ShortForm
from hoselay.quickline.short_tokens import NotShortFormError
from hoselay.units import Quantity, Units

if TYPE_CHECKING:
    from hoselay.quickline.prose.reading import ProseReading

LONGEST = 2000
PRESET_WORD = "preset"  # before a name that could also start a lay
_PLUS = re.compile(r"(?<![^\W\d])plus(?![^\W\d])", re.IGNORECASE)
_MOST_JOINS = 4  # times a part may be joined to the next, since each join reads it again
_MOST_WORDS_IN_A_SHORT_NAME = 4

FindPreset = Callable[[str], Layout | None]


class LinePart(NamedTuple):
    """What lies between one "plus" and the next."""

    text: str
    layout: Layout
    wording: Wording | None = None  # None where nothing is to be doubted
    notes: tuple[str, ...] = ()
    bare: Mapping[Span, Quantity] = MappingProxyType({})  # numbers typed without a unit
    is_guess: bool = False
    skipped: tuple[str, ...] = ()  # the words that a guess passed over
    preset: Layout | None = None  # the one that was changed
    subject: str = ""  # the words that name that preset, and its line
    changes: tuple[Change, ...] = ()
    descriptions: tuple[str, ...] = ()  # of the changes
    doubt: "Doubt[LinePart] | None" = None  # if its words can be read in several ways


def _no_preset(name: str) -> None:
    return None


class Reader(NamedTuple):
    """Numbers with no unit are read in `units`."""

    department: Department
    units: Units
    find_preset: FindPreset = _no_preset
    find_shortened: FindPreset = _no_preset
    highlighted: Layout | None = None  # if given, a whole line is read as changes to this

    def parts(self, text: str) -> list[LinePart]:
        if len(text) > LONGEST:
            raise InputError(
                f"A quick line holds at most {LONGEST:,} characters. Use a layout file."
            )
        if self.highlighted:
            return [self.part(text, (0, len(text)))]
        typed, text = text, self._with_plus_as_more(text)
        parts, start, laid, joins = list[LinePart](), 0, 0, 0
        for _, end in _spans(text):
            if not text[start:end].strip():
                problem = IncompleteError if end == len(text) else InputError
                lay = examples(self.department, self.units).lay
                raise problem(f"Give a preset's name, or a lay such as {lay}.", span=(start, end))
            try:
                part = self.part(text, (start, end), laid)
            except IncompleteError as error:
                has_no_nozzle = isinstance(error, NoNozzleError)
                if has_no_nozzle and end < len(text) and (joins := joins + 1) <= _MOST_JOINS:
                    text = f"{text[:end]}then{text[end + 4 :]}"  # 200 2.5 plus 100 1.75 150@100
                    continue
                if parts and (has_no_nozzle or text[start:end].strip().isdigit()):
                    error.cause += ' For more hose on the line before, type "+" and its length.'
                raise
            if text[start:end] != typed[start:end]:
                part = part._replace(is_guess=True)
            parts.append(_with_plus_note(part, parts[-1]) if parts else part)
            laid += sum(line.feeder is None for line in part.layout.lines)
            start = end + len("plus")
        return parts

    def _with_plus_as_more(self, text: str) -> str:
        """Rewrite "plus 2 lengths" as "add 2 lengths", keeping the text's length and spans."""
        for start, end in list(_spans(text))[1:]:
            words = text[start:end].strip()
            if self._short_lay(text, (start, end), 0) or self._preset_at(words, self.find_preset):
                continue
            if self._preset_at(words, self.find_shortened, _MOST_WORDS_IN_A_SHORT_NAME):
                continue
            from hoselay.quickline.prose import reading as prose

            if prose.starts_with_more_hose(text, (start, end), self.department, self.units):
                text = f"{text[: start - 4]} add{text[start:]}"
        return text

    def part(self, text: str, span: Span, laid: int = 0) -> LinePart:
        """`laid` is how many lines already start at the pump."""
        if self.highlighted:
            return self.change_preset(self.highlighted, text, span, span[0])
        words = text[span[0] : span[1]].strip()
        short = self._short_lay(text, span, laid)
        # A preset that is named like a lay must not answer for that lay.
        if short and words[0].isdigit():
            return short
        if preset := self.find_preset(words):
            return LinePart(words, preset)
        is_marked = words.lower().startswith(f"{PRESET_WORD} ")
        name = words[len(PRESET_WORD) :].lstrip() if is_marked else words
        start = text.index(words, span[0]) + len(words) - len(name)
        if found := self._preset_at(name, self.find_preset):
            preset, end = found
            if is_marked:
                return self.change_preset(preset, text, span, start + end)
            return self._preset_or_lay(preset, text, span, start + end, short, laid)
        if short:
            return short
        if found := self._preset_at(name, self.find_shortened, _MOST_WORDS_IN_A_SHORT_NAME):
            if is_marked:
                return self.change_preset(found[0], text, span, start + found[1])
            return self._by_short_name(found[0], text, span, start + found[1], laid)
        return self._prose_lay(text, span, laid)

    def _preset_at(
        self, words: str, find: FindPreset, most_words: int = LONGEST
    ) -> tuple[Layout, int] | None:
        """The preset with the longest name that starts the words, and where that name ends."""
        for end in name_ends(words)[-most_words:]:
            if preset := find(words[:end]):
                return preset, end
        return None

    def _preset_or_lay(
        self,
        preset: Layout,
        text: str,
        span: Span,
        name_end: int,
        short: LinePart | None,
        laid: int,
    ) -> LinePart:
        """Read words that start with a preset's name, which may also start a lay."""
        name = text[span[0] : name_end].strip()
        starts_a_lay = name[0].isdigit() or bool(
            keywords.longest(keywords.phrases(name), keywords.reserved(self.department))
        )
        lay: LinePart | None
        try:
            changed = self.change_preset(preset, text, span, name_end)
        except InputError as error:
            # "booster line 200 1 30@100" is a whole lay, and the 2 of "crosslay 2" counts nothing.
            is_label = not starts_a_lay and any(each.isnumeric() for each in name)
            try:
                lay = short or self._prose_lay(
                    text, (name_end, span[1]) if is_label else span, laid
                )
            except InputError as other:
                is_further = not isinstance(other, IncompleteError) and _end(other) > _end(error)
                raise (other if is_further else error) from None
            if starts_a_lay or _has_hose(lay.layout):
                return lay._replace(skipped=(name, *lay.skipped)) if is_label else lay
            raise
        lay = short
        if starts_a_lay and not lay and changed.is_guess:
            with suppress(InputError):
                lay = self._prose_lay(text, span, laid)
        if lay and (_has_hose(lay.layout) or lay.wording is None):
            return lay
        if not (lay and _has_hose(preset)) or fingerprint(lay.layout) == fingerprint(
            changed.layout
        ):
            return changed
        why = f"As typed, this is not the preset {preset.name}, and has none of its hose"
        marked = changed._replace(subject=f"{PRESET_WORD} {changed.subject}", is_guess=True)
        return lay._replace(doubt=Doubt(why, (marked,), lay))

    def _by_short_name(
        self, preset: Layout, text: str, span: Span, name_end: int, laid: int
    ) -> LinePart:
        name, rest = text[span[0] : name_end].strip(), text[name_end : span[1]].split()
        # With no Crosslay 2, "crosslay 2" must not become a change to Crosslay 1.
        is_another = rest and rest[0].isdigit() and len(rest[0]) == 1
        if is_another and name.isalpha() and any(each.isdigit() for each in preset.name):
            return self._prose_lay(text, span, laid)
        lay = None
        with suppress(InputError):  # One word, such as "rear", may only describe a whole lay.
            lay = self._prose_lay(text, span, laid)
        try:
            changed = self.change_preset(preset, text, span, name_end)
        except InputError:
            if name.isalpha() or (lay and _has_hose(lay.layout)):
                return lay or self._prose_lay(text, span, laid)
            raise
        if not (lay and name.isalpha()) or is_only_an_outlet(lay.layout):
            return changed
        why = f"{quoted(name)} could be the preset {preset.name}, or only a word about the lay"
        marked = changed._replace(subject=f"{PRESET_WORD} {changed.subject}", is_guess=True)
        return lay._replace(doubt=Doubt(why, (marked,), lay))

    def _layout(self, lines: Sequence[Line]) -> Layout:
        return Layout(units=self.units.name, lines=tuple(lines))

    def _short_lay(self, text: str, span: Span, laid: int) -> LinePart | None:
        try:
            form = ShortForm(text, span, self.department, self.units)
            layout = self._layout(form.lines(laid))
        except InputError:
            return None
        wording = None if form.is_exact else form.wording
        return LinePart(text[slice(*span)].strip(), layout, wording, tuple(form.notes), form.bare)

    def _prose_lay(self, text: str, span: Span, laid: int) -> LinePart:
        from hoselay.quickline.prose import reading as prose

        def part(read: prose.ProseReading[list[Line]]) -> LinePart:
            return _guessed(LinePart(text[slice(*span)].strip(), self._layout(read.found)), read)

        first, *others = prose.lays(text, span, self.department, self.units, laid)
        return _with_meanings(first.why, [part(first), *map(part, others)])

    def change_preset(self, preset: Layout, text: str, span: Span, name_end: int) -> LinePart:
        """The preset with the changes that follow its name, which ends at `name_end`."""
        words = text[slice(*span)].strip()
        if not text[name_end : span[1]].strip():
            return LinePart(words, preset)
        lines, rest = named_lines(preset, text, (name_end, span[1]))

        def part(changes: Sequence[tuple[Change, Span]]) -> LinePart:
            layout, descriptions, notes = changed_preset(
                preset, lines, changes, self.department, self.units
            )
            return LinePart(
                words,
                layout,
                notes=notes,
                preset=preset,
                subject=text[span[0] : rest[0]].strip(),
                changes=tuple(change for change, _ in changes),
                descriptions=descriptions,
            )

        try:
            form = ShortForm(text, rest, self.department, self.units)
            typed = form.changes(preset.ground_floor(self.department))
            if any(may_be_the_pumps(change, lines, self.department) for change, _ in typed):
                raise NotShortFormError
        except InputError:
            from hoselay.quickline.prose import reading as prose

            guesses = prose.changes(text, rest, self.department, self.units, preset, lines)
            parts = [_guessed(part(guesses[0].found), guesses[0])]
            with suppress(InputError):
                parts += [_guessed(part(guess.found), guess) for guess in guesses[1:]]
            return _with_meanings(guesses[0].why, parts)
        found = self._with_each_meaning(typed, preset, lines, part, is_exact=form.is_exact)
        wording = None if form.is_exact else form.wording
        return found._replace(wording=wording, notes=(*form.notes, *found.notes), bare=form.bare)

    def _with_each_meaning(
        self,
        typed: list[tuple[Change | BareNumber, Span]],
        preset: Layout,
        lines: list[Line],
        part: Callable[[Sequence[tuple[Change, Span]]], LinePart],
        *,
        is_exact: bool,
    ) -> LinePart:
        """The changed preset, with its other readings if some change may mean something else."""
        line = lines[0] if lines else preset.lines[-1]
        sure: list[tuple[Change, Span]] = []
        doubted = None
        for at, (change, span) in enumerate(typed):
            meanings = meanings_of(change, preset, line, self.department, self.units)
            if meanings and (isinstance(change, BareNumber) or not (is_exact or doubted)):
                doubted, change = (at, meanings), meanings.as_typed
            assert not isinstance(change, BareNumber), "a bare number always has meanings"
            sure.append((change, span))
        as_typed = part(sure)
        if doubted is None:
            return as_typed
        (at, meanings), parts = doubted, []
        for change in meanings.readings:
            with suppress(InputError):
                parts.append(part([*sure[:at], (change, sure[at][1]), *sure[at + 1 :]]))
        if len(parts) == 1:
            return as_typed._replace(is_guess=isinstance(typed[at][0], BareNumber))
        return as_typed._replace(doubt=Doubt(meanings.why, tuple(parts), as_typed))

    def with_units_typed(self, text: str, new: Units) -> str:
        """The quick line with units on its bare numbers, so that it means the same in `new`."""
        bare: dict[Span, Quantity] = {}
        joined = self._with_plus_as_more(text[:LONGEST])
        for span in _spans(joined):
            try:
                bare |= self.part(joined, span).bare if joined[slice(*span)].strip() else {}
            except InputError:
                from hoselay.quickline.prose import reading as prose

                bare |= prose.bare_numbers(joined, span, self.department, self.units)
        return spelled_out(text, bare, new)


def _guessed(part: LinePart, guess: "ProseReading[object]") -> LinePart:
    return part._replace(
        wording=guess.wording,
        notes=(*guess.notes, *part.notes),
        bare=guess.bare,
        is_guess=True,
        skipped=guess.skipped,
    )


def _with_meanings(why: str, parts: list[LinePart]) -> LinePart:
    """The first of the parts, which knows of the others if they are other lays."""
    if len({fingerprint(part.layout) for part in parts}) == 1:
        return parts[0]
    return parts[0]._replace(doubt=Doubt(why, tuple(parts), parts[0]))


def _end(error: InputError) -> int:
    return error.span[1] if error.span else 0


def _has_hose(layout: Layout) -> bool:
    return any(isinstance(step, Hose) for line in layout.lines for step in line.run)


def is_only_an_outlet(layout: Layout) -> bool:
    """Whether the lay is a nozzle with nothing before it but a height."""
    first, *others = layout.lines
    return not others and all(is_outlet(x) or isinstance(x, Floor | Rise) for x in first.run)


def _spans(text: str) -> Iterator[Span]:
    start = 0
    for plus in _PLUS.finditer(text):
        yield start, plus.start()
        start = plus.end()
    yield start, len(text)


def _with_plus_note(part: LinePart, before: LinePart) -> LinePart:
    """Add a note if a part has the same hose as the one before, and may be meant to extend it."""
    earlier, hoses = (
        [s for s in each.layout.lines[-1].run if isinstance(s, Hose)] for each in (before, part)
    )
    is_one_typed_line = not part.layout.name and len(part.layout.lines) == 1
    if not (is_one_typed_line and earlier and [x.hose for x in hoses] == [earlier[-1].hose]):
        return part
    length = hoses[0].length
    more = f"For {format_quantity(length)} more on the same line, type +{figures(length.number)}."
    return part._replace(notes=(*part.notes, f'"plus" is another discharge. {more}'))


def spelled_out(text: str, bare: Mapping[Span, Quantity], new: Units) -> str:
    """Add its unit to each bare number that the new units would misread."""
    for (start, end), meaning in sorted(bare.items(), reverse=True):
        unit = new.bare[meaning.unit.kind]
        if unit.kind in ("coefficient", "k_factor"):
            text = text[:start] + figures(meaning.to(unit).number, 8) + text[end:]
        elif unit != meaning.unit:
            text = text[:end] + meaning.unit.symbol + text[end:]
    return text
