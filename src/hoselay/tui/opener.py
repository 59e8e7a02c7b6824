"""Open a file in the program that this computer uses for its kind."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from hoselay.errors import HoselayError


def has_desktop() -> bool:
    if sys.platform in ("win32", "darwin"):
        return True
    # With no display, xdg-open would start a text browser in the app's own terminal.
    has_display = os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")
    return bool(has_display and shutil.which("xdg-open"))


def open_file(path: Path) -> None:
    """This does not wait for the program, which stays open after the app has closed."""
    try:
        if sys.platform == "win32":
            os.startfile(path)
        else:
            command = ["open" if sys.platform == "darwin" else "xdg-open", str(path)]
            null = subprocess.DEVNULL
            subprocess.Popen(command, stdin=null, stdout=null, stderr=null, start_new_session=True)
    except OSError as error:
        raise HoselayError(
            f"No program here would open a {path.suffix} file. Copy it to another computer."
        ) from error
