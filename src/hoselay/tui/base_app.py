"""The state that all pages share. It is apart from `app`, which imports the pages."""

import os
from typing import TYPE_CHECKING

from textual.app import App

from hoselay.units import Units
from hoselay.workspace import Workspace

if TYPE_CHECKING:
    from hoselay.tui.live_board import LiveBoard


class BaseApp(App[None]):
    def __init__(self, workspace: Workspace, *, in_ascii: bool) -> None:
        super().__init__()
        self.workspace = workspace
        self.in_ascii = in_ascii
        # This keeps what was typed into each calculator when it was closed, and in which units.
        self.calculator_texts: dict[str, tuple[dict[str, str], Units]] = {}
        self._board: LiveBoard | None = None

    @property
    def board(self) -> "LiveBoard":
        # This loads the Board's sums and two calculators, which most starts do not need.
        from hoselay.tui.live_board import LiveBoard

        self._board = self._board or LiveBoard(self.workspace)
        return self._board

    @property
    def board_in_use(self) -> "LiveBoard | None":
        """None if this laptop has never had a Board."""
        return self.board if self._board or os.path.lexists(self.workspace.home.board) else None

    def follow_files(self) -> bool:
        """Take up what another program has changed, and return whether there was anything."""
        is_first = self._board is None
        if board := self.board_in_use:
            return board.follow_files() or is_first
        return self.workspace.follow_files()
