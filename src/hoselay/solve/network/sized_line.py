"""One line sized for its design flow, from what comes before it and what its branches need."""

import math
from collections.abc import Sequence
from typing import NamedTuple, assert_never

from hoselay.errors import InputError, within
from hoselay.layout.steps import (
    Appliance,
    Eductor,
    Floor,
    Hose,
    InlineStep,
    Parallel,
    Pipe,
    ReducingValve,
    Rise,
    is_mounted,
    is_outlet,
)
from hoselay.layout.tree import Node
from hoselay.solve.network import parts
from hoselay.solve.network.calibration import UNTESTED, Calibration
from hoselay.solve.network.demand import Demand, demand_of
from hoselay.solve.network.parts import Part
from hoselay.solve.network.terms import Basis


class Upstream(NamedTuple):
    """The state at a point, from the steps between it and the pump."""

    closed: bool = False
    level: int = 0
    mounted: bool = False
    left_pump: bool = False
    calibration: Calibration = UNTESTED

    def after(self, node: Node, basis: Basis) -> "Upstream":
        run, ground = node.line.run, basis.rules.ground_floor
        levels = [self.level, *(step.level(ground) for step in run if isinstance(step, Floor))]
        return Upstream(
            self.closed or node.line.closed,
            levels[-1],
            is_mounted(run, basis.department, self.mounted),
            self.left_pump
            or any(_leads_away(step) for step in run if isinstance(step, InlineStep)),
            self.calibration,
        )


class SizedLine(NamedTuple):
    node: Node
    is_open: bool  # water can reach an outlet through it
    flow: float
    parts: tuple[Part, ...]
    demand: Demand | None
    end_need: float
    need: float  # at its start
    governing: int  # the outlet's line that sets its need
    start: Upstream
    feeds_heads: bool  # some outlet beyond it, open or shut, is a sprinkler head
    only_heads: bool  # it is open, and leads to sprinkler heads alone, so it cannot be gated
    posted_need: float  # the least at its start that gives every posted pressure; -inf with none


def size_line(node: Node, start: Upstream, branches: list[SizedLine], basis: Basis) -> SizedLine:
    run, demand = node.line.run, None
    if run and is_outlet(outlet := run[-1]):
        end = start.after(node, basis)
        with within("run", len(run) - 1, place=f"step {len(run)}"):
            demand = demand_of(outlet, end.mounted, basis)
        is_open, flow = not end.closed, demand.flow
        end_need, governing = demand.pressure, node.position
        feeds_heads = only_heads = demand.is_head
        posted_need = -math.inf
    else:
        flowing = [branch for branch in branches if branch.is_open]
        hardest = max(flowing or branches, key=lambda branch: branch.need)
        is_open, flow = bool(flowing), sum(branch.flow for branch in flowing or branches)
        end_need, governing = hardest.need, hardest.governing
        feeds_heads = any(branch.feeds_heads for branch in branches)
        only_heads = all(branch.only_heads for branch in flowing)
        posted_need = max(branch.posted_need for branch in flowing or branches)
    # An eductor must have its own inlet pressure and no more, whatever lies beyond it.
    only_heads = only_heads and is_open and not any(isinstance(step, Eductor) for step in run)
    sized, need = with_need(size_run(node, start, flow, feeds_heads, basis), flow, end_need, basis)
    for part in reversed(sized):
        posted_need = max(posted_need + part.law.loss(flow) + part.height, part.posted)
        if feeds_heads and (part.posted > 0 or part.cap < math.inf):
            raise InputError(
                "A posted pressure or a reducing valve cannot feed sprinkler heads. "
                'Take it out, or end the line at the connection, with "fdc".'
            )
    return SizedLine(
        node,
        is_open,
        flow,
        sized,
        demand,
        end_need,
        need,
        governing,
        start,
        feeds_heads,
        only_heads,
        posted_need,
    )


def size_run(
    node: Node, start: Upstream, flow: float, feeds_heads: bool, basis: Basis
) -> tuple[Part, ...]:
    """The parts of a line that carries this flow."""
    sized: list[Part] = []
    level = start.level
    for index, step in enumerate(node.line.run):
        if isinstance(step, InlineStep):
            with within("run", index, place=f"step {index + 1}"):
                sized.append(
                    parts.build_part(step, flow, level, basis, start.calibration, feeds_heads)
                )
        level = step.level(basis.rules.ground_floor) if isinstance(step, Floor) else level
    _mark_crests(sized, start.left_pump)
    if node.feeder is None and start.calibration.plumbing:
        sized.insert(0, parts.plumbing(start.calibration, basis))
    return tuple(sized)


def with_need(
    run: Sequence[Part], flow: float, end_need: float, basis: Basis
) -> tuple[tuple[Part, ...], float]:
    """The parts, with any eductor sized for what lies beyond it, and the need at their start."""
    sized, need = list(run), end_need
    for index, part in reversed(list(enumerate(sized))):
        if isinstance(part.step, Eductor):
            sized[index] = part = parts.eductor(part.step, flow, need, basis, part.scale)
        need += part.law.loss(flow) + part.height
        if part.posted > 0:
            sized[index] = part._replace(surplus=max(part.posted - need, 0.0))
            need = max(need, part.posted)
        if part.crest:
            extra = max(basis.rules.crest_pressure.value - need, 0.0)
            sized[index] = sized[index]._replace(crest_extra=extra)
            need += extra
    return tuple(sized), need


def _leads_away(step: InlineStep) -> bool:
    """Whether the step ends somewhere other than where it starts."""
    match step:
        case Hose() | Pipe() | Parallel() | Rise() | Floor():
            return True
        case Appliance() | Eductor() | ReducingValve():
            return False
    assert_never(step)


def _mark_crests(sized: list[Part], left_pump: bool) -> None:
    first_away = next((n for n, part in enumerate(sized) if _leads_away(part.step)), len(sized))
    for index, part in enumerate(sized):
        if part.height >= 0:
            continue
        # A rise is spread along the hose or pipe before it, so the descent begins where that does.
        is_spread = index > 0 and isinstance(sized[index - 1].step, Hose | Pipe | Parallel)
        top = index - 1 if is_spread and isinstance(part.step, Rise) else index
        if left_pump or first_away < top:
            sized[top] = sized[top]._replace(crest=True)
