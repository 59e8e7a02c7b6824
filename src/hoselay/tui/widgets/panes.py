"""Containers that draw nothing of their own, which spares each key their share of the frame."""

from collections.abc import Iterable

from textual.containers import Horizontal, Vertical
from textual.widget import Widget

from hoselay.tui.widgets.lines import Line, Lines


class Across(Horizontal):
    BLANK = True


class Down(Vertical):
    BLANK = True


class Divider(Lines):
    def lines(self, width: int, height: int) -> Iterable[Line]:
        return [(("│", "muted"),)] * height


def side_by_side(left: Iterable[Widget], right: Widget) -> Widget:
    return Across(Down(*left, classes="left"), Divider(), right)
