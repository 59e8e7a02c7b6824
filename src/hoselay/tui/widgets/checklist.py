"""A dialog in which any number of rows are ticked."""

from collections.abc import Sequence

from textual import events
from textual.app import ComposeResult

from hoselay.interview.option import Option
from hoselay.report.rows import Row
from hoselay.report.typeset import cells
from hoselay.tui.actions import Action
from hoselay.tui.widgets.dialogs import CANCEL, CHOOSE, ListDialog
from hoselay.tui.widgets.row_list import Item, RowList


class Checklist(ListDialog[bool]):
    """It changes `ticked` in place, so that Esc loses no tick. It replies True for Enter."""

    KEYS = (Action("tick", "Tick", "", "space"), CHOOSE._replace(title="Next"), CANCEL)

    def __init__(
        self, title: str, options: Sequence[Option[str]], ticked: set[str], rows: Sequence[Row] = ()
    ) -> None:
        super().__init__(title, RowList(tap_chooses=True, classes="fitted"), rows)
        self._options, self._ticked = options, ticked
        self.row_list.aside_at = min(max((cells(x.text) for x in options), default=0) + 5, 34)
        self._show(0)

    def body(self) -> ComposeResult:
        yield from (self.report_view, self.row_list, self.description)

    def _show(self, index: int) -> None:
        items = [
            Item(f"[x] {text}", about, tone="strong")
            if value in self._ticked
            else Item(f"[ ] {text}", about)
            for value, text, about, _ in self._options
        ]
        self.show_items(items, index)

    def on_key(self, event: events.Key) -> None:
        if action := {"space": self.action_tick, "enter": self.action_accept}.get(event.key):
            event.stop()
            action()

    def handle_row_tap(self) -> None:
        self.action_tick()

    def action_tick(self) -> None:
        if (index := self.row_list.index) is None:
            return
        self._ticked ^= {self._options[index].value}
        self._show(index)
        self.fit_window()

    def action_accept(self) -> None:
        self.reply(True)
