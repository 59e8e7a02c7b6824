"""What the first screen's typing and keys have picked: a preset, a lay, a change or a command."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import NamedTuple

from hoselay.errors import HoselayError, IncompleteError, InputError
from hoselay.layout import edits
from hoselay.layout.describe import describe
from hoselay.layout.laterals import trunk_of
from hoselay.layout.model import Layout
from hoselay.layout.steps import is_outlet
from hoselay.loading import change_preset, read_quick_line
from hoselay.quickline import names
from hoselay.quickline.changes import WhichLineError
from hoselay.quickline.nozzles import NoNozzleError
from hoselay.quickline.reader import is_only_an_outlet
from hoselay.schema.values import fold
from hoselay.solve.flow_tests import keep_test
from hoselay.store.preset import Preset
from hoselay.tui.actions import Action
from hoselay.workspace import LoadedLayout, Workspace


class Adjustment(NamedTuple):
    """What the length and floor keys have done to one line of a preset."""

    line: str
    lengths: int = 0
    floors: int = 0


class ListPosition(NamedTuple):
    preset: str
    adjustment: Adjustment | None = None
    change: str = ""


def matching(presets: Sequence[Preset], text: str) -> list[Preset]:
    return [presets[position] for position in names.matching([x.name for x in presets], text)]


class Selection:
    def __init__(self, workspace: Workspace, actions: Sequence[Action]) -> None:
        self.workspace = workspace
        self._actions = [action for action in actions if action.word]
        # This gives a preset as it lies at this fire, if that is not as it is saved.
        self.as_laid: Callable[[Preset], LoadedLayout | None] = lambda _: None
        self.text = ""
        self.rows: list[Preset | Action] = []
        self.index: int | None = None
        self.change = ""  # This is the change typed for the highlighted preset.
        self.adjustment: Adjustment | None = None
        self.fault: HoselayError | None = None  # This is a fault in the department's file.
        self._listed: list[Preset] = []
        self._last_marked: Preset | None = None  # This was marked when no name was typed.
        self._adjusted_name = ""  # The adjustment is to the preset of this name.
        self._text_when_adjusted = ""
        self._lay_or_error: LoadedLayout | HoselayError = IncompleteError("")

    @property
    def marked(self) -> Preset | Action | None:
        return None if self.index is None else self.rows[self.index]

    @property
    def before_command(self) -> str:
        """What is typed, less the command that it ends in, or else less its last word."""
        count = len(self._phrase(self.text).split()) or 1
        before = self.text.rstrip().rsplit(maxsplit=count)
        return before[0] if len(before) > count else ""

    def _phrase(self, text: str) -> str:
        """The command of several words that the text ends in, if any.

        "low pressure" is also a nozzle. It is that only where the lay before it has none.
        """
        typed = fold(text)
        if " " in typed and any(
            typed.split()[0] in x.words for x in self._actions if x.other_words
        ):
            return typed  # Whatever follows "weak" describes the trouble.
        for phrase in (word for action in self._actions for word in action.words if " " in word):
            if phrase.startswith(typed) and " " in typed:
                return typed
            if typed.endswith(f" {phrase}") and not self._lacks_a_nozzle(typed[: -len(phrase)]):
                return phrase
        return ""

    def _lacks_a_nozzle(self, text: str) -> bool:
        try:
            read_quick_line(self.workspace, text)
        except HoselayError as error:
            return isinstance(error, NoNozzleError)
        return False

    def reload(self, text: str, mark: str | None = None) -> None:
        """Read the presets again. The one named is marked, or else the one that was."""
        kept = self.marked.name if isinstance(self.marked, Preset) else None
        try:
            self._listed, _ = self.workspace.listed, self.workspace.department
            self.fault = None
        except HoselayError as error:
            self._listed, self.fault = [], error
        last_name = mark or (self._last_marked.name if self._last_marked else None)
        self._last_marked = next((each for each in self._listed if each.name == last_name), None)
        self.adjustment = None if mark else self.adjustment
        self.type(text, mark or kept)

    def type(self, text: str, keep: str | None = None) -> None:
        commands = self._commands(text)
        self.text, self.change = text, ""
        try:
            self._lay_or_error = self.fault or read_quick_line(self.workspace, text)
        except HoselayError as error:
            self._lay_or_error = error
        presets = matching(self._listed, text)
        if not (presets or commands or self.fault):
            presets = self._find_presets_to_change(text)
        self.rows = [*presets, *commands]
        if keep is None and self._last_marked and text.strip() == self.change:
            keep = self._last_marked.name
        listed = [row.name if isinstance(row, Preset) else None for row in self.rows]
        self._mark(listed.index(keep) if keep and keep in listed else self._likeliest_index())

    def mark(self, index: int | None) -> None:
        if index != self.index:
            self.adjustment = None
        self._mark(index)

    def _mark(self, index: int | None) -> None:
        self.index = index if self.rows else None
        if self.text.strip() == self.change and isinstance(self.marked, Preset):
            self._last_marked = self.marked

    def _commands(self, text: str) -> list[Action]:
        *before, last = fold(text).split() or [""]
        if before and not (phrase := self._phrase(text)):
            return [action for action in self._actions if last in action.words]
        start = phrase if before else last
        if named := [x for x in self._actions if before and before[0] in x.words and x.other_words]:
            return named
        return [x for x in self._actions if start[1:] and any(y.startswith(start) for y in x.words)]

    def _find_presets_to_change(self, text: str) -> list[Preset]:
        """The presets that the text could be a change to: `c2 +100`, or `+100` alone."""
        typed, text = self._lay_or_error, text.strip()
        if (
            isinstance(typed, LoadedLayout)
            and text[:1] not in ("+", "-")
            and not ((typed.changes and typed.layout.name) or (_is_bare(typed) and not typed.doubt))
        ):
            return []
        ends = names.name_ends(text)[1:] if text[:1].isalpha() else []
        # "relay 300" is meant for that tool, and must not give the marked preset at 300 ft.
        is_for_a_tool = re.split(r"[\s\d]", fold(text))[0] in (x.word for x in self._actions)
        for end in ends[-4:] if is_for_a_tool else [*ends[-4:], 0]:
            presets, change = matching(self._listed, text[:end]), text[end:].strip()
            subject = presets[0] if end and presets else self._last_marked
            if not (presets and subject) or (not end and change.replace(",", "").isdigit()):
                continue
            try:
                change_preset(self.workspace, subject, change)
            except HoselayError as error:
                is_unfinished = isinstance(error, WhichLineError) and not isinstance(
                    typed, LoadedLayout
                )
                if not (is_unfinished or change[0] in "+-"):
                    # The 2 of "crosslay 2 lengths" is the name's, and is never part of a change.
                    return []
            self.change = change
            return presets
        return []

    def _likeliest_index(self) -> int | None:
        """The row to mark unasked. None, if the text is a lay or the start of one."""
        if self.change or self._phrase(self.text):
            return 0
        lay = self._lay_or_error if isinstance(self._lay_or_error, LoadedLayout) else None
        is_short_name = lay and lay.preset and fold(lay.preset.name) != fold(self.text)
        ends_in_a_command = lay and lay.guess and self.before_command
        if lay and not (self.rows and (lay.changes or is_short_name or ends_in_a_command)):
            return next((n for n, row in enumerate(self.rows) if row is lay.preset), None)
        for index, row in enumerate(self.rows):
            if isinstance(row, Action) and fold(self.text).split()[-1] in row.words:
                return index
        is_lay = self.text.strip()[:1].isdigit() and isinstance(self._lay_or_error, IncompleteError)
        return None if is_lay else 0

    def _before_the_command(self) -> "Selection":
        before = Selection(self.workspace, ())
        before._listed, before._last_marked = self._listed, self._last_marked
        before.as_laid = self.as_laid
        before.type(self.before_command)
        before.adjustment, before._adjusted_name = self.adjustment, self._adjusted_name
        before._text_when_adjusted = self._text_when_adjusted
        return before

    @property
    def preset(self) -> Preset | None:
        """The preset on show as it is saved, even a broken one."""
        if isinstance(self.marked, Action):
            return self._before_the_command().preset
        return self.marked if self.marked and not self.is_changed else self.lay().preset

    @property
    def _adjustment_in_force(self) -> Adjustment | None:
        """What the keys have done to the highlighted preset, unless its name was typed since."""
        marked = self.marked
        is_same = isinstance(marked, Preset) and marked.name == self._adjusted_name
        return (
            self.adjustment
            if is_same and self.text.strip() in (self.change, self._text_when_adjusted)
            else None
        )

    @property
    def is_changed(self) -> bool:
        return bool(
            self.change or (self._adjustment_in_force and any(self._adjustment_in_force[1:]))
        )

    def lay(self) -> LoadedLayout:
        """The current lay; or for a typed command, the lay before it. Raises why there is none."""
        marked = self.marked
        if isinstance(marked, Action):
            return self._before_the_command().lay()
        if marked and self._adjustment_in_force and any(self._adjustment_in_force[1:]):
            keyed = self._apply_adjustment(marked, self._adjustment_in_force)
            return (
                change_preset(self.workspace, marked, self.change, keyed) if self.change else keyed
            )
        if marked and self.change:
            return change_preset(self.workspace, marked, self.change, self.as_laid(marked))
        if marked:
            return self._starting_point(marked)
        if isinstance(self._lay_or_error, HoselayError):
            raise self._lay_or_error
        return self._lay_or_error

    def _starting_point(self, preset: Preset) -> LoadedLayout:
        return self.as_laid(preset) or LoadedLayout(preset.layout, preset)

    def lay_to_act_on(self) -> LoadedLayout:
        """The lay to act on, which must leave no doubt."""
        if (lay := self.lay()).doubt:
            raise IncompleteError(
                "This can be read more than one way. First pick one, with ↓ or ↑."
            )
        if lay.guess:
            raise IncompleteError("This is a guess at your words. First take it, with Enter.")
        return lay

    def text_with_reading(self, text: str) -> str:
        """What is typed, with a short form or a reading in place of the words that it is for."""
        typed = self.text.rstrip()
        return typed[: len(typed) - len(self.change)] + text if self.change else text

    @property
    def adjustable(self) -> Preset | None:
        return self.marked if isinstance(self.marked, Preset) and not self.change else None

    def lines_to_adjust(self) -> list[str]:
        """The one line that the keys change, or those to choose from."""
        preset = self.adjustable
        if preset and self._adjustment_in_force:
            return [self._adjustment_in_force.line]
        with suppress(HoselayError):
            layout = self._starting_point(preset).layout if preset else Layout()
            if layout.lines and (trunk := trunk_of(layout)) and trunk.flowing:
                return trunk.flowing
            lines = layout.lines
            return [x.name for x in sorted(lines, key=lambda x: not any(map(is_outlet, x.run)))]
        return []

    def adjust(self, line: str, lengths: int, floors: int) -> None:
        """Raises why not, and then changes nothing."""
        if (preset := self.adjustable) is None:
            raise InputError("Highlight a preset first.")
        _, more, higher = self._adjustment_in_force or Adjustment(line)
        adjustment = Adjustment(line, more + lengths, higher + floors)
        self._apply_adjustment(preset, adjustment)
        self.adjustment, self._adjusted_name = adjustment, preset.name
        self._text_when_adjusted = self.text.strip()

    @property
    def place(self) -> ListPosition | None:
        """The highlighted preset with its changes, for another list to start from."""
        selection = self._before_the_command() if isinstance(self.marked, Action) else self
        marked = selection.marked
        return (
            ListPosition(marked.name, selection._adjustment_in_force, selection.change)
            if isinstance(marked, Preset)
            else None
        )

    def go_to(self, place: ListPosition) -> None:
        self.reload("", place.preset)
        if isinstance(self.marked, Preset) and self.marked.name == place.preset:
            self.adjustment, self._adjusted_name = place.adjustment, place.preset
            self.type(place.change)

    def _apply_adjustment(self, preset: Preset, adjustment: Adjustment) -> LoadedLayout:
        line, lengths, floors = adjustment
        start = self._starting_point(preset)
        layout, department, words = start.layout, self.workspace.department, []
        if lengths:
            layout = edits.add_lengths(layout, line, lengths, department)
            words.append(edits.more_in_words(lengths))
        if floors:
            layout = edits.add_floors(layout, line, floors, department)
            floor = edits.floor_of(layout, line, department)
            words.append(describe(floor, self.workspace.units))
        change = ", ".join(words)
        if len(layout.lines) > 1:
            change = f"{line}: {change}"
        layout = keep_test(start.layout, layout, department)
        return LoadedLayout(
            layout,
            changes=(*start.changes, change),
            notes=preset.file_notes,
            made_from=(preset.name,),
        )


def _is_bare(lay: LoadedLayout) -> bool:
    return lay.preset is None and not lay.layout.name and is_only_an_outlet(lay.layout)
