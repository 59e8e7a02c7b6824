"""The drill: a question, a typed pressure, and then the working. It changes no preset or Board."""

import time

from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal

from hoselay.drills import record, report
from hoselay.drills.kinds import LEVELS
from hoselay.drills.marking import mark
from hoselay.drills.problems import Problem, Problems
from hoselay.drills.record import Attempt
from hoselay.drills.report import AnsweredProblem
from hoselay.errors import HoselayError, IncompleteError
from hoselay.report.rows import Report, Row
from hoselay.schema.values import PRESSURE
from hoselay.tui.actions import BACK, Action, bindings, moved_key
from hoselay.tui.page import Page
from hoselay.tui.widgets.report_view import ReportView, error_row
from hoselay.tui.widgets.text import Label
from hoselay.tui.widgets.text_input import TextInput

_IN_A_SET = 10
_ABOUT = "Work out the pump pressure, type it, and press Enter."


class DrillPage(Page[None]):
    """Help and progress show on this page, so that one Esc always reaches the first screen."""

    ACTIONS = (
        Action("go_on", "Go on", "Give the answer, or take the next problem", "enter"),
        Action("show('figures')", "Figures", "Show the figures to use", "f1 question_mark"),
        Action("next_level", "Level", "Start a set at the next level", "l"),
        Action("show('progress')", "Progress", "Show how each kind has gone", "g"),
    )
    BINDINGS = bindings([*ACTIONS, moved_key("f2 f3", "Level is now l, and Progress is g")])

    def __init__(self) -> None:
        super().__init__("DRILL")
        self.add_class("drill")  # A drill has its own colour.
        self._level: int | None = None
        self._units_name = ""
        self._question = ReportView(classes="fitted padded")
        self._prompt, self._typed = Label("", "title", classes="answer"), TextInput()
        self.report_view = ReportView(classes="padded")

    def available_actions(self) -> list[Action]:
        return [*self.ACTIONS, BACK._replace(title="Leave")]

    def body(self) -> ComposeResult:
        yield self._question
        yield Horizontal(self._prompt, self._typed, classes="typing")
        yield self.report_view

    def update(self) -> None:
        if self.workspace.units.name != self._units_name:
            self._units_name = self.workspace.units.name
            self._attempts = record.load(self.workspace.home)
            self._start_set()
        self._show()

    def _start_set(self) -> None:
        self._problems = Problems(self.workspace, None, self._level)
        self._answers: list[AnsweredProblem] = []
        self._next_problem()

    def _next_problem(self) -> None:
        """After the last of a set there is none, and the summary shows."""
        is_full = len(self._answers) == _IN_A_SET
        self._problem: Problem | None = (
            None if is_full else self._problems.next(record.weights(self._attempts))
        )
        self._aside, self._asked_at = "", time.monotonic()
        self._typed.put("")

    @property
    def _current_answer(self) -> AnsweredProblem | None:
        """The answer to the problem on screen, once it is given."""
        last = self._answers[-1] if self._answers else None
        return last if last and last.problem is self._problem else None

    def _show(self, fault: HoselayError | None = None) -> None:
        problem, level = self._problem, f"level {self._level}" if self._level else "all levels"
        number = len(self._answers) + (not self._current_answer)
        place = f" · {number} of {_IN_A_SET}" if problem else ""
        self.heading = f"DRILL, not a real lay · {level}{place}"
        self.show_heading()
        question = [Row(problem.question, tone="strong")] if problem else []
        self._question.show(Report(question))
        is_asking = problem and not self._current_answer
        self._prompt.show("Your answer:" if is_asking else "Press Enter", "title")
        self._typed.placeholder = self.workspace.units.bare["pressure"].symbol if is_asking else ""
        self.report_view.show(Report([*([error_row(fault)] if fault else []), *self._rows()]))

    def _rows(self) -> list[Row]:
        problem = self._problem
        if self._aside == "progress":
            return report.progress(self._attempts)
        if self._aside and problem:
            return [Row(text) for text in (_ABOUT, *report.figures_used([problem]))]
        if answered := self._current_answer:
            return report.solution(answered)
        # The last verdict stays in view, in case one Enter too many has skipped it.
        last = report.verdict(self._answers[-1]) if self._answers else []
        if problem:
            words = " ".join(row.text for row in last)
            return [
                *report.picture(problem),
                Row(),
                Row(f"Last: {words}" if last else _ABOUT, tone="muted"),
            ]
        if self._answers:
            return [*report.summary(self._answers), Row("Enter starts another set.", tone="muted")]
        return [Row(self._problems.why_no_more(), tone="warning")]

    def on_mount(self) -> None:
        self._typed.passes_on = self._is_a_key

    def _is_a_key(self, character: str | None) -> bool:
        """An answer starts with a digit, so the page's letters are keys until one is begun."""
        if self._problem is None or self._current_answer is not None:
            return True
        return character in ("l", "L", "g", "G") and not self._typed.value

    def on_key(self, event: events.Key) -> None:
        if event.key in ("up", "down"):
            self.report_view.turn(lines=1 if event.key == "down" else -1)

    def on_input_submitted(self) -> None:
        self.action_go_on()

    def action_go_on(self) -> None:
        fault = None
        if self._aside and not self._typed.value:
            self._aside = ""
        elif self._problem is None:
            self._start_set()
        elif self._current_answer:
            self._next_problem()
        else:
            try:
                self._mark(self._problem)
            except HoselayError as error:
                fault = error
        self._show(fault)

    def _mark(self, problem: Problem) -> None:
        if not self._typed.value.strip():
            raise IncompleteError("Type a pressure first.")
        answer = PRESSURE.read(self._typed.value, self.workspace.units)
        result, seconds = mark(problem.result, answer), round(time.monotonic() - self._asked_at)
        self._answers.append(AnsweredProblem(problem, answer, result, seconds))
        self._attempts.append(attempt := Attempt(problem.kind.name, result.is_right, seconds))
        self._aside = ""
        self._typed.put("")
        try:
            record.add(self.workspace.home, attempt)
        except HoselayError as error:
            self.tell(f"DRILL · this result is not kept: {error.cause}")

    def action_show(self, aside: str) -> None:
        self._aside = "" if aside == self._aside else aside
        self._show()

    def action_next_level(self) -> None:
        self._level = None if self._level == LEVELS[-1] else (self._level or 0) + 1
        self._start_set()
        self._show()
