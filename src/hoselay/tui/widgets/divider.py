"""The line between two panes."""

from collections.abc import Iterable

from hoselay.tui.widgets.text import TextLine, TextView


class Divider(TextView):
    def lines(self, width: int, height: int) -> Iterable[TextLine]:
        return [(("│", "muted"),)] * height
