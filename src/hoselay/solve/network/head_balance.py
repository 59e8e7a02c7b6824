"""The flows of sprinkler heads, which have no gates: the worst gets its pressure, the rest more.

Newton's method, as in `flow_solver`, but with plain floats and with the inlet pressure unknown. A
pass goes up the tree to find the least pressure that will do, then down to share out the water.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from hoselay.errors import InputError
from hoselay.solve.network.demand import Demand
from hoselay.solve.network.parts import Part

_MOST_PASSES = 100
_CLOSE_ENOUGH = 1e-8  # psi
_MOST_GROWTH = 4  # times a head's flow, in one pass
_ABSURD = 1e9  # psi: far above this, rounding errors would pass for gates


class Piping(NamedTuple):
    """A line that ends in a head, or feeds some."""

    parts: Sequence[Part]
    branches: Sequence[int]  # those that feed only heads
    head: Demand | None = None
    gated_flow: float = 0.0  # what its other branches take
    gated_need: float = -math.inf  # and the most that any of those needs


class Balance(NamedTuple):
    flows: dict[int | None, float]  # by line
    hardest: dict[int | None, int]  # each feeder's branch that has the least to spare


class _Tangent(NamedTuple):
    """Pressure at a point as a linear function of flow, near the current flow."""

    pressure: float
    slope: float
    least: float  # the pressure that just satisfies everything beyond

    def extra_flow(self, pressure: float) -> float:
        return (pressure - self.pressure) / self.slope

    def is_negligible(self, extra_flow: float) -> bool:
        return abs(extra_flow) * self.slope < max(_CLOSE_ENOUGH, 1e-13 * self.pressure)


def balance(lines: dict[int | None, Piping], crest_pressure: float) -> Balance:
    """`lines` are by position, each feeder before its branches, and all fed by the first."""
    heads = {position: line.head.flow for position, line in lines.items() if line.head}
    for _ in range(_MOST_PASSES):
        flows = _carried(lines, heads)
        starts, ends = _tangents(lines, flows, crest_pressure)
        extra = _extra_flows(lines, starts, ends)
        if all(starts[each].is_negligible(extra[each]) for each in lines):
            if max(start.least for start in starts.values()) > _ABSURD:
                break
            hardest = {
                position: max(line.branches, key=lambda branch: starts[branch].least)
                for position, line in lines.items()
                if line.branches
            }
            return Balance(flows, hardest)
        for position, flow in heads.items():
            heads[position] = min(max(flow + extra[position], flow / 2), flow * _MOST_GROWTH)
    raise InputError(
        "No pump could give the worst sprinkler head its pressure. "
        "Use larger pipe, or open fewer heads."
    )


def _carried(
    lines: dict[int | None, Piping], heads: dict[int | None, float]
) -> dict[int | None, float]:
    flows = dict(heads)
    for position, line in reversed(lines.items()):
        if line.branches:
            flows[position] = line.gated_flow + sum(flows[branch] for branch in line.branches)
    return flows


def _tangents(
    lines: dict[int | None, Piping], flows: dict[int | None, float], crest_pressure: float
) -> tuple[dict[int | None, _Tangent], dict[int | None, _Tangent]]:
    """At the start of each line, and at its end."""
    starts: dict[int | None, _Tangent] = {}
    ends: dict[int | None, _Tangent] = {}
    for position, line in reversed(lines.items()):
        flow = flows[position]
        if line.head:
            pressure = line.head.pressure_at(flow)
            slope = 2 * pressure / flow
            here = _Tangent(pressure, slope, pressure + slope * (line.head.flow - flow))
        else:
            here = _junction([starts[branch] for branch in line.branches], line.gated_need)
        ends[position] = here
        for part in reversed(line.parts):
            here = _before(part, flow, here, crest_pressure)
        starts[position] = here
    return starts, ends


def _junction(branches: list[_Tangent], gated_need: float) -> _Tangent:
    slope = 1 / sum(1 / branch.slope for branch in branches)
    # Averaged as differences, so that a thousand branches lose no precision.
    first = branches[0].pressure
    pressure = first - slope * sum(branch.extra_flow(first) for branch in branches)
    return _Tangent(pressure, slope, max(gated_need, *(branch.least for branch in branches)))


def _before(part: Part, flow: float, after: _Tangent, crest_pressure: float) -> _Tangent:
    loss, nudge = part.law.loss(flow), flow * 1e-6
    pressure = after.pressure + loss + part.height
    slope = after.slope + (part.law.loss(flow + nudge) - loss) / nudge
    least = pressure + slope * after.extra_flow(after.least)
    return _Tangent(pressure, slope, max(least, crest_pressure) if part.crest else least)


def _extra_flows(
    lines: dict[int | None, Piping],
    starts: dict[int | None, _Tangent],
    ends: dict[int | None, _Tangent],
) -> dict[int | None, float]:
    first = next(iter(lines))
    extra = {first: starts[first].extra_flow(starts[first].least)}
    for position, line in lines.items():
        pressure = ends[position].pressure + ends[position].slope * extra[position]
        for branch in line.branches:
            extra[branch] = starts[branch].extra_flow(pressure)
    return extra
