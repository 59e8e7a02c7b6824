"""Keys typed faster than the app answers must still land where they were aimed.

Textual hands a key to whatever has focus when it arrives. If the key before it is still on its
way to moving that focus, a length ends up in the hose's field.
"""

import asyncio
import time
from typing import Any

from textual import events
from textual.app import App
from textual.message_pump import MessagePump

from hoselay.tui.page import Page
from hoselay.tui.widgets.text_input import TextInput

_CALM_ROUNDS = 2
_LONGEST_WAIT = 2.0  # seconds


def field_taking(app: App[Any], key: events.Event) -> TextInput | None:
    """The text field that this character goes into. Any other key may move the focus."""
    field = app.focused
    if isinstance(field, TextInput) and isinstance(key, events.Key) and key.is_printable:
        return field if field.check_consume_key(key.key, key.character) else None
    return None


async def settled(app: App[Any]) -> None:
    """Wait until all that the last key set going has been handled."""
    deadline, calm = time.monotonic() + _LONGEST_WAIT, 0
    while calm < _CALM_ROUNDS and app.screen_stack and time.monotonic() < deadline:
        screen, focused = app.screen, app.focused
        # A key rises from the widget in focus to the app. So does this, behind it.
        for node in (focused or screen).ancestors_with_self:
            reached = _marker(node)
            while not reached and app.screen_stack[-1:] == [screen] and time.monotonic() < deadline:
                await asyncio.sleep(0)
        is_same = app.screen_stack[-1:] == [screen] and app.focused is focused
        is_between_questions = isinstance(screen, Page) and screen.is_busy
        calm = calm + 1 if is_same and not is_between_questions else 0


def _marker(node: MessagePump) -> list[bool]:
    """A list that fills once the node has worked through what is waiting for it now."""
    reached: list[bool] = []
    return reached if node.call_later(lambda: reached.append(True)) else [True]
