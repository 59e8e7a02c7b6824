"""Forms for adding or changing a step. Every kind of step gets its form from its fields."""

from collections.abc import Callable, Iterable
from typing import Any

from hoselay.catalog.rules import Rules
from hoselay.catalog.tables import LAYOUT
from hoselay.doubts.doubt import Doubt
from hoselay.errors import HoselayError
from hoselay.interview.option import Option
from hoselay.layout.model import Layout
from hoselay.layout.steps import Hose, Parallel, Pipe, Step
from hoselay.report.doubts import StepReading, of_step, step_doubt
from hoselay.report.in_force import Inherited
from hoselay.report.rows import Row
from hoselay.schema.kinds import title_of
from hoselay.solve.network.build import try_step
from hoselay.tui.page import Page
from hoselay.tui.pages.form_page import RecordPage
from hoselay.tui.widgets.dialogs import Menu, which
from hoselay.tui.widgets.report_view import AnswerView

Placing = Callable[[Any], Layout]  # This gives the layout as it would be with a record in it.


async def ask_record(
    page: Page[Any], title: str, kind: Any, record: Any, placed: Placing, **form: Any
) -> Any | None:
    """A record from a form, with the layout's answer updated at each key."""
    workspace = page.workspace
    # A step inherits its layout's rules, which are known only once it can be placed.
    inherited = Inherited(
        workspace.department, workspace.department.rules if kind is Rules else None
    )

    def preview(new: Any, view: AnswerView) -> None:
        nonlocal inherited
        try:
            layout = placed(new)
        except HoselayError as error:
            error.keys = error.keys[-1:]  # The form needs the field's key, and not the path to it.
            raise
        if isinstance(new, Step):
            inherited = inherited._replace(
                rules=workspace.department.rules.under(layout.rules, LAYOUT)
            )
            try_step(new, layout, workspace.department, workspace.units)
        if doubt := doubt_about(new):
            view.show(of_step(doubt, placed, workspace))
        else:
            view.show_layout(layout, workspace)

    def doubt_about(new: Any) -> Doubt[StepReading] | None:
        if not isinstance(new, Step):
            return None
        return step_doubt(new, placed(new), workspace.department, workspace.units)

    form["inherited"] = lambda: inherited
    while (record := await page.ask(RecordPage(title, kind, record, preview, **form))) is not None:
        if not (doubt := doubt_about(record)):
            return record
        options = [
            Option(step, words, f"{title.lower()} {workspace.pressure_text(placed(step))}")
            for (step, words, _), title in zip(doubt.readings, doubt.titles, strict=True)
        ]
        rows = [Row(f"{doubt.why}.", tone="warning")]
        if step := await page.ask(which("Which do you mean?", options, rows)):
            return step
    return None


async def ask_step(
    page: Page[Any], kinds: Iterable[Any], placed: Placing, title: str = "What kind of step?"
) -> Step | None:
    """A new step of one of these kinds. Esc in its form goes back to the list."""
    options = [Option(kind, *title_of(kind)) for kind in kinds]
    while kind := await page.ask(Menu(title, options)):
        if kind is Parallel:
            step = await _ask_parallel(page, placed)
        else:
            step = await ask_record(page, title_of(kind).text, kind, None, placed)
        if step:
            return step
    return None


async def _ask_parallel(page: Page[Any], placed: Placing) -> Step | None:
    first: Any = await ask_step(page, (Hose, Pipe), placed, "The first path")

    def beside(second: Any) -> Parallel:
        return Parallel(((first,), (second,)))

    second = first and await ask_step(
        page, (Hose, Pipe), lambda step: placed(beside(step)), "The second path"
    )
    return beside(second) if second else None
