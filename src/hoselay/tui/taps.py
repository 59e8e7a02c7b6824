"""A finger in a glove often taps twice. The second tap must not land on what the first opened."""

from textual import events
from textual.widget import Widget

_SECONDS = 0.4
_COLUMNS, _ROWS = 3, 1


class TapFilter:
    def __init__(self) -> None:
        self._last: tuple[events.MouseDown, Widget | None] | None = None
        self._is_bounce = False

    def is_bounce(self, event: events.MouseEvent, widget: Widget | None) -> bool:
        """Whether the event is part of a second tap, straight after the first and in its place."""
        if isinstance(event, events.MouseDown):
            self._is_bounce = False
            if self._last:
                first, first_widget = self._last
                repeats = widget is first_widget and getattr(widget, "TAPS_REPEAT", False)
                is_near = abs(event.x - first.x) <= _COLUMNS and abs(event.y - first.y) <= _ROWS
                self._is_bounce = is_near and event.time - first.time < _SECONDS and not repeats
            if not self._is_bounce:
                self._last = event, widget
        return self._is_bounce and isinstance(event, events.MouseDown | events.MouseUp)
