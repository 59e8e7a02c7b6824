"""Load and edit department.toml. People edit it by hand too, so comments and order are kept."""

import math
import re
from collections.abc import Callable, Mapping, MutableMapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from hoselay.catalog import outlets, regions
from hoselay.catalog.department import LISTS, Department, Identity, read_department
from hoselay.catalog.hose import HOSE_NAME, SIZE, OwnHose, hose_label
from hoselay.catalog.rigs import Rig
from hoselay.errors import HoselayError, InputError, StoreError, printable
from hoselay.numerals import figures
from hoselay.schema import toml_files
from hoselay.schema.records import Field, fields_of, given, write_record
from hoselay.schema.values import keyword
from hoselay.store import settings
from hoselay.store.data_folder import DataFolder, Write
from hoselay.units import SYSTEMS, Quantity, Units

FILE = "department.toml"
BACKUP = "department"  # the word in the names of its copies in removed/
_NO_FIGURES = f"format = {toml_files.FORMAT}\n"  # an empty file would look damaged
_FAR_OFF = 10  # times the textbook coefficient
_MISNAMED = r"(?i)department ?(\(\d+\))?\.(toml|txt)"
TomlNode = MutableMapping[str, Any]


def is_department_file(path: Path) -> bool:
    """Return whether the path is named like a department file."""
    return path.name.lower() in (FILE, f"{FILE}.txt")


def path_in(home: DataFolder) -> Path:
    """Return the department file's path, allowing any letter case and Notepad's added .txt."""
    present = home.names_in(home.folder)
    names = [name for name in present if is_department_file(Path(name))]
    for name in [] if names else present:
        if name[:1] in "dD" and re.fullmatch(_MISNAMED, name):
            raise InputError(f"{home.folder / name} is not read. Rename it {FILE}, or remove it.")
    if len(names) > 1:
        raise InputError(f"{home.folder} holds both {' and '.join(names)}. Remove one.")
    return home.folder / (names[0] if names else FILE)


def read_text(home: DataFolder) -> str:
    return home.text_of(path_in(home)) or ""


def load(home: DataFolder) -> Department:
    """Load the department, on this laptop's rig. A broken file raises: there is no fallback."""
    path = path_in(home)
    text = home.text_of(path)
    department = read_department(text or "", str(path))
    department.file_notes = toml_files.encoding_notes(text or "", path.name)
    if home.is_missing():
        department.missing = (
            f"The data folder, {printable(str(home.folder))}, is missing. Plug its drive in."
        )
    elif text == "":
        department.missing = f"{path.name} is empty. Import it again, set it up, or delete it."
    return _on_this_laptops_rig(department, home) if department.own_rigs else department


def _on_this_laptops_rig(department: Department, home: DataFolder) -> Department:
    try:
        name = settings.read(home).rig
    except HoselayError:
        name = settings.LOST_RIG
    if name == settings.LOST_RIG:
        if len(department.rigs) > 1:
            department.rig_fault = f"This laptop's rig cannot be read from {settings.FILE}"
    elif name and not department.find_rig(name):
        department.rig_fault = f"This laptop's rig, {name}, is no longer listed"
    return on_rig_if_listed(department, name)


def on_rig_if_listed(department: Department, name: str) -> Department:
    return department.on_rig(name) if name and department.find_rig(name) else department


def changed(home: DataFolder, text: str, was: str) -> Write:
    """The file as it will be. Raises if it has changed from `was`, its text when the edit began."""
    read_department(text)
    if read_text(home) != was:
        raise StoreError(
            "The department's file has changed on disk since it was opened. "
            "Leave this screen and open it again, so that neither change is lost."
        )
    return Write(path_in(home), text if text.strip() else _NO_FIGURES, BACKUP if was else "")


def save(home: DataFolder, text: str, was: str) -> None:
    with home.locked():
        home.write_together([changed(home, text, was)])


