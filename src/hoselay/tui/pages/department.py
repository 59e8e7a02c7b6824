"""The department's set-up. The presets that a change would move are shown before it is saved."""

from contextlib import suppress
from typing import Any, NamedTuple

from hoselay.catalog.appliances import OwnAppliance
from hoselay.catalog.department import LISTS, Department, read_department
from hoselay.catalog.hose import OwnHose, hose_label
from hoselay.catalog.outlets import outlet_kinds
from hoselay.catalog.rigs import Apparatus, Rig
from hoselay.catalog.tables import DEPARTMENT
from hoselay.errors import InputError
from hoselay.interview.option import Option
from hoselay.report.in_force import Inherited, record_rows
from hoselay.report.preset_list import pressure_changes
from hoselay.report.rows import Report, Row, message
from hoselay.schema.kinds import title_of
from hoselay.schema.records import given
from hoselay.store import department as department_file
from hoselay.store.data_folder import DataFolder
from hoselay.store.drafts import Autosave, DepartmentEdit
from hoselay.tui.actions import Action, bindings
from hoselay.tui.flows.unsaved_changes import may_discard
from hoselay.tui.history import History
from hoselay.tui.page import Page, dialog_action
from hoselay.tui.pages.form_page import RecordPage
from hoselay.tui.pages.list_page import ListPage
from hoselay.tui.widgets.dialogs import Menu, Prompt, confirm
from hoselay.tui.widgets.report_view import AnswerView
from hoselay.tui.widgets.row_list import Item

_TITLES = {
    "": "Name, units, region",
    "apparatus": "Apparatus",
    "rules": "Rules",
    "display": "Mixed units",
}
_NAMING = {
    "hose": "A listed size, to change that hose; or a new name, such as red.",
    "nozzle": "A name to type at the quick line, such as lowfog.",
    "appliance": "A built-in one such as monitor, to change it; or a new name, such as blitz.",
    "rig": "Its name, such as Engine 7. Set-up asks about a rig one question at a time.",
}


class _Entry(NamedTuple):
    key: str
    record: Any = None  # This is None for a row that adds to a list.
    name: str | None = None


def title_at(key: str, name: str | None) -> str:
    """The title of the row for one table of the file."""
    return _title(_Entry(key, name=name))


def _title(place: _Entry) -> str:
    if place.name:
        return (
            f"{place.key.title()} {hose_label(place.name) if place.key == 'hose' else place.name}"
        )
    return _TITLES.get(place.key) or f"Add {'an' if place.key[0] == 'a' else 'a'} {place.key}"


async def save_department(page: Page[Any], text: str, was: str) -> bool:
    rows = pressure_changes(page.workspace, read_department(text))
    if not await page.ask(
        confirm("Save this for the department?", "Save it", "Not yet", rows, default_yes=True)
    ):
        return False
    department_file.save(page.workspace.home, text, was)
    return True


