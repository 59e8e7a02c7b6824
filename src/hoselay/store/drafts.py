"""Unsaved work, kept on disk as it changes so that a crash or a flat battery loses none of it.

A running app holds a lock on its own draft. One that nobody holds was left behind.
"""

import os
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from hoselay.errors import HoselayError, StoreError
from hoselay.layout import files as layout_files
from hoselay.layout.model import Layout
from hoselay.store import files
from hoselay.store.data_folder import DataFolder


class Draft:
    def __init__(self, home: DataFolder, path: Path | None = None) -> None:
        from filelock import FileLock

        self.home = home
        self.path = path or home.drafts / f"{time.time_ns()}-{os.getpid()}.toml"
        self._lock = FileLock(self.path.with_suffix(".lock"), timeout=0, thread_local=False)

    def claim(self) -> bool:
        """Take the draft, unless a running app has it."""
        with suppress(OSError):
            self._lock.acquire()
        return self._lock.is_locked

    def keep(self, layout: Layout) -> None:
        # On failure the last draft stays. The work is still on screen, and saving it says why.
        with suppress(HoselayError):
            text = layout_files.dumps(layout)
            layout_files.loads(text)  # never replace a draft with one that cannot be opened
            files.make_folder(self.home.drafts)
            self.claim()
            files.write(self.path, text)

    def release(self) -> None:
        """Leave the draft for a later start."""
        self._lock.release(force=True)

    def discard(self) -> None:
        with suppress(StoreError):
            files.remove(self.path)
        self.release()
        with suppress(StoreError):
            files.remove(self.path.with_suffix(".lock"))


def left_behind(home: DataFolder) -> Iterator[tuple[Draft, Layout]]:
    """Each draft that no running app holds, now claimed, the latest first."""
    names = []
    with suppress(StoreError):
        names = [name for name in files.names_in(home.drafts) if name.endswith(".toml")]
    for draft in (Draft(home, home.drafts / name) for name in reversed(names)):
        try:
            if draft.claim():
                yield draft, layout_files.loads(files.read_text(draft.path))
        except HoselayError:
            draft.release()  # it stays on disk, for a version that can read it
