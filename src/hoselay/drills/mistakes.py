"""The usual mistakes. Each is worked by adding the lay up again, with that one thing done wrong."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from hoselay.layout.steps import Floor, Hose
from hoselay.solve.network.hose_loss import hose_loss
from hoselay.solve.network.terms import Term, TermKind
from hoselay.solve.result import LineResult, Result
from hoselay.units import METRIC, US

_SAME = 0.5  # psi

# A term's pressure, as someone making the mistake would have it.
Working = Callable[[Term, LineResult, Result], float]
Combining = Callable[[Sequence[tuple[LineResult, float]]], float]


class Mistake(NamedTuple):
    name: str
    pressure: float
    explanation: str


def _right(term: Term, line: LineResult, result: Result) -> float:
    return term.pressure


def _highest(needs: Sequence[tuple[LineResult, float]]) -> float:
    return max(need for _, need in needs)


def _total(result: Result, work: Working = _right, combine: Combining = _highest) -> float:
    def beyond(feeder: int | None) -> float:
        lines = [line for line in result.lines if line.node.feeder == feeder]
        return combine([(line, need(line)) for line in lines]) if lines else 0.0

    def need(line: LineResult) -> float:
        own = (work(term, line, result) for term in line.terms if term.kind != "branch")
        return sum(own) + beyond(line.node.position)

    return beyond(None)


def _times(kind: TermKind, factor: float) -> Working:
    return lambda term, line, result: term.pressure * (factor if term.kind == kind else 1)


def _friction(hose: Hose, flow: float, result: Result) -> float:
    return float(hose_loss(hose, flow, result.basis).law.loss(flow))


def _one_hundred(term: Term, line: LineResult, result: Result) -> float:
    if not isinstance(term.step, Hose):
        return term.pressure
    card = result.basis.department.hose(term.step.hose).card
    per = card.per if card else US.quantity("length", result.units.hundred)
    return _friction(term.step._replace(length=per), line.flow, result)


def without_length(result: Result) -> float:
    """The answer of someone who does not multiply the friction by the length."""
    return _total(result, _one_hundred)


def _one_storey_off(term: Term, line: LineResult, result: Result) -> float:
    rules = result.basis.rules
    error = rules.floor.value * (1 if rules.ground_floor else -1)
    return term.pressure + error if isinstance(term.step, Floor) else term.pressure


def _not_squared(term: Term, line: LineResult, result: Result) -> float:
    hose, basis = term.step, result.basis
    if not isinstance(hose, Hose) or basis.department.hose(hose.hose).card:
        return term.pressure
    method = getattr(hose_loss(hose, line.flow, basis), "method", "")
    is_metric = method == "coefficient" and basis.units["pressure"].symbol != "psi"
    q = (METRIC if is_metric else US)["flow"].of(line.flow / hose.abreast) / 100
    # In 2Q² + Q only the first part is squared; `square` holds just that part.
    squared = hose_loss(hose, line.flow, basis).law.square * line.flow**2
    return term.pressure - squared + squared / q


def _whole_flow(term: Term, line: LineResult, result: Result) -> float:
    if not isinstance(term.step, Hose):
        return term.pressure
    return _friction(term.step._replace(abreast=1), line.flow, result)


def _trunk_at(flow: float) -> Working:
    def work(term: Term, line: LineResult, result: Result) -> float:
        if isinstance(term.step, Hose) and line.node.branches:
            return _friction(term.step, flow, result)
        return term.pressure

    return work


def _all_added(needs: Sequence[tuple[LineResult, float]]) -> float:
    return sum(need for _, need in needs)


def _losses_added(needs: Sequence[tuple[LineResult, float]]) -> float:
    *others, (_, highest) = sorted(needs, key=lambda pair: pair[1])
    return highest + sum(line.total("friction") for line, _ in others)


def _all(result: Result) -> Iterator[Mistake]:
    floors = (
        "You counted the floor's number. The ground floor adds nothing, so take one off."
        if result.basis.rules.ground_floor
        else "You took one off the floor's number, but here the ground floor is floor 0."
    )
    for name, work, explanation in (
        ("nozzle-left-out", _times("outlet", 0), "You left out the nozzle pressure."),
        ("appliance-left-out", _times("appliances", 0), "You left out the appliance."),
        ("height-left-out", _times("elevation", 0), "You left out the height."),
        ("height-twice", _times("elevation", 2), "You counted the height twice."),
        ("length-left-out", _one_hundred, "You did not multiply the friction by the length."),
        ("floor-miscounted", _one_storey_off, floors),
        ("q-not-squared", _not_squared, "You did not square Q."),
        (
            "whole-flow",
            _whole_flow,
            "You put all the flow in one line. Side by side, they share it.",
        ),
    ):
        yield Mistake(name, _total(result, work), explanation)
    both = "branches" if result.lines[0].node.branches else "lines"
    for combine in (_all_added, _losses_added):
        explanation = f"You added both {both}; only the harder one counts."
        yield Mistake("branches-added", _total(result, combine=combine), explanation)
    for line in result.outlets:
        explanation = "You worked the trunk at one branch's flow. It carries both."
        yield Mistake("trunk-at-one-flow", _total(result, _trunk_at(line.flow)), explanation)


def mistakes_in(result: Result) -> tuple[Mistake, ...]:
    """The mistakes that can be made on this lay, and that change its answer."""
    found: list[Mistake] = []
    for mistake in _all(result):
        alike = [result.pump_pressure, *(x.pressure for x in found if x.name == mistake.name)]
        if mistake.pressure > 0 and all(abs(mistake.pressure - x) > _SAME for x in alike):
            found.append(mistake)
    return tuple(found)
