"""The widgets that show one question and hold its current answer."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from textual import events

from hoselay.errors import HoselayError, IncompleteError
from hoselay.report.rows import Report, Row
from hoselay.tui.pages.builder.questions import Count, Pick, Question, Type
from hoselay.tui.widgets.dialogs import digit_index, numbered
from hoselay.tui.widgets.fitting_counter import Counter
from hoselay.tui.widgets.panes import Across
from hoselay.tui.widgets.report_view import ReportView
from hoselay.tui.widgets.row_list import Item, RowList
from hoselay.tui.widgets.text import Label
from hoselay.tui.widgets.text_input import TextInput
from hoselay.units import Quantity, Units

_KEYS = {
    Pick: "↑↓ and Enter, or a digit.",
    Type: "Type it, or step it with ↑↓. Then Enter.",
    Count: "↑↓ pick a fitting; ←→ or digits count it. Enter when done.",
}


def _with_short_aside(item: Item) -> Item:
    """The list has room for the first few words about a size; the rest is shown below it."""
    return item._replace(aside=item.aside.split(" · ")[0] if " · " in item.aside else "")


class QuestionPane:
    question: Question

    def __init__(self) -> None:
        self.text_input, self.about = TextInput(), ReportView(classes="about")
        self.text_input.add_class("offering")
        self._prompt, self._row_list = (
            ReportView(classes="fitted question"),
            RowList(
                focusable=False,
            ),
        )
        self._row_list.aside_at = 13
        self._typing = Across(
            Label(">", "title", classes="prompt"), self.text_input, classes="typing"
        )
        self.widgets = (self._prompt, self._typing, self._row_list, self.about)

    def ask(self, question: Question, heading: Sequence[Row], units: Units) -> None:
        self.question, self._units = question, units
        self._prompt.show(Report([*heading, Row()]))
        self._typing.display = isinstance(question, Type)
        self._row_list.display = not self._typing.display
        self.text_input.screen.set_focus(self.text_input if self._typing.display else None)
        if isinstance(question, Type):
            self._offer(question.default)
        elif isinstance(question, Count):
            self._counter = Counter(self._row_list, question.options, question.default)
        elif isinstance(question, Pick):
            values = [option.value for option in question.options]
            index = values.index(question.default) if question.default in values else 0
            marked = None if question.must_choose else index
            self._row_list.show_items([*map(_with_short_aside, numbered(question.options))], marked)

    def _offer(self, default: Any) -> None:
        """Clear the input, and show the default as its placeholder."""
        self.question = self.question._replace(default=default)
        self.text_input.placeholder = "" if default is None else self._as_typed(default)
        self.text_input.put("")

    def _as_typed(self, answer: Any) -> str:
        if isinstance(self.question, Type) and not isinstance(answer, Quantity):
            return self.question.value.text(answer, self._units)
        return str(answer)

    def answer(self) -> Any:
        """The current answer. Raises if it is missing or invalid."""
        question = self.question
        if isinstance(question, Type) and self.text_input.value.strip():
            return question.value.read(self.text_input.value, self._units)
        if isinstance(question, Type) and question.default is None:
            raise IncompleteError(f"Type it, then Enter. {question.about}".strip())
        if isinstance(question, Pick):
            if self._row_list.index is None:
                raise IncompleteError("Press its digit.")
            return question.options[self._row_list.index].value
        return self._counter.counted if isinstance(question, Count) else question.default

    def spelled_out(self) -> str:
        """The current answer as text, with its unit, so that it survives a change of units."""
        with suppress(HoselayError):
            return self._as_typed(self.answer()) if isinstance(self.question, Type) else ""
        return self.text_input.value

    def press(self, event: events.Key) -> bool:
        """Handle a key. True if it confirms the answer."""
        question, by = self.question, {"up": -1, "down": 1}.get(event.key, 0)
        if event.key == "enter":
            return True
        if isinstance(question, Count):
            self._counter.press(event)
        elif isinstance(question, Type) and question.step and by:
            self._step(question, -by)
        elif isinstance(question, Pick):
            index = digit_index(event, len(question.options))
            if index is not None:
                self._row_list.index = index
            elif by:
                self._row_list.move(by)
            return index is not None
        return False

    def _step(self, question: Type, by: int) -> None:
        for steps in (by, 2 * by):  # a second step gets past floor 0
            with suppress(HoselayError):
                now = self.answer()
                if isinstance(now, Quantity):
                    now = now.to((question.default or now).unit)
                    stepped = now._replace(number=round(now.number + steps * question.step, 6))
                else:
                    stepped = now + steps
                self._offer(question.value.read(str(stepped), self._units))
                return

    def hint(self) -> list[Row]:
        """A line about the highlighted choice, or about how to answer."""
        question = self.question
        if isinstance(question, Pick):
            option = question.options[self._row_list.index or 0]
            return [Row(" · ".join(filter(None, (option.text, option.about))))]
        about = [Row(question.about)] if isinstance(question, Type) and question.about else []
        is_text = isinstance(question, Type) and not question.step
        keys = "Type it. Then Enter." if is_text else _KEYS.get(type(question), "")
        return [*about, Row(keys, tone="muted")]

    def explain(self) -> list[Row]:
        question = self.question
        options = question.options if isinstance(question, Pick | Count) else ()
        listed = [Row(f"{each.text}: {each.about}".rstrip(": "), indent=2) for each in options]
        how = [Row(_KEYS[Pick])] if isinstance(question, Pick) else self.hint()
        return [Row(question.prompt, tone="title"), *how, *listed, Row()]
