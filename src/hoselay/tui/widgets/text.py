"""Rows of text. Every other widget here builds on this."""

from collections.abc import Iterable
from itertools import chain, islice, repeat
from typing import ClassVar

from rich.segment import Segment
from rich.style import Style
from textual import events
from textual.color import Color
from textual.filter import ANSIToTruecolor
from textual.geometry import Region, Size
from textual.strip import Strip
from textual.widget import Widget

from hoselay.errors import printable
from hoselay.report.rows import Tone
from hoselay.report.typeset import fit, plain
from hoselay.tui.themes import tone_style

Piece = tuple[str, Tone]
TextLine = tuple[Piece, ...]
_WHEEL_LINES = 2
_MOST_KEPT = 500  # cached rows; most rows of one answer recur in the next


def filtered(strip: Strip, widget: Widget, background: Color) -> Strip:
    """The strip as this terminal gets it: perhaps without colour, or in ASCII."""
    for each in widget.get_line_filters():
        if not isinstance(each, ANSIToTruecolor):  # the themes have no ANSI colours
            strip = strip.apply_filter(each, background)
    return strip


class TextView(Widget):
    """A widget of plain rows. Of its CSS, only colours and side padding are drawn.

    Textual's own drawing allows for any border and tint, and would double the cost of a key.
    """

    ALLOW_SELECT = False
    TAPS_REPEAT: ClassVar[bool] = False  # whether a quick second tap counts; see `tui.taps`

    def __init__(self, *, id: str | None = None, classes: str = "") -> None:
        self._tone_styles: dict[Tone, Style] = {}
        self._frame: tuple[str, Color] | None = None
        self._drawn: list[TextLine] = []
        self._strips: dict[TextLine, Strip] = {}
        self._drawn_for: object = None
        self._last: tuple[object, list[Strip]] = (None, [])
        super().__init__(id=id, classes=classes)

    @property
    def in_ascii(self) -> bool:
        return bool(getattr(self.app, "in_ascii", False))

    def spelled(self, text: str) -> str:
        """The text as this console can show it. Call this before measuring it."""
        text = printable(text)
        return plain(text) if self.in_ascii else text

    def lines(self, width: int, height: int) -> Iterable[TextLine]:
        raise NotImplementedError

    def line_count(self, width: int) -> int:
        return 1

    def tapped(self, x: int, y: int) -> None:
        """Handle a tap on this column and row of `lines`."""

    def scrolled(self, lines: int) -> None:
        """Handle the wheel. A positive count is downwards."""

    def on_click(self, event: events.Click) -> None:
        if event.button <= 1:
            self.tapped(event.x - self.styles.padding.left, event.y)

    def on_mouse_scroll_down(self) -> None:
        self.scrolled(_WHEEL_LINES)

    def on_mouse_scroll_up(self) -> None:
        self.scrolled(-_WHEEL_LINES)

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return self.line_count(width)

    def redraw(self) -> None:
        """Call this when `lines` would give something else."""
        before, self._drawn_for = self._drawn_for, None
        if before is None or not self.is_attached:
            self.refresh(layout=self.has_class("fitted"))
            return
        width, height = size = self.size
        if self.has_class("fitted") and self.line_count(width) != height:
            self.refresh(layout=True)
            return
        old, new = self._drawn, self._current(size)
        if rows := [y for y, line in enumerate(new) if old[y : y + 1] != [line]]:
            # With the padding, or Textual would crop each row and lose its cached drawing.
            left, whole = -self.styles.padding.left, self.outer_size.width
            self.refresh(Region(left, rows[0], whole, rows[-1] - rows[0] + 1))

    def notify_style_update(self) -> None:
        super().notify_style_update()
        self._tone_styles, self._strips, self._frame, self._drawn_for = {}, {}, None, None

    def _current(self, size: Size) -> list[TextLine]:
        if self._drawn_for != (size, self.in_ascii):
            self._drawn = list(islice(chain(self.lines(*size), repeat(())), size.height))
            self._drawn_for, self._last = (size, self.in_ascii), (None, [])
        return self._drawn

    def _style(self, tone: Tone) -> Style:
        if tone not in self._tone_styles:
            style = tone_style(
                tone, self.app.current_theme, is_drill=self.screen.has_class("drill")
            )
            self._tone_styles[tone] = self.rich_style + style
        return self._tone_styles[tone]

    def _strip(self, line: TextLine, width: int) -> Strip:
        """A row with its padding, in the colours that the terminal gets."""
        if self._frame is None:
            self._frame = (" " * self.styles.padding.left, self.background_colors[1])
        margin, background = self._frame
        pieces: TextLine = ((margin, "plain"), *line)
        segments = [Segment(text, self._style(tone)) for text, tone in pieces if text]
        filled = Segment.adjust_line_length(segments, width, self._style("plain"))
        return filtered(Strip(filled, width), self, background)

    def render_lines(self, crop: Region) -> list[Strip]:
        # A key has every widget between the input and the answer drawn again.
        if self._drawn_for is not None and self._last[0] == (crop, self.outer_size):
            return self._last[1]
        width, drawn, strips = self.outer_size.width, self._current(self.size), []
        for line in (drawn[y] if y < len(drawn) else () for y in crop.line_range):
            if line not in self._strips or self._strips[line].cell_length != width:
                self._strips[line] = self._strip(line, width)
            strip = self._strips[line]
            strips.append(strip if crop.width == width else strip.crop(crop.x, crop.right))
        if len(self._strips) > _MOST_KEPT:
            self._strips.clear()
        self._last = (crop, self.outer_size), strips
        return strips


class Label(TextView):
    def __init__(self, text: str = "", tone: Tone = "plain", *, classes: str = "") -> None:
        super().__init__(classes=classes)
        self._piece: Piece = (text, tone)

    def show(self, text: str, tone: Tone = "plain") -> None:
        self._piece = (text, tone)
        self.redraw()

    def lines(self, width: int, height: int) -> Iterable[TextLine]:
        yield ((fit(self.spelled(self._piece[0]), width), self._piece[1]),)
