"""The editor: a layout as a tree of lines and steps, with its answer following each change."""

from collections.abc import Iterable
from copy import copy
from typing import Any

from textual.widget import Widget

from hoselay.catalog.fluids import Fluid
from hoselay.catalog.rules import Rules
from hoselay.errors import HoselayError, InputError
from hoselay.layout import edits
from hoselay.layout.describe import describe
from hoselay.layout.flow_test import with_fingerprints
from hoselay.layout.model import Layout, Line, Tested
from hoselay.layout.steps import Hose, Parallel, Pipe, Step, is_outlet, step_kinds
from hoselay.report.rows import Row
from hoselay.schema.kinds import title_of
from hoselay.solve.flow_tests import keep_test
from hoselay.store.drafts import Autosave
from hoselay.store.preset import Preset
from hoselay.tui.actions import ADJUST, HELP, SAVE, WHAT_IF, Action, bindings, moved_key
from hoselay.tui.flows.save_preset import save_as
from hoselay.tui.flows.unsaved_changes import may_discard
from hoselay.tui.history import History
from hoselay.tui.page import dialog_action
from hoselay.tui.pages.editor_rows import OutlineRow, outline
from hoselay.tui.pages.list_page import ListPage
from hoselay.tui.pages.step_forms import ask_record, ask_step
from hoselay.workspace import LoadedLayout


