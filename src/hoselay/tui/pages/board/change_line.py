"""Asking for another nozzle or hose on a line of the Board."""

from collections.abc import Callable
from typing import Any

from hoselay.board.changes import with_step
from hoselay.catalog.outlets import outlet_kinds
from hoselay.errors import InputError
from hoselay.interview.option import Option
from hoselay.layout.describe import describe
from hoselay.layout.model import Layout
from hoselay.layout.steps import Hose, Nozzle, Step, is_outlet
from hoselay.schema.kinds import title_of
from hoselay.tui.page import Page
from hoselay.tui.pages.step_forms import ask_record
from hoselay.tui.widgets.dialogs import Menu

Swap = tuple[int, Step, Step]  # These are its place in the line, the old step and the new one.


def _placing(page: Page[Any], lay: Layout, line: str, at: int) -> Callable[[Step], Layout]:
    return lambda step: with_step(lay, line, at, step, page.workspace.department)


async def ask_nozzle(page: Page[Any], lay: Layout, line: str) -> Swap | None:
    run = lay.line(line).run
    if not (run and is_outlet(old := run[-1])):
        raise InputError(f"{line} has no nozzle. Highlight one of its branches.")
    at, kinds = len(run) - 1, [*outlet_kinds().values()]
    options = [Option(kind, *title_of(kind)) for kind in (*kinds[:3], Nozzle, *kinds[3:])]
    title = f"In place of {describe(old, page.workspace.units)}"
    while kind := await page.ask(Menu(title, options, start=type(old))):
        start = old if kind is type(old) else None
        placed = _placing(page, lay, line, at)
        if new := await ask_record(page, title_of(kind).text, kind, start, placed):
            return None if new == old else (at, old, new)
    return None


async def ask_hose(page: Page[Any], lay: Layout, line: str) -> Swap | None:
    run, units = lay.line(line).run, page.workspace.units
    options = [Option(n, describe(x, units)) for n, x in enumerate(run) if isinstance(x, Hose)]
    if not options:
        raise InputError(f"{line} has no hose of its own to change.")
    at = await page.ask(Menu("Which hose?", options)) if options[1:] else options[0].value
    if at is None:
        return None
    new = await ask_record(page, "Hose", Hose, run[at], _placing(page, lay, line, at))
    return (at, run[at], new) if new and new != run[at] else None