def with_record(text: str, key: str, record: Any, name: str | None = None) -> str:
    """Return the file's text with table `key` set to a record. A blank `key` is the top level.

    `name` picks one hose, nozzle, appliance or rig. A record of None removes that entry.
    """
    department = read_department(text)
    if name is not None and record is None:
        _check_unused(department, key, name)
    elif isinstance(record, Rig):
        department.check_rig(record)
        department.check_rig_count(adding=0 if name in department.own_rigs else 1)
    return _checked_edit(
        text, department, key, {name}, lambda top: _edit(top, department, key, record, name)
    )


def with_rig_presets(text: str, lists: Mapping[str, tuple[str, ...]]) -> str:
    """Return the file's text with these rigs' presets set, all in one pass."""
    department = read_department(text)

    def edit(document: TomlNode) -> None:
        listed = _table(document, "rig", of_tables=True)
        for spelling in list(listed):
            if (name := LISTS["rig"].read(spelling, department.system)) in lists:
                rig = department.own_rigs[name]._replace(presets=lists[name])
                _set(listed[spelling], rig, department.system, is_whole=True)

    return _checked_edit(text, department, "rig", set(lists), edit)


def _checked_edit(
    text: str,
    department: Department,
    key: str,
    names: set[str | None],
    edit: Callable[[TomlNode], None],
) -> str:
    import tomlkit.exceptions  # It is slow to import, and only an edit needs it.

    department.check_rig_count()
    # tomlkit mishandles some dotted keys, so check that the other keys survived the edit.
    with suppress(LookupError, ValueError, tomlkit.exceptions.TOMLKitError, HoselayError):
        document = tomlkit.parse(toml_files.plain_spaces(text) or _NO_FIGURES)
        edit(document)
        for spelling in [each for each in document if document[each] == {}]:
            if "#" not in document[spelling].as_string():
                del document[spelling]
        new = tomlkit.dumps(document)
        after = read_department(new := new if new.strip() else _NO_FIGURES)
        if _other_keys(after, key, names) == _other_keys(department, key, names):
            return (
                _with_format(new, after.format)
                if after.format != department.format or after.format > 1
                else new
            )
    raise InputError(
        f"{FILE} is laid out in a way that cannot be edited safely here. "
        "Change it by hand, or give each part a heading of its own, such as [rules]."
    )


def _with_format(text: str, version: int) -> str:
    """Return the text with its format number set, so that an older hoselay refuses it clearly."""
    import tomlkit  # It is slow to import, and only an edit needs it.

    document = tomlkit.parse(text)
    if not (spelling := _key_as_written(document, "format")):
        return f"format = {version}\n{text}"
    if document[spelling] != version:
        document[spelling] = version
    return tomlkit.dumps(document)


def _check_unused(department: Department, key: str, name: str) -> None:
    """Refuse to remove a hose or nozzle of the department's own while a rig lists it."""
    usual = {*department.usual_hoses, *outlets.built_in(), *department.region.nozzles}
    if key in ("hose", "nozzle") and name not in usual:
        for rig_name, rig in department.own_rigs.items():
            if name in ((rig.hose or ()) if key == "hose" else (rig.nozzle,)):
                raise InputError(f"{rig_name} carries this {key}. Take it off that rig first.")


def _other_keys(department: Department, key: str, names: set[str | None]) -> set[object]:
    """Return the keys that the file sets, except those of the tables being edited."""
    tables = {(section, None): record for section, record in department.sections.items()}
    entries = {
        (k, n): entry for k, listed in department.lists.items() for n, entry in listed.items()
    }
    return {
        (*place, field.key)
        for place, record in [*tables.items(), *entries.items()]
        for field, _ in given(record)
        if place[0] != key or place[1] not in names
    }


def _edit(
    document: TomlNode, department: Department, key: str, record: Any, name: str | None
) -> None:
    units = department.system
    if isinstance(record, Identity):
        units = SYSTEMS[record.units or regions.region(record.region or regions.DEFAULT).units]
        _add_units(document, department, units)
        _set(document, record, units)
    elif name is None:
        _set(_table(document, key), record, units)
    else:
        _set_entry(_table(document, key, of_tables=True), key, name, record, units)


