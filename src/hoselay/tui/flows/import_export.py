"""Dialogs that write or read a file: the chart, export, import, and undoing an import."""

import os
from collections.abc import Awaitable, Callable
from pathlib import Path
from typing import Any, NamedTuple

from hoselay.chart.output import USUAL_STEM, write_chart
from hoselay.documents.formats import usual_paper
from hoselay.errors import HoselayError
from hoselay.interview.option import Option
from hoselay.report.import_plan import plan_rows
from hoselay.report.rows import Row, warning_rows
from hoselay.spreadsheets.chart import Spreadsheet, open_spreadsheet
from hoselay.spreadsheets.files import is_spreadsheet
from hoselay.store import archive, import_journal, importing
from hoselay.tui import opener
from hoselay.tui.page import Page
from hoselay.tui.widgets.dialogs import Menu, Prompt, confirm, notice
from hoselay.typed_paths import file_to_read, file_to_write


class _ChartFormat(NamedTuple):
    ending: str
    paper: str | None = None
    semicolon: bool = False


_PDFS = (
    Option(_ChartFormat(".pdf", "letter"), "PDF, Letter", "to print on both sides"),
    Option(_ChartFormat(".pdf", "a4"), "PDF, A4", "to print on both sides"),
)
_OTHER_CHARTS = (
    Option(_ChartFormat(".html"), "Web page", "one HTML file"),
    Option(_ChartFormat(".csv"), "Spreadsheet", "CSV, as 2.5"),
    Option(_ChartFormat(".csv", semicolon=True), "Spreadsheet, semicolons", "CSV, as 2,5"),
    Option(_ChartFormat(".txt"), "Plain text"),
)


def _here() -> Path:
    try:
        return Path.cwd()
    except OSError:  # It was on a stick that has been pulled out.
        return Path.home()


def _path(text: str) -> Path:
    return _here() / file_to_read(text)


async def _write(
    page: Page[Any], title: str, usual_name: str, write: Callable[[Path], list[Row]]
) -> tuple[Path, list[Row]] | None:
    """Ask where a file goes, and write it. Return it, with the rows that say where it went."""

    def accept(text: str) -> tuple[Path, list[Row] | None]:
        path = _here() / file_to_write(text, usual_name)
        return path, None if os.path.lexists(path) else write(path)

    name, about = usual_name, f"Unless you type a folder too, it goes in {_here()}"
    while reply := await page.ask(Prompt(title, accept, name, about)):
        path, rows = reply
        name = str(path)
        if rows is None and await page.ask(
            confirm("Replace that file?", "Replace it", "Choose another name", [Row(name)])
        ):
            rows = write(path)
        if rows is not None:
            return path, [Row(name), *rows]
    return None


async def _offer_to_open(page: Page[Any], path: Path, rows: list[Row]) -> None:
    options = [Option(False, "OK")]
    if opener.has_desktop():
        options.append(Option(True, "Open it", "to read or print"))
    if await page.ask(Menu("Written", options, rows)):
        try:
            opener.open_file(path)
        except HoselayError as error:
            await page.ask(notice("Written, but not opened", Row(str(path)), Row(str(error))))


async def write_pump_chart(page: Page[Any]) -> None:
    """Ask for a format and a file, and write every rig's chart."""
    pdfs = _PDFS if usual_paper(page.workspace.units) == "letter" else _PDFS[::-1]
    if not (kind := await page.ask(Menu("The pump chart, as", (*pdfs, *_OTHER_CHARTS)))):
        return

    def write(path: Path) -> list[Row]:
        written = write_chart(page.workspace, path, kind.paper, semicolon=kind.semicolon)
        return warning_rows(written.warnings) + [
            Row(f"{name} has no answer, and the chart says so.", tone="warning")
            for name in written.unanswered
        ]

    if written := await _write(page, "Write the chart to", USUAL_STEM + kind.ending, write):
        await _offer_to_open(page, *written)


async def _export(page: Page[Any]) -> None:
    def write(path: Path) -> list[Row]:
        return [Row(f"It holds {archive.export(page.workspace.home, path)}.")]

    if written := await _write(page, "Export to", archive.USUAL_NAME, write):
        _, rows = written
        await page.ask(notice("Written", *rows))


def _spreadsheet(page: Page[Any], path: Path) -> Spreadsheet:
    spreadsheet = open_spreadsheet(path)
    # A file with no chart in it is refused while its name can still be changed.
    spreadsheet.chart(page.workspace.department, page.workspace.units)
    return spreadsheet


async def ask_for_spreadsheet(page: Page[Any]) -> Spreadsheet | None:
    about = f"A .csv or .xlsx file. Unless you type a folder too, hoselay looks in {_here()}"
    return await page.ask(Prompt("Read from", lambda x: _spreadsheet(page, _path(x)), "", about))


async def import_file(
    page: Page[Any], import_chart: Callable[[Page[Any], Spreadsheet], Awaitable[str | None]]
) -> str | None:
    """A spreadsheet is handed to `import_chart`, since it may need a page of its own."""

    def read(text: str) -> importing.Plan | Spreadsheet:
        path = _path(text)
        return _spreadsheet(page, path) if is_spreadsheet(path) else importing.plan(home, path)

    home = page.workspace.home
    likely = archive.USUAL_NAME if os.path.lexists(archive.USUAL_NAME) else ""
    about = (
        "Your chart as .csv or .xlsx, an export, or a layout file. "
        f"Unless you type a folder too, hoselay looks in {_here()}"
    )
    plan = await page.ask(Prompt("Import from", read, likely, about))
    if isinstance(plan, Spreadsheet):
        return await import_chart(page, plan)
    if not plan:
        return None
    rows = plan_rows(plan, page.workspace)
    if plan.is_empty:
        return "This laptop has all of it already"
    if not await page.ask(
        confirm("Import this?", "Import it", "Leave it", rows, default_yes=not plan.replaces)
    ):
        return None
    importing.apply(home, plan)
    return "Imported. It can be undone, under Department"


async def _undo(page: Page[Any]) -> str | None:
    rows = [Row("Presets that this removes or changes can be brought back, under Department.")]
    if not await page.ask(confirm("Undo the last import?", "Undo it", "Leave it", rows)):
        return None
    import_journal.undo(page.workspace.home)
    return "The last import is undone"


JOBS = {"chart": write_pump_chart, "export": _export, "undo": _undo}
