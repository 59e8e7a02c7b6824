"""Asking for another nozzle or hose on a line of the Board."""

from functools import partial
from typing import Any

from hoselay.board.changes import with_step
from hoselay.catalog.examples import examples
from hoselay.errors import InputError, either, quoted
from hoselay.interview.option import Option
from hoselay.layout.describe import describe
from hoselay.layout.edits import path_to
from hoselay.layout.model import Layout, Line
from hoselay.layout.steps import Hose, Step, is_outlet
from hoselay.quickline.reader import Reader
from hoselay.quickline.typed_lay import typed_lay
from hoselay.tui.page import Page
from hoselay.tui.pages.step_forms import ask_record
from hoselay.tui.widgets.dialogs import Menu, Prompt

Swap = tuple[int, Step, Step]  # These are its place in the line, the old step and the new one.


async def ask_nozzle(page: Page[Any], lay: Layout, line: str) -> Swap | None:
    run = lay.line(line).run
    if not (run and is_outlet(old := run[-1])):
        raise InputError(f"{line} has no nozzle. Highlight one of its branches.")
    department, units = page.workspace.department, page.workspace.units
    path = tuple(path_to(lay, line))
    reader = Reader(department, units, highlighted=lay._replace(lines=(Line(line, run=path),)))

    def accept(text: str) -> Step:
        """A menu of kinds would take the first digit of a flow for its own."""
        if not text.strip() or text.strip().isdigit():  # A number alone would be read as hose.
            raise InputError(about)
        typed = typed_lay(reader.parts(text), reader)
        if doubt := typed.doubt:
            texts = either(quoted(each.typed) for each in doubt.readings)
            raise InputError(f"{doubt.why}. Type {texts}.")
        if typed.guess:
            raise InputError(f"If you mean {quoted(typed.guess.short_form)}, type that.")
        *before, nozzle = typed.layout.lines[0].run
        if tuple(before) != path[:-1]:
            raise InputError(f"That is more than a nozzle. {about}")
        return nozzle

    example = examples(department, units)
    about = f"Type its flow and pressure, its tip or its name: {example.fog}, tip {example.tip}."
    new = await page.ask(Prompt(f"In place of {describe(old, units)}", accept, "", about))
    return (len(run) - 1, old, new) if new and new != old else None


async def ask_hose(page: Page[Any], lay: Layout, line: str) -> Swap | None:
    run, units = lay.line(line).run, page.workspace.units
    options = [Option(n, describe(x, units)) for n, x in enumerate(run) if isinstance(x, Hose)]
    if not options:
        raise InputError(f"{line} has no hose of its own to change.")
    at = await page.ask(Menu("Which hose?", options)) if options[1:] else options[0].value
    if at is None:
        return None
    placed = partial(with_step, lay, line, at, department=page.workspace.department)
    new = await ask_record(page, "Hose", Hose, run[at], placed)
    return (at, run[at], new) if new and new != run[at] else None
