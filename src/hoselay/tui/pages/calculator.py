"""A calculator: its form, its answer and its plot."""

from collections.abc import Mapping, Sequence

from textual.app import ComposeResult
from textual.widget import Widget

from hoselay.calculators import registry as tools
from hoselay.catalog.department import read_department
from hoselay.catalog.hose import HOSE_NAME, SIZE, size_in_name
from hoselay.errors import HoselayError, InputError
from hoselay.report.rows import Plot, Report, Row
from hoselay.store import department as department_file
from hoselay.tui.actions import Action, bindings
from hoselay.tui.page import Page, dialog_action
from hoselay.tui.pages.department import save_department
from hoselay.tui.pages.form_page import FormPage
from hoselay.tui.widgets.dialogs import Option, Prompt, confirm, which
from hoselay.tui.widgets.form import Form
from hoselay.tui.widgets.plot import PlotView
from hoselay.tui.widgets.report_view import ReportView

_PLOT = Action("plot", "Large plot", "Fill the screen with the plot")
_KEEP = Action("keep", "Save as a hose", "Keep this coefficient as the department's", "f6")
_STARTS = {"pipe": {"material": "steel"}}


class ToolPage(FormPage[str]):
    BINDINGS = bindings([_KEEP])

    def __init__(self, name: str) -> None:
        self._name_of_tool, self._tool = name, tools.load(name)
        super().__init__(self._tool.title)
        self._own = {"fit": [_KEEP], "shuttle": []}.get(name, [_PLOT])
        self._plot = PlotView()
        self._readings: tuple[tuple[str, str], ...] = ()

    def offered(self) -> list[Action]:
        first, *rest = super().offered()
        return [first, *self._own, *rest]

    def make_form(self) -> Form:
        start = _STARTS.get(self._name_of_tool, {}), self.workspace.units
        texts, units = self.hoselay.tool_texts.get(self._name_of_tool, start)
        buttons = [action.title for action in self._own]
        return Form(self._tool.fields, texts, self.workspace.department, units, buttons)

    def below_form(self) -> Sequence[Widget]:
        return [self._plot]

    def work(self, texts: Mapping[str, str]) -> None:
        self.hoselay.tool_texts[self._name_of_tool] = dict(texts), self.form.units
        self._readings = ()
        report, _, self._readings = self._worked()
        if self._readings:
            report = Report([*report.rows, Row(), Row("Press Enter to choose.", tone="strong")])
        self.answer.show(report)
        self._plot.show(report.plot)

    def _worked(self) -> tools.Worked:
        return self._tool.work(self.form.texts, self.workspace.department, self.form.units)

    def refuse(self, error: HoselayError) -> None:
        self._plot.show(None)
        super().refuse(error)

    async def on_form_pressed(self, pressed: Form.Pressed) -> None:
        if self._readings:
            self._settle_doubt()
        elif pressed.title:
            await self.run_action(self._own[0].name)
        else:
            self.form.move(1)

    @dialog_action
    async def _settle_doubt(self) -> None:
        options = [Option(each, each[1]) for each in self._readings]
        if reading := await self.ask(which("Which do you mean?", options)):
            row = self.form.rows[reading[0]]
            row.entry.put(reading[1])
            row.ready()

    @dialog_action
    async def action_plot(self) -> None:
        plot = self._worked().report.plot
        if plot is None:
            raise InputError("There is nothing to plot for this answer.")
        await self.ask(PlotPage(self.heading, plot))

    @dialog_action
    async def action_keep(self) -> None:
        if _KEEP not in self._own:
            return
        units, data = self.form.units, self._worked().data
        rows = [Row(warning["message"], tone="warning") for warning in data["warnings"]]
        if rows and not await self.ask(
            confirm("A reading disagrees", "Save it anyway", "Go back", rows)
        ):
            return
        about = "A size such as 1.75, or a new name such as red."
        name = await self.ask(
            Prompt("Which hose is this?", lambda text: HOSE_NAME.read(text, units), "", about)
        )
        if not name:
            return
        was, size = department_file.read_text(self.workspace.home), None
        if name not in read_department(was).hoses and not size_in_name(name):
            size = await self.ask(
                Prompt("What is its size?", lambda text: str(SIZE.read(text, units)))
            )
            if not size:
                return
        if await save_department(
            self, department_file.with_coefficient(was, name, size, data["c"], units), was
        ):
            self.leave("Saved the coefficient for the department")


class PlotPage(Page[None]):
    ABOUT = "The plot, as large as the window allows."

    def __init__(self, heading: str, plot: Plot) -> None:
        super().__init__(heading)
        self._plot, self.sheet = PlotView(), ReportView()
        self._plot.plot = plot

    def body(self) -> ComposeResult:
        yield self._plot

    def action_turn_page(self, pages: int) -> None:
        """There is nothing to scroll."""
