"""The one place for the department: its jobs, and every figure that it has set."""

from contextlib import suppress
from typing import Any, NamedTuple

from hoselay.catalog import regions
from hoselay.catalog.appliances import OwnAppliance
from hoselay.catalog.department import LISTS, Identity, read_department
from hoselay.catalog.hose import OwnHose, hose_label
from hoselay.catalog.outlets import outlet_kinds
from hoselay.catalog.rigs import Apparatus, Rig
from hoselay.catalog.tables import DEPARTMENT
from hoselay.errors import HoselayError, InputError, StoreError
from hoselay.interview.option import Option
from hoselay.report.changes import department_change_rows
from hoselay.report.in_force import Inherited, record_rows
from hoselay.report.rows import Report, Row, message
from hoselay.schema.kinds import title_of
from hoselay.schema.records import given
from hoselay.store import department as department_file
from hoselay.store import department_change
from hoselay.tui.actions import Action, bindings
from hoselay.tui.flows.save_department import save_department
from hoselay.tui.history import History
from hoselay.tui.page import dialog_action
from hoselay.tui.pages.department_jobs import JOBS, RIG, run_job
from hoselay.tui.pages.form_page import RecordPage
from hoselay.tui.pages.list_page import ListPage
from hoselay.tui.widgets.dialogs import Menu, Prompt, notice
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


class DepartmentPage(ListPage[str]):
    ABOUT = (
        "Your own figures replace the textbook ones in every answer, list and chart. "
        "Each change is saved when you accept it. If it moves a pressure, you see that first."
    )
    ACTIONS = (
        Action("change", "Open", "Open the highlighted row", "enter"),
        Action("delete", "Delete", "Delete the highlighted hose, nozzle or rig", "d delete"),
        Action("undo", "Undo", "Undo the last change to a figure", "u ctrl+z"),
        RIG,
    )
    BINDINGS = bindings([*ACTIONS, Action("say_it_is_saved", "", "", "f6 s")])

    def __init__(self) -> None:
        super().__init__("Department")
        self._history = History("")
        self._places: list[Action | _Entry] = []

    @property
    def _place(self) -> Action | _Entry:
        return self._places[self.row_list.index or 0]

    def update(self) -> None:
        self.show_heading()
        # After a job or another program has changed the file, an undo would take that back too.
        if (text := department_file.read_text(self.workspace.home)) != self._history.current:
            self._history = History(text)
        self._department = department = self.workspace.department
        records = {"": department.identity} | department.sections
        self._places = [*JOBS, *(_Entry(key, records[key]) for key in _TITLES)]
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
        self.on_row_list_highlighted()

    def _item(self, place: Action | _Entry) -> Item:
        if isinstance(place, Action):
            return Item(f"» {place.title}", self._department.rig_name if place is RIG else "")
        if place.record is None:
            return Item(_title(place), tone="muted")
        count = 0 if place.name else len(list(given(place.record)))
        return Item(_title(place), value=f"{count} set" if count else "")

    def on_row_list_highlighted(self) -> None:
        place = self._place
        if isinstance(place, Action):
            word = Row(f'On the first screen, you can type "{place.word}".', tone="muted")
            self.answer.show(Report([Row(place.title, tone="title"), Row(f"{place.about}."), word]))
            return
        if place.record is None:
            rows = [Row(_NAMING[place.key])]
        else:
            inherited = Inherited.of(self._department, place.name or "")
            rows = record_rows(place.record, DEPARTMENT, inherited, self.workspace.units)
        self.answer.show(Report([Row(_title(place), tone="title"), *rows]))

    @dialog_action
    async def action_department_job(self, word: str) -> None:
        await self._run_job(word)

    async def _run_job(self, word: str) -> None:
        _, news = await run_job(word, self)
        self.workspace.reload()
        try:
            self.update()
        except HoselayError:  # An undone import put a broken file back. The first screen says so.
            self.leave(news)
        self.tell(news)

    @dialog_action
    async def action_change(self) -> None:
        if isinstance(place := self._place, Action):
            await self._run_job(place.word)
            return
        key, record, name = place
        if record is None:
            units = self.workspace.units
            name = await self.ask(
                Prompt(
                    f"Which {key}?", lambda typed: LISTS[key].read(typed, units), "", _NAMING[key]
                )
            )
            if not name:
                return
            record = self._department.lists[key].get(name)
        kind = (
            type(record)
            if record is not None
            else {"hose": OwnHose, "appliance": OwnAppliance, "rig": Rig}.get(key)
        )
        kinds = [Option(each, *title_of(each)) for each in outlet_kinds().values()]
        if kind := kind or await self.ask(Menu("What kind of nozzle?", kinds)):
            await self._fill_in(kind, _Entry(key, record, name))

    async def _fill_in(self, kind: Any, place: _Entry) -> None:
        """If the change is not saved, its form opens again as it was typed."""
        while (new := await self.ask(self._form(kind, place))) is not None:
            place = place._replace(record=new)
            try:
                if await self._save(self._text_with(place, new)):
                    return
            except StoreError as error:
                await self.ask(notice("Not saved", Row(str(error), tone="warning")))

    async def _save(self, text: str) -> bool:
        if text == self._history.current:
            return True
        if not await save_department(self, text, self._history.current):
            return False
        self._history.record(department_file.read_text(self.workspace.home))
        self.update()
        self.tell("Saved for the department. u undoes it")
        return True

    def _text_with(self, place: _Entry, record: Any) -> str:
        text, region = self._history.current, self._department.region.name
        if isinstance(record, Identity) and (record.region or regions.DEFAULT) != region:
            text = department_change.without_regional_names(self.workspace.home, text)
        return department_file.with_record(text, place.key, record, place.name)

    def _form(self, kind: Any, place: _Entry) -> RecordPage:
        def check(record: Any, view: AnswerView) -> None:
            if place.name and isinstance(record, OwnHose):
                self._department.with_own_hose(place.name, record)
            elif place.name and isinstance(record, OwnAppliance):
                self._department.with_own_appliance(place.name, record)
            view.show(message("Working out which presets move...", "muted"))

        def show_changes(record: Any, view: AnswerView) -> None:
            text = self._text_with(place, record)
            view.show(Report(department_change_rows(self.workspace, text)))

        inherited = Inherited.of(self._department)
        with suppress(InputError):  # A rig lists it, so the department cannot be read without it.
            without = self._text_with(place, None if place.name else kind())
            inherited = Inherited.of(read_department(without), place.name or "")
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
        if isinstance(place := self._place, _Entry) and place.name:
            await self._save(self._text_with(place, None))

    @dialog_action
    async def action_undo(self) -> None:
        saved = self._history.current
        if not self._history.undo():
            self.tell("There is no change to undo")
            return
        is_undone = False
        try:
            is_undone = await save_department(self, self._history.current, saved)
        finally:
            if not is_undone:
                self._history.redo()
        self.update()

    def action_say_it_is_saved(self) -> None:
        self.tell("Each change is saved as you accept it")
