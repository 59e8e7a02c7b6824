"""The quick line, the presets that match it, and the answer for the highlighted one or the lay."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

from textual import events
from textual.app import ComposeResult
from textual.message import Message
from textual.widget import Widget

from hoselay.doubts.doubt import Doubt
from hoselay.errors import HoselayError, IncompleteError, InputError
from hoselay.interview.option import Option
from hoselay.layout.describe import gist
from hoselay.layout.model import Layout
from hoselay.loading import nearest_name, reader_for
from hoselay.quickline.nozzles import NoNozzleError
from hoselay.quickline.reader import spelled_out
from hoselay.quickline.typed_lay import Reading
from hoselay.report import doubts, pressure
from hoselay.report.rows import NBSP, Report, Row, gauge, message
from hoselay.report.typeset import cells
from hoselay.solve.network.build import basis_of
from hoselay.solve.result import Result
from hoselay.store.preset import Preset
from hoselay.tui.actions import Action
from hoselay.tui.base_app import BaseApp
from hoselay.tui.widgets.dialogs import which
from hoselay.tui.widgets.divider import Divider
from hoselay.tui.widgets.keys import Rule, Steppers
from hoselay.tui.widgets.preset_selection import ListPosition, Selection, matching
from hoselay.tui.widgets.report_view import AnswerView
from hoselay.tui.widgets.row_list import Item, RowList
from hoselay.tui.widgets.text import Label
from hoselay.tui.widgets.text_input import TextInput
from hoselay.units import Units
from hoselay.workspace import LoadedLayout

if TYPE_CHECKING:
    from hoselay.tui.widgets.board_lookup import BoardLookup

_METRIC = ("60 45 tip 22", "90 65 up 12 tip 28", "dual 60 77 monitor tip 38")
_US = ("200 1 3/4 tip 15/16", "300 2.5 up 40 tip 1-1/8", "dual 200 3 monitor tip 1.5")
_EXAMPLES = {
    "us": ("200 1.75 150 at 100", *_US),
    "metric": ("60 45 475 at 700", *_METRIC),
    "bar": ("60 45 475 at 7", *_METRIC),
}
_ARROWS = {"down": "↓", "right": "→", "up": "↑"}
_WORDS = "wye, and, plus, standpipe, floor 3, down, auto, fdc, deliver, eductor, steel"


def _picking_keys(doubt: Doubt[Reading]) -> dict[str, Reading]:
    """One key for each reading."""
    *likelier, last = doubt.readings
    return {**dict(zip(["down", "right"], likelier, strict=False)), "up": last}


class PresetBrowser(Widget):
    class SpacePressed(Message):
        """Space was pressed on a preset, with nothing typed."""

    def __init__(
        self, app: BaseApp, tell: Callable[[str], None], actions: Sequence[Action] = ()
    ) -> None:
        """Only the first screen has `actions`, and only there does Space charge a line."""
        super().__init__()
        self._hoselay, self._tell, self._charges = app, tell, bool(actions)
        self.workspace = workspace = app.workspace
        self.selection = Selection(workspace, actions)
        self.selection.as_laid = self._as_laid
        self.text_input = TextInput(is_prose=True)
        self.text_input.passes_on = lambda x: self._is_floor_key(x) or self._is_space_key(x)
        self.row_list = RowList(focusable=False)
        self.answer = AnswerView(classes="right")
        self.answer.shows_pump_pressure, self.answer.frame = True, self._under_the_board
        self.rule, self._steppers = Rule(), Steppers()
        self._answers: dict[Preset, Result | str] = {}
        self._readings: dict[str, Reading] = {}  # Each is under the key that picks it.
        self._units: Units | None = None

    def compose(self) -> ComposeResult:
        yield from (Label(">", "title", classes="prompt"), self.text_input, self.rule)
        yield from (self.row_list, Divider(), self.answer, self._steppers)

    def update(self, mark: str | None = None) -> None:
        """Reload from the workspace. `mark` clears the typing, and marks that preset."""
        self._answers.clear()
        text = "" if mark is not None else self.text_input.value
        try:
            text = self._in_units(text, self.workspace.units)
        except HoselayError:
            self._units = None
        self.selection.reload(text, mark)
        if text != self.text_input.value:
            self.text_input.put(text)
        self._show()

    def go_to(self, place: ListPosition) -> None:
        self.update(place.preset)
        self.selection.go_to(place)
        self.text_input.put(self.selection.text)
        self._show()

    def clear(self) -> None:
        self.selection.adjustment = None
        self.text_input.put("")

    def _in_units(self, text: str, units: Units) -> str:
        """Rewrite the text after a change of units, so that its numbers keep their meaning."""
        old, self._units = self._units, units
        examples = tuple(self.workspace.examples)[:4] or _EXAMPLES[units.name]
        self.text_input.placeholder = f"a preset's name, or a lay such as {examples[0]}"
        self.row_list.when_empty = [
            Row("Length, hose, nozzle:", tone="muted"),
            *(Row(example, tone="muted") for example in examples),
            Row(),
            Row(f"Also: {_WORDS}", tone="muted"),
        ]
        marked, change = self.selection.marked, self.selection.change
        if not old or old.name == units.name or (isinstance(marked, Preset) and not change):
            return text
        reader = reader_for(self.workspace)._replace(units=old)
        if not (isinstance(marked, Preset) and text):
            return reader.with_units_typed(text, units)
        with suppress(HoselayError):
            span = (text.rindex(change), len(text))
            return spelled_out(
                text, reader.change_preset(marked.layout, text, span, span[0]).bare, units
            )
        return text

    def on_mount(self) -> None:
        self.text_input.call_on_change(self._follow_typing)

    def _is_floor_key(self, character: str | None) -> bool:
        """A bracket changes the floor, unless it continues a preset's name."""
        if character not in ("[", "]") or not self.selection.adjustable:
            return False
        typed = self.text_input.value
        return not (typed and matching(self.workspace.listed, typed + character))

    def _is_space_key(self, character: str | None) -> bool:
        return character == " " and self._charges and not self.text_input.value

    @property
    def lookup(self) -> "BoardLookup | None":
        if (board := self._hoselay.board_in_use) is None or self.selection.fault:
            return None
        from hoselay.tui.widgets.board_lookup import BoardLookup  # It loads the Board's sums.

        return BoardLookup(board, self.workspace)

    def _under_the_board(self, report: Report, result: Result | None) -> Report:
        if lookup := self.lookup:
            return lookup.frame(report, result, takes_space=self._is_space_key(" "))
        return report

    def _as_laid(self, preset: Preset) -> LoadedLayout | None:
        with suppress(HoselayError):
            if self._charges and (lookup := self.lookup):
                return lookup.as_laid(preset.layout)
        return None

    def on_key(self, event: events.Key) -> None:
        is_arrow = event.key in ("left", "right") and self.text_input.cursor_at_end
        is_for_list = event.key in ("up", "down") or not self.text_input.value
        if (reading := self._readings.get(event.key)) and (event.key != "right" or is_arrow):
            self.text_input.put(self.selection.text_with_reading(reading.typed))
        elif is_for_list and self.row_list.take_key(event):
            # Waiting for the message would show the answer a frame late.
            self.on_row_list_highlighted()
        elif is_arrow and self.selection.adjustable:
            self.adjust(lengths=1 if event.key == "right" else -1)
        elif self._is_space_key(event.character):
            self.post_message(self.SpacePressed())
        elif self._is_floor_key(event.character):
            self.adjust(floors=1 if event.character == "]" else -1)
        else:
            return
        event.stop()

    def accept_guess(self) -> bool:
        """Put a guess's short form in place of what was typed. Return whether there was one."""
        selection = self.selection
        with suppress(HoselayError):
            lay = selection.lay()
            if lay.guess and not lay.doubt and not isinstance(selection.marked, Action):
                self.text_input.put(selection.text_with_reading(lay.guess.short_form))
                return True
        return False

    def on_row_list_footnote_tapped(self) -> None:
        if self._is_space_key(" "):
            self.post_message(self.SpacePressed())

    def on_row_list_highlighted(self) -> None:
        if self.row_list.index != self.selection.index:
            self.selection.mark(self.row_list.index)
            self.forget_last_change()
            self._show()

    def adjust(self, lengths: int = 0, floors: int = 0) -> None:
        """Change the highlighted preset, for this answer only."""

        def adjust(line: str | None) -> None:
            try:
                if line is not None:
                    self.selection.adjust(line, lengths, floors)
            except HoselayError as error:
                self._tell(error.cause)
            self._show()

        lines = self.selection.lines_to_adjust()
        if lines[1:]:
            self.app.push_screen(which("Which line?", [Option(x, x) for x in lines]), adjust)
        else:
            adjust("".join(lines))

    def _follow_typing(self) -> None:
        if self.text_input.value != self.selection.text:
            self.selection.type(self.text_input.value)
            self.forget_last_change()
            self._show()

    def forget_last_change(self) -> None:
        if board := self._hoselay.board_in_use:
            board.last_change = []

    def _answer(self, preset: Preset) -> Result | str:
        if preset not in self._answers:
            self._answers[preset] = self.workspace.answer(preset)
        return self._answers[preset]

    def _item(self, index: int) -> Item:
        row = self.selection.rows[index]
        if isinstance(row, Action):
            return Item(f"» {row.word}", tone="muted")
        if (lookup := self.lookup) and (
            mark := lookup.mark(row.name, is_changed=bool(self._as_laid(row)))
        ):
            return Item(row.name, value=mark, tone="muted" if mark == "shut" else "title")
        answer = self._answer(row)
        name = f"^ {row.name}" if row.name in self.workspace.settings.pinned else row.name
        own = " (own)" if row.replaces_standard else ""
        if isinstance(answer, str):
            return Item(name + own, value="fault", tone="warning")
        if answer.is_over_limit:
            return Item(name + own, value=pressure.listed(answer), tone="warning")
        number = ("!" if answer.warnings else "") + gauge(answer.set_pressure)
        return Item(
            name,
            gist(answer.layout, answer.basis.department, answer.units),
            number.rjust(3),
            suffix=own,
        )

    def _show(self) -> None:
        selection, self._readings = self.selection, {}
        marked = selection.marked
        self.row_list.show(len(selection.rows), self._item, selection.index)
        self._steppers.show(bool(selection.adjustable))
        if isinstance(marked, Action):
            rows = [Row(f"Enter: {marked.title}", tone="title"), Row(f"{marked.about}.")]
            self.answer.show(Report(rows))
        elif not marked or selection.is_changed or self._as_laid(marked):
            self._show_lay()
        elif isinstance(answer := self._answer(marked), str):
            self.answer.show(Report([Row(marked.name, tone="title"), *message(answer).rows]))
        else:
            self.answer.show_result(answer)

    def _show_lay(self) -> None:
        try:
            lay = self.selection.lay()
            if lay.doubt:
                self._readings = _picking_keys(lay.doubt)
                keys = [_ARROWS[key] for key in self._readings]
                self.answer.show(doubts.of_lay(lay.doubt, self.workspace, keys))
            elif lay.guess:
                result = self.workspace.solve_needed(lay)
                guess = lay.guess._replace(
                    short_form=self.selection.text_with_reading(lay.guess.short_form)
                )
                self.answer.show(doubts.of_guess(guess, result, "Enter takes it."))
            else:
                self.answer.show_result(
                    self.workspace.solve_needed(lay), is_being_typed=bool(self.text_input.value)
                )
        except HoselayError as error:
            self.answer.show_error(error, self._error_details(error))

    def _error_details(self, error: HoselayError) -> list[Row]:
        text = self.text_input.value
        if self.selection.fault or not self._units:
            return [Row(), Row("Fix the file to get a pressure. Then press Esc.")]
        if isinstance(error, NoNozzleError):
            with suppress(HoselayError):
                basis = basis_of(Layout(), self.workspace.department, self._units)
                return [Row(), *pressure.friction_table(error.run, basis).rows]
        if (
            not error.span
            or isinstance(error, IncompleteError)
            or not isinstance(error, InputError)
        ):
            return []
        start, end = error.span
        before, fault = (
            self.answer.for_console(part)
            for part in (text[max(start - 18, 0) : start], text[start:end][:14])
        )
        rows = [
            Row((before + fault).replace(" ", NBSP)),
            Row(NBSP * cells(before) + "^" * max(cells(fault), 1), tone="warning"),
        ]
        if name := nearest_name(self.workspace, text, error.span):
            rows.append(Row(f'Or the preset "{name[0]}"?'))
        return rows
