"""A page that is a list on the left, and the answer on the right."""

from typing import TypeVar

from textual import events
from textual.app import ComposeResult

from hoselay.tui.page import Page
from hoselay.tui.widgets.panes import side_by_side
from hoselay.tui.widgets.report_view import AnswerView, ReportView, key_hint
from hoselay.tui.widgets.row_list import RowList

Reply = TypeVar("Reply")


class ListPage(Page[Reply]):
    HINT = ""  # the keys that the key bar has no room for

    def __init__(self, heading: str) -> None:
        super().__init__(heading)
        self.row_list = RowList()
        self.report_view = self.answer = AnswerView(classes="right")

    def body(self) -> ComposeResult:
        hint = ReportView(key_hint(self.HINT), classes="fitted padded")
        yield side_by_side([self.row_list, hint], self.answer)

    def on_key(self, event: events.Key) -> None:
        if event.key in ("up", "down"):
            self.row_list.move(1 if event.key == "down" else -1)
