"""A preset's pump pressure under the changes that its kind of lay meets at a fire."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import NamedTuple, TypeVar

from hoselay.catalog.outlets import Deliver, Fdc, SprinklerHead, Tip
from hoselay.errors import HoselayError, InputError
from hoselay.layout import edits, laterals, steps
from hoselay.layout.model import Layout
from hoselay.layout.steps import STOREY, Appliance, Floor, Hose, Nozzle, Rise, floor_at, is_mounted
from hoselay.solve.flow_tests import keep_test
from hoselay.solve.result import Result
from hoselay.units import Quantity, Unit
from hoselay.workspace import LoadedLayout, Workspace

AnyStep = TypeVar("AnyStep")
_LENGTHS, _FLOORS, _STANDPIPE_FLOORS, _RISES = 5, 4, 20, 4
_STACKED_TIPS = {"in": (1.375, 1.5, 1.75, 2.0), "mm": (35.0, 38.0, 45.0, 50.0)}
_SAME_TIP = 0.04  # in
_TRUNK = "the trunk"
# The step between rows, in feet and in metres.
_AERIAL_STEP, _WILDLAND_STEP = (25, 10), (100, 25)
# A wildland lay is a small stream at the end of a long line, or a very small one on a slope.
_WILDLAND_GPM, _WILDLAND_FEET, _SLOPE_GPM = 100, 490, 50


class Variant(NamedTuple):
    """The preset as it is in one cell. Whatever the grid does not change is None."""

    result: Result | None = None  # None if there is no answer
    is_as_carried: bool = False
    hose: Hose | None = None  # the hose that was lengthened, as it now is
    floor: int | None = None  # as the department numbers it
    rise: float | None = None  # ft, from the pump to the nozzle
    tip: Quantity | None = None


class Grid(NamedTuple):
    rows: list[list[Variant]]  # a row for each height, and in it a variant for each length
    lengthened: str = ""  # the line whose length changes, if any
    raised: Sequence[str] = ()  # the lines whose height changes
    retipped: str = ""  # the line whose tip changes, if any

    @property
    def variants(self) -> list[Variant]:
        return [variant for row in self.rows for variant in row]

    @property
    def is_by_tip_or_rise(self) -> bool:
        return bool(self.retipped) or self.rows[0][0].rise is not None


class _Place(NamedTuple):
    """Where a step is in a layout."""

    line: str
    position: int


def grid_of(carried: Result, workspace: Workspace) -> Grid:
    """Vary the line that sets the pump pressure."""
    path, department = edits.path_to(carried.layout, carried.governing), workspace.department
    if trunk := laterals.trunk_of(carried.layout):
        return _by_whole_trunk(carried, trunk, workspace)
    if any(isinstance(step, Floor) or steps.is_standpipe(step) for step in path):
        return by_length_and_floor(carried, workspace)
    if is_mounted(path, department):
        outlet = department.nozzle(path[-1].nozzle) if isinstance(path[-1], Nozzle) else path[-1]
        if _is_aerial(carried):
            return _by_height(carried, workspace)
        if isinstance(outlet, Tip) and not _places(carried, Hose):
            if _has_a_figure_for_other_tips(carried, workspace):
                return by_length_and_floor(carried, workspace)
            return _by_tip(carried, outlet, workspace)
    elif _is_wildland(carried):
        return _by_trunk_and_rise(carried, workspace)
    return by_length_and_floor(carried, workspace)


def _solved(carried: Result, workspace: Workspace, change: Callable[[], Layout]) -> Variant:
    try:
        if (layout := change()) == carried.layout:
            return Variant(carried, is_as_carried=True)
        changed = keep_test(carried.layout, layout, workspace.department)
        return Variant(workspace.solve_needed(LoadedLayout(changed, made_from=carried.made_from)))
    except HoselayError:
        return Variant()


def by_length_and_floor(carried: Result, workspace: Workspace) -> Grid:
    """Make the edits that the app's keys make. On a standpipe, a floor's lines move together."""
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

    def at_level(lay: Layout, new_level: int) -> Layout:
        for line in raised if new_level != level else ():
            lay = edits.add_floors(lay, line, new_level - level, department)
        return lay

    def variant(lay: Layout, new_level: int) -> Variant:
        return _solved(carried, workspace, partial(at_level, lay, new_level))._replace(
            hose=_last_hose(lay, lengthened),
            floor=floor_at(new_level, ground).floor if climbs else None,
        )

    count = (_STANDPIPE_FLOORS if is_standpipe else _FLOORS) if climbs else 1
    levels = _levels(level, count, highest=int(STOREY.high) - ground)
    lays = _lengths(carried, lengthened)
    return Grid([[variant(lay, each) for lay in lays] for each in levels], lengthened, raised)


def _has_a_figure_for_other_tips(carried: Result, workspace: Workspace) -> bool:
    """A department that lists each tip's own pressure must not see that contradicted."""

    def without_tip(layout: Layout) -> object:
        return [line.run[:-1] for line in layout.lines]

    return any(
        isinstance(other, Result)
        and other.tested
        and other.layout.name != carried.layout.name
        and without_tip(other.layout) == without_tip(carried.layout)
        for _, other in workspace.answers(workspace.listed)
    )


