"""The set-up page: what has been answered so far, above the question being asked."""

from textual.app import ComposeResult

from hoselay.catalog.hose import hose_label
from hoselay.errors import HoselayError
from hoselay.interview.engine import Interview
from hoselay.interview.questions import Finished
from hoselay.interview.setup.parts import PARTS
from hoselay.interview.setup.progress import Progress
from hoselay.report.rig import pump_and_tank
from hoselay.report.rows import Report, Row
from hoselay.store.department import read_text
from hoselay.tui.flows.choose_rig import choose_rig
from hoselay.tui.flows.import_export import write_pump_chart
from hoselay.tui.page import Page, dialog_action
from hoselay.tui.pages.question_screens import ask_on_screen
from hoselay.tui.widgets.dialogs import notice
from hoselay.tui.widgets.report_view import ReportView


class SetupPage(Page[str]):
    ABOUT = "Each answer is saved as you give it. Esc goes back one question."

    def __init__(self) -> None:
        super().__init__("Set-up")
        self.report_view = ReportView(classes="padded")

    def body(self) -> ComposeResult:
        yield self.report_view

    def on_mount(self) -> None:
        self.call_later(self._ask_all)

    def update(self) -> None:
        self.show_heading()
        department, units = self.workspace.department, self.workspace.units
        name = " · ".join(filter(None, (department.identity.name, department.region.title)))
        rows = [Row(name, tone="title")]
        for rig_name, rig in department.rigs.items():
            parts = (
                pump_and_tank(rig, units),
                ", ".join(map(hose_label, rig.hose or ())),
                rig.nozzle,
                rig.presets and f"{len(rig.presets)} lay{'s' if len(rig.presets) > 1 else ''}",
            )
            rows.append(Row(" · ".join(map(str, filter(None, (rig_name, *parts))))))
        self.report_view.show(Report([*rows, Row(self.ABOUT, tone="muted")]))

    @dialog_action
    async def _ask_all(self) -> None:
        before = read_text(self.workspace.home)
        try:
            await self._ask_until_finished()
        except HoselayError as error:
            await self.ask(notice("Set-up cannot go on", Row(str(error), tone="warning")))
        is_changed = read_text(self.workspace.home) != before
        self.leave("Saved the set-up" if is_changed else "")

    async def _ask_until_finished(self) -> None:
        progress = Progress(self.workspace)
        interview = Interview(PARTS, lambda: progress)
        interview.replay()
        while not isinstance(interview.question, Finished):
            if (answer := await ask_on_screen(self, interview.question)) is not None:
                interview.answer(answer)
                self.update()
            elif not interview.back():
                return
        if len(self.workspace.department.rigs) > 1:
            await choose_rig(self)
        if progress.wants_chart:
            await write_pump_chart(self)
