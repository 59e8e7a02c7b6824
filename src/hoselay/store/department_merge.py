"""Carry unsaved edits over to a department file that has changed since they were made."""

from collections.abc import Iterator
from typing import Any

from hoselay.catalog.department import read_department
from hoselay.store.department import with_record

_EntryKey = tuple[str, str | None]  # a table's key, and the name of an entry in it


def _records(text: str) -> dict[_EntryKey, Any]:
    department = read_department(text)
    tables = {"": department.identity} | department.sections
    records: dict[_EntryKey, Any] = {(key, None): record for key, record in tables.items()}
    for key, entries in department.lists.items():
        records |= {(key, name): entry for name, entry in entries.items()}
    return records


def changed_places(was: str, text: str) -> Iterator[_EntryKey]:
    """Yield each table that differs. Removals come last, and rigs before the hose they carry."""
    old, new = _records(was), _records(text)
    yield from (place for place in new if new[place] != old.get(place))
    yield from (place for place in reversed(old) if place not in new)


def merged(was: str, text: str, now: str) -> str:
    """Return `now`, with the edits that made `text` from `was`. If both set a key, `text` wins."""
    if now in (was, ""):  # a file that was lost is better replaced whole
        return text
    versions = [_records(each) for each in (was, text, now)]
    for key, name in changed_places(was, text):
        old, record, present = (each.get((key, name)) for each in versions)
        if old and record and present and type(old) is type(record) is type(present):
            fields = zip(record._fields, old, record, strict=True)
            record = present._replace(**{field: new for field, x, new in fields if new != x})
        now = with_record(now, key, record, name)
    return now
