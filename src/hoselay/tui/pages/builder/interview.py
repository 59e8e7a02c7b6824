"""The order of the builder's questions, from the pump to each nozzle. It uses no widgets.

The interview is a generator. Going back is replaying it with one answer fewer.
"""

from collections.abc import Sequence
from typing import Any

from hoselay.catalog.department import Department
from hoselay.catalog.hose import HoseType
from hoselay.catalog.outlets import Automatic, Fog, Outlet, Tip
from hoselay.layout import edits
from hoselay.layout.model import Layout, Line
from hoselay.layout.quick.line_names import LineNames
from hoselay.layout.steps import (
    MOST_PATHS,
    Appliance,
    Floor,
    Hose,
    Nozzle,
    Parallel,
    Pipe,
    Rise,
    Step,
    is_mounted,
    step_kinds,
)
from hoselay.schema.kinds import title_of
from hoselay.schema.values import HEIGHT, Number
from hoselay.solve.network import basis_of
from hoselay.tui.flows.step_doubts import StepDoubt, step_doubt
from hoselay.tui.pages.builder import step_questions as ask
from hoselay.tui.pages.builder.questions import (
    Asking,
    Finished,
    Pick,
    Question,
    Refine,
    Type,
    amount,
)
from hoselay.tui.widgets.dialogs import Option
from hoselay.units import Units

# A choice keeps its digit wherever it is offered, but for the first question at the pump.
_NEXT: list[Option[Any]] = [
    Option(Nozzle, "A nozzle", "or another outlet, which ends the line"),
    Option(Hose, "Hose", "a length of one size"),
    Option("wye", "A wye", "splits the line in two"),
    Option(Appliance, "Standpipe, monitor, siamese", "or another appliance, with its usual loss"),
    Option(Floor, "Floors of a building", "up to a floor, or down to a basement"),
    Option(Rise, "A climb or descent", "by its height"),
    Option(
        Pipe, "Pipe", "a riser or a main with its fittings, in place of a standpipe's usual loss"
    ),
    Option("more", "Foam eductor, and more...", "also advanced settings for hose and pipe"),
]
_TWIN = Option("twin", "A second line beside it", "the same again, or another size")
_AT_THE_PUMP = (Hose, Pipe, Appliance, "more")


