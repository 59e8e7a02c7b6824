"""A report's plot, with its key below. Where there is too little room, it stays blank."""

import os
import sys
from collections.abc import Iterable

from hoselay.report import axes, curve_plot
from hoselay.report.canvas import BLOCKS, BRAILLE
from hoselay.report.rows import Plot, Row
from hoselay.report.typeset import typeset
from hoselay.tui.widgets.debounce import Debounce
from hoselay.tui.widgets.text import TextLine, TextView

_FEWEST_COLUMNS = 20


def has_braille() -> bool:
    """Whether the font can be relied on for Braille: the Windows and Linux consoles' cannot."""
    if sys.platform == "win32":
        return "WT_SESSION" in os.environ  # Windows Terminal sets this.
    return not os.environ.get("TERM", "").startswith("linux")


class PlotView(TextView):
    def __init__(self, plot: Plot | None = None, classes: str = "") -> None:
        super().__init__(classes=classes)
        self.plot = plot
        self._when_keys_stop = Debounce(self)

    def show(self, plot: Plot | None) -> None:
        self._when_keys_stop.cancel()
        self.plot = plot
        self.redraw()

    def show_when_keys_stop(self, plot: Plot | None) -> None:
        """Replace one plot with another after a pause. A plot comes or goes at once."""
        if plot is None or self.plot is None:
            self.show(plot)
        else:
            self.plot = plot  # A resize during the pause draws the new plot.
            self._when_keys_stop.call(self.redraw)

    def lines(self, width: int, height: int) -> Iterable[TextLine]:
        if self.plot is None or width < _FEWEST_COLUMNS:
            return []
        words = Row(" ".join(self.plot.key), tone="muted")
        key = [(piece,) for piece in typeset([words], width, in_ascii=self.in_ascii)]
        if (room := height - len(key)) < axes.SHORTEST:
            return []
        dots = BRAILLE if has_braille() and not self.in_ascii else BLOCKS
        return [*curve_plot.draw(self.plot, width, room, dots, self.for_console), *key]
