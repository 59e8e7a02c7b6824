"""Keys typed faster than the app answers must still land where they were aimed.

Textual hands a key to whatever has focus when it arrives. If the key before it is still on its
way to moving that focus, a length ends up in the hose's field.
"""

import asyncio
import time
from typing import Any

from textual import events
from textual.app import App
from textual.errors import NoWidget
from textual.message_pump import MessagePump
from textual.widget import Widget

from hoselay.tui.page import Page
from hoselay.tui.widgets.text_input import TextInput

_MODIFIERS = ("_lock", "_shift", "_control", "_alt", "_super", "_hyper", "_meta")
_IDLE_ROUNDS = 2
_LONGEST_WAIT_SECONDS = 2.0


def does_nothing(event: events.Event) -> bool:
    """Whether it is a moving pointer, or a key such as Caps Lock, which some terminals report."""
    if isinstance(event, events.Key):
        return event.key.rpartition("+")[2].endswith(_MODIFIERS)
    return isinstance(event, events.MouseMove)


def widget_under(app: App[Any], event: events.Event) -> Widget | None:
    """The widget that a tap is on. None for a key."""
    try:
        return (
            app.get_widget_at(event.x, event.y)[0] if isinstance(event, events.MouseEvent) else None
        )
    except NoWidget:
        return None


def field_taking(app: App[Any], key: events.Event) -> TextInput | None:
    """The text field that this character goes into. Any other key may move the focus."""
    field = app.focused
    if isinstance(field, TextInput) and isinstance(key, events.Key) and key.is_printable:
        return field if field.check_consume_key(key.key, key.character) else None
    return None


async def wait_until_settled(app: App[Any], tapped: Widget | None = None) -> None:
    """Wait until every message caused by the last key or tap has been handled."""
    deadline, idle = time.monotonic() + _LONGEST_WAIT_SECONDS, 0
    while idle < _IDLE_ROUNDS and app.screen_stack and time.monotonic() < deadline:
        screen, focused = app.screen, app.focused
        # Follow the key as it bubbles from the focused widget up to the app.
        for node in (tapped or focused or screen).ancestors_with_self:
            reached = _marker(node)
            while not reached and app.screen_stack[-1:] == [screen] and time.monotonic() < deadline:
                await asyncio.sleep(0)
        tapped = None
        is_same = app.screen_stack[-1:] == [screen] and app.focused is focused
        is_between_questions = isinstance(screen, Page) and screen.is_busy
        idle = idle + 1 if is_same and not is_between_questions else 0


def _marker(node: MessagePump) -> list[bool]:
    """Return a list that becomes non-empty once the node has handled its queued messages."""
    reached: list[bool] = []
    return reached if node.call_later(lambda: reached.append(True)) else [True]
