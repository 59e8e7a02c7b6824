"""The lays on a rig's chart, and the words for them that every format shares."""

from typing import NamedTuple

from hoselay.chart.grids import Grid, grid_of
from hoselay.errors import printable
from hoselay.layout.describe import brief
from hoselay.layout.model import CHART
from hoselay.report import over_limit, standpipes, tested_pressure
from hoselay.report.pressure import gate_place, gates
from hoselay.report.rows import fixed
from hoselay.solve.result import LineResult, Result
from hoselay.workspace import Workspace


class Lay(NamedTuple):
    name: str
    result: Result  # as it is carried
    grid: Grid


class Unanswered(NamedTuple):
    name: str
    why: str


class RigChart(NamedTuple):
    workspace: Workspace
    lays: list[Lay | Unanswered]

    @property
    def results(self) -> list[Result]:
        return [lay.result for lay in self.lays if isinstance(lay, Lay)]


def rig_chart(workspace: Workspace) -> RigChart:
    lays = [
        Unanswered(preset.name, f"NO ANSWER: {printable(answer)}")
        if isinstance(answer, str)
        else Lay(preset.name, answer, grid_of(answer, workspace))
        for preset, answer in workspace.answers(workspace.listed)
    ]
    return RigChart(workspace, lays)


def line_text(line: LineResult, result: Result) -> str:
    text = ", ".join(
        brief(step, result.units, line.nozzle_pressure or None) for step in line.node.line.run
    )
    if gate := gates(result).get(line.name):
        text += f"; gate to {gate} at the {gate_place(line, result)}"
    text += "" if line.is_open else " (shut)"
    return f"{line.name}: {text}" if len(result.lines) > 1 else text


def warnings(result: Result) -> list[str]:
    """What would work if the lay is over the limit, and then its warnings."""
    advice = over_limit.rows(result, result.limit)
    return [
        *(row.text for row in (advice if result.is_over_limit else ())),
        *(f"WARNING: {warning.message}" for warning in result.warnings),
    ]


def notes(result: Result) -> list[str]:
    tests = list(tested_pressure.sentences(result))
    if result.tested:
        when = f" {result.tested.on}" if result.tested.on else ""
        calculated = fixed(result.pump_pressure, result.units["pressure"])
        source = "Our own figure" if result.tested.source == CHART else "Flow-tested"
        tests = [f"{source}{when}; calculated {calculated}."]
    tests = [*standpipes.sentences(result), *tests]
    return [*tests, *filter(None, map(printable, result.layout.notes.splitlines())), *result.notes]
