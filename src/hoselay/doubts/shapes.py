"""Errors in a typed lay's structure: lines side by side, a missing wye, the wrong hose."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from hoselay.catalog.department import Department
from hoselay.catalog.hose import hose_label
from hoselay.catalog.outlets import Deliver, Fdc
from hoselay.catalog.tables import table
from hoselay.doubts.doubt import Doubt
from hoselay.doubts.feed import FedStep, Feed, hand_flow
from hoselay.layout import edits
from hoselay.layout.combine import unused_name
from hoselay.layout.describe import format_quantity
from hoselay.layout.model import Layout, Line
from hoselay.layout.steps import Appliance, Floor, Hose, ReducingValve, Rise, Step, is_standpipe
from hoselay.units import US, Bare, Quantity

_MOST_ABREAST = 4
_NEARBY = 6  # steps


class Wording(NamedTuple):
    """Details of how a quick line was typed that its layout does not keep."""

    counts: Mapping[Hose, int] = {}  # the 2 of each hose typed as 2x200
    bare_sizes: frozenset[str] = frozenset()  # hoses typed without a unit
    every_line_high: tuple[Line, ...] = ()  # the lines, with the last height applied to all


def doubts_in(
    layout: Layout, places: Sequence[FedStep], wording: Wording, department: Department
) -> Iterator[Doubt[Layout]]:
    if wording.every_line_high and wording.every_line_high != layout.lines:
        why = "The last height could be for every line, or only for the last one"
        yield Doubt(why, (layout._replace(lines=wording.every_line_high),), layout)
    for place in places:
        if isinstance(step := place.step, Hose):
            yield from _ambiguous_count(
                layout, place, step, wording.counts.get(step, 1), department
            )
            yield from _listed_twice(layout, place, step)
            yield from _shared_nozzle(layout, place, step, department)
            if step.hose in wording.bare_sizes:
                yield from _wrong_size(layout, place, step, department)
        else:
            yield from _repeated_step(layout, place, department)
            yield from _height_for_one_branch(layout, place)
            yield from _height_in_other_units(layout, place)
    for before, line in pairwise(line for line in layout.lines if line.feeder is None):
        yield from _missing_wye(layout, before, line, department)
    yield from _wye_before_trunk(layout, department)


def _repeated_step(
    layout: Layout, place: FedStep, department: Department
) -> Iterator[Doubt[Layout]]:
    step, rest = place.step, place.line.run[place.at + 1 : place.at + 1 + _NEARBY]
    if (
        isinstance(step, Appliance)
        and step._replace(posted=None) in rest
        and step.appliance in ("standpipe", "monitor", "aerial")
    ):
        own = step._replace(loss=US.quantity("pressure", department.appliance(step.appliance).loss))
        why = f"As typed, the {step.appliance} is counted twice"
        yield Doubt(why, (_with_step(layout, place),), _with_step(layout, place, own))
    elif isinstance(step, Floor):
        following = next((each for each in rest if not isinstance(each, Appliance)), None)
        if isinstance(following, Floor) and following.floor != step.floor:
            at = place.at + 1 + rest.index(following)
            first_only = edits.splice_steps(layout, place.line.name, (at,), 1)
            yield Doubt("One line is given two floors", (first_only,), _with_step(layout, place))


def _with_step(layout: Layout, place: FedStep, *steps: Step) -> Layout:
    return edits.splice_steps(layout, place.line.name, (place.at,), 1, *steps)


def _next_step(place: FedStep) -> Step | None:
    """Return the next step after a hose, skipping rises and floors."""
    after = place.line.run[place.at + 1 :]
    return next((step for step in after if not isinstance(step, Rise | Floor)), None)


def _ambiguous_count(
    layout: Layout, place: FedStep, hose: Hose, count: int, department: Department
) -> Iterator[Doubt[Layout]]:
    if not 1 < count <= _MOST_ABREAST or hose.abreast > 1:
        return
    each = hose.length._replace(number=round(hose.length.number / count, 9))
    section, fed = department.hose(hose.hose, hose.c).section, _next_step(place)
    if place.at == 0 and count == 2 and _is_only_branch(layout, place.line):
        crew = (hose._replace(length=each), *place.line.run[1:])
        why = f"2 × {format_quantity(each)} could be both sides of the wye, or one line"
        yield Doubt(why, (_branched(layout, place.line, (), [crew, crew]),), layout)
    joins = isinstance(fed, Fdc) or (
        isinstance(fed, Appliance) and not department.appliance(fed.appliance).splits
    )
    longest = table("usual")["hose"]["longest_section_ft"]
    if each.value > 1.02 * (section.value if joins and count < 4 else max(longest, section.value)):
        side_by_side = hose._replace(length=each, abreast=count)
        one, whole = format_quantity(each), format_quantity(hose.length)
        why = f"{count} × {one} could be {count} lines, or one line of {whole}"
        yield Doubt(why, (_with_step(layout, place, side_by_side),), layout)


def _listed_twice(layout: Layout, place: FedStep, hose: Hose) -> Iterator[Doubt[Layout]]:
    """Nobody gives one line as two hoses of one size, so they may be two lines."""
    second, *rest = place.line.run[place.at + 1 :] or [None]
    if not (isinstance(second, Hose) and second.hose == hose.hose and rest):
        return
    name, at = place.line.name, (place.at,)
    if place.at == 0 and _is_only_branch(layout, place.line):
        runs = [(each, *filter(None, rest)) for each in (hose, second)]
        why = "Those two hoses could be both sides of the wye, or one line"
        yield Doubt(why, (_branched(layout, place.line, (), runs),), layout)
    elif second == hose and hose.abreast == 1 and isinstance(rest[0], Appliance | Fdc | Deliver):
        dual = edits.splice_steps(layout, name, at, 2, hose._replace(abreast=2))
        yield Doubt("Those two hoses could be side by side, or end to end", (dual,), layout)


def _height_for_one_branch(layout: Layout, place: FedStep) -> Iterator[Doubt[Layout]]:
    """Doubt a height straight after a wye, if only the first branch then has one."""
    feeder = place.line.feeder
    if place.at or feeder is None or not isinstance(place.step, Rise | Floor):
        return
    first, *others = (line for line in layout.lines if line.feeder == feeder)
    is_level = not any(isinstance(step, Rise | Floor) for line in others for step in line.run)
    if first is place.line and others and is_level:
        before_wye = (max(len(layout.line(feeder).run) - 1, 0),)
        moved = edits.splice_steps(_with_step(layout, place), feeder, before_wye, 0, place.step)
        yield Doubt("That height could be for every branch, or only the first", (moved,), layout)


def _height_in_other_units(layout: Layout, place: FedStep) -> Iterator[Doubt[Layout]]:
    step = place.step
    units = {x.length.unit for line in layout.lines for x in line.run if isinstance(x, Hose)}
    if isinstance(step, Rise) and isinstance(step.rise, Bare) and len(units) == 1:
        (unit,) = units
        if {unit.symbol, step.rise.unit.symbol} == {"ft", "m"}:
            why = f"The height is in {step.rise.unit.symbol}, but the hose is in {unit.symbol}"
            yield Doubt(
                why, (_with_step(layout, place, Rise(Quantity(step.rise.number, unit))),), layout
            )


def _is_only_branch(layout: Layout, line: Line) -> bool:
    is_end = all(other.feeder != line.name for other in layout.lines)
    return (
        is_end
        and line.feeder is not None
        and [x.feeder for x in layout.lines].count(line.feeder) == 1
    )


def _shared_nozzle(
    layout: Layout, place: FedStep, hose: Hose, department: Department
) -> Iterator[Doubt[Layout]]:
    fed = _next_step(place)
    if hose.abreast == 1 or fed is None or not hand_flow(fed, department):
        return
    trunk, rest = place.line.run[: place.at], place.line.run[place.at + 1 :]
    crews = [(hose._replace(abreast=1), *rest)] * hose.abreast
    yield Doubt(
        f"As typed, {hose.abreast} lines share one hand-held nozzle",
        (_branched(layout, place.line, trunk, crews),),
        _with_step(layout, place, hose, Appliance("siamese")),
    )


def _branched(
    layout: Layout, line: Line, trunk: tuple[Step, ...], runs: Sequence[tuple[Step, ...]]
) -> Layout:
    """Replace a line with a trunk and its branches, or with several lines if the trunk is empty."""
    if trunk and isinstance(trunk[-1], Hose):
        trunk = (*trunk, Appliance("wye"))
    names = [each.name for each in layout.lines]
    new = [line._replace(run=trunk)] if trunk else []
    for run in runs:
        names.append(unused_name("Branch", names))
        new.append(Line(names[-1], line.name if trunk else line.feeder, run=run))
    at = layout.lines.index(line)
    return layout._replace(lines=(*layout.lines[:at], *new, *layout.lines[at + 1 :]))


def _wrong_size(
    layout: Layout, place: FedStep, hose: Hose, department: Department
) -> Iterator[Doubt[Layout]]:
    fed, typed = _next_step(place), Feed().after(hose, department)
    flow = fed and hand_flow(fed, department)
    if not (flow and typed.hose and typed.flows) or hose.c:
        return
    is_supply = typed.hose.size.value >= table("hose")["supply_from_inches"]
    if not is_supply and flow >= typed.flows.least:
        return
    # 5 is 2.5 or 45 with a digit dropped, and 3.5 is 2.5 with one mistyped.
    sizes = {
        name: Feed(other).flows
        for name, other in department.hoses.items()
        if other.size.value < typed.hose.size.value
        and other.size.unit.symbol == ("in" if hose.length.unit.symbol == "ft" else "mm")
        and len(digits := name.removesuffix(" mm").replace(".", "")) == 2
        and (hose.hose in digits or (is_supply and not other.doubt))
    }
    fitting = {name: flows for name, flows in sizes.items() if flows and flows.holds(flow)}
    if fitting:
        name = min(fitting, key=lambda name: abs(fitting[name].usual / flow - 1))
        why = f"{hose_label(hose.hose)} hose is large for a hand-held nozzle"
        yield Doubt(why, (_with_step(layout, place, hose._replace(hose=name)),), layout)


def _size(step: Step, department: Department) -> float | None:
    return department.hose(step.hose, step.c).size.value if isinstance(step, Hose) else None


def _step_down(run: Sequence[Step], department: Department) -> int | None:
    """Return the index where a smaller hose is coupled directly to a larger one."""
    last = None
    for at, step in enumerate(run):
        size = _size(step, department)
        if size and last and size < last:
            return at
        last = last if isinstance(step, Rise | Floor) else size
    return None


def _first_size(run: Sequence[Step], department: Department) -> float:
    return next(filter(None, (_size(step, department) for step in run)), 0.0)


def _missing_wye(
    layout: Layout, before: Line, line: Line, department: Department
) -> Iterator[Doubt[Layout]]:
    """Doubt a line that "and" started at the pump, if it looks like a branch of the one before."""
    fed = {each.feeder for each in layout.lines}
    if before.name in fed or line.name in fed or not _first_size(line.run, department):
        return
    run = before.run
    standpipe = next((step for step in run if is_standpipe(step) and not step.loss), None)
    roots = layout.lines[layout.lines.index(line) :]
    if standpipe and not any(isinstance(step, Appliance) for step in line.run):
        at = run.index(standpipe) + 1
        while isinstance(run[at], Rise | Floor | ReducingValve):
            at += 1
        why = "As typed, the second line starts at the pump, not at the standpipe"
        alike = [each for each in roots if not any(isinstance(s, Appliance) for s in each.run)]
    elif (down := _step_down(run, department)) is not None:
        at, trunk = down, _first_size(run, department)
        why = "With no wye, the second line starts at the pump"
        alike = [each for each in roots if 0 < _first_size(each.run, department) < trunk]
    else:
        return
    alike = [each for each in alike if each.feeder is None and each.name not in fed]
    if line in alike:
        rest = layout._replace(lines=tuple(each for each in layout.lines if each not in alike))
        branches = [run[at:], *(each.run for each in alike)]
        yield Doubt(why, (_branched(rest, before, run[:at], branches),), layout)


def _wye_before_trunk(layout: Layout, department: Department) -> Iterator[Doubt[Layout]]:
    for root in layout.lines:
        if root.feeder is not None or len(root.run) != 1 or not isinstance(root.run[0], Appliance):
            continue
        branches = [line for line in layout.lines if line.feeder == root.name]
        at = _step_down(branches[0].run, department) if branches[1:] else None
        if at is None:
            continue
        first, trunk = branches[0], _first_size(branches[0].run, department)
        if all(_first_size(line.run, department) < trunk for line in branches[1:]):
            moved = edits.splice_steps(layout, root.name, (0,), 0, *first.run[:at])
            yield Doubt(
                f"As typed, the {root.run[0].appliance} is on the pump, before the larger hose",
                (edits.splice_steps(moved, first.name, (0,), at),),
                edits.splice_steps(layout, first.name, (at,), 0, Appliance("reducer")),
            )
