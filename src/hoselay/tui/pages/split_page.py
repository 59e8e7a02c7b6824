"""A page with its controls on the left, and the answer on the right."""

from collections.abc import Iterable
from typing import TypeVar

from textual.app import ComposeResult
from textual.containers import Vertical
from textual.widget import Widget

from hoselay.tui.page import Page
from hoselay.tui.widgets.divider import Divider
from hoselay.tui.widgets.report_view import AnswerView

Reply = TypeVar("Reply")


class SplitPage(Page[Reply]):
    def __init__(self, heading: str) -> None:
        super().__init__(heading)
        self.report_view = self.answer = AnswerView(classes="right")

    def controls(self) -> Iterable[Widget]:
        """The left pane's widgets, from the top."""
        raise NotImplementedError

    def body(self) -> ComposeResult:
        yield from (Vertical(*self.controls(), classes="left"), Divider(), self.answer)
