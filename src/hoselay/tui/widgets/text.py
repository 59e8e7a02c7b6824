"""Rows of text. Every other widget here builds on this."""

from collections.abc import Iterable
from itertools import chain, islice, repeat
from typing import ClassVar

from rich.segment import Segment
from textual import events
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


class TextView(Widget):
    """A widget of plain rows. Of its CSS, only colours and side padding are drawn.

    Textual's own drawing allows for any border and tint, and would double the cost of a key.
    """

    ALLOW_SELECT = False
    # This says whether a quick second tap counts. See `tui.taps`.
    TAPS_REPEAT: ClassVar[bool] = False

    def __init__(self, *, id: str | None = None, classes: str = "") -> None:
        self._drawn: list[TextLine] = []
        self._drawn_for: tuple[Size, bool] | None = None
        super().__init__(id=id, classes=classes)

    @property
    def in_ascii(self) -> bool:
        return bool(getattr(self.app, "in_ascii", False))

    def for_console(self, text: str) -> str:
        """The text as this console can show it. Call this before measuring it."""
        text = printable(text)
        return plain(text) if self.in_ascii else text

    def lines(self, width: int, height: int) -> Iterable[TextLine]:
        raise NotImplementedError

    def line_count(self, width: int) -> int:
        return 1

    def handle_tap(self, x: int, y: int) -> None:
        """Handle a tap on this column and row of `lines`."""

    def scroll_by_lines(self, lines: int) -> None:
        """Handle the wheel. A positive count is downwards."""

    def on_click(self, event: events.Click) -> None:
        if event.button <= 1:
            self.handle_tap(event.x - self.styles.padding.left, event.y)

    def on_mouse_scroll_down(self) -> None:
        self.scroll_by_lines(_WHEEL_LINES)

    def on_mouse_scroll_up(self) -> None:
        self.scroll_by_lines(-_WHEEL_LINES)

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
        old, new = self._drawn, self._lines_for(size)
        if rows := [y for y, line in enumerate(new) if old[y : y + 1] != [line]]:
            self.refresh(Region(0, rows[0], width, rows[-1] - rows[0] + 1))

    def notify_style_update(self) -> None:
        super().notify_style_update()
        self._drawn_for = None

    def _lines_for(self, size: Size) -> list[TextLine]:
        if self._drawn_for != (size, self.in_ascii):
            self._drawn = list(islice(chain(self.lines(*size), repeat(())), size.height))
            self._drawn_for = (size, self.in_ascii)
        return self._drawn

    def render_lines(self, crop: Region) -> list[Strip]:
        drawn, plain_style = self._lines_for(self.size), self.rich_style
        theme, is_drill = self.app.current_theme, self.screen.has_class("drill")
        margin = Segment(" " * self.styles.padding.left, plain_style)
        strips = []
        for y in crop.line_range:
            segments = [
                Segment(text, plain_style + tone_style(tone, theme, is_drill=is_drill))
                for text, tone in (drawn[y] if y < len(drawn) else ())
            ]
            strips.append(Strip([margin, *segments]).crop_extend(crop.x, crop.right, plain_style))
        # The filters take out colour for NO_COLOR, or drawing characters for an old console.
        background = self.background_colors[1]
        for line_filter in self.get_line_filters():
            strips = [strip.apply_filter(line_filter, background) for strip in strips]
        return strips


class Label(TextView):
    def __init__(self, text: str = "", tone: Tone = "plain", *, classes: str = "") -> None:
        super().__init__(classes=classes)
        self._piece: Piece = (text, tone)

    def show(self, text: str, tone: Tone = "plain") -> None:
        self._piece = (text, tone)
        self.redraw()

    def lines(self, width: int, height: int) -> Iterable[TextLine]:
        yield ((fit(self.for_console(self._piece[0]), width), self._piece[1]),)
