"""From a layout to its quick line, where it has one."""

from hoselay.catalog.department import Department
from hoselay.catalog.outlets import Automatic, Deliver, Fdc, Fog, SprinklerHead, Tip
from hoselay.errors import HoselayError
from hoselay.layout.model import Layout
from hoselay.layout.quick.parser import parse
from hoselay.layout.steps import Appliance, Eductor, Floor, Hose, Nozzle, Pipe, Rise, Step
from hoselay.layout.tested import mark_of
from hoselay.layout.tree import walk
from hoselay.layout.words import ABREAST_WORDS
from hoselay.numerals import exact
from hoselay.units import Quantity, Units


def quick_line(layout: Layout, department: Department, units: Units) -> str | None:
    """What to type for this lay, or None if it says more than a quick line can."""
    if any(rule is not None for rule in layout.rules):
        return None
    words: list[str] = []
    previous = None
    for node in walk(layout):
        if previous is not None and node.feeder != previous:
            words.append("plus" if node.feeder is None else "and")
        words += [_phrase(step, units) for step in node.line.run]
        previous = node.position
    text = " ".join(words)
    # Reading it back is the one sure test that nothing was left out.
    try:
        return text if mark_of(parse(text, department, units)) == mark_of(layout) else None
    except HoselayError:
        return None


def _phrase(step: Step, units: Units) -> str:  # noqa: C901 - one plain case for each kind of step
    def typed(amount: Quantity) -> str:
        is_bare = amount.unit == units.bare[amount.unit.kind]
        return str(amount).rpartition(" ")[0] if is_bare else str(amount).replace(" ", "")

    def at(pressure: Quantity | None) -> str:
        return f"@{typed(pressure)}" if pressure else ""

    match step:
        case Hose(name, length, abreast, c):
            own = f" c {exact(c.to(units.bare['coefficient']).number)}" if c else ""
            hose = name.replace(" ", "")
            return f"{ABREAST_WORDS.get(abreast, '')} {typed(length)} {hose}{own}".strip()
        case Pipe(material, length, size, fittings):
            counts = "".join(f" {count} {name}" for name, count in fittings)
            return f"{typed(length)} {str(size).removesuffix(' in')} {material}{counts}"
        case Appliance(name) | Nozzle(name):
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
    return "?"
