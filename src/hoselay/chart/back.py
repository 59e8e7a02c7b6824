"""The back of a rig's chart: its hose at the flows of its nozzles, and the assumptions."""

import math
from collections.abc import Iterator

from hoselay.catalog.hose import HoseType
from hoselay.catalog.tables import DEPARTMENT
from hoselay.chart.lays import RigChart
from hoselay.chart.reference import (
    MOST_LOSS,
    assumptions,
    friction_title,
    hose_figure,
    hose_heading,
    loss_text,
    steps_in,
)
from hoselay.chart.wording import gauge_places, hose_name, step_text
from hoselay.documents.model import Cell, CellTable, Panel, Paragraph, headings
from hoselay.layout.model import Layout
from hoselay.layout.steps import Appliance, Hose, Nozzle
from hoselay.solve.network.build import basis_of
from hoselay.solve.network.demand import demand_of
from hoselay.solve.network.hose_loss import loss_per_hundred
from hoselay.solve.network.terms import Basis

_HOSES_ACROSS, _FLOWS_DOWN = 7, 24


def panels(chart: RigChart) -> list[Panel]:
    department = chart.workspace.department
    basis = basis_of(Layout(), department, chart.workspace.units)
    hoses = _hoses(chart)
    flows = sorted(_flows(chart, basis).items(), key=lambda item: item[1])
    most = _most_flows(chart)
    across = math.ceil(len(hoses) / math.ceil(len(hoses) / _HOSES_ACROSS)) if hoses else 1
    tables = [
        _friction(hoses[left : left + across], flows[top : top + _FLOWS_DOWN], most, basis)
        for left in range(0, len(hoses), across)
        for top in range(0, len(flows), _FLOWS_DOWN)
    ]
    appliances = {x.appliance for x in steps_in(chart.results) if isinstance(x, Appliance)}
    said = [*_pump(basis), *assumptions(basis, [_as_printed(x, basis) for x in hoses], appliances)]
    return [*tables, Panel("Assumptions", [Paragraph(text) for text in said])]


def _hoses(chart: RigChart) -> list[HoseType]:
    """The hose that the rig lists, and any other that its lays use, at the C that they give it."""
    department = chart.workspace.department
    hoses = [department.hoses[name] for name in department.rig.hose or ()]
    for step in (x for x in steps_in(chart.results) if isinstance(x, Hose)):
        hose = department.hose(step.hose, step.c)
        hoses.append(hose._replace(c=step.c, card=None, origin=DEPARTMENT) if step.c else hose)
    distinct = {(hose.name, hose.c, hose.origin): hose for hose in hoses}
    return sorted(distinct.values(), key=lambda hose: hose.size.value)


def _as_printed(hose: HoseType, basis: Basis) -> HoseType:
    return hose._replace(name=hose_name(hose, basis.department))


def _flows(chart: RigChart, basis: Basis) -> dict[str, float]:
    """The flow of each of the rig's nozzles, and of each line that feeds several."""
    units, flows = basis.units, {}
    if name := basis.department.rig.nozzle:
        demand = demand_of(Nozzle(name), False, basis)
        flows[step_text(Nozzle(name), basis, demand.pressure)] = demand.flow
    for result in chart.results:
        for line in result.lines:
            if line in result.outlets:
                label = step_text(line.node.line.run[-1], basis, line.nozzle_pressure)
            elif line.is_open and line.node.branches[1:]:
                label = f"{result.layout.name}: {line.name}"
            else:
                continue
            if abs(flows.get(label, line.flow) - line.flow) > 0.5:
                label += f", {units.show('flow', line.flow, 0)}"
            flows[label] = line.flow
    return flows


def _most_flows(chart: RigChart) -> dict[str, float]:
    """The most that the rig's lays put through one line of each hose."""
    most: dict[str, float] = {}
    for line in (line for result in chart.results for line in result.lines):
        for step in line.node.line.run:
            if isinstance(step, Hose):
                most[step.hose] = max(most.get(step.hose, 0), line.flow / step.abreast)
    return most


def _friction(
    hoses: list[HoseType], flows: list[tuple[str, float]], most: dict[str, float], basis: Basis
) -> Panel:
    units = basis.units

    def cell(hose: HoseType, flow: float) -> Cell:
        is_listed = hose == basis.department.hoses.get(hose.name)
        loss = loss_per_hundred(hose, flow, basis, None if is_listed else hose.c)
        is_used = flow <= most.get(hose.name, 0) or loss * 100 / units.hundred <= MOST_LOSS
        return Cell(loss_text(loss, basis) if is_used else "")

    top = headings("Nozzle", units["flow"].symbol) + [
        Cell(hose_heading(_as_printed(x, basis)), "heading", (hose_figure(x, units),))
        for x in hoses
    ]
    rows = [
        [*headings(label), Cell(units["flow"].coarse(flow), "shaded")]
        + [cell(hose, flow) for hose in hoses]
        for label, flow in flows
    ]
    note = Paragraph("For one line of hose. A blank is more flow than that hose is used for.")
    table = CellTable([top, *rows], 1 + len(hoses) / 3)
    return Panel(friction_title(units), [table, note])


def _pump(basis: Basis) -> Iterator[str]:
    rig, units = basis.department.rig, basis.units
    if rig.rating:
        yield f"The pump is rated at {units.show('flow', rig.rating.value, 0)}."
    if rig.tank:
        yield f"The tank holds {units.show('volume', rig.tank.value, 0)}."
    limit = units.show("pressure", basis.rules.max_pressure.value, gauge_places(units["pressure"]))
    yield f"The pressure limit is {limit}."
