"""A doubtful step in a form or the builder: its readings, each with the lay's pressure."""

from collections.abc import Callable
from typing import NamedTuple

from hoselay.catalog.department import Department
from hoselay.layout.describe import describe
from hoselay.layout.doubts.amounts import find_typo, with_explicit_units
from hoselay.layout.doubts.feed import places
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

    def options(self, units: Units) -> list[Option[Step]]:
        named = zip(self.steps, doubts.titles(len(self.steps)), strict=True)
        return [Option(step, describe(step, units), title.lower()) for step, title in named]

    def report(self, placed: Callable[[Step], Layout], workspace: Workspace) -> Report:
        choices = [
            doubts.Choice(workspace.pressure_text(placed(s)), [Row(describe(s, workspace.units))])
            for s in self.steps
        ]
        return doubts.report(self.why, choices)


def step_doubt(
    step: Step, layout: Layout, department: Department, units: Units
) -> StepDoubt | None:
    """For a step that is in the layout."""
    feed = next((each.feed for each in places(layout, department) if each.step is step), None)
    slip = feed and find_typo(step, feed, department, units)
    return (
        StepDoubt(slip.why, (*map(with_explicit_units, slip.likelier), with_explicit_units(step)))
        if slip
        else None
    )
