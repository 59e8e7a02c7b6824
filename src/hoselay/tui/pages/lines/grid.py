"""The table itself, with one cell highlighted."""

from collections.abc import Callable, Iterable, Mapping, Sequence

from hoselay.line_table.medians import HoseMedian
from hoselay.line_table.report import TITLES, coefficient, disagreement
from hoselay.line_table.row import COLUMNS, LineRow
from hoselay.line_table.working import WorkedRow
from hoselay.report.rows import Tone, gauge
from hoselay.report.typeset import fit
from hoselay.tui.widgets.text import Piece, TextLine, TextView
from hoselay.units import Units

_MARGIN = 2
_HOSE, _LENGTH, _PUMP, _CALCULATED, _IMPLIED = 7, 7, 8, 6, 6


class LineGrid(TextView):
    """Its last row is the new one, which is not yet part of the table."""

    def __init__(self, units: Units, go_to: Callable[[int, int], None]) -> None:
        super().__init__()
        self._units, self._go_to = units, go_to
        self._rows: Sequence[WorkedRow] = ()
        self._medians: Mapping[str, HoseMedian] = {}
        self._new, self._cursor, self._top = LineRow(), (0, 0), 0

    def show(
        self,
        rows: Sequence[WorkedRow],
        new: LineRow,
        medians: Mapping[str, HoseMedian],
        cursor: tuple[int, int],
    ) -> None:
        self._rows, self._new, self._medians, self._cursor = rows, new, medians, cursor
        self.redraw()

    def _widths(self, width: int) -> list[int]:
        room = width - _MARGIN - _HOSE - _LENGTH - _PUMP - _CALCULATED - _IMPLIED
        name = min(room * 9 // 20, 30)
        return [name, _HOSE, _LENGTH, min(room - name, 40), _PUMP]

    def lines(self, width: int, height: int) -> Iterable[TextLine]:
        widths, count, room = self._widths(width), len(self._rows) + 1, max(height - 1, 1)
        at = self._cursor[0]
        self._top = max(min(self._top, at, count - room), at + 1 - room, 0)
        titles = "".join(fit(x, each) for x, each in zip(TITLES.values(), widths, strict=True))
        more = "▼" if self._top + room < count else "▲" if self._top else ""
        yield ((self.for_console(f"{more:2}{titles}{'Calc.':{_CALCULATED}}C"), "title"),)
        for index in range(self._top, min(self._top + room, count)):
            yield tuple(self._pieces(index, widths))

    def _pieces(self, index: int, widths: list[int]) -> Iterable[Piece]:
        is_new, (at, at_column) = index == len(self._rows), self._cursor
        worked = WorkedRow(self._new) if is_new else self._rows[index]
        row, faulty = worked.row, {fault.column for fault in worked.faults}
        is_apart = disagreement(worked, self._medians, self._units)
        yield (
            ("? " if faulty else "! " if is_apart else "+ " if is_new else "  "),
            "warning" if not is_new else "muted",
        )
        is_in_hose = index == at and at_column in (1, 2)
        if row.nozzle and not (row.hose or row.length or is_in_hose):
            widths = [widths[0], 0, 0, sum(widths[1:4]), widths[4]]
        for number, (column, width) in enumerate(zip(COLUMNS, widths, strict=True)):
            tone: Tone = "muted" if is_new else "warning" if column in faulty else "plain"
            if (index, number) == self._cursor:
                tone = "chosen"
            if width:
                yield fit(self.for_console(row.cell(column)), width - 1), tone
                yield " ", "plain"
        result = worked.calculated
        calculated = (
            "" if not result else "over" if result.is_over_limit else gauge(result.set_pressure)
        )
        yield fit(calculated, _CALCULATED), "muted"
        if worked.implied:
            yield coefficient(worked.implied.c, self._units), "warning" if is_apart else "muted"

    def handle_tap(self, x: int, y: int) -> None:
        widths = self._widths(self.size.width)
        column = sum(x >= _MARGIN + sum(widths[: n + 1]) for n in range(len(widths) - 1))
        if 0 <= (index := self._top + y - 1) <= len(self._rows):
            self._go_to(index, column)

    def scroll_by_lines(self, lines: int) -> None:
        self._go_to(self._cursor[0] + lines, self._cursor[1])
