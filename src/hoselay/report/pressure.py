"""A layout's report: the pressure, the warnings and the working."""

import math
from collections.abc import Iterator, Sequence

from hoselay.layout.describe import brief, describe, format_quantity, with_its_nozzle
from hoselay.layout.laterals import Trunk, trunk_of
from hoselay.layout.model import TEST
from hoselay.layout.steps import Appliance, Hose, Step
from hoselay.report import laterals, over_limit, standpipes, tested_pressure
from hoselay.report.diagram import Figures, diagram
from hoselay.report.rows import (
    NBSP,
    Headline,
    ProfileSlot,
    Report,
    Row,
    caution_rows,
    fixed,
    gauge,
    minutes_and_seconds,
    note_rows,
    rounding_gap,
    warning_rows,
    without_cautions,
)
from hoselay.solve.gates import gate_settings
from hoselay.solve.network.hose_loss import hose_loss
from hoselay.solve.network.terms import Basis, Term
from hoselay.solve.required_pressure import increments
from hoselay.solve.result import LineResult, Result
from hoselay.solve.water_source import TANK
from hoselay.units import Quantity, Unit

LABELS_TO_SET = ("PUMP AT", "TESTED")
_USUAL_SHARES = (0.4, 0.6, 0.8, 1, 1.2, 1.4)


def report(result: Result, outlook: Sequence[Row] = (), *, is_brief: bool = False) -> Report:
    """Build the report. `outlook` holds the what-if rows for a wye, which are slower to compute.

    `is_brief` leaves out what a length or a floor adds, which takes two more solutions.
    """
    layout, is_over, trunk = result.layout, result.is_over_limit, trunk_of(result.layout)
    # Nothing else matters to a crew whose valve holds it back, so that comes first.
    valves = [each for each in result.warnings if each.code == "valve-limits"]
    rows = [
        *([Row(layout.name, tone="title")] if layout.name else []),
        *warning_rows(valves),
        *([Row(result.on_curve, tone="strong")] if result.on_curve else []),
        *(over_limit.rows(result, result.limit) if is_over else ()),
        *(Row(text, tone="strong") for text in standpipes.sentences(result)),
        *(Row(text, tone="strong") for text in tested_pressure.sentences(result)),
        *warning_rows(each for each in result.warnings if each not in valves),
        *caution_rows(result.notes),
        *_lay_rows(result, trunk),
    ]
    profile = None if result.is_given else ProfileSlot(result, len(rows))
    beyond_wye = [Row(), *outlook] if outlook else []
    rows += laterals.working(trunk, result) if trunk else [*beyond_wye, *working(result)]
    if not (result.is_given or is_over or is_brief) and (per := per_extra(result)):
        rows.append(Row(per))
    notes = (note for note in without_cautions(result.notes) if note != result.on_curve)
    rows += note_rows([*filter(None, layout.notes.splitlines()), *notes])
    return Report(rows, headline(result), profile=profile)


def _lay_rows(result: Result, trunk: Trunk | None) -> list[Row]:
    gates = gate_settings(result)
    figures = {line.name: _figures(line, result, gates) for line in result.lines}
    if not trunk:
        return diagram(result.layout, result.units, figures)
    states = {name: Row(each.gate or each.flow, tone=each.tone) for name, each in figures.items()}
    if result.is_given:
        states |= {x.name: Row(nozzle_state(x, result), tone="strong") for x in result.outlets}
    return [*laterals.lay_rows(trunk, result, states)]


def working(result: Result) -> list[Row]:
    """Each line's sums, after a blank row."""
    lines = (line for line in result.lines if line.terms)
    return [row for line in lines for row in (Row(), *_working(line, result))]


def headline(result: Result) -> Headline:
    setting, flow = result.set_pressure, result.units["flow"]
    if result.is_over_limit:
        top = over_limit.headline(setting, result.limit.pressure, result.units)
        return top._replace(asides=(*top.asides, *result.changes))
    asides = [f"{flow.coarse(result.flow)} {flow.symbol}"]
    if not result.is_given and any(line.is_limited for line in result.outlets):
        flows = (
            x.flow if x.limited_flow is None else min(x.flow, x.limited_flow)
            for x in result.outlets
        )
        asides = [f"only {flow.coarse(sum(flows))} {flow.symbol}"]
    asides += filter(None, [standpipes.aside(result)])
    if result.tank_minutes is not None and result.source == TANK:
        asides.append(f"tank {minutes_and_seconds(result.tank_minutes)}")
    is_tested = result.tested and result.tested.source == TEST
    label = "PUMPING" if result.is_given else "TESTED" if is_tested else "PUMP AT"
    return Headline(label, gauge(setting), setting.unit.symbol, tuple(asides), result.changes)


def listed(result: Result) -> str:
    """Format the pressure to pump with its unit, for a list."""
    setting = result.set_pressure
    return (
        over_limit.OVER_LIMIT if result.is_over_limit else f"{gauge(setting)} {setting.unit.symbol}"
    )


def signed(change: float, unit: Unit) -> str:
    return ("+" if change > -1e-9 else "") + unit.coarse(round(change, 9))


