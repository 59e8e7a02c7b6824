"""What the app remembers between runs. None of it changes a calculated pressure."""

from collections.abc import Callable
from typing import NamedTuple

from hoselay.errors import HoselayError, InputError
from hoselay.schema.records import Table
from hoselay.schema.toml_files import NewerFormatError
from hoselay.store.data_folder import DataFolder, Write, dumps

FILE = "settings.toml"
LOST_RIG = "(not known)"  # This stands for the rig of a damaged file, until one is chosen.


class Settings(NamedTuple):
    theme: str = ""
    units: str = ""  # blank follows the department
    ascii: bool = False
    pinned: tuple[str, ...] = ()
    hidden: tuple[str, ...] = ()
    rig: str = ""  # the one that this laptop is on; blank is the department's first


def from_table(document: Table) -> Settings:
    values: Table = {}
    for key, default in Settings._field_defaults.items():
        value = document.get(key, default)
        value = tuple(map(str, value)) if isinstance(value, list) else value
        if not isinstance(value, type(default)):
            raise InputError(f"{key} has the wrong kind of value. Delete it.", keys=(key,))
        values[key] = value
    return Settings(**values)


def read(home: DataFolder) -> Settings:
    if home.text_of(home.folder / FILE) == "":
        raise InputError(f"{FILE} is empty.")
    return home.read(FILE, from_table)


def is_damaged(home: DataFolder) -> bool:
    try:
        read(home)
    except HoselayError as error:
        return isinstance(error, InputError) and not isinstance(error, NewerFormatError)
    return False


def load(home: DataFolder) -> Settings:
    """Load the settings, or the defaults if the file is unreadable: it must not block an answer."""
    try:
        return read(home)
    except HoselayError:
        return Settings()


def changed(home: DataFolder, change: Callable[[Settings], Settings]) -> Write:
    """The file as it will be after this change. A damaged one is backed up, and begun again."""
    if is_damaged(home):
        old, backup = Settings(rig=LOST_RIG), "settings"
    else:
        old, backup = read(home), ""
    return Write(home.folder / FILE, dumps(change(old)._asdict()), backup)


def update(home: DataFolder, change: Callable[[Settings], Settings]) -> None:
    with home.locked():
        home.write_together([changed(home, change)])


def with_name(names: tuple[str, ...], name: str, is_in: bool) -> tuple[str, ...]:
    return (*(other for other in names if other != name), *([name] if is_in else []))
