"""The lines that a rig can put to work, and how many of them a flow takes."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from hoselay.layout.model import Layout
from hoselay.layout.steps import Appliance, Eductor, Nozzle, is_mounted
from hoselay.report.rows import Row
from hoselay.solve.network.build import basis_of
from hoselay.solve.network.demand import demand_of
from hoselay.units import Units
from hoselay.workspace import Workspace


class RigLine(NamedTuple):
    name: str
    flow: float
    is_mounted: bool = False
    has_eductor: bool = False


def rig_lines(workspace: Workspace) -> list[RigLine]:
    """The rig's usual nozzle, then each of its presets that is one line to one nozzle."""
    department, lines = workspace.department, []
    if name := department.rig.nozzle:
        demand = demand_of(Nozzle(name), False, basis_of(Layout(), department, workspace.units))
        lines.append(RigLine(f"{name} nozzle", demand.flow))
    for preset, result in workspace.answers(workspace.listed):
        if isinstance(result, str) or result.is_over_limit or len(result.lines) > 1:
            continue
        run = result.lines[0].node.line.run
        is_in_a_building = any(isinstance(x, Appliance) and x.appliance == "standpipe" for x in run)
        if result.lines[0].reaction and not is_in_a_building:  # only a nozzle has a reaction
            has_eductor = any(isinstance(step, Eductor) for step in run)
            lines.append(
                RigLine(preset.name, result.flow, is_mounted(run, department), has_eductor)
            )
    return lines


def attack_lines(lines: Sequence[RigLine]) -> list[RigLine]:
    """A short list: the first handline, the largest handline, and the first master stream."""
    by_hand = [line for line in lines if not (line.is_mounted or line.has_eductor)]
    largest = sorted(by_hand, key=lambda line: -line.flow)
    mounted = [line for line in lines if line.is_mounted and not line.has_eductor]
    return list(dict.fromkeys([*by_hand[:1], *largest[:1], *mounted[:1]]))


def count_for(flow: float, line: RigLine) -> int:
    return math.ceil(flow / line.flow - 1e-9)


def line_rows(flow: float, lines: Sequence[RigLine], units: Units) -> list[Row]:
    """A row for each line, up to the first that gives the flow alone."""
    rows: list[Row] = []
    for line in lines:
        count = count_for(flow, line)
        total = units.show("flow", count * line.flow)
        rows.append(Row(f"{count} × {line.name}", "or" if rows else "Takes", total, "strong"))
        if count == 1:
            break
    return rows
