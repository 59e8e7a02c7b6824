"""The first screen: every preset with its pressure, and the cursor in the quick line."""

from collections.abc import Iterable
from contextlib import suppress
from itertools import chain
from typing import cast

from textual import events
from textual.app import ComposeResult

from hoselay.calculators import registry
from hoselay.errors import HoselayError, InputError, quoted
from hoselay.interview.option import Option
from hoselay.layout.model import Layout
from hoselay.report.rig import has_own_figures, revision_label, whose_figures
from hoselay.report.rows import Row
from hoselay.schema.values import NAME
from hoselay.store import settings
from hoselay.store.drafts import Autosave, DepartmentEdit, Work, left_behind
from hoselay.store.preset import Preset
from hoselay.tui.actions import (
    ADJUST,
    CHECK_LAPTOP,
    EVERYWHERE,
    HELP,
    MENU,
    QUIT,
    SAVE,
    WEAK_STREAM,
    WHAT_IF,
    Action,
    bindings,
)
from hoselay.tui.flows import preset_actions
from hoselay.tui.flows.choose_rig import choose_rig
from hoselay.tui.flows.save_preset import save_as
from hoselay.tui.page import Page, dialog_action
from hoselay.tui.pages import department_jobs
from hoselay.tui.pages.department_jobs import RIG, SETUP
from hoselay.tui.pages.help import quick_line_help
from hoselay.tui.widgets.dialogs import Menu
from hoselay.tui.widgets.preset_browser import PresetBrowser
from hoselay.tui.widgets.preset_selection import ListPosition

_METHODS = {"coefficient": "C×Q²×L", "underwriters": "(2Q²+Q)×L", "condensed-q": "condensed Q"}
_EDIT = Action("edit", "Edit", "Change this lay, step by step", "f3", word="edit")
_PUT = Action("put_on_board", "Put on the Board", "Add this lay to the Board", word="put")
_CHARGE = Action(
    "charge", "Charge or shut", "Charge this preset, or shut it if it is flowing", "space", False
)
_UNDO = Action("undo", "Undo", "Undo the last change to the Board", "ctrl+z", False)
_PRESET_ACTIONS = (
    Action("preset('pin')", "Pin or unpin", "Keep this preset at the top of the list", word="pin"),
    Action("preset('rename')", "Rename", "Give this preset another name", word="rename"),
    Action("preset('copy')", "Copy", "Save a copy of this preset", word="copy"),
    Action("preset('delete')", "Delete", "Delete, hide or revert this preset", word="delete"),
)
_DEPARTMENT = Action(
    "department", "Department", "Your rigs, lines and figures; import, export", word="department"
)
TOOLS = (
    *(
        Action(f"calculator({x.name!r})", x.title, x.description, word=x.name, group=x.group)
        for x in registry.in_menu_order()
        if x.group != "department"
    ),
    *(each._replace(group="department") for each in (_DEPARTMENT, department_jobs.CHART)),
    Action("drill", "Drill", "Practice on this rig's own lays", word="drill", group="training"),
)


