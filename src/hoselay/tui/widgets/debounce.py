"""Work that is too slow for every key, put off until the keys stop."""

import asyncio
from collections.abc import Callable

from textual.widget import Widget

_PAUSE = 0.4  # seconds without a key: longer than the gap between the digits of one number


class Debounce:
    """Runs only the latest call given to it, in its widget's message loop.

    Textual's own timer starts a task each time, which would cost more than this saves.
    """

    def __init__(self, widget: Widget) -> None:
        self._widget = widget
        self._waiting: asyncio.TimerHandle | None = None

    def call(self, work: Callable[[], object]) -> None:
        def run() -> None:
            if self._waiting is waiting:  # a key may have come while this was in the queue
                self._waiting = None
                work()

        self.cancel()
        loop = asyncio.get_running_loop()
        self._waiting = waiting = loop.call_later(_PAUSE, self._widget.call_later, run)

    def cancel(self) -> None:
        if self._waiting:
            self._waiting.cancel()
            self._waiting = None
