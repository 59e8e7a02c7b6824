"""The one text input."""

from collections.abc import Callable

from rich.segment import Segment
from rich.style import Style
from textual import events
from textual.color import Color
from textual.geometry import Region, Size
from textual.reactive import reactive
from textual.strip import Strip
from textual.widgets import Input

from hoselay.errors import printable
from hoselay.tui.widgets.text import filtered

# A keypad's keys can arrive with a name and no text, which would turn 2.5 into 25.
_KEYPAD = {"decimal": ".", "separator": ",", "add": "+", "subtract": "-", "divide": "/"}
_REVERSE = Style(reverse=True)
_SHORTCUTS = ("?", "*")


class TextInput(Input):
    """`is_prose` is for text in which ? and * may be meant; elsewhere they are Help and Menu."""

    # Textual would lay out the whole screen again for each character. Only scrolling needs this.
    virtual_size = reactive(Size(0, 0), layout=False)

    _drawn: tuple[object, list[Strip]] = (None, [])
    _colours: tuple[Style, Color] | None = None

    def __init__(self, value: str = "", placeholder: str = "", *, is_prose: bool = False) -> None:
        super().__init__(value, placeholder, select_on_focus=False)
        self.is_prose = is_prose
        # Which characters are not typed, but passed to the parent as keys.
        self.passes_on: Callable[[str | None], bool] = lambda _: False
        self.disable_messages(Input.Changed)
        self.auto_links = False
        self.cursor_blink = False  # an idle app writes nothing, for the battery's sake

    def render_lines(self, crop: Region) -> list[Strip]:
        """A key in one field has the others drawn again too, so the last drawing is kept."""
        cursor = self.has_focus and (self.selection, self.scroll_offset)
        state = (self.value or (self.placeholder,), cursor, self.outer_size, crop)
        if state != self._drawn[0]:
            self._drawn = state, self._typed_row(crop) if self.value else super().render_lines(crop)
        return self._drawn[1]

    def notify_style_update(self) -> None:
        super().notify_style_update()
        self._drawn, self._colours = (None, []), None

    def _typed_row(self, crop: Region) -> list[Strip]:
        """As Input draws it, without the trip through Rich's console for each key."""
        self._colours = self._colours or (self.rich_style, self.background_colors[1])
        style, background = self._colours
        start, end = sorted(self.selection) if self.has_focus else (0, 0)
        end += self.has_focus and start == end  # the cursor
        text = f"{self.value} "
        marked = Segment(text[start:end], style + _REVERSE)
        pieces = [Segment(text[:start], style), marked, Segment(text[end:], style)]
        whole, width = Strip([each for each in pieces if each.text]), self.size.width
        left = self.scroll_offset.x if self.has_focus else 0
        strip = whole.crop_extend(left, left + width, style)
        # Half of a number must not pass for a whole one.
        dots = Strip([Segment("..", style)], 2)
        if left:
            strip = Strip.join([dots, strip.crop(2, width)])
        elif whole.cell_length - 1 > width and not self.has_focus:
            strip = Strip.join([strip.crop(0, width - 2), dots])
        strip = strip.crop(crop.x, crop.right)
        return [filtered(strip, self, background)] * crop.height

    def put(self, text: str) -> None:
        self.value = text
        self.cursor_position = len(text)

    def when_typed(self, follow: Callable[[], None]) -> None:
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
