"""Writes a layout, or changes to a preset, in the short form."""

from collections.abc import Iterator, Sequence
from typing import assert_never

from hoselay.catalog.department import Department
from hoselay.catalog.outlets import Automatic, Deliver, Fdc, Fog, SprinklerHead, Tip
from hoselay.layout.describe import ABREAST_WORDS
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
from hoselay.quickline.changes import Change, MoreHose, NewLength, NewRating, Posted
from hoselay.quickline.hoses import SMALLEST_LENGTH
from hoselay.units import Quantity, Units


class Writer:
    """`with_units` gives every number its unit. Otherwise only those that need one have it."""

    def __init__(self, department: Department, units: Units, *, with_units: bool) -> None:
        self._department, self._units, self._with_units = department, units, with_units

    def lay(self, layout: Layout) -> str:
        """Not every layout can be typed, so read the text back before trusting it."""
        return " ".join(self._words(layout))

    def changes(self, changes: Sequence[Change]) -> str:
        return " ".join(map(self._change, changes))

    def _words(self, layout: Layout) -> Iterator[str]:
        previous = None
        for node in walk(layout):
            if previous is not None and node.feeder != previous:
                yield "plus" if node.feeder is None else "and"
            yield from map(self.step, node.line.run)
            last = node.line.run[-1] if node.line.run else None
            splits = (
                isinstance(last, Appliance) and self._department.appliance(last.appliance).splits
            )
            if node.branches and not splits:
                yield "split"
            previous = node.position

    def _amount(self, amount: Quantity) -> str:
        if self._with_units or amount.unit != self._units.bare[amount.unit.kind]:
            return _with_unit(amount)
        return str(amount).rpartition(" ")[0]

    def _at(self, pressure: Quantity | None) -> str:
        return f" at {self._amount(pressure)}" if pressure else ""

    def _change(self, change: Change) -> str:
        match change:
            case MoreHose(int(lengths)):
                return f"{lengths:+}" if abs(lengths) < SMALLEST_LENGTH else f"{lengths:+} lengths"
            case MoreHose(Quantity() as length):
                text = (
                    _with_unit(length)
                    if abs(length.number) < SMALLEST_LENGTH
                    else self._amount(length)
                )
                return text if length.number < 0 else f"+{text}"
            case NewLength(amount):
                return f"{amount} lengths" if isinstance(amount, int) else _with_unit(amount)
            case Posted(pressure):
                return f"posted {self._amount(pressure)}"
            case NewRating(flow, pressure):
                text = "" if not flow else self._amount(flow) if pressure else _with_unit(flow)
                return (text + self._at(pressure)).strip()
            case Hose() | Pipe():
                return f"+{Writer(self._department, self._units, with_units=True).step(change)}"
            case Fog(flow, pressure):
                return f"fog {self._amount(flow)}{self._at(pressure)}"
            case MoreHose():
                raise AssertionError(change)
            case _:
                return self.step(change)

    def _hose(self, hose: Hose) -> str:
        size = hose.hose.replace(" ", "")
        if self._with_units and size.replace(".", "").isdigit():
            size += "in"
        text = f"{self._amount(hose.length)} {size}"
        if hose.c:
            text += f" c {exact(hose.c.to(self._units.bare['coefficient']).number)}"
        if hose.c and self._with_units:
            text += " us" if self._units.name == "us" else " metric"
        if hose.abreast in ABREAST_WORDS:
            return f"{ABREAST_WORDS[hose.abreast]} {text}"
        return text if hose.abreast == 1 else f"{hose.abreast} {text} lines"

    def step(self, step: Step) -> str:  # noqa: C901 - there is a case for each kind of step
        amount, at = self._amount, self._at
        match step:
            case Hose():
                return self._hose(step)
            case Pipe(material, length, size, fittings):
                counts = "".join(f" {count} {name}" for name, count in fittings)
                return f"{amount(length)} {str(size).removesuffix(' in')} {material}{counts}"
            case Appliance(name, loss, posted):
                text = f"{name} loss {amount(loss)}" if loss else name
                return f"{text} posted {amount(posted)}" if posted else text
            case ReducingValve(setting):
                return f"prv {amount(setting)}"
            case Nozzle(name):
                return name
            case Rise(rise):
                height = amount(rise._replace(number=abs(rise.number)))
                return f"{'down' if rise.number < 0 else 'up'} {height}"
            case Floor(floor):
                return f"floor {floor}"
            case Eductor(flow, percent, inlet):
                share = f" {exact(percent)}%" if percent else ""
                return f"eductor {amount(flow)}{share}{at(inlet)}"
            case Tip(size, pressure, flow):
                return f"tip {_with_unit(flow) if flow else amount(size)}{at(pressure)}"
            case Fog(flow, pressure):
                return f"{amount(flow)}{at(pressure)}" if pressure else f"fog {amount(flow)}"
            case Automatic(flow, pressure):
                return f"auto {amount(flow)}{at(pressure)}"
            case Fdc(pressure, flow):
                return f"fdc {amount(pressure)} {_with_unit(flow) if flow else ''}".strip()
            case Deliver(flow, pressure):
                return f"deliver {amount(flow)}{at(pressure)}"
            case SprinklerHead(k, pressure):
                return f"head {exact(k.to(self._units.bare['k_factor']).number)}{at(pressure)}"
            case Parallel():
                return "?"  # The short form cannot say it, so reading this back fails.
        assert_never(step)


def _with_unit(amount: Quantity) -> str:
    return str(amount).replace(" ", "")
