"""The app: its first page, the keys that work on every page, and how it starts and ends."""

import asyncio
import gc
import io
import sys
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import Any

from rich.console import Console
from textual import events, work
from textual.filter import LineFilter
from textual.screen import Screen
from textual.scrollbar import ScrollBar

from hoselay.errors import HoselayError
from hoselay.report.rows import Row
from hoselay.store import settings
from hoselay.store.data_folder import DataFolder
from hoselay.store.drafts import obstacle
from hoselay.tui import escape_key, typeahead
from hoselay.tui.ascii_filter import AsciiFilter
from hoselay.tui.base_app import BaseApp
from hoselay.tui.page import Page
from hoselay.tui.pages.help import HelpPage
from hoselay.tui.pages.home import HomePage
from hoselay.tui.taps import TapFilter
from hoselay.tui.themes import THEMES
from hoselay.tui.widgets.dialogs import confirm
from hoselay.tui.widgets.scroll_bar import HalfBlockScrollBar
from hoselay.units import SYSTEMS
from hoselay.workspace import Workspace

# At Python's usual 700, every key would pay for a garbage collection.
_OBJECTS_BETWEEN_COLLECTIONS = 20_000
_CHECK_SECONDS = 2
# Textual turns the kitty keyboard protocol on, and Windows Terminal 1.25 then loses AltGr signs.
_END_KITTY_KEYS = "\x1b[<u"


def _next_in_cycle(current: str, names: Iterable[str]) -> str:
    order = list(names)
    return order[(order.index(current) + 1) % len(order)]


