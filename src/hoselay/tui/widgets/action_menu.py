"""The menu of all that a page can do. Typing narrows it."""

from collections.abc import Sequence

from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal

from hoselay.report.rows import Row
from hoselay.schema.values import fold
from hoselay.tui.actions import Action
from hoselay.tui.widgets.dialogs import ListDialog
from hoselay.tui.widgets.row_list import Item, RowList
from hoselay.tui.widgets.text import Label
from hoselay.tui.widgets.text_input import TextInput


def matching(actions: Sequence[Action], text: str) -> list[Action]:
    """The actions that mention every word typed. Those with it in their title come first."""
    words = fold(text).split()
    found = [x for x in actions if all(w in fold(f"{x.title} {x.word} {x.about}") for w in words)]
    return sorted(found, key=lambda x: not all(word in fold(x.title) for word in words))


class ActionMenu(ListDialog[Action]):
    def __init__(self, actions: Sequence[Action]) -> None:
        super().__init__("Menu", RowList(focusable=False, tap_chooses=True, id="actions"))
        self._actions, self._found = actions, list(actions)
        self.text_input = TextInput(placeholder="type to search, or use ↑ ↓")
        self.row_list.aside_at = max(len(each.title) for each in actions) + 1
        self.row_list.when_empty = [Row("Nothing here has that word. Del clears it.")]

    def body(self) -> ComposeResult:
        yield Horizontal(Label(">", "title", classes="prompt"), self.text_input, classes="typing")
        yield from (self.row_list, self.description)

    def on_mount(self) -> None:
        self.text_input.call_on_change(self._search)
        self._search()

    def _search(self) -> None:
        self._found = matching(self._actions, self.text_input.value)
        # Until something is typed, one Enter too many must choose nothing.
        self.show_items(
            [Item(x.title, x.about, "".join(x.key_names[:1])) for x in self._found],
            0 if self.text_input.value.strip() else None,
        )
        self.fit_window()

    def on_key(self, event: events.Key) -> None:
        if not (event.key in ("home", "end") and self.text_input.value):
            self.row_list.take_key(event)

    def on_input_submitted(self) -> None:
        self.action_accept()

    def action_accept(self) -> None:
        if self.row_list.index is not None:
            self.reply(self._found[self.row_list.index])
