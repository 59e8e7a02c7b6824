"""The quick line, the presets that it points at, and the answer for whichever is meant."""

from collections.abc import Sequence
from contextlib import suppress

from textual import events
from textual.app import ComposeResult
from textual.widget import Widget

from hoselay.errors import HoselayError, IncompleteError, InputError
from hoselay.layout.model import Layout
from hoselay.layout.quick.parser import NoNozzleError, restated
from hoselay.layout.quick.readings import Reading, Readings
from hoselay.layout.words import gist
from hoselay.report import doubts, pressure
from hoselay.report.sheet import GLUE, Report, Row, cells, gauge, message
from hoselay.schema.values import fold
from hoselay.solve.network import basis_of
from hoselay.solve.result import Result
from hoselay.store.preset import Preset
from hoselay.store.workspace import Lay, Workspace
from hoselay.tui.actions import Action
from hoselay.tui.matching import matching
from hoselay.tui.widgets.entry import Entry
from hoselay.tui.widgets.lines import Label, Rule
from hoselay.tui.widgets.panes import Divider
from hoselay.tui.widgets.picker import Item, Picker
from hoselay.tui.widgets.sheet import AnswerView
from hoselay.units import Units

_METRIC = ("60 45 tip 22", "90 65 up 12 tip 28", "dual 60 77 monitor tip 38")
_US = ("200 1 3/4 tip 15/16", "300 2.5 up 40 tip 1-1/8", "dual 200 3 monitor tip 1.5")
_EXAMPLES = {
    "us": ("200 1.75 150 at 100", *_US),
    "metric": ("60 45 475 at 700", *_METRIC),
    "bar": ("60 45 475 at 7", *_METRIC),
}
_ARROWS = {"down": "↓", "right": "→", "up": "↑"}
_WORDS = "wye, and, plus, standpipe, floor 3, down, auto, fdc, deliver, eductor, steel"


def _settled(lay: Lay) -> Lay:
    if lay.readings:
        raise IncompleteError(
            "This lay can be read more than one way. First pick one, with ↓ or ↑."
        )
    return lay


def _picking_keys(readings: Readings) -> dict[str, Reading]:
    """One key for each reading."""
    first, *others, last = readings.choices
    return {"down": first, **dict(zip(["right"], others, strict=False)), "up": last}


