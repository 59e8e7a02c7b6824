"""Changes to a preset for one answer: more hose, another floor or nozzle. Nothing is saved."""

from collections.abc import Sequence
from typing import NamedTuple, assert_never

from hoselay.catalog.department import Department
from hoselay.catalog.examples import examples
from hoselay.catalog.outlets import (
    NOZZLE_PRESSURE,
    Automatic,
    Deliver,
    Fdc,
    Fog,
    Outlet,
    SprinklerHead,
    Tip,
)
from hoselay.doubts.amounts import with_explicit_units
from hoselay.errors import IncompleteError, InputError, Span, either, pointing
from hoselay.layout import edits
from hoselay.layout.describe import describe, format_quantity, implied_pressure, with_its_nozzle
from hoselay.layout.model import Layout, Line
from hoselay.layout.standpipes import with_posted, with_valve
from hoselay.layout.steps import Floor, Hose, Nozzle, Pipe, ReducingValve, Rise, Step, is_outlet
from hoselay.quickline.hoses import length_note, lengthened, lengths_of
from hoselay.quickline.names import name_ends
from hoselay.schema.kinds import distinct
from hoselay.schema.values import NOZZLE_FLOW, fold
from hoselay.units import Quantity, Units

_EVERY_LINE = ("both", "all", "each")


@distinct
class MoreHose(NamedTuple):
    amount: Quantity | int  # a distance, or a number of lengths; negative takes hose off


@distinct
class NewLength(NamedTuple):
    amount: Quantity | int


@distinct
class Posted(NamedTuple):
    pressure: Quantity


@distinct
class NewRating(NamedTuple):
    """A flow, a pressure or both, for whatever kind of outlet the line has."""

    flow: Quantity | None
    pressure: Quantity | None


@distinct
class BareNumber(NamedTuple):
    """A number with nothing to say what it is, which is always asked about."""

    number: float


# A hose or pipe is added after the line's own. Any other step replaces the one of its kind.
Change = (
    MoreHose | NewLength | Posted | NewRating
    | Hose | Pipe | Rise | Floor | ReducingValve | Outlet | Nozzle
)  # fmt: skip


class WhichLineError(IncompleteError):
    def __init__(self, names: list[str], more: str, span: Span) -> None:
        example = f"{names[0].lower()} +{more}"
        super().__init__(
            f'Which line? Name {either(names[:8])} first, as in "{example}".', span=span
        )


class ChangedPreset(NamedTuple):
    layout: Layout
    descriptions: tuple[str, ...]  # each change, in words
    notes: tuple[str, ...]


def named_lines(layout: Layout, text: str, span: Span) -> tuple[list[Line], Span]:
    """The lines named at the start of the span, and the span of the remaining text."""
    typed = text[span[0] : span[1]]
    outlets = [line for line in layout.lines if line.run and is_outlet(line.run[-1])]
    if len(layout.lines) > 1:
        names = {fold(line.name): [line] for line in layout.lines}
        names |= dict.fromkeys(_EVERY_LINE, outlets)
        for end in name_ends(typed):
            if lines := names.get(fold(typed[:end])):
                return lines, (span[0] + end, span[1])
    return outlets if len(outlets) == 1 else [], span


def changed_preset(
    layout: Layout,
    lines: Sequence[Line],
    changes: Sequence[tuple[Change, Span]],
    department: Department,
    units: Units,
) -> ChangedPreset:
    """Make each change to each of the lines. An error points at its change's span."""
    _check_each_is_given_once(changes)
    if not lines:
        names = [line.name for line in layout.lines]
        raise WhichLineError(names, examples(department, units).more, changes[0][1])
    # Bare numbers in the preset's file were not just typed, so they are not to be doubted.
    explicit = (x._replace(run=tuple(map(with_explicit_units, x.run))) for x in layout.lines)
    layout = layout._replace(lines=tuple(explicit))
    descriptions, notes = [], dict[str, None]()
    for line in lines:
        editor, words = _LineEditor(layout, line.name, department, units, notes), []
        for change, span in changes:
            with pointing(span):
                words.append(editor.apply(change))
        layout, said = editor.layout, ", ".join(words)
        descriptions.append(f"{line.name}: {said}" if len(layout.lines) > 1 else said)
    return ChangedPreset(layout, tuple(descriptions), tuple(notes))


def _check_each_is_given_once(changes: Sequence[tuple[Change, Span]]) -> None:
    seen = set[type]()
    for change, span in changes:
        kind = NewRating if isinstance(change, Outlet | Nozzle) else type(change)
        if kind in seen and kind not in (MoreHose, Hose, Pipe):
            raise InputError("That gives one thing twice. Take one out.", span=span)
        seen.add(kind)


