"""Results as JSON-ready dicts. The keys are public API: add keys, but never remove one."""

from collections.abc import Iterable

from hoselay.catalog.approval import Revision
from hoselay.layout.model import TEST
from hoselay.layout.steps import Step
from hoselay.schema.records import Table, write_record
from hoselay.solve.network.terms import Term
from hoselay.solve.remarks import ResultWarning
from hoselay.solve.required_pressure import Increments, increments, without_tests
from hoselay.solve.result import AppliedTest, LineResult, Result
from hoselay.units import Kind, Units


def number(units: Units, kind: Kind, value: float | None) -> float | None:
    """Convert a US value to `units`, rounding off the floating-point noise of the conversion."""
    return None if value is None else float(f"{units[kind].of(value):.14g}") + 0.0


def remarks(notes: Iterable[str], warnings: Iterable[ResultWarning]) -> Table:
    return {"notes": list(notes), "warnings": [warning._asdict() for warning in warnings]}


def revision(in_force: Revision | None) -> Table | None:
    if in_force is None:
        return None
    return {"name": in_force.name, "by": in_force.by, "on": in_force.on.isoformat()}


def answer(result: Result) -> Table:
    units, tested = result.units, result.tested
    more = Increments() if result.is_given else increments(result)
    lines = sorted(
        zip(result.lines, without_tests(result).lines, strict=True),
        key=lambda x: x[0].node.position,
    )
    carried = () if tested or result.is_given else result.tests
    return {
        "units": units.name,
        "name": result.layout.name or None,
        "pump_pressure": number(units, "pressure", result.pump_pressure),
        "set_pressure": number(units, "pressure", result.set_pressure.value),
        "flow": number(units, "flow", result.flow),
        "governing": result.governing,
        "tank_minutes": result.tank_minutes,
        "tested": tested
        and {
            "pressure": number(units, "pressure", tested.pressure.value),
            "on": tested.on and tested.on.isoformat(),
            **_source(tested.source),
        },
        "carried_tests": [_carried(each, result) for each in carried],
        "section": number(units, "length", more.section.value if more.section else None),
        "per_length": number(units, "pressure", more.per_length),
        "per_floor": number(units, "pressure", more.per_floor),
        "revision": revision(result.revision),
        **remarks(result.notes, result.warnings),
        "lines": [_line(line, calculated, units) for line, calculated in lines],
    }


def _source(source: str) -> Table:
    """As in a file, a flow test goes without saying."""
    return {} if source == TEST else {"from": source}


def _carried(applied: AppliedTest, result: Result) -> Table:
    test, units = applied.test, result.units
    need = next(line.inlet_pressure for line in result.lines if line.name == applied.line)
    return {
        "line": applied.line,
        "pressure": number(units, "pressure", test.pressure.value),
        "on": test.on and test.on.isoformat(),
        **_source(test.source),
        "difference": number(units, "pressure", round(need - test.pressure.value, 9)),
    }


def _line(line: LineResult, calculated: LineResult, units: Units) -> Table:
    """What is to be set follows any flow test. The steps and their totals are as `calculated`."""
    return {
        "name": line.name,
        "from": line.node.line.feeder,
        "closed": not line.is_open,
        "flow": number(units, "flow", line.flow),
        "inlet_pressure": number(units, "pressure", calculated.inlet_pressure),
        "gate_pressure": number(
            units,
            "pressure",
            line.inlet_pressure if line is calculated else round(line.inlet_pressure, 8),
        ),
        "gauge_pressure": number(units, "pressure", line.gauge.pressure if line.gauge else None),
        "gated": line.gated,
        "friction": number(units, "pressure", calculated.total("friction")),
        "appliances": number(units, "pressure", calculated.total("appliances")),
        "elevation": number(units, "pressure", calculated.total("elevation")),
        "crest": number(units, "pressure", calculated.total("crest")),
        "valve": number(units, "pressure", calculated.total("valve")),
        "nozzle_pressure": number(units, "pressure", line.nozzle_pressure),
        "reaction": number(units, "reaction", line.reaction),
        # The working lists the outlet first; JSON lists the steps in flow order.
        "steps": [_term(term, units) for term in (*calculated.terms[1:], *calculated.terms[:1])],
    }


def _term(term: Term, units: Units) -> Table:
    table: Table = {
        "kind": term.kind,
        "step": _step(term.step, units),
        "description": term.what,
        "working": "; ".join(filter(None, (term.working, *term.details))),
        "pressure": number(units, "pressure", term.pressure),
    }
    if term.path_flows:
        table["path_flows"] = [number(units, "flow", flow) for flow in term.path_flows]
    if term.concentrate is not None:
        table["back_pressure"] = number(units, "pressure", term.back_pressure)
        table["concentrate"] = number(units, "flow", term.concentrate)
    return table


def _step(step: Step | None, units: Units) -> Table | None:
    return None if step is None else write_record(step, units)
