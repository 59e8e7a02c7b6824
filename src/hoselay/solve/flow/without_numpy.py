"""What one discharge's outlets flow with every gate open, without numpy.

`flow_solver` gives the exact answer, but is too slow to load for a warning. Here each line gets a
short table of the pressure it needs against its flow, from the outlets back to the pump. The flows
are then read off on the way out. Nothing iterates, so the cost is one visit to each line each way.
"""

import math
from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from hoselay.solve.network.demand import Demand
from hoselay.solve.network.sized_line import SizedLine

_SHARES = (0, 0.1, 0.25, 0.4, 0.55, 0.7, 0.8, 0.9, 1, 1.1, 1.25, 1.4, 1.6, 1.8, 2, 2.5, 3, 5, 10)
_MOST_ROWS = 160
_FAR_ABOVE = 2000  # psi
_LEAST_LOSS = 1e-6  # psi at the design flow, so that more flow always needs more pressure


class _FlowTable(NamedTuple):
    """Both columns rise. Between rows, pressure goes with the square of the flow."""

    pressures: list[float]
    squares: list[float]

    def flow_at(self, pressure: float) -> float:
        return math.sqrt(_read(pressure, self.pressures, self.squares))

    def pressure_at(self, flow: float) -> float:
        return _read(flow**2, self.squares, self.pressures)


def _read(x: float, xs: list[float], ys: list[float]) -> float:
    if x <= xs[0]:
        return ys[0]
    row = min(bisect_right(xs, x), len(xs) - 1)
    run = xs[row] - xs[row - 1]
    return ys[row] - (ys[row] - ys[row - 1]) * (xs[row] - x) / run if run else ys[row]


def ungated_flows(lines: Sequence[SizedLine], pressure: float) -> dict[int, float]:
    """Each line's flow, by position. `lines` are one line and then the open lines it feeds."""
    starts: dict[int, _FlowTable] = {}
    ends: dict[int, _FlowTable] = {}
    for line in reversed(lines):
        position = line.node.position
        branches = [starts[each] for each in line.node.branches if each in starts]
        ends[position] = _outlet(line.demand) if line.demand else _junction(branches)
        starts[position] = _at_start(line, ends[position])
    offered: dict[int | None, float] = {lines[0].node.feeder: pressure}
    flows = {}
    for line in lines:
        position = line.node.position
        flows[position] = starts[position].flow_at(offered[line.node.feeder])
        offered[position] = _end_pressure(flows[position], ends[position])
    return flows


def _end_pressure(flow: float, end: _FlowTable) -> float:
    if not flow or flow**2 < end.squares[-1] * (1 - 1e-9) or end.squares[-2] < end.squares[-1]:
        return end.pressure_at(flow)
    # Every branch is held by its reducing valve, so the flow does not tell the pressure.
    return end.pressures[-1]


def _outlet(demand: Demand) -> _FlowTable:
    flows = sorted({demand.low, demand.high, *(share * demand.flow for share in _SHARES)})
    return _FlowTable([demand.pressure_at(flow) for flow in flows], [flow**2 for flow in flows])


def _junction(branches: list[_FlowTable]) -> _FlowTable:
    *lower, highest = sorted({pressure for branch in branches for pressure in branch.pressures})
    pressures = [*lower[:: len(lower) // _MOST_ROWS + 1], highest]
    flows = [sum(branch.flow_at(pressure) for branch in branches) for pressure in pressures]
    return _FlowTable(pressures, [flow**2 for flow in flows])


def _at_start(line: SizedLine, table: _FlowTable) -> _FlowTable:
    least = _LEAST_LOSS / line.flow**2
    for part in reversed(line.parts):
        pressures = [
            pressure + part.height + (part.law.loss(math.sqrt(square)) if square else 0.0)
            for pressure, square in zip(*table, strict=True)
        ]
        table = _FlowTable(pressures, table.squares)
        table = _capped(table, part.cap) if part.cap < math.inf else table
        table = _over_crest(table) if part.crest and pressures[0] < 0 else table
    rows = zip(*table, strict=True)
    return _FlowTable([pressure + least * square for pressure, square in rows], table.squares)


def _capped(table: _FlowTable, setting: float) -> _FlowTable:
    """Past a reducing valve's setting, more pressure gives no more flow."""
    most = table.flow_at(setting) ** 2
    rows = [row for row in zip(*table, strict=True) if row[0] < setting]
    rows += [(setting, most), (setting + _FAR_ABOVE, most)]
    return _FlowTable([pressure for pressure, _ in rows], [square for _, square in rows])


def _over_crest(table: _FlowTable) -> _FlowTable:
    """Hose holds no vacuum, so the flow that the descent alone would draw needs zero, not less."""
    drawn = table.flow_at(0)
    squares = sorted({*table.squares, drawn**2, 4 * drawn**2})
    return _FlowTable([max(table.pressure_at(math.sqrt(each)), 0.0) for each in squares], squares)
