"""The pressure at each point along a lay, read off the terms of its working."""

from typing import NamedTuple

from hoselay.layout.describe import brief
from hoselay.layout.steps import Hose, Parallel, Rise, Step
from hoselay.solve.checks.heights import length_of
from hoselay.solve.result import LineResult, Result


class PressurePoint(NamedTuple):
    feet: float  # of hose and pipe from the pump
    psi: float
    cause: str = ""  # of the change since the point before, other than friction


class HoseLimit(NamedTuple):
    """The most pressure that one stretch of hose may hold."""

    start: float
    end: float
    psi: float
    held: float  # the most that it holds, flowing


class Trace(NamedTuple):
    """One flowing line, from just before its gate to its outlet or its branches."""

    name: str
    points: list[PressurePoint]
    limits: list[HoseLimit]
    is_outlet: bool
    governs: bool  # it is on the way to the outlet that sets the pump


def profile(result: Result) -> list[Trace]:
    """Return a trace for each flowing line, feeders first."""
    lines = {line.node.position: line for line in result.lines if line.terms}
    governing = {line.node.position for line in lines.values() if line.name == result.governing}
    for position, line in reversed(lines.items()):
        if governing.intersection(line.node.branches):
            governing.add(position)
    ends: dict[int | None, PressurePoint] = {None: PressurePoint(0, result.need)}
    traces = []
    for position, line in lines.items():
        points, limits = _along(line, ends[line.node.feeder], result)
        ends[position] = points[-1]._replace(cause="")
        traces.append(
            Trace(line.name, points, limits, not line.node.branches, position in governing)
        )
    return traces


def _along(
    line: LineResult, start: PressurePoint, result: Result
) -> tuple[list[PressurePoint], list[HoseLimit]]:
    points, limits = [start], []
    if line.gated:
        points.append(PressurePoint(start.feet, line.inlet_pressure, "gate"))
    feet, psi, before = start.feet, line.inlet_pressure, None
    for term in line.terms[1:]:
        length = length_of(term.step)
        if hoses := _hoses(term.step):
            types = [result.basis.department.hose(hose.hose, hose.c) for hose in hoses]
            most = min(each.max_pressure for each in types)
            limits.append(HoseLimit(feet, feet + length, most, psi))
        if isinstance(term.step, Rise) and length_of(before):
            points.pop()  # as in the solver, a rise is spread along the hose before it
            if _hoses(before):
                limits[-1] = limits[-1]._replace(held=max(limits[-1].held, psi - term.pressure))
        feet, psi, before = feet + length, psi - term.pressure, term.step
        cause = "plumbing" if term.kind == "appliances" else "gate"
        if term.step:
            cause = brief(term.step, result.units)
        points.append(PressurePoint(feet, psi, "" if length else cause))
    return points, limits


def _hoses(step: Step | None) -> list[Hose]:
    steps = [each for path in step.paths for each in path] if isinstance(step, Parallel) else [step]
    return [each for each in steps if isinstance(each, Hose)]