def _by_tip(carried: Result, own: Tip, workspace: Workspace) -> Grid:
    """The usual stack of tips and the one that is carried, all at that one's nozzle pressure."""
    layout, name = carried.layout, carried.governing
    unit = own.tip.unit if own.tip.unit.symbol in _STACKED_TIPS else carried.units.bare["bore"]
    stack = (Quantity(size, unit) for size in _STACKED_TIPS[unit.symbol])
    tips = [own.tip, *(tip for tip in stack if abs(tip.value - own.tip.value) > _SAME_TIP)]

    def with_tip(tip: Quantity) -> Layout:
        if tip == own.tip:
            return layout
        return edits.insert_step(layout, name, (0,), Tip(tip, own.pressure))

    row = [
        _solved(carried, workspace, partial(with_tip, tip))._replace(tip=tip)
        for tip in sorted(tips, key=lambda tip: tip.value)
    ]
    return Grid([row], retipped=name)


def _by_height(carried: Result, workspace: Workspace) -> Grid:
    line = _nearest_with_hose(carried.layout, carried.governing)
    columns = [(lay, _last_hose(lay, line)) for lay in _lengths(carried, line)]
    step = _rise_step(_AERIAL_STEP, carried.units["length"])
    rises = _round_values(_total_rise(carried), step, _RISES, most_below=_RISES - 1, least=step)
    return _by_rise(carried, workspace, line, columns, rises)


def _by_trunk_and_rise(carried: Result, workspace: Workspace) -> Grid:
    """The trunk is the longest hose on the way to the nozzle."""
    layout, unit = carried.layout, carried.units["length"]
    place, trunk = max(_places(carried, Hose), key=lambda found: found[1].length.value)
    step = _round_down(unit.of(trunk.length.value) / 2) / unit.scale
    columns: list[tuple[Layout, Hose | None]] = []
    for feet in _round_values(trunk.length.value, step, _LENGTHS, most_below=2, least=step):
        hose = trunk if feet == trunk.length.value else trunk._replace(length=_in(feet, unit))
        columns.append((edits.splice_steps(layout, place.line, (place.position,), 1, hose), hose))
    step = _rise_step(_WILDLAND_STEP, unit)
    rises = _round_values(_total_rise(carried), step, _RISES, most_below=2, least=0)
    return _by_rise(carried, workspace, place.line, columns, rises)


def _by_whole_trunk(carried: Result, whole: laterals.Trunk, workspace: Workspace) -> Grid:
    """A progressive lay, by the length and rise of its trunk to the last lateral that flows."""
    trunk, unit = whole.up_to(carried.outlets[-1].name), carried.units["length"]
    length, rise = trunk.hose.length.value, trunk.rise.value
    first = whole.up_to(carried.outlets[0].name).hose.length.value
    step = _round_down(unit.of(length) / 2) / unit.scale
    lengths = _round_values(length, step, _LENGTHS, most_below=2, least=length - first + 1)
    rises = _round_values(rise, _rise_step(_WILDLAND_STEP, unit), _RISES, most_below=2, least=0)

    def variant(feet: float, height: float) -> Variant:
        def change() -> Layout:
            if (feet, height) == (length, rise):
                return carried.layout
            return laterals.resized(carried.layout, trunk, _in(feet, unit), _in(height, unit))

        hose = trunk.hose._replace(length=_in(feet, unit))
        return _solved(carried, workspace, change)._replace(hose=hose, rise=height)

    return Grid([[variant(feet, each) for feet in lengths] for each in rises], _TRUNK, [_TRUNK])


