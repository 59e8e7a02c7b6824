"""Import an archive: validate all of it, plan the changes, and apply them."""

from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from hoselay.catalog.approval import Approval
from hoselay.catalog.department import UNFINISHED, Department, read_department
from hoselay.catalog.rigs import Apparatus
from hoselay.errors import InputError, StoreError, quoted
from hoselay.layout import files as layout_files
from hoselay.layout.model import Layout
from hoselay.schema import toml_files
from hoselay.solve.network.build import build_network
from hoselay.store import approval as approval_file
from hoselay.store import archive, department_change, import_journal, rigs, settings
from hoselay.store import department as department_file
from hoselay.store.data_folder import DataFolder, Write
from hoselay.store.library import Library, standard_presets
from hoselay.store.preset import Preset, stem_of, with_own_name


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
    ends_unfinished: bool = False  # an import that could be neither finished nor undone

    @property
    def writes(self) -> list[FileChange]:
        return [*self.changes, *filter(None, [self.approval_change])]

    @property
    def is_empty(self) -> bool:
        return not (self.writes or self.hides or self.ends_unfinished)

    @property
    def replaces(self) -> bool:
        return any(change.replaces for change in self.writes)


def plan(home: DataFolder, path: Path) -> Plan:
    """Return what importing this file would change. Nothing is written."""
    contents, is_unfinished = archive.read(path), bool(home.recover())
    if contents.department is None:
        department, changes = department_file.load(home), list[FileChange]()
    else:
        incoming = read_department(contents.department, f"{path}: {department_file.FILE}")
        incoming.check_rig_count()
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
        is_unfinished,
    )


def _incoming_approval(home: DataFolder, approval: Approval) -> FileChange | None:
    before, after = approval_file.text_to_replace(home), approval_file.dumps(approval)
    change = FileChange("", approval_file.path_in(home), before, after, before is not None)
    return None if before == after else change


def plan_edits(home: DataFolder, text: str, layouts: list[Layout], *, replaces: bool) -> Plan:
    """The plan for saving these presets, with `text` as this laptop's own department file.

    `replaces` says whether that text replaces any of the department's figures.
    """
    if unfinished := home.recover():
        raise StoreError(f"Nothing was saved. {UNFINISHED} {unfinished}")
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
    after = rigs.with_presets(
        before, lambda rig, old: (*old, *names) if rig == department.rig_name else old
    )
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
    """Make all the changes or none, with the journal that undoes them."""
    if agreed.is_empty:
        return
    with home.locked():
        for change in agreed.writes:
            now = Preset(change.path)
            if now.is_busy:
                _ = now.layout  # says which file
            if (now.text or None) != (change.before or None):
                raise StoreError(f"{change.path} has just changed. Import again.")
        writes = [import_journal.writing(home, each.path, each.after) for each in agreed.writes]
        if agreed.ends_unfinished:
            writes += import_journal.ending_unfinished(home)
        journal = import_journal.of(home, writes, agreed.hides, chosen := _settings(home, agreed))
        home.write_together([journal, *writes, *filter(None, [chosen])])


def _settings(home: DataFolder, agreed: Plan) -> Write | None:
    """The rig is named, so that a new first rig does not become this laptop's."""
    is_rig_known = False
    if agreed.department.own_rigs:
        is_rig_known = not settings.is_damaged(home)
        with suppress(InputError):  # An import is one way to fix a broken file.
            is_rig_known = not department_file.load(home).rig_fault

    def change(old: settings.Settings) -> settings.Settings:
        rig = agreed.department.rig_name if is_rig_known else old.rig
        return old._replace(rig=rig, hidden=tuple(dict.fromkeys((*old.hidden, *agreed.hides))))

    return settings.changed(home, change) if is_rig_known or agreed.hides else None
