"""The pressure at each point along a lay, read off the terms of its working."""

from collections.abc import Iterator

from hoselay.layout.describe import brief
from hoselay.layout.steps import Hose, Parallel, Pipe, Rise, Step
from hoselay.named_tuple import NamedTuple
from hoselay.solve.result import LineResult, Result, Term


class Point(NamedTuple):
    feet: float  # of hose and pipe from the pump
    psi: float
    cause: str = ""  # of the change since the point before, other than friction


class Limit(NamedTuple):
    """The most pressure that one stretch of hose may hold."""

    start: float
    end: float
    psi: float


class Trace(NamedTuple):
    """One flowing line, from just before its gate to its outlet or its branches."""

    name: str
    points: list[Point]
    limits: list[Limit]
    is_outlet: bool
    governs: bool  # it is on the way to the outlet that sets the pump


def profile(result: Result) -> list[Trace]:
    """Return a trace for each flowing line, feeders first."""
    lines = {line.node.position: line for line in result.lines if line.terms}
    governing = {line.node.position for line in lines.values() if line.name == result.governing}
    for position, line in reversed(lines.items()):
        if governing.intersection(line.node.branches):
            governing.add(position)
    ends: dict[int | None, Point] = {None: Point(0, result.need)}
    traces = []
    for position, line in lines.items():
        branches = [lines[each].gate_pressure for each in line.node.branches if each in lines]
        end = max(branches, default=line.terms[0].pressure)
        points, limits = _along(line, ends[line.node.feeder], end, result)
        ends[position] = points[-1]._replace(cause="")
        traces.append(Trace(line.name, points, limits, not branches, position in governing))
    return traces


def _along(
    line: LineResult, start: Point, end: float, result: Result
) -> tuple[list[Point], list[Limit]]:
    points, limits = [start], []
    if line.gated:
        points.append(Point(start.feet, line.gate_pressure, "gate"))
    feet, psi, before = start.feet, line.gate_pressure, None
    for term, drop in _drops(line, end):
        length = _length(term.step)
        if hoses := _hoses(term.step):
            types = [result.basis.department.hose(hose.hose, hose.c) for hose in hoses]
            limits.append(Limit(feet, feet + length, min(each.max_pressure for each in types)))
        if isinstance(term.step, Rise) and _length(before):
            points.pop()  # as in the solver, a rise is spread along the hose before it
        feet, psi, before = feet + length, psi - drop, term.step
        cause = brief(term.step, result.units) if term.step else "gate"
        points.append(Point(feet, psi, "" if length else cause))
    if abs(psi - end) > 1e-6:  # a flow test, on a line with no losses to share it among
        points.append(Point(feet, end, "flow test"))
    return points, limits


def _drops(line: LineResult, end: float) -> Iterator[tuple[Term, float]]:
    """Each term and the pressure it takes. A flow test scales the losses, never the height."""
    terms = line.terms[1:]
    tested = line.gate_pressure - end - sum(term.pressure for term in terms)
    losses = line.total("friction") + line.total("appliances")
    scale = 1 + tested / losses if losses else 1
    for term in terms:
        yield term, term.pressure * (scale if term.kind in ("friction", "appliances") else 1)


def _length(step: Step | None) -> float:
    if isinstance(step, Parallel):
        return max(sum(each.length.value for each in path) for path in step.paths)
    return step.length.value if isinstance(step, Hose | Pipe) else 0.0


def _hoses(step: Step | None) -> list[Hose]:
    steps = [each for path in step.paths for each in path] if isinstance(step, Parallel) else [step]
    return [each for each in steps if isinstance(each, Hose)]
