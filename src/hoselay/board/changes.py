"""Changes to the Board. Each returns the new Board, and words for what was done."""

from collections.abc import Callable, Collection
from typing import NamedTuple

from hoselay.board.model import Board, Water
from hoselay.catalog.department import Department
from hoselay.errors import InputError
from hoselay.layout import edits
from hoselay.layout.combine import unused_name
from hoselay.layout.describe import describe
from hoselay.layout.model import Layout, Line
from hoselay.layout.steps import Hose, Step
from hoselay.solve.flow_tests import keep_test
from hoselay.units import Units


class Changed(NamedTuple):
    board: Board
    did: str


class LineKey(NamedTuple):
    """Identifies one line on the Board."""

    lay: str
    line: str


def lay_of(board: Board, key: LineKey) -> Layout:
    for lay in board.lays:
        if lay.name == key.lay and any(line.name == key.line for line in lay.lines):
            return lay
    raise InputError(f"{key.lay} is no longer on the Board.")


def _replaced(board: Board, old: Layout, new: Layout, department: Department) -> Board:
    lays = (keep_test(old, new, department) if lay is old else lay for lay in board.lays)
    return board._replace(lays=tuple(lay for lay in lays if lay.lines))


def line_name(lay: Layout, line: str) -> str:
    """Name a line: by its lay's name alone, if it is the lay's only discharge."""
    discharges = [each.name for each in lay.lines if each.feeder is None]
    return lay.name if discharges == [line] else f"{lay.name}: {line}"


def discharge_of(board: Board, key: LineKey) -> LineKey:
    """The discharge that a line is part of."""
    lay, line = lay_of(board, key), key.line
    while feeder := lay.line(line).feeder:
        line = feeder
    return key._replace(line=line)


def discharge_name(board: Board, key: LineKey) -> str:
    return line_name(lay_of(board, key), discharge_of(board, key).line)


def add(board: Board, layout: Layout, presets: Collection[str] = ()) -> Changed:
    """A name that is made up is never one of `presets`, which would then seem to be flowing."""
    taken = [*(lay.name for lay in board.lays), *(x for x in presets if x != layout.name)]
    name = unused_name(layout.name or f"Line {len(board.lays) + 1}", taken)
    return Changed(board._replace(lays=(*board.lays, layout._replace(name=name))), f"Added {name}")


def charge(board: Board, layout: Layout) -> Changed:
    """Put a preset on the Board, in place of any lay of its name."""
    lays = [layout if lay.name == layout.name else lay for lay in board.lays]
    lays += [] if board.lay(layout.name) else [layout]
    return Changed(board._replace(lays=tuple(lays)), f"Charged {layout.name}")


def reopened(lay: Layout, preset: Layout, department: Department) -> Layout:
    """A shut lay as it was laid, with its discharges open as they are in its preset."""
    saved_shut = {line.name for line in preset.lines if line.closed}
    new = _with_closed(lay, lambda x: x.closed if x.feeder else x.name in saved_shut)
    if not is_flowing(new):  # Its branches were shut one by one.
        new = _with_closed(lay, lambda x: x.name in saved_shut)
    return keep_test(lay, new, department)


def shut(board: Board, name: str, department: Department) -> Changed:
    """Shut every discharge of a lay."""
    if (lay := board.lay(name)) is None:
        raise InputError(f"{name} is no longer on the Board.")
    new = _with_closed(lay, lambda line: line.closed or not line.feeder)
    return Changed(_replaced(board, lay, new, department), f"Shut {name}")


def _with_closed(lay: Layout, is_closed: Callable[[Line], bool]) -> Layout:
    return lay._replace(lines=tuple(x._replace(closed=is_closed(x)) for x in lay.lines))


def is_flowing(lay: Layout, feeder: str | None = None) -> bool:
    """Whether water reaches any outlet."""
    lines = [line for line in lay.lines if line.feeder == feeder]
    return not lines or any(not line.closed and is_flowing(lay, line.name) for line in lines)


def at_a_new_fire(change: Callable[[Board], Changed], _: Board) -> Changed:
    board, did = change(Board())
    return Changed(board, f"Cleared the Board. {did}")


def clear(_: Board) -> Changed:
    return Changed(Board(), "Cleared the Board")


def set_water(board: Board, water: Water) -> Changed:
    return Changed(board._replace(water=water), "Changed the water supply")


def remove(board: Board, key: LineKey, department: Department) -> Changed:
    lay = lay_of(board, key)
    rest = _replaced(board, lay, edits.delete_discharge(lay, key.line), department)
    return Changed(rest, f"Removed {discharge_name(board, key)}")


def toggle(board: Board, key: LineKey, department: Department) -> Changed:
    lay = lay_of(board, key)
    return Changed(
        _replaced(board, lay, edits.toggle_line(lay, key.line), department),
        f"{'Opened' if lay.line(key.line).closed else 'Shut'} {line_name(lay, key.line)}",
    )


def add_lengths(
    board: Board, key: LineKey, lengths: int, department: Department, units: Units
) -> Changed:
    lay = lay_of(board, key)
    new = edits.add_lengths(lay, key.line, lengths, department)
    hose = next(step for step in reversed(new.line(key.line).run) if isinstance(step, Hose))
    did, length = "Lengthened" if lengths > 0 else "Shortened", hose.length.value
    return Changed(
        _replaced(board, lay, new, department),
        f"{did} {line_name(lay, key.line)} to {units.show('length', length, 0)}",
    )


def add_floors(
    board: Board, key: LineKey, floors: int, department: Department, units: Units
) -> Changed:
    lay = lay_of(board, key)
    new = edits.add_floors(lay, key.line, floors, department)
    floor = edits.floor_of(new, key.line, department)
    did = f"{'up' if floors > 0 else 'down'} to {describe(floor, units)}"
    return Changed(_replaced(board, lay, new, department), f"Took {line_name(lay, key.line)} {did}")


def with_step(lay: Layout, line: str, at: int, step: Step, department: Department) -> Layout:
    return keep_test(lay, edits.splice_steps(lay, line, (at,), 1, step), department)


def replace_step(
    board: Board, key: LineKey, at: int, old: Step, new: Step, department: Department, units: Units
) -> Changed:
    """Give a line another nozzle or hose."""
    lay = lay_of(board, key)
    if lay.line(key.line).run[at : at + 1] != (old,):
        raise InputError(f"Another hoselay has just changed {key.lay}. Try again.")
    changed = edits.splice_steps(lay, key.line, (at,), 1, new)
    did = f"{line_name(lay, key.line)} now has {describe(new, units)}"
    return Changed(_replaced(board, lay, changed, department), did)
