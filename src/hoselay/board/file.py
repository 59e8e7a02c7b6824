"""The Board's file, saved at every change so that the Board survives a restart."""

import os
from collections.abc import Callable
from contextlib import suppress

from hoselay.board.model import Board, Water
from hoselay.errors import InputError, within
from hoselay.layout import files as layout_files
from hoselay.schema.records import Table, fold_keys, format_of, read_record, write_record
from hoselay.schema.toml_files import NewerFormatError
from hoselay.store.data_folder import DataFolder
from hoselay.units import US


def _from_table(document: Table) -> Board:
    top = fold_keys(document, ["format", "lay", "water"])
    if not isinstance(top.get("lay", []), list):
        raise InputError("Each lay starts with [[lay]].", keys=("lay",))
    lays = []
    for index, table in enumerate(top.get("lay", [])):
        with within("lay", index):
            lays.append(layout_files.from_table(table))
    with within("water"):
        return Board(tuple(lays), read_record(Water, top.get("water", {}), US))


def load(home: DataFolder) -> Board:
    return home.read(home.board.name, _from_table)


def changed_at(home: DataFolder) -> float | None:
    """Return when the Board was last changed, which is its file's modification time."""
    try:
        return home.board.stat().st_mtime
    except OSError:
        return None


def set_changed_at(home: DataFolder, moment: float) -> None:
    with suppress(OSError):
        os.utime(home.board, (moment, moment))


def update(home: DataFolder, change: Callable[[Board], Board]) -> Board:
    """Reload, change and save the Board under the lock, since another copy may be running."""
    with home.locked():
        try:
            board = load(home)
        except NewerFormatError:
            raise
        except InputError:
            home.back_up(home.board, "board")
            board = Board()
        board = change(board)
        lays = [layout_files.to_table(layout) for layout in board.lays]
        water = write_record(board.water, US)
        home.write(home.board.name, {"format": format_of(board), "water": water, "lay": lays})
    return board
