"""A report's plot, drawn by textual-plot, with its axes named and a key below."""

import math
import os
import sys
from collections.abc import Iterable

from textual.app import ComposeResult
from textual_plot import HiResMode, PlotWidget

from hoselay.numerals import figures
from hoselay.report.rows import Plot, Report, Row
from hoselay.tui.widgets.debounce import Debounce
from hoselay.tui.widgets.panes import Down
from hoselay.tui.widgets.report_view import ReportView
from hoselay.tui.widgets.text import Label, TextLine, TextView

_SMALLEST = 8  # rows, with the axes' names but without the key


def has_braille() -> bool:
    """Whether the font can be relied on for Braille: the Windows and Linux consoles' cannot."""
    if sys.platform == "win32":
        return "WT_SESSION" in os.environ  # set by Windows Terminal
    return not os.environ.get("TERM", "").startswith("linux")


def _ticks(low: float, high: float, most: int) -> list[float]:
    """Round numbers far enough apart that their labels never run together."""
    least = (high - low) / max(most, 3)
    power = 10.0 ** math.floor(math.log10(least))
    step = next(power * each for each in (1, 2, 5, 10) if power * each >= least)
    return [step * n for n in range(math.ceil(low / step), math.floor(high / step) + 1)]


class _Canvas(PlotWidget, can_focus=False):
    """Its own keys would zoom and pan, and take them from the page."""


class _RightLabel(TextView):
    text = ""

    def lines(self, width: int, height: int) -> Iterable[TextLine]:
        yield ((self.spelled(self.text).rjust(width), "plain"),)


class PlotView(Down):
    def __init__(self, classes: str = "") -> None:
        super().__init__(classes=classes)
        self.plot: Plot | None = None
        self._canvas = _Canvas(allow_pan_and_zoom=False)
        self._y_label, self._x_label = Label(classes="axis"), _RightLabel(classes="axis")
        self._key = ReportView(classes="fitted")
        self._redraw = Debounce(self)

    def compose(self) -> ComposeResult:
        yield from (self._y_label, self._canvas, self._x_label, self._key)

    def on_resize(self) -> None:
        self.show(self.plot)

    def show_when_keys_stop(self, plot: Plot | None) -> None:
        """Replace one plot with another after a pause. A plot comes or goes at once."""
        if plot is None or self.plot is None:
            self.show(plot)
        else:
            self.plot = plot  # for a resize that comes first
            self._redraw.call(lambda: self.show(plot))

    def show(self, plot: Plot | None) -> None:
        self._redraw.cancel()
        self.plot = plot
        self._key.show(Report([Row(" ".join(plot.key), tone="muted")] if plot else []))
        room = self.size.height - self._key.line_count(max(self.size.width - 1, 1))
        for part in self.children:
            part.display = plot is not None and room >= _SMALLEST
        if plot is not None and room >= _SMALLEST:
            self._y_label.show(f"↑ {plot.y_label}")
            self._x_label.text = f"{plot.x_label} →"
            self._x_label.redraw()
            self._draw(plot, room)

    def _draw(self, plot: Plot, height: int) -> None:
        canvas, colours = self._canvas, self.app.current_theme
        foreground, accent = colours.foreground or "white", colours.accent or "white"
        xs = [x for curve in plot.curves for x in curve.xs]
        heights = [curve.heights() for curve in plot.curves]
        ys = [y for each in heights for y in each]
        low, high = min(0, *ys) if min(ys) < max(ys) / 2 else min(ys), max(ys)
        high += (high - low) * 0.08 or 1
        canvas.margin_top, canvas.margin_bottom = 0, 1
        canvas.margin_left = max(len(figures(low, 2)), len(figures(high, 2))) + 2
        canvas.clear()
        dots = HiResMode.BRAILLE if has_braille() else HiResMode.HALFBLOCK
        mode = None if self._key.in_ascii else dots
        for curve, each in zip(plot.curves, heights, strict=True):
            canvas.plot(curve.xs, each, line_style=foreground, hires_mode=mode)
        if plot.limit is not None:
            canvas.add_v_line(plot.limit, line_style=colours.warning or foreground)
        for x, y, sign in plot.marks:
            canvas.scatter([x], [y], marker=sign, marker_style=f"bold reverse {accent}")
        canvas.set_xlimits(0, max(xs) * 1.03)
        canvas.set_ylimits(low, high)
        canvas.set_xticks(_ticks(0, max(xs) * 0.97, self.size.width // 9))
        canvas.set_yticks(_ticks(low, high, height // 3))
