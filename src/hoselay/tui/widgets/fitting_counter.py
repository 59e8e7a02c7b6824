"""A list of things, each with a count: a pipe's fittings."""

from collections.abc import Sequence

from textual import events
from textual.app import ComposeResult

from hoselay.interview.option import Option
from hoselay.schema.lists import Counted, Counts
from hoselay.tui.actions import Action
from hoselay.tui.widgets.dialogs import CANCEL, CHOOSE, Dialog
from hoselay.tui.widgets.keys import Steppers
from hoselay.tui.widgets.row_list import Item, RowList

# These are for `Steppers`, on a screen that has an `action_step`.
COUNT_BUTTONS = (
    "Count",
    Action("step(-1)", "Less", "One fewer", "left"),
    Action("step(1)", "More", "One more", "right"),
)
_STEPS = {"right": 1, "plus": 1, "add": 1, "left": -1, "minus": -1, "subtract": -1}


class Counter:
    """The counts, and how keys change them. It draws itself in a `RowList`."""

    def __init__(self, row_list: RowList, options: Sequence[Option[str]], counted: Counted) -> None:
        self.row_list, self.options = row_list, options
        self.counts = {option.value: 0 for option in options} | dict(counted)
        self._typing_in: str | None = None
        self._draw(0)

    @property
    def counted(self) -> Counted:
        return tuple((name, count) for name, count in self.counts.items() if count)

    @property
    def _name(self) -> str:
        return list(self.counts)[self.row_list.index or 0]

    def press(self, event: events.Key) -> None:
        digit, was_typing = event.character or "", self._typing_in == self._name
        self._typing_in = None
        if self.row_list.take_key(event):
            return
        if digit.isascii() and digit.isdigit():
            count = self.counts[self._name]
            self._set((10 * count if was_typing and count < 100 else 0) + int(digit))
            self._typing_in = self._name
        elif event.key in ("backspace", "delete"):
            self._set(0)
        elif event.key in _STEPS:
            self.step(_STEPS[event.key])

    def step(self, by: int) -> None:
        """Change the highlighted row's count."""
        self._typing_in = None
        self._set(self.counts[self._name] + by)

    def _set(self, count: int) -> None:
        self.counts[self._name] = int(min(max(count, 0), Counts.each.high))
        self._draw(self.row_list.index)

    def _draw(self, index: int | None) -> None:
        titles = {option.value: option.text for option in self.options}
        items = [
            Item(f"{count:>3} × {titles.get(name, name)}", tone="strong" if count else "plain")
            for name, count in self.counts.items()
        ]
        self.row_list.show_items(items, index)


class CountingDialog(Dialog[Counted]):
    KEYS = (CHOOSE._replace(title="Done"), CANCEL)

    def __init__(self, title: str, options: Sequence[Option[str]], counted: Counted) -> None:
        super().__init__(title)
        self.counter = Counter(RowList(focusable=False, classes="fitted"), options, counted)
        self.counter.row_list.styles.max_height = "70vh"  # This leaves room for the buttons.

    def body(self) -> ComposeResult:
        yield from (self.counter.row_list, Steppers([COUNT_BUTTONS]))

    def action_step(self, by: int) -> None:
        self.counter.step(by)

    def action_accept(self) -> None:
        self.reply(self.counter.counted)

    def on_key(self, event: events.Key) -> None:
        if event.key == "enter":
            event.stop()
            self.action_accept()
        else:
            self.counter.press(event)
