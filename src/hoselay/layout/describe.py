"""Text descriptions of steps and layouts."""

from collections.abc import Callable, Iterator, Sequence
from typing import assert_never

from hoselay.catalog import titles
from hoselay.catalog.department import Department
from hoselay.catalog.hose import hose_label
from hoselay.catalog.outlets import (
    Automatic,
    Deliver,
    Fdc,
    Fog,
    SprinklerHead,
    Tip,
    rated_pressure,
    usual_pressure,
)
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
    is_mounted,
    is_outlet,
)
from hoselay.numerals import figures, inches
from hoselay.units import Quantity, Units

ABREAST_WORDS = {2: "dual", 3: "triple", 4: "quad"}


def format_quantity(amount: Quantity, units: Units | None = None) -> str:
    """An amount as it was typed, and in `units` too if that differs."""
    number = inches(amount.number) if amount.unit.symbol == "in" else figures(amount.number, 6)
    typed = f"{number} {amount.unit.symbol}"
    if units is None or units[amount.unit.kind] == amount.unit:
        return typed
    return f"{typed} ({units.show(amount.unit.kind, amount.value)})"


def implied_pressure(path: Sequence[Step], department: Department) -> float | None:
    """The pressure in psi of the nozzle that ends these steps from the pump, if it gives none.

    It is the `at` of `describe` and `brief`, for a caller that has no result to take it from.
    """
    step, usual = path[-1] if path else None, department.region.nozzle_pressures
    if isinstance(step, Nozzle) and step.nozzle in department.nozzles:
        return rated_pressure(department.nozzle(step.nozzle), is_mounted(path, department), usual)
    if isinstance(step, Tip | Fog | Automatic) and not step.pressure:
        return usual_pressure(step, is_mounted(path, department), usual)
    return None


def _at(step: Step, units: Units, at: float | None) -> str:
    """An outlet's pressure in full, or nothing if neither it nor `at` gives one."""
    if at is None and (typed := getattr(step, "pressure", None)):
        return f" at {format_quantity(typed, units)}"
    return _short_at(step, units, at)


def _short_at(step: Step, units: Units, at: float | None) -> str:
    if at is None and isinstance(step, Tip | Fog | Automatic) and step.pressure:
        at = step.pressure.value
    return "" if at is None else f" at {units.show('pressure', at)}"


def _abreast(hose: Hose) -> str:
    if hose.abreast == 1:
        return ""
    return f"{ABREAST_WORDS.get(hose.abreast, f'{hose.abreast} lines of')} "


def pipe_label(pipe: Pipe) -> str:
    size = (
        pipe.size.label if pipe.size else f"{format_quantity(pipe.bore)} bore" if pipe.bore else ""
    )
    return f"{size} {titles.MATERIALS.of(pipe.material)}"


def describe(step: Step, units: Units, at: float | None = None) -> str:  # noqa: C901 - a case a kind
    """One step in full. `at` is an outlet's pressure in psi, in place of any that it gives."""
    match step:
        case Hose():
            length = format_quantity(step.length, units)
            return f"{_abreast(step)}{length} of {hose_label(step.hose)} hose"
        case Pipe():
            fittings = "".join(
                f", {count} × {titles.FITTINGS.of(name)}" for name, count in step.fittings if count
            )
            age = f", {step.age:g} years old" if step.age else ""
            return (
                f"{format_quantity(step.length, units)} of {pipe_label(step)} pipe{fittings}{age}"
            )
        case Appliance():
            loss = f" losing {format_quantity(step.loss, units)}" if step.loss else ""
            posted = f" posted {format_quantity(step.posted, units)}" if step.posted else ""
            return step.appliance + loss + posted
        case ReducingValve(setting):
            return f"reducing valve set at {format_quantity(setting, units)}"
        case Rise(rise):
            height = format_quantity(rise._replace(number=abs(rise.number)), units)
            return f"{'down' if rise.number < 0 else 'up'} {height}"
        case Floor(floor):
            return f"floor {floor}" if floor >= 0 else f"basement {-floor}"
        case Parallel(paths):
            return " beside ".join(" + ".join(describe(s, units) for s in path) for path in paths)
        case Eductor():
            return f"{format_quantity(step.flow, units)} eductor"
        case Nozzle(name):
            return f"{titles.NOZZLES.of(name)} nozzle{_at(step, units, at)}"
        case Tip():
            flow = f", {format_quantity(step.flow, units)}" if step.flow else ""
            return f"{format_quantity(step.tip)} tip{flow}{_at(step, units, at)}"
        case Fog():
            return f"fog nozzle, {format_quantity(step.flow, units)}{_at(step, units, at)}"
        case Automatic():
            return f"automatic nozzle, {format_quantity(step.flow, units)}{_at(step, units, at)}"
        case Fdc():
            flow = f", {format_quantity(step.flow, units)}" if step.flow else ""
            return f"building connection{flow}{_at(step, units, at)}"
        case SprinklerHead():
            return f"sprinkler head, K {format_quantity(step.k)}{_at(step, units, at)}"
        case Deliver():
            return f"delivering {format_quantity(step.flow, units)}{_at(step, units, at)}"
    assert_never(step)


