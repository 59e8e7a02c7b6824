"""The lines that feed only sprinkler heads, sized again for what the heads really flow."""

import math
from collections.abc import Sequence
from itertools import takewhile

from hoselay.layout.steps import Eductor
from hoselay.solve.network.head_balance import Balance, Piping, balance
from hoselay.solve.network.parts import Part
from hoselay.solve.network.sized_line import SizedLine, size_run, with_need
from hoselay.solve.network.terms import Basis

_MOST_ROUNDS = 30
_SAME_LOSS = 1e-8  # psi
_SAME_NEED = 1e-6  # psi
_TIE_BREAK = 1e-7  # psi


def with_heads_balanced(
    feeder: SizedLine | None, branches: Sequence[int], sized: dict[int, SizedLine], basis: Basis
) -> dict[int, SizedLine]:
    """New sizes for the branches that feed only heads, and all beyond them. None is the pump."""
    piping = _piping(feeder, branches, sized)
    lines: dict[int | None, SizedLine] = {each: sized[each] for each in piping if each is not None}
    if feeder:
        lines[None] = feeder
    # A step's formula depends on its flow, and the flows on the formulas.
    tries: list[tuple[dict[int | None, Piping], Balance]] = []
    for _ in range(_MOST_ROUNDS):
        solved = balance(piping, basis.rules.crest_pressure.value)
        tries = [*tries[-1:], (piping, solved)]
        before, piping = piping, dict(piping)
        for position, line in lines.items():
            run = size_run(line.node, line.start, solved.flows[position], True, basis)
            piping[position] = piping[position]._replace(parts=_past_eductors(run))
        if all(_loses_the_same(before[n], piping[n], solved.flows[n]) for n in piping):
            tries = [(piping, solved)]
            break
    # Where the two never agree, a line is on the edge between formulas. Keep the harder one.
    resized = [_resized(*each, sized, basis) for each in tries]
    return max(resized, key=lambda each: max(each[n].need for n in piping[None].branches))


def _piping(
    feeder: SizedLine | None, branches: Sequence[int], sized: dict[int, SizedLine]
) -> dict[int | None, Piping]:
    """The feeder, under None, and then each line after the one that feeds it."""
    gated = [sized[n] for n in branches if sized[n].is_open and not sized[n].only_heads]
    waiting = [n for n in branches if sized[n].only_heads]
    first = Piping(
        _past_eductors(feeder.parts) if feeder else (),
        tuple(waiting),
        gated_flow=sum(line.flow for line in gated),
        gated_need=max((line.need for line in gated), default=-math.inf),
    )
    piping: dict[int | None, Piping] = {None: first}
    while waiting:
        line = sized[waiting.pop()]
        fed = [n for n in line.node.branches if sized[n].is_open]
        piping[line.node.position] = Piping(line.parts, fed, line.demand)
        waiting += fed
    return piping


def _past_eductors(run: Sequence[Part]) -> list[Part]:
    """An eductor uses up whatever is spare, so nothing before it reaches the heads."""
    return [*takewhile(lambda part: not isinstance(part.step, Eductor), reversed(run))][::-1]


def _loses_the_same(one: Piping, other: Piping, flow: float) -> bool:
    pairs = zip(one.parts, other.parts, strict=True)
    return sum(abs(a.law.loss(flow) - b.law.loss(flow)) for a, b in pairs) < _SAME_LOSS


def _resized(
    piping: dict[int | None, Piping], solved: Balance, sized: dict[int, SizedLine], basis: Basis
) -> dict[int, SizedLine]:
    lines: dict[int, SizedLine] = {}
    for position, pipe in reversed(piping.items()):
        flow, demand = solved.flows[position], None
        if pipe.head:
            demand = pipe.head.passing(flow)
            end_need = demand.pressure
        else:
            hardest = lines[solved.hardest[position]]
            is_set_by_gated = pipe.gated_need > hardest.need - _SAME_NEED
            end_need = pipe.gated_need if is_set_by_gated else hardest.need
            # Balanced branches all need the same, yet the one that sets it must stand out.
            for branch in pipe.branches:
                if is_set_by_gated or lines[branch] is not hardest:
                    lines[branch] = lines[branch]._replace(need=end_need - _TIE_BREAK)
        if position is not None:
            run, need = with_need(pipe.parts, flow, end_need, basis)
            lines[position] = sized[position]._replace(
                flow=flow,
                parts=run,
                demand=demand,
                end_need=end_need,
                need=need,
                governing=position if demand else hardest.governing,
            )
    return lines
