"""The app, worked by keys and read off its screen."""

import asyncio
import re
from contextlib import asynccontextmanager

from textual import events
from textual.keys import _character_to_key

from hoselay.tui.app import HoselayApp
from hoselay.tui.pages.department_jobs import JOBS

# These keys open Department, and go past its jobs to its first row of figures.
TO_FIGURES = "«department» enter" + " down" * len(JOBS)


class Operator:
    def __init__(self, app, pilot):
        self.app, self.pilot, self.clock = app, pilot, 0

    def send(self, key, character=None):
        character = key if len(key) == 1 else " " if key == "space" else character
        self.app.post_message(
            events.Key(_character_to_key(key) if len(key) == 1 else key, character)
        )

    async def settle(self):
        await self.pilot.pause(0)
        while self.app.keys_waiting and self.app.return_code is None:
            await asyncio.sleep(0)
        # A key can start an action, which opens a page, which lays itself out.
        for _ in range(2):
            await self.pilot.pause(0)

    async def press(self, keys):
        """Keys by name, with spaces between. Anything in «» is typed."""
        for typed, key in re.findall(r"«(.*?)»|(\S+)", keys):
            for each in [key] if key else typed:
                self.send(each)
            await self.settle()

    def point(self, kind, x, y, button=1):
        event = kind(None, x, y, 0, 0, button, False, False, False, screen_x=x, screen_y=y)
        event.time = self.clock
        self.app.post_message(event)

    def find(self, text):
        """The column and row of the middle of this text, on the lowest row that has it."""
        y = max(y for y, line in enumerate(self.lines) if text in line)
        return self.lines[y].index(text) + len(text) // 2, y

    async def tap(self, text, times=1):
        """Several taps come a tenth of a second apart."""
        place = self.find(text)
        self.clock += 1
        for _ in range(times):
            self.clock += 0.1
            self.point(events.MouseDown, *place)
            self.point(events.MouseUp, *place)
        await self.settle()

    async def wheel(self, text, clicks):
        """Turn the wheel over this text: down for a positive count."""
        place = self.find(text)
        for _ in range(abs(clicks)):
            self.point(events.MouseScrollDown if clicks > 0 else events.MouseScrollUp, *place, 0)
        await self.settle()

    @property
    def lines(self):
        return [strip.text for strip in self.app.screen._compositor.render_strips()]

    @property
    def text(self):
        """The words on screen, pane by pane, so that a wrapped sentence reads whole."""
        left, right = zip(*(line.partition("│")[::2] for line in self.lines or [""]), strict=True)
        return " ".join(" ".join(left + right).split())

    @property
    def number(self):
        found = re.search(r"(?:PUMP AT|TESTED|PUMPING|WOULD NEED) [█▀▄# ]*([\d.]+) ", self.text)
        return found and float(found[1])

    @property
    def page(self):
        return type(self.app.screen).__name__

    async def sees(self, text):
        """For what is worked out after the main answer."""
        return await self.until(lambda: text in self.text)

    async def until(self, is_so, seconds=30):
        for _ in range(seconds * 20):
            if is_so():
                return True
            await asyncio.sleep(0.05)
        return False


@asynccontextmanager
async def running(size=(80, 24), **options):
    app = HoselayApp(**options)
    async with app.run_test(size=size) as pilot:
        operator = Operator(app, pilot)
        await operator.settle()
        yield operator
