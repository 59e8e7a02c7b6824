"""Turns the facts that follow a preset's name into changes to that preset."""

from hoselay.catalog.outlets import Automatic, Deliver, Fdc, Fog, Outlet, SprinklerHead, Tip
from hoselay.errors import Span, pointing
from hoselay.layout import edits
from hoselay.layout.model import Layout, Line
from hoselay.layout.steps import Hose, Nozzle, Rise, is_mounted, is_standpipe
from hoselay.quickline.changes import Change, MoreHose, NewLength, NewRating, Posted, outlet_of
from hoselay.quickline.prose.conduits import to_conduit
from hoselay.quickline.prose.cursor import Cursor
from hoselay.quickline.prose.facts import OUTLET_KINDS, Fact, FactOf, HoseFact, Style
from hoselay.quickline.prose.finder import find_facts
from hoselay.quickline.prose.pitfalls import check_change
from hoselay.quickline.prose.typed_outlet import TypedOutlet
from hoselay.schema.values import HEIGHT
from hoselay.units import Quantity

_ADDING = {"extended", "extend", "extending", "extension", "another"}
_RELATIVE = {"higher", "lower"}
_HIGHEST_NOZZLE_PSI = 125
_STYLES: dict[type, Style] = {
    Tip: "tip",
    Fog: "fog",
    Automatic: "auto",
    Fdc: "fdc",
    Deliver: "deliver",
}


def find_changes(preset: Layout, lines: list[Line], cursor: Cursor) -> list[tuple[Change, Span]]:
    line, department = lines[0] if lines else preset.lines[-1], cursor.department
    cursor.is_change, cursor.ground_floor = True, preset.ground_floor(department)
    cursor.level = edits.level_of(preset, line.name, department)
    facts = [fact for fact in find_facts(cursor) if fact.kind != "and"]
    if not facts:
        raise cursor.missing(f"What changes? Give it as in +{cursor.example.more}, or floor 3.")
    found = [
        (_change(fact, line, cursor), fact.span) for fact in facts if fact.kind not in OUTLET_KINDS
    ]
    if about_outlet := [fact for fact in facts if fact.kind in OUTLET_KINDS]:
        span = (about_outlet[0].span[0], about_outlet[-1].span[1])
        with pointing(span):
            outlets = {
                _outlet(facts, preset, each, cursor, is_alone=not lines[1:])
                for each in lines or [line]
            }
        if len(outlets) > 1:
            raise cursor.refuse("means something else on each line. Change one at a time.", span)
        found.append((outlets.pop(), span))
    check_change(cursor)
    return found


def _change(fact: Fact, line: Line, cursor: Cursor) -> Change:
    if fact.kind == "more":
        return MoreHose(fact.value)
    if fact.kind == "posted":
        return Posted(fact.value)
    if fact.kind == "valve":
        return fact.value
    if fact.kind == "height":
        return (
            _rise(fact.value, fact.span, line, cursor)
            if isinstance(fact.value, Rise)
            else fact.value
        )
    if fact.kind == "hose" and not (fact.value.size or fact.value.count):
        return _length(fact, line, cursor)
    if fact.kind == "hose" and (
        "then" in fact.before
        or cursor.text_at(fact.span)[0] == "+"
        or _ADDING & cursor.words_before(fact.span)
    ):
        added = to_conduit(fact.value, cursor)
        if added.lines == 1 and isinstance(added.step, Hose):
            return added.step
        raise cursor.refuse("is not one line of hose. Add one, or type the whole lay.", fact.span)
    raise cursor.refuse(
        "cannot change a preset. Change its length, height or nozzle, or type a lay.", fact.span
    )


def _length(fact: HoseFact, line: Line, cursor: Cursor) -> Change:
    """A length with no size, which the words before it may add to the line or set it to."""
    hose = next((step for step in reversed(line.run) if isinstance(step, Hose)), None)
    amount: Quantity | int = fact.value.lengths
    if fact.value.length and hose:
        fact.value.size, fact.value.c = hose.hose, hose.c
        amount = to_conduit(fact.value, cursor).step.length
    words = cursor.words_before(fact.span)
    if "to" in words:
        return NewLength(amount)
    if words & _ADDING:
        return MoreHose(amount)
    why = f"{cursor.text_at(fact.span)} could be the new length, or a change to it"
    if "-" in words or "then" in fact.around:
        less = -amount if isinstance(amount, int) else amount._replace(number=-amount.number)
        is_less = "-" in words or any(word.startswith("reduc") for word in words)
        return (
            NewLength(amount)
            if cursor.is_other_reading(why)
            else MoreHose(less if is_less else amount)
        )
    if "with" in fact.before or "and" in words or cursor.text_at(fact.span).isdigit():
        return MoreHose(amount) if cursor.is_other_reading(why) else NewLength(amount)
    return NewLength(amount)


def _rise(step: Rise, span: Span, line: Line, cursor: Cursor) -> Change:
    own = next((each for each in reversed(line.run) if isinstance(each, Rise)), None)
    words = set(cursor.text_at(span).lower().split())
    if own and (words & _RELATIVE or cursor.words_before(span) & _ADDING):
        number = round(own.rise.number + step.rise.to(own.rise.unit).number, 6)
        return Rise(HEIGHT.check(Quantity(number, own.rise.unit)))
    hose = next((each for each in reversed(line.run) if isinstance(each, Hose)), None)
    if hose and {"up", "to"} <= words:
        is_length = step.rise.value > hose.length.value
        if is_length != cursor.is_other_reading('"up to" could give a length, or a height'):
            return NewLength(step.rise)
    return step


def _outlet(
    facts: list[Fact], preset: Layout, line: Line, cursor: Cursor, *, is_alone: bool
) -> Change:
    typed, path = TypedOutlet(facts, cursor), edits.path_to(preset, line.name)
    was, pressure = outlet_of(line, cursor.department), typed.amount("pressure")
    if not typed.styles and typed.kinds <= {"flow", "pressure"}:
        if pressure and typed.kinds == {"pressure"} and any(map(is_standpipe, path)):
            is_posted = pressure.value > _HIGHEST_NOZZLE_PSI
            if is_posted != cursor.is_other_reading("That could be the sign's, or the nozzle's"):
                return Posted(pressure)
        if "flow" in typed.kinds or not (is_alone and isinstance(was, Tip | Fog | Automatic)):
            return NewRating(typed.amount("flow"), pressure)
    if typed.kinds != {"tip"}:  # Each line keeps its own pressure for a new tip.
        _fill_in(typed, was)
    outlet: Outlet | Nozzle = typed.step(mounted=is_mounted(path, cursor.department))
    return outlet


def _fill_in(typed: TypedOutlet, was: Outlet) -> None:
    """Copy the values that were not typed from the old nozzle, if the new one is the same kind."""
    styles = {*typed.styles, *({"tip"} & typed.kinds)}
    if (
        isinstance(was, SprinklerHead)
        or styles - {_STYLES[type(was)]}
        or typed.kinds & {"named", "k"}
    ):
        return
    span = typed.facts[0].span
    typed.styles.setdefault(_STYLES[type(was)], FactOf("style", _STYLES[type(was)], span))
    if was.pressure:
        typed.amounts.setdefault("pressure", FactOf("pressure", was.pressure, span))
    if not typed.kinds & {"tip", "flow"}:
        if isinstance(was, Tip):
            typed.amounts["tip"] = FactOf("tip", was.tip, span)
        elif was.flow:
            typed.amounts["flow"] = FactOf("flow", was.flow, span)
