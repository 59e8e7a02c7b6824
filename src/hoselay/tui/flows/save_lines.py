"""The dialogs between a finished table and its files: the medians, and then the preview."""

from collections.abc import Sequence
from typing import Any

from hoselay.catalog.hose import OwnHose, hose_label
from hoselay.interview.option import Option
from hoselay.line_table.report import median_words, reading_rows
from hoselay.line_table.saving import LineChanges
from hoselay.report.import_plan import plan_rows
from hoselay.report.rows import Row, note_rows
from hoselay.store import importing
from hoselay.tui.page import Page
from hoselay.tui.widgets.checklist import Checklist
from hoselay.tui.widgets.dialogs import confirm

_WHY = Row(
    "Your pressures imply these coefficients. Tick one to make it that hose's own on every rig, "
    "so that a lay you type agrees with your chart. Your lines keep their pressures either way."
)


async def _ask_for_medians(page: Page[Any], changes: LineChanges) -> list[str] | None:
    offers, department = changes.offers, changes.department
    if not offers:
        return []
    rows = (row for _, worked in changes.worked for row in worked)
    changed = {x.implied.hose for x in rows if x.implied and x.layout != x.row.preset}
    options, ticked = [], set()
    for each in offers:
        words = median_words(each, department, changes.worker.units)
        options.append(Option(each.hose, hose_label(each.hose), words))
        own = department.own_hoses.get(each.hose, OwnHose())
        # Enter alone never replaces the department's figure, or trusts one line.
        if each.is_well_founded and each.hose in changed and not (own.c or own.card):
            ticked.add(each.hose)
    if not await page.ask(Checklist("Use your chart's friction?", options, ticked, [_WHY])):
        return None
    return [each.hose for each in offers if each.hose in ticked]


async def save_lines(
    page: Page[Any], changes: LineChanges, notes: Sequence[str] = (), *, is_import: bool = False
) -> str | None:
    """Return what to tell the user, or None if they went back."""
    if (taken := await _ask_for_medians(page, changes)) is None:
        return None
    plan = changes.plan(taken)
    if plan.is_empty:
        return "This laptop has all of it already" if is_import else "Nothing has changed"
    as_read = [*reading_rows(changes, taken, plan.department), *note_rows(notes)]
    effects = plan_rows(plan, page.workspace)
    if is_import:
        rows, is_safe = [*as_read, Row(), *effects], not plan.replaces
        question = confirm("Import this?", "Import it", "Leave it", rows, default_yes=is_safe)
    else:  # The table has just shown how each row was read.
        rows = [*effects, Row(), *as_read]
        question = confirm("Save these lines?", "Save them", "Go back", rows, default_yes=True)
    question.add_class("long")
    if not await page.ask(question):
        return None
    importing.apply(page.workspace.home, plan)
    page.workspace.reload()
    return "Imported. It can be undone, under Department" if is_import else "Saved the lines"
