"""A file's name as people type it."""

import os
import re
from pathlib import Path

from hoselay.errors import InputError

_VARIABLE = re.compile(r"%(\w+)%")
# The dots in "Rev 2.1" and "St. Louis" begin no ending.
_ENDING = re.compile(r"\.[a-z][a-z0-9]{0,3}$", re.IGNORECASE)


def _expanded(text: str) -> str:
    text = text.strip().strip('"')  # Windows' "Copy as path" adds the quotes.
    if not text:
        raise InputError("Type the file's name.")
    text = _VARIABLE.sub(lambda found: os.environ.get(found[1].upper(), found[0]), text)
    return os.path.expanduser(text)  # noqa: PTH111 - Path's can raise


def file_to_read(text: str) -> Path:
    """`~` and variables such as `%USERPROFILE%` are filled in."""
    return Path(_expanded(text))


def file_to_write(text: str, usual_name: str) -> Path:
    """As `file_to_read`. A folder gets the usual name, and a name with no ending gets one."""
    text = _expanded(text)
    path = Path(text)
    if text.endswith(("/", os.sep)) or not path.name or os.path.isdir(path):  # noqa: PTH112 - Path's can raise
        return path / usual_name
    if _ENDING.search(path.name):
        return path
    return Path(text.rstrip(".") + Path(usual_name).suffix)
