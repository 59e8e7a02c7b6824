"""The page on which one rig's table is filled in."""

from collections.abc import Awaitable, Callable, Sequence

from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal

from hoselay.catalog.rigs import Rig
from hoselay.errors import InputError, quoted
from hoselay.interview.option import Option
from hoselay.layout.describe import gist
from hoselay.line_table.report import TITLES
from hoselay.line_table.row import COLUMNS, LAY_COLUMNS, CellFault, Column, Correction, LineRow
from hoselay.line_table.saving import LineChanges, rows_of
from hoselay.report.rows import Report, Row, note_rows
from hoselay.schema.values import fold
from hoselay.spreadsheets.chart import Spreadsheet, pasted_rows
from hoselay.spreadsheets.files import from_text
from hoselay.store.library import arranged
from hoselay.tui.actions import SAVE, Action, bindings
from hoselay.tui.flows.import_export import ask_for_spreadsheet
from hoselay.tui.flows.unsaved_changes import may_discard
from hoselay.tui.history import History
from hoselay.tui.page import Page, dialog_action
from hoselay.tui.pages.lines.detail import cell_rows
from hoselay.tui.pages.lines.grid import LineGrid
from hoselay.tui.widgets.checklist import Checklist
from hoselay.tui.widgets.dialogs import notice, which
from hoselay.tui.widgets.report_view import ReportView
from hoselay.tui.widgets.text import Label
from hoselay.tui.widgets.text_input import TextInput

# It is given the page once no row has a fault, and returns the page's reply, or None to stay.
Finish = Callable[["LinesPage"], Awaitable[str | None]]
_RETYPE, _LEAVE_OUT = Correction("Type it again", ()), Correction("Leave this line out", ())


class _CellInput(TextInput):
    def __init__(self, take_cells: Callable[[str], None], step: Callable[[int], None]) -> None:
        super().__init__()
        self._take_cells, self._step = take_cells, step

    def on_paste(self, event: events.Paste) -> None:
        if any(mark in event.text.strip("\r\n") for mark in "\t\r\n"):
            event.prevent_default()
            event.stop()
            self._take_cells(event.text)

    def on_key(self, event: events.Key) -> None:
        """Until the text is being changed, ← and → go from cell to cell."""
        if event.key in ("left", "right") and self.selected_text == self.value:
            event.stop()
            self._step(1 if event.key == "right" else -1)


