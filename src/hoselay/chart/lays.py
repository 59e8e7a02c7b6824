"""The lays on a rig's chart."""

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from hoselay.chart.grids import Grid, grid_of
from hoselay.errors import HoselayError, InputError, printable, quoted
from hoselay.layout.tree import steps_in
from hoselay.solve.result import Result
from hoselay.workspace import Workspace

# Each lay is worked some twenty times for its grid, so the time goes with its steps.
_MOST_IN_A_LAY, _MOST_IN_ALL = 300, 4000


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


def check_size(rigs: Sequence[Workspace]) -> None:
    """Refuse a chart that would take minutes, before any of it is worked."""
    total = 0
    for preset in (preset for rig in rigs for preset in rig.listed):
        steps = 1
        with suppress(HoselayError):  # The chart says that a broken preset has no answer.
            steps = sum(steps_in(step) for line in preset.layout.lines for step in line.run)
        if steps > _MOST_IN_A_LAY:
            raise InputError(
                f"{quoted(preset.name)} has {steps:,} steps, and a lay on a chart may have "
                f"{_MOST_IN_A_LAY}. Split it, or take it off the rig."
            )
        total += steps
        if total > _MOST_IN_ALL:
            one_rig = ", or chart one rig: hoselay chart --rig NAME -o FILE" if rigs[1:] else "."
            raise InputError(
                f"The chart's lays have over {_MOST_IN_ALL:,} steps in all, which is the limit. "
                f"Give each rig only the presets that it carries{one_rig}"
            )


def rig_chart(workspace: Workspace) -> RigChart:
    lays = [
        Unanswered(preset.name, f"NO ANSWER: {printable(answer)}")
        if isinstance(answer, str)
        else Lay(preset.name, answer, grid_of(answer, workspace))
        for preset, answer in workspace.answers(workspace.listed)
    ]
    return RigChart(workspace, lays)