class DepartmentPage(ListPage[str]):
    ABOUT = (
        "Your own figures replace the textbook ones in every answer, list and chart. "
        "The right side shows which presets would move, and the highlighted row's figures. "
        "Nothing changes until it is saved."
    )
    ACTIONS = (
        Action("save", "Save", "Save the department's set-up", "f6 s"),
        Action("change", "Change", "Change the highlighted row", "enter"),
        Action("delete", "Delete", "Delete the highlighted hose, nozzle or rig", "d delete"),
        Action("undo", "Undo", "Undo the last change", "u ctrl+z"),
    )
    BINDINGS = bindings(ACTIONS)

    def __init__(self, home: DataFolder, draft: Autosave | None = None, text: str = "") -> None:
        """With a `draft`, its `text` is unsaved work from the start."""
        super().__init__("Department")
        self._draft = draft or Autosave.of_department(home)
        self._saved = department_file.read_text(home)
        self._history = History(self._saved)
        self._history.record(text or self._saved)
        self._department = read_department(self._saved, str(department_file.path_in(home)))
        self._places: list[_Entry] = []
        self._changes: list[Row] = []

    @property
    def has_unsaved_work(self) -> bool:
        return self._history.current != self._saved

    def update(self) -> None:
        self.show_heading()
        self._department = department = read_department(self._history.current)
        records = {"": department.identity} | department.sections
        self._places = [_Entry(key, records[key]) for key in _TITLES]
        if department.own_rigs and department.apparatus == Apparatus():
            self._places.remove(_Entry("apparatus", department.apparatus))
        for key, entries in department.lists.items():
            self._places += [
                *(_Entry(key, entry, name) for name, entry in entries.items()),
                _Entry(key),
            ]
        self.row_list.show_items(
            [self._item(place) for place in self._places], self.row_list.index or 0
        )
        self._changes = (
            [*pressure_changes(self.workspace, department), Row()] if self.has_unsaved_work else []
        )
        self.on_row_list_highlighted()

    def _item(self, place: _Entry) -> Item:
        if place.record is None:
            return Item(_title(place), tone="muted")
        count = 0 if place.name else len(list(given(place.record)))
        return Item(_title(place), value=f"{count} set" if count else "")

    def on_row_list_highlighted(self) -> None:
        place = self._places[self.row_list.index or 0]
        if place.record is None:
            rows = [Row(_NAMING[place.key])]
        else:
            inherited = Inherited.of(self._department, place.name or "")
            rows = record_rows(place.record, DEPARTMENT, inherited, self.workspace.units)
        self.answer.show(Report([*self._changes, Row(_title(place), tone="title"), *rows]))

    def _change_to(self, text: str) -> None:
        self._history.record(text)
        self._keep_draft_and_update()

    def _keep_draft_and_update(self) -> None:
        if self.has_unsaved_work:
            self._draft.keep(DepartmentEdit(self._saved, self._history.current))
        else:
            self._draft.discard()
        self.update()

    def on_unmount(self) -> None:
        self._draft.release()

    @dialog_action
    async def action_change(self) -> None:
        key, record, name = self._places[self.row_list.index or 0]
        units, text = self.workspace.units, self._history.current
        if record is None:
            name = await self.ask(
                Prompt(
                    f"Which {key}?", lambda typed: LISTS[key].read(typed, units), "", _NAMING[key]
                )
            )
            if not name:
                return
            record = read_department(text).lists[key].get(name)
        kind = (
            type(record)
            if record is not None
            else {"hose": OwnHose, "appliance": OwnAppliance, "rig": Rig}.get(key)
        )
        kinds = [Option(each, *title_of(each)) for each in outlet_kinds().values()]
        if not (kind := kind or await self.ask(Menu("What kind of nozzle?", kinds))):
            return
        new = await self.ask(self._form(kind, _Entry(key, record, name)))
        if new is not None:
            self._change_to(department_file.with_record(text, key, new, name))

    def _form(self, kind: Any, place: _Entry) -> RecordPage:
        def with_record(record: Any) -> Department:
            text = department_file.with_record(self._history.current, place.key, record, place.name)
            return read_department(text)

        def check(record: Any, view: AnswerView) -> None:
            if place.name and isinstance(record, OwnHose):
                self._department.with_own_hose(place.name, record)
            elif place.name and isinstance(record, OwnAppliance):
                self._department.with_own_appliance(place.name, record)
            view.show(message("Working out which presets move...", "muted"))

        def show_changes(record: Any, view: AnswerView) -> None:
            view.show(Report(pressure_changes(self.workspace, with_record(record))))

        inherited = Inherited.of(self._department)
        with suppress(InputError):  # A rig lists it, so the department cannot be read without it.
            inherited = Inherited.of(with_record(None if place.name else kind()), place.name or "")
        return RecordPage(
            _title(place),
            kind,
            place.record,
            check,
            slow_preview=show_changes,
            inherited=lambda: inherited,
        )

    @dialog_action
    async def action_delete(self) -> None:
        key, _, name = self._places[self.row_list.index or 0]
        if name:
            self._change_to(department_file.with_record(self._history.current, key, None, name))

    def action_undo(self) -> None:
        self._history.undo()
        self._keep_draft_and_update()

    @dialog_action
    async def action_save(self) -> None:
        await self._save()

    async def _save(self) -> None:
        if not self.has_unsaved_work:
            self.tell("Nothing has changed")
        elif await save_department(self, self._history.current, self._saved):
            self._draft.discard()
            self.leave("Saved the department's set-up")

    @dialog_action
    async def action_back(self) -> None:
        if await may_discard(self, self._save):
            self._draft.discard()
            self.leave()
