"""The builder's questions, in the order that the water goes. No screen is involved here.

The interview is a generator. Going back is replaying it with one answer fewer.
"""

from collections.abc import Sequence
from typing import Any

from hoselay.catalog import pipes
from hoselay.catalog.department import Department
from hoselay.catalog.hose import HoseType
from hoselay.catalog.outlets import NOZZLE_PRESSURE, TIP, Automatic, Fog, Tip, outlet_kinds
from hoselay.catalog.tables import table
from hoselay.layout import edits
from hoselay.layout.model import Layout, Line
from hoselay.layout.quick.parser import line_name
from hoselay.layout.steps import (
    Appliance,
    Floor,
    Hose,
    Nozzle,
    Parallel,
    Pipe,
    Rise,
    Step,
    step_kinds,
)
from hoselay.layout.words import said
from hoselay.report.pressure import round_flows
from hoselay.schema.records import Field, fields_of, title_of
from hoselay.schema.values import LENGTH, NOZZLE_FLOW, Number
from hoselay.solve.demand import demand_of
from hoselay.solve.network import basis_of
from hoselay.tui.builder.questions import (
    Asking,
    Count,
    Pick,
    Question,
    Refine,
    Type,
    amount,
    short_list,
)
from hoselay.tui.choices import choices
from hoselay.tui.dialogs import Option
from hoselay.units import US, Quantity, Units

FINISHED = "The lay is finished."
_NEXT = {
    "nozzle": ("A nozzle", "or another outlet, which ends the line"),
    "hose": ("Hose", "a length of one size"),
    "wye": ("A wye", "splits the line in two"),
    "appliance": ("An appliance", "standpipe, monitor, siamese, manifold"),
    "floor": ("Floors of a building", "up to a floor, or down to a basement"),
    "rise": ("A climb or descent", "by its height"),
    "pipe": ("Pipe", "a riser or a main, with its fittings"),
    "twin": ("A second line beside it", "the same again, or another size"),
    "refine": ("More about that", "its own coefficient, age, method and so on"),
    "other": ("Something else", "such as a foam eductor"),
}
_COMMON_TIPS = (0.875, 0.9375, 1.125, 1.25, 1, 1.375, 1.5, 1.75, 2)
_COMMON_PIPES = (4, 6, 2.5, 3, 2, 8, 5, 1.5)
_STARTS = {"fdc": 150, "sprinkler_head": 7, "deliver": 20}  # psi
_FLOWS = {"eductor": 95, "deliver": 1000}  # gpm


