"""What is kept so that the last import can be undone, and undoing it."""

import base64
import json
import os
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from hoselay.catalog.department import read_department
from hoselay.catalog.rigs import Apparatus
from hoselay.errors import HoselayError, InputError, StoreError
from hoselay.schema import toml_files
from hoselay.store import approval as approval_file
from hoselay.store import department as department_file
from hoselay.store import files, settings, switching
from hoselay.store.data_folder import LAST_IMPORT, UNFINISHED_IMPORT, DataFolder, Write
from hoselay.store.library import replacing

_FORMAT = 3  # Format 1 holds each file's text, as "before", in place of its bytes.


class _Journal(NamedTuple):
    before: dict[Path, bytes | None]
    hid: tuple[str, ...]
    settings_after: str | None  # a checksum


def writing(home: DataFolder, path: Path, content: str | bytes | None) -> Write:
    """A change to one file, with the backup that its kind gets."""
    if path.parent == home.presets:
        return Write(path, None, "deleted") if content is None else replacing(path, content)
    if department_file.is_department_file(path):
        return Write(path, content, department_file.BACKUP)
    return Write(path, content, "superseded" if path.name == approval_file.FILE else "")


def ending_unfinished(home: DataFolder) -> list[Write]:
    """These go in the journal too, so an undo brings the warning back with the half-made files."""
    return [Write(home.folder / name, None) for name in (UNFINISHED_IMPORT, switching.DAMAGED)]


def of(
    home: DataFolder, writes: Sequence[Write], hid: Sequence[str], chosen: Write | None
) -> Write:
    """The journal for these changes, which are not yet made. `chosen` is that to the settings."""
    entries = []
    for path, _, _ in [*writes, *filter(None, [chosen])]:
        old = files.content_of(path)
        encoded = None if old is None else base64.b64encode(old).decode("ascii")
        entries.append({"file": path.name, "preset": path.parent == home.presets, "bytes": encoded})
    after = switching.checksum(chosen.data) if chosen else None
    journal = {"format": _FORMAT, "changes": entries, "hid": hid, "settings_after": after}
    return Write(home.folder / LAST_IMPORT, json.dumps(journal))


def _read(home: DataFolder, path: Path) -> _Journal:
    before = {}
    try:
        journal = json.loads(files.read_whole(path))
        for entry in journal["changes"]:
            file = (home.presets if entry["preset"] else home.folder) / Path(entry["file"]).name
            if (old := entry["before" if journal["format"] == 1 else "bytes"]) is not None:
                old = old.encode("utf-8") if journal["format"] == 1 else base64.b64decode(old)
            before[file] = old
        hid = tuple(map(str, journal.get("hid", ())))
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise StoreError(f"{path} is damaged. Import again, or look in {home.removed}.") from None
    return _Journal(before, hid, journal.get("settings_after"))


def undo(home: DataFolder) -> None:
    """Restore all that the last import changed, or nothing."""
    with home.locked():
        if os.path.lexists(home.folder / switching.DAMAGED):
            raise StoreError(
                "The last import was cut short, and cannot be undone. Import it again."
            )
        paths = (home.folder / name for name in (UNFINISHED_IMPORT, LAST_IMPORT))
        if not (path := next(filter(os.path.lexists, paths), None)):
            raise InputError("There is no import to undo.")
        journal = _read(home, path)
        writes = [Write(path, None), *_settings_restored(home, journal)]
        # The presets are backed up first, so that Bring back finds the rigs that they were on.
        for file in sorted(journal.before, key=lambda file: file.parent != home.presets):
            old = journal.before[file]
            if department_file.is_department_file(file):
                old = _with_present_apparatus(home, old)
            if file != home.folder / settings.FILE and files.content_of(file) != old:
                writes.append(writing(home, file, old))
        home.write_together(writes)


def _settings_restored(home: DataFolder, journal: _Journal) -> list[Write]:
    """Settings that have changed since are kept, but for the presets that the import hid."""
    path = home.folder / settings.FILE
    now = switching.checksum(files.content_of(path))
    if path in journal.before and now == journal.settings_after:
        return [Write(path, journal.before[path])]

    def unhidden(old: settings.Settings) -> settings.Settings:
        return old._replace(hidden=tuple(x for x in old.hidden if x not in journal.hid))

    return [settings.changed(home, unhidden)] if journal.hid else []


def _with_present_apparatus(home: DataFolder, before: bytes | None) -> bytes | None:
    with suppress(HoselayError):
        now, text = department_file.load(home), toml_files.decode(before or b"")
        is_now_a_rig = now.apparatus == Apparatus() and now.own_rigs
        if now.apparatus != read_department(text).apparatus and not is_now_a_rig:
            return department_file.with_record(text, "apparatus", now.apparatus).encode("utf-8")
    return before
