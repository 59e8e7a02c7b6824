"""Keeping the rigs right as presets come and go, and as a department is imported."""

from collections.abc import Callable
from contextlib import suppress

from hoselay.catalog.department import Department, read_department
from hoselay.catalog.rigs import Apparatus, Rig
from hoselay.errors import InputError
from hoselay.store import department as department_file
from hoselay.store import settings
from hoselay.store.data_folder import DataFolder

Presets = tuple[str, ...]


def choose(home: DataFolder, name: str) -> None:
    """Put this laptop on a rig."""
    settings.update(home, lambda old: old._replace(rig=name))


def with_presets(text: str, change: Callable[[Presets], Presets], only: str | None = None) -> str:
    """Return a department file's text with each rig's presets changed, or `only` one rig's."""
    for name, rig in read_department(text).own_rigs.items():
        if rig.presets is not None and only in (None, name):
            presets = tuple(dict.fromkeys(change(rig.presets)))
            if presets != rig.presets:
                text = department_file.with_record(text, "rig", rig._replace(presets=presets), name)
    return text


def _change_presets(
    home: DataFolder, change: Callable[[Presets], Presets], *, on_this_rig: bool = False
) -> None:
    with home.locked():
        try:
            department = department_file.load(home)
        except InputError:  # every answer is already saying so
            return
        was = department_file.read_text(home)
        text = with_presets(was, change, department.rig_name if on_this_rig else None)
        if text != was:
            department_file.save(home, text, was)


def add_preset(home: DataFolder, name: str) -> None:
    """Put a preset on this laptop's rig."""
    _change_presets(home, lambda presets: (*presets, name), on_this_rig=True)


def rename_preset(home: DataFolder, old: str, new: str) -> None:
    _change_presets(home, lambda presets: tuple(new if x == old else x for x in presets))


def remove_preset(home: DataFolder, name: str) -> None:
    _change_presets(home, lambda presets: tuple(x for x in presets if x != name))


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
