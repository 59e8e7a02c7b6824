"""Writes a layout as a quick line, where that is possible."""

from collections.abc import Iterator
from contextlib import suppress
from typing import assert_never

from hoselay.catalog.department import Department
from hoselay.catalog.outlets import Automatic, Deliver, Fdc, Fog, SprinklerHead, Tip
from hoselay.doubts.lays import doubt_of
from hoselay.errors import HoselayError
from hoselay.layout.combine import combine
from hoselay.layout.describe import ABREAST_WORDS
from hoselay.layout.flow_test import fingerprint
from hoselay.layout.model import Layout
from hoselay.layout.steps import (
    Appliance,
    Eductor,
    Floor,
    Hose,
    Nozzle,
    Parallel,
    Pipe,
    ReducingValve,
    Rise,
    Step,
)
from hoselay.layout.tree import walk
from hoselay.numerals import exact
from hoselay.quickline.reader import Reader
from hoselay.units import Quantity, Units


def quick_line(layout: Layout, department: Department, units: Units) -> str | None:
    """The quick line for this layout, or None if a quick line cannot express it."""
    if any(rule is not None for rule in layout.rules):
        return None
    found = None
    for with_units in (False, True):
        text = " ".join(_words(layout, department, units, with_units))
        # Parse it again, to check that nothing was left out.
        with suppress(HoselayError):
            parts = Reader(department, units).discharges(text)
            if fingerprint(
                combine([part.layout for part in parts], department, units.name)
            ) == fingerprint(layout):
                found = text
                if not any(doubt_of(p.layout, department, units, p.wording) for p in parts):
                    break
    return found


def _words(layout: Layout, department: Department, units: Units, with_units: bool) -> Iterator[str]:
    previous = None
    for node in walk(layout):
        if previous is not None and node.feeder != previous:
            yield "plus" if node.feeder is None else "and"
        yield from (_phrase(step, units, with_units) for step in node.line.run)
        last = node.line.run[-1] if node.line.run else None
        if node.branches and not (
            isinstance(last, Appliance) and department.appliance(last.appliance).splits
        ):
            yield "split"
        previous = node.position


def _phrase(step: Step, units: Units, with_units: bool) -> str:  # noqa: C901 - a case a step
    def typed(amount: Quantity) -> str:
        is_bare = not with_units and amount.unit == units.bare[amount.unit.kind]
        return str(amount).rpartition(" ")[0] if is_bare else str(amount).replace(" ", "")

    def at(pressure: Quantity | None) -> str:
        return f"@{typed(pressure)}" if pressure else ""

    match step:
        case Hose(name, length, abreast, c):
            own = f" c {exact(c.to(units.bare['coefficient']).number)}" if c else ""
            own += (" us" if units.name == "us" else " metric") * bool(c and with_units)
            is_inches = with_units and name.replace(".", "").isdigit()
            hose = name.replace(" ", "") + "in" * is_inches
            return f"{ABREAST_WORDS.get(abreast, '')} {typed(length)} {hose}{own}".strip()
        case Pipe(material, length, size, fittings):
            counts = "".join(f" {count} {name}" for name, count in fittings)
            return f"{typed(length)} {str(size).removesuffix(' in')} {material}{counts}"
        case Appliance(name, loss, posted):
            own = f" loss {typed(loss)}" if loss else ""
            return name + own + (f" posted {typed(posted)}" if posted else "")
        case ReducingValve(setting):
            return f"prv {typed(setting)}"
        case Nozzle(name):
            return name
        case Rise(rise):
            height = typed(rise._replace(number=abs(rise.number)))
            return f"{'down' if rise.number < 0 else 'up'} {height}"
        case Floor(floor):
            return f"floor {floor}"
        case Eductor(flow, percent, inlet):
            return f"eductor {typed(flow)}{f' {exact(percent)}%' if percent else ''}{at(inlet)}"
        case Tip(size, pressure):
            return f"tip {typed(size)}{at(pressure)}"
        case Fog(flow, pressure):
            return f"{'' if pressure else 'fog '}{typed(flow)}{at(pressure)}"
        case Automatic(flow, pressure):
            return f"auto {typed(flow)}{at(pressure)}"
        case Fdc(pressure, flow):
            return f"fdc {typed(pressure)}{f' {flow}' if flow else ''}"
        case Deliver(flow, pressure):
            return f"deliver {typed(flow)}{at(pressure)}"
        case SprinklerHead(k, pressure):
            return f"head {exact(k.to(units.bare['k_factor']).number)}{at(pressure)}"
        case Parallel():
            return "?"  # no quick line can say it, so reading this back fails
    assert_never(step)
