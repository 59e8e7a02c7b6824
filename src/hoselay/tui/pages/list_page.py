"""A page that is a list on the left, and the answer on the right."""

from typing import TypeVar

from textual.app import ComposeResult

from hoselay.tui.page import Page
from hoselay.tui.widgets.keys import KeyList
from hoselay.tui.widgets.panes import side_by_side
from hoselay.tui.widgets.report_view import AnswerView
from hoselay.tui.widgets.row_list import RowList

Reply = TypeVar("Reply")


class ListPage(Page[Reply]):
    def __init__(self, heading: str) -> None:
        super().__init__(heading)
        self.row_list = RowList()
        self.report_view = self.answer = AnswerView(classes="right")

    def body(self) -> ComposeResult:
        others = KeyList(each for each in self.ACTIONS if each.keys and not each.on_bar)
        yield side_by_side([self.row_list, others], self.answer)

    def on_row_list_chosen(self) -> None:
        self.action_change()

    def action_change(self) -> None:
        """Open the highlighted row."""
        raise NotImplementedError
