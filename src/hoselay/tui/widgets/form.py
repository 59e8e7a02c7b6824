"""The form widget. It is built from `Field`s, so a new field needs no new screen."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress

from textual import events
from textual.app import ComposeResult
from textual.message import Message
from textual.widget import Widget

from hoselay.catalog.department import Department
from hoselay.errors import HoselayError, IncompleteError
from hoselay.report.rows import Report, Row
from hoselay.schema.lists import Counted, Counts, Series
from hoselay.schema.records import Field
from hoselay.schema.values import Factor, Text
from hoselay.tui.widgets.catalog_options import choices
from hoselay.tui.widgets.dialogs import Option
from hoselay.tui.widgets.fitting_counter import CountingDialog
from hoselay.tui.widgets.panes import Across, Down
from hoselay.tui.widgets.report_view import ReportView, error_row
from hoselay.tui.widgets.text import Label, TextLine, TextView
from hoselay.tui.widgets.text_input import TextInput
from hoselay.units import Units

MORE = "More..."


class FormButton(TextView, can_focus=True):
    def __init__(self, title: str) -> None:
        super().__init__()
        self.title = title

    def lines(self, width: int, height: int) -> Iterable[TextLine]:
        marker = "▶" if self.has_focus else " "
        yield ((self.spelled(f"{marker} {self.title} "), "chosen" if self.has_focus else "title"),)

    def watch_has_focus(self, has_focus: bool) -> None:
        super().watch_has_focus(has_focus)
        self.redraw()


class FormRow(Across):
    def __init__(self, field: Field, text: str) -> None:
        self.field = field
        self.label = Label(classes="label")
        self.text_input = TextInput(text, is_prose=isinstance(field.spec.value, Text))
        super().__init__(self.label, self.text_input, classes="typing")

    def ready(self) -> None:
        """Select the text, so that 8 typed over 6 is not 68. A list or a note is appended to."""
        value = self.field.spec.value
        self.text_input.put(self.text_input.value)
        if not isinstance(value, Series | Counts) and getattr(value, "one_line", True):
            self.text_input.select_all()


class Form(Down):
    class Pressed(Message):
        """Enter was pressed: on the button with this index, or in a field if it is None."""

        def __init__(self, button: int | None) -> None:
            super().__init__()
            self.button = button

    def __init__(
        self,
        fields: Sequence[Field],
        texts: Mapping[str, str],
        department: Department,
        units: Units,
        buttons: Sequence[str] = (),
    ) -> None:
        super().__init__()
        self.department, self.units = department, units
        ordered = sorted(fields, key=lambda field: field.spec.more)
        self.rows = {field.key: FormRow(field, texts.get(field.key, "")) for field in ordered}
        self.hint = ReportView(classes="hint")  # for the page to place
        self._fault = ReportView(classes="fitted")
        self._row_with_fault: FormRow | None = None
        self._more = FormButton(MORE)
        self._buttons = [FormButton(title) for title in buttons]
        self._show_more(any(field.spec.more and field.key in texts for field in fields))

    def compose(self) -> ComposeResult:
        yield from (*self.rows.values(), self._more, *self._buttons, self._fault)

    def on_mount(self) -> None:
        for row in self.rows.values():
            row.ready()
        self._redraw_labels()

    def _show_more(self, is_shown: bool) -> None:
        hidden = [row for row in self.rows.values() if row.field.spec.more and not is_shown]
        for row in self.rows.values():
            row.display = row not in hidden
        self._more.display = bool(hidden)

    @property
    def texts(self) -> dict[str, str]:
        """What is typed, by key. A blank field is left out."""
        return {
            key: row.text_input.value
            for key, row in self.rows.items()
            if row.text_input.value.strip()
        }

    @property
    def focused_row(self) -> FormRow | None:
        return next((row for row in self.rows.values() if row.text_input is self.app.focused), None)

    def use_units(self, units: Units) -> None:
        """Change units, first adding the old unit to any number that was typed without one."""
        old, self.units = self.units, units
        for row in self.rows.values() if units.name != old.name else ():
            value = row.field.spec.value
            with suppress(HoselayError):
                if row.text_input.value.strip():
                    row.text_input.put(value.text(value.read(row.text_input.value, old), units))
                    row.ready()
        self._redraw_labels()

    def show_fault(self, error: HoselayError | None) -> bool:
        """Show the error under its field. Return False if it was not shown."""
        row = self.rows.get(str(error.keys[0])) if error and error.keys else None
        if not (error and row) or (isinstance(error, IncompleteError) and not row.text_input.value):
            self._fault.show(Report([]))
            return False
        if not row.display:
            self._show_more(True)
        if self._row_with_fault is not row:
            self._row_with_fault = row
            self.move_child(self._fault, after=row)
        self._fault.show(Report([error_row(error, error.cause)._replace(indent=2)]))
        return True

    def go_to(self, error: HoselayError) -> None:
        if error.keys and (row := self.rows.get(str(error.keys[0]))):
            self._show_more(row.field.spec.more or not self._more.display)
            row.text_input.focus()

    def options(self, row: FormRow) -> list[Option[str]]:
        # Pipe sizes depend on the material, if this form has one.
        rows = (each for each in self.rows.values() if each.field.spec.value.section == "material")
        material = next((each.text_input.value for each in rows), "")
        return choices(row.field.spec.value, self.department, self.units, material)

    def move(self, by: int) -> None:
        stops: list[Widget] = [row.text_input for row in self.rows.values() if row.display]
        stops += [button for button in (self._more, *self._buttons) if button.display]
        if stops:  # there are none once the page is closing
            at = stops.index(self.screen.focused) if self.screen.focused in stops else -by
            self.screen.set_focus(stops[(at + by) % len(stops)])
            if row := self.focused_row:
                row.ready()

    def on_key(self, event: events.Key) -> None:
        row, focused = self.focused_row, self.screen.focused
        if event.key in ("up", "down", "tab", "shift+tab"):
            self.move(1 if event.key in ("down", "tab") else -1)
        elif event.key == "enter" and focused is self._more:
            self._show_more(True)
            self.screen.set_focus(
                next(each.text_input for each in self.rows.values() if each.field.spec.more)
            )
        elif event.key == "enter":
            button = next((n for n, each in enumerate(self._buttons) if each is focused), None)
            self.post_message(self.Pressed(button))
        elif not (event.key in ("left", "right") and row and self._choose(row, event.key)):
            return
        event.stop()

    def _choose(self, row: FormRow, key: str) -> bool:
        """Step through a field's choices, unless that would replace typed text."""
        if isinstance(value := row.field.spec.value, Counts):
            return key == "right" and row.text_input.cursor_at_end and self._count(row, value)
        texts = ["", *(option.value for option in self.options(row))]
        if len(texts) == 1 or row.text_input.value not in texts:
            return False
        row.text_input.put(
            texts[(texts.index(row.text_input.value) + (1 if key == "right" else -1)) % len(texts)]
        )
        row.ready()
        return True

    def _count(self, row: FormRow, value: Counts) -> bool:
        def put(counted: Counted | None) -> None:
            if counted is not None:
                row.text_input.put(value.text(counted, self.units))

        with suppress(HoselayError):  # the cause is already under the field
            counted = value.read(row.text_input.value, self.units)
            self.app.push_screen(
                CountingDialog(row.field.spec.label, self.options(row), counted), put
            )
        return True

    def on_descendant_focus(self) -> None:
        self._redraw_labels()

    def _redraw_labels(self) -> None:
        """Redraw the focus marker, the placeholders and the hint."""
        focused = self.focused_row
        for row in self.rows.values():
            row.label.show(
                f"{'▶' if row is focused else ' '} {row.field.spec.label}",
                "strong" if row is focused else "plain",
            )
            row.text_input.placeholder = row.label.spelled(self._placeholder(row.field))
        self.show_hint()

    def show_hint(self) -> None:
        focused = self.focused_row
        self.hint.show(Report([Row(self.about(focused))] if focused else []))

    def _placeholder(self, field: Field) -> str:
        value = field.spec.value
        if field.default:
            return value.text(field.default, self.units)
        if value.kind and not isinstance(value, Factor):
            return self.units.bare[value.kind].symbol
        return (
            "→ to list"
            if isinstance(value, Counts)
            else "←→"
            if value.section or value.choices
            else ""
        )

    def about(self, row: FormRow) -> str:
        options = self.options(row)
        if isinstance(row.field.spec.value, Counts):
            return f"→ opens the list. {row.field.spec.help}"
        chosen = next(
            (option.about for option in options if option.value == row.text_input.value), ""
        )
        return f"{'←→ to choose. ' * bool(options)}{chosen or row.field.spec.help}"

    def explain(self) -> list[Row]:
        """The help page's rows for the focused field."""
        if not (row := self.focused_row):
            return []
        listed = [
            Row(f"{option.value}: {option.about}".rstrip(": "), indent=2)
            for option in self.options(row)
        ]
        return [Row(row.field.spec.label, tone="title"), Row(row.field.spec.help), *listed, Row()]