class LinesPage(Page[str]):
    ABOUT = (
        "One row for each preconnect. Typing replaces a cell, and End goes into its text. "
        "Pump is your chart's pressure: leave it blank to have it calculated. Calc. is the "
        "calculated one, and C is the coefficient that yours implies. ? marks a row that cannot "
        "be saved yet, and ! one that disagrees with the others. Cells copied from a spreadsheet "
        "can be pasted here."
    )
    ACTIONS = (
        SAVE._replace(about="Check the lines, and save them"),
        Action("add_standard", "Other lays", "Add standard lays, or another rig's", "f2"),
        Action("read_file", "File", "Fill the table from a spreadsheet", "ctrl+o"),
        Action("leave_out", "Leave out", "Take this row out of the table", "ctrl+l"),
        Action("undo", "Undo", "Take back the last change", "ctrl+z", False),
        Action("step(1)", "Next cell", "Go to the next cell", "tab", False),
        Action("step(-1)", "Last cell", "Go to the cell before", "shift+tab", False),
        Action("climb(-1)", "Row above", "Go up a row", "up", False),
        Action("climb(1)", "Row below", "Go down a row", "down", False),
    )
    BINDINGS = [*bindings(ACTIONS), ("f8", "keep_units")]  # noqa: RUF012

    def __init__(self, changes: LineChanges, finish: Finish, index: int = 0) -> None:
        """The page edits the table at `index` of `changes`, in place."""
        table = changes.tables[index]
        super().__init__(" · ".join(filter(None, ("Our lines", table.rig))))
        self.changes, self._finish, self._index = changes, finish, index
        self._history, self._first_rows = History(table.rows), table.rows
        self._at, self._column = 0, 0
        self._grid = LineGrid(changes.worker.units, self._go_to)
        self._label = Label("", "title", classes="cell")
        self._input = _CellInput(self._paste, self.action_step)
        self._input.passes_on = lambda _: self._is_cell_locked
        self.report_view = ReportView(classes="padded cell-detail")

    def body(self) -> ComposeResult:
        yield self._grid
        yield Horizontal(self._label, self._input, classes="typing")
        yield self.report_view

    def on_mount(self) -> None:
        self._input.call_on_change(self._take_text)
        self._input.focus()
        self._go_to(0, 0)
        if self._first_fault():
            self.call_later(self.action_save)

    @property
    def rows(self) -> tuple[LineRow, ...]:
        return self.changes.tables[self._index].rows

    @rows.setter
    def rows(self, rows: Sequence[LineRow]) -> None:
        tables = self.changes.tables
        tables[self._index] = tables[self._index]._replace(rows=tuple(rows))

    @property
    def has_unsaved_work(self) -> bool:
        return self.rows != self._first_rows

    @property
    def _new_row(self) -> LineRow:
        return self.rows[-1].next_row() if self.rows else LineRow()

    @property
    def _row(self) -> LineRow:
        return self.rows[self._at] if self._at < len(self.rows) else self._new_row

    @property
    def _is_cell_locked(self) -> bool:
        return self._row.is_locked and COLUMNS[self._column] in LAY_COLUMNS

    def _put_row(self, *rows: LineRow) -> None:
        self.rows = (*self.rows[: self._at], *rows, *self.rows[self._at + 1 :])

    def update(self) -> None:
        self.show_heading()
        worked, medians = self.changes.worker.work_all(self.rows), self.changes.medians
        self._grid.show(worked, self._new_row, medians, (self._at, self._column))
        column = COLUMNS[self._column]
        self._label.show(f"{TITLES[column]} >", "title")
        current = worked[self._at] if self._at < len(worked) else None
        self.report_view.show(Report(cell_rows(current, column, self.changes, medians)))

    def _take_text(self) -> None:
        column, text = COLUMNS[self._column], self._input.value
        if text == self._row.cell(column):
            return
        if self._is_cell_locked:  # A deletion or a paste has got through.
            self._input.put(self._row.cell(column))
            return
        self._put_row(self._row.retyped(column, text))
        # A new row whose name is rubbed out again was never added.
        *above, last = self.rows
        if self._at == len(above) and last == (above[-1].next_row() if above else LineRow()):
            self.rows = above
        self.update()

    def _go_to(self, at: int, column: int) -> None:
        self._history.record(self.rows)
        self._at, self._column = max(min(at, len(self.rows)), 0), column
        if self._is_cell_locked:
            self._column = COLUMNS.index("nozzle")
        self._input.put(self._row.cell(COLUMNS[self._column]))
        self._input.select_all()
        self.update()

    def action_step(self, by: int) -> None:
        if by < 0 and self._is_cell_locked:
            self._go_to(self._at, 0)
            return
        at, column = divmod(max(self._at * len(COLUMNS) + self._column + by, 0), len(COLUMNS))
        self._go_to(at, column)

    def action_climb(self, by: int) -> None:
        self._go_to(self._at + by, self._column)

    def action_leave_out(self) -> None:
        self._history.record(self.rows)
        if self._at < len(self.rows):
            self.tell(f"Left out {quoted(self._row.name)}. Ctrl+Z puts it back")
        self._put_row()
        self._go_to(self._at, 0)

    def action_undo(self) -> None:
        self._history.record(self.rows)
        self._history.undo()
        self.rows = self._history.current
        self._go_to(self._at, self._column)

    def action_keep_units(self) -> None:
        self.tell("Units cannot change here. Type a figure's unit after it")

    def _faults(self, at: int) -> tuple[CellFault, ...]:
        return self.changes.worker.work_all(self.rows[: at + 1])[at].faults

    def _first_fault(self) -> tuple[int, CellFault] | None:
        worked = self.changes.worker.work_all(self.rows)
        return next(((at, x.faults[0]) for at, x in enumerate(worked) if x.faults), None)

    def on_input_submitted(self) -> None:
        """Enter goes on only from a cell that can be read, and from a row that can be saved."""
        if self._at == len(self.rows) and self._column == 0:
            self.action_save()
            return
        column, is_last = COLUMNS[self._column], self._column == len(COLUMNS) - 1
        faults = self._faults(self._at) if self._at < len(self.rows) else ()
        # A doubt waits for the end of the row, since the cells after it may be about to change.
        if is_last and faults:
            self._settle_row()
        elif not any(x.column == column and not x.is_question and x.text for x in faults):
            self.action_step(1)

    @dialog_action
    async def _settle_row(self) -> None:
        at, count = self._at, len(self.rows)
        while len(self.rows) == count and (faults := self._faults(at)):
            if not await self._ask_about(at, faults[0]):
                return
        self._go_to(at + 1 if len(self.rows) == count else at, 0)

    async def _ask_about(self, at: int, fault: CellFault) -> bool:
        """Go to the cell, and ask if there is a choice. Return whether that settled it."""
        self._go_to(at, COLUMNS.index(fault.column))
        if not fault.is_question:
            return False
        answers = [
            *fault.corrections,
            *([Correction("It is right", ())] if fault.may_stand else []),
        ]
        options = [Option(each, each.label) for each in (*answers, _RETYPE, _LEAVE_OUT)]
        title = f"{self._row.name}: {fault.column} {quoted(fault.text)}"
        answer = await self.ask(which(title, options, [Row(fault.cause, tone="warning")]))
        if answer is None or answer == _RETYPE:
            return False
        if answer == _LEAVE_OUT:
            self._put_row()
        else:
            self._put_row(self._row.answered(fault, answer))
        self._go_to(at, self._column)
        return True

    @dialog_action
    async def action_save(self) -> None:
        await self._save()

    async def _save(self) -> None:
        while found := self._first_fault():
            if not await self._ask_about(*found):
                return
        if (reply := await self._finish(self)) is not None:
            self._first_rows = self.rows
            self.leave(reply)

    @dialog_action
    async def action_back(self) -> None:
        if await may_discard(self, self._save):
            self.leave()

    @dialog_action
    async def action_add_standard(self) -> None:
        workspace, department = self.workspace, self.changes.department
        here = {fold(row.name) for row in self.rows}
        presets = arranged(workspace.presets, workspace.settings, Rig())
        rows = {
            x.name: x for x in rows_of(presets, department, workspace) if fold(x.name) not in here
        }
        options = [
            Option(name, name, gist(row.preset, department, workspace.units))
            for name, row in rows.items()
            if row.preset
        ]
        ticked = set[str]()
        if not options:
            self.tell("Every lay is in the table already")
        elif await self.ask(Checklist("Which other lays does it keep?", options, ticked)):
            self._add([row for name, row in rows.items() if name in ticked])

    def _add(self, rows: Sequence[LineRow]) -> None:
        """A row takes the place of one that has its name."""
        self._history.record(self.rows)
        table = list(self.rows)
        places = {fold(row.name): at for at, row in enumerate(table) if row.name}
        for row in rows:
            if (at := places.pop(fold(row.name), None)) is None:
                table.append(row)
            else:
                table[at] = row
        self.rows = table
        at, fault = self._first_fault() or (len(table), None)
        self._go_to(at, COLUMNS.index(fault.column) if fault else 0)

    async def _add_chart(self, spreadsheet: Spreadsheet) -> None:
        rig = self.changes.tables[self._index].rig
        chart = spreadsheet.chart(self.changes.department, self.changes.worker.units, rig)
        if not chart.tables:
            raise InputError('That is a friction table. Save it as a file, and type "import".')
        self._add([row for table in chart.tables for row in table.rows])
        notes = chart.notes
        if chart.cards or chart.card_faults:
            notes = [*notes, 'Its friction table was not used. Type "import" for that.']
        if notes:
            await self.ask(notice("The rows are in the table", *note_rows(notes)))

    @dialog_action
    async def action_read_file(self) -> None:
        if spreadsheet := await ask_for_spreadsheet(self):
            await self._add_chart(spreadsheet)

    @dialog_action
    async def _paste(self, text: str) -> None:
        sheet, first = from_text(text), COLUMNS[self._column]
        if (rows := pasted_rows(sheet, first)) is None:
            await self._add_chart(Spreadsheet([sheet]))
        elif first == "name":
            self._add(rows)
        else:
            self._overwrite(rows, COLUMNS[self._column :][: len(sheet.rows[0])])

    def _overwrite(self, rows: Sequence[LineRow], columns: Sequence[Column]) -> None:
        """Put these columns into the rows from the cursor down, as a spreadsheet would."""
        self._history.record(self.rows)
        table = list(self.rows)
        for at, row in enumerate(rows, self._at):
            if at == len(table):
                table.append(LineRow())
            for column in columns:
                if not (table[at].is_locked and column in LAY_COLUMNS):
                    table[at] = table[at].retyped(column, row.cell(column))
        self.rows = table
        self._go_to(self._at, self._column)
