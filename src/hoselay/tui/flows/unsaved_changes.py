"""What the pages that change things share: showing unfinished work, and leaving it."""

from collections.abc import Awaitable, Callable
from typing import Any

from hoselay.errors import HoselayError, IncompleteError
from hoselay.layout.model import Layout
from hoselay.report.diagram import diagram
from hoselay.report.rows import Row
from hoselay.tui.page import Page
from hoselay.tui.widgets.dialogs import Menu, Option
from hoselay.tui.widgets.report_view import AnswerView
from hoselay.workspace import LoadedLayout, Workspace


def show_layout(view: AnswerView, layout: Layout, workspace: Workspace) -> None:
    """Its answer; or its diagram, and why it has no answer yet."""
    try:
        view.show_result(workspace.needed(LoadedLayout(layout)))
    except HoselayError as error:
        if isinstance(error, IncompleteError) and not layout.lines:
            error = IncompleteError("There is no line yet.")
        view.show_error(error, [Row(), *diagram(layout, workspace.units)])


async def may_discard(page: Page[Any], save: Callable[[], Awaitable[None]]) -> bool:
    """Whether the page may be left without saving. If the user would rather save, that is done."""
    if not page.has_unsaved_work:
        return True
    options = [
        Option("", "Go back to it"),
        Option("save", "Save it"),
        Option("discard", "Throw it away"),
    ]
    choice = await page.ask(Menu("This is not saved", options))
    if choice == "save":
        await save()
    return bool(choice == "discard")
