"""The widgets that show one question and hold its current answer."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

from textual import events
from textual.containers import Horizontal

from hoselay.errors import HoselayError, IncompleteError, InputError
from hoselay.interview.questions import Count, FillStep, Pick, Type
from hoselay.layout.steps import Storey
from hoselay.report.rows import Report, Row
from hoselay.report.typeset import cells
from hoselay.tui.actions import Action
from hoselay.tui.widgets.dialogs import digit_index, numbered
from hoselay.tui.widgets.fitting_counter import COUNT_BUTTONS, Counter
from hoselay.tui.widgets.keys import KeyList, Steppers
from hoselay.tui.widgets.report_view import ReportView
from hoselay.tui.widgets.row_list import Item, RowList
from hoselay.tui.widgets.text import Label
from hoselay.tui.widgets.text_input import TextInput
from hoselay.units import Quantity, Units

PaneQuestion = Pick | Type | Count | FillStep
_KEYS = {
    Pick: "↑↓ and Enter, or a digit.",
    Type: "Type it, or step it with ↑↓. Then Enter.",
    Count: "↑↓ pick a fitting; ←→ or digits count it.",
}
_AMOUNT_BUTTONS = (
    "",
    Action("step(-1)", "Less", "One step less", "down"),
    Action("step(1)", "More", "One step more", "up"),
)
_NEXT = Action("accept", "Next", "Take this answer", "enter")
_ARROW_STEPS = {"up": 1, "right": 1, "down": -1, "left": -1}
_FLOOR_STEPS = {"]": 1, "[": -1}
_DIGITS = "1234567890"
_NUMBER_STARTS = f"{_DIGITS}.,/"
_NONE = ("0", "no", "none")  # Each takes back an optional answer.
_MARKER_WIDTH = 2  # The list starts each row with "▶ " or spaces.


class QuestionPane:
    """Its buttons run the page's `accept` and `step` actions."""

    question: PaneQuestion

    def __init__(self, is_for_page: Callable[[str | None], bool]) -> None:
        """`is_for_page` says which characters the page takes before they are typed."""
        self.text_input, self.about = TextInput(), ReportView(classes="about")
        self.text_input.add_class("offering")
        self.text_input.passes_on = lambda key: self._is_a_key(key) or is_for_page(key)
        self._prompt = ReportView(classes="fitted question")
        self._row_list = RowList(focusable=False)
        self._typing = Horizontal(
            Label(">", "title", classes="prompt"), self.text_input, classes="typing"
        )
        self._amount_buttons = Steppers([_AMOUNT_BUTTONS])
        self._count_buttons = Steppers([COUNT_BUTTONS])
        self._next = KeyList([_NEXT], "padded")
        # The list takes the rows that it needs, and the hint has the rest.
        self._row_list.styles.height, self.about.styles.height = "99fr", "1fr"
        self.about.styles.min_height = 4
        self._amount_buttons.styles.margin = (1, 0)
        self._next.styles.margin = (0, 0, 1, 0)
        self.widgets = (
            self._prompt,
            self._typing,
            self._row_list,
            self._amount_buttons,
            self._count_buttons,
            self._next,
            self.about,
        )

    @property
    def _is_number(self) -> bool:
        return isinstance(self.question, Type) and bool(self.question.step)

    @property
    def typed(self) -> str:
        return self.text_input.value

    def _is_a_key(self, character: str | None) -> bool:
        return self._is_number and character in ("q", "Q", *_FLOOR_STEPS)

    def would_type(self, character: str) -> bool:
        """At a menu, a digit that has a row picks it, and any other start of a number is typed."""
        if isinstance(self.question, Type) or self.typed:
            return character.isprintable()
        if not isinstance(self.question, Pick):
            return False
        return (
            character in _NUMBER_STARTS and character not in _DIGITS[: len(self.question.options)]
        )

    def show_typing(self) -> None:
        """A menu has a place to type only while a number is being typed at it."""
        is_typing = isinstance(self.question, Type) or bool(self.typed)
        if is_typing != self._typing.display or is_typing != self.text_input.has_focus:
            self._typing.display = is_typing
            self.text_input.screen.set_focus(self.text_input if is_typing else None)

    def ask(self, question: PaneQuestion, heading: Sequence[Row], units: Units) -> None:
        self.question, self._units = question, units
        self._prompt.show(Report([*heading, Row()]))
        self._row_list.display = not isinstance(question, Type)
        self._amount_buttons.display = self._is_number
        self._count_buttons.display = isinstance(question, Count)
        self._next.display = not isinstance(question, Pick)
        self._row_list.tap_chooses = isinstance(question, Pick)
        if isinstance(question, Type):
            self._offer(question.default)
        elif isinstance(question, Count):
            self._counter = Counter(self._row_list, question.options, question.default)
        elif isinstance(question, Pick):
            self._list(question)
        if not isinstance(question, Type):
            self.text_input.placeholder = ""
            self.text_input.put("")
        self._row_list.styles.max_height = self._row_list.count + 1
        self.show_typing()

    def _list(self, question: Pick) -> None:
        """Rows are made as they are drawn, so that each takes the longest form that fits."""
        values = [option.value for option in question.options]
        full = numbered(question.options)
        short = numbered(
            [x._replace(text=question.short.get(x.value, x.text)) for x in question.options]
        )
        asides = [item.aside.split(" · ")[0] for item in full]
        start = self._row_list.aside_at = max(cells(item.text) for item in full) + 1

        def item(index: int) -> Item:
            room, spelled = self._row_list.size.width - _MARKER_WIDTH, self._row_list.for_console
            text = (full if cells(spelled(full[index].text)) <= room else short)[index].text
            has_asides = start + 1 + max(cells(spelled(each)) for each in asides) <= room
            is_refused = values[index] in question.refused
            aside = asides[index] if has_asides else ""
            return Item(text, aside, tone="muted" if is_refused else "plain")

        index = values.index(question.default) if question.default in values else 0
        self._row_list.show(len(full), item, None if question.must_choose else index)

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
        if isinstance(question, Type) and question.is_optional:
            typed = self.text_input.value.strip().lower()
            if typed in _NONE or (not typed and question.default is None):
                return None
        if isinstance(question, Type) and self.text_input.value.strip():
            return question.value.read(self.text_input.value, self._units)
        if isinstance(question, Type) and question.default is None:
            raise IncompleteError(f"Type it, then Enter. {question.about}".strip())
        if isinstance(question, Pick) and self.typed:
            if question.read:
                return question.read(self.typed)
            raise InputError("That is not asked for yet. Press Esc, and pick from the list.")
        if isinstance(question, Pick):
            if self._row_list.index is None:
                raise IncompleteError("Press its digit, or tap it.")
            value = question.options[self._row_list.index].value
            if value in question.refused:
                raise InputError(question.refused[value])
            return value
        return self._counter.counted if isinstance(question, Count) else question.default

    def spelled_out(self) -> str:
        """The current answer as text, with its unit, so that it survives a change of units."""
        with suppress(HoselayError):
            answer = self.answer() if isinstance(self.question, Type) else None
            return "" if answer is None else self._as_typed(answer)
        return self.text_input.value

    def press(self, event: events.Key) -> bool:
        """Handle a key. True if it confirms the answer."""
        question = self.question
        if event.key == "enter":
            return True
        if isinstance(question, Count):
            self._counter.press(event)
        elif isinstance(question, Pick):
            if (index := digit_index(event, len(question.options))) is not None:
                self._row_list.index = index
                self._row_list.redraw()
                return True
            if self._row_list.take_key(event):
                self.text_input.put("")
            elif event.character and not self.typed and self.would_type(event.character):
                self.text_input.put(event.character)
        elif by := self._step_of(event):
            event.stop()
            self.step(by)
        return False

    def _step_of(self, event: events.Key) -> int:
        """Left and right move the cursor once something is typed."""
        if event.key in ("left", "right"):
            return 0 if self.typed else _ARROW_STEPS[event.key]
        if isinstance(self.question, Type) and isinstance(self.question.value, Storey):
            return _FLOOR_STEPS.get(event.character or "") or _ARROW_STEPS.get(event.key, 0)
        return _ARROW_STEPS.get(event.key, 0)

    def step(self, by: int) -> None:
        """Take a number or a count up or down."""
        if isinstance(self.question, Count):
            self._counter.step(by)
        elif isinstance(self.question, Type) and self.question.step:
            self._step_number(self.question, by)

    def _step_number(self, question: Type, by: int) -> None:
        usual = question.start if question.default is None else question.default
        for steps in (by, 2 * by):  # A second step gets past floor 0.
            with suppress(HoselayError):
                now = self.answer() if self.text_input.value.strip() or usual is None else usual
                now = usual if now is None else now
                if isinstance(now, Quantity):
                    now = now.to((usual or now).unit)
                    stepped = now._replace(number=round(now.number + steps * question.step, 6))
                else:
                    stepped = now + steps
                self._offer(question.value.read(str(stepped), self._units))
                return

    def hint(self) -> list[Row]:
        """A line about the highlighted choice, or about how to answer."""
        question = self.question
        if isinstance(question, Pick) and self.typed:
            return [Row("Enter takes this size. Esc clears it.")]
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
