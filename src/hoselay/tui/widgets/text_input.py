"""The one text input."""

from collections.abc import Callable

from rich.cells import cell_len, set_cell_size
from rich.segment import Segment
from textual import events
from textual.strip import Strip
from textual.widgets import Input

from hoselay.errors import printable

# A keypad's keys can arrive with a name and no text, which would turn 2.5 into 25.
_KEYPAD = {"decimal": ".", "separator": ",", "add": "+", "subtract": "-", "divide": "/"}
_SHORTCUTS = ("?", "*")


class TextInput(Input):
    """`is_prose` is for text in which ? and * may be meant; elsewhere they are Help and Menu."""

    def __init__(self, value: str = "", placeholder: str = "", *, is_prose: bool = False) -> None:
        super().__init__(value, placeholder, select_on_focus=False)
        self.is_prose = is_prose
        # This says which characters are not typed, but passed to the parent as keys.
        self.passes_on: Callable[[str | None], bool] = lambda _: False
        self.cursor_blink = False  # An idle app writes nothing, for the battery's sake.

    def render_line(self, y: int) -> Strip:
        """Mark a clipped value with two dots, so that half a number cannot pass for a whole one."""
        width = self.size.width
        if not self.has_focus and cell_len(self.value) >= width:
            text = self.value
            if cell_len(text) > width:
                text = set_cell_size(text, width - 2) + ".."
            return Strip([Segment(text, self.rich_style)])
        strip = super().render_line(y)
        if self.value and self.scroll_offset.x:
            return Strip.join([Strip([Segment("..", self.rich_style)]), strip.crop(2)])
        return strip

    def put(self, text: str) -> None:
        self.value = text
        self.cursor_position = len(text)

    def call_on_change(self, follow: Callable[[], None]) -> None:
        """Call `follow` on each change. An `Input.Changed` message would arrive a frame late."""
        self.watch(self, "value", lambda: follow(), init=False)

    def on_mouse_down(self, event: events.MouseDown) -> None:
        """A tap never lands inside a number: typing then replaces it, or goes on after prose."""
        event.prevent_default()
        self.put(self.value)
        if not self.is_prose:
            self.select_all()

    def validate_value(self, text: str) -> str:
        return printable(text)

    def check_consume_key(self, key: str, character: str | None) -> bool:
        if character in _SHORTCUTS:
            return self.screen.is_modal or (self.is_prose and bool(self.value))
        if self.passes_on(character):
            return False
        return key in _KEYPAD or super().check_consume_key(key, character)

    def on_key(self, event: events.Key) -> None:
        if event.key in _KEYPAD:
            self.insert_text_at_cursor(_KEYPAD[event.key])
            event.stop()
        elif event.key == "delete" and self.cursor_at_end and self.selection.is_empty:
            self.put("")
            event.stop()
        elif not event.is_printable or self.check_consume_key(event.key, event.character):
            return
        event.prevent_default()
