"""Describe what an import will change."""

from contextlib import suppress

from hoselay.errors import InputError
from hoselay.report.approval import import_rows
from hoselay.report.changes import change_rows, region_rows
from hoselay.report.rows import Row, note_rows
from hoselay.store.importing import Plan
from hoselay.workspace import Workspace


def plan_rows(plan: Plan, workspace: Workspace) -> list[Row]:
    rows = [
        Row(
            change.name or "the department's set-up",
            "Replace" if change.replaces else "Add",
            tone="strong" if change.replaces else "plain",
        )
        for change in sorted(plan.changes, key=lambda change: not change.replaces)
        if change.name not in plan.kept_in_region
    ]
    if plan.approval_change or (
        plan.is_from_another_laptop and plan.replaces and not plan.approval
    ):
        rows[:0] = import_rows(plan.approval, workspace.revision)
    rows += [Row(f"the standard {name}", "Hide") for name in plan.hides]
    if plan.department.rig_name and any(not change.name for change in plan.changes):
        rows.append(Row(f"this laptop will be on {plan.department.rig_name}", "Rig"))
    rows += region_rows(plan.kept_in_region)
    if plan.ends_unfinished:
        rows.append(Row("the warning about an import that was cut short", "End"))
    if plan.unchanged:
        rows.append(Row(f"{plan.unchanged} already here as it is", "Keep"))
    if not plan.is_empty:
        texts = {change.path: change.after for change in plan.changes if change.name}
        with suppress(InputError):  # The current file is broken, so there is nothing to compare.
            rows += change_rows(workspace, workspace.after(plan.department, texts, plan.hides))
    return [*(rows or [Row("This laptop has all of it already.")]), *note_rows(plan.notes)]
