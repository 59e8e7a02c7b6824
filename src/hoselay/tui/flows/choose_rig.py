"""Choosing which of the department's rigs this laptop is on."""

from typing import Any

from hoselay.errors import HoselayError, InputError
from hoselay.interview.option import Option
from hoselay.report.rig import pump_and_tank
from hoselay.report.rows import Row
from hoselay.store import rigs
from hoselay.tui.page import Page
from hoselay.tui.widgets.dialogs import Menu


async def choose_rig(page: Page[Any]) -> str:
    """Return what was done."""
    workspace, department = page.workspace, page.workspace.department
    if not department.own_rigs:
        raise InputError('There is no other rig to change to. Type "setup" to add your rigs.')
    options = [
        Option(name, name, pump_and_tank(rig, workspace.units))
        for name, rig in department.rigs.items()
    ]
    title = "Which rig is this laptop on?"
    if fault := department.rig_fault:
        # This opens by itself at the start, so a lay typed without looking must choose nothing.
        rows = [Row(f"{fault}. Choose with ↑ ↓ and Enter.", tone="warning")]
        name = await page.ask(Menu(title, options, rows, must_choose=True, by_digit=False))
    else:
        name = await page.ask(Menu(title, options, start=department.rig_name))
    if not name:
        return ""
    try:
        rigs.choose(workspace.home, name)
    except HoselayError:
        workspace.stay_on_rig(name)
        return f"This laptop is on {name} until hoselay closes: the settings cannot be saved"
    workspace.stay_on_rig(None)
    return f"This laptop is on {name}"
