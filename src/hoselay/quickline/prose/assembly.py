"""The last pass over a quick line: assemble its facts into lines."""

from collections.abc import Sequence

from hoselay.catalog.outlets import Automatic, Deliver, Fdc, Fog, Outlet
from hoselay.catalog.tables import table
from hoselay.doubts.feed import hand_flow
from hoselay.errors import IncompleteError, Span, pointing
from hoselay.layout.model import Layout, Line
from hoselay.layout.standpipes import with_posted, with_valves_at_outlets
from hoselay.layout.steps import (
    Appliance,
    Eductor,
    Hose,
    Nozzle,
    Pipe,
    Step,
    is_mounted,
)
from hoselay.layout.tree import check_size
from hoselay.quickline.hoses import (
    MOST_FLOW_FOR_EACH,
    last_equipment,
    length_note,
    lengthened,
    lengths_of,
)
from hoselay.quickline.line_names import LineNames
from hoselay.quickline.nozzles import NoNozzleError
from hoselay.quickline.prose.clauses import EACH, clauses, splits, with_counts_settled
from hoselay.quickline.prose.conduits import CountedConduit, to_conduit
from hoselay.quickline.prose.cursor import Cursor
from hoselay.quickline.prose.facts import OUTLET_KINDS, Fact, HoseFact
from hoselay.quickline.prose.order import in_order
from hoselay.quickline.prose.tokens import Mark
from hoselay.quickline.prose.typed_outlet import TypedOutlet
from hoselay.schema.values import NOZZLE_FLOW
from hoselay.units import Quantity

_SEVERAL_TIPS = ("tips", "smooth-bores", "smoothbores")


def assemble(facts: list[Fact], cursor: Cursor, discharges: int = 0) -> list[Line]:
    """Build lines from facts. `discharges` is how many lines already start at the pump."""
    if not facts:
        raise cursor.missing(
            f"Go on with a length, a hose and a nozzle, as in {cursor.example.lay}."
        )
    found = with_counts_settled(clauses(facts, cursor), cursor)
    ordered = [in_order(clause, cursor) for clause in found]
    steps = [each for each, _ in ordered]
    # "A and B, off a wye fed by C": the wye and C come before both.
    last, feeding = ordered[-1]
    has_wye = any(splits(fact, cursor) for each in steps[:-1] for fact in each)
    if steps[1:] and not has_wye and any(splits(fact, cursor) for fact in last[:feeding]):
        steps[0], steps[-1] = last[:feeding] + steps[0], last[feeding:]
    lines = _LineBuilder(cursor, discharges, is_alone=len(found) == 1)
    for clause, each in zip(found, steps, strict=True):
        lines.add(clause, [fact for fact in each if fact.kind != "posted"])
        lines.post(clause)
    lines.place_last_height(found)
    if valve := next((fact for fact in reversed(facts) if fact.kind == "valve"), None):
        with pointing(valve.span):
            lines.place_valves()
    _check_nothing_is_left_out(lines.lines, facts, cursor)
    return lines.lines


def _check_nothing_is_left_out(lines: list[Line], facts: list[Fact], cursor: Cursor) -> None:
    steps = [step for line in lines for step in line.run]
    hoses = [step for step in steps if isinstance(step, Hose)]
    is_laid = hoses or any(isinstance(s, Pipe) or is_mounted([s], cursor.department) for s in steps)
    if not is_laid and any(
        "described" in fact.around or fact.kind == "described" for fact in facts
    ):
        # "Crosslay tip 7/8" is not a nozzle on the pump.
        raise IncompleteError(
            "How much hose? Give its length and size, or a preset's whole name.", span=facts[0].span
        )
    is_one_line = len(hoses) == 1 and hoses[0].abreast == 1
    if is_one_line and not any(f.kind == "hose" and f.value.counts == "lengths" for f in facts):
        for fact in facts:
            if "lines" in fact.around:
                raise cursor.unfinished('How many lines? Give it as in "two lines".', fact.span)