def _short_length(length: Quantity, units: Units) -> str:
    return units.show("length", length.value, 0).replace(" ft", "'")


def brief(step: Step, units: Units, at: float | None = None) -> str:
    """One step in a few characters, for a diagram. `at` is as in `describe`."""
    return _short_name(step, units) + _short_at(step, units, at if is_outlet(step) else None)


def with_its_nozzle(
    say: Callable[[Step, Units, float | None], str],
    step: Step,
    department: Department,
    units: Units,
    at: float | None = None,
) -> str:
    """A step by `describe` or `brief`. A department's own nozzle is given with what it is."""
    if not (isinstance(step, Nozzle) and step.nozzle in department.own_nozzles):
        return say(step, units, at)
    what = say(department.nozzle(step.nozzle), units, at)
    return what if step.nozzle in titles.OFFERED_NOZZLES else f"{step.nozzle}: {what}"


def _short_name(step: Step, units: Units) -> str:  # noqa: C901 - a case a kind
    match step:
        case Hose():
            size = hose_label(step.hose, short=True)
            return f"{_abreast(step)}{_short_length(step.length, units)} {size}"
        case Pipe():
            return f"{_short_length(step.length, units)} {pipe_label(step)}"
        case Appliance(name, _, Quantity() as posted):
            return f"{name} posted {units.show('pressure', posted.value)}"
        case ReducingValve(setting):
            return f"PRV {units.show('pressure', setting.value)}"
        case Appliance(name):
            return name
        case Nozzle(name):
            return titles.NOZZLES.of(name)
        case Rise(rise):
            height = _short_length(rise._replace(number=abs(rise.number)), units)
            return f"{'down' if rise.number < 0 else 'up'} {height}"
        case Floor():
            return describe(step, units)
        case Parallel(paths):
            return " | ".join(" + ".join(brief(s, units) for s in path) for path in paths)
        case Eductor():
            return "eductor"
        case Tip():
            return f"{format_quantity(step.tip).removesuffix(' in')} tip"
        case Fog() | Automatic() | Deliver():
            kind = {Fog: "fog", Automatic: "auto", Deliver: "deliver"}[type(step)]
            return f"{kind} {units.show('flow', step.flow.value, 0)}"
        case Fdc():
            return "FDC"
        case SprinklerHead():
            return "sprinkler"
    assert_never(step)


def gist(layout: Layout, department: Department, units: Units) -> str:
    """A few words that identify the layout in a list."""
    return next(_gists(layout, department, units), "")


def _gists(layout: Layout, department: Department, units: Units) -> Iterator[str]:
    if len(layout.lines) > 1:
        fed = {line.feeder for line in layout.lines}
        ends = sum(line.name not in fed for line in layout.lines)
        yield f"{ends} lines" if ends > 1 else "wye"
    steps = [step for line in layout.lines for step in line.run]
    for kind in (Floor, Eductor, Fdc):
        yield from (brief(step, units) for step in reversed(steps) if isinstance(step, kind))
    appliances = (step.appliance for step in steps if isinstance(step, Appliance))
    yield from (name for name in appliances if name in ("monitor", "aerial"))
    for hose in (step for step in reversed(steps) if isinstance(step, Hose)):
        yield f"{hose_label(hose.hose, short=True)} {_short_length(hose.length, units)}"
    usual = department.region.nozzle_pressures
    for step in reversed(steps):
        at = rated_pressure(step, False, usual) if isinstance(step, Tip | Fog | Automatic) else None
        yield with_its_nozzle(brief, step, department, units, at)
