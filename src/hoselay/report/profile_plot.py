"""The plot of pressure along a lay. It is redrawn at each key, so it uses no plot library."""

import math
from collections.abc import Callable
from itertools import pairwise

from hoselay.named_tuple import NamedTuple
from hoselay.numerals import figures
from hoselay.report.canvas import Canvas, Pieces
from hoselay.report.profile import Trace, profile
from hoselay.report.typeset import cells, fit
from hoselay.solve.result import Result
from hoselay.units import Unit

_LEFT = 7  # columns for the pressure scale and its axis
_LONGEST_NAME = 16


class _Scale(NamedTuple):
    """Maps US values to positions from 0 to `size`. `low` and `high` are in `unit`."""

    unit: Unit
    low: float
    high: float
    size: int
    step: float  # between its marks

    def place(self, value: float) -> int:
        share = (self.unit.of(value) - self.low) / (self.high - self.low)
        return min(max(round(share * self.size), 0), self.size)

    def ticks(self) -> list[tuple[int, str]]:
        counts = range(round(self.low / self.step), math.floor(self.high / self.step + 1e-9) + 1)
        numbers = [count * self.step for count in counts]
        return [(self.place(number / self.unit.scale), figures(number)) for number in numbers]


def _round_step(least: float) -> float:
    """The first of 1, 2, 5, 10, 20 and so on, or of their tenths, that is at least this."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * each for each in (1, 2, 5, 10) if power * each >= least)


def _pressure_scale(unit: Unit, low: float, high: float, rows: int) -> _Scale:
    """A scale whose marks are a whole number of rows apart, so that they look even."""
    step = _round_step((high - low) * 2 / rows)
    bottom = math.floor(low / step) * step
    apart = max(math.floor(rows * step / (high - bottom)), 1)
    return _Scale(unit, bottom, bottom + step * rows / apart, 2 * rows, step)


class _Plot:
    def __init__(self, result: Result, width: int, height: int, spell: Callable[[str], str]):
        self._result, self._spell, self._unit = result, spell, result.units["pressure"]
        self._traces = sorted(profile(result), key=lambda trace: not trace.governs)
        self._has_length = any(trace.points[-1].feet for trace in self._traces)
        if not self._has_length:  # such as a deck gun: its steps are spaced evenly instead
            self._traces = [_spaced(trace) for trace in self._traces]
        self._limits = [limit for trace in self._traces for limit in trace.limits]
        self._outlets = [trace for trace in self._traces if trace.is_outlet]
        points = [point for trace in self._traces for point in trace.points]
        pressures = [self._unit.of(each.psi) for each in points]
        highest = max([*pressures, *(self._unit.of(x.psi) for x in self._limits), self._unit.of(1)])
        self._floor = height - 3  # the row of the distance axis
        self._y = _pressure_scale(self._unit, min(0, *pressures), highest, self._floor - 1)
        right = max(cells(self._end_text(trace)) for trace in self._outlets) + 3
        length = result.units["length"]
        furthest = length.of(max(point.feet for point in points))
        columns = width - _LEFT - right - 2
        self._x = _Scale(length, 0, furthest, columns, _round_step(furthest * 10 / columns))
        self.canvas = Canvas(width, height)

    def _dot(self, feet: float, psi: float) -> tuple[int, int]:
        return _LEFT + 1 + self._x.place(feet), 2 * self._floor - self._y.place(psi)

    def _cell(self, feet: float, psi: float) -> tuple[int, int]:
        x, y = self._dot(feet, psi)
        return x, y // 2

    def _end_text(self, trace: Trace) -> str:
        name = self._spell(trace.name)
        name = fit(name, _LONGEST_NAME).rstrip() + " " if self._outlets[1:] else ""
        return name + self._unit.show(trace.points[-1].psi)

    def draw_axes(self) -> None:
        canvas, floor = self.canvas, self._floor
        canvas.write(0, 0, f"Pressure along the lay, {self._unit.symbol}", "title")
        marks = {(2 * floor - place) // 2: text for place, text in self._y.ticks()}
        for y in range(1, floor + 1):
            scale = marks.get(y, "").rjust(_LEFT - 2)
            axis = "└" if y == floor else "│"
            canvas.write(0, y, f"{scale if len(scale) <= _LEFT - 2 else '':5} {axis}", "muted")
        for x in range(_LEFT, _LEFT + self._x.size + 2):
            canvas.write(x, floor, "─", "muted")
        title = "from the pump to the outlet, with no hose"
        if self._has_length:
            title = f"distance from the pump, {self._x.unit.symbol}"
            for place, text in self._x.ticks():
                canvas.label([(_LEFT + 1 + place - len(text) // 2, floor + 1)], text, "muted")
        middle = max(_LEFT + (self._x.size - len(title)) // 2, 0)
        canvas.label([(middle, floor + 1 + self._has_length)], title, "muted")

    def draw_lines(self) -> None:
        for limit in self._limits:
            left, y = self._cell(limit.start, limit.psi)
            self.canvas.dashes(left, self._cell(limit.end, limit.psi)[0], y, "warning")
        for trace in reversed(self._traces):  # the line that sets the pump goes on top
            for start, end in pairwise(self._dot(each.feet, each.psi) for each in trace.points):
                self.canvas.line(start, end, "big" if trace.governs else "muted")

    def draw_labels(self) -> None:
        """The most useful come first, since one that finds no room is left out."""
        label = self.canvas.label
        for trace in self._outlets:
            x, y = self._cell(*trace.points[-1][:2])
            places = [(x + 2, y + down) for down in (0, 1, -1, 2)]
            label(places, self._end_text(trace), "strong" if trace.governs else "plain")
        x, y = self._cell(0, self._result.need)
        places = [(x + right, y - up) for right in (0, 2, 12, 24) for up in (1, 0)]
        label(places, f"needs {self._unit.show(self._result.need)}", "strong")
        for psi, end in {x.psi: x.end for x in sorted(self._limits, key=lambda x: x.end)}.items():
            text = f"hose limit {self._unit.coarse(psi)} {self._unit.symbol}"
            x, y = self._cell(end, psi)
            left = max(x - len(text) + 1, _LEFT + 1)
            label([(x + 2, y), (left, y + 1), (left, y - 1), (x + 2, y + 1)], text, "warning")
        for trace in self._traces:
            for point in (point for point in trace.points if point.cause):
                text, (x, y) = self._spell(point.cause), self._cell(point.feet, point.psi)
                left = x - cells(text) - 1
                places = [(x + 2, y - 1), (left, y + 1), (x + 2, y - 2), (left, y + 2), (x, y + 1)]
                label([each for each in places if each[1] < self._floor], text, "muted")


def _spaced(trace: Trace) -> Trace:
    points = trace.points if trace.points[1:] else trace.points * 2
    last = len(points) - 1
    return trace._replace(points=[each._replace(feet=n / last) for n, each in enumerate(points)])


def plot(result: Result, width: int, height: int, spell: Callable[[str], str]) -> list[Pieces]:
    """Draw the plot, at least 60 by 8. `spell` gives text as the console can show it."""
    drawn = _Plot(result, width, height, spell)
    drawn.draw_axes()
    drawn.draw_lines()
    drawn.draw_labels()
    return [tuple((spell(text), tone) for text, tone in row) for row in drawn.canvas.rows()]
