"""A calculator's page: its form, its answer and its plot."""

from collections.abc import Mapping, Sequence
from functools import cached_property

from textual.app import ComposeResult
from textual.widget import Widget

from hoselay.calculators import registry
from hoselay.calculators.calculator import Calculation
from hoselay.calculators.rig_lines import RigLine, rig_lines
from hoselay.catalog.department import read_department
from hoselay.catalog.hose import HOSE_NAME, SIZE, size_in_name
from hoselay.doubts.doubt import Doubt
from hoselay.errors import HoselayError, InputError, either
from hoselay.interview.option import Option
from hoselay.report.rows import Plot, Report, Row
from hoselay.store import department as department_file
from hoselay.tui.actions import Action, bindings
from hoselay.tui.flows.save_department import save_department
from hoselay.tui.page import Page, dialog_action
from hoselay.tui.pages import water_readings
from hoselay.tui.pages.form_page import FormPage
from hoselay.tui.widgets.debounce import Debounce
from hoselay.tui.widgets.dialogs import Prompt, confirm, which
from hoselay.tui.widgets.form import Form
from hoselay.tui.widgets.plot import PlotView
from hoselay.tui.widgets.report_view import ReportView
from hoselay.units import Units

_PLOT = Action("plot", "Large plot", "Fill the screen with the plot")
_SAVE_HOSE = Action("save_hose", "Save as a hose", "Save this coefficient for the department", "f6")


class CalculatorPage(FormPage[str]):
    """The page for any calculator in the registry."""

    BINDINGS = bindings([_SAVE_HOSE, Action("say_where_carrying_went", "", "", "f2 f3")])

    def __init__(self, name: str) -> None:
        self._listing, self._calculator = registry.find(name), registry.load(name).for_the_app()
        super().__init__(self._listing.title)
        self._extras: list[Action] = []  # Each is also a button under the form.
        if self._calculator.has_plot:
            self._extras.append(_PLOT)
        if self._calculator.saves_coefficient:
            self._extras.append(_SAVE_HOSE)
        for index, (other, _) in enumerate(self._calculator.carries_flow_to):
            about = f"Carry this flow into {registry.find(other).title}"
            self._extras.append(Action(f"carry({index})", f"To {other}", about))
        self._plot, self._when_keys_stop = PlotView(), Debounce(self)
        self._doubt: tuple[str, Doubt[str]] | None = None

    def available_actions(self) -> list[Action]:
        first, *rest = super().available_actions()
        return [first, *self._extras, *rest]

    def _remembered_texts(self, name: str) -> tuple[Mapping[str, str], Units]:
        """What a calculator's form holds, and the units of its bare numbers."""
        start = registry.load(name).form_defaults, self.workspace.units
        return self.hoselay.calculator_texts.get(name, start)

    @cached_property
    def _rig_lines(self) -> list[RigLine]:
        return rig_lines(self.workspace)

    def make_form(self) -> Form:
        water_readings.take_the_boards(self.hoselay, self._listing.name)
        texts, units = self._remembered_texts(self._listing.name)
        buttons = [action.title for action in self._extras]
        return Form(self._calculator.fields, texts, self.workspace.department, units, buttons)

    def on_mount(self) -> None:
        self.form.go_to_first_empty()

    def below_form(self) -> Sequence[Widget]:
        return [self._plot]

    def work(self, texts: Mapping[str, str]) -> None:
        water_readings.offer_to_the_board(self.hoselay, self._listing.name, texts, self.form.units)
        self.hoselay.calculator_texts[self._listing.name] = dict(texts), self.form.units
        self._doubt = None
        self._when_keys_stop.cancel()
        calculation = self._calculator.calculate(texts, self.workspace.department, self.form.units)
        report, _, self._doubt, comparisons, *_ = calculation
        if calculation.with_lines:
            report = calculation.with_lines(self._rig_lines)
        if self._doubt:
            report = Report([*report.rows, Row(), Row("Press Enter to choose.", tone="strong")])
        self.answer.show(report)
        self._plot.show_when_keys_stop(report.plot)
        if comparisons:
            self._when_keys_stop.call(lambda: self._add_rows(comparisons()))

    def _add_rows(self, rows: list[Row]) -> None:
        report = self.answer.report
        self.answer.show(report._replace(rows=[*report.rows, *rows]), keep_place=True)

    def _calculate(self) -> Calculation:
        return self._calculator.calculate(
            self.form.texts, self.workspace.department, self.form.units
        )

    def refuse(self, error: HoselayError) -> None:
        self._plot.show(None)
        super().refuse(error)

    async def on_form_pressed(self, pressed: Form.Pressed) -> None:
        if self._doubt:
            self._choose_reading(*self._doubt)
        elif pressed.button is not None:
            await self.run_action(self._extras[pressed.button].name)
        else:
            self.form.move(1)

    @dialog_action
    async def _choose_reading(self, key: str, doubt: Doubt[str]) -> None:
        options = [Option(each, each) for each in doubt.readings]
        if text := await self.ask(which("Which do you mean?", options)):
            row = self.form.rows[key]
            row.text_input.put(text)
            row.select_for_typing()

    def action_say_where_carrying_went(self) -> None:
        if others := [f'"To {name}"' for name, _ in self._calculator.carries_flow_to]:
            self.tell(f"{either(others, 'and')} are now under the form, and in the menu")

    @dialog_action
    async def action_carry(self, index: int) -> None:
        """Open another calculator with this flow, and all else as it was left."""
        if (flow := self._calculate().flow) is None:
            raise InputError("This answer has no flow to carry.")
        (name, key), unit = self._calculator.carries_flow_to[index], self.form.units["flow"]
        texts, units = self._remembered_texts(name)
        # The value carries its unit, since the other form may have been typed in other units.
        carried = {**texts, key: f"{unit.coarse(flow)} {unit.symbol}"}
        self.hoselay.calculator_texts[name] = carried, units
        await self.ask(CalculatorPage(name))
        self.restyle()  # The units may have been changed there.

    @dialog_action
    async def action_plot(self) -> None:
        plot = self._calculate().report.plot
        if plot is None:
            raise InputError("There is nothing to plot for this answer.")
        await self.ask(PlotPage(self.heading, plot))

    @dialog_action
    async def action_save_hose(self) -> None:
        if not self._calculator.saves_coefficient:
            return
        units, data = self.form.units, self._calculate().data
        if missing := self.workspace.department.missing:
            raise InputError(f"Not saved. {missing}")
        rows = [Row(warning["message"], tone="warning") for warning in data["warnings"]]
        if rows and not await self.ask(
            confirm("A reading disagrees", "Save it anyway", "Go back", rows)
        ):
            return
        about = "A listed size, or a new name such as red."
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
        self._plot, self.report_view = PlotView(plot), ReportView()

    def body(self) -> ComposeResult:
        yield self._plot

    def action_turn_page(self, pages: int) -> None:
        """There is nothing to scroll."""
