"""A page that is a list on the left, and the answer on the right."""

from collections.abc import Iterable
from typing import TypeVar

from textual.widget import Widget

from hoselay.tui.pages.split_page import SplitPage
from hoselay.tui.widgets.keys import KeyList
from hoselay.tui.widgets.row_list import RowList

Reply = TypeVar("Reply")


class ListPage(SplitPage[Reply]):
    def __init__(self, heading: str) -> None:
        super().__init__(heading)
        self.row_list = RowList()

    def controls(self) -> Iterable[Widget]:
        others = KeyList(each for each in self.ACTIONS if each.keys and not each.on_bar)
        return self.row_list, others

    def on_row_list_chosen(self) -> None:
        self.action_change()

    def action_change(self) -> None:
        """Open the highlighted row."""
        raise NotImplementedError
