"""The builder's page: one question on the left, and the lay growing on the right."""

from contextlib import suppress
from functools import partial
from typing import Any

from textual import events
from textual.app import ComposeResult

from hoselay.errors import HoselayError, IncompleteError
from hoselay.layout.model import Layout
from hoselay.layout.quick.writer import quick_line
from hoselay.report import pressure
from hoselay.report.diagram import diagram
from hoselay.report.sheet import Report, Row
from hoselay.store.drafts import Draft
from hoselay.store.preset import Preset
from hoselay.store.workspace import Lay
from hoselay.tui.actions import SAVE, WHAT_IF, Action, bindings
from hoselay.tui.builder.interview import FINISHED, Interview, replay
from hoselay.tui.builder.questions import Count, Pick, Refine, Type
from hoselay.tui.dialogs import Option, digit_index, numbered
from hoselay.tui.page import Page, errand
from hoselay.tui.pages.step_forms import ask_record
from hoselay.tui.saving import save_as
from hoselay.tui.widgets.counter import Counter
from hoselay.tui.widgets.entry import Entry
from hoselay.tui.widgets.lines import Label
from hoselay.tui.widgets.panes import Across, side_by_side
from hoselay.tui.widgets.picker import Item, Picker
from hoselay.tui.widgets.sheet import AnswerView, SheetView, error_row
from hoselay.tui.working_on import ask_to_leave
from hoselay.units import Quantity

_EDIT = Action("edit", "Edit", "Go on in the editor", "f3")
_ENDINGS = (
    Option("save", "Save it", "as a preset"),
    Option("more", "Add another discharge", "a second line from the pump"),
    Option("what_if", "What if", "what flows at other pump pressures"),
    Option("put_on_board", "Put it on the Board", "with the other lines in use"),
    Option("edit", "Edit it", "line names, notes and rules"),
    Option("close", "Close", "back to the presets"),
)
_KEYS = {
    Pick: "↑↓ and Enter, or a digit.",
    Type: "Type it, or step it with ↑↓. Then Enter.",
    Count: "↑↓ pick a fitting; ←→ or digits count it. Enter when done.",
}


def _with_short_aside(item: Item) -> Item:
    """The list has room for the first few words about a size; the rest is shown below it."""
    return item._replace(aside=item.aside.split(" · ")[0] if " · " in item.aside else "")


def _finished(interview: Interview) -> Lay:
    if interview.branches_to_come:
        raise IncompleteError("A branch is still to come. Answer for it first.")
    return Lay(interview.layout)


