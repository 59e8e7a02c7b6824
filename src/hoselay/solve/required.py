"""The pump pressure that gives every outlet its own pressure and flow."""

from typing import NamedTuple

from hoselay.catalog.department import Department
from hoselay.catalog.outlets import Fdc
from hoselay.errors import InputError
from hoselay.layout import edits
from hoselay.layout.model import Layout, Tested
from hoselay.layout.steps import Eductor
from hoselay.layout.tested import is_stale
from hoselay.solve.gauge import set_pressure
from hoselay.solve.network import Network, size
from hoselay.solve.pump import TANK, Source, check_pump
from hoselay.solve.remarks import Remarks
from hoselay.solve.result import Result
from hoselay.solve.working import NOISE, State, work_lines
from hoselay.units import Quantity, Units

_DOUBTFUL_TEST = 0.5  # of the calculated pressure


def required(
    layout: Layout,
    department: Department,
    units: Units,
    source: Source = TANK,
    shared_pump: float = 0.0,
) -> Result:
    """`shared_pump` is what other lays hold the pump at, which this one's hose must bear."""
    network = size(layout, department, units)
    basis, hardest, remarks = network.basis, network.hardest, Remarks()
    tested = _applicable_test(network, remarks)
    setting = tested.pressure.to(units["pressure"]) if tested else set_pressure(hardest.need, basis)
    check_pump(setting.value, network.flow, source, basis, remarks)
    for discharge in network.discharges:
        if discharge.need < -NOISE:
            remarks.line = discharge.node.line.name if len(network.lines) > 1 else ""
            remarks.warn(
                "gravity-fed",
                f"The descent alone gives {units.show('pressure', -discharge.need)} too much. "
                "Idle the pump, and gate the line near its low end.",
            )
    lines = work_lines(network, _states(network), max(setting.value, shared_pump), False, remarks)
    return Result(
        layout=layout,
        basis=basis,
        is_given=False,
        pump_pressure=hardest.need,
        set_pressure=setting,
        tested=tested,
        flow=network.flow,
        governing=layout.lines[hardest.governing].name,
        lines=lines,
        notes=remarks.notes,
        warnings=remarks.warnings,
    )


def _applicable_test(network: Network, remarks: Remarks) -> Tested | None:
    tested, need = network.layout.tested, network.hardest.need
    if tested is None:
        return None
    if is_stale(network.layout, network.basis.department):
        remarks.warn(
            "stale-test",
            f"The lay has changed or been added to since it was tested at {tested.pressure}, so "
            "this pressure is calculated. Test it again, or undo the change.",
        )
        return None
    if abs(tested.pressure.value - need) > max(_DOUBTFUL_TEST * need, 20):
        remarks.warn(
            "doubtful-test",
            f"The tested {tested.pressure} is far from the calculated "
            f"{network.basis.units.show('pressure', need)}. Check the figure, or test it again.",
        )
    return tested


def _states(network: Network) -> dict[int, State]:
    offered: dict[int | None, float] = {None: network.hardest.need}
    states = {}
    for position, line in network.lines.items():
        if line.is_open:
            gated = offered[line.node.feeder] > line.need + NOISE
            states[position] = State(line.flow, line.need, line.end_need, gated)
            spent = sum(part.law.loss(line.flow) + part.height for part in line.parts)
            offered[position] = line.need - spent
    return states


class Increments(NamedTuple):
    """What one more length, or one more floor, on the governing line adds at the pump."""

    section: Quantity | None = None
    per_length: float | None = None
    per_floor: float | None = None


def increments(result: Result) -> Increments:
    layout, department = result.layout, result.basis.department

    def added(changed: Layout) -> float:
        return size(changed, department, result.units).hardest.need - result.pump_pressure

    line = end = layout.line(result.governing)
    if any(isinstance(step, Eductor) for step in line.run):
        return Increments()  # more hose adds nothing at the pump, right up until the foam stops
    while not (section := edits.section_of(layout, line.name, department)) and line.feeder:
        line = layout.line(line.feeder)
    try:
        per_length = added(edits.add_lengths(layout, line.name, 1, department)) if section else None
        climbs = section and not isinstance(end.run[-1], Fdc)
        return Increments(
            section, per_length, added(edits.add_floors(layout, end.name, 1)) if climbs else None
        )
    except InputError:  # the lay is at a limit already
        return Increments()
