"""Saving a change to the department, with the presets that a new region would otherwise alter."""

from contextlib import suppress

from hoselay.catalog.department import Department, read_department
from hoselay.errors import HoselayError
from hoselay.layout import files as layout_files
from hoselay.layout.regions import kept_in_region
from hoselay.store import department as department_file
from hoselay.store.data_folder import DataFolder
from hoselay.store.library import Library, replacing
from hoselay.store.preset import Preset


def presets_for_region(home: DataFolder, new: Department) -> dict[Preset, str]:
    """The new text of each of the user's presets that the new region would read differently."""
    try:
        old = department_file.load(home)
    except HoselayError:  # A broken file's region is not known.
        return {}
    texts = {}
    for preset in Library(home).own_to_change() if old.region.name != new.region.name else ():
        with suppress(HoselayError):  # A broken preset has no answer in either region.
            if (kept := kept_in_region(preset.layout, old, new)) != preset.layout:
                texts[preset] = layout_files.dumps_checked(kept)
    return texts


def without_regional_names(home: DataFolder, text: str) -> str:
    """The department's text, with no rig listing a hose, nozzle or lay of its region's."""
    department, own = read_department(text), {preset.name for preset in Library(home).own()}
    for name, rig in department.own_rigs.items():
        presets = tuple(each for each in rig.presets or () if each in own)
        nozzle = rig.nozzle if rig.nozzle in department.own_nozzles else None
        kept = rig._replace(hose=None, nozzle=nozzle, presets=presets or None)
        text = department_file.with_record(text, "rig", kept, name)
    return text


def save(home: DataFolder, text: str, was: str) -> None:
    """Save the department. `was` is its text when the change began."""
    with home.locked():
        presets = presets_for_region(home, read_department(text))
        writes = [replacing(preset.path, new) for preset, new in presets.items()]
        home.write_together([*writes, department_file.changed(home, text, was)])