class _LineBuilder:
    def __init__(self, cursor: Cursor, discharges: int, *, is_alone: bool) -> None:
        self.cursor, self.names, self.is_alone = cursor, LineNames(discharges), is_alone
        self.lines: list[Line] = []
        self.wye: str | None = None  # the latest line that others branch from
        self.mounted = False  # at that wye
        self.posted: Quantity | None = None

    def add(self, clause: list[Fact], facts: list[Fact]) -> None:
        outlet, run = TypedOutlet(clause, self.cursor), list[Step]()
        crews: tuple[int, int] | None = None  # where in the run they start, and how many
        for at, fact in enumerate(facts):
            if fact.kind == "hose":
                if not fact.value.counts and at and splits(facts[at - 1], self.cursor):
                    fact.value.counts = "lines"
                hose = to_conduit(fact.value, self.cursor)
                count = (
                    _crew_count(hose, fact, facts, at, outlet, self.cursor, is_alone=self.is_alone)
                    if crews is None
                    else 1
                )
                crews = (len(run), count) if count > 1 else crews
                step = hose.step
                if count == 1 and isinstance(step, Hose):
                    times, step = self.cursor.counts.get(step), step._replace(abreast=hose.lines)
                    if times:
                        self.cursor.counts[step] = times
                run.append(step)
                if count == 1 and hose.lines > 1 and self._is_siamesed_on(facts[at + 1 :]):
                    run.append(Appliance("siamese"))
            else:
                self._add_step(run, fact, clause, outlet)
            if splits(fact, self.cursor) and (fact.kind != "split" or run):
                if crews:
                    raise self.cursor.refuse(
                        "is on each of several lines. Type those one by one.", fact.span
                    )
                self._branch(run)
                run = []
        mounted = is_mounted(run, self.cursor.department, self.mounted)
        run.append(self._outlet(outlet, run, mounted, crews[1] if crews else 1))
        self._end(run, *(crews or (0, 1)))

    def _is_siamesed_on(self, rest: list[Fact]) -> bool:
        """Whether "siamesed" lines go straight into a single hose, with no appliance named."""
        is_next = bool(rest) and rest[0].kind == "hose" and rest[0].value.count < 2
        return self.cursor.is_siamesed and is_next

    def _add_step(
        self, run: list[Step], fact: Fact, clause: list[Fact], outlet: TypedOutlet
    ) -> None:
        if fact.kind in ("appliance", "described", "height", "valve"):
            run.append(fact.value)
        elif fact.kind == "split" and isinstance(last_equipment(run), Hose):
            run.append(Appliance("wye"))
        elif fact.kind == "more":
            at = max((n for n, step in enumerate(run) if isinstance(step, Hose)), default=None)
            if at is None or not isinstance(hose := run[at], Hose):
                raise self.cursor.refuse("has no hose before it to change.", fact.span)
            with pointing(fact.span):
                run[at] = self._lengthened(hose, fact.value)
        elif fact.kind == "eductor":
            flow, percent, inlet = fact.value
            shares = [each.value for each in clause if each.kind == "foam" and each.value]
            if not (flow := flow or outlet.amount("flow")):
                raise self.cursor.unfinished(
                    "What is the eductor rated at? "
                    f"Give it as in eductor {self.cursor.example.eductor}.",
                    fact.span,
                )
            if len({*shares, percent or shares[0]} if shares else ()) > 1:
                raise self.cursor.refuse("has two percentages. Take one out.", fact.span)
            with pointing(fact.span):
                run.append(
                    Eductor(NOZZLE_FLOW.check(flow), percent or next(iter(shares), None), inlet)
                )
        elif fact.kind == "foam" and not any(each.kind == "eductor" for each in clause):
            why = (
                f"Foam needs its eductor, as in eductor {self.cursor.example.eductor}. "
                "With none, leave the foam out."
            )
            raise self.cursor.unfinished(why, fact.span)

    def _lengthened(self, hose: Hose, more: Quantity | int) -> Hose:
        if isinstance(more, int):
            kind = self.cursor.department.hose(hose.hose, hose.c)
            self.cursor.notes[length_note(kind)] = None
            more = lengths_of(kind, more)
        return lengthened(hose, more)

    def _outlet(
        self, outlet: TypedOutlet, run: Sequence[Step], mounted: bool, crews: int
    ) -> Outlet | Nozzle:
        cursor, eductors = self.cursor, [step for step in run if isinstance(step, Eductor)]
        if (
            eductors
            and any(isinstance(s, Hose) for s in run)
            and not outlet.kinds & {"flow", "tip", "named", "k"}
            and outlet.styles.keys() <= {"fog", "auto"}
        ):
            cursor.notes["The nozzle is taken to match the eductor."] = None
            return (Automatic if "auto" in outlet.styles else Fog)(
                eductors[-1].flow, outlet.amount("pressure")
            )
        if not outlet.facts:
            raise NoNozzleError(tuple(run), cursor.example, cursor.peek().span)
        if flow := outlet.amounts.get("flow"):
            abreast = max((step.abreast for step in run if isinstance(step, Hose)), default=1)
            if abreast > 1 and crews == 1 and ("each" in flow.before or flow.after & EACH):
                if "apiece" in flow.before:
                    raise cursor.refuse(
                        'could be for each line, or for all. Give the total, without "each".',
                        flow.span,
                    )
                outlet.scale_flow(abreast)
            elif crews > 1 and "total" in flow.around:
                outlet.scale_flow(1 / crews)
            elif (
                crews > 1
                and self.lines
                and not flow.around & EACH
                and flow.span < self._wye_span(outlet)
            ):
                raise cursor.refuse(
                    'could be for each line, or for all. Say "each" or "total".', flow.span
                )
        last = next((step for step in reversed(run) if isinstance(step, Hose)), None)
        kind = last and cursor.department.hose(last.hose, last.c)
        if (
            flow
            and kind
            and crews > 1
            and not flow.around & {*EACH, "total"}
            and flow.value.value > MOST_FLOW_FOR_EACH * kind.usual_flow
        ):
            raise cursor.refuse(
                'could be for each line, or for all. Say "each" or "total".', flow.span
            )
        is_small = kind and kind.size.value < table("usual")["nozzle"]["supplies_from_inches"]
        return outlet.step(mounted=mounted, on_small_hose=bool(is_small))

    def _wye_span(self, outlet: TypedOutlet) -> Span:
        """Return the wye's span if the count of lines was typed after it, or else (0, 0)."""
        facts = self.cursor.facts
        wye = max((fact.span for fact in facts if splits(fact, self.cursor)), default=(0, 0))
        is_counted_later = any(
            f.kind == "hose" and f.value.count > 1 and f.span > wye for f in facts
        )
        return wye if is_counted_later and "tip" not in outlet.kinds else (0, 0)

    def _line(self, run: Sequence[Step]) -> str:
        check_size(len(self.lines) + 1, 0)
        self.lines.append(Line(self.names.next(self.wye), self.wye, run=tuple(run)))
        return self.lines[-1].name

    def _branch(self, run: Sequence[Step]) -> None:
        self.mounted = is_mounted(run, self.cursor.department, self.mounted)
        self.wye = self._line(run)

    def _end(self, run: list[Step], start: int, crews: int) -> None:
        trunk = last_equipment(run[:start])
        if trunk is not None:
            wye = [Appliance("wye")] if isinstance(trunk, Hose) else []
            self._branch([*run[:start], *wye])
        for _ in range(crews):
            self._line(run if trunk is None else run[start:])

    def post(self, facts: list[Fact]) -> None:
        """Put a posted pressure on the standpipe that feeds the latest line."""
        for fact in facts:
            if fact.kind != "posted":
                continue
            if self.posted not in (None, fact.value):
                why = 'is a second posted pressure. Take one out, or say "plus" for another lay.'
                raise self.cursor.refuse(why, fact.span)
            self.posted, layout = fact.value, Layout(lines=tuple(self.lines))
            with pointing(fact.span):
                self.lines = list(with_posted(layout, self.lines[-1].name, fact.value).lines)

    def place_valves(self) -> None:
        self.lines = list(with_valves_at_outlets(Layout(lines=tuple(self.lines))).lines)
        if every := self.cursor.every_line_high:
            self.cursor.every_line_high = with_valves_at_outlets(Layout(lines=every)).lines

    def place_last_height(self, found: list[list[Fact]]) -> None:
        """Apply a height typed after the last nozzle to every line, if "both" or "each" says so."""
        last = found[-1][-1]
        has_others = any(fact.kind == "height" for clause in found[:-1] for fact in clause)
        if (
            self.is_alone
            or has_others
            or last.kind != "height"
            or last.value not in self.lines[-1].run
        ):
            return
        if not any(fact.kind in OUTLET_KINDS for fact in found[-1]):
            return
        every = [
            line._replace(run=(*line.run[:-1], last.value, line.run[-1]))
            if isinstance(line.run[-1], Outlet | Nozzle) and last.value not in line.run
            else line
            for line in self.lines
        ]
        if last.around & EACH:
            self.lines = every
        else:
            self.cursor.every_line_high = tuple(every)


