"""Unsaved work, kept on disk as it changes so that a crash or a flat battery loses none of it.

A running app holds a lock on its own draft. One that nobody holds was left behind.
"""

import os
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from hoselay.catalog.department import read_department
from hoselay.errors import HoselayError, InputError, StoreError
from hoselay.layout import files as layout_files
from hoselay.layout.model import Layout
from hoselay.schema import toml_files
from hoselay.store import files
from hoselay.store.data_folder import DataFolder

_LAYOUT, _DEPARTMENT = ".toml", ".department"  # the endings of their files


class DepartmentEdit(NamedTuple):
    """The department file's text when an edit began, and as edited. Earlier releases left these."""

    was: str
    text: str


Work = Layout | DepartmentEdit


def _loads(text: str, ending: str) -> Work:
    if ending == _LAYOUT:
        return layout_files.loads(text)
    document = toml_files.parse(text)
    was, edited = (document.get(key) for key in DepartmentEdit._fields)
    if not (isinstance(was, str) and isinstance(edited, str)):
        raise InputError("The draft is damaged.")
    read_department(was)
    read_department(edited)
    return DepartmentEdit(was, edited)


class Autosave:
    def __init__(self, home: DataFolder, path: Path | None = None) -> None:
        from filelock import FileLock  # It imports asyncio, which is slow.

        self.home = home
        self.path = path or home.drafts / f"{time.time_ns()}-{os.getpid()}{_LAYOUT}"
        self._lock = FileLock(self.path.with_suffix(".lock"), timeout=0, thread_local=False)
        self._unwritten: Layout | None = None

    def claim(self) -> bool:
        """Take the draft, unless a running app has it."""
        with suppress(OSError):
            self._lock.acquire()
        return self._lock.is_locked

    def keep(self, work: Layout) -> None:
        # On failure the last draft stays. The work is still on screen, and saving it says why.
        self._unwritten = work
        with suppress(HoselayError):
            text = layout_files.dumps(work)
            layout_files.loads(text)  # A draft is never replaced by one that cannot be opened.
            self.home.make(self.home.drafts)
            self.claim()
            files.write(self.path, text)
            self._unwritten = None

    def release(self) -> None:
        """Leave the draft for a later start."""
        if self._unwritten:  # a pulled stick may be back
            self.keep(self._unwritten)
        with suppress(OSError):  # A pulled stick cannot be unlocked, and need not be.
            self._lock.release(force=True)

    def discard(self) -> None:
        self._unwritten = None
        with suppress(StoreError):
            files.remove(self.path)
        self.release()
        with suppress(StoreError):
            files.remove(self.path.with_suffix(".lock"))


def obstacle(home: DataFolder) -> str:
    """Return why no draft can be written just now, or "" if one can."""
    trial = home.drafts / f".{os.getpid()}.trial"
    try:
        home.make(home.drafts)
        files.write(trial, "trial")
        files.remove(trial)
    except StoreError as error:
        return str(error)
    return ""


def left_behind(home: DataFolder) -> Iterator[tuple[Autosave, Work]]:
    """Each draft that no running app holds, now claimed, the latest first."""
    names = []
    with suppress(StoreError):
        names = [x for x in files.names_in(home.drafts) if x.endswith((_LAYOUT, _DEPARTMENT))]
    for draft in (Autosave(home, home.drafts / name) for name in reversed(names)):
        try:
            if draft.claim():
                yield draft, _loads(files.read_text(draft.path), draft.path.suffix)
        except HoselayError:
            draft.release()  # it stays on disk, for a version that can read it
