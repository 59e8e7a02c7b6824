"""What really flows at a given pump pressure, with every gate open."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from hoselay.catalog.department import Department
from hoselay.layout import edits
from hoselay.layout.model import Layout
from hoselay.layout.steps import is_outlet
from hoselay.solve.checks.limits import check_limit
from hoselay.solve.checks.pump import check_capacity
from hoselay.solve.flow.full_throttle import full_throttle
from hoselay.solve.flow.solver import Sweep, sweep
from hoselay.solve.flow_tests import calibrated_network
from hoselay.solve.gauge import is_over
from hoselay.solve.line_results import State, work_lines
from hoselay.solve.network.build import Network, build_network
from hoselay.solve.network.demand import demand_of
from hoselay.solve.network.sized_line import SizedLine
from hoselay.solve.remarks import Remarks
from hoselay.solve.result import LineResult, Result
from hoselay.solve.water_source import TANK, Source
from hoselay.units import Quantity, Units

_MOST_SHUTDOWNS = 8
_AT_CAPACITY = 0.99


def solve_flow(
    layout: Layout,
    pressure: Quantity | None,
    department: Department,
    units: Units,
    source: Source = TANK,
) -> Result:
    """With no pressure, which needs a rig with a curve, the pump is at full throttle."""
    remarks = Remarks()
    network, tests = calibrated_network(layout, department, units, remarks)
    on_curve = ""
    if pressure is None:
        pressure, on_curve = full_throttle(network, source)
        remarks.note(on_curve)
    result = _at_pressure(network, pressure, source, remarks)
    return result._replace(tests=tests, source=source, on_curve=on_curve)


def _at_pressure(network: Network, pressure: Quantity, source: Source, remarks: Remarks) -> Result:
    layout, units, hardest = network.layout, network.basis.units, network.hardest
    solved = sweep(network, np.array([pressure.value]))
    flow = float(solved.total[0])
    limit = check_limit(pressure, network, True, remarks)
    check_capacity(pressure.value, flow, source, network.basis, remarks)
    most = source.capacity(network.basis.department.rig, pressure.value)
    if flow > _AT_CAPACITY * most or not is_over(limit.pressure, pressure):
        remarks.for_too_little = "The pump can go no higher: use larger hose, or less flow."
    lines = work_lines(
        network, _states(network, solved, pressure.value), pressure.value, True, remarks
    )
    return Result(
        layout=layout,
        basis=network.basis,
        is_given=True,
        pump_pressure=pressure.value,
        set_pressure=pressure.to(units["pressure"]),
        limit=limit,
        tested=None,
        flow=flow,
        governing=layout.lines[hardest.governing].name,
        lines=lines,
        notes=remarks.notes,
        warnings=remarks.warnings,
    )


def _states(network: Network, solved: Sweep, pump: float) -> dict[int, State]:
    ends: dict[int | None, float] = {None: pump}
    states = {}
    for position, line in network.lines.items():
        if line.is_open:
            flow, inlet = float(solved.flows[position][0]), ends[line.node.feeder]
            if line.demand:
                ends[position] = line.demand.pressure_at(flow)
            elif flow:
                branch = next(each for each in line.node.branches if each in solved.inlets)
                ends[position] = float(solved.inlets[branch][0])
            else:
                ends[position] = _still_pressure(line, inlet)
            states[position] = State(flow, inlet, ends[position])
    return states


def _still_pressure(line: SizedLine, pressure: float) -> float:
    """The static pressure at the end of a line with no flow, if water reaches it."""
    for part in line.parts:
        if pressure <= 0:
            break
        pressure = min(pressure - part.height, part.cap)
    return max(pressure, 0.0)


def flow_curves(result: Result, pressures: Sequence[float]) -> dict[str, list[float]]:
    """Each open outlet's flow at each of these pump pressures."""
    network = build_network(
        result.layout, result.basis.department, result.units, result.calibrations
    )
    flows = sweep(network, np.array(pressures, dtype=float)).flows
    return {line.name: flows[line.node.position].tolist() for line in result.outlets}


class Shutdown(NamedTuple):
    """What the other crews on a wye get when one shuts its nozzle, and nobody throttles back."""

    shut: str
    others: list[LineResult]


class WyeOutlook(NamedTuple):
    """What crews get if a wye is not gated, or if one of them shuts down."""

    pressure: Quantity  # at the discharge
    ungated: list[LineResult]
    shutdowns: list[Shutdown]


def wye_outlooks(result: Result) -> list[WyeOutlook]:
    """One outlook for each discharge that feeds several crews, held at its gate's pressure."""
    families: list[list[LineResult]] = []
    for line in result.lines:
        if line.node.feeder is None:
            families.append([])
        families[-1].append(line)
    outlooks = []
    for family in families:
        root, pressure = family[0], result.set_pressure
        outlets = [line for line in family if line.is_open and not line.node.branches]
        crews = [line.name for line in outlets if not _ends_in_head(line, result)]
        if root.gated:
            pressure = Quantity(pressure.unit.of(root.inlet_pressure), pressure.unit)
        if crews and 1 < len(outlets) <= _MOST_SHUTDOWNS and pressure.value > 0:
            alone = result.layout._replace(lines=tuple(line.node.line for line in family))
            outlooks.append(_outlook(alone, crews, pressure, result))
    return outlooks


def _ends_in_head(line: LineResult, result: Result) -> bool:
    outlet = line.node.line.run[-1]
    return is_outlet(outlet) and demand_of(outlet, False, result.basis).is_head


def _outlook(layout: Layout, crews: list[str], pressure: Quantity, result: Result) -> WyeOutlook:
    def outlets(lay: Layout) -> list[LineResult]:
        network = build_network(lay, result.basis.department, result.units, result.calibrations)
        return _at_pressure(network, pressure, TANK, Remarks()).outlets

    shutdowns = [Shutdown(name, outlets(edits.toggle_line(layout, name))) for name in crews]
    return WyeOutlook(pressure, outlets(layout), shutdowns)
