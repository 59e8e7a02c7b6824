"""The preset list's view of the Board: what each lay is doing, and what Space would do to it."""

from collections.abc import Callable
from functools import partial

from hoselay.board import changes, first_screen
from hoselay.board.changes import Changed
from hoselay.board.model import Board
from hoselay.layout.model import Layout
from hoselay.report.rows import Report, Row
from hoselay.solve.result import Result
from hoselay.tui.live_board import LiveBoard
from hoselay.workspace import LoadedLayout, Workspace

_AS_LAID = "as it is laid"


class BoardLookup:
    def __init__(self, live: LiveBoard, workspace: Workspace) -> None:
        self._live, self._workspace = live, workspace

    def _on_board(self, name: str) -> Layout | None:
        return None if self._live.state.is_old else self._live.board.lay(name)

    def mark(self, name: str, *, is_changed: bool = False) -> str:
        """Once all is shut, only a line that was changed is marked."""
        if not ((self._live.is_live or is_changed) and self._on_board(name)):
            return ""
        return first_screen.list_mark(name, self._live.result, self._workspace.units)

    def as_laid(self, preset: Layout) -> LoadedLayout | None:
        """The preset as it lies at this fire, open, if the Board has it otherwise than saved."""
        if not (lay := self._on_board(preset.name)):
            return None
        if not changes.is_flowing(lay):
            lay = changes.reopened(lay, preset, self._workspace.department)
        if lay == preset:
            return None
        return LoadedLayout(lay, changes=(_AS_LAID,), made_from=(preset.name,))

    def is_flowing(self, name: str) -> bool:
        lay = self._on_board(name)
        return bool(lay and changes.is_flowing(lay))

    def toggle(self, lay: Layout) -> Callable[[Board], Changed]:
        """The change that Space makes."""
        if self.is_flowing(lay.name):
            return partial(changes.shut, name=lay.name, department=self._workspace.department)
        return partial(changes.charge, layout=lay)

    def frame(self, report: Report, result: Result | None, *, takes_space: bool) -> Report:
        """Put the Board above a report, whose own number goes into ordinary type."""
        news = self._live.last_change
        if (summary := self._live.summary()) is None:
            if result and _AS_LAID in result.changes:
                news = [*news, Row("For the preset as it is saved, press F4, then c.")]
            return report._replace(rows=[*news, *report.rows], profile=None) if news else report
        own = report.rows
        if result and report.headline:
            # What is said first names the lay, so its title would only repeat that.
            own = own[1:] if result.layout.name else own
            own = [first_screen.needs(result), *self._outlook(result, takes_space), *own]
        above = [*news, *summary.rows]
        said = {row.text for row in above if row.tone == "warning"}
        own = [row for row in own if row.text not in said]
        return Report([*above, *([Row()] if above else []), *own], summary.headline)

    def _outlook(self, result: Result, takes_space: bool) -> list[Row]:
        live, lay = self._live, result.layout
        if not live.is_live:
            return []
        if self.is_flowing(lay.name) and (takes_space or not self._is_changed(lay)):
            now = self.mark(lay.name).replace("FLOWING ", "flowing, at ").lower()
            keys = " Space shuts it." if takes_space else ""
            if self._is_changed(lay):
                keys += " Space again charges it, with the change."
            return [Row(f"It is {now}.{keys}")]
        if takes_space or self._on_board(lay.name):
            how = "Space charges it" if takes_space else "In place of the Board's"
            board, name = changes.charge(live.board, lay).board, lay.name
        else:
            board, how = changes.add(live.board, lay).board, "If put on the Board"
            name = board.lays[-1].name
        first, *rest = first_screen.if_charged(
            live.result, live.work(board), name, self._workspace.units
        )
        return [first._replace(text=f"{how}: {first.text}"), *rest]

    def _is_changed(self, lay: Layout) -> bool:
        laid = self._on_board(lay.name)
        return laid is not None and laid.lines != lay.lines
