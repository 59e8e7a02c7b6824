"""A source of problems for one rig: random, realistic, and never the same one twice."""

from collections.abc import Mapping
from random import Random
from typing import NamedTuple

from hoselay.drills.equipment import equipment_of
from hoselay.drills.kinds import KINDS, Chooser, Lines, NoEquipmentError, ProblemKind
from hoselay.drills.marking import passes_a_mistake
from hoselay.drills.mistakes import Mistake, mistakes_in
from hoselay.drills.wording import question
from hoselay.errors import HoselayError, InputError
from hoselay.layout.model import Layout
from hoselay.loading import read_quick_line
from hoselay.quickline.readings import quick_line
from hoselay.solve.remarks import department_warnings
from hoselay.solve.result import Result
from hoselay.workspace import Workspace

_TRIES = 200  # for a new problem of one kind, before that kind counts as used up


class Problem(NamedTuple):
    kind: ProblemKind
    question: str
    lay: str  # as a quick line
    result: Result
    mistakes: tuple[Mistake, ...]


class Problems:
    def __init__(self, workspace: Workspace, seed: int | None, level: int | None = None) -> None:
        """With no `level`, problems are of every level."""
        self._workspace, self._level = workspace, level
        self._chooser = Chooser(Random(seed), equipment_of(workspace))
        self._kinds = [kind for kind in KINDS if level in (None, kind.level)]
        self._tried: set[object] = set()
        self.count = 0  # made so far

    def next(self, weights: Mapping[str, int] | None = None) -> Problem | None:
        """A new problem, or None if there are no more. `weights` favours kinds, by name."""
        while self._kinds:
            favoured = [x for x in self._kinds for _ in range((weights or {}).get(x.name, 1))]
            kind = self._chooser.one_of(favoured)
            if problem := self._new(kind):
                self.count += 1
                return problem
            self._kinds.remove(kind)
        return None

    def take(self, count: int) -> list[Problem]:
        problems = []
        for _ in range(count):
            if not (problem := self.next()):
                raise InputError(self.why_no_more())
            problems.append(problem)
        return problems

    def why_no_more(self) -> str:
        rig = self._workspace.department.rig_name or "This rig"
        at = f" at level {self._level}" if self._level else ""
        if self.count:
            return f"{rig} has only {self.count} different problems{at}. Ask for no more than that."
        fix = "Try another level, or save" if self._level else "Save"
        return f"{rig} has nothing to drill on{at}. {fix} a lay of hose with a nozzle as a preset."

    def _new(self, kind: ProblemKind) -> Problem | None:
        for _ in range(_TRIES):
            try:
                lines = kind.make(self._chooser)
            except NoEquipmentError:
                continue
            # The same two lines in the other order are the same problem.
            runs = frozenset(line.run for line in lines)
            if runs not in self._tried and not runs & self._chooser.equipment.tested:
                self._tried.add(runs)
                if problem := self._solved(kind, lines):
                    return problem
        return None

    def _solved(self, kind: ProblemKind, lines: Lines) -> Problem | None:
        """None for a lay with a warning, a doubt or no answer, or one that a mistake passes."""
        workspace = self._workspace
        layout = Layout(units=workspace.units.name, lines=lines)
        try:
            if not (lay := quick_line(layout, workspace.department, workspace.units)):
                return None
            result = workspace.solve_needed(read_quick_line(workspace, lay))
        except HoselayError:
            return None
        if set(result.warnings) - set(department_warnings(workspace.department)):
            return None
        if passes_a_mistake(result):
            return None
        words = question(
            result, None if lines[1:] else self._chooser.equipment.preconnect_in(lines[0].run)
        )
        if words in self._tried:  # a nozzle may be given by its name, and by its figures
            return None
        self._tried.add(words)
        return Problem(kind, words, lay, result, mistakes_in(result))
