"""Every line's flow at many pump pressures at once, by Newton's method on the outlets' flows.

Each pass goes up the tree, reducing every line and all that it feeds to the pressure it needs and
the slope of that need; then down, sharing out the change. So a pass costs one visit to each line.
"""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hoselay.errors import HoselayError
from hoselay.solve.network.build import Network
from hoselay.solve.network.demand import Demand
from hoselay.solve.network.laws import Law, in_series
from hoselay.solve.network.parts import Part
from hoselay.solve.network.sized_line import SizedLine

Array = NDArray[np.float64]

_MOST_PASSES = 400
_FREE_PASSES = 8  # after these, a step that keeps changing its mind is reined in
_CLOSE_ENOUGH = 1e-7  # psi
_FLATTEST = 1e-8  # psi per gpm: an automatic nozzle's curve is level, and Newton divides by it
_STEEPEST = 1e30  # the slope of a dry line, which takes no share of a change
_VALVE_STIFFNESS = 2e7  # psi to double a valve's flow: all but a wall, yet Newton has a slope
_NO_WATER = -1e9  # psi: what is on offer beyond a crest that the water does not reach


class NoAnswerError(HoselayError):
    def __init__(self) -> None:
        super().__init__(
            "The flows did not settle, so there is no answer. "
            "Check for an open end with no hose before it."
        )


class Sweep(NamedTuple):
    """By line position: one value for each pump pressure. Closed lines are left out."""

    flows: dict[int, Array]
    inlets: dict[int, Array]
    total: Array


class _Stretch(NamedTuple):
    """Consecutive steps of one line."""

    law: Law
    height: float

    def need(self, flow: Array) -> tuple[Array, Array]:
        """The pressure needed, and its derivative with respect to flow."""
        square, linear, curves = self.law
        half_slope = square * flow
        need = (half_slope + linear if linear else half_slope) * flow + self.height
        slope = 2 * half_slope + (linear + _FLATTEST)
        for curve in curves:
            loss, nudge = curve(flow, np.log10), flow * 1e-6 + 1e-9
            need += loss
            slope += (curve(flow + nudge, np.log10) - loss) / nudge
        return need, slope


class _SolverLine(NamedTuple):
    position: int
    feeder: int | None
    branches: list[int]
    climbs: list[_Stretch]  # to each crest, from the one before
    rest: _Stretch  # from the last crest on, with the outlet's orifice unless that is automatic
    height: float
    automatic: Demand | None
    lift: float  # up to this pressure at its start, it is dry
    design_flow: float
    design_loss: float
    row: int  # in the array of outlets' flows
    most_flow: float  # what a reducing valve's setting drives through all that is beyond it


def sweep(network: Network, pressures: Array) -> Sweep:
    lines = _prepare(network)
    with np.errstate(all="ignore"):
        flows, inlets = _settle(lines, _first_guess(lines, pressures), pressures)
    by_line: dict[int, Array] = {}
    for line in reversed(lines):
        fed = [by_line[branch] for branch in line.branches]
        by_line[line.position] = sum(fed[1:], fed[0]) if fed else flows[line.row]
    offers = {line.position: inlets[index] for index, line in enumerate(lines)}
    return Sweep(by_line, offers, flows.sum(axis=0))


def _stretch(parts: Sequence[Part]) -> _Stretch:
    return _Stretch(in_series(part.law for part in parts), sum(part.height for part in parts))


def _prepare(network: Network) -> list[_SolverLine]:
    lines: dict[int, _SolverLine] = {}
    outlets = 0
    for position, line in reversed(network.lines.items()):
        if not line.is_open:
            continue
        most = math.inf
        for index, part in reversed(list(enumerate(line.parts))):
            if part.cap < math.inf:
                beyond = _line(line._replace(parts=line.parts[index + 1 :]), lines, most, 0)
                most = _flow_from(beyond, lines, part.cap)
        lines[position] = _line(line, lines, most, outlets)
        outlets += line.demand is not None
    return list(reversed(lines.values()))