def _by_rise(
    carried: Result,
    workspace: Workspace,
    lengthened: str,
    columns: Sequence[tuple[Layout, Hose | None]],
    rises: Sequence[float],
) -> Grid:
    """The last rise on the way to the nozzle takes up the change. A level lay is given one."""
    unit, total, found = carried.units["length"], _total_rise(carried), _places(carried, Rise)
    end = _Place(carried.governing, edits.end_of(carried.layout.line(carried.governing)))
    place, last, dropped = (found[-1][0], found[-1][1].rise.value, 1) if found else (end, 0.0, 0)

    def at_rise(lay: Layout, rise: float) -> Layout:
        if rise == total:
            return lay
        step = Rise(_in(last + rise - total, unit))
        return edits.splice_steps(lay, place.line, (place.position,), dropped, step)

    rows = [
        [
            _solved(carried, workspace, partial(at_rise, lay, rise))._replace(hose=hose, rise=rise)
            for lay, hose in columns
        ]
        for rise in rises
    ]
    return Grid(rows, lengthened, [place.line])


def _places(carried: Result, kind: type[AnyStep]) -> list[tuple[_Place, AnyStep]]:
    """The steps of one kind, from the pump to the outlet that sets it."""
    found: list[tuple[_Place, AnyStep]] = []
    name = carried.governing
    while name:
        line = carried.layout.line(name)
        found[:0] = [(_Place(name, n), x) for n, x in enumerate(line.run) if isinstance(x, kind)]
        name = line.feeder or ""
    return found


def _total_rise(carried: Result) -> float:
    return sum(step.rise.value for _, step in _places(carried, Rise))


def _is_aerial(carried: Result) -> bool:
    """A department's own mount is an aerial if it lifts its nozzle higher than a rig's deck."""
    if any(step.appliance == "aerial" for _, step in _places(carried, Appliance)):
        return True
    return _total_rise(carried) >= _AERIAL_STEP[0]


def _is_wildland(carried: Result) -> bool:
    line = next(each for each in carried.lines if each.name == carried.governing)
    laid = sum(step.length.value for _, step in _places(carried, Hose))
    if not (laid and line.reaction):  # Only a nozzle has a reaction.
        return False
    is_long = laid >= _WILDLAND_FEET and line.flow <= _WILDLAND_GPM
    return is_long or (bool(_places(carried, Rise)) and line.flow <= _SLOPE_GPM)


def _climbs(carried: Result) -> bool:
    """Whether floors apply: the lay names one, or is a handline that gives no height."""
    path = edits.path_to(carried.layout, carried.governing)
    return any(isinstance(step, Floor) for step in path) or (
        any(isinstance(step, Hose) for step in path)
        and not any(isinstance(step, Rise | Fdc | Deliver | SprinklerHead) for step in path)
        and not is_mounted(path, carried.basis.department)
    )


def _last_hose(layout: Layout, name: str) -> Hose | None:
    run = layout.line(name).run if name else ()
    return next((x for x in reversed(run) if isinstance(x, Hose)), None)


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
    """The lay a length shorter, as it is carried, and longer; or with no line, as it is carried."""
    layout, lays = carried.layout, []
    for more in range(-1, _LENGTHS) if line else [0]:
        with suppress(InputError):  # down to its last length, or too long
            lays.append(
                edits.add_lengths(layout, line, more, carried.basis.department) if more else layout
            )
    return lays[:_LENGTHS]


def _in(feet: float, unit: Unit) -> Quantity:
    return Quantity(round(unit.of(feet), 6), unit)


def _rise_step(feet_and_metres: tuple[int, int], unit: Unit) -> float:
    """In feet."""
    feet, metres = feet_and_metres
    return metres / unit.scale if unit.symbol == "m" else feet


def _round_down(number: float) -> float:
    """To 10, 25, 50, 100, 250 and so on."""
    power = 10.0 ** math.floor(math.log10(number))
    return max((each * power for each in (2.5, 5) if each * power <= number), default=power)


def _round_values(
    carried: float, step: float, count: int, *, most_below: int, least: float
) -> list[float]:
    """`count` values in order: the carried one, and multiples of `step` on each side of it."""
    nearest = round(carried / step)
    multiples = [n * step for n in range(nearest - count, nearest + count + 1)]
    below = [each for each in multiples if least <= each < carried - step / 4][-most_below:]
    above = [each for each in multiples if each > carried + step / 4]
    return [*below, carried, *above][:count]