class _LineEditor:
    def __init__(
        self,
        layout: Layout,
        name: str,
        department: Department,
        units: Units,
        notes: dict[str, None],
    ) -> None:
        self.layout, self._name, self._notes = layout, name, notes
        self._department, self._units = department, units

    @property
    def _run(self) -> tuple[Step, ...]:
        return self.layout.line(self._name).run

    def apply(self, change: Change) -> str:
        """Make the change, and return it in words."""
        match change:
            case MoreHose() | NewLength() | Hose() | Pipe():
                return self._change_hose(change)
            case Rise() | Floor():
                return self._change_height(change)
            case Posted(pressure):
                self.layout = with_posted(self.layout, self._name, pressure)
                return f"posted {format_quantity(pressure)}"
            case ReducingValve():
                self.layout = with_valve(self.layout, self._name, change)
                return describe(change, self._units)
            case _:
                return self._change_outlet(change)

    def _put(self, at: int, drop: int, step: Step) -> None:
        self.layout = edits.splice_steps(self.layout, self._name, (at,), drop, step)

    def _last(self, kind: type) -> int | None:
        return max((n for n, step in enumerate(self._run) if isinstance(step, kind)), default=None)

    def _change_hose(self, change: MoreHose | NewLength | Hose | Pipe) -> str:
        at = self._last(Hose)
        if at is None or not isinstance(hose := self._run[at], Hose):
            raise InputError(f"{self._name} has no hose of its own to lengthen or shorten.")
        if isinstance(change, Hose | Pipe):
            self._put(at + 1, 0, change)
            return f"+ {describe(change, self._units)}"
        kind, length = self._department.hose(hose.hose, hose.c), change.amount
        if isinstance(length, int):
            self._notes[length_note(kind)] = None
            length = lengths_of(kind, length)
        if isinstance(change, MoreHose):
            self._put(at, 1, lengthened(hose, length))
            return edits.more_in_words(change.amount)
        self._put(at, 1, hose._replace(length=length))
        return f"{format_quantity(length)} in place of {format_quantity(hose.length)}"

    def _change_height(self, step: Rise | Floor) -> str:
        words, at = describe(step, self._units), self._last(type(step))
        if at is not None:
            words += f" in place of {describe(self._run[at], self._units)}"
        if isinstance(step, Floor):
            level = edits.level_of(self.layout, self._name, self._department)
            floors = step.level(self.layout.ground_floor(self._department)) - level
            self.layout = edits.add_floors(self.layout, self._name, floors, self._department)
        elif at is not None:
            self._put(at, 1, step)
        else:
            valve = self._last(ReducingValve)  # The riser climbs before its valve.
            self._put(
                edits.end_of(self.layout.line(self._name)) if valve is None else valve, 0, step
            )
        return words

    def _change_outlet(self, change: NewRating | Outlet | Nozzle) -> str:
        was = outlet_of(self.layout.line(self._name), self._department)
        if isinstance(change, NewRating):
            new: Step = self._rated(was, change)
        else:
            new = _keeping_the_rest(change, was)
        self._put(len(self._run) - 1, 1, new)
        at = implied_pressure(edits.path_to(self.layout, self._name), self._department)
        return with_its_nozzle(describe, new, self._department, self._units, at)

    def _rated(self, was: Outlet, rating: NewRating) -> Outlet:
        flow, pressure = rating.flow, rating.pressure
        if pressure and not isinstance(was, Deliver | SprinklerHead):
            NOZZLE_PRESSURE.check(pressure)
        match was:
            case Fog() | Automatic():
                flow = NOZZLE_FLOW.check(flow or was.flow)
                return was._replace(flow=flow, pressure=pressure or was.pressure)
            case Deliver():
                return Deliver(flow or was.flow, pressure or was.pressure)
            case Fdc():
                return Fdc(pressure or was.pressure, flow or was.flow)
            case Tip() if flow and not pressure:
                example = examples(self._department, self._units).fog
                raise IncompleteError(
                    f'It has a smooth bore. Add "fog", or a pressure, as in {example}.'
                )
            case Tip():
                return Fog(NOZZLE_FLOW.check(flow), pressure) if flow else Tip(was.tip, pressure)
            case SprinklerHead():
                if flow:
                    return Fog(NOZZLE_FLOW.check(flow), pressure)
                return was._replace(pressure=pressure or was.pressure)
        assert_never(was)


def outlet_of(line: Line, department: Department) -> Outlet:
    if not (line.run and is_outlet(outlet := line.run[-1])):
        raise InputError(f"{line.name} has no nozzle. Name a line that has one.")
    return department.nozzle(outlet.nozzle) if isinstance(outlet, Nozzle) else outlet


def _keeping_the_rest(new: Outlet | Nozzle, was: Outlet) -> Outlet | Nozzle:
    """An outlet of the same kind keeps what was not typed."""
    if isinstance(new, Tip | Fog | Automatic) and type(was) is type(new):
        return new._replace(pressure=new.pressure or was.pressure)
    if isinstance(new, Fdc) and isinstance(was, Fdc):
        return new._replace(flow=new.flow or was.flow)
    return new