class Chooser(Widget):
    BLANK = True  # its parts cover it

    def __init__(self, workspace: Workspace, actions: Sequence[Action] = ()) -> None:
        super().__init__()
        self.workspace = workspace
        self._actions = [action for action in actions if action.word]
        self.entry = Entry(is_prose=True)
        self.picker = Picker(classes="left")
        self.answer = AnswerView(classes="right")
        self._rows: list[Preset | Action] = []
        self._listed: list[Preset] = []
        self._answers: dict[Preset, Result | str] = {}
        self._typed: Lay | HoselayError = IncompleteError("")
        self._resting: Preset | None = None  # marked when nothing was typed
        self._units: Units | None = None

    def compose(self) -> ComposeResult:
        yield from (
            Label(">", "title", classes="prompt"),
            self.entry,
            Rule(),
            self.picker,
            Divider(),
            self.answer,
        )

    @property
    def marked(self) -> Preset | Action | None:
        return None if self.picker.index is None else self._rows[self.picker.index]

    @property
    def before_command(self) -> str:
        """What is typed, less its last word."""
        return self.entry.value.rstrip().rpartition(" ")[0]

    def chosen(self) -> Lay:
        """The lay on show; or for a typed command, the lay before it. Raises why there is none."""
        marked = self.marked
        if isinstance(marked, Action):
            if before := self.before_command.strip():
                return _settled(self.workspace.typed(before))
            marked = self._resting
        if marked:
            return Lay(marked.layout, marked)
        if isinstance(self._typed, HoselayError):
            raise self._typed
        return _settled(self._typed)

    @property
    def preset(self) -> Preset | None:
        """The preset on show, even a broken one."""
        if isinstance(self.marked, Action) and " " not in self.entry.value.strip():
            return self._resting
        return self.marked if isinstance(self.marked, Preset) else self.chosen().preset

    def update(self, mark: str | None = None) -> None:
        """Start afresh from the workspace. `mark` clears the typing, and marks that preset."""
        kept = self.marked.name if isinstance(self.marked, Preset) else None
        self._answers.clear()
        try:
            self._listed, units = self.workspace.listed, self.workspace.units
            _ = self.workspace.department
        except HoselayError as error:
            self._listed, self._units, self._typed = [], None, error
        else:
            self._follow_units(units)
        resting = mark or (self._resting.name if self._resting else None)
        self._resting = next((each for each in self._listed if each.name == resting), None)
        if mark is not None:
            self.entry.put("")
        self._follow(mark or kept)

    def _follow_units(self, units: Units) -> None:
        if self._units and self._units.name != units.name and not isinstance(self.marked, Preset):
            self.entry.put(
                restated(self.entry.value, self.workspace.department, self._units, units)
            )
        self._units = units
        examples = _EXAMPLES[units.name]
        self.entry.placeholder = f"a preset's name, or a lay such as {examples[0]}"
        self.picker.when_empty = [
            Row("Length, hose, nozzle:", tone="muted"),
            *(Row(example, tone="muted") for example in examples),
            Row(),
            Row(f"Also: {_WORDS}", tone="muted"),
        ]

    def on_mount(self) -> None:
        self.entry.when_typed(self._follow)

    def on_key(self, event: events.Key) -> None:
        readings = self._typed.readings if isinstance(self._typed, Lay) else None
        if readings and not self.marked and (reading := _picking_keys(readings).get(event.key)):
            if event.key != "right" or self.entry.cursor_at_end:
                self.entry.put(reading.typed)
        elif event.key in ("up", "down"):
            self.picker.move(1 if event.key == "down" else -1)
            self._show()

    def _follow(self, keep: str | None = None) -> None:
        text = self.entry.value
        if self._units:
            try:
                self._typed = self.workspace.typed(text)
            except HoselayError as error:
                self._typed = error
        self._rows = [*matching(self._listed, text), *self._commands(text)]
        if keep is None and not text.strip() and self._resting:
            keep = self._resting.name
        names = [row.name if isinstance(row, Preset) else None for row in self._rows]
        index = names.index(keep) if keep and keep in names else self._likeliest(text)
        self.picker.show(len(self._rows), self._item, index)
        self._show()

    def _commands(self, text: str) -> list[Action]:
        *before, last = fold(text).split() or [""]
        if before:
            return [action for action in self._actions if action.word == last]
        return [action for action in self._actions if last[1:] and action.word.startswith(last)]

    def _likeliest(self, text: str) -> int | None:
        """The row to mark unasked. None, if the text is a lay or the start of one."""
        if isinstance(self._typed, Lay):
            exact = [n for n, row in enumerate(self._rows) if row is self._typed.preset]
            return exact[0] if exact else None
        for index, row in enumerate(self._rows):
            if isinstance(row, Action) and fold(text).split()[-1] == row.word:
                return index
        is_lay = text.strip()[:1].isdigit() and isinstance(self._typed, IncompleteError)
        return None if is_lay else 0

    def _answer(self, preset: Preset) -> Result | str:
        if preset not in self._answers:
            self._answers[preset] = self.workspace.answer(preset)
        return self._answers[preset]

    def _item(self, index: int) -> Item:
        row = self._rows[index]
        if isinstance(row, Action):
            return Item(f"» {row.word}", tone="muted")
        answer = self._answer(row)
        name = (
            "^ " * (row.name in self.workspace.settings.pinned)
            + row.name
            + " (own)" * row.replaces_standard
        )
        if isinstance(answer, str):
            return Item(name, value="fault", tone="warning")
        if answer.is_over_limit:
            return Item(name, value=pressure.listed(answer), tone="warning")
        number = "!" * bool(answer.warnings) + gauge(answer.set_pressure)
        return Item(name, gist(answer.layout, answer.units), number.rjust(3))

    def _show(self) -> None:
        marked = self.marked
        if not self.entry.value.strip() and isinstance(marked, Preset):
            self._resting = marked
        if isinstance(marked, Action):
            self.answer.show(
                Report([Row(f"Enter: {marked.title}", tone="title"), Row(f"{marked.about}.")])
            )
        elif marked and isinstance(answer := self._answer(marked), str):
            self.answer.show(Report([Row(marked.name, tone="title"), *message(answer).rows]))
        elif marked and isinstance(answer, Result):
            self.answer.show_result(answer)
        elif isinstance(self._typed, Lay) and self._typed.readings:
            keys = [_ARROWS[key] for key in _picking_keys(self._typed.readings)]
            self.answer.show(doubts.of_lay(self._typed, self.workspace, keys))
        else:
            try:
                self.answer.show_result(self.workspace.needed(self.chosen()))
            except HoselayError as error:
                self.answer.show_error(error, self._beside(error))

    def _beside(self, error: HoselayError) -> list[Row]:
        text = self.entry.value
        if not self._units:
            return [Row(), Row("Nothing is calculated until it is mended. Then press Esc.")]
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
            self.answer.spelled(part)
            for part in (text[max(start - 18, 0) : start], text[start:end][:14])
        )
        rows = [
            Row((before + fault).replace(" ", GLUE)),
            Row(GLUE * cells(before) + "^" * max(cells(fault), 1), tone="warning"),
        ]
        if name := self.workspace.nearest_name(text, error.span):
            rows.append(Row(f'Or the preset "{name[0]}"?'))
        return rows
