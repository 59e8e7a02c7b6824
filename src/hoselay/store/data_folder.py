"""The user's data folder, and the lock that keeps two running copies from clashing."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, TypeVar

import tomli_w

from hoselay.errors import StoreError, printable
from hoselay.schema import toml_files
from hoselay.schema.records import Table
from hoselay.store import files, switching

if TYPE_CHECKING:
    from filelock import BaseFileLock

Content = TypeVar("Content")
LAST_IMPORT = "last-import.json"  # what is needed to undo it
UNFINISHED_IMPORT = "unfinished-import.json"  # the same, from an earlier release that was cut short
_LOCK_SECONDS = 20
_ANSWER_WAITS_SECONDS = 3  # for another copy's import


class Write(NamedTuple):
    """One file's part in a change to several."""

    path: Path
    content: str | bytes | None  # None removes the file
    backup: str = ""  # the word in the name of the old file's copy, if one is kept

    @property
    def data(self) -> bytes | None:
        return self.content.encode("utf-8") if isinstance(self.content, str) else self.content


def usual_folder() -> str:
    """Return the system's place for a user's data."""
    # On Linux platformdirs imports tempfile and random, which is a fifth of a command's time.
    shared = os.environ.get("XDG_DATA_HOME") or "~/.local/share"
    if sys.platform == "linux" and shared.startswith(("/", "~/")):
        return os.path.expanduser(f"{shared.rstrip('/')}/hoselay")  # noqa: PTH111
    import platformdirs

    return platformdirs.user_data_dir("hoselay", appauthor=False)


class DataFolder:
    _was_there = False
    _lock_depth = 0

    def __init__(
        self, folder: str | os.PathLike[str] | None = None, *, makes_parents: bool = True
    ) -> None:
        """A script may save into a new tree of folders. The app takes that for a pulled stick."""
        self._makes_parents = makes_parents
        folder = folder or os.environ.get("HOSELAY_HOME") or usual_folder()
        self.folder = Path(os.path.expanduser(folder))  # noqa: PTH111 - Path's can raise
        self.presets = self.folder / "presets"
        self.removed = self.folder / "removed"
        self.drafts = self.folder / "drafts"
        self.board = self.folder / "board.toml"

    def is_missing(self) -> bool:
        """Whether the folder has gone, as with a pulled stick. One not yet made is not missing."""
        if os.path.isdir(self.folder):  # noqa: PTH112 - Path's can raise
            self._was_there = True
            return False
        if self._was_there or os.path.lexists(self.folder):  # such as a link to a stick
            return True
        return not (os.path.isdir(self.folder.parent) or self._is_on_a_new_account())  # noqa: PTH112

    def _is_on_a_new_account(self) -> bool:
        """A new account has a home folder, but may lack the folders from there to the usual one."""
        usual = Path(usual_folder())
        account = os.path.expanduser("~")  # noqa: PTH111 - Path's can raise
        start = account if usual.is_relative_to(account) else usual.parent.parent
        return self.folder == usual and os.path.isdir(start)  # noqa: PTH112

    def make(self, inner: Path | None = None) -> None:
        """Make the folder, and one inside it. A missing one is never replaced by an empty one."""
        is_new = self._makes_parents and not (self._was_there or os.path.lexists(self.folder))
        if self.is_missing() and not is_new:
            raise StoreError(
                f"Cannot write to {printable(str(self.folder))}: the data folder is missing. "
                "Plug its drive in, or make the folder, then try again."
            )
        files.make_folder(inner or self.folder)
        self._was_there = True

    @cached_property
    def _lock(self) -> "BaseFileLock":
        from filelock import FileLock  # It imports asyncio, which is slow.

        return FileLock(self.folder / ".lock")

    @contextmanager
    def locked(self, seconds: float = _LOCK_SECONDS) -> Iterator[None]:
        """Lock the folder, from reading a file until writing it back. The lock is reentrant.

        A change that was cut short is first finished or undone.
        """
        self.make()
        with files.os_errors("write to", self.folder):
            try:
                self._lock.acquire(timeout=seconds)
            except TimeoutError:
                raise StoreError("Another hoselay is still saving. Try again.") from None
        self._lock_depth += 1
        try:
            switching.recover(self.folder)
            yield
        finally:
            self._lock_depth -= 1
            # A pulled stick cannot be unlocked. `force` lets go of any hold that this leaves.
            with suppress(OSError):
                self._lock.release(force=not self._lock_depth)

    def recover(self) -> str:
        """Finish or undo a change that was cut short. If it stays half made, return what to do."""
        if os.path.lexists(self.folder / switching.LIST):
            try:
                with self.locked(_ANSWER_WAITS_SECONDS):
                    pass
            except StoreError as error:
                if switching.is_half_made(self.folder):
                    return str(error)
        if os.path.lexists(self.folder / switching.DAMAGED):
            return "Import it again."
        if os.path.lexists(self.folder / UNFINISHED_IMPORT):
            return "Import it again, or undo the import."
        return ""

    def import_stamps(self) -> list[object]:
        """Something that changes whenever an import begins, switches its first file, or ends."""
        names = (switching.LIST, switching.DAMAGED, UNFINISHED_IMPORT, LAST_IMPORT)
        return [files.stamp(self.folder / name) for name in names]

    def names_in(self, folder: Path) -> list[str]:
        """List this folder, or one inside it. A drive that is not there has nothing on it."""
        try:
            return files.names_in(folder)
        except StoreError:
            if self.is_missing():  # Windows says "not ready" of an empty card reader
                return []
            raise

    def text_of(self, path: Path) -> str | None:
        """Read a file in this folder, or return None if there is none."""
        return None if self.is_missing() else files.read_if_there(path)

    def read(self, name: str, reader: Callable[[Table], Content]) -> Content:
        """Read one of the app's own TOML files. A missing file reads as empty."""
        path = self.folder / name
        text = self.text_of(path) or ""
        with toml_files.error_location(str(path), text):
            return reader(toml_files.parse(text))

    def write(self, name: str, document: Table) -> None:
        files.write(self.folder / name, dumps(document))

    def back_up(self, path: Path, why: str) -> None:
        """Keep a copy of a file that is about to be replaced or removed."""
        self.make(self.removed)
        files.write(files.backup_path(self.removed, path, why), files.read_whole(path))

    def write_together(self, writes: Iterable[Write]) -> None:
        """Make all of these changes or none, even across a power cut. The caller holds the lock."""
        backups: switching.Writes = {}
        contents: switching.Writes = {}
        for write in writes:
            path, why = write.path, write.backup
            contents[path] = write.data
            if why and (old := files.content_of(path)) is not None:
                backups[files.backup_path(self.removed, path, why, len(backups))] = old
        # An import's journal comes first, so `import_stamps` changes before any figure does.
        journal = {path: contents[path] for path in contents if path == self.folder / LAST_IMPORT}
        in_order = journal | backups | contents
        for folder in {path.parent for path in in_order}:
            self.make(folder)
        if len(contents) > 1:
            switching.write(self.folder, in_order)
        else:  # One file is replaced all at once anyway.
            for path, data in in_order.items():
                if data is None:
                    files.remove(path)
                else:
                    files.write(path, data)
        with suppress(StoreError):
            for leftover in self.presets.glob(".hoselay-*.tmp"):  # of a save that was cut short
                files.remove(leftover)


def dumps(document: Table) -> str:
    """The text of one of the app's own TOML files."""
    return toml_files.within_limit(tomli_w.dumps({"format": toml_files.FORMAT} | document))
