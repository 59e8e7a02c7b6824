"""Pages with a form on the left, and on the right an answer that updates at each key."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, ClassVar, TypeVar

from textual.widget import Widget

from hoselay.errors import HoselayError, IncompleteError, MissingFieldError
from hoselay.report.in_force import Inherited
from hoselay.report.rows import Report, Row, message
from hoselay.schema.records import Field, fields_of, read_record, record_texts
from hoselay.schema.values import Text
from hoselay.tui.actions import Action
from hoselay.tui.pages.split_page import SplitPage
from hoselay.tui.widgets.debounce import Debounce
from hoselay.tui.widgets.form import Form
from hoselay.tui.widgets.report_view import AnswerView
from hoselay.units import Units

Reply = TypeVar("Reply")
_CLEAR = Action("clear", "Clear", "Clear this field", "delete")
_NEW_LINE = "¶"  # This stands for a note's line break in a one-line field.


class FormPage(SplitPage[Reply]):
    ABOUT = (
        "Typing replaces a highlighted value, and End keeps it. "
        "↑↓ move between fields, and ←→ step through a field's choices. "
        "A tap selects a field, and a second tap lists its choices. "
        "Any number can take a unit. "
        "Del at the end of a field clears it, and a blank field takes the value shown dimmed in it."
    )

    ACTIONS: ClassVar[tuple[Action, ...]] = (_CLEAR,)

    def action_clear(self) -> None:
        if row := self.form.focused_row:
            row.text_input.put("")

    def make_form(self) -> Form:
        raise NotImplementedError

    def below_form(self) -> Sequence[Widget]:
        return ()

    def work(self, texts: Mapping[str, str]) -> None:
        """Show the answer for what is typed, or raise a `HoselayError`."""
        raise NotImplementedError

    def controls(self) -> Iterable[Widget]:
        self.form = self.make_form()
        return self.form, *self.below_form(), self.form.hint

    def on_mount(self) -> None:
        for row in self.form.rows.values():
            row.text_input.call_on_change(self._recalculate)

    def update(self) -> None:
        self.show_heading()
        self.form.use_units(self.workspace.units)
        self._recalculate()

    def _recalculate(self) -> None:
        try:
            self.work(self.form.texts)
        except HoselayError as error:
            self.refuse(error)
        else:
            self.form.show_fault(None)
        self.form.show_blanks()

    def on_resize(self) -> None:
        self.form.fit_pane()

    def refuse(self, error: HoselayError) -> None:
        row = self.form.rows.get(str(error.keys[0])) if error.keys else None
        if self.form.show_fault(error) and row:
            self.answer.show(message(f'Fix "{row.field.spec.label}" to get an answer.', "plain"))
        elif row and isinstance(error, IncompleteError):
            cause = error.hint if isinstance(error, MissingFieldError) else error.cause
            if cause == row.field.spec.help:
                cause = self.form.help_for(row)
            self.answer.show(
                Report([Row(f"Still to give: {row.field.spec.label}", tone="strong"), Row(cause)])
            )
        else:
            self.answer.show_error(error)

    def explain(self) -> list[Row]:
        return [*self.form.explain(), *super().explain()]


class RecordPage(FormPage[Any]):
    """Edits one record, and replies with the new one on Enter.

    `preview` shows the record's effect in the answer pane, or raises if the record is invalid.
    `slow_preview` does the same once the keys have stopped, and before the record is accepted.
    `inherited` gives what the record's blank fields fall back on, if not just the department.
    `draft` is kept up to date with what is typed, so that a form closed by Esc can open as it was.
    Enter moves on through the first `enter_through` fields, and accepts from the last of them.
    """

    ACTIONS = (Action("accept", "OK", "Keep these values", "enter"), _CLEAR)

    def __init__(
        self,
        heading: str,
        kind: Any,
        record: Any,
        preview: Callable[[Any, AnswerView], None],
        *,
        texts: Mapping[str, str] | None = None,
        draft: dict[str, str] | None = None,
        without: Sequence[str] = (),
        enter_through: int = 0,
        slow_preview: Callable[[Any, AnswerView], None] | None = None,
        inherited: Callable[[], Inherited] | None = None,
    ) -> None:
        super().__init__(heading)
        self._kind, self._record, self._preview = kind, record, preview
        self._fields: list[Field] = [field for field in fields_of(kind) if field.key not in without]
        self._texts, self._draft = {**(texts or {}), **(draft or {})}, draft
        self._enter_through = enter_through
        self._first_units: Units | None = None
        self._slow_preview, self._inherited = slow_preview, inherited
        self._when_keys_stop = Debounce(self)

    def make_form(self) -> Form:
        self._first_units = units = self.workspace.units
        texts = {} if self._record is None else record_texts(self._record, units)
        self._own_texts = {key: text.replace("\n", _NEW_LINE) for key, text in texts.items()}
        form = Form(self._fields, self._own_texts | self._texts, self.workspace.department, units)
        # This holds a rule with its source, such as "Warn above  250 psi, built in".
        form.room = 34
        return form

    def _read(self, texts: Mapping[str, str]) -> Any:
        typed = dict(texts)
        for field in self._fields:
            if (
                isinstance(value := field.spec.value, Text)
                and not value.one_line
                and field.key in typed
            ):
                typed[field.key] = typed[field.key].replace(_NEW_LINE, "\n")
        record = read_record(self._kind, typed, self.form.units)
        if self._record is None:
            return record
        # Unedited fields keep their exact values, which their text may have rounded.
        is_comparable = self.form.units is self._first_units
        changed = [
            f
            for f in self._fields
            if not is_comparable or texts.get(f.key) != self._own_texts.get(f.key)
        ]
        return self._record._replace(
            **{field.attribute: getattr(record, field.attribute) for field in changed}
        )

    def work(self, texts: Mapping[str, str]) -> None:
        self._when_keys_stop.cancel()
        if self._draft is not None:
            self._draft.update({field.key: texts.get(field.key, "") for field in self._fields})
        try:
            self._preview(self._read(texts), self.answer)
        finally:
            if self._inherited:
                self.form.inherited = self._inherited()
        if self._slow_preview:
            self._when_keys_stop.call(self._finish_preview)

    def _finish_preview(self) -> HoselayError | None:
        try:
            if self._slow_preview:
                self._slow_preview(self._read(self.form.texts), self.answer)
        except HoselayError as error:
            self.refuse(error)
            return error
        return None

    def on_form_pressed(self) -> None:
        if (
            self.form.focused_row
            in list(self.form.rows.values())[: max(self._enter_through - 1, 0)]
        ):
            self.form.move(1)
        else:
            self.action_accept()

    def action_accept(self) -> None:
        try:
            self.work(self.form.texts)
        except HoselayError as error:
            self.form.go_to(error)
            return
        self._when_keys_stop.cancel()
        if fault := self._finish_preview():
            self.form.go_to(fault)
        else:
            self.leave(self._read(self.form.texts))
