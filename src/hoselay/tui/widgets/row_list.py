"""A list with one row highlighted. Rows are asked for only as they come into view."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from textual import events
from textual.message import Message

from hoselay.report.rows import Row, Tone
from hoselay.report.typeset import cells, fit, typeset
from hoselay.tui.widgets.text import TextLine, TextView


class Item(NamedTuple):
    text: str
    aside: str = ""  # This is dropped where it does not fit.
    value: str = ""  # This is set against the right edge.
    tone: Tone = "plain"
    suffix: str = ""  # This follows the text, unless the aside needs its room.


class RowList(TextView):
    """It handles ↑, ↓, Home, End, taps and the wheel.

    Beside a text input it is not `focusable`, and its parent passes keys to `take_key`.
    """

    class Highlighted(Message):
        """The user has moved the highlight."""

    class Chosen(Message):
        """The user has tapped the highlighted row, or with `tap_chooses` any row."""

    def __init__(
        self,
        *,
        focusable: bool = True,
        tap_chooses: bool = False,
        id: str | None = None,
        classes: str = "",
    ) -> None:
        super().__init__(id=id, classes=classes)
        self.can_focus, self.tap_chooses = focusable, tap_chooses
        self.count = 0
        self.wraps = True  # The last row is then one key from the first.
        self.index: int | None = None
        self.aside_at = 0  # Asides start in this column. 0 sets them against the value.
        self.most_rows = 1000  # A "fitted" list grows no taller than this.
        self.footnote = ""  # This shows on the last row, when that is free.
        self.when_empty: Sequence[Row] = ()
        self._item: Callable[[int], Item] = lambda _: Item("")
        self._top = 0
        self._is_scrolled = False  # After the wheel has turned, the highlight may be out of view.

    def show(self, count: int, item: Callable[[int], Item], index: int | None = 0) -> None:
        if count or self.count:
            self.count, self._item, self._is_scrolled = count, item, False
            self.index = None if index is None or not count else max(min(index, count - 1), 0)
            self.redraw()

    def show_items(self, items: Sequence[Item], index: int | None = 0) -> None:
        self.show(len(items), items.__getitem__, index)

    def move(self, by: int) -> None:
        if self.count:
            start = self.index if self.index is not None else -1 if by > 0 else 0
            if self.wraps or 0 <= start + by < self.count:
                self._highlight((start + by) % self.count)

    def _highlight(self, index: int) -> None:
        self.index, self._is_scrolled = index, False
        self.redraw()
        self.post_message(self.Highlighted())

    def take_key(self, event: events.Key) -> bool:
        """Act on the key if it is one of the list's, and return whether it was."""
        if event.key not in ("up", "down", "home", "end") or not self.count:
            return False
        if event.key in ("up", "down"):
            self.move(1 if event.key == "down" else -1)
        else:
            self._highlight(0 if event.key == "home" else self.count - 1)
        event.stop()
        return True

    def on_key(self, event: events.Key) -> None:
        self.take_key(event)

    def handle_tap(self, x: int, y: int) -> None:
        height, index = self.size.height, self._top + y
        if height > 3 and y == 0 and self._top:
            self.scroll_by_lines(2 - height)
        elif height > 3 and y == height - 1 and index < self.count - 1:
            self.scroll_by_lines(height - 2)
        elif index < self.count:
            is_chosen = self.tap_chooses or index == self.index
            if index != self.index:
                self._highlight(index)
            if is_chosen:
                self.post_message(self.Chosen())

    def scroll_by_lines(self, lines: int) -> None:
        self._top, self._is_scrolled = self._top + lines, True
        self.redraw()

    def line_count(self, width: int) -> int:
        return min(self.count, self.most_rows)

    def _first_shown(self, height: int) -> int:
        index = self.index or 0
        margin = 1 if height > 3 else 0  # The end rows may be saying that there is more.
        if not self._is_scrolled:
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
            lines[0] = ((self.for_console(f"  ▲ {top + 1} more"), "muted"),)
        if height > 3 and (below := self.count - top - height) > 0:
            lines[-1] = ((self.for_console(f"  ▼ {below + 1} more"), "muted"),)
        if len(lines) < height:
            lines += [*[()] * (height - len(lines) - 1), ((f"  {self.footnote}", "muted"),)]
        return lines

    def _row(self, index: int, width: int) -> TextLine:
        item = self._item(index)
        text, aside, value = (self.for_console(part) for part in item[:3])
        value = f" {value} " if value else ""
        room = width - 2 - cells(value)
        if cells(text + item.suffix + aside) < room:
            text += item.suffix
        start = max(self.aside_at, cells(text)) + 1 if self.aside_at else room - cells(aside)
        if not aside or start <= cells(text) or room - start < min(cells(aside), 8):
            start = room
        text, aside = fit(text, start), fit(aside, room - start)
        if index == self.index:
            return ((self.for_console("▶ ") + text + aside + value, "chosen"),)
        emphasis = "strong" if item.tone == "plain" else item.tone
        return (f"  {text}", item.tone), (aside, "muted"), (value, emphasis)
