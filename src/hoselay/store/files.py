"""File access with clear error messages and atomic writes."""

import errno
import os
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from hoselay.errors import StoreError, printable
from hoselay.schema import toml_files

_HELD_OPEN = (32, 33)  # Windows' sharing and lock violations
_CAUSES = {
    errno.ENOSPC: "the disk is full. Free some space, then try again",
    errno.EFBIG: "the disk has no room for it. Free some space, then try again",
    errno.EROFS: "the disk is read-only. Use another folder",
    errno.EACCES: "it is read-only, or open in another program. Close it, or use another folder",
    errno.EPERM: "it is read-only. Use another folder",
    errno.EBUSY: "it is open in another program. Close that, then try again",
    errno.ENOENT: "there is no such file or folder. Check the name",
    errno.ENOTDIR: "part of its path is a file, not a folder. Check the name",
    errno.EEXIST: "part of its path is a file, not a folder. Check the name",
    errno.EISDIR: "it is a folder. Give a file's name",
}


@contextmanager
def os_errors(doing: str, path: Path) -> Iterator[None]:
    """Convert an OS error into a StoreError that names the cause and the fix."""
    try:
        yield
    except (OSError, ValueError) as error:  # ValueError: a name that no file can have
        number = getattr(error, "errno", None) or 0
        if getattr(error, "winerror", None) in _HELD_OPEN:
            number = errno.EBUSY
        cause = _CAUSES.get(number) or getattr(error, "strerror", None) or str(error)
        raise StoreError(printable(f"Cannot {doing} {str(path)[:200]}: {cause}.")) from error


def read_bytes(path: Path, limit: int = toml_files.LARGEST_FILE) -> bytes:
    """Read at most `limit` + 1 bytes, so that a huge file can be refused without loading it."""
    with os_errors("read", path), path.open("rb") as file:
        start = file.read(8192)  # a large buffer costs more than most files do
        return start if len(start) < 8192 else start + file.read(limit + 1 - len(start))


def read_text(path: Path) -> str:
    data = read_bytes(path)
    with toml_files.error_location(str(path)):
        return toml_files.decode(data)


def read_if_there(path: Path) -> str | None:
    try:
        return read_text(path)
    except StoreError as error:
        is_absent = isinstance(error.__cause__, FileNotFoundError | NotADirectoryError)
        if is_absent and not os.path.lexists(path):
            return None
        raise


def names_in(folder: Path) -> list[str]:
    """Return the sorted names in a folder, or an empty list if the folder does not exist."""
    with os_errors("read", folder), suppress(FileNotFoundError, NotADirectoryError):
        return sorted(os.listdir(folder))  # noqa: PTH208 - a Path for each would slow the start
    return []


def make_folder(folder: Path) -> None:
    with os_errors("write to", folder):
        folder.mkdir(parents=True, exist_ok=True)


def write(path: Path, content: str | bytes) -> None:
    """Replace a file atomically: if the write is interrupted, the old file is intact."""
    with os_errors("write", path):
        target = path.resolve()
        unfinished = target.parent / f".hoselay-{os.getpid()}.tmp"
        try:
            with unfinished.open("wb") as file:
                file.write(content.encode("utf-8") if isinstance(content, str) else content)
                file.flush()
                os.fsync(file.fileno())
            _replace(unfinished, target)
        finally:
            with suppress(OSError):
                unfinished.unlink()


def _replace(new: Path, old: Path) -> None:
    # On Windows a virus scanner or an indexer holds a file for a moment after it changes.
    for pause in (0.02, 0.1, 0.3):
        with suppress(PermissionError):
            new.replace(old)
            return
        time.sleep(pause)
    new.replace(old)


def remove(path: Path) -> None:
    with os_errors("remove", path):
        path.unlink(missing_ok=True)
