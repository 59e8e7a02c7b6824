"""Asking whether to save, before a page with changes is closed."""

from collections.abc import Awaitable, Callable
from typing import Any

from hoselay.interview.option import Option
from hoselay.tui.page import Page
from hoselay.tui.widgets.dialogs import Menu


async def may_discard(page: Page[Any], save: Callable[[], Awaitable[None]]) -> bool:
    """Return whether to close the page without saving. Call `save` if the user picks that."""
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
