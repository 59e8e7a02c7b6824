"""Edits to a layout. Each returns a new layout and leaves the old one unchanged."""

from collections.abc import Callable, Sequence
from itertools import dropwhile
from typing import Any, TypeVar

from hoselay.catalog.department import Department
from hoselay.errors import InputError
from hoselay.layout.combine import unused_name
from hoselay.layout.describe import format_quantity
from hoselay.layout.model import Layout, Line
from hoselay.layout.steps import (
    MOST_PATHS,
    Conduit,
    Floor,
    Hose,
    Parallel,
    ReducingValve,
    Step,
    floor_at,
    is_outlet,
    is_standpipe,
)
from hoselay.layout.tree import family, with_feeders_spelled
from hoselay.numerals import counted
from hoselay.schema.values import LENGTH
from hoselay.units import Quantity

Item = TypeVar("Item")
# A step's index in its run; or that of a parallel step, of a path in it, and of a step in that.
Address = tuple[int] | tuple[int, int, int]


def _spliced(items: Sequence[Item], index: int, drop: int, *new: Item) -> tuple[Item, ...]:
    return (*items[:index], *new, *items[index + drop :])


def with_line(layout: Layout, name: str, new: Line) -> Layout:
    """The layout with one line replaced. Its branches and tests follow a change of name."""
    lines = (new if line.name == name else line for line in layout.lines)
    fed = (line._replace(feeder=new.name) if line.feeder == name else line for line in lines)
    carried = tuple(test.renamed({name: new.name}) for test in layout.carried)
    return with_feeders_spelled(layout._replace(lines=tuple(fed), carried=carried))


def add_line(layout: Layout, feeder: str | None) -> Layout:
    siblings = sum(line.feeder == feeder for line in layout.lines)
    name = f"{'Branch' if feeder else 'Line'} {siblings + 1}"
    line = Line(unused_name(name, [other.name for other in layout.lines]), feeder)
    return layout._replace(lines=(*layout.lines, line))


def copy_line(layout: Layout, name: str) -> Layout:
    """The layout with a copy of the line, and of all that it feeds, at the end."""
    lines = list(layout.lines)
    names: dict[str | None, str] = {}
    for line in family(layout, name):
        names[line.name] = unused_name(line.name, [other.name for other in lines])
        feeder = names.get(line.feeder, line.feeder)
        lines.append(line._replace(name=names[line.name], feeder=feeder))
    return layout._replace(lines=tuple(lines))


def delete_line(layout: Layout, name: str) -> Layout:
    gone = {line.name for line in family(layout, name)}
    return layout._replace(lines=tuple(line for line in layout.lines if line.name not in gone))


def delete_discharge(layout: Layout, name: str) -> Layout:
    """The layout without the discharge that this line is part of."""
    while feeder := layout.line(name).feeder:
        name = feeder
    return delete_line(layout, name)


def move_line(layout: Layout, name: str, by: int) -> Layout:
    """The layout with a line swapped with the one before or after it on the same feeder."""
    line = layout.line(name)
    siblings = [other for other in layout.lines if other.feeder == line.feeder]
    place = siblings.index(line) + by
    if not 0 <= place < len(siblings):
        return layout
    swap = {name: siblings[place], siblings[place].name: line}
    return layout._replace(lines=tuple(swap.get(each.name, each) for each in layout.lines))


def toggle_line(layout: Layout, name: str) -> Layout:
    line = layout.line(name)
    return with_line(layout, name, line._replace(closed=not line.closed))


def _paths(line: Line, index: int) -> tuple[tuple[Conduit, ...], ...]:
    step = line.run[index]
    assert isinstance(step, Parallel)
    return step.paths


def steps_around(layout: Layout, name: str, at: Address) -> Sequence[Step]:
    """The run or the path that holds a step."""
    line = layout.line(name)
    return line.run if len(at) == 1 else _paths(line, at[0])[at[1]]


