"""A sheet of cells as text, and the limits on its size."""

from collections.abc import Iterable
from typing import NamedTuple

from hoselay.errors import InputError, printable

MOST_ROWS, MOST_COLUMNS = 2000, 50
Cells = list[str]
# Full-width letters and digits become plain ones, and spaces of no width are dropped.
_PLAIN = {wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)} | dict.fromkeys((0x200B, 0xFEFF))


class Sheet(NamedTuple):
    name: str  # blank for a text file
    rows: list[Cells]  # Each is as wide as the widest.
    hidden: tuple[int, ...] = ()  # These rows were hidden, and are now blank.

    def place(self, row: int) -> str:
        return f"{self.name}, row {row + 1}" if self.name else f"Row {row + 1}"


def sheet_of(name: str, rows: Iterable[Iterable[str]]) -> Sheet:
    kept: list[Cells] = []
    for number, row in enumerate(rows):
        cells = [printable(" ".join(cell.translate(_PLAIN).split())) for cell in row]
        while cells and not cells[-1]:
            cells.pop()
        if cells and (number >= MOST_ROWS or len(cells) > MOST_COLUMNS):
            raise InputError(
                f"The sheet is over the limit of {MOST_ROWS:,} rows or {MOST_COLUMNS} columns. "
                "Copy the chart alone to a new file."
            )
        if number < MOST_ROWS:
            kept.append(cells)
    width = max(map(len, kept), default=0)
    return Sheet(printable(name), [cells + [""] * (width - len(cells)) for cells in kept])
