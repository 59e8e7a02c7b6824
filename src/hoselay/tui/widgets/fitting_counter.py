"""A list of things, each with a count: a pipe's fittings."""

from collections.abc import Sequence

from textual import events
from textual.app import ComposeResult

from hoselay.schema.lists import Counted, Counts
from hoselay.tui.widgets.dialogs import CANCEL, CHOOSE, Dialog, Option
from hoselay.tui.widgets.row_list import Item, RowList

COUNTING_KEYS = "↑↓ Pick   ←→ or digits Count   Enter Done"
_STEPS = {"right": 1, "plus": 1, "add": 1, "left": -1, "minus": -1, "subtract": -1}


class Counter:
    """The counts, and how keys change them. It draws itself in a row_list."""

    def __init__(self, row_list: RowList, options: Sequence[Option[str]], counted: Counted) -> None:
        self.row_list, self.options = row_list, options
        self.counts = {option.value: 0 for option in options} | dict(counted)
        self._typing_in: int | None = None
        self._draw(0)

    @property
    def counted(self) -> Counted:
        return tuple((name, count) for name, count in self.counts.items() if count)

    def press(self, event: events.Key) -> None:
        index = self.row_list.index or 0
        name = list(self.counts)[index]
        count, digit = self.counts[name], event.character or ""
        if digit.isascii() and digit.isdigit():
            count = (10 * count if self._typing_in == index and count < 100 else 0) + int(digit)
        elif event.key in ("backspace", "delete"):
            count = 0
        self._typing_in = index if digit.isdigit() else None
        self.counts[name] = int(min(max(count + _STEPS.get(event.key, 0), 0), Counts.each.high))
        if event.key in ("up", "down"):
            self.row_list.move(1 if event.key == "down" else -1)
        self._draw(self.row_list.index)

    def _draw(self, index: int | None) -> None:
        items = [
            Item(f"{count:>3} × {name}", tone="strong" if count else "plain")
            for name, count in self.counts.items()
        ]
        self.row_list.show_items(items, index)


class CountingDialog(Dialog[Counted]):
    KEYS = (CHOOSE._replace(title="Done"), CANCEL)

    def __init__(self, title: str, options: Sequence[Option[str]], counted: Counted) -> None:
        super().__init__(title)
        self.counter = Counter(RowList(focusable=False, classes="fitted"), options, counted)

    def body(self) -> ComposeResult:
        yield self.counter.row_list

    def action_accept(self) -> None:
        self.reply(self.counter.counted)

    def on_key(self, event: events.Key) -> None:
        if event.key == "enter":
            event.stop()
            self.action_accept()
        else:
            self.counter.press(event)