def _line(
    line: SizedLine, prepared: dict[int, _SolverLine], most_flow: float, row: int
) -> _SolverLine:
    demand, parts = line.demand, line.parts
    cuts = [0, *(index for index, part in enumerate(parts) if part.crest), len(parts)]
    *climbs, rest = stretches = [_stretch(parts[start:end]) for start, end in pairwise(cuts)]
    *crest_heights, height = accumulate(stretch.height for stretch in stretches)
    branches = [each for each in line.node.branches if each in prepared]
    beyond = min((prepared[branch].lift for branch in branches), default=0.0)
    loss = sum(each.law.loss(line.flow) for each in stretches) + (demand.pressure if demand else 0)
    automatic = demand if demand and demand.low < demand.high else None
    if demand and not automatic:
        rest = rest._replace(law=in_series([rest.law, Law(demand.rated / line.flow**2)]))
    return _SolverLine(
        line.node.position,
        line.node.feeder,
        branches,
        climbs,
        rest,
        height,
        automatic,
        max([height + beyond, *crest_heights]) if most_flow else -_NO_WATER,
        line.flow,
        loss,
        row,
        most_flow,
    )


def _flow_from(first: _SolverLine, prepared: dict[int, _SolverLine], pressure: float) -> float:
    """What a line and all that it feeds take, with this pressure at its start."""
    lines = [first._replace(feeder=None)]
    for line in lines:  # it grows as branches are found
        lines += [prepared[branch] for branch in line.branches]
    ends = [line.position for line in reversed(lines) if not line.branches]
    lines = [x if x.branches else x._replace(row=ends.index(x.position)) for x in lines]
    pump = np.array([pressure])
    with np.errstate(all="ignore"):
        return float(_settle(lines, _first_guess(lines, pump), pump)[0].sum())


def _guess(line: _SolverLine, head: Array, loss: float) -> Array:
    """The flow that a square law gives for this much pressure over the lift."""
    return line.design_flow * np.sqrt(np.maximum(head, 0) / max(loss, 1e-3))


def _first_guess(lines: list[_SolverLine], pump: Array) -> Array:
    """Starting flows: exact for one hose and a fixed nozzle, otherwise approximate."""
    flows = np.empty((sum(not line.branches for line in lines), len(pump)))
    ways: dict[int | None, tuple[float, float, float]] = {None: (0.0, -np.inf, 0.0)}
    for line in lines:
        height, lift, loss = ways[line.feeder]
        lift, loss = max(lift, height + line.lift), loss + line.design_loss
        ways[line.position] = (height + line.height, lift, loss)
        if not line.branches:
            # Once water is over the crests, the descents after them help it along.
            head = np.where(pump > lift, pump - (height + line.height), 0)
            flows[line.row] = _guess(line, head, loss)
    return flows


def _settle(lines: list[_SolverLine], flows: Array, pump: Array) -> tuple[Array, Array]:
    design = np.array([[line.design_flow] for line in reversed(lines) if not line.branches])
    settled_flows, settled_inlets = np.empty_like(flows), np.empty((len(lines), len(pump)))
    columns = np.arange(len(pump))
    rein, last = np.ones_like(flows), np.zeros_like(flows)
    for count in range(_MOST_PASSES):
        step, inlets, error = _newton_step(lines, flows, pump)
        done = error < _CLOSE_ENOUGH
        if done.any():
            settled_flows[:, columns[done]] = flows[:, done]
            settled_inlets[:, columns[done]] = inlets[:, done]
            if done.all():
                return settled_flows, settled_inlets
            rest = ~done
            columns, pump, flows, step = columns[rest], pump[rest], flows[:, rest], step[:, rest]
            rein, last = rein[:, rest], last[:, rest]
        reach = flows + design
        # Newton's method can leap to and fro across a corner in a curve for ever.
        if count >= _FREE_PASSES:
            rein = np.where(
                step * last < 0, rein / 2, np.minimum(np.where(step != 0, rein * 1.2, rein), 1)
            )
            reach *= rein
        move = np.minimum(np.maximum(step, -np.minimum(reach, flows)), reach)
        flows = flows + move
        if count >= _FREE_PASSES:
            last = np.where(move == 0, last, move)
    raise NoAnswerError


