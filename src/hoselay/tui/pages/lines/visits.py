"""The two ways into the table: a rig's own lines, and a spreadsheet with rows to mend."""

from typing import Any

from hoselay.line_table.saving import LineChanges, lines_of
from hoselay.schema.values import NAME
from hoselay.spreadsheets.chart import ImportedChart, Spreadsheet
from hoselay.tui.flows.save_lines import save_lines
from hoselay.tui.page import Page
from hoselay.tui.pages.lines.page import LinesPage
from hoselay.tui.widgets.dialogs import Prompt


async def edit_lines(page: Page[Any], rig: str) -> str | None:
    """Return what to tell the user, or None if they went back."""
    workspace = page.workspace
    if not rig:
        about = "As on its door, such as Engine 7."
        ask = Prompt("Which rig's lines?", lambda x: NAME.read(x, workspace.units), "", about)
        if not (rig := await page.ask(ask) or ""):
            return None
    changes = LineChanges(workspace, [lines_of(workspace, rig)])
    return await page.ask(LinesPage(changes, lambda table: save_lines(table, changes)))


async def _with_cards_mended(page: Page[Any], spreadsheet: Spreadsheet) -> ImportedChart | None:
    workspace = page.workspace
    while (chart := spreadsheet.chart(workspace.department, workspace.units)).card_faults:
        fault = chart.card_faults[0]
        about = f"{fault} Type it again, or clear it to leave it out."
        text = await page.ask(Prompt("A cell of the friction table", str.strip, fault.text, about))
        if text is None:
            return None
        fault.mend(text)
    return chart


async def import_chart(page: Page[Any], spreadsheet: Spreadsheet) -> str | None:
    """Open each rig's table that has an unread row, and then preview all of it."""
    if (chart := await _with_cards_mended(page, spreadsheet)) is None:
        return None
    changes = LineChanges(page.workspace, chart.tables, chart.cards)
    unread = [at for at, (_, rows) in enumerate(changes.worked) if any(x.faults for x in rows)]

    async def save(over: Page[Any]) -> str | None:
        return await save_lines(over, changes, chart.notes, is_import=True)

    async def go_on(_: LinesPage) -> str:
        return ""

    if not unread:
        return await save(page)
    for at in unread[:-1]:
        if await page.ask(LinesPage(changes, go_on, at)) is None:
            return None
    # The preview opens over the last table, so that leaving it loses nothing that was mended.
    return await page.ask(LinesPage(changes, save, unread[-1]))
