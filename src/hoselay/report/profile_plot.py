"""The plot of pressure along a lay."""

from collections.abc import Callable
from itertools import pairwise

from hoselay.report.axes import Axes
from hoselay.report.canvas import Canvas, Pieces
from hoselay.report.profile import HoseLimit, Trace, profile
from hoselay.report.rows import Tone
from hoselay.report.typeset import cells, fit
from hoselay.solve.result import Result

_LONGEST_NAME = 16
_NEAR_LIMIT = 0.9  # A hose's limit is drawn once the hose holds this share of it.


class _ProfileCanvas:
    def __init__(self, result: Result, width: int, height: int, spell: Callable[[str], str]):
        self._result, self._spell, self._unit = result, spell, result.units["pressure"]
        self._traces = sorted(profile(result), key=lambda trace: not trace.governs)
        self._has_length = any(trace.points[-1].feet for trace in self._traces)
        if not self._has_length:  # such as a deck gun: its steps are spaced evenly instead
            self._traces = [_spaced(trace) for trace in self._traces]
        limits = (limit for trace in self._traces for limit in trace.limits)
        self._limits = [limit for limit in limits if limit.held >= _NEAR_LIMIT * limit.psi]
        self._outlets = [trace for trace in self._traces if trace.is_outlet]
        points = [point for trace in self._traces for point in trace.points]
        pressures = [self._unit.of(each.psi) for each in points]
        highest = max([*pressures, *(self._unit.of(x.psi) for x in self._limits), self._unit.of(1)])
        self._length = result.units["length"]
        furthest = self._length.of(max(point.feet for point in points))
        margin = max(cells(self._end_text(trace)) for trace in self._outlets) + 3
        self.canvas = Canvas(width, height)
        self._axes = Axes(self.canvas, furthest, min(0, *pressures), highest, margin=margin)

    def _dot(self, feet: float, psi: float) -> tuple[int, int]:
        return self._axes.dot(self._length.of(feet), self._unit.of(psi))

    def _cell(self, feet: float, psi: float) -> tuple[int, int]:
        return self._axes.cell(self._length.of(feet), self._unit.of(psi))

    def _end_text(self, trace: Trace) -> str:
        name = self._spell(trace.name)
        name = fit(name, _LONGEST_NAME).rstrip() + " " if self._outlets[1:] else ""
        return name + self._unit.show(trace.points[-1].psi)

    def draw_axes(self) -> None:
        name = "from the pump to the outlet, with no hose"
        if self._has_length:
            name = f"distance from the pump, {self._length.symbol}"
        title = f"Pressure along the lay, {self._unit.symbol}"
        self._axes.draw(title, name, numbers_x=self._has_length)

    def draw_lines(self) -> None:
        for limit in self._limits:
            left, y = self._cell(limit.start, limit.psi)
            self.canvas.dashes(left, self._cell(limit.end, limit.psi)[0], y, _tone(limit))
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
        for limit in {x.psi: x for x in sorted(self._limits, key=lambda x: x.held)}.values():
            text = f"hose limit {self._unit.coarse(limit.psi)} {self._unit.symbol}"
            x, y = self._cell(limit.end, limit.psi)
            left = max(x - len(text) + 1, self._axes.left)
            label([(x + 2, y), (left, y + 1), (left, y - 1), (x + 2, y + 1)], text, _tone(limit))
        for trace in self._traces:
            for point in (point for point in trace.points if point.cause):
                text, (x, y) = self._spell(point.cause), self._cell(point.feet, point.psi)
                left = x - cells(text) - 1
                places = [(x + 2, y - 1), (left, y + 1), (x + 2, y - 2), (left, y + 2), (x, y + 1)]
                label([each for each in places if each[1] < self._axes.floor], text, "muted")


def _tone(limit: HoseLimit) -> Tone:
    return "warning" if limit.held > limit.psi else "muted"


def _spaced(trace: Trace) -> Trace:
    points = trace.points if trace.points[1:] else trace.points * 2
    last = len(points) - 1
    return trace._replace(points=[each._replace(feet=n / last) for n, each in enumerate(points)])


def plot(result: Result, width: int, height: int, spell: Callable[[str], str]) -> list[Pieces]:
    """Draw the plot, at least 60 by 8. `spell` gives text as the console can show it."""
    drawn = _ProfileCanvas(result, width, height, spell)
    drawn.draw_axes()
    drawn.draw_lines()
    drawn.draw_labels()
    return drawn.canvas.rows(spell)
