"""A doubtful step in a form or the builder: its readings, each with the lay's pressure."""

from collections.abc import Callable
from typing import NamedTuple

from hoselay.catalog.department import Department
from hoselay.catalog.outlets import Automatic, Fog, Tip, usual_pressure
from hoselay.doubts.amounts import find_typo, with_explicit_units
from hoselay.doubts.feed import places
from hoselay.layout.describe import describe
from hoselay.layout.model import Layout
from hoselay.layout.steps import Step
from hoselay.report import doubts
from hoselay.report.rows import Report, Row
from hoselay.tui.widgets.dialogs import Option
from hoselay.units import Units
from hoselay.workspace import Workspace


class StepDoubt(NamedTuple):
    why: str
    steps: tuple[Step, ...]  # the likeliest first, and the step as typed last
    pressures: dict[Step, float]  # in psi, for each nozzle that gives none

    def words(self, step: Step, units: Units) -> str:
        return describe(step, units, self.pressures.get(step))

    def options(self, units: Units) -> list[Option[Step]]:
        named = zip(self.steps, doubts.titles(len(self.steps)), strict=True)
        return [Option(step, self.words(step, units), title.lower()) for step, title in named]

    def report(self, placed: Callable[[Step], Layout], workspace: Workspace) -> Report:
        choices = [
            doubts.Choice(workspace.pressure_text(placed(s)), [Row(self.words(s, workspace.units))])
            for s in self.steps
        ]
        return doubts.report(self.why, choices)


def step_doubt(
    step: Step, layout: Layout, department: Department, units: Units
) -> StepDoubt | None:
    """For a step that is in the layout."""
    feed = next((each.feed for each in places(layout, department) if each.step is step), None)
    slip = feed and find_typo(step, feed, department, units)
    if not (feed and slip):
        return None
    steps = (*map(with_explicit_units, slip.likelier), with_explicit_units(step))
    pressures: dict[Step, float] = {
        each: usual_pressure(each, feed.mounted, department.region.nozzle_pressures)
        for each in steps
        if isinstance(each, Tip | Fog | Automatic) and not each.pressure
    }
    return StepDoubt(slip.why, steps, pressures)