class Interview:
    def __init__(self, department: Department, units: Units) -> None:
        self.layout = Layout(units=units.name)
        self.line = ""  # the one being asked about
        self.branches_to_come = 0
        self._names = LineNames()
        self._basis = basis_of(self.layout, department, units)

    def questions(self) -> Asking:
        while True:
            yield from self._line(None, None)
            self.line = ""
            yield Finished()

    @property
    def _run(self) -> tuple[Step, ...]:
        return self.layout.line(self.line).run

    def _add(self, step: Step) -> None:
        self.layout = edits.splice_steps(self.layout, self.line, (len(self._run),), 0, step)

    def with_step(self, index: int, step: Step) -> Layout:
        return edits.splice_steps(self.layout, self.line, (index % len(self._run),), 1, step)

    def _upstream(self) -> list[Step]:
        """Every step from here back to the pump."""
        return edits.path_to(self.layout, self.line)[::-1]

    def _hose(self) -> HoseType | None:
        """The type of the last step if that is hose, ignoring rises and floors."""
        step = next((each for each in self._upstream() if not isinstance(each, Rise | Floor)), None)
        step = step.paths[0][-1] if isinstance(step, Parallel) else step
        return self._basis.department.hose(step.hose, step.c) if isinstance(step, Hose) else None

    def _is_mounted(self) -> bool:
        return is_mounted(reversed(self._upstream()), self._basis.department)

    def _line(self, feeder: str | None, last: str | None) -> Asking:
        """Asks for a line and all that it feeds, and gives its name. `last` is the one before."""
        before = self.layout
        name = self.line = self._names.next(feeder)
        self.layout = before._replace(lines=(*before.lines, Line(name, feeder)))
        while (choice := (yield self._what_next(last))) not in (Nozzle, "same"):
            yield from self._step(choice)
            yield from self._settle_doubt()
            step = self._run[-1]
            if (
                isinstance(step, Appliance)
                and self._basis.department.appliance(step.appliance).splits
            ):
                yield from self._branches(step)
                return name
        if choice == "same" and last:
            copied = edits.copy_line(before, last)
            twin = copied.lines[len(before.lines)]
            self.layout = edits.with_line(copied, twin.name, twin._replace(name=name))
        else:
            yield from self._outlet()
            yield from self._settle_doubt()
        return name

    @property
    def doubt(self) -> StepDoubt | None:
        """What is unlikely about the latest step."""
        if not (self.line and self._run):
            return None
        return step_doubt(self._run[-1], self.layout, self._basis.department, self._basis.units)

    def _settle_doubt(self) -> Asking:
        if doubt := self.doubt:
            options = doubt.options(self._basis.units)
            step = yield Pick("Which do you mean?", options, must_choose=True)
            self.layout = self.with_step(-1, step)

    def _branches(self, splitter: Appliance) -> Asking:
        feeder, count, last = self.line, 2, None
        if splitter.appliance != "wye":
            count = yield Type("How many lines from it?", Number(1, 8, whole=True), count, 1)
        self.branches_to_come += count
        for _ in range(count):
            self.branches_to_come -= 1
            last = yield from self._line(feeder, last)

    def _what_next(self, last: str | None) -> Pick:
        if not self._upstream():
            by_value = {option.value: option for option in _NEXT}
            return Pick("Hose or pipe?", [by_value[value] for value in _AT_THE_PUMP])
        step = self._run[-1] if self._run else None
        if step is None and last:
            same = Option("same", "Same as the last", f"a copy of {last}")
            return Pick("What comes next?", [*_NEXT, same], "same")
        default: Any = Nozzle if self._hose() or self._is_mounted() else Hose
        if isinstance(step, Appliance) and step.appliance == "standpipe":
            default = Floor
        return Pick("What comes next?", _NEXT + [_TWIN] * isinstance(step, Hose | Pipe), default)

    def _step(self, choice: Any) -> Asking:
        if choice is Hose:
            self._add((yield from ask.hose(self._basis, 4 if not self._upstream() else 3)))
        elif choice is Pipe:
            yield from self._pipe()
        elif choice == "wye":
            self._add(Appliance("wye"))
        elif choice == "twin":
            yield from self._twin()
        elif choice == "more":
            yield from self._more()
        else:
            self._add((yield from ask.any_step(choice, self._basis)))

    def _pipe(self) -> Asking:
        self._add(pipe := (yield from ask.pipe(self._basis)))
        self.layout = self.with_step(-1, pipe._replace(fittings=(yield ask.fittings(self._basis))))
        about = "Leave it at 0 if the pipe is level, or if you will name the floor."
        rise = yield amount(self._basis.units, "How far does it rise?", HEIGHT, 0, about)
        if rise.number:
            self._add(Rise(rise))

    def _twin(self) -> Asking:
        step: Any = self._run[-1]
        options = [
            Option(False, "The same again"),
            Option(True, "Another hose", "the flow divides by itself"),
        ]
        other = step
        if (yield Pick("What is laid beside it?", options)):
            other = yield from ask.hose(self._basis, step.length)
        if other is step and isinstance(step, Hose) and step.abreast < MOST_PATHS:
            self.layout = self.with_step(-1, step._replace(abreast=step.abreast + 1))
        else:
            self.layout = self.with_step(-1, Parallel(((step,), (other,))))

    def _more(self) -> Asking:
        """Each kind of step with no question of its own, and the last conduit's other fields."""
        asked = {Parallel, *(option.value for option in _NEXT)}
        kinds = [
            kind
            for kind in step_kinds().values()
            if kind not in asked and not issubclass(kind, Outlet)
        ]
        options = [Option(kind, *title_of(kind)) for kind in kinds]
        for index in [n for n, step in enumerate(self._run) if isinstance(step, Hose | Pipe)][-1:]:
            about = "its own coefficient, method, age, roughness"
            options.append(
                Option(
                    index,
                    f"Options of the last {title_of(type(self._run[index])).text.lower()}",
                    about,
                )
            )
        choice = yield Pick("What else?", options)
        if isinstance(choice, int):
            self.layout = self.with_step(
                choice, (yield Refine("Options", self._run[choice], choice))
            )
        else:
            self._add((yield from ask.any_step(choice, self._basis)))

    def _outlet(self) -> Asking:
        mounted = self._is_mounted()
        self._add(outlet := (yield from ask.outlet(self._basis, self._hose(), mounted)))
        if isinstance(outlet, Tip | Fog | Automatic):
            pressure = yield ask.nozzle_pressure(outlet, self._basis, mounted)
            self.layout = self.with_step(-1, outlet._replace(pressure=pressure))


def replay(
    department: Department, units: Units, answers: Sequence[Any]
) -> tuple[Interview, Question | Finished]:
    """The interview after these answers, and its next question."""
    interview = Interview(department, units)
    asking = interview.questions()
    question = next(asking)
    for answer in answers:
        question = asking.send(answer)
    return interview, question
