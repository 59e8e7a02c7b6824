"""The one way that the app saves a change to the department: show what moves, then save."""

from typing import Any

from hoselay.report.changes import NOTHING_MOVES, department_change_rows
from hoselay.store import department_change
from hoselay.tui.page import Page
from hoselay.tui.widgets.dialogs import confirm


async def save_department(page: Page[Any], text: str, was: str) -> bool:
    """Return whether it was saved. It asks first, unless no pressure or rig's list changes."""
    rows = department_change_rows(page.workspace, text)
    if rows != [NOTHING_MOVES] and not await page.ask(
        confirm("Save this for the department?", "Save it", "Not yet", rows, default_yes=True)
    ):
        return False
    department_change.save(page.workspace.home, text, was)
    page.workspace.reload()
    return True
