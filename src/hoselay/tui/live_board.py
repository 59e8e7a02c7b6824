"""The one Board of a running app, with its answer. Every page shows it."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial

from hoselay.board import first_screen, lines
from hoselay.board import report as board_report
from hoselay.board.changes import Changed, LineKey, is_flowing
from hoselay.board.model import Board
from hoselay.board.sums import BoardResult, work_board
from hoselay.errors import HoselayError, InputError
from hoselay.report.rows import NBSP, Report, Row
from hoselay.tui.board_state import BoardState
from hoselay.workspace import Workspace


class LiveBoard:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self.state = BoardState(workspace.home)
        self.cursor: LineKey | None = None  # The Board's page opens on this line.
        self.last_change: list[Row] = []
        self._worked: tuple[object, BoardResult] | None = None
        self._was_live = False
        with suppress(HoselayError):  # The Board's page reports a damaged file.
            self.state.reload()

    @property
    def board(self) -> Board:
        return self.state.board

    def work(self, board: Board) -> BoardResult:
        workspace = self._workspace
        result = work_board(board, workspace.department, workspace.units)
        since = workspace.against_approval(self.presets_on(board))
        return result._replace(warnings=(*result.warnings, *since.warnings))

    def presets_on(self, board: Board) -> tuple[str, ...]:
        with suppress(HoselayError):  # The Board works even if the presets cannot be listed.
            return board.made_from({preset.name for preset in self._workspace.presets})
        return ()

    @property
    def result(self) -> BoardResult:
        """It raises if the department's file is broken."""
        inputs = (self.board, self._workspace.department, self._workspace.units)
        if self._worked is None or self._worked[0] != inputs:
            self._worked = (inputs, self.work(self.board))
        return self._worked[1]

    @property
    def is_live(self) -> bool:
        """Whether lines are flowing, at a fire that is not yet old."""
        is_live = not self.state.is_old and self._is_flowing
        self._was_live = is_live or (self._was_live and self._is_flowing)
        return is_live

    @property
    def has_gone_old(self) -> bool:
        """Whether it was live in this run of the app. That fire may still be burning."""
        return not self.is_live and self._was_live

    @property
    def _is_flowing(self) -> bool:
        return any(map(is_flowing, self.board.lays))

    @property
    def title(self) -> str:
        """What every page's title bar says of it."""
        if not (self.is_live or self.has_gone_old):
            return ""
        try:
            words = board_report.in_brief(self.result)
        except HoselayError:
            words = "BOARD: no pump pressure"
        return words if self.is_live else f"OLD {words}"

    def summary(self) -> Report | None:
        """What the first screen shows above all else, if anything."""
        with suppress(HoselayError):  # The first screen says that the department's file is broken.
            if self.is_live:
                return first_screen.board_summary(self.result, self._workspace.units)
            if self.has_gone_old:
                return first_screen.old_summary(self.result, str(self.state.age))
        return None

    def report_change(self, did: str, before: BoardResult, then: str = "") -> None:
        pump = board_report.pump_change(before, self.result)
        self.last_change = [Row(f"{did}. {pump} {then}".strip(), tone="strong")]
        if self.state.not_saved:
            self.last_change.append(Row(f"Not kept: {self.state.not_saved}", tone="warning"))

    def attempt(self, do: Callable[[], str], then: str = "") -> None:
        before = self.result
        try:
            self.report_change(do(), before, then)
        except InputError as error:
            self.report_change(error.cause.removesuffix("."), before)

    def change(self, change: Callable[[Board], Changed], undo_key: str) -> None:
        self.attempt(partial(self.state.apply, change), f"{undo_key}{NBSP}undoes{NBSP}it.")

    def follow_files(self) -> bool:
        """Take up what another program has changed, and return whether there was anything."""
        before = self._worked[1] if self._worked else None
        did = "The department or the rig has changed" if self._workspace.follow_files() else ""
        with suppress(HoselayError):  # The next change reports a damaged file, or replaces it.
            did = "Another hoselay changed the Board" if self.state.reload() else did
        with suppress(HoselayError):
            if did and before and self._on_the_panel(before) != self._on_the_panel(self.result):
                self.report_change(did, before)
        return bool(did)

    def _on_the_panel(self, result: BoardResult) -> object:
        return result.set_pressure, result.tank_minutes, lines.rows(result, self._workspace.units)
