"""Several layouts on one pump, as one layout."""

from collections.abc import Collection, Iterator, Sequence
from itertools import count
from typing import Any

from hoselay.catalog.department import Department
from hoselay.catalog.fluids import liquid
from hoselay.catalog.rules import Rules
from hoselay.errors import InputError, quoted
from hoselay.layout.flow_test import tests_of, with_marked_tests
from hoselay.layout.model import CarriedTest, Layout, Line
from hoselay.layout.steps import Floor, Hose, Parallel, Step, floor_at
from hoselay.schema.values import NAME

# Each hose takes its part's method with it, and floors are renumbered.
_MUST_AGREE = [rule for rule in Rules._fields if rule not in ("hose_method", "ground_floor")]


def unused_name(name: str, taken: Collection[str]) -> str:
    """The name, with a number after it if another has it in any letter case."""
    folded = {other.casefold() for other in taken}
    candidates = (f"{name[: NAME.longest - 6].rstrip()} {n}" if n > 1 else name for n in count(1))
    return next(each for each in candidates if each.casefold() not in folded)


def combine(parts: Sequence[Layout], department: Department, units: str) -> Layout:
    """One layout with every part as a discharge. Each part needs what it needed alone."""
    if len(parts) == 1:
        return parts[0]
    numberings = {part.ground_floor(department) for part in parts}
    ground = numberings.pop() if len(numberings) == 1 else department.rules.ground_floor
    lines: list[Line] = []
    fitting: list[CarriedTest] = []
    stale: list[CarriedTest] = []
    for part in parts:
        if liquid(part.fluid) != liquid(parts[0].fluid):
            raise _clash(parts[0], part, "fluid")
        renamed = [
            _in_whole(line, part, department, ground)
            for line in _renamed(part, [line.name for line in lines])
        ]
        names = {old.name: new.name for old, new in zip(part.lines, renamed, strict=True)}
        for kept, tests in zip((fitting, stale), tests_of(part, department), strict=True):
            for test in tests:
                as_tested = (_in_whole(line, part, department, ground) for line in test.as_tested)
                kept.append(test.renamed(names)._replace(as_tested=tuple(as_tested)))
        lines += renamed
    rules = {rule: _shared(rule, parts, department) for rule in _MUST_AGREE}
    rules["ground_floor"] = None if ground == department.rules.ground_floor else ground
    whole = Layout("", "", units, tuple(lines), parts[0].fluid, Rules(**rules))
    return with_marked_tests(whole, fitting, stale, department) if fitting or stale else whole


def _renamed(part: Layout, taken: list[str]) -> Iterator[Line]:
    names: dict[str | None, str | None] = {None: None}
    roots = [line for line in part.lines if line.feeder is None]
    for line in part.lines:
        name = unused_name(part.name if part.name and roots == [line] else line.name, taken)
        taken.append(name)
        names[line.name] = name
    for line in part.lines:
        yield line._replace(name=names[line.name] or "", feeder=names[line.feeder])


def _in_whole(line: Line, part: Layout, department: Department, ground_floor: int) -> Line:
    """A part's line, written so that it means the same under the whole layout's rules."""
    run = tuple(_with_method(step, part.rules.hose_method) for step in line.run)
    return renumbered(line._replace(run=run), part.ground_floor(department), ground_floor)


def renumbered(line: Line, was: int, ground_floor: int) -> Line:
    """The line on the same storeys, where the ground floor has another number."""
    if was == ground_floor:
        return line
    run = (floor_at(s.level(was), ground_floor) if isinstance(s, Floor) else s for s in line.run)
    return line._replace(run=tuple(run))


def _with_method(step: Step, method: str | None) -> Any:
    if isinstance(step, Parallel):
        return Parallel(tuple(tuple(_with_method(s, method) for s in p) for p in step.paths))
    return step._replace(method=step.method or method) if isinstance(step, Hose) else step


def _shared(rule: str, parts: Sequence[Layout], department: Department) -> Any:
    own = [value for part in parts if (value := getattr(part.rules, rule)) is not None]
    if not own:
        return None
    values = [getattr(department.rules.under(part.rules, ""), rule) for part in parts]
    if rule == "max_pressure":
        return min(values, key=lambda pressure: pressure.value)
    for part, value in zip(parts, values, strict=True):
        if value != values[0]:
            raise _clash(parts[0], part, f"{rule} rule")
    return own[0]


def _clash(one: Layout, other: Layout, what: str) -> InputError:
    first, second = (quoted(part.name) if part.name else "the typed lay" for part in (one, other))
    return InputError(
        f"The {what} of {first} is not that of {second}, so they cannot be one layout. "
        "Give them the same, or keep them apart on the Board."
    )
