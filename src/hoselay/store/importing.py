"""Import an archive: validate all of it, plan the changes, apply them, and undo them."""

import json
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from hoselay.catalog.approval import Approval
from hoselay.catalog.department import Department, read_department
from hoselay.catalog.rigs import Apparatus
from hoselay.errors import HoselayError, InputError, StoreError, quoted
from hoselay.layout import files as layout_files
from hoselay.layout.model import Layout
from hoselay.schema import toml_files
from hoselay.solve.network.build import build_network
from hoselay.store import approval as approval_file
from hoselay.store import archive, department_change, files, rigs, settings
from hoselay.store import department as department_file
from hoselay.store.data_folder import DataFolder
from hoselay.store.library import Library, standard_presets
from hoselay.store.preset import Preset, stem_of, with_own_name

_JOURNAL = "last-import.json"
_UNFINISHED = "unfinished-import.json"  # the journal, until every change is made


class FileChange(NamedTuple):
    name: str  # the preset's; blank for the department
    path: Path
    before: str | None
    after: str
    replaces: bool


class Plan(NamedTuple):
    changes: list[FileChange]
    hides: list[str]  # standard presets
    unchanged: int
    department: Department  # as it will be
    notes: tuple[str, ...] = ()  # what was assumed in reading it
    kept_in_region: tuple[str, ...] = ()  # this laptop's presets, written again for a new region
    approval: Approval | None = None  # the one that it brings
    approval_change: FileChange | None = None  # None if that one is here already
    is_from_another_laptop: bool = False

    @property
    def writes(self) -> list[FileChange]:
        return [*self.changes, *filter(None, [self.approval_change])]

    @property
    def is_empty(self) -> bool:
        return not (self.writes or self.hides)

    @property
    def replaces(self) -> bool:
        return any(change.replaces for change in self.writes)


def plan(home: DataFolder, path: Path) -> Plan:
    """Return what importing this file would change. Nothing is written."""
    contents = archive.read(path)
    if contents.department is None:
        department, changes = department_file.load(home), list[FileChange]()
    else:
        read_department(contents.department, f"{path}: {department_file.FILE}")
        department, changes = _incoming_department(home, contents.department)
    library = Library(home)
    own = {preset.name: preset for preset in reversed(library.own_to_change())}
    standard = {preset.name for preset in standard_presets(department.region.name)}
    seen: set[str] = set()
    for file, text in contents.layouts.items():
        source = str(path) if file == path.name else f"{path}: {file}"
        name, text = _checked(text, source, stem_of(file.rpartition("/")[2]), department)
        if name in seen:
            raise InputError(f"{path} holds two presets called {quoted(name)}. Rename one.")
        seen.add(name)
        changes += _preset_change(library, own.get(name), name, text, name in standard, changes)
    if contents.department is None:
        for joining in _joining_the_rig(home, sorted(seen), department):
            changes.append(joining)
            rig = department.rig_name
            department = department_file.on_rig_if_listed(read_department(joining.after), rig)
    hides = sorted(standard & set(contents.hidden) - set(settings.load(home).hidden))
    unchanged = len(seen - {change.name for change in changes})
    kept = {
        preset: text
        for preset, text in department_change.presets_for_region(home, department).items()
        if preset.name not in seen
    }
    changes += [FileChange(x.name, x.path, x.text, text, False) for x, text in kept.items()]
    names = tuple(preset.name for preset in kept)
    approving = _incoming_approval(home, contents.approval) if contents.approval else None
    return Plan(
        changes,
        hides,
        unchanged,
        department,
        contents.notes,
        names,
        contents.approval,
        approving,
        True,
    )


def _incoming_approval(home: DataFolder, approval: Approval) -> FileChange | None:
    before, after = approval_file.text_to_replace(home), approval_file.dumps(approval)
    change = FileChange("", approval_file.path_in(home), before, after, before is not None)
    return None if before == after else change


def plan_edits(home: DataFolder, text: str, layouts: list[Layout], *, replaces: bool) -> Plan:
    """The plan for saving these presets, with `text` as this laptop's own department file.

    `replaces` says whether that text replaces any of the department's figures.
    """
    here, path = department_file.load(home), department_file.path_in(home)
    if here.missing:  # A file of only these edits would end the warning.
        raise StoreError(here.missing)
    department = department_file.on_rig_if_listed(read_department(text), here.rig_name)
    before, library = home.text_of(path), Library(home)
    changes = [FileChange("", path, before, text, replaces)] if text != (before or "") else []
    own = {preset.name: preset for preset in reversed(library.own_to_change())}
    standard = {preset.name for preset in standard_presets(department.region.name)}
    for layout in layouts:
        name, after = layout.name, layout_files.dumps_checked(layout)
        changes += _preset_change(library, own.get(name), name, after, name in standard, changes)
    return Plan(changes, [], 0, department)


