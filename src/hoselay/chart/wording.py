"""The words for a lay that every format of the chart shares.

Whoever reads a chart may never have used the app, so a thing is called by what it is, and not by
the name that is typed for it.
"""

from hoselay.catalog import titles
from hoselay.catalog.department import Department
from hoselay.catalog.hose import HoseType, built_in, hose_label, size_in_name
from hoselay.errors import printable
from hoselay.layout.describe import brief, format_quantity
from hoselay.layout.laterals import trunk_of
from hoselay.layout.model import CHART
from hoselay.layout.steps import Conduit, Hose, Nozzle, Parallel, Step
from hoselay.numerals import rounded
from hoselay.report import over_limit, standpipes, tested_pressure
from hoselay.report.pressure import gate_place
from hoselay.solve.gates import gate_settings
from hoselay.solve.network.terms import Basis
from hoselay.solve.result import LineResult, Result
from hoselay.units import Unit


def gauge_places(unit: Unit) -> int:
    """A gauge is read in whole psi or kPa, or in tenths of a bar."""
    return max(unit.places - 1, 0)


def on_gauge(psi: float, unit: Unit) -> str:
    return rounded(round(unit.of(psi), 9), gauge_places(unit))


def hose_name(hose: HoseType, department: Department) -> str:
    """Its size; with its name too, if the department has another hose of that size."""
    if size_in_name(hose.name) or hose.name[0].isupper():  # as in 1.75, 45 mm and B 75
        return hose_label(hose.name)
    size = format_quantity(hose.size)
    if hose.name in built_in():
        return f"{size} ({built_in()[hose.name].use})"
    if hose.name in titles.HOSES.by_name:
        return hose_label(hose.name)
    others = {*department.own_hoses, *(department.rig.hose or ())} - {hose.name}
    if any(department.hoses[name].size == hose.size for name in others):
        return f"{size} ({hose.name.replace('-', ' ')})"
    return size


def step_text(step: Step, basis: Basis, at: float | None = None) -> str:
    """One step in a few words. `at` is an outlet's pressure in psi."""
    unit = basis.units["pressure"]
    at = float(on_gauge(at, unit)) / unit.scale if at else None
    return brief(_spelled_out(step, basis.department), basis.units, at)


def _spelled_out(step: Step, department: Department) -> Step:
    match step:
        case Nozzle(name):
            return department.nozzle(name)
        case Hose():
            return _by_size(step, department)
        case Parallel(paths):
            return Parallel(tuple(tuple(_by_size(x, department) for x in path) for path in paths))
    return step


def _by_size(step: Conduit, department: Department) -> Conduit:
    if isinstance(step, Hose) and not size_in_name(step.hose):
        return step._replace(hose=hose_name(department.hose(step.hose), department))
    return step


def gates(result: Result) -> dict[str, str]:
    """The gauge pressure for each line that must be gated."""
    unit = result.units["pressure"]
    return {line: on_gauge(setting.value, unit) for line, setting in gate_settings(result).items()}


def line_texts(result: Result) -> list[str]:
    """Each line in words. A progressive lay gives its trunk whole, and only its open laterals."""
    if not (trunk := trunk_of(result.layout)):
        return [_line_text(line, result) for line in result.lines]
    whole = ", ".join(step_text(step, result.basis) for step in trunk.steps)
    shown = (x for x in result.lines if x in result.outlets or x.name in gates(result))
    return [
        f"Trunk: {whole}; {len(result.outlets)} of its {len(trunk.laterals)} laterals flowing",
        *(_line_text(line, result) for line in shown),
    ]


def _line_text(line: LineResult, result: Result) -> str:
    text = ", ".join(
        step_text(step, result.basis, line.nozzle_pressure) for step in line.node.line.run
    )
    if gate := gates(result).get(line.name):
        text += f"; gate to {gate} at the {gate_place(line, result)}"
    text += "" if line.is_open else " (shut)"
    return f"{line.name}: {text}" if len(result.lines) > 1 else text


def warnings(result: Result) -> list[str]:
    """What would work if the lay is over the limit, and then its warnings."""
    advice = over_limit.rows(result, result.limit)
    return [
        *(row.text for row in (advice if result.is_over_limit else ())),
        *(f"WARNING: {warning.message}" for warning in result.warnings),
    ]


def notes(result: Result) -> list[str]:
    unit, tests = result.units["pressure"], list(tested_pressure.sentences(result))
    if result.tested:
        when = f" {result.tested.on}" if result.tested.on else ""
        source = "Our own figure" if result.tested.source == CHART else "Flow-tested"
        tests = [f"{source}{when}; calculated {on_gauge(result.pump_pressure, unit)}."]
    tests = [*standpipes.sentences(result, gauge_places(unit)), *tests]
    return [*tests, *filter(None, map(printable, result.layout.notes.splitlines())), *result.notes]
