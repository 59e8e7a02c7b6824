"""The parts of a form: a field with its label, and a button."""

from collections.abc import Iterable

from textual import events
from textual.app import ComposeResult
from textual.message import Message

from hoselay.report.in_force import InForce
from hoselay.report.typeset import cells
from hoselay.schema.lists import Counts, Series
from hoselay.schema.records import Field
from hoselay.schema.values import Factor, Text
from hoselay.tui.widgets.text import Label, TextLine, TextView
from hoselay.tui.widgets.text_input import TextInput
from hoselay.units import Units


class FormButton(TextView, can_focus=True):
    class Tapped(Message):
        def __init__(self, button: "FormButton") -> None:
            super().__init__()
            self.button = button

    def __init__(self, title: str) -> None:
        super().__init__()
        self.title = title

    def lines(self, width: int, height: int) -> Iterable[TextLine]:
        marker = "►" if self.has_focus else " "
        yield (
            (self.for_console(f"{marker} {self.title} "), "chosen" if self.has_focus else "title"),
        )

    def watch_has_focus(self, has_focus: bool) -> None:
        super().watch_has_focus(has_focus)
        self.redraw()

    def handle_tap(self, x: int, y: int) -> None:
        self.post_message(self.Tapped(self))


class _FieldInput(TextInput):
    # Its row moves the focus, because the row must know where the focus was.
    FOCUS_ON_CLICK = False


class FormRow(Label):
    """A field's label, with its text input lying over the rest of the row."""

    class TappedAgain(Message):
        """The row was tapped while it had the focus."""

        def __init__(self, row: "FormRow") -> None:
            super().__init__()
            self.row = row

    def __init__(self, field: Field, text: str) -> None:
        self.field = field
        self.text_input = _FieldInput(text, is_prose=isinstance(field.spec.value, Text))
        self.sourced = ""  # This is the value in force while the field is blank, with its source.
        self._placeholders: tuple[str, ...] = ("",)  # The longest comes first.
        super().__init__(classes="typing")

    def compose(self) -> ComposeResult:
        yield self.text_input

    def select_for_typing(self) -> None:
        """Select the text, so that 8 typed over 6 is not 68. A list or a note is appended to."""
        value = self.field.spec.value
        self.text_input.put(self.text_input.value)
        if not isinstance(value, Series | Counts) and getattr(value, "one_line", True):
            self.text_input.select_all()

    def on_click(self, event: events.Click) -> None:
        if event.button > 1:
            return
        if self.screen.focused is self.text_input:
            self.post_message(self.TappedAgain(self))
        self.screen.set_focus(self.text_input)
        self.select_for_typing()
        # Otherwise 6 typed after 80 would be 806.
        if isinstance(self.field.spec.value, Series | Counts):
            self.text_input.select_all()

    @property
    def blank_width(self) -> int:
        return cells(self._placeholders[0])

    def show_blank(self, blank: InForce | None, units: Units) -> None:
        """Show the value in force while the field is blank; or else its unit, or how to fill it."""
        value = self.field.spec.value
        self.sourced = (
            blank.with_origin(self.field, units) if blank and blank.origin is not None else ""
        )
        texts: tuple[str, ...] = ("",)
        if blank:
            texts = (blank.with_origin(self.field, units), blank.text(self.field, units))
        elif value.kind and not isinstance(value, Factor):
            texts = (units.bare[value.kind].symbol,)
        elif isinstance(value, Counts):
            texts = ("→ to list",)
        elif value.section or value.choices:
            texts = ("←→ to choose", "←→")
        self._placeholders = tuple(map(self.for_console, texts))
        self.fit_placeholder()

    def on_resize(self) -> None:
        self.fit_placeholder()

    def fit_placeholder(self) -> None:
        """Never show part of a figure. The form's hint has all of it."""
        room = self.text_input.size.width
        fitting = (text for text in self._placeholders if cells(text) <= room)
        self.text_input.placeholder = next(fitting, "...")
