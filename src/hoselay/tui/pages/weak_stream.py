"""The page for a weak stream: what the line should read, and what may be wrong."""

from collections.abc import Callable, Mapping
from typing import Any

from hoselay.board import changes, lines
from hoselay.board.changes import LineKey
from hoselay.board.weak_stream import PanelReadings, PumpState, WeakStream
from hoselay.interview.option import Option
from hoselay.layout.model import Layout
from hoselay.schema.records import fields_of, read_record
from hoselay.tui.live_board import LiveBoard
from hoselay.tui.page import Page
from hoselay.tui.pages.form_page import FormPage
from hoselay.tui.widgets.dialogs import which
from hoselay.tui.widgets.form import Form
from hoselay.workspace import LoadedLayout


class WeakStreamPage(FormPage[None]):
    ABOUT = (
        "Give whichever readings you have, and the causes are ranked by them. "
        "Nothing here changes a pressure."
    )

    def __init__(self, lay: Layout, discharge: str, pump: PumpState) -> None:
        name = changes.line_name(lay._replace(name=lay.name or "This lay"), discharge)
        super().__init__(f"Weak stream · {name}")
        self._lay, self._discharge, self._pump = lay, discharge, pump

    @classmethod
    def on_board(cls, live: LiveBoard, key: LineKey) -> "WeakStreamPage":
        intake = live.board.water.source(live.result.flow).intake
        pump = PumpState(intake.value if intake else 0.0, live.result.warnings)
        return cls(changes.lay_of(live.board, key), key.line, pump)

    def make_form(self) -> Form:
        return Form(fields_of(PanelReadings), {}, self.workspace.department, self.workspace.units)

    def work(self, texts: Mapping[str, str]) -> None:
        units = self.form.units
        stream = WeakStream(self._lay, self._discharge, self.workspace.department, units)
        readings = read_record(PanelReadings, texts, units)
        self.answer.show(stream.report(readings, self._pump))

    def on_form_pressed(self) -> None:
        self.form.move(1)


async def open_for_lay(
    page: Page[Any], lay_on_show: Callable[[], LoadedLayout], typed: str
) -> None:
    """Open the page for a flowing line, unless another lay was `typed` before the word."""
    live, workspace = page.hoselay.board, page.workspace
    rows = lines.rows(live.result, workspace.units) if live.is_live or live.has_gone_old else []
    flowing = [Option(row.key, row.title) for row in rows if row.flow and not row.depth]
    if typed or not flowing:
        lay = lay_on_show().layout
        flowing = [
            x for x in flowing if x.value.lay == lay.name and live.board.lay(lay.name) == lay
        ]
        if not flowing:
            result = workspace.solve_needed(LoadedLayout(lay))
            names = [x.name for x in result.lines if x.is_open and not x.node.depth]
            if name := await _choose(page, [Option(name, name) for name in names]):
                await page.ask(WeakStreamPage(lay, name, PumpState()))
            return
    if key := await _choose(page, flowing):
        await page.ask(WeakStreamPage.on_board(live, key))


async def _choose(page: Page[Any], options: list[Option[Any]]) -> Any:
    return (
        await page.ask(which("Which line is weak?", options)) if options[1:] else options[0].value
    )
