"""A preset's pump pressure at other lengths and floors, by the edits that the app's keys make."""

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from hoselay.catalog.outlets import Deliver, Fdc, SprinklerHead
from hoselay.errors import HoselayError, InputError
from hoselay.layout import edits, steps
from hoselay.layout.model import Layout
from hoselay.layout.steps import STOREY, Floor, Hose, Rise, floor_at, is_mounted
from hoselay.solve.flow_tests import keep_test
from hoselay.solve.result import Result
from hoselay.workspace import LoadedLayout, Workspace

_LENGTHS, _FLOORS, _STANDPIPE_FLOORS = 5, 4, 20


class Variant(NamedTuple):
    """The preset at one length and floor."""

    hose: Hose | None  # the hose that was lengthened, as it now is
    floor: int | None  # as the department numbers it
    result: Result | None  # None if there is no answer
    is_as_carried: bool


class Grid(NamedTuple):
    rows: list[list[Variant]]  # a row for each floor, and in it a variant for each length
    lengthened: str  # the line whose length changes, if any
    raised: Sequence[str]  # the lines whose floor changes
    is_standpipe: bool

    @property
    def variants(self) -> list[Variant]:
        return [variant for row in self.rows for variant in row]


def grid_of(carried: Result, workspace: Workspace) -> Grid:
    """Vary the line that sets the pump pressure. On a standpipe, a floor's lines move together."""
    layout, name, department = carried.layout, carried.governing, workspace.department
    path, level = edits.path_to(layout, name), edits.level_of(layout, name, department)
    climbs, ground = _climbs(carried), layout.ground_floor(department)
    has_standpipe = any(map(steps.is_standpipe, path))
    is_standpipe = climbs and (has_standpipe or level >= _FLOORS)
    raised = [name] if climbs else []
    if is_standpipe:
        raised = [
            x.name for x in carried.outlets if edits.level_of(layout, x.name, department) == level
        ]
    lengthened = "" if is_standpipe else _nearest_with_hose(layout, name)

    def variant(longer: Layout, new_level: int) -> Variant:
        hose = _last_hose(longer, lengthened) if lengthened else None
        floor = floor_at(new_level, ground).floor if climbs else None
        if longer is layout and new_level == level:
            return Variant(hose, floor, carried, True)
        try:
            for line in raised if new_level != level else ():
                longer = edits.add_floors(longer, line, new_level - level, department)
            changed = keep_test(layout, longer, department)
            result = workspace.solve_needed(LoadedLayout(changed))
        except HoselayError:
            return Variant(hose, floor, None, False)
        return Variant(hose, floor, result, False)

    count = (_STANDPIPE_FLOORS if is_standpipe else _FLOORS) if climbs else 1
    levels = _levels(level, count, highest=int(STOREY.high) - ground)
    lays = _lengths(carried, lengthened) if lengthened else [layout]
    rows = [[variant(lay, each) for lay in lays] for each in levels]
    return Grid(rows, lengthened, raised, is_standpipe)


def _climbs(carried: Result) -> bool:
    """Whether floors apply: the lay names one, or is a handline that gives no height."""
    path = edits.path_to(carried.layout, carried.governing)
    return any(isinstance(step, Floor) for step in path) or (
        any(isinstance(step, Hose) for step in path)
        and not any(isinstance(step, Rise | Fdc | Deliver | SprinklerHead) for step in path)
        and not is_mounted(path, carried.basis.department)
    )


def _last_hose(layout: Layout, name: str) -> Hose | None:
    return next((x for x in reversed(layout.line(name).run) if isinstance(x, Hose)), None)


def _nearest_with_hose(layout: Layout, name: str) -> str:
    while name and not _last_hose(layout, name):
        name = layout.line(name).feeder or ""
    return name


def _levels(carried: int, count: int, highest: int) -> range:
    """`count` levels that include the carried one, from the ground if they can."""
    first = carried - count // 2 if carried >= count else min(carried, 0)
    first = min(first, highest + 1 - count)
    return range(first, first + count)


def _lengths(carried: Result, line: str) -> list[Layout]:
    """The lay a length shorter, as it is carried, and longer."""
    layout, lays = carried.layout, []
    for more in range(-1, _LENGTHS):
        with suppress(InputError):  # down to its last length, or too long
            lays.append(
                edits.add_lengths(layout, line, more, carried.basis.department) if more else layout
            )
    return lays[:_LENGTHS]
