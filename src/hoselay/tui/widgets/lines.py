"""Rows of text, drawn a line at a time. Every other widget here builds on this."""

from collections.abc import Sequence
from typing import ClassVar, get_args

from rich.segment import Segment
from textual.geometry import Size
from textual.strip import Strip
from textual.widget import Widget

from hoselay.errors import printable
from hoselay.report.sheet import Tone, cells, fit, plain
from hoselay.tui.actions import Action

Piece = tuple[str, Tone]
Line = Sequence[Piece]


class Lines(Widget):
    COMPONENT_CLASSES: ClassVar[set[str]] = set(get_args(Tone))
    ALLOW_SELECT = False

    @property
    def in_ascii(self) -> bool:
        return bool(getattr(self.app, "in_ascii", False))

    def spelled(self, text: str) -> str:
        """The text as this console can show it. Call this before measuring it."""
        text = printable(text)
        return plain(text) if self.in_ascii else text

    def line(self, y: int) -> Line:
        raise NotImplementedError

    def line_count(self, width: int) -> int:
        return 1

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return self.line_count(width)

    def redraw(self) -> None:
        self.refresh(layout=self.has_class("fitted"))

    def render_line(self, y: int) -> Strip:
        base = self.rich_style
        segments = [
            Segment(
                text,
                base
                if tone == "plain"
                else base + self.get_component_rich_style(tone, partial=True),
            )
            for text, tone in self.line(y)
        ]
        return Strip(segments).adjust_cell_length(self.size.width, base)


class Label(Lines):
    def __init__(self, text: str = "", tone: Tone = "plain", *, classes: str = "") -> None:
        super().__init__(classes=classes)
        self._piece: Piece = (text, tone)

    def show(self, text: str, tone: Tone = "plain") -> None:
        if (text, tone) != self._piece:
            self._piece = (text, tone)
            self.refresh()

    def line(self, y: int) -> Line:
        return [(fit(self.spelled(self._piece[0]), self.size.width), self._piece[1])]


class Bar(Lines):
    """A strip with text at each end. The right end gives way when there is no room."""

    def __init__(self, left: str = "", right: str = "", *, id: str | None = None) -> None:
        super().__init__(id=id)
        self._ends = (left, right)

    def show(self, left: str, right: str = "") -> None:
        if (left, right) != self._ends:
            self._ends = (left, right)
            self.refresh()

    def line(self, y: int) -> Line:
        left, right = (self.spelled(f" {end} ") for end in self._ends)
        right = right if cells(left) + cells(right) <= self.size.width else ""
        return [(fit(left.rstrip(), self.size.width - cells(right)), "strong"), (right, "plain")]


class KeyBar(Bar):
    """As many of the page's keys as fit, and always the last two."""

    def __init__(self, actions: Sequence[Action]) -> None:
        super().__init__()
        self._keys = [
            (each.key_names[0], each.title) for each in actions if each.on_bar and each.keys
        ]

    def line(self, y: int) -> Line:
        keys = [(self.spelled(key), title) for key, title in self._keys]
        while (
            len(keys) > 3
            and sum(len(key) + len(title) + 3 for key, title in keys) - 1 > self.size.width
        ):
            del keys[-3]
        return [
            piece
            for key, title in keys
            for piece in ((f" {key}", "title"), (f" {title} ", "plain"))
        ]