class HomePage(Page[None]):
    ACTIONS = (
        Action("new", "New", "Build a lay, one question at a time", "f2", word="new"),
        _EDIT,
        Action("board", "Board", "Run several lines at once", "f4", word="board"),
        Action(
            "tools",
            "Tools",
            "Pipes, water supply, the department and its chart",
            "f5",
            word="tools",
        ),
        SAVE,
        WHAT_IF,
        *ADJUST,
        _CHARGE,
        _UNDO,
        Action("redo", "Redo", "Do it again after all", "ctrl+y", False),
        _PUT,
        WEAK_STREAM,
        *_PRESET_ACTIONS,
        *TOOLS,
        *department_jobs.JOBS,
    )
    BINDINGS = bindings(ACTIONS)
    TAKES_COMMAND_WORDS = True

    def __init__(self) -> None:
        super().__init__("hoselay")
        self._board_title = ""  # This is as it was when the page was last worked out.

    def available_actions(self) -> list[Action]:
        return [HELP, *self.ACTIONS, *EVERYWHERE, CHECK_LAPTOP, MENU._replace(on_bar=False), QUIT]

    def body(self) -> ComposeResult:
        self.browser = PresetBrowser(self.hoselay, self.tell, self.available_actions())
        self.browser.row_list.footnote = "Space: charge or shut"
        self.report_view = self.browser.answer
        yield self.browser

    def on_mount(self) -> None:
        self.call_after_refresh(self._check_settings)

    def update(self, mark: str | None = None) -> None:
        self._board_title = self.board_title()
        self.browser.update(mark)
        try:
            department = self.workspace.department
            rig = department.rig_name or department.identity.name
        except HoselayError:
            rig = None
        self.heading = " · ".join(filter(None, ("hoselay", rig, revision_label(self.workspace))))
        self._show_whose_figures()
        self.show_heading()

    def _show_whose_figures(self) -> None:
        try:
            department = self.workspace.department
        except HoselayError:
            self.browser.rule.show("")
            return
        offer = "setup changes them" if department.own_rigs else "type setup for your own"
        offers = [] if has_own_figures(department) or department.missing else [(offer, SETUP.name)]
        if len(department.rigs) > 1:
            offers.append(("F12 Rig", RIG.name))
        if (board := self.hoselay.board_in_use) and board.state.can_undo:
            offers.insert(0, ("Ctrl+Z Undo", _UNDO.name))
        self.browser.rule.show(whose_figures(department), offers)

    def method(self) -> str:
        try:
            department = self.workspace.department
        except HoselayError:
            return ""
        has_cards = any(hose.card for hose in department.carried_hoses)
        return "" if has_cards else f"{_METHODS[department.rules.hose_method]} · "

    def explain(self) -> list[Row]:
        return quick_line_help(self.workspace.examples)

    def reload(self, mark: Preset | None = None, news: str = "") -> None:
        """Read the files again: another page, or another program, may have changed them."""
        self.workspace.reload()
        if isinstance(self.browser.selection.marked, Action):
            self.browser.text_input.put(self.browser.selection.before_command)
        self.update(mark.name if mark else None)
        self.tell(news)

    def on_app_focus(self, _: events.AppFocus) -> None:
        if self.is_active and not self.is_busy:
            self.workspace.reload()
            self.update()

    def follow_files(self, *, has_changed: bool) -> None:
        if has_changed or self.board_title() != self._board_title:
            self.update()

    async def on_preset_browser_space_pressed(self) -> None:
        await self.run_action(_CHARGE.name)

    @dialog_action
    async def action_charge(self) -> None:
        # These load the Board's sums, as does the line after them.
        from hoselay.tui.flows.which_fire import at_which_fire
        from hoselay.tui.widgets.board_lookup import BoardLookup

        board = self.hoselay.board
        if not isinstance(self.browser.selection.marked, Preset):
            raise InputError('Highlight a preset first. For a typed lay, type "put" after it.')
        last_change = board.last_change
        if self.hoselay.follow_files():
            self.update()
            # If the Board has changed, what was on show is no longer what Space would do.
            if board.last_change is not last_change:
                return
        lay, lookup = self.browser.selection.lay_to_act_on(), BoardLookup(board, self.workspace)
        if is_charging := not lookup.is_flowing(lay.layout.name):
            self.workspace.solve_needed(lay)
        if change := await at_which_fire(self, lookup.toggle(lay.layout)):
            board.change(change, "Ctrl+Z")
            if is_charging:  # The Board's line now has the changes.
                self.browser.selection.adjustment = None
        self.update()

    @dialog_action
    async def action_undo(self) -> None:
        board = self.hoselay.board
        board.attempt(board.state.undo, "Ctrl+Y redoes it.")
        self.update()

    @dialog_action
    async def action_redo(self) -> None:
        board = self.hoselay.board
        board.attempt(board.state.redo)
        self.update()

    @dialog_action
    async def action_weak_stream(self) -> None:
        from hoselay.tui.pages.weak_stream import open_for_lay

        await open_for_lay(
            self, self.browser.selection.lay_to_act_on, self.browser.selection.before_command
        )
        self.reload()

    def action_back(self) -> None:
        self.browser.forget_last_change()
        self.browser.clear()
        self.reload()

    def action_adjust(self, lengths: int, floors: int) -> None:
        self.browser.adjust(lengths, floors)

    async def on_row_list_chosen(self) -> None:
        await self.on_input_submitted()

    async def on_input_submitted(self) -> None:
        if self.browser.accept_guess():
            return
        if not isinstance(action := self.browser.selection.marked, Action):
            self._offer_actions()
            return
        await self.run_action(action.name)
        if action.name.startswith("app."):
            self.browser.text_input.put(self.browser.selection.before_command)

    async def _choose(self, title: str, actions: list[Action]) -> None:
        options = [
            Option(each.name, each.title, each.about, each.group.title()) for each in actions
        ]
        if name := await self.ask(Menu(title, options)):
            self.is_busy = False  # The chosen action may open dialogs of its own.
            await self.run_action(name)

    @dialog_action
    async def _offer_actions(self) -> None:
        preset = self.browser.selection.preset
        await self._choose(
            preset.name if preset else "This lay",
            [
                *(WHAT_IF, _PUT, _EDIT, SAVE),
                *(_PRESET_ACTIONS if preset else ()),
                *([] if self.browser.text_input.value else [_CHARGE]),
                WEAK_STREAM,
            ],
        )

    @dialog_action
    async def action_tools(self) -> None:
        await self._choose("Tools", list(TOOLS))

    async def _visit(self, page: Page[Preset] | Page[str] | Page[None]) -> None:
        """Open a page. It replies with the preset that it saved, or with a message."""
        # This raises if the department's file is broken, since no page works without it.
        _ = self.workspace.department
        reply = await self.ask(cast(Page[Preset | str], page))
        if isinstance(reply, Preset):
            self.reload(reply, f"Saved {quoted(reply.name)}")
        else:
            self.reload(None, reply or "")

    # Each page is imported when it is opened. Together they would delay the first frame.

    @dialog_action
    async def action_new(self) -> None:
        from hoselay.tui.pages.builder.page import BuilderPage

        await self._visit(BuilderPage())

    @dialog_action
    async def action_edit(self) -> None:
        from hoselay.tui.pages.editor import EditorPage

        selection = self.browser.selection
        lay = selection.lay_to_act_on()
        preset = selection.preset  # It is edited as it is saved, however it lies at this fire.
        await self._visit(EditorPage(preset.layout if preset else lay.layout, preset))

    @dialog_action
    async def action_board(self) -> None:
        from hoselay.tui.pages.board import BoardPage

        await self._visit(BoardPage(place=self.browser.selection.place))

    @dialog_action
    async def action_put_on_board(self) -> None:
        from hoselay.tui.pages.board import BoardPage

        lay = self.browser.selection.lay_to_act_on()
        self.workspace.check(lay)
        place = self.browser.selection.place
        await self._visit(BoardPage(lay.layout, place and ListPosition(place.preset)))

    @dialog_action
    async def action_what_if(self) -> None:
        from hoselay.tui.pages.what_if import WhatIfPage

        await self._visit(
            WhatIfPage(self.workspace.solve_needed(self.browser.selection.lay_to_act_on()))
        )

    @dialog_action
    async def action_calculator(self, name: str) -> None:
        from hoselay.tui.pages.calculator import CalculatorPage

        await self._visit(CalculatorPage(name))

    @dialog_action
    async def action_drill(self) -> None:
        from hoselay.tui.pages.drill import DrillPage

        await self._visit(DrillPage())

    @dialog_action
    async def action_department_job(self, word: str) -> None:
        self.reload(*await department_jobs.run_job(word, self))

    @dialog_action
    async def action_department(self) -> None:
        from hoselay.tui.pages.department import DepartmentPage

        await self._visit(DepartmentPage())

    @dialog_action
    async def action_save(self) -> None:
        lay = self.browser.selection.lay_to_act_on()
        # A changed preset gets a name of its own, so that Enter cannot replace the preset.
        name = " ".join([lay.layout.name, *lay.changes]).strip()[: NAME.longest]
        if saved := await save_as(self, lay.layout._replace(name=name), lay.preset):
            self.reload(saved, f"Saved {quoted(saved.name)}")

    @dialog_action
    async def action_preset(self, job: str) -> None:
        preset, board = self.browser.selection.preset, self.hoselay.board_in_use
        if job == "rename" and preset and board and board.is_live and board.board.lay(preset.name):
            # Only its name ties it to the Board's line.
            raise InputError(f"{preset.name} is on the Board. Rename it after the fire.")
        self.reload(*await preset_actions.do(job, self, preset))

    def _check_settings(self) -> None:
        if settings.is_damaged(self.workspace.home):
            self.tell(f"{settings.FILE} is damaged: theme, units and pins are reset")
        with suppress(HoselayError):  # The page already shows that the department's file is broken.
            if self.workspace.department.rig_fault and not self.browser.text_input.value:
                self._ask_which_rig()
                return
        self._look_for_drafts()

    @dialog_action
    async def _ask_which_rig(self) -> None:
        self.reload(None, await choose_rig(self))
        self.call_after_refresh(self._look_for_drafts)

    def _look_for_drafts(self) -> None:
        """Not a `dialog_action`: while one runs, an Enter typed early would be ignored."""
        drafts = left_behind(self.workspace.home)
        if not self.is_busy and (first := next(drafts, None)):
            self._offer_drafts(chain([first], drafts))

    @dialog_action
    async def _offer_drafts(self, drafts: Iterable[tuple[Autosave, Work]]) -> None:
        from hoselay.tui.pages.editor import EditorPage
        from hoselay.tui.pages.unsaved_work import offer_of, save_department_edit

        for draft, work in drafts:
            try:
                if (reply := await self.ask(offer_of(work, self.workspace))) is None:
                    return
                if reply and isinstance(work, Layout):
                    await self._visit(EditorPage(work, None, draft))
                elif reply and isinstance(work, DepartmentEdit):
                    save_department_edit(work, self.workspace.home)
                    self.reload(None, "Saved for the department")
                draft.discard()
            finally:
                draft.release()
