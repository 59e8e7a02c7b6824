"""The order of the builder's questions, from the pump to each nozzle.

To offer something new, add its option in `next_step`, and its questions in `GrowingLay._step`.
"""

from functools import partial
from typing import Any, TypeVar

from hoselay.catalog.department import Department
from hoselay.catalog.hose import HoseType
from hoselay.catalog.outlets import Automatic, Fdc, Fog, Outlet, Tip
from hoselay.doubts.amounts import hose_typos, with_explicit_units
from hoselay.doubts.doubt import Doubt
from hoselay.errors import InputError
from hoselay.interview.builder import lateral_questions, next_step
from hoselay.interview.builder import step_questions as ask
from hoselay.interview.builder.height_questions import Height, HeightQuestions, height_after
from hoselay.interview.builder.next_step import side_by_side
from hoselay.interview.option import Option
from hoselay.interview.questions import Asking, FillStep, Finished, Pick, Type
from hoselay.layout import edits
from hoselay.layout.describe import brief
from hoselay.layout.laterals import WYE, with_trunk
from hoselay.layout.model import Layout, Line
from hoselay.layout.steps import (
    MOST_PATHS,
    Appliance,
    Eductor,
    Floor,
    Hose,
    Nozzle,
    Parallel,
    Pipe,
    ReducingValve,
    Rise,
    Step,
    is_mounted,
    is_outlet,
    step_kinds,
)
from hoselay.quickline.line_names import LineNames
from hoselay.report.doubts import StepReading, step_doubt
from hoselay.schema.kinds import title_of
from hoselay.schema.values import Number
from hoselay.solve.network.build import basis_of
from hoselay.units import Quantity, Units

Kind = TypeVar("Kind")
_HAVE_QUESTIONS = (Hose, Pipe, Parallel, Appliance, Floor, Rise, ReducingValve, Nozzle, Outlet)


