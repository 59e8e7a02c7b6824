"""The pump chart's content, independent of file format."""

import datetime
from collections.abc import Iterator
from typing import NamedTuple

from hoselay.catalog.hose import HoseType, hose_label
from hoselay.catalog.outlets import Tip
from hoselay.catalog.tables import table
from hoselay.errors import InputError, printable
from hoselay.layout.describe import brief, format_quantity
from hoselay.layout.model import Layout
from hoselay.layout.steps import Hose
from hoselay.numerals import figures, inches, rounded
from hoselay.report import over_limit, tested_pressure
from hoselay.report.pressure import gate_place, round_flows, signed
from hoselay.report.rows import fixed, gauge
from hoselay.solve.demand import demand_of
from hoselay.solve.gauge import gauge_step
from hoselay.solve.hose_loss import loss_per_hundred
from hoselay.solve.network import basis_of
from hoselay.solve.parts import gradient
from hoselay.solve.required_pressure import increments
from hoselay.solve.result import Basis, LineResult, Result, sourced
from hoselay.units import US
from hoselay.workspace import Workspace

_FLOWS = [20.0, 40, 60, 100, 125, 150, 175, 200, 250, 300, 400, 500, 750, 1000, 1500]
_MOST_LOSS = 65  # psi per 100 ft: no hose is used at a higher loss
_LEAST_LOSS = 0.3


class ChartRow(NamedTuple):
    name: str
    lay: list[str]  # a row for each line
    remarks: list[str]
    flow: str = ""
    pressure: str = "none"
    per_length: str = ""
    per_floor: str = ""


class Grid(NamedTuple):
    title: str
    rows: list[list[str]]  # the first is the heading


class Chart(NamedTuple):
    title: str
    subtitle: str
    headings: tuple[str, ...]
    entries: list[ChartRow]
    grids: list[Grid]
    assumptions: list[str]


def chart(workspace: Workspace, today: datetime.date) -> Chart:
    department, units = workspace.department, workspace.units
    basis = basis_of(Layout(), department, units)
    answers = list(workspace.answers(workspace.listed))
    lines = [line for _, each in answers if isinstance(each, Result) for line in each.layout.lines]
    used = {step.hose for line in lines for step in line.run if isinstance(step, Hose)}
    entries = [
        ChartRow(preset.name, [], [f"NO ANSWER: {printable(answer)}"])
        if isinstance(answer, str)
        else _preset_row(preset.name, answer)
        for preset, answer in answers
    ]
    if not entries:
        raise InputError("Every preset is hidden, so the chart would be empty. Restore one.")
    pressure, flow = units["pressure"].symbol, units["flow"].symbol
    return Chart(
        title=department.identity.name or "Pump chart",
        subtitle=" · ".join(filter(None, (department.rig_name, today.isoformat()))),
        headings=("Preset", "Lay", f"Flow, {flow}", f"Pump, {pressure}", "Per length", "Per floor"),
        entries=entries,
        grids=[_friction(basis, used), _tips(basis)],
        assumptions=list(_assumptions(basis)),
    )


def _preset_row(name: str, result: Result) -> ChartRow:
    units = result.units
    remarks = [f"WARNING: {warning.message}" for warning in result.warnings]
    if result.tested:
        when = f" {result.tested.on}" if result.tested.on else ""
        remarks.append(
            f"Flow-tested{when}; calculated {fixed(result.pump_pressure, units['pressure'])}."
        )
    else:
        remarks += tested_pressure.sentences(result)
    remarks += [*filter(None, map(printable, result.layout.notes.splitlines())), *result.notes]
    lay = [_line(line, result) for line in result.lines]
    if result.is_over_limit:
        advice = [row.text for row in over_limit.rows(result, result.basis.rules.max_pressure)]
        return ChartRow(name, lay, [*advice, *remarks], pressure=over_limit.OVER_LIMIT)
    more, per_length, per_floor = increments(result), "", ""
    if more.section and more.per_length is not None:
        per_length = (
            f"{signed(more.per_length, units['pressure'])} / {format_quantity(more.section)}"
        )
    if more.per_floor is not None:
        per_floor = signed(more.per_floor, units["pressure"])
    flow = units["flow"].coarse(result.flow)
    return ChartRow(name, lay, remarks, flow, gauge(result.set_pressure), per_length, per_floor)


