"""What every page has: a title, a key bar, help, and a way to open dialogs."""

from collections.abc import Callable, Coroutine
from contextlib import suppress
from functools import wraps
from typing import Any, ClassVar, Concatenate, ParamSpec, TypeVar, cast

from textual.app import ComposeResult
from textual.screen import Screen
from textual.widget import Widget

from hoselay.errors import HoselayError
from hoselay.report.rows import Row
from hoselay.tui.actions import BACK, EVERYWHERE, HELP, MENU, QUIT, Action, bindings
from hoselay.tui.base_app import BaseApp
from hoselay.tui.widgets.action_menu import ActionMenu
from hoselay.tui.widgets.bars import Bar
from hoselay.tui.widgets.dialogs import notice
from hoselay.tui.widgets.keys import KeyBar
from hoselay.tui.widgets.report_view import ReportView
from hoselay.workspace import Workspace

Reply = TypeVar("Reply")
Answer = TypeVar("Answer")
AnyPage = TypeVar("AnyPage", bound="Page[Any]")
Arguments = ParamSpec("Arguments")


class Page(Screen[Reply | None]):
    # A page lists its own actions here, and makes its BINDINGS from them.
    ACTIONS: ClassVar[tuple[Action, ...]] = ()
    ABOUT: ClassVar[str] = ""
    # This says whether an action's `word` can be typed on the page.
    TAKES_COMMAND_WORDS: ClassVar[bool] = False
    BINDINGS = bindings((HELP, BACK, MENU, QUIT, *EVERYWHERE))
    ALLOW_SELECT = False

    report_view: ReportView  # PgUp and PgDn scroll this view.

    def __init__(self, heading: str) -> None:
        super().__init__()
        self.heading = heading
        self._bar = Bar()
        self._news = ""
        self.is_busy = False  # This is true while a `dialog_action` runs.

    @property
    def hoselay(self) -> BaseApp:
        return cast(BaseApp, self.app)

    @property
    def workspace(self) -> Workspace:
        return self.hoselay.workspace

    def available_actions(self) -> list[Action]:
        """Return the page's actions, in the key bar's order."""
        return [HELP, *self.ACTIONS, BACK, *EVERYWHERE, QUIT._replace(on_bar=False), MENU]

    def compose(self) -> ComposeResult:
        yield self._bar
        yield from self.body()
        yield KeyBar(self.available_actions())

    def body(self) -> ComposeResult:
        raise NotImplementedError

    def on_mount(self) -> None:
        self.update()

    def update(self) -> None:
        """Recalculate, and redraw."""
        self.show_heading()

    def restyle(self) -> None:
        """Redraw after a change of units, theme or character set."""
        self.update()
        for widget in self.walk_children(Widget):
            widget.notify_style_update()
            widget.refresh(layout=True)

    def follow_files(self, *, has_changed: bool) -> None:
        """Called every few seconds. `has_changed` says that the department or the Board has."""
        self.show_heading()

    def on_screen_resume(self) -> None:
        self.show_heading()

    def show_heading(self) -> None:
        right = ""
        with suppress(HoselayError):
            units = self.workspace.units
            shown = ", ".join(units.bare[kind].symbol for kind in ("pressure", "flow", "length"))
            right = f"{self.method()}{shown}"
        self._bar.show(self._news or self.heading, right, self.board_title())

    def board_title(self) -> str:
        board = self.hoselay.board_in_use
        return board.title if board else ""

    def method(self) -> str:
        return ""

    def tell(self, news: str) -> None:
        """Show a message in the title bar until the next key."""
        if news != self._news:
            self._news = news
            self.show_heading()

    def explain(self) -> list[Row]:
        """Help for whatever is in focus."""
        return [Row(self.ABOUT)]

    @property
    def has_unsaved_work(self) -> bool:
        return False

    async def ask(self, screen: Screen[Answer | None]) -> Answer | None:
        """Show a dialog or a page, and return its reply: None for Esc. Use in a `dialog_action`."""
        return await self.app.push_screen_wait(screen)

    def leave(self, reply: Reply | None = None) -> None:
        if self.is_active:  # A second key may already have been on its way.
            self.dismiss(reply)

    def action_back(self) -> None:
        self.leave()

    def action_menu(self) -> None:
        async def run(action: Action | None) -> None:
            if action:
                await self.run_action(action.name)

        if (
            self.is_active
            and not self.is_busy
            and any(x.name == MENU.name for x in self.available_actions())
        ):
            self.app.push_screen(
                ActionMenu([x for x in self.available_actions() if x.name != MENU.name]), run
            )

    def action_turn_page(self, pages: int) -> None:
        self.report_view.turn(pages)


def dialog_action(
    method: Callable[Concatenate[AnyPage, Arguments], Coroutine[Any, Any, None]],
) -> Callable[Concatenate[AnyPage, Arguments], None]:
    """Run the action as a worker, so that it can await dialogs. An error shows as a notice."""

    @wraps(method)
    def start(page: AnyPage, /, *args: Arguments.args, **kwargs: Arguments.kwargs) -> None:
        async def run() -> None:
            try:
                await method(page, *args, **kwargs)
            except HoselayError as error:
                await page.ask(notice("That cannot be done", Row(str(error), tone="warning")))
            finally:
                page.is_busy = False

        if not page.is_busy:
            page.is_busy = True
            page.run_worker(cast("Callable[[], Any]", run))

    return start
