"""Change several files of a data folder as one: write everything first, and then switch.

A list of the files goes down first. Each file's old and new bytes are then written beside it, and
only then is each renamed into place. So finishing or undoing is only renames, which need no free
space. The list holds checksums, which show how far a change got. The caller holds the lock.
"""

import json
import os
import zlib
from collections.abc import Mapping
from contextlib import suppress
from itertools import product
from pathlib import Path
from typing import Literal, NamedTuple

from hoselay.errors import StoreError
from hoselay.store import files

LIST = "switching.json"  # It is there only while a change is being made.
DAMAGED = "damaged-import.json"  # This is a list that can be neither finished nor undone.
Writes = dict[Path, bytes | None]  # None removes the file.
_Side = Literal["old", "new"]
_SIDES: tuple[_Side, ...] = ("new", "old")
_FORMAT = 3
_FOLDERS = ("", "presets", "removed")


class _File(NamedTuple):
    path: Path
    number: int
    checksums: Mapping[str, str | None]  # by side; None where there is no file

    @property
    def target(self) -> Path:
        """A link stays a link, and a rename cannot cross to another drive."""
        return Path(os.path.realpath(self.path))

    def copy(self, side: _Side) -> Path:
        return self.target.with_name(f".hoselay-{self.number}.{side}")

    def is_on(self, side: _Side) -> bool:
        return _checksum_of(self.path) == self.checksums[side]

    def can_reach(self, side: _Side) -> bool:
        wanted = self.checksums[side]
        return wanted is None or self.is_on(side) or _checksum_of(self.copy(side)) == wanted


def checksum(content: bytes | None) -> str | None:
    return None if content is None else f"{len(content)}-{zlib.crc32(content):08x}"


def _checksum_of(path: Path) -> str | None:
    return checksum(files.content_of(path))


def write(folder: Path, writes: Writes) -> None:
    """Make all the changes, in order. If one is refused, the others are taken back."""
    old = {path: files.content_of(path) for path in writes}
    changed = [path for path in writes if writes[path] != old[path]]
    listed = [
        _File(path, number, {"old": checksum(old[path]), "new": checksum(writes[path])})
        for number, path in enumerate(changed)
    ]
    if not listed:
        return
    entries = [{"file": x.path.relative_to(folder).as_posix(), **x.checksums} for x in listed]
    files.write(folder / LIST, json.dumps({"format": _FORMAT, "files": entries}))
    try:
        for file in listed:
            for side, content in zip(_SIDES, (writes[file.path], old[file.path]), strict=True):
                if content is not None:
                    files.write(file.copy(side), content, known_as=file.path)
        _flush(folder, listed)
        _switch(folder, listed, "new")
    except StoreError as error:
        try:
            _switch(folder, listed[::-1], "old")
        except StoreError:
            error.cause += " The change may be half made. The next start will finish or undo it."
        else:
            _tidy_if_possible(folder, listed)
        raise
    _tidy_if_possible(folder, listed)


def recover(folder: Path) -> None:
    """Finish a change that was cut short, or else undo it. Raises if it must be tried again."""
    if not os.path.lexists(folder / LIST):
        return
    listed = _read(folder)
    if listed is None or not (_is_whole(listed) or _finish_or_undo(folder, listed)):
        files.move(folder / LIST, folder / DAMAGED)
        for inner, side in product(_FOLDERS, _SIDES):
            for copy in (folder / inner).glob(f".hoselay-*.{side}"):
                files.remove(copy)
        return
    _tidy(folder, listed)


def is_half_made(folder: Path) -> bool:
    """Whether some files have been switched and others not. This only reads."""
    with suppress(StoreError):
        listed = _read(folder)
        return listed is None or not _is_whole(listed)
    return os.path.lexists(folder / LIST)


def _is_whole(listed: list[_File]) -> bool:
    return len({file.is_on("new") for file in listed}) < 2


def _finish_or_undo(folder: Path, listed: list[_File]) -> bool:
    """Return False if the copies that either would need are lost."""
    refusal = None
    for side, in_order in zip(_SIDES, (listed, listed[::-1]), strict=True):
        if all(file.can_reach(side) for file in listed):
            try:
                _switch(folder, in_order, side)
            except StoreError as error:
                refusal = error
            else:
                return True
    if refusal:
        raise refusal
    return False


def _switch(folder: Path, listed: list[_File], side: _Side) -> None:
    for file in listed:
        now = _checksum_of(file.path)
        if now == file.checksums[side]:
            continue
        if now is not None and now not in file.checksums.values():  # Someone has edited it since.
            files.make_folder(folder / "removed")
            why = "replaced" if file.path.parent.name == "presets" else "edited"
            files.move(file.path, files.backup_path(folder / "removed", file.path, why))
        if file.checksums[side] is None:
            files.remove(file.path)
        else:
            files.move(file.copy(side), file.target)


def _flush(folder: Path, listed: list[_File]) -> None:
    for each in {folder, *(file.target.parent for file in listed)}:
        files.flush_folder(each)


def _tidy(folder: Path, listed: list[_File]) -> None:
    _flush(folder, listed)
    for file in listed:
        for side in _SIDES:
            files.remove(file.copy(side))
    files.remove(folder / LIST)


def _tidy_if_possible(folder: Path, listed: list[_File]) -> None:
    with suppress(StoreError):  # The files are whole, and `recover` clears what is left.
        _tidy(folder, listed)


def _read(folder: Path) -> list[_File] | None:
    """None if the list is damaged. No name in it can lead out of the data folder."""
    listed = []
    try:
        document = json.loads(files.read_whole(folder / LIST))
        if document["format"] > _FORMAT:
            raise StoreError("A newer hoselay was changing the data folder. Open it with that one.")
        for number, entry in enumerate(document["files"]):
            inner, _, name = entry["file"].rpartition("/")
            if inner not in _FOLDERS or name in ("", "..") or name != Path(name).name:
                return None
            listed.append(_File(folder / inner / name, number, {x: entry[x] for x in _SIDES}))
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        return None
    return listed