class EditorPage(ListPage[Preset]):
    ABOUT = "↑↓ pick a line, a step or a table. Nothing is stored until it is saved."
    ACTIONS = (
        Action("change", "Change", "Change the highlighted row", "enter"),
        Action("insert", "Insert", "Insert a step after the highlighted one", "i insert"),
        Action("delete", "Delete", "Delete the highlighted step or line", "d delete"),
        SAVE._replace(keys="f6 s"),
        Action("undo", "Undo", "Undo the last change", "u ctrl+z", False),
        Action("redo", "Redo", "Do it again after all", "y ctrl+y", False),
        *ADJUST,
        Action(
            "move(-1)",
            "Move up",
            "Move the highlighted step or line up",
            "less_than_sign ctrl+up",
            False,
        ),
        Action(
            "move(1)",
            "Move down",
            "Move the highlighted step or line down",
            "greater_than_sign ctrl+down",
            False,
        ),
        Action("add_line(False)", "Discharge", "Add a discharge: a line at the pump", "a", False),
        Action(
            "add_line(True)", "Branch", "Add a branch, fed by this line or beside it", "b", False
        ),
        Action("copy_line", "Copy", "Copy this line, with all that it feeds", "p", False),
        Action("rename_line", "Rename", "Change this line's name or feeder", "r", False),
        Action("toggle_line", "Open/shut", "Open or shut this line", "space", False),
        WHAT_IF._replace(on_bar=False),
    )
    BINDINGS = bindings([*ACTIONS, moved_key("c", "Copy is now p")])

    def __init__(
        self, layout: Layout, opened: Preset | None, draft: Autosave | None = None
    ) -> None:
        """With a `draft`, the layout is unsaved work from the start."""
        super().__init__(f"Edit · {layout.name}" if layout.name else "Edit")
        self._opened, self._draft = opened, draft
        self._saved = None if draft else layout
        self._history = History(layout)
        self._places: list[OutlineRow] = []

    def available_actions(self) -> list[Action]:
        """The key bar has five keys and the menu's. The menu has the rest."""
        return [x._replace(on_bar=False) if x is HELP else x for x in super().available_actions()]

    def controls(self) -> Iterable[Widget]:
        return [self.row_list]

    @property
    def lay(self) -> Layout:
        return self._history.current

    @property
    def _place(self) -> OutlineRow:
        return self._places[self.row_list.index or 0]

    @property
    def has_unsaved_work(self) -> bool:
        return self.lay != self._saved

    def update(self, mark: tuple[str, Any] | None = None) -> None:
        """`mark` is a line's name, and the address of one of its steps or None."""
        self.show_heading()
        self._places = outline(
            self.lay,
            self.workspace.department,
            self.workspace.units,
            width=self.row_list.size.width,
        )
        found = (
            n
            for n, p in enumerate(self._places)
            if mark == (p.line, None if p.kind == "line" else p.at)
        )
        self.row_list.show_items(
            [place.item for place in self._places], next(found, self.row_list.index or 0)
        )
        self.answer.show_layout(self.lay, self.workspace)

    def on_resize(self) -> None:
        self.call_after_refresh(self.update)

    def on_unmount(self) -> None:
        if self._draft:
            self._draft.release()

    def explain(self) -> list[Row]:
        step = self._place.step
        return [
            *([Row(": ".join(title_of(type(step))), tone="title")] if step else []),
            *super().explain(),
        ]

    def _change_to(self, layout: Layout, mark: tuple[str, Any] | None = None) -> None:
        self._history.record(layout)
        self._keep_draft_and_update(mark)

    def _keep_draft_and_update(self, mark: tuple[str, Any] | None = None) -> None:
        self._draft = self._draft or Autosave(self.workspace.home)
        if self.has_unsaved_work:
            self._draft.keep(self.lay)
        else:
            self._draft.discard()
        self.update(mark)

    def _line_name(self) -> str:
        if not self._place.line:
            raise InputError("Highlight a line, or one of its steps, first.")
        return self._place.line

    def action_undo(self) -> None:
        if self._history.undo():
            self._keep_draft_and_update()

    def action_redo(self) -> None:
        if self._history.redo():
            self._keep_draft_and_update()

    @dialog_action
    async def action_change(self) -> None:
        place, layout = self._place, self.lay
        if place.kind == "line":
            await self._change_line()
        elif place.kind == "end":
            await self._insert()
        elif place.kind == "new line":
            await self._add_line(None)
        elif place.kind == "new path" or isinstance(place.step, Parallel):
            await self._add_path()
        elif place.step:

            def layout_with(step: Step) -> Layout:
                return edits.splice_steps(layout, place.line, place.at, 1, step)

            kind = type(place.step)
            if step := await ask_record(self, title_of(kind)[0], kind, place.step, layout_with):
                self._change_to(layout_with(step))
        else:
            await self._change_table(place.kind)

    async def _change_table(self, key: str) -> None:
        layout, form = self.lay, dict[str, Any]()
        title, kind = {
            "heading": ("Name and notes", Layout),
            "rules": ("This layout's rules", Rules),
            "fluid": ("Fluid", Fluid),
            "tested": ("Our pressure for this lay", Tested),
        }[key]
        old = layout if key == "heading" else getattr(layout, key)
        if key == "tested":
            old = None if layout.carried else old  # That test was of another lay.
            form = {"without": ["lay", "nozzles"]}

        def layout_with(record: Any) -> Layout:
            if key == "tested" and record != old:
                # Entering a test says that it was of the lay as it now stands.
                tested = record._replace(lay="", nozzles="")
                return with_fingerprints(layout._replace(tested=tested, carried=()))
            return record if key == "heading" else layout._replace(**{key: record})

        if (record := await ask_record(self, title, kind, old, layout_with, **form)) is not None:
            self._change_to(layout_with(record))

    async def _change_line(self) -> None:
        layout, name = self.lay, self._line_name()

        def layout_with(line: Line) -> Layout:
            return edits.with_line(layout, name, line)

        if line := await ask_record(self, "Line", Line, layout.line(name), layout_with):
            self._change_to(layout_with(line), (line.name, None))

    async def _insert(self) -> None:
        place, layout, name = self._place, self.lay, self._line_name()
        at: Any = place.at
        if place.kind == "new path" or (place.step and not is_outlet(place.step)):
            at = (*at[:-1], at[-1] + 1)

        def layout_with(step: Step) -> Layout:
            return edits.insert_step(layout, name, at, step)

        if step := await ask_step(
            self, step_kinds().values() if len(at) == 1 else (Hose, Pipe), layout_with
        ):
            changed = layout_with(step)
            run = changed.line(name).run
            is_next_wanted = len(at) == 1 and at[0] == len(run) - 1 and not is_outlet(step)
            self._change_to(changed, (name, (len(run),) if is_next_wanted else at))

    async def _add_path(self) -> None:
        place, layout = self._place, self.lay

        def layout_with(step: Any) -> Layout:
            return edits.add_path(layout, place.line, place.at[0], step)

        if step := await ask_step(self, (Hose, Pipe), layout_with, "Another path"):
            self._change_to(layout_with(step))

    async def _add_line(self, feeder: str | None) -> None:
        layout, before = edits.add_line(self.lay, feeder), copy(self._history)
        self._change_to(layout, (layout.lines[-1].name, (0,)))
        await self._insert()
        if self.lay is layout:  # Its first step was never given.
            self._history = before
            self._keep_draft_and_update()

    @dialog_action
    async def action_insert(self) -> None:
        await self._insert()

    @dialog_action
    async def action_rename_line(self) -> None:
        await self._change_line()

    @dialog_action
    async def action_add_line(self, is_branch: bool) -> None:
        feeder = None
        if is_branch:
            line = self.lay.line(self._line_name())
            feeder = line.feeder if any(map(is_outlet, line.run)) else line.name
            if feeder is None:
                raise InputError(
                    "This line ends in a nozzle. Delete that first, then add branches."
                )
        await self._add_line(feeder)

    @dialog_action
    async def action_delete(self) -> None:
        place, before = self._place, self.lay
        if place.kind == "line":
            self._change_to(edits.delete_line(self.lay, place.line))
        elif place.step:
            self._change_to(edits.splice_steps(self.lay, place.line, place.at, 1))
        elif place.kind == "tested":
            self._change_to(self.lay._replace(tested=None, carried=()))
        elif place.kind in ("rules", "fluid"):
            self._change_to(self.lay._replace(**{place.kind: Layout._field_defaults[place.kind]}))
        if self.lay != before:
            self.tell("Deleted. u undoes it")

    def action_adjust(self, lengths: int, floors: int) -> None:
        """Change the highlighted hose, or else the highlighted line's last hose or its floor."""
        place, layout, department = self._place, self.lay, self.workspace.department
        try:
            name = self._line_name()
            if floors:
                new = edits.add_floors(layout, name, floors, department)
            elif isinstance(place.step, Hose):
                new = edits.add_lengths_at(layout, name, place.at, lengths, department)
            else:
                new = edits.add_lengths(layout, name, lengths, department)
            self._change_to(keep_test(layout, new, department), self._mark_in(new))
        except HoselayError as error:
            self.tell(error.cause)
            return
        if floors:
            floor = describe(edits.floor_of(new, name, department), self.workspace.units)
            self.tell(f"{name} ends on {floor}. To move a step, use < and >")
        else:
            self.tell(f"{'Added' if lengths > 0 else 'Dropped'} a length. u undoes it")

    def _mark_in(self, new: Layout) -> tuple[str, Any]:
        """Where the highlighted step is once a floor has come or gone; or else its line."""
        place = self._place
        was, now = self.lay.line(place.line).run, new.line(place.line).run
        if not place.step:
            return place.line, None
        if len(was) == len(now):
            return place.line, place.at
        found = ((n, *place.at[1:]) for n, step in enumerate(now) if step is was[place.at[0]])
        return place.line, next(found, None)

    def action_move(self, by: int) -> None:
        place = self._place
        if place.kind == "line":
            self._change_to(edits.move_line(self.lay, place.line, by), (place.line, None))
        elif (
            place.step
            and (moved := edits.move_step(self.lay, place.line, place.at, by)) is not self.lay
        ):
            self._change_to(moved, (place.line, (*place.at[:-1], place.at[-1] + by)))

    @dialog_action
    async def action_copy_line(self) -> None:
        layout = edits.copy_line(self.lay, self._line_name())
        self._change_to(layout, (layout.lines[len(self.lay.lines)].name, None))

    @dialog_action
    async def action_toggle_line(self) -> None:
        self._change_to(edits.toggle_line(self.lay, self._line_name()))

    @dialog_action
    async def action_what_if(self) -> None:
        # This imports numpy, which the page does not need in order to open.
        from hoselay.tui.pages.what_if import WhatIfPage

        await self.ask(WhatIfPage(self.workspace.solve_needed(LoadedLayout(self.lay))))

    @dialog_action
    async def action_save(self) -> None:
        await self._save()

    async def _save(self) -> None:
        if saved := await save_as(self, self.lay, self._opened):
            self._close(saved)

    @dialog_action
    async def action_back(self) -> None:
        if await may_discard(self, self._save):
            self._close(None)

    def _close(self, saved: Preset | None) -> None:
        if self._draft:
            self._draft.discard()
        self.leave(saved)