def per_extra(result: Result) -> str:
    """Format what one more length or floor adds: Per 50 ft +26 · per floor +5."""
    more, unit = increments(result), result.units["pressure"]
    parts = []
    if more.section and more.per_length is not None:
        parts.append(
            f"Per {format_quantity(more.section, result.units)} {signed(more.per_length, unit)}"
        )
    if more.per_floor is not None:
        parts.append(f"per floor {signed(more.per_floor, unit)}")
    # A progressive lay's working has just named the line.
    has_several = len(result.lines) > 1 and not trunk_of(result.layout)
    on = f", on {result.governing}" if parts and has_several else ""
    return " · ".join(parts) + on


def gate_place(line: LineResult, result: Result) -> str:
    """Name where a line's gate is. The operator can reach only those at the panel."""
    if line.node.feeder is None:
        return "panel"
    if line.gauge:
        return "outlet"
    return _start_place(line, result)


def _start_place(line: LineResult, result: Result) -> str:
    assert line.node.feeder is not None
    last = result.layout.lines[line.node.feeder].run[-1:]
    return last[0].appliance if last and isinstance(last[0], Appliance) else "branch"


def nozzle_state(line: LineResult, result: Result) -> str:
    """Format a nozzle's flow, pressure and reaction."""
    units = result.units
    if not line.flow:
        return "dry"
    text = f"{units.show('flow', line.flow)} at {units.show('pressure', line.nozzle_pressure or 0)}"
    return f"{text}, {units.show('reaction', line.reaction)}" if line.reaction else text


def _figures(line: LineResult, result: Result, gates: dict[str, Quantity]) -> Figures:
    """A line's flow, and what to gate it to or what it gets, for the diagram."""
    if not line.is_open:
        return Figures(gate="shut", tone="muted")
    units, unit = result.units, result.units["pressure"]
    flow = f"{units['flow'].coarse(line.flow)} {units['flow'].symbol}"
    if result.is_given:
        if line.node.branches:
            return Figures(flow)
        gets = f"gets {unit.show(line.nozzle_pressure or 0)}" if line.flow else "dry"
        return Figures(flow, gets, tone="strong")
    outlet = _outlet_text(line, result)
    if result.is_over_limit:  # no gate pressure is one to set
        return Figures(flow, outlet=outlet)
    if (setting := gates.get(line.name)) is not None:
        return Figures(flow, f"gate to {gauge(setting)} {unit.symbol}", outlet, "strong")
    return Figures(flow, "full open", outlet)


def _outlet_text(line: LineResult, result: Result) -> str:
    """The line's outlet, with the pressure that was used for it."""
    if line.nozzle_pressure is None:
        return ""
    outlet, department = line.node.line.run[-1], result.basis.department
    return with_its_nozzle(brief, outlet, department, result.units, line.nozzle_pressure)


def _term_text(term: Term) -> str:
    return (
        f"{term.what}: {term.working.replace(' × ', f'{NBSP}×{NBSP}')}"
        if term.working
        else term.what
    )


def _working(line: LineResult, result: Result) -> Iterator[Row]:
    units, unit = result.units, result.units["pressure"]
    is_alone = len(result.lines) == 1
    if not is_alone:
        yield Row(f"{line.name}, {units.show('flow', line.flow)}", tone="title")
    for term in line.terms:
        yield Row(_term_text(term), term.label, fixed(term.pressure, unit))
        yield from (Row(detail, " ", tone="muted") for detail in term.details)
    if is_alone and not any(term.kind == "elevation" for term in line.terms):
        yield Row("level", "Elevation", fixed(0, unit))
    if gap := rounding_gap([term.pressure for term in line.terms], line.inlet_pressure, unit):
        yield Row("of the figures above", "Rounding", gap, "muted")
    place = "at the pump" if line.node.feeder is None else f"at the {_start_place(line, result)}"
    label = "Total" if result.is_given else "Needed"
    yield Row(f"{unit.symbol} {place}", label, fixed(line.inlet_pressure, unit), "strong")
    if result.is_given and is_alone:
        yield Row(f"The crew gets {nozzle_state(line, result)}", tone="strong")
    if line.reaction:
        yield Row(f"Reaction {units.show('reaction', line.reaction)}: {line.crew}")


def friction_table(run: tuple[Step, ...], basis: Basis) -> Report:
    """For a lay with no nozzle yet, tabulate its last hose's friction loss at usual flows."""
    hose = next((step for step in reversed(run) if isinstance(step, Hose)), None)
    if hose is None:
        return Report([Row(", ".join(describe(step, basis.units) for step in run))])
    units, unit = basis.units, basis.units["pressure"]
    rows = [
        Row(describe(hose, units), tone="title"),
        Row("Friction loss alone, not a pump pressure:"),
    ]
    usual = basis.department.hose(hose.hose, hose.c).usual_flow * hose.abreast
    for flow in round_flows([usual * share for share in _USUAL_SHARES], units["flow"]):
        loss = hose_loss(hose, flow, basis).law.loss(flow)
        rows.append(
            Row(f"at {units.show('flow', flow)}", value=f"{fixed(loss, unit)} {unit.symbol}")
        )
    return Report(rows)


def round_flows(flows: list[float], unit: Unit) -> list[float]:
    """Round each flow to a convenient number in `unit`. Return them in gpm, sorted and unique."""

    def nearest(number: float) -> float:
        step = 10 ** math.floor(math.log10(number))
        step /= 4 if 100 <= number < 3 * step else 2
        return float(round(number / step) * step)

    return sorted({nearest(unit.of(flow)) / unit.scale for flow in flows})
