"""What if: the arrows move the pump pressure, and every nozzle follows."""

import math

from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical

from hoselay.board import trial
from hoselay.board.model import Water
from hoselay.errors import HoselayError
from hoselay.report.rows import Report, Row
from hoselay.report.what_if import what_if
from hoselay.schema.values import PRESSURE
from hoselay.solve.gauge import gauge_step, is_over
from hoselay.solve.result import Result
from hoselay.tui.actions import Action, bindings
from hoselay.tui.page import Page, dialog_action
from hoselay.tui.widgets.dialogs import Prompt
from hoselay.tui.widgets.divider import Divider
from hoselay.tui.widgets.keys import Steppers
from hoselay.tui.widgets.plot import PlotView
from hoselay.tui.widgets.report_view import ReportView, error_row
from hoselay.workspace import LoadedLayout

_RAISE = Action("nudge(1)", "Raise", "Raise the pump pressure one step", "up right plus add")
_LOWER = Action(
    "nudge(-1)", "Lower", "Lower the pump pressure one step", "down left minus subtract"
)


class WhatIfPage(Page[None]):
    ABOUT = (
        "What each crew really gets at a pump pressure, with every gate wide open. "
        "The plot has each nozzle's flow at every other pressure."
    )
    ACTIONS = (
        _RAISE,
        _LOWER,
        Action("type_pressure", "Type it", "Type a pump pressure", "enter"),
    )
    BINDINGS = bindings(ACTIONS)

    def __init__(self, needed: Result, *, is_whole_board: bool = False) -> None:
        super().__init__(" · ".join(filter(None, ["What if", needed.layout.name, *needed.changes])))
        self._lay = LoadedLayout(needed.layout, made_from=needed.made_from)
        self._source, self._limit = (
            needed.source,
            needed.limit.pressure.to(needed.set_pressure.unit),
        )
        start = self._limit if needed.is_over_limit else needed.set_pressure
        self._pressure = max(start, gauge_step(needed.basis), key=lambda each: each.value)
        self._is_opening, self._is_whole_board = True, is_whole_board
        self._needed_flow = needed.flow
        self.report_view = ReportView()
        self._plot = PlotView(classes="right")

    def body(self) -> ComposeResult:
        steppers = Steppers([("Pump", _LOWER, _RAISE)])
        yield Horizontal(
            Vertical(self.report_view, steppers, classes="left streams"), Divider(), self._plot
        )

    def update(self) -> None:
        self.show_heading()
        try:
            report = self._report()
        except HoselayError as error:
            self.report_view.show_error(error)
            self._plot.show(None)
        else:
            self.report_view.show(report, keep_place=True)
            self._plot.show(report.plot)

    def _report(self) -> Report:
        if supply := self._boards_water():
            water, other_flow = supply
            self._source = water.source(self._needed_flow + other_flow)
        on_curve, needed = self._follow_curve(), self.workspace.solve_needed(self._lay)
        result = self.workspace.solve_flow(self._lay, self._pressure, self._source)
        if not supply:
            return what_if(result, needed, on_curve)
        report = what_if(trial.without_pump_warning(result), needed, on_curve)
        return trial.with_supply(report, result, *supply)

    def _boards_water(self) -> tuple[Water, float] | None:
        """The supply at this fire, if one is given, and what the other lines draw from it."""
        live = self.hoselay.board_in_use
        if not (live and live.board.water.is_given):
            return None
        if self._is_whole_board:
            return live.board.water, 0.0
        others = (x.result for x in live.result.entries if x.layout.name != self._lay.layout.name)
        flow = sum(result.flow for result in others if result)
        return None if live.state.is_old else (live.board.water, flow)

    def _follow_curve(self) -> list[Row]:
        """Say where the rig's curve meets the lay, and open there, or at the limit if lower."""
        is_opening, self._is_opening = self._is_opening, False
        try:
            if not self.workspace.department.rig.curve:
                return []
            most = self.workspace.solve_flow(self._lay, None, self._source)
        except HoselayError as error:
            return [error_row(error)]
        if is_opening:
            self._pressure = min(most.set_pressure, self._limit, key=lambda each: each.value)
        over = " That is over the limit." if is_over(most.set_pressure, self._limit) else ""
        return [Row(most.on_curve + over)]

    def action_nudge(self, by: int) -> None:
        step = gauge_step(self.workspace.solve_needed(self._lay).basis)
        steps = round(self._pressure.to(step.unit).number / step.number, 6)
        count = math.floor(steps) + 1 if by > 0 else math.ceil(steps) - 1
        pressure = step._replace(number=round(count * step.number, 9))
        if PRESSURE.low <= pressure.value <= PRESSURE.high:
            self._pressure = pressure
            self.update()

    @dialog_action
    async def action_type_pressure(self) -> None:
        units = self.workspace.units
        title = f"Pump pressure, in {units.bare['pressure'].symbol}"
        self._pressure = (
            await self.ask(Prompt(title, lambda text: PRESSURE.read(text, units))) or self._pressure
        )
        self.update()
