"""The title bar and the key bar."""

from collections.abc import Iterable, Sequence

from hoselay.report.typeset import cells, fit
from hoselay.tui.actions import Action
from hoselay.tui.widgets.text import Piece, TextLine, TextView


class Bar(TextView):
    """A strip with text at each end. The right end gives way when there is no room."""

    def __init__(self, left: str = "", right: str = "", *, id: str | None = None) -> None:
        super().__init__(id=id)
        self._ends = (left, right)

    def show(self, left: str, right: str = "") -> None:
        self._ends = (left, right)
        self.redraw()

    def lines(self, width: int, height: int) -> Iterable[TextLine]:
        left, right = (self.spelled(f" {end} ") for end in self._ends)
        right = right if cells(left) + cells(right) <= width else ""
        yield (fit(left.rstrip(), width - cells(right)), "strong"), (right, "plain")


class KeyBar(Bar):
    """As many of the page's keys as fit, and always the last two."""

    def __init__(self, actions: Sequence[Action]) -> None:
        super().__init__()
        self._keys = [
            (each.key_names[0], each.title) for each in actions if each.on_bar and each.keys
        ]

    def lines(self, width: int, height: int) -> Iterable[TextLine]:
        keys = list(self._keys)
        while len(keys) > 3 and sum(len(key) + len(title) + 3 for key, title in keys) - 1 > width:
            del keys[-3]
        pieces: list[Piece] = []
        for key, title in keys:
            pieces += [(f" {key}", "title"), (f" {title} ", "plain")]
        yield tuple(pieces)
