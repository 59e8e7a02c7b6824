"""The title bar."""

from collections.abc import Iterable

from hoselay.report.typeset import cells, fit
from hoselay.tui.widgets.text import TextLine, TextView


class Bar(TextView):
    """A strip with text at each end. The right end gives way when there is no room."""

    def __init__(self, left: str = "", right: str = "", *, id: str | None = None) -> None:
        super().__init__(id=id)
        self._ends = (left, right)

    def show(self, left: str, right: str = "") -> None:
        self._ends = (left, right)
        self.redraw()

    def lines(self, width: int, height: int) -> Iterable[TextLine]:
        left, right = (self.for_console(f" {end} ") for end in self._ends)
        right = right if cells(left) + cells(right) <= width else ""
        yield (fit(left.rstrip(), width - cells(right)), "strong"), (right, "plain")