def _newton_step(lines: list[_SolverLine], flows: Array, pump: Array) -> tuple[Array, Array, Array]:
    """The change in each outlet's flow, each line's inlet pressure, and the worst mismatch."""
    carried: dict[int, Array] = {}
    needs: dict[int, tuple[Array, Array]] = {}
    junctions: dict[int, tuple[Array, Array]] = {}
    for line in reversed(lines):
        if line.branches:
            fed = [carried[branch] for branch in line.branches]
            carried[line.position] = sum(fed[1:], fed[0])
            junctions[line.position] = _junction([needs[branch] for branch in line.branches])
        else:
            carried[line.position] = flows[line.row]
        needs[line.position] = _need(line, carried[line.position], junctions.get(line.position))
    step, inlets = np.empty_like(flows), np.empty((len(lines), len(pump)))
    mismatches = np.empty_like(inlets)
    offers: dict[int | None, Array] = {None: pump}
    for index, line in enumerate(lines):
        need, slope = needs[line.position]
        offer = inlets[index] = offers[line.feeder]
        mismatch = np.subtract(offer, need, out=mismatches[index])
        passed_on = mismatch / slope  # a change of flow for an outlet, a pressure for branches
        if line.branches:
            need, slope = junctions[line.position]
            passed_on = need + slope * passed_on
        if not carried[line.position].all():
            dry = carried[line.position] == 0
            np.maximum(mismatch, 0, out=mismatch, where=dry)
            passed_on = np.where(dry, _wake(line, offer), passed_on)
        if line.branches:
            offers[line.position] = passed_on
        else:
            step[line.row] = passed_on
    return step, inlets, np.abs(mismatches).max(axis=0)


def _junction(branches: list[tuple[Array, Array]]) -> tuple[Array, Array]:
    """The pressure at which branches would together take what they take now, and its slope."""
    needs, slopes = zip(*branches, strict=True)
    ease = [1 / slope for slope in slopes]
    weighed = [need * each for need, each in zip(needs, ease, strict=True)]
    slope = 1 / sum(ease[1:], ease[0])
    return slope * sum(weighed[1:], weighed[0]), slope


def _wake(line: _SolverLine, offer: Array) -> Array:
    """For a line with no flow: its branches' static pressure, or its outlet's first flow."""
    if line.branches:
        return np.where(offer > line.lift, offer - line.height, _NO_WATER)
    return _guess(line, offer - line.lift, line.design_loss)


def _need(
    line: _SolverLine, flow: Array, beyond: tuple[Array, Array] | None
) -> tuple[Array, Array]:
    need, slope = line.rest.need(flow)
    if beyond:
        need, slope = need + beyond[0], slope + beyond[1]
    if nozzle := line.automatic:
        passing = np.clip(flow, nozzle.low, nozzle.high)
        opening = nozzle.rated * flow / passing**2
        need, slope = need + opening * flow, slope + np.where(passing != flow, 2 * opening, 0)
    for climb in reversed(line.climbs):
        # Hose cannot hold a vacuum, so no descent pulls water over the crest before it.
        to_crest, crest_slope = climb.need(flow)
        need, slope = to_crest + np.maximum(need, 0), crest_slope + np.where(need >= 0, slope, 0)
    if 0 < line.most_flow < math.inf:
        over, stiffness = flow - line.most_flow, _VALVE_STIFFNESS / line.most_flow
        need, slope = (
            need + stiffness * np.maximum(over, 0),
            slope + np.where(over >= 0, stiffness, 0),
        )
    if not flow.all():
        need, slope = np.where(flow == 0, line.lift, need), np.where(flow == 0, _STEEPEST, slope)
    return need, slope
