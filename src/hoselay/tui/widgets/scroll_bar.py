"""A scroll bar that every console's font can draw."""

from typing import ClassVar

from textual.scrollbar import ScrollBarRender


class HalfBlockScrollBar(ScrollBarRender):
    """Textual's own ends in eighths of a block, which Consolas lacks."""

    VERTICAL_BARS: ClassVar[list[str]] = ["▄", " "]
    HORIZONTAL_BARS: ClassVar[list[str]] = ["▌", " "]
