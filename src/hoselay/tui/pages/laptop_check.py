"""The page that checks this laptop: its answers, and what its console draws and passes on."""

from collections.abc import Iterable
from typing import get_args

from textual import events
from textual.app import ComposeResult

from hoselay.report.rows import Report, Row, Tone
from hoselay.selftest import check_rows, run_checks, verdict
from hoselay.tui.actions import BACK, Action
from hoselay.tui.page import Page
from hoselay.tui.widgets.report_view import ReportView
from hoselay.tui.widgets.text import Label, TextLine, TextView

CHARACTERS = "═─│├└▶▲▼█▀▄·»↑↓←→ ⅛¼⅜½⅝¾⅞ ²³√°ρ…−×¶"
_MOST_ECHOED = 6
_TONE_NAMES: dict[Tone, str] = {"big": "pump", "muted": "faint", "chosen": "marked"}


class _Colours(TextView):
    def lines(self, width: int, height: int) -> Iterable[TextLine]:
        pieces = [(_TONE_NAMES.get(tone, tone), tone) for tone in get_args(Tone)]
        yield tuple(each for piece in pieces for each in (piece, (" ", "plain")))


class LaptopCheckPage(Page[None]):
    def __init__(self) -> None:
        super().__init__("Check this laptop")
        self.report_view = ReportView(Report([Row("Checking...")]), classes="padded")
        self._echoed: list[str] = []
        self._echo = Label("Nothing yet. Only Esc leaves.", classes="fitted padded")

    def available_actions(self) -> list[Action]:
        return [BACK]

    def body(self) -> ComposeResult:
        def heading(text: str) -> Label:
            return Label(text, "title", classes="fitted padded")

        yield self.report_view
        yield heading("None of these should be a box, a gap or a question mark:")
        yield Label(CHARACTERS, classes="fitted padded")
        yield heading("Each of these words should be easy to read:")
        yield _Colours(classes="fitted padded")
        yield heading("Press any key, or tap anywhere, and it should show here:")
        yield self._echo

    def on_mount(self) -> None:
        self.call_after_refresh(self._run_checks)

    def _run_checks(self) -> None:
        checks = run_checks(self.workspace.home)
        failures_first = sorted(checks, key=lambda check: not check.faults)
        self.report_view.show(Report([verdict(checks), *check_rows(failures_first)]))

    def _show_echo(self, what: str) -> None:
        self._echoed = [what, *self._echoed][:_MOST_ECHOED]
        self._echo.show("   ".join(self._echoed), "strong")

    def on_key(self, event: events.Key) -> None:
        is_typed = event.is_printable and event.character and event.key != "space"
        self._show_echo(str(event.character) if is_typed else event.key.title())
        if event.key not in ("escape", "pageup", "pagedown"):
            event.stop()
            event.prevent_default()

    def on_mouse_down(self, event: events.MouseDown) -> None:
        self._show_echo(f"tap {event.screen_x + 1},{event.screen_y + 1}")
