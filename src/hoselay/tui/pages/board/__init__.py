"""The Board: its page, its state with undo, and the views of its lines."""

from hoselay.tui.pages.board.page import BoardPage

__all__ = ["BoardPage"]
