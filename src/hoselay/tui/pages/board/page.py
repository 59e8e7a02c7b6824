"""The Board: every line in use at a glance. Changes here never touch a preset."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial

from textual.app import ComposeResult
from textual.containers import Horizontal

from hoselay.board import changes, lines
from hoselay.board import report as board_report
from hoselay.board.changes import Changed, LineKey
from hoselay.board.lines import BoardRow
from hoselay.board.model import Board, Water
from hoselay.errors import HoselayError, InputError, quoted
from hoselay.layout.combine import combine
from hoselay.layout.model import Layout
from hoselay.layout.tree import walk
from hoselay.report.rows import Report, Row
from hoselay.schema.values import VOLUME
from hoselay.store import department as department_file
from hoselay.tui.actions import bindings
from hoselay.tui.flows.save_preset import save_as
from hoselay.tui.flows.which_fire import at_which_fire
from hoselay.tui.page import Page, dialog_action
from hoselay.tui.pages import water_readings
from hoselay.tui.pages.board.actions import BOARD_ACTIONS, OFF_BAR, board_menu, line_menu
from hoselay.tui.pages.board.add_page import AddPage
from hoselay.tui.pages.board.change_line import ask_hose, ask_nozzle
from hoselay.tui.pages.board.line_views import Gauges, table
from hoselay.tui.pages.form_page import RecordPage
from hoselay.tui.pages.weak_stream import WeakStreamPage
from hoselay.tui.widgets.dialogs import Menu, Prompt, confirm
from hoselay.tui.widgets.keys import KeyList, Steppers
from hoselay.tui.widgets.preset_selection import ListPosition
from hoselay.tui.widgets.report_view import AnswerView, ReportView
from hoselay.tui.widgets.row_list import RowList
from hoselay.workspace import LoadedLayout


class BoardPage(Page[None]):
    ABOUT = (
        'Pump the big number, and gate each discharge to its own. A line that says "at wye" is '
        "gated by its crew, not at the panel. The Board is kept when you quit."
    )
    ACTIONS = BOARD_ACTIONS
    BINDINGS = bindings(ACTIONS)

    def __init__(self, adding: Layout | None = None, place: ListPosition | None = None) -> None:
        """`adding` goes on the Board at once. Add starts at `place`."""
        super().__init__("Board")
        self._adding, self._place = adding, place
        self._rows: list[BoardRow] = []
        self._banner = ReportView(classes="fitted padded")
        self._totals = ReportView(id="totals", classes="fitted padded")
        self._gauges, self._row_list = Gauges(), RowList(id="lines", classes="fitted")
        self._last_change = ReportView(id="last-change", classes="fitted padded")
        self.report_view = ReportView(classes="padded")
        self._steppers = [Steppers([pair]) for pair in Steppers.LENGTH_AND_FLOOR]

    def body(self) -> ComposeResult:
        self._live = self.hoselay.board
        self._state = self._live.state
        self._live.last_change = []
        self._totals.shows_pump_pressure, self._row_list.wraps = True, False
        yield from (self._banner, self._totals, self._gauges, self._row_list, self._last_change)
        yield from (
            self.report_view,
            Horizontal(*self._steppers, id="line-steppers"),
            KeyList(OFF_BAR),
        )

    def on_mount(self) -> None:
        self.call_later(self._open)

    def on_resize(self) -> None:
        self.update()

    def board_title(self) -> str:
        return ""

    @dialog_action
    async def _open(self) -> None:
        try:
            self.workspace.follow_files()
            self._state.reload()
        except HoselayError as error:
            error.cause += " The Board starts empty."
            raise
        finally:
            self.update()
        if self._adding:
            await self._put(self._adding)

    def follow_files(self, *, has_changed: bool) -> None:
        if has_changed:
            self.update()
        self._show_age()

    def restyle(self) -> None:
        self._live.last_change = []  # It may be in other units.
        super().restyle()

    def update(self) -> None:
        try:
            board, units, result = self._state.board, self.workspace.units, self._live.result
        except HoselayError:  # The department's file has been broken. The first screen says how.
            self.leave()
            return
        self._show_age()
        self._last_change.show(Report(self._live.last_change))
        self._totals.show(board_report.totals(result, units))
        water = board_report.water_summary(board.water, result, units)
        self.report_view.show(Report(board_report.remarks(result, water)))
        self._show_lines(lines.rows(result, units))
        # With no pump pressure above it, a gate's large number could be taken for the pump's.
        has_number = result.set_pressure and not result.exceeded
        self._gauges.show(self._rows if has_number else [], units["pressure"].symbol)

    def _show_age(self) -> None:
        age = self._state.age
        self.heading = f"Board · changed {age}" if age else "Board"
        self.show_heading()
        warning = Row(f"OLD BOARD, changed {age}. Press c to clear it.", tone="warning")
        self._banner.show(Report([warning] if self._state.is_old else []))

    def _show_lines(self, rows: list[BoardRow]) -> None:
        row_list, unit = self._row_list, self.workspace.units["pressure"].symbol
        keys, cursor = [row.key for row in rows], self._live.cursor
        index = keys.index(cursor) if cursor and cursor in keys else row_list.index or 0
        self._rows = rows
        row_list.aside_at = 1  # Each row's details follow its text, which `table` has aligned.
        row_list.show_items(table(rows, unit, self.app.size.width, row_list.for_console), index)
        for steppers in self._steppers:
            steppers.show(bool(rows))
        self.on_row_list_highlighted()

    def on_row_list_highlighted(self) -> None:
        self._live.cursor = self._row.key if self._row else self._live.cursor

    @property
    def _row(self) -> BoardRow | None:
        index = self._row_list.index
        return None if index is None else self._rows[index]

    def _change(self, change: Callable[[Board], Changed]) -> None:
        self._live.change(change, "u")
        self.update()

    def action_undo(self) -> None:
        self._live.attempt(self._state.undo)
        self.update()

    def action_redo(self) -> None:
        self._live.attempt(self._state.redo)
        self.update()

    def action_toggle_line(self) -> None:
        if row := self._row:
            self._change(lambda board: changes.toggle(board, row.key, self.workspace.department))

    def action_adjust(self, lengths: int, floors: int) -> None:
        department, units = self.workspace.department, self.workspace.units
        if row := self._row:
            add = changes.add_lengths if lengths else changes.add_floors
            self._change(lambda board: add(board, row.key, lengths or floors, department, units))

    def on_row_list_chosen(self) -> None:
        self.action_line_menu()

    async def _run_from(self, menu: Menu[str]) -> None:
        if name := await self.ask(menu):
            self.is_busy = False  # The chosen action may open dialogs of its own.
            await self.run_action(name)

    @dialog_action
    async def action_line_menu(self) -> None:
        await self._run_from(line_menu(self._row) if self._row else board_menu())

    @dialog_action
    async def action_board_menu(self) -> None:
        await self._run_from(board_menu())

    @dialog_action
    async def action_remove(self) -> None:
        if not (row := self._row):
            return
        title = f"Take {quoted(changes.discharge_name(self._state.board, row.key))} off the Board?"
        if await self.ask(confirm(title, "Take it off", "Keep it", default_yes=True)):
            self._change(lambda board: changes.remove(board, row.key, self.workspace.department))

    @dialog_action
    async def action_clear(self) -> None:
        with suppress(HoselayError):
            self._state.reload()  # Another copy may have put an old Board back in use.
        question = confirm("Take everything off the Board?", "Clear it", "Keep it")
        if self._state.is_old or await self.ask(question):
            self._change(changes.clear)
        self.update()

    @dialog_action
    async def action_add(self) -> None:
        if layout := await self.ask(AddPage(self._place)):
            if self._place:  # The preset stays marked, but its changes were for one line only.
                self._place = ListPosition(self._place.preset)
            await self._put(layout)

    async def _put(self, layout: Layout) -> None:
        presets = [preset.name for preset in self.workspace.presets]
        if add := await at_which_fire(self, partial(changes.add, layout=layout, presets=presets)):
            self._live.change(add, "u")
            added = self._state.board.lays[-1]
            self._live.cursor = LineKey(added.name, walk(added)[0].line.name)
        else:
            self._live.report_change("Nothing was added", self._live.result)
        self.update()

    @dialog_action
    async def action_change_line(self, part: str) -> None:
        if not (row := self._row):
            return
        ask = ask_nozzle if part == "nozzle" else ask_hose
        lay = changes.lay_of(self._state.board, row.key)
        if swap := await ask(self, lay, row.key.line):
            department, units = self.workspace.department, self.workspace.units
            self._change(
                lambda board: changes.replace_step(board, row.key, *swap, department, units)
            )

    @dialog_action
    async def action_weak_stream(self) -> None:
        if row := self._row:
            key = changes.discharge_of(self._state.board, row.key)
            await self.ask(WeakStreamPage.on_board(self._live, key))

    @dialog_action
    async def action_tank(self) -> None:
        self.follow_files(has_changed=self.hoselay.follow_files())
        workspace, units = self.workspace, self.workspace.units
        rig, tank = workspace.department.rig_name, workspace.department.rig.tank
        title = f"How much does the tank hold, in {units.bare['volume'].symbol}?"
        about = (
            f"It is kept with {rig or 'the apparatus'}{f', in place of {tank}' if tank else ''}."
        )
        if tank := await self.ask(Prompt(title, lambda text: VOLUME.read(text, units), "", about)):
            before = self._live.result
            department_file.save_tank(workspace.home, rig, tank)
            workspace.reload()
            self._live.report_change(f"The tank holds {tank}", before)
            self.update()

    @dialog_action
    async def action_water(self) -> None:
        board = self._state.board
        calculator, readings = water_readings.offered(self.hoselay)

        def preview(water: Water, view: AnswerView) -> None:
            result = self._live.work(board._replace(water=water))
            working = board_report.water_working(water, result, self.workspace.units)
            view.show(Report([*working, *board_report.remarks(result)]))

        flow, last = self._live.work(board).flow, board.water.flow
        # An intake pressure belongs to its flow. If that has changed, ask for a fresh reading.
        is_fresh = not flow or (last and abs(last.value - flow) < 1)
        flowing = self.workspace.units.bare["flow"].show(flow, 0)
        texts = {} if is_fresh else {"flow": flowing, "intake": ""}
        title, start = "Water supply", board.water
        if readings:
            title, start = f"Water supply · as typed in {calculator.title()}", Water()
            is_flow_wanted = flow and readings.keys() == {"static"}
            texts = {**readings, "flow": flowing} if is_flow_wanted else readings
        page = RecordPage(title, Water, start, preview, texts=texts)
        if (water := await self.ask(page)) is not None:
            water_readings.withdraw_offers(self.hoselay)
            self._change(lambda board: changes.set_water(board, water))

    def _as_one(self) -> Layout:
        if not (lays := self._state.board.lays):
            raise InputError("The Board is empty. Add a line first.")
        return combine(lays, self.workspace.department, self.workspace.units.name)._replace(name="")

    @dialog_action
    async def action_what_if(self) -> None:
        # This imports numpy, which the page does not need in order to open.
        from hoselay.tui.pages.what_if import WhatIfPage

        lay = LoadedLayout(self._as_one(), made_from=self._live.presets_on(self._state.board))
        await self.ask(WhatIfPage(self.workspace.solve_needed(lay), is_whole_board=True))

    @dialog_action
    async def action_save(self) -> None:
        if saved := await save_as(self, self._as_one()):
            self.tell(f"Saved {quoted(saved.name)}")