def _rerun(
    layout: Layout, name: str, at: Address, change: Callable[[Sequence[Any]], tuple[Any, ...]]
) -> Layout:
    line = layout.line(name)
    run = change(steps_around(layout, name, at))
    if len(at) == 3:
        paths = tuple(filter(None, _spliced(_paths(line, at[0]), at[1], 1, run)))
        # With one path left there is nothing for it to be parallel to.
        run = _spliced(line.run, at[0], 1, *([Parallel(paths)] if paths[1:] else paths[0]))
    lines = (line._replace(run=run) if each is line else each for each in layout.lines)
    return layout._replace(lines=tuple(lines))


def splice_steps(layout: Layout, name: str, at: Address, drop: int, *new: Step) -> Layout:
    """The layout with `drop` steps taken out at an address, and the new ones put in."""
    return _rerun(layout, name, at, lambda steps: _spliced(steps, at[-1], drop, *new))


def insert_step(layout: Layout, name: str, at: Address, step: Step) -> Layout:
    """The layout with one more step. An outlet goes at the end, in place of any that is there."""
    if not is_outlet(step):
        return splice_steps(layout, name, at, 0, step)
    line = layout.line(name)
    kept = (each for each in line.run if not is_outlet(each))
    return with_line(layout, name, line._replace(run=(*kept, step)))


def move_step(layout: Layout, name: str, at: Address, by: int) -> Layout:
    steps = steps_around(layout, name, at)
    first = min(at[-1], at[-1] + by)
    if not 0 <= first < len(steps) - 1:
        return layout
    return _rerun(layout, name, at, lambda s: _spliced(s, first, 2, s[first + 1], s[first]))


def add_path(layout: Layout, name: str, index: int, conduit: Conduit) -> Layout:
    paths = _paths(layout.line(name), index)
    if len(paths) >= MOST_PATHS:
        raise InputError(f"A parallel step holds at most {MOST_PATHS} paths.")
    return splice_steps(layout, name, (index,), 1, Parallel((*paths, (conduit,))))


def _last(line: Line, kind: type[Item]) -> tuple[int, Item] | None:
    found = [(index, step) for index, step in enumerate(line.run) if isinstance(step, kind)]
    return found[-1] if found else None


def section_of(layout: Layout, name: str, department: Department) -> Quantity | None:
    """One length of the line's last hose, if it has hose."""
    found = _last(layout.line(name), Hose)
    return department.hose(found[1].hose, found[1].c).section if found else None


def add_lengths(layout: Layout, name: str, lengths: int, department: Department) -> Layout:
    """The layout with `lengths` added to the line's last hose."""
    if not (found := _last(layout.line(name), Hose)):
        raise InputError(f"{name} has no hose of its own to lengthen or shorten.")
    return add_lengths_at(layout, name, (found[0],), lengths, department)


def add_lengths_at(
    layout: Layout, name: str, at: Address, lengths: int, department: Department
) -> Layout:
    """The layout with `lengths` added to the hose at an address."""
    hose = steps_around(layout, name, at)[at[-1]]
    assert isinstance(hose, Hose)
    section = department.hose(hose.hose, hose.c).section
    number = round(hose.length.number + lengths * section.to(hose.length.unit).number, 6)
    if number <= 0:
        raise InputError(f"{name} is down to its last length.")
    length = LENGTH.check(hose.length._replace(number=number))
    return splice_steps(layout, name, at, 1, hose._replace(length=length))


def path_to(layout: Layout, name: str) -> list[Step]:
    """Every step from the pump to the end of a line."""
    line = layout.line(name)
    return [*(path_to(layout, line.feeder) if line.feeder else ()), *line.run]


def level_of(layout: Layout, name: str, department: Department) -> int:
    """How many storeys up a line ends."""
    floors = [step for step in path_to(layout, name) if isinstance(step, Floor)]
    return floors[-1].level(layout.ground_floor(department)) if floors else 0


