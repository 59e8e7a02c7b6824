"""A report's plot, drawn by textual-plot."""

import math

from textual.app import ComposeResult
from textual.containers import Vertical
from textual_plot import HiResMode, PlotWidget

from hoselay.numerals import figures
from hoselay.report.rows import Plot, Report, Row
from hoselay.tui.widgets.report_view import ReportView

_SMALLEST = 8  # rows


def _ticks(low: float, high: float, most: int) -> list[float]:
    """Round numbers far enough apart that their labels never run together."""
    least = (high - low) / max(most, 2)
    power = 10.0 ** math.floor(math.log10(least))
    step = next(power * each for each in (1, 2, 5, 10) if power * each >= least)
    return [step * n for n in range(math.ceil(low / step), math.floor(high / step) + 1)]


class _Canvas(PlotWidget, can_focus=False):
    """Its own keys would zoom and pan, and take them from the page."""


class PlotView(Vertical):
    def __init__(self, classes: str = "") -> None:
        super().__init__(classes=classes)
        self.plot: Plot | None = None
        self._canvas = _Canvas(allow_pan_and_zoom=False)
        self._caption = ReportView(classes="fitted")

    def compose(self) -> ComposeResult:
        yield from (self._canvas, self._caption)

    def on_resize(self) -> None:
        self.show(self.plot)

    def show(self, plot: Plot | None) -> None:
        self.plot, canvas = plot, self._canvas
        canvas.display = self._caption.display = plot is not None and self.size.height >= _SMALLEST
        if plot is None or not canvas.display:
            return
        colours = self.app.current_theme
        foreground, accent = colours.foreground or "white", colours.accent or "white"
        xs = [x for curve in plot.curves for x in curve.xs]
        ys = [y for curve in plot.curves for y in curve.ys]
        low, high = min(0, *ys) if min(ys) < max(ys) / 2 else min(ys), max(ys)
        high += (high - low) * 0.08 or 1
        canvas.margin_top, canvas.margin_bottom = 0, 1
        canvas.margin_left = max(len(figures(low, 2)), len(figures(high, 2))) + 2
        canvas.clear()
        mode = None if self._caption.in_ascii else HiResMode.BRAILLE
        for curve in plot.curves:
            canvas.plot(curve.xs, curve.ys, line_style=foreground, hires_mode=mode)
        if plot.limit is not None:
            canvas.add_v_line(plot.limit, line_style=colours.warning or foreground)
        for x, y, sign in plot.marks:
            canvas.scatter([x], [y], marker=sign, marker_style=f"bold reverse {accent}")
        canvas.set_xlimits(0, max(xs) * 1.03)
        canvas.set_ylimits(low, high)
        canvas.set_xticks(_ticks(0, max(xs) * 0.97, self.size.width // 11))
        canvas.set_yticks(_ticks(low, high, self.size.height // 4))
        self._caption.show(
            Report([Row(f"{plot.y_label} by {plot.x_label}. {plot.caption}", tone="muted")])
        )
