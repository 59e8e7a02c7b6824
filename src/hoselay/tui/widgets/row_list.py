"""A list with one row marked. Rows are asked for only as they come into view."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from hoselay.report.rows import Row, Tone
from hoselay.report.typeset import cells, fit, typeset
from hoselay.tui.widgets.text import TextLine, TextView


class Item(NamedTuple):
    text: str
    aside: str = ""  # dropped where it does not fit
    value: str = ""  # against the right edge
    tone: Tone = "plain"


class RowList(TextView):
    def __init__(self, *, id: str | None = None, classes: str = "") -> None:
        super().__init__(id=id, classes=classes)
        self.count = 0
        self.index: int | None = None
        self.aside_at = 0  # the column that asides start in; 0 sets them against the value
        self.footnote = ""  # on the last row, when that is free
        self.when_empty: Sequence[Row] = ()
        self._item: Callable[[int], Item] = lambda _: Item("")
        self._top = 0

    def show(self, count: int, item: Callable[[int], Item], index: int | None = 0) -> None:
        if count or self.count:
            self.count, self._item = count, item
            self.index = None if index is None or not count else max(min(index, count - 1), 0)
            self.redraw()

    def show_items(self, items: Sequence[Item], index: int | None = 0) -> None:
        self.show(len(items), items.__getitem__, index)

    def move(self, by: int) -> None:
        """Move the mark. It wraps at the ends, so the last row is one key from the first."""
        if self.count:
            start = self.index if self.index is not None else -1 if by > 0 else 0
            self.index = (start + by) % self.count
            self.redraw()

    def line_count(self, width: int) -> int:
        return self.count

    def _first_shown(self, height: int) -> int:
        index = self.index or 0
        margin = 1 if height > 3 else 0  # the end rows may be saying that there is more
        self._top = max(min(self._top, index - margin), index + margin + 1 - height)
        self._top = max(min(self._top, self.count - height), 0)
        return self._top

    def lines(self, width: int, height: int) -> Iterable[TextLine]:
        if not self.count:
            hints = typeset(self.when_empty, width - 2, in_ascii=self.in_ascii)
            return [((f" {text}", tone),) for text, tone in hints]
        top = self._first_shown(height)
        lines = [self._row(index, width) for index in range(top, min(top + height, self.count))]
        if height > 3 and top:
            lines[0] = ((self.spelled(f"  ▲ {top + 1} more"), "muted"),)
        if height > 3 and (below := self.count - top - height) > 0:
            lines[-1] = ((self.spelled(f"  ▼ {below + 1} more"), "muted"),)
        if len(lines) < height:
            lines += [*[()] * (height - len(lines) - 1), ((f"  {self.footnote}", "muted"),)]
        return lines

    def _row(self, index: int, width: int) -> TextLine:
        item = self._item(index)
        text, aside, value = (self.spelled(part) for part in item[:3])
        value = f" {value} " if value else ""
        room = width - 2 - cells(value)
        start = max(self.aside_at, cells(text)) + 1 if self.aside_at else room - cells(aside)
        if not aside or start <= cells(text) or room - start < min(cells(aside), 8):
            start = room
        text, aside = fit(text, start), fit(aside, room - start)
        if index == self.index:
            return ((self.spelled("▶ ") + text + aside + value, "chosen"),)
        emphasis = "strong" if item.tone == "plain" else item.tone
        return (f"  {text}", item.tone), (aside, "muted"), (value, emphasis)
