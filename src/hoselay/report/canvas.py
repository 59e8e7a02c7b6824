"""A grid of characters to draw on."""

from collections.abc import Callable, Iterable
from itertools import groupby
from typing import NamedTuple

from hoselay.report.rows import Tone
from hoselay.report.typeset import cells, cut

_BLANK: tuple[str, Tone] = (" ", "plain")

Pieces = tuple[tuple[str, Tone], ...]


class Dots(NamedTuple):
    """How a character is divided into dots."""

    across: int
    down: int
    bits: tuple[int, ...]  # one for each dot, row by row
    characters: str  # by the sum of the bits that are filled


BLOCKS = Dots(1, 2, (1, 2), " ▀▄█")  # every console has these
BRAILLE = Dots(2, 4, (1, 8, 2, 16, 4, 32, 64, 128), "".join(map(chr, range(0x2800, 0x2900))))


class Canvas:
    """Columns, rows and dots count from the top left."""

    def __init__(self, width: int, height: int, dots: Dots = BLOCKS) -> None:
        self.width, self.height, self.dots = width, height, dots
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
            for dot in {y, *passed, *([first] if x == left else [])}:
                self._dot(x, dot, tone)
            previous = y

    def _dot(self, x: int, y: int, tone: Tone) -> None:
        across, down, bits, characters = self.dots
        row, column = self._cells[y // down], x // across
        character, had = row[column]
        filled = max(characters.find(character), 0) if had == tone else 0
        row[column] = (characters[filled | bits[y % down * across + x % across]], tone)

    def write(self, x: int, y: int, text: str, tone: Tone) -> None:
        # The first cell holds the whole text, since a letter may be wider than one cell.
        text = cut(text, self.width - x)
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

    def rows(self, spell: Callable[[str], str]) -> list[Pieces]:
        return [
            tuple(
                (spell("".join([text for text, _ in run])), tone)
                for tone, run in groupby(row, key=lambda cell: cell[1])
            )
            for row in self._cells
        ]
