"""A plot's two scales, and where a value falls on its canvas."""

import math
from typing import NamedTuple

from hoselay.numerals import figures
from hoselay.report.canvas import Canvas
from hoselay.report.typeset import cells

SHORTEST = 8  # rows: a title, four of scale, the lower axis, its numbers and its name
_COLUMNS_A_MARK = 7  # at least, so that the numbers never run together


class _Scale(NamedTuple):
    """Maps values from `low` to `high` to dots from 0 to `size`."""

    low: float
    high: float
    size: int
    step: float  # between its marks

    def place(self, value: float) -> int:
        share = (value - self.low) / (self.high - self.low)
        return min(max(round(share * self.size), 0), self.size)

    def marks(self) -> list[tuple[float, str]]:
        counts = range(round(self.low / self.step), math.floor(self.high / self.step + 1e-9) + 1)
        return [(count * self.step, figures(count * self.step, 7)) for count in counts]


def _round_step(least: float) -> float:
    """The first of 1, 2, 5, 10, 20 and so on, or of their tenths, that is at least this."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * each for each in (1, 2, 5, 10) if power * each >= least)


def _upright_scale(low: float, high: float, rows: int, dots_a_row: int) -> _Scale:
    """A scale whose marks are a whole number of rows apart, so that they look even."""
    step = _round_step((high - low) * 2 / rows)
    bottom = math.floor(low / step) * step
    apart = max(math.floor(rows * step / (high - bottom)), 1)
    return _Scale(bottom, bottom + step * rows / apart, dots_a_row * rows, step)


class Axes:
    """Axes that fill the canvas, less `margin` columns on the right. The x axis starts at 0."""

    def __init__(
        self, canvas: Canvas, furthest: float, low: float, high: float, *, margin: int = 0
    ) -> None:
        self._canvas = canvas
        self.floor = canvas.height - 3  # the row of the x axis
        self._y = _upright_scale(low, high, self.floor - 1, canvas.dots.down)
        self.left = max(len(text) for _, text in self._y.marks()) + 2  # the first column inside
        self._columns = max(canvas.width - self.left - margin - 1, 1)
        step = _round_step(furthest * _COLUMNS_A_MARK / max(self._columns, 3 * _COLUMNS_A_MARK))
        self._x = _Scale(0, furthest, self._columns * canvas.dots.across, step)

    def dot(self, x: float, y: float) -> tuple[int, int]:
        across, down = self._canvas.dots.across, self._canvas.dots.down
        on_axis = down * self.floor + (down - 1) // 2  # the middle of its row
        return across * self.left + self._x.place(x), on_axis - self._y.place(y)

    def cell(self, x: float, y: float) -> tuple[int, int]:
        column, row = self.dot(x, y)
        return column // self._canvas.dots.across, row // self._canvas.dots.down

    def draw(self, title: str, x_name: str, *, numbers_x: bool = True) -> None:
        canvas, floor = self._canvas, self.floor
        canvas.write(0, 0, title, "title")
        numbers = {self.cell(0, value)[1]: text for value, text in self._y.marks()}
        for row in range(1, floor + 1):
            axis = "└" if row == floor else "│"
            canvas.write(0, row, f"{numbers.get(row, ''):>{self.left - 2}} {axis}", "muted")
        for column in range(self.left, self.left + self._columns + 1):
            canvas.write(column, floor, "─", "muted")
        for value, text in self._x.marks() if numbers_x else ():
            column = min(self.cell(value, 0)[0] - len(text) // 2, canvas.width - len(text))
            canvas.label([(column, floor + 1)], text, "muted")
        middle = self.left + (self._columns - cells(x_name)) // 2
        row = floor + 1 + numbers_x
        canvas.label([(middle, row), (0, row)], x_name, "muted")
