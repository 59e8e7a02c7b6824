"""The dialog or page that asks each kind of question."""

from typing import Any

from hoselay.interview.questions import (
    Confirm,
    EditLines,
    Fill,
    FillStep,
    Name,
    Pick,
    Question,
    Tick,
)
from hoselay.report.rows import Row
from hoselay.tui.page import Page
from hoselay.tui.pages.form_page import RecordPage
from hoselay.tui.pages.lines.visits import edit_lines
from hoselay.tui.pages.step_forms import ask_record
from hoselay.tui.widgets.checklist import Checklist
from hoselay.tui.widgets.dialogs import Menu, Prompt, confirm


async def ask_on_screen(page: Page[Any], question: Question) -> Any:
    """Ask on a screen of the question's own, over `page`. None means go back."""
    match question:
        case Pick():
            prompt, options, rows = question.prompt, question.options, question.rows
            menu = Menu(prompt, options, rows, question.default, must_choose=question.must_choose)
            return await page.ask(menu)
        case Confirm(prompt, yes, no, rows):
            return bool(await page.ask(confirm(prompt, yes, no, rows)))
        case Tick(prompt, options, ticked, rows):
            while await page.ask(Checklist(prompt, options, ticked, rows)):
                if ticked:
                    return ticked
                rows = [Row("Tick at least one, with Space.", tone="warning")]
            return None
        case Name(prompt, accept, draft, about):
            name = await page.ask(dialog := Prompt(prompt, accept, draft["name"], about))
            draft["name"] = dialog.text_input.value
            return name
        case Fill(prompt, kind, record, preview, form):
            return await page.ask(
                RecordPage(prompt, kind, record, lambda new, view: view.show(preview(new)), **form)
            )
        case FillStep(_, prompt, kind, step, placed, form):
            return await ask_record(page, prompt, kind, step, placed, **form)
        case EditLines(rig):
            return await edit_lines(page, rig)
    raise TypeError(f"{type(question).__name__} has no screen of its own.")
