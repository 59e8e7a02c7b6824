"""One question on screen, and the answer to it as that stands."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from textual import events

from hoselay.errors import HoselayError, IncompleteError
from hoselay.report.rows import Report, Row
from hoselay.tui.builder.questions import Count, Pick, Question, Type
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
        self.entry, self.about = TextInput(), ReportView(classes="about")
        self.entry.add_class("offering")
        self._prompt, self._picker = ReportView(classes="fitted question"), RowList()
        self._picker.aside_at = 13
        self._typing = Across(Label(">", "title", classes="prompt"), self.entry, classes="typing")
        self.widgets = (self._prompt, self._typing, self._picker, self.about)

    def ask(self, question: Question, heading: Sequence[Row], units: Units) -> None:
        self.question, self._units = question, units
        self._prompt.show(Report([*heading, Row()]))
        self._typing.display = isinstance(question, Type)
        self._picker.display = not self._typing.display
        self.entry.screen.set_focus(self.entry if self._typing.display else None)
        if isinstance(question, Type):
            self._offer(question.default)
        elif isinstance(question, Count):
            self._counter = Counter(self._picker, question.options, question.default)
        elif isinstance(question, Pick):
            values = [option.value for option in question.options]
            index = values.index(question.default) if question.default in values else 0
            marked = None if question.must_choose else index
            self._picker.show_items([*map(_with_short_aside, numbered(question.options))], marked)

    def _offer(self, default: Any) -> None:
        """Clear the typing, and show what Enter takes without any."""
        self.question = self.question._replace(default=default)
        self.entry.placeholder = str(default)
        self.entry.put("")

    def answer(self) -> Any:
        """Raises why, if what is typed will not do."""
        question = self.question
        if isinstance(question, Type) and self.entry.value.strip():
            return question.value.read(self.entry.value, self._units)
        if isinstance(question, Pick):
            if self._picker.index is None:
                raise IncompleteError("Press its digit.")
            return question.options[self._picker.index].value
        return self._counter.counted if isinstance(question, Count) else question.default

    def spelled_out(self) -> str:
        """An amount as it stands, with its unit, so that it means the same in any units."""
        with suppress(HoselayError):
            return str(self.answer()) if isinstance(self.question, Type) else ""
        return self.entry.value

    def press(self, event: events.Key) -> bool:
        """Follow a key. True if it settles the answer."""
        question, by = self.question, {"up": -1, "down": 1}.get(event.key, 0)
        if event.key == "enter":
            return True
        if isinstance(question, Count):
            self._counter.press(event)
        elif isinstance(question, Type) and by:
            self._step(question, -by)
        elif isinstance(question, Pick):
            index = digit_index(event, len(question.options))
            if index is not None:
                self._picker.index = index
            elif by:
                self._picker.move(by)
            return index is not None
        return False

    def _step(self, question: Type, by: int) -> None:
        for steps in (by, 2 * by):  # a second step gets past floor 0
            with suppress(HoselayError):
                now = self.answer()
                if isinstance(now, Quantity):
                    now = now.to(question.default.unit)
                    stepped = now._replace(number=round(now.number + steps * question.step, 6))
                else:
                    stepped = now + steps
                self._offer(question.value.read(str(stepped), self._units))
                return

    def hint(self) -> list[Row]:
        """A line about the marked choice, or about how to answer."""
        question = self.question
        if isinstance(question, Pick):
            option = question.options[self._picker.index or 0]
            return [Row(" · ".join(filter(None, (option.text, option.about))))]
        about = [Row(question.about)] if isinstance(question, Type) and question.about else []
        return [*about, Row(_KEYS.get(type(question), ""), tone="muted")]

    def explain(self) -> list[Row]:
        question = self.question
        options = question.options if isinstance(question, Pick | Count) else ()
        listed = [Row(f"{each.text}: {each.about}".rstrip(": "), indent=2) for each in options]
        how = [Row(_KEYS[Pick])] if isinstance(question, Pick) else self.hint()
        return [Row(question.prompt, tone="title"), *how, *listed, Row()]
