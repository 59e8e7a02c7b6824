"""Asking whether an old Board belongs to this fire."""

from collections.abc import Callable
from functools import partial
from typing import Any

from hoselay.board import changes
from hoselay.board.changes import Changed
from hoselay.board.model import Board
from hoselay.interview.option import Option
from hoselay.tui.page import Page
from hoselay.tui.widgets.dialogs import which

BoardChange = Callable[[Board], Changed]


async def at_which_fire(page: Page[Any], add: BoardChange) -> BoardChange | None:
    """The change that adds a lay, after clearing the Board if that is from an earlier fire."""
    state = page.hoselay.board.state
    if not state.is_old:
        return add
    options: list[Option[BoardChange]] = [
        Option(
            partial(changes.at_a_new_fire, add), "A new fire", "Clear the Board, then add the lay"
        ),
        Option(add, "The same fire", "Add the lay to what is there"),
    ]
    return await page.ask(which(f"The Board was last changed {state.age}", options))
