"""The Board: every line in use at a glance. Changes here never touch a preset."""

from collections.abc import Callable

from textual import events
from textual.app import ComposeResult

from hoselay.board import file as board_file
from hoselay.board import report as board_report
from hoselay.board.model import Board, Water
from hoselay.board.report import BoardRow
from hoselay.board.sums import work_board
from hoselay.errors import HoselayError, InputError, StoreError, quoted
from hoselay.layout import edits
from hoselay.layout.combine import combine, unused_name
from hoselay.layout.model import Layout
from hoselay.report.rows import Report
from hoselay.schema.toml_files import NewerFormatError
from hoselay.schema.values import VOLUME
from hoselay.solve.tested_pressure import keep_test
from hoselay.store import department as department_file
from hoselay.tui.actions import SAVE, WHAT_IF, Action, bindings
from hoselay.tui.flows.save_preset import save_as
from hoselay.tui.page import Page, dialog_action
from hoselay.tui.pages.form_page import RecordPage
from hoselay.tui.widgets.dialogs import Prompt, confirm
from hoselay.tui.widgets.preset_browser import PresetBrowser
from hoselay.tui.widgets.report_view import AnswerView, ReportView, key_hint
from hoselay.tui.widgets.row_list import Item, RowList
from hoselay.tui.widgets.text import Label
from hoselay.workspace import LoadedLayout

_HINT = "- drop length   [ down a floor   d remove   t tank   Tab what if   s save"