def _crew_count(
    hose: CountedConduit,
    fact: HoseFact,
    facts: list[Fact],
    at: int,
    outlet: TypedOutlet,
    cursor: Cursor,
    *,
    is_alone: bool,
) -> int:
    """Return how many separate attack lines a hose stands for: 1 if they feed one outlet."""
    beyond = next(
        (f for f in facts[at + 1 :] if f.kind in ("hose", "appliance", "described", "split")),
        None,
    )
    said = set[Mark]().union(*(f.before - {"apiece"} | f.after for f in outlet.facts))
    is_each = bool((said | fact.value.marks) & EACH) or "lines" in fact.value.marks
    is_each = is_each or any(x.role == "tip" and x.text in _SEVERAL_TIPS for x in cursor.tokens)
    follows_wye = at > 0 and splits(facts[at - 1], cursor) and is_alone
    if hose.lines == 1:
        is_two = (follows_wye and is_each) or (is_alone and "both" in outlet.marks)
        return (
            2 if is_two and not (beyond or fact.value.count or isinstance(hose.step, Pipe)) else 1
        )
    if beyond and beyond.kind != "hose" and beyond.value != Appliance("reducer"):
        if {"each", "lines"} <= beyond.before:
            raise cursor.refuse("is on each of several lines. Type those one by one.", beyond.span)
        return 1
    is_riser = any(f.value == Appliance("standpipe") for f in facts[:at]) and not any(
        f.kind == "hose" for f in facts[:at]
    )
    if beyond and (hose.counts == "abreast" or is_riser):
        return 1
    end = outlet.step(mounted=False) if outlet.facts and "total" not in said else None
    if isinstance(end, Fdc | Deliver) or (hose.counts == "abreast" and not is_each):
        return 1
    if end and not hand_flow(end, cursor.department) and not said & EACH:
        if hose.counts == "abreast":
            return 1
        raise cursor.refuse('could feed one nozzle or several. Say "dual", or "each".', fact.span)
    return hose.lines
