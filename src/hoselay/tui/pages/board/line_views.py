"""The Board's lines on screen: as a table, and in a tall window as large gate pressures."""

from collections.abc import Callable, Iterable, Sequence

from hoselay.board.lines import BoardRow
from hoselay.report.digits import large
from hoselay.report.rows import Tone
from hoselay.report.typeset import cells, cut, fit
from hoselay.tui.widgets.row_list import Item
from hoselay.tui.widgets.text import TextLine, TextView

_MARGINS = 4  # These hold the highlight's arrow, and a space on each side of the details.
_NAME_END = 6  # A shortened name keeps this much of its end, which often tells two lines apart.
_GAUGES_FROM = 40  # The gauges need a window with this many rows.
_GAUGE_WIDTH = 32
_GAUGE_HEIGHT = 8


def _shorten(name: str, width: int) -> str:
    if cells(name) > width > 2 * _NAME_END:
        end = name[-_NAME_END:]
        name = f"{cut(name, width - cells(end) - 2)}..{end}"
    return fit(name, width)


def _tone(row: BoardRow) -> Tone:
    return "warning" if row.is_alarm else "title" if row.flow else "muted"


def table(
    rows: Sequence[BoardRow], unit: str, width: int, for_console: Callable[[str], str]
) -> list[Item]:
    """Put each gate pressure beside its name. A description is shown whole or not at all."""
    names = ["  " * row.depth + for_console(row.title) for row in rows]
    pressures = [f"{row.pressure} {unit}" if row.pressure else "" for row in rows]
    name_width, gate_width, pressure_width, flow_width = (
        max(map(cells, column), default=0)
        for column in (names, [row.gate for row in rows], pressures, [row.flow for row in rows])
    )
    room = width - _MARGINS - gate_width - pressure_width - flow_width - 3
    name_width = min(name_width, room)
    items = []
    for row, name, pressure in zip(rows, names, pressures, strict=True):
        texts = (f"  {for_console(text)}" for text in row.descriptions)
        about = next((text for text in texts if cells(text) <= room - name_width), "")
        setting = f"{row.gate:>{gate_width}} {pressure:>{pressure_width}}"
        text = f"{_shorten(name, name_width)}  {setting}"
        items.append(Item(text, f" {row.flow:>{flow_width}}{about}".rstrip(), tone=_tone(row)))
    return items


class Gauges(TextView):
    """Each discharge's pressure in large digits, if the window has room for all of them."""

    def __init__(self) -> None:
        super().__init__(classes="fitted padded")
        self._discharges: list[BoardRow] = []
        self._unit = ""

    def show(self, rows: Sequence[BoardRow], unit: str) -> None:
        self._discharges, self._unit = [row for row in rows if not row.depth], unit
        self.redraw()

    def line_count(self, width: int) -> int:
        has_room = self.app.size.height >= _GAUGES_FROM
        all_fit = 1 < len(self._discharges) <= width // _GAUGE_WIDTH
        return _GAUGE_HEIGHT if has_room and all_fit else 0

    def lines(self, width: int, height: int) -> Iterable[TextLine]:
        return zip(*map(self._gauge, self._discharges), strict=True)

    def _gauge(self, row: BoardRow) -> list[tuple[str, Tone]]:
        width = _GAUGE_WIDTH - 2
        setting = f"{row.gate} {row.pressure} {self._unit}" if row.pressure else row.gate
        digits = large(row.pressure, width, scale=2, in_ascii=self.in_ascii)
        pieces: list[tuple[str, Tone]] = [
            (_shorten(self.for_console(row.title), width), "strong"),
            (setting, _tone(row)),
            *((line, "plain") for line in digits),
        ]
        pieces += [("", "plain")] * (_GAUGE_HEIGHT - len(pieces))
        return [(fit(text, _GAUGE_WIDTH), tone) for text, tone in pieces]
