"""The Board as one running app holds it: saved at every change, with undo."""

import time
from collections.abc import Callable
from copy import copy
from typing import NamedTuple

from hoselay.board import file as board_file
from hoselay.board.age import Age
from hoselay.board.changes import Changed
from hoselay.board.model import Board
from hoselay.errors import InputError, StoreError
from hoselay.schema.toml_files import NewerFormatError
from hoselay.store.data_folder import DataFolder
from hoselay.tui.history import History


class _Version(NamedTuple):
    board: Board
    changed_at: float | None = None
    did: str = ""  # This is the change that led to it.


class BoardState:
    """Another copy of the app may change the file. Its changes are kept, and end the undo."""

    def __init__(self, home: DataFolder) -> None:
        self._home = home
        self._history = History(_Version(Board()))
        self.not_saved = ""  # This says why the last change is only in memory.

    @property
    def board(self) -> Board:
        return self._history.current.board

    @property
    def age(self) -> Age | None:
        """None for a Board with nothing on it."""
        board, changed_at, _ = self._history.current
        return None if changed_at is None or board == Board() else Age(time.time() - changed_at)

    @property
    def is_old(self) -> bool:
        return self.age is not None and self.age.is_old

    @property
    def can_undo(self) -> bool:
        return bool(self._history.current.did) and not self.is_old

    def reload(self) -> bool:
        """Take up the file's Board, and return whether it differs."""
        if self._home.is_missing():  # A pulled stick must not clear the Board.
            return False
        if self.not_saved:  # The stick may be back, or the disk have room.
            self._save(lambda: self.board)
            self._keep_age()
            return False
        return self._take_up(board_file.load(self._home))

    def _take_up(self, stored: Board) -> bool:
        if stored == self.board:
            return False
        self._history = History(_Version(stored, board_file.changed_at(self._home)))
        return True

    def apply(self, change: Callable[[Board], Changed]) -> str:
        """Make a change, and return what it did. If it raises, nothing is changed."""
        board = self._save(lambda: change(self.board).board)
        did = change(self.board).did
        self._history.record(_Version(board, time.time(), did))
        return did

    def undo(self) -> str:
        did = self._history.current.did
        self._move(History.undo, "undo")
        return f'Undid "{did}"'

    def redo(self) -> str:
        self._move(History.redo, "redo")
        return self._history.current.did

    def _move(self, step: Callable[[History[_Version]], bool], verb: str) -> None:
        """Restore a version with its age, so that an old Board still looks old."""
        history, moved = self._history, copy(self._history)
        if not step(moved):
            raise InputError(f"There is nothing to {verb}.")

        def restored() -> Board:
            if self._history is not history:
                raise InputError(f"Cannot {verb}: another hoselay has changed the Board.")
            return moved.current.board

        self._save(restored)
        self._history = moved
        self._keep_age()

    def _keep_age(self) -> None:
        if not self.not_saved and (changed_at := self._history.current.changed_at):
            board_file.set_changed_at(self._home, changed_at)

    def _save(self, make: Callable[[], Board]) -> Board:
        """With nowhere to write, the Board still works until the app closes."""

        def made(stored: Board) -> Board:
            if not self.not_saved:
                self._take_up(stored)
            return make()

        try:
            with self._home.locked():
                board_file.update(self._home, made)
                # This is the Board as `_take_up` will next see it.
                board = board_file.load(self._home)
        except (StoreError, NewerFormatError) as error:
            board, self.not_saved = make(), error.cause
        else:
            self.not_saved = ""
        return board