def _preset_change(
    library: Library,
    old: Preset | None,
    name: str,
    text: str,
    is_standard: bool,
    planned: list[FileChange],
) -> list[FileChange]:
    if old is None:
        path = library.new_path(name, [change.path for change in planned])
        return [FileChange(name, path, None, text, is_standard)]
    if old.text == text:
        return []
    toml_files.refuse_newer(old.text, str(old.path))
    return [FileChange(name, old.path, old.text, text, True)]


def _incoming_department(home: DataFolder, text: str) -> tuple[Department, list[FileChange]]:
    path = department_file.path_in(home)
    stored = home.text_of(path)  # undo puts back even an empty file, and so its warning
    before = stored or ""
    toml_files.refuse_newer(before, str(path))
    try:
        here, current = department_file.load(home), _comparable(before)
    except InputError:  # an import is one way to fix a broken file
        here, current = Department(), ""
    after = rigs.keeping_own_rig(text, here)
    change = FileChange("", path, stored, after, replaces=current != _comparable(""))
    department = department_file.on_rig_if_listed(read_department(after), here.rig_name)
    return department, [change] if current != _comparable(after) else []


def _joining_the_rig(
    home: DataFolder, names: list[str], department: Department
) -> list[FileChange]:
    """Presets that come without a department go on this laptop's rig."""
    before = department_file.read_text(home)
    after = rigs.with_presets(before, lambda presets: (*presets, *names), department.rig_name)
    path = department_file.path_in(home)
    return [FileChange("", path, before, after, replaces=False)] if after != before else []


def _comparable(department_text: str) -> str:
    """Return a department file's content as comparable text, leaving out the apparatus."""
    department = read_department(department_text)
    sections = department.sections | {"apparatus": Apparatus()}
    return repr((department.identity, sections, department.lists))


def _checked(text: str, source: str, stem: str, department: Department) -> tuple[str, str]:
    layout = layout_files.loads(text, source)
    with toml_files.error_location(source, text):
        build_network(layout, department, department.units)
    return layout.name or stem, with_own_name(text, stem)


def apply(home: DataFolder, agreed: Plan) -> None:
    """Make the changes. The undo journal is written first, so undo works even after a power cut."""
    if agreed.is_empty:
        return
    with home.locked():
        for change in agreed.writes:
            now = Preset(change.path)
            if now.is_busy:
                _ = now.layout  # says which file
            if (now.text or None) != (change.before or None):
                raise StoreError(f"{change.path} has just changed. Import again.")
        entries = [
            {"file": c.path.name, "preset": bool(c.name), "before": c.before} for c in agreed.writes
        ]
        journal = {"format": toml_files.FORMAT, "changes": entries, "hid": agreed.hides}
        unfinished, last = home.folder / _UNFINISHED, home.folder / _JOURNAL
        if unfinished.exists():  # an import that was cut short is the last one
            files.move(unfinished, last)
        touched = [unfinished, home.folder / settings.FILE, *(c.path for c in agreed.writes)]
        with files.restored_on_error(touched):
            files.write(unfinished, json.dumps(journal))
            if agreed.department.own_rigs:  # so that a new first rig does not become this laptop's
                rigs.choose(home, agreed.department.rig_name)
            for change in agreed.writes:
                _write(home, change.path, change.after, bool(change.name))
            for name in agreed.hides:
                Library(home).hide(name, True)
        with suppress(StoreError):  # undo finds it under either name
            files.move(unfinished, last)


def _write(home: DataFolder, path: Path, text: str | None, is_preset: bool) -> None:
    if is_preset and text is not None:
        Library(home).write(path, text)
        return
    if path.exists():
        home.back_up(path, "deleted" if is_preset else "department")
    if text is None:
        files.remove(path)
    else:
        files.write(path, text)


def undo(home: DataFolder) -> None:
    """Restore what the last import changed."""
    with home.locked():
        journals = (home.folder / name for name in (_UNFINISHED, _JOURNAL))
        if not (journal := next(filter(Path.exists, journals), None)):
            raise InputError("There is no import to undo.")
        try:
            done = json.loads(files.read_bytes(journal, 8 * archive.LARGEST_ARCHIVE))
            steps = [(Path(e["file"]).name, e["before"], e["preset"]) for e in done["changes"]]
        except (ValueError, KeyError, TypeError):
            raise StoreError(f"{journal} is damaged. Look in {home.removed} instead.") from None
        for name, before, is_preset in steps:
            path = (home.presets if is_preset else home.folder) / name
            is_whole = is_preset or name == approval_file.FILE
            text = before if is_whole else _with_present_apparatus(home, before)
            if (not path.exists() and text is None) or Preset(path).text == text:
                continue
            _write(home, path, text, is_preset)
        for name in done.get("hid", ()):
            Library(home).hide(name, False)
        files.remove(journal)


def _with_present_apparatus(home: DataFolder, before: str | None) -> str | None:
    with suppress(HoselayError):
        apparatus = department_file.load(home).apparatus
        is_now_a_rig = apparatus == Apparatus() and department_file.load(home).own_rigs
        if apparatus != read_department(before or "").apparatus and not is_now_a_rig:
            return department_file.with_record(before or "", "apparatus", apparatus)
    return before
