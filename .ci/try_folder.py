"""Use every library in a portable folder, to show that nothing it needs was left out.

Run it with the folder's own Python: FOLDER/app-*/python.exe .ci/try_folder.py
"""

import asyncio
import contextlib
import importlib
import io
import os
import pkgutil
import tempfile
from pathlib import Path

import openpyxl
from rich.console import Console

import hoselay
from hoselay.cli.main import main
from hoselay.tui.app import HoselayApp


def command(*words: str) -> str:
    with contextlib.redirect_stdout(io.StringIO()) as said:
        assert main(words) == 0, words
    return said.getvalue()


def every_module_imports() -> None:
    names = [each.name for each in pkgutil.walk_packages(hoselay.__path__, "hoselay.")]
    assert len(names) > 100
    for name in names:
        importlib.import_module(name)


def numpy_solves_a_flow() -> None:
    # The pump gives 100 psi + 15.5 × 1.5² × 2 at 150 gpm, so a quarter of that gives 75 gpm.
    answer = hoselay.flow("200 1.75 150 at 100", 169.75 / 4)
    assert abs(answer.flow - 75) < 0.1, answer.flow


def a_workbook_is_imported() -> None:
    book = openpyxl.Workbook()
    book.active.append(["Name", "Hose", "Length", "GPM", "NP", "PDP"])
    book.active.append(["Red line", 1.75, 200, 150, 100, 165])
    book.save("ours.xlsx")
    command("import", "ours.xlsx", "--force", "--rig", "Engine 7")
    assert "165 psi" in command("pdp", "Red line")


def charts_and_an_export_are_written() -> None:
    command("save", "Линия", "200 1.75 tip 7/8")  # Helvetica lacks these letters.
    for name, start in ("chart.pdf", b"%PDF"), ("chart.html", b"<!"):
        command("chart", "-o", name)
        assert Path(name).read_bytes().startswith(start)
    command("export", "all.zip")
    command("import", "all.zip")


async def visit_pages(app: HoselayApp) -> None:
    async with app.run_test() as pilot:
        for key in "f1", "f2", "f3", "f4", "f5", "f6", "tab", "enter":
            first = app.screen
            await pilot.press(key)
            while app.screen is first:
                await pilot.pause(0.05)
            while app.screen is not first:
                await pilot.press("escape")


def the_apps_pages_open() -> None:
    asyncio.run(asyncio.wait_for(visit_pages(HoselayApp()), 120))


def an_unexpected_error_can_be_logged() -> None:
    app, log = HoselayApp(), io.StringIO()
    app.error_console = Console(file=log, width=120)
    app.call_later(hoselay.pump_pressure, "no such preset")
    app.run(headless=True)
    assert "Traceback" in log.getvalue() and "raise " in log.getvalue(), log.getvalue()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
        os.environ["HOSELAY_HOME"] = str(Path(scratch, "data"))
        for check in (
            every_module_imports,
            numpy_solves_a_flow,
            the_apps_pages_open,
            an_unexpected_error_can_be_logged,
            a_workbook_is_imported,
            charts_and_an_export_are_written,
        ):
            check()
            print("ok:", check.__name__.replace("_", " "))
