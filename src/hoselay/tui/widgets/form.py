"""The form widget. It is built from `Field`s, so a new field needs no new screen."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from textual import events
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.message import Message
from textual.widget import Widget

from hoselay.catalog.department import Department
from hoselay.errors import HoselayError, IncompleteError
from hoselay.interview.catalog_options import choices, help_of
from hoselay.interview.option import Option
from hoselay.report.in_force import InForce, Inherited, in_force
from hoselay.report.rows import Report, Row
from hoselay.report.typeset import cells
from hoselay.schema.lists import Counted, Counts
from hoselay.schema.records import Field
from hoselay.tui.widgets.dialogs import Menu
from hoselay.tui.widgets.fitting_counter import CountingDialog
from hoselay.tui.widgets.form_row import FormButton, FormRow
from hoselay.tui.widgets.report_view import ReportView, error_row
from hoselay.units import Units

MORE = "More..."


class _Hint(ReportView):
    def line_count(self, width: int) -> int:
        """Three rows hold most hints, so that the form seldom has to be laid out again."""
        return max(super().line_count(width), 3)


class Form(Vertical):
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
        self.room = 0  # It may take this many columns even if that is over half of the window.
        self.inherited = Inherited.of(department)  # Blank fields fall back on this.
        ordered = sorted(fields, key=lambda field: field.spec.more)
        self.rows = {field.key: FormRow(field, texts.get(field.key, "")) for field in ordered}
        self.hint = _Hint(classes="hint fitted")  # The page decides where this goes.
        self._fault = ReportView(classes="fitted")
        self._row_with_fault: FormRow | None = None
        self._more = FormButton(MORE)
        self._buttons = [FormButton(title) for title in buttons]
        self._show_more(any(field.spec.more and field.key in texts for field in fields))

    def compose(self) -> ComposeResult:
        yield from (*self.rows.values(), self._more, *self._buttons, self._fault)

    def on_mount(self) -> None:
        for row in self.rows.values():
            row.select_for_typing()
        self._redraw_labels()

    def fit_pane(self) -> None:
        """Widen the form's pane to hold its labels and blank values, up to half of the window."""
        self.show_blanks()
        shown = [row for row in self.rows.values() if row.display]
        labels = max(cells(row.field.spec.label) for row in shown) + 4
        for row in self.rows.values():
            row.text_input.styles.margin = (0, 0, 0, labels)
        wanted = labels + max(row.blank_width for row in shown) + 1
        if isinstance(self.parent, Widget):
            self.parent.styles.min_width = min(wanted, max(self.app.size.width // 2 - 2, self.room))

    def _show_more(self, is_shown: bool) -> None:
        hidden = [row for row in self.rows.values() if row.field.spec.more and not is_shown]
        for row in self.rows.values():
            row.display = row not in hidden
        self._more.display = bool(hidden)
        if self.is_attached:
            self.fit_pane()

    @property
    def texts(self) -> dict[str, str]:
        """What is typed, by key. A blank field is left out."""
        typed = ((key, row.text_input.value) for key, row in self.rows.items())
        return {key: text for key, text in typed if text.strip()}

    @property
    def focused_row(self) -> FormRow | None:
        row = self.app.focused.parent if self.app.focused else None
        return row if isinstance(row, FormRow) and row.parent is self else None

    def use_units(self, units: Units) -> None:
        """Change units, first adding the old unit to any number that was typed without one."""
        old, self.units = self.units, units
        rows_to_convert = self.rows.values() if units.name != old.name else ()
        for row in rows_to_convert:
            value = row.field.spec.value
            with suppress(HoselayError):
                if row.text_input.value.strip():
                    row.text_input.put(value.text(value.read(row.text_input.value, old), units))
                    row.select_for_typing()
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
        if row is self.focused_row:
            self.call_after_refresh(self.scroll_to_widget, self._fault, animate=False)
        return True

    def go_to_first_empty(self) -> None:
        empty = (row for key, row in self.rows.items() if row.display and key not in self.texts)
        if row := next(empty, None):
            self.screen.set_focus(row.text_input)

    def go_to(self, error: HoselayError) -> None:
        if error.keys and (row := self.rows.get(str(error.keys[0]))):
            self._show_more(row.field.spec.more or not self._more.display)
            row.text_input.focus()

    def options(self, row: FormRow) -> list[Option[str]]:
        # Pipe sizes depend on the material, if this form has one.
        rows = (each for each in self.rows.values() if each.field.spec.value.section == "material")
        material = next((each.text_input.value for each in rows), "")
        return choices(row.field.spec.value, self.department, self.units, material)

    def _typed_options(self, row: FormRow) -> list[Option[str]]:
        """The options, each with the text that its field shows for it as its value."""
        title = row.field.spec.value.titles.of
        return [each._replace(value=title(each.value)) for each in self.options(row)]

    def _chosen(self, row: FormRow) -> str:
        """The field's text; or the title of a choice, however that was typed."""
        titles, typed = row.field.spec.value.titles, row.text_input.value
        return titles.by_name.get(titles.name_for(typed), typed)

    def move(self, by: int) -> None:
        stops: list[Widget] = [row.text_input for row in self.rows.values() if row.display]
        stops += [button for button in (self._more, *self._buttons) if button.display]
        if stops:  # There are none once the page is closing.
            at = stops.index(self.screen.focused) if self.screen.focused in stops else -by
            self.screen.set_focus(stops[(at + by) % len(stops)])
            if row := self.focused_row:
                row.select_for_typing()

    def on_key(self, event: events.Key) -> None:
        row, focused = self.focused_row, self.screen.focused
        if event.key in ("up", "down", "tab", "shift+tab"):
            self.move(1 if event.key in ("down", "tab") else -1)
        elif event.key == "enter":
            self._press(focused)
        elif not (event.key in ("left", "right") and row and self._choose(row, event.key)):
            return
        event.stop()

    def _press(self, widget: Widget | None) -> None:
        if widget is self._more:
            self._show_more(True)
            self.screen.set_focus(
                next(each.text_input for each in self.rows.values() if each.field.spec.more)
            )
        else:
            button = next((n for n, each in enumerate(self._buttons) if each is widget), None)
            self.post_message(self.Pressed(button))

    def on_form_button_tapped(self, tapped: FormButton.Tapped) -> None:
        self._press(tapped.button)

    def on_form_row_tapped_again(self, tapped: FormRow.TappedAgain) -> None:
        row = tapped.row
        if not self.screen.is_active:  # A tap before this one has opened something.
            return
        if isinstance(value := row.field.spec.value, Counts):
            self._count(row, value)
        elif options := self._typed_options(row):
            self._open_menu(row, options)

    def _open_menu(self, row: FormRow, options: list[Option[str]]) -> None:
        def put(text: str | None) -> None:
            if text is not None:
                row.text_input.put(text)
                row.select_for_typing()

        if not row.field.required:
            options = [*options, Option("", "Leave it blank", row.sourced)]
        menu, values = Menu(row.field.spec.label, options), [option.value for option in options]
        typed = self._chosen(row)
        menu.row_list.index = values.index(typed) if typed in values else None
        self.app.push_screen(menu, put)

    def _choose(self, row: FormRow, key: str) -> bool:
        """Step through a field's choices, unless that would replace typed text."""
        if isinstance(value := row.field.spec.value, Counts):
            return key == "right" and row.text_input.cursor_at_end and self._count(row, value)
        texts = ["", *(option.value for option in self._typed_options(row))]
        if len(texts) == 1 or self._chosen(row) not in texts:
            return False
        row.text_input.put(
            texts[(texts.index(self._chosen(row)) + (1 if key == "right" else -1)) % len(texts)]
        )
        row.select_for_typing()
        return True

    def _count(self, row: FormRow, value: Counts) -> bool:
        def put(counted: Counted | None) -> None:
            if counted is not None:
                row.text_input.put(value.text(counted, self.units))

        with suppress(HoselayError):  # The cause is already under the field.
            counted = value.read(row.text_input.value, self.units)
            self.app.push_screen(
                CountingDialog(row.field.spec.label, self.options(row), counted), put
            )
        return True

    def on_descendant_focus(self) -> None:
        self._redraw_labels()

    def on_resize(self) -> None:
        """A long hint takes rows from the form, and must not hide the field that it is about."""
        if row := self.focused_row:
            self.scroll_to_widget(row, animate=False)

    def _redraw_labels(self) -> None:
        """Redraw the focus marker, the placeholders and the hint."""
        focused = self.focused_row
        for row in self.rows.values():
            row.show(
                f"{'▶' if row is focused else ' '} {row.field.spec.label}",
                "strong" if row is focused else "plain",
            )
        self.show_blanks()

    def show_blanks(self) -> None:
        """Show what each blank field stands for, which may depend on the others, and the hint."""
        shown = [row for row in self.rows.values() if row.display]
        blanks = {
            kind: in_force(kind, partial(self._read_field, kind), self.inherited, self.units)
            for kind in {row.field.record_type for row in shown}
        }
        for row in shown:
            field = row.field
            usual = (
                InForce(field.default, None) if field.default or field.default is False else None
            )
            row.show_blank(blanks[field.record_type].get(field.attribute, usual), self.units)
        focused = self.focused_row
        self.hint.show(Report([Row(self.about(focused))] if focused else []))

    def _read_field(self, record_type: type, attribute: str) -> Any:
        for row in self.rows.values():
            field, text = row.field, row.text_input.value
            if (field.record_type, field.attribute) == (record_type, attribute) and text.strip():
                with suppress(HoselayError):
                    return field.spec.value.read(text, self.units)
        return None

    def help_for(self, row: FormRow) -> str:
        return help_of(row.field.spec, self.department, self.units)

    def about(self, row: FormRow) -> str:
        options = self._typed_options(row)
        if isinstance(row.field.spec.value, Counts):
            return f"→ opens the list. {self.help_for(row)}"
        chosen = next((option.about for option in options if option.value == self._chosen(row)), "")
        parts = ["←→ to choose." if options else "", chosen or self.help_for(row)]
        if row.sourced and not chosen:
            parts.append(f"If blank: {row.sourced}.")
        return " ".join(filter(None, parts))

    def explain(self) -> list[Row]:
        """The help page's rows for the focused field."""
        if not (row := self.focused_row):
            return []
        listed = [
            Row(f"{option.value}: {option.about}".rstrip(": "), indent=2)
            for option in self._typed_options(row)
        ]
        return [Row(row.field.spec.label, tone="title"), Row(self.help_for(row)), *listed, Row()]