class BoardPage(Page[None]):
    ABOUT = (
        'Pump the big number, and gate each discharge to its own. A line marked "at wye" is gated '
        "by its crew, not at the panel. "
        "The Board is kept when you quit."
    )
    ACTIONS = (
        Action("add", "Add", "Put a preset or a typed lay on the Board", "a insert"),
        Action("toggle_line", "Open/shut", "Open or shut the highlighted line", "space enter"),
        Action("lengths(1)", "Length", "Add a length to the highlighted line", "plus right add"),
        Action(
            "lengths(-1)",
            "Drop a length",
            "Drop a length from the highlighted line",
            "minus left subtract",
            False,
        ),
        Action(
            "floors(1)", "Floor", "Take the highlighted line up a floor", "right_square_bracket"
        ),
        Action(
            "floors(-1)",
            "Down a floor",
            "Take the highlighted line down a floor",
            "left_square_bracket",
            False,
        ),
        Action("water", "Hydrant", "Give the intake's pressures, or the lift from draft", "h"),
        Action("tank", "Tank", "Give the size of the tank", "t", False),
        Action("remove", "Remove", "Take the highlighted lay off the Board", "d delete", False),
        Action("clear", "Clear", "Take everything off the Board", "c", False),
        WHAT_IF._replace(on_bar=False),
        SAVE._replace(keys="f6 s", about="Save the whole Board as a preset", on_bar=False),
    )
    BINDINGS = bindings(ACTIONS)

    def __init__(self, adding: Layout | None = None) -> None:
        super().__init__("Board")
        self._adding, self._board, self._is_stored = adding, Board(), True
        self._rows: list[BoardRow] = []
        self._totals = ReportView(id="totals", classes="fitted padded")
        self._columns, self._row_list = (
            Label(tone="muted", classes="typing"),
            RowList(id="lines", classes="fitted"),
        )
        self.report_view = ReportView(classes="padded")

    def body(self) -> ComposeResult:
        yield from (self._totals, self._columns, self._row_list, self.report_view)
        yield ReportView(key_hint(_HINT), classes="fitted padded")

    def on_mount(self) -> None:
        self.call_later(self._open)

    def on_resize(self) -> None:
        self.update()

    @dialog_action
    async def _open(self) -> None:
        try:
            self._board = board_file.load(self.workspace.home)
        except HoselayError as error:
            error.cause += " The Board starts empty."
            raise
        finally:
            self.update()
        if self._adding:
            self.workspace.check(LoadedLayout(self._adding))
            await self._put(self._adding)

    def update(self) -> None:
        self.show_heading()
        units = self.workspace.units
        result = work_board(self._board, self.workspace.department, units)
        self._totals.show(board_report.totals(result, units))
        self.report_view.show(board_report.remarks(result))
        self._rows = board_report.rows(result, units)
        self._row_list.aside_at = min(
            max((len(row.title) for row in self._rows), default=0) + 1, 22
        )
        items = [
            Item(
                r.title,
                r.about,
                f"{r.flow:>5} {r.gate:>8} {r.pressure:>6}",
                "plain" if r.flow else "muted",
            )
            for r in self._rows
        ]
        self._row_list.show_items(items, self._row_list.index or 0)
        columns = f"{units['flow'].symbol:>5} {'':8} {units['pressure'].symbol:>6} "
        self._columns.show(columns.rjust(self.app.size.width) if items else "", "muted")

    def on_key(self, event: events.Key) -> None:
        if event.key in ("up", "down"):
            self._row_list.move(1 if event.key == "down" else -1)

    def _change(self, change: Callable[[Board], Board]) -> None:
        try:
            self._board = self._stored(change)
        except InputError as error:
            self.tell(error.cause)
        self.update()

    def _stored(self, change: Callable[[Board], Board]) -> Board:
        """With nowhere to write, the Board still works until it is left."""
        shown, was_stored = self._board, self._is_stored
        try:
            board = board_file.update(
                self.workspace.home, lambda old: change(old if was_stored else shown)
            )
        except (StoreError, NewerFormatError) as error:
            self._is_stored = False
            self.tell(f"Not kept: {error.cause}")
            return change(shown)
        self._is_stored = True
        return board

    def _change_line(self, change: Callable[[Layout, str], Layout]) -> None:
        if self._row_list.index is None:
            return
        row = self._rows[self._row_list.index]

        def is_marked(lay: Layout) -> bool:
            return lay.name == row.lay and any(line.name == row.line for line in lay.lines)

        def changed(board: Board) -> Board:
            lays = (
                keep_test(lay, change(lay, row.line), self.workspace.department)
                if is_marked(lay)
                else lay
                for lay in board.lays
            )
            return board._replace(lays=tuple(lay for lay in lays if lay.lines))

        self._change(changed)

    def action_toggle_line(self) -> None:
        self._change_line(edits.toggle_line)

    def action_lengths(self, by: int) -> None:
        self._change_line(
            lambda lay, line: edits.add_lengths(lay, line, by, self.workspace.department)
        )

    def action_floors(self, by: int) -> None:
        self._change_line(lambda lay, line: edits.add_floors(lay, line, by))

    @dialog_action
    async def action_remove(self) -> None:
        if self._row_list.index is not None:
            title = f"Take {quoted(self._rows[self._row_list.index].lay)} off the Board?"
            if await self.ask(confirm(title, "Take it off", "Keep it", default_yes=True)):
                self._change_line(edits.delete_discharge)

    @dialog_action
    async def action_clear(self) -> None:
        if await self.ask(confirm("Take everything off the Board?", "Clear it", "Keep it")):
            self._change(lambda _: Board())

    @dialog_action
    async def action_add(self) -> None:
        if layout := await self.ask(AddPage()):
            await self._put(layout)

    async def _put(self, layout: Layout) -> None:
        def added(board: Board) -> Board:
            names = [lay.name for lay in board.lays]
            name = unused_name(layout.name or f"Line {len(names) + 1}", names)
            return board._replace(lays=(*board.lays, layout._replace(name=name)))

        self._row_list.index = len(self._rows)
        self._change(added)
        if len(self._board.lays) == 1 and not self.workspace.department.apparatus.tank:
            await self._ask_tank()

    @dialog_action
    async def action_tank(self) -> None:
        await self._ask_tank()

    async def _ask_tank(self) -> None:
        workspace, units = self.workspace, self.workspace.units
        title = f"How much does the tank hold, in {units.bare['volume'].symbol}?"
        about = "It is remembered, with the apparatus. Esc skips this."
        if tank := await self.ask(Prompt(title, lambda text: VOLUME.read(text, units), "", about)):
            workspace.department = department_file.save_tank(workspace.home, tank)
            self.update()

    @dialog_action
    async def action_water(self) -> None:
        department, units = self.workspace.department, self.workspace.units

        def preview(water: Water, view: AnswerView) -> None:
            result = work_board(self._board._replace(water=water), department, units)
            view.show(
                Report(
                    [*board_report.water(water, result, units), *board_report.remarks(result).rows]
                )
            )

        flow, last = work_board(self._board, department, units).flow, self._board.water.flow
        # An intake pressure belongs to its flow. If that has changed, ask for a fresh reading.
        is_fresh = not flow or (last and abs(last.value - flow) < 1)
        now = {} if is_fresh else {"flow": units.bare["flow"].show(flow), "intake": ""}
        page = RecordPage("Water supply", Water, self._board.water, preview, texts=now)
        if (water := await self.ask(page)) is not None:
            self._change(lambda board: board._replace(water=water))

    def _as_one(self) -> Layout:
        if not self._board.lays:
            raise InputError("The Board is empty. Add a line first.")
        return combine(
            self._board.lays, self.workspace.department, self.workspace.units.name
        )._replace(name="")

    @dialog_action
    async def action_what_if(self) -> None:
        from hoselay.tui.pages.what_if import WhatIfPage

        await self.ask(WhatIfPage(self.workspace.needed(LoadedLayout(self._as_one()))))

    @dialog_action
    async def action_save(self) -> None:
        if saved := await save_as(self, self._as_one()):
            self.tell(f"Saved {quoted(saved.name)}")


class AddPage(Page[Layout]):
    ABOUT = "Pick a preset, or type a lay, as on the first screen. Enter puts it on the Board."
    ACTIONS = (Action("accept", "Put it on the Board", "Add the current lay", "enter"),)

    def __init__(self) -> None:
        super().__init__("Add to the Board")

    def body(self) -> ComposeResult:
        self._browser = PresetBrowser(self.workspace, self.tell)
        self.report_view = self._browser.answer
        yield self._browser

    def update(self) -> None:
        self.show_heading()
        self._browser.update()

    def on_input_submitted(self) -> None:
        self.action_accept()

    @dialog_action
    async def action_accept(self) -> None:
        lay = self._browser.selection.chosen()
        self.workspace.check(lay)
        self.leave(lay.layout)