class HoselayApp(BaseApp):
    CSS_PATH = "app.tcss"
    TITLE = "hoselay"
    ENABLE_COMMAND_PALETTE = False  # Each page has its own menu instead.
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (76, "-usual"), (116, "-wide")]  # noqa: RUF012
    VERTICAL_BREAKPOINTS = [(0, "-short"), (22, "-tall")]  # noqa: RUF012

    def __init__(
        self,
        home: DataFolder | None = None,
        units: str | None = None,
        *,
        in_ascii: bool = False,
        were_keys_lost: bool = False,
    ) -> None:
        workspace = Workspace(home or DataFolder(makes_parents=False), units)
        remembered = workspace.settings
        super().__init__(workspace, in_ascii=in_ascii or remembered.ascii)
        if not units and remembered.units in SYSTEMS:
            self.workspace.system = remembered.units
        self._ascii_filter = AsciiFilter()
        self._is_ready = self._is_quitting = False
        self._taps = TapFilter()
        self.keys_waiting: list[events.Event] = []
        self._were_keys_lost = were_keys_lost
        self.animation_level = "none"
        ScrollBar.renderer = HalfBlockScrollBar
        for theme in THEMES.values():
            self.register_theme(theme)
        self.theme = remembered.theme if remembered.theme in THEMES else "dark"

    def on_mount(self) -> None:
        if sys.platform == "win32" and self._driver:
            self._driver.write(_END_KITTY_KEYS)

    async def on_ready(self) -> None:
        if not gc.isenabled():  # `__main__` turns the collector off until the first frame.
            gc.freeze()
            gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
            gc.enable()
        if self._were_keys_lost:  # The rest of them would act on the wrong preset.
            self.keys_waiting.clear()
            self.pages[-1].tell("Keys pressed while opening were lost. Press them again")
        # Until now nothing had the focus, so 1200 typed while the app opened would be 200.
        self._is_ready = True
        await self._take_keys()
        self.set_interval(_CHECK_SECONDS, self._check_files)

    def on_app_focus(self) -> None:
        self._check_files()

    def _check_files(self) -> None:
        """Another copy of the app may be running, and the Board grows old by itself."""
        if self.pages:
            self.pages[-1].follow_files(has_changed=self.follow_files())

    def get_default_screen(self) -> Screen[Any]:
        return HomePage()

    def get_line_filters(self) -> Sequence[LineFilter]:
        filters = super().get_line_filters()
        return [*filters, self._ascii_filter] if self.in_ascii else filters

    @property
    def pages(self) -> list[Page[Any]]:
        return [screen for screen in self.screen_stack if isinstance(screen, Page)]

    async def on_event(self, event: events.Event) -> None:
        if not isinstance(event, events.InputEvent | events.Paste) or event.is_forwarded:
            await super().on_event(event)
        elif self.screen_stack and not typeahead.does_nothing(event):
            self.keys_waiting.append(event)
            if len(self.keys_waiting) == 1 and self._is_ready:
                await self._take_keys()

    async def _take_keys(self, done: int = 0) -> None:
        """Deliver keys and taps in order. After one that may move the focus, wait until it has."""
        del self.keys_waiting[:done]
        while self.keys_waiting and self.screen_stack:
            event = self.keys_waiting[0]
            widget = typeahead.widget_under(self, event)
            if isinstance(event, events.MouseEvent) and self._taps.is_bounce(event, widget):
                del self.keys_waiting[0]
                continue
            for page in self.pages:
                page.tell("")
            if field := typeahead.field_taking(self, event):
                field.post_message(self.keys_waiting.pop(0))
                continue
            await super().on_event(event)
            self._settling = asyncio.create_task(typeahead.wait_until_settled(self, widget))
            self._settling.add_done_callback(lambda _: self.call_later(self._take_keys, 1))
            return

    def action_help(self) -> None:
        if isinstance(self.screen, Page) and not isinstance(self.screen, HelpPage):
            self.push_screen(HelpPage(self.screen))

    def action_tell(self, news: str) -> None:
        self.pages[-1].tell(news)

    def action_check_laptop(self) -> None:
        from hoselay.tui.pages.laptop_check import LaptopCheckPage  # It loads the chart's writers.

        self.push_screen(LaptopCheckPage())

    def action_next_theme(self) -> None:
        self.theme = _next_in_cycle(self.theme, THEMES)
        self._remember(f"Theme: {self.theme}", theme=self.theme)

    def action_next_units(self) -> None:
        with suppress(HoselayError):  # The page already shows that the department's file is broken.
            name = _next_in_cycle(self.workspace.units.name, SYSTEMS)
            self.workspace.system = None if name == self.workspace.department.system.name else name
            self._remember(f"Units: {name}", units=self.workspace.system or "")

    def action_toggle_ascii(self) -> None:
        self.in_ascii = not self.in_ascii
        self.refresh_css()
        self._remember(f"Plain characters: {'on' if self.in_ascii else 'off'}", ascii=self.in_ascii)

    def _remember(self, news: str, **changes: Any) -> None:
        try:
            settings.update(self.workspace.home, lambda old: old._replace(**changes))
        except HoselayError:
            news += ", for now: the settings cannot be saved"
        for page in self.pages:
            page.restyle()
        self.pages[-1].tell(news)

    async def action_quit(self) -> None:
        self.follow_files()  # This saves a Board that could not be saved before.
        if not any(page.has_unsaved_work for page in self.pages):
            self.exit()
        elif not self._is_quitting:
            self._ask_to_quit()

    @work
    async def _ask_to_quit(self) -> None:
        self._is_quitting = True
        rows = [Row("Unsaved lays are kept for the next start.")]
        if why := obstacle(self.workspace.home):
            rows = [Row(f"This work cannot be kept. {why}", tone="warning")]
        if await self.push_screen_wait(
            confirm("Quit with unsaved work?", "Quit", "Go back to it", rows)
        ):
            self.exit()
        self._is_quitting = False


def run(units: str | None, *, in_ascii: bool = False, were_keys_lost: bool = False) -> int:
    is_unicode = (sys.stdout.encoding or "").lower().startswith("utf")
    # Textual draws on the first on Windows, and on the second elsewhere.
    for stream in sys.__stdout__, sys.__stderr__:
        if not is_unicode and isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # Names may be in any script.
    escape_key.install()
    app = HoselayApp(
        units=units, in_ascii=in_ascii or not is_unicode, were_keys_lost=were_keys_lost
    )
    # Textual restores the terminal after an unforeseen error, and then prints it here.
    crash = io.StringIO()
    app.error_console = Console(file=crash, width=120, color_system=None)
    app.run()
    if not app.return_code:
        return 0
    # The log needs importlib.metadata and platform, which are slow to import.
    from hoselay.store.error_log import write_log

    print(write_log(app.workspace.home, crash.getvalue()), file=sys.stderr)
    return 1
