"""A grid of characters to draw on, with the three block characters that every console has."""

from collections.abc import Iterable
from itertools import groupby

from hoselay.report.rows import Tone
from hoselay.report.typeset import cells

_BLOCKS = " ▀▄█"  # by which halves are filled: 1 is the upper, 2 the lower
_BLANK: tuple[str, Tone] = (" ", "plain")

Pieces = tuple[tuple[str, Tone], ...]


class Canvas:
    """Columns and rows count from the top left. A dot is half a row high."""

    def __init__(self, width: int, height: int) -> None:
        self.width, self.height = width, height
        self._cells = [[_BLANK] * width for _ in range(height)]

    def line(self, start: tuple[int, int], end: tuple[int, int], tone: Tone) -> None:
        """Join two dots, from left to right, leaving no gaps."""
        (left, first), (right, last) = start, end
        previous = first
        for x in range(left, right + 1):
            y = (
                round(first + (last - first) * (x - left) / (right - left))
                if right > left
                else last
            )
            # A steep stretch fills the dots that it passes. A gentle one is a single dot thick.
            passed = range(min(previous, y) + 1, max(previous, y))
            for dot in {y, *passed, *[first] * (x == left)}:
                self._dot(x, dot, tone)
            previous = y

    def _dot(self, x: int, dot: int, tone: Tone) -> None:
        row, half = self._cells[dot // 2], 1 << dot % 2
        block, had = row[x]
        row[x] = (_BLOCKS[half | (max(_BLOCKS.find(block), 0) if had == tone else 0)], tone)

    def write(self, x: int, y: int, text: str, tone: Tone) -> None:
        # The first cell holds the whole text, since a letter may be wider than one cell.
        if width := cells(text):
            self._cells[y][x : x + width] = [(text, tone), *[("", tone)] * (width - 1)]

    def dashes(self, left: int, right: int, y: int, tone: Tone) -> None:
        for x in range(left, right + 1):
            self._cells[y][x] = ("-", tone)

    def label(self, places: Iterable[tuple[int, int]], text: str, tone: Tone) -> None:
        """Write the text at the first place that is blank, if any is."""
        width = cells(text)
        for x, y in places:
            if 0 <= y < self.height and 0 <= x <= self.width - width:
                around = self._cells[y][max(x - 1, 0) : x + width + 1]
                if around.count(_BLANK) == len(around):
                    self.write(x, y, text, tone)
                    return

    def rows(self) -> list[Pieces]:
        return [
            tuple(
                ("".join([text for text, _ in run]), tone)
                for tone, run in groupby(row, key=lambda cell: cell[1])
            )
            for row in self._cells
        ]
