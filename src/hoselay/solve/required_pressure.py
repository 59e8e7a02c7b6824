"""The pump pressure that gives every outlet its own pressure and flow."""

from hoselay.catalog.department import Department
from hoselay.catalog.outlets import Fdc
from hoselay.errors import InputError
from hoselay.layout import edits
from hoselay.layout.flow_test import is_stale
from hoselay.layout.model import Layout
from hoselay.layout.steps import Eductor
from hoselay.named_tuple import NamedTuple
from hoselay.solve.gauge import set_pressure
from hoselay.solve.line_results import NOISE, State, work_lines
from hoselay.solve.network import Network, build_network
from hoselay.solve.pump import check_pump
from hoselay.solve.remarks import Remarks
from hoselay.solve.result import Result
from hoselay.solve.sized_line import SizedLine
from hoselay.solve.tested_pressure import Needs, needs_of
from hoselay.solve.water_source import TANK, Source
from hoselay.units import Quantity, Units


def required(
    layout: Layout,
    department: Department,
    units: Units,
    source: Source = TANK,
    shared_pump: float = 0.0,
) -> Result:
    """`shared_pump` is the pressure that other lays need, for checking this one's hose."""
    network = build_network(layout, department, units)
    basis, hardest, remarks = network.basis, network.hardest, Remarks()
    needs = needs_of(network, remarks)
    tested = None if is_stale(layout, department) else layout.tested
    if tested and any(tested.pressure.value < x.posted_need - NOISE for x in network.discharges):
        tested = None  # it is no longer the pressure to pump
    setting = tested.pressure.to(units["pressure"]) if tested else _setting(network, needs)
    governing = max(
        network.discharges, key=lambda line: (needs.pressures[line.node.position], line.need)
    ).governing
    posted = (part.posted for line in network.lines.values() if line.is_open for part in line.parts)
    check_pump(setting.value, network.flow, source, basis, remarks, max(posted, default=0.0))
    for discharge in network.discharges:
        if (need := needs.pressures[discharge.node.position]) < -NOISE:
            remarks.line = discharge.node.line.name if len(network.lines) > 1 else ""
            remarks.warn(
                "gravity-fed",
                f"The descent alone gives {units.show('pressure', -need)} too much.",
                "Idle the pump, and gate the line near its low end.",
            )
    states = _states(network, needs)
    lines = tuple(
        line._replace(test_offset=needs.pressures[line.node.position] - line.inlet_pressure)
        if needs.tests and line.is_open
        else line
        for line in work_lines(network, states, max(setting.value, shared_pump), False, remarks)
    )
    return Result(
        layout=layout,
        basis=basis,
        is_given=False,
        pump_pressure=hardest.need,
        set_pressure=setting,
        tested=tested,
        flow=network.flow,
        governing=layout.lines[governing].name,
        lines=lines,
        notes=remarks.notes,
        warnings=remarks.warnings,
        tests=tuple(needs.tests.values()),
        source=source,
    )


def _setting(network: Network, needs: Needs) -> Quantity:
    untested = [line for line in network.discharges if line.node.position not in needs.tests]
    settings = [test.setting for test in needs.tests.values()]
    settings += [set_pressure(line.need, network.basis, line.posted_need) for line in untested]
    return max(settings, key=lambda setting: setting.value)


def _states(network: Network, needs: Needs) -> dict[int, State]:
    pump = max(needs.pressures[line.node.position] for line in network.discharges)
    offered: dict[int | None, float] = {None: pump}
    states = {}
    for position, line in network.lines.items():
        if line.is_open:
            # Which branches are gated is as calculated: a test moves all of a wye together.
            need = line.need if line.node.depth else needs.pressures[position]
            gated = offered[line.node.feeder] > need + NOISE
            states[position] = State(line.flow, line.need, line.end_need, gated)
            spent = sum(part.law.loss(line.flow) + part.height for part in line.parts)
            offered[position] = line.need - spent - _gated_at_outlet(line)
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
        lines = build_network(changed, department, result.units).lines
        return lines[discharge.node.position].need - discharge.inlet_pressure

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
