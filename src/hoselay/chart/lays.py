"""The lays on a rig's chart."""

from typing import NamedTuple

from hoselay.chart.grids import Grid, grid_of
from hoselay.errors import printable
from hoselay.solve.result import Result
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