def _line(line: LineResult, result: Result) -> str:
    units = result.units
    text = ", ".join(
        brief(step, units, line.nozzle_pressure or None) for step in line.node.line.run
    )
    if line.gated and not result.is_over_limit:
        text += (
            f"; gate to {fixed(line.gate_pressure, units['pressure'])} at the "
            f"{gate_place(line, result)}"
        )
    text += "" if line.is_open else " (shut)"
    return f"{line.name}: {text}" if len(result.lines) > 1 else text


def _hoses_to_chart(basis: Basis, used: set[str]) -> list[HoseType]:
    """Return the hoses to chart: those in presets, the department's, and the usual sizes."""
    department = basis.department
    hoses = [
        hose
        for name, hose in department.hoses.items()
        if name in used
        or name in department.own_hoses
        or (hose.size.unit == basis.units.bare["bore"] and not hose.doubt)
    ]
    return sorted(hoses, key=lambda hose: hose.size.value)


def _friction(basis: Basis, used: set[str]) -> Grid:
    units = basis.units
    flows = round_flows(_FLOWS, units["flow"])
    rows = [["Hose", "C", *(figures(units["flow"].of(flow)) for flow in flows)]]
    for hose in _hoses_to_chart(basis, used):
        losses = [loss_per_hundred(hose, flow, basis) for flow in flows]
        label = hose_label(hose.name) + " *" * bool(hose.origin)
        is_useful = [_LEAST_LOSS <= loss * 100 / units.hundred <= _MOST_LOSS for loss in losses]
        shown = [
            _loss(loss, basis) * useful for loss, useful in zip(losses, is_useful, strict=True)
        ]
        rows.append([label, figures(units["coefficient"].of(hose.c.value)), *shown])
    title = f"Friction loss in {units['pressure'].symbol} per 100 {units['length'].symbol}"
    return Grid(f"{title}, by flow in {units['flow'].symbol}", rows)


def _loss(psi: float, basis: Basis) -> str:
    unit = basis.units["pressure"]
    return f"{unit.of(psi):.{unit.places}f}"


def _tips(basis: Basis) -> Grid:
    units, usual = basis.units, table("nozzles")
    sizes = usual["tips"]
    in_inches = units["bore"].symbol == "in"
    rows = [
        [
            "Tip",
            *(inches(size) if in_inches else rounded(units["bore"].of(size), 1) for size in sizes),
        ]
    ]
    for psi in (usual["handline_psi"], usual["master_psi"]):
        tips = [Tip(US.quantity("bore", size), US.quantity("pressure", psi)) for size in sizes]
        flows = [units["flow"].coarse(demand_of(tip, False, basis).flow) for tip in tips]
        rows.append([units.show("pressure", psi), *flows])
    return Grid(
        f"Smooth-bore flow in {units['flow'].symbol}, by tip ({units['bore'].symbol})", rows
    )


def _assumptions(basis: Basis) -> Iterator[str]:
    units, rules, department = basis.units, basis.rules, basis.department
    origin = rules.origins
    yield (
        sourced(f"Hose friction is by the {rules.hose_method} method", origin["hose_method"]) + "."
    )
    if any(hose.origin for hose in department.hoses.values()):
        yield "* The department's own coefficient, used in C × Q² × L."
    if rules.safety_factor != 1:
        yield f"Friction includes a safety factor of {rules.safety_factor:g}."
    rate = figures(units["pressure"].of(gradient(basis)) / units["length"].scale, 3)
    per_height = sourced(
        f"{rate} {units['pressure'].symbol}/{units['length'].symbol}", origin["elevation"]
    )
    per_floor = sourced(f"{units.show('pressure', rules.floor.value)} a floor", origin["floor"])
    yield f"Height adds {per_height}, or {per_floor} above the ground floor."
    losses = []
    for appliance in department.appliances.values():
        when = f" from {units.show('flow', appliance.from_flow)}" if appliance.from_flow else ""
        when = f" at {units.show('flow', appliance.at)}" if appliance.at else when
        losses.append(
            sourced(
                f"{appliance.name} {units.show('pressure', appliance.loss)}{when}", appliance.origin
            )
        )
    yield f"Appliance losses: {'; '.join(losses)}."
    way = "up to the next" if rules.rounding == "up" else "to the nearest"
    yield (
        f"Pump pressures are rounded {way} {gauge_step(basis)}. A preset may set rules of its own."
    )
    yield (
        "Figures that are not the department's are common textbook values. Check them by flow test."
    )
    yield "Department procedure governs."