def floor_of(layout: Layout, name: str, department: Department) -> Floor:
    """The floor that a line ends on."""
    return floor_at(level_of(layout, name, department), layout.ground_floor(department))


def end_of(line: Line) -> int:
    """The index at which to insert a step just before the line's outlet."""
    return len(line.run) - any(map(is_outlet, line.run))


def more_in_words(more: Quantity | int) -> str:
    """Text for hose added or removed, as a distance or a number of lengths."""
    number = more if isinstance(more, int) else more.number
    size = (
        counted(abs(more), "length")
        if isinstance(more, int)
        else format_quantity(more._replace(number=abs(number)))
    )
    return f"{'−' if number < 0 else '+'} {size}"


def add_floors(layout: Layout, name: str, floors: int, department: Department) -> Layout:
    """The layout with the end of the line, and all that it feeds, raised by `floors`."""
    line = above = layout.line(name)
    ground = layout.ground_floor(department)
    while not (named := _last(above, Floor)) and above.feeder:
        above = layout.line(above.feeder)
    is_new = not (named and above is line)
    if is_new:
        at = _floor_place(layout, line)
        layout = splice_steps(layout, name, (at,), 0, named[1] if named else Floor(ground))
    for member in family(layout, name):
        if last := _last(member, Floor):
            level = last[1].level(ground) + floors
            floor = floor_at(level, ground)
            # Drop a lone ground-floor step, so that up then down restores the saved layout.
            # A standpipe keeps it, or it would be warned of as having no height.
            lone = sum(isinstance(s, Floor) for each in layout.lines for s in each.run) == 1
            has_riser = any(map(is_standpipe, path_to(layout, member.name)))
            new = [] if lone and level == 0 and not has_riser else [floor]
            layout = splice_steps(layout, member.name, (last[0],), 1, *new)
            if has_riser:
                layout = _with_outlet_moved(layout, member, floors, min(level, 0), ground)
    return _with_shared_floor(layout, line.feeder) if is_new and line.feeder else layout


def _passes_outlet(steps: Sequence[Step]) -> bool:
    """Whether these steps go through a standpipe, and on to its outlet's valve or hose."""
    inside = dropwhile(lambda step: not is_standpipe(step), steps)
    return any(isinstance(step, Hose | ReducingValve) for step in inside)


def _floor_place(layout: Layout, line: Line) -> int:
    """Where a line's first floor goes. A riser climbs before its outlet's valve and hose."""
    before = path_to(layout, line.feeder) if line.feeder else []
    if any(map(is_standpipe, before)) and not _passes_outlet(before):
        return 0
    valve = _last(line, ReducingValve)
    return valve[0] if valve else end_of(line)


def _with_outlet_moved(layout: Layout, line: Line, floors: int, lowest: int, ground: int) -> Layout:
    """A crew that hooks up below the fire floor moves its outlet too."""
    steps = [(index, step) for index, step in enumerate(line.run) if isinstance(step, Floor)]
    for index, step in steps[:-1]:
        if any(map(is_standpipe, line.run[:index])):
            moved = floor_at(max(step.level(ground) + floors, lowest), ground)
            layout = splice_steps(layout, line.name, (index,), 1, moved)
    return layout


def _with_shared_floor(layout: Layout, feeder: str) -> Layout:
    """Once all the crews on one outlet have moved to one floor, the outlet moves there instead."""
    trunk = layout.line(feeder)
    outlet = _last(trunk, Floor)
    crews = [line for line in layout.lines if line.feeder == feeder]
    floors = {line.name: found for line in crews if (found := _last(line, Floor))}
    is_shared = len(floors) == len(crews) and len({floor for _, floor in floors.values()}) == 1
    if not (outlet and is_shared and _passes_outlet(path_to(layout, feeder))):
        return layout
    for name, (index, _) in floors.items():
        layout = splice_steps(layout, name, (index,), 1)
    return splice_steps(layout, feeder, (outlet[0],), 1, floors[crews[0].name][1])
