"""The builder's page: one question on the left, and the lay growing on the right."""

from collections.abc import Iterable
from typing import Any

from textual import events
from textual.widget import Widget

from hoselay.errors import HoselayError, IncompleteError
from hoselay.interview.builder.lay import GrowingLay
from hoselay.interview.engine import Interview
from hoselay.interview.option import Option
from hoselay.interview.questions import FillStep, Finished, Pick
from hoselay.layout.describe import describe
from hoselay.layout.laterals import trunk_of
from hoselay.quickline.readings import quick_line
from hoselay.report import pressure
from hoselay.report.diagram import unsolved_diagram
from hoselay.report.doubts import of_step
from hoselay.report.rows import Report, Row
from hoselay.store.drafts import Autosave
from hoselay.store.preset import Preset
from hoselay.tui.actions import SAVE, WHAT_IF, Action, bindings
from hoselay.tui.flows.save_preset import save_as
from hoselay.tui.flows.unsaved_changes import may_discard
from hoselay.tui.page import dialog_action
from hoselay.tui.pages.builder.digit_pick import DigitPick
from hoselay.tui.pages.builder.pane import PaneQuestion, QuestionPane
from hoselay.tui.pages.editor import EditorPage
from hoselay.tui.pages.question_screens import ask_on_screen
from hoselay.tui.pages.split_page import SplitPage
from hoselay.tui.widgets.report_view import error_row
from hoselay.workspace import LoadedLayout

_ENDINGS = (
    Option("save", "Save it", "as a preset"),
    Option("more", "Add another discharge", "a second line from the pump"),
    Option("what_if", "What if", "what flows at other pump pressures"),
    Option("put_on_board", "Put it on the Board", "with the other lines in use"),
    Option("edit", "Edit it", "line names, notes and rules"),
    Option("close", "Close", "back to the presets"),
)


def _require_finished(lay: GrowingLay) -> LoadedLayout:
    if lay.branches_to_come:
        raise IncompleteError("One branch has no hose or nozzle yet. Finish it first.")
    if lay.doubt:
        raise IncompleteError("The last answer looks wrong. Pick which you mean first.")
    return LoadedLayout(lay.built)


