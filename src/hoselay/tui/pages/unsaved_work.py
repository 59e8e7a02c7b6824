"""Offering the work that an earlier run left unsaved."""

from typing import Any

from textual.screen import Screen

from hoselay.interview.option import Option
from hoselay.layout.model import Layout
from hoselay.report.changes import department_change_rows
from hoselay.report.diagram import diagram
from hoselay.report.rows import Row
from hoselay.store import department as department_file
from hoselay.store import department_change
from hoselay.store.data_folder import DataFolder
from hoselay.store.department_merge import changed_places, merged
from hoselay.store.drafts import DepartmentEdit, Work
from hoselay.tui.pages.department import title_at
from hoselay.tui.widgets.dialogs import confirm, which
from hoselay.units import SYSTEMS
from hoselay.workspace import Workspace

_CHANGED = "The department's file has changed since. These edits go on top of it."


def offer_of(work: Work, workspace: Workspace) -> Screen[Any]:
    if isinstance(work, Layout):
        title = f"Unsaved work was found{f': {work.name}' if work.name else ''}"
        rows = [*diagram(work, SYSTEMS[work.units])]
        return confirm(title, "Open it", "Throw it away", rows, default_yes=True)
    now = department_file.read_text(workspace.home)
    rows = [Row(title_at(*place)) for place in changed_places(*work)]
    if now not in work:
        rows.insert(0, Row(_CHANGED, tone="warning"))
    rows += department_change_rows(workspace, merged(*work, now))
    options = [Option(True, "Save it"), Option(False, "Throw it away")]
    return which("Unsaved work was found: Department", options, rows)


def save_department_edit(work: DepartmentEdit, home: DataFolder) -> None:
    now = department_file.read_text(home)
    department_change.save(home, merged(*work, now), now)
