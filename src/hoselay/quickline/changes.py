"""Apply typed changes to a preset without saving it: more hose, another floor or nozzle."""

from hoselay.catalog.outlets import Automatic, Deliver, Fdc, Fog, Outlet, SprinklerHead, Tip
from hoselay.doubts.amounts import with_explicit_units
from hoselay.errors import IncompleteError, InputError, Span, either
from hoselay.layout import edits
from hoselay.layout.describe import describe, format_quantity, implied_pressure
from hoselay.layout.model import Layout, Line
from hoselay.layout.standpipes import with_posted, with_valve
from hoselay.layout.steps import (
    Floor,
    Hose,
    Nozzle,
    ReducingValve,
    Rise,
    Step,
    is_mounted,
    is_outlet,
)
from hoselay.named_tuple import NamedTuple
from hoselay.quickline.prose.conduits import length_note, lengthened, to_conduit
from hoselay.quickline.prose.cursor import Cursor
from hoselay.quickline.prose.facts import OUTLET_KINDS, Fact, pointing
from hoselay.quickline.prose.finder import find_facts
from hoselay.quickline.prose.tokens import word_ends
from hoselay.quickline.prose.typed_outlet import TypedOutlet
from hoselay.schema.values import fold

_EVERY_LINE = ("both", "all", "each")
_CHANGES = ("more", "height", "posted", "valve", *OUTLET_KINDS)


class WhichLineError(IncompleteError):
    def __init__(self, names: list[str], more: str, span: Span) -> None:
        example = f"{names[0].lower()} +{more}"
        super().__init__(
            f'Which line? Name {either(names[:8])} first, as in "{example}".', span=span
        )


class Changed(NamedTuple):
    layout: Layout
    descriptions: tuple[str, ...]  # each change, in words


def named_lines(layout: Layout, text: str, span: Span) -> tuple[list[Line], Span]:
    """Return the lines named at the start of the text, and the span of the remaining text."""
    typed = text[span[0] : span[1]]
    outlets = [line for line in layout.lines if line.run and is_outlet(line.run[-1])]
    if len(layout.lines) > 1:
        names = {fold(line.name): [line] for line in layout.lines} | dict.fromkeys(
            _EVERY_LINE, outlets
        )
        for end in reversed(word_ends(typed)):
            if lines := names.get(fold(typed[:end])):
                return lines, (span[0] + end, span[1])
    return outlets * (len(outlets) == 1), span


def change(layout: Layout, lines: list[Line], cursor: Cursor) -> Changed:
    cursor.is_change, cursor.ground_floor = True, layout.ground_floor(cursor.department)
    facts = [fact for fact in find_facts(cursor) if fact.kind != "and"]
    if not facts:
        raise cursor.missing(f"What changes? Give it as in +{cursor.example.more}, or floor 3.")
    for fact in facts:
        is_added = fact.kind == "hose" and (
            "then" in fact.before or cursor.typed(fact.span)[0] == "+"
        )
        is_length = fact.kind == "hose" and not (fact.value.size or fact.value.count)
        if not (is_added or is_length or fact.kind in _CHANGES):
            raise cursor.refuse(
                "cannot change a preset. Change its length, height or nozzle, or type a lay.",
                fact.span,
            )
    for kind in ("posted", "valve"):
        if again := [fact for fact in facts if fact.kind == kind][1:]:
            raise cursor.refuse("is given twice. Take one out.", again[0].span)
    if not lines:
        raise WhichLineError(
            [line.name for line in layout.lines], cursor.example.more, facts[0].span
        )
    # Bare numbers in the preset's file were not just typed, so do not doubt them.
    layout = layout._replace(
        lines=tuple(x._replace(run=tuple(map(with_explicit_units, x.run))) for x in layout.lines)
    )
    words: list[str] = []
    for line in lines:
        editor = _Editor(layout, line.name, cursor)
        editor.apply(facts)
        layout = editor.layout
        words += [f"{line.name}: " * (len(layout.lines) > 1) + ", ".join(editor.descriptions)]
    return Changed(layout, tuple(words))