def save_tank(home: DataFolder, rig: str, tank: Quantity) -> None:
    with home.locked():
        was = read_text(home)
        department = on_rig_if_listed(load(home), rig)
        if rig and not department.find_rig(rig):
            raise InputError(f"{rig} is no longer a rig, so its tank was not saved.")
        if department.missing:  # a file of only the tank would end the warning
            raise StoreError(department.missing)
        if (name := department.rig_name) in department.own_rigs:
            save(home, with_record(was, "rig", department.rig._replace(tank=tank), name), was)
        else:
            save(home, with_record(was, "apparatus", department.apparatus._replace(tank=tank)), was)


def with_coefficient(text: str, hose: str, size: str | None, c: float, units: Units) -> str:
    """Return the file's text with a hose's tested coefficient, in place of any card."""
    name = HOSE_NAME.read(hose, units)
    department = read_department(text)
    own = department.own_hoses.get(name, OwnHose())
    own = own._replace(c=units.quantity("coefficient", float(figures(c))), card=None, per=None)
    own = own._replace(size=SIZE.read(size, units)) if size else own
    fitted, usual = department.with_own_hose(name, own).c.value, department.usual_hoses.get(name)
    if usual and not usual.c.value / _FAR_OFF < fitted < usual.c.value * _FAR_OFF:
        raise InputError(
            f"Not saved: {hose_label(name)} hose is usually near "
            f"{figures(usual.c.to(units['coefficient']).number)}, "
            f"not {figures(c)}. Check the length, and that each reading is flow, then loss."
        )
    return with_record(text, "hose", own, name)


def _add_units(document: TomlNode, department: Department, units: Units) -> None:
    """Add units to bare numbers, so that they keep their meaning when the file's units change."""
    for key, record in department.sections.items():
        if spelling := _key_as_written(document, key):
            _set(document[spelling], record, units)
    for key, entries in department.lists.items():
        listed = document.get(_key_as_written(document, key) or key, {})
        for spelling in list(listed):
            name = LISTS[key].read(spelling, department.system)
            _set(listed[spelling], entries[name], units)
            if name.endswith(" mm") and spelling[-1].isdigit() and units.name == "us":
                listed[name] = listed.pop(spelling)


def _key_as_written(table: TomlNode, key: str) -> str | None:
    return next((each for each in table if keyword(each) == keyword(key)), None)


def _table(parent: TomlNode, key: str, *, of_tables: bool = False) -> Any:
    import tomlkit  # It is slow to import, and only an edit needs it.

    if _key_as_written(parent, key) is None:
        parent[key] = tomlkit.table(of_tables)
    return parent[_key_as_written(parent, key) or key]


def _set_entry(listed: TomlNode, key: str, name: str, record: Any, units: Units) -> None:
    spelling = next((each for each in listed if LISTS[key].read(each, units) == name), None)
    if spelling is None and record is not None:
        listed[name] = write_record(record, units)
    elif spelling is not None and record is None:
        del listed[spelling]
    elif spelling is not None:
        _set(listed[spelling], record, units, is_whole=True)


def _set(table: TomlNode, record: Any, units: Units, *, is_whole: bool = False) -> None:
    """Update only the keys whose value changes. `is_whole` also drops keys not in the record."""
    wanted = {keyword(field.key): (field, value) for field, value in given(record)}
    own = {keyword(field.key) for field in fields_of(type(record))}
    for spelling in list(table):
        if keyword(spelling) not in wanted and (is_whole or keyword(spelling) in own):
            del table[spelling]
    for field, value in wanted.values():
        spelling = _key_as_written(table, field.key) or field.key
        if spelling not in table or not _has_value(field, table[spelling], value, units):
            table[spelling] = field.spec.value.write(value, units)


def _has_value(field: Field, raw: Any, value: object, units: Units) -> bool:
    with suppress(HoselayError):
        read = field.spec.value.read(raw.unwrap() if hasattr(raw, "unwrap") else raw, units)
        if isinstance(read, Quantity) and isinstance(value, Quantity):
            return math.isclose(read.value, value.value, rel_tol=1e-12)
        return bool(read == value)
    return False
