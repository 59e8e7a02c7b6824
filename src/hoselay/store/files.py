"""File access with clear error messages and atomic writes."""

import datetime
import errno
import os
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TypeVar

from hoselay.errors import StoreError, printable
from hoselay.schema import toml_files

Outcome = TypeVar("Outcome")
_PAUSES = (0.005, 0.015, 0.03, 0.05, 0.1, 0.1, 0.2)  # seconds between tries at a busy file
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


class BusyError(StoreError):
    """The system refused access to a file, as Windows does while another program holds it."""


@contextmanager
def os_errors(doing: str, path: Path) -> Iterator[None]:
    """Convert an OS error into a StoreError that names the cause and the fix."""
    try:
        yield
    except (OSError, ValueError) as error:  # ValueError: a name that no file can have
        number = getattr(error, "errno", None) or 0
        if getattr(error, "winerror", None) in _HELD_OPEN:
            number = errno.EBUSY
        elif number == errno.EACCES and doing in ("read", "write") and os.path.isdir(path):  # noqa: PTH112 - Path's can raise
            number = errno.EISDIR  # Windows reports a folder as it does a busy file
        elif number == errno.EACCES and doing == "read":
            number = errno.EBUSY if os.access(path, os.R_OK) else number
        cause = _CAUSES.get(number) or getattr(error, "strerror", None) or str(error)
        kind = BusyError if number in (errno.EACCES, errno.EBUSY) else StoreError
        raise kind(printable(f"Cannot {doing} {str(path)[:200]}: {cause}.")) from error


def _retried(attempt: Callable[[], Outcome]) -> Outcome:
    """Wait for a busy file. On Windows a scanner, or another copy saving, holds one briefly."""
    for pause in _PAUSES:
        try:
            return attempt()
        except PermissionError:
            time.sleep(pause)
    return attempt()


def read_bytes(path: Path, limit: int = toml_files.LARGEST_FILE) -> bytes:
    """Read at most `limit` + 1 bytes, so that a huge file can be refused without loading it."""

    def read() -> bytes:
        with path.open("rb") as file:
            start = file.read(8192)  # a large buffer costs more than most files do
            return start if len(start) < 8192 else start + file.read(limit + 1 - len(start))

    with os_errors("read", path):
        return _retried(read)


def read_whole(path: Path) -> bytes:
    with os_errors("read", path):
        return _retried(path.read_bytes)


def content_of(path: Path) -> bytes | None:
    """The very bytes, or None if there is no such file."""
    return read_whole(path) if os.path.isfile(path) else None  # noqa: PTH113 - Path's can raise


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
    with os_errors("look in", folder), suppress(FileNotFoundError, NotADirectoryError):
        return sorted(os.listdir(folder))  # noqa: PTH208 - a Path for each would slow the start
    return []


def make_folder(folder: Path) -> None:
    with os_errors("write to", folder):
        folder.mkdir(parents=True, exist_ok=True)


def write(path: Path, content: str | bytes, *, known_as: Path | None = None) -> None:
    """Replace a file atomically: if the write is interrupted, the old file is intact.

    `known_as` is the file to name in an error, if this one is a scratch copy.
    """
    with os_errors("write", known_as or path):
        target = path.resolve()
        unfinished = target.parent / f".hoselay-{os.getpid()}.tmp"
        try:
            with unfinished.open("wb") as file:
                file.write(content.encode("utf-8") if isinstance(content, str) else content)
                file.flush()
                os.fsync(file.fileno())
            _retried(lambda: unfinished.replace(target))
        finally:
            with suppress(OSError):
                unfinished.unlink()


def move(path: Path, to: Path) -> None:
    with os_errors("write", to):
        _retried(lambda: path.replace(to))


def remove(path: Path) -> None:
    with os_errors("remove", path):
        _retried(lambda: path.unlink(missing_ok=True))


def flush_folder(folder: Path) -> None:
    """Put a folder's renames on the disk, where the system can. Windows cannot open a folder."""
    with suppress(OSError):
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)


def backup_path(folder: Path, path: Path, why: str, later: int = 0) -> Path:
    """An unused name in `folder` for a copy of this file. The names sort by time.

    `later` keeps one change's copies in order: Windows' clock is too coarse to rely on.
    """
    moment = datetime.datetime.now()
    while True:
        shown = moment + datetime.timedelta(microseconds=later)
        if not os.path.lexists(
            copy := folder / f"{shown:%Y%m%d-%H%M%S-%f}.{why}.{path.name[-90:]}"
        ):
            return copy
        later += 1


def stamp(path: Path) -> tuple[int, int, int] | None:
    """Something that changes when the file does. None if there is no such file."""
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino
