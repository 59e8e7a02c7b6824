"""The part of `hoselay import` that reads a spreadsheet. It can ask nothing, so it refuses."""

from pathlib import Path

from hoselay.catalog.hose import hose_label
from hoselay.errors import InputError
from hoselay.line_table.report import fault_words, median_words, reading_rows
from hoselay.line_table.saving import LineChanges
from hoselay.report.rows import Row, note_rows
from hoselay.spreadsheets.chart import open_spreadsheet
from hoselay.store.importing import Plan
from hoselay.workspace import Workspace


def plan_chart(
    workspace: Workspace, path: Path, rig: str | None, sheet: str | None, *, takes_medians: bool
) -> tuple[Plan, list[Row]]:
    """The plan, and the rows that say how the chart was read."""
    department, units = workspace.department, workspace.units
    chart = open_spreadsheet(path, sheet).chart(department, units, rig)
    changes = LineChanges(workspace, chart.tables, chart.cards)
    worked = [each for _, rows in changes.worked for each in rows]
    faults = [fault_words(each.row, fault) for each in worked for fault in each.faults]
    if faults := [*faults, *map(str, chart.card_faults)]:
        fix = f'Mend these cells in {path.name}, or open hoselay and type "import" to be asked.'
        raise InputError("\n".join([f"Nothing was imported. {fix}", *faults]))
    offers = changes.offers
    taken = [each.hose for each in offers] if takes_medians else []
    plan = changes.plan(taken)
    rows = reading_rows(changes, taken, plan.department)
    if offers and not takes_medians:
        rows += [
            Row(f"{hose_label(x.hose)} hose could take {median_words(x, department, units)}.")
            for x in offers
        ]
        rows.append(Row('For that, add --medians, or type "lines" in the app and save.'))
    return plan, [*rows, *note_rows(chart.notes), Row()]
