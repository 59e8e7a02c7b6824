"""Work that is too slow for every key, put off until the keys stop."""

from collections.abc import Callable

from textual.timer import Timer
from textual.widget import Widget

_PAUSE_SECONDS = 0.4  # This is longer than the gap between the digits of one number.


class Debounce:
    """Runs only the latest call given to it, after a pause."""

    def __init__(self, widget: Widget) -> None:
        self._widget = widget
        self._timer: Timer | None = None

    def call(self, work: Callable[[], object]) -> None:
        def run() -> None:
            if self._timer is timer:  # A key may have come since the timer fired.
                work()

        self.cancel()
        self._timer = timer = self._widget.set_timer(_PAUSE_SECONDS, run)

    def cancel(self) -> None:
        if self._timer:
            self._timer.stop()
            self._timer = None
