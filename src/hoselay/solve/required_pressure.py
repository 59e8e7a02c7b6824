"""The pump pressure that gives every outlet its own pressure and flow."""

from typing import NamedTuple

from hoselay.catalog.department import Department
from hoselay.catalog.outlets import Fdc
from hoselay.errors import InputError
from hoselay.layout import edits
from hoselay.layout.flow_test import is_stale
from hoselay.layout.model import Layout
from hoselay.layout.steps import Eductor
from hoselay.solve.checks.limits import check_limit
from hoselay.solve.checks.pump import check_capacity
from hoselay.solve.flow_tests import calibrated_network, keep_test, setting_for
from hoselay.solve.line_results import NOISE, State, work_lines
from hoselay.solve.network.build import Network
from hoselay.solve.network.sized_line import SizedLine
from hoselay.solve.remarks import Remarks
from hoselay.solve.result import Result
from hoselay.solve.water_source import TANK, Source
from hoselay.units import Quantity, Units


def solve_pressure(
    layout: Layout,
    department: Department,
    units: Units,
    source: Source = TANK,
    shared_pump: float = 0.0,
) -> Result:
    """`shared_pump` is the pressure that other lays need, for checking this one's hose."""
    remarks = Remarks()
    network, tests = calibrated_network(layout, department, units, remarks)
    basis, hardest, applied = network.basis, network.hardest, {test.line: test for test in tests}
    settings, calculated = {}, []
    for line in network.discharges:
        test = applied.get(line.node.line.name)
        settings[line.node.position] = setting_for(line, test, network)
        calculated.append(test.calculated if test else line.need)
    setting = max(settings.values(), key=lambda each: each.value)
    limit = check_limit(setting, network, False, remarks)
    check_capacity(setting.value, network.flow, source, basis, remarks)
    for discharge in network.discharges:
        if discharge.need < -NOISE:
            remarks.line = discharge.node.line.name if len(network.lines) > 1 else ""
            remarks.warn(
                "gravity-fed",
                f"The descent alone gives {units.show('pressure', -discharge.need)} too much.",
                "Idle the pump, and gate the line near its low end.",
            )
    states = _states(network, settings)
    lines = work_lines(network, states, max(setting.value, shared_pump), False, remarks)
    # A test is not the pressure to pump if it was not believed, or is under a posted pressure.
    is_as_tested = (
        layout.tested
        and tests
        and abs(hardest.need - layout.tested.pressure.value) < NOISE
        and not is_stale(layout, department)
    )
    return Result(
        layout=layout,
        basis=basis,
        is_given=False,
        pump_pressure=max(calculated),
        set_pressure=setting,
        limit=limit,
        tested=layout.tested if is_as_tested else None,
        flow=network.flow,
        governing=layout.lines[hardest.governing].name,
        lines=lines,
        notes=remarks.notes,
        warnings=remarks.warnings,
        tests=tests,
        source=source,
    )


def without_tests(result: Result) -> Result:
    """The answer as calculation alone gives it."""
    if result.is_given or not result.tests:
        return result
    untested = result.layout._replace(tested=None, carried=())
    return solve_pressure(untested, result.basis.department, result.units)


def _states(network: Network, settings: dict[int, Quantity]) -> dict[int, State]:
    offered: dict[int | None, float] = {None: network.hardest.need}
    states = {}
    for position, line in network.lines.items():
        if line.is_open:
            gated = offered[line.node.feeder] > line.need + NOISE
            states[position] = State(
                line.flow, line.need, line.end_need, gated, settings.get(position)
            )
            spare = sum(part.crest_extra + part.surplus for part in line.parts)
            offered[position] = line.end_need + spare - _gated_at_outlet(line)
    return states


def _gated_at_outlet(line: SizedLine) -> float:
    """The surplus from a posted pressure, where this line's own hose starts at the outlet."""
    return sum(
        part.surplus
        for index, part in enumerate(line.parts)
        if part.surplus and any(later.hoses for later in line.parts[index:])
    )


class Increments(NamedTuple):
    """What one more length, or one more floor, on the governing line adds at the pump."""

    section: Quantity | None = None
    per_length: float | None = None
    per_floor: float | None = None


def increments(result: Result) -> Increments:
    layout, department = result.layout, result.basis.department

    path = [layout.line(result.governing)]
    while feeder := path[-1].feeder:
        path.append(layout.line(feeder))
    if any(isinstance(step, Eductor) for each in path for step in each.run):
        return Increments()  # more hose adds nothing at the pump, right up until the foam stops
    discharge = next(each for each in result.lines if each.name == path[-1].name)

    def added(changed: Layout) -> float:
        network, _ = calibrated_network(
            keep_test(layout, changed, department), department, result.units
        )
        return network.lines[discharge.node.position].need - discharge.inlet_pressure

    line = end = path[0]
    while not (section := edits.section_of(layout, line.name, department)) and line.feeder:
        line = layout.line(line.feeder)
    try:
        per_length = added(edits.add_lengths(layout, line.name, 1, department)) if section else None
        climbs = section and not isinstance(end.run[-1], Fdc)
        return Increments(
            section,
            per_length,
            added(edits.add_floors(layout, end.name, 1, department)) if climbs else None,
        )
    except InputError:  # the lay is at a limit already
        return Increments()
