"""Offering the work that an earlier run left unsaved, and opening it."""

from typing import Any

from textual.screen import Screen

from hoselay.layout.model import Layout
from hoselay.report.diagram import diagram
from hoselay.report.rows import Row
from hoselay.store import department as department_file
from hoselay.store.data_folder import DataFolder
from hoselay.store.department_merge import changed_places, merged
from hoselay.store.drafts import Autosave, Work
from hoselay.tui.page import Page
from hoselay.tui.pages.department import DepartmentPage, title_at
from hoselay.tui.pages.editor import EditorPage
from hoselay.tui.widgets.dialogs import confirm
from hoselay.units import SYSTEMS

_CHANGED = (
    "The department's file has changed since. "
    "These edits go on top of it: check them before you save."
)


def offer_of(work: Work, home: DataFolder) -> Screen[Any]:
    if isinstance(work, Layout):
        name, rows = work.name, [*diagram(work, SYSTEMS[work.units])]
    else:
        name, rows = "Department", [Row(title_at(*place)) for place in changed_places(*work)]
        if department_file.read_text(home) not in work:
            rows.insert(0, Row(_CHANGED, tone="warning"))
    title = f"Unsaved work was found{f': {name}' if name else ''}"
    return confirm(title, "Open it", "Throw it away", rows, default_yes=True)


def page_for(work: Work, draft: Autosave, home: DataFolder) -> Page[Any]:
    if isinstance(work, Layout):
        return EditorPage(work, None, draft)
    return DepartmentPage(home, draft, merged(*work, department_file.read_text(home)))
