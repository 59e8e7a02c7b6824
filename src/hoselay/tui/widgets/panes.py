"""Containers that draw no background, which makes each key's redraw faster."""

import os
from collections.abc import Iterable

from textual.containers import Horizontal

from hoselay.tui.widgets.text import TextLine, TextView

_IN_COLOUR = "NO_COLOR" not in os.environ  # A blank widget is drawn without the filter for it.


class Across(Horizontal):
    BLANK = _IN_COLOUR


class Divider(TextView):
    def lines(self, width: int, height: int) -> Iterable[TextLine]:
        return [(("│", "muted"),)] * height
