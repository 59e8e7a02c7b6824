"""The page that picks a preset, or takes a typed lay, for the Board."""

from textual.app import ComposeResult

from hoselay.layout.model import Layout
from hoselay.tui.actions import ADJUST, Action, bindings
from hoselay.tui.page import Page, dialog_action
from hoselay.tui.widgets.preset_browser import PresetBrowser
from hoselay.tui.widgets.preset_selection import ListPosition


class AddPage(Page[Layout]):
    ABOUT = "Pick a preset, or type a lay, as on the first screen. Enter puts it on the Board."
    ACTIONS = (Action("accept", "Put it on the Board", "Add the current lay", "enter"), *ADJUST)
    BINDINGS = bindings(ACTIONS)

    def __init__(self, start_at: ListPosition | None) -> None:
        super().__init__("Add to the Board")
        self._start_at = start_at

    def body(self) -> ComposeResult:
        self._browser = PresetBrowser(self.hoselay, self.tell)
        self.report_view = self._browser.answer
        yield self._browser

    def update(self) -> None:
        self.show_heading()
        if self._start_at:
            self._browser.go_to(self._start_at)
        else:
            self._browser.update()
        self._start_at = None

    def action_adjust(self, lengths: int, floors: int) -> None:
        self._browser.adjust(lengths, floors)

    def on_input_submitted(self) -> None:
        self.action_accept()

    def on_row_list_chosen(self) -> None:
        self.action_accept()

    @dialog_action
    async def action_accept(self) -> None:
        if self._browser.accept_guess():
            return
        lay = self._browser.selection.lay_to_act_on()
        self.workspace.check(lay)
        self.leave(lay.layout)
