"""The set-up page: what has been answered so far, above the question being asked."""

from textual.app import ComposeResult

from hoselay.catalog.hose import hose_label
from hoselay.errors import HoselayError
from hoselay.interview.option import Option
from hoselay.report.rig import pump_and_tank
from hoselay.report.rows import Report, Row
from hoselay.store.department import read_text
from hoselay.tui.flows.choose_rig import choose_rig
from hoselay.tui.flows.import_export import write_pump_chart
from hoselay.tui.page import Page, dialog_action
from hoselay.interview.setup import department_questions, hose_questions, lay_questions
from hoselay.interview.setup.progress import Progress
from hoselay.tui.widgets.dialogs import Menu, notice
from hoselay.tui.widgets.report_view import ReportView

_FOR_A_RIG = (
    department_questions.pump,
    hose_questions.carried,
    hose_questions.friction,
    lay_questions.nozzles,
    lay_questions.lays,
)
_CHART, _ADD, _FINISH = range(3)


class SetupPage(Page[str]):
    ABOUT = "Each answer is saved as you give it. Esc goes back one question."

    def __init__(self) -> None:
        super().__init__("Set-up")
        self._progress = Progress(self)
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
                rig.presets and f"{len(rig.presets)} lay{'s' * (len(rig.presets) > 1)}",
            )
            rows.append(Row(" · ".join(map(str, filter(None, (rig_name, *parts))))))
        self.report_view.show(Report([*rows, Row(self.ABOUT, tone="muted")]))

    @dialog_action
    async def _ask_all(self) -> None:
        before = read_text(self.workspace.home)
        try:
            questions = (department_questions.region, department_questions.name, _rigs)
            await self._progress.ask_in_turn(questions)
        except HoselayError as error:
            await self.ask(notice("Set-up cannot go on", Row(str(error), tone="warning")))
        is_changed = read_text(self.workspace.home) != before
        self.leave("Saved the set-up" if is_changed else "")


async def _rigs(progress: Progress) -> bool:
    """Set up the first rig, then offer the chart, another rig, or a change to one."""
    page = progress.page
    if not page.workspace.department.own_rigs:
        progress.rig_name = page.workspace.department.rig_name
        if not await progress.ask_in_turn(_FOR_A_RIG):
            return False
    while (choice := await page.ask(_what_next(progress))) is not None:
        if choice in (_CHART, _FINISH):
            if len(page.workspace.department.rigs) > 1:
                await choose_rig(page)
            if choice == _CHART:
                await write_pump_chart(page)
            return True
        progress.rig_name = choice if isinstance(choice, str) else ""
        await progress.ask_in_turn(_FOR_A_RIG)
    return False


def _what_next(progress: Progress) -> Menu[int | str]:
    options: list[Option[int | str]] = [
        Option(_CHART, "Write the pump chart", "and finish"),
        Option(_ADD, "Add a rig"),
        Option(_FINISH, "Finish"),
    ]
    options += [Option(name, f"Change {name}") for name in progress.page.workspace.department.rigs]
    return Menu("What next?", options)