class Interview:
    def __init__(self, department: Department, units: Units) -> None:
        self.department, self.units = department, units
        self.layout = Layout(units=units.name)
        self.line = ""  # the one being asked about

    @property
    def _run(self) -> tuple[Step, ...]:
        return self.layout.line(self.line).run

    def with_last(self, step: Step) -> Layout:
        return edits.splice_steps(self.layout, self.line, (len(self._run) - 1,), 1, step)

    def _add(self, step: Step) -> None:
        self.layout = edits.splice_steps(self.layout, self.line, (len(self._run),), 0, step)

    def _upstream(self) -> list[Step]:
        """Every step from here back to the pump."""
        line = self.layout.line(self.line)
        steps = list(reversed(line.run))
        while line.feeder:
            line = self.layout.line(line.feeder)
            steps += reversed(line.run)
        return steps

    def questions(self) -> Asking:
        discharges = 0
        while True:
            discharges += 1
            yield from self._line(None, discharges, None)
            self.line = ""
            yield Pick(FINISHED, ())  # the page offers what to do; an answer means "one more"

    def _line(self, feeder: str | None, discharge: int, last: str | None) -> Asking:
        before = self.layout
        name = self.line = line_name(list(before.lines), feeder, discharge)
        self.layout = before._replace(lines=(*before.lines, Line(name, feeder)))
        while True:
            choice = yield self._what_next(last)
            if choice == "same" and last:
                copied = edits.copy_line(before, last)
                twin = copied.lines[len(before.lines)]
                self.layout = edits.with_line(copied, twin.name, twin._replace(name=name))
                return name
            if choice == "nozzle":
                yield from self._outlet()
                return name
            yield from getattr(self, f"_ask_{choice}")()
            step = self._run[-1]
            if isinstance(step, Appliance) and self.department.appliance(step.appliance).splits:
                count = (
                    2
                    if choice == "wye"
                    else (yield Type("How many lines from it?", Number(1, 8, whole=True), 2, 1))
                )
                branch = None
                for _ in range(count):
                    branch = yield from self._line(name, discharge, branch)
                return name

    def _what_next(self, last: str | None) -> Pick:
        step = self._run[-1] if self._run else None
        if step is None:
            keys = [
                "hose",
                "pipe",
                "appliance",
                "other",
                *(["floor", "rise", "nozzle"] if self._upstream() else []),
            ]
            same = [Option("same", "Same as the last", f"a copy of {last}")] if last else []
            return Pick("Hose or pipe?", [*same, *(Option(key, *_NEXT[key]) for key in keys)])
        is_conduit = isinstance(step, Hose | Pipe)
        keys = [key for key in _NEXT if is_conduit or key not in ("twin", "refine")]
        default = "nozzle" if self._hose() or self._is_mounted() else "hose"
        if isinstance(step, Appliance) and step.appliance == "standpipe":
            default = "floor"
        return Pick("What comes next?", [Option(key, *_NEXT[key]) for key in keys], default)

    def _hose(self) -> HoseType | None:
        """The hose that the water is in, if it has not since gone into anything else."""
        step = next((each for each in self._upstream() if not isinstance(each, Rise | Floor)), None)
        step = step.paths[0][-1] if isinstance(step, Parallel) else step
        return self.department.hose(step.hose, step.c) if isinstance(step, Hose) else None

    def _is_mounted(self) -> bool:
        appliances = [step.appliance for step in self._upstream() if isinstance(step, Appliance)]
        return any(self.department.appliance(name).mounted for name in appliances)

    def _pick(self, prompt: str, field: Field) -> Asking:
        return short_list(prompt, choices(field.ask.value, self.department, self.units))

    def _new_hose(self, length: Quantity | None = None) -> Asking:
        name = yield from self._pick("Which hose?", fields_of(Hose)[0])
        section = self.department.hose(name).section
        usual = length or section._replace(
            number=section.number * (3 if self.layout.line(self.line).feeder else 4)
        )
        return Hose(
            name,
            (
                yield Type(
                    "How long?",
                    LENGTH,
                    usual,
                    section.to(usual.unit).number,
                    f"One length is {said(section)}.",
                )
            ),
        )

    def _ask_hose(self) -> Asking:
        self._add((yield from self._new_hose()))

    def _ask_twin(self) -> Asking:
        step: Any = self._run[-1]
        options = [
            Option(False, "The same again"),
            Option(True, "Another hose", "the flow divides by itself"),
        ]
        if not (yield Pick("What lies beside it?", options)):
            twice = isinstance(step, Hose) and step.abreast < 8
            self.layout = self.with_last(
                step._replace(abreast=step.abreast + 1) if twice else Parallel(((step,), (step,)))
            )
        else:
            self.layout = self.with_last(
                Parallel(((step,), ((yield from self._new_hose(step.length)),)))
            )

    def _ask_pipe(self) -> Asking:
        fields = {field.key: field.ask for field in fields_of(Pipe)}
        material = yield from self._pick("Which material?", fields_of(Pipe)[0])
        size = bore = None
        if pipes.material(material).bores:
            listed = choices(fields["size"].value, self.department, self.units, material)
            sizes: list[Any] = [
                each._replace(value=fields["size"].value.read(each.value, self.units))
                for each in listed
            ]
            sizes.sort(
                key=lambda each: [*_COMMON_PIPES, each.value.nominal].index(each.value.nominal)
            )
            size = yield from short_list("Which size?", sizes)
        else:
            bore = yield amount(self.units, "What is its bore?", fields["bore"].value, 4)
        pipe = Pipe(material, (yield amount(self.units, "How long?", LENGTH)), size, bore=bore)
        self._add(pipe)
        fittings = yield Count(
            "Which fittings?", choices(fields["fittings"].value, self.department, self.units)
        )
        self.layout = self.with_last(pipe._replace(fittings=fittings))

    def _ask_refine(self) -> Asking:
        self.layout = self.with_last((yield Refine("More about that", self._run[-1])))

    def _ask_wye(self) -> Asking:
        self._add(Appliance("wye"))
        yield from ()

    def _ask_appliance(self) -> Asking:
        self._add(Appliance((yield from self._pick("Which appliance?", fields_of(Appliance)[0]))))

    def _ask_floor(self) -> Asking:
        ask = fields_of(Floor)[0].ask
        self._add(Floor((yield amount(self.units, "To which floor?", ask.value, 3, ask.help))))

    def _ask_rise(self) -> Asking:
        ask = fields_of(Rise)[0].ask
        self._add(Rise((yield amount(self.units, "How far up?", ask.value, 20, ask.help))))

    def _ask_other(self) -> Asking:
        asked = {Hose, Pipe, Appliance, Floor, Rise, Parallel, Nozzle, *outlet_kinds().values()}
        kinds = [
            Option(kind, *title_of(kind)) for kind in step_kinds().values() if kind not in asked
        ]
        self._add((yield from self._by_fields((yield Pick("Which?", kinds)))))

    def _by_fields(self, kind: Any) -> Asking:
        """Any kind of step, by asking for each field that it must have."""
        values, key = [], fields_of(kind)[0].key
        for field in (field for field in fields_of(kind) if field.required):
            ask, prompt = field.ask, f"{field.ask.label}?"
            start = {"pressure": _STARTS, "flow": _FLOWS}.get(ask.value.kind or "", {}).get(key)
            if ask.value.section:
                values.append((yield from self._pick(prompt, field)))
            else:
                values.append((yield amount(self.units, prompt, ask.value, start, ask.help)))
        return kind(*values)

    def _outlet(self) -> Asking:
        kinds = [Fog, Tip, Automatic, Nozzle]
        kinds += [kind for kind in outlet_kinds().values() if kind not in kinds]
        kind = yield Pick("Which nozzle?", [Option(kind, *title_of(kind)) for kind in kinds])
        hose, mounted = self._hose(), self._is_mounted()
        if kind is Tip:
            nozzle = Tip((yield from self._tip(hose, mounted)))
        elif kind in (Fog, Automatic):
            flow = round_flows([hose.usual_flow if hose else 500 if mounted else 150], US["flow"])[
                0
            ]
            nozzle = kind(
                (
                    yield amount(
                        self.units,
                        "What flow?",
                        NOZZLE_FLOW,
                        flow,
                        "The nozzle's rating, or the flow wanted.",
                    )
                )
            )
        else:
            self._add((yield from self._by_fields(kind)))
            return
        self._add(nozzle)
        usual = demand_of(
            nozzle, mounted, basis_of(self.layout, self.department, self.units)
        ).pressure
        about = "" if kind is Tip else "100, 75 and 50 psi are common."
        pressure = yield amount(
            self.units, "At what nozzle pressure?", NOZZLE_PRESSURE, usual, about
        )
        self.layout = self.with_last(nozzle._replace(pressure=pressure))

    def _tip(self, hose: HoseType | None, mounted: bool) -> Asking:
        first = 1.375 if mounted else 0.875 if hose and hose.size.value < 2.1 else 1.125
        basis, options = basis_of(self.layout, self.department, self.units), list[Option[Any]]()
        for inches in dict.fromkeys([first, *_COMMON_TIPS, *table("nozzles")["tips"]]):
            size = US.quantity("bore", inches)
            demand = demand_of(Tip(size), mounted, basis)
            about = (
                f"{self.units.show('flow', demand.flow)} · at "
                f"{self.units.show('pressure', demand.pressure)}"
            )
            options.append(Option(size, said(size, self.units), about))
        size = yield from short_list("Which tip?", [*options, Option("other", "Another size")])
        return (yield amount(self.units, "What size of tip?", TIP)) if size == "other" else size


def replay(
    department: Department, units: Units, answers: Sequence[Any]
) -> tuple[Interview, Question]:
    """The interview after these answers, and its next question."""
    interview = Interview(department, units)
    asking = interview.questions()
    question = next(asking)
    for answer in answers:
        question = asking.send(answer)
    return interview, question
