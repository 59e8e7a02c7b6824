"""The `must-gate` warning: what a wye does to its crews if nobody gates it."""

from collections.abc import Iterator, Mapping

from hoselay.catalog.outlets import SprinklerHead
from hoselay.errors import either
from hoselay.solve.checks.crews import OFF_DESIGN, is_short
from hoselay.solve.flow.without_numpy import ungated_flows
from hoselay.solve.gauge import set_pressure
from hoselay.solve.network.build import Network
from hoselay.solve.network.sized_line import SizedLine
from hoselay.solve.remarks import Remarks
from hoselay.solve.result import LineResult
from hoselay.units import Units

_ALIKE = 1.0  # psi: nobody can gate finer than this


def check_gating(
    network: Network,
    results: Mapping[int, LineResult],
    most_reactions: Mapping[int, float],
    remarks: Remarks,
) -> None:
    """`results` and `most_reactions` are by position."""
    units = network.basis.units
    for lines in map(network.family, network.discharges):
        if not (gates := _to_gate(lines, network)):
            continue
        discharge = lines[0]
        pressure = discharge.need
        if pressure > 0 and not results[discharge.node.position].gated:
            setting = results[discharge.node.position].setting
            pressure = max(pressure, setting.value if setting else 0.0)
        flows = ungated_flows(lines, pressure)
        # Gating cannot help a crew that a reducing valve holds back.
        crews = [
            x
            for x in lines
            if not results[x.node.position].is_limited or flows[x.node.position] > x.flow
        ]
        if harms := _grouped(_harms(crews, flows, most_reactions, units)):
            settings = _grouped(
                (
                    gate.name,
                    units.show(
                        "pressure",
                        set_pressure(gate.gate_reading, network.basis, gate.posted_need).value,
                    ),
                )
                for gate in (results[position] for position in gates)
            )
            faults = [f"{names} would get {harm}" for names, harm in harms]
            fixes = [f"{names} to {setting}" for names, setting in settings]
            remarks.warn(
                "must-gate",
                f"If nobody gates at the wye, {'; '.join(faults)}.",
                f"Gate {'; '.join(fixes)}.",
            )


def _is_head(line: SizedLine) -> bool:
    return line.demand is not None and isinstance(line.demand.outlet, SprinklerHead)


def _to_gate(lines: list[SizedLine], network: Network) -> list[int]:
    """The branches that need less than their wye gives. Sprinkler heads have no gates."""
    gates, feeds_crew = [], set()
    for line in reversed(lines):
        position, feeder = line.node.position, line.node.feeder
        if feeder is not None and (position in feeds_crew or (line.demand and not _is_head(line))):
            feeds_crew.add(feeder)
            if line.need < network.lines[feeder].end_need - _ALIKE:
                gates.append(position)
    return gates[::-1]


def _harms(
    lines: list[SizedLine],
    flows: Mapping[int, float],
    most_reactions: Mapping[int, float],
    units: Units,
) -> Iterator[tuple[str, str]]:
    """Each badly supplied outlet: its line's name, and what it would get."""
    for line in lines:
        if not (demand := line.demand) or _is_head(line):
            continue
        name, flow = line.node.line.name, flows[line.node.position]
        # A nozzle that is too much even when gated has a warning of its own.
        designed = demand.reaction(demand.flow) or 0.0
        most = max(most_reactions[line.node.position], (1 + OFF_DESIGN) * designed)
        if (reaction := demand.reaction(flow) or 0.0) > most:
            yield name, f"{units.show('reaction', reaction)} of reaction"
        elif not flow:
            yield name, "no water"
        elif is_short(flow, demand.flow):
            pressure = units.show("pressure", demand.pressure_at(flow))
            yield name, f"only {units.show('flow', flow)} at {pressure}"


def _grouped(said: Iterator[tuple[str, str]]) -> list[tuple[str, str]]:
    """Pairs of name and text, with the names joined where the text is the same."""
    names: dict[str, list[str]] = {}
    for name, text in said:
        names.setdefault(text, []).append(name)
    return [(either(each, "and"), text) for text, each in names.items()]
