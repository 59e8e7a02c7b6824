"""The results of past drills, by kind of problem. They hold no names."""

from typing import Any, NamedTuple

from hoselay.errors import HoselayError, InputError
from hoselay.schema.records import Table
from hoselay.schema.toml_files import NewerFormatError
from hoselay.store.data_folder import DataFolder

_FILE = "drills.toml"
_MOST_KEPT = 500
_RECENT = 5  # results of a kind that set how often it comes
_WEIGHT_OF_A_MISS = 2


class Attempt(NamedTuple):
    kind: str
    right: bool
    seconds: int


def _attempts(document: Table) -> list[Attempt]:
    """The rows that are whole. A file with no list of rows is refused."""
    rows = document.get("result", [])
    if not isinstance(rows, list):
        raise InputError("The results are not a list.")
    tables: list[Any] = [row for row in rows if isinstance(row, dict)]
    read = (Attempt(*map(row.get, Attempt._fields)) for row in tables)
    return [x for x in read if tuple(map(type, x)) == (str, bool, int) and x.seconds >= 0]


def load(home: DataFolder) -> list[Attempt]:
    """The results, oldest first. A damaged record reads as empty: it must not stop a drill."""
    try:
        return home.read(_FILE, _attempts)
    except HoselayError:
        return []


def add(home: DataFolder, attempt: Attempt) -> None:
    with home.locked():
        try:
            attempts = home.read(_FILE, _attempts)
        except NewerFormatError:
            raise
        except InputError:
            home.back_up(home.folder / _FILE, "drills")
            attempts = []
        home.write(_FILE, {"result": [x._asdict() for x in [*attempts, attempt][-_MOST_KEPT:]]})


def weights(attempts: list[Attempt]) -> dict[str, int]:
    """How often each kind should come: once, and twice more for each recent miss."""
    by_kind: dict[str, list[bool]] = {}
    for attempt in attempts:
        by_kind.setdefault(attempt.kind, []).append(attempt.right)
    return {k: 1 + _WEIGHT_OF_A_MISS * v[-_RECENT:].count(False) for k, v in by_kind.items()}
