"""Changes to the Board. Each returns the new Board, and words for what was done."""

from typing import NamedTuple

from hoselay.board.model import Board, Water
from hoselay.catalog.department import Department
from hoselay.errors import InputError
from hoselay.layout import edits
from hoselay.layout.combine import unused_name
from hoselay.layout.describe import describe
from hoselay.layout.model import Layout
from hoselay.layout.steps import Hose
from hoselay.solve.flow_tests import keep_test
from hoselay.units import Units


class Changed(NamedTuple):
    board: Board
    did: str


class LineKey(NamedTuple):
    """Identifies one line on the Board."""

    lay: str
    line: str


def _lay(board: Board, key: LineKey) -> Layout:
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


def discharge_name(board: Board, key: LineKey) -> str:
    """Name the discharge that a line is part of."""
    lay, line = _lay(board, key), key.line
    while feeder := lay.line(line).feeder:
        line = feeder
    return line_name(lay, line)


def add(board: Board, layout: Layout) -> Changed:
    names = [lay.name for lay in board.lays]
    name = unused_name(layout.name or f"Line {len(names) + 1}", names)
    return Changed(board._replace(lays=(*board.lays, layout._replace(name=name))), f"Added {name}")


def start_with(_: Board, layout: Layout) -> Changed:
    board, did = add(Board(), layout)
    return Changed(board, f"Cleared the Board. {did}")


def clear(_: Board) -> Changed:
    return Changed(Board(), "Cleared the Board")


def set_water(board: Board, water: Water) -> Changed:
    return Changed(board._replace(water=water), "Changed the water supply")


def remove(board: Board, key: LineKey, department: Department) -> Changed:
    lay = _lay(board, key)
    rest = _replaced(board, lay, edits.delete_discharge(lay, key.line), department)
    return Changed(rest, f"Removed {discharge_name(board, key)}")


def toggle(board: Board, key: LineKey, department: Department) -> Changed:
    lay = _lay(board, key)
    return Changed(
        _replaced(board, lay, edits.toggle_line(lay, key.line), department),
        f"{'Opened' if lay.line(key.line).closed else 'Shut'} {line_name(lay, key.line)}",
    )


def add_lengths(
    board: Board, key: LineKey, lengths: int, department: Department, units: Units
) -> Changed:
    lay = _lay(board, key)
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
    lay = _lay(board, key)
    new = edits.add_floors(lay, key.line, floors, department)
    floor = edits.floor_of(new, key.line, department)
    did = f"{'up' if floors > 0 else 'down'} to {describe(floor, units)}"
    return Changed(_replaced(board, lay, new, department), f"Took {line_name(lay, key.line)} {did}")
