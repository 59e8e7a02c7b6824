"""The log file for an unexpected error."""

import datetime
import platform
import tempfile
from contextlib import suppress
from pathlib import Path

from hoselay.errors import StoreError
from hoselay.store import files
from hoselay.store.data_folder import DataFolder
from hoselay.version import __version__


def write_log(home: DataFolder, details: str) -> str:
    """Write the log to the data folder, or else the temp folder. Return a message for the user."""
    sorry = "hoselay hit an unexpected error. Any unsaved work is offered at the next start."
    text = (
        f"hoselay {__version__}, Python {platform.python_version()}, {platform.system()}\n{details}"
    )
    name = f"hoselay-error-{datetime.datetime.now():%Y%m%d-%H%M%S}.log"
    with suppress(StoreError):
        home.make(home.folder / "logs")
        files.write(home.folder / "logs" / name, text.encode("utf-8", "replace"))
        return f"{sorry}\nThe log is {home.folder / 'logs' / name}"
    with suppress(StoreError, OSError):
        path = Path(tempfile.gettempdir()) / name
        files.write(path, text.encode("utf-8", "replace"))
        return f"{sorry}\nThe log is {path}"
    return f"{sorry}\nNo log could be written. The details:\n{details}"