class BuilderPage(Page[Preset]):
    ABOUT = "Answer one question at a time. Esc goes back one, and keeps what you answered."
    ACTIONS = (SAVE, _EDIT, WHAT_IF, Action("close", "Close", "Leave the builder", "q"))
    BINDINGS = bindings(ACTIONS)
    AUTO_FOCUS = ""

    def __init__(self) -> None:
        super().__init__("New lay")
        self._answers: list[Any] = []
        self._kept: dict[object, Any] = {}  # answers that Esc has gone back over
        self._prompt, self._about = (
            SheetView(classes="fitted question"),
            SheetView(classes="about"),
        )
        self._picker, self._entry = Picker(), Entry()
        self._picker.aside_at = 13
        self._entry.add_class("offering")
        self._typing = Across(Label(">", "title", classes="prompt"), self._entry, classes="typing")
        self.sheet = self._answer = AnswerView(classes="right")

    def body(self) -> ComposeResult:
        self._draft = Draft(self.workspace.home)
        yield side_by_side([self._prompt, self._typing, self._picker, self._about], self._answer)

    @property
    def has_unsaved_work(self) -> bool:
        return bool(self._answers or self._kept)

    def on_unmount(self) -> None:
        self._draft.release()

    def explain(self) -> list[Row]:
        question = self._question
        listed = [
            Row(f"{each.text}: {each.about}".rstrip(": "), indent=2)
            for each in getattr(question, "options", ())
        ]
        about = [Row(question.about)] if isinstance(question, Type) else listed
        return [
            Row(question.prompt, tone="title"),
            Row(_KEYS.get(type(question), "")),
            *about,
            Row(),
            *super().explain(),
        ]

    def update(self) -> None:
        self.show_heading()
        self._interview, question = replay(
            self.workspace.department, self.workspace.units, self._answers
        )
        layout, line = self._interview.layout, self._interview.line
        if question.prompt == FINISHED:
            question = Pick(FINISHED, _ENDINGS)
        # The usual answer is in the key, lest a fog nozzle's pressure be kept for a smooth bore.
        place = len(layout.line(line).run) if line else -1
        self._key = (line, place, question.prompt, repr(question.default))
        self._units = self.workspace.units
        self._question = question = question._replace(
            default=self._kept.get(self._key, question.default)
        )
        whose = [Row(line, tone="muted")] if line and len(layout.lines) > 1 else []
        self._prompt.show(
            Report(
                [*whose, Row(question.prompt, tone="title"), *self._shortcut(layout, line), Row()]
            )
        )
        self._typing.display = isinstance(question, Type)
        self._picker.display = not self._typing.display
        self.set_focus(self._entry if self._typing.display else None)
        if isinstance(question, Type):
            self._entry.put("")
            self._offer(question.default)
        elif isinstance(question, Count):
            self._counter = Counter(self._picker, question.options, question.default)
        elif isinstance(question, Pick):
            values = [option.value for option in question.options]
            index = values.index(question.default) if question.default in values else 0
            self._picker.show_items(
                [_with_short_aside(item) for item in numbered(question.options)], index
            )
        self._preview()

    def restyle(self) -> None:
        """What is typed keeps its meaning when the units change."""
        typed = self._entry.value
        with suppress(HoselayError):
            typed = str(self._tentative()) if isinstance(self._question, Type) else ""
        super().restyle()
        self._entry.put(typed)
        self._entry.select_all()

    def _shortcut(self, layout: Layout, line: str) -> list[Row]:
        typed = (
            None if line else quick_line(layout, self.workspace.department, self.workspace.units)
        )
        return [Row("Next time, just type:"), Row(typed, tone="strong")] if typed else []

    def _offer(self, default: Any) -> None:
        """The answer that Enter takes when nothing is typed."""
        self._question = self._question._replace(default=default)
        self._entry.placeholder = str(default)

    def _tentative(self) -> Any:
        """The answer as it stands. Raises why, if what is typed will not do."""
        question = self._question
        if isinstance(question, Type) and self._entry.value.strip():
            return question.value.read(self._entry.value, self._units)
        if isinstance(question, Pick):
            return question.options[self._picker.index or 0].value
        return self._counter.counted if isinstance(question, Count) else question.default

    def _as_it_stands(self) -> Interview:
        """The interview with the present question answered as it stands."""
        if self._question.prompt == FINISHED:
            return self._interview
        answers = [*self._answers, self._tentative()]
        return replay(self.workspace.department, self.workspace.units, answers)[0]

    def _finished_lay(self) -> Lay:
        return _finished(self._as_it_stands())

    def _preview(self) -> None:
        question, units = self._question, self.workspace.units
        about = [Row(_KEYS.get(type(question), ""), tone="muted")]
        if isinstance(question, Pick):
            option = question.options[self._picker.index or 0]
            about = [Row(" · ".join(filter(None, (option.text, option.about))))]
        elif isinstance(question, Type) and question.about:
            about.insert(0, Row(question.about))
        try:
            shown = self._as_it_stands()
        except HoselayError as error:
            self._about.show(Report([error_row(error)]))
            self._answer.show(Report(diagram(self._interview.layout, units)))
            return
        self._about.show(Report(about))
        try:
            self._answer.show(pressure.report(self.workspace.needed(_finished(shown))))
        except IncompleteError:
            waiting = Row("The pressure shows once every line has its nozzle.", tone="muted")
            self._answer.show(Report([*diagram(shown.layout, units), Row(), waiting]))
        except HoselayError as error:
            self._answer.show_error(error, diagram(shown.layout, units))

    def on_mount(self) -> None:
        self._entry.when_typed(self._preview)

    async def on_key(self, event: events.Key) -> None:
        question = self._question
        index = digit_index(event, len(question.options)) if isinstance(question, Pick) else None
        if self.is_busy:
            return
        if index is not None:
            self._picker.index = index
        if event.key == "enter" or index is not None:
            event.stop()
            await self._accept()
            return
        if isinstance(question, Count):
            self._counter.press(event)
        elif event.key in ("up", "down") and isinstance(question, Type):
            self._step(question, 1 if event.key == "up" else -1)
        elif event.key in ("up", "down"):
            self._picker.move(1 if event.key == "down" else -1)
        self._preview()

    def _step(self, question: Type, by: int) -> None:
        for steps in (by, 2 * by):  # a second step gets past floor 0
            try:
                now = self._tentative()
                if isinstance(now, Quantity):
                    now = now.to(question.default.unit)
                    text = str(now._replace(number=round(now.number + steps * question.step, 6)))
                else:
                    text = str(now + steps)
                self._offer(question.value.read(text, self.workspace.units))
            except HoselayError:
                continue
            self._entry.put("")
            return

    async def _accept(self) -> None:
        try:
            answer = self._tentative()
            self._as_it_stands()
        except HoselayError:
            return  # the cause is showing, and the text stays
        if self._question.prompt == FINISHED and answer != "more":
            await self.run_action(answer)
            return
        self._go_on(answer)
        if isinstance(self._question, Refine):
            self._refine(self._question)

    def _go_on(self, answer: Any) -> None:
        if self._question.prompt != FINISHED and not isinstance(self._question, Refine):
            self._kept[self._key] = answer
        self._answers.append(answer)
        self.update()
        if any(line.run for line in self._interview.layout.lines):
            self._draft.keep(self._interview.layout)

    @errand
    async def _refine(self, question: Refine) -> None:
        old = question.default
        if step := await ask_record(
            self,
            question.prompt,
            type(old),
            old,
            partial(self._interview.with_step, question.place),
        ):
            self._kept[self._key] = step
            self._go_on(step)
        else:
            self._answers.pop()
            self.update()

    def action_back(self) -> None:
        if not self._answers:
            self.action_close()
        elif not self.is_busy:
            self._answers.pop()
            self.update()
            if isinstance(self._question, Refine):
                self._refine(self._question)

    @errand
    async def action_close(self) -> None:
        choice = (
            await ask_to_leave(self) if self._draft.path.exists() or self._answers else "discard"
        )
        if choice == "save":
            await self._save()
        elif choice:
            self._close(None)

    def _close(self, saved: Preset | None) -> None:
        self._draft.discard()
        self.leave(saved)

    async def _save(self) -> None:
        if saved := await save_as(self, self._finished_lay().layout):
            self._close(saved)

    @errand
    async def action_save(self) -> None:
        await self._save()

    @errand
    async def action_edit(self) -> None:
        from hoselay.tui.pages.editor import EditorPage

        self._close(await self.ask(EditorPage(self._as_it_stands().layout, None, self._draft)))

    @errand
    async def action_what_if(self) -> None:
        from hoselay.tui.pages.what_if import WhatIfPage

        await self.ask(WhatIfPage(self.workspace.needed(self._finished_lay())))

    @errand
    async def action_put_on_board(self) -> None:
        from hoselay.tui.pages.board import BoardPage

        await self.ask(BoardPage(self._finished_lay().layout))
