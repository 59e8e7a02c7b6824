"""The title bar."""

from collections.abc import Iterable

from hoselay.report.typeset import cells, fit
from hoselay.tui.widgets.text import TextLine, TextView


class Bar(TextView):
    """A strip with text at each end. The right end gives way when there is no room."""

    def __init__(self, left: str = "", right: str = "", *, id: str | None = None) -> None:
        super().__init__(id=id)
        self._texts = (left, right, "")

    def show(self, left: str, right: str = "", board: str = "") -> None:
        """`board` goes last, and never gives way."""
        self._texts = (left, right, board)
        self.redraw()

    def lines(self, width: int, height: int) -> Iterable[TextLine]:
        left, right, board = (self.for_console(f" {x} ") if x else "" for x in self._texts)
        width -= cells(board)
        right = right if cells(left) + cells(right) <= width else ""
        left = fit(left.rstrip(), width - cells(right))
        yield (left, "strong"), (right, "plain"), (board, "chosen")