class GrowingLay:
    def __init__(self, department: Department, units: Units) -> None:
        self.layout = Layout(units=units.name)
        self.line = ""  # This is the one being asked about.
        self.branches_to_come = 0
        self._last: str | None = None  # A branch starts from the answers of this one before it.
        self._names = LineNames()
        self._laterals: lateral_questions.Laterals | None = None
        self._basis = basis_of(self.layout, department, units)

    def questions(self) -> Asking:
        while True:
            yield from self._line(None, None)
            self.line = ""
            yield Finished()

    @property
    def built(self) -> Layout:
        """The lay to show or save. In `layout`, a wildland lay is one line until it is finished."""
        return self._with_laterals(self.layout)

    def built_with(self, step: Step) -> Layout:
        """The same, with another step in place of the latest."""
        return self._with_laterals(self.with_step(-1, step))

    def _with_laterals(self, layout: Layout) -> Layout:
        run = layout.line(self.line).run if self._laterals else ()
        if not (self._laterals and is_outlet(run[-1])):
            return layout
        hose, rise, _, *lateral = run
        assert isinstance(hose, Hose) and isinstance(rise, Rise)
        others = edits.delete_line(layout, self.line)
        return with_trunk(others, hose, rise.rise, tuple(lateral), *self._laterals)

    @property
    def place(self) -> tuple[str, int]:
        """The line being asked about, and how much it has. A line laid beside another counts."""
        return self.line, sum(map(side_by_side, self._run)) if self.line else 0

    @property
    def height(self) -> Height | None:
        """The height counted so far on the way to this point."""
        return height_after(self._path) if self.line else None

    @property
    def doubt(self) -> Doubt[StepReading] | None:
        """What is unlikely about the latest step."""
        if not (self.line and self._run):
            return None
        return step_doubt(self._run[-1], self.layout, self._basis.department, self._basis.units)

    def with_step(self, index: int, step: Step) -> Layout:
        return edits.splice_steps(self.layout, self.line, (index % len(self._run),), 1, step)

    @property
    def _run(self) -> tuple[Step, ...]:
        return self.layout.line(self.line).run

    @property
    def _path(self) -> list[Step]:
        return edits.path_to(self.layout, self.line)

    @property
    def _last_run(self) -> tuple[Step, ...]:
        return self.layout.line(self._last).run if self._last else ()

    def _like(self, kind: type[Kind]) -> Kind | None:
        """The last branch's step that corresponds to this line's next step of a kind."""
        laid = sum(isinstance(step, kind) for step in self._run)
        return next(iter([s for s in self._last_run if isinstance(s, kind)][laid:]), None)

    def _hose(self) -> HoseType | None:
        """The type of the last step if that is hose, ignoring rises and floors."""
        step = next((each for each in reversed(self._path) if not isinstance(each, Height)), None)
        step = step.paths[0][-1] if isinstance(step, Parallel) else step
        return self._basis.department.hose(step.hose, step.c) if isinstance(step, Hose) else None

    def _is_mounted(self) -> bool:
        return is_mounted(self._path, self._basis.department)

    def _add(self, step: Step) -> None:
        self.layout = edits.splice_steps(self.layout, self.line, (len(self._run),), 0, step)

    def _add_answer(self, asking: Asking) -> Asking:
        """Add the step that some questions give, if they give one."""
        if step := (yield from asking):
            self._add(step)
            yield from self._settle_doubt()

    def _settle_doubt(self) -> Asking:
        if doubt := self.doubt:
            titled = zip(doubt.readings, doubt.titles, strict=True)
            options = [Option(each.step, each.words, title.lower()) for each, title in titled]
            short = {each.step: each.brief for each in doubt.readings}
            short = {s: text.removeprefix("standpipe ") for s, text in short.items()}
            step = yield Pick("doubt", "Which do you mean?", options, must_choose=True, short=short)
            self.layout = self.with_step(-1, step)

    def _line(self, feeder: str | None, last: str | None) -> Asking:
        """Asks for a line and all that it feeds, and gives its name. `last` is the one before."""
        before, self._last = self.layout, last
        name = self.line = self._names.next(feeder)
        self.layout = before._replace(lines=(*before.lines, Line(name, feeder)))
        while not any(map(is_outlet, self._run)):
            choice = yield self._what_next()
            if choice == "same" and last:
                copied = edits.copy_line(before, last)
                twin = copied.lines[len(before.lines)]
                self.layout = edits.with_line(copied, twin.name, twin._replace(name=name))
                break
            if choice == next_step.WILDLAND.value:
                yield from self._wildland()
                break
            yield from self._step(choice)
            yield from self._settle_doubt()
            step = self._run[-1]
            if (
                isinstance(step, Appliance)
                and self._basis.department.appliance(step.appliance).splits
            ):
                yield from self._branches(step)
                break
        return name

    def _wildland(self) -> Asking:
        """It is asked as one line to its last nozzle, so that each answer is checked as usual."""
        yield from self._add_answer(lateral_questions.trunk(self._basis))
        rise = yield from lateral_questions.rise(self._basis)
        (hose,) = self._run
        assert isinstance(hose, Hose)
        if abs(rise.rise.value) > hose.length.value:
            raise InputError(f"A trunk of {hose.length} does not reach that far. Check both.")
        # Given its unit, a small rise is not doubted as a count of floors, which a slope lacks.
        self._add(with_explicit_units(rise))
        self._laterals = yield from lateral_questions.laterals(hose, self._basis)
        self._add(WYE)
        yield from self._add_answer(lateral_questions.lateral(self._basis))
        yield from self._nozzle(None, lateral_questions.usual_flow(self._basis))
        yield from self._settle_doubt()
        self.layout, self._laterals = self.built, None

    def _branches(self, splitter: Appliance) -> Asking:
        feeder, count, last = self.line, 2, None
        if splitter.appliance != "wye":
            count = yield Type(
                "branches", "How many lines from it?", Number(1, 8, whole=True), count, 1
            )
        self.branches_to_come += count
        for _ in range(count):
            self.branches_to_come -= 1
            last = yield from self._line(feeder, last)

    def _what_next(self) -> Pick:
        if not self._path:
            return next_step.at_the_pump()
        run, last_run = self._run, self._last_run
        default: Any = Nozzle if self._hose() or self._is_mounted() else Hose
        if last_run[len(run) :] and [*map(type, run)] == [*map(type, last_run[: len(run)])]:
            default = next_step.choice_for(last_run[len(run) :], bool(self.height))
        return next_step.what_next(self._path, run, default, self._last)

    def _step(self, choice: Any) -> Asking:
        if choice is Nozzle:
            yield from self._outlet()
        elif choice is Hose:
            self._add((yield from ask.hose(self._basis, 3 if self._path else 4, self._like(Hose))))
        elif choice == "wye":
            self._add(Appliance("wye"))
        elif choice == "building":
            yield from self._building()
        elif choice is Appliance:
            yield from self._appliance()
        elif choice == "height":
            yield from self._add_answer(self._heights().of("this point"))
        elif choice is Pipe:
            yield from self._pipe()
            yield from self._add_answer(self._heights().of_pipe())
        elif choice == "twin":
            yield from self._twin()
        else:
            yield from self._more()

    def _heights(self) -> HeightQuestions:
        like = None
        if self._last and any(isinstance(step, Height) for step in self._last_run):
            like = height_after(edits.path_to(self.layout, self._last))
        return HeightQuestions(self._basis, self.height, like)

    def _building(self) -> Asking:
        system = yield next_step.which_system(self._path, self._like(Fdc))
        if system is Fdc:
            yield from self._add_answer(self._heights().at_end("the connection", has_floors=False))
            self._add((yield from ask.any_step(Fdc, self._basis, self._like(Fdc))))
            return
        if system is Pipe:
            yield from self._pipe()
        else:
            yield from self._add_answer(ask.standpipe(self._basis))
        yield from self._add_answer(self._heights().of("the nozzle", Floor))
        yield from self._add_answer(ask.reducing_valve(self._basis))

    def _appliance(self) -> Asking:
        self._add(step := (yield from ask.appliance(self._basis, self._like(Appliance))))
        if step.appliance == "aerial":
            yield from self._add_answer(self._heights().of("its tip", Rise))

    def _pipe(self) -> Asking:
        like = self._like(Pipe)
        self._add(pipe := (yield from ask.pipe(self._basis, like)))
        fittings = yield ask.fittings(self._basis, like)
        self.layout = self.with_step(-1, pipe._replace(fittings=fittings))
        yield from self._settle_doubt()

    def _twin(self) -> Asking:
        index = next_step.last_conduit(self._run)
        assert index is not None
        step: Any = self._run[index]
        paths = step.paths if isinstance(step, Parallel) else ((step,),)
        if side_by_side(step) >= MOST_PATHS:
            raise InputError(f"At most {MOST_PATHS} lines can lie side by side.")
        options = [
            Option(False, "The same again"),
            Option(True, "Another size or length", "the flow divides by itself"),
        ]
        (last,) = paths[-1]
        if (yield Pick("twin", "What is laid beside it?", options)):
            paths = (*paths, ((yield from self._hose_beside(last.length)),))
        elif isinstance(last, Hose):
            paths = (*paths[:-1], (last._replace(abreast=last.abreast + 1),))
        else:
            paths = (*paths, (last,))
        self.layout = self.with_step(index, Parallel(paths) if paths[1:] else paths[0][0])

    def _hose_beside(self, length: Quantity) -> Asking:
        """Its doubts are settled here, because a parallel step raises none."""
        hose = yield from ask.hose(self._basis, length)
        if doubt := next((x for x in hose_typos(hose, self._basis.department) if x.likelier), None):
            options = [Option(x, brief(x, self._basis.units)) for x in doubt.readings]
            hose = yield Pick(
                "doubt", f"{doubt.why}. Which do you mean?", options, must_choose=True
            )
        return hose

    def _more(self) -> Asking:
        """Each kind of step with no question of its own, and the last conduit's other fields."""
        kinds = [kind for kind in step_kinds().values() if not issubclass(kind, _HAVE_QUESTIONS)]
        options = [Option(kind, *title_of(kind)) for kind in kinds]
        for index in [n for n, step in enumerate(self._run) if isinstance(step, Hose | Pipe)][-1:]:
            title = f"Options of the {title_of(type(self._run[index])).text.lower()}"
            options.append(Option(index, title, "its own coefficient, method, age, roughness"))
        choice = yield Pick("more", "What else?", options)
        if isinstance(choice, int):
            old, placed = self._run[choice], partial(self.with_step, choice)
            self.layout = placed((yield FillStep("options", "Options", type(old), old, placed)))
        else:
            self._add((yield from ask.any_step(choice, self._basis, self._like(choice))))

    def _outlet(self) -> Asking:
        # The height comes first, so that no pressure is ever shown without it.
        yield from self._add_answer(self._heights().at_end("the nozzle"))
        like = next(filter(is_outlet, self._last_run), None)
        # Beyond a wye the eductor's flow is shared, so only this line's own eductor counts.
        if eductor := next((step for step in self._run if isinstance(step, Eductor)), None):
            yield from self._nozzle(None, Quantity(*eductor.flow))
            return
        if like is None and not self._is_mounted() and (usual := self._basis.department.rig.nozzle):
            like = Nozzle(usual)
        yield from self._nozzle(like, None)

    def _nozzle(self, like: Step | None, flow: Quantity | None) -> Asking:
        mounted = self._is_mounted()
        self._add(outlet := (yield from ask.outlet(self._basis, self._hose(), mounted, like, flow)))
        if isinstance(outlet, Tip | Fog | Automatic):
            question = ask.nozzle_pressure(outlet, self._basis, mounted)
            # Until it is answered, the lay shows the pressure that Enter would give.
            self.layout = self.with_step(-1, outlet._replace(pressure=question.default))
            self.layout = self.with_step(-1, outlet._replace(pressure=(yield question)))
