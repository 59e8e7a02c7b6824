"""A report's plot: its curves, its limit and its marks."""

from collections.abc import Callable
from itertools import pairwise

from hoselay.report.axes import Axes
from hoselay.report.canvas import Canvas, Dots, Pieces
from hoselay.report.rows import Plot


def draw(
    plot: Plot, width: int, height: int, dots: Dots, spell: Callable[[str], str]
) -> list[Pieces]:
    """Draw the plot. `spell` gives text as the console can show it."""
    curves = [list(zip(curve.xs, curve.heights(), strict=True)) for curve in plot.curves]
    xs, ys = zip(*(point for curve in curves for point in curve), strict=True)
    # A curve that stays far above zero would be flattened by a scale that starts there.
    low = min(0, *ys) if min(ys) < max(ys) / 2 else min(ys)
    canvas = Canvas(width, height, dots)
    axes = Axes(canvas, max(xs), low, max(ys) if max(ys) > low else low + 1)
    axes.draw(f"↑ {plot.y_label}", f"{plot.x_label} →")
    if plot.limit is not None:
        for row in range(1, axes.floor):
            canvas.write(axes.cell(plot.limit, low)[0], row, "│", "warning")
    for curve in curves:
        for start, end in pairwise(axes.dot(*point) for point in curve):
            canvas.line(start, end, "plain")
    for x, y, sign in plot.marks:
        canvas.write(*axes.cell(x, y), sign, "chosen")
    return canvas.rows(spell)