class _Editor:
    def __init__(self, layout: Layout, name: str, cursor: Cursor) -> None:
        self.layout, self.name, self.cursor = layout, name, cursor
        self.descriptions: list[str] = []

    @property
    def run(self) -> tuple[Step, ...]:
        return self.layout.line(self.name).run

    def apply(self, facts: list[Fact]) -> None:
        settings = [
            type(f.value)
            for f in facts
            if f.kind == "height" or (f.kind == "hose" and not f.value.size)
        ]
        if len(settings) > len(set(settings)):
            raise InputError(
                "That gives the length or the height twice. Take one out.", span=facts[-1].span
            )
        for fact in facts:
            with pointing(fact.span):
                if fact.kind == "height":
                    self._height(fact.value)
                elif fact.kind in ("more", "hose"):
                    self._hose(fact)
                elif fact.kind == "posted":
                    self.layout = with_posted(self.layout, self.name, fact.value)
                    self.descriptions.append(f"posted {format_quantity(fact.value)}")
                elif fact.kind == "valve":
                    self.layout = with_valve(self.layout, self.name, fact.value)
                    self.descriptions.append(describe(fact.value, self.cursor.units))
        if (outlet := TypedOutlet(facts, self.cursor)).is_stated:
            self._outlet(outlet)

    def _put(self, at: int, drop: int, step: Step) -> None:
        self.layout = edits.splice_steps(self.layout, self.name, (at,), drop, step)

    def _last(self, kind: type) -> int | None:
        return max((n for n, step in enumerate(self.run) if isinstance(step, kind)), default=None)

    def _hose(self, fact: Fact) -> None:
        at = self._last(Hose)
        if at is None or not isinstance(hose := self.run[at], Hose):
            raise InputError(f"{self.name} has no hose of its own to lengthen or shorten.")
        if fact.kind == "more":
            self._put(at, 1, lengthened(hose, fact.value, self.cursor))
            self.descriptions.append(edits.more_in_words(fact.value))
        elif fact.value.size:
            added = to_conduit(fact.value, self.cursor)
            if added.lines > 1:
                raise InputError("Add one line of hose, or type the whole lay.")
            self._put(at + 1, 0, added.step)
            self.descriptions.append(f"+ {describe(added.step, self.cursor.units)}")
        else:
            kind = self.cursor.department.hose(hose.hose, hose.c)
            if fact.value.lengths and not fact.value.length:
                self.cursor.notes[length_note(kind)] = None
            fact.value.size, fact.value.c = hose.hose, hose.c
            length = to_conduit(fact.value, self.cursor).step.length
            fact.value.size = ""
            self._put(at, 1, hose._replace(length=length))
            self.descriptions.append(
                f"{format_quantity(length)} in place of {format_quantity(hose.length)}"
            )

    def _height(self, step: Rise | Floor) -> None:
        words, at = describe(step, self.cursor.units), self._last(type(step))
        if at is not None:
            words += f" in place of {describe(self.run[at], self.cursor.units)}"
        if isinstance(step, Floor):
            department = self.cursor.department
            level = edits.level_of(self.layout, self.name, department)
            floors = step.level(self.cursor.ground_floor) - level
            self.layout = edits.add_floors(self.layout, self.name, floors, department)
        else:
            place = at if at is not None else self._last(ReducingValve)  # the riser climbs first
            end = edits.end_of(self.layout.line(self.name))
            self._put(end if place is None else place, at is not None, step)
        self.descriptions.append(words)

    def _outlet(self, typed: TypedOutlet) -> None:
        if not (self.run and is_outlet(old := self.run[-1])):
            raise InputError(
                f"{self.name} has no nozzle. Name a line that has one.",
                span=self.cursor.facts[0].span,
            )
        was = self.cursor.department.nozzle(old.nozzle) if isinstance(old, Nozzle) else old
        _fill_in(typed, was)
        new = typed.step(
            mounted=is_mounted(edits.path_to(self.layout, self.name), self.cursor.department)
        )
        self._put(len(self.run) - 1, 1, new)
        at = implied_pressure(edits.path_to(self.layout, self.name), self.cursor.department)
        self.descriptions.append(describe(new, self.cursor.units, at))


def _fill_in(typed: TypedOutlet, was: Outlet) -> None:
    """Copy the values that were not typed from the old nozzle, if the new one is the same kind."""
    style = {Tip: "tip", Fog: "fog", Automatic: "auto", Fdc: "fdc", Deliver: "deliver"}.get(
        type(was)
    )
    styles = typed.styles.keys() | ({"tip"} & typed.facts.keys())
    if styles - {style} or typed.facts.keys() & {"named", "k"} or isinstance(was, SprinklerHead):
        return
    span = next(iter((typed.facts | typed.styles).values())).span
    if isinstance(was, Tip) and "flow" in typed.facts and not styles:
        if "pressure" not in typed.facts:
            raise typed.cursor.unfinished(
                'It has a smooth bore. Add "fog", '
                f"or a pressure, as in {typed.cursor.example.fog}.",
                span,
            )
        return
    typed.styles.setdefault(style or "", Fact("style", style, span))
    kept = {"pressure": was.pressure}
    if not typed.facts.keys() & {"tip", "flow"}:
        kept |= {"tip": was.tip} if isinstance(was, Tip) else {"flow": was.flow}
    for kind, value in kept.items():
        if value:
            typed.facts.setdefault(kind, Fact(kind, value, span))  # type: ignore[arg-type]