class BuilderPage(SplitPage[Preset]):
    ABOUT = "Answer one question at a time. Esc goes back one, and keeps what you answered."
    ACTIONS = (
        SAVE,
        Action("edit", "Edit", "Carry on in the editor", "f3"),
        WHAT_IF,
        Action("close", "Close", "Leave the builder", "q"),
    )
    BINDINGS = bindings(ACTIONS)
    AUTO_FOCUS = ""

    def __init__(self) -> None:
        super().__init__("New lay")
        self._interview = Interview([GrowingLay.questions], self._new_lay)
        self._kept: dict[object, Any] = {}  # These answers are offered again after Esc.
        self._pane = QuestionPane(self._continues_number)
        self._picked: DigitPick | None = None  # It is set if a digit led to this question.

    def _new_lay(self) -> GrowingLay:
        return GrowingLay(self.workspace.department, self.workspace.units)

    def controls(self) -> Iterable[Widget]:
        self._draft = Autosave(self.workspace.home)
        return self._pane.widgets

    def on_mount(self) -> None:
        self._pane.text_input.call_on_change(self._follow_typing)

    def on_unmount(self) -> None:
        self._draft.release()

    @property
    def has_unsaved_work(self) -> bool:
        return bool(self._interview.answers) or self._draft.path.exists()

    def explain(self) -> list[Row]:
        return [*self._pane.explain(), *super().explain()]

    def update(self) -> None:
        self.show_heading()
        self._picked = None
        department, units = self.workspace.department, self.workspace.units
        self._interview.replay()
        self._lay, question = self._interview.state, self._interview.question
        layout = self._lay.layout
        self._is_finished = isinstance(question, Finished)
        if self._is_finished:
            question = Pick("finished", "The lay is finished.", _ENDINGS)
        assert isinstance(question, PaneQuestion)
        heading = [Row(question.prompt, tone="title")]
        if not self._is_finished and (where := self._where()):
            heading.insert(0, Row(where, tone="muted"))
        # Nobody would type a wildland lay, which is a wye and a branch for each lateral.
        is_typable = self._is_finished and not trunk_of(layout)
        if is_typable and (short_form := quick_line(layout, department, units)):
            heading += [Row("Next time, just type:"), Row(short_form, tone="strong")]
        # The key has the default, so a fog nozzle's pressure is not kept for a smooth bore.
        self._key = (self._lay.place, question.topic, repr(question.default))
        default = self._kept.get(self._key, question.default)
        self._pane.ask(question._replace(default=default), heading, units)
        self._preview()

    def _where(self) -> str:
        """The line being asked about, if there are several, and the height counted so far."""
        lay = self._lay
        words = [lay.line] if len(lay.layout.lines) > 1 else []
        if lay.height:
            words.append(f"{describe(lay.height, self.workspace.units)} counted")
        return " · ".join(words)

    def restyle(self) -> None:
        typed = self._pane.spelled_out()
        super().restyle()
        self._pane.text_input.put(typed)
        self._pane.text_input.select_all()

    def _as_it_stands(self) -> GrowingLay:
        """The lay, including the unconfirmed answer to the current question."""
        if self._is_finished:
            self._pane.answer()  # This raises for a number typed at the last menu.
            return self._lay
        return self._interview.state_after(self._pane.answer())

    def _diagram(self, lay: GrowingLay) -> list[Row]:
        return unsolved_diagram(lay.built, self.workspace.department, self.workspace.units)

    def _preview(self) -> None:
        try:
            shown = self._as_it_stands()
        except HoselayError as error:
            rows = [error_row(error)]
            if self._picked and self._pane.typed and isinstance(self._pane.question, Pick):
                rows.append(self._picked.reminder(self._pane.typed))
            self._pane.about.show(Report(rows))
            if not self._show_doubt(self._lay):
                self.report_view.show(Report(self._diagram(self._lay)))
            return
        self._pane.about.show(Report(self._pane.hint()))
        if self._show_doubt(shown):
            return
        try:
            self.report_view.show(
                pressure.report(self.workspace.solve_needed(_require_finished(shown)))
            )
        except IncompleteError:
            waiting = Row("The pressure shows once every line has its nozzle.", tone="muted")
            self.report_view.show(Report([*self._diagram(shown), Row(), waiting]))
        except HoselayError as error:
            self.report_view.show_error(error, self._diagram(shown))

    def _show_doubt(self, lay: GrowingLay) -> bool:
        if doubt := lay.doubt:
            self.report_view.show(of_step(doubt, lay.built_with, self.workspace))
        return doubt is not None

    async def on_key(self, event: events.Key) -> None:
        if self.is_busy:
            return
        question = self._pane.question
        if self._picked and self._continues_number(event.character):
            event.stop()
            self._reopen_menu(f"{self._picked.digit}{self._pane.typed}{event.character}")
            return
        if not self._pane.press(event):
            # Any other key ends a number, so what follows is not the rest of one.
            self._picked = self._picked if self._pane.typed else None
            self._preview()
            return
        event.stop()
        if event.key != "enter":
            assert isinstance(question, Pick) and event.character
            await self._accept(DigitPick(event.character, question))
        else:
            await self.action_accept()

    def _follow_typing(self) -> None:
        self._pane.show_typing()
        self._preview()

    def _continues_number(self, character: str | None) -> bool:
        """Whether this character shows that the digit which led here began a number."""
        if not (self._picked and character and self._pane.would_type(character)):
            return False
        return self._picked.is_continued_by(self._pane.typed + character, self._pane.question)

    def _reopen_menu(self, whole: str) -> None:
        """Take back a pick whose digit began a number, and show all of that number at its menu."""
        self._kept.popitem()
        self._interview.back()
        self.update()
        self._pane.text_input.put(whole)

    def on_row_list_highlighted(self) -> None:
        self._preview()

    async def on_row_list_chosen(self) -> None:
        if isinstance(self._pane.question, Pick):
            self._pane.text_input.put("")
            await self.action_accept()

    def action_step(self, by: int) -> None:
        self._pane.step(by)
        self._preview()

    async def action_accept(self) -> None:
        if self.is_busy:
            return
        picked, typed, question = self._picked, self._pane.typed, self._pane.question
        if picked and picked.names_a_size_with(typed, question):
            self._reopen_menu(picked.digit + typed)
        elif picked and (readings := picked.readings(typed, question, self.workspace.units)):
            self._ask_which_number(readings)
            return
        await self._accept(None)

    @dialog_action
    async def _ask_which_number(self, readings: Pick) -> None:
        if text := await ask_on_screen(self, readings):
            self._picked, self.is_busy = None, False
            self._pane.text_input.put(text)
            await self._accept(None)

    async def _accept(self, picked: DigitPick | None) -> None:
        try:
            answer = self._pane.answer()
            self._as_it_stands()  # An answer can be valid alone, yet not in this lay.
        except HoselayError:
            self._preview()  # This shows the cause, and leaves the text.
            return
        if not self._is_finished:
            self._go_on(answer)
            self._picked = picked
        elif answer == "more":
            self._interview.answer(answer)
            self.update()
        else:
            await self.run_action(answer)

    def _go_on(self, answer: Any) -> None:
        self._kept.pop(self._key, None)  # The latest answer goes last, for `_reopen_menu`.
        self._kept[self._key] = answer
        self._interview.answer(answer)
        self._arrive()
        if any(line.run for line in self._lay.layout.lines):
            self._draft.keep(self._lay.built)

    def _arrive(self) -> None:
        self.update()
        if isinstance(self._pane.question, FillStep):
            self._ask_on_screen()

    @dialog_action
    async def _ask_on_screen(self) -> None:
        if (answer := await ask_on_screen(self, self._pane.question)) is not None:
            self._go_on(answer)
        else:
            self._interview.back()
            self.update()

    def action_back(self) -> None:
        if self.is_busy:
            return
        if isinstance(self._pane.question, Pick) and self._pane.typed:
            self._pane.text_input.put("")
        elif self._interview.back():
            self._arrive()
        else:
            self.action_close()

    def _close(self, saved: Preset | None) -> None:
        self._draft.discard()
        self.leave(saved)

    @dialog_action
    async def action_close(self) -> None:
        if await may_discard(self, self._save):
            self._close(None)

    async def _save(self) -> None:
        if saved := await save_as(self, _require_finished(self._as_it_stands()).layout):
            self._close(saved)

    @dialog_action
    async def action_save(self) -> None:
        await self._save()

    @dialog_action
    async def action_edit(self) -> None:
        self._close(await self.ask(EditorPage(self._as_it_stands().built, None, self._draft)))

    @dialog_action
    async def action_what_if(self) -> None:
        from hoselay.tui.pages.what_if import WhatIfPage  # It loads numpy.

        await self.ask(
            WhatIfPage(self.workspace.solve_needed(_require_finished(self._as_it_stands())))
        )

    @dialog_action
    async def action_put_on_board(self) -> None:
        from hoselay.tui.pages.board import BoardPage  # It loads the whole board package.

        await self.ask(BoardPage(_require_finished(self._as_it_stands()).layout))
