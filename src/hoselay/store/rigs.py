"""Keeping the rigs right as presets come and go, and as a department is imported."""

from collections.abc import Callable, Mapping
from contextlib import suppress

from hoselay.catalog.department import Department, read_department
from hoselay.catalog.rigs import Apparatus, Rig
from hoselay.errors import InputError
from hoselay.store import department as department_file
from hoselay.store import settings
from hoselay.store.data_folder import DataFolder, Write

Presets = tuple[str, ...]


def choose(home: DataFolder, name: str) -> None:
    """Put this laptop on a rig."""
    settings.update(home, lambda old: old._replace(rig=name))


def with_presets(text: str, change: Callable[[str, Presets], Presets]) -> str:
    """Return a department file's text with each rig's presets changed. `change` gets its name."""
    lists = {}
    for name, rig in read_department(text).own_rigs.items():
        if rig.presets is not None:
            presets = tuple(dict.fromkeys(change(name, rig.presets)))
            if presets != rig.presets:
                lists[name] = presets
    return department_file.with_rig_presets(text, lists) if lists else text


def _changed(home: DataFolder, change: Callable[[str, Presets], Presets]) -> list[Write]:
    try:
        was = department_file.read_text(home)
        read_department(was)
    except InputError:  # every answer is already saying so
        return []
    text = with_presets(was, change)
    return [department_file.changed(home, text, was)] if text != was else []


def adding(home: DataFolder, name: str, was_on: Mapping[str, Presets] | None = None) -> list[Write]:
    """Put a preset in its place in each list that it `was_on`, or else on this laptop's rig."""
    try:
        department = department_file.load(home)
    except InputError:  # every answer is already saying so
        return []
    lists = {rig: old for rig, old in (was_on or {}).items() if rig in department.own_rigs}
    lists = lists or {department.rig_name: (name,)}
    return _changed(
        home, lambda rig, now: _put_back(name, lists[rig], now) if rig in lists else now
    )


def _put_back(name: str, old: Presets, now: Presets) -> Presets:
    """It goes after the nearest preset that came before it, or else before the next one."""
    if name in now:
        return now
    earlier, later = old[: old.index(name)], old[old.index(name) + 1 :]
    after = (now.index(each) + 1 for each in reversed(earlier) if each in now)
    before = (now.index(each) for each in later if each in now)
    place = next(after, next(before, len(now)))
    return (*now[:place], name, *now[place:])


def renaming(home: DataFolder, old: str, new: str) -> list[Write]:
    return _changed(home, lambda _, presets: tuple(new if x == old else x for x in presets))


def removing(home: DataFolder, name: str) -> list[Write]:
    return _changed(home, lambda _, presets: tuple(x for x in presets if x != name))


def keeping_own_rig(text: str, current: Department) -> str:
    """Return an incoming department file's text, with the rig that this laptop is on still in it.

    Another laptop's [apparatus] is dropped. A listed rig of the same name replaces this one.
    """
    incoming = read_department(text)
    is_listed = incoming.find_rig(current.rig_name) in incoming.own_rigs
    is_apparatus = current.rig_name not in current.own_rigs
    apparatus = current.apparatus if is_apparatus and not is_listed else Apparatus()
    text = department_file.with_record(text, "apparatus", apparatus)
    if is_listed or is_apparatus:
        return text
    return department_file.with_record(
        text, "rig", _fitted_to(current.rig, incoming), current.rig_name
    )


def _fitted_to(rig: Rig, department: Department) -> Rig:
    """Return the rig without any hose or nozzle that the department does not have."""
    with suppress(InputError):
        department.check_rig(rig)
        return rig
    hose = tuple(name for name in rig.hose or () if name in department.hoses)
    return rig._replace(
        hose=hose or None, nozzle=rig.nozzle if rig.nozzle in department.nozzles else None
    )
